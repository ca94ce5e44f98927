"""Reads from a section what the crack formulas ask about its tension face: cover, spacing, diameter and layers."""

import math
from functools import cached_property

import numpy as np

from rcsolver.arrays import Array, Indices, Mask, chunks, dot
from rcsolver.engine.bars import Bar
from rcsolver.engine.kernel import Integrand, Outline, integrate
from rcsolver.engine.section import Section
from rcsolver.errors import AnalysisError
from rcsolver.geometry.polygon import contains, cross, edges, squared_distances
from rcsolver.materials.catalogue import SERIES
from rcsolver.materials.curve import Curve, Piece
from rcsolver.messages import Message

_FACING = 0.3
"""The least cosine between a face's normal and the direction of tension for it to count as a tension face."""
_THICKEST_BAR = 60.0
_MOST_SAMPLED = 256


class Face:
    """The side of ``section`` towards the unit vector ``outward``, and the stretched ``bars`` (indices) behind it.

    ``diameter`` stands for each bar that has an area but no size. Lengths are in mm.
    """

    def __init__(self, section: Section, bars: Indices, outward: Array, diameter: float | None = None) -> None:
        self.section, self.bars, self.outward = section, bars, outward
        self.across = np.array([-outward[1], outward[0]])
        self.points, self.areas = section.bar_points[bars], section.bar_areas[bars]
        levels = section.concrete_hull @ outward
        self.level, self.height = float(levels.max()), float(np.ptp(levels))
        self.depths = self.level - self.points @ outward
        """Of each bar, from the most stretched fibre."""
        self.diameters, self.counts, known = np.array([_make_up(section.bars[i], diameter) for i in bars.tolist()]).T
        self.distances = self._distances()
        """From each bar's centre to the nearest tension face."""
        self.outermost = np.flatnonzero(self.depths <= self.depths.min() + 1e-6 * self.height)
        self.critical = int(self.outermost[self.distances[self.outermost].argmax()])
        if not math.isfinite(self.distances[self.critical]):
            raise AnalysisError("no-solution", Message("cracks.no-face"))
        self._thick = float(self.diameters[self.critical])
        self.outer_layer = self.distances <= self.distances[self.critical] + self._thick
        self.is_lump = not known[self.critical] and (self._thick > _THICKEST_BAR or self._gap is None)
        """Whether an area alone stands for the layer, so that the size of its bars cannot be told."""

    @cached_property
    def _rings(self) -> list[Array]:
        return [ring for patch, _ in self.section.concrete for ring in patch.rings]

    def _inside(self, points: Array) -> Mask:
        return np.any([contains(patch.rings, points) for patch in self.section.patches], axis=0)

    @cached_property
    def _surface(self) -> tuple[Array, Array, Array]:
        """The start, the run and the outward normal of each edge of concrete that touches no other region."""
        starts, ends = edges(self._rings)
        along = ends - starts
        normals = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
        if len(self.section.patches) == 1:
            return starts, along, normals
        free = ~self._inside(starts + along / 2 + 1e-5 * self.section.size * normals)
        return starts[free], along[free], normals[free]

    def _distances(self) -> Array:
        starts, along, normals = (part[self._surface[2] @ self.outward > _FACING] for part in self._surface)
        distances = np.empty(len(self.points))
        for part in chunks(len(self.points), len(starts)):
            offset = self.points[part, None] - starts
            ahead = dot(offset, normals) <= 1e-6 * self.section.size
            squares = np.where(ahead, squared_distances(offset, along), np.inf)
            distances[part] = np.sqrt(squares.min(axis=1, initial=np.inf))
        return distances

    @property
    def cover(self) -> float:
        """Clear cover to the most stretched bar."""
        return max(float(self.distances[self.critical]) - self._thick / 2, 0.0)

    @cached_property
    def _gap(self) -> float | None:
        """The widest distance from an outermost bar to its neighbour along the face, through solid concrete."""
        own = self.points[self.outermost[:: math.ceil(len(self.outermost) / _MOST_SAMPLED)]]
        offsets = self.points[self.outer_layer] - own[:, None]
        lengths, sideways = np.hypot(offsets[..., 0], offsets[..., 1]), offsets @ self.across
        gaps = []
        for side in (1, -1):
            beside = np.where(side * sideways > _FACING * lengths + 1e-6, lengths, np.inf)
            rows = np.flatnonzero(np.isfinite(beside.min(axis=1)))
            steps = offsets[rows, beside[rows].argmin(axis=1)]
            solid = np.all([self._inside(own[rows] + share * steps) for share in (0.25, 0.5, 0.75)], axis=0)
            gaps += np.hypot(*steps[solid].T).tolist()
        return max(gaps, default=None)

    @property
    def is_spread(self) -> bool:
        """Whether the spacing was measured between bars, rather than shared out over the width."""
        return self._gap is not None and self.counts[self.critical] == 1

    @property
    def spacing(self) -> float:
        return (self._gap or self._width()) / float(self.counts[self.critical])

    def _width(self) -> float:
        """Of the concrete, along the face and through the most stretched bar."""
        starts, along, _ = self._surface
        offset = starts - self.points[self.critical]
        cut = (offset @ self.outward > 0) != ((offset + along) @ self.outward > 0)
        reach = cross(offset[cut], along[cut]) / cross(self.across, along[cut])
        size = self.section.size
        return float(reach[reach >= 0].min(initial=size) - reach[reach < 0].max(initial=-size))

    @cached_property
    def _layer_distances(self) -> list[float]:
        """A further layer counts if it lies close behind the last, and has at least half the area of the first."""
        found, first = [float(self.distances[self.critical])], self.areas[self.outer_layer].sum()
        while (behind := self.distances > found[-1] + self._thick).any():
            distance = float(self.distances[behind].min())
            layer = behind & (self.distances <= distance + self._thick)
            if distance - found[-1] > max(4 * self._thick, 100.001) or self.areas[layer].sum() < 0.499 * first:
                break
            found.append(distance)
        return found

    @property
    def layers(self) -> int:
        return len(self._layer_distances)

    @cached_property
    def main_bars(self) -> Mask:
        """The bars of those layers, as far as they lie level with the most stretched."""
        stack = self._layer_distances[-1] - self._layer_distances[0]
        return self.depths <= self.depths[self.critical] + stack + self._thick

    @property
    def diameter(self) -> float:
        """Σφ²/Σφ of the main bars, which is their diameter when they are alike."""
        diameters, counts = self.diameters[self.main_bars], self.counts[self.main_bars]
        return float(counts @ diameters**2 / (counts @ diameters))

    @property
    def effective_depth(self) -> float:
        """From the far face to the centroid of the main bars."""
        return self.height - float(np.average(self.depths[self.main_bars], weights=self.areas[self.main_bars]))

    def steel_within(self, depth: float) -> float:
        """The area of the main bars, and of any others within ``depth`` of the most stretched fibre."""
        return float(self.areas[self.main_bars | (self.depths <= depth)].sum())

    def concrete_within(self, depth: float) -> float:
        """The area of concrete within ``depth`` of the most stretched fibre: the force of a unit stress over it."""
        plane = np.array([[depth - self.level, self.outward[1], self.outward[0]]])
        return float(integrate(Outline(self._rings), Integrand(Curve([Piece(0.0, (1.0,))])), plane)[0][0, 0])


def _make_up(bar: Bar, diameter: float | None) -> tuple[float, float, bool]:
    """The diameter of the bars at this point, their number, and whether that is known rather than assumed."""
    if callout := bar.callout:
        return diameter or callout.size.diameter, callout.count or 1, True
    if diameter:
        return diameter, max(round(bar.area / (math.pi * diameter**2 / 4)), 1), True
    # The area of one bar may as well be that of several: 4-D25 has the area of a D51.
    for size in (*SERIES["jis"], *SERIES["astm"], *SERIES["metric"]):
        if math.isclose(bar.area, size.area, rel_tol=5e-4):
            return size.diameter, 1, False
    return math.sqrt(4 * bar.area / math.pi), 1, False
