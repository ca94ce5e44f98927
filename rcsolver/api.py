"""The one entry point for a model: the command and the page both come through here."""

from collections.abc import Callable, Iterator
from typing import Any

from rcsolver.errors import AnalysisError, inside
from rcsolver.fields import unknown
from rcsolver.io.model import Model, read_model
from rcsolver.io.results import RESULT_FORMAT, plain
from rcsolver.messages import LANGUAGES, Language, UnitSystem


def run(model: dict[str, Any], language: Language = "en") -> dict[str, Any]:
    """Run every analysis of a model. Model and result are as in their files: mm, N/mm², kN, kN·m, 1/m and degrees.

    An analysis without an answer gives ``{"error": {"code", "message"}}`` in its place, and the others still run.
    An invalid model raises InputError, whose ``field`` is the path to the fault.
    """
    if language not in LANGUAGES:
        raise unknown("input.unknown-choice", language, LANGUAGES, field="language")
    return run_model(read_model(model), language)


def run_model(model: Model, language: Language = "en", units: UnitSystem = "si") -> dict[str, Any]:
    """As ``run``, for a model that has been read."""
    results = list(answers(model, language, units))
    warnings = plain(model.warnings, language, units)
    design = plain(model.design.written(), language) if model.design else {}
    return {"format": RESULT_FORMAT, "results": results, "warnings": warnings, **design}


def answers(
    model: Model,
    language: Language = "en",
    units: UnitSystem = "si",
    sketch: Callable[[dict[str, Any]], object] | None = None,
) -> Iterator[dict[str, Any]]:
    """Each analysis's result, in file units. Its errors and warnings quote their quantities in ``units``.

    ``sketch`` is as for ``Analysis.answer_sketched``.
    """
    for index, analysis in enumerate(model.analyses):
        try:
            with inside(f"analyses[{index}]"):
                result = analysis.answer_sketched(model, sketch) if sketch else analysis.answer(model)
        except AnalysisError as error:
            result = {"error": error}
        yield plain({"type": analysis.kind, **result}, language, units)
