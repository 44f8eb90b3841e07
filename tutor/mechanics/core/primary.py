"""A primary structure: the structure with releases that leave it stable and determinate."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Elimination
from tutor.errors import CheckError
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, restraints_among
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import Restraint


class Primary:
    """`idle` releases are of forces known to be zero, such as a straight beam's spare horizontal reactions."""

    def __init__(self, equilibrium: Equilibrium, redundants: Iterable[Redundant], idle: Iterable[Redundant] = ()):
        self.equilibrium, self.structure, self.signs = equilibrium, equilibrium.structure, equilibrium.signs
        self.redundants, self.idle = tuple(redundants), tuple(idle)
        self.released = (*self.redundants, *self.idle)
        rows = [*equilibrium.rows, *map(equilibrium.row, self.released)]
        self.elimination = Elimination(rows, equilibrium.unknowns) if self.released else equilibrium.elimination
        if not len(rows) == self.elimination.rank == equilibrium.unknowns:
            raise CheckError("The primary structure is not stable and determinate.")

    @cached_property
    def released_restraints(self) -> set[Restraint]:
        return restraints_among(self.released)

    def under(self, loading: Loading, redundants: Sequence[Number] = ()) -> State:
        """The redundants are zero unless their values are given."""
        right = self.equilibrium.right_side(loading, self.released)
        for index, value in enumerate(redundants, len(self.equilibrium.rows)):
            right[index] = right.get(index, ZERO) + value
        return State(self.equilibrium, self.elimination.solve(right), loading)

    def unit_case(self, index: int) -> State:
        unknowns = self.elimination.solve({len(self.equilibrium.rows) + index: ONE})
        return State(self.equilibrium, unknowns, Loading((), self.signs))

    @cached_property
    def unit_cases(self) -> list[State]:
        return [self.unit_case(index) for index in range(len(self.redundants))]
