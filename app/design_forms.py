"""The forms of the design code: its picker, the grades, the values that it supplies, and the preview of a law."""

from app import browser, data, dom, drawing, forms, model, paths, problems, tasks, widgets, worker
from app.dom import h, raw
from app.entry import is_number
from app.i18n import label, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node
    from app.paths import Path

_ORIGINS = {"jsce": "jis", "jra": "jis", "en1992-2004": "en", "aci318-19": "astm"}
_GRADED = {"code-concrete": "fck", "code-steel": "fyk"}
_TO_GRADE = {"parabola-rectangle": "code-concrete", "stress-block": "code-concrete", "elastic-plastic": "code-steel"}
_TO_LAW = {"code-concrete": ("parabola-rectangle", "fc"), "code-steel": ("elastic-plastic", "fy")}
_STRENGTH_KEYS = ("fck", "fyk", "fc", "fy", "fpu")
_HOOP_INSET = 20
"""From the centre of a main bar to the centre of the hoop round it, roughly, in mm."""

_asked: "dict[str, Any]" = {}
_answers: "dict[str, Any]" = {}


def _answer(job: str, lane: str, sent: "Any", keep: "Any") -> "Any":
    """The latest answer of a job, which is asked again whenever ``sent`` or the display changes.

    While the input is refused the last answer stays, so that its fields can be mended. A change of ``keep`` drops it.
    """
    question = [sent, store.display(), keep]

    async def ask() -> None:
        try:
            found = await worker.call(job, lane, model=sent)
        except worker.Refusal:
            return
        _answers[lane] = (keep, found)
        dom.redraw("inputs")

    if _asked.get(lane) != question:
        _asked[lane] = question
        tasks.run(ask)
    kept, found = _answers.get(lane, (None, None))
    return found if kept == keep else None


def _strength_key(material: "Any") -> "str | None":
    return next((key for key in _STRENGTH_KEYS if key in material), None)


def code_picker() -> "Node":
    spec = model.spec_of(data.describe()["model"], "code")
    options = [(None, t("page.none"))] + [(option["value"], label(option)) for option in spec["options"]]
    picker = widgets.choice(label(spec), options, store.get(("code",)), _choose_code, "code")
    return [picker, problems.message("code", problems.claim("code", label(spec)))]


def _choose_code(code: "str | None") -> None:
    """The usual laws become grades of the same strength, or the reverse. One code's overrides do not suit another."""
    before = store.model
    materials, dropped = {}, bool(before.get("code_values"))
    for name, material in before.get("materials", {}).items():
        kind, key = _TO_GRADE.get(material["type"], material["type"]), _strength_key(material)
        if kind in _GRADED and key and (code or material["type"] == kind):
            dropped = dropped or len(material) > 2
            kind, new_key = (kind, _GRADED[kind]) if code else _TO_LAW[kind]
            material = {"type": kind, new_key: material[key]}
        materials[name] = material
    edited = paths.written(paths.written(before, ("code_values",), None), ("code",), code)
    store.set((), paths.written(edited, ("materials",), materials))
    if dropped:
        widgets.toast(t("codes.values-replaced"))


def _curve_picker(name: str) -> "Node":
    spec = model.spec_of(data.describe()["materials"]["code-concrete"], "curve")
    return forms.field(dict(spec, default="stress-block"), ("materials", name, "curve"))


def _starts_as_block(path: "Path") -> bool:
    """ACI's concrete is a stress block, which gives no M-φ curve, so the way to change that stays in sight."""
    return store.get(("code",)) == "aci318-19" and store.get(path + ("type",)) == "code-concrete"


def is_graded(name: str) -> bool:
    return store.get(("materials", name, "type")) in _GRADED


def grade_picker(name: str, title: str) -> "Node":
    """Sets a material's strength from a grade: the code's own grades, or all of them where there is no code."""
    material = store.get(("materials", name))
    key, origin = _strength_key(material), _ORIGINS.get(store.get(("code",)))
    if key is None:
        return None
    use = "tendon" if key == "fpu" else "bar" if key in ("fy", "fyk") else "concrete"
    known = [each for each in data.get("grades") if each["use"] == use and origin in (None, each["origin"])]
    strengths = {each["name"]: each["strength"] for each in known}
    matching = [each["name"] for each in known if each["strength"] == material[key]]
    control = f"grade.{name}"
    # Grades may share a strength, and the one that was picked is the one to show.
    current = _asked.get(control) if _asked.get(control) in matching else matching[0] if matching else None
    options = ([] if matching else [(None, t("codes.other-grade"))]) + [(each["name"], each["name"]) for each in known]

    def choose(grade: "str | None") -> None:
        if grade:
            _asked[control] = grade
            store.set(("materials", name, key), strengths[grade])

    return widgets.choice(title, options, current, choose, control)


def preview(name: str) -> "Node":
    """The stress-strain curve of one material."""
    sent: dict[str, Any] = {key: store.model[key] for key in ("format", "code", "code_values") if key in store.model}
    sent["materials"] = {name: store.get(("materials", name))}
    svg = _answer("design.preview", f"law:{name}", sent, [store.opened, sent["materials"][name]["type"]])
    stale = " stale" if problems.lie_in(paths.name(("materials", name))) else ""
    return raw(svg or "", {"class": "law-preview" + stale, "key": "preview"})


def _groups() -> "list[Any]":
    hooped = [index for index, region in enumerate(model.members("regions")) if region.get("hoops") is not None]
    if not (store.get(("code",)) or hooped):
        return []
    kinds = [[name, store.get(("materials", name, "type"))] for name in model.material_names()]
    keep = [store.opened, store.get(("code",)), hooped, kinds]
    groups = _answer("design.supplied", "supplied", store.model_for(None), keep) or []

    def is_input(path: "Path") -> bool:
        return path[-1] == "effective_length" and _needs_length(path[:-1])

    return [dict(g, values=[each for each in g["values"] if not is_input(tuple(each["path"]))]) for g in groups]


def listed(path: "Path") -> list[str]:
    """The keys of the record at ``path`` that the list of supplied values shows, so that its own form need not."""
    values = [value for group in _groups() for value in group["values"]]
    keys = [value["path"][-1] for value in values if tuple(value["path"][:-1]) == tuple(path)]
    return keys + ["curve"] if _starts_as_block(path) else keys


def hoops_field(spec: "Any", path: "Path") -> "Any":
    """The declaration of a region's hoops, as its form should show it. New hoops go just outside the bars."""
    left, bottom, right, top = drawing.box()
    bars = model.members("bars")
    covers = [entry["cover"] for entry in bars if is_number(entry.get("cover"))]
    covers += [(min(right - left, top - bottom) - e["diameter"]) / 2 for e in bars if is_number(e.get("diameter"))]
    starter = {"size": "D16@150", "cover": max(round(min(covers or [55]) - _HOOP_INSET), 10)}
    present = store.get(path) is not None
    unused = (
        ["spiral", "ke", "fl", "eps_su"]
        if store.get(path + ("law",)) != "mander"
        else ["edition", "alpha", "beta", "Edes"]
    )
    shape = store.get(path[:-1] + ("shape",))
    unused += ["legs_x", "legs_y"] if shape not in ("rectangle", None) else []
    skip = listed(path) + [key for key in unused if not store.get(path + (key,))]
    plain = "effective_length" if _needs_length(path) else None
    fields = [dict(each, advanced=False) if each["key"] == plain else each for each in spec["fields"]]
    return dict(spec, fields=fields, advanced=not present, starter=starter, skip=skip, more=t("hoops.more"))


def _needs_length(hoops: "Path") -> bool:
    """Only a circle and a rectangle give the hoops' effective length. Elsewhere it is an input like any other."""
    return hoops[-1:] == ("hoops",) and store.get(hoops[:-1] + ("shape",)) not in ("circle", "rectangle")


def supplied() -> "Node":
    """Every value that the code and the hoops supplied, each in a field that overrides it."""
    groups = _groups()
    values = [value for group in groups for value in group["values"]]
    shown = listed(("code_values",))
    usual = ["spiral"] if store.get(("code",)) == "aci318-19" else []
    given = store.get(("code_values",)) or {}
    specs = model.spec_of(data.describe()["model"], "code_values")["fields"]
    others = [s for s in specs if s["key"] not in shown and (s["key"] in usual or s["key"] in given)]
    fields = [forms.field(spec, ("code_values", spec["key"])) for spec in others]
    fields += [_curve_picker(name) for name in model.material_names() if _starts_as_block(("materials", name))]
    if not values:
        return fields
    doubtful = len([value for value in values if value["doubtful"]])
    changed = len([value for value in values if store.get(tuple(value["path"])) is not None])
    title = [
        t("codes.supplied-count", count=len(values)),
        h("span", t("codes.changed-count", count=changed)) if changed else None,
        h("span", {"class": "doubtful"}, t("codes.doubtful-count", count=doubtful)) if doubtful else None,
    ]
    troubled = any(problems.lie_in(paths.name(tuple(value["path"]))) for value in values)
    body = [
        [
            h("h3", group["title"]),
            raw(group["svg"], {"class": "law-preview"}) if group["svg"] else None,
            [_value(value) for value in group["values"]],
        ]
        for group in groups
    ]
    remark = h("p", {"class": "hint"}, t("codes.rules-in-si")) if store.units != "si" else None
    return [fields, widgets.fold(title, remark, body, open=troubled, kind="more supplied", key="supplied")]


def _value(value: "Any") -> "Node":
    path = tuple(value["path"])
    name = paths.name(path)

    def reset() -> None:
        store.set(path, None)
        if store.get(path[:-1]) == {}:
            store.set(path[:-1], None)
        browser.focus(f"#inputs [name={browser.quoted(name)}]")

    spoken = t("codes.reset-what", what=value["title"])
    resetter = (
        widgets.button(t("codes.reset"), reset, "quiet small", title=spoken) if store.get(path) is not None else None
    )
    remark = (
        h("span", {"class": "doubtful" if value["doubtful"] else None}, value["remark"]) if value["remark"] else None
    )
    rule = h("span", value["rule"]) if value["rule"] else None
    basis = h("div", {"class": "basis"}, rule, remark, resetter) if rule or remark or resetter else None
    return h("div", {"key": name}, forms.field(value["spec"], path, value["title"]), basis)
