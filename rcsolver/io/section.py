"""The ``section`` of a model file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcsolver.codes.hoops import Hoops
from rcsolver.engine.bars import LAYOUTS, MOST_BARS, Bar
from rcsolver.engine.section import MOST_REGIONS, Region, Section
from rcsolver.errors import InputError, Notice, inside
from rcsolver.fields import Record, record, specs
from rcsolver.geometry.shapes import SHAPES, Shape, place
from rcsolver.io.records import Materials, as_list, as_object, pick, read_record, refuse_unknown_keys, required
from rcsolver.messages import Message, figure
from rcsolver.units import LENGTH, STRESS

_USUAL_SIZES = (20, 200_000)
_MOST_USUAL_STEEL = 0.25
_LEAST_USUAL_PRESTRESS = 10.0


@dataclass(frozen=True, kw_only=True)
class Hooped(Record):
    """The key that a region has in a file only, since hoops turn it into two."""

    texts = "hoops"
    hoops: Hoops | None = record(Hoops, default=None, advanced=True)


class ReadSection(NamedTuple):
    section: Section
    bar_entries: tuple[range, ...]
    """For each entry of ``bars`` in the file, the bars of the section that it stands for."""
    warnings: list[Notice]
    hoops: dict[int, Hoops]
    """By region. They are not yet applied to the section."""


def read_section(data: object, materials: Materials, displace: bool = False) -> ReadSection:
    """``displace`` is the default of ``bars_displace_concrete``."""
    data, warnings, hoops = as_object(data), list[Notice](), {}
    if displace and data.get("bars_displace_concrete") is None:
        data = data | {"bars_displace_concrete": True}
    refuse_unknown_keys(data, list(specs(Section)))
    entries = required(data, "regions")
    with inside("regions"):
        regions = []
        for index, entry in enumerate(as_list(entries, MOST_REGIONS, least=1)):
            with inside(f"[{index}]"):
                regions.append(_read_region(entry, materials))
                if entry.get("hoops") is not None:
                    with inside("hoops"):
                        hoops[index] = read_record(Hoops, entry["hoops"], materials)
                    warnings += hoops[index].unit_slips(f"section.regions[{index}].hoops")
    bars: list[Bar] = []
    spans = []
    with inside("bars"):
        shapes = [region.shape for region in regions]
        for index, entry in enumerate(as_list([] if data.get("bars") is None else data["bars"], MOST_BARS)):
            with inside(f"[{index}]"):
                group = read_record(pick(as_object(entry), "layout", LAYOUTS, "single"), entry, materials, ["layout"])
                first = len(bars)
                bars += group.bars(shapes)
                if len(bars) > MOST_BARS:
                    raise InputError("", Message("section.too-many-bars", count=len(bars), most=MOST_BARS))
            spans.append(range(first, len(bars)))
            warnings += group.unit_slips(f"section.bars[{index}]")
    try:
        section = read_record(Section, data, materials, regions=regions, bars=bars)
    except InputError as error:
        field = re.sub(r"^bars\[(\d+)]", lambda found: _entry(spans, int(found[1])), error.field)
        raise InputError(field, error.message, error.point) from None
    return ReadSection(section, tuple(spans), [*_doubts(section, spans), *warnings], hoops)


def read_shape(region: dict[str, Any]) -> Shape:
    """A region's shape alone, whatever may be wrong with its other keys."""
    return read_record(pick(region, "shape", SHAPES, "polygon"), region, {}, list(region))


def _read_region(data: object, materials: Materials) -> Region:
    data, own = as_object(data), [*specs(Region), *specs(Hooped)]
    if data.get("shape") is None and data.get("outline") is None:
        refuse_unknown_keys(data, list(dict.fromkeys([*own, *(key for cls in SHAPES.values() for key in specs(cls))])))
        raise InputError("shape", Message("input.one-of", first="shape", second="outline"))
    kind = pick(data, "shape", SHAPES, "polygon")
    for key in ("outline", "holes"):
        if key in data and key not in specs(kind):
            raise InputError(key, Message("section.outline-only", key=key))
    shape = read_record(kind, data, materials, own)
    _ = shape.rings
    return read_record(Region, data, materials, [*specs(type(shape)), *specs(Hooped)], shape=shape)


def _entry(spans: Sequence[range], bar: int) -> str:
    return f"bars[{next(index for index, span in enumerate(spans) if bar in span)}]"


def _doubts(section: Section, spans: Sequence[range]) -> Iterator[Notice]:
    """What is valid, but more likely a slip than meant."""
    if not _USUAL_SIZES[0] <= section.size <= _USUAL_SIZES[1]:
        key = "section.tiny" if section.size < _USUAL_SIZES[0] else "section.huge"
        yield Notice("unit-slip", Message(key, size=LENGTH.show(section.size)), "section.regions")
    elif (depth := min(float(min(p.hull.max(axis=0) - p.hull.min(axis=0))) for p, _ in section.concrete)) < 10:
        yield Notice("unit-slip", Message("section.tiny", size=LENGTH.show(depth)), "section.regions")
    elif (share := section.bar_areas.sum() / section.gross_moments[0, 0]) > _MOST_USUAL_STEEL:
        yield Notice("unit-slip", Message("section.much-steel", percent=figure(100 * share, 3)), "section.bars")
    for span in spans:
        bar = section.bars[span[0]]
        if 0 < (stress := (bar.prestress + bar.effective_prestress) / bar.area) < _LEAST_USUAL_PRESTRESS:
            message = Message("section.faint-prestress", stress=STRESS.show(stress))
            yield Notice("unit-slip", message, f"section.{_entry(spans, span[0])}")
    seen = set()
    for index, bar in enumerate(section.bars):
        if (at := (round(bar.x, 3), round(bar.y, 3))) in seen:
            yield Notice("same-place", Message("section.same-place", at=place(at)), f"section.{_entry(spans, index)}")
            break
        seen.add(at)
