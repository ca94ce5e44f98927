"""Plays the trials of Newton-Raphson and of extended bisection over the section, side by side."""

import js

from app import dom, drawing, forms, quantities, tasks, widgets, worker
from app.analysis_view import AnalysisView
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_METHODS = ("newton", "bisection")
_STARTS = ("near", "outside", "parallel", "extreme")
_STEP_MS = 700
_KEPT = ("N", "Mx", "My", "M", "plane")


class Page(AnalysisView):
    analysis = "ultimate"
    job = "solvers.compare"
    _step = 0
    _playing: object = None
    _frames: "Any" = None
    _residuals: "str | None" = None

    def enter(self) -> None:
        super().enter()
        self._step, self._frames, self._residuals = 0, None, None

    def leave(self) -> None:
        self._playing = None

    def form(self) -> "Node":
        specs = {spec["key"]: spec for spec in self.record()["fields"]}
        keys = ["eccentricity"] if store.get(self.path("eccentricity")) is not None else ["N", "angle"]
        keys += ["hold"] if store.get(self.path("hold")) not in (None, "moment") else []
        start = dict(specs["start"], default=self.sheet["start"] if self.sheet else None)
        return [[forms.field(specs[key], self.path(key)) for key in keys], forms.field(start, self.path("start"))]

    def received(self) -> None:
        self._step, self._playing = 0, None

    async def compute(self) -> None:
        await super().compute()
        self.plots_stale = True
        tasks.run(self._plot_residuals, self.sheet)
        await self._draw()

    def _answer(self) -> "Any":
        return {key: self.result[key] for key in _KEPT}

    def _room(self) -> int:
        return js.document.getElementById("output").clientWidth - 32

    async def _plot_residuals(self, sheet: "Any") -> None:
        asked = {"answer": self._answer(), "runs": sheet["runs"], "width": max(300, min(560, self._room()))}
        self._residuals = await worker.call("solvers.plot", "plots", **asked)
        self.plots_stale = sheet is not self.sheet
        dom.after_redraw(lambda: dom.mark("plot"))

    def _trials(self, method: str) -> "list[Any]":
        return self.sheet["runs"][method]["iterations"]

    def _steps(self) -> int:
        return max([len(self._trials(method)) for method in _METHODS])

    async def _draw(self) -> None:
        trials = {m: [{"plane": trial["plane"]} for trial in self._trials(m)[: self._step + 1]] for m in _METHODS}
        asked = {"model": self.asked["model"], "answer": self._answer(), "trials": trials}
        self._frames = await worker.call("solvers.draw", "state", width=max(300, min(440, self._room())), **asked)
        dom.redraw("output")

    def _show(self, step: int, playing: object = None) -> None:
        self._step = max(0, min(step, self._steps() - 1))
        self._playing = playing if self._step < self._steps() - 1 else None
        if self._playing:
            js.setTimeout(lambda: self._show(self._step + 1, playing) if self._playing is playing else None, _STEP_MS)
        tasks.run(self._draw)
        dom.redraw("output")

    def _play(self) -> None:
        if self._playing:
            self._show(self._step)
        else:
            self._show(self._step + 1 if self._step < self._steps() - 1 else 0, object())

    def figures(self) -> "Node":
        if not self._frames or self.state == "refused":
            return drawing.figure()
        plot = {"name": "residuals", "title": t("solvers.residuals"), "svg": None, "aspect": 0.55}
        self.plots = {"residuals": self._residuals} if self._residuals else {}
        return [self._controls(), [self._panel(method) for method in _METHODS], self.figure(plot)]

    def _controls(self) -> "Node":
        def starter(name: str) -> "Node":
            start = self.sheet["starts"][name]
            pressed = {"aria-pressed": str(start == self.sheet["start"]).lower()}
            # With no start of its own, the axis near the answer follows each change of the section.
            return widgets.button(
                t("solvers.start-" + name),
                lambda: store.set(self.path("start"), None if name == "near" else start),
                "small",
                **pressed,
            )

        last = self._steps() - 1
        place = t("solvers.trial", number=self._step + 1, count=last + 1)
        slider: dict[str, Any] = {"type": "range", "name": "trial", "min": 0, "max": last, "value": self._step}
        slider.update({"aria-label": t("results.trial"), "aria-valuetext": place})
        slider["oninput"] = lambda event: self._show(int(event.target.value))
        player = [
            widgets.button(t("solvers.pause" if self._playing else "solvers.play"), self._play, "primary"),
            widgets.button(t("solvers.back"), lambda: self._show(self._step - 1)),
            widgets.button(t("solvers.forward"), lambda: self._show(self._step + 1)),
            h("input", slider),
            h("span", place),
        ]
        starts = h("div", {"class": "buttons"}, h("span", t("solvers.start")), [starter(name) for name in _STARTS])
        return h("div", {"class": "controls player", "key": "player"}, starts, h("div", {"class": "buttons"}, player))

    def _panel(self, method: str) -> "Node":
        trials = self._trials(method)
        trial = trials[min(self._step, len(trials) - 1)]
        axis = trial["neutral_axis"] or {}
        facts = [
            (s, quantities.show(axis.get(key), "length")) for s, key in (("a", "x_intercept"), ("b", "y_intercept"))
        ]
        shown = [h("span", widgets.symbol(symbol), " = ", value) for symbol, value in facts]
        residual = "—" if trial["residual"] is None else f"{trial['residual']:.1e}"
        shown.append(h("span", {"data-fact": "residual"}, t("results.residual"), " ", h("b", residual)))
        end = None
        if self._step >= len(trials) - 1:
            outcome = "converged" if self.sheet["runs"][method]["converged"] else "diverged"
            end = h("span", {"class": outcome}, " ", t("solvers." + outcome, count=len(trials)))
        name = t("solvers." + method)
        parts = [
            h("h2", name, end),
            h("p", {"class": "readout"}, shown),
            widgets.figure(method, name, self._frames[method]),
        ]
        return h("div", {"class": "stack", "key": method, "data-method": method}, parts)

    async def csv(self, name: str) -> str:
        return await worker.call("solvers.csv", name=name, answer=self._answer(), runs=self.sheet["runs"])
