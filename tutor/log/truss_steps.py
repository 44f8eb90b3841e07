"""The steps of the routes to the bar forces of a determinate truss."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.steps import Balance, Case, Solved, Step, System


class TrussForm(Step, frozen=True):
    """`form` is simple, compound or complex. `parts` are simple trusses, each in the order of its building.

    A simple truss with no part is built out from its supports.
    """

    form: str
    parts: tuple[tuple[str, ...], ...]
    links: tuple[Span, ...]


class ZeroForce(Struct, frozen=True):
    """`reason` is alone, pair or line. `idle` are bars at the joint that were found to be idle before."""

    joint: str
    bars: tuple[Span, ...]
    reason: str
    others: tuple[Span, ...]
    loaded: bool
    idle: tuple[Span, ...]


class Centre(Struct, frozen=True):
    """A centre of moments that is not a joint: where the lines of two bars meet."""

    name: str
    lines: tuple[Span, ...]
    position: tuple[Number, Number]
    origin: str


class FreeBody(Struct, frozen=True):
    """A joint, or all that is on one side of a section through the bars that are `cut`."""

    figure: Drawing | None
    joints: tuple[str, ...]
    cut: tuple[Span, ...]
    centres: tuple[Centre, ...]
    solved: tuple[Solved, ...]


class Joints(Step, frozen=True):
    """`spare` are equations that were not needed, and so are a check."""

    zero: tuple[ZeroForce, ...]
    bodies: tuple[FreeBody, ...]
    spare: tuple[Balance, ...]
    remaining: bool


class Sections(Step, frozen=True):
    bodies: tuple[FreeBody, ...]
    helpers: tuple[Span, ...]  # not asked for, but needed on the way


class TensionCoefficients(Step, frozen=True):
    projections: Table
    bodies: tuple[FreeBody, ...]
    spare: tuple[Balance, ...]
    table: Table
    in_space: bool


class SubstituteMember(Step, frozen=True):
    """Each case is the statics of the substitute truss: under the loads, then under each unit pair."""

    removed: tuple[Span, ...]
    added: tuple[Span, ...]
    lengths: Table | None
    strip: tuple[Panel, ...]
    cases: tuple[Case, ...]
    conditions: tuple[Equation, ...]
    systems: tuple[System, ...]
    table: Table
    late: tuple[Line, ...]  # reactions that could not be found beforehand
