"""Random sections, as model files. Sizes are in mm."""

import math
from typing import Any

import numpy as np
import shapely
from numpy.random import Generator
from shapely import affinity

Model = dict[str, Any]

FIGURES = ("rectangle", "convex", "concave", "flanged", "hollow", "thin", "composite")
LAWS = ("parabola", "power", "falling", "piecewise", "block")
STEELS = ("reinforced", "one-sided", "single-bar", "prestressed", "unreinforced")


def random_model(rng: Generator, *, block: bool) -> tuple[Model, list[str]]:
    """A model without analyses, and the names of its traits. ``block`` allows the stress block."""
    figure = str(rng.choice(FIGURES))
    law = str(rng.choice(LAWS, p=[0.45, 0.1, 0.15, 0.15, 0.15] if block else [0.5, 0.1, 0.2, 0.2, 0]))
    steel = str(rng.choice(STEELS, p=[0.4, 0.17, 0.08, 0.23, 0.12]))
    polygons = _placed(rng, _figure(rng, figure))
    strengths = rng.uniform(18, 70, len(polygons))
    materials = {f"c{index}": _concrete(rng, law, fc) for index, fc in enumerate(strengths)}
    materials |= {"s": _steel(rng), "p": _tendon(rng)}
    regions = [region_of(f"c{index}", part) for index, part in enumerate(polygons)]
    bars = _bars(rng, steel, polygons, strengths.min(), materials["p"]["fpu"])
    section: Model = {"regions": regions, "bars": bars}
    traits = [figure, law, steel]
    if bars and rng.random() < 0.3:
        section["bars_displace_concrete"] = True
        traits.append("displaced")
    if rng.random() < 0.1:
        section["reference"] = _spots(rng, polygons[0].envelope, 1)[0].tolist()
        traits.append("moved-reference")
    return {"format": "rcsolver/1", "materials": materials, "section": section}, traits


def region_of(material: str, polygon: shapely.Polygon) -> Model:
    holes = [_ring(hole) for hole in polygon.interiors]
    return {"material": material, "outline": _ring(polygon.exterior), "holes": holes}


def _ring(ring: shapely.LinearRing) -> list[list[float]]:
    return shapely.get_coordinates(ring)[:-1].tolist()


def _star(rng: Generator, corners: int | np.integer, least: float) -> shapely.Polygon:
    turns = (np.arange(corners) + rng.uniform(-0.35, 0.35, corners)) * 2 * math.pi / corners
    radii = rng.uniform(least, 1, corners) / 2
    return shapely.Polygon(np.column_stack([radii * np.cos(turns), radii * np.sin(turns)]))


def _flanged(rng: Generator, web: float, flange: float) -> shapely.Polygon:
    """A T, L, I, channel or Z."""
    left = rng.choice([0, (1 - web) / 2])
    parts = [shapely.box(left, 0, left + web, 1), shapely.box(0, 1 - flange, 1, 1)]
    foot = rng.choice([0, 0, 1, -1]) * rng.uniform(0.7, 1)
    if foot:
        parts.append(shapely.box(0 if foot > 0 else left + foot, 0, foot if foot > 0 else left + web, flange))
    return shapely.union_all(parts).simplify(0)


def _figure(rng: Generator, figure: str) -> list[shapely.Polygon]:
    """About one unit across."""
    match figure:
        case "rectangle":
            return [shapely.box(0, 0, 1, 1)]
        case "convex":
            return [_star(rng, rng.integers(4, 11), 0.7).convex_hull]
        case "concave":
            return [_star(rng, rng.integers(5, 13), 0.25)]
        case "flanged":
            return [_flanged(rng, *rng.uniform(0.12, 0.45, 2))]
        case "hollow" if rng.random() < 0.5:
            outline = _star(rng, rng.integers(5, 9), 0.8)
            share = rng.uniform(0.4, 0.92)
            return [outline.difference(affinity.scale(outline, share, share, origin=(0, 0)))]
        case "hollow":
            cells, wall = rng.integers(1, 3), rng.uniform(0.04, 0.2)
            pitch = (1 - wall) / cells
            voids = [shapely.box(i * pitch + wall, wall, (i + 1) * pitch, 1 - wall) for i in range(cells)]
            return [shapely.box(0, 0, 1, 1).difference(shapely.union_all(voids))]
        case "thin" if rng.random() < 0.5:
            return [shapely.box(0, 0, 1, 1 / rng.uniform(10, 40))]
        case "thin":
            return [_flanged(rng, *rng.uniform(0.02, 0.06, 2))]
    web, slab = rng.uniform(0.15, 0.5), rng.uniform(0.1, 0.3)
    left = rng.uniform(0, 1 - web)
    return [shapely.box(left, 0, left + web, 1 - slab), shapely.box(0, 1 - slab, 1, 1)]


def _placed(rng: Generator, polygons: list[shapely.Polygon]) -> list[shapely.Polygon]:
    size = math.exp(rng.uniform(math.log(200), math.log(8000)))
    turn = rng.uniform(0, 360) if rng.random() < 0.35 else 90 * rng.integers(4)
    stretch, shift = math.exp(rng.uniform(-0.5, 0.5)), rng.choice([0, 0, 1e3, 1e5]) * rng.uniform(-1, 1, 2)
    stretched = (affinity.scale(part, size * stretch, size / stretch, origin=(0, 0)) for part in polygons)
    return [affinity.translate(affinity.rotate(part, turn, origin=(0, 0)), *shift) for part in stretched]


def _concrete(rng: Generator, law: str, fc: float) -> Model:
    common = {"fc": fc, "eps_cu": rng.choice([0.0035, 0.003, rng.uniform(0.0025, 0.005)]), "Ec": 4700 * math.sqrt(fc)}
    match law:
        case "power":
            return {"type": "parabola-rectangle", "n": rng.uniform(1.4, 2), **common}
        case "falling":
            return {"type": "parabola-falling", "drop": rng.uniform(0.05, 0.6), **common}
        case "block":
            return {"type": "stress-block", "beta": rng.uniform(0.65, 0.85), **common}
        case "piecewise":
            last = [common["eps_cu"], fc * rng.choice([1, rng.uniform(0.5, 1)])]
            points = [[0, 0], [rng.uniform(0.0005, 0.001), 0.6 * fc], [rng.uniform(0.0018, 0.0023), fc], last]
            return {"type": "piecewise-concrete", "points": points, "Ec": common["Ec"]}
    return {"type": "parabola-rectangle", **common}


def _steel(rng: Generator) -> Model:
    fy, pick = float(rng.choice([235, 295, 345, 490, 685, 980])), rng.random()
    if pick < 0.6:
        return {"type": "elastic-plastic", "fy": fy}
    if pick < 0.8:
        return {"type": "elastic-plastic", "fy": fy, "eps_su": rng.uniform(0.01, 0.05)}
    hardening = {"eps_sh": rng.uniform(0.006, 0.02), "fu": fy * rng.uniform(1.05, 1.5)}
    return {"type": "trilinear", "fy": fy, "eps_su": rng.uniform(0.03, 0.15), **hardening}


def _tendon(rng: Generator) -> Model:
    return {"type": str(rng.choice(["tendon-trilinear", "tendon-bilinear"])), "fpu": rng.uniform(1050, 1900)}


def _spots(rng: Generator, polygon: shapely.Polygon, count: int) -> np.ndarray:
    """Points spread evenly over a polygon."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(polygon))
    chosen = rng.choice(triangles, count, p=shapely.area(triangles) / shapely.area(triangles).sum())
    corners = shapely.get_coordinates(chosen).reshape(-1, 4, 2)[:, :3]
    return np.einsum("pc,pcd->pd", rng.dirichlet([1.5, 1.5, 1.5], count), corners)


def _bars(rng: Generator, steel: str, polygons: list[shapely.Polygon], fc: float, fpu: float) -> list[Model]:
    area = sum(part.area for part in polygons)
    counts = {"unreinforced": 0, "single-bar": 1, "prestressed": rng.choice([0, 4, 8])}
    count = counts.get(steel, rng.integers(2, 17))
    spots = np.concatenate([_spots(rng, part, 60) for part in polygons])
    rng.shuffle(spots)
    if steel == "one-sided":
        spots = spots[np.argsort(spots @ rng.normal(size=2))]
    ratio = math.exp(rng.uniform(math.log(0.001), math.log(0.06)))
    areas = ratio * area * rng.dirichlet(np.full(count, 5.0)) if count else np.zeros(0)
    bars = [{"material": "s", "x": x, "y": y, "area": each} for (x, y), each in zip(spots, areas, strict=False)]
    if steel == "prestressed":
        tendons = rng.integers(1, 5)
        force = rng.uniform(0.03, 0.25) * fc * area / tendons
        each = force / (rng.uniform(0.4, 0.75) * fpu)
        bars += [{"material": "p", "x": x, "y": y, "area": each, "prestress": force / 1e3} for x, y in spots[-tendons:]]
    return bars
