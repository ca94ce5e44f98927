"""Reads a section from a DXF drawing, and accounts for everything in the drawing that it does not use."""

import dataclasses
from collections import Counter
from collections.abc import Mapping

import numpy as np

from rcsolver.errors import InputError, Notice, inside
from rcsolver.fields import Spec, checked
from rcsolver.geometry.polygon import contains
from rcsolver.io.dxf.document import open_document
from rcsolver.io.dxf.drawing import Drawing, DrawnBar, LeftOut
from rcsolver.io.dxf.entities import Circle, Contents, Points, Stroke, read_contents
from rcsolver.io.dxf.layers import Role, roles_of
from rcsolver.io.dxf.loops import GAP, Joined, join
from rcsolver.io.dxf.nesting import Piece, nest
from rcsolver.io.dxf.scale import MILLIMETRES, doubts, unit_of
from rcsolver.messages import Message
from rcsolver.units import LENGTH

LARGEST_BAR = 60.0
"""On a layer that may hold anything, a wider circle is an outline or a hole. In mm."""
MOST_LOOPS = 1000
MOST_CIRCLES = 10_000

_DOUBTFUL = ("branching", "stirrup", "frame", "outside", "repeated", "tilted", "unsupported", "point")
"""Reasons for leaving something out that the user should check."""
_MOST_PLACES = 5


def read_dxf(
    data: bytes,
    *,
    units: str | None = None,
    scale: float = 1.0,
    layers: Mapping[str, str] | None = None,
    piece: int | None = None,
    keep_origin: bool = False,
) -> Drawing:
    """The section in a DXF file's model space.

    ``units`` (mm, cm, m, in, ft) overrides the file's, and is required where it states none. ``scale`` multiplies
    every length. ``layers`` gives layers a role: auto, concrete, bars, tendons or ignore. ``piece`` takes one outline
    of several, counted from 1 at the left. The lower left corner moves to (0, 0) unless ``keep_origin`` is set.
    """
    with inside("scale"):
        scale = checked(Spec("number", least=1e-3, most=1e4), scale)
    document = open_document(data)
    contents = read_contents(document)
    if not contents.strokes and not contents.circles:
        raise InputError("file", Message("dxf.empty"))
    unit = unit_of(document.unit_code, units, _extent(contents))
    contents = _scaled(contents, MILLIMETRES[unit] * scale)

    names = {part.layer for part in contents.strokes} | {part.layer for part in contents.circles}
    names |= {layer for layer, _ in contents.skipped}
    reading = _Reading(contents, roles_of(names, contents.hidden, layers or {}, hints=True), piece)
    unhinted = roles_of(names, contents.hidden, layers or {}, hints=False)
    if not reading.pieces and unhinted != reading.roles:  # Perhaps all is drawn on a layer called "rebar".
        plain = _Reading(contents, unhinted, piece)
        reading = plain if plain.pieces else reading

    outlines = np.concatenate([part.outline for part in reading.pieces]) if reading.pieces else np.zeros((1, 2))
    size = np.ptp(outlines, axis=0) if reading.pieces else _extent(contents)
    warnings = doubts(document.unit_code, units, size) + reading.warnings()
    return reading.drawing(unit, np.zeros(2) if keep_origin else _corner(outlines), warnings)


def _corner(outlines: Points) -> Points:
    """The lower left of the bounding box. An arc's polygon bulges a little, which must not shift every bar."""
    low, half = outlines.min(axis=0), np.ptp(outlines, axis=0) / 2
    bulge = half - np.round(half)
    curved = ((outlines > low) & (outlines < low + 2e-3 * half)).any(axis=0)
    return low + np.where(curved & (bulge > 0) & (bulge < 2.5e-4 * half), bulge, 0)


def _extent(contents: Contents) -> Points:
    corners = [(c.x + side * c.diameter, c.y + side * c.diameter) for c in contents.circles for side in (-0.5, 0.5)]
    return np.ptp(np.concatenate([np.reshape(corners, (-1, 2)), *(part.points for part in contents.strokes)]), axis=0)


def _scaled(contents: Contents, factor: float) -> Contents:
    return dataclasses.replace(
        contents,
        strokes=[Stroke(stroke.layer, stroke.points * factor) for stroke in contents.strokes],
        circles=[Circle(c.layer, c.x * factor, c.y * factor, c.diameter * factor) for c in contents.circles],
    )


class _Reading:
    """One reading of the contents, under one set of roles."""

    def __init__(self, contents: Contents, roles: dict[str, Role], piece: int | None) -> None:
        self.roles = roles
        self.counts = Counter(contents.skipped)
        self.unused: list[Stroke | Circle] = []
        strokes, bars = self._sort(contents)
        self.joined: Joined = join(strokes)
        if len(self.joined.loops) > MOST_LOOPS or len(bars) > MOST_CIRCLES:
            raise InputError("file", Message("dxf.too-many-shapes", loops=MOST_LOOPS, circles=MOST_CIRCLES))
        for reason in ("open", "branching", "repeated"):
            for stroke in getattr(self.joined, reason):
                self._leave(reason, stroke)
        nested = nest(self.joined.loops, bars, {name for name, role in roles.items() if role == "concrete"})
        for reason, stroke in nested.rejected:
            self._leave(reason, Stroke(stroke.layer, np.concatenate([stroke.points, stroke.points[:1]])))
        self.available = len(nested.pieces)
        self.pieces = self._chosen(nested.pieces, piece)
        self.bars = self._placed(bars, [part for part in nested.pieces if not any(part is p for p in self.pieces)])

    def _leave(self, reason: str, part: Stroke | Circle) -> None:
        self.counts[part.layer, reason] += 1
        self.unused.append(part)

    def _sort(self, contents: Contents) -> tuple[list[Stroke], list[Circle]]:
        """The strokes that may bound concrete, and the circles that may be bars."""
        strokes = []
        for stroke in contents.strokes:
            role = self.roles[stroke.layer]
            if role in ("auto", "concrete"):
                strokes.append(stroke)
            else:
                self._leave("ignored" if role == "ignore" else "not-circle", stroke)
        bars: dict[tuple[int, int], Circle] = {}
        for circle in sorted(contents.circles, key=lambda circle: circle.diameter):
            role, place = self.roles[circle.layer], (round(circle.x / GAP), round(circle.y / GAP))
            if role == "ignore":
                self._leave("ignored", circle)
            elif role == "concrete" or (role == "auto" and circle.diameter > LARGEST_BAR):
                strokes.append(circle.stroke())
            elif bars.setdefault(place, circle) is not circle:
                self._leave("repeated", circle)
        return strokes, self._without_hoops(list(bars.values()))

    def _without_hoops(self, circles: list[Circle]) -> list[Circle]:
        """A wide circle around other circles is a hoop or a duct."""
        centres = np.array([complex(circle.x, circle.y) for circle in circles[:MOST_CIRCLES]])
        bars = []
        for circle in circles:
            wide = circle.diameter > LARGEST_BAR
            if wide and self._holds_thinner(circle, circles, centres):
                self._leave("stirrup", circle)
            else:
                bars.append(circle)
        return sorted(bars, key=lambda bar: (round(bar.y / GAP), bar.x))

    @staticmethod
    def _holds_thinner(circle: Circle, rising: list[Circle], centres: Points) -> bool:
        within = np.flatnonzero(np.abs(centres - complex(circle.x, circle.y)) < circle.diameter / 2)
        return len(within) > 0 and rising[within[0]].diameter < circle.diameter / 2

    def _chosen(self, pieces: list[Piece], number: int | None) -> list[Piece]:
        if number is None or not pieces:
            return pieces
        with inside("piece"):
            chosen = pieces[checked(Spec("integer", least=1, most=len(pieces)), number) - 1]
        for other in pieces:
            for ring in [other.outline, *other.holes] if other is not chosen else []:
                self._leave("other-piece", Stroke(other.layer, np.concatenate([ring, ring[:1]])))
        return [chosen]

    def _placed(self, circles: list[Circle], others: list[Piece]) -> list[tuple[Circle, bool]]:
        """The bars that are kept, each with whether it is external. Only a tendon may be."""
        centres = np.array([(circle.x, circle.y) for circle in circles]).reshape(-1, 2)
        embedded, elsewhere = np.zeros((2, len(circles)), bool)
        for part in self.pieces:
            embedded |= contains([part.outline, *part.holes], centres)
        for part in others:
            elsewhere |= contains([part.outline], centres)
        placed = []
        for circle, within, foreign in zip(circles, embedded, elsewhere, strict=True):
            if within or (self.roles[circle.layer] == "tendons" and not foreign):
                placed.append((circle, not within))
            else:
                self._leave("other-piece" if foreign else "outside", circle)
        return placed

    def warnings(self) -> list[Notice]:
        """Places are in mm from the drawing's own origin, where the user will look for them."""
        notices = []
        for layer, ends in self.joined.gaps[:_MOST_PLACES]:
            gap = LENGTH.show(np.hypot(*(ends[0] - ends[1])), 3)
            notices.append(Notice("dxf-gap", Message("dxf.gap", layer=layer, gap=gap, **_place(ends[0]))))
        for layer, fork in self.joined.forks[:_MOST_PLACES]:
            notices.append(Notice("dxf-fork", Message("dxf.fork", layer=layer, **_place(fork))))
        if len(self.pieces) > 1:
            notices.append(Notice("dxf-pieces", Message("dxf.several-pieces", count=len(self.pieces))))
        if any(self.roles[bar.layer] == "tendons" for bar, _ in self.bars):
            notices.append(Notice("dxf-prestress", Message("dxf.no-prestress")))
        return notices

    def drawing(self, unit: str, origin: Points, warnings: list[Notice]) -> Drawing:
        def moved(points: Points) -> Points:
            return np.round(points - origin, 6) + 0.0

        def marks(part: Stroke | Circle) -> Stroke | Circle:
            if isinstance(part, Stroke):
                return Stroke(part.layer, moved(part.points))
            x, y = moved(np.array([part.x, part.y])).tolist()
            return Circle(part.layer, x, y, part.diameter)

        bars = []
        for bar, external in self.bars:
            x, y = moved(np.array([bar.x, bar.y])).tolist()
            bars.append(DrawnBar(bar.layer, x, y, round(bar.diameter, 9), self.roles[bar.layer] == "tendons", external))
        return Drawing(
            unit=unit,
            origin=(float(origin[0]), float(origin[1])),
            roles=self.roles,
            pieces=tuple(Piece(p.layer, moved(p.outline), [moved(hole) for hole in p.holes]) for p in self.pieces),
            pieces_drawn=self.available,
            bars=tuple(bars),
            left_out=tuple(
                LeftOut(layer, reason, count, reason in _DOUBTFUL and self.roles[layer] != "ignore")
                for (layer, reason), count in sorted(self.counts.items())
            ),
            unused=tuple(map(marks, self.unused)),
            warnings=tuple(warnings),
        )


def _place(point: Points) -> dict[str, str]:
    return {"x": f"{point[0]:.1f}", "y": f"{point[1]:.1f}"}
