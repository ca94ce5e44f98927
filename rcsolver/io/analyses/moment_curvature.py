from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rcsolver.analysis.moment_curvature import MOST_CURVATURES, MomentCurvature, automatic_curve, moment_curvature
from rcsolver.engine.path import Hold
from rcsolver.fields import list_of, number
from rcsolver.io.analyses import Analysis, angle_field, axial_field, hold_field
from rcsolver.io.model import Model
from rcsolver.io.results import write_plane, write_state
from rcsolver.units import CURVATURE, MOMENT


@dataclass(frozen=True, kw_only=True)
class Request(Analysis):
    kind = "moment-curvature"
    axial: float = axial_field()
    angle: float = angle_field()
    hold: Hold = hold_field()
    curvatures: Sequence[float] | None = list_of(
        number(CURVATURE, least=-1e3, most=1e3, symbol="φ"), least=1, most=MOST_CURVATURES, default=None, advanced=True
    )

    def answer(self, model: Model) -> dict[str, Any]:
        return self._result(moment_curvature(model.require_section(), **vars(self)))

    def answer_sketched(self, model: Model, sketch: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
        if self.curvatures is not None:
            return self.answer(model)
        load = self.axial, self.angle, self.hold
        return self._result(automatic_curve(model.require_section(), *load, lambda points: sketch(_write(points))))

    def _result(self, curve: MomentCurvature) -> dict[str, Any]:
        result = _write(curve)
        if self.curvatures is None:
            result["negative"] = curve.negative and _write(curve.negative)
        return result


def _write(curve: MomentCurvature) -> dict[str, Any]:
    result = {
        "curvature": curve.curvature / CURVATURE.scale,
        "M": curve.moment / MOMENT.scale,
        "Mx": curve.moment_x / MOMENT.scale,
        "My": curve.moment_y / MOMENT.scale,
        "planes": write_plane(curve.planes),
        "warnings": curve.warnings,
    }
    if curve.ultimate:
        states = {
            "cracking": curve.cracking,
            "yield": curve.first_yield,
            "peak": curve.peak,
            "ultimate": curve.ultimate,
        }
        points = {name: write_state(state) for name, state in states.items()}
        return result | {"points": points, "ductility": curve.ductility, "governed_by": curve.governed_by}
    return result
