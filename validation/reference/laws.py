"""The stress-strain laws, written again from their definitions in the model format. Compression is positive."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Law:
    stress: Callable[[Array], Array]
    kinks: tuple[float, ...] = ()
    """Rising strains between which the law is smooth. Below the first it carries nothing."""
    ultimate: float = math.inf
    modulus: float = math.nan
    order: int = 3
    """Gauss points for one smooth piece."""
    softens: bool = False
    elastic_limit: float = math.inf
    """The strain at which steel yields."""
    fade: tuple[float, float] | None = None
    """Hillerborg's fc and w. From the strain ``ultimate``, fc is lost over a further w/c."""


def law_of(material: dict[str, Any]) -> Law:
    law = _without_tension(material)
    if not material.get("tension"):
        return law
    modulus, cracking = material["Ec"], -material["ft"] / material["Ec"]

    def stress(strain: Array) -> Array:
        return np.where((cracking < strain) & (strain < 0), modulus * strain, law.stress(strain))

    return replace(law, stress=stress, kinks=(cracking, *law.kinks))


def _without_tension(material: dict[str, Any]) -> Law:
    match material["type"]:
        case "parabola-rectangle" | "parabola-falling":
            return _parabola(material)
        case "stress-block":
            ultimate = material.get("eps_cu", 0.0035)
            start, level = (1 - material.get("beta", 0.8)) * ultimate, material.get("k", 0.85) * material["fc"]
            return Law(lambda strain: np.where(strain > start, level, 0.0), (start,), ultimate)
        case "piecewise-concrete":
            strains, stresses = np.array(material["points"], float).T
            softens = bool((np.diff(stresses) < 0).any())
            return Law(
                lambda strain: np.interp(strain, strains, stresses), tuple(strains), strains[-1], softens=softens
            )
        case "hillerborg":
            level = _parabola(material | {"k": 1, "eps_cu": material["eps0"]})
            return replace(level, softens=True, fade=(material["fc"], material["w"]))
        case "hoshikuma":
            return _hoshikuma(material)
        case "mander":
            return _mander(material)
        case "elastic-plastic":
            return _steel(material.get("Es", 2e5), material["fy"], [], material.get("eps_su", math.inf))
        case "trilinear":
            later = [(material["eps_sh"], material["fy"]), (material["eps_su"], material["fu"])]
            return _steel(material.get("Es", 2e5), material["fy"], later, material["eps_su"])
        case "tendon-trilinear":
            return _steel(material.get("Ep", 2e5), 0.84 * material["fpu"], [(0.015, 0.93 * material["fpu"])])
        case "tendon-bilinear":
            return _steel(material.get("Ep", 2e5), 0.80 * material["fpu"], [])
    raise ValueError(f"The reference has no law {material['type']!r}.")


def linear(modulus: float, *, cracked: bool = False) -> Law:
    if cracked:
        return Law(lambda strain: modulus * np.maximum(strain, 0.0), (0.0,), modulus=modulus)
    return Law(lambda strain: modulus * strain, (-math.inf,), modulus=modulus)


def _parabola(material: dict[str, Any]) -> Law:
    peak = material.get("k", 0.85) * material["fc"]
    eps0, ultimate = material.get("eps0", 0.002), material.get("eps_cu", 0.0035)
    power, drop = material.get("n", 2), material.get("drop", 0.0)

    def stress(strain: Array) -> Array:
        rising = 1 - (1 - np.clip(strain / eps0, 0, 1)) ** power
        return peak * (rising - drop * np.clip((strain - eps0) / (ultimate - eps0), 0, 1) if drop else rising)

    return Law(stress, (0.0, eps0), ultimate, order=3 if power == 2 else 12, softens=drop > 0)


_TO_THE_PEAK = np.array([0, 0.003, 0.03, 0.2, 0.6, 1])
"""Shares of the peak strain. A power of the strain needs short pieces near zero."""


def _hoshikuma(material: dict[str, Any]) -> Law:
    fc, eps0, modulus, slope = material["fc"], material.get("eps0", 0.002), material["Ec"], material["Edes"]
    power = modulus * eps0 / (modulus * eps0 - fc)

    def stress(strain: Array) -> Array:
        rising = np.clip(strain, 0, eps0)
        falling = np.clip((strain - eps0) * slope, 0, fc)
        return modulus * rising * (1 - (rising / eps0) ** (power - 1) / power) - falling

    return Law(stress, (*eps0 * _TO_THE_PEAK, eps0 + fc / slope), eps0 + fc / slope / 2, order=6, softens=True)


def _mander(material: dict[str, Any]) -> Law:
    fc, eps0, ultimate = material["fc"], material.get("eps0", 0.002), material.get("eps_cu", 0.004)
    power, spalled = material["Ec"] / (material["Ec"] - fc / eps0), material.get("eps_spall")

    def stress(strain: Array) -> Array:
        x = np.clip(strain, 0, ultimate) / eps0
        left = np.clip((spalled - strain) / (spalled - ultimate), 0, 1) if spalled else 1
        return fc * x * power / (power - 1 + x**power) * left

    kinks = (*eps0 * _TO_THE_PEAK, *np.geomspace(eps0, ultimate, 4)[1:], *([spalled] if spalled else []))
    return Law(stress, kinks, ultimate, order=6, softens=True)


def _steel(modulus: float, limit: float, later: list[tuple[float, float]], ultimate: float = math.inf) -> Law:
    strains, stresses = np.array([(0.0, 0.0), (limit / modulus, limit), *later]).T
    return Law(
        lambda strain: np.sign(strain) * np.interp(np.abs(strain), strains, stresses),
        (-math.inf, *-strains[:0:-1], *strains[1:]),
        ultimate,
        modulus,
        elastic_limit=limit / modulus,
    )
