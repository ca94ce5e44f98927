"""The limit points of a table of rectangles. The rows in sight are solved first, and then all of them."""

import asyncio

import js

from app import dom, quantities, rows, tasks, widgets, worker
from app.dom import h
from app.grid import Grid
from app.i18n import t
from app.store import store
from app.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_OPTIONS = {"cracking_section": "transformed", "adjust_cracking": True}
_SKELETON = (("u", "−"), ("y", "−"), ("c", "−"), ("c", "+"), ("y", "+"), ("u", "+"))
_MOST_PLOTTED = 12
_PROGRESS_MS = 500
_PAUSE_SECONDS = 0.4
"""Of typing, before the whole table is solved again."""


class Page(View):
    wide = True

    def __init__(self) -> None:
        self.grid = Grid("table", self.refresh, self.refresh)
        self.rows: list[Any] = []
        self.plot: str | None = None
        self.plot_state = "busy"
        self.survey: Any = None
        self.progress: dict[str, int] = {}
        """By lane, the rows that a long job has done."""
        self._asked: dict[str, Any] = {}
        self._next_drawn = 0.0

    def options(self) -> "Any":
        return store.kept("table-options") or _OPTIONS

    def leave(self) -> None:
        self._cancel("survey")
        self._asked = {}

    def _is_new(self, lane: str, *request: "Any") -> bool:
        new = self._asked.get(lane) != request
        self._asked[lane] = request
        return new

    async def compute(self) -> None:
        grid = self.grid
        await grid.ready()
        if self._is_new("survey", grid.state, self.options()):
            tasks.run(self._survey)
        plotted = grid.part(
            sorted(grid.ticked)[:_MOST_PLOTTED] or [min(grid.cursor, max(len(grid.state["rows"]) - 1, 0))]
        )
        if self._is_new("plot", plotted, self.options(), store.display()):
            tasks.run(self._plot, plotted)
        state = grid.part(grid.in_sight())
        solved = await worker.call("table.rows", "rows", state=state, options=self.options())
        self.rows, grid.marks = solved["rows"], solved["marks"]
        dom.after_redraw(lambda: dom.mark("result"))

    async def _plot(self, state: "Any") -> None:
        self.plot_state = "busy"
        width = max(300, min(420, js.document.getElementById("output").clientWidth - 32))
        asked = self._asked["plot"]
        self.plot = await worker.call("table.plot", "skeletons", state=state, options=self.options(), width=width)
        self.plot_state = "fresh" if asked is self._asked.get("plot") else "busy"
        dom.after_redraw(lambda: dom.mark("plot"))

    async def _long(self, lane: str, job: str, **arguments: "Any") -> "Any":
        """Run a job over the whole table, showing its progress."""

        def advance(done: int) -> None:
            if lane in self.progress:
                self.progress[lane] = done
                # Drawing the whole grid at every step would slow the solver down.
                if js.performance.now() > self._next_drawn:
                    self._next_drawn = js.performance.now() + _PROGRESS_MS
                    dom.redraw("output")

        self.progress[lane] = 0
        dom.redraw("output")
        try:
            return await rows.call(job, self.grid.state, lane, advance, options=self.options(), **arguments)
        except worker.Refusal:
            self._cancel(lane)
            raise

    def _cancel(self, lane: str) -> None:
        self.progress.pop(lane, None)
        worker.cancel(lane)
        dom.redraw()

    async def _survey(self) -> None:
        asked = self._asked["survey"]
        self._cancel("survey")
        self.survey = None
        if len(self.grid.state["rows"]) >= self.grid.page_size:
            self.progress["survey"] = 0
            await asyncio.sleep(_PAUSE_SECONDS)
            if asked is self._asked.get("survey") and "survey" in self.progress:
                self.survey = await self._long("survey", "table.survey")
                self._cancel("survey")

    async def _download(self, ending: str) -> None:
        content = await self._long("download", "table.download", ending=ending)
        self._cancel("download")
        rows.download("limit-points", ending, content)

    async def _open(self, line: int) -> None:
        store.load(
            await worker.call("table.model", state=self.grid.part([line - 1]), options=self.options()), "limit-points"
        )

    async def _show_published(self) -> None:
        example = await worker.call("table.published")
        store.keep("table-options", dict(_OPTIONS, cracking_section="gross"))
        self.grid.replace({"rows": rows.Rows.of(example["rows"]), "units": example["units"], "tension": False})

    def _choose(self, name: str, value: object) -> None:
        options = dict(self.options())
        options[name] = value
        store.keep("table-options", options)
        self.refresh()

    def render(self) -> "Node":
        example = widgets.button(
            t("batch.published"), self._show_published, "small quiet", title=t("batch.published-about")
        )
        cells = self.grid.render(example)
        if not cells:
            return None
        left = h("div", {"class": "batch-input"}, cells, h("p", {"class": "hint"}, t("batch.depth-hint")))
        return h(
            "div",
            {"class": "batch"},
            left,
            self._figure(),
            h("div", {"class": "batch-results"}, self._bar(), self._results()),
        )

    def _figure(self) -> "Node":
        waiting = "page.plots-failed" if worker.status.get("plots") == "failed" else "page.plots-loading"
        empty = h("div", {"class": "pending"}, t("batch.nothing-to-plot" if self.plot_state == "fresh" else waiting))
        figure = widgets.figure(
            "skeletons", t("batch.skeletons"), self.plot or empty, "rc-plot", self.plot_state == "busy"
        )
        return h(
            "div", {"class": "figures"}, figure, h("p", {"class": "hint"}, t("batch.plot-hint", most=_MOST_PLOTTED))
        )

    def _bar(self) -> "Node":
        options = self.options()
        sections = [(name, t("batch." + name)) for name in ("transformed", "gross")]
        picker = widgets.select(
            sections,
            options["cracking_section"],
            lambda v: self._choose("cracking_section", v),
            name="cracking_section",
        )

        def saver(ending: str, name: str) -> "Node":
            idle = "download" not in self.progress and bool(self.grid.state["rows"])
            spoken = {"aria-label": t("batch.download", format=name), "disabled": not idle}
            return widgets.button(
                [widgets.icon("download"), " ", name], lambda: self._download(ending), "small", **spoken
            )

        return h(
            "div",
            {"class": "grid-tools"},
            h("h2", t("batch.results")),
            saver("csv", "CSV"),
            saver("xlsx", "Excel"),
            h("label", t("batch.cracking-section"), " ", picker),
            widgets.checkbox(
                t("batch.adjust"), options["adjust_cracking"], lambda on: self._choose("adjust_cracking", on)
            ),
            h("div", {"class": "grid-tools batch-status"}, self._status()),
        )

    def _status(self) -> "Node":
        count = len(self.grid.state["rows"])
        lane = next((name for name in ("download", "survey") if name in self.progress), None)
        if lane:
            done = self.progress[lane]
            text = t("batch.solving", done=f"{done:,}", count=f"{count:,}")
            bar = h("label", h("progress", {"max": count, "value": done}), " ", text)
            return [bar, widgets.button(t("batch.cancel"), lambda: self._cancel(lane), "small", key="cancel")]
        if count < self.grid.page_size:
            return None
        if not self.survey:
            return [h("span", t("batch.cancelled")), widgets.button(t("batch.resume"), self._survey, "small")]

        def finder(kind: str) -> "Node":
            lines = self.survey[kind + "s"]
            after = next((line for line in lines if line > self.grid.cursor + 1), lines[0] if lines else 0)
            text = t("batch.next-" + kind, count=f"{len(lines):,}")
            return widgets.button(text, lambda: self.grid.move(after - 1), "small") if lines else None

        count = self.survey["count"]
        text = t("batch.solved", solved=f"{count - len(self.survey['errors']):,}", count=f"{count:,}")
        return [h("span", {"role": "status"}, text), finder("error"), finder("warning")]

    def _results(self) -> "Node":
        faults = {line: text for line, _, kind, text in reversed(self.grid.marks) if kind == "error"}

        def row(line: int, name: str, *cells: str) -> "Node":
            spoken = {"title": t("batch.open-row-label", name=name), "aria-label": t("batch.open-row-label", name=name)}
            opener = widgets.button(t("batch.open-row"), lambda: self._open(line), "small", **spoken)
            shown = [h("td", opener), [h("td", {"class": "rc-num"}, cell) for cell in cells[:-1]], h("td", cells[-1])]
            fault = h("td", {"colspan": len(cells) + 1, "class": "fault"}, faults.get(line))
            attributes = {"key": line, "class": "current" if line == self.grid.cursor + 1 else None}
            return h("tr", attributes, h("th", {"scope": "row"}, name), fault if line in faults else shown)

        scroller = {"class": "rc-scroll", "tabindex": 0, "role": "group", "aria-label": t("batch.results")}
        table = h("table", _head(), h("tbody", [row(*each) for each in self.rows]))
        # On most screens the column of remarks lies out of sight.
        remark = [f"{each[1]}: {each[-1]}" for each in self.rows if each[0] == self.grid.cursor + 1 and each[-1]]
        return h("div", {"class": "rc-table"}, h("div", scroller, table), h("p", {"class": "hint"}, remark))


def _head() -> "Node":
    def quantity(symbol: str, unit: str, title: "str | None" = None) -> "Node":
        mark = h("span", {"class": "rc-unit"}, quantities.symbol(unit))
        return h("th", {"scope": "col", "class": "rc-num", "title": title}, widgets.symbol(symbol), mark)

    def group(text: str, columns: int) -> "Node":
        return h("th", {"scope": "colgroup", "colspan": columns}, text)

    groups = [group(f"{t('batch.point-' + point)} ({sign})", 2) for point, sign in _SKELETON]
    groups += [group(t("batch.side-" + side), 3) for side in ("neg", "pos")]
    points = [[quantity("M_" + point, "moment"), quantity("φ_" + point, "curvature")] for point, _ in _SKELETON]
    words = [h("th", {"scope": "col", "class": "rc-num"}, t("batch." + name)) for name in ("failure", "modes")]
    side = [quantity("N_b", "force", t("batch.balanced")), words]
    tall = {"scope": "col", "rowspan": 2}
    first = h("tr", h("th", dict(tall, colspan=2), t("batch.id")), groups, h("th", tall, t("batch.remarks")))
    return h("thead", first, h("tr", points, side, side))
