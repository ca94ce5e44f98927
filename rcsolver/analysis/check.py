"""Load cases against the ultimate capacity."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.analysis import guards
from rcsolver.analysis.design_fold import first_reached
from rcsolver.arrays import Array, Indices, Mask, divide, dot
from rcsolver.engine.rays import on_ray
from rcsolver.engine.section import Section
from rcsolver.engine.surface import Reduction, Surface
from rcsolver.errors import InputError, Notice
from rcsolver.messages import Message

MOST_LOADS = 20_000


@dataclass(frozen=True, eq=False)
class Check:
    """A row for each load, in the order given. With a code, all but ``nominal`` are against design values."""

    utilisation: Array
    """The load over the capacity on its ray from the origin; infinite where the section has none that way."""
    at_constant_axial: Array
    """The moment over the capacity under the load's own N; NaN where that N fails the section with no moment."""
    nominal: Array
    """The utilisation before a code's factors."""
    capacity: Array
    """(N, Mx, My) where the ray meets the capacity; NaN for a zero load."""
    planes: Array = field(repr=False)
    """The ultimate strain plane on the ray."""
    warnings: tuple[Notice, ...] = ()

    @property
    def order(self) -> Indices:
        """The loads from the governing one down."""
        return np.argsort(-self.utilisation, kind="stable")

    @property
    def passes(self) -> Mask:
        return self.utilisation <= 1 + 1e-9


def check(section: Section, loads: ArrayLike, *, reduction: Reduction | None = None) -> Check:
    """``loads`` has rows of (N, Mx, My), in N and N·mm."""
    forces = np.atleast_2d(guards.finite_array("loads", loads, flat=False))
    if forces.shape[1:] != (3,) or len(forces) > MOST_LOADS:
        raise InputError("loads", Message("analyses.bad-loads", most=MOST_LOADS))
    guards.require_unloaded(section)
    surface, count = section.compiled(Surface), len(forces)
    # Two rays along the axis come too: between their ends, each contour of moment goes round the origin.
    rays = np.concatenate((forces, [(1, 0, 0), (-1, 0, 0)]))
    loaded = np.abs(rays).max(axis=1) > 1e-30
    found = on_ray(surface, np.where(loaded[:, None], rays, (1, 0, 0)))
    scaled, reached = surface.body.scaled(rays), surface.body.scaled(found.forces)
    nominal = np.where(found.valid, divide(dot(scaled, reached), dot(reached, reached)), np.inf)
    nominal[~loaded] = 0
    utilisation = nominal
    if reduction:
        surface = Surface(section, reduction=reduction)
        utilisation = np.maximum(nominal / reduction.factor(found.planes), rays[:, 0] / surface.axial_cap)
    known = loaded & found.valid & (utilisation > 0)
    capacity = np.where(known[:, None], divide(rays, utilisation[:, None]), np.nan)
    planes = np.where(known[:, None], found.planes, np.nan)

    warnings = [*guards.spread_notices(found), *guards.softening_notices(surface), *guards.prestress_notices(section)]
    if lacking := int(np.isinf(utilisation[:count]).sum()):
        warnings.append(Notice("no-capacity", Message("analyses.no-capacity-on-ray", count=lacking)))
    level = _at_constant_axial(surface, forces, -1 / utilisation[-1], 1 / utilisation[-2])
    return Check(utilisation[:count], level, nominal[:count], capacity[:count], planes[:count], tuple(warnings))


def _at_constant_axial(surface: Surface, loads: Array, least: float, most: float) -> Array:
    moment, angle = np.hypot(loads[:, 1], loads[:, 2]), np.arctan2(loads[:, 2], loads[:, 1])
    within = (least <= loads[:, 0]) & (loads[:, 0] <= most)
    ratio = np.where(within & (moment == 0), 0.0, np.nan)
    if (rows := np.flatnonzero(within & (moment > 0))).size:
        found = surface.with_moment(loads[rows, 0], angle[rows])
        found = first_reached(surface, found, lambda on, axial, some: on.with_moment(axial, angle[rows[some]]))
        capacity = found.moments(angle[rows])
        real = found.valid & (capacity > 1e-11 * surface.body.scale * surface.section.size)
        ratio[rows] = np.where(real, divide(moment[rows], capacity), np.nan)
    return ratio
