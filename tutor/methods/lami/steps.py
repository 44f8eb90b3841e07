"""What Lami's theorem writes in the log."""

from msgspec import Struct

from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Node
from tutor.log.shared import Balance
from tutor.log.step import Step
from tutor.working.trusses.steps import FreeBody


class Concurrent(Struct, frozen=True):
    """One of three forces, with its `bearing` and the angle between the other two. Both are anticlockwise degrees."""

    size: Node
    bearing: float
    opposite: float


class ThreeForces(Struct, frozen=True):
    """The known force comes first."""

    joint: str
    figure: Drawing | None
    forces: tuple[Concurrent, ...]
    results: tuple[Line, ...]


class LamiJoints(Step, frozen=True):
    """A joint that has not just three forces is resolved. `spare` are equations that were not needed."""

    topic = "bars"

    joints: tuple[ThreeForces | FreeBody, ...]
    spare: tuple[Balance, ...]
