"""The states in which a section just reaches a set of strain limits, and the searches for one among them."""

from collections.abc import Callable
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array, Indices, Mask, dot
from rcsolver.engine.body import Body, spread_body
from rcsolver.engine.choice import governing
from rcsolver.engine.conditions import AxialAndDirection, LimitAndDirection, Trial
from rcsolver.engine.limits import STEEL, Limits, ultimate_limits
from rcsolver.engine.net import BEARINGS, TURNS, Crossings, Lines, Net
from rcsolver.engine.path import Hold
from rcsolver.engine.roots import ACCEPTED
from rcsolver.engine.search import Problem, Search
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found

_NO_TURN = np.zeros(0)
_SQUARE = 0.01
"""In radians. A ring of bars is symmetric only to about this."""
NEAR_AXIS = 1e-3
"""A scaled moment that is this share of the axial force counts as none."""


class Reduction(Protocol):
    """What a design code takes off the nominal capacity of one section."""

    @property
    def axial_cap(self) -> float | None:
        """The greatest design axial force, in N."""

    def factor(self, planes: Array) -> Array:
        """What multiplies N and M, for each row of ultimate strain planes."""


def _rows(*values: ArrayLike) -> list[Array]:
    return [np.array(value, dtype=float) for value in np.broadcast_arrays(*map(np.atleast_1d, values))]


class Surface:
    """By default the limits are the ultimate ones. With a ``reduction``, all forces are design values.

    Every search takes arrays, and solves all their rows together. ``section.compiled(Surface)`` keeps the default
    surface, with what it has learnt, for the next call.
    """

    def __init__(
        self, section: Section, limits: Limits | None = None, reduction: Reduction | None = None, spread: bool = False
    ) -> None:
        self.section, self.reduction, self._spread = section, reduction, spread
        self.body: Body = section.compiled(spread_body if spread else Body)
        self.limits = limits or section.compiled(ultimate_limits)
        self._search = Search(self.trial, self.body.softens)

    def trial(self, tilt: Array, turn: Array) -> Trial:
        up, out, cos, sin = np.cos(tilt), np.sin(tilt), np.cos(turn), np.sin(turn)
        frame = np.array([[up, -out, 0 * up], [out * cos, up * cos, -out * sin], [out * sin, up * sin, out * cos]])
        return self.towards(frame.transpose(2, 0, 1), turn)

    def towards(self, frame: Array, turn: Array = _NO_TURN) -> Trial:
        """The limit states in given directions. The columns of ``frame`` are a scaled plane and its two rates."""
        usage, gradient, _ = self.limits.usage(frame[:, :, 0])
        frame = frame / usage[:, None, None]
        planes, rates = frame[:, :, 0], frame[:, :, 1:]
        rates = rates - planes[:, :, None] * (gradient[:, None] @ rates)
        forces, tangent = self.body.respond(planes)
        force_rates = tangent @ rates
        if self.reduction:
            step = 1e-7
            nearby = np.concatenate((planes, planes + step * rates[:, :, 0], planes + step * rates[:, :, 1]))
            factors = self.reduction.factor(nearby @ self.body.to_plane).reshape(3, -1, 1).transpose(1, 2, 0)
            factor = factors[:, :, :1]
            force_rates = factor * force_rates + forces[:, :, None] * (factors[:, :, 1:] - factor) / step
            forces = forces * factor[:, 0]
        return Trial(turn, planes, rates, forces, force_rates)

    def found(self, trial: Trial | Crossings, residual: Array) -> Found:
        usage, _, cause = self.limits.usage(trial.planes)
        planes, forces = trial.planes @ self.body.to_plane, self.body.forces(trial.forces)
        spread = np.full(len(planes), self._spread)
        return Found(self.section, planes, forces, residual, residual <= ACCEPTED, usage, cause, spread)

    @cached_property
    def net(self) -> Net:
        return Net(self._grid(BEARINGS, TURNS, self.limits.crushable), self._forces_towards, self.towards)

    def _forces_towards(self, planes: Array) -> Array:
        planes = planes / self.limits.usage(planes)[0][:, None]
        nominal = self.body.respond(planes)[0]
        return nominal * self.reduction.factor(planes @ self.body.to_plane)[:, None] if self.reduction else nominal

    @cached_property
    def poles(self) -> Found:
        """The states of uniform compression and uniform tension."""
        return self.found(self.trial(np.array([0, np.pi]), np.zeros(2)), np.zeros(2))

    @cached_property
    def scaled_poles(self) -> Array:
        return self.body.scaled(self.poles.forces)

    @cached_property
    def axial_range(self) -> tuple[float, float]:
        """The least and the greatest axial force, in N."""
        most, least = self.scaled_poles[:, 0].tolist()
        if self.body.softens:
            # Past its peak, concrete carries most with a little curvature.
            best, span, grid = np.array([np.pi / 4, 0]), np.array([np.pi / 4, np.pi]), np.linspace(-1, 1, 17)
            for _ in range(10):
                points = best + span * np.stack(np.meshgrid(grid, grid), axis=-1).reshape(-1, 2)
                axial = self.trial(*points.T).forces[:, 0]
                best, most = points[axial.argmax()], max(most, float(axial.max()))
                span, grid = span * (grid[1] - grid[0]) * 1.2, np.linspace(-1, 1, 7)
        return least * self.body.scale + 0.0, most * self.body.scale

    @property
    def peak_axial(self) -> float:
        """The greatest axial force under uniform strain, in N."""
        last = self.poles.planes[0, 0]
        turns = np.concatenate([region.material.curve.breaks for region in self.section.regions])
        strains = np.append(np.clip(turns, 0, last), np.linspace(0, last, 200))
        return float(self.body.respond(strains[:, None] * (1, 0, 0))[0][:, 0].max() * self.body.scale)

    def holds(self, axial: Array | float) -> Mask:
        """Whether each axial force lies in the range."""
        (most, least), slack = self.scaled_poles[:, 0] * self.body.scale, 1e-12 * self.body.scale
        if np.max(axial, initial=most) > most:
            most = self.axial_range[1]
        return (least - slack <= axial) & (axial <= most + slack)

    @property
    def constant_factor(self) -> float | None:
        """The reduction's factor, if it is the same from uniform compression to uniform tension."""
        first, last = self.reduction.factor(self.poles.planes).tolist() if self.reduction else (1.0, 1.0)
        return first if first == last else None

    @property
    def axial_cap(self) -> float:
        return (self.reduction and self.reduction.axial_cap) or 1e30

    @property
    def capped_range(self) -> tuple[float, float]:
        return self.axial_range[0], min(self.axial_range[1], self.axial_cap)

    def allows(self, axial: Array | float) -> Mask:
        """Whether each axial force lies in the range, and within a code's cap."""
        return self.holds(axial) & (axial <= self.axial_cap)

    def capped(self, forces: Array) -> Array:
        """Rows of forces, each drawn back along its ray if it is above a code's cap."""
        return forces * (self.axial_cap / np.maximum(forces[:, :1], self.axial_cap))

    def with_fibres(self, bearings: Array, turns: Array) -> tuple[Array, Array]:
        """Planes and nominal forces for each of ``bearings`` with each of ``turns``.

        A bearing β, from 0 to π, puts the strains of the extreme fibres in the ratio cos β + sin β to cos β − sin β.
        """
        planes = self._grid(bearings, turns, self.body.concrete_rows).reshape(-1, 3)
        planes /= self.limits.usage(planes)[0][:, None]
        return planes @ self.body.to_plane, self.body.forces(self.body.respond(planes)[0])

    def _grid(self, bearings: Array, turns: Array, tops: Array) -> Array:
        gradients = _along(turns)
        top, bottom = (
            dot(self.body.extremes(gradients, tops)[0], gradients),
            dot(self.body.extremes(gradients)[1], gradients),
        )
        slopes = 2 * np.sin(bearings)[:, None] / (top - bottom)
        planes = slopes[:, :, None] * gradients
        planes[:, :, 0] = (np.cos(bearings) + np.sin(bearings))[:, None] - slopes * top
        return planes

    def with_axis(self, axial: ArrayLike, angle: ArrayLike) -> Found:
        """Under ``axial``, with the neutral axis held at ``angle``."""
        axial, angle = _rows(axial, angle)
        gradient = np.stack((np.cos(angle), np.sin(angle)), axis=1) @ self.body.from_plane[1:, 1:]
        return self.with_turn(axial, np.arctan2(gradient[:, 1], gradient[:, 0]))

    def with_turn(self, axial: ArrayLike, turn: ArrayLike) -> Found:
        """Under ``axial``, with a given direction of the scaled strain gradient."""
        axial, turn = _rows(axial, turn)
        wanted = axial / self.body.scale
        problem = Problem(AxialAndDirection(wanted, np.zeros(3)), self._guess(wanted), turn)
        tilt = self._search.tilts(problem, turn, np.arange(len(turn)))
        trial = self.trial(tilt, turn)
        if self.body.softens and len(rows := np.flatnonzero(dot(trial.forces, _along(turn)) < 0)):
            # Bent against its moment, the state may be one of a spalled section, with a sounder one further on.
            tilt[rows] = self._search.last_tilts(problem, tilt[rows], rows)
            trial = self.trial(tilt, turn)
        found = self.found(trial, np.abs(trial.forces[:, 0] - wanted))
        return self.bridged(found, lambda surface, rows: surface.with_turn(axial[rows], turn[rows]))

    def moment_problem(self, axial: ArrayLike, angle: ArrayLike) -> Problem:
        axial, angle = _rows(axial, angle)
        wanted, (turn, across) = axial / self.body.scale, self.body.moment_axes(angle)
        return Problem(AxialAndDirection(wanted, across), self._guess(wanted), turn)

    def with_moment(self, axial: ArrayLike, angle: ArrayLike, start: Array | None = None) -> Found:
        """Under ``axial``, the first state that a moment growing along ``angle`` reaches.

        ``start`` holds a plane for each row from which to search; the answer does not depend on it.
        """
        axial, angle = _rows(axial, angle)
        lines = self._moment_lines(axial, angle)
        found = self.solve(self.moment_problem(axial, angle), lines, start)
        if len(rows := np.flatnonzero(self.skew(found, lines))):
            self.settle(found, lines, *self.crossings(lines, rows, single=False))
        return self.bridged(found, lambda surface, rows: surface.with_moment(axial[rows], angle[rows]))

    def both_ways(self, axial: ArrayLike, angle: float, hold: Hold = "moment", start: Array | None = None) -> Found:
        """Rows along ``angle`` for each axial force, and then as many against it.

        Near the axial limits the contour of moments may miss the origin. Those rows are searched all
        round, so that no answer is the state at which the moment enters the contour.
        """
        (axial,) = _rows(axial)
        axial, angles = np.tile(axial, 2), np.repeat([angle, angle + np.pi], len(axial))
        if hold != "moment":
            return self.with_axis(axial, angles)
        found = self.with_moment(axial, angles, start)
        plain = (found.valid & (found.moments(angles) > 0)).reshape(2, -1).all(axis=0)
        if (doubtful := found.valid & ~np.tile(plain, 2)).any():
            self.look_round(found, self.moment_problem(axial, angles), self._moment_lines(axial, angles), doubtful)
        return found

    def _moment_lines(self, axial: Array, angle: Array) -> Lines:
        return Lines.through(self.body.scaled(axial[:, None] * (1, 0, 0)), self.body.scaled(_along(angle)))

    def aligned(self, lines: Lines) -> Mask:
        """The lines that may lie in a plane of symmetry: uniform strain gives no moment across theirs."""
        poles = self.scaled_poles
        return (np.abs(lines.across.imag @ poles.T) <= NEAR_AXIS * np.abs(poles[:, 0])).all(axis=1)

    def skew(self, found: Found, lines: Lines) -> Mask:
        """Where symmetry does not hold the neutral axis square to the moment, so that it may have swung."""
        gradients = (found.planes @ self.body.from_plane) * (0, 1, 1)
        square = np.abs(dot(gradients, lines.across.imag)) <= _SQUARE * np.linalg.norm(gradients, axis=1)
        return ~(found.valid & square & self.aligned(lines))

    def compressed(self, found: Found) -> Mask:
        """Where all the concrete is in compression."""
        planes = found.planes @ self.body.from_plane
        return dot(self.body.extremes(planes)[1], planes) > 0

    def meeting(self, other: Limits, angle: ArrayLike) -> Found:
        """The state that reaches the yield or cracking limits ``other`` too, with its moment along ``angle``."""
        (angle,) = _rows(angle)
        turn, across = self.body.moment_axes(angle)
        problem = Problem(LimitAndDirection(other, across), np.full(len(angle), 1.5), turn)
        found = self.solve(problem, self._moment_lines(0 * angle, angle))
        # Every set of limits is closed at an endless strain, which is no meeting.
        found.valid[other.usage(found.planes @ self.body.from_plane)[2] <= STEEL] = False
        return self.bridged(found, lambda surface, rows: surface.meeting(other, angle[rows]))

    def bridged(self, found: Found, again: Callable[["Surface", Indices], Found]) -> Found:
        """``found``, with another try for the rows that may have fallen into a gap in the forces."""
        if self.body.has_gaps and not found.valid.all():
            rows = np.flatnonzero(~found.valid)
            found.mend(rows, again(Surface(self.section, self.limits, self.reduction, spread=True), rows))
        return found

    def _guess(self, axial: Array) -> Array:
        """The tilt that a rectangle would have."""
        most, least = self.scaled_poles[:, 0]
        return np.arctan2(1, 4 * np.clip((axial - least) / max(most - least, 1e-3), 0, 1) - 1.7)

    def solve(self, problem: Problem, lines: Lines, start: Array | None = None, thorough: bool = True) -> Found:
        """Solve near the problem's turn, where the answer nearly always lies; failing that, look all round."""
        start = None if start is None else start @ self.body.from_plane
        found = self.found(*self._search.nearby(problem, start))
        if thorough and not found.valid.all():
            self.look_round(found, problem, lines, ~found.valid)
        return found

    def look_round(self, found: Found, problem: Problem, lines: Lines, doubtful: Mask) -> None:
        """Scan all turns for more roots of the ``doubtful`` rows."""
        rows, trial, residual = self._search.all_round(problem, np.flatnonzero(doubtful))
        self.settle(found, lines, rows, self.found(trial, residual), trusted=False)

    def crossings(self, lines: Lines, rows: Indices, single: bool = True) -> tuple[Indices, Found]:
        """The roots that the net shows for the lines ``rows``: whose each is, and its state."""
        crossings = self.net.crossings(lines.take(rows), single)
        return rows[crossings.rows], self.found(crossings, crossings.residual)

    def settle(
        self, found: Found, lines: Lines, rows: Indices, roots: Found, inside: bool = False, trusted: bool = True
    ) -> None:
        """Put in ``found`` the state that governs on each line, of the one there and the ``roots`` of ``rows``.

        A ``trusted`` state does not give way to another merely because that lies further out.
        """
        held = int(found.valid.sum()) * trusted
        rows, roots = np.append(np.arange(len(found.valid)), rows), found.joined(roots)
        if roots.valid.any():
            rows, roots = rows[roots.valid], roots.take(roots.valid)
            best = governing(self.limits, lines, rows, roots, inside, held)
            found.mend(rows[best], roots.take(best))


def _along(angle: Array) -> Array:
    """Rows whose product with forces is the moment along ``angle``."""
    return np.stack((0 * angle, np.cos(angle), np.sin(angle)), axis=1)
