"""The list of what a model's code and hoops supplied, as the command, the report and the page show it."""

import re
from collections.abc import Sequence
from functools import partial

from rcsolver.codes.supplied import Supplied
from rcsolver.io.design import Design
from rcsolver.messages import Message
from rcsolver.present.display import Display, Text
from rcsolver.present.laws import Law, laws_svg
from rcsolver.present.sheet import Cell, Column, Drawing, Quantity, Sheet, Symbol, Table


def supplied_sheet(design: Design, display: Display) -> Sheet:
    """Shown once for a model, before its results."""
    title = Message("codes.supplied-by", code=design.code.title) if design.code else Message("codes.supplied")
    tables = [
        supplied_table(f"supplied-{number}", owner_name(owner), values, display)
        for number, (owner, values) in enumerate(by_owner(design).items(), start=1)
    ]
    figures = [
        Drawing(f"confined-{number}", owner_name(owner), partial(laws_svg, laws, display))
        for number, (owner, laws) in enumerate(hooped_laws(design).items(), start=1)
    ]
    return Sheet(title, figures=figures, tables=tables, notes=design_notes(design))


def supplied_table(name: str, title: Text, values: Sequence[Supplied], display: Display) -> Table:
    rule = "codes.rule" if display.units == "si" else "codes.rule-in-si"
    headings = ("sheet.quantity", "sheet.symbol", "sheet.value", rule, "codes.standing")
    rows: list[list[Cell]] = [
        [value.label, Symbol(value.symbol), _cell(value, display), value.rule, remark(value, display)]
        for value in values
    ]
    filled = [index for index in range(len(headings)) if any(row[index] for row in rows)]
    return Table(
        name, title, [Column(Message(headings[i])) for i in filled], [[row[i] for i in filled] for row in rows]
    )


def _cell(value: Supplied, display: Display) -> Cell:
    """A factor is shown as the code writes it, with no trailing zeros."""
    if value.value is None or not value.unit.symbol:
        return shown(value, value.value, display)
    return Quantity(value.value / value.unit.scale, value.unit)


def design_notes(design: Design) -> list[Text]:
    """How the code and the hoops are applied, and what is not checked. They belong with every design value."""
    notes: list[Text] = list(design.code.notes) if design.code else []
    if design.finished and design.bare:
        cores = design.finished.section.regions[len(design.bare.regions) :]
        notes += dict.fromkeys(Message(f"hoops.at-{core.limit}") for core in cores)
        notes += [Message("hoops.past-the-peak")] * bool(cores)
    if any(not (value.corroborated or value.overridden) for value in design.supplied):
        notes.append(Message("codes.some-uncorroborated"))
    return notes


def hooped_laws(design: Design) -> dict[str, list[tuple[Text, Law]]]:
    """The laws of each core and its cover, under the path of their hoops."""
    if not (design.finished and design.bare):
        return {}
    regions = design.finished.section.regions
    hooped = (index for index, hoops in design.hoops.items() if hoops.bar_area)
    return {
        f"section.regions[{index}].hoops": [
            (Message("hoops.core"), core.material),
            (Message("hoops.spalling-cover"), regions[index].material),
        ]
        for index, core in zip(hooped, regions[len(design.bare.regions) :], strict=True)
    }


def by_owner(design: Design) -> dict[str, list[Supplied]]:
    """The values under the path of their material or hoops; those of the whole section are under ``section``."""
    groups: dict[str, list[Supplied]] = {}
    for value in design.supplied:
        groups.setdefault("section" if value.owner == "code_values" else value.owner, []).append(value)
    return groups


def owner_name(owner: str) -> Message:
    if found := re.fullmatch(r"section\.regions\[(\d+)]\.hoops", owner):
        return Message("hoops.title", number=int(found[1]) + 1)
    if owner.startswith("materials."):
        return Message("codes.of-material", name=owner.removeprefix("materials."))
    return Message("codes.whole-section")


def shown(value: Supplied, number: float | None, display: Display) -> str:
    """``number``, which is the value or its default, with its unit."""
    if number is None or isinstance(number, bool):
        return display.text(Message({None: "codes.no-limit", True: "codes.yes", False: "codes.no"}[number]))
    rounded = float(f"{display.convert(number / value.unit.scale, value.unit):.5g}") * display.size(value.unit)
    return display.with_unit(display.exact(rounded, value.unit), value.unit)


def remark(value: Supplied, display: Display) -> Text:
    if not value.overridden:
        return "" if value.corroborated else Message("codes.uncorroborated")
    if value.default is None or value.default == value.value:
        return Message("codes.yours")
    return Message("codes.overridden", default=shown(value, value.default, display))
