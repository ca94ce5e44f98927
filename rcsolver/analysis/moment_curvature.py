"""The moment-curvature relation under a constant axial force."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.analysis import guards
from rcsolver.analysis.first_yield import first_yield
from rcsolver.analysis.path_end import intact, last_intact, peak
from rcsolver.analysis.tracing import distinct, trace
from rcsolver.arrays import Array
from rcsolver.engine.elastic import first_crack
from rcsolver.engine.limits import CAUSES, CRACKING, Limits
from rcsolver.engine.path import Hold, at_curvatures
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found, State
from rcsolver.engine.surface import Surface
from rcsolver.errors import InputError, Notice
from rcsolver.messages import Message
from rcsolver.units import CURVATURE

MOST_CURVATURES = 10_000


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """Arrays in 1/mm and N·mm; ``curvature`` and ``moment`` are the components along the angle.

    At given curvatures, the moments past failure are NaN and there are no limit points. An automatic curve runs from
    zero curvature to failure, and ``negative`` is the same for bending the other way.
    """

    curvature: Array
    moment: Array
    moment_x: Array
    moment_y: Array
    planes: Array = field(repr=False)
    cracking: State | None = None
    """On the curve if the concrete carries tension; otherwise, that of the uncracked elastic section."""
    first_yield: State | None = None
    peak: State | None = None
    ultimate: State | None = None
    governed_by: str | None = None
    """concrete or steel; cracking, for plain concrete; or instability, where softening leaves no equilibrium."""
    negative: "MomentCurvature | None" = None
    warnings: tuple[Notice, ...] = ()

    @property
    def ductility(self) -> float | None:
        """The ultimate curvature over that at first yield."""
        if self.ultimate and self.first_yield and self.ultimate.curvature * self.first_yield.curvature > 0:
            return self.ultimate.curvature / self.first_yield.curvature
        return None


Sketch = Callable[[MomentCurvature], object]
"""Is given the limit points, on a curve of one state, if they are known before the path is followed."""


def moment_curvature(
    section: Section,
    axial: float = 0.0,
    angle: float = 0.0,
    *,
    hold: Hold = "moment",
    curvatures: ArrayLike | None = None,
) -> MomentCurvature:
    """Under ``axial`` (N), with the moment along ``angle``, or with the neutral axis held there."""
    guards.check_direction(axial, angle, hold)
    if curvatures is None:
        return automatic_curve(section, axial, angle, hold)
    guards.require_path(section)
    return _at_given(
        section.compiled(Surface), guards.finite_array("curvatures", curvatures, flat=False), axial, angle, hold
    )


def automatic_curve(
    section: Section, axial: float, angle: float, hold: Hold, sketch: Sketch | None = None
) -> MomentCurvature:
    """The curve from zero to failure, both ways."""
    guards.require_path(section)
    surface, angles = section.compiled(Surface), np.array([angle, angle + np.pi])
    cracks = _cracking(surface, axial, angles, hold)
    if axial <= 0 and not section.has_steel and surface.body.cracks and cracks.valid[0]:
        # With no steel and no thrust, nothing carries the moment across the first crack.
        ends = cracks
    else:
        guards.require_bending(surface, axial, on_path=True)
        ends = surface.both_ways(axial, angle, hold)
    yields = first_yield(section, axial, angles, hold)
    positive, negative = (
        _Branch(surface, axial, angle, hold, sign).curve(cracks.take(side), yields.take(side), ends.take(side), told)
        for sign, side, told in ((1, slice(0, 1), sketch), (-1, slice(1, 2), None))
    )
    if positive is None:
        raise guards.no_moment(axial, angle)
    lacking = [] if negative else [Notice("no-negative-branch", Message("analyses.no-negative-branch"))]
    return dataclasses.replace(positive, negative=negative, warnings=(*positive.warnings, *lacking))


def _arrays(curvatures: Array, found: Found, angle: float) -> tuple[Array, Array, Array, Array, Array]:
    return curvatures, found.moments(angle), found.forces[:, 1], found.forces[:, 2], found.planes


def _at_given(surface: Surface, curvatures: Array, axial: float, angle: float, hold: Hold) -> MomentCurvature:
    if curvatures.ndim != 1 or not 0 < len(curvatures) <= MOST_CURVATURES or not (np.abs(curvatures) <= 1e3).all():
        raise InputError("curvatures", Message("analyses.bad-curvatures", most=MOST_CURVATURES))
    found = at_curvatures(surface.section, curvatures, axial, angle, hold)
    warnings, failed = guards.spread_notices(found), ~intact(found)
    if failed.any():
        guards.require_axial(surface, axial, on_path=True)
        found.forces[failed] = found.planes[failed] = np.nan
        first = CURVATURE.show(min(curvatures[failed].tolist(), key=abs))
        warnings.append(Notice("beyond-failure", Message("analyses.beyond-failure", count=failed.sum(), first=first)))
    return MomentCurvature(*_arrays(curvatures, found, angle), warnings=tuple(warnings))


def _cracking(surface: Surface, axial: float, angles: Array, hold: Hold) -> Found:
    section = surface.section
    if any(law.tension and law.tensile_strength for _, law in section.concrete):
        found = Surface(section, Limits(surface.body, cracking=True)).both_ways(axial, angles[0], hold)
        return found._replace(valid=found.valid & (found.cause == CRACKING))
    return first_crack(section, axial, angles, hold=hold)


@dataclass(frozen=True)
class _Branch:
    """Bending one way. Within it, curvature is counted as positive whatever its ``sign``."""

    surface: Surface
    axial: float
    angle: float
    hold: Hold
    sign: int

    @property
    def _own_angle(self) -> float:
        return self.angle + (self.sign < 0) * np.pi

    def _path(self, curvatures: Array, near: Array | None = None) -> Found:
        return at_curvatures(self.surface.section, self.sign * curvatures, self.axial, self.angle, self.hold, near)

    def _curvature(self, found: Found) -> float:
        return float(found.curvatures(self._own_angle)[0])

    def _view(self, found: Found) -> Array:
        return np.stack((found.curvatures(self.angle), found.moments(self.angle) * found.valid), axis=1)

    def _end(self, limit: Found) -> tuple[Found | None, str]:
        """The last state and what ends the path. Softening may bring that about before any strain limit."""
        last = self._curvature(limit) if limit.valid[0] else 0.0
        if self.surface.body.softens and limit.cause[0] != CRACKING:
            before = self._path(last * np.linspace(0, 1 - 1e-9, 24))
            if last <= 0 or not intact(before).all() or before.usage[-1] < 1 - 1e-5:
                end = last_intact(self._path, 3e-3 / self.surface.section.size)
                return end, CAUSES[end.cause[0]] if end and end.usage[0] > 1 - 1e-5 else "instability"
        return limit if limit.valid[0] else None, CAUSES[limit.cause[0]]

    def curve(self, crack: Found, yielded: Found, limit: Found, sketch: Sketch | None) -> MomentCurvature | None:
        end, cause = self._end(limit)
        if end is None or (last := self._curvature(end)) <= 0:
            return None
        at_crack, at_yield = (self._curvature(found) if found.valid[0] else np.inf for found in (crack, yielded))
        last_state, body = end.state(0, self.angle), self.surface.body
        points = MomentCurvature(
            *_arrays(np.array([self.sign * last]), end, self.angle),
            cracking=crack.state(0, self.angle) if at_crack <= last else None,
            first_yield=yielded.state(0, self.angle) if at_yield <= last else None,
            peak=last_state,
            ultimate=last_state,
            governed_by=cause,
        )
        rises = not (body.softens or body.cracks)
        if sketch and rises and end.moments(self._own_angle)[0] > 0:
            sketch(points)
        marks = [np.linspace(0, last, 25), at_crack * np.array([0.5, 1, 1.1, 1.4, 2]), at_yield * np.arange(1, 17) / 8]
        grid = np.concatenate(marks)
        curvatures, found = trace(self._path, self._view, distinct(grid[(grid >= 0) & (grid <= last)]), rounds=3)
        found.mend(np.array([len(curvatures) - 1]), end)
        top = end
        if not rises:
            top = peak(self._path, curvatures, found, self._own_angle)
            if np.abs(curvatures - self._curvature(top)).min() > 1e-9 * last:
                curvatures = np.append(curvatures, self._curvature(top))
                curvatures, found = np.sort(curvatures), found.joined(top).take(curvatures.argsort())
        if self.hold == "moment" and top.moments(self._own_angle)[0] <= 0:
            return None
        kept = intact(found)
        warnings = [*guards.spread_notices(found), *guards.endless_notices(last_state)]
        if not kept.all():
            warnings.append(Notice("path-broken", Message("analyses.path-broken")))
        if cause == "instability":
            warnings.append(Notice("instability", Message("analyses.instability")))
        if not crack.valid[0] and self.axial < 0:
            warnings.append(Notice("cracked-by-axial", Message("analyses.cracked-by-axial")))
        return MomentCurvature(
            *_arrays(self.sign * curvatures[kept], found.take(kept), self.angle),
            cracking=points.cracking,
            first_yield=points.first_yield,
            peak=last_state if rises else top.state(0, self.angle),
            ultimate=last_state,
            governed_by=cause,
            warnings=tuple(warnings),
        )
