"""Displacements by a unit load."""

from collections.abc import Sequence
from functools import partial

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Table
from tutor.log.result_steps import Deflection, UnitLoadWorking
from tutor.log.route_steps import Trial
from tutor.log.steps import BarTable
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import Term, elastic_terms, imposed_terms
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, asked_job, finished, real_notation
from tutor.methods.writing.bar_tables import Forces, bar_table
from tutor.methods.writing.plots import diagram, diagram_outline
from tutor.methods.writing.portion_tables import force_column, portion_table, quoted_column
from tutor.methods.writing.primary import needed_forces, primary_outline, virtual_components
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter
from tutor.methods.writing.subjects import subject_of
from tutor.methods.writing.work_lines import UNIT, work_line
from tutor.problem.quantities import Displacement
from tutor.problem.structure import Component, Joint, Point


def virtual_work_terms(
    analysis: Analysis, job: Job, gauge: Gauge, counted: Sequence[Component] | None = None
) -> list[Term]:
    """`counted` are the beams' forces to integrate, if not all that the problem counts."""
    terms = elastic_terms(job.state, gauge.virtual, gauge.portions, analysis.counted if counted is None else counted)
    released = analysis.primary.released_restraints if job.released else ()
    return terms + imposed_terms(job.imposed, gauge.virtual, gauge.portions, released)


def virtual_work_line(analysis: Analysis, job: Job, gauge: Gauge, *, tabled: bool = True) -> Line:
    terms, notations = virtual_work_terms(analysis, job, gauge), (job.notation, gauge.notation)
    line = work_line(analysis, gauge.symbol, terms, notations, evaluate=job.cause == "final", tabled=tabled)
    return finished(analysis, gauge, line)


def unit_load_panels(
    analysis: Analysis, figure: Drawing, virtual: State, portions: Sequence[Portion]
) -> tuple[Panel, ...]:
    if not any(virtual.along(portion, "M") for portion in portions if "M" not in portion.member.rigid_in):
        return (Panel(figure, "unit-load"),)
    moments = diagram(diagram_outline(figure), analysis.names, portions, virtual, "M")
    return Panel(figure, "unit-load"), Panel(moments, "diagram", UNIT.name("M"))


def trial(analysis: Analysis, gauge: Gauge) -> Trial:
    """The unit load on the primary structure: its diagram, its statics and its forces."""
    asked = gauge.target
    assert isinstance(asked, Displacement)
    working = under_unit_loads(analysis, gauge.virtual, gauge.portions, asked.places)
    return Trial(subject_of(asked, analysis.names), working.panels, working.solved, working.portions)


def under_unit_loads(
    analysis: Analysis, virtual: State, portions: Sequence[Portion], places: Sequence[Joint | Point] = ()
) -> UnitLoadWorking:
    """All but the bar table and the line of virtual work."""
    names, sketches = analysis.names, Sketches(analysis.names)
    figure = sketches.loaded(primary_outline(analysis.primary, names), virtual.loading.loads, "unit")
    figure = sketches.with_points(figure, [place for place in places if isinstance(place, Point)])
    components = virtual_components(analysis)
    solved = StaticsWriter(analysis.statics, virtual, names, virtual=True).solved(needed_forces(analysis, components))
    table = unit_forces(analysis, virtual, portions, components, from_free_bodies=True)
    return UnitLoadWorking(unit_load_panels(analysis, figure, virtual, portions), solved, table, None, ())


def unit_forces(
    analysis: Analysis,
    virtual: State,
    portions: Sequence[Portion],
    components: Sequence[Component],
    *,
    from_free_bodies: bool,
) -> Table | None:
    acting = [p for p in portions if any(virtual.along(p, c) for c in components if c not in p.member.rigid_in)]
    if analysis.problem.imposed or analysis.structure.hinge_springs:
        acting = [portion for portion in portions if any(virtual.along(portion, c) for c in components)]
    column = partial(force_column, analysis) if from_free_bodies else quoted_column
    listed = [column(acting, virtual, UNIT.name(c), c) for c in components if any(virtual.along(p, c) for p in acting)]
    return portion_table(analysis, acting, listed, first=False) if listed else None


def unit_bars(analysis: Analysis, virtual: State) -> BarTable | None:
    real = Forces(real_notation(analysis).name("P"), analysis.written)
    return bar_table(analysis, real, [Forces(UNIT.name("P"), virtual)])


def deflection(analysis: Analysis, gauge: Gauge) -> Deflection:
    load, line = trial(analysis, gauge), virtual_work_line(analysis, asked_job(analysis, [gauge]), gauge)
    working = UnitLoadWorking(load.panels, load.solved, load.portions, unit_bars(analysis, gauge.virtual), (line,))
    return Deflection(load.subject, bool(analysis.degree), working)
