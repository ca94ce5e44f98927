"""Language, units and theme: chosen by the browser at first, then remembered where storage allows."""

import json

import js

from app import browser
from app.store import store

KEY = "rcsolver:preferences"
CHOICES = {"language": ("en", "ja"), "units": ("si", "tf", "us"), "theme": ("auto", "light", "dark")}


def _saved() -> dict[str, str]:
    try:
        saved = json.loads(browser.stored(KEY) or "{}")
    except ValueError:
        return {}
    return {name: saved[name] for name in CHOICES if isinstance(saved, dict) and saved.get(name) in CHOICES[name]}


def start() -> None:
    spoken = [tag[:2].lower() for tag in js.navigator.languages]
    choices = {"language": next((tag for tag in spoken if tag in CHOICES["language"]), "en")}
    choices.update(_saved())
    store.choose(**choices)


def choose(name: str, value: str) -> None:
    """The user's own choice. A link that sets the language does not come this way, and is not remembered."""
    saved = _saved()
    saved[name] = value
    browser.remember(KEY, json.dumps(saved))
    store.choose(**{name: value})


def apply() -> None:
    root = js.document.documentElement
    root.lang = store.language
    root.setAttribute("data-theme", store.theme)
