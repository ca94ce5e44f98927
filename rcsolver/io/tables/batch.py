"""The limit points of every row of a table of sections: in closed form, or else by the general solver."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from rcsolver.analysis.closed_form import Obstacle, Rectangles, Side, closed_form
from rcsolver.errors import Notice, RcsolverError
from rcsolver.io.tables.columns import LARGEST_FILE, Reading
from rcsolver.io.tables.measures import size_as
from rcsolver.io.tables.sections import COLUMNS, read_sections, row_model
from rcsolver.io.tables.table import Table
from rcsolver.io.tables.writer import Value, write_csv, write_xlsx
from rcsolver.messages import Language, Message
from rcsolver.units import CURVATURE, FORCE, MOMENT

SIDES = {"neg": "negative", "pos": "positive"}
POINTS = {"c": "cracking", "y": "yield", "u": "ultimate"}
SKELETON = (("u", "neg"), ("y", "neg"), ("c", "neg"), ("c", "pos"), ("y", "pos"), ("u", "pos"))
"""The six points, from one end of the curve to the other."""
HEADER = (
    "id",
    *(name for point, side in SKELETON for name in (f"M{point}_{side}", f"phi_{point}_{side}")),
    *(f"{name}_{side}" for name in ("failure", "Nb", "mode_y", "mode_u") for side in SIDES),
    "method",
    "status",
    "message",
)
_CHUNK = 2000


@dataclass
class Batch:
    """The results for a table, in kN, kN·m and 1/m."""

    table: Table
    cracking_section: str = "transformed"
    adjust_cracking: bool = True
    columns: dict[str, list[Any]] = field(default_factory=dict)
    """By name in HEADER, from ``id`` to ``method``; None where a row has no such value."""
    remarks: dict[int, list[Message]] = field(default_factory=dict)
    """By index: why a row went to the general solver, lacks a point, or had its cracking point lowered."""

    @property
    def notices(self) -> list[Notice]:
        """What was assumed or left out in reading the table."""
        return self.table.notices

    def status(self, index: int) -> str:
        return "error" if index in self.table.faults else "warning" if index in self.table.warnings else "ok"

    def problems(self, index: int) -> list[Message]:
        """A row's faults, or else its warnings, each with its place."""
        return [fault.message for fault in self.table.faults.get(index) or self.table.warnings.get(index, [])]

    def rows(self, language: Language = "en") -> Iterator[list[Value]]:
        """In the order of HEADER."""
        for index, values in enumerate(zip(*self.columns.values(), strict=True)):
            messages = self.problems(index) + self.remarks.get(index, [])
            yield [*values, self.status(index), " ".join(message.text(language) for message in messages)]

    def records(self, language: Language = "en") -> list[dict[str, Value]]:
        return [dict(zip(HEADER, row, strict=True)) for row in self.rows(language)]

    def csv(self, language: Language = "en") -> bytes:
        return write_csv(HEADER, self.rows(language))

    def xlsx(self, language: Language = "en") -> bytes:
        """The columns of the CSV and then the inputs, with a second sheet that explains them."""
        table, given = self.table, [column for column in COLUMNS if column.unit]
        header = [*HEADER, *(f"{column.key} ({table.units[column.key]})" for column in given)]
        sizes = [size_as(table.units[column.key], column.unit) or 1.0 for column in given if column.unit]
        inputs = (np.column_stack([table.numbers[column.key] for column in given]) / sizes).tolist()
        rows = (row + values for row, values in zip(self.rows(language), inputs, strict=True))
        notes = [
            Message(f"batch.section-{self.cracking_section}"),
            Message(f"batch.adjust-{'on' if self.adjust_cracking else 'off'}"),
            *(Message(f"batch.note-{name}") for name in ("columns", "signs", "laws", "failure", "modes")),
            *(notice.message for notice in self.notices),
        ]
        return write_xlsx(header, rows, notes=[note.text(language) for note in notes])


def solve_table(
    source: Path | bytes | str,
    reading: Reading | None = None,
    *,
    cracking_section: str = "transformed",
    adjust_cracking: bool = True,
) -> Batch:
    """Solve a table of sections, given as a file's ``Path``, its content, or pasted text.

    A row that cannot be solved has the status "error" and a message. InputError means that no row could be read.
    """
    if isinstance(source, Path):
        with source.open("rb") as file:
            source = file.read(LARGEST_FILE + 1)
    batch = Batch(read_sections(source, reading), cracking_section, adjust_cracking)
    for _ in solve_rows(batch):
        pass
    return batch


def solve_rows(batch: Batch) -> Generator[int, None, None]:
    """Fill in the results, a little at a time. Yields the number of rows done."""
    table = batch.table
    batch.columns = {name: [None] * len(table) for name in HEADER[:-2]} | {"id": list(table.texts["id"])}
    sound = table.sound()
    for start in range(0, len(table), _CHUNK):
        rows = start + np.flatnonzero(sound[start : start + _CHUNK])
        for index in _in_closed_form(batch, rows) if rows.size else ():
            _in_general(batch, index)
            yield index + 1
        _warn_of_disorder(batch, slice(start, start + _CHUNK))
        yield min(start + _CHUNK, len(table))


def _in_closed_form(batch: Batch, rows: Any) -> list[int]:
    """Solve the rows that the formulas cover, and return the others."""
    v = {key: values[rows] for key, values in batch.table.numbers.items()}
    # A layer without steel may have no depth, and may stand anywhere.
    top, bottom = np.where(v["asu"] > 0, v["cu"], v["cd"] / 2), np.where(v["asd"] > 0, v["cd"], (v["cu"] + v["h"]) / 2)
    sections = Rectangles(
        **{key: v[key] for key in ("b", "h", "fc", "fy", "Ec", "Es")},
        top_depth=top,
        top_area=v["asu"],
        bottom_depth=bottom,
        bottom_area=v["asd"],
        axial=v["N"],
    )
    solved = closed_form(sections, cracking_section=batch.cracking_section, adjust_cracking=batch.adjust_cracking)
    applies, done = solved.applies, rows[solved.applies].tolist()
    for suffix, name in SIDES.items():
        side: Side = getattr(solved, name)
        for column, values in _side_columns(side).items():
            target = batch.columns[f"{column}_{suffix}"]
            found = values.astype(object)
            found[values != values] = None  # NaN
            for index, value in zip(done, found[applies].tolist(), strict=True):
                target[index] = value
        _remark(batch, rows[applies & side.adjusted].tolist(), suffix, Message("batch.adjusted"))
        _remark(batch, rows[applies & np.isnan(side.cracking_moment)].tolist(), suffix, Message("batch.cracked"))
        for obstacle in set(side.obstacle.tolist()) - {Obstacle.NONE}:
            reason = Message(f"batch.{Obstacle(obstacle).code}")
            _remark(batch, rows[side.obstacle == obstacle].tolist(), suffix, reason)
    for index in done:
        batch.columns["method"][index] = "closed-form"
    return rows[~applies].tolist()


def _side_columns(side: Side) -> dict[str, Any]:
    columns = {
        "failure": np.where(side.crushes_first, "compression", "tension"),
        "Nb": side.balanced_axial / FORCE.scale,
        "mode_y": side.yield_mode,
        "mode_u": side.ultimate_mode,
    }
    for letter, point in POINTS.items():
        columns[f"M{letter}"] = getattr(side, f"{point}_moment") / MOMENT.scale
        columns[f"phi_{letter}"] = getattr(side, f"{point}_curvature") / CURVATURE.scale
    return columns


def _warn_of_disorder(batch: Batch, rows: slice) -> None:
    """Points that are each right may still be unfit for a frame model, which needs them in order from the origin."""
    for suffix, sign in (("neg", -1), ("pos", 1)):
        moments, curvatures = (
            sign * np.array([batch.columns[f"{name}{point}_{suffix}"][rows] for point in POINTS], dtype=float)
            for name in ("M", "phi_")
        )
        backwards = moments[2] <= 0
        unordered = (moments <= 0).any(axis=0) | (curvatures < np.fmax.accumulate(curvatures)).any(axis=0)
        if batch.adjust_cracking:
            unordered |= moments[0] > np.where(np.isnan(moments[1]), moments[2], moments[1])
        for offset in np.flatnonzero(unordered).tolist():
            remark = Message("batch.backwards" if backwards[offset] else "batch.unordered")
            batch.table.warn(rows.start + offset, "", Message(f"batch.on-{suffix}", remark=remark))


def _remark(batch: Batch, rows: list[int], suffix: str, message: Message) -> None:
    remark = Message(f"batch.on-{suffix}", remark=message)
    for index in rows:
        batch.remarks.setdefault(index, []).append(remark)


def _in_general(batch: Batch, index: int) -> None:
    from rcsolver.io.model import read_model

    try:
        model = read_model(row_model(batch.table, index, batch.cracking_section, batch.adjust_cracking, "general"))
        result = model.analyses[0].answer(model)
    except RcsolverError as error:
        batch.remarks.pop(index, None)
        batch.table.reject(index, "N" if error.code == "axial-out-of-range" else "", error.message)
        return
    batch.columns["method"][index] = "general"
    for suffix, name in SIDES.items():
        side = result[name]
        values = {"failure": side["failure_mode"], "Nb": (side["balanced"] or {}).get("N")}
        for letter, point in POINTS.items():
            state = side[point] or {}
            values |= {f"M{letter}": state.get("M"), f"phi_{letter}": state.get("curvature")}
        for column, value in values.items():
            batch.columns[f"{column}_{suffix}"][index] = value
        if not side["cracking"]:
            _remark(batch, [index], suffix, Message("batch.cracked"))
