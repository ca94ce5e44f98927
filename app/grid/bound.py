"""A grid that edits a list of records in the model."""

from app import data, embed, numerals, paths, quantities, rows, tasks, widgets
from app.grid.editor import Grid
from app.i18n import t
from app.rows import Rows
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from app.dom import Node
    from app.paths import Path

_FLAG = "tension_positive"


class ListGrid(Grid):
    """The list at ``path`` follows the grid whenever every cell can be read, and the grid follows the list.

    While a cell cannot be read the list stays as it was, and the view is told that its input is unfinished.
    """

    page_size = 10

    def __init__(self, kind: str, path: "Path", on_cursor: "Callable[[], Any] | None" = None) -> None:
        super().__init__(kind, None, on_cursor)
        self.path = tuple(path)
        has_flag = path[0] == "request" and _FLAG in store.request_keys(path[1])
        self._flag = self.path[:-1] + (_FLAG,) if has_flag else None
        """Where the model itself says that tension is positive. Without it the grid turns the signs."""
        self._shown: Any = None
        self._source: Any = None
        """The list and the flag that ``_shown`` stands for, or None while it is ahead of the model."""
        self._lines: list[int] = []
        self._sent: Any = None

    @property
    def state(self) -> "Any":
        if self._is_ahead():
            self._shown, self._source = store.kept("grid-" + self.kind), None
        elif self._source != self._in_model():
            self._source = self._in_model()
            self._follow(*self._source)
        return self._shown

    def record(self) -> "int | None":
        """The place in the model's list of the row at the cursor, or None if that row is blank."""
        return self._lines.index(self.cursor + 1) if self.cursor + 1 in self._lines else None

    def show(self, record: int) -> None:
        """Put the cursor on a member of the model's list."""
        if self.spec and self.state and record < len(self._lines):
            self.move(self._lines[record] - 1)

    def sample_notice(self) -> "Node":
        """A verdict on the row that a new list starts with must not pass for one on the user's loads."""
        untouched = store.get(self.path) == data.get("page")["starters"]["loads"]
        return widgets.notice(t("capacity.sample-load")) if untouched and not embed.is_active() else None

    def _is_ahead(self) -> bool:
        return paths.name(self.path) in store.drafts and store.kept("grid-" + self.kind) is not None

    def _in_model(self) -> "tuple[Any, bool]":
        return store.get(self.path), bool(self._flag and store.get(self._flag))

    def _follow(self, listed: "Any", flag: bool) -> None:
        before = self._shown or {"units": {}, "tension": False}
        tension = flag if self._flag else before["tension"]
        units, factors = {}, []
        for column in self.spec["columns"]:
            key, sizes = column["key"], dict(column["units"])
            if sizes:
                wanted = before["units"].get(key) or quantities.symbol(column["quantity"])
                units[key] = wanted if wanted in sizes else column["usual"]
            sign = -1 if column["axial"] and tension and not self._flag else 1
            factors.append((key, sign / sizes[units[key]] if sizes else 1))
        lines = [
            "\t".join([_text(record.get(key), factor) for key, factor in factors]) if isinstance(record, dict) else ""
            for record in (listed if isinstance(listed, list) else [])
        ]
        self._shown = {"rows": Rows.of(lines), "units": units, "tension": tension}
        self._lines, self.marks = list(range(1, len(lines) + 1)), []

    def _put(self, state: "Any") -> None:
        # Until the worker has read it, the grid is like any text that has not yet gone into the model.
        store.keep("grid-" + self.kind, state)
        if not self._is_ahead():
            store.hold(self.path, "", "")
        self._send()

    def _send(self) -> None:
        if self._is_ahead() and self._sent != (self.state, store.language):
            self._sent = (self.state, store.language)
            tasks.run(self._read, self.state)

    async def _read(self, state: "Any") -> None:
        asked = dict(state, tension=False) if self._flag else state
        read = await rows.call("grid.records", asked, "grid-" + self.kind, kind=self.kind)
        if not self._is_ahead() or state != self.state:
            return
        self.marks = read["marks"]
        if read["records"] is None:
            store.hold(self.path, "", "grid.has-faults")
            return
        step = (self.kind, self._editing or id(state))
        if self._flag:
            store.set(self._flag, state["tension"] or None, merge=step)
        store.set(self.path, read["records"], merge=step)
        self._shown, self._source, self._lines, self._sent = state, self._in_model(), read["lines"], None
        store.keep("grid-" + self.kind, None)

    def render(self, tools: "Node" = None) -> "Node":
        if self.spec:
            self._send()
        return super().render(tools)


def _text(value: "Any", factor: float) -> str:
    if isinstance(value, (int, float)):
        return numerals.plain(value * factor, 12)
    return "" if value is None else " ".join(str(value).split())
