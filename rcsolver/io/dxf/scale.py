"""The length of one unit of a drawing."""

import numpy as np

from rcsolver.errors import InputError, Notice
from rcsolver.fields import unknown
from rcsolver.io.dxf.entities import Points
from rcsolver.messages import Message, figure
from rcsolver.units import LENGTH

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}

_STATED = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_PLAUSIBLE = (20.0, 100_000.0)
"""The sizes in mm between which a section's longer side is believed."""


def unit_of(code: int, chosen: str | None, size: Points) -> str:
    """The unit that the user chose, or else the one that the file states. ``size`` is the drawing's, in its units."""
    if chosen is not None and chosen not in MILLIMETRES:
        raise unknown("input.unknown-choice", chosen, list(MILLIMETRES), "units")
    if chosen is None and code not in _STATED:
        raise InputError("units", Message("dxf.no-units", width=figure(size[0], 4), height=figure(size[1], 4)))
    return chosen or _STATED[code]


def doubts(code: int, chosen: str | None, size: Points) -> list[Notice]:
    """Warnings about the unit, given the section's ``size`` in mm. Templates often state one that nobody drew in."""
    unit = chosen or _STATED[code]
    values = {"unit": unit, "width": LENGTH.show(size[0], 4, bare=True), "height": LENGTH.show(size[1], 4)}
    if not _PLAUSIBLE[0] <= np.max(size) <= _PLAUSIBLE[1]:
        if chosen is None:
            raise InputError("units", Message("dxf.implausible-units", **values))
        return [Notice("unit-slip", Message("dxf.implausible-size", **values), "units")]
    if chosen is None and unit != "mm":
        return [Notice("dxf-units", Message("dxf.converted", **values), "units")]
    return []
