"""Runs one case through ``rcsolver.run`` and holds the result against the reference."""

import json
import warnings
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import rcsolver
from validation.sweep import diagrams, service, strength
from validation.sweep.cases import WIDE_KINDS, Case, make_case
from validation.sweep.states import Fault, Trial, require

_JUDGES = {
    "direction": strength.direction,
    "held-axis": strength.held_axis,
    "eccentricity": strength.eccentricity,
    "check": strength.check,
    "stress": service.stress,
    "curve": service.curve,
    "n-m": diagrams.nm,
    "mx-my": diagrams.mx_my,
    "limit-points": diagrams.limit_points,
}
_REFUSALS = ("axial-out-of-range", "no-solution")
"""Any other code, such as a failure to converge, is a fault."""


@dataclass(frozen=True)
class Outcome:
    number: int
    case: Case
    verdict: str
    """verified, refused (and rightly) or failed."""
    remark: str = ""
    misfit: float = 0.0


def try_case(seed: int, number: int, kinds: Collection[str] = tuple(WIDE_KINDS), wide: bool = False) -> Outcome | None:
    case = make_case(seed, number, wide)
    if case.kind not in kinds:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            (result,) = json.loads(json.dumps(rcsolver.run(case.model), allow_nan=False))["results"]
    except Exception as error:  # One crash must not hide the other cases.
        return Outcome(number, case, "failed", f"crash: {error!r}")
    return judge(number, case, result)


def judge(number: int, case: Case, result: dict[str, Any]) -> Outcome:
    trial = Trial(case.model, result)
    try:
        if "error" in result:
            require(result["error"]["code"] in _REFUSALS, f"not solved: {result['error']}")
        _JUDGES[case.kind](trial)
    except Fault as fault:
        return Outcome(number, case, "failed", str(fault))
    return Outcome(number, case, "refused" if trial.refused else "verified", misfit=trial.misfit)
