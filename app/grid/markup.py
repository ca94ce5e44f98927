"""A grid on the page. Its cells' events are handled once, on the table's body, which keeps a redraw light."""

import js

from app import browser, tasks, widgets
from app.dom import h
from app.i18n import label, t
from app.rows import Rows

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node
    from app.grid.editor import Grid

_MOST_MESSAGES = 4
_ANSWERS = {".": "grid.mark-point", ",": "grid.mark-comma"}


def focus_unless_in(selector: str, index: int) -> None:
    """Focus a cell that was not there before the redraw, unless the user has gone on along its row."""
    place = _place(js.document.activeElement)
    if not place or place[0] != index:
        browser.focus(selector)


def _place(element: "Any") -> "list[int] | None":
    """The row and the column of a cell."""
    cell = element.getAttribute("data-cell") if element else None
    return [int(part) for part in cell.split(",")] if cell else None


def render(grid: "Grid", tools: "Node") -> "Node":
    def over(event: "Any") -> None:
        if event.dataTransfer.types.includes("Files"):
            event.preventDefault()

    def dropped(event: "Any") -> None:
        file = event.dataTransfer.files.item(0)
        if file and not file.name.lower().endswith(".json"):
            event.preventDefault()
            tasks.run(grid.open, file)

    def pasted(event: "Any") -> None:
        source = js.rcsolverRows.pasted(event)
        index, column = _place(event.target) or (grid.cursor, 0)
        if js.rcsolverRows.isBlock(source):
            event.preventDefault()
            tasks.run(grid.paste, source, index, column)

    table = h("table", _head(grid), _body(grid))
    return h(
        "div",
        {
            "class": "grid",
            "key": "grid",
            "data-grid": grid.kind,
            "ondragover": over,
            "ondrop": dropped,
            "onpaste": pasted,
        },
        _tools(grid, tools),
        h(
            "div",
            {"key": "notices", "role": "status"},
            [widgets.notice(*each) for each in grid.notices],
            _question(grid),
        ),
        h("div", {"class": "grid-cells", "key": "cells"}, table),
        _pages(grid),
        _problems(grid),
        h("p", {"class": "hint"}, t("grid.hint")),
    )


def _tools(grid: "Grid", more: "Node") -> "Node":
    empty = not grid.state["rows"]
    axial = any(column["axial"] for column in grid.spec["columns"])
    switch = widgets.checkbox(t("grid.tension"), grid.state["tension"], lambda on: grid.change(tension=on), "tension")
    return h(
        "div",
        {"class": "grid-tools"},
        widgets.button(t("grid.open"), grid.open, "small"),
        widgets.button(t("grid.template"), lambda: grid.save(template=True), "small quiet"),
        more,
        widgets.button(t("grid.save"), grid.save, "small quiet", disabled=empty),
        widgets.button(t("grid.delete"), grid.remove, "small quiet", disabled=not grid.ticked),
        widgets.button(t("grid.clear"), lambda: grid.remove(everything=True), "small quiet", disabled=empty),
        widgets.icon_button("undo", t("grid.undo"), grid.undo, disabled=not grid.can_undo()),
        switch if axial else None,
    )


def _question(grid: "Grid") -> "Node":
    if grid.reading:
        return widgets.notice([t("grid.reading"), widgets.button(t("batch.cancel"), grid.stop_reading, "small")])
    if not grid.question:
        return None
    text, choices, answer = grid.question

    def option(choice: str) -> "Node":
        return widgets.button(t(_ANSWERS[choice]) if choice in _ANSWERS else choice, lambda: answer(choice), "small")

    return widgets.notice(h("div", text, h("div", {"class": "grid-tools"}, [option(c) for c in choices])), "warning")


def _head(grid: "Grid") -> "Node":
    def heading(column: "Any") -> "Node":
        key, units = column["key"], [(name, name) for name, _ in column["units"]]
        if not column["quantity"]:
            return h("th", {"scope": "col", "class": "text"}, label(column))
        unit = grid.state["units"].get(key, column["usual"])
        described = {
            "aria-label": t("grid.unit-of", name=key),
            "title": t("grid.unit-of", name=key),
            "name": "unit-" + key,
        }
        picker = (
            widgets.select(units, unit, lambda new: grid.set_unit(key, new), **described) if len(units) > 1 else unit
        )
        words = label(column).split("(")[0].split("（")[0]
        return h("th", {"scope": "col", "title": label(column)}, h("small", words), widgets.symbol(key), picker)

    shown = [index for index in grid.in_sight() if index < len(grid.state["rows"])]
    box = {
        "type": "checkbox",
        "aria-label": t("grid.tick-all"),
        "onchange": lambda e: grid.tick(shown, e.target.checked),
    }
    box["checked"] = bool(shown) and all(index in grid.ticked for index in shown)
    corner = h("th", {"scope": "col", "class": "tick"}, h("label", h("input", box)))
    return h("thead", h("tr", corner, [heading(column) for column in grid.spec["columns"]]))


def _body(grid: "Grid") -> "Node":
    def typed(event: "Any") -> None:
        place = _place(event.target)
        if place:
            grid.write(place[0], place[1], Rows.of([event.target.value.replace("\t", " ")]), editing=place)
        else:
            grid.tick([int(event.target.getAttribute("data-row"))], event.target.checked)

    def focused(event: "Any") -> None:
        place = _place(event.target)
        if place:
            event.target.select()
            grid.move(place[0])

    def pressed(event: "Any") -> None:
        place = _place(event.target)
        if not place or event.isComposing:
            return
        if (event.ctrlKey or event.metaKey) and event.key == "z" and grid.can_undo():
            event.preventDefault()
            grid.undo()
        steps = {"ArrowUp": -1, "ArrowDown": 1, "Enter": -1 if event.shiftKey else 1}
        step = dict(steps, PageUp=-grid.page_size, PageDown=grid.page_size).get(event.key)
        if step:
            event.preventDefault()
            grid.move(place[0] + step, place[1])

    kinds = {(line - 1, key): kind for line, key, kind, _ in grid.marks}
    columns = [(column["key"], label(column), "" if column["quantity"] else "text") for column in grid.spec["columns"]]
    count = len(grid.state["rows"])

    def row(index: int) -> "Node":
        cells = []
        for at, text in enumerate(grid.cells(index)):
            key, name, style = columns[at]
            kind = kinds.get((index, key)) or (kinds.get((index, "")) if not at else None)
            cell = {"value": text, "data-cell": f"{index},{at}", "aria-label": t("grid.cell", name=name, row=index + 1)}
            cell.update({"aria-invalid": kind == "error", "autocomplete": "off", "spellcheck": "false"})  # type: ignore[dict-item]
            cells.append(h("td", {"class": f"{style} {kind or ''}"}, h("input", cell)))
        box = {"type": "checkbox", "data-row": index, "checked": index in grid.ticked, "disabled": index >= count}
        box["aria-label"] = t("grid.tick", row=index + 1)
        number = h("th", {"scope": "row", "class": "tick"}, h("label", h("input", box), index + 1))
        return h("tr", {"key": index, "class": "current" if index == grid.cursor else None}, number, cells)

    handlers = {"oninput": typed, "onfocusin": focused, "onkeydown": pressed}
    return h("tbody", handlers, [row(index) for index in grid.in_sight()])


def _pages(grid: "Grid") -> "Node":
    shown, count = grid.in_sight(), len(grid.state["rows"])
    if count < grid.page_size:
        return None

    def jump(event: "Any") -> None:
        if event.target.value.isdigit():
            grid.move(int(event.target.value) - 1, 0)

    def step(sign: str, key: str, index: int) -> "Node":
        spoken = {"aria-label": t(key), "title": t(key), "disabled": not 0 <= index <= count}
        return widgets.button(sign, lambda: grid.move(index), "small", **spoken)

    ends = {"first": f"{shown[0] + 1:,}", "last": f"{max(shown[0] + 1, min(shown[-1] + 1, count)):,}"}
    return h(
        "div",
        {"class": "grid-tools grid-pages", "key": "pages"},
        step("‹", "grid.earlier", shown[0] - grid.page_size),
        step("›", "grid.later", shown[0] + grid.page_size),
        h("span", t("grid.range", count=f"{count:,}", **ends)),
        h("label", t("grid.go-to"), " ", h("input", {"type": "number", "min": 1, "max": count, "onchange": jump})),
    )


def _problems(grid: "Grid") -> "Node":
    """The cursor's row comes first."""
    keys = [column["key"] for column in grid.spec["columns"]]
    here = [mark for mark in grid.marks if mark[0] == grid.cursor + 1]
    marks = here + [mark for mark in grid.marks if mark[0] != grid.cursor + 1]

    def item(line: int, key: str, kind: str, text: str) -> "Node":
        column = keys.index(key) if key in keys else 0
        return h("li", {"class": "problem " + kind}, widgets.button(text, lambda: grid.move(line - 1, column)))

    more = h("li", {"class": "hint"}, t("grid.more")) if len(marks) > _MOST_MESSAGES else None
    items = [item(*mark) for mark in marks[:_MOST_MESSAGES]]
    return h("ul", {"class": "grid-problems", "key": "problems", "aria-live": "polite"}, items, more)
