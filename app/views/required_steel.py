"""The least steel for a set of loads. The groups to size are ticked, and the sizes found can be put in the section."""

from app import forms, model, paths, problems, section_forms, widgets
from app.analysis_view import AnalysisView
from app.dom import h
from app.grid.bound import ListGrid
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from app.dom import Node

_STRESS_KEYS = ("allowable_concrete", "allowable_steel", "modular_ratio")
_USUAL_ALLOWABLES = {"allowable_concrete": 8, "allowable_steel": 180, "modular_ratio": 15}


class Page(AnalysisView):
    analysis = "required-steel"
    job = "sheets.answer_slowly"

    def __init__(self) -> None:
        self.grid = ListGrid("loads", self.path("loads"))

    def form(self) -> "Node":
        request = store.get(self.path())
        by = request.get("by") or "strength"
        options = [(value, t("required.by-" + value)) for value in ("strength", "allowable-stress")]
        picker = widgets.choice(t("required.by"), options, by, self._choose_method, paths.name(self.path("by")))
        hidden = [key for key in _STRESS_KEYS if by == "strength" and key not in request]
        name = paths.name(self.path("loads"))
        loads = [self.grid.render(), problems.message(name, problems.claim(name, t("required.loads")))]
        rest = forms.record_form(self.record(), self.path(), ["loads", "tension_positive", "by", "groups"] + hidden)
        return [loads, self._borrow(), picker, rest, self._groups()]

    def _borrow(self) -> "Node":
        """Offers the loads of the model's load check."""
        checked, own = store.request("check"), store.get(self.path())
        if not store.positions("check") or checked.get("loads") == own.get("loads"):
            return None
        signed = paths.written(own, ("tension_positive",), checked.get("tension_positive"))
        borrowed = paths.written(signed, ("loads",), checked.get("loads"))
        return widgets.button(t("required.borrow"), lambda: store.set(self.path(), borrowed), "small")

    def _choose_method(self, by: str) -> None:
        """The allowable stresses wait on the page while the design is by strength."""
        request = store.get(self.path())
        changed = {key: value for key, value in request.items() if key not in _STRESS_KEYS}
        if by == "strength":
            store.keep("allowable-stresses", {key: request[key] for key in _STRESS_KEYS if key in request})
        else:
            changed.update(store.kept("allowable-stresses") or _USUAL_ALLOWABLES)
        store.set(self.path(), dict(changed, by=by))

    def _groups(self) -> "Node":
        entries = model.members("bars")
        plain = [
            i for i, entry in enumerate(entries) if not (entry.get("prestress") or entry.get("effective_prestress"))
        ]
        given = store.get(self.path("groups"))
        chosen = [index for index in plain if not isinstance(given, list) or index in given]

        def box(index: int) -> "Node":
            def tick(on: bool) -> None:
                now = [each for each in plain if (on if each == index else each in chosen)]
                store.set(self.path("groups"), None if now == plain else now)

            title = f"{index + 1}. {section_forms.summary(entries[index])}"
            return widgets.checkbox(title, index in chosen, tick, f"group-{index}")

        name, title = paths.name(self.path("groups")), t("required.groups")
        problem = problems.claim(name, title)
        resetter = widgets.button(t("required.all-groups"), lambda: store.set(self.path("groups"), None), "small")
        boxes = [box(index) for index in plain] if len(plain) > 1 else None
        if not (boxes or problem):
            return None
        offer = resetter if problem and given is not None else None
        return h("fieldset", h("legend", title), boxes, problems.message(name, problem), offer)

    def render(self) -> "Node":
        return [h("div", {"key": "sample"}, self.grid.sample_notice()), super().render()]

    def extra(self) -> "Node":
        if self.state != "fresh" or self.result["sized_utilisation"] is None:
            return None
        return widgets.button(t("required.use-sizes"), self._use_sizes, "primary")

    def _use_sizes(self) -> None:
        entries = list(model.members("bars"))
        for group in self.result["groups"]:
            entries[group["entry"]] = dict(
                paths.written(entries[group["entry"]], ("area",), None), size=group["callout"]
            )
        store.set(("section", "bars"), entries)
