"""Writes tables that Excel opens cleanly in any language, with text that stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain
from typing import Any

from rcsolver.io.tables.sheets import letters

Value = str | float | None
"""None, NaN and infinity give an empty cell."""

_FORMULA = re.compile(r"\s*[-=+@－＝＋＠]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?|[-+]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Value]], newline: str = "\n") -> str:
    """Numbers have ten significant figures. Text that a spreadsheet would take for a formula gets an apostrophe."""
    out = io.StringIO()
    csv.writer(out, lineterminator=newline).writerows(
        [_for_csv(value) for value in row] for row in chain([header], rows)
    )
    return out.getvalue()


def write_csv(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Japanese Excel assumes Shift_JIS."""
    return csv_text(header, rows, "\r\n").encode("utf-8-sig", "replace")


def _for_csv(value: Value) -> str:
    if isinstance(value, str):
        text = value.replace("\r\n", "\n").replace("\r", "\n")
        return "'" + text if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text
    return "" if value is None or not math.isfinite(value) else f"{value + 0.0:.10g}"


def write_xlsx(header: Sequence[str], rows: Iterable[Sequence[Value]], notes: Sequence[str] = ()) -> bytes:
    """A sheet with its header bold and frozen, and a second one for ``notes``, if there are any."""
    import zipfile

    frame, quoted = _workbook(header, notes)
    out = io.BytesIO()
    with zipfile.ZipFile(frame) as source, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            with target.open(name, "w") as part:
                before, end, after = source.read(name).partition(b"</sheetData>")
                part.write(before)
                if name == "xl/worksheets/sheet1.xml":
                    part.writelines(_xml_rows(rows, len(header), quoted))
                part.write(end + after)
    return out.getvalue()


def _workbook(header: Sequence[str], notes: Sequence[str]) -> tuple[io.BytesIO, int]:
    """The file without its rows, and the number of the style that keeps a cell from becoming a formula when edited."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    page = book.create_sheet("rcsolver")
    page.freeze_panes = "B2"
    for position, heading in enumerate(header, 1):
        width = max(sum(1 if letter < "\u2e80" else 2 for letter in line) for line in heading.split("\n"))
        page.column_dimensions[get_column_letter(position)].width = min(max(width + 3, 12), 40)

    def cell(text: str) -> Any:
        made = WriteOnlyCell(page, _NOT_XML.sub("", text))
        made.data_type, made.quotePrefix = "s", bool(_FORMULA.match(text))
        return made

    headings = [cell(heading) for heading in header]
    for each in headings:
        each.font, each.alignment = Font(bold=True), Alignment(horizontal="center", vertical="center", wrap_text=True)
    page.append(headings)
    if notes:
        second = book.create_sheet("notes")
        for note in notes:
            second.append([cell(note)])
    quoted, out = cell("=").style_id, io.BytesIO()
    book.save(out)
    return out, quoted


def _xml_rows(rows: Iterable[Sequence[Value]], width: int, quoted: int) -> Iterator[bytes]:
    """The rows under the header. openpyxl takes ten times as long over them, which in a browser is minutes."""
    columns = [letters(position) for position in range(width)]
    for line, row in enumerate(rows, 2):
        cells = []
        for column, value in zip(columns, row, strict=False):
            if isinstance(value, str):
                if value:
                    style = f' s="{quoted}"' if _FORMULA.match(value) else ""
                    text = f'<t xml:space="preserve">{escape(_NOT_XML.sub("", value), quote=False)}</t>'
                    cells.append(f'<c r="{column}{line}" t="inlineStr"{style}><is>{text}</is></c>')
            elif value is not None and math.isfinite(value):
                cells.append(f'<c r="{column}{line}"><v>{value:.16g}</v></c>')
        yield f'<row r="{line}">{"".join(cells)}</row>'.encode()
