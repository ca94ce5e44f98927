"""What a model's ``code`` and hoops add to it: design laws, confined cores, factors, and the list of all of them."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from rcsolver.codes.code import Code
from rcsolver.codes.confinement import confine
from rcsolver.codes.hoops import Hoops
from rcsolver.codes.inputs import CodeConcrete, CodeSteel, CodeValues
from rcsolver.codes.supplied import Supplied
from rcsolver.engine.section import Section
from rcsolver.engine.surface import Reduction
from rcsolver.errors import Notice, inside
from rcsolver.fields import label
from rcsolver.materials.base import Material
from rcsolver.messages import Message
from rcsolver.units import RATIO, STRESS

Grade = CodeConcrete | CodeSteel


class Designed(NamedTuple):
    section: Section
    reduction: Reduction | None
    supplied: tuple[Supplied, ...]
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class Design:
    """The design side of a model. ``bare`` is its section as typed, before hoops divide any region."""

    code: Code | None
    entries: Mapping[str, Material | Grade]
    """The materials as typed."""
    materials: Mapping[str, Material]
    from_grades: tuple[Supplied, ...]
    bare: Section | None = None
    hoops: Mapping[int, Hoops] = dataclasses.field(default_factory=dict)
    displacement_given: bool = False

    @cached_property
    def finished(self) -> Designed | None:
        return None if self.bare is None else self.finish(self.bare)

    def finish(self, section: Section) -> Designed:
        """``bare``, or the like with other bars, with its cores and its factors."""
        supplied: list[Supplied] = []
        warnings: list[Notice] = []
        for region, hoops in self.hoops.items():
            with inside(owner := f"section.regions[{region}].hoops"):
                confined = confine(section, hoops, region, owner)
            section = confined.section
            supplied += confined.supplied
            warnings += confined.warnings
            if self.code and confined.supplied and (self.code.name, hoops.law) != ("jra", "hoshikuma"):
                warnings.append(Notice("outside-code", Message("hoops.outside-code"), owner))
        reduction, factors = self.code.factors(section) if self.code else (None, ())
        return Designed(section, reduction, (*factors, *supplied), tuple(warnings))

    @cached_property
    def supplied(self) -> tuple[Supplied, ...]:
        """Each value once: the code's own first, then those of each material, then those of the hoops."""
        found = [*self.from_grades, *(self.finished.supplied if self.finished else ()), *self._displacement()]
        ordered = sorted(found, key=lambda value: value.owner not in ("code_values", "section"))
        return tuple({value.field: value for value in ordered}.values())

    def _displacement(self) -> Iterator[Supplied]:
        if self.code and self.bare:
            key, habit = "bars_displace_concrete", self.code.bars_displace_concrete
            used = self.bare.bars_displace_concrete
            yield Supplied(
                "section", key, label(Section, key), "", RATIO, used, habit, "", self.displacement_given, True
            )

    def value(self, field: str) -> float | None:
        return next((value.value for value in self.supplied if value.field == field), None)

    def written(self) -> dict[str, Any]:
        """The ``code`` and ``supplied`` of a result file."""
        code = self.code and {"name": self.code.name, "title": self.code.title, "notes": self.code.notes}
        return {"code": code, "supplied": [write_supplied(value) for value in self.supplied]}

    def warnings(self) -> Iterator[Notice]:
        if self.code:
            yield from self._material_warnings(self.code)
        if self.finished:
            yield from self.finished.warnings

    def _material_warnings(self, code: Code) -> Iterator[Notice]:
        used = (
            {id(part.material) for parts in (self.bare.regions, self.bare.bars) for part in parts} if self.bare else ()
        )
        for name, entry in self.entries.items():
            least, most = code.provisions.GRADES
            if isinstance(entry, CodeConcrete) and not least <= entry.fck <= most:
                message = Message(
                    "codes.grade-range",
                    fck=STRESS.show(entry.fck),
                    least=STRESS.show(least, bare=True),
                    most=STRESS.show(most),
                )
                yield Notice("outside-code", message, f"materials.{name}.fck")
            elif id(entry) in used and entry.family in code.provisions.FACTORED:
                message = Message("codes.unfactored", name=name, type=f"code-{entry.family}")
                yield Notice("unfactored-material", message, f"materials.{name}")


def start_design(name: str | None, values: CodeValues | None, entries: Mapping[str, Material | Grade]) -> Design:
    """The design of a model as far as its materials. ``entries`` holds grades only if there is a code."""
    code = Code(name, values or CodeValues()) if name else None
    materials: dict[str, Material] = {}
    supplied: list[Supplied] = []
    for key, entry in entries.items():
        if isinstance(entry, Material):
            materials[key] = entry
        elif code:
            materials[key], used = code.law(entry, f"materials.{key}")
            supplied += used
    return Design(code, entries, materials, tuple(supplied))


def write_supplied(value: Supplied) -> dict[str, Any]:
    def in_file_units(number: float | None) -> float | None:
        return number if number is None or value.unit.scale == 1 else number / value.unit.scale

    return {
        "field": value.field,
        "label": value.label,
        "value": in_file_units(value.value),
        "default": in_file_units(value.default),
        "unit": value.unit.symbol,
        "rule": value.rule,
        "overridden": value.overridden,
        "corroborated": value.corroborated,
    }
