"""What the wide sweep adds to a random section: symmetry, steel regions, and laws that crack, spall or fade."""

import math

import shapely
from numpy.random import Generator
from shapely import affinity

from validation.sweep.sections import Model, region_of

VARIANTS = ("plain", "symmetric", "steel-region", "tension", "confined", "hillerborg")


def vary(rng: Generator, model: Model, traits: list[str]) -> None:
    """Change ``model`` by one of the variants, where it suits the section, and name it in ``traits``."""
    variant, section = str(rng.choice(VARIANTS, p=[0.25, 0.15, 0.15, 0.15, 0.2, 0.1])), model["section"]
    polygons = [shapely.Polygon(region["outline"], region["holes"]) for region in section["regions"]]
    if variant == "symmetric":
        _mirror(rng, section, polygons)
        traits[0] = "mirrored"
    elif variant == "steel-region":
        _add_steel(rng, section, polygons)
    elif variant == "plain" or "block" in traits or not section["bars"]:
        return
    elif variant == "confined":
        _confine(rng, model, polygons[0])
        traits[1] = model["materials"]["core"]["type"]
    else:
        # Bars that displace such concrete are spread over a jump by a rule of the solver's own.
        section.pop("bars_displace_concrete", None)
        traits[:] = [trait for trait in traits if trait != "displaced"]
        for name, law in model["materials"].items():
            if "Ec" in law and variant == "tension":
                law |= {"tension": True, "ft": rng.uniform(1.5, 4)}
            elif "Ec" in law:
                fading = {"type": "hillerborg", "fc": _strength(law), "w": 10 ** rng.uniform(-0.7, 0.7)}
                model["materials"][name], traits[1] = fading | {"eps0": 0.002, "Ec": law["Ec"]}, "fading"
    traits.append(variant)


def _strength(law: Model) -> float:
    return (law["Ec"] / 4700) ** 2


def _mirror(rng: Generator, section: Model, polygons: list[shapely.Polygon]) -> None:
    """A rectangle, T or I of the same size, with its bars in pairs or, as in a textbook, on its axis."""
    _, bottom, _, top = shapely.union_all(polygons).bounds
    web, upper, lower = rng.choice([1, rng.uniform(0.1, 0.5)]), *rng.uniform(0.05, 0.3, 2)
    parts = [shapely.box(-web, 0, web, 1), shapely.box(-1, 1 - upper, 1, 1)]
    parts += [shapely.box(-0.8, 0, 0.8, lower)] * int(rng.integers(2))
    area = sum(polygon.area for polygon in polygons)
    figure = shapely.union_all(parts).simplify(0)
    half = area / (top - bottom) / figure.area
    section["regions"] = [region_of("c0", affinity.scale(figure, half, top - bottom, origin=(0, 0)))]
    section.pop("reference", None)
    offset, bars = rng.choice([0, 0.8 * web * half]), []
    for bar in section["bars"]:
        height = (0.04 + 0.92 * (bar["y"] - bottom) / (top - bottom)) * (top - bottom)
        halved = {key: bar[key] / 2 for key in ("area", "prestress") if key in bar}
        bars += [bar | halved | {"x": x, "y": height} for x in (-offset, offset)]
    section["bars"] = bars


def _add_steel(rng: Generator, section: Model, polygons: list[shapely.Polygon]) -> None:
    """A block of steel encased in the concrete, or a plate beside it."""
    circle = shapely.maximum_inscribed_circle(polygons[0])
    (x, y), half = circle.coords[0], circle.length * rng.uniform(0.1, 0.6, 2)
    shape = shapely.box(x - half[0], y - half[1], x + half[0], y + half[1])
    if embedded := bool(rng.random() < 0.6):
        section["bars"] = [bar for bar in section["bars"] if shape.distance(shapely.Point(bar["x"], bar["y"])) > 1]
    else:
        left, bottom, right, top = shapely.union_all(polygons).bounds
        thickness = sum(polygon.area for polygon in polygons) * 10 ** rng.uniform(-2.5, -1.2) / (right - left)
        gap = 1e-3 * (top - bottom)
        shape = shapely.box(left, bottom - gap - thickness, right, bottom - gap)
    section["regions"].append(region_of("s", shape) | {"embedded": embedded})


def _confine(rng: Generator, model: Model, polygon: shapely.Polygon) -> None:
    """A core and a cover that spalls, with laws such as hoops give them."""
    section, plain = model["section"], model["materials"]["c0"]
    inset = polygon.buffer(-shapely.maximum_inscribed_circle(polygon).length * rng.uniform(0.05, 0.3), join_style=2)
    core = max(shapely.get_parts(inset), key=lambda part: part.area)
    fc, gain = _strength(plain), rng.uniform(1.05, 1.6)
    common = {"Ec": max(plain["Ec"], 600 * fc)}
    peak = {"fc": gain * fc, "eps0": 0.002 * (1 + 5 * (gain - 1))}
    held = any(core.contains(shapely.Point(bar["x"], bar["y"])) for bar in section["bars"])
    if rng.random() < 0.5:
        slope = gain * fc / math.exp(rng.uniform(math.log(0.003), math.log(0.03)))
        laws = {"type": "hoshikuma", **peak, "Edes": slope}, {"type": "hoshikuma", "fc": fc, "Edes": fc / 0.004}
        limit = "bars" if held else "edge"
    else:
        ultimate = peak["eps0"] * rng.uniform(1.5, 4)
        laws = {"type": "mander", **peak, "eps_cu": ultimate}, {"type": "mander", "fc": fc, "eps_spall": 0.006}
        limit = "edge"
    model["materials"] |= {"core": laws[0] | common, "c0": laws[1] | common}
    section["regions"][0]["limit"] = "none"
    section["regions"].append(region_of("core", core) | {"embedded": True, "limit": limit})
