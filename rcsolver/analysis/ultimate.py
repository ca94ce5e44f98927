"""The ultimate state of any section under biaxial load.

After Kawakami, Miyamoto and co-authors (1991): failure is the first fibre to reach its limit strain, also when the
whole section is compressed.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rcsolver.analysis import guards
from rcsolver.analysis.classic_solvers import axis_plane, bisection, newton
from rcsolver.arrays import Array
from rcsolver.engine.limits import CAUSES
from rcsolver.engine.path import Hold
from rcsolver.engine.rays import on_ray, ray_problem
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found, State
from rcsolver.engine.surface import Reduction, Surface
from rcsolver.errors import AnalysisError, InputError, Notice
from rcsolver.geometry.polygon import Point
from rcsolver.messages import Message
from rcsolver.units import FORCE, LENGTH, MOMENT

Method = Literal["safeguarded", "newton", "bisection"]
METHODS: tuple[Method, ...] = ("safeguarded", "newton", "bisection")


@dataclass(frozen=True)
class Design:
    """A code's member ``factor``, and the forces multiplied by it."""

    factor: float
    axial: float
    moment: float


@dataclass(frozen=True, kw_only=True)
class Ultimate(State):
    governed_by: str
    """concrete or steel."""
    design: Design | None = None
    iterations: tuple[State, ...] = ()
    """The trial states of ``newton`` or ``bisection``."""
    warnings: tuple[Notice, ...] = ()


class NotConvergedError(AnalysisError):
    """One of the classic solvers did not reach the answer. It keeps what that solver tried."""

    def __init__(self, method: Method, iterations: tuple[State, ...]) -> None:
        super().__init__("not-converged", Message(f"analyses.{method}-failed", count=len(iterations)))
        self.iterations = iterations


def ultimate(
    section: Section,
    axial: float = 0.0,
    angle: float = 0.0,
    *,
    hold: Hold = "moment",
    eccentricity: Point | None = None,
    method: Method = "safeguarded",
    start: Point | None = None,
    reduction: Reduction | None = None,
) -> Ultimate:
    """Failure under ``axial`` (N) and a moment along ``angle``; or under a thrust at ``eccentricity`` (ex, ey).

    ``start`` is a first guess at the neutral axis, as its intercepts on x and y from the reference point.
    """
    eccentricity, start = guards.optional_point("eccentricity", eccentricity), guards.optional_point("start", start)
    check_arguments(axial, angle, hold, eccentricity, method, start)
    surface, warnings = section.compiled(Surface), list[Notice]()
    if eccentricity:
        angle = math.atan2(*eccentricity)
    first = None if start is None else axis_plane(np.array(start), angle)[None, :, 0]
    if eccentricity:
        found = _eccentric(surface, eccentricity, first)
    else:
        found, warnings = _under_axial(surface, axial, angle, hold, first)
    state, trials = found.state(0, angle), tuple[State, ...]()
    if method != "safeguarded":
        trials = _classic(surface, state, eccentricity is not None, method, start)
        state = trials[-1]
    design, warnings = None, [*warnings, *guards.softening_notices(surface), *guards.endless_notices(state)]
    if reduction:
        factor = float(reduction.factor(found.planes[:1])[0])
        design = Design(factor, factor * state.axial, factor * state.moment)
        if reduction.axial_cap is not None and design.axial > reduction.axial_cap:
            message = Message("analyses.above-cap", axial=FORCE.show(design.axial), cap=FORCE.show(reduction.axial_cap))
            warnings.append(Notice("above-axial-cap", message))
    return Ultimate(
        *state.values(),
        governed_by=CAUSES[found.cause[0]],
        design=design,
        iterations=trials,
        warnings=(*warnings, *guards.spread_notices(found.take(slice(1))), *guards.prestress_notices(section)),
    )


def check_arguments(
    axial: float, angle: float, hold: Hold, eccentricity: Point | None, method: Method, start: Point | None
) -> None:
    guards.check_direction(axial, angle, hold)
    guards.check_choice("method", method, METHODS)
    if eccentricity:
        for key, given in (("N", axial), ("angle", angle), ("hold", hold != "moment")):
            if given:
                raise InputError(key, Message("input.not-both", first=key, second="eccentricity"))
    if hold != "moment" and (method != "safeguarded" or start):
        raise InputError("hold", Message("input.not-both", first="hold", second="start" if start else "method"))
    if method == "newton" and start is None:
        raise InputError("start", Message("input.missing", name="start"))
    if start and min(map(abs, start)) < 1e-9:
        raise InputError("start", Message("analyses.zero-intercept"))


def _eccentric(surface: Surface, eccentricity: Point, start: Array | None) -> Found:
    guards.require_unloaded(surface.section)
    found = on_ray(surface, (1, *eccentricity[::-1]), start)
    if not found.valid[0]:
        ex, ey = map(LENGTH.show, eccentricity)
        raise AnalysisError("no-solution", Message("analyses.no-thrust", ex=ex, ey=ey))
    return found


def _under_axial(
    surface: Surface, axial: float, angle: float, hold: Hold, start: Array | None
) -> tuple[Found, list[Notice]]:
    guards.require_bending(surface, axial)
    if hold == "neutral-axis":
        found = surface.with_axis(axial, angle)
        if not found.valid[0]:
            raise guards.no_moment(axial, angle)
        return found, []
    found = surface.both_ways(axial, angle, start=None if start is None else start * [[1], [-1]])
    outer, inner = found.moments(angle).tolist()
    negligible = 1e-11 * surface.body.scale * surface.section.size
    if not found.valid[0] or outer < -negligible:
        raise guards.no_moment(axial, angle)
    if found.valid[1] and inner > negligible:
        return found, [Notice("two-solutions", Message("analyses.two-solutions", least=MOMENT.show(inner)))]
    return found, []


def _classic(
    surface: Surface, answer: State, eccentric: bool, method: Method, start: Point | None
) -> tuple[State, ...]:
    """The trials of a classic solver, if they end at the answer: its equations have other roots too."""
    load = np.array([answer.axial, answer.moment_x, answer.moment_y])
    if start and method == "newton":
        found = newton(surface, load, answer.angle, eccentric, start)
    else:
        problem = ray_problem(surface, load[None]) if eccentric else surface.moment_problem(answer.axial, answer.angle)
        found = bisection(surface, problem)
    trials = tuple(found.state(row, answer.angle) for row in range(len(found.valid)))
    if not found.valid[-1] or np.abs(surface.body.scaled(found.forces[-1] - load)).max() > 1e-7:
        raise NotConvergedError(method, trials)
    return trials
