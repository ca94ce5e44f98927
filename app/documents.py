"""Whole models: the gallery, and opening and saving the model file."""

import json

import js

from app import browser, data, files, tasks, views, widgets, worker
from app.dom import h, raw
from app.i18n import LANGUAGES, has, t
from app.model import with_shown_analysis
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

LINE = 110
_examples: dict[int, str] = {}
"""By ``store.opened``: the name of the example that was opened."""


def open_model(model: "Any") -> None:
    """Show a model in the view of its first analysis, unless it has one for the present view."""
    kinds = [entry["type"] for entry in model.get("analyses", [])]
    fitting = [name for name in map(views.showing, kinds) if name]
    stays = not fitting or views.analysis_of(store.view) in kinds
    store.load(model, None if stays else fitting[0])


def example_title(name: str) -> str:
    return t("examples." + name) if has("examples." + name) else data.get("gallery")[name].get("title", name)


def open_example(name: str) -> None:
    _examples[store.next_opened()] = name
    store.load(dict(data.get("gallery")[name], title=example_title(name)), _example_view(name))


def has_example_title() -> bool:
    """Whether the model's title is the gallery's and not the user's."""
    key = "examples." + _examples.get(store.opened, "")
    return has(key) and store.model.get("title") in [data.get("messages-" + code)[key] for code, _ in LANGUAGES]


def translate_title(language: str) -> None:
    """An example's title follows the language. That is no edit, so it takes no step of undo."""
    if has_example_title():
        title = data.get("messages-" + language)["examples." + _examples[store.opened]]
        store.model = dict(store.model, title=title)


def _example_view(name: str) -> "str | None":
    return views.showing(data.get("gallery")[name]["analyses"][0]["type"])


async def show_gallery() -> None:
    await data.load("thumbnails")

    def pick(name: str) -> None:
        widgets.close_dialog()
        open_example(name)

    def example(name: str) -> "Node":
        view = _example_view(name)
        picture = raw(data.get("thumbnails")[name], {"class": "thumbnail", "aria-hidden": True})
        content = [picture, h("b", example_title(name)), h("span", t("page.view-" + view) if view else "")]
        return h("li", widgets.button(content, lambda: pick(name), value=name))

    def render() -> "Node":
        group_of = {view: group for view, group, _ in views.VIEWS}
        shelves = []
        for group in views.groups():
            names = [name for name in data.get("page")["examples"] if group_of.get(_example_view(name) or "") == group]
            if names:
                shelves += [h("h3", t("page.group-" + group)), h("ul", {"class": "gallery"}, map(example, names))]
        return shelves

    widgets.dialog(t("page.examples"), render, "wide")


async def open_file() -> None:
    await _open(await files.pick(".json,application/json"))


async def _open(file: "tuple[str, str] | None") -> None:
    if not file:
        return
    try:
        model = await worker.call("documents.read", content=file[1])
    except worker.Refusal as refusal:
        widgets.toast(t("page.cannot-open", name=file[0], cause=refusal.with_field()), "error")
    else:
        widgets.dismiss()
        open_model(model)


def accept_drops() -> None:
    """A model file dropped anywhere opens, unless a view took the drop for itself."""

    def over(event: "Any") -> None:
        if event.dataTransfer.types.includes("Files"):
            event.preventDefault()

    def dropped(event: "Any") -> None:
        if not event.defaultPrevented and event.dataTransfer.files.length:
            event.preventDefault()
            tasks.run(_open_dropped, event.dataTransfer.files.item(0))

    js.document.addEventListener("dragover", over)
    js.document.addEventListener("drop", dropped)


async def _open_dropped(file: "Any") -> None:
    await _open(await files.read(file))


def save_file() -> None:
    files.download(files.named(".json"), _text(with_shown_analysis(), "") + "\n", "application/json")
    if any(problem for _, problem in store.drafts.values()):
        widgets.toast(t("page.saved-without-drafts"), "warning")


def _text(value: "Any", indent: str) -> str:
    """JSON with its keys in the order of the forms, and on one line wherever that fits."""
    if not isinstance(value, (dict, list)):
        return browser.dumps(value) if isinstance(value, float) else json.dumps(value)
    if isinstance(value, dict):
        ranks = data.get("page")["key_ranks"]
        keys = sorted(value, key=lambda key: (ranks.get(key, len(ranks)), key))
        members, brackets = [(json.dumps(key) + ": ", value[key]) for key in keys], "{}"
    else:
        members, brackets = [("", member) for member in value], "[]"
    inner = indent + "  "
    texts = [key + _text(member, inner) for key, member in members]
    line = ", ".join(texts)
    if indent and "\n" not in line and len(indent) + len(line) <= LINE:
        return brackets[0] + line + brackets[1]
    return brackets[0] + "\n" + ",\n".join([inner + text for text in texts]) + "\n" + indent + brackets[1]
