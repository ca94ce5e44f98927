"""The failure surface: the forces of every plane at which a material is at its ultimate strain and none is past it."""

import math

import numpy as np
import shapely
from scipy.optimize import brentq

from validation.reference.laws import Array
from validation.reference.roots import polish
from validation.reference.section import Section

_FARTHEST = 1e5
"""The strain that stands for "without limit", where steel never breaks."""


class Surface:
    """A point of the surface is (turn, depth).

    ``turn`` is the direction of the strain's gradient in the section's round frame. ``depth`` runs from uniform
    tension (-1) through a neutral axis at the most compressed fibre (0) and at the least (1) to uniform
    compression (2).
    """

    def __init__(self, section: Section) -> None:
        self.section = section
        self.breaks = bool(section.steel) or any(math.isfinite(bars.law.ultimate) for bars in section.bars)
        ends = section.forces(self.planes(np.array([[0.0, -1.0], [0.0, 2.0]])))
        self.tension, self.squash = ends[:, 0]
        """The axial force under uniform strain at each limit."""
        self.scale = float(self.squash - self.tension)

    def planes(self, points: Array) -> Array:
        turn = points[:, 0]
        gradients = np.column_stack([np.zeros_like(turn), np.cos(turn), np.sin(turn)]) @ self.section.frame
        return self._planes(gradients, points[:, 1])

    def _planes(self, gradients: Array, depth: Array) -> Array:
        heights = gradients @ self.section.hull.T
        highest, lowest = heights.max(1), heights.min(1)
        # Squaring crowds the grid towards a thin compression zone, where the forces turn fastest.
        top = np.clip(depth, -1, 1) * np.minimum(np.abs(depth), 1)
        bottom = np.where(depth < 1, np.maximum(top, 0) - 1, np.minimum(depth, 2) - 1)
        slope = (top - bottom) / (highest - lowest)
        planes = gradients * slope[:, None]
        planes[:, 0] += top - slope * highest
        return planes * np.minimum(self.section.reach(planes), _FARTHEST)[:, None]

    def _depths(self, count: int) -> Array:
        """About ``count`` depths to each unit, closer together near the ends."""
        near = np.geomspace(0.03, 0.6, max(2, count // 4)) / count
        inner = np.linspace(0, 2, 2 * count + 1)
        pulled = np.linspace(-1, 0, count // 2 + 1) if self.breaks else np.zeros(0)
        return np.unique(np.concatenate([pulled, near, inner, 2 - near]))

    def _turns(self, count: int, *, edges: bool) -> Array:
        """Once round, and closed. A thin compression zone changes fast where the neutral axis runs along an edge."""
        turns = np.linspace(0, 2 * math.pi, count, endpoint=False) + 0.05
        if edges:
            corners = shapely.MultiPoint((self.section.hull @ self.section.frame.T)[:, 1:]).convex_hull
            sides = np.diff(shapely.get_coordinates(corners), axis=0)  # clockwise
            normals = np.arctan2(sides[:, 0], -sides[:, 1])
            turns = np.append(turns, normals[:, None] + [-0.02, -0.002, 0.002, 0.02])
        turns = np.sort(turns % (2 * math.pi))
        return np.append(turns, turns[0] + 2 * math.pi)

    def with_axis(self, axial: float, angle: float) -> Array:
        """Every failure plane (R, 3) that carries ``axial`` with its neutral axis at ``angle`` radians."""
        gradient = np.array([[0.0, math.cos(angle), math.sin(angle)]])

        def planes(depths: Array) -> Array:
            return self._planes(np.repeat(gradient, len(depths), axis=0), depths)

        def excess(depth: float) -> float:
            return self.section.forces(planes(np.array([depth])))[0, 0] - axial

        depths = self._depths(100)
        above = self.section.forces(planes(depths))[:, 0] > axial
        roots = [brentq(excess, depths[i], depths[i + 1], xtol=1e-14) for i in np.flatnonzero(above[1:] != above[:-1])]
        return planes(np.array([root for root in roots if abs(excess(root)) < 1e-9 * self.scale]))

    def on_line(self, start: Array, direction: Array, *, fineness: int = 1) -> tuple[Array, Array]:
        """Where the line of forces ``start + t·direction`` meets the surface: t (R,), rising, and the planes (R, 3)."""
        frame = self.section.frame / self.scale
        along = frame @ direction
        across = np.linalg.svd(along[None])[2][1:] @ frame

        def residual(points: Array) -> Array:
            return (self.section.forces(self.planes(points)) - start) @ across.T

        turns = self._turns(16 * fineness, edges=fineness > 1)
        grid = np.stack(np.meshgrid(turns, self._depths(8 * fineness), indexing="ij"), axis=2)
        values = residual(grid[:-1].reshape(-1, 2)).reshape(len(turns) - 1, -1, 2)
        values = np.concatenate([values, values[:1]])
        starts = _starts(grid, values, spare=0 if fineness == 1 else 6 * fineness)
        planes = self.planes(polish(residual, starts, tolerance=1e-11, stride=0.3, rounds=15 * fineness))
        distances = (self.section.forces(planes) - start) @ frame.T @ along / (along @ along)
        order = np.argsort(distances)
        return distances[order], planes[order]


def _starts(grid: Array, values: Array, spare: int) -> Array:
    """A point in each triangle of the grid whose values surround zero, and the ``spare`` that come nearest to it."""

    def triangles(array: Array) -> Array:
        lower = np.stack([array[:-1, :-1], array[1:, :-1], array[1:, 1:]], axis=2)
        upper = np.stack([array[:-1, :-1], array[1:, 1:], array[:-1, 1:]], axis=2)
        return np.concatenate([lower, upper]).reshape(-1, 3, 2)

    corners, places = triangles(values), triangles(grid)
    after, before = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
    weights = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    whole = weights.sum(1)
    proper = np.abs(whole) > 1e-22
    weights, places = weights[proper] / whole[proper, None], places[proper]
    outside = -weights.min(1)
    chosen = np.argsort(outside)[: min(int((outside <= 0).sum()), 24) + spare]
    weights = np.maximum(weights[chosen], 0)
    return np.einsum("sc,scd->sd", weights / weights.sum(1, keepdims=True), places[chosen])
