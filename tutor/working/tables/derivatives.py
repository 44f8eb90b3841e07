"""States whose forces hold a variable load or redundant, their derivatives, and the tables of both."""

from collections.abc import Collection, Mapping, Sequence

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.polynomial import with_values
from tutor.log.drawing import Drawing
from tutor.log.formula import Line
from tutor.log.shared import Derivatives
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.loads import Distributed
from tutor.problem.model.structure import COMPONENTS, Component
from tutor.working.drawings.free_bodies import named_arrow
from tutor.working.drawings.sections import cuts_on
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import needed_forces, primary_outline, virtual_components
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.bars import Forces, bar_table
from tutor.working.tables.portions import force_column, portion_table, quoted_column
from tutor.working.tables.statics import StaticsWriter, end_force_example
from tutor.working.tables.work_lines import WHOLE, Notation


def in_redundants(core: CoreSolution, size: int | None = None) -> tuple[State, list[Number]]:
    """The primary structure under the loads and the redundants, with all of those, or the first few, as symbols."""
    variables = [core.names.define(f"X_{index}", value) for index, value in enumerate(core.redundants[:size], 1)]
    others = core.written_redundants[len(variables) :]
    return core.primary.under(core.primary.loading, [*variables, *others]), variables


def without(value: Number, variables: Sequence[Number]) -> Number:
    """The value with these variables set to zero."""
    return with_values(value, dict.fromkeys(variables, ZERO))


def with_value(state: State, values: Mapping[Number, Number]) -> State:
    """The state with values put in for its variable loads."""
    unknowns = {column: new for column, value in state.unknowns.items() if (new := with_values(value, values))}
    loads = (
        load if isinstance(load, Distributed) else replace(load, size=with_values(load.size, values))
        for load in state.loading.loads
    )
    return State(state.equilibrium, unknowns, Loading(loads, state.loading.signs))


def rate(value: Number, variable: Number) -> Number:
    """The derivative of a value that is linear in the variable."""
    return with_values(value, {variable: ONE}) - with_values(value, {variable: ZERO})


def derivative(state: State, variable: Number) -> State:
    """The rate at which a state changes with one of its loads."""
    unknowns = {column: slope for column, value in state.unknowns.items() if (slope := rate(value, variable))}
    points = (load for load in state.loading.loads if not isinstance(load, Distributed))
    loads = [replace(load, size=size) for load in points if (size := rate(load.size, variable))]
    return State(state.equilibrium, unknowns, Loading(loads, state.loading.signs))


def derivatives_working(
    primary: PrimaryStructure,
    state: State,
    variables: Sequence[Number],
    portions: Sequence[Portion],
    real: State | None = None,
    axial: bool = False,
) -> Derivatives:
    """With `real`, which is the state once the variable has its value, the bars' products are tabulated too.

    With `axial`, the beams' tensions are listed even though their strain is not counted.
    """
    rates = [(Notation(False, by=variable), derivative(state, variable)) for variable in variables]
    wanted: list[Component] = [*virtual_components(primary), *COMPONENTS[:axial]]
    components = [c for c in dict.fromkeys(wanted) if any(each.along(p, c) for _, each in rates for p in portions)]
    listed = []
    for index, component in enumerate(components):
        listed.append(force_column(primary, portions, state, WHOLE.name(component), component, 2 * index))
        listed += [quoted_column(portions, each, by.name(component), component, 2 * index + 1) for by, each in rates]
    bars = bar_table(
        primary,
        Forces(WHOLE.name("P"), real or state),
        [Forces(by.name("P"), each) for by, each in rates],
        varying=state if real else None,
    )
    needed = needed_forces(primary, components)
    solved = StaticsWriter(primary.statics, state, primary.names).solved(needed)
    table = portion_table(primary, portions, listed, first=True, rigidities=True) if listed else None
    return Derivatives(
        tuple(variables),
        None,
        solved,
        table,
        bars,
        None,
        end_force_example(primary.statics.plan(needed), primary.names),
        cuts_on(primary.names, _with_named_reactions(primary, state, needed), portions) if table else None,
    )


def _with_named_reactions(primary: PrimaryStructure, state: State, needed: Collection[Unknown]) -> Drawing:
    """The whole structure as a free body. A support whose reactions the working never finds is left in place."""
    names, bodies = primary.names, primary.statics.bodies
    outline, sketches = primary_outline(primary, names), Sketches(names)
    found = {unknown for solve in primary.statics.plan(needed) for unknown in solve.unknowns}
    freed = {r.joint for r in primary.structure.restraints if r in found}
    kept = tuple(mark for mark in outline.supports if all(mark.at != names.at(joint.position) for joint in freed))
    drawing = sketches.loaded(replace(outline, supports=kept), state.loading.loads)
    actions = [a for a in bodies.restraining(bodies.elements) if a.place in freed and a.unknown not in bodies.known]
    arrows = (
        named_arrow(names, action) if action.unknown and state.value(action.unknown) else None for action in actions
    )
    drawing = replace(drawing, arrows=(*drawing.arrows, *filter(None, arrows)))
    for force in primary.redundants:
        drawing = sketches.with_redundant(drawing, force, Line(None, state.value(force)))
    return drawing
