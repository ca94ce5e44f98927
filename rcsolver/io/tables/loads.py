"""Load cases from a frame analysis: a name, N, Mx and My in each row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rcsolver.errors import Notice
from rcsolver.io.tables.columns import Column, Reading, refusal
from rcsolver.io.tables.reader import read_table
from rcsolver.io.tables.table import Table
from rcsolver.messages import Message
from rcsolver.units import FORCE, MOMENT, Unit

MOST_LOADS = 10_000

AXIAL_NAMES = (
    "P|Nd|N'd|N'|NEd|Nu|Pu|axial|axial force|axial load|normal force|"
    "軸力|軸方向力|設計軸力|作用軸力|軸圧縮力|設計軸方向力"
)
_CASE_NAMES = (
    "id|no|#|case|load|load case|LC|combination|load combination|combo|label|"
    "ケース|ケース名|荷重|荷重名|荷重ケース|荷重ケース名|組合せ|荷重組合せ|番号"
)
_MOMENT_NAMES = "M|Md|MEd|Mu|moment|bending moment|曲げ|モーメント|曲げモーメント|設計曲げモーメント"
_ABOUT_AXIS = (
    "M{0}{0}|M{0}d|Md{0}|Mu{0}|MEd{0}|M{0}Ed|moment {0}|bending moment {0}|moment M{0}|bending moment M{0}|"
    "曲げ M{0}|モーメント M{0}|曲げモーメント M{0}|設計曲げモーメント M{0}|"
    "{0}軸まわり|{0}軸回り|{0}軸回りの曲げモーメント|{0}軸まわりのモーメント"
)


def _force(key: str, unit: Unit, names: str) -> Column:
    label, axial = Message(f"common.{key}"), unit is FORCE
    return Column(key, label, tuple(names.split("|")), unit, required=False, default=0, assumed=True, axial=axial)


COLUMNS = (
    Column("name", Message("common.name"), tuple(_CASE_NAMES.split("|")), required=False),
    _force("N", FORCE, AXIAL_NAMES),
    _force("Mx", MOMENT, f"{_MOMENT_NAMES}|{_ABOUT_AXIS.format('x')}"),
    _force("My", MOMENT, _ABOUT_AXIS.format("y")),
)
_OTHER_AXES = re.compile(r"(?<![a-z])(?:m|moment)[-_ ]?(?:z|zz|2|3|22|33)(?![a-z0-9])", re.IGNORECASE)


@dataclass(frozen=True)
class Loads:
    loads: list[dict[str, str | float]]
    """As the ``check`` analysis takes them: kN and kN·m, compression positive."""
    notices: list[Notice]


def read_loads(source: bytes | str, reading: Reading | None = None) -> Loads:
    """Read a file's content or pasted text. Any bad row is an InputError, as it might be the one that governs."""
    table = read_table(source, COLUMNS, reading, most_rows=MOST_LOADS)
    check_axes(table)
    table.raise_first_fault()
    return Loads(loads_of(table, COLUMNS), table.notices)


def check_axes(table: Table) -> None:
    """Refuse a member's own axes, in which Mx is the torsion, and forces under a name that would be read as zero."""
    for heading in table.unused:
        if _OTHER_AXES.search(heading):
            raise refusal("other-axes", heading=heading)
        if "N" not in table.cells and re.match(r"[FN][-_ ]?[xz]\b", heading, re.IGNORECASE):
            raise refusal("perhaps", heading=heading, label=COLUMNS[1].label, example="N(kN)")


def loads_of(table: Table, columns: Sequence[Column]) -> list[dict[str, str | float]]:
    """The rows in file units. One without a name is named by its place in the table."""
    values = {c.key: (table.numbers[c.key] / c.unit.scale).tolist() for c in columns if c.unit}
    return [
        {"name": name or str(index + 1), **{key: float(f"{values[key][index]:.15g}") for key in values}}
        for index, name in enumerate(table.texts["name"])
    ]
