"""States reached by loading from zero in small steps, which picks the right one where a law softens."""

import math
from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
from scipy.optimize import linprog

from validation.reference.laws import Array
from validation.reference.roots import polish
from validation.reference.section import Section

_STRAIN = 1e-3
"""The unit of the unknowns."""
_SIGNS = np.array(list(product((1.0, -1.0), repeat=3)))


def follow(residual: Callable[..., Array], start: Array, *, steps: int) -> Array | None:
    """The root of ``residual(x, t)`` at t = 1, followed from ``start`` at t = 0; None if the path ends first."""
    t, step, point, slope = 0.0, 1 / steps, start, np.zeros_like(start)
    for _ in range(steps + 40):
        ahead = min(1.0, t + step)
        guess = point + slope * (ahead - t)
        stride = 0.5 * max(1.0, float(np.abs(guess).max()))
        roots = polish(partial(residual, t=ahead), guess[None], tolerance=1e-10, stride=stride, rounds=30)
        if not len(roots) and t == 0:
            # Zero strain is a kink in every direction at once, where differences say little. Start around it.
            around = guess + np.concatenate([size * _SIGNS[:, : len(start)] for size in (1e-3, 0.1)])
            roots = polish(partial(residual, t=ahead), around, tolerance=1e-10, stride=stride, rounds=40)
            roots = roots[np.argsort(np.linalg.norm(roots - guess, axis=1))]
        if len(roots):
            slope, point, t = (roots[0] - point) / (ahead - t), roots[0], ahead
            if t == 1:
                return point
            step = min(1.5 * step, 1 / steps)
        elif (step := step / 3) < 1e-4:
            break
    return None


def under_load(section: Section, load: Array, scale: float, *, steps: int = 6) -> Array | None:
    """The plane under ``load``. Prestress is applied first, then the load. ``scale`` is the size of its forces."""
    frame = section.frame
    unstrained = section.forces(np.zeros((1, 3)))[0]
    if (load == unstrained).all():
        return np.zeros(3)

    def towards(first: Array, last: Array) -> Callable[[Array, float], Array]:
        return lambda x, t: (section.forces(x @ frame * _STRAIN) - first - t * (last - first)) @ frame.T / scale

    point = np.array([1e-4, 0.0, 0.0])
    if unstrained.any() and (stressed := follow(towards(unstrained, np.zeros(3)), point, steps=2)) is not None:
        point, unstrained = stressed, np.zeros(3)
    found = follow(towards(unstrained, load), point, steps=steps)
    return None if found is None else found @ frame * _STRAIN


def bent(
    section: Section, axial: float, angle: float, curvatures: list[float], scale: float, *, hold_axis: bool
) -> list[Array]:
    """The plane at each of the rising ``curvatures`` along ``angle``, as far as the path can be followed."""
    along, across = np.array([[0, math.cos(angle), math.sin(angle)], [0, -math.sin(angle), math.cos(angle)]])
    # The unknowns are the strain at the centroid and, unless the axis is held, the curvature across the angle.
    centroid = np.linalg.solve(section.frame, [1.0, 0.0, 0.0])
    along[0], turning = -along @ centroid, across - [across @ centroid, 0, 0]
    free = np.array([[1.0, 0.0, 0.0], turning / np.linalg.norm(turning @ np.linalg.inv(section.frame))])
    free = free[:1] if hold_axis else free
    unstrained = section.forces(np.zeros((1, 3)))[0]

    def towards(forces: Array, curvature: float, last: float) -> Callable[[Array, float], Array]:
        def residual(x: Array, t: float) -> Array:
            planes = x @ free * _STRAIN + (curvature + t * (last - curvature)) * along
            return (section.forces(planes) - forces - t * ([axial, 0, 0] - forces)) @ free.T / scale

        return residual

    point = follow(towards(unstrained, 0.0, 0.0), np.array([1e-4, 0.0])[: len(free)], steps=3)
    planes = []
    for before, curvature in zip([0.0, *curvatures], curvatures, strict=False):
        if point is not None:
            point = follow(towards(np.array([axial, 0, 0]), before, curvature), point, steps=2)
        if point is not None:
            planes.append(point @ free * _STRAIN + curvature * along)
    return planes


def mechanism(section: Section, load: Array) -> float:
    """The most work that a unit of ``load`` does on a unit plane that strains no steel and compresses no concrete.

    A cracked linear section has an equilibrium where this is negative or there is no such plane (-1), and none where
    it is positive. Near zero, the load lies on the edge and the strains grow without limit.
    """
    inverse = section.frame.T
    net = (load - section.forces(np.zeros((1, 3)))[0]) @ inverse
    held = [bars.places @ inverse for bars in section.bars] + [part.hull @ inverse for part in section.steel]
    found = linprog(
        -net / (np.linalg.norm(net) or 1),
        A_ub=section.hull @ inverse,
        b_ub=np.zeros(len(section.hull)),
        A_eq=np.concatenate([[[1.0, 0.0, 0.0]], *held]),
        b_eq=[-1.0] + [0.0] * sum(map(len, held)),
        bounds=(None, None),
    )
    return -found.fun if found.success else -1.0
