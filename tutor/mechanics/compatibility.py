"""Assembles and solves the force method's equations."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations_with_replacement

from msgspec import Struct

from tutor.algebra import ZERO, Number, linear, total
from tutor.algebra.elimination import Elimination, Row
from tutor.algebra.terms import is_surd
from tutor.errors import CheckError
from tutor.mechanics.equilibrium import ReleasedReaction
from tutor.mechanics.portions import Portions
from tutor.mechanics.primary import Primary
from tutor.mechanics.state import State
from tutor.mechanics.virtual_work import Term, beam_terms, elastic_terms, imposed_terms, work
from tutor.problem.loads import Imposed, settlement_of
from tutor.problem.structure import Component

# Each independent surd doubles the length of an exact answer, and each equation lengthens its numbers.
_MOST_SURD_WORK = 12


class AxialEquation(Struct, frozen=True):
    """Stands in for equation `index` when a combination of redundants bends nothing.

    That combination stretches the beams alone. For a large, equal EA its own gap must close,
    so ∫ n̄ (N + Σ Xⱼ nⱼ) dx = 0 whatever EA is.
    """

    index: int
    combination: Row
    state: State
    load_terms: list[Term]
    unit_terms: list[list[Term]]

    @property
    def constant(self) -> Number:
        return total(term.amount for term in self.load_terms)

    @property
    def row(self) -> list[Number]:
        return [total(term.amount for term in terms) for terms in self.unit_terms]


class Compatibility:
    """Δᵢ + Σ fᵢⱼ Xⱼ = the movement that the real structure has along Xᵢ."""

    def __init__(
        self,
        primary: Primary,
        loaded: State,
        imposed: Sequence[Imposed],
        divided: Portions,
        counted: Sequence[Component],
    ) -> None:
        portions = divided.all
        self.primary, self.loaded, self.portions, self.counted = primary, loaded, portions, counted
        units = primary.unit_cases
        self.size = len(units)
        self.load_terms = [elastic_terms(loaded, unit, portions, counted) for unit in units]
        self.imposed_terms = [imposed_terms(imposed, unit, portions, primary.released_restraints) for unit in units]
        self.flexibility_terms = {
            (i, j): elastic_terms(units[j], units[i], divided.whole, counted)
            for i, j in combinations_with_replacement(range(self.size), 2)
        }
        self.displacements = [work([*a, *b]) for a, b in zip(self.load_terms, self.imposed_terms, strict=True)]
        self.movements = [
            settlement_of(force.restraint, imposed) / force.scale if isinstance(force, ReleasedReaction) else ZERO
            for force in primary.redundants
        ]
        self.flexibility = [[ZERO] * self.size for _ in units]
        for (i, j), terms in self.flexibility_terms.items():
            self.flexibility[i][j] = self.flexibility[j][i] = work(terms)

    @cached_property
    def axial_equations(self) -> list[AxialEquation]:
        if "N" in self.counted:
            return []
        equilibrium, units = self.primary.equilibrium, self.primary.unit_cases
        structure, column = equilibrium.structure, equilibrium.column
        strained = [column[beam] + offset for beam in structure.beams for offset in (1, 2)]
        strained += [column[bar] for bar in structure.bars]
        strained += [column[spring] for spring in structure.restraints if spring.stiffness is not None]
        rows = [{i: unit.unknowns[c] for i, unit in enumerate(units) if c in unit.unknowns} for c in strained]
        equations = []
        for combination in Elimination(rows, self.size).null_space():
            state = State.unloaded(equilibrium).plus((factor, units[i]) for i, factor in combination.items())
            load, *unit = (list(beam_terms(real, state, self.portions, "N")) for real in (self.loaded, *units))
            equations.append(AxialEquation(next(iter(combination)), combination, state, load, unit))
        return equations

    @cached_property
    def axial(self) -> dict[int, AxialEquation]:
        """Those equations, by the index of the one that each stands in for."""
        return {equation.index: equation for equation in self.axial_equations}

    @property
    def needs_axial_strain(self) -> bool:
        """True if a member that cannot stretch is made to, which would take an infinite force."""
        return any(
            total(factor * (self.movements[i] - self.displacements[i]) for i, factor in equation.combination.items())
            for equation in self.axial_equations
        )

    @cached_property
    def system(self) -> tuple[list[list[Number]], list[Number]]:
        """The matrix and right-hand side that are solved."""
        matrix = list(self.flexibility)
        right = [movement - gap for movement, gap in zip(self.movements, self.displacements, strict=True)]
        for equation in self.axial_equations:
            matrix[equation.index], right[equation.index] = equation.row, -equation.constant
        surds = {g for row in matrix for value in row for g in value.generators if is_surd(g)}
        if surds and _independent(matrix, surds) * self.size > _MOST_SURD_WORK:
            return [[value.in_decimals() for value in row] for row in matrix], [value.in_decimals() for value in right]
        return matrix, right

    @cached_property
    def redundants(self) -> list[Number]:
        solution = linear.solve(*self.system, self.primary.signs.drawing)
        if solution is None:
            raise CheckError("The compatibility equations are not independent.")
        return solution


def _independent(matrix: list[list[Number]], surds: set[str]) -> int:
    """How many terms a general number made of the matrix's surds has, or a number past any limit."""
    span = {frozenset[str]()}
    for root in {frozenset(g for g, _ in m if g in surds) for row in matrix for value in row for m in value.terms}:
        if len(span) <= _MOST_SURD_WORK:
            span |= {root ^ other for other in span}
    return len(span)
