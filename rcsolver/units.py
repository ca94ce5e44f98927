"""The kinds of quantity, each with its unit in files and results. The Python objects use N, mm and radians."""

import math
from dataclasses import dataclass

from rcsolver.messages import Language, Message, UnitSystem, figure

_TF = 9.80665  # kN
_KIP = 4.4482216152605  # kN
_INCH = 25.4  # mm
_FOOT = 0.3048  # m

SYSTEMS: dict[UnitSystem, dict[str, tuple[str, float]]] = {
    "si": {},
    "tf": {
        "length": ("cm", 10.0),
        "area": ("cm²", 1e2),
        "inertia": ("cm⁴", 1e4),
        "stress": ("kgf/cm²", _TF / 100),
        "force": ("tf", _TF),
        "moment": ("tf·m", _TF),
        "stiffness": ("tf·m²", _TF),
        "area-per-width": ("cm²/m", 1e2),
        "force-per-width": ("tf/m", _TF),
        "moment-per-width": ("tf·m/m", _TF),
    },
    "us": {
        "length": ("in", _INCH),
        "area": ("in²", _INCH**2),
        "inertia": ("in⁴", _INCH**4),
        "stress": ("ksi", 1e3 * _KIP / _INCH**2),
        "force": ("kip", _KIP),
        "moment": ("kip·ft", _KIP * _FOOT),
        "curvature": ("1/in", 1e3 / _INCH),
        "stiffness": ("kip·in²", _KIP * (_INCH / 1e3) ** 2),
        "area-per-width": ("in²/ft", _INCH**2 / _FOOT),
        "force-per-width": ("kip/ft", _KIP / _FOOT),
        "moment-per-width": ("kip·ft/ft", _KIP),
    },
}
"""By system and ``Unit.name``: the symbol, and the size of that unit in file units. What is absent is as in files."""


@dataclass(frozen=True)
class Unit:
    """``scale`` is the size of one file unit in N, mm and radians."""

    name: str
    symbol: str
    scale: float = 1.0

    def within(self, units: UnitSystem) -> tuple[str, float]:
        """The symbol that this quantity has in a system of units, and the size of that unit in file units."""
        return SYSTEMS[units].get(self.name, (self.symbol, 1.0))

    def show(self, value: float, digits: int = 5, bare: bool = False) -> Message:
        """A value in N, mm and radians, for a message, which words it in the reader's units. ``bare`` has no symbol."""
        return _Amount(self, float(value), digits, bare)


class _Amount(Message):
    def __init__(self, unit: Unit, value: float, digits: int, bare: bool) -> None:
        super().__init__(unit.name, value=value, digits=digits, bare=bare)
        self._parts = unit, value, digits, bare

    def text(self, language: Language = "en", units: UnitSystem = "si") -> str:
        unit, value, digits, bare = self._parts
        symbol, size = unit.within(units)
        number = figure(value / unit.scale / size, digits)
        return number if bare else number + ("" if symbol in ("", "°") else " ") + symbol


RATIO = Unit("ratio", "")
STRAIN = Unit("strain", "")
LENGTH = Unit("length", "mm")
AREA = Unit("area", "mm²")
INERTIA = Unit("inertia", "mm⁴")
STRESS = Unit("stress", "N/mm²")
FORCE = Unit("force", "kN", 1e3)
MOMENT = Unit("moment", "kN·m", 1e6)
CURVATURE = Unit("curvature", "1/m", 1e-3)
STIFFNESS = Unit("stiffness", "kN·m²", 1e9)
ANGLE = Unit("angle", "°", math.pi / 180)
AREA_PER_WIDTH = Unit("area-per-width", "mm²/m", 1e-3)
FORCE_PER_WIDTH = Unit("force-per-width", "kN/m")
MOMENT_PER_WIDTH = Unit("moment-per-width", "kN·m/m", 1e3)

SYMBOLS = {unit.name: unit.symbol for unit in list(vars().values()) if isinstance(unit, Unit)}
