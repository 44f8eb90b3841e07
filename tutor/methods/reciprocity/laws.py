"""Maxwell's and Betti's laws, shown by working out both sides for two systems of loads."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.errors import CheckError
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Product, Table, Word, plus
from tutor.log.shared import System
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import elastic_terms
from tutor.methods.reciprocity.steps import Reciprocity, UnitCase
from tutor.problem.model.loads import Couple, Force
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Joint, Point
from tutor.working.displacements.sought import unit_load
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import needed_forces, primary_outline
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.bars import LENGTH
from tutor.working.tables.portions import force_column, portion_table, quoted_column
from tutor.working.tables.statics import StaticsWriter
from tutor.working.tables.work_lines import Notation, common_rigidity, unit_notation, work_line
from tutor.working.writing.linear_systems import solved_systems
from tutor.working.writing.names import Names, gap_name, span_of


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


def reciprocity(core: CoreSolution) -> Reciprocity:
    """The step that verifies the laws of Maxwell and Betti."""
    primary = core.primary
    names, sketches, systems = core.names, Sketches(core.names), core.problem.reciprocal
    points = [load.place for system in systems for load in system if isinstance(load.place, Point)]
    portions, letters = primary.portions.split_at(*points), iter("abcdefgh")
    outline = sketches.with_points(sketches.outline(), points)
    first, second = ([_place(core, load, next(letters), portions) for load in system] for system in systems)
    coefficients = {
        (a.letter, b.letter): _coefficient(primary, a, b, portions)
        for one, other in ((first, second), (second, first))
        for a in one
        for b in other
    }
    movements = {
        a.letter: _movement(primary, a, other, coefficients)
        for one, other in ((first, second), (second, first))
        for a in one
    }
    works = _work(primary, first, movements, "12"), _work(primary, second, movements, "21")
    pairs = tuple((coefficients[a.letter, b.letter], coefficients[b.letter, a.letter]) for a in first for b in second)
    if any(one.value != other.value for one, other in (*pairs, works)):
        raise CheckError("The reciprocal theorems do not hold.")
    every = [*first, *second]
    return Reciprocity(
        systems=tuple(Panel(sketches.loaded(outline, system), f"system-{n}") for n, system in enumerate(systems, 1)),
        sizes=tuple(tuple(_size(names, place) for place in system) for system in (first, second)),
        places=names.new_places(),
        cases=tuple(place.case for place in every),
        portions=_portions(primary, every, portions),
        bars=_bars(primary, every),
        coefficients=pairs,
        movements=tuple(movements.values()),
        works=works,
    )


def _size(names: Names, place: _Place) -> Line:
    unit = names.unit(units.FORCE if isinstance(place.load, Force) else units.MOMENT)
    return Line(Name("Q", (place.letter,)), place.size, unit=unit)


def _place(core: CoreSolution, load: Force | Couple, letter: str, portions: Sequence[Portion]) -> _Place:
    primary = core.primary
    names, sketches, sign = core.names, Sketches(core.names), core.signs.drawn_sign(load.size)
    unit = replace(load, size=ONE * sign)
    if isinstance(load, Couple) and isinstance(load.place, Joint):
        unit = replace(unit_load(primary, Displacement(load.place, "m")), size=unit.size)
    real = virtual = primary.under(Loading([unit], core.signs))
    gaps: list[Line] = []
    systems: tuple[System, ...] = ()
    if primary.degree:
        gaps, systems, real = _redundants(core, virtual, letter, portions)
    figure = sketches.loaded(primary_outline(primary, names), [unit], "unit")
    figure = sketches.with_points(figure, [load.place] if isinstance(load.place, Point) else [])
    solved = StaticsWriter(primary.statics, virtual, names, virtual=True).solved(
        needed_forces(primary, primary.counted, virtual=False)
    )
    case = UnitCase(Name("Q", (letter,)), Panel(figure, "unit", Name("Q", (letter,))), solved, tuple(gaps), systems)
    return _Place(letter, load, load.size * sign, virtual, real, case)


def _redundants(
    core: CoreSolution, loaded: State, letter: str, portions: Sequence[Portion]
) -> tuple[list[Line], tuple[System, ...], State]:
    """By the force method's flexibilities. A force that bends nothing moves nothing, and is left out."""
    primary = core.primary
    compatibility, names = core.compatibility, core.names
    unbent = compatibility.axial
    kept = [index for index in range(primary.degree) if index not in unbent]
    gaps = [
        work_line(
            primary,
            gap_name(i, letter),
            elastic_terms(loaded, primary.unit_cases[i], portions, primary.counted),
            (Notation(True, (letter,)), unit_notation(i)),
            evaluate=False,
            tabled=False,
        )
        for i in kept
    ]
    scale = names.true(common_rigidity(core) or ONE)
    matrix = [[compatibility.flexibility[i][j] * scale for j in kept] for i in kept]
    right = [-names.true(gap.number) * scale for gap in gaps]
    values, systems = solved_systems(matrix, right, [Name("X", (str(i + 1), letter)) for i in kept], names.signs)
    return gaps, systems, loaded.plus(zip(values, (primary.unit_cases[i] for i in kept), strict=True))


def _coefficient(primary: PrimaryStructure, at: _Place, under: _Place, portions: Sequence[Portion]) -> Line:
    terms = elastic_terms(under.real, at.virtual, portions, primary.counted)
    symbol, notations = Name("delta", (at.letter, under.letter)), (under.notations[0], at.notations[1])
    return work_line(primary, symbol, terms, notations, tabled=False)


def _sum(symbol: Name, terms: Sequence[tuple[Line, Line]], unit: str) -> Line:
    formula = plus(Product((a.symbol, b.symbol)) for a, b in terms if a.symbol and b.symbol)
    working = plus(Product((a.value, b.value)) for a, b in terms)
    return Line(symbol, total(a.number * b.number for a, b in terms), (working,), formula, unit)


def _movement(
    primary: PrimaryStructure, at: _Place, under: Sequence[_Place], coefficients: dict[tuple[str, str], Line]
) -> Line:
    terms = [(coefficients[at.letter, place.letter], _size(primary.names, place)) for place in under]
    return _sum(
        Name("Delta", (at.letter,)),
        terms,
        primary.names.unit(units.LENGTH if isinstance(at.load, Force) else units.PURE),
    )


def _work(primary: PrimaryStructure, system: Sequence[_Place], movements: dict[str, Line], index: str) -> Line:
    terms = [(_size(primary.names, place), movements[place.letter]) for place in system]
    return _sum(Name("W", tuple(index)), terms, primary.names.unit(units.MOMENT))


def _states(primary: PrimaryStructure, places: Sequence[_Place]) -> Iterator[tuple[Notation, State]]:
    yield from ((place.notations[1], place.virtual) for place in places)
    yield from ((place.notations[0], place.real) for place in places if primary.degree)


def _portions(primary: PrimaryStructure, places: Sequence[_Place], portions: Sequence[Portion]) -> Table | None:
    listed = [
        force_column(primary, portions, state, notation.name(c), c)
        if notation.virtual
        else quoted_column(portions, state, notation.name(c), c, 2)
        for c in primary.counted
        for notation, state in _states(primary, places)
    ]
    return portion_table(primary, portions, listed, first=False, rigidities=True) if listed else None


def _bars(primary: PrimaryStructure, places: Sequence[_Place]) -> Table | None:
    states = list(_states(primary, places))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (span_of(bar), bar.length, *(state.tension(bar) for _, state in states)) for bar in primary.structure.bars
    )
    heads = (Column(Word("bar")), Column(LENGTH), *(Column(notation.name("P")) for notation, _ in states))
    return Table(heads, rows) if rows else None
