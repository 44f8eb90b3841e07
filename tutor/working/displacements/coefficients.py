"""The Δ and fᵢⱼ of the force method, as displacements for any route to find."""

from msgspec.structs import replace

from tutor.log.formula import Line, Name
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import work
from tutor.problem.model.loads import Misfit, Settlement, Temperature
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, with_rigidity_put_in
from tutor.working.displacements.steps import DisplacementRoute
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.work_lines import LOADS, gap_terms, unit_notation
from tutor.working.writing.names import dimension, flexibility_name, gap_name, movement_along, redundant_name

_ACTIONS = {"T": Temperature, "S": Settlement, "E": Misfit}


def loaded_systems(core: CoreSolution) -> list[RealSystem]:
    """One for the loads, and one for each other cause that moves the primary structure along a redundant."""
    compatibility, primary, real_systems = core.compatibility, core.primary, []
    unstrained = State.unloaded(core.primary.equilibrium)
    for cause in ("0", *_ACTIONS):
        all_sought = []
        for i, (force, virtual) in enumerate(zip(primary.redundants, core.primary.unit_cases, strict=True)):
            if terms := gap_terms(compatibility, i).get(cause):
                symbol, unit = gap_name(i, cause), core.names.unit(movement_along(force))
                all_sought.append(
                    SoughtDisplacement(
                        symbol, force, virtual, unit_notation(i), core.primary.portions.all, work(terms), unit
                    )
                )
        if all_sought and cause == "0":
            real_systems.append(RealSystem(cause, None, core.primary.loaded, LOADS, (), primary.released, all_sought))
        elif all_sought:
            imposed = [action for action in core.problem.imposed if isinstance(action, _ACTIONS[cause])]
            real_systems.append(RealSystem(cause, None, unstrained, LOADS, imposed, primary.released, all_sought))
    return real_systems


def unit_systems(core: CoreSolution) -> list[RealSystem]:
    """For each Xⱼ = 1, the movements along X₁ to Xⱼ. Maxwell's law gives the others."""
    primary = core.primary
    compatibility, forces, real_systems = core.compatibility, primary.redundants, []
    for j, state in enumerate(primary.unit_cases):
        all_sought = [
            SoughtDisplacement(
                flexibility_name(i, j),
                forces[i],
                primary.unit_cases[i],
                unit_notation(i),
                primary.portions.whole,
                compatibility.flexibility[i][j],
                core.names.ratio_unit(movement_along(forces[i]), dimension(forces[j])),
            )
            for i in range(j + 1)
            if compatibility.flexibility_terms[i, j]
        ]
        if all_sought:
            real_systems.append(
                RealSystem("unit", redundant_name(j), state, unit_notation(j), (), primary.released, all_sought)
            )
    return real_systems


def _in_numbers(line: Line, primary: PrimaryStructure) -> Line:
    return replace(line, value=primary.names.true(line.number), working=with_rigidity_put_in(primary, line))


def coefficient_steps(
    route: Route, core: CoreSolution, *, evaluate: bool
) -> tuple[DisplacementRoute, DisplacementRoute]:
    """The step for the Δ, and that for the fᵢⱼ. With `evaluate`, no rigidity that has a value is left as a symbol."""
    size = core.primary.degree

    def step(purpose: str, real_systems: list[RealSystem], every: list[Name]) -> DisplacementRoute:
        worked = route.step(purpose, core, real_systems)
        found = {sought.symbol for real_system in real_systems for sought in real_system.all_sought}
        cases = []
        for case in worked.cases:
            results = tuple(_in_numbers(line, core.primary) for line in case.results) if evaluate else case.results
            cases.append(replace(case, results=results))
        return replace(worked, cases=tuple(cases), vanishing=tuple(name for name in every if name not in found))

    gaps = step("gaps", loaded_systems(core), [gap_name(i, "0") for i in range(size) if core.problem.loads])
    gaps = replace(gaps, shared=route.before_the_coefficients(core))
    pairs = [flexibility_name(i, j) for i in range(size) for j in range(i, size)]
    return gaps, step("flexibilities", unit_systems(core), pairs)
