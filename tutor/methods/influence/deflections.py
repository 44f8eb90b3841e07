"""How far the load's point moves under each unit redundant, and under a unit load at each displacement asked for."""

from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_lowercase

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number, total
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.errors import CheckError
from tutor.log.drawing import Panel
from tutor.log.formula import Integral, Line, Name, Product, Span, plus
from tutor.log.route_steps import DisplacementRoute, RouteCase, Trial
from tutor.mechanics.compatibility import AxialEquation
from tutor.mechanics.equilibrium import Redundant
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import beam_terms, elastic_terms
from tutor.methods.displacements.jobs import Gauge, Job
from tutor.methods.displacements.routes import route_step
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.influence.survey import Survey, response_subject, travelling_load
from tutor.methods.writing.names import redundant_name, stand_in
from tutor.methods.writing.portion_tables import force_column, portion_table
from tutor.methods.writing.primary import needed_forces, primary_outline
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter
from tutor.methods.writing.work_lines import Notation, filled_in, unit_notation, work_line
from tutor.problem.model import ALONG_A_BEAM
from tutor.problem.quantities import Displacement
from tutor.problem.travel import Stage


class Source(Struct, frozen=True, eq=False):
    """A unit action on the primary structure. `line` is the deflection of the path that it causes."""

    index: str
    symbol: Name
    target: Redundant | Displacement
    line: Piecewise
    notation: Notation
    stretches: AxialEquation | None = None


def _source_letters() -> Iterator[str]:
    return (letter + "'" * primes for primes in count() for letter in ascii_lowercase)


class Deflector:
    def __init__(self, survey: Survey) -> None:
        self.survey, self.analysis, self.names = survey, survey.analysis, survey.names
        self.coefficients = Coefficients(self.analysis)
        axial = self.analysis.compatibility.axial
        self.sources = [
            Source(str(i + 1), redundant_name(i), force, gap, unit_notation(i), axial.get(i))
            for i, (force, gap) in enumerate(zip(self.analysis.primary.redundants, survey.influence.gaps, strict=True))
        ]
        for letter, asked in zip(_source_letters(), survey.sources, strict=False):
            line = survey.influence.deflection(survey.source(asked))
            self.sources.append(Source(letter, Name("Q", (letter,)), asked, line, Notation(True, (letter,))))

    def state(self, source: Source) -> State:
        if isinstance(source.target, Displacement):
            return self.survey.source(source.target)
        return source.stretches.state if source.stretches else self.analysis.units[int(source.index) - 1]

    def acting(self, region: Stage, piece: Piece) -> Iterator[tuple[Source, Number]]:
        """The sources that move the load's point, each with the core's value."""
        for source in self.sources:
            whole = source.line.piece_at(region.start)
            assert whole is not None
            if value := self.survey.strip.in_x(whole) if region.beam else whole.curve(piece.start):
                yield source, value

    def point(self, region: Stage, piece: Piece) -> str:
        return self.survey.letter if region.beam else self.survey.strip.name(piece.start)

    def portions(self, state: State) -> list[Portion]:
        load = travelling_load(state)
        return self.analysis.portions.split_at(load.place, *self.survey.breaks)

    def checked(self, line: Line, true: Number) -> Line:
        """With the rigidities put in, unless one is being kept outside."""
        settled = self.survey.settled(line.number)
        if settled != true:
            raise CheckError("A route to the deflections at the load disagrees with the elastic line.")
        if self.coefficients.base is None and settled is not line.number:
            return replace(line, value=settled, working=(*line.working, line.number))
        return line

    def by_virtual_work(self, region: Stage, piece: Piece, state: State, load: Notation, route: str) -> Iterator[Line]:
        analysis, portions = self.analysis, self.portions(state)
        for source, true in self.acting(region, piece):
            symbol, other = Name("f", (self.point(region, piece), source.index)), self.state(source)
            if source.stretches:
                terms = list(beam_terms(state, other, portions, "N"))
                formula = Integral(Product((load.name("N"), Name("n", mark="bar"))))
                yield self.checked(
                    Line(symbol, total(t.amount for t in terms), (plus(map(filled_in, terms)),), formula), true
                )
                continue
            terms = elastic_terms(state, other, portions, analysis.counted)
            rate = Notation(False, by=stand_in(f"{source.symbol.letter}_{source.index}"))
            notations = load, rate if route == "castigliano" else source.notation
            line = work_line(analysis, symbol, terms, notations, evaluate=False, tabled=not analysis.structure.beams)
            yield self.checked(line, true)

    def by_route(self, route: str, stands: Sequence[tuple[Stage, Piece]]) -> DisplacementRoute:
        cases: list[RouteCase] = []
        for region, piece in stands:
            with self.survey.standing(region, piece) as state:
                for job, trues in self._jobs(route, region, piece, state):
                    (case,) = route_step(route, "lines", self.analysis, [job]).cases
                    results = tuple(self.checked(*pair) for pair in zip(case.results, trues, strict=True))
                    where = self.survey.strip.span(piece) if region.beam else Span((self.point(region, piece),))
                    cases.append(replace(case, results=results, where=where))
        if route in ALONG_A_BEAM:
            cases.sort(key=lambda case: [source.symbol for source in self.sources].index(case.unit or Name("")))
        return DisplacementRoute(route, "lines", tuple(cases), bool(self.analysis.degree))

    def _jobs(self, route: str, region: Stage, piece: Piece, state: State) -> Iterator[tuple[Job, list[Number]]]:
        """A route along the beam follows each source's elastic line. Diagrams take the unit load's areas."""
        portions, released, point = self.portions(state), self.analysis.primary.released, self.point(region, piece)
        acting = [pair for pair in self.acting(region, piece) if not pair[0].stretches]
        load, moving = travelling_load(state), Notation(True, (point,))

        def gauge(
            source: Source, true: Number, target: Redundant | Displacement, virtual: State, notation: Notation
        ) -> Gauge:
            return Gauge(
                Name("f", (point, source.index)), target, virtual, notation, portions, self.names.true(true), ""
            )

        if route in ALONG_A_BEAM:
            for source, true in acting:
                at_load = gauge(source, true, Displacement(load.place, "y"), state, moving)
                yield Job("unit", source.symbol, self.state(source), source.notation, (), released, [at_load]), [true]
        elif acting:
            gauges = [
                gauge(source, true, source.target, self.state(source), source.notation) for source, true in acting
            ]
            yield Job("unit", None, state, moving, (), released, gauges), [true for _, true in acting]

    def trials(self) -> Iterator[Trial]:
        """The statics and the diagram of each unit load at a displacement that is asked for."""
        analysis, sketches = self.analysis, Sketches(self.names)
        portions = analysis.portions.split_at(*self.survey.breaks)
        for source in self.sources:
            if isinstance(asked := source.target, Displacement):
                state = self.state(source)
                figure = sketches.loaded(primary_outline(analysis.primary, self.names), state.loading.loads, "unit")
                figure = sketches.with_points(figure, self.survey.breaks)
                solved = StaticsWriter(analysis.statics, state, self.names, virtual=True).solved(
                    needed_forces(analysis, analysis.counted)
                )
                acting = [p for p in portions if any(state.along(p, c) for c in analysis.counted)]
                listed = [force_column(analysis, acting, state, source.notation.name(c), c) for c in analysis.counted]
                table = portion_table(analysis, acting, listed, first=True) if acting else None
                subject = response_subject(asked, self.survey.whole.names)
                yield Trial(subject, (Panel(figure, "unit", source.symbol),), solved, table)
