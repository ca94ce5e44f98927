from typing import Any

from rcsolver.fields import label
from rcsolver.io.analyses.properties import Request
from rcsolver.io.model import Model
from rcsolver.present.display import PERCENT, Display
from rcsolver.present.sheet import Cell, Column, Quantity, Sheet, Symbol, Table, Value, value_table
from rcsolver.present.sheets._states import say, section_drawing
from rcsolver.units import ANGLE, AREA, INERTIA, LENGTH, STRESS


def _figures(found: dict[str, Any]) -> list[Value]:
    # A symmetric section's product of inertia is round-off, however large the section.
    product = found["Ixy"] if abs(found["Ixy"]) > 1e-11 * found["I1"] else 0.0
    return [
        Value(say("area"), found["area"], AREA, "A"),
        Value(say("inertia-x"), found["Ix"], INERTIA, "I_x"),
        Value(say("inertia-y"), found["Iy"], INERTIA, "I_y"),
        Value(say("inertia-xy"), product, INERTIA, "I_xy"),
        Value(say("centroid"), found["centroid"][0], LENGTH, "x_g"),
        Value(say("centroid"), found["centroid"][1], LENGTH, "y_g"),
        Value(say("inertia-major"), found["I1"], INERTIA, "I_1"),
        Value(say("inertia-minor"), found["I2"], INERTIA, "I_2"),
        Value(say("principal-angle"), found["principal_angle"], ANGLE, "θ_1"),
    ]


def sheet(model: Model, request: Request, result: dict[str, Any], display: Display) -> Sheet:
    gross, transformed = _figures(result), _figures(result["transformed"])
    rows: list[list[Cell]] = [
        [
            pair[0].label,
            Symbol(pair[0].symbol),
            *(Quantity(v.value, v.unit) for v in pair if isinstance(v.value, float)),
        ]
        for pair in zip(gross, transformed, strict=True)
    ]
    columns = [Column(say(name)) for name in ("quantity", "symbol", "gross", "transformed")]
    steel = [
        Value(say("steel-area"), result["steel_area"], AREA, "A_s"),
        Value(say("steel-ratio"), 100 * result["steel_ratio"], PERCENT, "p", digits=3),
    ]
    overall = [Value(say("width"), result["width"], LENGTH), Value(say("depth"), result["depth"], LENGTH), *steel]
    return Sheet(
        label(Request),
        headlines=[*gross[:3], steel[1]],
        figures=[section_drawing(model, display)],
        tables=[
            Table("properties", say("about-own-centroid"), columns, rows),
            value_table("overall", say("overall"), overall),
        ],
        notes=[say("transformed-by", modulus=display.quantity(result["transformed"]["Ec"], STRESS))],
    )
