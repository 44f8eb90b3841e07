"""The theorem of least work: the energy is stationary in each redundant."""

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.errors import CheckError
from tutor.log.formula import Derivative, Line, Name
from tutor.log.method_steps import LeastWork, Stationary
from tutor.mechanics.compatibility import AxialEquation
from tutor.mechanics.state import State
from tutor.mechanics.virtual_work import elastic_terms, imposed_terms, stretch_terms
from tutor.methods.analysis import Analysis
from tutor.methods.force.coefficients import common_rigidity
from tutor.methods.force.primary_working import released
from tutor.methods.writing.derivatives import derivative, derivatives_working, in_redundants, rate, without
from tutor.methods.writing.linear_systems import equation, solved_systems
from tutor.methods.writing.names import movement_along, redundant_name
from tutor.methods.writing.work_lines import UNIT, WHOLE, Notation, by_cause, work_line


def least_work(analysis: Analysis, *, tabled: bool = False, size: int | None = None) -> LeastWork:
    """`tabled` says that the forces have been listed already. With `size`, only the first redundants are unknown."""
    names, (state, variables) = analysis.names, in_redundants(analysis, size)
    forces, unknowns = analysis.primary.redundants[:size], [redundant_name(i) for i in range(len(variables))]
    axial = analysis.compatibility.axial
    scale = common_rigidity(analysis) or ONE
    conditions, matrix, right = [], [], []
    for index, force in enumerate(forces):
        if index in axial:
            line, movement, factor = _stretch(analysis, state, variables, axial[index]), ZERO, Number.symbol("EA")
        else:
            line, movement = _energy_rate(analysis, state, variables[index]), analysis.compatibility.movements[index]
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
    if in_decimals := any(value.rounded for value in analysis.redundants):
        matrix, right = [[entry.in_decimals() for entry in row] for row in matrix], [b.in_decimals() for b in right]
    values, systems = solved_systems(matrix, right, unknowns, names.signs)
    if values != analysis.redundants[:size]:
        raise CheckError("Least work disagrees with the force method.")
    imposed = [term for terms in analysis.compatibility.imposed_terms[:size] for term in terms]
    working = derivatives_working(analysis, state, variables, analysis.portions.all, axial=bool(axial))
    return LeastWork(
        lengthwise=released(analysis)[:size] if size else (),
        working=None if tabled and not axial and not analysis.structure.bars else working,
        causes=tuple(by_cause(imposed)),
        scale=scale,
        conditions=tuple(conditions),
        systems=systems,
        results=tuple(analysis.result(force, value) for force, value in zip(forces, values, strict=True)),
        in_decimals=in_decimals,
        kept_as_symbols=analysis.kept_as_symbols,
    )


def _energy_rate(analysis: Analysis, state: State, variable: Number) -> Line:
    slopes, portions = derivative(state, variable), analysis.portions.all
    terms = elastic_terms(state, slopes, portions, analysis.counted)
    terms += imposed_terms(analysis.problem.imposed, slopes, portions, analysis.primary.released_restraints)
    notations = WHOLE, Notation(False, by=variable)
    return work_line(analysis, Derivative(Name("U"), variable), terms, notations, evaluate=False)


def _stretch(analysis: Analysis, state: State, variables: list[Number], axial: AxialEquation) -> Line:
    """Where the redundants bend nothing, the energy is that of a large EA which all the beams have."""
    terms = [
        replace(term, rigidity=Number.symbol("EA")) for term in stretch_terms(state, axial.state, analysis.portions.all)
    ]
    variable, alone = variables[axial.index], len(axial.combination) == 1
    symbol = Derivative(Name("U"), variable) if alone else None
    notations = WHOLE, Notation(False, by=variable) if alone else UNIT
    return replace(work_line(analysis, Name("U"), terms, notations, evaluate=False), symbol=symbol)
