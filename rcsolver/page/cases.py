"""The load check, and the drawings of one load case or one point of an interaction diagram."""

from dataclasses import replace

from rcsolver.api import answers
from rcsolver.io.analyses import check
from rcsolver.io.records import read_record
from rcsolver.io.results import plain
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json, cached_model
from rcsolver.page.sheets import sheet_json
from rcsolver.present import html, palette
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.drawing import section_svg
from rcsolver.present.sheet import Plot
from rcsolver.present.sheets import sheet_for
from rcsolver.present.sheets._states import bar_fields, load_point
from rcsolver.present.sheets.check import case_figures


@job
def answer(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """As ``sheets.answer``, without the figures and the table, which the view makes for the case in hand."""
    read, display = cached_model(model), Display(language, units)
    result = next(answers(read, language, units))
    sheet = sheet_for(read, read.analyses[0], result, display)
    return {"result": result, "doubts": read.warnings, **sheet_json(replace(sheet, figures=(), tables=()), display)}


@job(heavy=True)
def answer_slowly(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    return answer(model, language, units)


@job
def failure(model: Json, forces: Json, width: float = 420, language: Language = "en", units: UnitSystem = "si") -> Json:
    """The section at failure on the ray through ``forces`` (N, Mx and My), and that ``capacity``, if there is one."""
    read = cached_model(model)
    section = read.require_section()
    capacity = plain(read_record(check.Request, {"loads": [forces]}, {}).answer(read))["loads"][0]["capacity"]
    load, size = load_point(section, forces), (width, 0.8 * width)
    drawing = section_svg(
        section, Display(language, units), capacity, load=load, room=0.15, bar_fields=bar_fields(read), size=size
    )
    return {"svg": palette.themed(drawing), "capacity": capacity}


@job(heavy=True)
def diagrams(
    model: Json, case: Json, others: list[Json], width: float, language: Language = "en", units: UnitSystem = "si"
) -> list[Json]:
    """The N-M and Mx-My diagrams that pass through a case."""
    display = Display(language, units)
    return [
        {
            "name": plot.name,
            "title": display.text(plot.title),
            "svg": palette.themed(html.figure_svg(plot, display, width)),
        }
        for plot in case_figures(cached_model(model), case, others, display)
        if isinstance(plot, Plot)
    ]
