"""Where a line of forces meets the surface more than once. Expected values are closed forms, or the reference's."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

import rcsolver as rc
from rcsolver.analysis.first_yield import balanced
from rcsolver.io.model import read_model
from validation.sweep.cases import make_case
from validation.sweep.judge import judge, try_case
from validation.sweep.states import Trial, forces_of


def run(model, analysis):
    return rc.run(model | {"analyses": [analysis]})["results"][0]


def test_check_and_ultimate_take_the_first_of_three_crossings_of_a_ray():
    case = make_case(2, 9221)
    model = case.model
    load = forces_of(model["analyses"][0]["loads"][0])
    factors, _ = Trial(model, {}).surface.on_line(np.zeros(3), load, fineness=4)
    result = rc.run(model)["results"][0]
    factor = 1 / result["loads"][0]["utilisation"]
    assert judge(0, case, result).verdict == "verified"
    assert factor <= factors[factors > 0].min() and factors.max() > 1.01 * factor
    thrust = run(model, {"type": "ultimate", "eccentricity": (load[:0:-1] / load[0]).tolist()})
    assert thrust["N"] * 1e3 == pytest.approx(factor * load[0], rel=1e-9)


def test_every_analysis_takes_the_first_crossing_of_a_dented_contour():
    model = json.loads(Path(__file__).with_name("dented-contour.json").read_text(encoding="utf-8"))
    (request,) = model["analyses"]
    along = np.array([0, math.cos(math.radians(request["angle"])), math.sin(math.radians(request["angle"]))])
    moments = Trial(model, {}).surface.on_line(np.array([request["N"] * 1e3, 0, 0]), along, fineness=4)[0] / 1e6
    ahead = moments[moments > 0]
    assert ahead[-1] > 1.02 * ahead[0]
    first, axial, angle = pytest.approx(ahead[0], rel=1e-5), request["N"], request["angle"]
    assert run(model, request)["M"] == first
    assert run(model, {"type": "interaction-nm", "angle": angle, "axial": [axial]})["positive"] == [first]
    assert run(model, request | {"type": "limit-points"})["positive"]["ultimate"]["M"] == first
    assert run(model, request | {"type": "moment-curvature"})["M"][-1] == first
    (row,) = run(model, {"type": "check", "loads": [{"N": axial, "Mx": along[1], "My": along[2]}]})["loads"]
    assert 1 / row["utilisation_at_constant_N"] == first


def test_a_thrust_that_passes_under_the_leaning_spike_of_a_stress_block(rectangle):
    """A strong bar low in the section is still elastic when the block covers it all."""
    area, block, strain = 3000, 0.85 * 30 * 300, 0.003
    section = rectangle([(60, area)], rc.StressBlock(fc=30, beta=0.7, eps_cu=strain), rc.ElasticPlastic(fy=980))

    def forces(depth):
        """With the bottom compressed, and the neutral axis at ``depth`` from it."""
        height, bar = min(0.7 * depth, 600), area * 200e3 * strain * (1 - 60 / depth)
        return block * height + bar, block * height * (height / 2 - 300) - 240 * bar

    axial, moment = forces(3000)
    depths = np.linspace(300, 2900, 400)
    misses = [forces(depth)[1] - forces(depth)[0] * moment / axial for depth in depths]
    (step,) = np.flatnonzero(np.diff(np.sign(misses)))
    depth = brentq(lambda x: forces(x)[1] - forces(x)[0] * moment / axial, depths[step], depths[step + 1], xtol=1e-10)
    state = rc.ultimate(section, eccentricity=(0, moment / axial))
    assert state.axial == pytest.approx(forces(depth)[0], rel=1e-9) and state.axial < 0.999 * axial
    assert state.neutral_axis.x_intercept is None


@pytest.mark.parametrize("eccentricity", [0.0, 3.0, 10.0, 40.0])
def test_softening_concrete_fails_bent_with_its_load(rectangle, eccentricity):
    """Bent the other way it has failure states on the same rays, further out. Strips give the expected force."""
    section = rectangle([(60, 1500), (540, 1500)], rc.ParabolaFalling(fc=30, drop=0.5))
    heights = (np.arange(60_000) + 0.5) / 100 - 300

    def forces(bottom):
        strains, bars = (np.interp(at, (-300, 300), (bottom, 0.0035)) for at in (heights, np.array([-240, 240])))
        ratios = np.clip(strains / 0.002, 0, None)
        concrete = 25.5 * 3 * np.where(ratios < 1, ratios * (2 - ratios), 1 - 0.5 * (ratios - 1) / 0.75)
        steel = 1500 * np.clip(200e3 * bars, -345, 345)
        return concrete.sum() + steel.sum(), concrete @ heights + 240 * (steel[1] - steel[0])

    axial = forces(brentq(lambda bottom: forces(bottom)[1] - eccentricity * forces(bottom)[0], -0.003, 0.002))[0]
    assert rc.ultimate(section, eccentricity=(0, eccentricity)).axial == pytest.approx(axial, rel=1e-6)
    assert rc.check(section, [(axial, axial * eccentricity, 0)]).utilisation[0] == pytest.approx(1, rel=1e-6)
    diagram = rc.interaction_nm(section)
    if eccentricity:
        assert rc.ultimate(section, axial).moment == pytest.approx(axial * eccentricity, rel=1e-4)
    else:
        assert diagram.loop.axial.max() == pytest.approx(axial, rel=1e-6) and axial < diagram.axial_max


def test_plain_concrete_takes_a_rounding_error_for_no_load(rectangle):
    assert rc.stress(rectangle([]), moment_x=1e-7, concrete="model").concrete_stress_max < 1e-12
    with pytest.raises(rc.AnalysisError):
        rc.stress(rectangle([]), moment_x=1e3, concrete="model")


def test_the_reference_follows_a_load_whose_first_steps_are_hard():
    assert try_case(2, 7115).verdict == "verified"


def test_a_thin_softening_section_keeps_to_its_path_as_far_as_the_reference_does():
    assert try_case(2, 4606).verdict == "verified"


def test_a_held_axis_gives_the_state_that_the_section_reaches_before_it_spalls():
    assert try_case(3, 700, wide=True).verdict == "verified"


def test_an_endless_strain_is_no_balanced_point():
    model = make_case(3, 642, wide=True).model
    found = balanced(read_model(model).require_section(), [math.pi, 0])
    reference = Trial(model, {}).section
    assert all(reference.yielding(plane) == pytest.approx(1) for plane in found.planes[found.valid])
    assert not found.valid.all()


def test_plain_concrete_has_no_loop_in_a_plane_that_misses_it(rectangle):
    loop = rc.interaction_nm(rectangle([], reference=(-100, 300))).loop
    assert loop.axial.tolist() == loop.moment.tolist() == [0, 0]
