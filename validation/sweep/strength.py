"""Judges of ultimate states. An answer must be an equilibrium at failure, and the right one where there are several."""

import math

import numpy as np

from validation.reference.laws import Array
from validation.reference.paths import under_load
from validation.sweep.states import AGREEMENT, BALANCE, Trial, forces_of, require

_FINE = 4


def _line(trial: Trial) -> tuple[Array, Array]:
    angle = math.radians(trial.request["angle"])
    return np.array([trial.request["N"] * 1e3, 0, 0]), np.array([0, math.cos(angle), math.sin(angle)])


def _slack(trial: Trial) -> float:
    """How far apart two answers may be and still both be right.

    Where a bar displaces a stress block, the force jumps as the block's edge passes it, and there is an equilibrium on
    each side of the jump.
    """
    jumps = [
        trial.size(area * bars.displaced.stress(np.array([1.0]))[0] * place)
        for bars in trial.section.bars
        if bars.displaced and bars.displaced.kinks[0] > 0
        for area, place in zip(bars.areas, bars.places, strict=True)
    ]
    return AGREEMENT + 2 * max(jumps, default=0.0)


def _survives(trial: Trial, plane: Array) -> bool:
    """Whether a softening section crushes in ``plane``, under forces that it carries when loaded from zero.

    A softening law has several failure states on one line of forces, none of them the peak. Any is safe that the
    loading passes on its way up.
    """
    section = trial.section
    crushed = any((part.hull @ plane).max() > 0.999 * part.law.ultimate for part in section.concrete)
    if not (section.softens and crushed):
        return False
    reached = under_load(section, 0.999 * section.forces(plane[None])[0], trial.scale, steps=12)
    return reached is not None and section.reach(reached[None])[0] >= 1


def direction(trial: Trial) -> None:
    start, along = _line(trial)
    unit = trial.size(along)
    moments, _ = trial.surface.on_line(start, along, fineness=_FINE if trial.refused else 1)
    if trial.refused:
        # A moment against the direction asked for is no answer.
        require(not (moments * unit > _slack(trial)).any(), f"wrongly refused: M = {moments / 1e6} kN·m")
        return
    plane = trial.failure_plane(trial.result)
    moment = trial.result["M"] * 1e6
    trial.balance(forces_of(trial.result), start + moment * along, "axial force or direction")
    require(moment * unit >= -BALANCE, f"the moment points the other way: {moment / 1e6} kN·m")
    if not _governs(moment * unit, moments * unit, _slack(trial)):
        moments, _ = trial.surface.on_line(start, along, fineness=_FINE)
        right = _governs(moment * unit, moments * unit, _slack(trial)) or _survives(trial, plane)
        require(right, f"another failure governs: {moment / 1e6} of {moments / 1e6}")


def _governs(moment: float, moments: Array, slack: float) -> bool:
    """The first failure governs. Where the section cannot carry the axial force alone, one root comes before it."""
    earlier = moments[moments < moment - slack]
    if (moments < -slack).any():
        return not (earlier > slack).any()
    entered = (moments < moment - BALANCE).any() or not (moments > moment + slack).any()
    return entered and (not len(earlier) or np.ptp(earlier) <= slack)


def held_axis(trial: Trial) -> None:
    start, along = _line(trial)
    moments = trial.section.forces(trial.surface.with_axis(start[0], math.radians(trial.request["angle"]))) @ along
    if trial.refused:
        on_edge = abs(start[0] - trial.surface.tension) <= BALANCE * trial.scale
        require(on_edge or not len(moments), f"wrongly refused: M = {moments / 1e6} kN·m")
        return
    plane, forces = trial.failure_plane(trial.result), forces_of(trial.result)
    trial.balance(forces * [1, 0, 0], start, "axial force")
    require(np.hypot(*plane[1:]) - plane @ along <= 1e-12 * np.hypot(*plane[1:]), "the neutral axis has turned")
    trial.balance(trial.result["M"] * 1e6 * along, (forces @ along) * along, "M")
    beyond = (moments - forces @ along) * trial.size(along)
    require((beyond <= _slack(trial)).all(), f"not the outer: {trial.result['M']} of {moments / 1e6}")


def _on_ray(trial: Trial, ray: Array, fineness: int) -> Array:
    """The factors on ``ray`` that reach the surface. A section without steel has the origin itself on its surface."""
    factors, _ = trial.surface.on_line(np.zeros(3), ray, fineness=fineness)
    return factors[factors * trial.size(ray) > AGREEMENT]


def _require_first(trial: Trial, ray: Array, factor: float, plane: Array) -> None:
    factors = _on_ray(trial, ray, 1)
    first = ((factor - factors) * trial.size(ray) <= _slack(trial)).all()
    require(first or _survives(trial, plane), f"not the first failure on the ray: {factor} of {factors}")


def _require_none(trial: Trial, ray: Array) -> None:
    """A ray has no answer if it misses the surface, or if prestress alone breaks the section, so it starts outside."""
    factors = _on_ray(trial, ray, _FINE)
    if len(factors) and any(bars.prestrains.any() for bars in trial.section.bars):
        moments, _ = trial.surface.on_line(np.zeros(3), np.array([0.0, 1.0, 0.0]), fineness=_FINE)
        if not (moments > 0).any() or not (moments < 0).any():
            return
    require(not len(factors), f"wrongly refused: the ray meets the surface at {factors}")


def eccentricity(trial: Trial) -> None:
    ex, ey = trial.request["eccentricity"]
    ray = np.array([1.0, ey, ex]) * 1e3
    if trial.refused:
        _require_none(trial, ray)
        return
    plane = trial.failure_plane(trial.result)
    require(trial.result["N"] >= 0, "the force is a tension")
    trial.balance(forces_of(trial.result), trial.result["N"] * ray, "eccentricity")
    _require_first(trial, ray, trial.result["N"], plane)


def check(trial: Trial) -> None:
    load = forces_of(trial.request["loads"][0])
    (row,) = trial.result.get("loads", [{}])
    if row.get("utilisation") is None:
        trial.refused = True
        _require_none(trial, load if load.any() else np.array([1.0, 0.0, 0.0]))
    elif not load.any():
        require(row["utilisation"] == 0, f"no load, and a utilisation of {row['utilisation']}")
    else:
        stated = row["capacity"]["plane"]
        plane = np.array([stated["strain"], stated["curvature_x"] / 1e3, stated["curvature_y"] / 1e3])
        trial.require_failure(plane)
        trial.balance(trial.section.forces(plane[None])[0], load / row["utilisation"], "capacity")
        _require_first(trial, load, 1 / row["utilisation"], plane)
