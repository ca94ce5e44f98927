"""Load-deflection curves, against closed forms and an independent incremental fibre model."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import rcsolver as rc
from rcsolver.analysis.beam.damage import DamagedSteel, euler_stresses

B, H, D, L = 200.0, 400.0, 350.0, 4800.0
STEEL = rc.ElasticPlastic(fy=400)
HARDENING = rc.Trilinear(fy=400, eps_sh=0.01, fu=560, eps_su=0.1)
LINEAR = rc.PiecewiseConcrete(points=[(0.004, 100.0)])
SOFTENING = rc.Hillerborg(fc=30, eps0=0.002, w=0.3)


def section(concrete, area=800.0, steel=STEEL, top=0.0, **bar):
    bars = [rc.Bar(material=steel, x=B / 2, y=H - D, area=area, **bar)]
    bars += [rc.Bar(material=steel, x=B / 2, y=H - 40, area=top)] if top else []
    return rc.Section([rc.Region(rc.rectangle(b=B, h=H), concrete)], bars)


def flipped(upright):
    return replace(upright, bars=[replace(bar, y=H - bar.y) for bar in upright.bars])


def cracked(area=800.0):
    """The stiffness and the yield moment with linear concrete."""
    n_rho = 8 * area / (B * D)
    x = D * (math.sqrt(n_rho**2 + 2 * n_rho) - n_rho)
    return 25000 * (B * x**3 / 3 + 8 * area * (D - x) ** 2), area * 400 * (D - x / 3)


@pytest.mark.parametrize(
    ("loading", "lever", "flexibility", "at_quarter"),
    [
        ("four-point", 1 / 6, 23 / 1296, 29 / 2304),
        ("three-point", 1 / 4, 1 / 48, 11 / 768),
        ("uniform", 1 / 8, 5 / 384, 19 / 2048),
        ("cantilever-point", 1, 1 / 3, 11 / 384),
        ("cantilever-uniform", 1 / 2, 1 / 8, 27 / 2048),
    ],
)
def test_elastic_beams_match_the_handbook(loading, lever, flexibility, at_quarter):
    beam = rc.Beam(span=L, loading=loading)
    curve = rc.load_deflection(flipped(section(LINEAR)) if beam.cantilever else section(LINEAR), beam)
    stiffness, moment = cracked()
    first = curve.first_yield
    assert first.load == pytest.approx(moment / (lever * L), rel=1e-5)
    assert first.deflection == pytest.approx(flexibility * first.load * L**3 / stiffness, rel=5e-4)
    quarter = np.interp(L / 4, curve.positions, first.deflections)
    assert quarter == pytest.approx(at_quarter * first.load * L**3 / stiffness, rel=1e-3)
    assert first.drift == pytest.approx(first.deflection / L * (1 if beam.cantilever else 3))
    assert curve.warnings == ()


def test_a_hinge_turns_by_its_length_times_the_plastic_curvature():
    stiffness, _ = cracked()
    upright = section(LINEAR, steel=rc.ElasticPlastic(fy=400, eps_su=0.01))
    curve = rc.load_deflection(flipped(upright), rc.Beam(span=L, loading="cantilever-point", hinge_length=600))
    end = curve.failure
    plastic = end.curvature - end.moment / stiffness
    assert curve.cause == "bar-rupture"
    assert end.deflection == pytest.approx(end.moment * L**2 / (3 * stiffness) + plastic * 600 * (L - 300), rel=1e-4)


def test_failure_by_crushing_is_the_ultimate_state_and_its_curvature_integrated():
    concrete = rc.ParabolaRectangle(fc=30)
    curve = rc.load_deflection(section(concrete), rc.Beam(span=L, shear_span=1500))
    x = 800 * 400 / (17 / 21 * 25.5 * B)
    assert curve.cause == "concrete-crushing"
    assert curve.failure.moment == pytest.approx(800 * 400 * (D - 99 / 238 * x), rel=1e-6)
    assert curve.failure.curvature == pytest.approx(0.0035 / x, rel=1e-5)
    curvatures = np.geomspace(1e-7, 0.0035 / x, 600)
    moments = fibre_model(
        lambda strain, _: 25.5 * (1 - (1 - strain.clip(0, 0.002) / 0.002) ** 2), curvatures, 800, STEEL
    )

    def lever_times_curvature(s):
        return s * np.interp(moments[-1] * s / 1500, moments, curvatures)

    shear_span = quad(lever_times_curvature, 0, 1500, points=[1400, 1480], limit=200, epsrel=1e-4)[0]
    assert curve.failure.deflection == pytest.approx(shear_span + 0.0035 / x * (2400**2 - 1500**2) / 2, rel=1e-3)


def fibre_model(concrete, curvatures, area, steel, top=0.0, euler=math.inf):
    """Moments by small steps, with bars that keep their plastic strain and stay buckled."""
    depths = (np.arange(800) + 0.5) / 800
    corners = np.array([(0, 0), *steel.skeleton()]).T
    farthest, buckled, axis, moments = 0.0, False, 20.0, []

    def forces(c, curvature):
        stretch = curvature * (D - c)
        stresses = concrete(curvature * c * (1 - depths), c) * B * c / len(depths)
        held = np.interp(max(stretch, farthest), *corners) - 200e3 * max(farthest - stretch, 0)
        squeeze = curvature * (c - 40)
        bar = top * min(np.sign(squeeze) * np.interp(abs(squeeze), *corners), euler if buckled else math.inf)
        return stresses.sum() + bar - area * held, stresses @ (D - c * depths) + bar * (D - 40)

    def solve(curvature):
        high = axis * 0.8
        while forces(high, curvature)[0] < 0:
            high += 3
        return brentq(lambda c: forces(c, curvature)[0], 1, high, xtol=1e-8)

    for curvature in curvatures:
        axis = solve(curvature)
        if top and not buckled and curvature * (axis - 40) > 0.002:
            buckled = True
            axis = solve(curvature)
        farthest = max(farthest, curvature * (D - axis))
        moments.append(forces(axis, curvature)[1])
    return np.array(moments)


def hillerborg(strain, depth):
    rising = 30 * (1 - (1 - strain.clip(0, 0.002) / 0.002) ** 2)
    return rising * (1 - (strain - 0.002) * depth / 0.3).clip(0, 1)


@pytest.mark.parametrize(("top", "length", "cause"), [(0, None, "concrete-softening"), (400, 1600, "bar-buckling")])
def test_the_falling_branch_matches_an_incremental_model(top, length, cause):
    curve = rc.load_deflection(section(SOFTENING, 1500, HARDENING, top), rc.Beam(span=L, buckling_length=length))
    curvatures = np.linspace(2e-7, 1.2 * curve.failure.curvature, 700)
    euler = math.pi**2 * 200e3 * top / (4 * math.pi) / 1600**2
    moments = fibre_model(hillerborg, curvatures, 1500, HARDENING, top, euler)
    assert curve.cause == cause
    assert curve.peak.moment == pytest.approx(moments.max(), rel=5e-4)
    assert curve.failure.curvature == pytest.approx(curvatures[moments >= 0.85 * moments.max()][-1], rel=3e-3)
    assert curve.load[-1] < 0.6 * curve.peak.load


def test_past_the_peak_the_zone_bends_on_while_the_rest_unloads():
    curve = rc.load_deflection(section(SOFTENING, 1500), rc.Beam(span=L))
    outside, inside = (curve.positions > 0) & (curve.positions < 1599), abs(curve.positions - L / 2) < 799
    assert curve.failure.load == pytest.approx(0.85 * curve.peak.load)
    assert (curve.failure.curvatures[outside] < curve.peak.curvatures[outside]).all()
    assert curve.failure.curvatures[inside] == pytest.approx(curve.failure.curvature)
    assert curve.failure.curvature > curve.peak.curvature
    assert curve.snap_back is None


def test_a_long_beam_with_a_short_hinge_snaps_back():
    curve = rc.load_deflection(section(SOFTENING, 1500), rc.Beam(span=12000, loading="three-point", hinge_length=150))
    assert (np.diff(curve.deflection) < 0).any()
    assert curve.failure.deflection == curve.snap_back.deflection
    assert curve.failure.load > 0.85 * curve.peak.load
    assert [warning.code for warning in curve.warnings] == ["snap-back"]


def test_an_over_reinforced_beam_does_not_yield():
    curve = rc.load_deflection(section(rc.ParabolaRectangle(fc=24), 6000), rc.Beam(span=L))
    assert curve.first_yield is None
    assert curve.cause == "concrete-crushing"


def test_the_dip_at_cracking_is_no_failure_unless_the_bars_are_too_few():
    concrete = rc.ParabolaRectangle(fc=30, ft=3, tension=True)
    sound, brittle = (rc.load_deflection(section(concrete, area), rc.Beam(span=L)) for area in (300, 60))
    assert (np.diff(sound.load) < 0).any()
    assert sound.cause == "concrete-crushing"
    assert brittle.cause == "cracking"
    assert brittle.peak.moment == pytest.approx(3 * B * H**2 / 6, rel=0.05)


def test_prestress_gives_a_camber_from_which_deflection_is_counted():
    tendon = rc.TendonBilinear(fpu=1800)
    prestressed = replace(section(LINEAR, 400, tendon, prestress=300e3))
    prestressed = replace(prestressed, bars=[replace(prestressed.bars[0], y=150)])
    curve = rc.load_deflection(prestressed, rc.Beam(span=L))
    area = B * H + 8 * 400
    shift = 8 * 400 * 50 / area
    stiffness = 25000 * (B * H**3 / 12 + B * H * shift**2 + 8 * 400 * (50 - shift) ** 2)
    assert curve.camber == pytest.approx(300e3 * (50 - shift) / stiffness * L**2 / 8)
    assert (curve.load[0], curve.deflection[0]) == (0, 0)
    assert curve.deflection[1] / curve.load[1] == pytest.approx(23 / 1296 * L**3 / stiffness)


def test_a_beam_that_never_fails_says_so():
    curve = rc.load_deflection(section(SOFTENING, 600, top=1200), rc.Beam(span=L))
    assert curve.cause == "not-reached"
    assert "failure-not-reached" in [warning.code for warning in curve.warnings]


def test_refusals_and_warnings():
    with pytest.raises(rc.AnalysisError, match="no bending moment"):
        rc.load_deflection(replace(section(LINEAR), bars=[]), rc.Beam(span=L))
    with pytest.raises(rc.AnalysisError) as refusal:
        rc.load_deflection(section(rc.StressBlock(fc=30)), rc.Beam(span=L))
    assert refusal.value.code == "ultimate-only"
    with pytest.raises(rc.AnalysisError, match="1,001 bars"):
        rc.load_deflection(replace(section(LINEAR), bars=section(LINEAR).bars[:1] * 1001), rc.Beam(span=L))
    with pytest.raises(rc.InputError, match=r"shear_span.*2,400 mm"):
        rc.Beam(span=L, shear_span=2500)
    wrong_way_up = rc.load_deflection(section(LINEAR), rc.Beam(span=600, loading="cantilever-point"))
    assert [warning.code for warning in wrong_way_up.warnings] == ["no-tension-bars", "short-span"]


def test_damaged_steel_unloads_elastically_and_keeps_its_cap():
    law = DamagedSteel(HARDENING, reached=-0.055, cap=120)
    strains = np.array([-0.1, -0.055, -0.054, -0.0526, -0.052, 0.01])
    assert law.stress(strains) == pytest.approx([-560, -480, -280, 0, 120, 120], abs=1e-9)
    assert DamagedSteel(HARDENING, cap=480).stress(np.array([0.005, 0.03, 0.09])) == pytest.approx([400, 435.5556, 480])


def test_lumped_bars_buckle_with_the_diameter_of_one():
    lumped = replace(section(LINEAR), bars=[rc.Bar(material=STEEL, x=100, y=350, size="3-φ20")])
    assert euler_stresses(lumped, 1000) == pytest.approx(math.pi**2 * 200e3 * 5**2 / 1000**2, rel=1e-3)


@pytest.mark.parametrize("concrete", [SOFTENING, rc.ParabolaFalling(fc=30, drop=0.3)])
def test_sizes_coincide_without_the_size_effect_and_part_with_it(concrete):
    lumped = rc.Bar(material=HARDENING, x=B / 2, y=H - 40, size="2-D13")
    beam_section = section(concrete, 1500, HARDENING)
    sizes = rc.size_study(
        replace(beam_section, bars=[*beam_section.bars, lumped]), rc.Beam(span=L, buckling_length=400), 0.3
    )
    assert [size.depth for size in sizes] == [400, 200, 100, 50]
    full = sizes[0].without_size_effect
    for size in sizes[1:]:
        curve = size.without_size_effect
        assert curve.load / size.unit_load == pytest.approx(full.load / sizes[0].unit_load, rel=1e-5)
        assert curve.deflection / size.drift_length == pytest.approx(full.deflection / sizes[0].drift_length, rel=1e-4)
    drifts = [size.with_size_effect.failure.drift for size in sizes]
    assert (np.diff(drifts) > 0.1 * drifts[0]).all()


def test_random_beams_give_sound_curves():
    rng = np.random.default_rng(11)
    laws = (SOFTENING, rc.ParabolaRectangle(fc=30), rc.ParabolaFalling(fc=40, drop=0.6, tension=True))
    for index in range(15):
        beam_section = section(laws[index % 3], rng.uniform(300, 4000), HARDENING, top=rng.uniform(200, 900))
        loading = ("four-point", "three-point", "uniform", "cantilever-point", "cantilever-uniform")[index % 5]
        curve = rc.load_deflection(
            beam_section, rc.Beam(span=L, loading=loading, buckling_length=rng.uniform(100, 1500))
        )
        assert np.isfinite(curve.deflection).all()
        assert curve.peak.load == curve.load.max()
        assert curve.failure.load >= 0.85 * curve.peak.load * (1 - 1e-9)
        assert curve.failure.deflection >= curve.peak.deflection > 0
        assert curve.failure.deflections.max() == pytest.approx(curve.failure.deflection)
