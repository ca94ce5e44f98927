"""The section editor: tools, the canvas, and what can be done with the selection."""

import js

from app import dom, files, model, numerals, quantities, tasks, widgets, worker
from app.dom import h
from app.editor import canvas, edits, importing, panel
from app.editor.desk import TOOLS, Desk
from app.editor.gestures import ZOOM, Gestures
from app.i18n import t
from app.store import store
from app.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_STEPS = {"us": (0.125, 0.25, 0.5, 1, 6)}
_METRIC_STEPS = (1, 5, 10, 25, 50, 100)


class Page(View):
    section = False

    def __init__(self) -> None:
        self.desk = Desk()
        self.gestures = Gestures(self.desk)
        self.typed = ["", ""]
        self._taken = importing.taken[0]
        self._observer = js.ResizeObserver.new(lambda *_: tasks.run(self._measure))

    def enter(self) -> None:
        self.desk.fits = True
        self.desk.use("select")
        self.desk.select(None)
        dom.after_redraw(self._watch)

    def leave(self) -> None:
        self._observer.disconnect()

    def _watch(self) -> None:
        element = js.document.getElementById("canvas")
        if element:
            self._observer.observe(element)

    def _measure(self) -> None:
        element, camera = js.document.getElementById("canvas"), self.desk.camera
        if (
            element
            and element.clientWidth
            and (element.clientWidth, element.clientHeight) != (camera.width, camera.height)
        ):
            camera.width, camera.height = element.clientWidth, element.clientHeight
            self.desk.fit()

    async def compute(self) -> None:
        desk, section = self.desk, store.model.get("section") or {}
        survey = await worker.call("editor.survey", "editor", model=store.model_for(None))
        desk.scene.receive(section, survey)
        if (desk.fits or self._taken != importing.taken[0]) and section == desk.scene.section:
            desk.fits, self._taken = False, importing.taken[0]
            desk.select(None)
            desk.fit()
        if "error" in survey and model.members("regions"):
            raise worker.Refusal(survey["error"])

    def inputs(self) -> "Node":
        return panel.render(self.desk, self.refusal.field if self.refusal else "")

    def summary(self) -> str:
        totals = self.desk.scene.survey.get("totals")
        if not totals or self.refusal:
            return ""
        areas = {key: quantities.show(totals[key], "area") for key in ("area", "steel")}
        ratio = numerals.figure(100 * totals["steel"] / totals["area"], 3)
        return t("editor.totals", bars=totals["bars"], ratio=ratio, **areas)

    def render(self) -> "Node":
        desk = self.desk
        surface = {"id": "canvas", "class": "tool-" + desk.tool, "tabindex": 0, "role": "application"}
        surface.update({"aria-label": t("editor.canvas"), "aria-describedby": "editor-keys"})
        surface.update(self.gestures.handlers())
        zooms = [
            _sign("+", t("editor.zoom-in"), lambda: desk.zoom(ZOOM)),
            _sign("−", t("editor.zoom-out"), lambda: desk.zoom(1 / ZOOM)),
            widgets.button(t("editor.fit"), desk.fit, "small"),
        ]
        warnings = [] if self.refusal else desk.scene.survey.get("warnings", [])
        return [
            h("div", {"class": "toolbar"}, self._tools(), self._files()),
            h(
                "div",
                {"class": "board"},
                h("div", surface, h("svg", {"aria-hidden": True}, canvas.draw(desk, self.refusal))),
                h("div", {"class": "zooms"}, zooms),
                h("div", {"class": "readout", "role": "status"}, self._readout()),
            ),
            h("div", {"class": "toolbar context"}, self._actions() if desk.tool == "select" else self._entry()),
            h("p", {"class": "hint"}, t("editor.hint-" + desk.tool)),
            h("p", {"class": "totals"}, self.summary()),
            h("div", [widgets.notice(warning["message"], "warning") for warning in warnings]),
            widgets.fold(t("editor.keyboard"), h("p", {"id": "editor-keys"}, t("editor.keys")), kind="more"),
        ]

    def _tools(self) -> "Node":
        desk = self.desk

        def tool(name: str) -> "Node":
            def use() -> None:
                desk.use(name)
                js.document.getElementById("canvas").focus(js.JSON.parse('{"preventScroll": true}'))

            pressed = {"aria-pressed": "true" if desk.tool == name else "false"}
            return widgets.button(t("editor.tool-" + name), use, **pressed)

        return h(
            "div", {"class": "tools", "role": "group", "aria-label": t("editor.tools")}, [tool(name) for name in TOOLS]
        )

    def _files(self) -> "Node":
        async def save(ending: str, job: str, mime: str) -> None:
            files.download(files.named(ending), await worker.call(job, model=store.model_for(None)), mime)

        def saver(name: str, job: str, mime: str) -> "Node":
            title = t("page.download-as", what=t("page.section"), format=name)
            details: dict[str, Any] = {"disabled": not self.summary(), "title": title, "aria-label": title}
            return widgets.button(
                [widgets.icon("download"), name], lambda: save("." + name.lower(), job, mime), **details
            )

        return h(
            "div",
            widgets.button(t("editor.import"), importing.choose),
            saver("DXF", "dxf.export", "application/dxf"),
            saver("SVG", "editor.svg", "image/svg+xml"),
        )

    def _snapping(self) -> "Node":
        desk, unit = self.desk, quantities.symbol("length")
        steps: list[Any] = [("auto", t("editor.snap-auto")), ("off", t("editor.snap-off"))]
        steps += [(step, f"{step} {unit}") for step in _STEPS.get(store.units, _METRIC_STEPS)]
        if desk.grid not in [step for step, _ in steps]:
            desk.grid = "auto"

        def choose(step: "Any") -> None:
            desk.grid = step
            dom.redraw("output")

        return h("label", {"key": "snap"}, t("editor.snap"), " ", widgets.select(steps, desk.grid, choose, name="snap"))

    def _actions(self) -> "Node":
        desk, selected = self.desk, self.desk.selected
        buttons = []
        thing = selected or ("regions", 0)
        entry = store.get(("section",) + thing[:2]) or {}
        if entry.get("shape", "polygon") != "polygon":
            buttons.append(widgets.button(t("editor.to-polygon"), lambda: desk.to_polygon(thing[1])))
        if entry.get("layout", "single") != "single":
            buttons.append(widgets.button(t("editor.split"), lambda: desk.split(thing[1])))
        if selected and edits.is_corner(selected):
            buttons.append(widgets.button(t("editor.add-corner"), desk.add_corner))
        buttons.append(widgets.button(t("editor.remove"), desk.remove, disabled=not selected))
        buttons.append(
            widgets.button(
                t("editor.clear"), desk.clear, "quiet", disabled=not (model.members("regions") or model.members("bars"))
            )
        )
        return [h("div", {"key": "actions"}, buttons), self._snapping()]

    def _entry(self) -> "Node":
        """A point can be typed as well as pointed at."""
        desk = self.desk
        values = [numerals.parse(text) for text in self.typed]

        def box(axis: int) -> "Node":
            def typed(event: "Any") -> None:
                self.typed[axis] = event.target.value
                dom.redraw("output")

            wrong = bool(self.typed[axis]) and values[axis] is None
            details = {"name": "next-" + "xy"[axis], "value": self.typed[axis], "oninput": typed, "aria-invalid": wrong}
            return h("label", h("var", "xy"[axis]), " ", h("input", dict(details, autocomplete="off")))

        def add(event: "Any") -> None:
            event.preventDefault()
            point: list[Any] = [numerals.parse(text) for text in self.typed]
            if all(value is not None and abs(value) < 1e9 for value in point):
                desk.place([quantities.from_display(value, "length") for value in point])
                if not desk.camera.shows(desk.points[-1] if desk.points else desk.scene.everything()[-1], 12):
                    desk.fit()
                first = js.document.querySelector("[name=next-x]")
                first.focus()
                first.select()
            else:
                widgets.toast(t("editor.needs-point"), "warning")

        rings = desk.tool in ("outline", "hole")
        form = h(
            "form",
            {"key": "entry", "onsubmit": add},
            box(0),
            box(1),
            h("button", {"type": "submit"}, t("editor.add-point")),
            widgets.button(t("editor.back"), desk.take_back, disabled=not desk.points) if rings else None,
            widgets.button(t("editor.finish"), desk.finish, "primary", disabled=len(desk.points) < 3)
            if rings
            else None,
        )
        return [form, self._snapping()]

    def _readout(self) -> str:
        desk, selected = self.desk, self.desk.selected
        named = panel.name_of(selected) if selected and desk.tool == "select" else ""
        points = desk.scene.points(selected) if selected and named else []
        point = desk.cursor or (points[0] if len(points) == 1 else None)
        if not point:
            return named
        x, y = [quantities.typed(value, "length") for value in point]
        return (named and named + ": ") + f"x = {x}, y = {y} " + quantities.symbol("length")


def _sign(sign: str, title: str, action: "Any") -> "Node":
    return widgets.button(sign, action, "small icon", **{"aria-label": title, "title": title})
