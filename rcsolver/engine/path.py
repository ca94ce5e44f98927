"""The states that a section passes through as its curvature grows under a constant axial force."""

from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array, Indices, dot
from rcsolver.engine.body import Body, spread_body
from rcsolver.engine.limits import ultimate_limits
from rcsolver.engine.roots import ACCEPTED, Equation, Unknown, find_pair, find_root
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found

Hold = Literal["moment", "neutral-axis"]
"""What keeps the direction ``angle``."""

_APPROACH = (0.15, 0.35, 0.55, 0.75, 0.88, 0.96, 1.0, 1.0)
"""Shares of a curvature, each solved from the one before."""
_FARTHEST = 1e5
"""Beyond this strain no search goes."""


def at_curvatures(
    section: Section,
    curvatures: ArrayLike,
    axial: float = 0.0,
    angle: float = 0.0,
    hold: Hold = "moment",
    near: Array | None = None,
) -> Found:
    """The equilibrium at each curvature (1/mm, of either sign, the component along ``angle``).

    Strain limits do not stop it: a state beyond one is valid, with a ``usage`` above 1, and every law stays level
    past its end. Where softening or cracking allows several states, it is the one that loading reaches first.
    Planes ``near`` the answers save steps, and do not change them.
    """
    curvatures, body = np.array(curvatures, dtype=float, ndmin=1), section.compiled(Body)
    found = _solve(body, curvatures, axial, angle, hold, near)
    if body.softens and hold == "moment":
        _retrace(body, found, curvatures, axial, angle)
    if body.has_gaps and (rows := np.flatnonzero(~found.valid)).size:
        again = _solve(section.compiled(spread_body), curvatures[rows], axial, angle, hold)
        found.mend(rows, again._replace(spread=again.valid))
    return found


def _retrace(body: Body, found: Found, curvatures: Array, axial: float, angle: float) -> None:
    """Approach each failed state again in steps, for a search may have turned the axis on to a more damaged branch."""
    planes = found.planes @ body.from_plane
    skew = planes[:, 1:] @ body.moment_axes(np.array([angle]))[1][0, 1:]
    rows = np.flatnonzero((~found.valid | (found.usage > 1)) & (np.abs(skew) > 1e-9 * np.abs(planes).max(axis=1)))
    near = None
    for share, following in pairwise(_APPROACH):
        if not len(rows):
            return
        step = _solve(body, share * curvatures[rows], axial, angle, "moment", near)
        intact = step.valid & (step.usage <= 1)
        rows, near = rows[intact], step.planes[intact] * following / share
    found.mend(rows, step.take(intact))


def _solve(body: Body, curvatures: Array, axial: float, angle: float, hold: Hold, near: Array | None = None) -> Found:
    wanted, direction = axial / body.scale, np.array([0, np.cos(angle), np.sin(angle)])
    # The unknowns are the strain at the centroid and, where the moment is held, the curvature across it.
    free, across = np.array([[1.0, 0, 0], [0, 0, 0]]), np.zeros(3)
    if hold == "moment":
        along, across = body.to_plane @ direction, body.moment_axes(np.array([angle]))[1][0]
        along /= along @ along
        free[1, 1:] = across[1:]
    else:
        along = direction @ body.from_plane * (0, 1, 1)
    bent, weights = curvatures[:, None] * along, np.array([(1, 0, 0), across])
    planes, forces = np.empty((2, len(curvatures), 3))

    def pair(strain: Array, skew: Array, rows: Indices) -> tuple[Array, Array]:
        trial = bent[rows] + skew[:, None] * free[1]
        trial[:, 0] = strain
        force, tangent = body.respond(trial)
        planes[rows], forces[rows] = trial, force
        return force @ weights.T - (wanted, 0), weights @ tangent @ free.T

    def solve_strain(equation: Equation, guess: Array, skew: Array, rows: Indices) -> Array:
        reach: Array = np.abs(bent[rows]).sum(axis=1) + np.abs(skew) + 1e-3
        if body.softens or body.cracks:
            guess, reach = _intact(body, bent[rows] + skew[:, None] * free[1])
        return find_root(equation, guess, -_FARTHEST, _FARTHEST, reach)[0]

    size = np.hypot(bent[:, 1], bent[:, 2])
    strain = Unknown(1.5e-3 * wanted - 0.5 * size, -_FARTHEST, _FARTHEST, size + 1e-3)
    skew = Unknown(0 * size, -_FARTHEST, _FARTHEST, 0.5 * size + 1e-4)
    if near is not None:
        start = near @ body.from_plane
        strain, skew = strain._replace(start=start[:, 0]), skew._replace(start=start @ free[1])
    find_pair(pair, solve_strain, strain, skew, newton_first=hold == "moment" and not (body.softens or body.cracks))
    residual = np.abs(forces @ weights.T - (wanted, 0)).max(axis=1, initial=0)
    usage, _, cause = body.section.compiled(ultimate_limits).usage(planes)
    valid = residual <= ACCEPTED
    planes, forces = planes @ body.to_plane, body.forces(forces)
    return Found(body.section, planes, forces, residual, valid, usage, cause, np.zeros_like(valid))


def _intact(body: Body, bent: Array) -> tuple[Array, Array]:
    """The centroid's strain at which a fibre is about to crack or to soften, and a cautious step from there.

    A search that goes out from this strain meets first the equilibrium with the least damage.
    """
    top, bottom = (dot(rows, bent) for rows in body.extremes(bent))
    least, most = body.intact_range
    start = np.minimum(least * (1 - 1e-12) - bottom, most - top) if body.cracks else most - top
    return start, 0.1 * (top - bottom) + 1e-4
