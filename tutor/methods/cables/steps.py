"""What the working for a cable writes in the log."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.needs import Needs
from tutor.log.records import records
from tutor.log.shared import Solved, Subject
from tutor.log.slips import Slip, wrong_method
from tutor.log.step import Finding, Located, Step


class CablePull(Step, frozen=True):
    """`way` is uniform, trials, one-load, length or series."""

    topic = "geometry"

    way: str
    point: str
    beam: tuple[Solved, ...]
    turns: tuple[tuple[Equation, Line], ...]
    table: Table | None
    equation: Equation | None
    lines: tuple[Line, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from (line for line in self.lines if line.symbol in (Name("l", ("1",)), Name("d", (self.point,))))
        yield from super().findings()


class CableShape(Step, frozen=True):
    topic = "diagrams"

    lowest: tuple[tuple[Equation, Line], ...]
    sags: tuple[Line, ...]
    curves: Table | None
    tensions: Table
    extremes: tuple[tuple[str, Line], ...]
    readings: tuple[tuple[Subject, tuple[Line, ...]], ...]
    figure: Drawing
    steepest: Span | None = None
    entire: bool = True  # all the tensions are asked for

    def findings(self) -> Iterator[Finding | None]:
        yield from (x for _, x in self.lowest)
        yield self.tensions if self.entire else None
        yield from self.sags
        yield from (line for _, line in self.extremes)
        for subject, lines in self.readings:
            yield Located(lines[-1], subject.distance) if subject.distance else lines[-1]

    def for_the_page(self, needs: Needs) -> Step | None:
        if "diagrams" in needs.whole:
            return self
        extremes = tuple(pair for pair in self.extremes if pair[1].symbol in needs.asked or _is_a_means(pair, needs))
        has_sags = self.sags or self.lowest or self.readings or any(name == "max sag" for name, _ in extremes)
        curves = self.curves if has_sags or "curves" in needs.whole else None
        (*named, _, tension), rows = self.tensions.columns, self.tensions.rows
        without_slopes = Table((*named, tension), tuple((*row[:2], row[3]) for row in rows))
        return replace(self, extremes=extremes, curves=curves, tensions=without_slopes, entire=False)

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        """The pull is taken for the greatest tension, by one who has not had to find them all."""
        pull = next((line for line in records(tuple(steps), Line) if line.symbol == Name("H")), None)
        for _, line in self.extremes:
            if pull and not self.entire and line.symbol == Name("T", note="max"):
                yield wrong_method("pull", line, pull.number)


def _is_a_means(extreme: tuple[str, Line], needs: Needs) -> bool:
    name, line = extreme
    return name != "min T" and needs.is_used(line)


class CableLength(Step, frozen=True):
    """`form` says which `series` it is: level, sides or general."""

    topic = "values"

    form: str
    series: Line | None
    exact: Line | None

    @property
    def relies_on(self) -> tuple[str, ...]:
        """The exact length is found from the equation of the cable's curve."""
        return ("curves",) if self.exact and self.series else ()

    def for_the_page(self, needs: Needs) -> Step | None:
        """One length is boxed. The series will do alone, if it is as good as exact to the figures printed."""
        if not self.series or not self.exact or not self.exact.number.is_constant:
            return self
        figures = needs.page.figures or 4
        if len({f"{float(line.number):.{figures}g}" for line in (self.series, self.exact)}) == 1:
            return replace(self, series=replace(self.series, symbol=self.exact.symbol), exact=None)
        return replace(self, series=replace(self.series, boxed=False))


class CableTower(Step, frozen=True):
    topic = "values"

    top: str
    figure: Drawing
    lines: Mapping[str, Line]

    def for_the_page(self, needs: Needs) -> Step | None:
        """That a saddle leaves no horizontal force or moment is said already."""
        kept = {
            name: line
            for name, line in self.lines.items()
            if line.value or line.symbol in needs.asked or name == "tower_y"
        }
        return replace(self, lines=kept)


class CableTemperature(Step, frozen=True):
    """`form` is level, shallow or straight."""

    topic = "temperature"

    form: str
    point: str
    lines: tuple[Line, ...]
