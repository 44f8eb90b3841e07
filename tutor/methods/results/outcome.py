"""The quantities that were asked for, once the forces are known."""

from collections.abc import Iterator

from tutor.algebra import Number
from tutor.errors import Refusal, refusing_at
from tutor.log.result_steps import Energy, Reading, Readings
from tutor.log.steps import Step
from tutor.mechanics.virtual_work import work
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.extreme import ExtremeFinder
from tutor.methods.displacements.jobs import Gauge, asked_gauge, is_worked_downward
from tutor.methods.displacements.real_work import strain_energy
from tutor.methods.displacements.routes import asked_steps
from tutor.methods.results.readings import Reader
from tutor.problem import quantities as asked
from tutor.problem.quantities import Request


def asked_for(
    analysis: Analysis, numbered: Analysis, answers: dict[str, Number], *, bars_boxed: bool
) -> Iterator[Step]:
    """The value of each request goes into `answers`. `numbered` has the redundants that X₁ and the like refer to."""
    reader = Reader(analysis, bars_boxed=bars_boxed)
    readings: list[Reading] = []
    gauges: dict[asked.Displacement, Gauge] = {}
    extremes: list[ExtremeFinder] = []
    done: dict[asked.Quantity, Number] = {}
    energy = None
    for request in analysis.problem.requests:
        match quantity := request.quantity:
            case asked.Count() | asked.Designed() | asked.InfluenceOrdinate() | asked.Governing():
                continue
            case _ if quantity in done:
                pass
            case asked.Coefficient():
                done[quantity] = coefficient_value(numbered, request, quantity)
            case asked.Displacement():
                gauges[quantity] = asked_gauge(analysis, quantity)
                done[quantity] = gauges[quantity].true * (-1 if is_worked_downward(quantity) else 1)
            case asked.ExtremeDisplacement():
                with refusing_at(request.line):
                    extremes.append(ExtremeFinder(analysis, request, quantity))
                gauges |= {needed: asked_gauge(analysis, needed) for needed in extremes[-1].needs}
                done[quantity] = extremes[-1].peak.value
            case asked.StrainEnergy():
                energy = strain_energy(analysis)
                done[quantity] = energy.number
            case _:
                done[quantity], reading = reader.read(request)
                readings += [reading] if reading and reading not in readings else []
        answers[request.text] = done[quantity]
    if readings:
        yield Readings(tuple(readings))
    if energy or (gauges and "real-work" in analysis.problem.displacements):
        yield Energy(energy or strain_energy(analysis))
    yield from asked_steps(analysis, list(gauges.values()))
    yield from (extreme.step() for extreme in extremes)


def coefficient_value(analysis: Analysis, request: Request, coefficient: asked.Coefficient) -> Number:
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
