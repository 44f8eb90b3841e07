"""How a cable's lowest point is found, or its pull from its length."""

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Integral,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sum,
    Table,
    Word,
    minus,
    plus,
    root,
    times,
)
from tutor.log.shared import Solved
from tutor.mechanics.curves.arch_axis import X
from tutor.mechanics.curves.cables import CableSolution
from tutor.methods.cables.steps import CablePull
from tutor.problem.model.structure import Vector
from tutor.working.curves.statement import point_at
from tutor.working.curves.statics import CurveEquations, arc_per_run, moment_terms
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product, summed_line


class PullWriter:
    def __init__(self, solution: CableSolution, names: Names) -> None:
        self.solution, self.cable, self.names = solution, solution.cable, names
        self.length, self.force = names.unit(units.LENGTH), names.unit(units.FORCE)
        self.pull = Line(Name("H"), solution.pull, unit=self.force, boxed=True)

    def step(self) -> CablePull | None:
        """None where the sag is given at a known place."""
        solution, cable = self.solution, self.cable
        if cable.sag_at is not None:
            return None
        if cable.sag is not None and solution.known_at is not None:
            return (
                self._uniform(cable.sag, solution.known_at)
                if solution.is_uniform
                else self._by_trials(cable.sag, solution.known_at)
            )
        assert cable.length is not None
        return (
            self._of_one_load(cable.length, sag)
            if (sag := solution.sag_of_one_load) is not None
            else self._by_length(cable.length)
        )

    @property
    def hinge(self) -> tuple[str, Vector] | None:
        """The point whose sag is known before the pull is, so that moments about it give the pull."""
        solution, cable = self.solution, self.cable
        if (sag := solution.sag_of_one_load) is not None:
            return point_at(self.names, solution.loads.stations[1]), Vector(solution.loads.stations[1], -sag)
        if cable.sag is None or solution.known_at is None or not (cable.sag_at or solution.is_uniform):
            return None
        return point_at(self.names, solution.known_at), Vector(solution.known_at, -cable.sag)

    def _beam(self) -> tuple[Solved, ...]:
        equations = CurveEquations(self.names, self.solution.beam)
        lift = replace(equations.lift_a, symbol=Name("A", ("0",)))
        equations.ends = (lift, *equations.ends[1:])
        balance = equations.balance("moment", [lift], ("B", equations.lift_b.position))
        return (Solved((balance,), (equations.result(lift, boxed=False),)),)

    def _uniform(self, sag: Number, at: Number) -> CablePull:
        cable, lines = self.cable, []
        if cable.level:
            roots = [root(part) for part in (sag, sag + cable.level, Name("h", ("1",)), Name("h", ("2",)))]
            working = Ratio(Product((cable.span, roots[0])), Sum((roots[0], roots[1])))
            formula = Ratio(Product((Name("L"), roots[2])), Sum((roots[2], roots[3])))
            lines = [
                summed_line(Name("h", ("2",)), [sag, cable.level], self.length),
                Line(Name("l", ("1",)), at, (working,), formula, self.length),
                summed_line(Name("l", ("2",)), [cable.span, signed_product((at,), -1)], self.length),
            ]
        return CablePull("uniform", point_at(self.names, at), (), (), None, None, tuple(lines))

    def _by_trials(self, sag: Number, lowest: Number) -> CablePull:
        solution, signs = self.solution, self.names.signs
        inside = lowest not in solution.loads.stations
        piece = solution.moments.piece_at(lowest)
        assert piece is not None
        rows: list[tuple[Cell, ...]] = []
        for at in signs.in_order([*solution.loads.stations[1:-1], lowest]):
            moment, depth = (
                summed_line(None, moment_terms(solution.beam.actions(at), at, ZERO, signs)),
                solution.below_chord(sag)(at),
            )
            pull = Line(None, moment.number / depth, (Ratio(moment.value, depth),))
            rows.append(
                (
                    Name(point_at(self.names, at)),
                    moment,
                    Line(None, depth, (substituted(solution.below_chord(sag), at),)),
                    pull,
                )
            )
        heads = (Column(head, shows_working=True) for head in (Word("point"), Name("M", ("0",)), Name("c"), Name("H")))
        turning = solution.turning(piece, sag) if self.cable.level else piece.curve.derivative()
        turns = ((Equation(turning(X)), Line(X, lowest, unit=self.length)),) if inside else ()
        return CablePull(
            "trials",
            point_at(self.names, lowest),
            self._beam(),
            turns,
            Table(tuple(heads), tuple(rows)),
            None,
            (self.pull,),
        )

    def _of_one_load(self, length: Number, sag: Number) -> CablePull:
        a = self.solution.loads.stations[1]
        b, point = self.cable.span - a, point_at(self.names, a)
        first = (length * length + a * a - b * b) / (length * 2)
        top = Sum((Power(length, 2), Power(a, 2), minus(Power(b, 2))))
        lines = (
            Line(Name("S", ("A", point)), first, (Ratio(top, Product((Number.of(2), length))),), unit=self.length),
            Line(
                Name("d", (point,)),
                sag * self.names.signs.drawn_sign(sag),
                (root(Sum((Power(first, 2), minus(Power(a, 2))))),),
                unit=self.length,
            ),
        )
        return CablePull("one-load", point, (), (), None, None, lines)

    def _by_length(self, length: Number) -> CablePull:
        solution, pull = self.solution, Name("H")
        chord = [signed_product((self.cable.level / self.cable.span,), -1)] if self.cable.level else []
        if solution.by_series:
            shears = plus(
                Integral(Power(p.curve.derivative()(X), 2), (p.start, p.end), X) for p in solution.moments.pieces
            )
            squared = Ratio(solution.shear_squared, Product((Number.of(2), length - self.cable.span)))
            lines = (
                Line(Name("J"), solution.shear_squared, (shears,)),
                replace(self.pull, working=(root(squared),)),
            )
            return CablePull("series", "", self._beam(), (), None, None, lines)
        terms: list[Node] = []
        for piece in solution.moments.pieces:
            shear = piece.curve.derivative()(X)
            slope = plus([*([Ratio(shear, pull)] if shear else []), *chord])
            stretch = arc_per_run(slope)
            run = piece.end - piece.start
            terms.append(
                Integral(stretch, (piece.start, piece.end), X)
                if piece.curve.degree > 1
                else times(run, stretch)
                if slope
                else run
            )
        return CablePull("length", "", self._beam(), (), None, Equation(plus(terms), length), (self.pull,))
