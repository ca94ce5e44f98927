"""Draws the desk. Shapes are drawn in mm under one transform; whatever keeps its size on the screen, in pixels."""

import math

from app import model, numerals, quantities
from app.dom import h, raw
from app.editor import edits, pointing
from app.editor.scene import distance, edges, thing_of
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from app.dom import Node
    from app.editor.camera import Camera
    from app.editor.desk import Desk
    from app.editor.scene import Scene
    from app.paths import Path
    from app.worker import Refusal

    Point = Sequence[float]

_MOST_LABELLED_SIDES = 40
_MOST_FAULTS = 200
_ROOM_FOR_LABEL = 44


def draw(desk: "Desk", refusal: "Refusal | None") -> "Node":
    scene, camera = desk.scene, desk.camera
    shapes = [_regions(scene), _bars(scene), _outlined(scene, desk.selected, "selected")]
    marks = [_lengths(scene, camera), _centroid(desk, refusal)]
    if refusal:
        faulty = thing_of(refusal.field)
        faulty = faulty[:4] if faulty[2:3] == ("holes",) and len(faulty) > 3 else faulty[:2]
        shapes.append(_outlined(scene, faulty if len(faulty) > 1 and scene.exists(faulty) else None, "invalid"))
        places = scene.survey["outside"] or ([refusal.point] if refusal.point else [])
        marks += [_dot("fault", camera, places[i], 13) for i in range(0, len(places), 1 + len(places) // _MOST_FAULTS)]
    return [
        _grid(camera),
        h("g", {"key": "shapes", "transform": camera.transform()}, shapes),
        h("g", {"key": "marks"}, marks),
        h("g", {"key": "handles"}, _handles(desk) if desk.tool == "select" else None),
        h("g", {"key": "sketch"}, _sketch(desk)),
    ]


def _ring(scene: "Scene", name: "Any", ring: "list[Any]") -> str:
    return "M" + " ".join(scene.each(("ring", name), ring, lambda index: "{:.3f} {:.3f}".format(*ring[index]))) + "Z"


def _circles(points: "Sequence[Point]", radius: float) -> str:
    arcs = f"a{radius:.2f} {radius:.2f} 0 1 0 {2 * radius:.2f} 0a{radius:.2f} {radius:.2f} 0 1 0 {-2 * radius:.2f} 0"
    return "".join([f"M{x - radius:.2f} {y:.2f}{arcs}" for x, y in points])


def _line(camera: "Camera", points: "Sequence[Point]") -> str:
    return "M" + " ".join(["{:.1f} {:.1f}".format(*camera.pixel(point)) for point in points])


def _dot(kind: str, camera: "Camera", point: "Point", radius: float) -> "Node":
    x, y = camera.pixel(point)
    return h("circle", {"class": kind, "cx": round(x, 1), "cy": round(y, 1), "r": radius})


def _path(kind: str, data: str) -> str:
    """Paths that may be long are passed as markup, which crosses to the browser only when it changes."""
    return '<path class="' + kind + '" d="' + data + '"/>'


def _regions(scene: "Scene") -> "Node":
    steels = model.material_names(("steel",))

    def region(index: int) -> "Node":
        rings = scene.rings(index)

        def path() -> str:
            return _path("region", "".join([_ring(scene, (index, k), ring) for k, ring in enumerate(rings)]))

        markup = scene.once(("path", index), rings, path)
        return raw(markup, {"class": "steel" if scene.members("regions")[index].get("material") in steels else "solid"})

    return [region(index) for index in range(len(scene.members("regions")))]


def _bars(scene: "Scene") -> "Node":
    bars, tendons = scene.bars(), scene.tendons()
    drawn = scene.each("circles", bars, lambda index: _circles(*bars[index]))

    def path(kind: str) -> str:
        return _path(kind, "".join([each for each, tendon in zip(drawn, tendons) if tendon == (kind == "tendon")]))

    return raw(scene.once("bar paths", drawn, lambda: path("bar") + path("tendon"), tendons), {"key": "bars"})


def _outlined(scene: "Scene", thing: "Path | None", kind: str) -> "Node":
    if not thing or edits.is_corner(thing):
        return None
    if thing[0] == "bars":
        bars = scene.bars()[thing[1]]
        return raw(scene.once(kind, bars, lambda: _path(kind + " bars", _circles(*bars))), {"key": kind})
    ring = scene.ring(thing)
    return raw(scene.once(kind, ring, lambda: _path(kind, _ring(scene, kind, ring))), {"key": kind}) if ring else None


def _grid(camera: "Camera") -> "Node":
    step = camera.step(50, quantities.from_display(1, "length"), (1, 2, 5, 10))
    (left, top), (right, bottom) = camera.point((0, 0)), camera.point((camera.width, camera.height))
    lines: list[str] = []
    axes: list[str] = []
    labels = []
    for count in range(math.ceil(left / step), math.floor(right / step) + 1):
        x = round(camera.pixel((count * step, 0))[0]) + 0.5
        (lines if count else axes).append(f"M{x} 0V{camera.height}")
        if 30 < x < camera.width - 30:
            labels.append(h("text", {"x": x + 3, "y": camera.height - 4}, quantities.typed(count * step, "length")))
    for count in range(math.ceil(bottom / step), math.floor(top / step) + 1):
        y = round(camera.pixel((0, count * step))[1]) + 0.5
        (lines if count else axes).append(f"M0 {y}H{camera.width}")
        if 14 < y < camera.height - 14:
            labels.append(h("text", {"x": 3, "y": y - 3}, quantities.typed(count * step, "length")))
    drawn = [h("path", {"d": "".join(lines)}), h("path", {"class": "axes", "d": "".join(axes)})]
    return h("g", {"key": "grid", "class": "paper-grid"}, drawn, labels)


def _length(camera: "Camera", start: "Point", end: "Point", side: int) -> "Node":
    """The length of a side, written along it on its right (1) or left (−1)."""
    (x1, y1), (x2, y2) = camera.pixel(start), camera.pixel(end)
    span = distance((x1, y1), (x2, y2))
    if span < _ROOM_FOR_LABEL:
        return None
    x, y = (x1 + x2) / 2 - 15 * side * (y2 - y1) / span, (y1 + y2) / 2 + 15 * side * (x2 - x1) / span
    turn = (math.degrees(math.atan2(y2 - y1, x2 - x1)) + 90.01) % 180 - 90.01
    shown = quantities.to_display(distance(start, end), "length")
    text = numerals.plain(round(shown, 2 if store.units == "us" else 1))
    return h("text", {"class": "length", "transform": f"translate({x:.1f} {y:.1f}) rotate({turn:.1f})"}, text)


def _lengths(scene: "Scene", camera: "Camera") -> "Node":
    labels: list[Node] = []
    for path, ring in scene.all_rings():
        if len(ring) <= _MOST_LABELLED_SIDES and len(labels) <= 2 * _MOST_LABELLED_SIDES:
            anticlockwise = sum([a[0] * b[1] - a[1] * b[0] for a, b in edges(ring)]) > 0
            side = 1 if anticlockwise == (path[2] == "outline") else -1
            labels += [_length(camera, start, end, side) for start, end in edges(ring)]
    return labels


def _centroid(desk: "Desk", refusal: "Refusal | None") -> "Node":
    totals = desk.scene.survey.get("totals")
    if refusal or not totals:
        return None
    x, y = desk.camera.pixel(totals["centroid"])
    return h("path", {"class": "centroid", "d": f"M{x - 7:.1f} {y:.1f}h14m-7-7v14"})


def _handles(desk: "Desk") -> "Node":
    camera, selected = desk.camera, desk.selected
    found = pointing.handles(desk.scene, camera, selected)
    drawn: list[Any] = [
        _dot("handle " + kind, camera, place, 3 if kind == "middle" else 4.5) for kind, _, place in found
    ]
    if selected and (edits.is_corner(selected) or (selected[0] == "bars" and len(selected) == 3)):
        drawn.append(_dot("handle chosen", camera, desk.scene.points(selected)[0], 6))
    return drawn


def _sketch(desk: "Desk") -> "Node":
    """What is being drawn, the cursor, and the lines to the points that it is level or plumb with."""
    camera, cursor, points = desk.camera, desk.cursor, list(desk.points)
    drawn = [_dot("handle", camera, point, 4.5) for point in points]
    if cursor:
        drawn += [h("path", {"class": "guide", "d": _line(camera, (guide, cursor))}) for guide in desk.guides]
        drawn.append(_dot("cursor", camera, cursor, 7))
        if points and desk.tool == "rectangle":
            first = points[0]
            points = [first, (cursor[0], first[1]), cursor, (first[0], cursor[1]), first]
        else:
            points.append(cursor)
    if len(points) < 2:
        return drawn
    labels = [_length(camera, start, end, 1) for start, end in list(edges(points))[-_MOST_LABELLED_SIDES:-1]]
    return [h("path", {"class": "sketch", "d": _line(camera, points)}), labels, drawn]
