"""What a route is asked to do: a state of the structure, and the displacements to find in it."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.errors import CheckError
from tutor.log.formula import Line, Name, Node, Ratio
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import elastic_terms, imposed_terms, work
from tutor.problem.model.loads import Couple, Force, Imposed
from tutor.problem.model.quantities import Displacement, Quantity
from tutor.problem.model.structure import DOWN, RIGHT, Joint, Point
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.work_lines import FINAL, LOADS, UNIT, Notation
from tutor.working.writing.subjects import subject_of

UNIT_SENSES = {"x": "right", "y": "down", "m": "anticlockwise"}


class SoughtDisplacement(Struct, frozen=True):
    """A displacement: the movement on which `virtual` does work. `true` is its value by the mechanics core."""

    symbol: Node
    target: Redundant | Displacement
    virtual: State
    notation: Notation
    portions: Sequence[Portion]
    true: Number
    unit: str
    asked: bool = False  # it is a result, and not a coefficient on the way to one


class RealSystem(Struct, frozen=True):
    cause: str
    unit: Name | None
    state: State
    notation: Notation
    imposed: Sequence[Imposed]
    released: Sequence[Redundant]
    all_sought: Sequence[SoughtDisplacement]


def real_notation(primary: PrimaryStructure) -> Notation:
    """M for a determinate structure, and M with a subscript f for the final moments of any other."""
    return FINAL if primary.degree else LOADS


def unit_load(primary: PrimaryStructure, asked: Displacement) -> Force | Couple:
    """Downward, to the right or anticlockwise.

    A couple is put on a member's end, so that it lies on one side of any hinge of the primary structure.
    """
    place, structure = asked.place, primary.structure
    if asked.axis == "m":
        if isinstance(place, Joint):
            beam = next((b for b in structure.beams_at(place) if not structure.is_released(b, place, "M")), None)
            place = beam.end_section(place) if beam else place
        return Couple(place, ONE)
    if isinstance(place, Point) and place.joint:
        slides = any(structure.is_released(place.member, place.joint, c) for c in ("N", "V"))
        place = place if slides else place.joint
    return Force(place, ONE, RIGHT if asked.axis == "x" else DOWN)


def unit_loads(primary: PrimaryStructure, asked: Displacement, size: Number = ONE) -> list[Force | Couple]:
    """A relative displacement has a pair, of which the second acts the opposite way."""
    loads = [replace(unit_load(primary, asked), size=size)]
    if asked.relative_to:
        loads.append(replace(unit_load(primary, Displacement(asked.relative_to, asked.axis)), size=-size))
    return loads


def asked_displacement(core: CoreSolution, asked: Displacement) -> SoughtDisplacement:
    """A displacement that the file asks for, with its unit load and its true value."""
    primary = core.primary
    virtual = primary.under(Loading(unit_loads(primary, asked), core.signs))
    portions = primary.portions.split_at(*asked.places)
    terms = elastic_terms(core.written, virtual, portions, primary.counted)
    true = core.names.true(work(terms + imposed_terms(core.problem.imposed, virtual, portions)))
    symbol = subject_of(asked, core.names).symbol
    assert symbol is not None
    unit = core.names.unit(units.PURE if asked.axis == "m" else units.LENGTH)
    return SoughtDisplacement(symbol, asked, virtual, UNIT, portions, true, unit, asked=True)


def final_system(core: CoreSolution, all_sought: Sequence[SoughtDisplacement]) -> RealSystem:
    """The real structure under all its loads, and the displacements sought in it."""
    return RealSystem("final", None, core.written, real_notation(core.primary), core.problem.imposed, (), all_sought)


def with_rigidity_put_in(primary: PrimaryStructure, line: Line) -> tuple[Node, ...]:
    """The line's working, carried on to where the symbols that stand for values have been given them."""
    names, value = primary.names, line.number
    if not (defined := value.generators & names.definitions.keys()):
        return line.working
    base = Number.symbol(min(defined))
    if len(defined) > 1 or (value * base).generators & names.definitions.keys():
        return *line.working, value
    return *line.working, value, Ratio(value * base, names.true(base))


def finished(primary: PrimaryStructure, sought: SoughtDisplacement, line: Line) -> Line:
    """A route's line for a gauge, checked against the core, with its unit and sense. What was asked for is boxed."""
    names, target = primary.names, sought.target
    if names.true(line.number) != sought.true:
        raise CheckError("A route to a displacement disagrees with virtual work.")
    if not sought.asked or not isinstance(target, Displacement):
        directed = getattr(sought.symbol, "letter", "") == "Delta"
        sense = names.sense_of(target, line.number) if directed and isinstance(target, ReleasedReaction) else None
        return replace(line, unit=sought.unit if line.number.is_constant else "", sense=sense)
    value = sought.true
    return replace(
        line,
        value=value,
        working=with_rigidity_put_in(primary, line),
        unit=sought.unit,
        sense=names.sense(UNIT_SENSES[target.axis], value),
        boxed=True,
        also=primary.problem.units.small_length(value) if target.axis != "m" else None,
    )


def is_worked_downward(quantity: Quantity) -> bool:
    """True of `dy`, whose answer is positive upward though its unit load points down."""
    return isinstance(quantity, Displacement) and quantity.axis == "y"
