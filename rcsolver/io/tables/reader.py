"""Reads a table against its declared columns."""

from collections.abc import Sequence

import numpy as np

from rcsolver.errors import Notice
from rcsolver.fields import unknown
from rcsolver.io.tables.body import Body, find_body, listed
from rcsolver.io.tables.columns import MOST_ROWS, Column, Reading, refusal
from rcsolver.io.tables.header import Header
from rcsolver.io.tables.headings import SYMBOL, Vocabulary
from rcsolver.io.tables.measures import size_as
from rcsolver.io.tables.numbers import is_number, read_number
from rcsolver.io.tables.search import Found, search
from rcsolver.io.tables.sheets import Cell, is_filled
from rcsolver.io.tables.table import Table
from rcsolver.io.tables.values import Convention, fill
from rcsolver.messages import Message


def read_table(
    source: bytes | str, columns: Sequence[Column], reading: Reading | None = None, *, most_rows: int = MOST_ROWS
) -> Table:
    """Read the content of a CSV, TSV or xlsx file, or pasted text.

    A bad cell is a fault of its row, and the other rows are still read. InputError is raised if there is no table,
    if a column or its unit is missing or ambiguous, or if the file is past a limit.
    """
    reading, vocabulary = reading or Reading(), Vocabulary(columns)
    _check_reading(reading, columns)
    found = search(source, vocabulary, reading, most_rows)
    header = found.header
    _check_header(found, vocabulary)
    body = find_body(found.cells, header, vocabulary)
    if not body.rows:
        raise refusal("no-rows")
    if len(body.rows) > most_rows:
        raise refusal("too-many-rows", most=most_rows)

    positions = {column.key: match.position for column, match in header.matches.items()}

    def locate(line: int, key: str) -> Message:
        if key not in positions:
            return Message("tables.row", row=line)
        return Message("tables.named", place=found.cells.place(line, positions[key]), key=key)

    table = Table(body.lines, locate, notices=body.notices, unused=[each.text for each in header.unused])
    cells = {column: _column(body, positions[column.key]) for column in columns if column.key in positions}
    for column in cells:
        _settle_unit(table, column, header, reading, cells[column])
    _settle_sign(table, header, reading)
    _reject_overlong(table, body, found)
    fill(table, cells, reading.decimal, _convention(found))
    for column in columns:
        if column not in cells:
            _fill_absent(table, column, header)
        elif column.default == 0 and "" in cells[column]:
            empty = listed([line for line, cell in zip(body.lines, cells[column], strict=True) if cell == ""])
            table.notices.append(Notice("empty-cells", Message("tables.empty-as-zero", key=column.key, rows=empty)))
    if found.guessed_encoding and not all(text.isascii() for texts in table.texts.values() for text in texts):
        table.notices.append(Notice("encoding", Message("tables.encoding", encoding=found.guessed_encoding)))
    return table


def _check_reading(reading: Reading, columns: Sequence[Column]) -> None:
    if reading.decimal not in (None, ".", ","):
        raise unknown("input.unknown-choice", reading.decimal, [".", ","], "decimal")
    known = [name for column in columns if column.unit for name in (column.key, column.unit.name)]
    for name in reading.units:
        if name not in known:
            raise unknown("input.unknown-choice", name, list(dict.fromkeys(known)), "units")


def _check_header(found: Found, vocabulary: Vocabulary) -> None:
    header = found.header
    if not found.cells.rows:
        raise refusal("no-rows")
    lacking = header.lacks(vocabulary)
    for heading, (first, second) in header.torn:
        if lacking or first not in header.matches or second not in header.matches:
            raise refusal("torn-heading", heading=heading.text, first=first.key, second=second.key)
    if not header.is_whole(vocabulary) and len(header.matches) < 2:
        raise refusal("no-header", example=", ".join(map(heading_of, vocabulary.columns)))
    if lacking:
        row, unused = found.cells.lines[header.start], ", ".join(each.text for each in header.unused[:12]) or "—"
        raise refusal("missing-columns", row=row, names=", ".join(map(heading_of, lacking)), unused=unused)
    for column, double in header.doubles.items():
        raise refusal("double", key=column.key, first=header.matches[column].heading.text, second=double.heading.text)


def heading_of(column: Column) -> str:
    return f"{column.key}({column.usual_unit})" if column.usual_unit else column.key


def _column(body: Body, position: int) -> list[Cell]:
    return [row[position] if position < len(row) else "" for row in body.rows]


def _settle_unit(table: Table, column: Column, header: Header, reading: Reading, cells: list[Cell]) -> None:
    if not column.unit:
        return
    match = header.matches[column]
    heading, unit = match.heading, match.heading.unit
    # In "Axial force (N)" the N is newtons only if the other headings have units there too.
    others = [each.heading.unit for each in header.matches.values() if each is not match]
    if unit == "N" and "N" not in heading.name and others and not any(others):
        unit = ""
    if heading.scaled:
        raise refusal("scaled-heading", heading=heading.text)
    if match.sureness == SYMBOL:
        table.notices.append(
            Notice("heading", Message("tables.heading-taken", heading=heading.text, label=column.label))
        )
    if not unit and column.unit.symbol:
        unit = reading.units.get(column.key) or reading.units.get(column.unit.name) or _own_unit(cells)
        if not unit and column.assumed and not heading.remark and not heading.unit:
            unit = column.usual_unit
            table.notices.append(
                Notice("unit-assumed", Message("tables.unit-assumed", heading=heading.text, unit=unit))
            )
        if not unit:
            bare = [c for c, m in header.matches.items() if c.unit and c.unit.symbol and not m.heading.unit]
            names = [c.key for c in bare if c.unit and not {c.key, c.unit.name} & set(reading.units)]
            raise refusal(
                "no-unit",
                heading=heading.text,
                names=", ".join(names or [column.key]),
                key=column.key,
                example=column.usual_unit,
            )
    if size_as(unit, column.unit) is None:
        raise refusal("wrong-unit", heading=heading.text, unit=unit[:40], label=column.label, example=column.usual_unit)
    table.units[column.key] = unit


def _own_unit(cells: list[Cell]) -> str:
    """A unit, if every number in the column carries its own."""
    units = [number.unit for number in map(read_number, dict.fromkeys(cells)) if number]
    return units[0] if units and all(units) else ""


def _settle_sign(table: Table, header: Header, reading: Reading) -> None:
    stated = [m.heading for column, m in header.matches.items() if column.axial and m.heading.tension_positive]
    table.tension_positive = reading.tension_positive or bool(stated)
    if stated:
        table.notices.append(Notice("sign", Message("tables.sign-turned", heading=stated[0].text)))


def _reject_overlong(table: Table, body: Body, found: Found) -> None:
    """A separator inside a value, as in 31,776 without quotes, moves the rest of its row to the right."""
    separator = found.cells.separator
    if separator in ("", "\t") or found.cells.turned:
        return
    width = max(map(len, found.cells.rows[found.header.start : found.header.stop]))
    last_used = max(match.position for match in found.header.matches.values())
    shortest = min(map(len, body.rows))
    for index, row in enumerate(body.rows):
        pushed = len(row) > max(width, shortest) and last_used < width - 1 and is_number(row[width - 1])
        if is_filled(row[width:]) or pushed or (separator == " " and len(row) < width):
            table.reject(index, "", Message("tables.ragged", count=len(row), width=width))


def _convention(found: Found) -> Convention:
    headings = "".join(match.heading.text for match in found.header.matches.values())
    if any("ぁ" <= character <= "鿿" for character in headings):
        return Convention.POINT
    known = {",": Convention.POINT_IS_DECIMAL, "，": Convention.POINT, ";": Convention.OPEN}
    return known.get(found.cells.separator, Convention.POINT_IS_LIKELY)


def _fill_absent(table: Table, column: Column, header: Header) -> None:
    if not column.unit:
        table.texts[column.key] = [""] * len(table)
        return
    for heading in header.unused:
        if heading.unit and column.unit.symbol and column.default == 0 and size_as(heading.unit, column.unit):
            raise refusal("perhaps", heading=heading.text, label=column.label, example=heading_of(column))
    table.numbers[column.key] = np.full(len(table), np.nan if column.default is None else column.default)
    table.units[column.key] = column.usual_unit
    if column.default is not None and np.isfinite(column.default):
        message = Message("tables.absent", key=column.key, value=str(column.unit.show(column.default)))
        table.notices.append(Notice("column-absent", message))
