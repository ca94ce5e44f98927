"""Strain limits, each set as one function of the strain plane that is 1 where the first of them is reached.

The function grows in proportion to the plane, so the limit state in the direction d is simply d / usage(d).
"""

import numpy as np

from rcsolver.arrays import Array, Indices, chunks, divide, dot
from rcsolver.engine.body import Body
from rcsolver.engine.section import Section
from rcsolver.materials.base import Steel

CAUSES = ("concrete", "steel", "yield", "cracking")
CONCRETE, STEEL, YIELD, CRACKING = range(4)

_FAR = 1e4
"""A strain that closes the set of limit states where no material does, and changes no force that can be measured."""


class Limits:
    """The ultimate limits; with ``first_yield`` or ``cracking``, those too. ``ultimate=False`` leaves only those."""

    def __init__(self, body: Body, *, ultimate: bool = True, first_yield: bool = False, cracking: bool = False) -> None:
        self.body = body
        section = body.section
        rows = [(body.concrete_rows / _FAR, CONCRETE), (-body.concrete_rows / _FAR, STEEL)]
        self._pivots: list[tuple[float, float]] = []
        self._fades: list[tuple[Array, float, float]] = []
        crushable = []
        steel = [(law, body.bar_rows[bars], section.prestrains[bars, None]) for law, bars in section.bar_groups]
        for index, patch in enumerate(section.patches):
            law, edge = patch.region.material, body.rows(patch.hull)
            if isinstance(law, Steel):
                steel.append((law, edge, np.zeros(1)))
                continue
            if cracking:
                # Just short of the cracking strain, so that uniform tension at the limit is still uncracked.
                rows.append((-edge * (1 + 1e-12) / max(law.tensile_strength / law.modulus, 1e-12), CRACKING))
            if ultimate and patch.region.limit != "none":
                checked = edge if patch.region.limit == "edge" else body.bar_rows[section.hosts == index]
                crushable.append(checked)
                if law.fade:
                    self._fades.append((checked, law.fade.onset, law.fade.w))
                else:
                    rows.append((checked / law.ultimate_strain, CONCRETE))
                if law.pivot_strain:
                    self._pivots.append((law.pivot_strain, law.pivot_strain / law.ultimate_strain))
        for law, at, prestrain in steel:
            if first_yield:
                rows.append((-at / (law.yield_strain - prestrain), YIELD))
            if ultimate and (rupture := law.ultimate_strain):
                rows += [(-at / (rupture - prestrain), STEEL), (at / (rupture + prestrain), STEEL)]
        self._rows = np.concatenate([part for part, _ in rows])
        self.crushable = np.concatenate(crushable or [body.concrete_rows])
        """The rows of the points at which concrete's limit strain is checked."""
        self._causes = np.repeat([cause for _, cause in rows], [len(part) for part, _ in rows])

    def usage(self, planes: Array) -> tuple[Array, Array, Indices]:
        """For scaled planes: the share used of the nearest limit, its gradient, and its index in ``CAUSES``."""
        nearest = np.empty(len(planes), dtype=np.intp)
        for part in chunks(len(planes), len(self._rows)):
            nearest[part] = (planes[part] @ self._rows.T).argmax(axis=1)
        gradient, cause = self._rows[nearest], self._causes[nearest]
        usage = dot(gradient, planes)
        for other in self._moving(planes):
            used = dot(other, planes)
            nearer = used > usage
            usage[nearer], gradient[nearer], cause[nearer] = used[nearer], other[nearer], CONCRETE
        return usage, gradient, cause

    def _moving(self, planes: Array) -> list[Array]:
        """The gradients of the limits whose place or size depends on the plane."""
        gradients = []
        for strain, share in self._pivots:
            top, bottom = self.body.extremes(planes)
            gradients.append((share * top + (1 - share) * bottom) / strain)
        for rows, onset, w in self._fades:
            # usage = ε·c / (onset·c + w)
            top, _ = self.body.extremes(planes, rows)
            depth, deeper = self.body.compression_depth(planes)
            total = onset * depth + w
            gradients.append(top * divide(depth, total)[:, None] + (dot(top, planes) * w / total**2)[:, None] * deeper)
        return gradients


def ultimate_limits(section: Section) -> Limits:
    return Limits(section.compiled(Body))
