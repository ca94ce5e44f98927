"""A grid's content and the edits to it. The state is that of ``rcsolver.io.tables.grid``, with Rows."""

from app import browser, data, dom, rows, tasks, worker
from app.grid import markup
from app.i18n import t
from app.rows import Rows
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from app.dom import Node

_UNDO_STEPS = 30
_ACCEPT = ".csv,.tsv,.txt,.xlsx,.xlsm"


class Grid:
    """``kind`` names the module of rcsolver/page that has the ``GRID``. Rows are indexed from 0.

    ``on_change`` is called after each edit, and ``on_cursor`` when other rows come into sight, focus or selection.
    """

    page_size = 25

    def __init__(
        self, kind: str, on_change: "Callable[[], Any] | None" = None, on_cursor: "Callable[[], Any] | None" = None
    ) -> None:
        self.kind = kind
        self.on_change = on_change
        self.on_cursor = on_cursor
        self.spec: Any = None
        """Its entry in data/grids.json, once ``ready`` has returned."""
        self.cursor = 0
        self.ticked: set[int] = set()
        self.marks: list[Any] = []
        """The cells at fault, as ``rcsolver.page.grid.marks`` gives them."""
        self.notices: list[tuple[str, str]] = []
        self.question: Any = None
        self.reading = 0
        """How many files or pastes the worker is reading."""
        self._example: Any = None
        self._history: list[Any] = []
        self._editing: object = None
        self._opened = store.opened

    async def ready(self) -> None:
        await data.load("grids")
        if not self.spec:
            self.spec = data.get("grids")[self.kind]
            units = {column["key"]: column["usual"] for column in self.spec["columns"] if column["quantity"]}
            self._example = {"rows": Rows.of(self.spec["example"]), "units": units, "tension": False}
            dom.redraw()

    @property
    def state(self) -> "Any":
        return store.kept("grid-" + self.kind) or self._example

    def part(self, indices: "Sequence[int]") -> "Any":
        """The state of a few of the rows, as JSON."""
        lines = self.state["rows"]
        chosen = [index for index in indices if index < len(lines)]
        return dict(self.state, rows=[lines[index] for index in chosen], lines=[index + 1 for index in chosen])

    def in_sight(self) -> range:
        """The page that holds the cursor. A blank row follows the last, to type into."""
        end = min(len(self.state["rows"]) + 1, self.spec["most_rows"])
        first = min(self.cursor, end - 1) // self.page_size * self.page_size
        return range(first, min(first + self.page_size, end))

    def cells(self, index: int) -> list[str]:
        lines, width = self.state["rows"], len(self.spec["columns"])
        return ((lines[index].split("\t") if index < len(lines) else []) + [""] * width)[:width]

    def render(self, tools: "Node" = None) -> "Node":
        """``tools`` are further buttons for its toolbar."""
        if not self.spec:
            tasks.run(self.ready)
            return None
        if self._opened != store.opened:
            self._opened, self._history, self.ticked, self.notices = store.opened, [], set(), []
        return markup.render(self, tools)

    def change(self, editing: object = None, **parts: "Any") -> None:
        """Replace parts of the state. Changes in a row with an equal ``editing`` are one undo step."""
        if editing is None or editing != self._editing:
            self._history = self._history[1 - _UNDO_STEPS :] + [self.state]
        self._editing = editing
        self._put(dict(self.state, **parts))

    def replace(self, state: "Any") -> None:
        self.cursor, self.ticked, self.marks = 0, set(), []
        self.change(**state)

    def _put(self, state: "Any") -> None:
        store.keep("grid-" + self.kind, state)
        if self.on_change:
            tasks.run(self.on_change)

    def can_undo(self) -> bool:
        return bool(self._history)

    def undo(self) -> None:
        if self._history:
            self._editing, self.ticked, self.notices = None, set(), []
            self._put(self._history.pop())

    def write(self, index: int, column: int, block: Rows, editing: object = None) -> None:
        """Put rows of tab-separated cells over those from ``index`` and ``column`` on."""
        if index + len(block) > self.spec["most_rows"]:
            self.notices = [(t("grid.too-long", most=f"{self.spec['most_rows']:,}"), "error")]
            dom.redraw()
            return
        self.change(editing, rows=self.state["rows"].written(index, column, block, len(self.spec["columns"])))

    def set_unit(self, key: str, unit: str) -> None:
        units = dict(self.state["units"])
        units[key] = unit
        self.change(units=units)

    def remove(self, everything: bool = False) -> None:
        """Delete the ticked rows, or all."""
        left = Rows.of([]) if everything else self.state["rows"].without(list(self.ticked))
        self.ticked, self.marks, self.notices = set(), [], []
        self.cursor = min(self.cursor, len(left))
        self.change(rows=left)

    def tick(self, indices: "Sequence[int]", on: bool) -> None:
        self.ticked = self.ticked | set(indices) if on else self.ticked - set(indices)
        self._moved()

    def move(self, index: int, column: "int | None" = None) -> None:
        """Bring a row into sight, and with ``column`` focus that cell."""
        index = max(0, min(index, len(self.state["rows"]), self.spec["most_rows"] - 1))
        if column is not None:
            selector = f'[data-grid="{self.kind}"] [data-cell="{index},{column}"]'
            if index in self.in_sight():
                browser.focus(selector)
            dom.after_redraw(lambda: markup.focus_unless_in(selector, index) if self.cursor == index else None)
        if index != self.cursor:
            self.cursor, self._editing = index, None
            self._moved()

    def _moved(self) -> None:
        if self.on_cursor:
            tasks.run(self.on_cursor)
        dom.redraw()

    async def paste(self, source: "Any", index: int, column: int) -> None:
        await self._take("grid.paste", source, {"answers": {}, "column": column}, index)

    async def open(self, dropped: "Any" = None) -> None:
        source = await rows.file(_ACCEPT, dropped)
        if source:
            await self._take("grid.read_file", source, {"answers": {}}, 0)

    def stop_reading(self) -> None:
        worker.cancel("read-" + self.kind)

    async def _take(self, job: str, source: "Any", arguments: "dict[str, Any]", index: int) -> None:
        self.question, self.notices = None, []
        self.reading += 1
        dom.redraw()
        try:
            read = await rows.call(
                job, dict(self.state, rows=Rows.of([])), "read-" + self.kind, source=source, kind=self.kind, **arguments
            )
        except worker.Refusal as refusal:
            self.notices = [(t("grid.not-read", cause=refusal.message), "error")]
            return
        finally:
            self.reading -= 1
            dom.redraw()
        self.notices = [(text, "warning") for text in read.get("notices", ())]
        if "question" in read:

            async def answer(choice: str) -> None:
                arguments["answers"][read["option"]] = choice
                await self._take(job, source, arguments, index)

            self.question = (read["question"], read["choices"], answer)
        elif "block" in read:
            self.write(index, arguments["column"], read["block"])
        else:
            self.replace(read["state"])

    async def save(self, template: bool = False) -> None:
        file = await rows.call("grid.save", self._example if template else self.state, kind=self.kind, ending="xlsx")
        rows.download(f"{self.kind}-{'template' if template else 'input'}", "xlsx", file)
