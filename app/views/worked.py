"""A rectangle solved step by step. For any other section it offers one that can be."""

from app import documents, embed, widgets
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node


class Page(AnalysisView):
    analysis = "worked-solution"

    def render(self) -> "Node":
        if not self.refusal or self.refusal.code != "not-covered":
            return super().render()
        self.sheet = None
        offer = widgets.button(t("limits.open-textbook"), lambda: documents.open_example("textbook-beam"), "primary")
        return [None if embed.is_active() else h("p", {"key": "offer"}, offer), super().render()]

    def figure(self, figure: "Any") -> "Node":
        """The plot shows the answers, so it waits for a click when they do."""
        shown = super().figure(figure)
        if figure["svg"] is not None or not store.get(self.path("hide_answers")):
            return shown
        return widgets.fold(figure["title"], shown, kind="more spoiler", key="hidden-plot")
