"""Tells the records under a header from the notes, totals and repeated headers among them."""

import re
from dataclasses import dataclass, field

from rcsolver.errors import Notice
from rcsolver.io.tables.columns import refusal
from rcsolver.io.tables.header import Header, is_unit_row, is_wordy, match_rows
from rcsolver.io.tables.headings import Vocabulary, squash
from rcsolver.io.tables.numbers import is_number
from rcsolver.io.tables.sheets import SPARE_ROWS, Cell, Cells
from rcsolver.messages import Message

_TOTALS = {"total", "totals", "sum", "subtotal", "average", "mean", "合計", "小計", "総計", "計", "平均"}
_RULE = re.compile(r"[-=:+_─]*")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?$|=")
_COMMENT = re.compile(r"#|//|※|\*|注|備考|note|source|出典", re.IGNORECASE)


@dataclass
class Body:
    rows: list[list[Cell]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


def find_body(cells: Cells, header: Header, vocabulary: Vocabulary) -> Body:
    numeric = [match.position for column, match in header.matches.items() if column.unit]
    used = [match.position for match in header.matches.values()]
    repeated = [_picked(row, used) for row in cells.rows[header.start : header.stop]]
    summed = any(column.summed for column in vocabulary.columns)
    body, skipped, totals, wordy = Body(), [], [], 0
    for index in range(header.stop, len(cells.rows)):
        row, line = cells.rows[index], cells.lines[index]
        own, values = _picked(row, used), _picked(row, numeric)
        first = next((cell for cell in own if cell != ""), None)
        if first is None:
            continue
        if isinstance(first, str) and not first.isdigit() and squash(first[:20]) in _TOTALS:
            if summed:
                skipped.append(line)
                continue
            totals.append(line)
        if not any(map(is_number, values)):
            if own in repeated or all(_RULE.fullmatch(str(cell)) for cell in own):
                continue
            wordy += 1
            if wordy < SPARE_ROWS and _is_header(row, header, vocabulary):
                raise refusal("second-table", row=line)
            if _is_note(row, values):
                skipped.append(line)
                continue
            if summed and body.rows and line > cells.lines[index - 1] + 1 and _is_other_header(first, values):
                body.notices.append(Notice("rows-left-out", Message("tables.table-ends", row=line)))
                break
        body.rows.append(row)
        body.lines.append(line)
    if skipped:
        body.notices.append(Notice("rows-left-out", Message("tables.rows-left-out", rows=listed(skipped))))
    if kept := sorted(set(totals).intersection(body.lines)):
        body.notices.append(Notice("total-kept", Message("tables.total-kept", rows=listed(kept))))
    return body


def listed(lines: list[int]) -> str:
    return ", ".join(map(str, lines[:10])) + (", …" if len(lines) > 10 else "")


def _picked(row: list[Cell], positions: list[int]) -> list[Cell]:
    return [row[position] if position < len(row) else "" for position in positions]


def _is_header(row: list[Cell], header: Header, vocabulary: Vocabulary) -> bool:
    row = row[:200]
    named = len(match_rows([row], vocabulary).matches) if is_wordy(row) else 0
    return (named > 1 and 2 * named > len(header.matches)) or (is_unit_row(row) and len(row) - row.count("") > 1)


def _is_other_header(first: Cell, values: list[Cell]) -> bool:
    """For a row without numbers, after a gap. A record's name mostly has a number in it."""
    words = {str(value) for value in values} - {""}
    return len(words) > 2 and not any(map(_ERROR.match, words)) and not re.search(r"\d", str(first))


def _is_note(row: list[Cell], values: list[Cell]) -> bool:
    """For a row without numbers: whether it is a caption or a remark, and not a record whose values are bad."""
    filled = [str(cell) for cell in row if cell != ""]
    if any(_ERROR.match(str(value)) for value in values):
        return False
    return len(set(filled)) == 1 or values.count("") == len(values) or bool(_COMMENT.match(filled[0]))
