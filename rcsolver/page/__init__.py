"""The worker's side of the page. A job is a function in a module of this package, with JSON in and JSON out.

The page runs two workers, so that a plot being drawn never holds up the numbers. Either may be replaced at any time,
so a job keeps no state between requests.
"""

import inspect
import json
import sys
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, TypeVar, overload

from rcsolver.errors import Notice, RcsolverError
from rcsolver.messages import LANGUAGES, UNIT_SYSTEMS, Language, Message, UnitSystem

F = TypeVar("F", bound=Callable[..., Any])

SLICE_SECONDS = 0.05


@dataclass(frozen=True)
class Job:
    function: Callable[..., Any]
    heavy: bool


JOBS: dict[str, Job] = {}
PREBUILT: dict[str, Callable[[], object]] = {}

_unfinished: dict[int, tuple[Generator[object, None, object], Language, UnitSystem]] = {}
_early_listeners: list[Callable[[object], object]] = []


@overload
def job(function: F, /) -> F: ...
@overload
def job(*, heavy: bool) -> Callable[[F], F]: ...
def job(function: F | None = None, /, *, heavy: bool = False) -> F | Callable[[F], F]:
    """Offer a function to the page as ``module.function``. The request's keys are its keyword arguments.

    A generator runs in slices and can be cancelled: it yields its progress and returns its result. ``heavy`` sends the
    job to the second worker, which is the place for matplotlib, openpyxl, ezdxf and whatever takes long in one piece.
    """

    def register(function: F) -> F:
        JOBS[f"{function.__module__.rpartition('.')[2]}.{function.__name__}"] = Job(function, heavy)
        return function

    return register(function) if function else register


def prebuilt(function: F) -> F:
    """Run a function when the site is built. Its result, as ``data/<name>.json``, is there before the workers are."""
    PREBUILT[function.__name__.replace("_", "-")] = function
    return function


def send_early(value: object) -> None:
    """Give the page a part of the running job's result at once, while the job goes on with the rest."""
    for listener in _early_listeners:
        listener(value)


def import_all() -> None:
    """Fill JOBS and PREBUILT. A worker instead imports each module when one of its jobs is first asked for."""
    import pkgutil

    for module in pkgutil.iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")


def step(ticket: int, name: str, request: str, absent: str = "", early: Callable[[str], object] | None = None) -> str:
    """Start the job with this ticket, or run its next slice. The reply is a kind, a space, and JSON.

    The kinds are ``result``, ``error``, ``progress`` (call again) and ``needs``: the job imported one of the packages
    named in ``absent``, and is to be started again once that has been fetched. ``early`` is given the JSON of
    whatever the job passes to ``send_early``.
    """
    language: Language = "en"
    units: UnitSystem = "si"
    if early:
        _early_listeners.append(lambda value: early(to_json(value, language, units)))
    try:
        if ticket in _unfinished:
            outcome, language, units = _unfinished.pop(ticket)
        else:
            arguments = json.loads(request)
            language = arguments["language"] if arguments.get("language") in LANGUAGES else "en"
            units = arguments["units"] if arguments.get("units") in UNIT_SYSTEMS else "si"
            outcome = _call(name, arguments)
        if not isinstance(outcome, Generator):
            return f"result {to_json(outcome, language, units)}"
        finished, value = _run_slice(outcome)
        reply = f"{'result' if finished else 'progress'} {to_json(value, language, units)}"
        if not finished:
            _unfinished[ticket] = outcome, language, units
        return reply
    except RcsolverError as error:
        return f"error {to_json(error.as_dict(language, units))}"
    except Exception as error:
        if isinstance(error, ModuleNotFoundError) and error.name in absent.split():
            return f"needs {to_json(error.name)}"
        sys.__excepthook__(type(error), error, error.__traceback__)  # to the browser's console
        fault = RcsolverError("internal", Message("site.internal", kind=type(error).__name__))
        return f"error {to_json(fault.as_dict(language))}"
    finally:
        _early_listeners.clear()


def cancel(ticket: int) -> None:
    _unfinished.pop(ticket, None)


def to_json(value: object, language: Language = "en", units: UnitSystem = "si") -> str:
    """Messages are put into words, bytes become base64, and a number that is not finite becomes null."""

    def plain(item: Any) -> object:
        if isinstance(item, Message):
            return item.text(language, units)
        if isinstance(item, Notice | RcsolverError):
            return item.as_dict(language, units)
        if isinstance(item, bytes):
            import binascii

            return binascii.b2a_base64(item, newline=False).decode()
        if hasattr(item, "tolist"):
            return item.tolist()
        raise TypeError(f"{type(item).__name__} has no JSON form")

    options: dict[str, Any] = {"default": plain, "ensure_ascii": False, "separators": (",", ":")}
    try:
        return json.dumps(value, allow_nan=False, **options)
    except ValueError:
        return json.dumps(json.loads(json.dumps(value, **options), parse_constant=lambda _: None), **options)


def _call(name: str, arguments: dict[str, Any]) -> Any:
    if name not in JOBS:
        import_module(f"{__name__}.{name.partition('.')[0]}")
    function = JOBS[name].function
    for key in _unwanted(function):
        arguments.pop(key, None)
    return function(**arguments)


@cache
def _unwanted(function: Callable[..., Any]) -> set[str]:
    """The page sends its language and units with every request, for the errors' sake. A job need not take them."""
    parameters = inspect.signature(function).parameters
    takes_any = any(p.kind == p.VAR_KEYWORD for p in parameters.values())
    return set() if takes_any else {"language", "units"} - parameters.keys()


def _run_slice(running: Generator[object, None, object]) -> tuple[bool, object]:
    """Whether the job has finished, and its result or else its latest progress."""
    deadline = time.monotonic() + SLICE_SECONDS
    try:
        progress = next(running)
        while time.monotonic() < deadline:
            progress = next(running)
    except StopIteration as stop:
        return True, stop.value
    return False, progress
