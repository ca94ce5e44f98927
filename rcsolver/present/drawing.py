"""The section as light SVG, quick enough to follow the pointer."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache

import numpy as np

from rcsolver.arrays import Array
from rcsolver.engine.section import Section
from rcsolver.geometry.polygon import Point
from rcsolver.geometry.shapes import Dimension
from rcsolver.messages import Message
from rcsolver.present import dimensions as dimensioning
from rcsolver.present import palette, svg
from rcsolver.present.display import Display
from rcsolver.present.html import escape
from rcsolver.present.strains import StateEntries, Strains, positive_part
from rcsolver.units import AREA, LENGTH, STRESS

_MOST_DESCRIBED_BARS = 300
_MOST_DIMENSIONED_REGIONS = 3
_AXIS = {"stroke_width": 1.6, "stroke_dasharray": "10 3 2 3"}
_LOAD = svg.tag("circle", r=7, fill=palette.PAPER, stroke=palette.PURPLE, stroke_width=2) + svg.tag(
    "path", d="M-4.5-4.5L4.5 4.5M-4.5 4.5L4.5-4.5", stroke=palette.PURPLE, stroke_width=2
)
_REFERENCE = svg.tag("path", d="M-6 0H6M0-6V6", stroke=palette.INK)


class Layout:
    """Where a section lies in its drawing. It does not depend on the state, so the section stays still."""

    def __init__(
        self,
        section: Section,
        display: Display,
        size: tuple[float, float],
        dimensions: bool = True,
        room: float = 0.0,
        include: Sequence[Point] = (),
    ) -> None:
        self.width, most_height = size
        body = np.concatenate([section.bar_points, *(patch.hull for patch in section.patches)])
        low, high = body.min(axis=0), body.max(axis=0)
        near = [
            point for point in (section.origin, *include) if np.abs(point - (low + high) / 2).max() < 2 * section.size
        ]
        seen = np.array([low - room * section.size, high + room * section.size, *near])
        before, after = low - seen.min(axis=0), seen.max(axis=0) - high
        lines = list(_dimensions(section)) if dimensions else []
        span = np.ptp(seen, axis=0)
        scale = float(min((self.width - 80) / span[0], (most_height - 80) / span[1]))
        self.placed = dimensioning.arrange(lines, scale, display)
        needed = np.array(
            [
                [dimensioning.margin(self.placed, side) for side in pair]
                for pair in (("left", "bottom"), ("right", "top"))
            ]
        )
        margins = np.maximum(needed - scale * np.array([before, after]), 0) + 12
        scale = float((np.maximum(size - margins.sum(axis=0), 20) / span).min())
        self.height = float(scale * span[1] + margins[:, 1].sum())
        left = (self.width + margins[0, 0] - margins[1, 0] - scale * span[0]) / 2
        self.frame = svg.Frame(scale, left - scale * seen[:, 0].min(), margins[1, 1] + scale * seen[:, 1].max())
        self.box = np.sort(self.frame([low, high]), axis=0)

    @cached_property
    def dimensions_svg(self) -> str:
        return "".join(dimensioning.draw(each, self.frame, self.box) for each in self.placed)

    def corners(self, beyond: float = 1e9) -> Array:
        """In mm, the canvas's corners; or those of the section's box, widened by ``beyond`` pixels."""
        (left, top), (right, bottom) = np.clip(
            self.box + np.array([[-beyond], [beyond]]), 2, (self.width - 2, self.height - 2)
        )
        pixels = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
        return (pixels - (self.frame.left, self.frame.base)) / (self.frame.scale, -self.frame.scale)


def _dimensions(section: Section) -> Iterator[Dimension]:
    lines = [
        line._replace(field=f"section.regions[{index}].{line.field}")
        for index, region in enumerate(section.regions)
        for line in region.shape.dimensions()
    ]
    if len(section.regions) > _MOST_DIMENSIONED_REGIONS:
        lines = []
    yield from lines
    if lines and sum(not region.embedded for region in section.regions) == 1 and section.regions[0].shape.dimensions():
        return
    hull = np.concatenate([patch.hull for patch in section.patches])
    for axis, side in enumerate(("bottom", "left")):
        if all(abs(line.end[axis] - line.start[axis]) < 0.999 * np.ptp(hull[:, axis]) for line in lines):
            first, last = (min(hull.tolist(), key=lambda p: (sign * p[axis], p[1 - axis])) for sign in (1, -1))
            level = min(first[1 - axis], last[1 - axis])
            first[1 - axis] = last[1 - axis] = level
            yield Dimension("", (first[0], first[1]), (last[0], last[1]), side)


def regions_svg(section: Section, place: Callable[[Array], Array], strains: Strains | None = None) -> str:
    """The regions, with the compressed concrete shaded. ``place`` takes points from mm to pixels."""
    parts = []
    for index, patch in enumerate(section.patches):
        concrete = patch.region.material.family == "concrete"
        look = {"stroke": palette.INK, "stroke_width": 1.3, "data_field": f"section.regions[{index}]"}
        parts.append(
            svg.area(
                map(place, patch.rings), palette.CONCRETE if concrete else palette.STEEL, class_="rc-region", **look
            )
        )
        if strains and concrete:
            zone = [place(positive_part(ring, strains.at(ring))) for ring in patch.rings]
            parts.append(svg.area(zone, palette.COMPRESSION, fill_opacity=0.28, class_="rc-zone"))
    return "".join(parts)


def _bar_mark(x: float, y: float, radius: float, tendon: bool, content: str = "", **look: object) -> str:
    if tendon:
        reach = 1.35 * radius
        corners = [(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)]
        return svg.tag("path", content, d=svg.trace(corners) + "Z", **look)
    return svg.tag("circle", content, cx=round(x, 1), cy=round(y, 1), r=round(radius, 1), **look)


def _bar_facts(section: Section, display: Display) -> list[str]:
    return [
        f"{number}: ({display.number(bar.x, LENGTH)}, {display.number(bar.y, LENGTH)}), "
        + display.quantity(bar.area, AREA)
        for number, bar in enumerate(section.bars, start=1)
    ]


def _bar_titles(section: Section, strains: Strains | None, display: Display | None) -> list[str]:
    if not display or len(section.bars) > _MOST_DESCRIBED_BARS:
        return [""] * len(section.bars)
    facts = section.compiled(_bar_facts, display)
    if strains:
        stresses = strains.state.bar_stresses.tolist()
        facts = [f"{fact}, {display.quantity(stress, STRESS)}" for fact, stress in zip(facts, stresses, strict=True)]
    return [f"<title>{escape(fact)}</title>" for fact in facts]


def bars_svg(
    section: Section,
    places: Array,
    scale: float,
    strains: Strains | None = None,
    display: Display | None = None,
    fields: Sequence[str] = (),
    titles: bool = True,
) -> str:
    """Tendons are diamonds. In a state a bar has the colour of its stress, and is solid once it has yielded."""
    count = len(section.bars)
    least = 3.0 if count <= 60 and display else 2.2 if count <= 200 else 1.2
    radii = np.clip(scale * np.sqrt(section.bar_areas / np.pi), least, 11).tolist()
    yielded = strains.yielded().tolist() if strains else [True] * count
    colours = (
        np.where(strains.bars > 0, palette.COMPRESSION, palette.TENSION).tolist() if strains else [palette.INK] * count
    )
    tendons, parts = (section.prestrains != 0).tolist(), []
    described = _bar_titles(section, strains, display if titles else None)
    for index, (title, (x, y)) in enumerate(zip(described, places.tolist(), strict=True)):
        look = {"fill": colours[index] if yielded[index] else palette.PAPER, "stroke": colours[index]}
        field = fields[index] if fields else None
        parts.append(_bar_mark(x, y, radii[index], tendons[index], title, class_="rc-bar", data_field=field, **look))
    return svg.tag("g", "".join(parts), stroke_width=1.5 if least > 2 else 0.7)


def axis_svg(ends: Array, colour: str = palette.INK, **attributes: object) -> str:
    return svg.line(ends, colour, **{**_AXIS, "class_": "rc-neutral-axis", **attributes})


def load_svg(layout: Layout, origin: Point, load: Point) -> str:
    """The load's point. One that is out of view is an arrow at the edge."""
    start, end = layout.frame([origin, load])
    way = end - start
    room = np.where(way > 0, (layout.width - 9, layout.height - 9) - start, start - 9)
    share = float(min(1.0, *(max(room[i], 0.0) / abs(way[i]) for i in (0, 1) if abs(way[i]) > 1e-9), 1.0))
    x, y = start + share * way
    turn = np.degrees(np.arctan2(way[1], way[0]))
    mark = (
        _LOAD if share == 1 else svg.tag("path", d="M7 0L-8-7V7Z", fill=palette.PURPLE, transform=f"rotate({turn:.1f})")
    )
    arm = svg.line([start, (x, y)], palette.PURPLE, stroke_dasharray="2 3")
    return arm + svg.tag("g", mark, class_="rc-load", transform=f"translate({x:.1f} {y:.1f})")


def reference_svg(layout: Layout, origin: Point) -> str:
    x, y = layout.frame(origin)
    return svg.tag("g", _REFERENCE, class_="rc-reference", transform=f"translate({x:.1f} {y:.1f})")


def key(display: Display, *names: str) -> list[tuple[str, str]]:
    """Entries for ``svg.legend``."""
    ring = {"r": 3.5, "stroke_width": 1.5}
    marks = {
        "zone": svg.tag("rect", x=-7, y=-5, width=14, height=10, fill=palette.COMPRESSION, fill_opacity=0.33),
        "axis": svg.line([(-8, 0), (8, 0)], stroke_width=1.6, stroke_dasharray="8 2 2 2"),
        "reference": _REFERENCE,
        "load": svg.tag("g", _LOAD, transform="scale(0.75)"),
        "tendon": _bar_mark(0, 0, 3.5, True, fill=palette.INK),
        "tension": svg.tag("circle", fill=palette.PAPER, stroke=palette.TENSION, **ring),
        "compression": svg.tag("circle", fill=palette.PAPER, stroke=palette.COMPRESSION, **ring),
        "yielded": "".join(
            svg.tag("circle", cx=x, r=3.8, fill=colour)
            for x, colour in ((-5, palette.TENSION), (4, palette.COMPRESSION))
        ),
    }
    return [(marks[name], display.text(Message(f"drawing.key-{name}"))) for name in names]


@lru_cache(maxsize=16)
def _legend(display: Display, names: tuple[str, ...], top: float, width: float) -> tuple[str, float]:
    return svg.legend(key(display, *names), top, width)


def section_svg(
    section: Section,
    display: Display,
    state: StateEntries | None = None,
    *,
    dimensions: bool = True,
    load: Point | None = None,
    room: float = 0.0,
    bar_fields: Sequence[str] = (),
    traces: Sequence[tuple[StateEntries, str]] = (),
    size: tuple[float, float] = (420, 340),
    titles: bool = True,
) -> str:
    """The section; in a ``state``, with its compression zone, neutral axis and bars' stresses.

    ``load`` is a point in the section's coordinates. With ``room``, a share of the section's size is kept free on
    each side for it, and the drawing stays still as it moves; without, the drawing makes room for it.
    ``size`` is the width and the greatest height in pixels, the key aside. ``bar_fields`` tags each bar, and
    ``titles`` describes it to a pointer that rests on it.
    ``traces`` are other states, each with a colour, of which only the neutral axis is drawn.
    With ``data-transform="a b c d"``, the point (x, y) is drawn at (a·x + b, c·y + d).
    """
    frame_by = display, size, dimensions, room
    layout = Layout(section, *frame_by, [load]) if load and not room else section.compiled(Layout, *frame_by)
    frame, strains = layout.frame, Strains(section, state) if state else None
    parts = [regions_svg(section, frame, strains), layout.dimensions_svg]
    names = ["reference", *["tendon"] * bool(section.prestrains.any())]
    for other, colour in traces:
        if (ends := Strains(section, other).axis_within(layout.corners())) is not None:
            parts.append(
                svg.line(frame(ends), colour, stroke_width=0.7 if colour == palette.MUTED else 2, class_="rc-trace")
            )
    if strains:
        if (ends := strains.axis_within(layout.corners(1e9 if room else 16))) is not None:
            parts.append(axis_svg(frame(ends)))
        names = ["zone", "axis", *["tension", "compression", "yielded"] * bool(section.bars), *names]
    parts += [bars_svg(section, frame(section.bar_points), frame.scale, strains, display, bar_fields, titles)]
    parts += [reference_svg(layout, section.origin)]
    if load:
        parts.append(load_svg(layout, section.origin, load))
        names.append("load")
    legend, rows = _legend(display, tuple(names), layout.height, layout.width)
    title = display.text(Message("drawing.section-in", unit=display.symbol(LENGTH)))
    if dimensions:
        parts.append(svg.text(layout.width - 2, 11, f"({display.symbol(LENGTH)})", "end", palette.MUTED, font_size=11))
    return svg.document(layout.width, layout.height + rows + 2, title, [*parts, legend], data_transform=frame.transform)
