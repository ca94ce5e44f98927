"""A cross-section: regions of concrete or steel, and the bars among them."""

import copy
import dataclasses
import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from rcsolver.arrays import Array, Indices
from rcsolver.engine.bars import MOST_BARS, Bar
from rcsolver.errors import InputError, inside
from rcsolver.fields import Record, choice, flag, list_of, material, point, record
from rcsolver.geometry.polygon import Point, area_moments, basis, contains, convex_hull
from rcsolver.geometry.shapes import MOST_VERTICES, Shape, place
from rcsolver.geometry.validity import misfit
from rcsolver.materials.base import Concrete, Steel
from rcsolver.messages import Message
from rcsolver.units import FORCE

MOST_REGIONS = 200

T = TypeVar("T")


@dataclass(frozen=True)
class Region(Record):
    """A shape of one material.

    An ``embedded`` region takes the place of the region that surrounds it, as a steel section does in its casing.
    ``limit`` says where its concrete's ultimate strain is checked: at its edge, at its bars, or nowhere.
    """

    texts = "section"
    shape: Shape = record(Shape)
    material: Concrete | Steel = material("concrete", "steel")
    embedded: bool = flag(advanced=True)
    limit: str = choice("edge", "bars", "none", advanced=True)


class Patch(NamedTuple):
    """A region as it is integrated: its rings, with a hole for each region embedded in it."""

    region: Region
    rings: tuple[Array, ...]
    hull: Array


@dataclass(frozen=True)
class Section(Record):
    """Forces act at ``reference``, which is by default the centroid of the gross concrete.

    A strain plane is (ε0, κx, κy), with ε = ε0 + κx·(y − y0) + κy·(x − x0). Compression is positive.
    """

    texts = "section"
    regions: Sequence[Region] = list_of(record(Region), least=1, most=MOST_REGIONS)
    bars: Sequence[Bar] = list_of(record(Bar), most=MOST_BARS, default=())
    reference: Point | None = point(default=None, advanced=True)
    bars_displace_concrete: bool = flag(advanced=True)

    def check(self) -> None:
        if (count := sum(len(ring) for rings in self._rings for ring in rings)) > 2 * MOST_VERTICES:
            raise InputError("regions", Message("geometry.too-many-vertices", count=count, most=2 * MOST_VERTICES))
        if not self.concrete:
            raise InputError("regions", Message("section.no-concrete"))
        self._check_overlaps()
        self._check_bars()
        if math.dist(self.origin, self.centroid) > 1e4 * self.size:
            raise InputError("reference", Message("section.too-far"))

    def _check_overlaps(self) -> None:
        if len(self.regions) == 1 or not (at := misfit([ring for patch in self.patches for ring in patch.rings])):
            return
        here = [index for index, rings in enumerate(self._rings) if contains(rings, np.array([at]))[0]]
        first, last = (here[0], here[-1]) if here else (0, len(self.regions) - 1)
        raise InputError(f"regions[{last}]", Message("section.overlap", other=f"regions[{first}]", at=place(at)), at)

    def _check_bars(self) -> None:
        for index in np.flatnonzero(self.hosts < 0).tolist():
            bar = self.bars[index]
            if not bar.external:
                at = (bar.x, bar.y)
                raise InputError(f"bars[{index}]", Message("section.bar-outside", at=place(at)), at)
            if np.abs(self.bar_points[index] - self.centroid).max() > 1e3 * self.size:
                raise InputError(f"bars[{index}]", Message("section.too-far"))
        for index, patch in enumerate(self.patches):
            if patch.region.limit == "bars" and not (self.hosts == index).any():
                raise InputError(f"regions[{index}].limit", Message("section.no-bars-for-limit"))
        for index in np.flatnonzero(self.prestrains).tolist():
            bar = self.bars[index]
            if not 0 < self.prestrains[index] < bar.material.yield_strain:
                force, limit = (
                    bar.area * bar.material.modulus * self.prestrains[index],
                    bar.area * bar.material.strength,
                )
                message = Message("section.prestress-yields", force=FORCE.show(force), limit=FORCE.show(limit))
                raise InputError(f"bars[{index}].effective_prestress", message)

    @cached_property
    def _rings(self) -> list[tuple[Array, ...]]:
        rings = []
        for index, region in enumerate(self.regions):
            with inside(f"regions[{index}]"):
                rings.append(region.shape.rings)
        return rings

    @cached_property
    def patches(self) -> tuple[Patch, ...]:
        rings = list(self._rings)
        for index, region in enumerate(self.regions):
            if region.embedded:
                hole = tuple(ring[::-1] for ring in region.shape.rings)
                hosts = (i for i, host in enumerate(self.regions) if not host.embedded and not misfit(rings[i] + hole))
                if (host := next(hosts, None)) is None:
                    raise InputError(f"regions[{index}]", Message("section.not-embedded"))
                rings[host] += hole
        return tuple(Patch(r, own, convex_hull(own[0])) for r, own in zip(self.regions, rings, strict=True))

    @cached_property
    def concrete(self) -> list[tuple[Patch, Concrete]]:
        return [(patch, law) for patch in self.patches if isinstance(law := patch.region.material, Concrete)]

    @property
    def has_steel(self) -> bool:
        return bool(self.bars) or len(self.concrete) < len(self.regions)

    @cached_property
    def concrete_hull(self) -> Array:
        """Points among which lie the extreme fibres of the concrete, in any direction."""
        return np.concatenate([patch.hull for patch, _ in self.concrete])

    @cached_property
    def size(self) -> float:
        """The longer side of the concrete's bounding box."""
        return float(np.ptp(self.concrete_hull, axis=0).max())

    @cached_property
    def _gross(self) -> tuple[Point, Array]:
        x, y = self.concrete_hull[0].tolist()
        moments = area_moments([ring for patch, _ in self.concrete for ring in patch.rings], (x, y))
        area, first_y, first_x = moments[0].tolist()
        if area <= 1e-9 * self.size**2:
            raise InputError("regions", Message("geometry.no-area"))
        moments -= moments[0, :, None] * moments[0] / area
        moments[0, 0] = area
        return (x + first_x / area, y + first_y / area), moments

    @property
    def centroid(self) -> Point:
        """Of the gross concrete."""
        return self._gross[0]

    @property
    def gross_moments(self) -> Array:
        """∫ (1, y, x)ᵀ(1, y, x) dA over the concrete, about its centroid."""
        return self._gross[1]

    @property
    def origin(self) -> Point:
        """The reference point in use."""
        return self.reference or self.centroid

    @cached_property
    def bar_points(self) -> Array:
        return np.array([(bar.x, bar.y) for bar in self.bars]).reshape(-1, 2)

    @cached_property
    def bar_areas(self) -> Array:
        return np.array([bar.area for bar in self.bars])

    @cached_property
    def bar_moduli(self) -> Array:
        return self.per_bar(lambda law: law.modulus)

    @cached_property
    def bar_groups(self) -> list[tuple[Steel, Indices]]:
        """Each material of the bars, with the bars that are made of it."""
        groups: dict[int, list[int]] = {}
        for index, bar in enumerate(self.bars):
            groups.setdefault(id(bar.material), []).append(index)
        return [(self.bars[members[0]].material, np.array(members)) for members in groups.values()]

    def per_bar(self, value: Callable[[Steel], float]) -> Array:
        values = np.zeros(len(self.bars))
        for law, members in self.bar_groups:
            values[members] = value(law)
        return values

    @cached_property
    def hosts(self) -> Indices:
        """For each bar, the region of concrete in which it lies, or −1."""
        hosts = np.full(len(self.bars), -1)
        for index, patch in enumerate(self.patches):
            if isinstance(patch.region.material, Concrete):
                free = np.flatnonzero(hosts < 0)
                hosts[free[contains(patch.rings, self.bar_points[free])]] = index
        return hosts

    def stiffness(self, origin: Point, with_bars: bool = True) -> Array:
        """The 3×3 uncracked elastic stiffness about ``origin``."""
        solid = sum(patch.region.material.modulus * area_moments(patch.rings, origin) for patch in self.patches)
        moduli = self.bar_moduli
        if self.bars_displace_concrete:
            moduli = moduli - np.array([*(region.material.modulus for region in self.regions), 0.0])[self.hosts]
        return solid + with_bars * self._bar_stiffness(origin, moduli)

    def _bar_stiffness(self, origin: Point, moduli: Array) -> Array:
        rows = basis(self.bar_points, origin)
        return (rows.T * moduli * self.bar_areas) @ rows

    @cached_property
    def prestrains(self) -> Array:
        """Each bar's tensile strain while the concrete beside it has none."""
        initial = np.array([bar.prestress for bar in self.bars])
        effective = np.array([bar.effective_prestress for bar in self.bars])
        strains = (initial + effective) / (self.bar_areas * self.bar_moduli)
        if effective.any():
            # A tendon whose final force is known loads the section, and adds nothing to its stiffness.
            rows = basis(self.bar_points, self.centroid)
            stiffness = self.stiffness(self.centroid) - self._bar_stiffness(
                self.centroid, (effective > 0) * self.bar_moduli
            )
            strains += (effective > 0) * (rows @ np.linalg.solve(stiffness, (initial + effective) @ rows))
        return strains

    def compiled(self, build: Callable[..., T], *arguments: Hashable) -> T:
        """``build(self, *arguments)``, made once: what a solver or a drawing works out from the section alone."""
        made: dict[object, Any] = self.__dict__.setdefault("_compiled", {})
        if (key := (build, arguments)) not in made:
            made[key] = build(self, *arguments)
        return made[key]

    def with_materials(self, swap: Callable[[Any], Any]) -> "Section":
        """The same geometry and prestrains, with ``swap`` of each material in its place."""
        swapped = {id(part.material): part.material for part in (*self.regions, *self.bars)}  # type: ignore[attr-defined]
        swapped = {key: swap(law) for key, law in swapped.items()}
        regions = tuple(dataclasses.replace(region, material=swapped[id(region.material)]) for region in self.regions)
        bars = tuple(map(copy.copy, self.bars))
        for bar in bars:
            object.__setattr__(bar, "material", swapped[id(bar.material)])
        # The geometry has passed its checks, so the twin skips them and shares what they worked out.
        twin = object.__new__(Section)
        kept = ("reference", "bars_displace_concrete", "_gross", "hosts", "prestrains", "bar_points", "bar_areas")
        patches = tuple(patch._replace(region=region) for patch, region in zip(self.patches, regions, strict=True))
        twin.__dict__.update({name: getattr(self, name) for name in kept}, regions=regions, bars=bars, patches=patches)
        return twin
