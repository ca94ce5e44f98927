"""Opens the model in the page's address, and offers links and embeds. Runs before saved work is restored."""

import js

from app import documents, dom, embed, preferences, tasks, views, widgets, worker
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node

_opened: "dict[str, Any]" = {}
"""The ``model`` that the address holds, or the ``error`` that kept it from opening."""


def is_in_address() -> bool:
    return js.location.hash.startswith("#link=")


def drop_from_address() -> None:
    """Once the work has moved on from a link, a reload must not go back to it."""
    if is_in_address() and not _opened.get("waiting"):
        js.history.replaceState(None, "", js.location.pathname + js.location.search)


def _option(name: str) -> "Any":
    options = js.URLSearchParams.new(js.location.hash[1:].replace("&amp;", "&"))
    return options.get(name) if options.has(name) else None


async def start() -> None:
    js.window.addEventListener("hashchange", lambda event: tasks.run(_follow))
    if is_in_address():
        if _option("embed") == "1":
            embed.configure()
        await _open()


async def _follow() -> None:
    if embed.is_active() or _option("embed") == "1":
        js.location.reload()
    elif is_in_address():
        await _open()


def _show_progress() -> None:
    splash = js.document.getElementById("splash")
    if splash and worker.status.get("total"):
        splash.classList.add("loading")
        splash.querySelector("p").textContent = t("share.opening")
        splash.querySelector("progress").value = worker.status["loaded"] / worker.status["total"]


async def _open() -> None:
    if _option("lang") in preferences.CHOICES["language"]:
        store.choose(language=_option("lang"))
    if js.document.getElementById("splash"):
        worker.watch(_show_progress)
    _opened.update({"waiting": True, "error": None})
    try:
        link = await worker.call("share.read", "open-link", fragment=js.location.hash)
    except worker.Refusal as refusal:
        _refuse(refusal)
    else:
        _show(link)
    _opened["waiting"] = False
    dom.redraw()


def _show(link: "Any") -> None:
    if views.exists(link["view"]):
        store.load(link["model"], link["view"])
    else:
        documents.open_model(link["model"])
    kind = views.analysis_of(store.view)
    if kind and link["case"] > 1:
        store.choose(cases={kind: link["case"] - 1})
    if link["embed"]:
        from app.sharing import host

        host.start(link["embed"])


def _refuse(refusal: worker.Refusal) -> None:
    cause = refusal.message if refusal.field == "link" else refusal.with_field()
    _opened.update({"error": t("share.not-opened", cause=cause), "may_pass": refusal.code in ("download", "crashed")})
    if embed.is_active():
        from app.sharing import host

        # Another model in its place would pass for the lecturer's.
        js.document.documentElement.classList.add("unopened")
        host.tell("error", error={"code": refusal.code, "field": refusal.field, "message": refusal.message})


def banner() -> "Node":
    def dismiss() -> None:
        _opened["error"] = None
        drop_from_address()
        dom.redraw()

    if not _opened.get("error"):
        return None
    retry = widgets.button(t("page.try-again"), lambda: js.location.reload(), "small") if _opened["may_pass"] else None
    closer = None if embed.is_active() else widgets.icon_button("close", t("page.close"), dismiss)
    return widgets.notice([h("span", _opened["error"]), retry or closer], "error")


def menu() -> "list[Any]":
    async def share() -> None:
        from app.sharing import link_dialog

        await link_dialog.show()

    async def put_in_page() -> None:
        from app.sharing.embed_dialog import Dialog

        await Dialog().show()

    return [(t("share.share"), share), (t("share.embed"), put_in_page)]


def status() -> "Node":
    if not embed.is_active():
        return None
    from app.sharing import host

    return host.footer()
