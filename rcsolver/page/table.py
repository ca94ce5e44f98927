"""The table of sections. ``options`` are ``cracking_section`` and ``adjust_cracking``."""

from collections.abc import Generator
from typing import Any

from rcsolver.io.tables.batch import Batch, solve_rows
from rcsolver.io.tables.grid import Grid, State
from rcsolver.io.tables.sections import COLUMNS, EXAMPLE, PUBLISHED, check_sections, row_model
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.grid import marks
from rcsolver.present import batch as presented
from rcsolver.present import html, palette
from rcsolver.present.display import Display, UnitSystem

GRID = Grid(COLUMNS, check=check_sections, example=EXAMPLE)
_SLICE = 1000
Options = dict[str, Any]


@job
def rows(
    state: State, options: Options, language: Language = "en", units: UnitSystem = "si"
) -> Generator[int, None, object]:
    """The results of the rows in sight, in words and figures."""
    batch = Batch(GRID.table(state), **options)
    yield from solve_rows(batch)
    display = Display(language, units)
    return {
        "rows": [[line, *presented.cells(batch, index, display)] for index, line in enumerate(batch.table.lines)],
        "marks": marks(batch.table),
    }


def _in_slices(state: State, options: Options) -> Generator[int | Batch, None, None]:
    """The number of rows done, often, and each slice's results. No step takes long, so a job can be cancelled."""
    for start in range(0, len(state["rows"]), _SLICE):
        part = state["rows"][start : start + _SLICE]
        batch = Batch(GRID.table(state | {"rows": part, "lines": range(start + 1, start + len(part) + 1)}), **options)
        yield from (start + done for done in solve_rows(batch))
        yield batch


@job(heavy=True)
def survey(state: State, options: Options) -> Generator[int, None, object]:
    """Solve the whole table: how many rows it has, and the numbers of those with errors and with warnings."""
    count, errors, warnings = 0, [], []
    for step in _in_slices(state, options):
        if isinstance(step, int):
            yield step
            continue
        table = step.table
        count += len(table)
        errors += [table.lines[index] for index in sorted(table.faults)]
        warnings += [table.lines[index] for index in sorted(table.warnings.keys() - table.faults.keys())]
    return {"count": count, "errors": errors, "warnings": warnings}


@job(heavy=True)
def download(state: State, options: Options, ending: str, language: Language = "en") -> Generator[int, None, bytes]:
    if ending == "xlsx":
        import openpyxl  # noqa: F401  (A job starts again once it has been fetched, so ask before the work.)

    batch = Batch(GRID.table(state), **options)
    yield from solve_rows(batch)
    return batch.xlsx(language) if ending == "xlsx" else batch.csv(language)


@job(heavy=True)
def plot(
    state: State, options: Options, width: float, language: Language = "en", units: UnitSystem = "si"
) -> str | None:
    batch = Batch(GRID.table(state), **options)
    for _ in solve_rows(batch):
        pass
    if not batch.table.sound().any():
        return None
    return palette.themed(html.figure_svg(presented.skeletons(batch), Display(language, units), width))


@job
def published() -> object:
    units = {column.key: column.usual_unit for column in COLUMNS if column.unit}
    return {"rows": ["\t".join(map(str, row)) for row in PUBLISHED], "units": units}


@job
def model(state: State, options: Options) -> object:
    """The one row of ``state`` as a model."""
    table = GRID.table(state)
    table.raise_first_fault()
    return row_model(table, 0, **options)
