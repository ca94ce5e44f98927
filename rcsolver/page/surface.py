"""The interaction surface, redrawn as its view is turned."""

import json
from dataclasses import replace
from functools import lru_cache
from typing import Any

from rcsolver.api import answers
from rcsolver.arrays import Array
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json, cached_model
from rcsolver.page.sheets import sheet_json
from rcsolver.present import palette
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.sheets import completed
from rcsolver.present.sheets.interaction_surface import grid_of, loads_on, with_loads
from rcsolver.present.surface import Load, surface_svg


@job
def answer(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """As ``sheets.answer``, with the figure's ``title`` and its ``loads`` for ``draw`` in place of the figures."""
    read, display = cached_model(model), Display(language, units)
    result = next(answers(read, language, units))
    if "error" in result:
        return {"result": result}
    loads, count = loads_on(read)
    sheet = completed(with_loads(read, result, display, loads, count), read, read.analyses[0], result, display)
    scene = {"title": sheet.figures[0].title, "loads": loads, "doubts": read.warnings}
    return {"result": result, **scene, **sheet_json(replace(sheet, figures=()), display)}


@job(heavy=True)
def answer_slowly(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    return answer(model, language, units)


@lru_cache(maxsize=1)
def _grid(text: str) -> Array:
    model = cached_model(json.loads(text))
    return grid_of(model.analyses[0].answer(model))


@job
def draw(
    model: Json,
    loads: list[Any],
    selected: int,
    view: list[float],
    width: float,
    language: Language = "en",
    units: UnitSystem = "si",
) -> str:
    """``view`` is the azimuth and the elevation, in degrees."""
    grid, marks = _grid(json.dumps(model, sort_keys=True)), [Load(*load) for load in loads]
    size, chosen = (width, max(360, 0.8 * width)), selected if marks else None
    return palette.themed(surface_svg(grid, Display(language, units), marks, chosen, (view[0], view[1]), size))
