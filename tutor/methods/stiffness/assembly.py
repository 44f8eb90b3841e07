"""Assembles K and P from the members, the springs and the loads, and solves K·D = P."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property

from tutor.algebra import ZERO, Number, total
from tutor.algebra.forms import CONSTANT, combined, evaluated, varying
from tutor.algebra.linear import solve
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.formula import Node
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.loading import Loading
from tutor.methods.stiffness.freedoms import U2, Freedoms
from tutor.methods.stiffness.members import MemberMatrix
from tutor.problem.model.loads import Couple
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import COMPONENTS, Component, Member, Release
from tutor.working.writing.sums import signed_product

# What turns each of a member's six end forces into N, V or M with its usual sign.
_SIGNS = (-1, 1, -1, 1, -1, 1)


def contribution(matrix: MemberMatrix) -> dict[tuple[int, int], Number]:
    """Tᵀ·k·T, by the numbers of the freedoms."""
    entries: dict[tuple[int, int], Number] = defaultdict(lambda: ZERO)
    for row in matrix.active:
        forces = varying(combined(zip(matrix.k[row], matrix.d, strict=True)))
        for i, factor in varying(matrix.d[row]).items():
            for j, force in forces.items():
                entries[i, j] += factor * force
    return {key: value for key, value in entries.items() if value}


class Assembly:
    """`shares` has what each member or spring (None) adds to each entry of K, and `loads` has the terms of P."""

    def __init__(self, problem: Problem, counted: Sequence[Component], workable: Callable[[Number], Number]) -> None:
        self.problem, self.workable, self.loading = problem, workable, Loading(problem.loads, problem.signs)
        self.freedoms = Freedoms(problem.structure, problem.imposed, counted)
        self.size = len(self.freedoms.free)
        self.members = [MemberMatrix(member, self.freedoms, self.loading) for member in problem.structure.members]
        self.springs = list(self.freedoms.springs())
        self.shares: dict[tuple[int, int], list[tuple[Member | None, Number]]] = defaultdict(list)
        for matrix in self.members:
            for key, value in contribution(matrix).items():
                self.shares[key].append((matrix.member, value))
        for spring in self.springs:
            stretch = varying(spring.stretch)
            for i, j in ((i, j) for i in stretch for j in stretch):
                self.shares[i, j].append((None, spring.stiffness * stretch[i] * stretch[j]))
        self.loads: list[list[Node]] = [[] for _ in range(self.size)]
        self._gather_loads()

    def _gather_loads(self) -> None:
        def add(force: Number, form: dict[int, Number], sign: int) -> None:
            for index, factor in varying(form).items() if force else ():
                self.loads[index].append(signed_product((force, factor), sign))

        for joint, loads in self.loading.at_joint.items():
            for load in loads:
                if isinstance(load, Couple):
                    add(load.size, self.freedoms.forms[joint, "m"], 1)
                else:
                    add(load.size, self.freedoms.along(joint, load.direction), 1)
        for matrix in self.members:
            for forces in (matrix.fixed, matrix.imposed):
                for force, form in zip(forces, matrix.d, strict=True):
                    add(force, form, -1)
        for spring in self.springs:
            add(spring.stiffness * spring.stretch.get(CONSTANT, ZERO), spring.stretch, -1)

    def entry(self, i: int, j: int) -> Number:
        return total(value for _, value in self.shares.get((i, j), ()))

    @cached_property
    def K(self) -> list[list[Number]]:
        return [[self.workable(self.entry(i, j)) for j in range(self.size)] for i in range(self.size)]

    @cached_property
    def P(self) -> list[Number]:
        return [self.workable(total(map(value_of, terms))) for terms in self.loads]

    @cached_property
    def D(self) -> list[Number]:
        values = solve(self.K, self.P, self.problem.signs.drawn_values) if self.size else []
        if values is None:
            raise CheckError("The stiffness matrix of a stable structure is singular.")
        return values

    def forces(self) -> dict[Unknown, Number]:
        """Every force that a strain gives: at the members' ends, in the bars and in the springs."""
        found: dict[Unknown, Number] = {}
        for matrix in (matrix for matrix in self.members if matrix.active):
            member, Q = matrix.member, matrix.forces(self.D)
            if not member.bends:
                found[bar_force(member)] = Q[U2]
                continue
            for index in matrix.active:
                force = Release(member.end_section(member.start if index < U2 else member.end), COMPONENTS[index % 3])
                if force not in self.problem.structure.releases:
                    found[force] = Q[index] * _SIGNS[index]
        for spring in self.springs:
            found[spring.force] = spring.stiffness * evaluated(spring.stretch, self.D) * spring.sign
        return found
