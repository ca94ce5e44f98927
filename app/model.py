"""What the forms know of a model's layout, and the values with which a new part of it starts."""

from app import data, numerals, paths, resizing, views
from app.i18n import label, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from app.paths import Path

_RIVALS = (("size", "area"), ("count", "spacing"), ("prestress", "effective_prestress"))
"""A record has one of each pair: typing either clears the other."""
_SHARED_LOADS = {"N": "force", "Mx": "moment", "My": "moment", "angle": "angle", "hold": "ratio"}
"""With their units, which tell a section's Mx from a slab's."""
_KIND_KEYS = {"materials": "type", "shapes": "shape", "bars": "layout", "analyses": "type"}
_UNNAMED_KINDS = {"shapes": "polygon", "bars": "single"}
_resizing: "dict[str, Any]" = {}


def kind_of(group: str, value: "Any") -> str:
    """The type, shape or layout of a member of one of ``describe()``'s groups."""
    return value.get(_KIND_KEYS[group], _UNNAMED_KINDS.get(group, ""))


def record_of(group: str, value: "Any") -> "Any":
    return _record(group, kind_of(group, value))


def _record(group: str, kind: str) -> "Any":
    """A region holds its shape's keys and its own side by side."""
    record = data.describe()[group][kind]
    return dict(record, fields=record["fields"] + data.describe()["region"]["fields"]) if group == "shapes" else record


def keys_of(record: "Any") -> list[str]:
    return [spec["key"] for spec in record["fields"]]


def spec_of(record: "Any", key: str) -> "Any":
    return next(spec for spec in record["fields"] if spec["key"] == key)


def with_shown_analysis() -> "dict[str, Any]":
    """The model as it leaves the page: with the analysis that is shown, even if that was never edited."""
    kind = views.analysis_of(store.view)
    if not kind or store.positions(kind):
        return store.model
    return dict(store.model, analyses=store.model.get("analyses", []) + [store.request(kind)])


def shared_loads(kind: str) -> list[str]:
    fields = data.describe()["analyses"][kind]["fields"]
    return [spec["key"] for spec in fields if _SHARED_LOADS.get(spec["key"]) == spec["unit"]]


def members(key: str) -> "list[Any]":
    """The section's "regions" or "bars"."""
    return store.get(("section", key)) or []


def material_names(families: "Sequence[str]" = ("concrete", "steel")) -> list[str]:
    materials = store.model.get("materials", {})
    found = {name: record_of("materials", value)["family"] for name, value in materials.items()}
    return [name for family in families for name in sorted(found) if found[name] == family]


def material_title(name: str) -> str:
    """The names that the page gives are shown in the user's language, and the user's own as they are."""
    return t("page." + name) if name in ("concrete", "steel", "tendon") else name


def enter(path: "Path", value: "Any", typed: "str | None") -> None:
    """Put in what was typed into the field at ``path``."""
    key, parent = path[-1], store.get(path[:-1])
    rivals = [pair[1 - pair.index(key)] for pair in _RIVALS if key in pair]
    if key == "size" and value and ("@" in numerals.narrow(value) or "-" in numerals.narrow(value)[1:]):
        rivals += ["count", "spacing"]
    if value and isinstance(parent, dict) and path[0] == "section" and any(rival in parent for rival in rivals):
        kept = {name: each for name, each in parent.items() if name not in rivals}
        kept[key] = value
        store.set(path[:-1], kept, merge=paths.name(path), typed=typed, field=path)
    elif path[:-1] == ("section", "regions", 0) and key in resizing.DIMENSIONS and bars_follow():
        store.set(("section",), _resized(key, value), merge=paths.name(path), typed=typed, field=path)
    else:
        store.set(path, value, merge=paths.name(path), typed=typed)


def bars_can_follow() -> bool:
    regions = members("regions")
    placed = any("x" in entry or "start" in entry or "diameter" in entry for entry in members("bars"))
    return placed and len(regions) == 1 and kind_of("shapes", regions[0]) != "polygon"


def bars_follow() -> bool:
    return bars_can_follow() and not store.kept("bars-stay")


def _resized(key: str, value: "Any") -> "Any":
    """The section with one dimension changed. The bars move from where they were before the first digit was typed."""
    section = store.model["section"]
    if _resizing.get("key") != key or _resizing["last"] != section:
        _resizing.update({"key": key, "first": section})
    first = _resizing["first"]
    region = paths.written(first["regions"][0], (key,), value)
    _resizing["last"] = dict(
        first, regions=[region], bars=resizing.followed(first["bars"], first["regions"][0], region)
    )
    return _resizing["last"]


def blank(spec: "Any", example: "Any" = None) -> "Any":
    """A starting value for a field or a record: its required parts, from ``example`` or else from usual values."""
    kind = spec.get("kind", "record")
    if kind == "record":
        example = example or {}
        fields = [each for each in spec["fields"] if each["required"] or each["key"] == "size"]
        values = [(each["key"], blank(each, example.get(each["key"]))) for each in fields]
        return {key: value for key, value in values if value is not None}
    if kind == "material":
        names = material_names(spec["families"])
        return example if example in names else names[0] if names else None
    example = data.get("page")["starters"].get(spec.get("key")) if example is None else example
    if example is not None:
        return example
    if kind == "list":
        return [blank(spec["items"][0]) for _ in range(int(spec.get("least") or 1))]
    if kind == "pair":
        return [0, 0]
    return spec["options"][0]["value"] if kind == "choice" else None


def blank_request(kind: str) -> "dict[str, Any]":
    """A new analysis. What it requires, but for a list of loads, is taken from the gallery's first of that type.

    The steel that is required starts from the loads of the model's load check.
    """
    gallery = data.get("gallery")
    examples = [
        entry for name in sorted(gallery) for entry in gallery[name].get("analyses", []) if entry["type"] == kind
    ]
    example = {key: value for key, value in (examples[0] if examples else {}).items() if key != "loads"}
    request = dict(blank(data.describe()["analyses"][kind], example), type=kind)
    if kind == "required-steel" and store.positions("check"):
        checked = store.request("check")
        request.update({key: checked[key] for key in ("loads", "tension_positive") if key in checked})
    return request


def changed_kind(group: str, value: "Any", kind: str, starters: "dict[str, Any]") -> "dict[str, Any]":
    """``value`` as another kind of its group: the keys that both have are kept, and ``starters`` give the rest."""
    record = _record(group, kind)
    known = dict(starters)
    known.update({key: each for key, each in value.items() if key in keys_of(record)})
    changed = blank(record, known)
    changed.update({key: each for key, each in known.items() if key in keys_of(record)})
    if kind != _UNNAMED_KINDS.get(group):
        changed[_KIND_KEYS[group]] = kind
    return changed


def renamed_material(value: "Any", old: str, new: str) -> "Any":
    """``value`` with every mention of one material changed."""
    if isinstance(value, list):
        return [renamed_material(each, old, new) for each in value]
    if not isinstance(value, dict):
        return value
    naming = data.get("page")["material_keys"]
    return {
        key: new if key in naming and each == old else renamed_material(each, old, new) for key, each in value.items()
    }


def editable(every: bool = False) -> "list[tuple[Path, str, Any]]":
    """The path, the label and the declaration of each number in the model and in the analysis that is shown.

    Numbers that are left to the solver or folded away come only with ``every``.
    """
    analysis = views.analysis_of(store.view)
    parts: list[Any] = [(("request", analysis), "", data.describe()["analyses"][analysis])] if analysis else []
    regions = members("regions")
    for index, region in enumerate(regions):
        title = t("page.region", number=index + 1) if len(regions) > 1 else ""
        parts.append((("section", "regions", index), title, record_of("shapes", region)))
    for index, bars in enumerate(members("bars")):
        parts.append((("section", "bars", index), t("page.bars-numbered", number=index + 1), record_of("bars", bars)))
    for name in material_names():
        parts.append(
            (("materials", name), material_title(name), record_of("materials", store.model["materials"][name]))
        )
    return [found for path, title, record in parts for found in _numbers(path, title, record, every)]


def _numbers(path: "Path", title: str, record: "Any", every: bool) -> "list[tuple[Path, str, Any]]":
    found = []
    for spec in record["fields"]:
        own, name = path + (spec["key"],), f"{title}: {label(spec)}" if title else label(spec)
        given = store.get(own) is not None
        usual = spec.get("default") is not None and not spec["advanced"]
        if spec["kind"] in ("number", "integer") and (every or given or usual):
            found.append((own, name, spec))
        elif spec["kind"] == "record" and given:
            found += _numbers(own, name, spec, every)
    return found
