"""The section as rings and points. Polygons and single bars come straight from the model, so they follow a drag at
once; standard shapes and layouts come from the solver's last survey.
"""

import math

from app import paths, section_forms
from app.editor.edits import is_corner, ring_of
from app.entry import is_number
from app.store import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from app.paths import Path

    Point = Sequence[float]

_UNKNOWN_AREA = 300


def is_point(value: "Any") -> bool:
    return isinstance(value, list) and len(value) == 2 and is_number(value[0]) and is_number(value[1])


def distance(first: "Point", second: "Point") -> float:
    return math.sqrt((first[0] - second[0]) ** 2 + (first[1] - second[1]) ** 2)


def edges(ring: "list[Any]") -> "Any":
    return zip(ring, ring[1:] + ring[:1])


def encloses(ring: "list[Any]", point: "Point") -> bool:
    x, y = point
    crossings = [a for a, b in edges(ring) if (a[1] > y) != (b[1] > y) and x < _at_level(a, b, y)]
    return len(crossings) % 2 == 1


def _at_level(a: "Point", b: "Point", y: float) -> float:
    return a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1])


def thing_of(field: str) -> "Path":
    """The path within the section that an error's field names."""
    steps = field.replace("]", "").replace("[", ".").split(".")
    return tuple([int(step) if step.isdigit() else step for step in steps[1:]]) if steps[0] == "section" else ()


class Scene:
    def __init__(self) -> None:
        self.section: dict[str, Any] = {}
        self.survey: dict[str, Any] = {"shapes": {}, "layouts": {}, "sizes": {}, "outside": []}
        self.surveyed: dict[str, Any] = {}
        """The section that ``survey`` is of."""
        self._made: dict[Any, Any] = {}

    def once(self, name: "Any", source: "Any", make: "Callable[[], Any]", other: "Any" = None) -> "Any":
        """``make()``, kept while ``source`` and ``other`` are the same objects. Edits share what they do not change."""
        known = self._made.get(name)
        if known is None or known[0] is not source or known[1] is not other:
            known = self._made[name] = (source, other, make())
        return known[2]

    def each(self, name: "Any", sources: "list[Any]", make: "Callable[[int], Any]") -> "list[Any]":
        """``make(index)`` for each of ``sources``, made again only for those that have changed."""
        before, made = self._made.get(name) or ((), [])
        if before is not sources:
            known = len(before)
            made = [made[i] if i < known and each is before[i] else make(i) for i, each in enumerate(sources)]
            self._made[name] = (sources, made)
        return made

    def receive(self, section: "dict[str, Any]", survey: "dict[str, Any]") -> None:
        if survey["sizes"] != self.survey["sizes"]:
            self._made.pop("bars", None)
        elif survey["layouts"] != self.survey["layouts"] and "bars" in self._made:
            entries, made = self._made["bars"]
            self._made["bars"] = ([None if "layout" in entry else entry for entry in entries], made)
        self.surveyed, self.survey = section, survey

    def members(self, key: str) -> "list[Any]":
        return self.section.get(key) or []

    def is_settled(self, thing: "Path") -> bool:
        """Whether what is drawn for a region or a bar entry is true of it now, and so may be built on."""
        entry = paths.read(self.section, thing[:2])
        return "outline" in entry or "x" in entry or entry == paths.read(self.surveyed, thing[:2])

    def rings(self, index: int) -> "list[Any]":
        """A region's outline and holes; none where it cannot be drawn."""
        region = self.section["regions"][index]
        if "outline" not in region:
            return self.survey["shapes"].get(str(index), [])

        def drawable() -> "list[Any]":
            holes = region.get("holes")
            rings = [region["outline"]] + (holes if isinstance(holes, list) else [])
            return rings if all(self._is_ring((index, k), ring) for k, ring in enumerate(rings)) else []

        return self.once(("rings", index), region, drawable)

    def _is_ring(self, place: tuple[int, int], ring: "Any") -> bool:
        if not (isinstance(ring, list) and ring):
            return False
        return all(self.each(("corners", place), ring, lambda index: is_point(ring[index])))

    def all_rings(self) -> "list[tuple[Path, list[Any]]]":
        return [
            (("regions", index, "holes", k - 1) if k else ("regions", index, "outline"), ring)
            for index in range(len(self.members("regions")))
            for k, ring in enumerate(self.rings(index))
        ]

    def ring(self, thing: "Path") -> "list[Any]":
        path, rings = ring_of(thing), self.rings(thing[1])
        position = path[3] + 1 if len(path) == 4 else 0
        return rings[position] if position < len(rings) else []

    def lengths(self, path: "Path", ring: "list[Any]") -> list[float]:
        """Of the side that starts at each corner. Only those at a corner that has moved are measured again."""
        before, lengths = self._made.get(("lengths", path)) or ([], [])
        if before is not ring:
            count = len(ring)
            if len(before) == count:
                moved, lengths = [i for i in range(count) if ring[i] is not before[i]], list(lengths)
                stale: Any = set(moved + [(i - 1) % count for i in moved])
            else:
                stale, lengths = range(count), [0.0] * count
            for i in stale:
                lengths[i] = distance(ring[i], ring[(i + 1) % count])
            self._made["lengths", path] = (ring, lengths)
        return lengths

    def bars(self) -> "list[tuple[list[Any], float]]":
        """The centres and the radius of each entry's bars."""
        entries = self.members("bars")
        return self.each("bars", entries, lambda index: self._bars(index, entries[index]))

    def _bars(self, index: int, entry: "Any") -> "tuple[list[Any], float]":
        if entry.get("layout", "single") == "single":
            centre = [entry.get("x"), entry.get("y")]
            points = [centre] if is_point(centre) else []
            area = entry.get("area") or self.survey["sizes"].get(str(entry.get("size")), {}).get("area")
        else:
            layout = self.survey["layouts"].get(str(index), {})
            points, area = layout.get("points", []), layout.get("area")
        return points, math.sqrt((area if is_number(area) and area > 0 else _UNKNOWN_AREA) / math.pi)

    def tendons(self) -> list[bool]:
        entries = self.members("bars")
        materials = store.model.get("materials")
        if self._made.get("materials") is not materials:
            self._made.update({"materials": materials, "tendons": None})
        return self.each("tendons", entries, lambda index: section_forms.is_tendon(entries[index]))

    def exists(self, thing: "Path") -> bool:
        if paths.read(self.section, thing[:2]) is None:
            return False
        if thing[0] == "bars" or len(thing) == 2:
            return len(thing) == 2 or is_point(paths.read(self.section, thing))
        return len(self.ring(thing)) > (thing[-1] if is_corner(thing) else 0)

    def points(self, thing: "Path") -> "list[Any]":
        """The corners or the centres that make up a thing."""
        if thing[0] == "bars":
            return [paths.read(self.section, thing)] if len(thing) == 3 else self.bars()[thing[1]][0]
        return [self.ring(thing)[thing[-1]]] if is_corner(thing) else self.ring(thing)

    def everything(self) -> "list[Any]":
        corners = [point for _, ring in self.all_rings() for point in ring]
        return corners + [point for points, _ in self.bars() for point in points]

    def things(self) -> "list[Path]":
        """All that can be selected, in the order in which the keyboard visits it."""
        found: list[Path] = []
        for path, ring in self.all_rings():
            found.append(path if len(path) == 4 else path[:2])
            found += [path + (index,) for index in range(len(ring))]
        return found + [("bars", index) for index in range(len(self.members("bars")))]

    def carried(self, thing: "Path") -> list[int]:
        """The bar entries that go with a thing when it moves: for a whole region, those that start in its concrete."""
        if thing[0] == "bars" or len(thing) > 2:
            return []
        entries, alone = self.members("bars"), len(self.members("regions")) == 1
        placed = [i for i, entry in enumerate(entries) if "x" in entry or "start" in entry or "centre" in entry]
        return [i for i in placed if self.bars()[i][0] and (alone or self.area_at(self.bars()[i][0][0]) == thing)]

    def area_at(self, point: "Point") -> "Path | None":
        """The region whose concrete is at ``point``, or else the hole there."""
        around = [path for path, ring in self.all_rings() if encloses(ring, point)]
        holes = [path for path in around if len(path) == 4]
        solid = [path[:2] for path in around if len(path) == 3 and not any(hole[1] == path[1] for hole in holes)]
        return (solid or holes or [None])[-1]
