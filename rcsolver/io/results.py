"""Results in the units and the plain types of a result file."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rcsolver.arrays import Array
from rcsolver.engine.section import Section
from rcsolver.engine.state import State
from rcsolver.errors import Notice, RcsolverError
from rcsolver.messages import Language, Message, UnitSystem
from rcsolver.units import CURVATURE, FORCE, MOMENT

RESULT_FORMAT = "rcsolver-result/1"


def write_forces(forces: Array | tuple[float, float, float]) -> dict[str, Any]:
    """N, Mx and My, of one state or of an array of them."""
    values = np.asarray(forces)
    return {"N": values[..., 0] / FORCE.scale, "Mx": values[..., 1] / MOMENT.scale, "My": values[..., 2] / MOMENT.scale}


def write_plane(planes: Array | tuple[float, float, float]) -> dict[str, Any]:
    """The strain at the reference point and the two curvatures, of one plane or of an array of them."""
    values = np.asarray(planes)
    about_x, about_y = values[..., 1] / CURVATURE.scale, values[..., 2] / CURVATURE.scale
    return {"strain": values[..., 0], "curvature_x": about_x, "curvature_y": about_y}


def write_state(state: State | None) -> dict[str, Any] | None:
    return None if state is None else state_entries(state)


def state_entries(state: State) -> dict[str, Any]:
    axis = state.neutral_axis
    bars = zip(state.bar_strains.tolist(), state.bar_stresses.tolist(), strict=True)
    return {
        "N": state.axial / FORCE.scale,
        "Mx": state.moment_x / MOMENT.scale,
        "My": state.moment_y / MOMENT.scale,
        "M": state.moment / MOMENT.scale,
        "curvature": state.curvature / CURVATURE.scale,
        "strain_max": state.strain_max,
        "strain_min": state.strain_min,
        "concrete_stress_max": state.concrete_stress_max,
        "residual": state.residual,
        "neutral_axis": axis and vars(axis) | {"angle": math.degrees(axis.angle)},
        "plane": write_plane(state.plane),
        "bars": [{"strain": strain, "stress": stress} for strain, stress in bars],
    }


def read_state(section: Section, entries: Mapping[str, Any], angle: float = 0.0) -> State:
    """The state that ``state_entries`` wrote, to draw it. ``section`` has the laws with which it was found."""
    plane = entries["plane"]
    curvatures = plane["curvature_x"] * CURVATURE.scale, plane["curvature_y"] * CURVATURE.scale
    forces = entries["N"] * FORCE.scale, entries["Mx"] * MOMENT.scale, entries["My"] * MOMENT.scale
    return State(section, (plane["strain"], *curvatures), *forces, angle)


def plain(value: Any, language: Language = "en", units: UnitSystem = "si") -> Any:
    """``value`` with only the types of JSON in it: its messages worded, and null for what is not finite.

    ``units`` are those that the messages quote. The numbers stay as they are.
    """
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: plain(item, language, units) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item, language, units) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        array: Array = np.asarray(value)
        finite = array.dtype.kind == "f" and np.isfinite(array).all()
        return (array + 0.0).tolist() if finite else plain(array.tolist())
    if isinstance(value, Notice | RcsolverError):
        return value.as_dict(language, units)
    return value.text(language, units) if isinstance(value, Message) else value
