"""Between the text in a field and the value in the model. ``spec`` is a field as ``describe()`` gives it."""

import math

from app import numerals, quantities
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LONG_LIST = 16
_MOST_LONG_LISTS = 40
_long_lists: "dict[tuple[int, str], tuple[list[Any], str]]" = {}
_last_list: "dict[tuple[int, str, str], tuple[list[Any], list[str]]]" = {}


class Unreadable(Exception):
    """Its argument is the key of the message that says why."""


def is_number(value: object) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def text_of(spec: "Any", value: "Any") -> str:
    """What the field shows. A value of the wrong kind, from a faulty file, shows as it is."""
    kind = spec["kind"]
    if value is None:
        return ""
    if kind in ("number", "integer") and is_number(value):
        return quantities.typed(value, spec["unit"])
    if kind == "pair" and isinstance(value, list):
        return ", ".join([text_of(item, member) for item, member in zip(spec["items"], value)])
    if kind == "list" and isinstance(value, list):
        return _list_text(spec["items"][0], value)
    return str(value)


def _list_text(item: "Any", members: "list[Any]") -> str:
    """A long outline is put into words once and not at each redraw, and after an edit only where it has changed."""
    key = (id(members), store.units)
    if key in _long_lists:
        return _long_lists[key][1]
    before, lines = _last_list.get((len(members), item["kind"], store.units)) or ((), [])
    lines = [lines[i] if before and each is before[i] else text_of(item, each) for i, each in enumerate(members)]
    text = ("\n" if item["kind"] == "pair" else "  ").join(lines)
    if len(members) > _LONG_LIST:
        if len(_long_lists) > _MOST_LONG_LISTS:
            _long_lists.clear()
        # Holding the list keeps its id from being used again.
        _long_lists[key] = (members, text)
        if item["kind"] == "pair":
            _last_list.clear()
            _last_list[len(members), "pair", store.units] = (members, lines)
    return text


def value_of(spec: "Any", text: str, before: "Any" = None) -> "Any":
    """The value in file units; None for an optional field left empty.

    A number that still reads as it was shown keeps its value ``before``, so that editing one corner of an outline in
    inches does not round the others.
    """
    kind = spec["kind"]
    if not text.strip(" \t\r\n") or not numerals.narrow(text).strip():
        if spec.get("required"):
            raise Unreadable("page.needs-value")
        return None
    if kind == "text":
        return text
    if kind == "list":
        return _list_of(spec["items"][0], numerals.narrow(text), before)
    return _number(spec, text, _by_text(spec, [before]))


def _by_text(spec: "Any", values: "Any") -> "dict[str, Any]":
    return {text_of(spec, value): value for value in values if is_number(value)}


def _number(spec: "Any", text: str, known: "dict[str, Any]") -> float:
    if text in known:
        return known[text]
    value = numerals.parse(text)
    if value is None or abs(value) > 1e100:
        raise Unreadable("page.use-point" if "," in numerals.narrow(text) else "page.not-a-number")
    return quantities.from_display(value, spec["unit"])


def _words(text: str) -> list[str]:
    return [word.rstrip(",") for word in text.replace(";", " ").split() if word != ","]


def _list_of(item: "Any", text: str, before: "Any") -> "list[Any]":
    before = before if isinstance(before, list) else []
    if item["kind"] != "pair":
        known = _by_text(item, before)
        return [_number(item, word, known) for word in _words(text)]
    pairs = [pair for pair in before if isinstance(pair, list) and len(pair) == 2]
    columns = [(spec, _by_text(spec, [pair[i] for pair in pairs])) for i, spec in enumerate(item["items"])]
    rows = []
    for line in text.split("\n"):
        words = _words(line.strip(" \r[](),"))
        words = words[0].split(",") if len(words) == 1 else words
        if len(words) not in (0, 2):
            raise Unreadable("page.two-to-a-line")
        if words:
            rows.append([_number(spec, word, known) for word, (spec, known) in zip(words, columns)])
    return rows


def stepped(spec: "Any", value: float, steps: int) -> float:
    """``value`` moved by a round step of about its second digit, as the arrow keys do."""
    shown = quantities.to_display(value, spec["unit"])
    if spec["kind"] == "integer":
        step = 1.0
    elif spec["unit"] == "angle":
        step = 5.0
    else:
        step = 10 ** (math.floor(math.log10(abs(shown)) + 1e-9) - 1) if shown else 1.0
        step = max(step, 1.0) if spec["unit"] in ("force", "moment") else step
    return quantities.from_display(numerals.rounded(round(shown / step + steps) * step), spec["unit"])
