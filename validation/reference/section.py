"""The forces of a strain plane, summed over triangles.

A plane is (e0, kx, ky), with strain = e0 + kx·y + ky·x about the reference point. Forces are (N, Mx, My).
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
import shapely

from validation.reference.laws import Array, Law, law_of

_POINTS_AT_ONCE = 30_000
_STEELS = ("elastic-plastic", "trilinear")


@dataclass(frozen=True)
class Part:
    """A region of concrete or of steel."""

    material: str
    law: Law
    triangles: Array
    """(T, 3, 2)."""
    hull: Array
    """(H, 3): rows (1, y, x), so that ``planes @ hull.T`` is the strain at each corner."""


@dataclass(frozen=True)
class Bars:
    """The bars of one steel that lie in one concrete."""

    law: Law
    places: Array
    """(B, 3): rows (1, y, x)."""
    areas: Array
    prestrains: Array
    """The strain of each bar when the concrete beside it has none."""
    displaced: Law | None
    indices: list[int]

    def strains(self, planes: Array) -> Array:
        return planes @ self.places.T + self.prestrains


class Section:
    """A model's section: regions given by outlines, and single bars given by area. ``laws`` replaces the model's."""

    def __init__(self, model: dict[str, Any], laws: dict[str, Law] | None = None) -> None:
        laws = laws or {name: law_of(material) for name, material in model["materials"].items()}
        given = model["section"]
        regions = given["regions"]
        polygons = [shapely.Polygon(region["outline"], region.get("holes")) for region in regions]
        inner = shapely.union_all(
            [each for each, region in zip(polygons, regions, strict=True) if region.get("embedded")]
        )
        polygons = [
            each if region.get("embedded") or inner.is_empty else each.difference(inner)
            for each, region in zip(polygons, regions, strict=True)
        ]
        stony = [i for i, region in enumerate(regions) if model["materials"][region["material"]]["type"] not in _STEELS]
        areas = shapely.area(polygons)[stony]
        self.area = float(areas.sum())
        centroid = areas @ shapely.get_coordinates(shapely.centroid(polygons))[stony] / self.area
        self.origin = np.array(given.get("reference", centroid), float)
        parts = [self._part(each, region["material"], laws) for each, region in zip(polygons, regions, strict=True)]
        self.concrete, self.steel = [parts[i] for i in stony], [p for i, p in enumerate(parts) if i not in stony]
        self.hull = np.concatenate([part.hull for part in self.concrete])
        self.bars = self._bars(given, [polygons[i] for i in stony], laws)
        self.softens = any(part.law.softens for part in self.concrete)
        self._crushable = []
        for i in stony:
            if (limit := regions[i].get("limit", "edge")) == "bars":
                points = np.array([(bar["x"], bar["y"]) for bar in given["bars"]])
                self._crushable.append(
                    (parts[i].law, _rows(points[shapely.contains_xy(polygons[i], points)] - self.origin))
                )
            elif limit == "edge":
                self._crushable.append((parts[i].law, parts[i].hull))

        # Searches run in a frame in which the section is round and its forces are of order one,
        # so that a wall is no harder than a square.
        middles = np.concatenate([(part.triangles + np.roll(part.triangles, 1, 1)) / 2 for part in self.concrete])
        weights = np.repeat(shapely.area(shapely.polygons(middles)) * 4 / 3, 3) / self.area
        rows = _rows(middles.reshape(-1, 2))
        self.frame = np.linalg.inv(np.linalg.cholesky(rows.T @ (rows * weights[:, None])))
        """``unit @ frame`` is a plane, and ``forces @ frame.T`` are forces of one size in all directions."""

    def _part(self, polygon: shapely.Polygon, material: str, laws: dict[str, Law]) -> Part:
        triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
        hull = shapely.get_coordinates(polygon.convex_hull)[:-1]
        return Part(material, laws[material], triangles - self.origin, _rows(hull - self.origin))

    def _bars(self, given: dict[str, Any], polygons: list[shapely.Polygon], laws: dict[str, Law]) -> list[Bars]:
        bars = given.get("bars", [])
        groups: dict[tuple[str, int | None], list[int]] = {}
        for index, bar in enumerate(bars):
            host = None
            if given.get("bars_displace_concrete") and not bar.get("external"):
                host = int(np.argmin(shapely.distance(polygons, shapely.Point(bar["x"], bar["y"]))))
            groups.setdefault((bar["material"], host), []).append(index)
        made = []
        for (name, host), indices in groups.items():
            table = np.array([[bars[i].get(key, 0.0) for key in ("x", "y", "area", "prestress")] for i in indices])
            prestrains = -1e3 * table[:, 3] / (table[:, 2] * laws[name].modulus)
            displaced = None if host is None else self.concrete[host].law
            made.append(
                Bars(laws[name], _rows(table[:, :2] - self.origin), table[:, 2], prestrains, displaced, indices)
            )
        return made

    def forces(self, planes: Array) -> Array:
        """(P, 3) for planes (P, 3)."""
        total = np.zeros_like(planes)
        for part in (*self.concrete, *self.steel):
            total += _in_batches(part, planes)
            if part.law.fade:
                (fc, w), onset = part.law.fade, part.law.ultimate
                excess = Law(lambda strain, onset=onset: np.maximum(strain - onset, 0), (onset,))  # type: ignore[misc]
                total -= fc / w * self._depth(planes)[:, None] * _in_batches(replace(part, law=excess), planes)
        for bars in self.bars:
            stresses = bars.law.stress(bars.strains(planes))
            if bars.displaced:
                stresses = stresses - bars.displaced.stress(planes @ bars.places.T)
            total += (stresses * bars.areas) @ bars.places
        return total

    def _depth(self, planes: Array) -> Array:
        """Of the compression zone. Under uniform strain it is taken along y."""
        strains, curvature = planes @ self.hull.T, np.hypot(planes[:, 1], planes[:, 2])
        span = np.maximum(strains.max(1), 0) - np.maximum(strains.min(1), 0)
        uniform = curvature * np.ptp(self.hull[:, 1:]) <= 1e-11 * np.abs(planes[:, 0])
        return np.where(uniform, np.ptp(self.hull[:, 1]), span / np.maximum(curvature, 1e-300))

    def crushing(self, planes: Array) -> Array:
        """(P,): the greatest share that any concrete has used of its ultimate strain."""
        used = []
        for law, places in self._crushable:
            more = law.fade[1] / np.maximum(self._depth(planes), 1e-200) if law.fade else 0
            used.append((planes @ places.T).max(1) / (law.ultimate + more))
        return np.max(used, axis=0)

    def yielding(self, plane: Array) -> float:
        """The greatest share that any steel in tension has used of its elastic limit."""
        used = [-(bars.places @ plane) / (bars.law.elastic_limit + bars.prestrains) for bars in self.bars]
        used += [-(part.hull @ plane) / part.law.elastic_limit for part in self.steel]
        return float(np.concatenate([[0.0], *used]).max())

    def reach(self, planes: Array) -> Array:
        """(P,): the factor on each plane at which the first material reaches its ultimate strain."""
        used = [np.full(len(planes), 1e-300), self.crushing(planes)]
        used += [np.abs(planes @ part.hull.T).max(1) / part.law.ultimate for part in self.steel]
        for bars in self.bars:
            strains = planes @ bars.places.T
            used.append((np.abs(strains) / (bars.law.ultimate - np.sign(strains) * bars.prestrains)).max(1))
        return 1 / np.max(used, axis=0)


def _in_batches(part: Part, planes: Array) -> Array:
    step = max(1, _POINTS_AT_ONCE // (2 * len(part.triangles) * len(part.law.kinks) * part.law.order))
    batches = [_integrate(part, planes[first : first + step]) for first in range(0, len(planes), step)]
    return np.concatenate([np.zeros((0, 3)), *batches])


def _rows(points: Array) -> Array:
    return np.column_stack([np.ones(len(points)), points[:, 1], points[:, 0]])


@cache
def _gauss(order: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def _integrate(part: Part, planes: Array) -> Array:
    """The line of equal strain through its middle corner cuts each triangle into two, each an apex and a base.

    Along s, from the apex (0) to the base (1), the strain is linear, a strip's area is 2·A·s·ds, and its centre lies
    on the median.
    """
    x, y = part.triangles[..., 0], part.triangles[..., 1]
    area = np.abs((x[:, 1] - x[:, 0]) * (y[:, 2] - y[:, 0]) - (x[:, 2] - x[:, 0]) * (y[:, 1] - y[:, 0])) / 2
    strains = planes[:, 0, None, None] + planes[:, 1, None, None] * y + planes[:, 2, None, None] * x
    corners = (y + 1j * x)[np.arange(len(x))[:, None], np.argsort(strains, axis=2)]
    low, middle, high = np.moveaxis(np.sort(strains, axis=2), 2, 0)
    share = (middle - low) / np.maximum(high - low, 1e-300)
    base = (corners[..., 1] + corners[..., 0] + share * (corners[..., 2] - corners[..., 0])) / 2

    apex, at_apex = np.stack([corners[..., 0], corners[..., 2]]), np.stack([low, high])
    areas = np.stack([share, 1 - share]) * area
    rise = middle - at_apex
    rise[np.abs(rise) < 1e-200] = 1e-200
    kinks = np.array([*part.law.kinks, np.inf])[:, None, None, None]
    cuts = np.clip((kinks - at_apex) / rise, 0, 1)
    nodes, weights = (values[:, None, None, None, None] for values in _gauss(part.law.order))
    spans = np.diff(cuts, axis=0)
    along = cuts[:-1] + spans * nodes
    strips = part.law.stress(at_apex + rise * along) * along * (np.abs(spans) * weights)
    force, lever = 2 * areas * strips.sum((0, 1)), 2 * areas * (strips * along).sum((0, 1))
    moment = (force * apex + lever * (base - apex)).sum((0, 2))
    return np.column_stack([force.sum((0, 2)), moment.real, moment.imag])
