"""Starts the page."""

import gc

import js

from app import data, documents, dom, frame, model, preferences, tasks, tools, widgets
from app.i18n import t
from app.store import store


def _show_fault(error: Exception) -> None:
    widgets.toast(getattr(error, "message", None) or t("page.fault"), "error")


def _shown() -> None:
    js.document.getElementById("splash").remove()
    dom.mark("form")
    js.rcsolver.start()


async def start() -> None:
    try:
        await data.load("page", "describe", "gallery", "grades", "messages-en", "messages-ja")
    except Exception:
        js.dispatchEvent(js.Event.new("rcsolver:failed"))
        return
    style = js.document.createElement("style")
    style.textContent = data.get("page")["stylesheet"]
    js.document.head.prepend(style)
    store.blank_request = model.blank_request
    store.request_keys = lambda kind: model.keys_of(data.describe()["analyses"][kind])
    store.shared_loads = model.shared_loads
    tasks.fault_listeners.append(_show_fault)
    preferences.start()
    await tools.start_all()
    if not store.model:
        documents.open_example(data.get("page")["examples"][0])
    frame.start()
    dom.after_redraw(_shown)


# MicroPython otherwise sweeps its whole heap after every 16 kB, which is at nearly each event.
gc.threshold(1 << 20)  # type: ignore[attr-defined]
tasks.run(start)
