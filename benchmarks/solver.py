"""The solver against other programs, on the L-section."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

import rcsolver as rc
from benchmarks import _peers as peers
from benchmarks import milliseconds, table, timed, verdict
from benchmarks._sections import AXIAL, BAR_AREA, FC, FY, L_BARS, L_OUTLINE, l_section, random_loads
from rcsolver.arrays import Array
from rcsolver.io.model import read_model

CURVATURES = 1e-7 * np.arange(1, 101)
"""Up to just short of failure, in 1/mm."""
_FIBRE = "structuralcodes, fibre"
_TURNS = 3


class _Row(NamedTuple):
    work: str
    ours: float
    error: str
    peer: str
    theirs: float
    their_error: str
    target: float

    def cells(self) -> list[str]:
        ratio = self.theirs / self.ours
        times = [milliseconds(self.ours), self.error, self.peer, milliseconds(self.theirs), self.their_error]
        outcome = f"{self.target:g}, {verdict(ratio >= self.target)}"
        return [self.work, *times, f"{ratio:,.{1 if ratio < 20 else 0}f}", outcome]


def _run(analysis: dict[str, Any], **options: Any) -> tuple[float, dict[str, Any]]:
    model = l_section(analysis, **options)
    seconds, result = timed(lambda: rc.run(model))
    return seconds, result["results"][0]


def _least(rows: Callable[[], Iterator[_Row]]) -> Iterator[_Row]:
    """The programs take turns, so that a spell in which the machine is slow does not fall on one of them alone."""
    for same in zip(*(list(rows()) for _ in range(_TURNS)), strict=True):
        yield same[0]._replace(ours=min(row.ours for row in same), theirs=min(row.theirs for row in same))


def _error(found: Any, exact: Array) -> str:
    """The worst error, as a share of the greatest value of its kind."""
    return f"{(np.abs(np.asarray(found) - exact) / np.abs(exact).max(axis=0)).max():.0e}"


def _by_objects() -> Array:
    steel = rc.ElasticPlastic(fy=FY)
    bars = [rc.Bar(x=x, y=y, area=BAR_AREA, material=steel) for x, y in L_BARS]
    section = rc.Section([rc.Region(rc.polygon(L_OUTLINE), rc.ParabolaRectangle(fc=FC))], bars)
    return rc.moment_curvature(section, AXIAL, hold="neutral-axis", curvatures=CURVATURES).moment


def _given_curvatures() -> Iterator[_Row]:
    exact = np.array(list(map(peers.Exact().moment, CURVATURES)))
    request = {"N": AXIAL / 1e3, "hold": "neutral-axis", "curvatures": (1e3 * CURVATURES).tolist()}
    ours, result = _run({"type": "moment-curvature", **request})
    theirs, moments = timed(lambda: peers.structuralcodes_curve(CURVATURES))
    error = _error(1e6 * np.array(result["M"]), exact)
    yield _Row("M-φ, 100 curvatures, `run`", ours, error, _FIBRE, theirs, _error(moments, exact), 100)
    ours, found = timed(_by_objects)
    theirs, moments = timed(lambda: peers.opensees_curve(CURVATURES))
    peer = "OpenSeesPy, 100 layers"
    yield _Row("The same, objects", ours, _error(found, exact), peer, theirs, _error(moments, exact), 1)


def _contour() -> Iterator[_Row]:
    ours, result = _run({"type": "interaction-mm", "N": AXIAL / 1e3, "points": 72})
    theirs, moments = timed(lambda: peers.structuralcodes_contour(72))
    # structuralcodes turns its axis the other way, and its last point repeats its first.
    exact = peers.structuralcodes_contour(73, "marin")[:0:-1]
    error = _error(1e6 * np.column_stack((result["Mx"], result["My"])), exact)
    their_error = _error(moments, peers.structuralcodes_contour(72, "marin"))
    yield _Row("Mx-My, 72 points, `run`", ours, error, _FIBRE, theirs, their_error, 100)
    ours, _ = _run({"type": "check", "loads": random_loads(1000)})
    yield _Row("1,000 load cases, `run`", ours, "", f"{_FIBRE}: that one contour", theirs, "", 1)


def _surface() -> Iterator[_Row]:
    def error(planes: Array, forces: Array) -> str:
        exact = peers.Exact()
        return _error(forces, np.array([exact.forces(plane * (1 - 1e-12)) for plane in planes]))

    request = {"type": "interaction-surface", "levels": 35, "directions": 36}
    ours, _ = _run(request)
    found = rc.interaction_surface(read_model(l_section(request)).require_section())
    forces = np.stack((found.axial, found.moment_x, found.moment_y), axis=-1)
    theirs, their_points = timed(lambda: peers.structuralcodes_surface(36))
    our_error = error(found.planes.reshape(-1, 3), forces.reshape(-1, 3))
    yield _Row("N-Mx-My, 1,260 points, `run`", ours, our_error, _FIBRE, theirs, error(*their_points), 30)


def _automatic() -> Iterator[_Row]:
    def error(curvatures: Array, moments: Array) -> str:
        inner = (curvatures > 0) & (curvatures < 0.99 * curvatures[-1])
        return _error(moments[inner], np.array(list(map(peers.Exact(displace=True).moment, curvatures[inner]))))

    request = {"type": "moment-curvature", "N": AXIAL / 1e3, "hold": "neutral-axis"}
    ours, result = _run(request, bars_displace_concrete=True)
    theirs, curve = timed(peers.concreteproperties_curve)
    work = f"Automatic M-φ, `run`: both signs, {len(result['M']) + len(result['negative']['M'])} points"
    our_error = error(np.array(result["curvature"]) / 1e3, np.array(result["M"]) * 1e6)
    peer = f"concreteproperties: one sign, {len(curve[0])} points"
    yield _Row(work, ours, our_error, peer, theirs, error(*curve), 500)


def report() -> Iterator[str]:
    yield "### Against other programs\n"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        rows = [
            row.cells() for row in (*_least(_given_curvatures), *_least(_contour), *_least(_surface), *_automatic())
        ]
    yield from table(("Work", "rcsolver", "Error", "Peer", "Its time", "Its error", "Ratio", "Target"), rows)
