"""The reader's language and units. Values come in file units (mm, N/mm², kN, kN·m, 1/m, degrees)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from rcsolver.errors import Notice
from rcsolver.messages import UNIT_SYSTEMS as UNIT_SYSTEMS
from rcsolver.messages import Language, Message
from rcsolver.messages import UnitSystem as UnitSystem
from rcsolver.units import RATIO, Unit

Text: TypeAlias = str | Message | Notice
"""A string is shown as it stands, and never read as markup."""

UTILISATION = Unit("utilisation", "")
"""A load or a stress over its limit, which always shows three decimals."""
PERCENT = Unit("percent", "%")

_ROUND_OFF = {"force": 1e-5, "moment": 1e-5, "length": 1e-5, "stress": 1e-6, "angle": 1e-5, "strain": 1e-11}
"""Below these sizes, in file units, a value is the solver's round-off, and shows as 0."""
_ONE_DECIMAL = ("force", "moment", "length")
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
ABSENT = "—"


@dataclass(frozen=True)
class Display:
    language: Language = "en"
    units: UnitSystem = "si"

    def text(self, text: Text) -> str:
        if isinstance(text, Notice):
            text = text.message
        return text.text(self.language, self.units) if isinstance(text, Message) else text

    def symbol(self, unit: Unit) -> str:
        return unit.within(self.units)[0]

    def size(self, unit: Unit) -> float:
        """One displayed unit, in file units."""
        return unit.within(self.units)[1]

    def convert(self, value: Any, unit: Unit) -> Any:
        """A number or a numpy array, from file units to displayed units."""
        return value / self.size(unit)

    def number(self, value: float | None, unit: Unit = RATIO, digits: int = 4) -> str:
        """``value`` in displayed units, to ``digits`` significant figures. None shows as a dash."""
        shown = self._shown(value, unit)
        if shown is not None and unit is UTILISATION and abs(shown) < 1e7:
            return f"{shown:z,.3f}"
        if shown is None or shown == 0:
            return ABSENT if shown is None else "0"
        if isinstance(value, int) and not unit.symbol:
            return f"{value:,}"
        mantissa, power = f"{shown:.{digits - 1}e}".split("e")
        if not -7 < int(power) < 7:
            return f"{mantissa}×10{str(int(power)).translate(RAISED)}"
        least = 1 if unit.name in _ONE_DECIMAL and digits >= 4 and int(power) < 4 else 0
        return f"{shown:,.{max(least, digits - 1 - int(power))}f}"

    def exact(self, value: float | None, unit: Unit = RATIO) -> str:
        """An input or a dimension: as many figures as it has, up to six, with no trailing zeros."""
        shown = self.number(value, unit, 6)
        return shown.rstrip("0").rstrip(".") if "." in shown and "×" not in shown else shown

    def quantity(self, value: float | None, unit: Unit = RATIO, digits: int = 4) -> str:
        """The number with its unit: 51.57 kN·m."""
        return ABSENT if value is None else self.with_unit(self.number(value, unit, digits), unit)

    def with_unit(self, number: str, unit: Unit) -> str:
        symbol = self.symbol(unit)
        return number + ("" if symbol in ("", "°") else " ") + symbol

    def heading(self, label: Text, unit: Unit = RATIO) -> str:
        """The title of a column or an axis: Moment (kN·m)."""
        symbol = self.symbol(unit)
        return f"{self.text(label)} ({symbol})" if symbol else self.text(label)

    def column(self, values: Iterable[float | None], unit: Unit = RATIO, digits: int = 4) -> list[str]:
        """Numbers to stand under one another, with as many decimals each."""
        given = list(values)
        shown = [self._shown(value, unit) for value in given]
        powers = [math.floor(math.log10(abs(value))) for value in shown if value]
        counts = not unit.symbol and all(not isinstance(value, float) for value in given)
        if counts or unit is UTILISATION or not powers or not -7 < max(powers) < 7:
            return [self.number(value, unit, digits) for value in given]
        largest = digits - 1 - max(powers)
        least = 1 if unit.name in _ONE_DECIMAL and digits >= 4 and max(powers) < 4 else 0
        decimals = max(least, largest, min(digits - 1 - least - min(powers), largest + (unit.name != "stress")))
        return [ABSENT if value is None else f"{value:z,.{decimals}f}" for value in shown]

    def _shown(self, value: float | None, unit: Unit) -> float | None:
        if value is None or not math.isfinite(value):
            return None
        return 0.0 if abs(value) < _ROUND_OFF.get(unit.name, 1e-18) else self.convert(float(value), unit)
