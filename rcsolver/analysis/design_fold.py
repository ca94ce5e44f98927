"""Where a code's factor grows faster than the nominal axial force falls, the design surface folds.

ACI's φ does so in flanged and hollow sections. One design axial force then has three states. The most compressed has
the least moment, and is the one that a growing moment reaches first.
"""

from collections.abc import Callable

import numpy as np

from rcsolver.arrays import Array, Indices
from rcsolver.engine.state import Found
from rcsolver.engine.surface import Surface

Solve = Callable[[Surface, Array, Indices], Found]
"""From a surface, axial forces and the rows that they belong to, to the states in those rows' directions."""

_STEPS = np.linspace(0, 1, 9)
_ROUNDS = 10
"""Each narrows a bracket eight times."""
_LEVELS = 121


def folds(surface: Surface, angle: float) -> bool:
    """Whether the design loop for moments along ``angle`` and against it turns back in the axial force."""
    if surface.reduction is None or surface.constant_factor:
        return False
    nominal = surface.section.compiled(Surface)
    levels = np.linspace(0, nominal.axial_range[1], _LEVELS)[:-1]
    sides = (nominal.with_moment(levels, side) for side in (angle, angle + np.pi))
    return any((np.diff((levels * surface.reduction.factor(side.planes))[side.valid]) < 0).any() for side in sides)


def first_reached(surface: Surface, found: Found, solve: Solve) -> Found:
    """``found``, states of ``surface``, each replaced by the most compressed one with the same design axial force."""
    if surface.reduction is None or surface.constant_factor:
        return found
    factor, nominal = surface.reduction.factor, surface.section.compiled(Surface)
    axial, own, least = found.forces[:, 0].copy(), factor(found.planes), factor(surface.poles.planes)[0]

    def design(levels: Array, rows: Indices) -> Found:
        states = solve(nominal, levels, rows)
        return states._replace(forces=states.forces * factor(states.planes)[:, None])

    def excess(levels: Array, rows: Indices) -> Array:
        """Of the design axial force over the wanted one, at nominal forces shaped (rows, steps)."""
        states = design(levels.ravel(), rows.repeat(levels.shape[1]))
        return np.where(states.valid, states.forces[:, 0], np.inf).reshape(levels.shape) - axial[rows, None]

    # Any other answer has a nominal force between this one's and that which the least factor needs.
    low, high = axial / own, np.minimum(axial / least, nominal.axial_range[1])
    rows = np.flatnonzero(found.valid & (axial > 0) & (own > least))
    if rows.size:
        rows = rows[factor(solve(nominal, high[rows], rows).planes) < own[rows]]
    for round_ in range(_ROUNDS):
        if not rows.size:
            return found
        levels = high[rows, None] + (low - high)[rows, None] * _STEPS
        reached = excess(levels[:, :-1], rows) <= 1e-9 * axial[rows, None]
        step, each = np.column_stack((reached, np.ones(len(rows), bool))).argmax(axis=1), np.arange(len(rows))
        high[rows], low[rows] = levels[each, np.maximum(step - 1, 0)], levels[each, step]
        if round_ == 0:
            rows = rows[reached.any(axis=1)]
    found.mend(rows, design(low[rows], rows))
    return found
