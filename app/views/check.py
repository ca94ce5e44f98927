"""Load cases against the capacity. Selecting one shows its neutral axis and its place on the diagrams."""

import js

from app import dom, drawing, problems, quantities, tasks, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.grid import ListGrid
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_PAGE = 8
_MANY_LOADS = 300
"""More than this many are solved in the second worker, and only so many are sent back to be plotted."""
_FORCES = (("N", "N", "force"), ("Mx", "M_x", "moment"), ("My", "M_y", "moment"))


class Page(AnalysisView):
    analysis = "check"
    _chosen: "int | None" = None
    """The case that the user selected; None for the governing one."""
    _first = 0
    _failure: "Any" = None
    _diagrams: "Any" = ()
    _round_drawn = 0

    def __init__(self) -> None:
        self.grid = ListGrid("loads", self.path("loads"), self._follow_cursor)

    def enter(self) -> None:
        super().enter()
        self._chosen, self._first, self._failure, self._diagrams = None, 0, None, ()

    def form(self) -> "Node":
        name = "request.check.loads"
        return [self.grid.render(), problems.message(name, problems.claim(name, t("analyses.loads")))]

    async def compute(self) -> None:
        many = len(store.get(self.path("loads")) or ()) > _MANY_LOADS
        self.job = "cases.answer_slowly" if many else "cases.answer"
        before = len(self.result["loads"]) if self.result else 0
        await super().compute()
        if len(self.result["loads"]) != before:
            self._chosen, self._first = None, 0
        await self._draw()

    def received(self) -> None:
        if self._chosen is not None and self._chosen >= len(self.result["loads"]):
            self._chosen = None
        self._first = self._first if self._first < len(self.result["loads"]) else 0

    def _selected(self) -> int:
        return self.result["governing"] if self._chosen is None else self._chosen

    def _follow_cursor(self) -> None:
        index = self.grid.record()
        if self.result and index is not None and index < len(self.result["loads"]):
            self._select(index)

    def _select(self, index: int) -> None:
        changed = index != self._selected()
        self._chosen, self._first = index, self.result["order"].index(index) // _PAGE * _PAGE
        if changed:
            tasks.run(self._draw)
        dom.redraw("output")

    def _width(self) -> int:
        """Three figures abreast where they fit, and otherwise one."""
        room = js.document.getElementById("output").clientWidth - 40
        return int(min(440, (room - 24) / 3 if room > 860 else max(300, room)))

    async def _draw(self) -> None:
        cases = self.result["loads"]
        case = cases[self._selected()]
        self._round_drawn += 1
        self.plots_stale = True
        asked: dict[str, Any] = {"model": dict(self.asked["model"], analyses=[]), "width": self._width()}
        ranked = [cases[index] for index in self.result["order"][:_MANY_LOADS]]
        others = [{key: other[key] for key, _, _ in _FORCES} for other in ranked if other is not case]
        tasks.run(self._plot_case, self._round_drawn, dict(asked, case=case, others=others))
        failure = await worker.call("cases.failure", "state", forces={key: case[key] for key, _, _ in _FORCES}, **asked)
        self._failure = dict(failure, name=case["name"])
        dom.redraw("output")

    async def _plot_case(self, round_: int, asked: "Any") -> None:
        try:
            self._diagrams = await worker.call("cases.diagrams", "plots", **asked)
        except worker.Refusal as refusal:
            widgets.toast(t("page.no-plots", cause=refusal.message), "error")
            return
        self.plots_stale = round_ != self._round_drawn or self.state == "refused"
        dom.after_redraw(lambda: dom.mark("plot"))

    def render(self) -> "Node":
        return [h("div", {"key": "sample"}, self.grid.sample_notice()), super().render()]

    def figures(self) -> "Node":
        failure = self._failure if self.state != "refused" else None
        section = drawing.figure()
        if failure and failure["capacity"]:
            section = widgets.figure("section", t("results.failure-of", name=failure["name"]), failure["svg"])
        plots = [widgets.figure(p["name"], p["title"], p["svg"], "rc-plot", self.plots_stale) for p in self._diagrams]
        waiting = [
            self.figure({"name": name, "title": "", "svg": None, "aspect": 0.85}) for name in ("case-nm", "case-mm")
        ]
        return [self._ranking(), h("div", {"class": "three", "key": "case"}, section, plots or waiting)]

    def _ranking(self) -> "Node":
        cases, order, selected = self.result["loads"], self.result["order"], self._selected()
        ratios = [("utilisation_at_constant_N", "results.constant-axial")]
        ratios += [("nominal_utilisation", "results.before-factors")] if "nominal_utilisation" in cases[0] else []
        head: list[Node] = [t("results.utilisation"), t("results.verdict")]
        head += [[widgets.symbol(symbol), f" ({quantities.symbol(unit)})"] for _, symbol, unit in _FORCES]
        head += [t(label) for _, label in ratios]

        def row(index: int) -> "Node":
            case = cases[index]
            used = case["utilisation"]
            gauge = h("span", {"class": "gauge", "style": f"--used: {1.25 if used is None else min(used, 1.25):.3f}"})
            cells: list[Node] = [[gauge, _ratio(used, t("results.no-capacity"))], "OK" if case["passes"] else "NG"]
            cells += [quantities.number(case[key], unit) for key, _, unit in _FORCES]
            cells += [_ratio(case[key], "—") for key, _ in ratios]
            name = h(
                "button",
                {"type": "button", "class": "quiet", "aria-pressed": str(index == selected).lower()},
                case["name"],
            )
            kinds = ("selected " if index == selected else "") + ("" if case["passes"] else "rc-ng")
            attributes = {"class": kinds, "key": index, "onclick": lambda event: self._select(index)}
            return h("tr", attributes, h("td", name), [h("td", {"class": "rc-num"}, cell) for cell in cells])

        heads = [h("th", {"scope": "col"}, t("results.case"))] + [
            h("th", {"scope": "col", "class": "rc-num"}, c) for c in head
        ]
        body = h("tbody", [row(index) for index in order[self._first : self._first + _PAGE]])
        scroller = {"class": "rc-scroll", "tabindex": 0, "role": "group", "aria-label": t("results.cases")}
        grid = h("div", scroller, h("table", h("thead", h("tr", heads)), body))
        return h("div", {"class": "rc-table ranking", "key": "ranking"}, grid, self._foot(len(order)))

    def _foot(self, count: int) -> "Node":
        def turn(first: int) -> None:
            self._first = first
            dom.redraw("output")

        first, last = self._first, min(self._first + _PAGE, count)
        pager = [
            widgets.button(t("capacity.previous"), lambda: turn(first - _PAGE), "small", disabled=not first),
            h("span", t("capacity.shown", first=first + 1, last=last, count=f"{count:,}")),
            widgets.button(t("capacity.next"), lambda: turn(last), "small", disabled=last == count),
        ]
        return h(
            "div",
            {"class": "buttons"},
            pager if count > _PAGE else None,
            h("span", {"class": "hint"}, t("capacity.select")),
            self.csv_button("loads", t("results.cases")),
        )


def _ratio(value: "float | None", absent: str) -> str:
    return absent if value is None else f"{value:.3f}"
