"""A primary structure: the structure with releases that leave it stable and determinate."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Elimination
from tutor.errors import CheckError
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, restraints_among
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import Release, Restraint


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

    def with_known(self, loading: Loading, known: Mapping[Release, Number]) -> State:
        """The state that has these forces. Any redundant that they leave free is zero."""
        loaded, forces = self.under(loading), list(known)
        rows = [dict(enumerate(unit.value(force) for unit in self.unit_cases)) for force in forces]
        wanted = {index: known[force] - loaded.value(force) for index, force in enumerate(forces)}
        sizes = Elimination(rows, len(self.unit_cases)).solve({index: size for index, size in wanted.items() if size})
        state = loaded.plus((size, self.unit_cases[index]) for index, size in sizes.items())
        if any(state.value(force) != value for force, value in known.items()):
            raise CheckError("The forces that a method has found are not in equilibrium.")
        return state

    def unit_case(self, index: int) -> State:
        unknowns = self.elimination.solve({len(self.equilibrium.rows) + index: ONE})
        return State(self.equilibrium, unknowns, Loading((), self.signs))

    @cached_property
    def unit_cases(self) -> list[State]:
        return [self.unit_case(index) for index in range(len(self.redundants))]
