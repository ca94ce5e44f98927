"""Lays out the page around the view that is shown, and has that view computed whenever what it depends on changes."""

import js

from app import (
    browser,
    data,
    documents,
    dom,
    drawing,
    embed,
    header,
    preferences,
    problems,
    section_forms,
    tasks,
    tools,
    views,
    widgets,
    worker,
)
from app.dom import h
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from app.dom import Node
    from app.view import View

_seen: "dict[str, Any]" = {}


def current() -> "View":
    return views.get(_seen["view"])


def start() -> None:
    store.subscribe(_follow)
    _follow()
    for name, render in (("header", header.render), ("inputs", _inputs), ("output", _output)):
        dom.mount(name, render)
    dom.mount("overlay", lambda: [widgets.overlay(), drawing.highlight(), _answer_bar()])
    dom.mount("footer", _footer)
    worker.watch(_follow_solver)
    drawing.follow_focus()
    js.document.addEventListener("keydown", _shortcut)
    if not embed.is_active():
        documents.accept_drops()


def _changed(name: str, value: "Any") -> bool:
    before = _seen.get(name)
    _seen[name] = value
    return before is not value and before != value


def _follow() -> None:
    if not views.exists(store.view):
        store.view = views.VIEWS[0][0]
    left = _seen.get("view")
    moved, opened = _changed("view", store.view), _changed("opened", store.opened)
    view = current()
    if moved or opened:
        if left:
            views.get(left).leave()
        problems.set_warnings("analysis", [])
        view.enter()
        js.document.body.classList.toggle("wide", bool(view.wide))
        for column in ("inputs", "output"):
            js.document.getElementById(column).scrollTop = 0
        js.document.getElementById("work").setAttribute("data-opened", store.opened)
    displayed = _changed("display", store.display())
    parts = [_changed(key, store.model.get(key)) for key in set(store.model) | {"section", "code"} if key != "analyses"]
    reshaped = any(parts + [displayed, opened, _changed("keys", sorted(store.model))])
    edits = [_changed("model", store.model), _changed("cases", store.cases)]
    edits.append(_changed("unfinished", problems.unfinished(view.analysis)))
    if moved or opened or displayed or any(edits):
        view.refresh()
    if reshaped:
        tasks.run(drawing.refresh)
    if _changed("look", [store.language, store.theme]):  # setting either restyles the whole page
        preferences.apply()
    if _changed("tab title", [store.model.get("title")]):
        js.document.title = " – ".join([str(each) for each in (store.model.get("title"), "rcsolver") if each])
    dom.redraw()


def _follow_solver() -> None:
    dom.redraw("output", "footer", *["header"] * _changed("update", worker.status.get("update")))


def _shortcut(event: "Any") -> None:
    if event.defaultPrevented or event.altKey or not (event.ctrlKey or event.metaKey):
        return
    key = str(event.key).lower()
    # Text that is not the model's, as in a dialog or a table, keeps the browser's own undo.
    foreign = event.target.closest("dialog, #output :is(input, textarea)")
    if key in ("z", "y") and not foreign:
        action: Any = store.redo if key == "y" or event.shiftKey else store.undo
    elif key in ("s", "o") and not embed.is_active():
        action = documents.save_file if key == "s" else documents.open_file
    else:
        return
    event.preventDefault()
    tasks.run(action)


def _inputs() -> "Node":
    view = current()
    refusal = view.refusal
    problems.set_error(*((refusal.field, refusal.message) if refusal else ()))
    problems.begin()
    if view.wide:
        return None
    if embed.is_active():
        return embed.inputs()
    own = h("div", {"key": store.view}, view.inputs())
    return [own, section_forms.render(view.section) if view.section or view.materials else None]


def _output() -> "Node":
    view = current()
    attributes = {"class": "view " + view.look(), "key": store.view, "data-view": store.view, "data-state": view.state}
    about = h("p", {"class": "about"}, h("b", t("page.view-" + store.view)), " ", t("page.about-" + store.view))
    loading = _loading()
    waiting = h("span", {"class": "waiting"}, t("page.calculating")) if view.late and not loading else None
    trouble = h("div", {"class": "trouble", "key": "trouble"}, loading or _refusal(view))
    head = h("div", {"class": "view-head", "key": "head"}, None if embed.is_active() else about, waiting, trouble)
    return [head, h("div", attributes, view.render())]


def _loading() -> "Node":
    status = worker.status
    if status["state"] == "failed":
        retry = widgets.button(t("page.try-again"), _retry, "small") if status["error"] != "unsupported" else None
        return widgets.notice([t("site." + status["error"]), retry], "error")
    if status["state"] == "ready":
        return None
    loaded, total = status.get("loaded", 0), status.get("total") or 1
    megabytes = {"loaded": f"{loaded / 1e6:.1f}", "total": f"{total / 1e6:.1f}"}
    text = t("page.downloading", **megabytes) if loaded < total else t("page.starting")
    bar = {"max": total, "value": loaded} if loaded < total else {"key": "starting"}
    return h("label", {"class": "loading"}, h("progress", bar), text)


def _retry() -> None:
    js.rcsolver.start()
    tasks.run(drawing.refresh)
    current().refresh()


def _refusal(view: "View") -> "Node":
    refusal = view.refusal
    if not refusal:
        return None
    title = problems.title(refusal.field)
    if not title:
        retry = (
            widgets.button(t("page.try-again"), _retry, "small") if refusal.code in ("download", "crashed") else None
        )
        return widgets.notice([h("span", refusal.message), retry], "error")
    return widgets.notice(
        [h("span", h("b", title, ": "), refusal.message), widgets.button(t("page.mend"), _mend, "small")], "error"
    )


def _mend() -> None:
    field = browser.quoted(current().refusal.field)  # type: ignore[union-attr]
    invalid = js.document.querySelector("#inputs [aria-invalid]")
    browser.focus("#inputs [aria-invalid]" if invalid else f"#inputs [data-name={field}] :is(input, select), #inputs")


def _answer_bar() -> "Node":
    """On a phone, keeps the answer in sight while the inputs are; on any screen, reads it out."""
    view = current()
    if view.wide or embed.is_active():
        return None
    text = view.refusal.message if view.refusal else view.summary()
    return h(
        "div",
        {"class": "answer-bar " + view.look(), "key": "answer-bar"},
        h("span", {"role": "status"}, text),
        widgets.button(t("page.to-answer"), lambda: js.window.scrollTo(0, 0), "small"),
        widgets.button(t("page.to-inputs"), lambda: js.document.getElementById("inputs").scrollIntoView(), "small"),
    )


def _footer() -> "Node":
    if embed.is_active():
        return tools.gather("status")
    offline = worker.status.get("offline", "none")
    return [
        h("span", {"class": "duty"}, f"rcsolver {data.get('page')['version']} · {t('page.responsibility')}"),
        tools.gather("status"),
        h("span", {"class": "offline " + offline}, t("site.offline-" + offline)) if offline != "none" else None,
    ]
