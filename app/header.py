"""The top of the page: the model's title, the commands, the menu and the navigation."""

import js

from app import browser, documents, embed, preferences, tools, views, widgets, worker
from app.dom import h
from app.i18n import LANGUAGES, t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from app.dom import Node

_last_of_group: dict[str, str] = {}


def render() -> "Node":
    if embed.is_active():
        return [
            h("h1", {"class": "unseen"}, t("page.view-" + store.view)),
            h("div", {"class": "banners"}, tools.gather("banner")),
        ]
    other, its_name = next(language for language in LANGUAGES if language[0] != store.language)
    bar = h(
        "div",
        {"class": "bar"},
        widgets.button(t("page.skip-to-answer"), lambda: browser.focus("#output"), "skip"),
        h("h1", "rcsolver"),
        h("span", {"class": "title"}, str(store.model.get("title", ""))),
        widgets.icon_button("undo", t("page.undo"), store.undo, disabled=not store.can_undo()),
        widgets.icon_button("redo", t("page.redo"), store.redo, disabled=not store.can_redo(), id="redo"),
        widgets.button(t("page.examples"), documents.show_gallery, "quiet", id="examples"),
        widgets.button(t("page.open"), documents.open_file, "quiet roomy"),
        widgets.button(t("page.save"), documents.save_file, "quiet roomy"),
        widgets.button(its_name, lambda: _speak(other), "quiet", lang=other, id="language"),
        h(
            "button",
            {
                "type": "button",
                "id": "menu-button",
                "class": "quiet",
                "popovertarget": "menu",
                "aria-label": t("page.menu"),
            },
            widgets.icon("menu"),
            h("span", {"class": "roomy"}, t("page.menu")),
        ),
        _menu(),
    )
    return [bar, _navigation(), h("div", {"class": "banners"}, _update(), tools.gather("banner"))]


def _speak(language: str) -> None:
    documents.translate_title(language)
    preferences.choose("language", language)


def _update() -> "Node":
    if not worker.status.get("update"):
        return None
    return widgets.notice(
        [t("site.update"), widgets.button(t("page.reload"), lambda: js.rcsolver.applyUpdate(), "small")]
    )


def _menu() -> "Node":
    def item(text: str, action: "Callable[[], Any]") -> "Node":
        def chosen() -> "Any":
            js.document.getElementById("menu").hidePopover()
            return action()

        return widgets.button(text, chosen, "quiet")

    def setting(name: str) -> "Node":
        options = [(value, t(f"page.{name}-{value}")) for value in preferences.CHOICES[name]]
        return widgets.choice(
            t("page." + name), options, getattr(store, name), lambda v: preferences.choose(name, v), name
        )

    groups = [[(t("page.open-file"), documents.open_file), (t("page.save-file"), documents.save_file)]]
    groups += [items for items in tools.gather("menu") if items]
    lists = [h("div", [item(text, action) for text, action in items]) for items in groups]
    return h("div", {"id": "menu", "popover": "auto"}, lists, h("div", setting("units"), setting("theme")))


def _navigation() -> "Node":
    listed = views.VIEWS
    groups = views.groups()
    present = next(group for name, group, _ in listed if name == store.view)
    _last_of_group[present] = store.view

    def members(group: str) -> list[str]:
        return [name for name, its_group, _ in listed if its_group == group]

    def tab(text: str, name: str, current: bool, **more: "Any") -> "Node":
        more["aria-current"] = current
        return widgets.button(text, lambda: store.choose(view=name), **more)

    tabs = [tab(t("page.group-" + g), _last_of_group.get(g, members(g)[0]), g == present) for g in groups]
    pills = [
        tab(t("page.view-" + n), n, n == store.view, value=n, title=t("page.about-" + n)) for n in members(present)
    ]
    options = [
        h(
            "optgroup",
            {"label": t("page.group-" + g)},
            [h("option", {"value": n}, t("page.view-" + n)) for n in members(g)],
        )
        for g in groups
    ]
    picker = {"name": "view", "aria-label": t("page.views"), "value": store.view}
    return h(
        "nav",
        {"aria-label": t("page.views")},
        h("span", {"class": "title"}, str(store.model.get("title", ""))),
        h("div", {"class": "tabs"}, tabs),
        h("div", {"class": "pills"}, pills),
        h("select", dict(picker, onchange=lambda event: store.choose(view=event.target.value)), options),
    )
