"""What every judge needs: a result's numbers in N and mm, and the test of a state."""

import math
from typing import Any

import numpy as np

from validation.reference.laws import Array
from validation.reference.section import Section
from validation.reference.surface import Surface

BALANCE = 2e-6
"""The misfit allowed in forces, as a share of the range of axial force. The solver fits curved laws to 1e-6."""
AGREEMENT = 1e-4
"""How near, on the same scale, two searches must come for their answers to count as one."""


class Fault(Exception):
    """The result is wrong."""


def require(condition: object, remark: str) -> None:
    if not condition:
        raise Fault(remark)


def forces_of(entry: dict[str, Any]) -> Array:
    return np.array([entry["N"] * 1e3, entry["Mx"] * 1e6, entry["My"] * 1e6])


def planes_of(entry: dict[str, Any]) -> Array:
    """(P, 3), from one stated plane or from columns of them."""
    return np.column_stack([entry[key] for key in ("strain", "curvature_x", "curvature_y")]) * [1, 1e-3, 1e-3]


class Trial:
    """A model's one analysis, rcsolver's result for it, and the reference's view of its section."""

    def __init__(self, model: dict[str, Any], result: dict[str, Any]) -> None:
        self.model, self.result = model, result
        (self.request,) = model["analyses"]
        self.refused = "error" in result
        self.section = Section(model)
        self.surface = Surface(self.section)
        self.scale = self.surface.scale
        self.misfit = 0.0

    def size(self, forces: Array) -> float:
        return float(np.linalg.norm(self.section.frame @ forces)) / self.scale

    def balance(self, found: Array, wanted: Array, what: str, tolerance: float = BALANCE) -> None:
        misfit = self.size(found - wanted)
        require(misfit <= tolerance, f"{what}: off by {misfit:.1e}; {found} against {wanted}")
        if tolerance == BALANCE:
            self.misfit = max(self.misfit, misfit)

    def plane(self, state: dict[str, Any], section: Section | None = None) -> Array:
        """The plane that a state's neutral axis and greatest strain describe, once its other numbers follow from it."""
        section = section or self.section
        axis, plane = state["neutral_axis"], np.zeros(3)
        if axis:
            angle = math.radians(axis["angle"])
            plane[1:] = abs(state["strain_max"] / axis["depth"]) * np.array([math.cos(angle), math.sin(angle)])
        plane[0] = state["strain_max"] - (section.hull @ plane).max()
        self.balance(forces_of(state), section.forces(plane[None])[0], "forces of the stated strains")
        for bars in section.bars:
            stated = [state["bars"][index]["stress"] for index in bars.indices]
            stresses = bars.law.stress(bars.strains(plane[None]))[0]
            require(np.allclose(stated, stresses, rtol=1e-6, atol=1e-3), f"bar stresses: {stated} against {stresses}")
        return plane

    def failure_plane(self, state: dict[str, Any]) -> Array:
        plane = self.plane(state)
        self.require_failure(plane)
        return plane

    def require_failure(self, plane: Array) -> None:
        """Steel that never breaks reaches the limit of pure tension only as its strains grow without end."""
        reach = self.section.reach(plane[None])[0]
        endless = reach > 1 and np.abs(self.section.hull @ plane).max() > 1e3
        require(abs(reach - 1) <= 1e-6 or endless, f"not at failure: the strains are {1 / reach:.7f} of their limit")
