"""Orders the equations of equilibrium so that each has one unknown, where there is such an order."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from heapq import heappop, heappush
from math import inf
from typing import Literal

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.stepwise import closed_set
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Action, Element, FreeBodies, Unknown
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.simple_trusses import simple_trusses
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Point, Pulley, Release, Vector

_WHOLE_FRAME = 7.0  # the most that an equation of it is taken to cost, against going from member to member
_NEW_FREE_BODY, _UNWANTED_REACTIONS = 3.0, 12.0  # as many terms of an equation


class Body(Struct, frozen=True, eq=False):
    kind: Literal["whole", "joint", "part", "pulley"]
    elements: tuple[Element, ...]
    actions: tuple[Action, ...]


class Balance(Struct, frozen=True, eq=False):
    """One equation: forces along `direction`, or moments about `about`."""

    body: Body
    kind: Literal["x", "y", "along", "across", "moment", "pulley"]
    direction: Vector | None = None
    about: Joint | Point | None = None
    member: Member | None = None

    def coefficient(self, action: Action) -> Number:
        if self.about is None:
            assert self.direction is not None
            return self.direction.dot(action.direction) * action.sign if action.direction else ZERO
        if action.direction is None:
            return ONE * action.sign
        (x, y), about = action.direction, self.about.position
        turning = (action.position.x - about.x) * y if y else ZERO
        return (turning - (action.position.y - about.y) * x if x else turning) * action.sign


class Solve(Struct, frozen=True):
    """Equations that are solved together, for as many unknowns."""

    balances: tuple[Balance, ...]
    unknowns: tuple[Unknown, ...]


class Statics:
    def __init__(self, bodies: FreeBodies, loading: Loading, *, by_spans: bool = False) -> None:
        self.bodies, self.loading, self.by_spans = bodies, loading, by_spans
        self._plans: dict[frozenset[Unknown], list[Solve]] = {}

    def body(self, kind: Literal["whole", "joint", "part"], elements: list[Element]) -> Body:
        return Body(kind, tuple(elements), tuple(self.bodies.restraining(elements)))

    @cached_property
    def whole(self) -> Body:
        return self.body("whole", self.bodies.elements)

    @cached_property
    def _is_a_row_of_spans(self) -> bool:
        """True of a level beam that is parted where its moments are known. It is never taken whole."""
        bodies = self.bodies
        has_moments = any(getattr(force, "component", "") == "M" for force in bodies.primary.redundants)
        is_parted = self.by_spans or (has_moments and bodies.structure.is_level_beam)
        return is_parted and len(bodies.rigid_bodies) > 1 and bodies.structure.beams_are_level

    def _candidates(self) -> Iterator[Balance]:
        bodies, seen = self.bodies, {frozenset(self.bodies.elements)}
        yield from [Balance(self.whole, "x", RIGHT)] if self._is_a_row_of_spans else self._balances(self.whole)
        pins = {body[0] for body in bodies.rigid_bodies if len(body) == 1 and isinstance(body[0], Joint)}
        groups = list(bodies.rigid_bodies)
        # A long beam goes span by span. Taking all that is on one side of a hinge would make ever longer equations.
        by_spans = len(groups) - len(pins) > 2 and not any(member.chord.y for member in bodies.structure.members)
        by_spans |= self.by_spans or self._is_a_row_of_spans
        for body in bodies.rigid_bodies:
            ends = [o for e in body for o, through in bodies.links[e] if o in pins and not isinstance(through, Member)]
            ends = [pin for pin in ends if not by_spans or len(bodies.links[pin]) == 1]
            groups += [[*body, pin] for pin in ends]
            if len(ends) > 1:
                groups.append([*body, *dict.fromkeys(ends)])
        if len(bodies.rigid_bodies) > 1:
            groups += [bodies.reach(body[0], rigid=False) for body in bodies.rigid_bodies if len(body) > 1]
        for elements in groups:
            if frozenset(elements) not in seen:
                seen.add(frozenset(elements))
                yield from self._balances(self.body("joint" if set(elements) <= pins else "part", elements))
        yield from self._sections(seen)
        yield from map(_over_a_pulley, bodies.structure.pulleys)
        for pin in (joint for joint in bodies.structure.joints if joint in pins and not by_spans):
            yield from self._sides(pin)

    def about_hinges(self) -> Iterator[Balance]:
        """Moments about each hinge of a side that has only reactions and loads on it, besides what the hinge passes."""
        for balance in self._candidates():
            acting = (action.unknown for action in balance.body.actions if balance.coefficient(action))
            plain = all(not isinstance(force, Release) or force in self.bodies.known for force in acting)
            if balance.body.kind == "part" and balance.kind == "moment" and plain:
                yield balance

    def _sections(self, seen: set[frozenset[Element]]) -> Iterator[Balance]:
        """A compound truss is opened by cutting round one of its simple trusses."""
        structure = self.bodies.structure
        uncut = [] if structure.beams else [bar for bar in structure.bars if bar_force(bar) not in self.bodies.known]
        for joints in simple_trusses(uncut):
            if frozenset(joints) not in seen:
                body = self.body("part", list(joints))
                yield from (Balance(body, "x", RIGHT), Balance(body, "y", UP))
                yield from (Balance(body, "moment", about=joint) for joint in structure.joints)

    def _sides(self, pin: Joint) -> Iterator[Balance]:
        """Moments about a hinge, of all that lies to one side of it."""
        placed: set[Element] = set()
        for neighbour, _ in self.bodies.links[pin]:
            if neighbour not in placed:
                side = self.bodies.reach(neighbour, barred=(pin,), rigid=False)
                placed.update(side)
                if 1 < len(side) < len(self.bodies.elements) - 1:
                    yield Balance(self.body("part", side), "moment", about=pin)

    def _balances(self, body: Body) -> Iterator[Balance]:
        yield Balance(body, "x", RIGHT)
        yield Balance(body, "y", UP)
        unsolved = [action for action in body.actions if action.unknown not in self.bodies.known]
        cut = (a.unknown.section.member for a in unsolved if isinstance(a.unknown, Release))
        for member in dict.fromkeys(m for m in cut if m.bends and all(m.chord)):
            yield Balance(body, "along", member.along, member=member)
            yield Balance(body, "across", member.along.left, member=member)
        for place in dict.fromkeys(action.place for action in unsolved):
            yield Balance(body, "moment", about=place)

    @cached_property
    def _equations(self) -> list[tuple[Balance, dict[Unknown, Number], float]]:
        """Each candidate, the coefficients of its unknowns, and how much writing it takes."""
        equations, loads = [], {}
        for balance in self._candidates():
            body, known = balance.body, self.bodies.known
            if body not in loads:
                loads[body] = self.bodies.applied(body.elements, self.loading)
            present = [(a.unknown, value) for a in body.actions if a.unknown and (value := balance.coefficient(a))]
            unknowns = {unknown: value for unknown, value in present if unknown not in known}
            given = sum(unknown not in self.bodies.structure.releases for unknown, _ in present)
            applied = sum(bool(balance.coefficient(action)) for action in loads[body])
            effort = (given + applied) * (1.55 if balance.kind == "moment" else 1) + (
                0.6 if body.kind != "whole" else 0
            )
            effort += (2 if balance.member is not None else 0) + sum(map(_is_at_a_cut, unknowns)) / 2
            if self.by_spans and not self.bodies.structure.beams_are_level and body.kind == "whole":
                # The columns give the horizontal reactions, which leaves ΣFx for a check.
                effort = effort + 5 if balance.kind == "x" and len(unknowns) > 1 else min(effort, _WHOLE_FRAME)
            if unknowns:
                # A truss's reactions come before its joints.
                truss = body.kind == "whole" and not self.bodies.structure.beams
                section = body.kind == "part" and not self.bodies.structure.beams
                equations.append((balance, unknowns, effort / 100 if truss else effort + (20 if section else 0)))
        return equations

    def plan(self, wanted: Collection[Unknown]) -> list[Solve]:
        """The shortest route that this search finds to the wanted forces."""
        key = frozenset(wanted) - self.bodies.known
        if key not in self._plans:
            self._plans[key] = self._search(key) if key else []
        return self._plans[key]

    def _search(self, wanted: frozenset[Unknown]) -> list[Solve]:
        """Cheapest first. An unknown that is not wanted passes its cost on to the equations that use it."""
        equations = self._equations
        uses = defaultdict(list)
        for index, (_, unknowns, _) in enumerate(equations):
            for unknown in unknowns:
                uses[unknown].append(index)
        left = [dict(unknowns) for _, unknowns, _ in equations]
        costs = [effort + self._to_begin(balance.body, wanted) for balance, _, effort in equations]
        undrawn = {balance.body for balance, _, _ in equations} if self.bodies.structure.beams else set()
        ready = sorted((costs[i], i) for i, unknowns in enumerate(left) if len(unknowns) == 1)
        steps: list[tuple[list[int], tuple[Unknown, ...]]] = []
        missing, unpaid = set(wanted), dict[Unknown, float]()
        while missing:
            while ready and len(left[ready[0][1]]) != 1:
                heappop(ready)
            chosen = self._next(ready, left, steps[-1][0][0] if steps else None) or self._simultaneous(left, costs)
            solved = tuple(dict.fromkeys(unknown for index in chosen for unknown in left[index]))
            steps.append((chosen, solved))
            cost = sum(costs[index] for index in chosen)
            for unknown in (each for index in chosen for each in equations[index][1] if each in unpaid):
                if wanted.intersection(solved):  # it has to be found now, so it costs nothing to use again
                    refund = unpaid.pop(unknown) - 0.1
                    for index in uses[unknown]:
                        costs[index] -= refund
                        heappush(ready, (costs[index], index))
            first = equations[chosen[0]][0]
            is_by_inspection = first.kind == "x" and self.bodies.structure.is_level_beam
            if (body := first.body) in undrawn and wanted.intersection(solved) and not is_by_inspection:
                undrawn.remove(body)
                for index in (i for i, (balance, _, _) in enumerate(equations) if balance.body is body):
                    costs[index] -= self._to_begin(body, wanted)
                    heappush(ready, (costs[index], index))
            unpaid |= dict.fromkeys(set(solved) - wanted, cost)
            for unknown in solved:
                missing.discard(unknown)
                for index in uses[unknown]:
                    del left[index][unknown]
                    costs[index] += 0.1 if unknown in wanted else cost
                    if len(left[index]) == 1:
                        heappush(ready, (costs[index], index))
        needed, kept = set(wanted), []
        for chosen, solved in reversed(steps):
            if needed.intersection(solved):
                used = {unknown for index in chosen for unknown in equations[index][1]}
                needed |= used
                kept.append((Solve(tuple(equations[index][0] for index in chosen), solved), used))
        return self._left_to_right(kept[::-1]) if self.bodies.structure.beams else [solve for solve, _ in kept[::-1]]

    def _to_begin(self, body: Body, wanted: Collection[Unknown]) -> float:
        """A new free body has to be drawn. A truss whose reactions are not wanted begins at a free joint, if it can."""
        if self.bodies.structure.beams:
            return 0 if self.by_spans or self._is_a_row_of_spans else _NEW_FREE_BODY
        needs_reactions = any(not isinstance(force, Release) for force in wanted)
        return _UNWANTED_REACTIONS if body.kind == "whole" and not needs_reactions else 0

    def _left_to_right(self, steps: list[tuple[Solve, set[Unknown]]]) -> list[Solve]:
        """The whole structure first and then its parts in order, each as soon as what it uses is known."""

        def position(solve: Solve) -> float:
            body = solve.balances[0].body
            stations = [self.bodies.signs.drawn(action.position.x) for action in body.actions]
            return -inf if body.kind == "whole" else min(stations) + max(stations)

        waiting = sorted(steps, key=lambda step: position(step[0]))
        order: list[Solve] = []
        solved: set[Unknown] = set()
        while waiting:
            ready = next(i for i, (solve, uses) in enumerate(waiting) if uses <= solved.union(solve.unknowns))
            order.append(waiting.pop(ready)[0])
            solved.update(order[-1].unknowns)
        return order

    def _next(self, ready: list[tuple[float, int]], left: list[dict[Unknown, Number]], last: int | None) -> list[int]:
        """The cheapest equation with one unknown, but a joint is finished before the next is begun."""
        if last is not None and (body := self._equations[last][0].body).kind == "joint":
            for index in range(max(last - 2, 0), min(last + 3, len(left))):
                if self._equations[index][0].body is body and len(left[index]) == 1:
                    return [index]
        return [heappop(ready)[1]] if ready else []

    def _simultaneous(self, left: list[dict[Unknown, Number]], costs: list[float]) -> list[int]:
        """The smallest closed set of equations: two or three if possible, else all that remain."""
        columns: dict[Unknown, int] = {}
        rows = [{columns.setdefault(u, len(columns)): value for u, value in each.items()} for each in left]
        order = sorted(
            (i for i, row in enumerate(rows) if row),
            key=lambda i: (len(rows[i]), any(map(_is_at_a_cut, left[i])), costs[i]),
        )
        return closed_set(rows, order)


def _over_a_pulley(pulley: Pulley) -> Balance:
    """The two tensions pull against each other along the cable."""
    joint, sides = pulley.joint, ((pulley.first, 1), (pulley.second, -1))
    pulls = tuple(Action(joint.position, RIGHT, (), bar_force(cable), sign, joint) for cable, sign in sides)
    return Balance(Body("pulley", (), pulls), "pulley", RIGHT)


def _is_at_a_cut(unknown: Unknown) -> bool:
    return isinstance(unknown, Release) and unknown.section.member.bends
