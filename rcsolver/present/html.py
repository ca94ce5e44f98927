"""A Sheet as HTML, for the page and the report. sheet.css styles it. All text is escaped here."""

import html
import re
from collections.abc import Sequence
from pathlib import Path

from rcsolver.messages import Message
from rcsolver.present import palette
from rcsolver.present.display import Display, Text
from rcsolver.present.sheet import Cell, Drawing, Plot, Quantity, Sheet, Symbol, Table, Value
from rcsolver.present.text import printable

MOST_ROWS = 500
"""A page shows this many rows of a table; its CSV has them all."""
_NEEDS_CARE = re.compile(r"[^ !#-%(-;=?-~]").search
"""Finds anything but printable ASCII that has no meaning in markup."""


def escape(text: str) -> str:
    return html.escape(printable(text)) if _NEEDS_CARE(text) else text


def words(text: Text, display: Display) -> str:
    return escape(display.text(text))


def symbol_html(symbol: str) -> str:
    marked = re.sub(r"_([^\s/()|]+)", r"<sub>\1</sub>", escape(symbol))
    return f"<var>{marked}</var>" if symbol else ""


def stylesheet() -> str:
    """The CSS of everything made here, with the palette. ``<html data-theme>`` may force light or dark."""
    from rcsolver.present.working import WORKING_CSS

    return palette.stylesheet() + (Path(__file__).parent / "sheet.css").read_text(encoding="utf-8") + WORKING_CSS


def given_html(values: Sequence[Value], display: Display) -> str:
    def one(value: Value) -> str:
        name = symbol_html(value.symbol) or words(value.label, display)
        if isinstance(value.value, int | float):
            shown = display.with_unit(display.exact(value.value, value.unit), value.unit)
            return f"<span>{name} = {typeset(shown)}</span>"
        return f"<span>{name}: {escape(value.number(display))}</span>"

    return f'<p class="rc-given">{" ".join(map(one, values))}</p>' if values else ""


def headlines_html(values: Sequence[Value], display: Display) -> str:
    def one(value: Value) -> str:
        state = {None: "", True: " rc-ok", False: " rc-ng"}[value.ok]
        verdict = "" if value.ok is None else f' <b class="rc-verdict">{"OK" if value.ok else "NG"}</b>'
        kind = "rc-number" if isinstance(value.value, int | float | None) else "rc-word"
        shown = typeset(value.number(display)) if kind == "rc-number" else value.number(display)
        return (
            f'<div class="rc-headline{state}" data-symbol="{escape(value.symbol)}">'
            f"<dt>{words(value.label, display)} {symbol_html(value.symbol)}</dt>"
            f'<dd><span class="{kind}">{escape(shown)}</span> '
            f'<span class="rc-unit">{value.unit_symbol(display)}</span>{verdict}</dd></div>'
        )

    return f'<dl class="rc-headlines">{"".join(map(one, values))}</dl>' if values else ""


def typeset(number: str) -> str:
    """With a true minus sign."""
    return number.replace("-", "−")


def _cell_html(cell: Cell, text: str) -> str:
    if isinstance(cell, Symbol):
        return symbol_html(cell.text)
    return escape(typeset(text)) if isinstance(cell, int | float | Quantity) else _unbroken(text)


def _unbroken(text: str) -> str:
    """Japanese may break anywhere, and a narrow column would set a short word one character to a line."""
    return f'<span class="rc-short">{escape(text)}</span>' if len(text) <= 4 and not text.isascii() else escape(text)


def table_html(table: Table, display: Display, most: int | None = MOST_ROWS, fold: bool = True) -> str:
    """Rows carry ``data-row``, their index. With ``fold``, a detail table starts closed."""
    kinds = [' class="rc-num"' if table.is_numeric(index) else "" for index in range(len(table.columns))]
    head = "".join(
        f'<th scope="col"{kind}>{_unbroken(display.text(column.label))} {symbol_html(column.symbol)}'
        + (f' <span class="rc-unit">{unit}</span>' if (unit := display.symbol(column.unit)) else "")
        + "</th>"
        for column, kind in zip(table.columns, kinds, strict=True)
    )
    failing = set(table.failing)
    body = "".join(
        f'<tr data-row="{index}"'
        + (' class="rc-ng">' if index in failing else ">")
        + "".join(
            f"<td{kind}>{_cell_html(cell, text)}</td>"
            for cell, text, kind in zip(table.rows[index], row, kinds, strict=True)
        )
        + "</tr>"
        for index, row in enumerate(table.cells(display, most))
    )
    title = words(table.title, display)
    folded = fold and table.detail
    left_out = len(table.rows) - most if most is not None else 0
    grid = (
        f'<div class="rc-scroll" tabindex="0" role="group" aria-label="{title}"><table>'
        + ("" if folded else f"<caption>{title}</caption>")
        + f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        + (f'<p class="rc-more">{words(Message("sheet.more-rows", count=left_out), display)}</p>' * (left_out > 0))
    )
    if folded:
        return f'<details class="rc-table" data-table="{table.name}"><summary>{title}</summary>{grid}</details>'
    return f'<div class="rc-table" data-table="{table.name}">{grid}</div>'


def figure_svg(figure: Plot | Drawing, display: Display, width: float = 560) -> str:
    """The figure as an SVG file, in plain colours. ``palette.themed`` fits it for a page."""
    if isinstance(figure, Drawing):
        return figure.svg()
    from rcsolver.present.render import plot_svg

    return plot_svg(figure, display, width)


def figure_html(figure: Plot | Drawing, display: Display, plots: bool = True, width: float = 560) -> str:
    """Without ``plots``, a plot is an empty ``.rc-canvas`` of the right shape, to be filled in later."""
    if isinstance(figure, Plot) and not plots:
        canvas = f'<div class="rc-canvas rc-pending" style="aspect-ratio: {1 / figure.aspect:.3f}"></div>'
    else:
        canvas = f'<div class="rc-canvas">{palette.themed(figure_svg(figure, display, width))}</div>'
    kind = "rc-plot" if isinstance(figure, Plot) else "rc-drawing"
    caption = f"<figcaption>{words(figure.title, display)}</figcaption>"
    return f'<figure class="rc-figure {kind}" data-figure="{figure.name}">{canvas}{caption}</figure>'


def list_html(kind: str, texts: Sequence[Text], display: Display) -> str:
    items = "".join(f"<li>{words(text, display)}</li>" for text in texts)
    return f'<ul class="rc-{kind}">{items}</ul>' if texts else ""


def _working_html(sheet: Sheet, display: Display) -> str:
    if not sheet.working:
        return ""
    from rcsolver.present.working import working_html

    steps = working_html(sheet.working, display.language, sheet.hide_answers, display.units)
    title = words(Message("sheet.working"), display)
    return f'<details class="rc-working" open><summary>{title}</summary>{steps}</details>'


def sheet_parts(sheet: Sheet, display: Display, plots: bool = False, width: float = 560) -> dict[str, str]:
    """The HTML of each part, in reading order, for a view that places them itself."""
    error = "" if sheet.error is None else f'<p class="rc-error" role="alert">{words(sheet.error, display)}</p>'
    figures = "".join(figure_html(figure, display, plots, width) for figure in sheet.figures)
    return {
        "error": error,
        "headlines": headlines_html(sheet.headlines, display),
        "warnings": list_html("warnings", sheet.warnings, display),
        "figures": f'<div class="rc-figures">{figures}</div>' if figures else "",
        "tables": "".join(table_html(table, display) for table in sheet.tables if table.rows),
        "working": _working_html(sheet, display),
        "notes": list_html("notes", sheet.notes, display),
    }


def sheet_html(sheet: Sheet, display: Display, plots: bool = False, width: float = 560) -> str:
    return f'<div class="rc-sheet">{"".join(sheet_parts(sheet, display, plots, width).values())}</div>'
