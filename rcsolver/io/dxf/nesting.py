"""Decides which closed loops are outlines, which are holes, and which are neither. Lengths are in mm.

Loops alternate from the outside in: outline, hole, outline. But a working drawing also has stirrups, which would be
taken for holes, and a frame, which would be taken for the concrete.
"""

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from rcsolver.arrays import Mask, chunks
from rcsolver.geometry.polygon import as_ring, contains, following, signed_area, squared_distances
from rcsolver.io.dxf.entities import Circle, Points, Stroke
from rcsolver.io.dxf.loops import GAP

_STIRRUP_REACH = 60.0
"""The most clear distance at which a stirrup is drawn from the bars it holds."""
_TOUCHING = 15.0
_THICKEST_COVER = 200.0


@dataclass(eq=False)
class Loop:
    stroke: Stroke
    sure: bool
    """Its layer is known to hold concrete."""
    area: float
    inner: list["Loop"] = field(default_factory=list)


@dataclass
class Piece:
    """An outline with its holes."""

    layer: str
    outline: Points
    holes: list[Points] = field(default_factory=list)


@dataclass
class Nested:
    pieces: list[Piece] = field(default_factory=list)
    rejected: list[tuple[str, Stroke]] = field(default_factory=list)
    """Each with the reason."""


def nest(strokes: list[Stroke], bars: list[Circle], sure_layers: set[str]) -> Nested:
    nested = Nested()
    loops = []
    for drawn in strokes:
        stroke = Stroke(drawn.layer, as_ring(drawn.points))
        area = abs(signed_area(stroke.points))
        # A figure of eight has no area either. It is kept, so that the model's own check says where it crosses.
        if len(stroke.points) < 3 or np.linalg.svd(stroke.points - stroke.points[0], compute_uv=False)[-1] < GAP:
            nested.rejected.append(("open", stroke))
        else:
            loops.append(Loop(stroke, stroke.layer in sure_layers, area))
    sorter = _Sorter(bars, nested)
    for loop in _tree(loops, nested):
        sorter.outermost(loop)
    nested.pieces.sort(key=lambda piece: tuple(piece.outline.min(0)))
    return nested


def _tree(loops: list[Loop], nested: Nested) -> list[Loop]:
    """Put each loop into the smallest that contains it, and return the outermost."""
    loops = sorted(loops, key=lambda loop: (-round(loop.area), not loop.sure))
    boxes = np.array([[*loop.stroke.points.min(0), *-loop.stroke.points.max(0)] for loop in loops]).reshape(-1, 4)
    outermost = []
    for index, loop in enumerate(loops):
        spot = _spot_inside(loop.stroke.points)
        around = np.flatnonzero((boxes[:index] <= boxes[index] + GAP).all(1))[::-1]
        parent = next((loops[i] for i in around if contains([loops[i].stroke.points], spot)[0]), None)
        if parent is None:
            outermost.append(loop)
        elif _same(loop, parent) and not (loop.sure and parent.sure and loop.stroke.layer != parent.stroke.layer):
            nested.rejected.append(("repeated", loop.stroke))
            boxes[index] = np.inf
        else:
            parent.inner.append(loop)
    return outermost


def _same(loop: Loop, parent: Loop) -> bool:
    return parent.area - loop.area <= GAP * np.ptp(loop.stroke.points, axis=0).sum()


def _spot_inside(ring: Points) -> Points:
    """(1, 2): the middle of the first chord along a level that passes through no corner."""
    levels = np.unique(ring[:, 1])
    widest = int(np.argmax(np.diff(levels)))
    y = levels[widest : widest + 2].mean()
    after = following(ring)
    crossing = (ring[:, 1] > y) != (after[:, 1] > y)
    start, step = ring[crossing], (after - ring)[crossing]
    return np.array([[np.sort(start[:, 0] + step[:, 0] * (y - start[:, 1]) / step[:, 1])[:2].mean(), y]])


def _distances(ring: Points, points: Points) -> Points:
    """From each point to the nearest edge."""
    along = following(ring) - ring
    nearest = np.zeros(len(points))
    for part in chunks(len(points), len(ring)):
        nearest[part] = np.sqrt(squared_distances(points[part, None] - ring, along).min(axis=1))
    return nearest


class _Sorter:
    def __init__(self, bars: list[Circle], nested: Nested) -> None:
        self.centres = np.array([(bar.x, bar.y) for bar in bars]).reshape(-1, 2)
        self.radii = np.array([bar.diameter / 2 for bar in bars])
        self.nested = nested
        self._held = cache(self._find_held)
        self._is_stirrup = cache(self._looks_like_stirrup)

    def outermost(self, loop: Loop) -> None:
        if self._is_frame(loop):
            self.nested.rejected.append(("frame", loop.stroke))
            for inner in loop.inner:
                if self._held(inner).any():
                    self.outermost(inner)
                else:
                    self.nested.rejected += [("frame", cell.stroke) for cell in _family([inner])]
            return
        pending = [loop]
        for outline in pending:
            holes = self._holes(outline)
            piece = Piece(outline.stroke.layer, outline.stroke.points, [hole.stroke.points for hole in holes])
            self.nested.pieces.append(piece)
            pending += [island for hole in holes for island in hole.inner]

    def _holes(self, outline: Loop) -> list[Loop]:
        holes, candidates = [], list(outline.inner)
        stirrup_layers = {loop.stroke.layer for loop in candidates if self._is_stirrup(loop)} - {outline.stroke.layer}
        for loop in candidates:
            if loop.stroke.layer in stirrup_layers or self._is_stirrup(loop):
                self.nested.rejected.append(("stirrup", loop.stroke))
                candidates += loop.inner
            else:
                holes.append(loop)
        return holes

    def _near(self, loop: Loop, reach: Points | float) -> Mask:
        """The bars within ``reach`` of the loop's bounding box."""
        low, high = loop.stroke.points.min(axis=0), loop.stroke.points.max(axis=0)
        return np.maximum(low - self.centres, self.centres - high).max(axis=1) <= reach

    def _find_held(self, loop: Loop) -> Mask:
        held = self._near(loop, 0.0)
        held[held] = contains([loop.stroke.points], self.centres[held])
        return held

    def _looks_like_stirrup(self, loop: Loop) -> bool:
        """It closely surrounds a bar, or lines a void with bars resting on it."""
        if loop.sure:
            return False
        held = self._held(loop)
        if not held.any() and not loop.inner:
            return False
        near = self._near(loop, self.radii + _TOUCHING)
        clear = _distances(loop.stroke.points, self.centres[near]) - self.radii[near]
        return bool((clear[held[near]] <= _STIRRUP_REACH).any() or (loop.inner and (clear <= _TOUCHING).any()))

    def _is_frame(self, loop: Loop) -> bool:
        """An upright rectangle with no bar of its own, around a reinforced loop that is no stirrup or duct of it."""
        size = np.ptp(loop.stroke.points, axis=0)
        if loop.sure or loop.area < 0.999 * size.prod():
            return False
        reinforced = [inner for inner in loop.inner if self._held(inner).any()]
        if not reinforced or (self._held(loop) & ~np.any([self._held(inner) for inner in reinforced], axis=0)).any():
            return False
        return all(
            self._is_frame(inner)
            or (
                np.ptp(inner.stroke.points, axis=0).max() > _THICKEST_COVER
                and _distances(loop.stroke.points, inner.stroke.points).min() > _THICKEST_COVER
            )
            for inner in reinforced
        )


def _family(loops: list[Loop]) -> list[Loop]:
    for loop in loops:
        loops += loop.inner
    return loops
