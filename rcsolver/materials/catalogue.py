"""Bar and strand sizes, and the way drawings call for them: ``D22``, ``4-D22``, ``D19@125``, ``12S12.7``.

Areas are nominal, in mm²; diameters are in mm.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from rcsolver.errors import InputError
from rcsolver.fields import brief
from rcsolver.messages import Message

Series = Literal["jis", "astm", "metric", "round", "strand", "prestressing-bar"]

INCH = 25.4
LARGEST_DIAMETER = 100.0
LONGEST_CALLOUT = 200


@dataclass(frozen=True)
class BarSize:
    name: str
    area: float
    diameter: float
    series: Series


def _round(diameter: float, series: Series) -> BarSize:
    return BarSize(f"φ{diameter:g}", math.pi * diameter**2 / 4, float(diameter), series)


# fmt: off
_JIS = {
    4: (14.05, 4.23), 5: (21.98, 5.29), 6: (31.67, 6.35), 8: (49.51, 7.94), 10: (71.33, 9.53), 13: (126.7, 12.7),
    16: (198.6, 15.9), 19: (286.5, 19.1), 22: (387.1, 22.2), 25: (506.7, 25.4), 29: (642.4, 28.6), 32: (794.2, 31.8),
    35: (956.6, 34.9), 38: (1140.0, 38.1), 41: (1340.0, 41.3), 51: (2027.0, 50.8),
}
_ASTM_INCHES = {
    3: (0.11, 0.375), 4: (0.20, 0.5), 5: (0.31, 0.625), 6: (0.44, 0.75), 7: (0.60, 0.875), 8: (0.79, 1.0),
    9: (1.00, 1.128), 10: (1.27, 1.27), 11: (1.56, 1.41), 14: (2.25, 1.693), 18: (4.00, 2.257),
}
_STRANDS = {
    9.3: 51.61, 9.5: 54.84, 10.8: 69.68, 11.1: 74.19, 12.4: 92.90, 12.7: 98.71, 15.2: 138.7, 17.8: 208.4, 19.3: 243.7,
    21.8: 312.9, 28.6: 532.4,
}
# fmt: on

SERIES: dict[Series, tuple[BarSize, ...]] = {
    "jis": tuple(BarSize(f"D{n}", area, d, "jis") for n, (area, d) in _JIS.items()),
    "astm": tuple(BarSize(f"#{n}", area * INCH**2, d * INCH, "astm") for n, (area, d) in _ASTM_INCHES.items()),
    "metric": tuple(_round(d, "metric") for d in (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40, 50)),
    "round": tuple(_round(d, "round") for d in (6, 9, 13, 16, 19, 22, 25, 28, 32)),
    "strand": tuple(BarSize(f"1S{d}", area, d, "strand") for d, area in _STRANDS.items()),
    "prestressing-bar": tuple(_round(d, "prestressing-bar") for d in (9.2, 11, 13, 17, 23, 26, 32, 36, 40)),
}
"""The sizes that are made, smallest first."""

_NUMBER = r"(\d{1,5}(?:\.\d{1,3})?)"
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−ー", "-") | dict.fromkeys("ΦØ⌀∅Ф", "Φ"))
_JIS_NAME = re.compile(rf"D-?{_NUMBER}")
_ASTM_NAME = re.compile(rf"(?:#|NO\.?){_NUMBER}")
_ROUND_NAME = re.compile(rf"(?:Φ|PHI|H|R){_NUMBER}(?:MM)?|{_NUMBER}(?:Φ|MM)")
_STRAND_NAME = re.compile(rf"(?:([1-9]\d?)[ST]|S|SWPR(?:7[AB]|19)[NL]?[-Φ]?){_NUMBER}(?:MM)?[AB]?[NL]?")
_COUNT_FIRST = re.compile(r"(\d{1,4})(?:本?[-X×*]|本|(?=[D#ΦHN]))(.+)")
_COUNT_LAST = re.compile(r"(.+?)(?:[X×*](\d{1,4})本?|-(\d{1,4})本)")
_SPACED = re.compile(rf"(.+?)-?(?:@|CTC|C/C){_NUMBER}(?:MM)?")


def _tidy(text: str) -> str:
    """Half-width capitals without spaces, and one sign each for a dash and a diameter."""
    return "".join(unicodedata.normalize("NFKC", text).upper().translate(_DASHES).split())


def bar_size(size: str) -> BarSize:
    """The size named ``D22`` (JIS), ``#8`` (ASTM), ``φ16`` (any round diameter) or ``12S12.7`` (12 strands)."""
    name = _tidy(size[:LONGEST_CALLOUT])
    if found := _JIS_NAME.fullmatch(name):
        return _listed("jis", "D", float(found[1]), size)
    if found := _ASTM_NAME.fullmatch(name):
        return _listed("astm", "#", float(found[1]), size)
    if found := _STRAND_NAME.fullmatch(name):
        strand, count = _listed("strand", "1S", float(found[2]), size), int(found[1] or 1)
        return BarSize(f"{count}{strand.name[1:]}", count * strand.area, strand.diameter, "strand")
    if (found := _ROUND_NAME.fullmatch(name)) and 0 < (diameter := float(found[1] or found[2])) <= LARGEST_DIAMETER:
        made = (bar for series in ("metric", "round", "prestressing-bar") for bar in SERIES[series])
        return next((bar for bar in made if bar.diameter == diameter), _round(diameter, "metric"))
    raise InputError("", Message("catalogue.unreadable-size", name=brief(size)))


def _listed(series: Series, prefix: str, number: float, typed: str) -> BarSize:
    def gap(bar: BarSize) -> float:
        return abs(float(bar.name.removeprefix(prefix)) - number)

    nearest = min(SERIES[series], key=gap)
    if gap(nearest) == 0:
        return nearest
    # Much of the world writes D20 for a 20 mm bar, which JIS does not make.
    if series == "jis" and any(bar.diameter == number for bar in SERIES["metric"]):
        message = Message("catalogue.jis-or-metric", name=brief(typed), nearest=nearest.name, metric=f"φ{number:g}")
        raise InputError("", message)
    raise InputError("", Message("catalogue.unknown-size", name=brief(typed), nearest=nearest.name))


def bar_area(size: str) -> float:
    """The nominal area in mm² of one bar or tendon."""
    return bar_size(size).area


@dataclass(frozen=True)
class Callout:
    """Bars as a drawing calls for them: a ``count``, a ``spacing`` in mm, or just a size."""

    size: BarSize
    count: int | None = None
    spacing: float | None = None

    def area(self, width: float | None = None) -> float:
        """The area of all its bars. Spaced bars are counted over ``width`` mm, without rounding."""
        if self.spacing is None:
            return (self.count or 1) * self.size.area
        if width is None:
            raise InputError("", Message("catalogue.needs-width", name=self.size.name, spacing=f"{self.spacing:g}"))
        return (self.count or 1) * self.size.area * width / self.spacing


@lru_cache(maxsize=64)
def parse_callout(text: str) -> Callout:
    """Read ``4-D22``, ``D22×4``, ``D19@125``, ``2-D13@200`` or a bare size."""
    name, count, spacing = _tidy(text[:LONGEST_CALLOUT]), None, None
    if found := _SPACED.fullmatch(name):
        name, spacing = found[1], float(found[2])
    if (found := _COUNT_FIRST.fullmatch(name)) and not _ROUND_NAME.fullmatch(name) and not found[2].isdigit():
        name, count = found[2], int(found[1])
    elif found := _COUNT_LAST.fullmatch(name):
        name, count = found[1], int(found[2] or found[3])
    if count == 0 or spacing == 0:
        raise InputError("", Message("catalogue.zero", name=brief(text)))
    return Callout(bar_size(text if count is None and spacing is None else name), count, spacing)


def steel_area(text: str, width: float | None = None) -> float:
    """The area in mm² of one callout or a sum of them, such as ``4-D22 + 2-D19``. ``width`` is for spaced bars."""
    if len(text) > LONGEST_CALLOUT:
        raise InputError("", Message("input.too-long", most=LONGEST_CALLOUT))
    return sum(parse_callout(part).area(width) for part in re.split("[+＋]", text))
