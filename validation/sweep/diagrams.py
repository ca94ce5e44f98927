"""Judges of the interaction diagrams and of the limit points, each of which holds many states."""

import math
from typing import Any

import numpy as np

import rcsolver
from validation.reference.laws import Array, law_of, linear
from validation.reference.section import Section
from validation.sweep import strength
from validation.sweep.states import AGREEMENT, BALANCE, Fault, Trial, forces_of, planes_of, require

_SAMPLES = 4
"""So many points of a loop are looked for on the reference's surface."""


def _along(degrees: float) -> Array:
    return np.array([0, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])


def _plane_at(trial: Trial, start: Array, along: Array, distance: float) -> Array | None:
    """The reference's failure plane at that distance along a line of forces."""
    for fineness in (1, strength.FINE):
        distances, planes = trial.surface.on_line(start, along, fineness=fineness)
        misses = np.abs(distances - distance) * trial.size(along)
        if (misses <= strength.slack(trial)).any():
            return planes[misses.argmin()]
    return None


def _require_level(trial: Trial, axial: float, along: Array, moment: float) -> None:
    start = np.array([axial, 0, 0])
    plane = _plane_at(trial, start, along, moment)
    if plane is None:
        raise Fault(f"not on the surface: {moment / 1e6} kN·m under {axial / 1e3} kN")
    strength.require_capacity(trial, start, along, moment, plane)


def nm(trial: Trial) -> None:
    result, along = trial.result, _along(trial.request["angle"])
    if trial.refused:
        strength.require_no_ray(trial, np.array([1.0, 0.0, 0.0]))
        return
    ends = np.array([result["N_min"], result["N_max"]]) * 1e3 - (trial.surface.tension, trial.surface.squash)
    # Softening concrete carries most with a little curvature.
    ends[1] = min(ends[1], 0) if trial.section.softens else ends[1]
    require(np.abs(ends).max() <= BALANCE * trial.scale, f"the axial range is off by {ends / 1e3} kN")
    if "axial" not in trial.request:
        _loop(trial, along)
        return
    for axial, *moments in zip(trial.request["axial"], result["positive"], result["negative"], strict=True):
        for sign, moment in zip((1, -1), moments, strict=True):
            if moment is None:
                strength.require_no_moment(trial, np.array([axial * 1e3, 0, 0]), sign * along)
            else:
                _require_level(trial, axial * 1e3, sign * along, sign * moment * 1e6)


def _loop(trial: Trial, along: Array) -> None:
    """A point of the loop is the first failure on its ray from zero load, or else under its own axial force."""
    axial, moment = np.array(trial.result["N"]) * 1e3, np.array(trial.result["M"]) * 1e6
    require(axial.max() <= trial.result["N_max"] * 1e3 + BALANCE * trial.scale, "the loop passes N_max")
    require((axial[0], moment[0]) == (axial[-1], moment[-1]), "the loop is open")
    # The tips may be plateaus, on which the reference's search cannot converge.
    inner = np.abs(axial[:, None] - (trial.surface.tension, trial.surface.squash)).min(axis=1) > 1e-3 * trial.scale
    rows = np.flatnonzero(inner & (np.abs(moment) * trial.size(along) > AGREEMENT))
    for row in rows[np.linspace(0, len(rows) - 1, _SAMPLES + 1, dtype=int)[:-1]] if len(rows) else ():
        ray = np.array([axial[row], 0, 0]) + moment[row] * along
        try:
            plane = _plane_at(trial, np.zeros(3), ray, 1.0)
            strength.require_first(trial, ray, 1.0, _stated_plane(trial, ray) if plane is None else plane)
        except Fault:
            # The loop runs down its positive side, and up its negative one.
            sign = 1 if row <= axial.argmin() else -1
            _require_level(trial, axial[row], sign * along, sign * moment[row])


def _stated_plane(trial: Trial, forces: Array) -> Array:
    """Where the reference's search finds no failure plane with these forces, it verifies the one of ``check``."""
    load = dict(zip(("N", "Mx", "My"), (forces / [1e3, 1e6, 1e6]).tolist(), strict=True))
    (result,) = rcsolver.run(trial.model | {"analyses": [{"type": "check", "loads": [load]}]})["results"]
    require(capacity := result["loads"][0]["capacity"], "not on the surface")
    (plane,) = planes_of(capacity["plane"])
    trial.require_failure(plane)
    trial.balance(trial.section.forces(plane[None])[0], forces, "not on the surface")
    return plane


def mx_my(trial: Trial) -> None:
    axial, result, section = trial.request["N"] * 1e3, trial.result, trial.section
    if trial.refused:
        on_edge = abs(axial - trial.surface.tension) <= BALANCE * trial.scale
        closed = all(len(trial.surface.with_axis(axial, math.radians(angle))) for angle in range(0, 360, 5))
        require(on_edge or not closed, "wrongly refused: there is a state at every angle")
        return
    planes = planes_of(result["planes"])
    for plane, forces, mx, my in zip(planes, section.forces(planes), result["Mx"], result["My"], strict=True):
        trial.require_failure(plane)
        trial.balance(np.array([axial, mx * 1e6, my * 1e6]), forces, "forces of the stated strains")
    angles = np.arctan2(planes[:, 2], planes[:, 1])
    if points := trial.request.get("points"):
        turned = np.angle(np.exp(1j * (angles - 2 * math.pi * np.arange(points) / points)))
        require(np.abs(turned).max() <= 1e-9, "the neutral axis is not at equal steps")
    require(abs(np.angle(np.exp(1j * (np.roll(angles, -1) - angles))).sum() - 2 * math.pi) < 1e-6, "not once round")
    for row in range(0, len(planes), -(-len(planes) // _SAMPLES)):
        strength.require_outer(trial, axial, angles[row], section.forces(planes[row][None])[0])


def limit_points(trial: Trial) -> None:
    start, along = np.array([trial.request["N"] * 1e3, 0, 0]), _along(trial.request["angle"])
    if trial.refused:
        try:
            strength.require_no_moment(trial, start, along)
        except Fault:
            strength.require_no_moment(trial, start, -along)
        return
    unstable = any(warning["code"] == "instability" for warning in trial.result["warnings"])
    for sign, side in ((1, trial.result["positive"]), (-1, trial.result["negative"])):
        for name in ("yield", "ultimate", "balanced"):
            if state := side[name]:
                axial = np.array([state["N"] * 1e3, 0, 0]) if name == "balanced" else start
                trial.balance(forces_of(state), axial + state["M"] * 1e6 * along, f"{name}: axial force or direction")
                plane = trial.plane(state)
                require(trial.section.reach(plane[None])[0] >= 1 - 1e-5, f"{name}: past failure")
                yielding = trial.section.yielding(plane)
                require(name == "ultimate" or abs(yielding - 1) <= 1e-6, f"{name}: steel at {yielding} of its yield")
        if side["balanced"]:
            trial.failure_plane(side["balanced"])
        if not unstable:
            plane = trial.failure_plane(side["ultimate"])
            strength.require_capacity(trial, start, sign * along, sign * side["ultimate"]["M"] * 1e6, plane)
            yielded = trial.section.yielding(plane) > 1 + 1e-6
            require(not yielded or side["failure_mode"] == "tension", "the steel has yielded at failure")
        if side["cracking"]:
            _require_cracking(trial, side["cracking"], start, along)


def _require_cracking(trial: Trial, state: dict[str, Any], start: Array, along: Array) -> None:
    """The uncracked elastic section, with its forces about the stated centroid, has one fibre at its strength."""
    materials = trial.model["materials"]
    laws = {name: linear(material.get("Ec") or law_of(material).modulus) for name, material in materials.items()}
    section = Section(trial.model, laws)
    plane = planes_of(state["plane"])[0]
    forces, (x, y) = section.forces(plane[None])[0], trial.result["cracking_centroid"] - section.origin
    trial.balance(forces - forces[0] * np.array([0, y, x]), start + state["M"] * 1e6 * along, "cracking")
    shares = [
        -(part.hull @ plane).min() * part.law.modulus / materials[part.material]["ft"] for part in section.concrete
    ]
    require(abs(max(shares) - 1) <= 1e-6, f"cracking: the concrete is at {max(shares)} of its tensile strength")
