"""Assembles and solves the force method's equations."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations_with_replacement

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, linear, total
from tutor.algebra.elimination import Basis, Elimination, Row, dot
from tutor.algebra.terms import is_surd
from tutor.errors import CheckError, Refusal
from tutor.mechanics.core.equilibrium import ReleasedReaction
from tutor.mechanics.core.portions import Portions
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import Term, elastic_terms, imposed_terms, stretch_terms, work
from tutor.problem.model.loads import Imposed, settlement_of
from tutor.problem.model.structure import Component, Release

# Each independent surd doubles the length of an exact answer, and each equation lengthens its numbers.
_MOST_SURD_WORK = 12
# Which of a beam's unknowns N/L, V/L and M give it each force.
_STRAINED_BY = {"N": (0,), "V": (1,), "M": (1, 2)}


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
        equilibrium, units = self.primary.equilibrium, self.primary.unit_cases
        structure, column = equilibrium.structure, equilibrium.column
        strained: list[Row] = []
        for beam in structure.beams:
            for component in set(self.counted) - beam.rigid_in:
                strained += [{column[beam] + offset: ONE} for offset in _STRAINED_BY[component]]
        strained += [{column[bar]: ONE} for bar in structure.bars if "N" not in bar.rigid_in]
        strained += [{column[spring]: ONE} for spring in structure.restraints if spring.stiffness is not None]
        strained += [equilibrium.row(Release(hinge.section, "M")) for hinge in structure.hinge_springs]
        rows = [
            {i: dot(row, unit.unknowns) for i, unit in enumerate(units) if not row.keys().isdisjoint(unit.unknowns)}
            for row in strained
        ]
        equations = []
        for combination in Elimination(rows, self.size).null_space():
            state = State.unloaded(equilibrium).plus((factor, units[i]) for i, factor in combination.items())
            load, *unit = (stretch_terms(real, state, self.portions) for real in (self.loaded, *units))
            equations.append(AxialEquation(next(iter(combination)), combination, state, load, unit))
        _require_stretch_alone([equation.state for equation in equations])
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


def _require_stretch_alone(states: Sequence[State]) -> None:
    """Forces that strain nothing can be shared out only if they stretch beams, whose large EA is taken as equal."""
    tensions = Basis()
    for state in states:
        structure, column = state.equilibrium.structure, state.equilibrium.column
        bent = any(column[beam] + offset in state.unknowns for beam in structure.beams for offset in (1, 2))
        if bent or not tensions.add({column[beam]: state.tension(beam) for beam in structure.beams}):
            rigid = [member for member in structure.members if member.rigid_in and state.stresses(member)]
            raise Refusal(
                f"The forces in {', '.join(member.name for member in rigid)} cannot be found: rigid parts hold one"
                " another in more ways than they need, and nothing decides how they share the load.",
                "Give one of them a finite rigidity, or remove a restraint.",
                rigid[0].line,
            )


def _independent(matrix: list[list[Number]], surds: set[str]) -> int:
    """How many terms a general number made of the matrix's surds has, or a number past any limit."""
    span = {frozenset[str]()}
    for root in {frozenset(g for g, _ in m if g in surds) for row in matrix for value in row for m in value.terms}:
        if len(span) <= _MOST_SURD_WORK:
            span |= {root ^ other for other in span}
    return len(span)
