"""A model's calculation report, for the library and the command."""

from typing import Any

from rcsolver.api import answers
from rcsolver.errors import InputError
from rcsolver.fields import brief, unknown
from rcsolver.io.model import Model, read_model
from rcsolver.messages import LANGUAGES, Language, Message
from rcsolver.present.display import UNIT_SYSTEMS, Display, UnitSystem
from rcsolver.present.report import write_report

LOCAL_PAGE = "http://127.0.0.1:8417/"
"""Where ``rcsolver serve`` shows the page."""


def report(
    model: dict[str, Any],
    language: Language = "en",
    *,
    units: UnitSystem = "si",
    url: str = LOCAL_PAGE,
    full: bool = False,
) -> str:
    """The report as one HTML document, whose link opens the model in the page at ``url``.

    With ``full``, long tables are printed rather than only attached. An invalid model raises InputError.
    """
    for field, value, known in (("language", language, LANGUAGES), ("units", units, UNIT_SYSTEMS)):
        if value not in known:
            raise unknown("input.unknown-choice", value, known, field=field)
    return report_and_results(read_model(model), Display(language, units), url, full)[0]


def report_and_results(model: Model, display: Display, url: str, full: bool) -> tuple[str, list[dict[str, Any]]]:
    if not url.lower().startswith(("http://", "https://")):
        raise InputError("url", Message("report.not-an-address", value=brief(url)))
    results = list(answers(model, display.language, display.units))
    steps = write_report(model, results, display, url, full=full)
    while True:
        try:
            next(steps)
        except StopIteration as finished:
            return finished.value, results
