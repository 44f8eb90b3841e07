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
from tutor.log.shared import Trial
from tutor.mechanics.core.compatibility import AxialEquation
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import beam_terms, elastic_terms
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.influence.unloaded import UnloadedStructure, response_subject, travelling_load
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.travel import Stage
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement
from tutor.working.displacements.steps import DisplacementRoute, RouteCase
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.forces import needed_forces, primary_outline
from tutor.working.tables.portions import force_column, portion_table
from tutor.working.tables.statics import StaticsWriter
from tutor.working.tables.work_lines import Notation, filled_in, unit_notation, work_line
from tutor.working.writing.names import redundant_name, stand_in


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


class LoadPointDeflections:
    def __init__(self, unloaded: UnloadedStructure, routes: Sequence[Route]) -> None:
        self.unloaded, self.core, self.names = unloaded, unloaded.core, unloaded.names
        self.coefficients = Coefficients(self.core)
        axial = self.core.compatibility.axial
        self.sources = [
            Source(str(i + 1), redundant_name(i), force, gap, unit_notation(i), axial.get(i))
            for i, (force, gap) in enumerate(zip(self.core.primary.redundants, unloaded.influence.gaps, strict=True))
        ]
        for letter, asked in zip(_source_letters(), unloaded.sources, strict=False):
            line = unloaded.influence.deflection(unloaded.source(asked))
            self.sources.append(Source(letter, Name("Q", (letter,)), asked, line, Notation(True, (letter,))))
        self.routes = routes if self.sources else []

    @property
    def in_place(self) -> Route | None:
        """The first route whose integrals stand beside the statics of the unit load, and not in a step of their own."""
        return next((route for route in self.routes if route.is_virtual_work or route.differentiates), None)

    def state(self, source: Source) -> State:
        if isinstance(source.target, Displacement):
            return self.unloaded.source(source.target)
        return source.stretches.state if source.stretches else self.core.primary.unit_cases[int(source.index) - 1]

    def acting(self, region: Stage, piece: Piece) -> Iterator[tuple[Source, Number]]:
        """The sources that move the load's point, each with the core's value."""
        for source in self.sources:
            whole = source.line.piece_at(region.start)
            assert whole is not None
            if value := self.unloaded.load_path.in_x(whole) if region.beam else whole.curve(piece.start):
                yield source, value

    def point(self, region: Stage, piece: Piece) -> str:
        return self.unloaded.letter if region.beam else self.unloaded.load_path.name(piece.start)

    def portions(self, state: State) -> list[Portion]:
        load = travelling_load(state)
        return self.core.primary.portions.split_at(load.place, *self.unloaded.breaks)

    def checked(self, line: Line, true: Number) -> Line:
        """With the rigidities put in, unless one is being kept outside."""
        settled = self.unloaded.settled(line.number)
        if settled != true:
            raise CheckError("A route to the deflections at the load disagrees with the elastic line.")
        if self.coefficients.base is None and settled is not line.number:
            return replace(line, value=settled, working=(*line.working, line.number))
        return line

    def by_virtual_work(self, region: Stage, piece: Piece, state: State, load: Notation) -> Iterator[Line]:
        core, portions, route = self.core, self.portions(state), self.in_place
        for source, true in self.acting(region, piece):
            symbol, other = Name("f", (self.point(region, piece), source.index)), self.state(source)
            if source.stretches:
                terms = list(beam_terms(state, other, portions, "N"))
                formula = Integral(Product((load.name("N"), Name("n", mark="bar"))))
                yield self.checked(
                    Line(symbol, total(t.amount for t in terms), (plus(map(filled_in, terms)),), formula), true
                )
                continue
            terms = elastic_terms(state, other, portions, core.primary.counted)
            rate = Notation(False, by=stand_in(f"{source.symbol.letter}_{source.index}"))
            notations = load, rate if route and route.differentiates else source.notation
            line = work_line(core.primary, symbol, terms, notations, evaluate=False, tabled=not core.structure.beams)
            yield self.checked(line, true)

    def by_route(self, route: Route, stands: Sequence[tuple[Stage, Piece]]) -> DisplacementRoute:
        cases: list[RouteCase] = []
        for region, piece in stands:
            with self.unloaded.standing(region, piece) as state:
                for real_system, trues in self._real_systems(route, region, piece, state):
                    (case,) = route.step("lines", self.core, [real_system]).cases
                    results = tuple(self.checked(*pair) for pair in zip(case.results, trues, strict=True))
                    where = self.unloaded.load_path.span(piece) if region.beam else Span((self.point(region, piece),))
                    cases.append(replace(case, results=results, where=where))
        if route.along_a_beam:
            cases.sort(key=lambda case: [source.symbol for source in self.sources].index(case.unit or Name("")))
        return DisplacementRoute(route.name, "lines", tuple(cases), bool(self.core.primary.degree))

    def _real_systems(
        self, route: Route, region: Stage, piece: Piece, state: State
    ) -> Iterator[tuple[RealSystem, list[Number]]]:
        """A route along the beam follows each source's elastic line. Diagrams take the unit load's areas."""
        portions, released, point = self.portions(state), self.core.primary.released, self.point(region, piece)
        acting = [pair for pair in self.acting(region, piece) if not pair[0].stretches]
        load, moving = travelling_load(state), Notation(True, (point,))

        def sought(
            source: Source, true: Number, target: Redundant | Displacement, virtual: State, notation: Notation
        ) -> SoughtDisplacement:
            return SoughtDisplacement(
                Name("f", (point, source.index)), target, virtual, notation, portions, self.names.true(true), ""
            )

        if route.along_a_beam:
            for source, true in acting:
                at_load = sought(source, true, Displacement(load.place, "y"), state, moving)
                yield (
                    RealSystem("unit", source.symbol, self.state(source), source.notation, (), released, [at_load]),
                    [true],
                )
        elif acting:
            all_sought = [
                sought(source, true, source.target, self.state(source), source.notation) for source, true in acting
            ]
            yield RealSystem("unit", None, state, moving, (), released, all_sought), [true for _, true in acting]

    def trials(self) -> Iterator[Trial]:
        """The statics and the diagram of each unit load at a displacement that is asked for."""
        primary, sketches = self.core.primary, Sketches(self.names)
        portions = primary.portions.split_at(*self.unloaded.breaks)
        for source in self.sources:
            if isinstance(asked := source.target, Displacement):
                state = self.state(source)
                figure = sketches.loaded(primary_outline(primary, self.names), state.loading.loads, "unit")
                figure = sketches.with_points(figure, self.unloaded.breaks)
                solved = StaticsWriter(primary.statics, state, self.names, virtual=True).solved(
                    needed_forces(primary, primary.counted)
                )
                acting = [p for p in portions if any(state.along(p, c) for c in primary.counted)]
                listed = [force_column(primary, acting, state, source.notation.name(c), c) for c in primary.counted]
                table = portion_table(primary, acting, listed, first=True) if acting else None
                subject = response_subject(asked, self.unloaded.whole.names)
                yield Trial(subject, (Panel(figure, "unit", source.symbol),), solved, table)
