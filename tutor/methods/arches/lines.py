"""The influence lines of an arch, and the moving loads on them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, Polynomial
from tutor.algebra.peaks import foremost
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.algebra.polynomial import polynomial_in
from tutor.errors import Refusal, refusing_at
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Column, Line, Name, Product, Span, Table
from tutor.log.solution import Answer
from tutor.log.step import Step
from tutor.mechanics.curves.arch_axis import Circle, Parabola
from tutor.mechanics.curves.arches import ArchSolution
from tutor.methods.arches.cuts import with_the_cut
from tutor.methods.arches.geometry import section_geometry
from tutor.methods.arches.redundants import RedundantsWriter
from tutor.methods.arches.steps import SampledLines
from tutor.methods.influence.extremes import ExtremeWriter
from tutor.methods.influence.lines import joined_rows, turns_table, zeros_of
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.ordinates import asked_ordinate, ordinates_step, stations_of, usual_ordinates
from tutor.methods.influence.plots import line_figure, sampled_figure
from tutor.methods.influence.requests import travel_requests
from tutor.methods.influence.steps import InfluenceLine
from tutor.problem.model.loads import Force
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    AtDistance,
    Extreme,
    Governing,
    InfluenceOrdinate,
    Quantity,
    Reaction,
    Request,
    dimension_of,
)
from tutor.problem.model.structure import DOWN, Point, Vector
from tutor.problem.model.travel import Travel
from tutor.working.curves.figures import arch_figures
from tutor.working.curves.statement import curve_subject, point_at
from tutor.working.curves.statics import CurveEquations, moment_terms
from tutor.working.curves.steps import CurveReactions
from tutor.working.writing.names import Names, gap_name
from tutor.working.writing.sums import signed_product, summed_line

_SAMPLES = 20


class ArchLines:
    def __init__(self, problem: Problem, travel: Travel, axis: Parabola | Circle, names: Names) -> None:
        self.problem, self.travel, self.axis, self.names, self.arch = problem, travel, axis, names, axis.arch
        self.signs, self.z, self.beam = names.signs, Number.symbol(names.position), problem.structure.members[0]
        self.requests = travel_requests(problem, travel)
        wanted = [(r, r.quantity) for r in travel.lines] + [
            (r, getattr(r.quantity, "of", r.quantity)) for r in self.requests
        ]
        self.quantities: dict[Quantity, Request] = {}
        for request, quantity in sorted(wanted, key=lambda pair: isinstance(pair[1], AtDistance)):
            self.quantities.setdefault(_unsided(quantity), request)
        self.axial = "axial" in problem.deformations
        self.is_exact = self.arch.hinges == 3 or (isinstance(axis, Parabola) and self.arch.secant and not self.axial)
        self._solutions: dict[Number, ArchSolution] = {}
        self.usual: dict[str, Answer] = {}
        self._check()

    def _check(self) -> None:
        for quantity, request in self.quantities.items():
            if isinstance(quantity, Extreme):
                raise Refusal(
                    f"{request.text} is not searched for under a moving load on an arch.",
                    "Name a section: `max M(5)`.",
                    request.line,
                )
        if not self.quantities:
            raise Refusal(
                "Nothing says which influence lines are wanted.",
                "Add `influence: {of: [H, M(5)]}`.",
                self.problem.line("influence", "moving"),
            )
        if self.travel.moving and not self.is_exact:
            raise Refusal(
                "A moving load needs lines that are polynomials, which this arch does not have.",
                "Use three hinges, or a parabola with `inertia: secant`.",
                self.problem.line("moving"),
            )

    def _under(self, at: Number) -> ArchSolution:
        return ArchSolution(self.axis, self.beam, [Force(Point(self.beam, at), ONE, DOWN)], (), self.axial)

    @contextmanager
    def _standing(self, start: Number, end: Number) -> Iterator[ArchSolution]:
        self.names.definitions[self.names.position] = start + (end - start) * Fraction(2, 5)
        try:
            yield self._under(self.z)
        finally:
            del self.names.definitions[self.names.position]

    def _line(self, quantity: Quantity, solution: ArchSolution, after: bool = False) -> Line:
        """From the reactions and the load on the left of the section."""
        state, equations = solution.final, CurveEquations(self.names, solution.final)
        if isinstance(quantity, Reaction):
            return Line(None, equations.external(quantity.joint.name, quantity.axis, self.arch.tie is not None))
        if not isinstance(quantity, AtDistance):
            return Line(None, state.thrust)
        actions, at = state.actions(quantity.at, after=after), quantity.at
        if quantity.name == "M":
            return summed_line(None, moment_terms(actions, at, self.axis.height(at), self.signs))
        forces, (sine, cosine) = state.at(at, ZERO, after=after), self.axis.direction(at)
        pairs = (
            ((forces.push, -cosine), (forces.lift, -sine))
            if quantity.name == "N"
            else ((forces.lift, cosine), (forces.push, -sine))
        )
        return summed_line(None, [signed_product(pair) for pair in pairs if all(pair)])

    def steps(
        self, answers: dict[str, Number], fixed: Callable[[Quantity], list[Number]], shown: bool
    ) -> Iterator[Step]:
        """`shown` says that the flexibilities have been given for the fixed loads."""
        names, arch = self.names, self.arch
        sections = [quantity.at for quantity in self.quantities if isinstance(quantity, AtDistance)]
        breaks = self.signs.in_order([ZERO, arch.span, *([arch.middle] if arch.hinges == 3 else []), *sections])
        points = {point_at(names, at): at for at in (*breaks, arch.middle)}
        load_path = LoadPath(self.problem.units, self.signs, self.z, points, [ZERO])
        yield from self._statics(shown)
        asked = [r.quantity.at for r in self.requests if isinstance(r.quantity, InfluenceOrdinate)]
        stations = stations_of(load_path, (), self.travel.every or (None if arch.hinges == 3 else arch.span / 10))
        rows = self._exact(breaks) if self.is_exact else self._sampled([*stations, *asked])
        named_lines = {
            q: self._named_line(q, Piecewise(tuple(piece for piece, _ in rows[q]), self.signs)) for q in self.quantities
        }
        if not self.is_exact:
            yield SampledLines(self._table(stations))
        for quantity, named_line in named_lines.items():
            yield self._step(load_path, quantity, named_line, rows[quantity], stations)
        ordinates = []
        for request in self.requests:
            if isinstance(wanted := request.quantity, InfluenceOrdinate):
                distance, line = asked_ordinate(
                    load_path, named_lines[_unsided(wanted.of)], request, wanted.at, wanted.side
                )
                ordinates.append((distance, line if self.is_exact else replace(line, working=())))
                answers[request.text] = line.number
        yield ordinates_step(load_path, list(named_lines.values()), stations, ordinates)
        self.usual = {
            k: v
            for r in self.travel.lines
            for k, v in usual_ordinates(load_path, named_lines[_unsided(r.quantity)], r.text, stations).items()
        }
        for request in self.requests:
            if isinstance(worst := request.quantity, Governing) and self.travel.moving:
                sign = 1 if worst.greatest else -1
                named_line = replace(
                    named_lines[_unsided(worst.of)],
                    fixed=foremost(fixed(worst.of), lambda value: value, sign, self.signs, "The worse side"),
                )
                with refusing_at(request.line):
                    step = ExtremeWriter(load_path, named_line, self.travel.moving, sign).step()
                answers[request.text] = step.effect.line.number
                if not request.helper:
                    self.usual[request.text] = Answer(step.effect.line.number, step.effect.line.unit)
                yield step

    def _statics(self, shown: bool) -> Iterator[Step]:
        arch, names = self.arch, self.names
        regions = ((ZERO, arch.middle), (arch.middle, arch.span)) if arch.hinges == 3 else ((ZERO, arch.span),)
        hinge = ("C", Vector(arch.middle, self.axis.height(arch.middle))) if arch.hinges == 3 else None
        for start, end in regions:
            with self._standing(start, end) as solution:
                if hinge is None:
                    writer = RedundantsWriter(solution, names, arch_figures(names, solution), solved=self.is_exact)
                    yield writer.primary(self.z)
                    yield writer.compatibility(flexibilities=not shown, boxed=False)
                if self.is_exact:
                    equations = CurveEquations(names, solution.final)
                    solved = equations.solved(hinge, boxed=False)
                    if not start:
                        solved = arch_figures(names, solution).with_free_bodies(solved, equations, hinge)
                    where = Span((point_at(names, start), point_at(names, end)))
                    yield CurveReactions("arch", hinge[0] if hinge else "", False, solved, (), (), None, where, self.z)

    def _exact(self, breaks: Sequence[Number]) -> dict[Quantity, list[tuple[Piece, Line]]]:
        rows: dict[Quantity, list[tuple[Piece, Line]]] = defaultdict(list)
        for start, end in pairwise(breaks):
            with self._standing(start, end) as solution:
                for quantity in self.quantities:
                    line = self._line(quantity, solution)
                    rows[quantity].append((Piece(start, end, polynomial_in(line.number, self.z)), line))
        return rows

    def _solved(self, at: Number) -> ArchSolution:
        if at not in self._solutions:
            solution = self._under(at)
            solution.unit_shares = next(iter(self._solutions.values()), solution).unit_shares
            self._solutions[at] = solution
        return self._solutions[at]

    def _sampled(self, stations: Sequence[Number]) -> dict[Quantity, list[tuple[Piece, Line]]]:
        """Straight from one solve to the next. Only the values at those stations are printed."""
        rows: dict[Quantity, list[tuple[Piece, Line]]] = defaultdict(list)
        places = self.signs.in_order(
            [*stations, *(self.arch.span * Fraction(step, _SAMPLES) for step in range(_SAMPLES))]
        )
        for (start, end), quantity in ((ends, quantity) for ends in pairwise(places) for quantity in self.quantities):
            first, last = (
                self._line(quantity, self._solved(at), after).number for at, after in ((start, False), (end, True))
            )
            slope = (last - first) / (end - start)
            rows[quantity].append((Piece(start, end, Polynomial.of(first - slope * start, slope)), Line(None, ZERO)))
        return rows

    def _table(self, stations: Sequence[Number]) -> Table:
        rows: list[tuple[Cell, ...]] = []
        for at in stations[1:-1]:
            solution = self._solved(at)
            rows.append(
                (
                    at,
                    *(-gap * solution.section.EI for gap in solution.right),
                    *solution.redundants,
                    solution.final.at_a.lift,
                )
            )
        rigidity, size = Name("EI", ("0",) if self.arch.secant else ()), 3 - self.arch.hinges
        gaps = (Column(Product((rigidity, gap_name(i, "0")))) for i in range(size))
        unknowns = (
            Column(name, group=1)
            for name in (*(Name("H"), Name("M", ("A",)), Name("M", ("B",)))[:size], Name("A", ("y",)))
        )
        return Table(
            (Column(self.z, self.names.unit(units.LENGTH) if self.arch.span.is_constant else ""), *gaps, *unknowns),
            tuple(rows),
        )

    def _named_line(self, quantity: Quantity, line: Piecewise) -> NamedLine:
        positive = {"M": "face-bottom", "N": "tension", "x": "right", "y": "up", "m": "anticlockwise"}.get(
            getattr(quantity, "name", getattr(quantity, "axis", ""))
        )
        return NamedLine(
            curve_subject(quantity, self.names),
            line,
            dimension_of(quantity) or units.FORCE,
            lambda value: self.names.sense(positive, value) if positive else None,
        )

    def _cut(self, at: Number) -> Drawing | None:
        """The piece to the left of a section, with the load on it."""
        if self.signs.drawn(at / self.arch.span) < 0.05:
            return None
        with self._standing(ZERO, at) as solution:
            figures, equations = arch_figures(self.names, solution), CurveEquations(self.names, solution.loaded)
            piece = figures.loaded(figures.bare(end=at), end=at)
            held = (figures.named(force) for force in equations.at_a if force.direction or not self.arch.hinges)
            return with_the_cut(figures, self.axis, replace(piece, arrows=(*piece.arrows, *held)), at)

    def _step(
        self,
        load_path: LoadPath,
        quantity: Quantity,
        named_line: NamedLine,
        rows: Sequence[tuple[Piece, Line]],
        stations: Sequence[Number],
    ) -> InfluenceLine:
        figure = (line_figure if self.is_exact else sampled_figure)(load_path, named_line.line, stations)
        return InfluenceLine(
            subject=named_line.subject,
            places=(),
            redundant=None,
            free_body="left" if isinstance(quantity, AtDistance) else "",
            primary=None,
            shares=tuple(section_geometry(self.axis, quantity.at, self.names))[: 1 if quantity.name == "M" else 4]
            if isinstance(quantity, AtDistance)
            else (),
            superposed=None,
            pieces=load_path.table(joined_rows(rows, load_path), named_line.symbol) if self.is_exact else None,
            between=None,
            turns=turns_table(load_path, replace(named_line, line=named_line.line.merged)) if self.is_exact else None,
            released=None,
            figure=Panel(figure, "line", named_line.symbol, load_path.unit_of_ordinate(named_line)),
            zeros=zeros_of(load_path, named_line.line),
            cut=self._cut(quantity.at) if isinstance(quantity, AtDistance) else None,
            vanishes=not any(piece.curve for piece in named_line.line.pieces),
        )


def _unsided(quantity: Quantity) -> Quantity:
    return replace(quantity, side=0) if isinstance(quantity, AtDistance) else quantity
