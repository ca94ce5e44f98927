"""One analysis and its Sheet, in the pieces that the page lays out. Numbers come first, and plots in a later job."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from rcsolver.api import answers
from rcsolver.io.model import Model
from rcsolver.io.results import plain
from rcsolver.messages import Language
from rcsolver.page import job, send_early
from rcsolver.page.models import Json, cached_model
from rcsolver.present import html, palette
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.sheet import Plot, Sheet, Value, plain_symbol
from rcsolver.present.sheets import sheet_for


def sheet_json(sheet: Sheet, display: Display) -> Json:
    """A Sheet as ``app.view.AnalysisView`` shows it. A plot's ``svg`` is None."""
    parts = html.sheet_parts(Sheet(sheet.title, working=sheet.working, hide_answers=sheet.hide_answers), display)
    figures = [
        {
            "name": figure.name,
            "title": display.text(figure.title),
            **(
                {"svg": None, "aspect": figure.aspect}
                if isinstance(figure, Plot)
                else {"svg": palette.themed(figure.svg())}
            ),
        }
        for figure in sheet.figures
    ]
    tables = [
        {"name": table.name, "title": display.text(table.title), "html": html.table_html(table, display)}
        for table in sheet.tables
        if table.rows
    ]
    return {
        **_headlines(sheet, display),
        "warnings": [display.text(warning) for warning in sheet.warnings],
        "figures": figures,
        "tables": tables,
        "working": parts["working"],
        "notes": html.list_html("notes", sheet.notes, display),
    }


def _headlines(sheet: Sheet, display: Display) -> Json:
    # Where there is a verdict, it is what a phone must keep in sight.
    first = sorted(sheet.headlines, key=lambda value: (value.ok is None, bool(value.ok)))[:2]
    summary = "\n".join(_in_a_line(value, display) for value in first)
    return {"headlines": html.headlines_html(sheet.headlines, display), "summary": summary}


def _in_a_line(value: Value, display: Display) -> str:
    number = value.number(display)
    number = html.typeset(number) if isinstance(value.value, float) else number
    verdict = "" if value.ok is None else "OK" if value.ok else "NG"
    name = plain_symbol(value.symbol) or display.text(value.label)
    return " ".join(filter(None, (name, number, value.unit_symbol(display), verdict)))


def _sheet(model: Json, result: Json, display: Display) -> Sheet:
    read = cached_model(model)
    return sheet_for(read, read.analyses[0], result, display)


def answer_in_parts(
    read: Model, display: Display, omit: Sequence[str] = (), urgent: Callable[[Json], Json] = lambda result: {}
) -> Json:
    """The ``result`` of the model's first analysis, with the pieces of its Sheet and the reader's ``doubts``.

    The headline figures are sent early, with whatever ``urgent`` makes of the result. ``omit`` names the figures that
    the view draws for itself.
    """
    request, sketches = read.analyses[0], []

    def sketch(draft: Json) -> None:
        sketches.append(draft)
        send_early(_headlines(sheet_for(read, request, plain(draft), display), display))

    result = next(answers(read, display.language, display.units, sketch))
    if "error" in result:
        return {"result": result}
    sheet, more = sheet_for(read, request, result, display), urgent(result)
    if not sketches:
        send_early(_headlines(sheet, display) | more)
    sheet = replace(sheet, figures=[figure for figure in sheet.figures if figure.name not in omit])
    return {"result": result, "doubts": read.warnings, **sheet_json(sheet, display), **more}


@job
def answer(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    return answer_in_parts(cached_model(model), Display(language, units))


@job(heavy=True)
def answer_slowly(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    return answer(model, language, units)


@job(heavy=True)
def plots(
    model: Json, result: Json, width: float, language: Language = "en", units: UnitSystem = "si", only: str = ""
) -> dict[str, str]:
    """The SVG of each plot, by name; or of the ``only`` one that the view shows."""
    display = Display(language, units)
    figures = [figure for figure in _sheet(model, result, display).figures if isinstance(figure, Plot)]
    figures = [figure for figure in figures if only in ("", figure.name)]
    return {figure.name: palette.themed(html.figure_svg(figure, display, width)) for figure in figures}


@job
def csv(model: Json, result: Json, name: str, language: Language = "en", units: UnitSystem = "si") -> str:
    from rcsolver.present.csv import table_csv  # it brings the table reader, which the first answer can do without

    display = Display(language, units)
    return table_csv(next(table for table in _sheet(model, result, display).tables if table.name == name), display)
