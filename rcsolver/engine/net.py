"""A net of limit states over the whole surface, which shows each place where a line of forces may cross it.

The surface is not convex. As bars yield and the neutral axis swings, a growing load can take a fibre past its limit and
back again, so one root says nothing about earlier ones. A line that meets only flat cells which face along it crosses
once. For any other, the uneven cells are divided, and Newton's method starts from every cell near the line.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcsolver.arrays import Array, Indices, Mask, chunks, divide, dot
from rcsolver.engine.conditions import Trial
from rcsolver.engine.roots import TOLERANCE

BEARINGS = np.pi * np.append(np.linspace(0, 0.65, 14), (0.69, 0.715, 0.732, 0.743, 0.75, 0.77, 0.85, 1))
"""As in ``Surface.with_fibres``. They crowd where the compression zone vanishes, for there bars change sign."""
TURNS = np.pi / 12 * (np.arange(25) + 0.5)

LEAST_REACH = 1e-9
"""A nearer crossing is the line's start itself, as zero load is on the surface of plain concrete."""

_MARGIN = 0.6
"""How far outside a cell a line is still near it, as a share of the cell's width."""
_BULGE = 0.1
"""The same for a cell that is seen edge on, as a share of its length along the line."""
_EVEN = 0.3
"""A cell is flat if, seen along the line, its area at every corner is at least this share of the greatest."""
_MOST_STARTS = 150
_MOST_STEPS = 16
_SETTLED = 1e-9
"""Of a cell. At the edge of a plateau the residual vanishes long before the step does."""
_PATIENCE = 3
"""After so many steps, a start that still wants to go further than a cell is dropped."""


class Lines(NamedTuple):
    """Scaled forces that grow from ``start`` along the unit vectors ``along``."""

    start: Array
    along: Array
    across: Array
    """Complex: its real and imaginary parts are two unit vectors square to the line. The latter has no N."""

    @classmethod
    def through(cls, start: Array, direction: Array) -> "Lines":
        along = direction / np.sqrt(dot(direction, direction))[:, None]
        axial, about_x, about_y = along.T
        turn = np.arctan2(about_y, about_x)
        cos, sin = np.cos(turn), np.sin(turn)
        across = np.array((-np.hypot(about_x, about_y), axial * cos - 1j * sin, axial * sin + 1j * cos))
        return cls(start, along, across.T)

    def take(self, rows: Indices | Mask) -> "Lines":
        return Lines(self.start[rows], self.along[rows], self.across[rows])

    def reach(self, forces: Array) -> Array:
        """How far along its line each row of ``forces`` lies."""
        return dot(forces - self.start, self.along)


class Crossings(NamedTuple):
    """Each has its line in ``rows``, a scaled plane and scaled forces."""

    rows: Indices
    planes: Array
    forces: Array
    residual: Array


def _corners(rows: int, columns: int) -> Indices:
    """The four nodes of each cell in a grid: (4, cells)."""
    first = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1]
    return first.ravel() + np.array([[0], [1], [columns], [columns + 1]])


_THIRDS = np.array([[3, 0], [2, 1], [1, 2], [0, 3]]) / 3
_TO_NODES, _PARTS = np.kron(_THIRDS, _THIRDS), _corners(4, 4)
"""From the corners of a cell to the nodes that divide it in nine, and from those to the corners of the parts."""
_TO_FRAME = np.array([[1, 1, 1, 1], [-2, -2, 2, 2], [-2, 2, -2, 2]]) / 4
"""From the corners of a cell to its centre, and the changes over its length and its width."""


class Net:
    """``grid`` holds scaled planes (bearings, turns, 3), whose last turn is their first.

    ``forces`` gives those of the limit state in the direction of each plane, and ``towards`` their rates too.
    """

    def __init__(self, grid: Array, forces: Callable[[Array], Array], towards: Callable[[Array], Trial]) -> None:
        self._forces, self._towards = forces, towards
        corners, grid = _corners(*grid.shape[:2]), grid.reshape(-1, 3)
        self._nodes = forces(grid).T.copy()
        cells = self._nodes.take(corners, axis=1)
        centres = cells.mean(axis=1)
        radii = np.linalg.norm(cells - centres[:, None], axis=0).max(axis=0)
        # Where every material is on a plateau, a whole cell has the same forces.
        kept = radii > 1e-12
        self._corners, self._planes = corners[:, kept], grid[corners.T[kept]]
        self._centres, self._radii = centres[:, kept], radii[kept] * (1 + _MARGIN)

    def crossings(self, lines: Lines, single: bool = True) -> Crossings:
        """Where the lines meet the surface ahead. A crossing may come twice, and one on a plateau not at all.

        Without ``single``, the lines that plainly cross just once are left out.
        """
        parts = chunks(max(len(lines.start), 1), len(self._radii) // 2)
        batches = [self._solve(lines, *self._starts(lines, part, single)) for part in parts]
        return batches[0] if len(batches) == 1 else Crossings(*map(np.concatenate, zip(*batches, strict=True)))

    def _starts(self, lines: Lines, part: slice, single: bool) -> tuple[Indices, Array]:
        """Rows, and for each a frame: a plane to start from, and its changes over one cell."""
        off = lines.across[part] @ self._centres - dot(lines.start[part], lines.across[part])[:, None]
        rows, index = np.nonzero(off.real**2 + off.imag**2 < self._radii**2)
        rows += part.start
        near, flat, place = _view(lines.take(rows), self._nodes.take(self._corners[:, index], axis=1), _BULGE)
        rows, index = rows[near], index[near]
        most = np.full(len(lines.start), int(single))
        owners, planes, place = rows[flat], self._planes[index[flat]], place[flat]
        if not flat.all():
            parts = self._divided(lines, rows[~flat], index[~flat])
            most[rows[~flat]] = _MOST_STARTS
            owners, planes, place = map(np.concatenate, zip((owners, planes, place), parts, strict=True))
        order = np.lexsort((np.abs(place).sum(axis=1), owners))
        owners = owners[order]
        kept = np.arange(len(owners)) - owners.searchsorted(owners) < most[owners]
        frames = _TO_FRAME @ planes[order[kept]]
        frames[:, :1] += place[order[kept], None].clip(-0.5, 0.5) @ frames[:, 1:]
        return owners[kept], frames.transpose(0, 2, 1)

    def _divided(self, lines: Lines, rows: Indices, index: Indices) -> tuple[Indices, Array, Array]:
        """Of the parts of the cells ``index``, those near their lines: rows, planes and places."""
        cells, index = np.unique(index, return_inverse=True)
        planes = (_TO_NODES @ self._planes[cells]).reshape(-1, 3)
        corners = (len(_TO_NODES) * index[:, None] + _PARTS[:, None]).reshape(4, -1)
        rows = rows.repeat(_PARTS.shape[1])
        near, _, place = _view(lines.take(rows), self._forces(planes).T.take(corners, axis=1), _BULGE / 2)
        return rows[near], planes[corners.T[near]], place

    def _solve(self, lines: Lines, rows: Indices, frames: Array) -> Crossings:
        """Newton's method, by at most a cell at a time."""
        found: list[tuple[Array, ...]] = [(rows[:0], np.empty((0, 3)), np.empty((0, 3)), np.empty(0))]
        for count in range(_MOST_STEPS):
            if not len(rows):
                break
            trial, own = self._towards(frames), lines.take(rows)
            off, rates = dot(trial.forces - own.start, own.across), (own.across[:, None] @ trial.force_rates)[:, 0]
            error, (step, regular) = np.abs(off), _step(off, rates)
            if not regular.all():
                # Where the forces do not feel the axis turn, many planes carry them, and only the square one counts.
                square = (own.across.imag[:, None] @ frames)[:, 0]
                off = np.where(regular, off, off.real + 1j * square[:, 0])
                step, regular = _step(off, np.where(regular[:, None], rates, rates.real + 1j * square[:, 1:]))
            length = np.abs(step).max(axis=1)
            done = (error <= TOLERANCE) & (length < _SETTLED)
            going = regular & ~done & ((count < _PATIENCE) | (length < 1))
            step /= np.maximum(length, 1)[:, None]
            frames[:, :, :1] += frames[:, :, 1:] @ step[:, :, None]
            if not going.all():
                done &= regular & (own.reach(trial.forces) > LEAST_REACH)
                found.append((rows[done], trial.planes[done], trial.forces[done], error[done]))
                rows, frames = rows[going], frames[going]
        return Crossings(*map(np.concatenate, zip(*found, strict=True)))


def _step(off: Array, rates: Array) -> tuple[Array, Mask]:
    """The step in two unknowns that cancels the complex residual ``off``, and whether there is just one."""
    area = (rates[:, 0].conj() * rates[:, 1]).imag
    step = divide((rates[:, ::-1].conj() * off[:, None]).imag * (1, -1), area[:, None])
    return step, np.abs(area) > 1e-9 * (dot(rates, rates).real + 1e-2)


def _view(lines: Lines, cells: Array, bulge: float) -> tuple[Mask, Mask, Array]:
    """Which of the cells (forces, corners, cells) are near their lines, seen along them.

    For those that are: whether they are flat, and where the line passes, in lengths and widths from the centre.
    """
    cells = cells - lines.start.T[:, None]
    seen, ahead = (
        axes[0] * cells[0] + axes[1] * cells[1] + axes[2] * cells[2] for axes in (lines.across.T, lines.along.T)
    )
    down, right = seen[2:] - seen[:2], seen[1::2] - seen[::2]
    sides = np.array((right[0] + right[1], -down[0] - down[1])).conj() / 2
    turned = sides[:, None] * seen
    spans = np.concatenate((turned.imag, turned.real))
    low, high, farthest = spans.min(axis=1), spans.max(axis=1), ahead.max(axis=0)
    margin = _MARGIN * (high - low) + bulge * (farthest - ahead.min(axis=0)) * np.abs(sides)[[0, 1, 0, 1]]
    near = ((low <= margin) & (high >= -margin)).all(axis=0) & (farthest > 0)
    areas = (down[:, None, near].conj() * right[:, near]).imag.reshape(4, -1)
    place = divide(spans[:2, :, near].sum(axis=1), areas.sum(axis=0))
    return near, areas.min(axis=0) > _EVEN * areas.max(axis=0), place.T
