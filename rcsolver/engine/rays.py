"""The limit state that a load reaches when all its forces grow together from zero."""

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array, Indices, Mask, divide, dot
from rcsolver.engine.choice import governing
from rcsolver.engine.conditions import OnRay
from rcsolver.engine.equilibrium import under_loads
from rcsolver.engine.net import LEAST_REACH, Lines
from rcsolver.engine.roots import find_root
from rcsolver.engine.search import Problem
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found
from rcsolver.engine.surface import NEAR_AXIS, Surface
from rcsolver.geometry.polygon import contains, convex_hull
from rcsolver.materials.base import Steel

_ZOOMS = 9
_RIDGE = np.linspace(-0.8, 0.8, 129)
"""Tilts, each way from uniform compression."""
_FOLD = 0.9
"""The cosine of the angle from the axis of thrust within which softening may fold the surface."""


def on_ray(surface: Surface, loads: ArrayLike, start: Array | None = None, thorough: bool = True) -> Found:
    """The first state whose forces are a positive multiple of each row of (N, Mx, My). No row may be all zero.

    Unless ``thorough``, the search does not look all round, and may give a row up.
    """
    section, body, loads = surface.section, surface.body, np.asarray(loads, dtype=float).reshape(-1, 3)
    hopeless = _beyond_plain_concrete(section, loads)
    if hopeless.any():
        loads = np.where(hopeless[:, None], (1, *np.subtract(section.centroid, section.origin)[::-1]), loads)
    lines = _lines(surface, loads)
    searched = _on_axis(surface, lines) | (body.softens and loads[:, 0] > 0)
    if not searched.any():
        found = _net_first(surface, loads, lines, thorough)
    else:
        near = None if start is None else start[searched]
        found = _search_first(surface, loads[searched], lines.take(searched), near, thorough)
        if not searched.all():
            found = _merged(searched, found, _net_first(surface, loads[~searched], lines.take(~searched), thorough))
    if any(law.ultimate_only for _, law in section.concrete) and _has_spike(surface):
        _along_ridge(surface, found, lines, np.flatnonzero(surface.compressed(found) & surface.aligned(lines)))
    found = surface.bridged(found, lambda other, rows: on_ray(other, loads[rows]))
    return found._replace(valid=found.valid & ~hopeless)


def _net_first(surface: Surface, loads: Array, lines: Lines, thorough: bool) -> Found:
    """The net alone nearly always answers."""
    rows, roots = surface.crossings(lines, np.arange(len(loads)))
    best = governing(surface.limits, lines, rows, roots, inside=True) if len(rows) else rows
    if len(best) == len(loads):
        return roots.take(best)
    rest = np.bincount(rows, minlength=len(loads)) == 0
    return _merged(rest, _searched(surface, loads[rest], None, thorough), roots.take(best))


def _merged(chosen: Mask, these: Found, others: Found) -> Found:
    """One batch, from its ``chosen`` rows and the others."""
    return these.joined(others).take(np.argsort(~chosen, kind="stable").argsort())


def _search_first(surface: Surface, loads: Array, lines: Lines, start: Array | None, thorough: bool) -> Found:
    """Softening folds the surface under thrust. The bracketed search keeps to the sheet that bends with the load."""
    found = _searched(surface, loads, start, thorough)
    # The net is slow in the fold, where the section is past its peak and an earlier state seldom stops the load.
    doubtful = surface.skew(found, lines) & (thorough | (lines.along[:, 0] < _FOLD))
    doubtful |= surface.compressed(found) & _has_spike(surface)
    if len(rows := np.flatnonzero(doubtful & ~_on_axis(surface, lines))):
        surface.settle(found, lines, *surface.crossings(lines, rows, single=False), inside=True)
    return found


def _along_ridge(surface: Surface, found: Found, lines: Lines, rows: Indices) -> None:
    """Look for earlier roots in the plane of symmetry, where a stress block makes a ridge too sharp for the net."""
    if not len(rows):
        return
    turns = np.arctan2(lines.along[:, 2], lines.along[:, 1])

    def offset(tilt: Array, rows: Indices) -> tuple[Array, Array]:
        trial, across = surface.trial(tilt, turns[rows]), lines.across.real[rows]
        return dot(across, trial.forces), dot(across, trial.force_rates[:, :, 0])

    below = offset(np.tile(_RIDGE, len(rows)), rows.repeat(len(_RIDGE)))[0].reshape(len(rows), -1) < 0
    row, step = np.nonzero(below[:, :-1] != below[:, 1:])
    rows, sign, low, high = rows[row], np.where(below[row, step], 1, -1), _RIDGE[step], _RIDGE[step + 1]

    def rising(tilt: Array, some: Indices) -> tuple[Array, Array]:
        value, slope = offset(tilt, rows[some])
        return sign[some] * value, sign[some] * slope

    trial = surface.trial(find_root(rising, low, low, high, high - low)[0], turns[rows])
    roots = surface.found(trial, np.abs(dot(trial.forces, lines.across[rows])))
    surface.settle(found, lines, rows, roots, inside=True)


def _on_axis(surface: Surface, lines: Lines) -> Mask:
    """The rays that lead to uniform strain, where that gives no moment about the centroid."""
    poles, off = np.abs(surface.scaled_poles), np.abs(lines.along[:, 1:]).max(axis=1)
    if off.min(initial=1) > NEAR_AXIS:
        return off < 0
    tolerance = 1e-12 if _has_spike(surface) else NEAR_AXIS
    return (off <= tolerance) & (poles[:, 1:] <= tolerance * poles[:, :1]).all()


def _has_spike(surface: Surface) -> bool:
    """Whether some steel stays elastic to near the concrete's limit strain.

    That draws the surface out into a spike at each axial limit, which may lean so far that a ray leaves the surface
    and then passes through the spike.
    """
    section = surface.section
    shapes = [region.material.yield_strain for region in section.regions if isinstance(region.material, Steel)]
    strains = np.append(section.per_bar(lambda law: law.yield_strain) + section.prestrains, shapes)
    return bool(strains.max(initial=0) > 0.6 * surface.poles.planes[0, 0])


def _searched(surface: Surface, loads: Array, start: Array | None, thorough: bool) -> Found:
    """The bracketed search, for the corners, plateaus and folds where Newton's method may fail."""
    lines = _lines(surface, loads)
    found = surface.solve(ray_problem(surface, loads), lines, start, thorough)
    if thorough and len(lost := np.flatnonzero(~found.valid)):
        _load_up(surface, found, lost, surface.body.forces(lines.along[lost]), np.geomspace(1e-3, 4, 32))
    return found._replace(valid=found.valid & (lines.reach(surface.body.scaled(found.forces)) > LEAST_REACH))


def ray_problem(surface: Surface, loads: Array) -> Problem:
    pulled = loads[:, 0] < 0
    condition = OnRay(_lines(surface, loads).along, surface.scaled_poles[pulled.astype(int)])
    axial, moment = condition.loads[:, 0], np.hypot(*condition.loads[:, 1:].T)
    tilt = np.interp(np.arctan2(moment, axial), (0, 0.3, 1, np.pi / 2, np.pi), (0.3, 0.7, 1.9, 2.3, 2.7))
    at_pole = (moment < 1e-13) & (pulled | (not surface.body.softens))
    tilt[at_pole] = np.pi * pulled[at_pole]
    return Problem(condition, tilt, np.arctan2(condition.loads[:, 2], condition.loads[:, 1]))


def _lines(surface: Surface, loads: Array) -> Lines:
    return Lines.through(0 * loads, surface.body.scaled(loads / np.abs(loads).max(axis=1, keepdims=True)))


def _beyond_plain_concrete(section: Section, loads: Array) -> Mask:
    """The loads that a section without steel cannot carry at any size: all but a thrust within its hull."""
    if section.has_steel:
        return np.zeros(len(loads), dtype=bool)
    places = divide(loads[:, :0:-1], loads[:, :1]).clip(-1e18, 1e18) + section.origin
    return (loads[:, 0] <= 0) | ~contains([convex_hull(section.concrete_hull)], places)


def _load_up(surface: Surface, found: Found, rows: Indices, loads: Array, steps: Array) -> None:
    """Apply rising ``steps`` of ``loads``. Where one fails, close in on the first failure and put it in ``found``."""
    body, shares = surface.body, np.tile(steps, (len(rows), 1))
    for _ in range(_ZOOMS):
        states = under_loads(surface.section, (shares[:, :, None] * loads[:, None]).reshape(-1, 3))
        planes = states.planes @ body.from_plane
        failed = (~states.valid | (surface.limits.usage(planes)[0] > 1)).reshape(shares.shape)
        kept = np.flatnonzero(failed.any(axis=1))
        if not len(kept):
            return
        first = failed[kept].argmax(axis=1)
        rows, loads, index = rows[kept], loads[kept], kept * shares.shape[1] + first
        before, after = planes[index - (first > 0)], planes[index]
        shares = np.linspace(shares[kept, first - 1] * (first > 0), shares[kept, first], 25, axis=1)

    def excess(share: Array, some: Indices) -> tuple[Array, Array]:
        usage, gradient, _ = surface.limits.usage(before[some] + share[:, None] * (after - before)[some])
        return usage - 1, dot(gradient, (after - before)[some])

    # On a plastic plateau the two planes are far apart, and every plane between them carries the same forces.
    frame = np.zeros((len(rows), 3, 3))
    frame[:, :, 0] = before + find_root(excess, np.ones(len(rows)), 0, 1)[0][:, None] * (after - before)
    trial = surface.towards(frame, np.zeros(len(rows)))
    across = np.cross(trial.forces, _lines(surface, loads).along)
    found.mend(rows, surface.found(trial, np.abs(across).max(axis=1)))
