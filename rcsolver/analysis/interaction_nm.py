"""The N-M interaction diagram, with the moment's direction held."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.analysis import guards
from rcsolver.analysis.design_fold import first_reached, folds
from rcsolver.analysis.first_yield import balanced, first_yield, yield_surface
from rcsolver.analysis.tracing import distinct, trace
from rcsolver.arrays import Array, divide
from rcsolver.engine.elastic import first_crack
from rcsolver.engine.rays import on_ray
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found, State
from rcsolver.engine.surface import Reduction, Surface
from rcsolver.errors import Notice
from rcsolver.geometry.polygon import basis
from rcsolver.messages import Message

_LEVELS = 61
_Tracer = tuple[Callable[[Array, Array | None], Found], list[Array]]
"""What solves a loop at parameters from 0 to 2π, and the parameters of its marked states."""


class Loop(NamedTuple):
    """A line in the diagram, in N and N·mm."""

    axial: Array
    moment: Array


@dataclass(frozen=True, eq=False)
class InteractionNM:
    """Either the closed ``loop``, or the ``positive`` and ``negative`` capacities at given forces (NaN for none).

    The states are for the positive side and then the negative one. ``design`` is the diagram after a code's factors.
    """

    axial_min: float
    axial_max: float
    loop: Loop | None = None
    positive: Array | None = None
    negative: Array | None = None
    balanced: tuple[State | None, ...] = (None, None)
    pure_bending: tuple[State | None, ...] = (None, None)
    cracking: Loop | None = None
    first_yield: Loop | None = None
    design: "InteractionNM | None" = None
    warnings: tuple[Notice, ...] = ()


def interaction_nm(
    section: Section,
    angle: float = 0.0,
    *,
    axial: ArrayLike | None = None,
    cracking: bool = False,
    first_yield: bool = False,
    reduction: Reduction | None = None,
) -> InteractionNM:
    """The capacity for moments along ``angle`` and against it; on request, the loops of cracking and first yield."""
    guards.check_numbers(angle=angle)
    surface, angles = section.compiled(Surface), np.array([angle, angle + np.pi])
    reduced = Surface(section, reduction=reduction) if reduction else None
    if axial is not None:
        levels = guards.finite_array("axial", axial)
        return _at_levels(surface, levels, angle, _at_levels(reduced, levels, angle) if reduced else None)
    guards.require_unloaded(section)
    if first_yield:
        guards.require_path(section)
    steel = section.has_steel
    marks = [balanced(section, angles), surface.with_moment(0.0, angles)] if steel else []
    loop, (least, most) = _loop(surface, angle, marks), surface.axial_range
    short = loop.axial.max() < most - 1e-3 * (most - least) or loop.axial.min() > least + 1e-3 * (most - least)
    warnings = guards.softening_notices(surface)
    if short and not _poles_in_plane(surface, angle):
        warnings.append(Notice("poles-off-plane", Message("analyses.poles-off-plane")))
    states = [tuple(found.state(row, angle) if found.valid[row] else None for row in (0, 1)) for found in marks]
    return InteractionNM(
        least,
        most,
        loop,
        balanced=states[0] if steel else (None, None),
        pure_bending=states[1] if steel else (None, None),
        cracking=_cracking_loop(section, angle, most) if cracking else None,
        first_yield=_yield_loop(section, angle, marks[0]) if first_yield and steel else None,
        design=_design(reduced, angle, marks, loop) if reduced else None,
        warnings=tuple(warnings),
    )


def _design(reduced: Surface, angle: float, marks: list[Found], nominal: Loop) -> InteractionNM:
    """One factor for every state just scales the ``nominal`` loop, unless a cap cuts it."""
    surface, factor = reduced.section.compiled(Surface), reduced.constant_factor
    if factor and factor * surface.axial_range[1] <= reduced.axial_cap:
        least, most = surface.axial_range
        return InteractionNM(factor * least, factor * most, Loop(factor * nominal.axial, factor * nominal.moment))
    return InteractionNM(*reduced.capped_range, _loop(reduced, angle, marks))


def _at_levels(surface: Surface, levels: Array, angle: float, design: InteractionNM | None = None) -> InteractionNM:
    moments, rows = np.full((2, len(levels)), np.nan), np.flatnonzero(surface.allows(levels))
    if len(rows):
        found, angles = surface.both_ways(levels[rows], angle), np.repeat([angle, angle + np.pi], len(rows))
        found = first_reached(surface, found, lambda on, axial, some: on.with_moment(axial, angles[some]))
        moments[:, rows] = np.where(found.valid, found.moments(angle), np.nan).reshape(2, -1)
    lacking = int(np.isnan(moments).any(axis=0).sum())
    warnings = (Notice("no-capacity", Message("analyses.no-capacity-at", count=lacking)),) * bool(lacking)
    least, most = surface.capped_range
    return InteractionNM(least, most, positive=moments[0], negative=moments[1], design=design, warnings=warnings)


def _poles_in_plane(surface: Surface, angle: float) -> bool:
    """Whether the moments under uniform strain have no component across ``angle``."""
    across = surface.body.moment_axes(np.array([angle]))[1][0]
    return bool(np.abs(surface.scaled_poles @ across).max() < 1e-12)


def _loop(surface: Surface, angle: float, marks: list[Found]) -> Loop:
    """Round from the greatest axial force, down the positive side, through the states ``marks``."""
    direction = np.array([0, np.cos(angle), np.sin(angle)])

    def view(found: Found) -> Array:
        # Plain concrete has no capacity along some rays, and its loop passes through the origin.
        forces = surface.capped(found.forces) * found.valid[:, None]
        if marks:
            # With steel, a ray that was given up is passed over, and draws no more rays to its place.
            forces = forces[np.maximum.accumulate(np.arange(len(forces)) * found.valid)]
        return np.stack((forces[:, 0], forces @ direction), axis=1)

    def traced(solve: Callable[[Array, Array | None], Found], known: list[Array]) -> Found:
        bearings = np.concatenate((np.linspace(0, 2 * np.pi, 73), *(part % (2 * np.pi) for part in known)))
        return trace(solve, view, distinct(bearings), rounds=4)[1]

    found = None
    if _poles_in_plane(surface, angle) and not surface.body.softens and not folds(surface, angle):
        found = traced(*_by_levels(surface, angle, marks))
    if found is None or not found.valid.all():
        found = traced(*_by_rays(surface, direction, marks))
    points = view(found)[found.valid | (not marks)]
    # Plain concrete that carries no thrust in this plane has the origin for its whole loop.
    extent = np.ptp(points, axis=0)
    points = points[np.append(True, np.abs(divide(np.diff(points, axis=0), extent)).max(axis=1) > 1e-9)]
    if len(points) > 1 and np.abs(divide(points[-1] - points[0], extent)).max() < 1e-6:
        points = points[:-1]
    return Loop(*np.concatenate((points, points[:1])).T)


def _by_levels(surface: Surface, angle: float, marks: list[Found]) -> _Tracer:
    """For a loop that reaches both axial limits: the axial force goes as the cosine of the parameter."""
    least, most = surface.capped_range

    def solve(bearings: Array, near: Array | None) -> Found:
        axial = least + (most - least) * (1 + np.cos(bearings)) / 2
        return surface.with_moment(axial, angle + np.pi * (bearings > np.pi), near)

    cosines = (2 * (found.forces[:, 0] - least) / (most - least) - 1 for found in marks)
    return solve, [np.arccos(cosine.clip(-1, 1)) * (1, -1) for cosine in cosines]


def _by_rays(surface: Surface, direction: Array, marks: list[Found]) -> _Tracer:
    """For a loop that folds, or whose tips are not known: rays from the origin meet it squarely even there."""
    lever = 0.5 / np.linalg.norm(surface.body.to_plane @ direction)

    def solve(bearings: Array, near: Array | None) -> Found:
        loads = np.cos(bearings)[:, None] * (1, 0, 0) + lever * np.sin(bearings)[:, None] * direction
        return on_ray(surface, loads, near, thorough=False)

    return solve, [np.arctan2(found.forces @ direction / lever, found.forces[:, 0]) for found in marks]


def _both_sides(found: Found, angle: float) -> Loop:
    return Loop(found.forces[found.valid, 0], found.moments(angle)[found.valid])


def _cracking_loop(section: Section, angle: float, most: float) -> Loop:
    """Down the positive side and up the negative one, as far as the elastic concrete stays within its strength."""
    low, high = -10 * most, most
    for _ in range(8):
        levels = np.linspace(low, high, 33)
        tip = max(1, int(first_crack(section, levels, angle).valid.argmax()))
        low, high = levels[tip - 1], levels[tip]
    levels = np.linspace(high, most, 2 * _LEVELS)
    found = first_crack(section, np.append(levels[::-1], levels), np.repeat([angle, angle + np.pi], len(levels)))
    for patch, law in section.concrete:
        found.valid[(found.planes @ basis(patch.hull, section.origin).T).max(axis=1) * law.modulus > law.strength] = (
            False
        )
    return _both_sides(found, angle)


def _yield_loop(section: Section, angle: float, ends: Found) -> Loop:
    """From one balanced point, through yield in tension, to the other."""
    surface = yield_surface(section)
    least, most = surface.axial_range
    tops = np.where(ends.valid, ends.forces[:, 0] - 1e-9 * (most - least), most)
    shares = (1 - np.cos(np.linspace(0, np.pi, _LEVELS))) / 2
    levels = least + np.append((tops[0] - least) * shares[::-1], (tops[1] - least) * shares)
    return _both_sides(first_yield(section, levels, np.repeat([angle, angle + np.pi], _LEVELS)), angle)
