from collections.abc import Iterator
from typing import Any

from rcsolver.fields import label
from rcsolver.io.analyses.moment_curvature import Request
from rcsolver.io.model import Model
from rcsolver.messages import Message
from rcsolver.present import palette
from rcsolver.present.chart import Chart
from rcsolver.present.display import Display
from rcsolver.present.sheet import Cell, Column, Drawing, Plot, Sheet, Table, Value
from rcsolver.present.sheets._states import conventions, diagrams, say, section_drawing
from rcsolver.units import CURVATURE, LENGTH, MOMENT, STRAIN, STRESS

_POINTS = {
    # name: the subscript of its symbols, its marker and its colour
    "cracking": ("c", "o", palette.GOLD),
    "yield": ("y", "s", palette.GOOD),
    "peak": ("max", "^", palette.PURPLE),
    "ultimate": ("u", "D", palette.BAD),
}


def _points(branch: dict[str, Any]) -> dict[str, Any]:
    """The limit points that the branch has. A peak that is the ultimate point is not repeated."""
    points = {name: state for name, state in branch.get("points", {}).items() if state}
    if "peak" in points and abs(points["peak"]["M"] - points["ultimate"]["M"]) <= 1e-9 * abs(points["peak"]["M"]):
        del points["peak"]
    return points


def _plot(name: str, title: Message, branches: list[dict[str, Any]]) -> Plot:
    def draw(chart: Chart) -> None:
        chart.axes((say("curvature-axis"), CURVATURE), (say("moment-axis"), MOMENT))
        for branch in branches:
            pairs = sorted(zip(branch["curvature"], branch["M"], strict=True), key=lambda pair: pair[0])
            marker = None if "points" in branch or len(pairs) > 40 else "o"
            chart.line([x for x, _ in pairs], [y for _, y in pairs], color=palette.CURVE, marker=marker, markersize=5)
        for point, (_, marker, colour) in _POINTS.items():
            if states := [found[point] for found in map(_points, branches) if point in found]:
                x, y = ([state[key] for state in states] for key in ("curvature", "M"))
                chart.points(x, y, say(f"point-{point}"), marker=marker, color=colour)

    return Plot(name, title, draw)


def _headlines(result: dict[str, Any]) -> Iterator[Value]:
    if "points" not in result:
        known = [moment for moment in result["M"] if moment is not None]
        yield Value(say("greatest-moment"), max(known, key=abs, default=None), MOMENT, "M")
        return
    for name, state in reversed(_points(result).items()):
        yield Value(say(f"{name}-moment"), state["M"], MOMENT, f"M_{_POINTS[name][0]}")
    yield Value(say("ductility"), result["ductility"], symbol="φ_u/φ_y", digits=3)


def _is_brittle(result: dict[str, Any]) -> bool:
    moments = {name: state["M"] for name, state in _points(result).items()}
    return {"cracking", "yield"} <= moments.keys() and moments["cracking"] > max(moments["yield"], moments["ultimate"])


def _point_table(name: str, title: Message, branch: dict[str, Any]) -> Table:
    columns = [
        Column(say("point")),
        Column(unit=MOMENT, symbol="M"),
        Column(unit=CURVATURE, symbol="φ"),
        Column(say("neutral-axis"), LENGTH, "x"),
        Column(unit=STRAIN, symbol="ε_c", digits=3),
        Column(unit=STRESS, symbol="σ_s"),
    ]
    rows: list[list[Cell]] = []
    for point, state in _points(branch).items():
        depth = state["neutral_axis"] and state["neutral_axis"]["depth"]
        steel = min((bar["stress"] for bar in state["bars"]), default=None)
        rows.append([say(f"point-{point}"), state["M"], state["curvature"], depth, state["strain_max"], steel])
    return Table(name, title, columns, rows)


def sheet(model: Model, request: Request, result: dict[str, Any], display: Display) -> Sheet:
    section, negative = model.require_section(), result.get("negative")
    figures: list[Plot | Drawing] = [_plot("curve", say("curve"), [result])]
    tables, notes = [], conventions(section, display)
    keys = ("curvature", "M", "Mx", "My")
    rows = list(zip(*(result[key] for key in keys), strict=True))
    if negative:
        figures.append(_plot("both-signs", say("curve-both"), [result, negative]))
        rows[:0] = reversed(list(zip(*(negative[key] for key in keys), strict=True)))
    if "points" in result:
        end = result["points"]["ultimate"]
        figures += [section_drawing(model, display, end, title=say("ultimate-state")), diagrams(section, end, display)]
        tables.append(_point_table("points", say("limit-points"), result))
        tables += [_point_table("points-negative", say("limit-points-negative"), negative)] if negative else []
        notes = [say("ends-by", cause=say(f"limit-{result['governed_by']}")), say("point-symbols"), *notes]
        if "cracking" in _points(result) and not any(law.tension for _, law in section.concrete):
            notes.insert(1, say("cracking-off-curve"))
    columns = [Column(unit=CURVATURE, symbol="φ"), *(Column(unit=MOMENT, symbol=s) for s in ("M", "M_x", "M_y"))]
    tables.append(Table("curve", say("curve-points"), columns, rows, detail="points" in result))
    if model.reduction:
        notes.append(say("no-member-factor"))
    own = {warning["message"] for warning in result.get("warnings", ())}
    others = (warning["message"] for warning in (negative or {}).get("warnings", ()))
    return Sheet(
        label(Request),
        headlines=list(_headlines(result)),
        figures=figures,
        tables=tables,
        notes=notes,
        warnings=[say("negative-side", warning=text) for text in others if text not in own]
        + [say("cracks-above-strength")] * _is_brittle(result),
    )
