"""Maxwell's and Betti's laws, shown by working out both sides for two systems of loads."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.errors import CheckError
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Product, Table, Word, plus
from tutor.log.method_steps import Reciprocity, UnitCase
from tutor.log.steps import System
from tutor.mechanics.loading import Loading
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import elastic_terms
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import unit_load
from tutor.methods.force.coefficients import common_rigidity
from tutor.methods.writing.bar_tables import LENGTH
from tutor.methods.writing.linear_systems import solved_systems
from tutor.methods.writing.names import Names, gap_name, span_of
from tutor.methods.writing.portion_tables import force_column, portion_table, quoted_column
from tutor.methods.writing.primary import needed_forces, primary_outline
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter
from tutor.methods.writing.work_lines import Notation, unit_notation, work_line
from tutor.problem.loads import Couple, Force
from tutor.problem.quantities import Displacement
from tutor.problem.structure import Joint, Point


class _Place(Struct, frozen=True):
    """A load of one system. A unit load like it gives `virtual` in the primary structure and `real` in the real one."""

    letter: str
    load: Force | Couple
    size: Number
    virtual: State
    real: State
    case: UnitCase

    @property
    def notations(self) -> tuple[Notation, Notation]:
        return Notation(self.real is self.virtual, (self.letter,)), Notation(True, (self.letter,))


def reciprocity(analysis: Analysis) -> Reciprocity:
    names, sketches, systems = analysis.names, Sketches(analysis.names), analysis.problem.reciprocal
    points = [load.place for system in systems for load in system if isinstance(load.place, Point)]
    portions, letters = analysis.portions.split_at(*points), iter("abcdefgh")
    outline = sketches.with_points(sketches.outline(), points)
    first, second = ([_place(analysis, load, next(letters), portions) for load in system] for system in systems)
    coefficients = {
        (a.letter, b.letter): _coefficient(analysis, a, b, portions)
        for one, other in ((first, second), (second, first))
        for a in one
        for b in other
    }
    movements = {
        a.letter: _movement(analysis, a, other, coefficients)
        for one, other in ((first, second), (second, first))
        for a in one
    }
    works = _work(analysis, first, movements, "12"), _work(analysis, second, movements, "21")
    pairs = tuple((coefficients[a.letter, b.letter], coefficients[b.letter, a.letter]) for a in first for b in second)
    if any(one.value != other.value for one, other in (*pairs, works)):
        raise CheckError("The reciprocal theorems do not hold.")
    every = [*first, *second]
    return Reciprocity(
        systems=tuple(Panel(sketches.loaded(outline, system), f"system-{n}") for n, system in enumerate(systems, 1)),
        sizes=tuple(tuple(_size(names, place) for place in system) for system in (first, second)),
        places=names.new_places(),
        cases=tuple(place.case for place in every),
        portions=_portions(analysis, every, portions),
        bars=_bars(analysis, every),
        coefficients=pairs,
        movements=tuple(movements.values()),
        works=works,
    )


def _size(names: Names, place: _Place) -> Line:
    unit = names.unit(units.FORCE if isinstance(place.load, Force) else units.MOMENT)
    return Line(Name("Q", (place.letter,)), place.size, unit=unit)


def _place(analysis: Analysis, load: Force | Couple, letter: str, portions: Sequence[Portion]) -> _Place:
    names, sketches, sign = analysis.names, Sketches(analysis.names), analysis.signs.drawn_sign(load.size)
    unit = replace(load, size=ONE * sign)
    if isinstance(load, Couple) and isinstance(load.place, Joint):
        unit = replace(unit_load(analysis, Displacement(load.place, "m")), size=unit.size)
    real = virtual = analysis.primary.under(Loading([unit], analysis.signs))
    gaps: list[Line] = []
    systems: tuple[System, ...] = ()
    if analysis.degree:
        gaps, systems, real = _redundants(analysis, virtual, letter, portions)
    figure = sketches.loaded(primary_outline(analysis.primary, names), [unit], "unit")
    figure = sketches.with_points(figure, [load.place] if isinstance(load.place, Point) else [])
    solved = StaticsWriter(analysis.statics, virtual, names, virtual=True).solved(
        needed_forces(analysis, analysis.counted, virtual=False)
    )
    case = UnitCase(Name("Q", (letter,)), Panel(figure, "unit", Name("Q", (letter,))), solved, tuple(gaps), systems)
    return _Place(letter, load, load.size * sign, virtual, real, case)


def _redundants(
    analysis: Analysis, loaded: State, letter: str, portions: Sequence[Portion]
) -> tuple[list[Line], tuple[System, ...], State]:
    """By the force method's flexibilities. A force that bends nothing moves nothing, and is left out."""
    compatibility, names = analysis.compatibility, analysis.names
    unbent = compatibility.axial
    kept = [index for index in range(analysis.degree) if index not in unbent]
    gaps = [
        work_line(
            analysis,
            gap_name(i, letter),
            elastic_terms(loaded, analysis.units[i], portions, analysis.counted),
            (Notation(True, (letter,)), unit_notation(i)),
            evaluate=False,
            tabled=False,
        )
        for i in kept
    ]
    scale = names.true(common_rigidity(analysis) or ONE)
    matrix = [[compatibility.flexibility[i][j] * scale for j in kept] for i in kept]
    right = [-names.true(gap.number) * scale for gap in gaps]
    values, systems = solved_systems(matrix, right, [Name("X", (str(i + 1), letter)) for i in kept], names.signs)
    return gaps, systems, loaded.plus(zip(values, (analysis.units[i] for i in kept), strict=True))


def _coefficient(analysis: Analysis, at: _Place, under: _Place, portions: Sequence[Portion]) -> Line:
    terms = elastic_terms(under.real, at.virtual, portions, analysis.counted)
    symbol, notations = Name("delta", (at.letter, under.letter)), (under.notations[0], at.notations[1])
    return work_line(analysis, symbol, terms, notations, tabled=False)


def _sum(symbol: Name, terms: Sequence[tuple[Line, Line]], unit: str) -> Line:
    formula = plus(Product((a.symbol, b.symbol)) for a, b in terms if a.symbol and b.symbol)
    working = plus(Product((a.value, b.value)) for a, b in terms)
    return Line(symbol, total(a.number * b.number for a, b in terms), (working,), formula, unit)


def _movement(
    analysis: Analysis, at: _Place, under: Sequence[_Place], coefficients: dict[tuple[str, str], Line]
) -> Line:
    terms = [(coefficients[at.letter, place.letter], _size(analysis.names, place)) for place in under]
    return _sum(
        Name("Delta", (at.letter,)),
        terms,
        analysis.names.unit(units.LENGTH if isinstance(at.load, Force) else units.PURE),
    )


def _work(analysis: Analysis, system: Sequence[_Place], movements: dict[str, Line], index: str) -> Line:
    terms = [(_size(analysis.names, place), movements[place.letter]) for place in system]
    return _sum(Name("W", tuple(index)), terms, analysis.names.unit(units.MOMENT))


def _states(analysis: Analysis, places: Sequence[_Place]) -> Iterator[tuple[Notation, State]]:
    yield from ((place.notations[1], place.virtual) for place in places)
    yield from ((place.notations[0], place.real) for place in places if analysis.degree)


def _portions(analysis: Analysis, places: Sequence[_Place], portions: Sequence[Portion]) -> Table | None:
    listed = [
        force_column(analysis, portions, state, notation.name(c), c)
        if notation.virtual
        else quoted_column(portions, state, notation.name(c), c, 2)
        for c in analysis.counted
        for notation, state in _states(analysis, places)
    ]
    return portion_table(analysis, portions, listed, first=False, rigidities=True) if listed else None


def _bars(analysis: Analysis, places: Sequence[_Place]) -> Table | None:
    states = list(_states(analysis, places))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (span_of(bar), bar.length, *(state.tension(bar) for _, state in states)) for bar in analysis.structure.bars
    )
    heads = (Column(Word("bar")), Column(LENGTH), *(Column(notation.name("P")) for notation, _ in states))
    return Table(heads, rows) if rows else None
