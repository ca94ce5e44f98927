"""A solved table of sections, for reading: its rows in words and figures, and their skeletons in one plot."""

from typing import TYPE_CHECKING

from rcsolver.io.tables.batch import SIDES, SKELETON, Batch
from rcsolver.messages import Message
from rcsolver.present import palette
from rcsolver.present.display import Display
from rcsolver.present.html import typeset
from rcsolver.present.sheet import Plot
from rcsolver.units import CURVATURE, FORCE, MOMENT

if TYPE_CHECKING:
    from rcsolver.present.chart import Chart

_STYLES = (("-", "o"), ("--", "s"))
MOST_PLOTTED = len(_STYLES) * len(palette.SERIES)
_LONGEST_LABEL = 18


def cells(batch: Batch, index: int, display: Display) -> list[str]:
    """A row's id, its twelve results, then for each side its balanced load, failure and modes, and the remarks."""
    row = {name: values[index] for name, values in batch.columns.items()}
    shown = [row["id"]]
    for point, side in SKELETON:
        shown += [
            display.number(row[f"M{point}_{side}"], MOMENT),
            display.number(row[f"phi_{point}_{side}"], CURVATURE),
        ]
    shown[1:] = map(typeset, shown[1:])
    for side in SIDES:
        failure = row[f"failure_{side}"]
        shown.append(typeset(display.number(row[f"Nb_{side}"], FORCE)))
        shown.append(display.text(Message(f"batch.failure-{failure}")) if failure else "—")
        shown.append(f"{row[f'mode_y_{side}']} / {row[f'mode_u_{side}']}" if row[f"mode_y_{side}"] else "—")
    return [*shown, " ".join(map(display.text, batch.remarks.get(index, ())))]


def skeletons(batch: Batch) -> Plot:
    """The first MOST_PLOTTED rows that were solved. Each has a colour and a line style of its own."""

    def draw(chart: "Chart") -> None:
        chart.axes((Message("batch.curvature"), CURVATURE), (Message("batch.moment"), MOMENT))
        solved = [index for index in range(len(batch.table)) if index not in batch.table.faults]
        for count, index in enumerate(solved[:MOST_PLOTTED]):
            points = [tuple(batch.columns[f"{of}{p}_{side}"][index] for of in ("phi_", "M")) for p, side in SKELETON]
            style, colour = divmod(count, len(palette.SERIES))
            name = batch.columns["id"][index]
            chart.line(
                [curvature for curvature, moment in points if moment is not None],
                [moment for _, moment in points if moment is not None],
                name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…",
                color=palette.SERIES[colour],
                linestyle=_STYLES[style][0],
                marker=_STYLES[style][1],
                markersize=4,
            )

    return Plot("skeletons", Message("batch.skeletons"), draw, 0.8)
