from typing import Any

import numpy as np

from rcsolver.fields import label
from rcsolver.io.analyses.required_steel import Request
from rcsolver.io.model import Model
from rcsolver.messages import Message
from rcsolver.present import palette
from rcsolver.present.chart import Chart
from rcsolver.present.display import PERCENT, UTILISATION, Display
from rcsolver.present.sheet import Cell, Column, Plot, Sheet, Table, Value
from rcsolver.units import AREA, FORCE, MOMENT

_MOST_UNFOLDED_LOADS = 30
_PLOTTED = np.array([0.6, 0.7, 0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0])
"""Multiples of the required area."""


def _say(name: str) -> Message:
    return Message(f"required.{name}")


def sheet(model: Model, request: Request, result: dict[str, Any], display: Display) -> Sheet:
    groups, loads = result["groups"], result["loads"]
    headlines = [Value(_say("area"), result["area"], AREA, "A_s")]
    if (sized := result["sized_utilisation"]) is not None:
        headlines.append(Value(_say("sizes"), " + ".join(f"{group['count']}-{group['size']}" for group in groups)))
        headlines.append(Value(_say("sized-utilisation"), sized, UTILISATION, ok=True))
    headlines.append(Value(_say("ratio"), 100 * result["ratio"], PERCENT, "p", digits=3))
    if len(loads) > 1:
        headlines.append(Value(_say("governing"), loads[result["governing"]]["name"]))
    plot = Plot("steel", _say("plot"), lambda chart: _draw(chart, model, request, result))
    return Sheet(
        label(Request),
        headlines=headlines,
        figures=[plot] if result["area"] else [],
        tables=[_groups(model, groups), _loads(loads)],
        notes=[_say("scope")],
    )


def _draw(chart: Chart, model: Model, request: Request, result: dict[str, Any]) -> None:
    """How the governing load fares with less and with more than the required steel."""
    area, load = result["area"], result["loads"][result["governing"]]
    found = np.array(request.utilisations(model, result["governing"], (result["scale"] * _PLOTTED).tolist()))
    chart.axes((_say("chosen-area"), AREA), (_say("plain-utilisation"), UTILISATION), zero=False)
    chart.ax.axhline(1, color=palette.BAD, linewidth=1, linestyle="--")
    name = Message("required.load-named", name=load["name"])
    chart.line(area * _PLOTTED, np.where(np.isfinite(found), found, np.nan), name, color=palette.CURVE)
    chart.points([area], [load["utilisation"]], _say("area"), color=palette.BAD)
    if load["sized_utilisation"] is not None:
        sized = sum(group["sized_area"] for group in result["groups"])
        chart.points([sized], [load["sized_utilisation"]], _say("sizes"), color=palette.GOOD, marker="s")
    chart.ax.set_ylim(bottom=0)


def _groups(model: Model, groups: list[dict[str, Any]]) -> Table:
    areas = model.require_section().bar_areas
    columns = [
        Column(_say("group")),
        Column(_say("count")),
        *(Column(_say(name), AREA) for name in ("present", "area", "bar-area")),
        Column(_say("size")),
        Column(_say("sized-area"), AREA),
    ]
    rows: list[list[Cell]] = [
        [
            group["entry"] + 1,
            group["count"],
            float(areas[model.bar_entries[group["entry"]]].sum()),
            *(group[key] for key in ("area", "bar_area", "size", "sized_area")),
        ]
        for group in groups
    ]
    return Table("groups", _say("groups"), columns, rows)


def _loads(loads: list[dict[str, Any]]) -> Table:
    columns = [
        Column(_say("loads")),
        Column(unit=FORCE, symbol="N", exact=True),
        *(Column(unit=MOMENT, symbol=symbol, exact=True) for symbol in ("M_x", "M_y")),
        *(Column(_say(name), UTILISATION) for name in ("utilisation", "sized-utilisation")),
    ]
    ordered = sorted(loads, key=lambda load: -load["utilisation"])
    keys = ("name", "N", "Mx", "My", "utilisation", "sized_utilisation")
    rows = [[load[key] for key in keys] for load in ordered]
    return Table("loads", _say("loads"), columns, rows, len(rows) > _MOST_UNFOLDED_LOADS)
