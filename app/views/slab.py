"""A slab with a skew mesh: one element, and a table of plate results."""

from app import forms, numerals, paths, problems, widgets
from app.analysis_view import AnalysisView
from app.dom import h
from app.grid import ListGrid
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_PRINCIPAL, _COMPONENTS = ("alpha", "ratio", "M1"), ("Mx", "My", "Mxy")
_WAYS = (("principal", _PRINCIPAL), ("components", _COMPONENTS), ("table", ()))
"""The ways to give the element's moments, each with its keys."""


class Page(AnalysisView):
    analysis = "slab"
    section = False

    def __init__(self) -> None:
        self._grid = ListGrid("plates", self.path("loads"))
        self._chosen = (-1, "")
        """For one opened model, the way last seen: it is kept while all its fields are empty."""

    def _way(self) -> str:
        request = store.request("slab")
        given = [way for way, keys in _WAYS if any(request.get(key) is not None for key in keys)]
        if given or self._chosen[0] != store.opened:
            self._remember(given[0] if given else "table" if request.get("loads") else "principal")
        return self._chosen[1]

    def _remember(self, way: str) -> None:
        self._chosen = (store.opened, way)

    def form(self) -> "Node":
        way, specs = self._way(), {spec["key"]: spec for spec in self.record()["fields"]}
        options = [(name, t("slab.as-" + name)) for name, _ in _WAYS]
        # A file that mixes the ways shows every key that it has, so that the user can put it right.
        keys = [key for key in _PRINCIPAL + _COMPONENTS if key in dict(_WAYS)[way] or self._has(key)]
        moments = [forms.field(dict(specs[key], default=None if key == "M1" else 0), self.path(key)) for key in keys]
        placed = _PRINCIPAL + _COMPONENTS + ("method", "bottom", "top", "loads")
        return [
            widgets.choice(t("slab.given-as"), options, way, self._give_as, "slab-way"),
            moments,
            forms.field(specs["method"], self.path("method")),
            forms.field(specs["bottom"], self.path("bottom")),
            self._top(specs["top"]),
            forms.record_form(self.record(), self.path(), placed),
        ]

    def _has(self, key: str) -> bool:
        return store.get(self.path(key)) is not None

    def _top(self, spec: "Any") -> "Node":
        """A new top mesh starts as the bottom one."""
        path = self.path("top")
        name, title = paths.name(path), t("slab.top")

        def switch(on: bool) -> None:
            store.set(path, store.get(self.path("bottom")) if on else None)

        legend = h("legend", widgets.checkbox(title, self._has("top"), switch, name))
        fields = forms.record_form(spec, path) if self._has("top") else None
        return h("fieldset", {"key": name}, legend, fields, problems.message(name, problems.claim(name, title)))

    def _give_as(self, way: str) -> None:
        """Carry the moments over. With none applied, the components are those at ultimate."""
        result = self.result if self.state == "fresh" and self.result and self.result["M1"] is not None else None
        values: dict[str, float] = {}
        if result:
            share = result["utilisation"] or 1
            values = {key: result[key] * (1 if key in ("alpha", "ratio") else share) for key in dict(_WAYS)[way]}
        for key in _PRINCIPAL + _COMPONENTS:
            store.set(self.path(key), numerals.rounded(values[key], 5) if key in values else None, merge=("way", way))
        self._remember(way)

    def render(self) -> "Node":
        return super().render() if self.sheet else h("div", {"class": "extra", "key": "extra"}, self.extra())

    def extra(self) -> "Node":
        name = paths.name(self.path("loads"))
        wanted = self._way() == "table" or bool(store.get(self.path("loads"))) or problems.lie_in(name)
        hint = h("p", {"class": "about"}, t("slab.loads-hint"))
        return widgets.fold(t("slab.loads-input"), hint, self._grid.render(), open=wanted, key="plates")
