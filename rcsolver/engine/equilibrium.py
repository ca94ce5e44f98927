"""The strain plane that carries given forces."""

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array, Indices, dot
from rcsolver.engine.body import Body
from rcsolver.engine.limits import ultimate_limits
from rcsolver.engine.roots import ACCEPTED, TOLERANCE, find_root
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found

_MOST_STEPS = 100
_FARTHEST = 1e3
"""A strain this large means that the section does not carry the load."""


def under_loads(section: Section, loads: ArrayLike, most_usage: float = np.inf) -> Found:
    """The equilibrium under each row of (N, Mx, My). A state beyond a strain limit is valid, with a ``usage`` above 1.

    Equilibrium is a minimum of the potential energy. Newton's method, starting from the uncracked elastic state and
    going along each step only while the energy falls, therefore reaches it from anywhere. A row is given up
    once its ``usage`` passes ``most_usage``.
    """
    body, limits = section.compiled(Body), section.compiled(ultimate_limits)
    wanted = body.scaled(loads).reshape(-1, 3)
    # Plain concrete has no equilibrium under a moment alone, even one that is only rounding.
    wanted[np.abs(wanted).max(axis=1) < 1e-15] = 0
    elastic = body.to_plane @ section.stiffness(section.origin) @ body.to_plane.T / body.scale
    prestress = body.respond(np.zeros((1, 3)))[0]
    size = np.maximum(np.abs(wanted).max(axis=1) + np.abs(prestress).max(), 1e-6)
    planes = np.linalg.solve(elastic, (wanted - prestress).T).T.copy()
    forces, tangent = body.respond(planes)
    for _ in range(_MOST_STEPS):
        lack = wanted - forces
        rows = np.flatnonzero((np.abs(lack).max(axis=1) > TOLERANCE * size) & (np.abs(planes).max(axis=1) < _FARTHEST))
        if most_usage < np.inf:
            rows = rows[limits.usage(planes[rows])[0] < most_usage]
        if not len(rows):
            break
        # A trace of elastic stiffness keeps the step finite where the section is cracked right through.
        stiffness = tangent[rows] + 1e-11 * elastic
        stiffness[np.linalg.det(stiffness) == 0] = elastic
        step = np.linalg.solve(stiffness, lack[rows, :, None])[:, :, 0]
        uphill = dot(step, lack[rows]) <= 0
        step[uphill] = np.linalg.solve(elastic, lack[rows[uphill]].T).T
        planes[rows], forces[rows], tangent[rows] = _descend(body, planes[rows], step, wanted[rows], lack[rows])
    residual = np.abs(wanted - forces).max(axis=1)
    usage, _, cause = limits.usage(planes)
    valid = (residual <= ACCEPTED * size) & (np.abs(planes).max(axis=1) < _FARTHEST)
    planes, forces = planes @ body.to_plane, body.forces(forces)
    return Found(section, planes, forces, residual, valid, usage, cause, np.zeros_like(valid))


def _descend(body: Body, start: Array, step: Array, wanted: Array, lack: Array) -> tuple[Array, Array, Array]:
    """Go along ``step`` to about where the energy is least. Returns the planes, forces and tangents there."""
    planes, forces, tangent = np.empty_like(start), np.empty_like(start), np.empty((len(start), 3, 3))
    fall, length = dot(step, lack), np.abs(step).max(axis=1)

    def slope(share: Array, rows: Indices) -> tuple[Array, Array]:
        planes[rows] = start[rows] + share[:, None] * step[rows]
        forces[rows], tangent[rows] = body.respond(planes[rows])
        along = step[rows] / fall[rows, None]
        return dot(along, forces[rows] - wanted[rows]), dot(along, dot(tangent[rows], step[rows, None]))

    first = np.minimum(1, (np.abs(start).max(axis=1) + 1e-4) / length)
    find_root(slope, first, 0, 2 * _FARTHEST / length, first, tolerance=0.3)
    return planes, forces, tangent
