"""Finds the tilt and the turn at which a limit state meets a condition."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcsolver.arrays import Array, Indices
from rcsolver.engine.conditions import Condition, Trial
from rcsolver.engine.roots import ACCEPTED, Equation, Unknown, find_pair, find_root

_QUARTER = np.pi / 2 - 1e-6
_FIRST_STEPS, _LATER_STEPS, _DEPTH = 48, 6, 12
_TILTS = 65
_MOST_DIVIDED = 10
"""Steps for each row, at each depth."""


class Problem(NamedTuple):
    """A condition, a guess at each row's tilt, and the turn within a right angle of which its answer should lie."""

    condition: Condition
    tilt: Array
    turn: Array


class _Brackets(NamedTuple):
    rows: Indices
    tilt: Array
    low: Array
    high: Array
    sign: Array
    """1 where the second residual rises from ``low`` to ``high``, and −1 where it falls."""


@dataclass(frozen=True)
class Search:
    """``trial`` gives the limit states at arrays of tilt and turn."""

    trial: Callable[[Array, Array], Trial]
    softens: bool

    def tilts(self, problem: Problem, turn: Array, rows: Indices) -> Array:
        """The tilts that meet the first equation, for given turns of given rows."""

        def equation(tilt: Array, some: Indices) -> tuple[Array, Array]:
            residual, jacobian = problem.condition(self.trial(tilt, turn[some]), rows[some])
            return residual[:, 0], jacobian[:, 0, 0]

        return self._solve_tilt(equation, problem.tilt[rows])

    def last_tilts(self, problem: Problem, known: Array, rows: Indices) -> Array:
        """The greatest tilts that meet the first equation at the problem's turns, where ``known`` ones do."""

        def equation(tilt: Array, some: Indices) -> tuple[Array, Array]:
            residual, jacobian = problem.condition(self.trial(tilt, problem.turn[rows[some]]), rows[some])
            return residual[:, 0], jacobian[:, 0, 0]

        each, grid = np.arange(len(rows)), np.linspace(np.pi, 0, _TILTS)
        below = equation(np.tile(grid, len(rows)), each.repeat(_TILTS))[0].reshape(-1, _TILTS) < 0
        low = grid[below.argmax(axis=1)]
        tilt, residual = find_root(equation, low, low, low + grid[-2], grid[-2])
        return np.where((np.abs(residual) <= ACCEPTED) & (tilt > known), tilt, known)

    def nearby(self, problem: Problem, start: Array | None = None) -> tuple[Trial, Array]:
        """The root within a right angle of each row's turn, and its residual. ``start`` holds scaled planes."""
        tilt, turn = problem.tilt, problem.turn
        if start is not None:
            strain, up, right = start.T
            off = (np.arctan2(right, up) - turn + np.pi) % (2 * np.pi) - np.pi
            tilt, turn = np.arctan2(np.hypot(up, right), strain), turn + np.clip(off, -_QUARTER, _QUARTER)
        low, high = problem.turn - _QUARTER, problem.turn + _QUARTER
        return self._within(problem, _Brackets(np.arange(len(turn)), tilt, low, high, np.ones(len(turn))), turn)

    def all_round(self, problem: Problem, rows: Indices) -> tuple[Indices, Trial, Array]:
        """Every root that a scan of all turns shows for ``rows``: whose it is, its state, and its residual."""
        brackets = self._scan(problem, rows)
        return brackets.rows, *self._within(problem, brackets, (brackets.low + brackets.high) / 2)

    def _within(self, problem: Problem, brackets: _Brackets, turn: Array) -> tuple[Trial, Array]:
        signs = np.stack((np.ones(len(turn)), brackets.sign), axis=1)

        def pair(tilt: Array, turn: Array, some: Indices) -> tuple[Array, Array]:
            residual, jacobian = problem.condition(self.trial(tilt, turn), brackets.rows[some])
            return residual * signs[some], jacobian * signs[some, :, None]

        unknowns = Unknown(brackets.tilt, 0, np.pi, 0.4), Unknown(turn, brackets.low, brackets.high, 0.5)
        trial = self.trial(*find_pair(pair, self._solve_tilt, *unknowns, newton_first=True))
        return trial, np.abs(problem.condition(trial, brackets.rows)[0]).max(axis=1)

    def _solve_tilt(self, equation: Equation, guess: Array, *_unused: object) -> Array:
        if self.softens:
            # The residual dips before it rises, and the root beyond the dip is the one that loading reaches.
            guess = np.maximum(guess, 0.05)
        tilt, residual = find_root(equation, np.clip(guess, 0, np.pi), 0, np.pi, 0.4)
        if self.softens and (rows := np.flatnonzero((residual > ACCEPTED) & (tilt == 0))).size:
            # A long step may have passed over the dip.
            best, span, grid = np.full(len(rows), np.pi / 4), np.pi / 4, np.linspace(-1, 1, 13)
            for _ in range(4):
                tilts = np.clip(best[:, None] + span * grid, 0, np.pi)
                values = equation(tilts.ravel(), rows.repeat(len(grid)))[0].reshape(tilts.shape)
                best, span = tilts[np.arange(len(rows)), values.argmin(axis=1)], span / 6
            tilt[rows] = find_root(lambda x, some: equation(x, rows[some]), best, best, np.pi, 0.05)[0]
        return tilt

    def _scan(self, problem: Problem, rows: Indices) -> _Brackets:
        """Where the second residual changes sign. A step long enough to hide two changes is divided again."""
        found, low, width, steps = [], problem.turn[rows] - np.pi, 2 * np.pi, _FIRST_STEPS
        most = _MOST_DIVIDED * len(rows)
        for _ in range(_DEPTH):
            turns, owners = low[:, None] + width * np.linspace(0, 1, steps + 1), rows.repeat(steps + 1)
            tilts = self.tilts(problem, turns.ravel(), owners)
            trial = self.trial(tilts, turns.ravel())
            first, second = problem.condition(trial, owners)[0].T.reshape(2, *turns.shape)
            solved, below = np.abs(first) <= ACCEPTED, second < 0
            both, either = solved[:, :-1] & solved[:, 1:], solved[:, :-1] | solved[:, 1:]
            crossing = both & (below[:, :-1] != below[:, 1:])
            row, step = np.nonzero(crossing)
            tilt, sign = tilts.reshape(turns.shape)[row, step], np.where(below[row, step], 1.0, -1.0)
            found.append((rows[row], tilt, turns[row, step], turns[row, step + 1], sign))
            miss = np.where(solved, np.abs(second), np.inf)
            # The residual may also just touch zero, at a corner of the surface.
            row = np.flatnonzero(miss.min(axis=1) < ACCEPTED / 10)
            at = row, miss[row].argmin(axis=1)
            found.append((rows[row], tilts.reshape(turns.shape)[at], turns[at], turns[at], np.ones(len(row))))
            either[row] = False
            chord = np.linalg.norm(np.diff(trial.forces.reshape(*turns.shape, 3), axis=1), axis=2)
            # Round a sharp corner the forces go out and come back, which only the neighbouring steps show.
            chord = np.maximum(chord, np.maximum(np.roll(chord, 1, axis=1), np.roll(chord, -1, axis=1)))
            miss = np.minimum(miss[:, :-1], miss[:, 1:])
            miss[~either | crossing | (miss > 4 * chord)] = np.inf
            nearest = np.argsort(miss, axis=None)[: min(most, int((miss < np.inf).sum()))]
            if not len(nearest):
                break
            row, step = np.unravel_index(nearest, miss.shape)
            rows, low, width, steps = rows[row], turns[row, step], width / steps, _LATER_STEPS
        return _Brackets(*map(np.concatenate, zip(*found, strict=True)))
