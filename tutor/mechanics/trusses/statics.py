"""Solves a determinate plane truss one free body at a time."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, product, total
from tutor.algebra.elimination import Elimination, Row
from tutor.algebra.stepwise import in_steps
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Action, Unknown
from tutor.mechanics.core.simple_trusses import can_be_resolved
from tutor.mechanics.core.state import State
from tutor.mechanics.core.statics import Balance, Body, Solve, Statics
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Release, Restraint


class Idle(Struct, frozen=True):
    """Bars that a joint shows to carry nothing. `others` are its other live bars, and `idle` those known to be idle."""

    joint: Joint
    bars: tuple[Member, ...]
    others: tuple[Member, ...]
    loaded: bool
    idle: tuple[Member, ...]


def reactions_first(statics: Statics) -> list[Solve]:
    """The equations that give reactions with no bar force in them."""
    found: list[Solve] = []
    for solve in statics.plan(statics.bodies.structure.restraints):
        used = {a.unknown for balance in solve.balances for a in balance.body.actions if balance.coefficient(a)}
        known = {unknown for each in (*found, solve) for unknown in each.unknowns if isinstance(unknown, Restraint)}
        if used <= known:
            found.append(solve)
    return found


class TrussStatics:
    def __init__(self, statics: Statics) -> None:
        self.statics, self.structure = statics, statics.bodies.structure
        self.values: dict[Unknown, Number] = {}
        self._joints = {joint: statics.body("joint", [joint]) for joint in self.structure.joints}
        for solve in reactions_first(statics):
            self.solve(solve)

    def state(self) -> State:
        """With zero for whatever has not been found."""
        equilibrium, unknowns = self.statics.bodies.primary.equilibrium, {}
        for force, value in self.values.items():
            if value and isinstance(force, Release):
                unknowns[equilibrium.column[force.section.member]] = value / force.section.member.length
            elif value and isinstance(force, Restraint):
                unknowns[equilibrium.column[force]] = value
        return State(equilibrium, unknowns, self.statics.loading)

    @property
    def is_solved(self) -> bool:
        return len(self.values) == len(self.structure.bars) + len(self.structure.restraints)

    def unsolved(self, body: Body) -> list[Action]:
        return [action for action in body.actions if action.unknown not in self.values]

    def _equation(self, balance: Balance, unknowns: Sequence[Unknown]) -> tuple[Row, Number]:
        """Its coefficients, and its right-hand side."""
        body = balance.body
        row = {
            unknowns.index(a.unknown): c
            for a in body.actions
            if a.unknown in unknowns and (c := balance.coefficient(a))
        }
        known = [(a, self.values[a.unknown]) for a in body.actions if a.unknown in self.values]
        known += [(a, product(a.factors)) for a in self.statics.bodies.applied(body.elements, self.statics.loading)]
        return row, -total(balance.coefficient(action) * size for action, size in known)

    def solve(self, solve: Solve) -> None:
        rows, right = zip(*(self._equation(balance, solve.unknowns) for balance in solve.balances), strict=True)
        found = Elimination(rows, len(solve.unknowns)).solve(dict(enumerate(right)))
        self.values |= {unknown: found.get(index, ZERO) for index, unknown in enumerate(solve.unknowns)}

    def balances(self, joint: Joint) -> tuple[Balance, Balance]:
        return Balance(self._joints[joint], "x", RIGHT), Balance(self._joints[joint], "y", UP)

    def next_joint(self, last: Joint | None) -> Joint | None:
        """One with no more than two unknowns: beside the last if it can be, and else furthest to the left."""
        beside = {bar.other_end(last) for bar in self.structure.members_at[last]} if last else set()

        def is_ready(joint: Joint) -> bool:
            ways = [action.direction for action in self.unsolved(self._joints[joint]) if action.direction]
            return bool(ways) and can_be_resolved(ways)

        def preference(joint: Joint) -> tuple[bool, bool, float]:
            only_reactions = all(isinstance(a.unknown, Restraint) for a in self.unsolved(self._joints[joint]))
            return only_reactions, joint not in beside, self.statics.bodies.signs.drawn(joint.position.x)

        return min(filter(is_ready, self.structure.joints), key=preference, default=None)

    def solve_joint(self, joint: Joint) -> list[Solve]:
        """An equation with one unknown goes first."""
        unknowns = [action.unknown for action in self.unsolved(self._joints[joint]) if action.unknown]
        balances = self.balances(joint)
        rows, right = zip(*(self._equation(balance, unknowns) for balance in balances), strict=True)
        solves = []
        for chosen, found in in_steps(rows, right):
            solves.append(Solve(tuple(balances[i] for i in chosen), tuple(unknowns[column] for column in found)))
            self.values |= {unknowns[column]: value for column, value in found.items()}
        return solves

    def inspect(self) -> Iterator[Idle]:
        """Finds the bars that carry nothing, as far as that can be seen without a calculation."""
        while idle := next(filter(None, map(self._idle_at, self.structure.joints)), None):
            self.values |= dict.fromkeys(map(bar_force, idle.bars), ZERO)
            yield idle

    def _idle_at(self, joint: Joint) -> Idle | None:
        bars = self.structure.members_at[joint]
        live = [bar for bar in bars if self.values.get(bar_force(bar), ONE)]
        outside = [r.direction for r in self.structure.restraints_at[joint] if self.values.get(r, ONE)]
        outside += [a.direction for a in self.statics.bodies.applied([joint], self.statics.loading) if a.direction]
        for bar in (bar for bar in live if bar_force(bar) not in self.values):
            others = tuple(other for other in live if other is not bar)
            ways = [*(other.chord for other in others), *outside]
            if not ways or (ways[0].cross(bar.chord) and not any(ways[0].cross(way) for way in ways)):
                both = len(others) == 1 and not outside
                found = (bar, *others) if both else (bar,)
                return Idle(
                    joint, found, () if both else others, bool(outside), tuple(b for b in bars if b not in live)
                )
        return None
