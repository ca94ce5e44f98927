"""A beam's load-deflection curve."""

from app import drawing, forms, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from app.dom import Node


class BeamView(AnalysisView):
    """What the curve and the size study share: the span's form, and the tested beams."""

    def form(self) -> "Node":
        two_loads = store.get(self.path("loading")) in (None, "four-point")
        fields = forms.record_form(self.record(), self.path(), () if two_loads else ("shear_span",))
        return [fields, h("div", {"class": "adders"}, self.actions())]

    def actions(self) -> "Node":
        """Buttons under the form."""

    def opener(self, name: "str | None") -> "Node":
        """A button that makes a tested beam the model, so that like is compared with like."""

        async def open_test() -> None:
            store.load(await worker.call("specimens.model", name=name))

        return (
            widgets.button(t("beam.open-test", name=name), open_test, "small") if name not in (None, "none") else None
        )


class Page(BeamView):
    async def compute(self) -> None:
        # Each layer of bars that buckles starts the search again, which in a large pier would hold up the drawing.
        self.job = "sheets.answer_slowly" if store.get(self.path("buckling_length")) else AnalysisView.job
        await super().compute()

    def figures(self) -> "Node":
        named = {figure["name"]: self.figure(figure) for figure in self.sheet["figures"] if figure["name"] != "section"}
        return [
            h("div", {"class": "stack curve"}, named["load-deflection"], named["curvature"]),
            h("div", {"class": "stack"}, named["elevation"], drawing.figure()),
        ]

    def actions(self) -> "Node":
        study = widgets.button(t("beam.study-this"), self._study, "small")
        return [self.opener(store.get(self.path("test"))), study]

    def _study(self) -> None:
        beam = store.request("beam")
        for key in store.request_keys("size-study"):
            if key in store.request_keys("beam"):
                store.set(("request", "size-study", key), beam.get(key), merge="size-study")
        store.choose(view="size-study")
