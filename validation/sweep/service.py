"""Judges of the states before failure: stresses under a load, and points of the moment-curvature curve."""

import math

import numpy as np

from validation.reference.laws import Array, law_of, linear
from validation.reference.paths import bent, mechanism, under_load
from validation.reference.section import Section
from validation.sweep.states import AGREEMENT, BALANCE, Trial, forces_of, require

_PLANE = ("strain", "curvature_x", "curvature_y")


def _linear_section(trial: Trial) -> Section:
    materials, ratio = trial.model["materials"], trial.request.get("modular_ratio")
    laws = {name: linear(law_of(material).modulus) for name, material in materials.items() if "Ec" not in material}
    for name in materials.keys() - laws.keys():
        modulus = laws["s"].modulus / ratio if ratio else materials[name]["Ec"]
        laws[name] = linear(modulus, cracked=trial.request["concrete"] == "cracked")
    return Section(trial.model, laws)


def stress(trial: Trial) -> None:
    load, concrete = forces_of(trial.request), trial.request["concrete"]
    section = trial.section if concrete == "model" else _linear_section(trial)
    if not trial.refused:
        plane = trial.plane(trial.result, section)
        trial.balance(forces_of(trial.result), load, "load")
        require(section.reach(plane[None])[0] >= 1 - 1e-6, "past failure")
        if section.softens and (followed := under_load(section, load, trial.scale)) is not None:
            # Two planes are on one branch if the plane between them carries the load as well.
            trial.balance(section.forces((plane + followed)[None] / 2)[0], load, "off the loading path", AGREEMENT)
    elif concrete == "model":
        found = under_load(section, load, trial.scale, steps=12)
        require(found is None or section.reach(found[None])[0] < 1 + 1e-4, f"wrongly refused: plane {found}")
    else:
        require(concrete == "cracked" and mechanism(section, load) > -1e-4, "wrongly refused: an equilibrium exists")


def _followed(trial: Trial, curvatures: Array) -> Array:
    """The reference's planes at rising ``curvatures``, for as long as the section is intact."""
    angle, held = math.radians(trial.request["angle"]), "hold" in trial.request
    planes = bent(trial.section, trial.request["N"] * 1e3, angle, curvatures.tolist(), trial.scale, hold_axis=held)
    found = np.reshape(planes, (-1, 3))
    return found[np.logical_and.accumulate(trial.section.reach(found) > 1 + 1e-4)]


def _departure(trial: Trial, curvatures: Array, planes: Array, between: int = 0) -> float:
    """How far ``planes`` are from the reference's path, which takes ``between`` more steps on its way."""
    steps = np.union1d(curvatures, curvatures[-1] * np.geomspace(1e-2, 1, between))
    followed = _followed(trial, steps)
    followed = followed[np.isin(steps[: len(followed)], curvatures)]
    differences = trial.section.forces(followed) - trial.section.forces(planes[: len(followed)])
    return max(map(trial.size, differences), default=0.0)


def curve(trial: Trial) -> None:
    section, result, angle = trial.section, trial.result, math.radians(trial.request["angle"])
    along, across = np.array([[0, math.cos(angle), math.sin(angle)], [0, -math.sin(angle), math.cos(angle)]])
    if trial.refused:
        given = np.array(trial.request.get("curvatures", [])) / 1e3
        tried = given if len(given) else np.geomspace(1e-5, 0.1, 13) / np.ptp(section.hull @ along)
        moments = section.forces(_followed(trial, tried)) @ along
        useful = (np.abs(moments) if "hold" in trial.request else moments) * trial.size(along) > 10 * BALANCE
        useful |= len(given) > 0
        require(not useful.any(), f"wrongly refused: M = {moments / 1e6} kN·m")
        return

    columns = [result[key] for key in ("curvature", "M", "Mx", "My")] + [result["planes"][key] for key in _PLANE]
    table = np.array(columns, dtype=float).T * [1e-3, 1e6, 1e6, 1e6, 1, 1e-3, 1e-3]
    known = ~np.isnan(table[:, 1])
    curvatures, planes = table[known, 0], table[known, 4:]
    for (curvature, moment, mx, my), plane, forces in zip(
        table[known, :4], planes, section.forces(planes), strict=True
    ):
        trial.balance(np.array([trial.request["N"] * 1e3, mx, my]), forces, "forces of the stated strains")
        trial.balance(moment * along, (forces @ along) * along, "M")
        require(abs(plane @ along - curvature) <= 1e-9 * np.hypot(*plane[1:]), "another curvature")
        if "hold" in trial.request:
            require(abs(plane @ across) <= 1e-9 * curvature + 1e-20, "the neutral axis has turned")
        else:
            trial.balance((forces @ across) * across, np.zeros(3), "the moment has turned")
    reach = section.reach(planes)
    require((reach >= 1 - 1e-5).all(), "past failure")

    # Without softening the energy is convex, so an equilibrium is the equilibrium.
    if section.softens and len(planes):
        some = np.unique(np.searchsorted(curvatures, curvatures[-1] * np.array([0.2, 0.45, 0.7, 0.9])))
        # Long steps can themselves land on another branch, so a difference is looked at again in short ones.
        if _departure(trial, curvatures[some], planes[some]) > AGREEMENT:
            departure = _departure(trial, curvatures, planes, between=150)
            require(departure <= AGREEMENT, f"off the loading path by {departure:.1e}")
    if not known.all():
        trial.refused = not known.any()
        first = int(known.argmin())
        require(len(_followed(trial, table[: first + 1, 0])) <= first, f"no answer at point {first}, which is intact")
    elif "curvatures" not in trial.request and reach[-1] > 1 + 1e-4:
        require(section.softens, "the curve stops short of failure")
        onward = curvatures[-1] * np.array([0.3, 0.6, 0.9, 0.98, 1.02, 1.05])
        require(len(_followed(trial, onward)) < len(onward), "the curve stops where the path goes on")
