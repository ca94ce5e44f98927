"""Calls the jobs of rcsolver/page in the solver's workers, and follows how far the solver has loaded."""

import asyncio
import json

import js

from app import browser, tasks
from app.i18n import t
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

status: "dict[str, Any]" = {"state": "idle"}
"""What static/solver.js last said: ``state``, ``loaded``, ``total``, ``error``, ``plots``, ``offline``, ``update``."""


class Refusal(Exception):
    """The solver gave no answer, and said why in the user's language."""

    def __init__(self, error: "dict[str, Any]") -> None:
        super().__init__(error.get("message", ""))
        self.code: str = error.get("code", "internal")
        of_loading = self.code in ("download", "unsupported", "crashed")
        self.message: str = t("site." + self.code) if of_loading else error.get("message") or t("page.fault")
        self.field: str = error.get("field") or ""
        self.point: list[float] | None = error.get("point")

    def with_field(self) -> str:
        """For where the message cannot stand beside its field."""
        return f"{self.field}: {self.message}" if self.field else self.message


class Dropped(Exception):
    """A newer request in the same lane took this one's place, or it was cancelled. It need not be caught."""


async def call(job: str, lane: str = "", progress: "Callable[[Any], Any] | None" = None, **arguments: "Any") -> "Any":
    """The result of ``job`` ("module.function"), to which the user's language and units are passed too.

    ``progress`` is given what the job yields or sends early.
    """
    done = asyncio.Event()
    outcome: list[str] = []

    def receive(kind: str, text: str = "null") -> None:
        if kind not in ("progress", "early"):
            outcome.extend((kind, text))
            done.set()
            tasks.hurry()
        elif progress:
            tasks.run(progress, json.loads(text))

    arguments.setdefault("language", store.language)
    arguments.setdefault("units", store.units)
    js.rcsolver.send(lane, job, browser.dumps(arguments), receive)
    await done.wait()
    kind, text = outcome
    outcome.clear()  # JavaScript keeps `receive` alive, and would keep the whole reply with it
    if kind == "dropped":
        raise Dropped
    if kind == "error":
        raise Refusal(json.loads(text))
    return browser.loads(text)


def cancel(lane: str) -> None:
    js.rcsolver.cancel(lane)


def watch(listener: "Callable[[], Any]") -> None:
    def receive(text: str) -> None:
        status.clear()
        status.update(json.loads(text))
        tasks.run(listener)

    js.rcsolver.watch(receive)
