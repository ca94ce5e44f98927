"""The cracking and decompression moments of the uncracked elastic section, in any direction."""

from dataclasses import dataclass

import numpy as np

from rcsolver.analysis import guards
from rcsolver.analysis.tracing import distinct
from rcsolver.arrays import Array
from rcsolver.engine.elastic import CrackingSection, first_crack
from rcsolver.engine.path import Hold
from rcsolver.engine.section import Section
from rcsolver.engine.state import State
from rcsolver.engine.surface import Surface
from rcsolver.errors import Notice
from rcsolver.geometry.polygon import following
from rcsolver.messages import Message


@dataclass(frozen=True, eq=False)
class Cracking:
    """A state is None where no moment in that direction keeps the concrete within its limit.

    A contour has rows of (Mx, My) in N·mm, and holds the moments that do so; it may be empty.
    """

    cracking: State | None
    decompression: State | None
    cracking_contour: Array
    decompression_contour: Array
    warnings: tuple[Notice, ...] = ()


def cracking(
    section: Section,
    axial: float = 0.0,
    angle: float = 0.0,
    *,
    hold: Hold = "moment",
    cracking_section: CrackingSection = "transformed",
) -> Cracking:
    """The moments about the reference point at which the concrete's stress first reaches −ft, and zero."""
    guards.check_direction(axial, angle, hold)
    guards.check_choice("cracking_section", cracking_section, ("transformed", "gross"))
    # Until it cracks, concrete may carry more tension than the steel can alone.
    if axial > 0 or not first_crack(section, axial, angle, kind=cracking_section, hold=hold).valid[0]:
        guards.require_axial(section.compiled(Surface), axial, on_path=True)
    # The contour is a polygon, with a corner for each neutral axis that is parallel to a side of the hull.
    sides = np.concatenate([following(patch.hull) - patch.hull for patch, _ in section.concrete])
    sides = sides[:: 1 + len(sides) // 400]
    axes = distinct(np.append(np.arctan2(-sides[:, 1], sides[:, 0]) % (2 * np.pi), np.arange(72) * np.pi / 36))
    states, contours = [], []
    for zero in (False, True):
        found = first_crack(section, axial, angle, kind=cracking_section, hold=hold, decompression=zero)
        states.append(found.state(0, angle) if found.valid[0] else None)
        found = first_crack(section, axial, axes, kind=cracking_section, hold="neutral-axis", decompression=zero)
        contours.append(found.forces[found.valid, 1:])
    warnings = guards.prestress_notices(section)
    against = first_crack(section, axial, angle + np.pi, kind=cracking_section, hold=hold)
    if states[0] is None or (hold == "moment" and not against.moments(angle)[0] <= 0 <= states[0].moment):
        warnings.append(Notice("cracked-by-axial", Message("analyses.cracked-by-axial")))
    if states[0] and states[0].concrete_stress_max > min(law.strength for _, law in section.concrete):
        warnings.append(Notice("concrete-overstressed", Message("analyses.concrete-overstressed")))
    return Cracking(states[0], states[1], contours[0], contours[1], tuple(warnings))
