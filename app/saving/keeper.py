"""Saves the work at each edit, and brings it back.

Each model that is opened becomes a record of its own once it is edited, so opening one never overwrites another.
A tab writes a record only if it still holds the edit that the tab last saw; otherwise it goes on in a new one.
Session storage says which record a tab shows, or holds the model itself while that is unedited.
"""

import js

from app import browser, documents, dom, tasks, widgets
from app.i18n import t
from app.saving import shelf
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_TAB = "rcsolver:tab"
_QUICK_MS = 20
_PAUSE_MS = 500
"""A drag, and work that takes longer than _QUICK_MS to save, are saved this often."""


class Document:
    """What this tab knows of one opened model."""

    def __init__(self, snapshot: "Any", name: "str | None" = None, edit: str = "") -> None:
        self.name = name
        self.edit = edit
        self.content = _content(snapshot)
        self.unsaved = False
        self.is_edited_here = False


def _content(snapshot: "Any") -> "Any":
    """What counts as work. Looking at another view does not, nor at an example in another language."""
    faulty = {name: draft for name, draft in snapshot["drafts"].items() if draft[1]}
    model = dict(snapshot["model"], title=None) if documents.has_example_title() else snapshot["model"]
    return model, faulty, snapshot["kept"]


class Keeper:
    def __init__(self, on_moved: "Callable[[], Any]") -> None:
        self.trouble = "blocked" if shelf.is_blocked() else ""
        """The key of the message that says why work is not saved, or ""."""
        self._on_moved = on_moved
        self._documents: dict[int, Document] = {}
        self._kept: dict[str, tuple[Any, str | None]] = {}
        """By name, the value that was last stored, and its id."""
        self._due: Any = None
        self._seen: Any = None
        self._delay = 0
        self._restoring = False

    def start(self) -> None:
        if not store.model:
            self._resume()
        store.subscribe(self._follow)
        self._follow()
        js.window.addEventListener("pagehide", lambda event: tasks.run(self.flush))
        js.document.addEventListener("visibilitychange", lambda event: tasks.run(self.flush))
        js.window.addEventListener("storage", lambda event: tasks.run(self._defend))

    @property
    def document(self) -> Document:
        return self._documents[store.opened]

    def _resume(self) -> None:
        own = js.rcsolverShare.tabStored(_TAB)
        unedited = shelf.parsed(own)
        if unedited:
            self.open(None, unedited)
            return
        latest = [(own, shelf.read(own))] if shelf.read(own) else shelf.listing()
        if latest:
            self.open(*latest[0])

    def open(self, name: "str | None", record: "Any") -> None:
        self.flush()
        kept = {key: (shelf.read_kept(its_id), its_id) for key, its_id in record["kept"].items()}
        self._kept = {key: pair for key, pair in kept.items() if pair[0] is not None}
        self._restoring = True
        store.restore(dict(record["work"], kept={key: pair[0] for key, pair in self._kept.items()}))
        self._restoring = False
        self._documents[store.opened] = Document(store.snapshot(), name, record.get("edit", ""))
        self._follow()

    def _follow(self) -> None:
        if self._restoring or not store.model:
            return
        snapshot = store.snapshot()
        if store.opened not in self._documents:
            self._documents[store.opened] = Document(snapshot)
        document = self.document
        if self._due and self._due[0] is not document:
            self.flush()
        edited = _content(snapshot) != document.content
        if edited or (self._seen and self._seen[0] is not document):
            self._on_moved()
        document.content, document.unsaved = _content(snapshot), document.unsaved or edited
        if self._seen != (document, snapshot):
            if not self._due:
                js.setTimeout(lambda: tasks.run(self.flush), _PAUSE_MS if dom.is_moving() else self._delay)
            self._due = self._seen = (document, snapshot)

    def keep(self) -> None:
        """Put the open model in the list, though it has not been edited."""
        self.document.unsaved = True
        self._due = (self.document, store.snapshot())
        self.flush()

    def forget(self, name: str) -> None:
        self.flush()
        shelf.remove(name)
        for document in self._documents.values():
            if document.name == name:
                document.name = None
        self._kept = {key: pair for key, pair in self._kept.items() if pair[1]}
        self.document.unsaved = self.document.unsaved or (self.trouble != "" and self.document.name is not None)
        self._due = (self.document, store.snapshot())
        self.flush()

    def flush(self) -> None:
        if not self._due:
            return
        (document, snapshot), self._due = self._due, None
        began, before = js.performance.now(), (self.trouble, document.name)
        record = self._save(document, snapshot)
        js.rcsolverShare.tabRemember(_TAB, document.name or browser.dumps(record))
        self._delay = _PAUSE_MS if js.performance.now() - began > _QUICK_MS else 0
        if before != (self.trouble, document.name):
            dom.redraw()

    def _save(self, document: Document, snapshot: "Any") -> "Any":
        stored = shelf.read(document.name)
        is_mine = bool(stored) and stored.get("edit") == document.edit
        work = {key: value for key, value in snapshot.items() if key != "kept"}
        if not document.unsaved:
            if is_mine and document.name:
                shelf.write(document.name, dict(stored, work=work))
            kept = {key: pair[1] for key, pair in self._kept.items() if pair[1] and key in snapshot["kept"]}
            return {"format": shelf.FORMAT, "saved": "", "work": work, "kept": kept}
        name = document.name if is_mine and document.name else shelf.new_id()
        earlier = stored["kept"] if is_mine else {}
        kept = self._store_kept(snapshot["kept"], earlier)
        record = {
            "format": shelf.FORMAT,
            "saved": js.Date.new().toISOString(),
            "edit": shelf.new_id(),
            "work": work,
            "kept": kept,
        }
        if shelf.write(name, record):
            if stored and not is_mine:
                widgets.toast(t("share.forked"))
            document.name, document.edit, document.is_edited_here = name, record["edit"], True
            document.unsaved = False
            self.trouble = "" if all(self._kept[key][1] for key in snapshot["kept"]) else "table-unsaved"
            shelf.release([each for each in earlier.values() if each not in kept.values()])
        else:
            self.trouble = "blocked" if shelf.is_blocked() else "full"
            shelf.release([each for each in kept.values() if each not in earlier.values()])
        return record

    def _store_kept(self, values: "Any", earlier: "Any") -> "dict[str, str]":
        """The id of each value. One for which there is no room keeps its earlier version."""
        ids = {}
        for key, value in values.items():
            last, its_id = self._kept.get(key, (None, None))
            if last is not value or (its_id and not shelf.has_kept(its_id)):
                its_id = shelf.write_kept(value)
                self._kept[key] = (value, its_id)
            if its_id or key in earlier:
                ids[key] = its_id or earlier[key]
        return ids

    def _defend(self) -> None:
        """Another tab has written. If that replaced this tab's last edit, keep the edit as a model of its own."""
        document = self.document
        stored = shelf.read(document.name)
        if stored and document.is_edited_here and stored.get("edit") != document.edit:
            self.keep()
        dom.redraw("overlay")
