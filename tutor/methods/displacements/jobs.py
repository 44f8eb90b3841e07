"""What a route is asked to do: a state of the structure, and the displacements to find in it."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.errors import CheckError
from tutor.log.formula import Line, Name, Node, Ratio
from tutor.mechanics.equilibrium import Redundant, ReleasedReaction
from tutor.mechanics.loading import Loading
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import elastic_terms, imposed_terms, work
from tutor.methods.analysis import Analysis
from tutor.methods.writing.names import dimension, flexibility_name, gap_name, movement_along, redundant_name
from tutor.methods.writing.subjects import subject_of
from tutor.methods.writing.work_lines import FINAL, LOADS, UNIT, Notation, gap_terms, unit_notation
from tutor.problem.loads import Couple, Force, Imposed, Misfit, Settlement, Temperature
from tutor.problem.quantities import Displacement, Quantity
from tutor.problem.structure import DOWN, RIGHT, Joint, Point

UNIT_SENSES = {"x": "right", "y": "down", "m": "anticlockwise"}
_ACTIONS = {"T": Temperature, "S": Settlement, "E": Misfit}


class Gauge(Struct, frozen=True):
    """A displacement: the movement on which `virtual` does work. `true` is its value by the mechanics core."""

    symbol: Node
    target: Redundant | Displacement
    virtual: State
    notation: Notation
    portions: Sequence[Portion]
    true: Number
    unit: str
    asked: bool = False  # it is a result, and not a coefficient on the way to one


class Job(Struct, frozen=True):
    cause: str
    unit: Name | None
    state: State
    notation: Notation
    imposed: Sequence[Imposed]
    released: Sequence[Redundant]
    gauges: Sequence[Gauge]


def real_notation(analysis: Analysis) -> Notation:
    return FINAL if analysis.degree else LOADS


def unit_load(analysis: Analysis, asked: Displacement) -> Force | Couple:
    """Downward, to the right or anticlockwise.

    A couple is put on a member's end, so that it lies on one side of any hinge of the primary structure.
    """
    place, structure = asked.place, analysis.structure
    if asked.axis == "m":
        if isinstance(place, Joint):
            beam = next((b for b in structure.beams_at(place) if not structure.is_released(b, place, "M")), None)
            place = beam.end_section(place) if beam else place
        return Couple(place, ONE)
    if isinstance(place, Point) and place.joint:
        slides = any(structure.is_released(place.member, place.joint, c) for c in ("N", "V"))
        place = place if slides else place.joint
    return Force(place, ONE, RIGHT if asked.axis == "x" else DOWN)


def unit_loads(analysis: Analysis, asked: Displacement, size: Number = ONE) -> list[Force | Couple]:
    """A relative displacement has a pair, of which the second acts the opposite way."""
    loads = [replace(unit_load(analysis, asked), size=size)]
    if asked.relative_to:
        loads.append(replace(unit_load(analysis, Displacement(asked.relative_to, asked.axis)), size=-size))
    return loads


def asked_gauge(analysis: Analysis, asked: Displacement) -> Gauge:
    virtual = analysis.primary.under(Loading(unit_loads(analysis, asked), analysis.signs))
    portions = analysis.portions.split_at(*asked.places)
    terms = elastic_terms(analysis.written, virtual, portions, analysis.counted)
    true = analysis.names.true(work(terms + imposed_terms(analysis.problem.imposed, virtual, portions)))
    symbol = subject_of(asked, analysis.names).symbol
    assert symbol is not None
    unit = analysis.names.unit(units.PURE if asked.axis == "m" else units.LENGTH)
    return Gauge(symbol, asked, virtual, UNIT, portions, true, unit, asked=True)


def asked_job(analysis: Analysis, gauges: Sequence[Gauge]) -> Job:
    return Job("final", None, analysis.written, real_notation(analysis), analysis.problem.imposed, (), gauges)


def gap_jobs(analysis: Analysis) -> list[Job]:
    """One for the loads, and one for each other cause that moves the primary structure along a redundant."""
    compatibility, primary, jobs = analysis.compatibility, analysis.primary, []
    unstrained = State.unloaded(analysis.equilibrium)
    for cause in ("0", *_ACTIONS):
        gauges = []
        for i, (force, virtual) in enumerate(zip(primary.redundants, analysis.units, strict=True)):
            if terms := gap_terms(compatibility, i).get(cause):
                symbol, unit = gap_name(i, cause), analysis.names.unit(movement_along(force))
                gauges.append(Gauge(symbol, force, virtual, unit_notation(i), analysis.portions.all, work(terms), unit))
        if gauges and cause == "0":
            jobs.append(Job(cause, None, analysis.loaded, LOADS, (), primary.released, gauges))
        elif gauges:
            imposed = [action for action in analysis.problem.imposed if isinstance(action, _ACTIONS[cause])]
            jobs.append(Job(cause, None, unstrained, LOADS, imposed, primary.released, gauges))
    return jobs


def flexibility_jobs(analysis: Analysis) -> list[Job]:
    """For each Xⱼ = 1, the movements along X₁ to Xⱼ. Maxwell's law gives the others."""
    compatibility, forces, jobs = analysis.compatibility, analysis.primary.redundants, []
    for j, state in enumerate(analysis.units):
        gauges = [
            Gauge(
                flexibility_name(i, j),
                forces[i],
                analysis.units[i],
                unit_notation(i),
                analysis.portions.whole,
                compatibility.flexibility[i][j],
                analysis.names.ratio_unit(movement_along(forces[i]), dimension(forces[j])),
            )
            for i in range(j + 1)
            if compatibility.flexibility_terms[i, j]
        ]
        if gauges:
            jobs.append(Job("unit", redundant_name(j), state, unit_notation(j), (), analysis.primary.released, gauges))
    return jobs


def with_rigidity_put_in(analysis: Analysis, line: Line) -> tuple[Node, ...]:
    """The line's working, carried on to where the symbols that stand for values have been given them."""
    names, value = analysis.names, line.number
    if not (defined := value.generators & names.definitions.keys()):
        return line.working
    base = Number.symbol(min(defined))
    if len(defined) > 1 or (value * base).generators & names.definitions.keys():
        return *line.working, value
    return *line.working, value, Ratio(value * base, names.true(base))


def finished(analysis: Analysis, gauge: Gauge, line: Line) -> Line:
    """A route's line for a gauge, checked against the core, with its unit and sense. What was asked for is boxed."""
    names, target = analysis.names, gauge.target
    if names.true(line.number) != gauge.true:
        raise CheckError("A route to a displacement disagrees with virtual work.")
    if not gauge.asked or not isinstance(target, Displacement):
        directed = getattr(gauge.symbol, "letter", "") == "Delta"
        sense = names.sense_of(target, line.number) if directed and isinstance(target, ReleasedReaction) else None
        return replace(line, unit=gauge.unit * line.number.is_constant, sense=sense)
    value = gauge.true
    return replace(
        line,
        value=value,
        working=with_rigidity_put_in(analysis, line),
        unit=gauge.unit,
        sense=names.sense(UNIT_SENSES[target.axis], value),
        boxed=True,
        also=analysis.problem.units.small_length(value) if target.axis != "m" else None,
    )


def is_worked_downward(quantity: Quantity) -> bool:
    """True of `dy`, whose answer is positive upward though its unit load points down."""
    return isinstance(quantity, Displacement) and quantity.axis == "y"
