"""Jobs of the section editor."""

import re
from contextlib import suppress
from typing import Any

import numpy as np

from rcsolver.engine.bars import LAYOUTS, MOST_BARS, BarEntry
from rcsolver.errors import InputError
from rcsolver.geometry.polygon import contains
from rcsolver.geometry.shapes import Shape
from rcsolver.io.model import read_model
from rcsolver.io.records import pick, read_record
from rcsolver.io.section import read_shape
from rcsolver.io.svg import write_svg
from rcsolver.materials.catalogue import parse_callout
from rcsolver.materials.steel import ElasticPlastic
from rcsolver.page import job

_PLACING = ("layout", "start", "end", "diameter", "centre", "start_angle", "cover", "face", "region")
_ANY_STEEL = {"steel": ElasticPlastic(fy=345)}


@job
def survey(model: dict[str, Any]) -> dict[str, Any]:
    """What the page cannot work out itself. Each part is read alone, so that an invalid section can still be drawn.

    ``shapes`` has the rings of each standard shape and ``layouts`` the bars of each layout, by index; ``sizes`` the
    area of each callout and the name of one of its bars; ``outside`` the centre of every bar that misses the concrete.
    """
    section = model.get("section") or {}
    regions, entries = section.get("regions") or [], section.get("bars") or []
    shapes = [_shape(region) for region in regions]
    rings = {i: shape.rings for i, shape in enumerate(shapes) if shape and "outline" not in regions[i]}
    layouts: dict[int, dict[str, Any]] = {}
    room = MOST_BARS
    for index, entry in enumerate(entries):
        if room > 0 and entry.get("layout", "single") != "single" and (layout := _layout(entry, shapes)):
            layouts[index] = layout
            room -= len(layout["points"])
    sizes = {entry["size"] for entry in entries if isinstance(entry.get("size"), str)}
    found: dict[str, Any] = {"shapes": rings, "layouts": layouts, "sizes": {}, "outside": []}
    for size in sizes:
        with suppress(InputError):
            callout = parse_callout(size)
            found["sizes"][size] = {"one": callout.size.name, "area": (callout.count or 1) * callout.size.area}
    try:
        read = read_model(model)
        whole = read.require_section()
    except InputError as error:
        if re.fullmatch(r"section\.bars\[\d+]", error.field) and error.point:
            found["outside"] = _outside(entries, layouts, [shape for shape in shapes if shape])
        return found | {"error": error}
    area = whole.gross_moments[0, 0]
    totals = {"area": area, "centroid": whole.centroid, "bars": len(whole.bars), "steel": whole.bar_areas.sum()}
    return found | {"totals": totals, "warnings": read.warnings}


@job
def svg(model: dict[str, Any]) -> str:
    return write_svg(read_model(model).bare_section())


def _shape(region: dict[str, Any]) -> Shape | None:
    with suppress(InputError):
        shape = read_shape(region)
        return shape if shape.rings else None
    return None


def _layout(entry: dict[str, Any], shapes: list[Any]) -> dict[str, Any] | None:
    placing = {key: entry[key] for key in (*_PLACING, "count", "spacing", "size", "area") if key in entry}
    with suppress(InputError):
        group: BarEntry = read_record(
            pick(entry, "layout", LAYOUTS), placing | {"material": "steel"}, _ANY_STEEL, ["layout"]
        )
        region = getattr(group, "region", 0)
        needs_region = group.kind == "perimeter" or (group.kind == "ring" and not entry.get("centre"))
        if needs_region and not any(shapes[region : region + 1]):
            return None
        bars = group.bars(shapes)
        return {"points": [(bar.x, bar.y) for bar in bars], "area": group.area, "size": bars[0].size}
    return None


def _outside(entries: list[Any], layouts: dict[int, dict[str, Any]], shapes: list[Shape]) -> Any:
    centres: list[Any] = []
    for index, entry in enumerate(entries):
        if not entry.get("external"):
            centres += layouts[index]["points"] if index in layouts else [(entry["x"], entry["y"])]
    points = np.array(centres, dtype=np.float64)
    return points[~np.any([contains(shape.rings, points) for shape in shapes], axis=0)]
