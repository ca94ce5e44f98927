"""The drawings that follow the pointer: a state along the M-φ curve, and the ultimate state under a dragged load."""

import math

from rcsolver.io.model import Model
from rcsolver.io.results import read_state, state_entries
from rcsolver.messages import Language
from rcsolver.page import job
from rcsolver.page.models import Json, cached_model
from rcsolver.page.sheets import answer_in_parts
from rcsolver.present import palette
from rcsolver.present.diagrams import strain_stress_svg
from rcsolver.present.display import Display, UnitSystem
from rcsolver.present.drawing import section_svg
from rcsolver.present.sheets._states import bar_fields

_ROOM = 0.4
_FAR = 1e3
"""Without an axial force the load's point is at infinity. It is drawn this many section sizes away."""


@job
def draw(model: Json, state: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """The section and its diagrams in a state, of which ``N``, ``Mx``, ``My`` and ``plane`` are enough."""
    read, display = cached_model(model), Display(language, units)
    section = read.require_section()
    entries = state_entries(read_state(section, state))
    drawing = section_svg(section, display, entries, bar_fields=bar_fields(read), size=(400, 270))
    return {
        "section": palette.themed(drawing),
        "diagrams": palette.themed(strain_stress_svg(section, entries, display, (400, 200))),
        "neutral_axis": entries["neutral_axis"],
    }


@job
def curve(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """As ``sheets.answer``, without the drawings of the last state, since ``draw`` gives those of any."""
    return answer_in_parts(cached_model(model), Display(language, units), omit=["section", "diagrams"])


@job
def ultimate(model: Json, language: Language = "en", units: UnitSystem = "si") -> Json:
    """As ``sheets.answer``, with a drawing that has room for the load's point, and that ``load``'s eccentricity."""
    read, display = cached_model(model), Display(language, units)
    return answer_in_parts(read, display, ["section"], lambda state: _under_load(read, state, display))


def _under_load(read: Model, state: Json, display: Display) -> Json:
    section = read.require_section()
    moment = math.hypot(state["Mx"], state["My"]) * 1e3
    axial = state["N"] if abs(state["N"]) * _FAR * section.size > moment else moment / (_FAR * section.size)
    load = read.data["analyses"][0].get("eccentricity") or [1e3 * state[key] / (axial or 1) for key in ("My", "Mx")]
    point = (section.origin[0] + load[0], section.origin[1] + load[1])
    # The layer that takes the drag keeps the pointer off the bars.
    drawing = section_svg(
        section, display, state, load=point, room=_ROOM, size=(450, 400), titles=False, bar_fields=bar_fields(read)
    )
    return {"drawing": palette.themed(drawing), "origin": section.origin, "load": load}
