"""ACI 318-19 in SI units: 22.2 for the stress block, 21.2 for φ and 22.4 for the axial cap."""

import math
from dataclasses import dataclass

import numpy as np

from rcsolver.arrays import Array, chunks
from rcsolver.codes.common import ConstantReduction, squash_load, unfactored_steel
from rcsolver.codes.inputs import CodeConcrete
from rcsolver.codes.supplied import Supply
from rcsolver.engine.section import Section
from rcsolver.engine.surface import Reduction
from rcsolver.geometry.polygon import basis
from rcsolver.materials.base import Concrete, Steel
from rcsolver.materials.concrete import ParabolaRectangle, StressBlock
from rcsolver.materials.grades import KSI

SETTINGS = ("spiral", "phi_compression", "phi_tension", "eps_ty", "transition", "cap_ratio", "axial_cap")
GRADES = (17.0, 200.0)
FACTORED = ()
DISPLACES = True

_STRONGEST_IN_COMPRESSION = 80 * KSI
"""80 ksi: the most that fy counts for in Po."""
_TENDON_YIELD = 0.002


@dataclass(frozen=True, eq=False)
class VaryingReduction:
    """φ goes from ``compression`` to ``tension`` as the net strain of the most stretched steel passes its yield."""

    rows: Array
    """For each point of steel, what multiplies a plane to give the strain there."""
    yield_strains: Array
    transition: float
    compression: float
    tension: float
    axial_cap: float

    def factor(self, planes: Array) -> Array:
        beyond = np.empty(len(planes))
        for part in chunks(len(planes), len(self.rows)):
            strains = -planes[part] @ self.rows.T
            # Where steels of two grades share the extreme layer, the later to yield decides.
            extreme = strains >= strains.max(axis=1, keepdims=True) - 1e-12
            beyond[part] = np.where(extreme, strains - self.yield_strains, np.inf).min(axis=1)
        return self.compression + (self.tension - self.compression) * np.clip(beyond / self.transition, 0, 1)


def concrete(grade: CodeConcrete, own: Supply, code: Supply) -> Concrete:
    fc, k, eps_cu = grade.fck, own("k", 0.85), own("eps_cu", 0.003)
    modulus, ft = own("Ec", 4700 * math.sqrt(fc), "4700·√fc′"), own("ft", 0.62 * math.sqrt(fc), "0.62·√fc′")
    if own.chosen("curve") == "parabola-rectangle":
        eps0, n = own("eps0", 0.002, corroborated=False), own("n", 2, corroborated=False)
        return ParabolaRectangle(fc=fc, k=k, eps0=eps0, eps_cu=eps_cu, n=n, Ec=modulus, ft=ft)
    depth = 0.65 if fc >= 55 else min(0.85 - 0.05 * (fc - 28) / 7, 0.85)
    beta = own("beta", depth, "0.85 − 0.05·(fc′ − 28)/7" * (28 < fc < 55), symbol="β_1")
    return StressBlock(fc=fc, k=k, beta=beta, eps_cu=eps_cu, Ec=modulus, ft=ft)


steel = unfactored_steel


def reduction(section: Section, code: Supply) -> Reduction:
    spiral = code.chosen("spiral")
    compression, tension = code("phi_compression", 0.75 if spiral else 0.65), code("phi_tension", 0.9)
    nominal = code("cap_ratio", 0.85 if spiral else 0.8) * squash_load(section, _STRONGEST_IN_COMPRESSION, net=True)
    cap = code("axial_cap", compression * nominal, "φc·(Pn,max/Po)·(0.85·fc′·(Ag − Ast) + fy·Ast)")
    points, yields = _steel_points(section)
    if not len(points):
        return ConstantReduction(compression, cap)
    tendons = bool(section.prestrains.any())
    eps_ty = code("eps_ty", yields.max(), "fy/Es; εpy = 0.002" if tendons else "fy/Es", corroborated=not tendons)
    yields = yields if code.chosen("eps_ty") is None else np.full(len(points), eps_ty)
    return VaryingReduction(basis(points, section.origin), yields, code("transition", 0.003), compression, tension, cap)


def _steel_points(section: Section) -> tuple[Array, Array]:
    """The bars and the corners of steel regions, each with its εty."""
    points = [section.bar_points]
    yields = [np.where(section.prestrains > 0, _TENDON_YIELD, section.per_bar(lambda law: law.yield_strain))]
    for patch in section.patches:
        if isinstance(patch.region.material, Steel):
            points.append(patch.hull)
            yields.append(np.full(len(patch.hull), patch.region.material.yield_strain))
    return np.concatenate(points), np.concatenate(yields)
