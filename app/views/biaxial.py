"""The ultimate state under biaxial load. Dragging the load's point turns the neutral axis."""

import math

from app import browser, dom, drawing, embed, forms, numerals, quantities, widgets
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

_BY_FORCE = ("N", "angle", "hold")
_ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, 1), "ArrowDown": (0, -1)}
_EDGE = 9


class Page(AnalysisView):
    analysis = "ultimate"
    job = "states.ultimate"
    _drags = 0
    _dragging = False

    def _eccentric(self) -> bool:
        return store.get(self.path("eccentricity")) is not None

    def form(self) -> "Node":
        eccentric = self._eccentric()
        options = [("point", t("page.by-point")), ("force", t("page.by-force"))]
        picker = widgets.choice(t("page.load-given"), options, options[not eccentric][0], self._switch, "load-given")
        skip = tuple(key for key in _BY_FORCE if store.get(self.path(key)) is None) if eccentric else ("eccentricity",)
        fields = [
            dict(spec, required=True) if spec["key"] == "eccentricity" else spec for spec in self.record()["fields"]
        ]
        return [picker, forms.record_form({"fields": fields}, self.path(), skip=skip)]

    def _switch(self, way: str) -> None:
        """Give the same load in the other way."""
        state = self.result or {"N": 0, "Mx": 1, "My": 0}
        if way == "point":
            size = self._size()
            near = self.sheet and state["N"] > 0 and max(map(abs, self.sheet["load"])) < 100 * size
            self._place(self.sheet["load"] if near else (size / 4, size / 2))
            return
        request = {
            key: value
            for key, value in store.request("ultimate").items()
            if key not in ("eccentricity", "method", "start")
        }
        request.update(
            {
                "N": numerals.rounded(state["N"], 4),
                "angle": round(math.degrees(math.atan2(state["My"], state["Mx"])), 1),
            }
        )
        store.set(self.path(), request)

    def _size(self) -> float:
        left, bottom, right, top = drawing.box()
        return max(right - left, top - bottom)

    def _step(self) -> float:
        """A round length in the displayed units, of about a pixel."""
        shown = 10 ** math.floor(math.log10(quantities.to_display(self._size(), "length") / 100))
        return quantities.from_display(shown, "length")

    def _place(self, eccentricity: "Sequence[float]", merge: object = None) -> None:
        step = self._step()
        request = {key: value for key, value in store.request("ultimate").items() if key not in _BY_FORCE}
        request["eccentricity"] = [numerals.rounded(round(each / step) * step) for each in eccentricity]
        store.set(self.path(), request, merge)

    def figures(self) -> "Node":
        others = [self.figure(figure) for figure in self.sheet["figures"] if figure["name"] != "section"]
        beside = h("div", {"class": "stack", "key": "beside"}, others, super().tables()[:1])
        if self.refusal and self.refusal.code == "invalid-input":
            return [drawing.figure(), beside]
        layered = Layered(self.sheet["drawing"])
        movable = embed.allows(self.path())
        content = layered.under({"data-drag": True}, self._handle(layered) if movable else None)
        return [widgets.figure("section", t("page.ultimate-state"), content, "rc-drawing large"), beside]

    def tables(self) -> "Node":
        """The first stands beside the drawing."""
        return super().tables()[1:]

    def _handle(self, layered: Layered) -> "Node":
        x0, y0 = self.sheet["origin"]
        typed = store.get(self.path("eccentricity"))
        ex, ey = typed or self.sheet["load"]
        x, y = _within(layered, layered.to_canvas(x0, y0), layered.to_canvas(x0 + ex, y0 + ey))

        def move(event: "Any") -> None:
            if self._dragging:
                px, py = dom.svg_point(event)
                to_x, to_y = layered.from_canvas(min(max(px, 0), layered.width), min(max(py, 0), layered.height))
                self._place((to_x - x0, to_y - y0), f"drag {self._drags}")

        def grab(event: "Any") -> None:
            self._drags += 1
            self._dragging = True
            browser.capture(event)

        def release(event: "Any") -> None:
            self._dragging = False
            dom.redraw("output")

        def click(event: "Any") -> None:
            grab(event)
            move(event)
            release(event)

        def pressed(event: "Any") -> None:
            way = _ARROWS.get(event.key)
            if way:
                event.preventDefault()
                step = self._step() * (1 if event.shiftKey else 10)
                at_x, at_y = layered.from_canvas(x, y)
                from_x, from_y = store.get(self.path("eccentricity")) or (at_x - x0, at_y - y0)
                self._place((from_x + way[0] * step, from_y + way[1] * step), "arrows")

        spoken = t("page.load-point", x=quantities.show(ex, "length"), y=quantities.show(ey, "length"))
        handle = {"class": "handle", "cx": x, "cy": y, "r": 24, "tabindex": 0, "role": "button", "aria-label": spoken}
        handle.update(
            {"onpointerdown": grab, "onpointermove": move, "onpointerup": release, "onpointercancel": release}
        )
        # Chromium takes no notice of touch-action on a shape inside an SVG.
        handle.update({"onkeydown": pressed, "ontouchstart": lambda event: event.preventDefault()})
        ground = {"width": layered.width, "height": layered.height, "fill": "transparent", "onclick": click}
        # The fields follow only once the pointer rests.
        where = (
            f"e = ({quantities.typed(ex, 'length')}, {quantities.typed(ey, 'length')}) {quantities.symbol('length')}"
        )
        readout = h("text", {"class": "drag-readout", "x": 2, "y": 14}, where) if self._dragging else None
        return [h("rect", ground), h("circle", handle), readout]


def _within(layered: Layered, start: tuple[float, float], end: tuple[float, float]) -> tuple[float, float]:
    """``end``, or where the way to it leaves the canvas."""
    share = 1.0
    for begin, finish, size in zip(start, end, (layered.width, layered.height)):
        if not _EDGE <= finish <= size - _EDGE and finish != begin:
            share = min(share, (min(max(finish, _EDGE), size - _EDGE) - begin) / (finish - begin))
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
