"""The view of one analysis: its form, and its Sheet as the parts of that arrive."""

import js

from app import data, dom, drawing, embed, files, forms, problems, widgets, worker
from app.dom import h, raw
from app.i18n import t
from app.store import store
from app.view import View, announce

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node


class AnalysisView(View):
    """The form of one analysis, and its Sheet. ``sheet`` is what ``rcsolver.page.sheets.sheet_json`` gives."""

    job = "sheets.answer"
    """"sheets.answer_slowly" suits an analysis that takes long enough to hold up the drawing."""
    sheet: "Any" = None
    result: "Any" = None
    plots: "dict[str, str]" = {}  # noqa: RUF012
    plots_stale = False
    asked: "Any" = None
    """The model, language, units and result of what is shown."""
    _first_headlines = ""

    def enter(self) -> None:
        self.sheet, self.result, self.plots, self._first_headlines = None, None, {}, ""

    def path(self, *keys: "Any") -> "tuple[Any, ...]":
        return ("request", self.analysis) + keys

    def record(self) -> "Any":
        return data.describe()["analyses"][self.analysis]

    def inputs(self) -> "Node":
        form = self.form()
        name = f"request.{self.analysis}"
        problem = problems.message(name, problems.claim(name, t("page.loads")))
        return widgets.group(t("page.loads"), self.case_picker(), form, problem) if self.record()["fields"] else None

    def form(self) -> "Node":
        return forms.record_form(self.record(), self.path())

    def case_picker(self) -> "Node":
        """A file may hold several analyses of one type."""
        kind = str(self.analysis)
        count = len(store.positions(kind))
        if count < 2:
            return None
        options = [(index, t("page.case-of", number=index + 1, count=count)) for index in range(count)]

        def choose(index: int) -> None:
            cases = dict(store.cases)
            cases[kind] = index
            store.choose(cases=cases)

        return widgets.choice(t("page.case"), options, min(store.cases.get(kind, 0), count - 1), choose, "case")

    def request_model(self) -> "Any":
        """The model that is sent to the solver."""
        return store.model_for(self.analysis)

    async def compute(self) -> None:
        asked: dict[str, Any] = dict(store.display(), model=self.request_model())
        self.plots_stale = True
        sheet = await worker.call(self.job, "answer", self._show_early, **asked)
        result = sheet["result"]
        if "error" in result:
            error = dict(result["error"])
            if error["code"] == "axial-out-of-range" and "N" in asked["model"]["analyses"][0]:
                error["field"] = "analyses[0].N"
            raise worker.Refusal(error)
        self.sheet, self.result, self.asked = sheet, result, dict(asked, result=result)
        self.plots_stale = True  # also if those of the last result have come meanwhile
        problems.set_warnings("analysis", sheet.get("doubts", []), self.analysis)
        self.received()
        dom.after_redraw(lambda: dom.mark("result"), "output")
        announce(result)
        if any(figure["svg"] is None for figure in sheet["figures"]):
            shown = self.asked
            dom.after_redraw(lambda: self.draw_plots(shown), "output")
        else:
            self.plots_stale = False

    def _show_early(self, part: "Any") -> None:
        """The headline figures come ahead of the drawings and tables, which stay stale until the rest is here."""
        if self.state != "busy":
            return
        if self.sheet:
            for key in ("headlines", "drawing"):
                if key in part:
                    dom.swap(self.sheet[key], part[key])
            self.sheet = dict(self.sheet, **part)
        else:
            self._first_headlines = part["headlines"]
            dom.after_redraw(lambda: dom.mark("result"), "output")

    def received(self) -> None:
        """Called with each new result, before it is rendered."""

    def plot_shown(self) -> str:
        """The name of the one plot that the view shows, or "" if it shows them all."""
        return ""

    async def draw_plots(self, asked: "Any") -> None:
        width = max(300, min(560, js.document.getElementById("output").clientWidth - 32))
        opened = store.opened
        try:
            plots = await worker.call("sheets.plots", "plots", width=width, only=self.plot_shown(), **asked)
        except worker.Refusal as refusal:
            widgets.toast(t("page.no-plots", cause=refusal.message), "error")
            return
        if opened != store.opened:
            return
        self.plots, self.plots_stale = plots, asked is not self.asked or self.state == "refused"
        dom.after_redraw(lambda: dom.mark("plot"), "output")

    def summary(self) -> str:
        return self.sheet["summary"] if self.sheet else ""

    def render(self) -> "Node":
        if not self.sheet:
            first = self._first_headlines if self.state == "busy" else ""
            return [
                raw(first, {"class": "answer", "key": "headlines"}) if first else None,
                h("div", {"class": "figures"}, drawing.figure() if self.section else None),
            ]
        sheet = self.sheet
        unsaid = [text for text in problems.warnings() if text not in sheet["warnings"]]
        return [
            raw(sheet["headlines"], {"class": "answer", "key": "headlines"}),
            h("div", {"key": "warnings"}, [widgets.notice(text, "warning") for text in unsaid + sheet["warnings"]]),
            h("div", {"class": "figures", "key": "figures"}, self.figures()),
            h("div", {"class": "extra", "key": "extra"}, self.extra()),
            h("div", {"class": "tables", "key": "tables"}, self.tables()),
            raw(sheet["working"], {"class": "working", "key": "working"}) if embed.shows_working() else None,
            raw(sheet["notes"], {"class": "notes", "key": "notes"}),
        ]

    def figures(self) -> "Node":
        """The section comes first: the Sheet's own drawing of it, or the plain one."""
        figures = self.sheet["figures"]
        own = [figure for figure in figures if figure["name"] == "section"]
        first = self.figure(own[0]) if own and self.state != "refused" else drawing.figure() if self.section else None
        return [first, [self.figure(figure) for figure in figures if figure["name"] != "section"]]

    def figure(self, figure: "Any") -> "Node":
        if figure["svg"] is not None:
            return widgets.figure(figure["name"], figure["title"], figure["svg"])
        svg = self.plots.get(figure["name"])
        content = self.plot(figure["name"], svg) if svg else _pending(figure["aspect"])
        return widgets.figure(figure["name"], figure["title"], content, "rc-plot", bool(svg) and self.plots_stale)

    def plot(self, name: str, svg: str) -> "Node":
        """A plot, over which a view may lay something of its own."""
        return svg

    def tables(self) -> "Node":
        return [self.table(table) for table in self.sheet["tables"]]

    def table(self, table: "Any") -> "Node":
        saver = self.csv_button(table["name"], table["title"])
        return h("div", {"class": "sheet-table", "key": table["name"]}, raw(table["html"]), saver)

    def csv_button(self, name: str, title: str) -> "Node":
        async def save() -> None:
            files.download(files.named(f"-{name}.csv"), await self.csv(name), "text/csv")

        return widgets.button("CSV", save, "quiet small", title=t("page.download-as", what=title, format="CSV"))

    async def csv(self, name: str) -> str:
        return await worker.call("sheets.csv", name=name, **self.asked)

    def extra(self) -> "Node":
        """What stands between the figures and the tables."""


def _pending(aspect: float) -> "Node":
    failed = worker.status.get("plots") == "failed"
    text = t("page.plots-failed" if failed else "page.plots-loading")
    return h("div", {"class": "pending", "style": f"aspect-ratio: {1 / aspect:.3f}"}, text)
