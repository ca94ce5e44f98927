"""The M-φ curve. Moving along it, by pointer or by keys, shows that state's neutral axis, strains and stresses."""

from app import dom, drawing, quantities, tasks, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t
from app.layers import Layered
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from app.dom import Node


class Page(AnalysisView):
    analysis = "moment-curvature"
    job = "states.curve"
    _chosen: "float | None" = None
    """The curvature that the user moved to; None for the end of the curve."""
    _both = False
    """Whether the curve goes on to the negative side."""
    _states: "Any" = None
    """The lists of the result, with those of the negative side after them while that is shown."""
    _index = 0
    _order: "Sequence[int]" = ()
    """The indices of the states, from the least curvature to the greatest."""
    _drawn: "Any" = None

    def enter(self) -> None:
        super().enter()
        self._chosen, self._drawn = None, None

    async def compute(self) -> None:
        await super().compute()
        await self._draw()

    def received(self) -> None:
        sides = [self.result, self.result["negative"]] if self.plot_shown() == "both-signs" else [self.result]
        self._states = _joined(sides, ("curvature", "M", "Mx", "My"))
        self._states["planes"] = _joined([side["planes"] for side in sides], list(self.result["planes"]))
        curvatures = self._states["curvature"]
        # A curvature that the user listed may lie beyond failure, and have no state.
        solved = [index for index, moment in enumerate(self._states["M"]) if moment is not None]
        self._order = sorted(solved, key=lambda index: curvatures[index])
        wanted = max(curvatures) if self._chosen is None else self._chosen
        self._index = min(solved or [0], key=lambda index: abs(curvatures[index] - wanted))

    def plot_shown(self) -> str:
        return "both-signs" if self._both and self.result.get("negative") else "curve"

    def _show_both(self, both: bool) -> None:
        self._both, self._chosen = both, None
        self.received()
        tasks.run(self._draw)
        tasks.run(self.draw_plots, self.asked)
        dom.redraw("output")

    async def _draw(self) -> None:
        if not self._order:
            self._drawn = None
            return
        result, index = self._states, self._index
        state = {
            "N": self.asked["model"]["analyses"][0].get("N", 0),
            "Mx": result["Mx"][index],
            "My": result["My"][index],
        }
        state["plane"] = {key: values[index] for key, values in result["planes"].items()}
        self._drawn = await worker.call(
            "states.draw", "state", model=self.asked["model"], state=state, units=store.units
        )
        dom.redraw("output")

    def _move(self, index: int) -> None:
        curvatures = self._states["curvature"]
        if index != self._index:
            self._index = index
            self._chosen = None if index == self._order[-1] else curvatures[index]
            tasks.run(self._draw)
            dom.redraw("output")

    def figures(self) -> "Node":
        plots = [self.figure(figure) for figure in self.sheet["figures"] if figure["name"] == self.plot_shown()]
        drawn = self._drawn if self.state != "refused" else None
        state = [drawing.figure()]
        if drawn:
            state = [
                widgets.figure("section", t("page.state-section"), drawn["section"]),
                widgets.figure("strain-stress", t("page.state-diagrams"), drawn["diagrams"]),
            ]
        scrubber = self._scrubber() if self._order else None
        curve = h("div", {"class": "stack curve", "key": "curve"}, plots, scrubber, super().tables()[:1])
        return [curve, h("div", {"class": "stack", "key": "state"}, state)]

    def tables(self) -> "Node":
        """The first stands under the curve."""
        return super().tables()[1:]

    def plot(self, name: str, svg: str) -> "Node":
        if not self._order:
            return svg
        layered = Layered(svg)
        curvatures, moments = self._states["curvature"], self._states["M"]

        def follow(event: "Any") -> None:
            x, y = dom.svg_point(event)
            places = {index: layered.to_canvas(curvatures[index], moments[index]) for index in self._order}
            self._move(min(places, key=lambda i: (places[i][0] - x) ** 2 + (places[i][1] - y) ** 2))

        x, y = layered.to_canvas(curvatures[self._index], moments[self._index])
        x0, y0 = layered.to_canvas(0, 0)
        marker = [
            h("path", {"class": "scrub-guide", "d": f"M{x0:.1f} {y:.1f}H{x:.1f}V{y0:.1f}"}),
            h("circle", {"class": "scrub-marker", "cx": round(x, 2), "cy": round(y, 2), "r": 8}),
        ]
        layer = {"class": "scrub", "aria-hidden": True, "onpointermove": follow, "onpointerdown": follow}
        return layered.under(layer, None if self.plots_stale else marker)

    def _scrubber(self) -> "Node":
        result, index, drawn = self._states, self._index, self._drawn or {}
        facts = [
            ("φ", quantities.show(result["curvature"][index], "curvature")),
            ("M", quantities.show(result["M"][index], "moment")),
        ]
        slider = {
            "type": "range",
            "name": "state",
            "min": 0,
            "max": len(self._order) - 1,
            "value": self._order.index(index),
        }
        slider.update(
            {"aria-label": t("page.along-curve"), "aria-valuetext": ", ".join([" = ".join(fact) for fact in facts])}
        )
        slider["oninput"] = lambda event: self._move(self._order[int(event.target.value)])
        shown = [
            h("span", {"data-fact": symbol}, widgets.symbol(symbol), " = ", h("b", value)) for symbol, value in facts
        ]
        axis = drawn.get("neutral_axis")
        if axis:
            depth = quantities.show(axis["depth"], "length")
            shown.append(h("span", {"data-fact": "depth"}, t("page.axis-depth"), " ", h("b", depth)))
        both = widgets.checkbox(t("page.both-signs"), self._both, self._show_both, "both-signs")
        readout = h("p", {"class": "readout"}, shown)
        return h(
            "div", {"class": "scrubber"}, h("input", slider), both if self.result.get("negative") else None, readout
        )


def _joined(sides: "Sequence[Any]", keys: "Sequence[str]") -> "dict[str, Any]":
    """The sides' lists end to end. They start from one state, which is taken once."""
    return {key: sides[0][key] + [value for side in sides[1:] for value in side[key][1:]] for key in keys}
