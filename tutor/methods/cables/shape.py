"""A cable's sags and tensions."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, total
from tutor.algebra.functions import tidy
from tutor.algebra.peaks import foremost
from tutor.algebra.roots import sign_changes
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Construction, Drawing
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Limits,
    Line,
    Name,
    Node,
    Ratio,
    Span,
    Table,
    Word,
    plus,
    root_of_squares,
)
from tutor.log.shared import Subject
from tutor.mechanics.curves.arch_axis import X
from tutor.mechanics.curves.cables import Bight, CableSolution
from tutor.methods.cables.steps import CableShape
from tutor.problem.model.quantities import AtDistance
from tutor.working.curves.figures import CurveFigures
from tutor.working.curves.statement import curve_subject, point_at, sides_of
from tutor.working.curves.statics import CurveEquations, force_terms, in_degrees, moment_terms
from tutor.working.writing.names import Names
from tutor.working.writing.sums import summed_line


class _Pull(NamedTuple):
    """The cable's force where it has this vertical part. `where` is a straight segment or a point."""

    where: Span
    at: Number
    lift: Line


class ShapeWriter:
    def __init__(self, solution: CableSolution, names: Names, figures: CurveFigures) -> None:
        self.solution, self.names, self.figures, self.signs = solution, names, figures, names.signs
        self.length, self.force = names.unit(units.LENGTH), names.unit(units.FORCE)
        self.levels = [(bight, tidy(x)) for bight in solution.segments for x in solution.levels(bight)]
        self.stations = self.signs.in_order([*solution.loads.stations, *(x for _, x in self.levels)])

    def _lift(self, at: Number, after: bool) -> Line:
        return summed_line(
            Name("V"), force_terms(self.solution.state.actions(at, after=after), 1, self.signs), self.force
        )

    def sag(self, at: Number, symbol: Node | None, *, boxed: bool = True) -> Line:
        terms = moment_terms(self.solution.state.actions(at), at, ZERO, self.signs)
        value = total(map(value_of, terms)) / self.solution.pull
        return Line(symbol, value, (Ratio(plus(terms), self.solution.pull),), unit=self.length, boxed=boxed)

    def tension(self, lift: Number, symbol: Node | None = None) -> Line:
        size = lift * self.signs.drawn_sign(lift)
        working = (root_of_squares(self.solution.pull, size),) if lift else ()
        return Line(symbol, self.solution.tension(lift), working, unit=self.force, boxed=symbol is not None)

    def readings(self, quantity: AtDistance) -> list[tuple[Line, ...]]:
        """One for each side of the place."""
        symbol = curve_subject(quantity, self.names).symbol
        if quantity.name == "sag":
            return [(self.sag(quantity.at, symbol),)]
        lifts = (self._lift(quantity.at, after) for after in sides_of(quantity, self.solution.cable.span))
        return [(lift, self.tension(lift.number, symbol)) for lift in lifts]

    @cached_property
    def pulls(self) -> list[_Pull]:
        found: list[_Pull] = []
        for bight in self.solution.segments:
            ends = tuple(point_at(self.names, at) for at in (bight.start, bight.end))
            if bight.is_straight:
                found.append(_Pull(Span(ends), bight.start, self._lift(bight.start, True)))
                continue
            steepest = sign_changes(bight.lift.derivative(), bight.start, bight.end, self.signs) or ()
            for at in self.signs.in_order(
                [bight.start, bight.end, *steepest, *(x for own, x in self.levels if own is bight)]
            ):
                pull = _Pull(Span((point_at(self.names, at),)), at, self._lift(at, at == bight.start))
                if not found or (found[-1].where, found[-1].lift.value) != (pull.where, pull.lift.value):
                    found.append(pull)
        return found

    def steepest(self, sign: int) -> _Pull:
        return foremost(self.pulls, lambda pull: pull.lift.number**2, sign, self.signs, "Where the cable is steepest")

    def lowest(self) -> Number:
        return foremost(self.stations, lambda at: self.sag(at, None).number, 1, self.signs, "Where the cable is lowest")

    def step(
        self,
        known: Collection[Number],
        extremes: Sequence[tuple[str, Line]],
        readings: Sequence[tuple[Subject, tuple[Line, ...]]],
    ) -> CableShape:
        """`known` are the distances at which the sag has been given or found."""
        solution, names = self.solution, self.names
        curves = [
            (Span(tuple(point_at(names, at) for at in (b.start, b.end))), Limits(b.start, b.end), self._curve(b))
            for b in solution.segments
            if not b.is_straight
        ]
        numeric = solution.pull.is_constant
        rows: list[tuple[Cell, ...]] = []
        places = [pull.where for pull in self.pulls]
        for index, pull in enumerate(self.pulls):
            side = "-" if pull.where in places[index + 1 :] else ("+" if pull.where in places[:index] else "")
            slope = in_degrees(None, pull.lift.number, solution.pull)
            rows.append(
                (
                    Name(pull.where.points[0], mark=side) if side else pull.where,
                    replace(pull.lift, symbol=None),
                    slope or pull.lift.number / solution.pull,
                    self.tension(pull.lift.number),
                )
            )
        angles = all(isinstance(row[2], Line) for row in rows)
        rows = (
            rows
            if angles
            else [
                (*row[:2], pull.lift.number / solution.pull, row[3]) for row, pull in zip(rows, self.pulls, strict=True)
            ]
        )
        heads = (
            Column(Word("part" if any(len(where.points) > 1 for where in places) else "at")),
            Column(Name("V"), self.force if numeric else "", shows_working=True),
            Column(Name("theta"), "deg") if angles else Column(Name("tan(theta)")),
            Column(Name("T"), self.force if numeric else "", shows_working=True),
        )
        return CableShape(
            lowest=tuple(
                (Equation(b.lift(X)), Line(Name("x", (point_at(names, x),)), x, unit=self.length))
                for b, x in self.levels
                if x not in known
            ),
            sags=tuple(
                self.sag(at, Name("d", (point_at(names, at),))) for at in self.stations[1:-1] if at not in known
            ),
            curves=Table((Column(Word("part")), Column(X), Column(Name("d"), shows_working=True)), tuple(curves))
            if curves
            else None,
            tensions=Table(heads, tuple(rows)),
            extremes=tuple(extremes),
            readings=tuple(readings),
            figure=self._figure(),
            steepest=self.steepest(1).where if any(name == "max T" for name, _ in extremes) else None,
        )

    def _curve(self, bight: Bight) -> Line:
        terms = moment_terms(
            self.solution.state.actions((bight.start + bight.end) / 2, running=True), X, ZERO, self.signs
        )
        return Line(None, bight.depth(X), (Ratio(plus(terms), self.solution.pull),))

    def _figure(self) -> Drawing:
        figures = self.figures
        drawing = figures.with_forces(
            figures.loaded(figures.bare()), CurveEquations(self.names, self.solution.state).ends
        )
        drops = [(figures.at(at), self.sag(at, None, boxed=False)) for at in self.stations[1:-1]]
        runs = (
            Construction(((complex(point.real), 0j), (point, 0j)), sag.value, faint=True)
            for point, sag in drops
            if sag.value and len(drops) < 7
        )
        return replace(drawing, constructions=tuple(runs), guides=(*drawing.guides, (0j, complex(figures.span))))
