"""The column of inputs: the selected part's form, and the table of its coordinates."""

from app import data, forms, model, paths, problems, quantities, section_forms, tasks, widgets
from app.dom import h, raw
from app.editor import edits
from app.editor.scene import thing_of
from app.i18n import label, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from app.dom import Node
    from app.editor.desk import Desk
    from app.paths import Path

PAGE = 12
"""A table shows so many rows, around the selected one."""
_MOST_LISTED = 60


def name_of(thing: "Path") -> str:
    if thing[0] == "bars":
        entry = model.members("bars")[thing[1]]
        kind = t("page.tendon" if section_forms.is_tendon(entry) else "editor.tool-bar")
        layout = " · " + label(model.record_of("bars", entry)) if model.kind_of("bars", entry) != "single" else ""
        return f"{kind} {thing[1] + 1}{layout}"
    names = [t("page.region", number=thing[1] + 1)]
    if thing[2:3] == ("holes",):
        names.append(t("editor.hole", number=thing[3] + 1))
    if edits.is_corner(thing):
        names.append(t("editor.corner", number=thing[-1] + 1))
    return " · ".join(names)


def _part(desk: "Desk") -> "Path | None":
    """The region, hole or bar entry whose form is shown. Unfinished text keeps its own form open."""
    scene, unfinished = desk.scene, problems.unfinished(None)
    typed = thing_of(unfinished[0]) if unfinished else ()
    for thing in (typed, desk.selected, ("regions", 0), ("bars", 0)):
        if thing and len(thing) > 1 and scene.exists(thing[:2]):
            return thing[:4] if thing[2:3] == ("holes",) and scene.exists(thing[:4]) else thing[:2]
    return None


def _elsewhere(desk: "Desk", field: str, part: "Path") -> "Node":
    """The message of a fault in another part than the one shown, and the way to it."""
    faulty = thing_of(field)[:2]
    if len(faulty) < 2 or faulty == part[:2] or not desk.scene.exists(faulty):
        return None
    name = paths.name(("section",) + faulty)
    go = widgets.button(t("editor.select-fault", what=name_of(faulty)), lambda: desk.select(faulty, True), "small")
    return h("div", {"key": "elsewhere"}, problems.message(name, problems.claim(name, name_of(faulty))), go)


def render(desk: "Desk", fault: str) -> "Node":
    """``fault`` is the field that the solver refused, or empty."""
    part = _part(desk)
    if part is None:
        return widgets.group(t("editor.part"), h("p", {"class": "hint"}, t("editor.nothing-yet")))
    parts: list[Path] = []
    for index in range(len(model.members("regions"))):
        holes = range(len(desk.scene.rings(index)[1:]))
        parts += [("regions", index)] + [("regions", index, "holes", hole) for hole in holes]
    parts += [("bars", index) for index in range(min(len(model.members("bars")), _MOST_LISTED))]
    options = [(paths.name(each), name_of(each)) for each in parts + ([] if part in parts else [part])]
    picker = widgets.choice(
        t("editor.part"), options, paths.name(part), lambda name: desk.select(thing_of("section." + name), True), "part"
    )
    body = _bars(desk, part) if part[0] == "bars" else _region(desk, part)
    field = paths.name(("section",) + part[:2])
    problem = problems.message(field, problems.claim(field, name_of(part)))
    other = _elsewhere(desk, fault, part)
    sizes = raw(data.get("page")["sizes"])
    return widgets.group(t("editor.selection"), picker, h("div", {"key": part[0]}, body), problem, other, sizes)


def _region(desk: "Desk", part: "Path") -> "Node":
    path = ("section",) + part[:2]
    record = model.record_of("shapes", store.get(path))
    if "outline" not in store.get(path):
        return [h("p", {"class": "hint"}, label(record)), forms.record_form(record, path)]
    ring, listed = edits.ring_of(part), model.spec_of(record, "outline")
    corner = dict(listed["items"][0], required=True)

    def row(index: int) -> "Node":
        thing, title = ring + (index,), t("editor.corner", number=index + 1)
        adder = _small("+", t("editor.add-after", what=title), lambda: desk.add_corner(thing))
        remover = _small("×", t("editor.remove-what", what=title), lambda: desk.remove(thing))
        return _row(desk, thing, index, forms.field(corner, ("section",) + thing, title), adder, remover)

    selected = desk.selected
    here = selected[-1] if selected and edits.is_corner(selected) and selected[:-1] == ring else 0
    table = _table(len(desk.scene.ring(part)), here, row, lambda index: desk.select(ring + (index,), True))
    text = forms.field(listed, ("section",) + ring, t("editor.corners"))
    pasting = widgets.fold(t("editor.paste"), text, open=not desk.scene.ring(part), kind="more")
    return [table, pasting, forms.record_form(record, path, skip=("outline", "holes"))]


def _bars(desk: "Desk", part: "Path") -> "Node":
    path, entries = ("section",) + part, model.members("bars")
    entry = store.get(path)
    record = model.record_of("bars", entry)
    shown = ("prestress", "effective_prestress", "external") if section_forms.is_tendon(entry) else ()
    fields = [dict(spec, advanced=False) if spec["key"] in shown else spec for spec in record["fields"]]
    form = h("div", {"key": paths.name(part)}, forms.record_form({"fields": fields}, path, skip=("x", "y")))
    if model.kind_of("bars", entry) != "single":
        return form
    others = desk.unlike(part[1])
    copier = widgets.button(t("editor.copy-values", count=len(others)), lambda: desk.copy_values(part[1]), "small")
    singles = [index for index, each in enumerate(entries) if each.get("layout", "single") == "single"]

    def row(position: int) -> "Node":
        thing = ("bars", singles[position])
        title = name_of(thing)
        cells = [forms.field(model.spec_of(record, key), ("section",) + thing + (key,), title) for key in ("x", "y")]
        remover = _small("×", t("editor.remove-what", what=title), lambda: desk.remove(thing))
        return _row(desk, thing, thing[1], cells, remover)

    # The table comes first and outlives the form, so that it keeps its place and the focus as its rows are selected.
    table = _table(len(singles), singles.index(part[1]), row, lambda at: desk.select(("bars", singles[at]), True))
    return [table, form, h("div", {"class": "adders", "key": "copier"}, copier if others else None)]


def _small(sign: str, title: str, action: "Callable[[], Any]") -> "Node":
    return widgets.button(sign, action, "quiet icon", **{"aria-label": title, "title": title})


def _row(desk: "Desk", thing: "Path", index: int, *cells: "Node") -> "Node":
    def entered(event: "Any") -> None:
        if event.target.localName == "input" and thing != desk.selected:
            tasks.run(desk.select, thing, True)

    attributes = {"class": "place chosen" if thing == desk.selected else "place", "key": index, "onfocusin": entered}
    return h("div", attributes, h("span", {"aria-hidden": True}, index + 1), list(cells))


def _table(count: int, here: int, row: "Callable[[int], Node]", go: "Callable[[int], Any]") -> "Node":
    first = here - here % PAGE
    last = min(count, first + PAGE)
    unit = quantities.symbol("length")
    heads = [h("span", h("var", axis), f" ({unit})") for axis in "xy"]
    pager = [
        widgets.button(t("editor.earlier"), lambda: go(first - PAGE), "small", disabled=not first),
        t("editor.rows", first=first + 1, last=last, count=count),
        widgets.button(t("editor.later"), lambda: go(last), "small", disabled=last == count),
    ]
    return h(
        "div",
        {"class": "places", "key": "places", "role": "group", "aria-label": t("editor.coordinates")},
        h("div", {"class": "place heads", "aria-hidden": True, "key": "heads"}, h("span"), heads),
        [row(index) for index in range(first, last)],
        h("div", {"class": "pager", "key": "pager"}, pager) if count > PAGE else None,
    )
