"""The limit points for one sign of bending, and how the general solver finds them for any section."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from rcsolver.analysis import guards
from rcsolver.analysis.closed_form.solve import Calculation, Obstacle
from rcsolver.analysis.first_yield import balanced, first_yield, yield_limits
from rcsolver.analysis.moment_curvature import MomentCurvature, moment_curvature
from rcsolver.engine.elastic import CrackingSection, elastic_centroid, first_crack, linearised
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found, State
from rcsolver.engine.surface import Surface
from rcsolver.errors import Notice
from rcsolver.messages import Message
from rcsolver.units import MOMENT

YieldConcrete = Literal["model", "linear"]

_NEAR_PEAK = 0.95


@dataclass(frozen=True)
class Side:
    """One sign of bending. Moments and curvatures are along the angle, so on the negative side they are negative."""

    cracking: State | None
    """Its axial force acts at, and its moment is about, the centroid of the section used. None if cracked already."""
    first_yield: State | None
    ultimate: State
    balanced: State | None
    failure_mode: Literal["tension", "compression"]
    cracking_adjusted: bool
    calculation: Calculation | None = field(default=None, repr=False, compare=False)
    """The closed form's quantities, if it was asked for and the section is one that it covers."""
    obstacle: Obstacle = Obstacle.NONE
    """Why the closed form, though asked for, handed this side to the general solver."""

    @property
    def method(self) -> Literal["general", "closed-form"]:
        return "closed-form" if self.calculation and not self.obstacle else "general"

    @property
    def ductility(self) -> float | None:
        """The ultimate curvature over that at first yield."""
        if self.first_yield and self.ultimate.curvature * self.first_yield.curvature > 0:
            return self.ultimate.curvature / self.first_yield.curvature
        return None


def general_sides(
    section: Section,
    axial: float,
    angle: float,
    cracking_section: CrackingSection,
    adjust_cracking: bool,
    yield_concrete: YieldConcrete,
) -> tuple[list[Side], list[Notice]]:
    """The positive and the negative side."""
    if yield_concrete == "model":
        guards.require_path(section)
    surface, angles = section.compiled(Surface), np.array([angle, angle + np.pi])
    guards.require_bending(surface, axial)
    ends = surface.both_ways(axial, angle)
    if not ends.valid.all():
        raise guards.no_moment(axial, angles[~ends.valid][0])
    yields = first_yield(section if yield_concrete == "model" else linearised(section, steel=False), axial, angles)
    yielded = section.compiled(yield_limits).usage(ends.planes @ surface.body.from_plane)[0] >= 1
    if yield_concrete == "model":
        yielded |= yields.valid
    centroid = elastic_centroid(section, cracking_section)
    balances = balanced(section, angles) if section.has_steel else None

    def cracks(share: float = 1.0) -> Found:
        return first_crack(section, axial, angles, kind=cracking_section, about=centroid, share=share)

    full, sides, warnings = cracks(), [], guards.spread_notices(ends)
    curve = moment_curvature(section, axial, angle) if surface.body.softens else None
    for row, sign in enumerate((1, -1)):
        end, cracking = ends.state(row, angle), _state(full, row, angle)
        if branch := curve and (curve.negative if row else curve):
            end = _path_end(branch, end, warnings)
            yielded[row] &= not yields.valid[row] or branch.first_yield is not None
        first = _state(yields, row, angle) if yielded[row] else None
        if cracking and sign * cracking.moment <= 0:
            cracking = None
        share = 1.0
        if adjust_cracking and cracking and first and sign * cracking.moment > sign * first.moment:
            share = _adjustment(cracks(0.0).state(row, angle), cracking, first, end)
            cracking = cracks(share).state(row, angle)
        mode: Literal["tension", "compression"] = "tension" if yielded[row] else "compression"
        sides.append(Side(cracking, first, end, _state(balances, row, angle), mode, share != 1))
    return sides, [*warnings, *guards.endless_notices(*(side.ultimate for side in sides))]


def _path_end(branch: MomentCurvature, limit: State, warnings: list[Notice]) -> State:
    """Softening may end the path short of the state at the ``limit`` strain, or take it well past its peak."""
    if branch.governed_by == "instability" and branch.ultimate:
        warnings.append(Notice("instability", Message("analyses.instability")))
        limit = branch.ultimate
    if branch.peak and limit.moment / branch.peak.moment < _NEAR_PEAK:
        warnings.append(Notice("past-peak", Message("limits.past-peak", peak=MOMENT.show(branch.peak.moment))))
    return limit


def _state(found: Found | None, row: int, angle: float) -> State | None:
    return found.state(row, angle) if found and found.valid[row] else None


def _adjustment(unloaded: State, cracking: State, first: State, end: State) -> float:
    """The share of the cracking moment at which the elastic line meets that through the yield and ultimate points."""
    rise, run = end.moment - first.moment, end.curvature - first.curvature
    divisor = cracking.moment * run - rise * (cracking.curvature - unloaded.curvature)
    share = (first.moment * run - rise * (first.curvature - unloaded.curvature)) / divisor if divisor else 1.0
    before_yield = (
        share * (cracking.curvature - unloaded.curvature) / (first.curvature - unloaded.curvature or np.inf) < 1
    )
    return share if 0 < share < 1 and before_yield else 1.0
