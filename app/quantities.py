"""Turns values between the file's units and the units that the user chose to see. ``unit`` is a ``Unit.name``."""

from app import data, numerals
from app.store import store


def _unit(unit: str) -> tuple[str, float]:
    return data.get("page")["units"][store.units].get(unit, ("", 1))


def symbol(unit: str) -> str:
    return _unit(unit)[0]


def to_display(value: float, unit: str) -> float:
    return value * _unit(unit)[1]


def from_display(value: float, unit: str) -> float:
    return numerals.rounded(value / _unit(unit)[1])


def typed(value: float, unit: str) -> str:
    """A value as its field shows it. Converted values are cut to six digits; the model keeps them all."""
    return numerals.plain(to_display(value, unit), 10 if _unit(unit)[1] == 1 else 6)


def number(value: "float | None", unit: str, digits: int = 4) -> str:
    """A result without its unit."""
    if value is None:
        return "—"
    shown = to_display(value, unit)
    # As in the solver's own tables, these keep one decimal up to 9,999.9.
    more = digits == 4 and unit in ("force", "moment", "length") and 999.95 <= abs(shown) < 9999.5
    return numerals.figure(shown, digits + more)


def show(value: "float | None", unit: str, digits: int = 4) -> str:
    """A result with its unit: "1,296 kN·m"."""
    mark = "" if value is None else symbol(unit)
    return number(value, unit, digits) + ("" if mark in ("", "°") else " ") + mark
