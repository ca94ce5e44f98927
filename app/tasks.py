"""Runs the page's actions, now or later, so that a fault in one is reported and stops nothing else."""

import asyncio
import io
import sys

import js

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

fault_listeners: "list[Callable[[Exception], Any]]" = []


def run(function: "Callable[..., Any]", *arguments: "Any") -> None:
    """Call a plain or async function. What it raises is worded for the user; a traceback goes only to the console."""
    try:
        outcome = function(*arguments)
    except Exception as error:
        report(error)
    else:
        if type(outcome).__name__ == "generator":
            asyncio.create_task(guarded(outcome))  # noqa: RUF006
            hurry()


def hurry() -> None:
    """Run the tasks that are ready as soon as this event is over. asyncio's own timer would wait for a redraw."""
    js.queueMicrotask(asyncio.core._run_iter)  # type: ignore[attr-defined]


async def guarded(coroutine: "Any") -> None:
    try:
        await coroutine
    except Exception as error:
        report(error)


def report(error: Exception) -> None:
    kind = type(error).__name__
    if kind == "Dropped":
        return
    if kind != "Refusal":
        log(error)
    for listener in fault_listeners:
        listener(error)


def log(error: Exception) -> None:
    """Put the traceback in the browser's console, as an uncaught error."""
    trace = io.StringIO()
    sys.print_exception(error, trace)  # type: ignore[attr-defined]
    js.reportError(js.Error.new(trace.getvalue()))


class Timer:
    """Calls an action ``milliseconds`` after it was last started."""

    def __init__(self, milliseconds: int) -> None:
        self._milliseconds = milliseconds
        self._action: Callable[[], Any] | None = None
        self._handle = 0
        self._fire = self._expire  # one object, for which JavaScript makes one proxy

    @property
    def running(self) -> bool:
        return self._action is not None

    def start(self, action: "Callable[[], Any]") -> None:
        self.stop()
        self._action, self._handle = action, js.setTimeout(self._fire, self._milliseconds)

    def stop(self) -> None:
        if self._action:
            js.clearTimeout(self._handle)
        self._action = None

    def _expire(self) -> None:
        action, self._action = self._action, None
        if action:
            run(action)
