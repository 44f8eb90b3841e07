"""The steps that give the real structure's forces and movements, and check them."""

from msgspec import Struct

from tutor.algebra import Number, Polynomial
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table
from tutor.log.steps import Balance, BarTable, Place, Solved, Step, Subject


class Superposition(Step, frozen=True):
    """Each of the `lines` adds up a force's values in the earlier `parts` of a problem."""

    parts: tuple[str, ...]
    lines: tuple[Line, ...]


class Reactions(Step, frozen=True):
    remaining: bool
    solved: tuple[Solved, ...]
    unchanged: tuple[Line, ...]
    tied: tuple[Line, ...]  # fixing moments that a redundant end moment gives at once
    zero: tuple[Name, ...]
    end_force: Subject | None
    figure: Drawing | None
    spans: tuple[Panel, ...] = ()  # as free bodies


class BarForces(Step, frozen=True):
    """By `solved` joints in a determinate structure, else by superposition in `table`."""

    solved: tuple[Solved, ...]
    table: Table | None
    unchanged: tuple[Line, ...]
    zero: tuple[Span, ...]
    panels: tuple[Panel, ...]
    doubtful_cables: tuple[Span, ...]


class Crossing(Struct, frozen=True):
    """Where the shear or the moment is zero within a portion. At zero shear, `peak` is the moment."""

    portion: Span
    component: str
    expression: Polynomial
    x: Line
    peak: Line | None = None


class Diagrams(Step, frozen=True):
    final: bool  # there are redundants
    superposed: Node | None
    table: Table
    crossings: tuple[Crossing, ...]
    unlocated: bool
    marked: bool  # some zero's distance is written on a diagram
    panels: tuple[Panel, ...]
    illustrative: bool
    forward: tuple[Span, ...]  # where V = dM/dx
    backward: tuple[Span, ...]  # where x runs the other way, and V = −dM/dx
    has_axial: bool
    has_bending: bool


class Reading(Struct, frozen=True):
    subject: Subject
    line: Line
    portion: Span | None = None
    x: Line | None = None


class Readings(Step, frozen=True):
    """The forces that were asked for, read from the final expressions."""

    readings: tuple[Reading, ...]


class UnitLoadWorking(Struct, frozen=True):
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    lines: tuple[Line, ...]


class Deflection(Step, frozen=True):
    subject: Subject
    on_primary: bool
    working: UnitLoadWorking


class ElasticCurve(Struct, frozen=True):
    """The movement of a straight `member` in one direction, times a `rigidity`, with x from `origin`."""

    member: Span
    origin: str
    rigidity: Number
    share: Number | None  # of M/EI in the movement's second derivative. None if other strains count too.
    ends: tuple[Line, ...]
    table: Table | None  # None where double integration has given the curve already
    closing: Equation  # at the far end, which gives the constant
    constant: Line
    portion: Span  # where the extreme is
    level: Equation | None  # the slope there, unless it jumps past zero
    x: Line


class ExtremeDeflection(Step, frozen=True):
    """It is on a `curve`, or else at a `joint`. `elsewhere` has the extreme of each other member or joint."""

    subject: Subject
    curve: ElasticCurve | None
    joint: str
    line: Line
    elsewhere: Table | None


class LargestInSize(Step, frozen=True):
    """`extremes` are the sizes of the greatest and the least. A quantity that keeps its sign has only one."""

    subject: Subject
    extremes: tuple[Line, ...]
    line: Line


class TautTrial(Struct, frozen=True):
    """The working with every cable taut, up to the cables' `forces`. None of its values is a result."""

    steps: tuple[Step, ...]
    forces: Table


class SlackCables(Step, frozen=True):
    """`trials` has the cables' forces with one set after another left out, if the first trial is not enough."""

    trial: TautTrial
    trials: Table | None
    slack: tuple[Span, ...]
    results: tuple[Line, ...]


class StillSlack(Step, frozen=True):
    """The `working` finds how far a slack cable's ends move apart. `free` is any lengthening of its own."""

    cable: Span
    working: UnitLoadWorking
    free: Line | None
    anchored: bool  # one end is a support that holds nothing else


class Energy(Step, frozen=True):
    line: Line


class DisplacementCheck(Step, frozen=True):
    released: tuple[Subject, ...]
    tested: Subject
    places: tuple[Place, ...]
    working: UnitLoadWorking
    expected: Line
    kept_as_symbols: bool


class EquilibriumCheck(Step, frozen=True):
    balance: Balance
    places: tuple[Place, ...]
