"""The figures that a region may have. A standard shape's bounding box starts at its ``origin``."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcsolver.arrays import Array
from rcsolver.errors import InputError
from rcsolver.fields import Record, integer, list_of, number, point
from rcsolver.geometry.polygon import Point, as_ring, signed_area
from rcsolver.geometry.validity import misfit
from rcsolver.messages import Message
from rcsolver.units import LENGTH

MOST_VERTICES = 20_000
MOST_HOLES = 200
CIRCLE_SIDES = 128
"""A circle is a polygon of the same area. Its inertia is then true to 1e-7, and its radius to 2e-4."""


class Dimension(NamedTuple):
    """A dimension line between two points of the figure, and the side of the figure on which it belongs."""

    field: str
    start: Point
    end: Point
    side: str
    """top, bottom, left, right, or inside."""


class Shape(Record):
    texts = "geometry"

    @property
    def rings(self) -> tuple[Array, ...]:
        """The outline, anticlockwise, and then the holes, clockwise."""
        raise NotImplementedError

    def dimensions(self) -> list[Dimension]:
        return []


def place(at: Point) -> Message:
    return Message("geometry.place", x=LENGTH.show(at[0]), y=LENGTH.show(at[1]))


@dataclass(frozen=True)
class Polygon(Shape):
    """Any outline, with holes; each in either direction, closed or not."""

    kind = "polygon"
    outline: Sequence[Point] = list_of(point(), least=3, most=MOST_VERTICES)
    holes: Sequence[Sequence[Point]] = list_of(
        list_of(point(), least=3, most=MOST_VERTICES), most=MOST_HOLES, default=()
    )

    @cached_property
    def rings(self) -> tuple[Array, ...]:
        return (as_ring(self.outline), *(as_ring(hole, hole=True) for hole in self.holes))

    def check(self) -> None:
        if (count := sum(map(len, self.rings))) > MOST_VERTICES:
            raise InputError("holes", Message("geometry.too-many-vertices", count=count, most=MOST_VERTICES))
        outline, *holes = self.rings
        _check_ring("outline", outline)
        for index, hole in enumerate(holes):
            _check_ring(f"holes[{index}]", hole[::-1])
        if holes and (at := misfit(self.rings)):
            for index, hole in enumerate(holes):
                if outside := misfit([outline, hole]):
                    raise InputError(f"holes[{index}]", Message("geometry.hole-outside", at=place(outside)), outside)
            raise InputError("holes", Message("geometry.holes-overlap", at=place(at)), at)
        if holes and sum(map(signed_area, self.rings)) <= 1e-9 * signed_area(outline):
            raise InputError("holes", Message("geometry.no-area"))


def _check_ring(field: str, ring: Array) -> None:
    if len(ring) > 2 and (at := misfit([ring])):
        raise InputError(field, Message("geometry.crossed", at=place(at)), at)
    if len(ring) < 3 or signed_area(ring) <= max(1e-6 * np.ptp(ring, axis=0).max() ** 2, 1e-18):
        raise InputError(field, Message("geometry.no-area"))


def _size(symbol: str, **details: Any) -> Any:
    return number(LENGTH, above=0, symbol=symbol, **details)


@dataclass(frozen=True, kw_only=True)
class StandardShape(Shape):
    origin: Point = point(default=(0.0, 0.0), advanced=True)

    def _figure(self) -> Sequence[ArrayLike]:
        """The outline and then the holes, with the bounding box at (0, 0)."""
        raise NotImplementedError

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        raise NotImplementedError

    @cached_property
    def rings(self) -> tuple[Array, ...]:
        rings = tuple(as_ring(np.add(ring, self.origin), hole=i > 0) for i, ring in enumerate(self._figure()))
        if min(map(len, rings)) < 3 or sum(map(signed_area, rings)) <= 1e-6 * np.ptp(rings[0], axis=0).max() ** 2:
            raise InputError("", Message("geometry.no-area"))
        return rings

    def dimensions(self) -> list[Dimension]:
        x, y = self.origin
        return [Dimension(key, (a[0] + x, a[1] + y), (b[0] + x, b[1] + y), side) for key, a, b, side in self._lines()]

    def _require_below(self, field: str, name: str, bound: float, or_equal: bool = False) -> None:
        value = getattr(self, field)
        if value > bound or (value == bound and not or_equal):
            key = "input.must-not-exceed" if or_equal else "input.must-be-below"
            raise InputError(field, Message(key, name=name, bound=LENGTH.show(bound), value=LENGTH.show(value)))


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _mirrored(right_half: list[Point], width: float) -> list[Point]:
    """A symmetric outline from its right half, given upwards and measured from the centre line."""
    return [(width / 2 + x, y) for x, y in right_half] + [(width / 2 - x, y) for x, y in reversed(right_half)]


def circle_points(centre: Point, diameter: float) -> Array:
    step = 2 * math.pi / CIRCLE_SIDES
    angles = step * np.arange(CIRCLE_SIDES)
    return centre + diameter / 2 * math.sqrt(step / math.sin(step)) * np.stack((np.cos(angles), np.sin(angles)), axis=1)


@dataclass(frozen=True, kw_only=True)
class _Framed(StandardShape):
    """A shape given by its overall width and depth."""

    b: float = _size("b")
    h: float = _size("h")

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        return [("b", (0, 0), (self.b, 0), "bottom"), ("h", (0, 0), (0, self.h), "left")]


@dataclass(frozen=True, kw_only=True)
class Rectangle(_Framed):
    kind = "rectangle"

    def _figure(self) -> Sequence[ArrayLike]:
        return [_box(0, 0, self.b, self.h)]


@dataclass(frozen=True, kw_only=True)
class Circle(StandardShape):
    kind = "circle"
    d: float = _size("D")

    def _figure(self) -> Sequence[ArrayLike]:
        return [circle_points((self.d / 2, self.d / 2), self.d)]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        return [("d", (0, self.d / 2), (self.d, self.d / 2), "bottom")]


@dataclass(frozen=True, kw_only=True)
class Ring(Circle):
    kind = "ring"
    t: float = _size("t")

    def check(self) -> None:
        self._require_below("t", "d/2", self.d / 2)

    def _figure(self) -> Sequence[ArrayLike]:
        return [*super()._figure(), circle_points((self.d / 2, self.d / 2), self.d - 2 * self.t)]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        return [*super()._lines(), ("t", (self.d / 2, self.d - self.t), (self.d / 2, self.d), "right")]


@dataclass(frozen=True, kw_only=True)
class Oval(_Framed):
    """A rectangle whose two short sides are half circles."""

    kind = "oval"

    def _figure(self) -> Sequence[ArrayLike]:
        radius, length, count = min(self.b, self.h) / 2, max(self.b, self.h), CIRCLE_SIDES // 2
        # The straight sides stay where they are; the vertices between them move out until the area is true.
        stretch = (math.sqrt(1 + (count - 2) * math.pi / math.sin(math.pi / count)) - 1) / (count - 2)
        angles = np.linspace(0, math.pi, count + 1)[1:-1]
        arc = np.array([(0, -1), *(stretch * np.stack((np.sin(angles), -np.cos(angles)), axis=1)), (0, 1)]) * radius
        ring = np.concatenate((np.add(arc, (length - radius, radius)), radius - arc))
        return [ring if self.b >= self.h else ring[:, ::-1]]


@dataclass(frozen=True, kw_only=True)
class _Flanged(_Framed):
    bw: float = _size("b_w")
    tf: float = _size("t_f")

    def check(self) -> None:
        self._require_below("bw", "b", self.b, or_equal=True)
        self._require_below("tf", "h", self.h)


@dataclass(frozen=True, kw_only=True)
class TShape(_Flanged):
    kind = "T"

    def _figure(self) -> Sequence[ArrayLike]:
        web, flange, under = self.bw / 2, self.b / 2, self.h - self.tf
        return [_mirrored([(web, 0), (web, under), (flange, under), (flange, self.h)], self.b)]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        left = (self.b - self.bw) / 2
        return [
            ("b", (0, self.h), (self.b, self.h), "top"),
            ("h", (left, 0), (left, self.h), "left"),
            ("bw", (left, 0), (left + self.bw, 0), "bottom"),
            ("tf", (self.b, self.h - self.tf), (self.b, self.h), "right"),
        ]


@dataclass(frozen=True, kw_only=True)
class LShape(_Flanged):
    """A web up the left side, and a flange along the bottom."""

    kind = "L"

    def _figure(self) -> Sequence[ArrayLike]:
        return [[(0, 0), (self.b, 0), (self.b, self.tf), (self.bw, self.tf), (self.bw, self.h), (0, self.h)]]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        web, flange = ("bw", (0, self.h), (self.bw, self.h), "top"), ("tf", (self.b, 0), (self.b, self.tf), "right")
        return [*super()._lines(), web, flange]


@dataclass(frozen=True, kw_only=True)
class IShape(_Flanged):
    """The bottom flange is like the top one unless ``b_bottom`` or ``t_bottom`` is given."""

    kind = "I"
    b_bottom: float | None = _size("b_b", default=None)
    t_bottom: float | None = _size("t_b", default=None)

    def check(self) -> None:
        super().check()
        self._require_below("bw", "b_bottom", self.b_bottom or self.b, or_equal=True)
        self._require_below("tf", "h − t_bottom", self.h - (self.t_bottom or self.tf))

    def _figure(self) -> Sequence[ArrayLike]:
        top, web, foot = self.b / 2, self.bw / 2, (self.b_bottom or self.b) / 2
        low, high = self.t_bottom or self.tf, self.h - self.tf
        half = [(foot, 0), (foot, low), (web, low), (web, high), (top, high), (top, self.h)]
        return [_mirrored(half, 2 * max(top, foot))]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        top, web, foot, h = self.b / 2, self.bw / 2, (self.b_bottom or self.b) / 2, self.h
        middle = max(top, foot)
        return [
            ("b", (middle - top, h), (middle + top, h), "top"),
            ("h", (0, 0), (0, h), "left"),
            ("bw", (middle - web, h / 2), (middle + web, h / 2), "inside"),
            ("tf", (middle + top, h - self.tf), (middle + top, h), "right"),
            ("b_bottom", (middle - foot, 0), (middle + foot, 0), "bottom"),
            ("t_bottom", (middle + foot, 0), (middle + foot, self.t_bottom or self.tf), "right"),
        ]


@dataclass(frozen=True, kw_only=True)
class Box(_Framed):
    """Equal cells side by side. The top slab may reach past the webs by ``overhang``; ``b`` includes that."""

    kind = "box"
    tw: float = _size("t_w")
    tf: float = _size("t_f")
    t_bottom: float | None = _size("t_b", default=None)
    cells: int = integer(default=1, least=1, most=50)
    overhang: float = number(LENGTH, default=0.0, least=0, symbol="a", advanced=True)

    def check(self) -> None:
        self._require_below("overhang", "b/2", self.b / 2)
        self._require_below("tw", "(b − 2·overhang)/(cells + 1)", (self.b - 2 * self.overhang) / (self.cells + 1))
        self._require_below("tf", "h − t_bottom", self.h - (self.t_bottom or self.tf))

    def _figure(self) -> Sequence[ArrayLike]:
        web, under = self.b / 2 - self.overhang, self.h - self.tf
        wings = [(web, under), (self.b / 2, under)] if self.overhang else []
        pitch = (2 * web - self.tw) / self.cells
        lefts = [self.overhang + pitch * cell for cell in range(self.cells)]
        cells = [_box(left + self.tw, self.t_bottom or self.tf, left + pitch, under) for left in lefts]
        return [_mirrored([(web, 0), *wings, (self.b / 2, self.h)], self.b), *cells]

    def _lines(self) -> list[tuple[str, Point, Point, str]]:
        left, right, h = self.overhang, self.b - self.overhang, self.h
        lines: list[tuple[str, Point, Point, str]] = [
            ("b", (0, h), (self.b, h), "top"),
            ("h", (left, 0), (left, h), "left"),
            ("tw", (right - self.tw, 0), (right, 0), "bottom"),
            ("tf", (self.b, h - self.tf), (self.b, h), "right"),
            ("t_bottom", (right, 0), (right, self.t_bottom or self.tf), "right"),
        ]
        return [*lines, ("overhang", (0, 0), (left, 0), "bottom")] if left else lines


SHAPES: dict[str, type[Shape]] = {
    shape.kind: shape for shape in (Rectangle, Circle, Ring, Oval, TShape, IShape, LShape, Box, Polygon)
}

# The public names read as the figures that they make: rc.rectangle(b=300, h=600).
rectangle, circle, ring, oval, polygon = Rectangle, Circle, Ring, Oval, Polygon
t_shape, i_shape, l_shape, box = TShape, IShape, LShape, Box
