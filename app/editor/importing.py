"""The dialog that shows what was understood of a DXF drawing, before it replaces the section."""

from app import dom, files, model, numerals, tasks, widgets, worker
from app.dom import h, raw
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

MOST_MEGABYTES = 10
_UNITS = ("mm", "cm", "m", "in", "ft")
_ROLES = ("auto", "concrete", "bars", "tendons", "ignore")
_SIZES = ("drawn", "jis", "astm")

taken = [0]
"""Counts the drawings taken, so that the editor knows to fit its view again."""


async def choose() -> None:
    await _begin(await files.pick(".dxf", MOST_MEGABYTES))


async def dropped(file: "Any") -> None:
    await _begin(await files.read(file, MOST_MEGABYTES))


async def _begin(file: "tuple[str, str] | None") -> None:
    if file:
        session = _Import(*file)
        widgets.dialog(t("editor.import-title"), session.render, "wide importing")
        await session.read()


class _Import:
    def __init__(self, name: str, content: str) -> None:
        self.name, self.content = name, content
        self.reading: dict[str, Any] = {"layers": {}}
        self.materials: dict[str, str] = {}
        self.choices = {"sizes": "drawn", "scale": "1"}
        self.account: Any = None
        self.refusal: worker.Refusal | None = None
        self.rounds = 0
        self.busy = True

    async def read(self) -> None:
        self.busy, self.rounds = True, self.rounds + 1
        mine = self.rounds
        dom.redraw("overlay")
        scale = numerals.parse(self.choices["scale"])
        asked: dict[str, Any] = {"reading": dict(self.reading, scale=self.choices["scale"] if scale is None else scale)}
        asked.update(model=store.model_for(None), materials=self.materials, sizes=self.choices["sizes"])
        account, refusal = None, None
        try:
            account = await worker.call("dxf.preview", "dxf", content=self.content, **asked)
        except worker.Refusal as refused:
            refusal = refused
        if mine == self.rounds:
            self.account, self.refusal, self.busy = account, refusal, False
            dom.redraw("overlay")

    def setter(self, options: "dict[str, Any]", key: str) -> "Any":
        def choose(value: "Any") -> None:
            options[key] = value
            if value is None:
                del options[key]
            if options is not self.materials and key not in ("piece", "sizes", "keep_origin"):
                self.reading.pop("piece", None)
            tasks.run(self.read)

        return choose

    def take(self) -> None:
        taken[0] += 1
        widgets.close_dialog()
        store.set((), dict(store.model, **self.account["made"]))
        store.choose(view="editor")

    def render(self) -> "Node":
        account, refusal = self.account, self.refusal
        error = refusal.message if refusal else account and account.get("error")
        if refusal and refusal.field == "scale":
            error = t("editor.scale") + ": " + refusal.message
        ready = bool(account and account.get("made")) and not self.busy
        waiting = h("label", {"class": "loading"}, h("progress"), t("editor.reading", name=self.name))
        options = self._options() if account or (refusal and refusal.field != "file") or self.rounds > 1 else None
        return h(
            "div",
            {"aria-busy": self.busy},
            h("p", {"class": "hint"}, self.name) if account or refusal else waiting,
            h("div", {"key": "error"}, widgets.notice(error, "error") if error else None),
            h("div", {"class": "columns", "key": "columns"}, h("div", options), h("div", self._account())),
            h(
                "div",
                {"class": "actions", "key": "actions"},
                widgets.button(t("editor.cancel"), widgets.close_dialog),
                widgets.button(t("editor.take"), self.take, "primary", disabled=not ready),
            ),
        )

    def _options(self) -> "Node":
        reading, account = self.reading, self.account or {}
        units: list[Any] = [(None, t("editor.as-stated"))] + [(unit, unit) for unit in _UNITS]
        sizes = [(each, t("dxf.sizes-" + each)) for each in _SIZES]
        pieces: list[Any] = [(n, t("editor.nth-piece", number=n)) for n in range(1, account.get("pieces", 0) + 1)]
        scale: dict[str, Any] = {"name": "scale", "value": self.choices["scale"], "class": "number"}
        scale["onchange"] = lambda event: self.setter(self.choices, "scale")(event.target.value)
        return [
            widgets.choice(
                t("editor.units"), units, reading.get("units"), self.setter(reading, "units"), "units-drawn"
            ),
            h(
                "div",
                {"class": "field pick"},
                h("label", h("span", {"class": "name"}, t("editor.scale")), h("input", scale)),
            ),
            widgets.choice(
                t("editor.sizes"), sizes, self.choices["sizes"], self.setter(self.choices, "sizes"), "sizes"
            ),
            widgets.checkbox(
                t("editor.keep-origin"), reading.get("keep_origin", False), self.setter(reading, "keep_origin")
            ),
            widgets.choice(
                t("editor.piece"),
                [(None, t("editor.all-pieces"))] + pieces,
                reading.get("piece"),
                self.setter(reading, "piece"),
                "piece",
            )
            if len(pieces) > 1
            else None,
            self._layers(account.get("layers") or sorted(reading["layers"].items())),
        ]

    def _layers(self, layers: "list[Any]") -> "Node":
        roles = [(role, t("dxf.role-" + role)) for role in _ROLES]
        names: list[Any] = [(None, t("editor.automatic"))] + [(name, name) for name in model.material_names()]

        def row(layer: str, role: str) -> "list[Node]":
            spoken = [{"aria-label": layer + ": " + t(key)} for key in ("editor.role", "common.material")]
            material = widgets.select(names, self.materials.get(layer), self.setter(self.materials, layer), **spoken[1])
            chooser = widgets.select(roles, role, self.setter(self.reading["layers"], layer), **spoken[0])
            return [layer, chooser, material if role != "ignore" else ""]

        head = [t("editor.layer"), t("editor.role"), t("common.material")]
        return widgets.table(head, [row(*layer) for layer in layers], text_columns=3) if layers else None

    def _account(self) -> "Node":
        account = self.account
        if not account:
            return None
        omitted = [h("li", {"class": "doubtful" if doubtful else None}, text) for text, doubtful in account["left_out"]]
        return [
            raw(account["picture"], {"class": "picture"}),
            [widgets.notice(warning["message"], "warning") for warning in account["warnings"]],
            h("h3", t("dxf.understood")),
            h("ul", {"class": "understood"}, [h("li", line) for line in account["understood"]]),
            h("h3", t("dxf.omitted")),
            h("ul", {"class": "omitted"}, omitted or h("li", t("editor.nothing"))),
        ]
