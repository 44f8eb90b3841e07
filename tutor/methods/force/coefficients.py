"""The steps that work out each Δ and each fᵢⱼ."""

from functools import cached_property

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Integral,
    Line,
    Name,
    Power,
    Product,
    Ratio,
    Sum,
    Table,
    Word,
    nonzero,
    over,
    plus,
    times,
)
from tutor.mechanics.core.compatibility import AxialEquation
from tutor.mechanics.core.equilibrium import ReleasedReaction
from tutor.mechanics.core.state import Portion
from tutor.mechanics.core.virtual_work import Term, work
from tutor.methods.force.shares import shares_table
from tutor.methods.force.steps import AxialCondition, AxialRedundants, Flexibilities, PrimaryDisplacements
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.portions import force_column, portion_table
from tutor.working.tables.work_lines import LOADS, common_rigidity, filled_in, gap_terms, unit_notation, work_line
from tutor.working.writing.names import dimension, flexibility_name, gap_name, movement_along, redundant_name
from tutor.working.writing.sums import signed_product

_MOST_TABLED = _FEWEST_BY_SHARES = 3


class Coefficients:
    """Where all the strain has one known rigidity, it stays outside as EI until a number is needed."""

    def __init__(self, core: CoreSolution) -> None:
        self.core, self.names, self.compatibility = core, core.names, core.compatibility
        self.base = common_rigidity(core) or _reference_rigidity(core)
        self.unbent = {e.index for e in self.compatibility.axial_equations if len(e.combination) == 1}
        self._first_loaded = next((i for i, terms in enumerate(self.compatibility.load_terms) if terms), None)
        self.gaps = [self._gaps(index) for index in range(core.primary.degree)]

    def as_written(self, value: Number) -> Number:
        """A displacement as a multiple of 1/EI, if that is being kept outside."""
        return value if self.base is None else value * self.names.true(self.base) / self.base

    def _over_the_base(self, line: Line) -> Line:
        """A sum with a spring's term in it, as one multiple of 1/EI."""
        value = self.as_written(self.names.true(line.number))
        return line if self.base is None or value == line.value else replace(line, value=value)

    def in_equation(self, index: int, value: Number) -> Number:
        """An equation of axial strain has no EI to keep outside."""
        return value if index in self.compatibility.axial else self.as_written(value)

    @cached_property
    def matrix(self) -> list[list[Number]]:
        return [[self.in_equation(i, entry) for entry in row] for i, row in enumerate(self.compatibility.system[0])]

    @property
    def causes(self) -> tuple[str, ...]:
        """Those that move the primary structure along some redundant."""
        return tuple(cause for cause in "0TSE" if any(cause in gaps and gaps[cause].working for gaps in self.gaps))

    def _gaps(self, index: int) -> dict[str, Line]:
        core, force = self.core, self.core.primary.redundants[index]
        lines = {}
        for cause, terms in gap_terms(self.compatibility, index).items():
            symbol = gap_name(index, cause)
            notations, in_full = (LOADS, unit_notation(index)), (index, cause) == (self._first_loaded, "0")
            line = work_line(core.primary, symbol, terms, notations, evaluate=self.base is None, in_full=in_full)
            line = self._over_the_base(line) if cause == "0" else line
            sense = self.names.sense_of(force, line.number) if isinstance(force, ReleasedReaction) else None
            lines[cause] = replace(
                line, sense=sense, unit=self.names.unit(movement_along(force)) if line.number.is_constant else ""
            )
        return lines

    def results(self) -> list[Line]:
        """Every Δ and fᵢⱼ, for setting beside those of another route."""
        pairs = self.compatibility.flexibility_terms.items()
        flexibilities = (Line(flexibility_name(*pair), self.as_written(work(terms))) for pair, terms in pairs)
        return [*(line for gaps in self.gaps for line in gaps.values()), *flexibilities]

    def displacements(self) -> PrimaryDisplacements:
        lines = [
            line
            for i, gaps in enumerate(self.gaps)
            for line in gaps.values()
            if line.working or (i not in self.unbent and self.core.problem.loads)
        ]
        return PrimaryDisplacements(
            lines=tuple(line for line in lines if line.working),
            vanishing=tuple(line.symbol for line in lines if not line.working and isinstance(line.symbol, Name)),
            causes=self.causes,
            axial_added=self.core.axial_added,
            size=self.core.primary.degree,
            tabled=tuple(gap_name(i, "0") for i in range(len(self.gaps)) if self._shares and i != self._first_loaded),
        )

    @cached_property
    def _shares(self) -> tuple[Table, Number] | None:
        """For a beam or frame with many coefficients, each of which is a short value."""
        core = self.core
        if core.primary.degree < _FEWEST_BY_SHARES or not core.structure.beams or core.structure.bars:
            return None
        return shares_table(core, self.base)

    def flexibilities(self) -> Flexibilities:
        step = self._each_flexibility()
        return replace(step, shares=self._shares[0], scale=self._shares[1]) if self._shares else step

    def _each_flexibility(self) -> Flexibilities:
        primary, every = self.core.primary, self.compatibility.flexibility_terms
        acting = {pair: terms for pair, terms in every.items() if terms}
        vanishing = tuple(
            flexibility_name(*pair) for pair in every if pair not in acting and self.unbent.isdisjoint(pair)
        )
        places = {term.place for terms in acting.values() for term in terms}
        merged = any(isinstance(place, Portion) and place not in primary.portions.all for place in places)
        bending = all(term.kind == "M" for terms in acting.values() for term in terms)
        if self.base and bending and len(acting) > 1 and primary.degree <= _MOST_TABLED and len(places) > 1:
            return Flexibilities(merged, self._table(acting, self.base), (), vanishing, primary.degree)
        lines = []
        for (i, j), terms in acting.items():
            notations = unit_notation(i), unit_notation(j)
            line = work_line(
                primary, flexibility_name(i, j), [_swapped(t) for t in terms], notations, evaluate=self.base is None
            )
            line, forces = self._over_the_base(line), primary.redundants
            unit = self.names.ratio_unit(movement_along(forces[i]), dimension(forces[j]))
            lines.append(replace(line, unit=unit if line.number.is_constant else ""))
        return Flexibilities(merged, None, tuple(lines), vanishing, primary.degree)

    def _table(self, acting: dict[tuple[int, int], list[Term]], base: Number) -> Table:
        core = self.core
        ratios = {term.place: core.primary.rigidities.of_term(term)[0] for terms in acting.values() for term in terms}
        portions = [portion for portion in core.primary.portions.whole if portion in ratios]
        columns = [Column(Word("portion"))]
        totals: list[Line | None] = [None]
        cells: list[list[Cell]] = [[self.names.portion(portion) for portion in portions]]
        for (i, j), terms in acting.items():
            first, second = (unit_notation(index).name("M") for index in (i, j))
            pair = Power(first, 2) if i == j else Product((first, second))
            stepped = any(ratio != 1 for ratio in ratios.values())
            head = Integral(Product((Ratio(base, Name("EI", ("x",))), pair)) if stepped else pair)
            columns.append(Column(head, shows_working=True))
            found = {term.place: _cell(_swapped(term), ratios[term.place]) for term in terms}
            cells.append([found.get(portion, ZERO) for portion in portions])
            values = tuple(line.value for line in found.values())
            value = self.as_written(self.compatibility.flexibility[i][j]) * base
            totals.append(Line(Product((base, flexibility_name(i, j))), value, (Sum(values),)))
        return Table(tuple(columns), tuple(zip(*cells, strict=True)), tuple(totals))

    def axial_redundants(self) -> AxialRedundants | None:
        primary, equations = self.core.primary, self.compatibility.axial_equations
        if not equations:
            return None
        portions = [p for p in primary.portions.all if any(e.state.along(p, "N") for e in equations)]
        states = [
            (LOADS, primary.loaded),
            *((unit_notation(i), unit) for i, unit in enumerate(primary.unit_cases)),
        ]
        listed = [
            force_column(primary, portions, state, notation.name("N"), "N")
            for notation, state in states
            if any(state.along(portion, "N") for portion in portions)
        ]
        table = portion_table(primary, portions, listed, first=len(equations) == primary.degree)
        return AxialRedundants(table, tuple(map(self._condition, equations)))

    def _condition(self, equation: AxialEquation) -> AxialCondition:
        alone = len(equation.combination) == 1
        virtual = unit_notation(equation.index).name("N") if alone else Name("n", mark="bar")
        reals = [LOADS.name("N"), *(unit_notation(index).name("N") for index in range(self.core.primary.degree))]
        amounts = [equation.constant, *equation.row]
        lines = tuple(
            Line(
                None,
                amount,
                (plus(map(filled_in, terms)),),
                Integral(Power(real, 2) if real == virtual else Product((real, virtual))),
            )
            for real, terms, amount in zip(reals, [equation.load_terms, *equation.unit_terms], amounts, strict=True)
            if terms
        )
        terms = [signed_product((value, redundant_name(index))) for index, value in enumerate(equation.row) if value]
        combination = tuple(Line(redundant_name(i), factor) for i, factor in sorted(equation.combination.items()))
        left = plus(nonzero(equation.constant) + terms)
        return AxialCondition(redundant_name(equation.index), combination, lines, Equation(left))


def _reference_rigidity(core: CoreSolution) -> Number | None:
    """Where many coefficients mix the bending of beams with springs, all in numbers, they are still put over EI."""
    if core.primary.degree < _FEWEST_BY_SHARES or core.structure.bars or core.problem.names_routes:
        return None
    base = core.primary.rigidities.in_bending(core.structure.beams)
    numeric = all(entry.is_constant for row in core.compatibility.flexibility for entry in row)
    return base if numeric and core.names.true(base) != base else None


def _swapped(term: Term) -> Term:
    """fᵢⱼ reads mᵢ mⱼ, though mⱼ is the real force."""
    return replace(term, factors=(term.factors[1], term.factors[0], *term.factors[2:]))


def _cell(term: Term, ratio: Number) -> Line:
    return Line(None, term.amount / ratio, (times(over(ONE, ratio), filled_in(term)),))
