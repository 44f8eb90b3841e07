"""The force method from end to end. With no redundant it comes down to statics."""

from collections.abc import Iterator

from tutor.algebra import Number
from tutor.errors import Refusal
from tutor.log.steps import Reading, Readings, Step
from tutor.mechanics.virtual_work import work
from tutor.methods.analysis import Analysis
from tutor.methods.checks import displacement_check, equilibrium_check
from tutor.methods.coefficients import Coefficients
from tutor.methods.compatibility_working import CompatibilityWriter
from tutor.methods.final_forces import FinalForces
from tutor.methods.primary_working import primary_forces, primary_statics, redundants_step
from tutor.methods.readings import Reader, require_one_value
from tutor.methods.unit_load import deflection, strain_energy
from tutor.problem import quantities as asked
from tutor.problem.quantities import Request


def redundant_steps(analysis: Analysis) -> Iterator[Step]:
    """From the choice of redundants to their values."""
    for request in analysis.problem.redundants or ():
        if isinstance(request.quantity, asked.InternalForce):
            require_one_value(request, request.quantity, analysis)
    yield redundants_step(analysis)
    coefficients = Coefficients(analysis)
    writer = CompatibilityWriter(coefficients)
    if statics := primary_statics(analysis):
        yield statics
    if len(writer.axial) < analysis.degree:
        yield primary_forces(analysis)
        yield coefficients.displacements()
        yield coefficients.flexibilities()
    if axial := coefficients.axial_redundants():
        yield axial
    yield writer.step()


def result_steps(analysis: Analysis, answers: dict[str, Number]) -> Iterator[Step]:
    """From the reactions to the check. The value of each request goes into `answers`."""
    final, structure = FinalForces(analysis), analysis.structure
    yield (reactions := final.reactions())
    if structure.bars:
        yield final.bar_forces()
    if structure.beams:
        yield final.diagrams()
    readings: list[Reading] = []
    later: list[Step] = []
    done: dict[asked.Quantity, Number] = {}
    for request in analysis.problem.requests:
        quantity = request.quantity
        if quantity not in done and not isinstance(quantity, asked.Count):
            done[quantity] = _answer(analysis, request, readings, later)
        if quantity in done:
            answers[request.text] = done[quantity]
    if readings:
        yield Readings(tuple(readings))
    yield from later
    yield displacement_check(analysis) if analysis.degree else equilibrium_check(analysis, reactions.solved)


def _answer(analysis: Analysis, request: Request, readings: list[Reading], later: list[Step]) -> Number:
    step: Step
    match request.quantity:
        case asked.Coefficient() as coefficient:
            return _coefficient(analysis, request, coefficient)
        case asked.Displacement() as displacement:
            value, step = deflection(analysis, displacement)
        case asked.StrainEnergy():
            value, step = strain_energy(analysis)
        case _:
            value, reading = Reader(analysis).read(request)
            readings += [reading] if reading and reading not in readings else []
            return value
    later.append(step)
    return value


def _coefficient(analysis: Analysis, request: Request, coefficient: asked.Coefficient) -> Number:
    if max(coefficient.indices) >= analysis.degree:
        count = f"only {analysis.degree}" if analysis.degree else "no"
        cause = f"There is no {request.text}: the structure has {count} redundant{'s' * (analysis.degree > 1)}."
        raise Refusal(cause, "Remove it, or correct its number.", request.line)
    compatibility, (i, *others) = analysis.compatibility, coefficient.indices
    if coefficient.name == "X":
        return analysis.redundants[i]
    # A redundant that only stretches the beams has its coefficients from that stretch.
    for equation in compatibility.axial_equations:
        if list(equation.combination) == [i] and others in ([], [i]):
            stretch = work(equation.unit_terms[i] if others else equation.load_terms)
            return stretch if others else stretch + compatibility.displacements[i]
    return compatibility.flexibility[i][others[0]] if others else compatibility.displacements[i]
