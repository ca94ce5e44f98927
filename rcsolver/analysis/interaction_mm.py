"""The Mx-My contour under one axial force, and the N-Mx-My surface."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.analysis import guards
from rcsolver.analysis.design_fold import first_reached
from rcsolver.analysis.tracing import trace
from rcsolver.arrays import Array
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found
from rcsolver.engine.surface import Reduction, Surface
from rcsolver.errors import AnalysisError, Notice
from rcsolver.messages import Message
from rcsolver.units import FORCE

MOST_POINTS = 3600
MOST_DIVISIONS = 200


@dataclass(frozen=True, eq=False)
class Capacities:
    """Ultimate states, in N and N·mm. ``design`` holds the same after a code's factors."""

    axial: Array
    moment_x: Array
    moment_y: Array
    planes: Array = field(repr=False)
    design: "Capacities | None" = None
    warnings: tuple[Notice, ...] = ()


def interaction_mm(
    section: Section, axial: float = 0.0, *, points: int | None = None, reduction: Reduction | None = None
) -> Capacities:
    """The contour under ``axial``, going once round; its last point joins its first.

    With ``points``, they lie at equal steps of the neutral axis's angle from 0. Without, it is refined until smooth.
    """
    guards.check_numbers(axial=axial)
    if points is not None:
        points = guards.checked_count("points", points, 1, MOST_POINTS)
    surface = section.compiled(Surface)
    guards.require_bending(surface, axial)
    found, design = _contour(surface, axial, points), None
    warnings = guards.spread_notices(found)
    if reduction:
        reduced = Surface(section, reduction=reduction)
        if reduced.allows(axial):
            design = _capacities(_contour(reduced, axial, points))
        else:
            least, most = map(FORCE.show, reduced.capped_range)
            message = Message("analyses.outside-design-range", axial=FORCE.show(axial), least=least, most=most)
            warnings.append(Notice("outside-design-range", message))
    return _capacities(found, design, warnings)


def _capacities(found: Found, design: Capacities | None = None, warnings: list[Notice] | None = None) -> Capacities:
    axial, moment_x, moment_y = found.forces.T
    return Capacities(axial, moment_x, moment_y, found.planes, design, tuple(warnings or ()))


def _contour(surface: Surface, axial: float, points: int | None) -> Found:
    def view(found: Found) -> Array:
        moments = surface.body.scaled(found.forces)[:, 1:]
        return moments if np.ptp(moments) > 1e-10 else 0 * moments

    def solved(search: Callable[[Surface, ArrayLike, Array], Found], angles: Array) -> Found:
        found = search(surface, axial, angles)
        return first_reached(surface, found, lambda on, levels, rows: search(on, levels, angles[rows]))

    if points:
        found = solved(Surface.with_axis, 2 * np.pi * np.arange(points) / points)
    else:
        turns = np.linspace(0, 2 * np.pi, 73)
        found = trace(lambda turn, _: solved(Surface.with_turn, turn), view, turns, rounds=6)[1].take(slice(-1))
    if not found.valid.all():
        raise AnalysisError("no-solution", Message("analyses.open-contour", axial=FORCE.show(axial)))
    return found


def interaction_surface(
    section: Section, *, levels: int = 35, directions: int = 36, reduction: Reduction | None = None
) -> Capacities:
    """Arrays (levels, directions), from pure tension to the squash load.

    Each level has one ratio of the strains at the two extreme fibres, so no point needs a search.
    """
    levels = guards.checked_count("levels", levels, 3, MOST_DIVISIONS)
    directions = guards.checked_count("directions", directions, 4, MOST_DIVISIONS)
    surface = section.compiled(Surface)
    # One meridian shows which ratios give even steps over the surface.
    bearings = np.linspace(np.pi, 0, 97)
    meridian = surface.body.scaled(surface.with_fibres(bearings, np.zeros(1))[1])
    travelled = np.append(0, np.linalg.norm(np.diff(meridian, axis=0), axis=1).cumsum() + 1e-9 * np.arange(1, 97))
    bearings = np.interp(np.linspace(0, travelled[-1], levels), travelled, bearings)
    planes, forces = surface.with_fibres(bearings, 2 * np.pi * np.arange(directions) / directions)

    def grid(forces: Array, design: Capacities | None = None) -> Capacities:
        axial, moment_x, moment_y = forces.T.reshape(3, levels, directions)
        return Capacities(axial, moment_x, moment_y, planes.reshape(levels, directions, 3), design)

    if reduction is None:
        return grid(forces)
    reduced = forces * reduction.factor(planes)[:, None]
    return grid(forces, grid(Surface(section, reduction=reduction).capped(reduced)))
