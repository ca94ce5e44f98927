"""A table that is typed into a grid, and so has its columns in the declared order.

A grid's state is ``rows`` (each its cells as typed, joined by tabs), ``units`` by column, and ``tension`` (whether
the axial forces are positive in tension). For a part of a grid, ``lines`` gives each row's number.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rcsolver.io.tables.columns import MOST_ROWS, Column, OpenQuestion, refusal
from rcsolver.io.tables.measures import size_as
from rcsolver.io.tables.numbers import is_number
from rcsolver.io.tables.sheets import Cell, shown
from rcsolver.io.tables.table import Table
from rcsolver.io.tables.values import TYPED, Convention, fill
from rcsolver.io.tables.writer import Value
from rcsolver.messages import Message

State = dict[str, Any]


@dataclass(frozen=True)
class Grid:
    columns: Sequence[Column]
    most_rows: int = MOST_ROWS
    check: Callable[[Table], object] | None = None
    """Adds the faults of values that do not fit together, or raises InputError."""
    example: Sequence[Sequence[Value]] = ()
    """The rows of a new grid and of its template, in the columns' usual units."""

    def table(self, state: State) -> Table:
        """The rows that hold something. One without a name is named by its number."""
        if len(state["rows"]) > self.most_rows:
            raise refusal("too-many-rows", most=self.most_rows)
        numbered = zip(state.get("lines") or range(1, len(state["rows"]) + 1), state["rows"], strict=True)
        rows = {line: row.split("\t") for line, row in numbered if row.strip()}
        table = self.filled(rows, state, 0, TYPED)
        for key in list(table.texts)[:1]:
            table.texts[key] = [name or str(line) for name, line in zip(table.texts[key], table.lines, strict=True)]
        if self.check:
            self.check(table)
        return table

    def filled(
        self, rows: dict[int, Any], state: State, first: int, mark: str | None, convention: Convention = Convention.OPEN
    ) -> Table:
        """Read rows, given by number, whose first cell stands in the column at ``first``."""
        table = Table(
            list(rows), lambda line, key: Message(f"tables.{'grid-cell' if key else 'row'}", row=line, key=key)
        )
        table.units = {c.key: state["units"].get(c.key, c.usual_unit) for c in self.columns if c.unit}
        table.tension_positive = bool(state.get("tension"))
        cells: dict[Column, list[Cell]] = {
            column: [row[at - first].strip() if 0 <= at - first < len(row) else "" for row in rows.values()]
            for at, column in enumerate(self.columns)
        }
        fill(table, cells, mark, convention)
        return table

    def typed(self, table: Table, units: dict[str, str]) -> list[list[str]]:
        """A table as the grid shows it: each number that was understood in plain form, and all else as written."""
        for faults in table.faults.values():
            for fault in faults:
                if fault.cause.key == "tables.ambiguous":
                    raise OpenQuestion(fault.message, "decimal", [".", ","])
        rows = [list(row) for row in zip(*(self._typed(table, c, units) for c in self.columns), strict=True)]
        numeric = next(at for at, column in enumerate(self.columns) if column.unit)
        for index, faults in table.faults.items():
            if any(fault.cause.key == "tables.ragged" for fault in faults):
                # Its cells are out of place, so they must not look like a sound row.
                rows[index][numeric:] = [" | ".join(rows[index][numeric:])] + [""] * (len(self.columns) - numeric - 1)
        return rows

    def _typed(self, table: Table, column: Column, units: dict[str, str]) -> list[str]:
        if not column.unit:
            return list(map(_one_line, table.texts[column.key]))
        size = (size_as(units[column.key], column.unit) or 1.0) * (-1 if column.axial and table.tension_positive else 1)
        cells = table.cells.get(column.key) or [""] * len(table)
        texts = {
            cell: f"{value / size + 0.0:.15g}" if math.isfinite(value) and is_number(cell) else _one_line(shown(cell))
            for cell, value in dict(zip(cells, table.numbers[column.key].tolist(), strict=True)).items()
        }
        return [texts[cell] for cell in cells]


def _one_line(text: str) -> str:
    return " ".join(text.split())
