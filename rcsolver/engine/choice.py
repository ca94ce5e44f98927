"""Which of several limit states on one line of forces is the capacity."""

import numpy as np

from rcsolver.arrays import Array, Indices, Mask, dot
from rcsolver.engine.equilibrium import under_loads
from rcsolver.engine.limits import Limits
from rcsolver.engine.net import Lines
from rcsolver.engine.state import Found

_SAME = 1e-8
"""Scaled forces that are nearer than this belong to one root."""
_PAST_FAILURE = 3.0
"""A load whose search has used this share of a strain limit is not carried."""


def governing(limits: Limits, lines: Lines, rows: Indices, roots: Found, inside: bool, held: int = 0) -> Indices:
    """The index of one of ``roots`` for each line that ``rows`` names. Of equal roots, it is the one listed first.

    It is the first that stops the growing load. Failing that it is one of the first ``held``, or else the outermost.
    Where concrete softens, a root whose forces cannot be reached by loading from zero comes after any that can.
    ``inside`` says that the lines start inside the surface, so that none enters it before leaving it.
    """
    body = limits.body
    reach = lines.take(rows).reach(body.scaled(roots.forces))
    order = np.lexsort((reach, rows))
    apart = np.append(True, (np.diff(rows[order]) > 0) | (np.diff(reach[order]) > _SAME))
    distinct = np.minimum.reduceat(order, np.flatnonzero(apart))
    rows, reach = rows[distinct], reach[distinct]
    rivals = np.flatnonzero(np.bincount(rows)[rows] > 1)
    if not len(rivals):
        return distinct
    stops, planes = reach > 0, roots.planes[distinct] @ body.from_plane
    forces = np.zeros_like(planes)
    if body.softens or not inside:
        forces[rivals], tangent = body.respond(planes[rivals])
        stops[rivals] &= _stops(limits, planes[rivals], tangent, None if inside else lines.along[rows[rivals]])
    reached, untried = np.ones(len(rows), dtype=bool), np.zeros(len(rows), dtype=bool)
    untried[rivals] = body.softens
    while True:
        nearest = stops | (~reached & (inside or held > 0))
        kept = (distinct < held) & reached & ~stops
        order = np.lexsort((np.where(nearest, -reach, reach), kept, stops, reached, reach > 0, rows))
        best = order[np.append(np.diff(rows[order]) > 0, True)]
        if not len(tried := best[untried[best]]):
            return distinct[best]
        before = under_loads(body.section, 0.999 * body.forces(forces[tried]), _PAST_FAILURE)
        reached[tried], untried[tried] = before.valid & (before.usage <= 1), False


def _stops(limits: Limits, planes: Array, tangent: Array, along: Array | None) -> Mask:
    """Where the section is still stable, and more load ``along`` the line would take it past its limit."""
    stiffnesses, modes = np.linalg.eigh(tangent + tangent.transpose(0, 2, 1))
    noise = 1e-9 * np.abs(stiffnesses).max(axis=1)
    if along is None:
        return stiffnesses[:, 0] >= -noise
    gradient, load = ((rows[:, None] @ modes)[:, 0] for rows in (limits.usage(planes)[1], along))
    return (stiffnesses[:, 0] > noise) & (dot(gradient, load / np.maximum(stiffnesses, 1e-30)) > 0)
