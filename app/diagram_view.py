"""An interaction diagram. Moving round it, by pointer or by keys, shows the section as it fails at that point."""

from app import dom, drawing, quantities, tasks, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t
from app.layers import Layered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node


class DiagramView(AnalysisView):
    keys = ("", "")
    """The result's arrays that run across the plot and up it."""
    _points: "list[tuple[float, float]]" = []  # noqa: RUF012
    _index = 0
    _share: "float | None" = None
    """How far round the curve the user has moved."""
    _drawn: "Any" = None

    def forces(self, x: float, y: float) -> "dict[str, float]":
        """N, Mx and My at a point of the plot."""
        raise NotImplementedError

    def enter(self) -> None:
        super().enter()
        self._points, self._share, self._drawn = [], None, None

    async def compute(self) -> None:
        await super().compute()
        await self._draw()

    def received(self) -> None:
        curve = self.result.get("design") or self.result
        self._points = list(zip(*[curve.get(key, ()) for key in self.keys]))
        count = len(self._points)
        if count and self._share is None:
            self._index = max(range(count), key=lambda index: self._points[index][0])
        elif count:
            self._index = round((self._share or 0) * (count - 1))

    async def _draw(self) -> None:
        if self._points:
            forces = self.forces(*self._points[self._index])
            asked = {"model": self.asked["model"], "forces": forces}
            self._drawn = await worker.call("cases.failure", "state", **asked)
            dom.redraw("output")

    def _move(self, index: int) -> None:
        if index != self._index:
            self._index, self._share = index, index / (len(self._points) - 1)
            tasks.run(self._draw)
            dom.redraw("output")

    def figures(self) -> "Node":
        plots = [self.figure(figure) for figure in self.sheet["figures"] if figure["svg"] is None]
        section = drawing.figure()
        if self._points and self._drawn and self.state != "refused":
            section = widgets.figure("section", t("capacity.at-this-point"), self._drawn["svg"])
        return [h("div", {"class": "stack curve", "key": "curve"}, plots, self._scrubber()), section]

    def plot(self, name: str, svg: str) -> "Node":
        if not self._points:
            return svg
        layered = Layered(svg)

        def follow(event: "Any") -> None:
            x, y = dom.svg_point(event)
            places = [layered.to_canvas(*point) for point in self._points]
            self._move(min(range(len(places)), key=lambda i: (places[i][0] - x) ** 2 + (places[i][1] - y) ** 2))

        x, y = layered.to_canvas(*self._points[self._index])
        marker = h("circle", {"class": "scrub-marker", "cx": round(x, 2), "cy": round(y, 2), "r": 6.5})
        layer = {"class": "scrub", "aria-hidden": True, "onpointermove": follow, "onpointerdown": follow}
        return layered.under(layer, None if self.plots_stale else marker)

    def _scrubber(self) -> "Node":
        if len(self._points) < 2:
            return None
        # Round-off leaves a moment of 1e-13 where the curve crosses an axis.
        values = [round(value, 5) for value in self._points[self._index]]
        facts = [(key, quantities.show(v, "force" if key == "N" else "moment")) for key, v in zip(self.keys, values)]
        slider: dict[str, Any] = {"type": "range", "name": "point", "min": 0, "max": len(self._points) - 1}
        slider.update({"value": self._index, "oninput": lambda event: self._move(int(event.target.value))})
        slider.update(
            {"aria-label": t("capacity.round-curve"), "aria-valuetext": ", ".join([" = ".join(f) for f in facts])}
        )
        shown = [
            h("span", {"data-fact": key}, widgets.symbol("_".join(key)), " = ", h("b", value)) for key, value in facts
        ]
        kind = h("span", t("results.design")) if self.result.get("design") else None
        return h("div", {"class": "scrubber"}, h("input", slider), h("p", {"class": "readout"}, shown, kind))
