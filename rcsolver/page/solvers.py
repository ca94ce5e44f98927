"""The player of the two classic solvers."""

from dataclasses import replace

from rcsolver.api import answers
from rcsolver.errors import InputError
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json, cached_model
from rcsolver.page.sheets import sheet_json
from rcsolver.present import html, palette
from rcsolver.present.csv import table_csv
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.solvers import METHODS, comparison, say, starting_axes, trial_svg


def _solve(model: Json, language: Language, units: UnitSystem, **options: object) -> Json:
    request = model["analyses"][0] | options
    return next(answers(cached_model(model | {"analyses": [request]}), language, units))


@job
def compare(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """The default solver's ``result`` for the model's ``ultimate``, and the ``runs`` of the two classic ones."""
    if model["analyses"][0].get("hold") == "neutral-axis":
        raise InputError("analyses[0].hold", say("held-axis"))
    result = _solve(model, language, units, method=None)
    if "error" in result:
        return {"result": result}
    starts = starting_axes(cached_model(model | {"analyses": []}).require_section(), result)
    start = model["analyses"][0].get("start") or starts["near"]
    runs = {method: _solve(model, language, units, method=method, start=start) for method in METHODS}
    runs = {method: {key: run[key] for key in ("converged", "iterations")} for method, run in runs.items()}
    sheet = sheet_json(replace(comparison(result, runs), figures=()), Display(language, units))
    return {"result": result, "runs": runs, "starts": starts, "start": start, **sheet}


@job
def draw(
    model: Json,
    answer: Json,
    trials: dict[str, list[Json]],
    width: float,
    language: Language = "en",
    units: UnitSystem = "si",
) -> dict[str, str]:
    """By method, the drawing of the last of its ``trials``."""
    section, display = cached_model(model).require_section(), Display(language, units)
    return {
        method: palette.themed(trial_svg(section, answer, tried, display, width)) for method, tried in trials.items()
    }


@job(heavy=True)
def plot(answer: Json, runs: Json, width: float, language: Language = "en") -> str:
    return palette.themed(html.figure_svg(comparison(answer, runs).figures[0], Display(language), width))


@job
def csv(answer: Json, runs: Json, name: str, language: Language = "en", units: UnitSystem = "si") -> str:
    table = next(table for table in comparison(answer, runs).tables if table.name == name)
    return table_csv(table, Display(language, units))
