"""Refusals and remarks that several analyses share."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found, State
from rcsolver.engine.surface import Surface
from rcsolver.errors import AnalysisError, InputError, Notice, inside
from rcsolver.fields import LARGEST, Spec, brief, checked
from rcsolver.geometry.polygon import Point, basis
from rcsolver.messages import Message
from rcsolver.units import ANGLE, FORCE, MOMENT

_ENDLESS_STRAIN = 1e3


def check_numbers(**arguments: float) -> None:
    for name, value in arguments.items():
        if type(value) is not float or not abs(value) <= LARGEST:
            with inside(name):
                checked(Spec("number"), value)


def check_range(name: str, value: float, least: float, most: float) -> None:
    with inside(name):
        checked(Spec("number", least=least, most=most), value)


def checked_count(name: str, value: int, least: int, most: int) -> int:
    with inside(name):
        return checked(Spec("integer", least=least, most=most), value)


def optional_point(name: str, value: Any) -> Point | None:
    with inside(name):
        return None if value is None else checked(Spec("pair", items=(Spec("number"),) * 2), value)


def finite_array(name: str, values: ArrayLike, flat: bool = True) -> Array:
    try:
        array = np.array(values, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        raise InputError(name, Message("analyses.not-numbers", value=brief(values))) from None
    if not (np.abs(array) <= LARGEST).all():
        raise InputError(name, Message("input.not-finite"))
    return array.ravel() if flat else array


def check_choice(name: str, value: Any, options: tuple[str, ...]) -> None:
    if value not in options:
        with inside(name):
            checked(Spec("choice", options=options), value)


def check_direction(axial: float, angle: float, hold: str = "moment") -> None:
    check_numbers(axial=axial, angle=angle)
    check_choice("hold", hold, ("moment", "neutral-axis"))


def require_axial(surface: Surface, axial: float, on_path: bool = False) -> None:
    """``on_path`` allows what softening concrete carries at its peak, though not at its ultimate strain."""
    if not surface.holds(axial):
        least, most = surface.axial_range
        most = max(most, surface.peak_axial) if on_path else most
        if not least <= axial <= most:
            shown = {name: FORCE.show(value) for name, value in (("axial", axial), ("least", least), ("most", most))}
            raise AnalysisError("axial-out-of-range", Message("analyses.axial-out-of-range", **shown))


def require_bending(surface: Surface, axial: float, on_path: bool = False) -> None:
    """Refuse an axial force out of range, and plain concrete with nothing to press it together."""
    require_axial(surface, axial, on_path)
    if axial <= 0 and not surface.section.has_steel:
        raise AnalysisError("no-solution", Message("analyses.plain-concrete"))


def require_path(section: Section) -> None:
    """Refuse a law that describes failure only."""
    if any(law.ultimate_only for _, law in section.concrete):
        raise AnalysisError("ultimate-only", Message("analyses.ultimate-only"))


def require_unloaded(section: Section) -> None:
    """Refuse a section that its own prestress breaks, for a ray from zero load then starts outside its capacity."""
    if section.prestrains.any() and not section.compiled(_survives_prestress):
        raise AnalysisError("no-solution", Message("analyses.prestress-breaks"))


def _survives_prestress(section: Section) -> bool:
    surface, angles = section.compiled(Surface), np.array([0, np.pi])
    found = surface.with_moment(0.0, angles)
    return bool(surface.holds(0.0) and found.valid.all() and (found.moments(angles) > 0).all())


def no_moment(axial: float, angle: float) -> AnalysisError:
    message = Message("analyses.no-moment", axial=FORCE.show(axial), angle=ANGLE.show(math.remainder(angle, math.tau)))
    return AnalysisError("no-solution", message)


def spread_notices(found: Found) -> list[Notice]:
    return [Notice("bar-on-jump", Message("analyses.bar-on-jump"))] if (found.spread & found.valid).any() else []


def prestress_notices(section: Section) -> list[Notice]:
    """Say what the tendons already put on the section, so that nobody adds it to the loads."""
    if not section.prestrains.any():
        return []
    tensions = np.array([bar.prestress + bar.effective_prestress for bar in section.bars])
    force, *moments = (tensions @ basis(section.bar_points, section.origin)).tolist()
    about_x, about_y = (MOMENT.show(moment if abs(moment) > 1e-9 * force * section.size else 0) for moment in moments)
    message = Message("analyses.prestress-included", force=FORCE.show(force), about_x=about_x, about_y=about_y)
    return [Notice("prestress-included", message)]


def softening_notices(surface: Surface) -> list[Notice]:
    return [Notice("past-peak", Message("analyses.past-peak"))] if surface.body.softens else []


def endless_notices(*states: State | None) -> list[Notice]:
    """Where no material ends the bending, so that the solver's own bound on strain did."""
    endless = any(state and state.strain_min < -_ENDLESS_STRAIN for state in states)
    return [Notice("no-strain-limit", Message("analyses.no-strain-limit"))] if endless else []
