"""A short run of the sweep, and proof that its judges catch wrong results."""

import copy
from functools import cache

import pytest

import rcsolver
from validation.sweep.__main__ import main
from validation.sweep.cases import KINDS, WIDE_KINDS, Case, make_case
from validation.sweep.judge import judge


def test_a_short_sweep(capsys):
    assert main(["--cases", "120", "--jobs", "1"]) == 0
    (total,) = [line for line in capsys.readouterr().out.splitlines() if line.startswith("| all")]
    verified, refused, failed = map(int, total.strip("| ").split("|")[1:])
    assert verified + refused == 120 and verified > 80 and refused > 5 and failed == 0


def test_a_short_wide_sweep():
    assert main(["--wide", "--cases", "50", "--jobs", "1"]) == 0


@cache
def ordinary(kind):
    """The first case of a kind that is well inside its limits, with its result."""
    for number in range(1000):
        case = make_case(2, number, wide=kind not in KINDS)
        usual = {"reinforced", "parabola"} <= set(case.traits) and not {"near-squash", "near-tension"} & set(
            case.traits
        )
        usual &= "axial" not in case.model["analyses"][0]
        if case.kind == kind and usual and "error" not in (result := rcsolver.run(case.model)["results"][0]):
            return case, result
    raise LookupError(kind)


@pytest.mark.parametrize("kind", WIDE_KINDS)
def test_a_needless_refusal_fails(kind):
    case, result = ordinary(kind)
    assert judge(0, case, result).verdict == "verified"
    assert "wrongly refused" in judge(0, case, {"error": {"code": "no-solution"}}).remark
    assert "not solved" in judge(0, case, {"error": {"code": "not-converged"}}).remark


@pytest.mark.parametrize("kind", WIDE_KINDS)
def test_an_answer_wrong_by_a_thousandth_fails(kind):
    """The N-M diagram states no strains, so it is set beside a second search, and is wrong here by a hundredth."""
    case, result = ordinary(kind)
    wrong = copy.deepcopy(result)
    if kind == "check":
        wrong["loads"][0]["utilisation"] *= 1.001
    elif kind == "limit-points":
        wrong["negative"]["ultimate"]["strain_max"] *= 1.001
    elif kind in ("curve", "n-m", "mx-my"):
        for key in {"M", "Mx"} & set(result):
            wrong[key] = [moment and moment * (1.01 if kind == "n-m" else 1.001) for moment in result[key]]
    else:
        wrong["strain_max"] *= 1.001
    assert judge(0, case, wrong).verdict == "failed"


def test_the_inner_of_two_answers_fails():
    outline = [[0, 0], [300, 0], [300, 600], [0, 600]]
    model = {
        "format": "rcsolver/1",
        "materials": {"c": {"type": "parabola-rectangle", "fc": 30}, "s": {"type": "elastic-plastic", "fy": 345}},
        "section": {
            "regions": [{"material": "c", "outline": outline}],
            "bars": [{"material": "s", "x": 150, "y": 60, "area": 3000}],
        },
    }
    request = {"type": "ultimate", "N": -900, "angle": 0}
    (inner,) = rcsolver.run(model | {"analyses": [request | {"angle": 180, "hold": "neutral-axis"}]})["results"]
    case = Case("direction", [], model | {"analyses": [request]})
    assert "another failure governs" in judge(0, case, inner | {"M": inner["Mx"]}).remark
