from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rcsolver.fields import label
from rcsolver.io.analyses.interaction_nm import Request
from rcsolver.io.model import Model
from rcsolver.present import palette
from rcsolver.present.chart import Chart
from rcsolver.present.display import Display
from rcsolver.present.sheet import Cell, Column, Plot, Sheet, Table, Value
from rcsolver.present.sheets._interaction import draw_nm, nm_axes
from rcsolver.present.sheets._states import conventions, say, section_drawing
from rcsolver.units import FORCE, LENGTH, MOMENT

_MARKS = {"balanced": ("D", palette.PURPLE), "pure_bending": ("o", palette.INK)}
_LOOPS = {"cracking": (":", palette.GOLD), "yield": ("-.", palette.GOOD)}
_SIDES = ("positive", "negative")


def sheet(model: Model, request: Request, result: dict[str, Any], display: Display) -> Sheet:
    levels = [axial / FORCE.scale for axial in request.axial or ()]
    draw = _draw_levels if levels else _draw_loop
    plot = Plot("interaction-nm", label(Request), lambda chart: draw(chart, {**result, "levels": levels}), aspect=0.85)
    notes = [say("direction-held"), *conventions(model.require_section(), display)]
    return Sheet(
        label(Request),
        headlines=[_named_nominal(value) if "design" in result else value for value in _headlines(result)],
        figures=[plot, section_drawing(model, display)],
        tables=[_level_table(levels, result)] if levels else [_point_table(result), *_loop_tables(result)],
        notes=notes + [say("points-nominal")] * ("design" in result and not levels),
    )


def _named_nominal(value: Value) -> Value:
    return value if value.symbol == "N_ud" else replace(value, label=say("as-nominal", name=value.label))


def _headlines(result: dict[str, Any]) -> Iterator[Value]:
    yield Value(say("squash-load"), result["N_max"], FORCE, "N_max")
    if design := result.get("design"):
        yield Value(say("design-axial"), design["N_max"], FORCE, "N_ud")
    yield Value(say("tension-capacity"), result["N_min"], FORCE, "N_min")
    if points := result.get("points"):
        if pure := points["pure_bending"]["positive"]:
            yield Value(say("point-pure_bending"), pure["M"], MOMENT, "M_0")
        if balanced := points["balanced"]["positive"]:
            yield Value(say("balanced-moment"), balanced["M"], MOMENT, "M_b")
            yield Value(say("balanced-axial"), balanced["N"], FORCE, "N_b")


def _draw_loop(chart: Chart, result: dict[str, Any]) -> None:
    draw_nm(chart, result)
    for name, (dashes, colour) in _LOOPS.items():
        if loop := result.get(name):
            chart.line(loop["M"], loop["N"], say(f"point-{name}"), color=colour, linestyle=dashes, linewidth=1.7)
    for name, (marker, colour) in _MARKS.items():
        if states := [state for state in result["points"][name].values() if state]:
            x, y = ([state[key] for state in states] for key in "MN")
            chart.points(x, y, say(f"point-{name}"), marker=marker, color=colour)


def _draw_levels(chart: Chart, result: dict[str, Any]) -> None:
    nm_axes(chart)
    kinds = [("capacity", result, palette.CURVE)]
    if design := result.get("design"):
        kinds = [("nominal", result, palette.MUTED), ("design", design, palette.CURVE)]
    for name, found, colour in kinds:
        chart.points([*found["positive"], *found["negative"]], 2 * result["levels"], say(name), color=colour)


def _level_table(levels: list[float], result: dict[str, Any]) -> Table:
    kinds = [("M_u", result), *([("M_ud", result["design"])] if "design" in result else [])]
    columns = [Column(say(f"side-{side}"), MOMENT, symbol) for symbol, _ in kinds for side in _SIDES]
    rows = list(zip(levels, *(found[side] for _, found in kinds for side in _SIDES), strict=True))
    return Table("capacities", say("at-given-axial"), [Column(unit=FORCE, symbol="N"), *columns], rows)


def _point_table(result: dict[str, Any]) -> Table:
    columns = [
        Column(say("point")),
        Column(say("side")),
        Column(unit=FORCE, symbol="N"),
        Column(unit=MOMENT, symbol="M"),
        Column(say("neutral-axis"), LENGTH, "x"),
    ]
    rows: list[list[Cell]] = [
        [say(f"point-{name}"), say(f"side-{side}"), state["N"], state["M"], (state["neutral_axis"] or {}).get("depth")]
        for name, sides in result["points"].items()
        for side, state in sides.items()
        if state
    ]
    return Table("points", say("marked-points"), columns, rows)


def _loop_tables(result: dict[str, Any]) -> Iterator[Table]:
    columns = [Column(unit=FORCE, symbol="N"), Column(unit=MOMENT, symbol="M")]
    loops = {
        "nominal" if "design" in result else "capacity": result,
        **{name: result.get(name) for name in ("design", *_LOOPS)},
    }
    for name, loop in loops.items():
        if loop:
            title = say("points-of", curve=say(f"point-{name}" if name in _LOOPS else name))
            yield Table(name, title, columns, list(zip(loop["N"], loop["M"], strict=True)), detail=True)
