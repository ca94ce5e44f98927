"""Measures of polygons. A ring is an (n, 2) array of x and y, not closed; material lies to its left."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array, Mask, chunks, dot

Point = tuple[float, float]


def following(ring: Array) -> Array:
    """Each vertex's successor."""
    return np.concatenate((ring[1:], ring[:1]))


def cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def signed_area(ring: Array) -> float:
    """Positive for a ring that runs anticlockwise."""
    local = ring - ring[0]
    return float(cross(local, following(local)).sum() / 2)


def as_ring(points: ArrayLike, hole: bool = False) -> Array:
    """``points`` without repeats, running anticlockwise, or clockwise for a hole."""
    ring = np.array(points, dtype=float)
    ring = ring[(ring != following(ring)).any(axis=1)]
    return ring[::-1] if len(ring) > 2 and (signed_area(ring) < 0) != hole else ring


def edges(rings: Sequence[Array]) -> tuple[Array, Array]:
    """The starts and the ends of all edges."""
    return np.concatenate(rings), np.concatenate([following(ring) for ring in rings])


def basis(points: Array, origin: ArrayLike) -> Array:
    """Rows (1, y, x) about ``origin``: times a strain plane (ε0, κx, κy), they give each point's strain."""
    rows = np.ones((len(points), 3))
    rows[:, 1:] = (points - np.asarray(origin))[:, ::-1]
    return rows


def area_moments(rings: Sequence[Array], origin: ArrayLike) -> Array:
    """The 3×3 matrix ∫ (1, y, x)ᵀ(1, y, x) dA about ``origin``."""
    starts, ends = edges(rings)
    starts, ends = basis(starts, origin), basis(ends, origin)
    # Each edge makes a triangle with the origin, over which a quadratic has a closed form in the corners.
    weights = cross(ends[:, 1:], starts[:, 1:])[:, None] / 24
    rows = np.array((starts, ends, starts + ends + (1, 0, 0)))
    moments = (rows * weights).reshape(-1, 3).T @ rows.reshape(-1, 3)
    moments[0, 0] += weights.sum()
    return moments


def convex_hull(points: Array) -> Array:
    """The corners of the convex hull, by Andrew's monotone chain."""
    ordered = sorted(set(map(tuple, points.tolist())))
    if len(ordered) < 3:
        return np.array(ordered).reshape(-1, 2)
    return np.array(_chain(ordered) + _chain(reversed(ordered)))


def _chain(points: Iterable[Point]) -> list[Point]:
    chain: list[Point] = []
    for x, y in points:
        while len(chain) > 1:
            (x1, y1), (x2, y2) = chain[-2:]
            if (x2 - x1) * (y - y1) > (y2 - y1) * (x - x1):
                break
            chain.pop()
        chain.append((x, y))
    return chain[:-1]


def squared_distances(offset: Array, along: Array) -> Array:
    """From points to edges: ``offset`` (..., edges, 2) leads from each edge's start, and ``along`` to its end."""
    gap = offset - np.clip(dot(offset, along) / dot(along, along), 0, 1)[..., None] * along
    return dot(gap, gap)


def contains(rings: Sequence[Array], points: Array) -> Mask:
    """Which points lie in the material. A point on an edge does."""
    starts, ends = edges(rings)
    along = ends - starts
    tolerance = 1e-7 * np.ptp(starts, axis=0).max()
    inside = np.zeros(len(points), dtype=bool)
    for part in chunks(len(points), len(starts)):
        offset = points[part, None] - starts
        height = points[part, 1:]
        spans = (starts[:, 1] <= height) != (ends[:, 1] <= height)
        found = (spans & (cross(along, offset) * along[:, 1] > 0)).sum(axis=1) % 2 == 1
        if not found.all():
            found[~found] = squared_distances(offset[~found], along).min(axis=1) <= tolerance**2
        inside[part] = found
    return inside
