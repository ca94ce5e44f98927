"""States in which the first steel yields in tension."""

from numpy.typing import ArrayLike

from rcsolver.engine.body import Body
from rcsolver.engine.limits import YIELD, Limits
from rcsolver.engine.path import Hold
from rcsolver.engine.section import Section
from rcsolver.engine.state import Found
from rcsolver.engine.surface import Surface


def yield_limits(section: Section) -> Limits:
    return Limits(section.compiled(Body), ultimate=False, first_yield=True)


def yield_surface(section: Section) -> Surface:
    """Where steel yields or the concrete crushes, whichever comes first."""
    return Surface(section, Limits(section.compiled(Body), first_yield=True))


def first_yield(section: Section, axial: ArrayLike, angle: ArrayLike, hold: Hold = "moment") -> Found:
    """A row is not valid where the concrete crushes first, or where the axial force alone yields the steel."""
    surface = yield_surface(section)
    found = surface.with_moment(axial, angle) if hold == "moment" else surface.with_axis(axial, angle)
    return found._replace(valid=found.valid & (found.cause == YIELD))


def balanced(section: Section, angle: ArrayLike) -> Found:
    """The ultimate states in which the first steel is just yielding, with the moment along ``angle``."""
    return section.compiled(Surface).meeting(section.compiled(yield_limits), angle)
