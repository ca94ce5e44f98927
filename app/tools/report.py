"""The calculation report: choose its analyses, look it over, and print it or save it."""

import js

from app import data, dom, files, model, problems, tasks, views, widgets, worker
from app.dom import h
from app.i18n import label, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_PREVIEW = "report-preview"


def menu() -> "list[Any]":
    return [(t("report.menu"), lambda: _Dialog().open())]


class _Dialog:
    def __init__(self) -> None:
        self.analyses = model.with_shown_analysis().get("analyses") or []
        self.included = [True] * len(self.analyses)
        self.full = False
        self.document = ""
        self.trouble = ""
        self.progress: float | None = None

    def open(self) -> None:
        widgets.dialog(t("report.title"), self.render, "wide report")
        tasks.run(self.make)

    def _fault(self) -> "str | None":
        """Text that could not go into the model would make a report of something other than what the forms show."""
        for kind in [None] + [entry.get("type") for entry in self._chosen()]:
            unfinished = problems.unfinished(kind)
            if unfinished:
                return f"{unfinished[0]}: {unfinished[1]}"
        return None

    def _chosen(self) -> "list[Any]":
        return [entry for entry, included in zip(self.analyses, self.included) if included]

    async def make(self) -> None:
        self.document, self.progress, self.trouble = "", None, self._fault() or ""
        dom.redraw("overlay")
        if self.trouble:
            worker.cancel("report")
            return
        chosen, full = self._chosen(), self.full
        shown = views.analysis_of(store.view) in [entry.get("type") for entry in chosen]
        asked = {"model": dict(store.model, analyses=chosen), "view": store.view if shown else "", "full": full}
        asked["url"] = js.URL.new("./", js.location.href).href
        try:
            document = await worker.call("report.write", "report", self._advance, **asked)
        except worker.Refusal as refusal:
            self.trouble = refusal.with_field()
        else:
            if (chosen, full) == (self._chosen(), self.full):
                self.document, self.trouble = document, ""
        dom.after_redraw(self._preview)

    def _advance(self, share: float) -> None:
        self.progress = share
        dom.redraw("overlay")

    def _preview(self) -> None:
        # Set directly, so that the document does not pass through every redraw.
        frame = js.document.getElementById(_PREVIEW)
        if frame and self.document:
            # In a srcdoc frame, a link to a chapter would load the page itself.
            frame.srcdoc = self.document.replace('<a href="#', '<a data-part="')

    def _include(self, index: int) -> "Node":
        def change(on: bool) -> None:
            self.included[index] = on
            tasks.run(self.make)

        kind = self.analyses[index].get("type")
        record = data.describe()["analyses"].get(kind)
        name = f"{index + 1}. {label(record) if record else kind}"
        return widgets.checkbox(name, self.included[index], change, f"report-{index}")

    def _set_full(self, on: bool) -> None:
        self.full = on
        tasks.run(self.make)

    def render(self) -> "Node":
        waiting = not self.document
        printer = widgets.button(
            t("report.print"),
            lambda: js.document.getElementById(_PREVIEW).contentWindow.print(),
            "primary",
            disabled=waiting,
        )
        saver = widgets.button(
            t("report.save"),
            lambda: files.download(files.named("-report.html"), self.document, "text/html"),
            disabled=waiting,
        )
        choices = h("fieldset", h("legend", t("report.include")), [self._include(i) for i in range(len(self.analyses))])
        full = widgets.checkbox(t("report.full"), self.full, self._set_full, "report-full")
        if self.trouble:
            shown = widgets.notice(self.trouble, "error")
        elif waiting:
            shown = h(
                "label",
                {"class": "loading"},
                h("progress", {"value": self.progress, "key": bool(self.progress)}),
                t("report.making"),
            )
        else:
            rights = "allow-same-origin allow-modals allow-downloads allow-popups allow-popups-to-escape-sandbox"
            shown = h("iframe", {"id": _PREVIEW, "title": t("report.preview"), "sandbox": rights})
        return [choices if self.analyses else None, h("div", {"class": "buttons"}, printer, saver, full), shown]
