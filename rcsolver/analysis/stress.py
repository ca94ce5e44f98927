"""Stresses under service loads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rcsolver.analysis import guards
from rcsolver.arrays import Array
from rcsolver.engine.body import Body
from rcsolver.engine.elastic import linearised
from rcsolver.engine.equilibrium import under_loads
from rcsolver.engine.section import Section
from rcsolver.engine.state import State
from rcsolver.engine.surface import Surface
from rcsolver.errors import AnalysisError, InputError, Notice
from rcsolver.fields import LARGEST, SMALLEST
from rcsolver.materials.base import Steel
from rcsolver.messages import Message

ConcreteModel = Literal["cracked", "uncracked", "model"]
CONCRETE_MODELS: tuple[ConcreteModel, ...] = ("cracked", "uncracked", "model")


@dataclass(frozen=True, kw_only=True)
class Stress(State):
    """Its ``section`` has the laws that were used. ``moment`` and ``curvature`` are along the moment."""

    stiffness: float | None
    """dM/dφ under constant N, in N·mm²: for a cracked section, Ec times its inertia. None if it has none."""
    warnings: tuple[Notice, ...] = ()

    @property
    def modulus(self) -> float:
        """That of the (first) concrete, as it was used."""
        return self.section.concrete[0][1].modulus

    @property
    def steel_stresses(self) -> Array:
        """In the bars without prestress, and at the corners of steel regions."""
        shapes = [
            law.stress(self.strain_at(patch.hull))
            for patch in self.section.patches
            if isinstance(law := patch.region.material, Steel)
        ]
        return np.concatenate((self.bar_stresses[self.section.prestrains == 0], *shapes))

    def ratios(
        self,
        concrete: float | None = None,
        steel: float | None = None,
        tendon: float | None = None,
        concrete_tension: float | None = None,
    ) -> dict[str, float]:
        """The greatest stress of each kind over its allowable value, for those that are given."""
        greatest = {
            "concrete": (self.concrete_stress_max, concrete),
            "concrete_tension": (-self.concrete_stress_min, concrete_tension),
            "steel": (np.abs(self.steel_stresses).max(initial=0), steel),
            "tendon": (np.abs(self.bar_stresses[self.section.prestrains > 0]).max(initial=0), tendon),
        }
        for kind, (_, allowed) in greatest.items():
            if allowed is not None:
                guards.check_range(kind, allowed, SMALLEST, LARGEST)
        return {kind: max(0.0, float(value)) / allowed for kind, (value, allowed) in greatest.items() if allowed}


def service_section(
    section: Section, concrete: ConcreteModel = "cracked", modular_ratio: float | None = None, creep: float = 0.0
) -> Section:
    """The section with the laws that ``stress`` uses. A modular ratio sets Ec from the Es of the first plain bar."""
    check_options(concrete, modular_ratio, creep)
    if concrete == "model":
        guards.require_path(section)
        return section
    modulus = None
    if modular_ratio:
        shapes = [region.material.modulus for region in section.regions if region.material.family == "steel"]
        modulus = [*section.bar_moduli[section.prestrains == 0], *shapes, *section.bar_moduli, 200e3][0] / modular_ratio
    return linearised(section, tension=concrete == "uncracked", modulus=modulus, creep=creep)


def check_options(concrete: ConcreteModel, modular_ratio: float | None, creep: float) -> None:
    guards.check_choice("concrete", concrete, CONCRETE_MODELS)
    guards.check_range("creep", creep, 0, 20)
    if modular_ratio is not None:
        guards.check_range("modular_ratio", modular_ratio, 0.1, 1000)
    if concrete == "model" and (modular_ratio or creep):
        raise InputError("modular_ratio" if modular_ratio else "creep", Message("analyses.linear-only"))


def stress(
    section: Section,
    axial: float = 0.0,
    moment_x: float = 0.0,
    moment_y: float = 0.0,
    *,
    concrete: ConcreteModel = "cracked",
    modular_ratio: float | None = None,
    creep: float = 0.0,
) -> Stress:
    """``cracked`` and ``uncracked`` are linear in all materials; ``creep`` divides Ec by 1 + creep."""
    guards.check_numbers(axial=axial, moment_x=moment_x, moment_y=moment_y)
    used = service_section(section, concrete, modular_ratio, creep)
    found = under_loads(used, (axial, moment_x, moment_y))
    if concrete == "model" and not (found.valid[0] and found.usage[0] <= 1 + 1e-6):
        guards.require_axial(section.compiled(Surface), axial, on_path=True)
        raise AnalysisError("no-solution", Message("analyses.beyond-capacity"))
    if not found.valid[0]:
        raise AnalysisError("no-solution", Message("analyses.no-equilibrium"))
    angle = math.atan2(moment_y, moment_x)
    if not (moment_x or moment_y) and found.state(0, 0.0).neutral_axis:
        angle = math.atan2(found.planes[0, 2], found.planes[0, 1])
    state = found.state(0, angle)
    warnings = [*guards.prestress_notices(section), *(() if concrete == "model" else _beyond_elastic(state))]
    return Stress(*state.values(), stiffness=_stiffness(state), warnings=tuple(dict.fromkeys(warnings)))


def _stiffness(state: State) -> float | None:
    body = state.section.compiled(Body)
    tangent = body.respond(np.array([state.plane]) @ body.from_plane)[1][0]
    along = body.to_plane @ (0, math.cos(state.angle), math.sin(state.angle))
    give = np.linalg.lstsq(tangent, along, rcond=1e-11)[0]
    unstrained = not any(state.plane) and not all(law.tension for _, law in state.section.concrete)
    if unstrained or np.abs(tangent @ give - along).max() > 1e-6 * np.abs(along).max():
        return None
    return float(body.scale / (along @ give))


def _beyond_elastic(state: State) -> Iterator[Notice]:
    """Where a linear analysis has gone past what its materials could do."""
    section = state.section
    yielded = (np.abs(state.bar_stresses) > section.per_bar(lambda law: law.strength) * (1 + 1e-9)).any()
    for patch in section.patches:
        law = patch.region.material
        stresses = law.stress(state.strain_at(patch.hull))
        if isinstance(law, Steel):
            yielded |= np.abs(stresses).max() > law.strength
            continue
        if stresses.max() > law.strength:
            yield Notice("concrete-overstressed", Message("analyses.concrete-overstressed"))
        if -stresses.min() > law.tensile_strength:
            yield Notice("would-crack", Message("analyses.would-crack"))
    if yielded:
        yield Notice("steel-overstressed", Message("analyses.steel-overstressed"))
