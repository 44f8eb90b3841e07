"""The theorem of least work: ∂U/∂Xᵢ = Δᵢ for each redundant, where Δᵢ is zero unless a support settles."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.errors import CheckError
from tutor.log.formula import Derivative, Line, Name, Use
from tutor.log.records import records
from tutor.log.shared import Derivatives
from tutor.log.step import Step
from tutor.mechanics.core.compatibility import AxialEquation
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import elastic_terms, imposed_terms, stretch_terms
from tutor.methods.least_work.steps import LeastWork, Stationary
from tutor.working.displacements.route import Route
from tutor.working.method import BendingMethod, Worked, determinate
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.release import released
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.derivatives import derivative, derivatives_working, in_redundants, rate, without
from tutor.working.tables.work_lines import UNIT, WHOLE, Notation, by_cause, common_rigidity, work_line
from tutor.working.writing.linear_systems import equation, resting_on, solved_systems
from tutor.working.writing.names import movement_along, redundant_name


class LeastWorkMethod(BendingMethod):
    writes_in_redundants = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        return determinate(primary)

    def work(self, core: CoreSolution, routes: Sequence[Route], earlier: Sequence[Step]) -> Worked:
        step = least_work(core, tabled=any(records(tuple(earlier), Derivatives)))
        return Worked([step], step.results)


def least_work(core: CoreSolution, *, tabled: bool = False, size: int | None = None) -> LeastWork:
    """`tabled` says that the forces have been listed already. With `size`, only the first redundants are unknown."""
    primary = core.primary
    names, (state, variables) = core.names, in_redundants(core, size)
    forces, unknowns = primary.redundants[:size], [redundant_name(i) for i in range(len(variables))]
    axial = core.compatibility.axial
    scale = common_rigidity(core) or ONE
    conditions, matrix, right = [], [], []
    for index, force in enumerate(forces):
        if index in axial:
            line, movement, factor = _stretch(primary, state, variables, axial[index]), ZERO, Number.symbol("EA")
        else:
            line, movement = _energy_rate(primary, state, variables[index]), core.compatibility.movements[index]
            factor = scale
        scaled = (line.number - movement) * factor
        matrix.append([names.true(rate(scaled, variable)) for variable in variables])
        right.append(-names.true(without(scaled, variables)))
        shares = sorted(axial[index].combination.items()) if index in axial else []
        conditions.append(
            Stationary(
                unknowns[index],
                line,
                Line(None, movement, unit=names.unit(movement_along(force))),
                equation(matrix[-1], unknowns, right[-1]),
                index in axial,
                tuple(Line(unknowns[i], share) for i, share in shares if len(shares) > 1),
            )
        )
    if in_decimals := any(value.rounded for value in core.redundants):
        matrix, right = [[entry.in_decimals() for entry in row] for row in matrix], [b.in_decimals() for b in right]
    values, systems = solved_systems(matrix, right, unknowns, names.signs)
    if values != core.redundants[:size]:
        raise CheckError("Least work disagrees with the force method.")
    imposed = [term for terms in core.compatibility.imposed_terms[:size] for term in terms]
    working = derivatives_working(primary, state, variables, primary.portions.all, axial=bool(axial))
    systems, results = resting_on(
        systems,
        dict(zip(unknowns, map(core.result, forces, values), strict=True)),
        {
            X: [Use(condition.line.symbol, condition.line.value)]
            for X, condition in zip(unknowns, conditions, strict=True)
        },
    )
    return LeastWork(
        lengthwise=released(primary)[:size] if size else (),
        working=None if tabled and not axial and not core.structure.bars else working,
        causes=tuple(by_cause(imposed)),
        scale=scale,
        conditions=tuple(conditions),
        systems=systems,
        results=results,
        in_decimals=in_decimals,
        kept_as_symbols=core.kept_as_symbols,
    )


def _energy_rate(primary: PrimaryStructure, state: State, variable: Number) -> Line:
    slopes, portions = derivative(state, variable), primary.portions.all
    terms = elastic_terms(state, slopes, portions, primary.counted)
    terms += imposed_terms(primary.problem.imposed, slopes, portions, primary.released_restraints)
    notations = WHOLE, Notation(False, by=variable)
    return work_line(primary, Derivative(Name("U"), variable), terms, notations, evaluate=False)


def _stretch(primary: PrimaryStructure, state: State, variables: list[Number], axial: AxialEquation) -> Line:
    """Where the redundants bend nothing, the energy is that of a large EA which all the beams have."""
    terms = [
        replace(term, rigidity=Number.symbol("EA")) for term in stretch_terms(state, axial.state, primary.portions.all)
    ]
    variable, alone = variables[axial.index], len(axial.combination) == 1
    symbol = Derivative(Name("U"), variable) if alone else None
    notations = WHOLE, Notation(False, by=variable) if alone else UNIT
    return replace(work_line(primary, Name("U"), terms, notations, evaluate=False), symbol=symbol)


METHOD = LeastWorkMethod
