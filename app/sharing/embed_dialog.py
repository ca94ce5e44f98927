"""The dialog in which a lecturer puts an embed together."""

import math

from app import dom, entry, model, numerals, paths, quantities, sharing, tasks, views, widgets, worker
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_ENDS = ("low", "high", "step")
_ABOUT_ZERO = {"force": (0, 1000, 10), "moment": (0, 100, 1), "angle": (-180, 180, 5), "length": (0, 100, 5)}
"""Sliders for values that are zero, in file units."""


def embeddable() -> list[str]:
    return [name for name, _, _ in views.VIEWS if views.analysis_of(name)]


def suggested(spec: "Any", value: float) -> "list[float]":
    """From half the value to twice it, in round steps and within the field's bounds. In displayed units."""
    unit = spec["unit"]
    if not value or unit == "angle":
        return [numerals.rounded(quantities.to_display(each, unit), 2) for each in _ABOUT_ZERO.get(unit, (0, 1, 0.05))]
    shown = quantities.to_display(value, unit)
    step = 10 ** math.floor(math.log10(abs(shown) / 15))
    step = 1 if spec["kind"] == "integer" else step * 5 if abs(shown) / step > 75 else step
    ends = sorted([0 if unit in ("force", "moment") else shown / 2, 2 * shown])
    low = max(ends[0], quantities.to_display(spec.get("least", -1e18), unit))
    high = min(ends[1], quantities.to_display(spec.get("most", 1e18), unit))
    # The present value lies on a step, so that a reader can come back to it.
    low, high = shown - math.floor((shown - low) / step) * step, shown + math.floor((high - shown) / step) * step
    return [numerals.rounded(each, 6) for each in (low, high, step)]


class Dialog:
    def __init__(self) -> None:
        self.chosen: dict[str, list[str] | None] = {}
        """By the name of its path: the slider's ends and step as typed, or None for an input without one."""
        self.flags = {"working": True, "on_click": False}
        self.made: Any = None
        self.error = ""

    async def show(self) -> None:
        if store.view not in embeddable():
            store.choose(view=embeddable()[0])
        widgets.dialog(t("share.embed-title"), self._render, "wide embedding")
        await self._make()

    async def _make(self) -> None:
        self.made, self.error, inputs = None, "", []
        dom.redraw("overlay")
        for path, title, spec in model.editable():
            name = paths.name(path)
            if name in self.chosen:
                slider = _slider(spec, self.chosen[name])
                inputs.append({"path": name, "slider": slider})
                self.error = t("share.bad-slider", name=title) if slider == [] else self.error
        if self.error:
            worker.cancel("embed")
            return
        options = dict(self.flags, inputs=inputs, units="" if store.units == "si" else store.units)
        asked = {"model": store.model_for(views.analysis_of(store.view)), "view": store.view, "options": options}
        try:
            self.made = await worker.call("share.embed", "embed", None, folder=sharing.folder(), **asked)
        except worker.Refusal as refusal:
            self.error = refusal.message
        dom.redraw("overlay")

    def _change(self, where: "Any", key: "Any", value: "Any") -> None:
        where[key] = value
        tasks.run(self._make)

    def _render(self) -> "Node":
        def choose_view(name: str) -> None:
            store.choose(view=name)
            tasks.run(self._make)

        def flag(name: str) -> "Node":
            title = t("share." + name.replace("_", "-"))
            return widgets.checkbox(title, self.flags[name], lambda on: self._change(self.flags, name, on), name)

        def anchor(title: str, address: str) -> "Node":
            return h("a", {"href": address, "target": "_blank", "rel": "noopener"}, title)

        options = [(name, t("page.view-" + name)) for name in embeddable()]
        anchors = [anchor(t("share.preview"), self.made["url"]) if self.made else None]
        anchors.append(anchor(t("share.lesson"), f"lesson/{store.language}.html"))
        inputs = h("fieldset", h("legend", t("share.inputs")), [self._input(*each) for each in model.editable()])
        return [
            h(
                "div",
                widgets.choice(t("share.view"), options, store.view, choose_view, "embed-view"),
                flag("working"),
                flag("on_click"),
                inputs,
            ),
            h(
                "div",
                sharing.copy_box(t("share.snippet"), self.made and self.made["snippet"], anchors),
                h("p", {"class": "hint"}, t("share.snippet-hint")),
                widgets.notice(self.error, "error") if self.error else None,
                sharing.cautions(),
            ),
        ]

    def _input(self, path: "Any", title: str, spec: "Any") -> "Node":
        name = paths.name(path)
        value = store.get(path)
        value = value if entry.is_number(value) else spec.get("default") or 0
        bounds = [numerals.plain(each) for each in suggested(spec, value)]

        def tick(on: bool) -> None:
            self.chosen.pop(name, None)
            if on:
                self.chosen[name] = bounds
            tasks.run(self._make)

        def end(index: int) -> "Node":
            typed: Any = self.chosen[name]
            box = {"class": "number", "value": typed[index], "name": f"{_ENDS[index]}:{name}", "autocomplete": "off"}
            box["oninput"] = lambda event: self._change(typed, index, event.target.value)
            return h("label", t("share." + _ENDS[index]), h("input", box))

        caption = [
            title,
            " ",
            widgets.symbol(spec.get("symbol", "")),
            " = ",
            h("span", {"class": "hint"}, quantities.typed(value, spec["unit"]), " ", quantities.symbol(spec["unit"])),
        ]
        details = None
        if name in self.chosen:
            sliding = self.chosen[name] is not None
            switch = widgets.checkbox(
                t("share.slider"),
                sliding,
                lambda on: self._change(self.chosen, name, bounds if on else None),
                "slider:" + name,
            )
            ends = [[end(index) for index in range(3)], quantities.symbol(spec["unit"])] if sliding else None
            details = h("div", {"class": "slider-ends", "role": "group", "aria-label": title}, switch, ends)
        return h("div", {"key": name}, widgets.checkbox(caption, name in self.chosen, tick, "offer:" + name), details)  # type: ignore[arg-type]


def _slider(spec: "Any", typed: "list[str] | None") -> "list[float] | None":
    """In file units. None for no slider, and empty if what was typed makes none."""
    if typed is None:
        return None
    low, high, step = (numerals.parse(text) for text in typed)
    if low is None or high is None or step is None or not 0 < step <= high - low:
        return []
    return [quantities.from_display(each, spec["unit"]) for each in (low, high, step)]
