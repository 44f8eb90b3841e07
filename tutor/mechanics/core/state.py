"""A set of forces in equilibrium, and the portions over which they are written down."""

from collections.abc import Iterable
from functools import cached_property

from msgspec import Struct

from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.elimination import Row, subtract_multiple
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, ReleasedReaction
from tutor.mechanics.core.loading import Forces, Loading
from tutor.problem.model.structure import Component, Member, Release, Restraint, Section

_NO_FORCES = Forces()


class Portion(Struct, frozen=True, eq=False, dict=True):
    """A length of beam with one expression for each force. x runs from `origin`, with the member if `forward`."""

    member: Member
    start: Number
    end: Number
    origin: Number
    forward: bool

    def x(self, at: Number) -> Number:
        return at - self.origin if self.forward else self.origin - at

    def at(self, x: Number) -> Number:
        return self.origin + x if self.forward else self.origin - x

    @cached_property
    def limits(self) -> tuple[Number, Number]:
        return (self.x(self.start), self.x(self.end)) if self.forward else (self.x(self.end), self.x(self.start))


class State:
    def __init__(self, equilibrium: Equilibrium, unknowns: Row, loading: Loading) -> None:
        self.equilibrium, self.unknowns, self.loading = equilibrium, unknowns, loading
        self._along: dict[tuple[Portion, Component], Polynomial] = {}
        self._values: dict[Release, Number] = {}
        self._at_the_start: dict[Member, Forces] = {}

    @staticmethod
    def unloaded(equilibrium: Equilibrium) -> "State":
        return State(equilibrium, {}, Loading((), equilibrium.signs))

    def plus(self, multiples: Iterable[tuple[Number, "State"]]) -> "State":
        """This state with multiples of unloaded ones superposed."""
        unknowns = dict(self.unknowns)
        for factor, state in multiples:
            subtract_multiple(unknowns, -factor, state.unknowns)
        return State(self.equilibrium, unknowns, self.loading)

    def stresses(self, member: Member) -> bool:
        return member in self._stressed

    @cached_property
    def _stressed(self) -> set[Member]:
        owners = self.equilibrium.member_of
        return {*self.loading.on_member, *(owners[column] for column in self.unknowns if column < len(owners))}

    def forces(self, section: Section) -> Forces:
        """The expressions that hold at the section, in the distance from the member's first joint."""
        member = section.member
        if not self.stresses(member):
            return _NO_FORCES
        if member not in self._at_the_start:
            self._at_the_start[member] = self._from_the_start(member)
        forces = self._at_the_start[member]
        return (
            forces.plus(self.loading.passed(section)) if member.bends and member in self.loading.on_member else forces
        )

    def _from_the_start(self, member: Member) -> Forces:
        first = self.equilibrium.column[member]
        n = Polynomial.of(self.unknowns.get(first, ZERO) * member.length)
        if not member.bends:
            return Forces(n)
        v, m = self.unknowns.get(first + 1, ZERO) * member.length, self.unknowns.get(first + 2, ZERO)
        return Forces(n, Polynomial.of(v), Polynomial.of(m, v))

    def along(self, portion: Portion, component: Component) -> Polynomial:
        """A force in terms of the portion's own x."""
        if not self.stresses(portion.member):
            return _NO_FORCES.M
        if (portion, component) not in self._along:
            force = self.forces(Section(portion.member, portion.start, True)).of(component)
            plain = portion.forward and not portion.origin
            direction = 1 if portion.forward else -1
            self._along[portion, component] = force if plain else force.of_line(portion.origin, direction)
        return self._along[portion, component]

    def value(self, force: Restraint | Redundant) -> Number:
        if isinstance(force, Release):
            if not self.stresses(force.section.member):
                return ZERO
            if force not in self._values:
                self._values[force] = self.forces(force.section).of(force.component)(force.section.at)
            return self._values[force]
        if isinstance(force, ReleasedReaction):
            return self.value(force.restraint) * force.scale
        return self.unknowns.get(self.equilibrium.column[force], ZERO)

    def give(self, restraint: Restraint) -> Number:
        """How far a spring yields to its reaction."""
        return self.value(restraint) / restraint.stiffness if restraint.stiffness else ZERO

    def tension(self, bar: Member) -> Number:
        return self.unknowns.get(self.equilibrium.column[bar], ZERO) * bar.length
