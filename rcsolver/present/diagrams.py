"""Strain and stress over the depth of a section, as light SVG. It is turned until its neutral axis is level."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rcsolver.arrays import Array
from rcsolver.engine.section import Patch, Section
from rcsolver.messages import Message
from rcsolver.present import palette, svg
from rcsolver.present.chart import text_width
from rcsolver.present.display import Display
from rcsolver.present.drawing import axis_svg, bars_svg, regions_svg
from rcsolver.present.html import typeset
from rcsolver.present.strains import StateEntries, Strains, positive_part
from rcsolver.units import LENGTH, STRAIN, STRESS, Unit

_TOP = 50
_FOOT = 24
_LEAST_DEPTH = 110


class _Panel(NamedTuple):
    """A diagram's horizontal scale: compression lies to the right of ``zero``."""

    zero: float
    scale: float
    left: float
    right: float

    def at(self, values: Array) -> Array:
        return self.zero + self.scale * values

    def figure(self, value: float, y: float, unit: Unit, display: Display) -> str:
        words = typeset(display.number(value, unit, 3 if unit is STRAIN else 4))
        half = text_width(words) / 2
        beside_axis = self.zero + math.copysign(max(abs(self.scale * value) / 2, half + 2), value)
        x = min(max(beside_axis, self.left - 4 + half), self.right + 4 - half)
        return svg.label(x, y, words, fill=palette.COMPRESSION if value > 0 else palette.TENSION)


def _panel(left: float, right: float, values: Array) -> _Panel:
    low, high = values.min(initial=0.0), values.max(initial=0.0)
    if high - low < 1e-10:
        return _Panel((left + right) / 2, 0.0, left, right)
    scale = (right - left - 16) / (high - low)
    return _Panel(left + 8 - scale * low, scale, left, right)


def _block(panel: _Panel, values: Array, ys: Array) -> Iterator[str]:
    ring = np.stack((panel.at(np.array([0, *values, 0])), [ys[0], *ys, ys[-1]]), axis=1)
    for sign, colour in ((1, palette.COMPRESSION), (-1, palette.TENSION)):
        part = positive_part(ring, sign * (ring[:, 0] - panel.zero) - 1e-9)
        yield svg.area([part], colour, fill_opacity=0.28, stroke=colour, stroke_width=1.2)


def _profile(patch: Patch, strains: Strains) -> tuple[Array, Array]:
    """Levels through a region, with one on each side of every break of its law, and the stresses there."""
    levels = (patch.hull - strains.section.origin) @ strains.up
    low, high = levels.min(), levels.max()
    levels = np.linspace(low, high, 25)
    law = patch.region.material
    if not strains.uniform:
        breaks = np.clip((law.curve.breaks - strains.plane[0]) / strains.curvature, low, high)
        between = np.linspace(breaks.min(), breaks.max(), 17)
        around = np.add.outer(breaks, np.array([-1e-7, 1e-7]) * (high - low)).ravel()
        levels = np.unique(np.clip(np.concatenate((levels, between, around)), low, high))
    return levels, law.stress(strains.plane[0] + strains.curvature * levels, strains.state.compression_depth)


def _extremes(panel: _Panel, values: Array, ys: Array, unit: Unit, display: Display) -> Iterator[str]:
    """The greatest compression, written above its place, and the greatest tension below its own."""
    for sign, shift in ((1, -5), (-1, 14)):
        peak = (sign * values).max(initial=0.0)
        if display.number(peak, unit) != "0":
            places = ys[sign * values >= peak * (1 - 1e-9)]
            yield panel.figure(sign * peak, (places.min() if sign > 0 else places.max()) + shift, unit, display)


def _strain_panel(
    strains: Strains, span: tuple[float, float], height_of: Callable[[Array], Array], display: Display
) -> Iterator[str]:
    section = strains.section
    hull = np.concatenate([section.concrete_hull, section.bar_points])
    levels = (hull - section.origin) @ strains.up
    faces = np.array([levels[: len(section.concrete_hull)].max(), levels[: len(section.concrete_hull)].min()])
    values = strains.plane[0] + strains.curvature * faces
    panel = _panel(*span, values)
    yield from _block(panel, values, height_of(faces))
    yield svg.line([(panel.zero, y) for y in height_of(faces)])
    for value, y in zip(values, height_of(faces) + np.array([-5, 14]), strict=True):
        if display.number(value, STRAIN) != "0":
            yield panel.figure(value, y, STRAIN, display)


def _stress_panel(
    profiles: list[tuple[Array, Array]],
    bars: tuple[Array, Array],
    span: tuple[float, float],
    height_of: Callable[[Array], Array],
    display: Display,
) -> Iterator[str]:
    levels, values = (np.concatenate([bars[i], *(profile[i] for profile in profiles)]) for i in (0, 1))
    panel = _panel(*span, values)
    for own_levels, stresses in profiles:
        yield from _block(panel, stresses, height_of(own_levels))
    spokes = np.unique(np.round(np.stack((panel.at(bars[1]), height_of(bars[0])), axis=1), 1), axis=0)
    for side, colour in (
        (spokes[:, 0] > panel.zero, palette.COMPRESSION),
        (spokes[:, 0] <= panel.zero, palette.TENSION),
    ):
        if data := "".join(f"M{panel.zero:.1f} {y}H{x}" for x, y in spokes[side].tolist()):
            yield svg.tag("path", d=data, stroke=colour, stroke_width=2.5 if len(spokes) < 20 else 1.2)
    yield svg.line([(panel.zero, _TOP), (panel.zero, float(height_of(levels).max()))])
    yield from _extremes(panel, values, height_of(levels), STRESS, display)


def strain_stress_svg(
    section: Section, state: StateEntries, display: Display, size: tuple[float, float] = (420, 250)
) -> str:
    """The turned section, its strain, the concrete's stress and the steel's. ``size`` is width and greatest height."""
    width, height = size
    strains = Strains(section, state)
    axes = np.array([(strains.up[1], -strains.up[0]), strains.up]).T
    body = (np.concatenate([section.bar_points, *(patch.hull for patch in section.patches)]) - section.origin) @ axes
    (left, bottom), (right, top) = body.min(axis=0), body.max(axis=0)
    share = float(np.clip(((height - _TOP - _FOOT) * (right - left) / (top - bottom) + 12) / width, 0.25, 0.34))
    wide = (share * width - 12) / (right - left)
    tall = min(height - _TOP - _FOOT, max(wide * (top - bottom), _LEAST_DEPTH)) / (top - bottom)
    # A very wide section is narrowed, so that the diagrams that line up with it stay deep enough to read.
    wide, narrowed = min(wide, tall), wide < 0.95 * tall
    height = _TOP + tall * (top - bottom) + _FOOT

    def height_of(levels: Array) -> Array:
        return _TOP + tall * (top - levels)

    def place(points: Array) -> Array:
        across, levels = ((points - section.origin) @ axes).T
        return np.stack((share * width / 2 + wide * (across - (left + right) / 2), height_of(levels)), axis=1)

    families = {
        family: [p for p in section.patches if p.region.material.family == family] for family in ("concrete", "steel")
    }
    has_steel = bool(section.bars or families["steel"])
    edges = np.linspace(share * width, width, 3 + has_steel)
    spans = [(edges[i] + 4, edges[i + 1] - 4) for i in range(len(edges) - 1)]
    bars = ((section.bar_points - section.origin) @ strains.up, strains.state.bar_stresses)
    parts = [regions_svg(section, place, strains), bars_svg(section, place(section.bar_points), wide, strains)]
    depth = ""
    if not strains.uniform and bottom <= (level := -strains.plane[0] / strains.curvature) <= top:
        y = float(height_of(np.array(level)))
        parts.append(axis_svg(np.array([(2, y), (width - 2, y)]), palette.MUTED, stroke_width=1, class_=None))
        depth = f"x = {display.quantity(strains.state.strain_max / strains.curvature, LENGTH)}"
    parts += _strain_panel(strains, spans[0], height_of, display)
    for span, family, spokes in zip(spans[1:], families, ((np.empty(0), np.empty(0)), bars), strict=False):
        parts += _stress_panel(
            [_profile(patch, strains) for patch in families[family]], spokes, span, height_of, display
        )
    heads = [
        ("narrowed" if narrowed else "turned", depth),
        ("strain", "ε"),
        *((family, f"σ ({display.symbol(STRESS)})") for family in families),
    ]
    for (name, second), (start, end) in zip(heads, [(0.0, share * width), *spans], strict=False):
        parts.append(svg.text((start + end) / 2, 13, display.text(Message(f"drawing.{name}"))))
        parts.append(svg.text((start + end) / 2, 27, second, fill=palette.MUTED, font_size=11))
    return svg.document(width, height, display.text(Message("drawing.diagrams")), parts, class_="rc-diagrams")
