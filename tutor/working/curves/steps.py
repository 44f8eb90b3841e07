"""The step that finds the reactions of an arch or a cable."""

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name, Span
from tutor.log.needs import Needs
from tutor.log.shared import Solved
from tutor.log.step import Step

_AT_B = Name("B", ("y",))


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
    level: bool = False  # the cable is level at `hinge`
    unchanged: tuple[Line, ...] = ()  # the results, if they are those of the primary structure

    def for_the_page(self, needs: Needs) -> Step | None:
        """The resultants only if they are asked for. The free bodies stand in for the figure of the results."""
        if needs.page.detail == "full":
            return replace(self, unchanged=())
        is_wanted = "diagrams" in needs.whole or any(
            line.symbol in needs.asked for line in (*self.unchanged, *self.resultants)
        )
        if self.unchanged and not is_wanted and not self.others:
            return None
        resultants, is_asked = [], False
        for line in self.resultants:  # each angle follows its resultant
            is_asked = is_asked if line.unit == "deg" else line.symbol in needs.asked or "diagrams" in needs.whole
            resultants += [line] if is_asked else []
        drawn = any(each.figures for each in self.solved)
        solved = () if self.unchanged else self.solved
        if self.where and _AT_B not in needs.asked | needs.needed:  # the lines are written from the left
            solved = tuple(each for each in solved if each.results[0].symbol != _AT_B)
        return replace(self, solved=solved, resultants=tuple(resultants), figure=None if drawn else self.figure)
