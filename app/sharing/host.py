"""An embed: what its link asks for, and its messages to and from the page around it. See docs/guide/embedding.md."""

import json

import js

from app import browser, documents, dom, embed, model, paths, preferences, sharing, tasks, view, views, widgets, worker
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_given: "dict[str, Any]" = {}
"""The link's ``options``, the ``model`` that it or the host last gave, and a ``link`` to what is shown."""


def tell(kind: str, **content: "Any") -> None:
    js.rcsolverShare.tellHost(browser.dumps(dict(content, type="rcsolver:" + kind)))


def start(options: "Any") -> None:
    """Call with the link's model in the store."""
    _given["options"] = options
    store.choose(units=options["units"] if options["units"] in preferences.CHOICES["units"] else "si")
    _configure()
    view.on_result(_report)
    js.rcsolverShare.listenToHost(lambda text: tasks.run(_receive, json.loads(text)))
    js.rcsolverShare.reportHeight()
    tell("ready", model=store.model, view=store.view)


def _configure() -> None:
    options, _given["model"] = _given["options"], store.model
    known = {paths.name(path): path for path, _, _ in model.editable(every=True)}
    inputs = [dict(each, path=known[each["path"]]) for each in options["inputs"] if each["path"] in known]
    embed.configure(inputs, options["working"])


async def _receive(message: "Any") -> None:
    name = message.get("view")
    try:
        if name is not None and not (isinstance(name, str) and views.analysis_of(name)):
            raise worker.Refusal({"code": "invalid-input", "field": "view", "message": t("share.no-view", name=name)})
        given = await worker.call("share.accept", "host", model=message.get("model"))
    except worker.Refusal as refusal:
        tell("error", error={"code": refusal.code, "field": refusal.field, "message": refusal.message})
        return
    if name:
        store.load(given, name)
    else:
        documents.open_model(given)
    _configure()


async def _report(result: "Any") -> None:
    shown = store.model_for(views.analysis_of(store.view))
    if "error" in result:
        tell("error", error=result["error"], model=shown)
    else:
        tell("result", result=result, model=shown, view=store.view)
    try:
        _given["link"] = await sharing.link("link")
    except worker.Refusal:
        _given["link"] = None
    dom.redraw("footer")


def footer() -> "Node":
    if not _given:
        return None
    changed = store.model != _given["model"] or bool(store.drafts)
    reset = widgets.button(t("share.reset"), lambda: store.load(_given["model"]), "small", disabled=not changed)
    address = {
        "href": _given.get("link") or sharing.folder(),
        "target": "_blank",
        "rel": "noopener",
        "class": "open-whole",
    }
    return [reset if _given["options"]["inputs"] else None, h("a", address, t("share.open-whole"))]
