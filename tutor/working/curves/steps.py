"""The step that finds the reactions of an arch or a cable."""

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Span
from tutor.log.shared import Solved
from tutor.log.step import Step


class CurveReactions(Step, frozen=True):
    """`hinge` is the point at which the moment is known to be zero, if it is used. `where` is a unit load's region."""

    topic = "reactions"

    structure: str
    hinge: str
    tied: bool
    solved: tuple[Solved, ...]
    resultants: tuple[Line, ...]
    others: tuple[Line, ...]
    figure: Drawing | None
    where: Span | None = None
    position: Number | None = None
