"""The drawing that follows the forms, and the facts of geometry that the forms need."""

from typing import Any

import numpy as np

from rcsolver.arrays import Array
from rcsolver.errors import InputError
from rcsolver.geometry.polygon import contains, edges, squared_distances
from rcsolver.io.model import Model
from rcsolver.io.section import read_shape
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json, cached_model
from rcsolver.present import palette
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.drawing import section_svg
from rcsolver.present.sheets._states import bar_fields

_USUAL_COVER = 60
_HOLE_SITES = 21
"""A new hole is tried at this many places each way."""


@job
def draw(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """The dimensioned section. Faulty bars do not stop it, since the drawing is how the user sees the fault."""
    read, sound = _as_far_as_valid(model)
    section = read.require_section()
    points = np.concatenate([region.shape.rings[0] for region in section.regions])
    box = [*points.min(axis=0), *points.max(axis=0)]
    level = round(box[1] + min(_USUAL_COVER, min(np.ptp(points, axis=0)) / 5))
    rings = [ring for region in section.regions for ring in region.shape.rings]
    return {
        "svg": palette.themed(section_svg(section, Display(language, units), bar_fields=bar_fields(read))),
        "box": box,
        "inside": [*_widest_run(rings, level, (box[0], box[2])), level],
        "warnings": read.warnings if sound else [],
    }


def _as_far_as_valid(model: Json) -> tuple[Model, bool]:
    """The model and True; or else False, and the model with bars outside the concrete allowed, or with no bars."""
    try:
        return cached_model(model), True
    except InputError as error:
        if not error.field.startswith("section.bars["):
            raise
    section = model["section"]
    try:
        loose = [{**entry, "external": True} for entry in section["bars"]]
        return cached_model({**model, "section": {**section, "bars": loose}}), False
    except InputError:
        return cached_model({**model, "section": {**section, "bars": []}}), False


def _widest_run(rings: list[Array], level: float, otherwise: tuple[float, float]) -> tuple[float, float]:
    """The left and right ends of the longest stretch of concrete along y = ``level``."""
    starts, ends = edges(rings)
    cut = (starts[:, 1] > level) != (ends[:, 1] > level)
    (x0, y0), (x1, y1) = starts[cut].T, ends[cut].T
    runs = np.sort(x0 + (level - y0) * (x1 - x0) / (y1 - y0)).reshape(-1, 2).tolist()
    return max(map(tuple, runs), key=lambda run: run[1] - run[0], default=otherwise)


@job
def outline(region: Json) -> Json:
    """A region's shape as a polygon, with its ``box``: left, bottom, right and top."""
    shape = read_shape(region)
    outer, *holes = (_tidy(ring) for ring in shape.rings)
    box = [*shape.rings[0].min(axis=0), *shape.rings[0].max(axis=0)]
    return {"outline": outer, "box": box, **({"holes": holes} if holes else {})}


@job
def new_hole(model: Json, index: int) -> Any:
    """The corners of a square that lies in the thickest concrete of a region, clear of its faces and of the bars."""
    region = model["section"]["regions"][index]
    rings = read_shape(region).rings
    low, high = rings[0].min(axis=0), rings[0].max(axis=0)
    shares = (np.arange(_HOLE_SITES) + 0.5) / _HOLE_SITES
    sites = low + (high - low) * np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2)
    starts, ends = edges(rings)
    bars = _as_far_as_valid(model)[0].require_section().bar_points

    def room(site: Array) -> float:
        to_faces = np.sqrt(squared_distances(site - starts, ends - starts).min())
        return float(np.hypot(*(bars - site).T).min(initial=to_faces))

    middle = (low + high) / 2
    inside = sorted(sites[contains(rings, sites)], key=lambda site: np.hypot(*(site - middle)))
    centre = max(inside, key=lambda site: round(room(site), 6), default=middle)
    half = max(room(centre) / 2, 1e-3)
    corners = centre + half * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    return _tidy(np.round(corners, 1 - int(np.floor(np.log10(half * 2)))))


def _tidy(ring: Array) -> Any:
    return (np.round(ring, 4) + 0.0).tolist()
