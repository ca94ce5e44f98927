import pytest

from rcsolver import units
from rcsolver.present.display import Display
from rcsolver.units import CURVATURE, FORCE, INERTIA, LENGTH, MOMENT, RATIO, STRESS, SYSTEMS


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (51.5712, MOMENT, "51.57 kN·m"),
        (1295.68054, MOMENT, "1,295.7 kN·m"),
        (-123456.7, FORCE, "-123,457 kN"),
        (9.99996, STRESS, "10.00 N/mm²"),
        (0.000412345, CURVATURE, "0.0004123 1/m"),
        (5.4e9, INERTIA, "5.400×10⁹ mm⁴"),
        (-3e-11, MOMENT, "0 kN·m"),
        (12, RATIO, "12"),
        (None, LENGTH, "—"),
    ],
)
def test_sensible_digits(value, unit, shown):
    assert Display().quantity(value, unit) == shown


# NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("system", "unit", "size"),
    [
        ("us", FORCE, 4.448222),
        ("us", MOMENT, 1.355818),
        ("us", STRESS, 6.894757),
        ("us", INERTIA, 416231.4),
        ("us", units.FORCE_PER_WIDTH, 14.59390),
        ("tf", STRESS, 0.0980665),
        ("tf", MOMENT, 9.80665),
    ],
)
def test_published_conversion_factors(system, unit, size):
    assert Display(units=system).convert(size, unit) == pytest.approx(1, rel=1e-6)


def test_us_moment_over_curvature_is_stiffness():
    us = Display(units="us")
    kip_inches = 12 * us.convert(500, MOMENT)
    assert kip_inches / us.convert(0.002, CURVATURE) == pytest.approx(us.convert(500 / 0.002, units.STIFFNESS))


def test_every_unit_with_a_dimension_is_converted():
    dimensioned = {unit.name for unit in vars(units).values() if isinstance(unit, units.Unit) and unit.symbol}
    assert dimensioned - set(SYSTEMS["us"]) == {"angle"}
    assert dimensioned - set(SYSTEMS["tf"]) == {"angle", "curvature"}


def test_a_column_shares_its_decimals_and_has_no_negative_zero():
    assert Display().column([1295.68, 1.23456, -1e-4, None], MOMENT) == ["1,295.7", "1.2", "0.0", "—"]


def test_inputs_show_without_trailing_zeros():
    assert [Display().exact(value, LENGTH) for value in (300.0, 62.5, 12000)] == ["300", "62.5", "12,000"]
