"""Links and embeds: the dialogs that make them, and an embed's talk with its host."""

import js

from app import views, widgets, worker
from app.dom import h
from app.i18n import t
from app.model import with_shown_analysis
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node


def folder() -> str:
    """The address of the site."""
    return js.URL.new("./", js.location.href).href


async def link(lane: str = "") -> str:
    """The address that opens the present model and view."""
    model, case = with_shown_analysis(), store.cases.get(views.analysis_of(store.view) or "", 0) + 1
    return await worker.call("share.link", lane, model=model, base=folder(), view=store.view, case=case)


def cautions() -> "Node":
    local = js.location.hostname in ("localhost", "127.0.0.1", "[::1]")
    unfinished = any(problem for _, problem in store.drafts.values())
    return [
        widgets.notice(t("share." + name), "warning")
        for name, on in (("local", local), ("unfinished", unfinished))
        if on
    ]


def copy_box(title: str, text: "str | None", *more: "Node") -> "Node":
    """Text to copy, or None while it is being made."""

    async def copy() -> None:
        done = await js.rcsolverShare.copy(js.document.querySelector("dialog textarea"))
        widgets.toast(t("share.copied" if done else "share.copy-yourself"))

    def select(event: "Any") -> None:
        event.target.select()

    box = {"readonly": True, "rows": 3, "value": text or "", "placeholder": t("share.making"), "onfocus": select}
    copier = widgets.button(t("share.copy"), copy, "primary", disabled=not text)
    return h(
        "div", {"class": "copy-box", "key": "copy"}, h("label", title, h("textarea", box)), h("div", copier, list(more))
    )
