"""States whose forces hold a variable load or redundant, their derivatives, and the tables of both."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.polynomial import with_values
from tutor.log.route_steps import Derivatives
from tutor.mechanics.loading import Loading
from tutor.mechanics.state import Portion, State
from tutor.methods.analysis import Analysis
from tutor.methods.writing.bar_tables import Forces, bar_table
from tutor.methods.writing.portion_tables import force_column, portion_table, quoted_column
from tutor.methods.writing.primary import needed_forces, virtual_components
from tutor.methods.writing.statics_working import StaticsWriter, end_force_example
from tutor.methods.writing.work_lines import WHOLE, Notation
from tutor.problem.loads import Distributed
from tutor.problem.structure import COMPONENTS, Component


def in_redundants(analysis: Analysis, size: int | None = None) -> tuple[State, list[Number]]:
    """The primary structure under the loads and the redundants, with all of those, or the first few, as symbols."""
    variables = [
        analysis.names.define(f"X_{index}", value) for index, value in enumerate(analysis.redundants[:size], 1)
    ]
    others = analysis.written_redundants[len(variables) :]
    return analysis.primary.under(analysis.loading, [*variables, *others]), variables


def without(value: Number, variables: Sequence[Number]) -> Number:
    return with_values(value, dict.fromkeys(variables, ZERO))


def with_value(state: State, values: Mapping[Number, Number]) -> State:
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
    unknowns = {column: slope for column, value in state.unknowns.items() if (slope := rate(value, variable))}
    points = (load for load in state.loading.loads if not isinstance(load, Distributed))
    loads = [replace(load, size=size) for load in points if (size := rate(load.size, variable))]
    return State(state.equilibrium, unknowns, Loading(loads, state.loading.signs))


def derivatives_working(
    analysis: Analysis,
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
    wanted: list[Component] = [*virtual_components(analysis), *COMPONENTS[:axial]]
    components = [c for c in dict.fromkeys(wanted) if any(each.along(p, c) for _, each in rates for p in portions)]
    listed = []
    for index, component in enumerate(components):
        listed.append(force_column(analysis, portions, state, WHOLE.name(component), component, 2 * index))
        listed += [quoted_column(portions, each, by.name(component), component, 2 * index + 1) for by, each in rates]
    bars = bar_table(
        analysis,
        Forces(WHOLE.name("P"), real or state),
        [Forces(by.name("P"), each) for by, each in rates],
        varying=state if real else None,
    )
    needed = needed_forces(analysis, components)
    solved = StaticsWriter(analysis.statics, state, analysis.names).solved(needed)
    table = portion_table(analysis, portions, listed, first=True, rigidities=True) if listed else None
    return Derivatives(
        tuple(variables),
        None,
        solved,
        table,
        bars,
        None,
        end_force_example(analysis.statics.plan(needed), analysis.names),
    )
