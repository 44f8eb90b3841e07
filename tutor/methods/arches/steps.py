"""The steps of arches and cables. Where a step has `lines` by name, its template says what each is."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.arithmetic import is_arithmetic, value_of
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Limits, Line, Name, Node, Table
from tutor.log.needs import Needs
from tutor.log.shared import Solved, Subject, System
from tutor.log.slips import Slip, terms_of, wrong_method
from tutor.log.step import Finding, Located, Own, Step
from tutor.methods.arches.rereading import extreme_again


class ArchGeometry(Step, frozen=True):
    topic = "geometry"

    shape: str
    lines: Mapping[str, Line]
    equation: Equation | None

    def findings(self) -> Iterator[Finding | None]:
        yield from (line for key, line in self.lines.items() if key in ("crown", "radius", "curve"))
        yield self.equation
        yield from super().findings()


class ArchPrimary(Step, frozen=True):
    """The curved beam on a pin and a roller. `position` is set where the load is a unit load at that distance."""

    topic = "redundants"

    unknowns: tuple[Name, ...]
    tied: bool
    position: Number | None
    strip: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    units: tuple[Line, ...]
    cut: Drawing | None = None  # at the point (x, y)

    def redundants(self) -> Sequence[Subject]:
        return [Subject("reaction", unknown) for unknown in self.unknowns]

    def findings(self) -> Iterator[Finding | None]:
        yield self
        yield from (line for each in self.solved for line in each.results if line.value and not line.boxed)
        yield from self.units
        yield from super().findings()


class ArchCompatibility(Step, frozen=True):
    """Each coefficient is multiplied by `rigidity`. `measure` is parabola or circle."""

    topic = "equations"

    rigidity: Name
    measure: str
    features: tuple[str, ...]
    coefficients: tuple[Line, ...]
    equations: tuple[Equation, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    kept_as_symbols: bool = False
    in_theta: tuple[Equation, ...] = ()  # on a circle: x, y and ds/dθ

    def findings(self) -> Iterator[Finding | None]:
        yield from self.coefficients
        yield from super().findings()


class ArchSection(Step, frozen=True):
    """`side` is before or past where a point load is at the section. With no `sums`, only M is worked."""

    topic = "values"

    point: str
    distance: Line
    side: str
    shape: str
    geometry: tuple[Line, ...]
    figure: Drawing | None
    sums: tuple[Line, ...]
    results: tuple[Line, ...]

    def for_the_page(self, needs: Needs) -> Step | None:
        """If only the moment is asked for, the slope is not needed."""
        if "diagrams" in needs.whole or any(line.symbol in needs.asked for line in self.results[1:]):
            return self
        moment = self.results[0]
        if not isinstance(moment.symbol, Name) or not needs.asked & {moment.symbol, replace(moment.symbol, mark="")}:
            return self
        if moment.symbol not in needs.asked:  # it is the same on both sides of the load
            moment = replace(moment, symbol=replace(moment.symbol, mark=""))
        side = self.side if moment is self.results[0] else ""
        return replace(self, side=side, geometry=self.geometry[:1], sums=(), results=(moment,))

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        """The moment of the thrust is left out, as if the arch were a beam."""
        if self.sums:
            relief = self.sums[0].number * self.geometry[0].number
            for line in self.results:
                terms = [term for stage in line.working for term in terms_of(stage) if is_arithmetic(term)]
                if isinstance(line.symbol, Name) and line.symbol.letter == "M" and -relief in map(value_of, terms):
                    yield wrong_method("thrust", line, line.number + relief)
        yield from super().slips(steps)


class ArchExtremes(Struct, frozen=True):
    component: str
    turns: tuple[tuple[Equation, Line], ...]
    table: Table
    results: tuple[tuple[Line, Line], ...]
    portions: tuple[Limits, ...] = ()  # that each turn is in
    distance: Equation | None = None  # on a circle, x in terms of θ
    angles: tuple[Line, ...] = ()  # on a circle, the θ of each turn
    also_at: tuple[tuple[Line, ...], ...] = ()  # for each result, the other places where it is reached
    result_angles: tuple[tuple[Line, ...], ...] = ()  # on a circle, each θ at which each result is reached


class InAngles(Struct, frozen=True):
    """On a circle: x and y in terms of θ, and then M, N and V in each portion."""

    place: tuple[Equation, ...]
    table: Table


class ArchMoments(Step, frozen=True):
    """`intercept` is the line of thrust's greatest height above or below the axis."""

    topic = "diagrams"

    portions: Table
    extremes: tuple[ArchExtremes, ...]
    diagram: Panel | None
    thrust_line: Drawing | None
    intercept: Line | None
    horizontal: bool
    drawn: bool = True
    cut: Drawing | None = None  # at the point (x, y)
    in_angles: InAngles | None = None
    wanted: tuple[Node | None, ...] | None = None  # the extremes that are asked for, if the diagram is not

    def findings(self) -> Iterator[Finding | None]:
        for extremes in self.extremes:
            for (x, line), others in zip(extremes.results, extremes.also_at, strict=True):
                if self.wanted is None or line.symbol in self.wanted:
                    yield from (Located(line, at) for at in (x, *others)) if line.value else [line]
        yield self.diagram if self.wanted is None else None
        yield Panel(self.thrust_line, "thrust") if self.thrust_line else None

    def reworked(self, line: Line, own: Own) -> Number | None:
        if line.symbol not in (Name("M", note="max"), Name("M", note="min")):
            return None
        moments = [row[1].number for row in self.portions.rows if isinstance(row[1], Line)]
        if all(own(Name("M"), moment) == moment for moment in moments):
            return line.number
        return extreme_again(self.portions, own, greatest=line.symbol == Name("M", note="max"))

    def for_the_page(self, needs: Needs) -> Step | None:
        has_other_peaks = any(each.component != "M" for each in self.extremes)
        in_angles = self.in_angles if needs.shows(needs.page.angles, has_other_peaks) else None
        return replace(self, in_angles=in_angles)._with_what_is_asked(needs)

    def _with_what_is_asked(self, needs: Needs) -> Step | None:
        if "diagrams" in needs.whole and needs.page.diagrams is not False:
            return self
        asked = tuple(each for each in self.extremes if any(line.symbol in needs.asked for _, line in each.results))
        if not asked and not needs.page.diagrams and not (self.in_angles and needs.page.angles):
            return None
        diagram = self.diagram if needs.page.diagrams is not False else None
        kept = replace(self, extremes=asked or self.extremes, thrust_line=None, intercept=None, drawn=bool(diagram))
        symbols = (line.symbol for each in asked for _, line in each.results if line.symbol in needs.asked)
        return kept if needs.page.diagrams else replace(kept, wanted=tuple(symbols))


class ArchCheck(Step, frozen=True):
    """The movement of B along the thrust under the final forces, times the rigidity. It must be zero."""

    topic = "check"

    line: Line
    tied: bool
    imposed: bool  # it has terms for temperature or settlement

    def is_in_place_after(self, shown: Sequence[Step]) -> bool:
        """If the final moments are on the page."""
        return any(isinstance(step, ArchMoments) for step in shown)


class ArchTemperature(Step, frozen=True):
    topic = "temperature"

    hinges: int
    level: bool
    lines: tuple[Line, ...]


class SampledLines(Step, frozen=True):
    """The redundants for a unit load at each of several places, where their lines are not polynomials."""

    topic = "compatibility"

    table: Table
