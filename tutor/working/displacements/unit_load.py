"""Displacements by a unit load."""

from collections.abc import Sequence
from functools import partial

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Table
from tutor.log.shared import BarTable, Trial
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import Term, elastic_terms, imposed_terms
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Component, Joint, Point
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished, real_notation
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.drawings.plots import diagram, diagram_outline
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.forces import needed_forces, primary_outline, virtual_components
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.bars import Forces, bar_table
from tutor.working.tables.portions import force_column, portion_table, quoted_column
from tutor.working.tables.statics import StaticsWriter
from tutor.working.tables.work_lines import UNIT, work_line
from tutor.working.writing.subjects import subject_of


def virtual_work_terms(
    primary: PrimaryStructure,
    real_system: RealSystem,
    sought: SoughtDisplacement,
    counted: Sequence[Component] | None = None,
) -> list[Term]:
    """`counted` are the beams' forces to integrate, if not all that the problem counts."""
    terms = elastic_terms(
        real_system.state, sought.virtual, sought.portions, primary.counted if counted is None else counted
    )
    released = primary.released_restraints if real_system.released else ()
    return terms + imposed_terms(real_system.imposed, sought.virtual, sought.portions, released)


def virtual_work_line(
    primary: PrimaryStructure, real_system: RealSystem, sought: SoughtDisplacement, *, tabled: bool = True
) -> Line:
    """Δ = ∫ Mm/EI dx + …, worked out and checked against the core."""
    terms, notations = virtual_work_terms(primary, real_system, sought), (real_system.notation, sought.notation)
    final = real_system.cause == "final"
    first = final and any(sought is each for each in real_system.all_sought[:1]) and not primary.degree
    line = work_line(primary, sought.symbol, terms, notations, evaluate=final, tabled=tabled, in_full=first)
    return finished(primary, sought, line)


def unit_load_panels(
    primary: PrimaryStructure, figure: Drawing, virtual: State, portions: Sequence[Portion]
) -> tuple[Panel, ...]:
    """The unit load's figure, and its moment diagram if it bends anything."""
    if not any(virtual.along(portion, "M") for portion in portions if "M" not in portion.member.rigid_in):
        return (Panel(figure, "unit-load"),)
    moments = diagram(diagram_outline(figure), primary.names, portions, virtual, "M")
    return Panel(figure, "unit-load"), Panel(moments, "diagram", UNIT.name("M"))


def trial(primary: PrimaryStructure, sought: SoughtDisplacement) -> Trial:
    """The unit load on the primary structure: its diagram, its statics and its forces."""
    asked = sought.target
    assert isinstance(asked, Displacement)
    working = under_unit_loads(primary, sought.virtual, sought.portions, asked.places)
    return Trial(subject_of(asked, primary.names), working.panels, working.solved, working.portions)


def under_unit_loads(
    primary: PrimaryStructure, virtual: State, portions: Sequence[Portion], places: Sequence[Joint | Point] = ()
) -> UnitLoadWorking:
    """All but the bar table and the line of virtual work."""
    names, sketches = primary.names, Sketches(primary.names)
    figure = sketches.loaded(primary_outline(primary, names), virtual.loading.loads, "unit")
    figure = sketches.with_points(figure, [place for place in places if isinstance(place, Point)])
    components = virtual_components(primary)
    solved = StaticsWriter(primary.statics, virtual, names, virtual=True).solved(needed_forces(primary, components))
    table = unit_forces(primary, virtual, portions, components, from_free_bodies=True)
    found = {line.symbol for each in solved for line in each.results}
    unsolved = [restraint for restraint in primary.structure.restraints if names.force(restraint) not in found]
    figure = sketches.with_reactions(figure, virtual, with_units=False, but=unsolved)
    return UnitLoadWorking(unit_load_panels(primary, figure, virtual, portions), solved, table, None, ())


def unit_forces(
    primary: PrimaryStructure,
    virtual: State,
    portions: Sequence[Portion],
    components: Sequence[Component],
    *,
    from_free_bodies: bool,
) -> Table | None:
    """The table of m by portion, or None if no beam is strained."""
    acting = [p for p in portions if any(virtual.along(p, c) for c in components if c not in p.member.rigid_in)]
    if primary.problem.imposed or primary.structure.hinge_springs:
        acting = [portion for portion in portions if any(virtual.along(portion, c) for c in components)]
    column = partial(force_column, primary) if from_free_bodies else quoted_column
    listed = [column(acting, virtual, UNIT.name(c), c) for c in components if any(virtual.along(p, c) for p in acting)]
    return portion_table(primary, acting, listed, first=False) if listed else None


def unit_bars(primary: PrimaryStructure, real_state: State, virtual: State) -> BarTable | None:
    """The table of real and unit bar forces, with their products."""
    real = Forces(real_notation(primary).name("P"), real_state)
    return bar_table(primary, real, [Forces(UNIT.name("P"), virtual)])
