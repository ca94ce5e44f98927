"""The bases of the views. A module of app/views defines ``Page``, a subclass of either."""

import js

from app import data, dom, drawing, embed, files, forms, problems, widgets, worker
from app.dom import h, raw
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from app.dom import Node

_LATE_MS = 250
_result_listeners: "list[Callable[[Any], Any]]" = []


def on_result(listener: "Callable[[Any], Any]") -> None:
    """``listener`` is given each new result of the view that is shown, or {"error": ...} if there is none."""
    _result_listeners.append(listener)


def announce(result: "Any") -> None:
    for listener in _result_listeners:
        dom.run(listener, result)


class View:
    analysis: "str | None" = None
    """The type of the analysis that it edits, if any."""
    section = True
    """Whether the forms of the shape and the bars stand under its own inputs."""
    materials = True
    """Whether those of the materials do."""
    wide = False
    """It takes the whole width, with no column of inputs."""

    state = "busy"
    """"busy", "fresh", or "refused", with ``refusal`` set."""
    refusal: "worker.Refusal | None" = None
    late = False
    """It has been busy for long enough that what is shown must look stale. A quick answer makes nothing flicker."""
    _round = 0
    _patience: "dom.Timer | None" = None

    def enter(self) -> None:
        """Called when it comes to be shown, before ``compute``."""

    def leave(self) -> None:
        """Called when another view takes its place."""

    def inputs(self) -> "Node":
        """The top of the column of inputs."""

    async def compute(self) -> None:
        """Ask the solver for what ``render`` shows. Runs after each change of the model, language or units."""

    def render(self) -> "Node":
        """The answer."""

    def summary(self) -> str:
        """The answer in a line, which a phone keeps in sight beside the inputs."""
        return ""

    def look(self) -> str:
        """The class that marks what is shown as out of date, if it is."""
        return "late" if self.late else "refused" if self.state == "refused" else ""

    def refresh(self) -> None:
        """Compute again."""
        self._round += 1
        unfinished = None if self.wide else problems.unfinished(self.analysis)
        if unfinished:
            self._settle(worker.Refusal({"code": "invalid-input", "field": unfinished[0], "message": unfinished[1]}))
        else:
            if self.state != "busy" or not self._patience:
                self._wait()
            self.state = "busy"
            dom.run(self._compute, self._round)
        dom.redraw()

    def _wait(self) -> None:
        self.late, self._patience = False, self._patience or dom.Timer(_LATE_MS)
        self._patience.start(self._turn_late)

    def _turn_late(self) -> None:
        if self.state == "busy":
            self.late = True
            dom.redraw("output", "overlay")

    async def _compute(self, round_: int) -> None:
        refusal, answered, before = None, False, (self.refusal, problems.warnings())
        try:
            await self.compute()
            answered = True
        except worker.Dropped:
            pass
        except worker.Refusal as refused:
            refusal = refused
        except Exception as error:
            dom.log(error)
            refusal = worker.Refusal({})
        if round_ == self._round:
            self._settle(refusal)
        elif answered:
            self._wait()  # a drag is never up to date, yet its answers keep coming
        # A problem that comes or goes must show beside its field at once.
        if refusal or before != (None, problems.warnings()):
            dom.redraw()
        else:
            dom.redraw_answer()

    def _settle(self, refusal: "worker.Refusal | None") -> None:
        self.state, self.refusal, self.late = "refused" if refusal else "fresh", refusal, False
        if refusal:
            problems.set_warnings("analysis", [])
            announce({"error": {"code": refusal.code, "field": refusal.field, "message": refusal.message}})
            refusal.field = problems.page_field(refusal.field, self.analysis)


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
            self.sheet = dict(self.sheet, **part)
        else:
            self._first_headlines = part["headlines"]
        dom.draw_answer_now()
        dom.mark("result")

    def received(self) -> None:
        """Called with each new result, before it is rendered."""

    def plot_shown(self) -> str:
        """The name of the one plot that the view shows, or "" if it shows them all."""
        return ""

    async def draw_plots(self, asked: "Any") -> None:
        width = max(300, min(560, js.document.getElementById("output").clientWidth - 32))
        try:
            self.plots = await worker.call("sheets.plots", "plots", width=width, only=self.plot_shown(), **asked)
        except worker.Refusal as refusal:
            widgets.toast(t("page.no-plots", cause=refusal.message), "error")
            return
        self.plots_stale = asked is not self.asked or self.state == "refused"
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
