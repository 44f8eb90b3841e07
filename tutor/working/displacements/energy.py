"""Strain energy, and the displacement under a single load from the work that the load does."""

from tutor import units
from tutor.algebra import HALF, ZERO, Number
from tutor.log.formula import Line, Name, times
from tutor.mechanics.core.virtual_work import elastic_terms
from tutor.problem.model.loads import Couple, Force, Load
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Joint, Point
from tutor.working.displacements.sought import real_notation, unit_load
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.work_lines import work_line


def strain_energy(core: CoreSolution) -> Line:
    """Half the work of the final forces on their own elastic strains."""
    primary = core.primary
    real = real_notation(primary)
    terms = elastic_terms(core.written, core.written, primary.portions.all, primary.counted)
    twice = work_line(primary, Name("U"), terms, (real, real), tabled=False)
    working = tuple(times(HALF, stage) for stage in twice.working)
    formula = times(HALF, twice.formula) if twice.formula else None
    return Line(Name("U"), twice.number / 2, working, formula, core.names.unit(units.MOMENT), boxed=True)


def size_along(primary: PrimaryStructure, load: Load, asked: Displacement) -> Number:
    """The load's size in the sense of the unit load, if it acts just there and just that way. Else zero."""
    if asked.relative_to:
        return ZERO
    unit = unit_load(primary, asked)
    if isinstance(load, Couple) and isinstance(unit, Couple) and _same_place(primary, load.place, unit.place):
        return load.size
    if isinstance(load, Force) and isinstance(unit, Force) and _same_place(primary, load.place, unit.place):
        return ZERO if load.direction.cross(unit.direction) else load.size * load.direction.dot(unit.direction)
    return ZERO


def _same_place(primary: PrimaryStructure, place: Joint | Point, unit: Joint | Point) -> bool:
    if isinstance(place, Point) and isinstance(unit, Point):
        return (place.member, place.at) == (unit.member, unit.at)
    if isinstance(place, Joint) and isinstance(unit, Point):
        return unit.joint is place and not any(
            r.section.joint is place and r.section.member is unit.member for r in primary.structure.releases
        )
    return place is unit
