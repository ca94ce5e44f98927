"""The moment-curvature curve of a beam's critical section, followed by curvature through the peak and beyond.

The section's laws have no memory, so the curve is found in *legs*. A leg ends where a bar buckles, or where the
yielded bars start to shorten; the next has that written into the bars' laws. Each leg is solved as one batch.
"""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcsolver.analysis.beam.damage import damaged, euler_stresses, peak_strain, spalling_strains
from rcsolver.arrays import Array, Mask
from rcsolver.engine.body import Body
from rcsolver.engine.equilibrium import under_loads
from rcsolver.engine.limits import STEEL, Limits
from rcsolver.engine.path import at_curvatures
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found
from rcsolver.errors import AnalysisError
from rcsolver.geometry.polygon import basis
from rcsolver.materials.base import Concrete
from rcsolver.messages import Message

MOST_BARS = 1000
"""Each bar may come to have a law of its own, and the time grows with the number of laws."""
FARTHEST_STRAIN = 0.3
"""The difference in strain across the depth at which a section that has not failed is given up."""
_STEPS = 0.002 * np.sinh(np.linspace(0, np.arcsinh(FARTHEST_STRAIN / 0.002), 96))
"""Curvature times depth: even steps up to about yield, and steps of 6 % beyond."""
_PROBES = np.linspace(0, 1, 26)[1:-1]
_ROUNDS = 3
"""Each round of probes narrows a step 25 times, so an event's curvature is found to 4 parts in a million."""
_AHEAD = 6
_TOGETHER = 0.97
"""Bars this near to their buckling strain go with the first, which bounds the number of legs."""
_COARSEST = 0.02
"""A fall in moment of more than this share of the peak, in one step, is looked into."""


@dataclass(frozen=True)
class CriticalCurve:
    """``curvature`` is counted from ``initial``, which is what prestress gives under no moment."""

    initial: float
    curvature: Array
    moment: Array
    softened: Mask
    """Where some concrete is past its peak strain."""
    first_yield: int | None
    buckles: tuple[int, ...]
    """The last point before each bar, or layer of bars, buckles."""
    end: str | None
    """The strain limit that ends the curve, if one does."""


def critical_curve(section: Section, angle: float, buckling_length: float | None, residual: float) -> CriticalCurve:
    """Follow the curve to a strain limit, or until softening leaves ``residual`` of the greatest moment."""
    if len(section.bars) > MOST_BARS:
        raise AnalysisError("not-covered", Message("beam.too-many-bars", count=len(section.bars), most=MOST_BARS))
    section = _without_fading_limits(section)
    path = _Path(section, angle, euler_stresses(section, buckling_length), residual)
    found = path.follow()
    yielded = np.flatnonzero(path.has_yielded(found))
    return CriticalCurve(
        initial=path.initial,
        curvature=np.append(0.0, found.curvatures(angle)[1:] - path.initial),
        moment=np.append(0.0, found.moments(angle)[1:]),
        softened=path.softened(found),
        first_yield=int(yielded[0]) if yielded.size else None,
        buckles=tuple(path.buckles),
        end=path.end,
    )


def heights(points: Array, angle: float) -> Array:
    """How far each point (x, y) lies towards the compressed side."""
    return points @ (np.sin(angle), np.cos(angle))


def _without_fading_limits(section: Section) -> Section:
    """Concrete whose stress falls to zero needs no ultimate strain: the beam fails by losing its load."""
    regions = [
        dataclasses.replace(region, limit="none")
        if isinstance(law := region.material, Concrete) and law.fade
        else region
        for region in section.regions
    ]
    return section if regions == list(section.regions) else dataclasses.replace(section, regions=regions)


def _initial_curvature(section: Section, angle: float) -> float:
    if not section.prestrains.any():
        return 0.0
    found = under_loads(section, [(0.0, 0.0, 0.0)])
    if not found.valid[0] or found.usage[0] >= 1:
        raise AnalysisError("no-solution", Message("beam.prestress-fails"))
    return float(found.curvatures(angle)[0])


class _Path:
    def __init__(self, section: Section, angle: float, euler: Array, residual: float) -> None:
        self.intact = self.section = section
        self.angle, self.euler, self.residual = angle, euler, residual
        self.initial = _initial_curvature(section, angle)
        self.reached, self.caps = np.zeros(len(section.bars)), np.full(len(section.bars), np.inf)
        self.greatest = 0.0
        self.buckles: list[int] = []
        self.end: str | None = None
        self._bar_rows = basis(section.bar_points, section.origin).T
        self._yield_strains = section.per_bar(lambda law: law.yield_strain)
        self._spalling = np.where(np.isfinite(euler), spalling_strains(section), np.inf)
        self._peaks = np.hstack([basis(p.hull, section.origin).T / peak_strain(law) for p, law in section.concrete])
        self._yield = Limits(section.compiled(Body), ultimate=False, first_yield=True)

    def follow(self) -> Found:
        steps = self.initial + _STEPS / np.ptp(heights(self.intact.concrete_hull, self.angle))
        whole, start = None, self.initial
        while True:
            leg, event = self._leg(np.append(start, steps[steps > start + 1e-6 * abs(start)]))
            if whole is None or not self.has_yielded(whole).any():
                leg = self._with_yield(leg)
            leg = self._with_detail(leg)
            whole = leg if whole is None else whole.joined(leg)
            self.greatest = whole.moments(self.angle).max()
            if not event:
                return whole
            start, strains = leg.curvatures(self.angle)[-1], self._bar_strains(leg)[-1]
            self.reached = np.where(strains < -self._yield_strains, np.minimum(strains, self.reached), self.reached)
            if event == "buckle":
                self.caps = np.where(strains >= _TOGETHER * self._spalling, self.euler, self.caps)
                self.buckles.append(len(whole.valid) - 1)
            self.section = damaged(self.intact, self.reached, self.caps)

    def has_yielded(self, found: Found) -> Mask:
        return self._yield.usage(found.planes @ self._yield.body.from_plane)[0] >= 1

    def softened(self, found: Found) -> Mask:
        return (found.planes @ self._peaks).max(axis=1) > 1

    def _leg(self, curvatures: Array) -> tuple[Found, str | None]:
        """The states up to the next event, and that event if the curve goes on after it."""
        # Once the damage has begun, the next event is seldom far, and what lies beyond it is solved in vain.
        ahead = len(curvatures) if self.section is self.intact else _AHEAD
        leg = self._solve(curvatures[:ahead])
        if not leg.valid[0]:
            raise AnalysisError("no-solution", Message("beam.no-equilibrium"))
        while True:
            halts, turns = self._halts(leg), self._turns(leg)
            if (stops := np.flatnonzero(self._spent(leg) | halts | turns)).size:
                break
            if ahead >= len(curvatures):
                return leg, None
            leg, ahead = leg.joined(self._solve(curvatures[ahead : 4 * ahead])), 4 * ahead
        stop = int(stops[0])
        if turns[stop]:
            # Beyond the turn these states are wrong, and what seems to happen there may not.
            summit = self._summit(leg, stop - 1, self._stretch)
            leg = self._merged(leg.take(leg.curvatures(self.angle) < summit.curvatures(self.angle)), summit)
            if not self._halts(summit)[0]:
                return leg, "unload"
            stop = len(leg.valid) - 1
        elif not halts[stop]:
            return leg.take(slice(stop + 1)), None
        return self._halt(leg, stop)

    def _halt(self, leg: Found, stop: int) -> tuple[Found, str | None]:
        before, after = leg.take(slice(1)), leg.take(slice(1))
        if stop:
            before, after = self._narrow(leg, stop, self._halts, rounds=1)
            # Later layers buckle in groups, which are coarser than one round is.
            if not (self.buckles and after.valid[0] and after.usage[0] < 1):
                before, after = self._narrow(before.joined(after), 1, self._halts, rounds=_ROUNDS - 1)
            leg = self._merged(leg.take(slice(stop)), before)
        else:
            leg = before
        if not after.valid[0]:
            raise AnalysisError("no-solution", Message("beam.no-equilibrium"))
        if after.usage[0] >= 1:
            self.end = "bar-rupture" if after.cause[0] == STEEL else "concrete-crushing"
            return leg, None
        near = self._bar_strains(before)[0] >= _TOGETHER * self._spalling
        # Where the state leaps, only the far side of the leap shows which bars buckle.
        return (leg if (near & np.isinf(self.caps)).any() else self._merged(leg, after)), "buckle"

    def _halts(self, found: Found) -> Mask:
        buckling = (self._bar_strains(found) >= self._spalling) & np.isinf(self.caps)
        return ~found.valid | (found.usage >= 1) | buckling.any(axis=1)

    def _turns(self, leg: Found) -> Mask:
        """Where the most stretched bar has begun to shorten, after yielding further than it had before."""
        stretch = self._stretch(leg)
        floor = 1.01 * max(1.0, (-self.reached / self._yield_strains).max(initial=0))
        return np.append(False, (np.diff(stretch) < 0) & (stretch[:-1] > floor) & leg.valid[1:])

    def _spent(self, leg: Found) -> Mask:
        moments = leg.moments(self.angle)
        return self.softened(leg) & (moments < self.residual * np.maximum.accumulate(moments).clip(self.greatest))

    def _with_yield(self, leg: Found) -> Found:
        first = int(self.has_yielded(leg).argmax())
        return self._merged(leg, self._narrow(leg, first, self.has_yielded)[1]) if first else leg

    def _with_detail(self, leg: Found) -> Found:
        """Add the peak, and more points where the moment falls fast."""
        moments = leg.moments(self.angle)
        if 0 < (top := int(moments.argmax())) < len(moments) - 1 and moments[top] > self.greatest:
            leg = self._merged(leg, self._summit(leg, top, lambda found: found.moments(self.angle)))
        for _ in range(3):
            curvatures, moments = leg.curvatures(self.angle), leg.moments(self.angle)
            steep = np.flatnonzero(-np.diff(moments) > _COARSEST * max(moments.max(), self.greatest))
            if not steep.size:
                break
            more = self._solve((curvatures[steep, None] + np.diff(curvatures)[steep, None] * (0.25, 0.5, 0.75)).ravel())
            leg = self._merged(leg, more.take(more.valid))
        return leg

    def _narrow(
        self, leg: Found, first: int, test: Callable[[Found], Mask], rounds: int = _ROUNDS
    ) -> tuple[Found, Found]:
        """The states just before and just after ``test`` comes true, which it does at the point ``first``."""
        for _ in range(rounds):
            leg = self._probed(leg.take(slice(first - 1, first + 1)))
            first = int(test(leg).argmax())
        return leg.take(slice(first - 1, first)), leg.take(slice(first, first + 1))

    def _summit(self, leg: Found, near: int, height: Callable[[Found], Array]) -> Found:
        """The state at which ``height`` is greatest, between the neighbours of the point ``near``."""
        for _ in range(2):
            leg = self._probed(leg.take(slice(max(near - 1, 0), near + 2)))
            near = int(np.where(leg.valid, height(leg), -np.inf).argmax())
        return leg.take(slice(near, near + 1))

    def _probed(self, few: Found) -> Found:
        low, *_, high = few.curvatures(self.angle)
        return self._merged(few, self._solve(low + (high - low) * _PROBES))

    def _merged(self, first: Found, second: Found) -> Found:
        both = first.joined(second)
        return both.take(np.unique(both.curvatures(self.angle), return_index=True)[1])

    def _solve(self, curvatures: Array) -> Found:
        return at_curvatures(self.section, curvatures, 0.0, self.angle)

    def _bar_strains(self, found: Found) -> Array:
        return found.planes @ self._bar_rows - self.intact.prestrains

    def _stretch(self, found: Found) -> Array:
        """The tensile strain of the most stretched bar, over its yield strain."""
        return (-self._bar_strains(found) / self._yield_strains).max(axis=1, initial=0)
