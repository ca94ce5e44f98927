"""One case is a random section with one analysis. It depends on its seed and number alone."""

import json
import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from validation.reference.laws import Array
from validation.reference.section import Section
from validation.reference.surface import Surface
from validation.sweep.sections import Model, random_model
from validation.sweep.variants import vary

KINDS = {"direction": 0.3, "held-axis": 0.12, "eccentricity": 0.13, "check": 0.13, "stress": 0.2, "curve": 0.12}
WIDE_KINDS = {kind: 0.7 * share for kind, share in KINDS.items()} | {"n-m": 0.12, "mx-my": 0.08, "limit-points": 0.1}


@dataclass(frozen=True)
class Case:
    kind: str
    traits: list[str]
    model: Model


def make_case(seed: int, number: int, wide: bool = False) -> Case:
    rng, kinds = np.random.default_rng([seed, number, 1] if wide else [seed, number]), WIDE_KINDS if wide else KINDS
    kind = str(rng.choice(list(kinds), p=list(kinds.values())))
    model, traits = random_model(rng, block=kind not in ("stress", "curve", "limit-points"))
    if wide:
        vary(rng, model, traits)
    surface = Surface(Section(model))
    analysis: Model
    if wide and kind in ("direction", "check") and (load := _in_dent(rng, surface, kind == "check")) is not None:
        analysis = {"type": "check", "loads": [{"name": "A", **_in_file_units(load)}]}
        if kind == "direction":
            analysis = {"type": "ultimate", "N": load[0] / 1e3, "angle": math.degrees(math.atan2(load[2], load[1]))}
        traits.append("aimed-at-a-dent")
    elif kind in ("n-m", "mx-my", "limit-points"):
        analysis = _diagram(rng, kind, model, surface)
    elif kind in ("direction", "held-axis", "curve"):
        axial, level = _axial(rng, surface)
        held = kind == "held-axis" or (kind == "curve" and rng.random() < 0.4)
        angle = 45.0 * rng.integers(8) if rng.random() < 0.4 else rng.uniform(-180, 360)
        if not held and rng.random() < 0.6:
            # Near a limit most directions have no answer, so aim at one that has.
            for _, mx, my in surface.section.forces(surface.with_axis(axial, math.radians(angle)))[:1]:
                angle = math.degrees(math.atan2(my, mx))
        analysis = {"type": "moment-curvature" if kind == "curve" else "ultimate", "N": axial / 1e3, "angle": angle}
        analysis |= {"hold": "neutral-axis"} if held else {}
        if kind == "curve" and rng.random() < 0.4:
            depth = np.ptp(surface.section.hull @ [0, math.cos(math.radians(angle)), math.sin(math.radians(angle))])
            analysis["curvatures"] = sorted(3.5 / depth * 10 ** rng.uniform(-1.5, 1, 3))
        traits.append(level)
    elif kind == "eccentricity":
        spread = rng.choice([0, 0.02, 0.3, 1, 3, 30], p=[0.05, 0.15, 0.25, 0.3, 0.15, 0.1])
        _, ey, ex = np.linalg.solve(surface.section.frame, [1, *(spread * rng.normal(size=2))])
        analysis = {"type": "ultimate", "eccentricity": [ex * (rng.random() > 0.2), ey]}
    elif kind == "check":
        analysis = {"type": "check", "loads": [{"name": "A", **_in_file_units(_load(rng, surface))}]}
    else:
        concrete = str(rng.choice(["cracked", "uncracked", "model"], p=[0.45, 0.1, 0.45]))
        analysis = {"type": "stress", "concrete": concrete, **_in_file_units(_load(rng, surface))}
        analysis |= {"modular_ratio": 15} if concrete != "model" and rng.random() < 0.3 else {}
    return Case(kind, traits, json.loads(json.dumps(model | {"analyses": [analysis]})))


def _diagram(rng: Generator, kind: str, model: Model, surface: Surface) -> Model:
    angle, axial = (
        90.0 * rng.integers(4) if rng.random() < 0.5 else rng.uniform(-180, 360),
        _axial(rng, surface)[0] / 1e3,
    )
    if kind == "n-m":
        return {"type": "interaction-nm", "angle": angle} | ({"axial": [axial]} if rng.random() < 0.4 else {})
    if kind == "mx-my":
        return {"type": "interaction-mm", "N": axial} | ({"points": 24} if rng.random() < 0.5 else {})
    for material in model["materials"].values():
        if "Ec" in material:
            material.setdefault("ft", 2.5)
    return {"type": "limit-points", "N": axial * rng.choice([1, 0.3]), "angle": angle, "adjust_cracking": False}


def _in_dent(rng: Generator, surface: Surface, on_ray: bool) -> Array | None:
    """Forces at which a growing load enters the surface, having left it before; None if a sample shows none."""
    points = np.column_stack([rng.uniform(0, 2 * math.pi, 200), rng.uniform(0.02, 2, 200)])
    here, turned, deeper = (
        surface.section.forces(surface.planes(points + step)) for step in ([0, 0], [1e-5, 0], [0, 1e-5])
    )
    growing = here if on_ray else here * [0, 1, 1]
    edges = np.stack([turned - here, deeper - here, growing], axis=1) @ surface.section.frame.T / surface.scale
    entering = np.flatnonzero(np.linalg.det(edges) < -1e-16)
    return here[entering[0]] if len(entering) and not surface.section.softens else None


def _axial(rng: Generator, surface: Surface) -> tuple[float, str]:
    level = str(rng.choice(["no-axial", "between", "near-tension", "near-squash"], p=[0.12, 0.52, 0.18, 0.18]))
    # One in five of those near a limit lies past it.
    margin = 10 ** rng.uniform(-4, -1) * rng.choice([1, -1], p=[0.8, 0.2])
    share = {"near-tension": margin, "near-squash": 1 - margin}.get(level, rng.random())
    return 0.0 if level == "no-axial" else surface.tension + share * surface.scale, level


def _load(rng: Generator, surface: Surface) -> Array:
    """A share of a failure load, or now and then a load with some components zero, or of any direction."""
    point = np.array([[rng.uniform(0, 2 * math.pi), rng.uniform(0.05, 2)]])
    share = rng.choice([10 ** rng.uniform(-3, -1), rng.uniform(0.1, 0.99), rng.uniform(0.9, 1.3)], p=[0.1, 0.7, 0.2])
    load = share * surface.section.forces(surface.planes(point))[0]
    if rng.random() < 0.2:
        load = np.linalg.solve(surface.section.frame, rng.normal(size=3)) * 0.1 * share * surface.scale
    return load * (rng.random(3) > 0.4) if rng.random() < 0.3 else load


def _in_file_units(load: Array) -> Model:
    return {"N": load[0] / 1e3, "Mx": load[1] / 1e6, "My": load[2] / 1e6}
