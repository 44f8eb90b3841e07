"""What the search for slack cables writes in the log."""

from tutor.log.formula import Line, Span, Table
from tutor.log.records import SetAside
from tutor.log.step import VIRTUAL_WORK, Step
from tutor.working.displacements.steps import UnitLoadWorking


class TautTrial(SetAside, frozen=True):
    """The working with every cable taut, up to the cables' `forces`. None of its values is a result."""

    steps: tuple[Step, ...]
    forces: Table


class SlackCables(Step, frozen=True):
    """`trials` has the cables' forces with one set after another left out, if the first trial is not enough."""

    topic = "slack"

    trial: TautTrial
    trials: Table | None
    slack: tuple[Span, ...]
    results: tuple[Line, ...]


class StillSlack(Step, frozen=True):
    """The `working` finds how far a slack cable's ends move apart. `free` is any lengthening of its own."""

    topic = "check"
    route_taken = VIRTUAL_WORK

    cable: Span
    working: UnitLoadWorking
    free: Line | None
    anchored: bool  # one end is a support that holds nothing else
