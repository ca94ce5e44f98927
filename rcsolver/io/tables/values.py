"""Turns a table's cells into numbers, with one decimal mark for the whole table."""

import math
from collections import Counter
from collections.abc import Mapping
from enum import Enum, auto

import numpy as np

from rcsolver.errors import InputError, Notice
from rcsolver.fields import LARGEST, SMALLEST, brief
from rcsolver.io.tables.columns import Column
from rcsolver.io.tables.measures import size_as
from rcsolver.io.tables.numbers import Number, read_number, read_text
from rcsolver.io.tables.sheets import Cell, shown
from rcsolver.io.tables.table import Table
from rcsolver.messages import Message, figure

TYPED = "typed"
"""In place of a decimal mark: each cell stands alone, so 12.5, 12,5 and 1.234 are decimals and 1,234 is ambiguous."""

_PROOFS = 3
"""So many cells that can be read only one way outweigh what is usual in such files; fewer may be slips."""

Numbers = dict[Column, dict[Cell, Number | None]]


class Convention(Enum):
    """What the form of a file says of its decimal mark."""

    POINT = auto()
    """It is Japanese."""
    POINT_IS_DECIMAL = auto()
    """Commas part its cells: 1.234 is a decimal, but a quoted 1,234 may be either."""
    POINT_IS_LIKELY = auto()
    """As above, but worth a notice."""
    OPEN = auto()


def fill(
    table: Table, cells: Mapping[Column, list[Cell]], decimal: str | None, convention: Convention = Convention.OPEN
) -> None:
    """Read ``cells`` into ``table``, whose units are set. Without ``decimal`` the table must tell its own mark."""
    numbers: Numbers = {c: {cell: read_number(cell) for cell in dict.fromkeys(cells[c])} for c in cells if c.unit}
    mark = decimal or _decimal_mark(table, numbers, convention)
    for column in sorted(cells, key=lambda column: column.notation is not None):
        table.cells[column.key] = cells[column]
        if column.unit:
            _fill_column(table, column, cells[column], numbers[column], mark)
        else:
            table.texts[column.key] = [read_text(cell) for cell in cells[column]]
    order = [column.key for column in cells]
    for faults in table.faults.values():
        faults.sort(key=lambda fault: order.index(fault.key) if fault.key in order else -1)


def _decimal_mark(table: Table, numbers: Numbers, convention: Convention) -> str:
    """The mark that at least three quarters of the telling cells have, or "" if the table does not say."""
    read = [(column, cell, number) for column in numbers for cell, number in numbers[column].items() if number]
    proofs = Counter("," if n.point is None else "." for _, _, n in read if n.point is None or n.comma is None)
    doubtful = [(column, cell, number) for column, cell, number in read if number.is_ambiguous]
    votes = proofs.copy()
    for column, _, number in doubtful:
        is_habit = _is_habit(number, convention) and not (
            proofs.total() >= _PROOFS and convention is not Convention.POINT_IS_DECIMAL
        )
        votes[_plausible_mark(column, number, table.units[column.key]) or ("." if is_habit else "")] += 1
    mark = next((a for a, b in (".,", ",.") if votes[a] and votes[a] >= 3 * votes[b]), "")
    if mark and doubtful and not proofs[mark]:
        habitual = mark == "." and any(_is_habit(number, convention) for _, _, number in doubtful)
        if not habitual or convention is Convention.POINT_IS_LIKELY:
            _, cell, number = doubtful[0]
            value = f"{number.point if mark == '.' else number.comma:.15g}"
            table.notices.append(Notice("decimal-mark", Message("tables.mark-inferred", cell=cell, value=value)))
    return mark


def _is_habit(number: Number, convention: Convention) -> bool:
    """Whether such files read this ambiguous number with a decimal point."""
    return convention is Convention.POINT or (convention is not Convention.OPEN and number.has_point)


def _plausible_mark(column: Column, number: Number, unit: str) -> str:
    size = size_as(number.unit or unit, column.unit) if column.unit else None
    if not column.typical or not size:
        return ""
    low, high = column.typical
    point, comma = (low <= abs(value or 0) * size <= high for value in (number.point, number.comma))
    return "" if point == comma else "." if point else ","


def _fill_column(
    table: Table, column: Column, cells: list[Cell], numbers: dict[Cell, Number | None], mark: str
) -> None:
    unit = table.units[column.key]
    outcomes = {cell: _value(column, cell, number, unit, mark) for cell, number in numbers.items()}
    values = np.array([outcome if isinstance(outcome := outcomes[cell], float) else math.nan for cell in cells])
    for index in np.flatnonzero(np.isnan(values)).tolist():
        cell, outcome = cells[index], outcomes[cells[index]]
        if column.notation and cell != "" and numbers[cell] is None and any(map(str.isdigit, str(cell))):
            try:
                outcome = values[index] = column.notation(str(cell), {k: v[index] for k, v in table.numbers.items()})
            except InputError as error:
                outcome = error.message
        if isinstance(outcome, Message):
            table.reject(index, column.key, outcome)
    table.numbers[column.key] = 0.0 - values if column.axial and table.tension_positive else values
    if column.typical:
        low, high = column.typical
        for index in np.flatnonzero((values != 0) & ((abs(values) < low) | (abs(values) > high))).tolist():
            value, least, most = (in_unit(amount, column, unit) for amount in (values[index], low, high))
            table.warn(index, column.key, Message("input.unit-slip", key=column.key, value=value, low=least, high=most))


def _value(column: Column, cell: Cell, number: Number | None, unit: str, mark: str) -> float | Message:
    """In N, mm and radians; or why the cell has none."""
    assert column.unit
    if cell == "":
        return Message("tables.empty") if column.default is None else float(column.default)
    if number is None:
        return Message("tables.formula" if str(cell).startswith("=") else "tables.not-a-number", cell=brief(cell))
    amount = _amount(cell, number, mark)
    if isinstance(amount, Message):
        return amount
    size = size_as(number.unit or unit, column.unit)
    if size is None:
        return Message("tables.cell-unit", cell=brief(cell), example=column.usual_unit)
    # Rounding off the product's last bits makes 31.776 cm² and 3177.6 mm² one number.
    value = float(f"{amount * size:.15g}")
    if not abs(value) <= LARGEST:
        return Message("input.too-large")
    if column.above is not None and value < column.above + SMALLEST:
        return Message("input.not-above", value=shown(cell), bound=in_unit(column.above, column, unit))
    if column.least is not None and value < column.least:
        return Message("input.below-least", value=shown(cell), bound=in_unit(column.least, column, unit))
    return value


def _amount(cell: Cell, number: Number, mark: str) -> float | Message:
    if mark in (".", ","):
        amount = number.point if mark == "." else number.comma
        return Message("tables.other-mark", cell=brief(cell), mark=mark) if amount is None else amount
    if number.is_ambiguous and not (mark == TYPED and number.has_point):
        return Message("tables.ambiguous", cell=brief(cell), point=f"{number.point:.15g}", comma=f"{number.comma:.15g}")
    return number.point if number.point is not None else number.comma or 0.0


def in_unit(value: float, column: Column, unit: str) -> str:
    """A value in N, mm and radians, worded in the unit of the user's table."""
    assert column.unit
    size = size_as(unit, column.unit)
    return f"{figure(value / size)} {unit}".strip() if size else str(column.unit.show(value))
