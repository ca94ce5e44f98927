"""Numbers as people write them: 1,234.5, 1.234,5, 1 234, ３１．７, ▲99.9, (99.9), 35 cm."""

import re
from dataclasses import dataclass

from rcsolver.io.tables.measures import measure
from rcsolver.io.tables.sheets import Cell

_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "−‐‑‒–—―ーｰ▲△’\u3000\xa0\u202f\u2009", "-----------'    "
)
_NUMBER = re.compile(r"([-+]?) ?([0-9.,](?:[0-9.,]|[ '](?=[0-9]{3}))*)(?:[eEdD]([-+]?[0-9]{1,3}))?(-?) *(.*)")
_USUAL = re.compile(r"-?(?:([1-9][0-9]{0,2}\.[0-9]{3})|[0-9]+(\.[0-9]+)?)")
"""Most cells, which need none of the rest. The first group is a number whose point could mark thousands."""


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}([{thousands} '])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    return re.compile(rf"(?:[0-9]+|{grouped})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+")


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", ".")


@dataclass(frozen=True, slots=True)
class Number:
    """A cell's value if the decimal mark is a point, and if it is a comma; None where it cannot be read so."""

    point: float | None
    comma: float | None
    unit: str = ""

    @property
    def is_ambiguous(self) -> bool:
        return self.point is not None and self.comma is not None and self.point != self.comma

    @property
    def has_point(self) -> bool:
        """Of an ambiguous number: whether it is like 1.234, and not like 1,234."""
        return abs(self.point or 0) < abs(self.comma or 0)


def read_number(cell: Cell) -> Number | None:
    if not isinstance(cell, str):
        return Number(cell, cell)
    if len(cell) > 60:
        return None
    if usual := _USUAL.fullmatch(cell):
        return Number(float(cell), None if usual[2] else float(cell.replace(".", "")))
    text = unguard(cell).translate(_PLAIN).removeprefix("'").strip()
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1].strip()
    parts = _NUMBER.fullmatch(text)
    if not parts:
        return None
    sign, digits, exponent, late_sign, unit = parts.groups()
    if (sign and late_sign) or (unit and (late_sign or not measure(unit))):
        return None

    def value(pattern: re.Pattern[str], decimal: str) -> float | None:
        if not pattern.fullmatch(digits):
            return None
        plain = re.sub(f"[^0-9{decimal}]", "", digits).replace(",", ".")
        return float(f"{sign or late_sign}{plain}e{exponent or 0}")

    point = value(_WITH_POINT, ".")
    # No program groups thousands before an exponent.
    comma = None if exponent and "." in digits else value(_WITH_COMMA, ",")
    point = None if exponent and "," in digits and comma is not None else point
    return None if point is None and comma is None else Number(point, comma, unit)


def is_number(cell: Cell) -> bool:
    return read_number(cell) is not None


def unguard(text: str) -> str:
    """Text without what kept a spreadsheet from interpreting it: ``="007"`` or ``'=1+1``."""
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]
    return text[1:] if re.match("'[-=+@－＝＋＠]", text) else text


def read_text(cell: Cell) -> str:
    """A name as typed, except that full-width digits alone become plain ones."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    return cell.translate(_PLAIN) if cell.isdecimal() else unguard(cell)
