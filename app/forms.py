"""Forms, generated from the declared inputs. ``spec`` is a field and ``record`` a record of ``describe()``."""

from app import cards, entry, model, numerals, paths, problems, quantities, widgets
from app.dom import h
from app.i18n import label, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from app.dom import Node
    from app.paths import Path


_KIND_KEYS = ("type", "shape", "layout")


def record_form(record: "Any", path: "Path", skip: "Sequence[str]" = (), more: "Node" = None) -> "Node":
    """The fields of ``record``, with the advanced ones and ``more`` folded away."""
    specs = [spec for spec in record["fields"] if spec["key"] not in skip]
    plain = [field(spec, path + (spec["key"],)) for spec in specs if not spec["advanced"]]
    advanced = [spec for spec in specs if spec["advanced"]]
    folded = [field(spec, path + (spec["key"],)) for spec in advanced]
    troubled = any(problems.lie_in(paths.name(path + (spec["key"],))) for spec in advanced)
    given = [spec for spec in advanced if store.get(path + (spec["key"],)) not in (None, spec.get("default"))]
    title = record.get("more") or t("page.more")
    title = t("page.more-set", more=title, count=len(given)) if given else title
    fold = widgets.fold(title, folded, more, open=troubled, kind="more") if folded or more else None
    return [plain, _strays(record, path, skip), fold]


def _strays(record: "Any", path: "Path", skip: "Sequence[str]") -> "Node":
    """Keys of an opened file that the record does not have, so that the user can take them out."""
    value = store.get(path)
    known = [spec["key"] for spec in record["fields"]]
    keys = [key for key in value if key not in known and key not in skip] if isinstance(value, dict) else []

    def stray(key: str) -> "Node":
        name = paths.name(path + (key,))
        remove = widgets.button(
            t("page.remove-key", name=key), lambda: store.set(path + (key,), None), "small", name=name
        )
        return h("div", {"class": "field"}, remove, problems.message(name, problems.claim(name, key)))

    return [stray(key) for key in keys if key not in _KIND_KEYS and problems.lie_in(paths.name(path + (key,)))]


def field(spec: "Any", path: "Path", title: "str | None" = None) -> "Node":
    """One labelled input for the value at ``path``, with what is wrong with it beneath."""
    title = title or label(spec)
    kind = spec["kind"]
    if kind == "record":
        return _record(spec, path, title)
    if kind == "list" and spec["items"][0]["kind"] not in ("number", "integer", "pair"):
        return _entries(spec, path, title)
    name = paths.name(path)
    problem = problems.claim(name, title)
    control: dict[str, Any] = {"name": name, "aria-describedby": problems.identifier(name) if problem else None}
    control["aria-invalid"] = bool(problem and problem[1] == "error")
    caption = _caption(title, spec.get("symbol", ""))
    if kind == "flag":
        style, row = "flag", h("label", _flag(spec, path, control), caption)
    elif kind in ("choice", "material"):
        style, row = "pick", h("label", caption, _choice(spec, path, control))
    elif kind == "pair":
        style, row = "pair", _pair(spec, path, control, title, caption)
    elif kind == "list":
        style, row = "lines", _lines(spec, path, control, caption)
    elif kind == "text" and spec["key"] != "size":
        style, row = "pick", h("label", caption, _typed("input", spec, path, control))
    else:
        style, row = "", h("label", caption, _typed("input", spec, path, control), _unit(spec))
    return h("div", {"class": "field " + style, "key": name}, row, problems.message(name, problem))


def _caption(title: str, symbol: str) -> "Node":
    """The symbol stands by the name, and a closing remark in brackets follows in small type."""
    cut = max(title.rfind(" ("), title.rfind("（")) if title[-1:] in (")", "）") and symbol else -1
    name, remark = (title[:cut], [" ", h("small", title[cut:].strip())]) if cut > 0 else (title, None)
    return h("span", {"class": "name"}, name, "\xa0" if symbol else None, widgets.symbol(symbol), remark)


def _unit(spec: "Any") -> "Node":
    return h("span", {"class": "unit"}, quantities.symbol(spec.get("unit", "")))


def _value(spec: "Any", path: "Path") -> "Any":
    value = store.get(path)
    return spec.get("default") if value is None else value


def _typed(tag: str, spec: "Any", path: "Path", control: "dict[str, Any]", put: "Any" = None) -> "Node":
    """A box that is typed into. Its text is kept as typed, whether or not it can go into the model."""
    name = paths.name(path)
    draft = store.drafts.get(name)
    put = put or (lambda value, text: model.enter(path, value, text))

    def typed(event: "Any") -> None:
        text = event.target.value
        try:
            put(entry.value_of(spec, text, store.get(path)), text)
        except entry.Unreadable as unreadable:
            store.hold(path, text, unreadable.args[0])

    def pressed(event: "Any") -> None:
        steps = {"ArrowUp": 1, "ArrowDown": -1}.get(event.key)
        value = _value(spec, path)
        if steps and entry.is_number(value) and not event.isComposing:
            event.preventDefault()
            put(entry.stepped(spec, value, steps), None)

    attributes = dict(control, autocomplete="off", spellcheck="false", oninput=typed)
    attributes["value"] = draft[0] if draft else entry.text_of(spec, _value(spec, path))
    attributes["onblur"] = lambda event: store.settle(path)
    if not spec.get("required"):
        attributes["placeholder"] = entry.text_of(spec, spec.get("default")) or ("—" if tag == "input" else None)
    if spec["kind"] in ("number", "integer"):
        # A phone's number pad may have no minus key.
        unsigned = spec.get("above", spec.get("least", -1)) >= 0
        attributes.update({"class": "number", "inputmode": "decimal" if unsigned else None, "onkeydown": pressed})
    elif spec.get("key") == "size":
        attributes.update({"class": "number", "list": "bar-sizes"})
    return h(tag, attributes)


def _flag(spec: "Any", path: "Path", control: "dict[str, Any]") -> "Node":
    state = {"type": "checkbox", "checked": _value(spec, path) is True}
    return h("input", dict(control, onchange=lambda event: store.set(path, event.target.checked), **state))


def _choice(spec: "Any", path: "Path", control: "dict[str, Any]") -> "Node":
    value = _value(spec, path)
    if spec["kind"] == "material":
        options: list[Any] = [(name, model.material_title(name)) for name in model.material_names(spec["families"])]
    else:
        options = [(option["value"], label(option)) for option in spec["options"]]
    if not spec["required"] and spec.get("default") is None:
        options.insert(0, (None, t("page.none" if spec["kind"] == "material" else "page.automatic")))
    if value not in [option[0] for option in options]:
        options.insert(0, (value, "" if value is None else str(value)))
    return widgets.select(options, value, lambda chosen: store.set(path, chosen), **control)


def _pair(spec: "Any", path: "Path", control: "dict[str, Any]", title: str, caption: "Node") -> "Node":
    def member(index: int) -> "Node":
        own = path + (index,)
        name = paths.name(own)
        item = dict(spec["items"][index], required=spec["required"], default=(spec.get("default") or [None] * 2)[index])

        def put(value: "Any", text: "str | None") -> None:
            pair = _value(spec, path)
            other = pair[1 - index] if isinstance(pair, list) and len(pair) == 2 else 0
            whole = [other, value or 0] if index else [value or 0, other]
            store.set(path, None if value is None and not other else whole, merge=name, typed=text, field=own)

        spoken = f"{title} {item.get('symbol') or index + 1}"
        wrong = problems.claim(name, spoken)
        attributes = dict(control, name=name)
        attributes.update({"aria-label": spoken, "aria-invalid": control["aria-invalid"] or bool(wrong)})
        return [_typed("input", item, own, attributes, put), problems.message(name, wrong)]

    first, second = member(0), member(1)
    symbols = [widgets.symbol(item["symbol"]) for item in spec["items"]]
    caption = [caption, " ", symbols[0], ",\xa0", symbols[1]] if all(symbols) and not spec.get("symbol") else caption
    row = h(
        "div", {"class": "row"}, h("span", {"class": "name"}, caption), first[0], second[0], _unit(spec["items"][0])
    )
    return [row, first[1] or second[1]]


def _lines(spec: "Any", path: "Path", control: "dict[str, Any]", caption: "Node") -> "Node":
    """A list of numbers or of pairs, as text that can be pasted from a spreadsheet."""
    item = spec["items"][0]
    if item["kind"] == "pair":
        names = [(each.get("symbol", "").replace("_", ""), quantities.symbol(each["unit"])) for each in item["items"]]
        hint = t("page.one-to-a-line", pair=", ".join([f"{s} ({unit})" if unit else s for s, unit in names]))
        rows = min(8, max(3, len(store.get(path) or ()) if isinstance(store.get(path), list) else 0))
    else:
        hint, rows = f"{t('page.spaced')} {quantities.symbol(item['unit'])}", 1
    return h(
        "label", caption, h("span", {"class": "hint"}, hint), _typed("textarea", spec, path, dict(control, rows=rows))
    )


def _record(spec: "Any", path: "Path", title: str) -> "Node":
    name = paths.name(path)
    present = spec["required"] or store.get(path) is not None
    legend: Node = title
    if not spec["required"]:
        legend = widgets.checkbox(
            title, present, lambda on: store.set(path, model.blank(spec, spec.get("starter")) if on else None), name
        )
    inner = record_form(spec, path, spec.get("skip", ())) if present else None
    return h("fieldset", {"key": name}, h("legend", legend), inner, problems.message(name, problems.claim(name, title)))


def _entries(spec: "Any", path: "Path", title: str) -> "Node":
    """A list whose members are added and removed one by one. ``spec`` may bring its own way to ``add`` one."""
    item = spec["items"][0]
    members = store.get(path)
    members = members if isinstance(members, list) else []

    def member(index: int) -> "Node":
        own, numbered = path + (index,), f"{title} {index + 1}"
        inner = (
            record_form(item, own)
            if item["kind"] == "record"
            else field(dict(item, key="", required=True), own, numbered)
        )
        return cards.card(numbered, own, inner, opened=len(members) <= 3 or index == len(members) - 1)

    def add() -> None:
        fresh = members[-1] if members and item["kind"] == "record" else model.blank(item)
        store.set(path + (len(members),), fresh)

    name = paths.name(path)
    shown = cards.limited(path, len(members), member)
    full = len(members) >= spec.get("most", 1e9)
    adder = widgets.button(t("page.add", what=title), spec.get("add", add), "small", disabled=full)
    return h(
        "div", {"class": "entries", "key": name}, shown, adder, problems.message(name, problems.claim(name, title))
    )


def slider(spec: "Any", path: "Path", title: str, bounds: "Sequence[float]") -> "Node":
    """A field with a slider under it. ``bounds`` is the least value, the greatest and the step, in file units."""
    value = _value(spec, path)
    attributes: dict[str, Any] = {
        "type": "range",
        "min": bounds[0],
        "max": bounds[1],
        "step": bounds[2],
        "aria-label": title,
    }
    attributes["value"] = value if entry.is_number(value) else bounds[0]
    attributes["aria-valuetext"] = quantities.show(attributes["value"], spec["unit"])
    attributes["oninput"] = lambda event: model.enter(path, numerals.rounded(float(event.target.value)), None)
    attributes["onchange"] = lambda event: store.settle(path)
    return h("div", {"class": "slider"}, field(spec, path, title), h("input", attributes))
