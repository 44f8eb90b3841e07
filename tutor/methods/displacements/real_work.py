"""Strain energy, and the displacement under a single load from the work that the load does."""

from tutor import units
from tutor.algebra import HALF, ZERO, Number
from tutor.log.formula import Line, Name, Product, Ratio, times
from tutor.log.route_steps import RealWork, RouteCase
from tutor.mechanics.virtual_work import elastic_terms
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, finished, real_notation, unit_load
from tutor.methods.writing.work_lines import work_line
from tutor.problem.loads import Couple, Force, Load
from tutor.problem.quantities import Displacement
from tutor.problem.structure import Joint, Point


def strain_energy(analysis: Analysis) -> Line:
    """Half the work of the final forces on their own elastic strains."""
    real = real_notation(analysis)
    terms = elastic_terms(analysis.written, analysis.written, analysis.portions.all, analysis.counted)
    twice = work_line(analysis, Name("U"), terms, (real, real), tabled=False)
    working = tuple(times(HALF, stage) for stage in twice.working)
    formula = times(HALF, twice.formula) if twice.formula else None
    return Line(Name("U"), twice.number / 2, working, formula, analysis.names.unit(units.MOMENT), boxed=True)


def size_along(analysis: Analysis, load: Load, asked: Displacement) -> Number:
    """The load's size in the sense of the unit load, if it acts just there and just that way. Else zero."""
    if asked.relative_to:
        return ZERO
    unit = unit_load(analysis, asked)
    if isinstance(load, Couple) and isinstance(unit, Couple) and _same_place(analysis, load.place, unit.place):
        return load.size
    if isinstance(load, Force) and isinstance(unit, Force) and _same_place(analysis, load.place, unit.place):
        return ZERO if load.direction.cross(unit.direction) else load.size * load.direction.dot(unit.direction)
    return ZERO


def _same_place(analysis: Analysis, place: Joint | Point, unit: Joint | Point) -> bool:
    if isinstance(place, Point) and isinstance(unit, Point):
        return (place.member, place.at) == (unit.member, unit.at)
    if isinstance(place, Joint) and isinstance(unit, Point):
        return unit.joint is place and not any(
            r.section.joint is place and r.section.member is unit.member for r in analysis.structure.releases
        )
    return place is unit


def by_real_work(analysis: Analysis, job: Job) -> list[RouteCase]:
    """½ P Δ = U."""
    energy = strain_energy(analysis)
    return [_case(analysis, gauge, energy) for gauge in job.gauges]


def _case(analysis: Analysis, gauge: Gauge, energy: Line) -> RouteCase:
    assert isinstance(gauge.target, Displacement)
    size, turns = size_along(analysis, analysis.problem.loads[0], gauge.target), gauge.target.axis == "m"
    load = Line(
        Name("C" if turns else "P", (analysis.names.point(gauge.target.place),)),
        size,
        unit=analysis.names.unit(units.MOMENT if turns else units.FORCE),
    )
    assert load.symbol is not None
    two = Number.of(2)
    formula, working = (
        Ratio(Product((two, top)), bottom) for top, bottom in ((Name("U"), load.symbol), (energy.value, size))
    )
    line = Line(gauge.symbol, energy.number * 2 / size, (working,), formula)
    return RouteCase("final", None, RealWork(load), (finished(analysis, gauge, line),))
