"""The N-Mx-My surface with the load cases on it. Dragging it, or the two sliders, turns the view."""

import js

from app import browser, dom, drawing, embed, tasks, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h, raw
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_VIEWS = (("slanted", (35, 20)), ("N-Mx", (-90, 0)), ("N-My", (0, 0)), ("Mx-My", (-90, 90)))
_DEGREES_PER_PIXEL = 0.5
_MOST_LISTED = 50
_MANY_LOADS = 300


class Page(AnalysisView):
    analysis = "interaction-surface"
    _view = _VIEWS[0][1]
    _selected = 0
    _drawn: "str | None" = None
    _failure: "tuple[str, str] | None" = None
    _grip: "Any" = None
    """Where the pointer and the view were when the drag began."""

    def enter(self) -> None:
        super().enter()
        self._drawn, self._failure, self._selected, self._view = None, None, 0, _VIEWS[0][1]

    def request_model(self) -> "Any":
        checks = [store.request("check") for _ in store.positions("check")[:1]]
        checks = [check for check in checks if check.get("loads")]
        return dict(store.model, analyses=[store.request("interaction-surface")] + checks)

    def form(self) -> "Node":
        hint = t("capacity.surface-loads" if store.positions("check") else "capacity.surface-no-loads")
        edit = widgets.button(t("capacity.edit-loads"), lambda: store.choose(view="check"), "small")
        return [h("p", {"class": "hint"}, hint, " ", None if embed.is_active() else edit), super().form()]

    async def compute(self) -> None:
        many = len(store.get(("request", "check", "loads")) or ()) > _MANY_LOADS
        self.job = "surface.answer_slowly" if many else "surface.answer"
        await super().compute()
        await self._draw_case()

    def received(self) -> None:
        self._selected = self._selected if self._selected < len(self.sheet["loads"]) else 0

    def _model(self, analyses: int) -> "Any":
        return dict(self.asked["model"], analyses=self.asked["model"]["analyses"][:analyses])

    async def _draw_case(self) -> None:
        """The surface, and the section as it fails on the ray of the selected load."""
        await self._draw("case")
        self._failure = None
        if self.sheet["loads"]:
            name, forces = self.sheet["loads"][self._selected][:2]
            named = dict(zip(("N", "Mx", "My"), forces))
            failure = await worker.call("cases.failure", "case", model=self._model(0), forces=named)
            self._failure = (name, failure["svg"]) if failure["capacity"] else None
        dom.redraw("output")

    async def _draw(self, lane: str = "state") -> None:
        width = max(340, min(580, js.document.getElementById("output").clientWidth - 32))
        scene = {"loads": self.sheet["loads"], "view": self._view, "selected": self._selected, "width": width}
        self._drawn = await worker.call("surface.draw", lane, model=self._model(1), **scene)
        dom.redraw("output")

    def _turn(self, azimuth: float, elevation: float) -> None:
        self._view = (round((azimuth + 180) % 360 - 180), round(max(-90, min(90, elevation))))
        tasks.run(self._draw)

    def _select(self, index: int) -> None:
        self._selected = index
        tasks.run(self._draw_case)

    def figures(self) -> "Node":
        if not self._drawn:
            return None

        def grab(event: "Any") -> None:
            load = event.target.closest("[data-load]")
            if load:
                self._select(int(load.getAttribute("data-load")))
            self._grip = (event.clientX, event.clientY, self._view)
            browser.capture(event)

        def move(event: "Any") -> None:
            if self._grip:
                x, y, (azimuth, elevation) = self._grip
                across, down = event.clientX - x, event.clientY - y
                self._turn(azimuth - _DEGREES_PER_PIXEL * across, elevation + _DEGREES_PER_PIXEL * down)

        def release(event: "Any") -> None:
            self._grip = None

        handlers = {"onpointerdown": grab, "onpointermove": move, "onpointerup": release, "onpointercancel": release}
        turnable = raw(self._drawn, dict(handlers, **{"class": "turnable"}))
        surface = h(
            "div", {"class": "stack curve", "key": "surface"}, widgets.figure("surface", self.sheet["title"], turnable)
        )
        section = drawing.figure()
        if self._failure and self.state != "refused":
            section = widgets.figure("section", t("results.failure-of", name=self._failure[0]), self._failure[1])
        return [surface, h("div", {"class": "stack", "key": "beside"}, self._controls(), section)]

    def _controls(self) -> "Node":
        azimuth, elevation = self._view

        def slider(name: str, most: int, value: int, turn: "Any") -> "Node":
            attributes = {"type": "range", "name": name, "min": -most, "max": most, "value": value}
            control = h("input", dict(attributes, oninput=lambda event: turn(int(event.target.value))))
            return h("label", {"class": "dial"}, h("span", t("capacity." + name)), control, h("span", f"{value}°"))

        def preset(name: str, view: tuple[int, int]) -> "Node":
            label = t("capacity.slanted") if name == "slanted" else name
            return widgets.button(
                label, lambda: self._turn(*view), "small", **{"aria-pressed": str(view == self._view).lower()}
            )

        options = [
            (index, load[0] + (" (∞)" if load[3] is None else f" ({load[3]:.3f})"))
            for index, load in enumerate(self.sheet["loads"])
            if index < _MOST_LISTED or index == self._selected
        ]
        picker = widgets.choice(t("results.case"), options, self._selected, self._select, "load") if options else None
        return h(
            "div",
            {"class": "controls"},
            slider("azimuth", 180, azimuth, lambda value: self._turn(min(value, 179), elevation)),
            slider("elevation", 90, elevation, lambda value: self._turn(azimuth, value)),
            h("div", {"class": "buttons"}, [preset(name, view) for name, view in _VIEWS]),
            picker,
        )
