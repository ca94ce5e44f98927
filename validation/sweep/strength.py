"""Judges of ultimate states. An answer must be an equilibrium at failure, and the right one where there are several."""

import math

import numpy as np

from validation.reference.laws import Array
from validation.reference.paths import under_load
from validation.sweep.states import AGREEMENT, BALANCE, Trial, forces_of, planes_of, require

FINE = 4


def _line(trial: Trial) -> tuple[Array, Array]:
    angle = math.radians(trial.request["angle"])
    return np.array([trial.request["N"] * 1e3, 0, 0]), np.array([0, math.cos(angle), math.sin(angle)])


def slack(trial: Trial) -> float:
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


def _survives(trial: Trial, plane: Array, outermost: bool) -> bool:
    """Whether a softening section fails in ``plane`` under forces that it carries when loaded from zero.

    A softening law has several failure states on one line of forces, none of them the peak. Any is safe that the
    loading passes on its way up. Steel breaks before the peak, so such a state must be the ``outermost``.
    """
    section = trial.section
    if not (section.softens and (outermost or section.crushing(plane[None])[0] > 0.999)):
        return False
    reached = under_load(section, 0.999 * section.forces(plane[None])[0], trial.scale, steps=12)
    return reached is not None and section.reach(reached[None])[0] >= 1


def direction(trial: Trial) -> None:
    start, along = _line(trial)
    if trial.refused:
        require_no_moment(trial, start, along)
        return
    plane = trial.failure_plane(trial.result)
    moment = trial.result["M"] * 1e6
    trial.balance(forces_of(trial.result), start + moment * along, "axial force or direction")
    require(moment * trial.size(along) >= -BALANCE, f"the moment points the other way: {moment / 1e6} kN·m")
    require_capacity(trial, start, along, moment, plane)


def require_no_moment(trial: Trial, start: Array, along: Array) -> None:
    """A moment against the direction asked for is no answer."""
    moments, _ = trial.surface.on_line(start, along, fineness=FINE)
    require(not (moments * trial.size(along) > slack(trial)).any(), f"wrongly refused: M = {moments / 1e6} kN·m")


def require_capacity(trial: Trial, start: Array, along: Array, moment: float, plane: Array) -> None:
    unit = trial.size(along)
    for fineness in (1, FINE):
        moments, _ = trial.surface.on_line(start, along, fineness=fineness)
        if _governs(moment * unit, moments * unit, slack(trial)):
            return
    # A short stretch inside the surface may show as one root. It is the capacity if a little more moment fails.
    if moment <= moments.min() + BALANCE / unit:
        beyond = under_load(trial.section, start + (moment + AGREEMENT / unit) * along, trial.scale, steps=12)
        if beyond is not None and trial.section.reach(beyond[None])[0] < 1:
            return
    outermost = ((moments - moment) * unit <= slack(trial)).all()
    require(
        _survives(trial, plane, outermost), f"another failure governs: {moment / 1e6} of {_distinct(moments / 1e6)}"
    )


def _distinct(values: Array) -> list[str]:
    return list(dict.fromkeys(f"{value:.6g}" for value in values))


def _governs(moment: float, moments: Array, slack: float) -> bool:
    """The first failure governs. Where the section cannot carry the axial force alone, one root comes before it."""
    earlier = moments[moments < moment - slack]
    if moment > 0 and (moments < -slack).any():
        return not (earlier > slack).any()
    entered = (moments < moment - BALANCE).any() or not (moments > moment + slack).any()
    return entered and (moment <= 0 or not len(earlier) or np.ptp(earlier) <= slack)


def held_axis(trial: Trial) -> None:
    start, along = _line(trial)
    angle = math.radians(trial.request["angle"])
    if trial.refused:
        moments = trial.section.forces(trial.surface.with_axis(start[0], angle)) @ along
        on_edge = abs(start[0] - trial.surface.tension) <= BALANCE * trial.scale
        require(on_edge or not len(moments), f"wrongly refused: M = {moments / 1e6} kN·m")
        return
    plane, forces = trial.failure_plane(trial.result), forces_of(trial.result)
    trial.balance(forces * [1, 0, 0], start, "axial force")
    require(np.hypot(*plane[1:]) - plane @ along <= 1e-12 * np.hypot(*plane[1:]), "the neutral axis has turned")
    trial.balance(trial.result["M"] * 1e6 * along, (forces @ along) * along, "M")
    require_outer(trial, start[0], angle, forces)


def require_outer(trial: Trial, axial: float, angle: float, forces: Array) -> None:
    """Of the states with the neutral axis at ``angle``, that with ``forces`` has the greatest moment about it."""
    along = np.array([0, math.cos(angle), math.sin(angle)])
    moments = trial.section.forces(trial.surface.with_axis(axial, angle)) @ along
    beyond = (moments - forces @ along) * trial.size(along)
    require((beyond <= slack(trial)).all(), f"not the outer: {forces @ along / 1e6} of {moments / 1e6}")


def _on_ray(trial: Trial, ray: Array, fineness: int) -> Array:
    """The factors on ``ray`` that reach the surface. A section without steel has the origin itself on its surface."""
    factors, _ = trial.surface.on_line(np.zeros(3), ray, fineness=fineness)
    return factors[factors * trial.size(ray) > AGREEMENT]


def require_first(trial: Trial, ray: Array, factor: float, plane: Array) -> None:
    factors = _on_ray(trial, ray, 1)
    first = ((factor - factors) * trial.size(ray) <= slack(trial)).all()
    outermost = ((factors - factor) * trial.size(ray) <= slack(trial)).all()
    require(
        first or _survives(trial, plane, outermost),
        f"not the first failure on the ray: {factor} of {_distinct(factors)}",
    )


def require_no_ray(trial: Trial, ray: Array) -> None:
    """A ray has no answer if it misses the surface, or if prestress alone breaks the section, so it starts outside."""
    factors = _on_ray(trial, ray, FINE)
    if len(factors) and any(bars.prestrains.any() for bars in trial.section.bars):
        moments, _ = trial.surface.on_line(np.zeros(3), np.array([0.0, 1.0, 0.0]), fineness=FINE)
        if not (moments > 0).any() or not (moments < 0).any():
            return
    require(not len(factors), f"wrongly refused: the ray meets the surface at {factors}")


def eccentricity(trial: Trial) -> None:
    ex, ey = trial.request["eccentricity"]
    ray = np.array([1.0, ey, ex]) * 1e3
    if trial.refused:
        require_no_ray(trial, ray)
        return
    plane = trial.failure_plane(trial.result)
    require(trial.result["N"] >= 0, "the force is a tension")
    trial.balance(forces_of(trial.result), trial.result["N"] * ray, "eccentricity")
    require_first(trial, ray, trial.result["N"], plane)


def check(trial: Trial) -> None:
    load = forces_of(trial.request["loads"][0])
    (row,) = trial.result.get("loads", [{}])
    if row.get("utilisation") is None:
        trial.refused = True
        require_no_ray(trial, load if load.any() else np.array([1.0, 0.0, 0.0]))
    elif not load.any():
        require(row["utilisation"] == 0, f"no load, and a utilisation of {row['utilisation']}")
    else:
        (plane,) = planes_of(row["capacity"]["plane"])
        trial.require_failure(plane)
        trial.balance(trial.section.forces(plane[None])[0], load / row["utilisation"], "capacity")
        require_first(trial, load, 1 / row["utilisation"], plane)
