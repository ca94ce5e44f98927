"""Results of a plate analysis: a name, and Mx, My and Mxy per width in each row."""

from rcsolver.io.tables.columns import Column, Reading
from rcsolver.io.tables.loads import Loads, loads_of
from rcsolver.io.tables.reader import read_table
from rcsolver.messages import Message
from rcsolver.units import MOMENT_PER_WIDTH

MOST_ROWS = 10_000

_NAMES = "id|no|#|element|elem|node|point|case|load case|label|要素|要素番号|節点|節点番号|位置|番号|ケース|荷重ケース"
_BENDING = "M{0}{0}|M{1}{1}|moment {0}|moment M{0}|bending moment M{0}|曲げ M{0}|モーメント M{0}|曲げモーメント M{0}"
_TWISTING = "Myx|M12|twist|twisting moment|moment Mxy|ねじり|ねじりモーメント|ねじりモーメント Mxy"


def _moment(key: str, names: str) -> Column:
    # Every column is required: a twisting moment that went unread would overstate the capacity.
    return Column(key, Message(f"slab.{key}"), tuple(names.split("|")), MOMENT_PER_WIDTH, default=0, assumed=True)


COLUMNS = (
    Column("name", Message("common.name"), tuple(_NAMES.split("|")), required=False),
    _moment("Mx", _BENDING.format("x", 1)),
    _moment("My", _BENDING.format("y", 2)),
    _moment("Mxy", _TWISTING),
)


def read_plate_results(source: bytes | str, reading: Reading | None = None) -> Loads:
    """Rows as the ``slab`` analysis takes them, in kN·m/m. Any bad row is an InputError, as it might govern."""
    table = read_table(source, COLUMNS, reading, most_rows=MOST_ROWS)
    table.raise_first_fault()
    return Loads(loads_of(table, COLUMNS), table.notices)
