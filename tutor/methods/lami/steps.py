"""What Lami's theorem writes in the log."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Node, Span
from tutor.log.shared import Balance
from tutor.log.step import Step
from tutor.working.trusses.steps import FreeBody


class Inclination(Struct, frozen=True):
    """A sloping bar's angle to the horizontal, in degrees."""

    bar: Span
    rise: Number
    run: Number
    angle: float


class Concurrent(Struct, frozen=True):
    """One of three forces, and the angle between the other two, in degrees."""

    size: Node
    opposite: float


class ThreeForces(Struct, frozen=True):
    """The known force comes first. `pushing` are the bars that must be in compression."""

    joint: str
    figure: Drawing
    pushing: tuple[Span, ...]
    forces: tuple[Concurrent, ...]
    results: tuple[Line, ...]


class LamiJoints(Step, frozen=True):
    """A joint that has not just three forces is resolved. `spare` are equations that were not needed."""

    topic = "bars"

    inclinations: tuple[Inclination, ...]
    joints: tuple[ThreeForces | FreeBody, ...]
    spare: tuple[Balance, ...]
