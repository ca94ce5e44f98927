"""Describes the page as a tree of nodes, and keeps the browser's DOM in line with it.

A node is a string (always shown as text), a number, None, a list of nodes, or what ``h`` or ``raw`` returns.
"""

import io
import json

import js

from app.tasks import Timer, run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Node = Any
    Handler = Callable[[Any], Any]

_state = {"gesture": ""}
"""What the event being handled is one of many in: "typing", "moving" the pointer, or ""."""
_NO_ATTRIBUTES: "dict[str, Any]" = {}
_regions: "dict[str, _Region]" = {}
_order: list[str] = []
_due: set[str] = set()
_after: "list[Callable[[], Any]]" = []
_catching_up = Timer(150)
_awaiting_answer = Timer(40)


def h(tag: str, *content: "Any") -> "Node":
    """An element: an optional dict of attributes, then its children.

    An attribute that is None or False is left out. ``on<event>`` takes a function of the event; an async one
    starts after the event has passed, too late for ``preventDefault``. ``key`` keeps an element's identity.
    """
    if content and isinstance(content[0], dict):
        return (tag, content[0], list(content[1:]))
    return (tag, _NO_ATTRIBUTES, list(content))


def raw(markup: str, attributes: "dict[str, Any] | None" = None) -> "Node":
    """SVG, MathML or HTML that the solver made and escaped. Never pass a user's text."""
    return ("#raw", attributes or {"class": "raw"}, markup)


class _Region:
    """An element of index.html whose children come from ``render``."""

    def __init__(self, name: str, render: "Callable[[], Node]") -> None:
        self.name = name
        self.render = render
        self.handlers: list[Handler] = []
        self.shown = ""
        self.markups: dict[int, str] = {}
        """What ``raw`` nodes hold, by ``id``. Each goes to JavaScript once, and not at every redraw."""
        self.dispatch = self._dispatch

    def _dispatch(self, index: int, event: "Any", gesture: str) -> None:
        _state["gesture"] = gesture
        run(self.handlers[index], event)
        _state["gesture"] = ""
        if _catching_up.running and not gesture:
            _catch_up()  # the drag or the typing is over

    def draw(self) -> None:
        nodes: list[Any] = []
        handlers: list[Handler] = []
        markups: dict[int, str] = {}
        _flatten([self.render()], nodes, handlers, markups)
        for key, markup in markups.items():
            if key not in self.markups:
                js.rcsolverDom.hold(self.name, str(key), markup)
        self.markups = markups
        # MicroPython grows a string a few bytes at a time, so it is given the room beforehand.
        buffer = io.StringIO(len(self.shown) + 1024)  # type: ignore[arg-type]
        json.dump(nodes, buffer)
        text = buffer.getvalue()
        if text != self.shown:
            self.shown = text
            js.rcsolverDom.patch(self.name, text, self.dispatch)
        # Removing a focused element fires its blur handler, which is among the old ones.
        self.handlers = handlers


def _flatten(nodes: "Any", into: "list[Any]", handlers: "list[Handler]", markups: dict[int, str]) -> None:
    for node in nodes:
        kind = type(node)
        if kind is tuple and len(node) == 3 and type(node[1]) is dict:
            tag, attributes, content = node
            plain: dict[str, Any] = {}
            for name, value in attributes.items():
                if value is None or value is False:
                    continue
                if name.startswith("on"):
                    plain[name] = len(handlers)
                    handlers.append(value)
                else:
                    plain[name] = value if value is not True else "true" if name.startswith("aria-") else ""
            if tag == "#raw":
                markups[id(content)] = content
                into.append((tag, plain, str(id(content))))
            else:
                children: list[Any] = []
                _flatten(content, children, handlers, markups)
                into.append((tag, plain, children))
        elif kind is str:
            into.append(node)
        elif kind is int or kind is float:
            into.append(str(node))
        elif node:
            _flatten(node, into, handlers, markups)


def mount(name: str, render: "Callable[[], Node]") -> None:
    """Fill the element with the id ``name`` from ``render``, now and at each redraw."""
    _regions[name] = _Region(name, render)
    _order.append(name)
    redraw(name)


def is_moving() -> bool:
    """Whether the event being handled is a movement of the pointer, which more will follow at once."""
    return _state["gesture"] == "moving"


def redraw(*names: str) -> None:
    """Render the named regions (such as "output"), or all of them, once the present event is over."""
    if is_moving() and not names:
        # The answer's arrival redraws it, so this is for one that is slow. The forms wait until the pointer rests.
        if not _awaiting_answer.running:
            _awaiting_answer.start(lambda: redraw("output"))
        _catching_up.start(_catch_up)
        return
    if _state["gesture"] and not names:
        redraw_answer()
        return
    if not _due and _regions:
        # Not an animation frame, which a hidden tab or an iframe out of sight would never get.
        js.setTimeout(_draw, 0)
    _due.update(name for name in names or _regions if name in _regions)


def redraw_answer() -> None:
    """Render the answer now, and the rest a little later, so that the forms never hold up a drag or new figures."""
    _awaiting_answer.stop()
    redraw("output", "overlay")
    if not _catching_up.running:
        _catching_up.start(_catch_up)


def _catch_up() -> None:
    _catching_up.stop()
    redraw()


def swap(before: str, after: str) -> None:
    """Show new markup in the place of old in the answer, at once and without rendering all that is around it."""
    js.rcsolverDom.swap("output", before, after)


def after_redraw(action: "Callable[[], Any]", *names: str) -> None:
    _after.append(action)
    redraw(*names)


def _draw() -> None:
    names = [name for name in _order if name in _due]
    _due.clear()
    for name in names:
        run(_regions[name].draw)
    while _after:
        run(_after.pop(0))


def svg_point(event: "Any") -> tuple[float, float]:
    """Where the pointer is, in the coordinates of the SVG that handles ``event`` (or the first one inside)."""
    target = event.currentTarget
    svg = target.closest("svg") or target.querySelector("svg")
    point = js.DOMPoint.new(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse())
    return point.x, point.y


def mark(name: str) -> None:
    """Set the performance mark ``rcsolver:<name>``, the first time only."""
    if not js.performance.getEntriesByName("rcsolver:" + name).length:
        js.performance.mark("rcsolver:" + name)
