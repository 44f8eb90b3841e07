"""The forces on an arch or a cable, from its left end up to any section."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import HALF, ONE, ZERO, Number, Polynomial, Signs, product
from tutor.mechanics.core.free_bodies import Action, resultants
from tutor.mechanics.core.loading import distance_of, stations_of_load
from tutor.mechanics.curves.arch_axis import COS, SIN, ArchAxis, Parabola, X, Y
from tutor.problem.model.curves import Arch, Cable
from tutor.problem.model.loads import Distributed, Force, Load
from tutor.problem.model.structure import NOWHERE, RIGHT, UP, Vector


class Resultant(NamedTuple):
    """Of all that is left of a section: to the right, upward, and the sagging moment there."""

    push: Number
    lift: Number
    moment: Number

    @property
    def normal(self) -> Number:
        return -(self.push * COS + self.lift * SIN)

    @property
    def shear(self) -> Number:
        return self.lift * COS - self.push * SIN

    def of(self, component: str) -> Number:
        return self.moment if component == "M" else self.normal if component == "N" else self.shear


def resultant_of(actions: Iterable[Action], x: Number, y: Number) -> Resultant:
    push = lift = moment = ZERO
    for action in actions:
        size = product(action.factors)
        if action.direction is None:
            moment -= size
        else:
            push, lift = push + size * action.direction.x, lift + size * action.direction.y
            moment += size * Vector(x, y).minus(action.position).cross(action.direction)
    return Resultant(push, lift, moment)


class CurveLoads:
    """A cable has no `axis`: its loads are vertical, so their heights do not matter."""

    def __init__(self, loads: Sequence[Load], curve: Arch | Cable, signs: Signs, axis: ArchAxis | None = None) -> None:
        self.loads, self.span, self.level, self.signs, self.axis = loads, curve.span, curve.level, signs, axis
        places = [at for load in loads for at in stations_of_load(load)]
        places += [axis.arch.crown] if axis and any(getattr(load, "per_height", False) for load in loads) else []
        self.stations = signs.in_order([ZERO, self.span, *places])

    def _position(self, x: Number, direction: Vector | None) -> Vector:
        return Vector(x, self.axis.height(x) if self.axis and direction and direction.x else ZERO)

    def left_of(self, where: Number, *, after: bool = False, running: bool = False) -> list[Action]:
        """With `running`, a load that goes on past the section is taken up to the point (X, Y) instead."""
        compare, actions = self.signs.compare, []
        for load in self.loads:
            if not isinstance(load, Distributed):
                if compare(distance_of(load), where) < after:
                    direction = load.direction if isinstance(load, Force) else None
                    actions.append(Action(self._position(distance_of(load), direction), direction, (load.size,)))
            elif compare(load.start, where) < 0:
                end = load.end if compare(load.end, where) <= 0 else X if running else where
                actions += self._by_height(load, end, where) if load.per_height else self._by_length(load, end)
        return actions

    def right_of(self, where: Number) -> list[Action]:
        compare, actions = self.signs.compare, []
        for load in self.loads:
            if not isinstance(load, Distributed):
                if compare(distance_of(load), where) > 0:
                    actions += self._only(load).every
            elif compare(load.end, where) > 0:
                start = load.start if compare(load.start, where) > 0 else where
                actions += self._only(replace(load, start=start, first=load.intensity(start))).every
        return actions

    def _only(self, load: Load) -> "CurveLoads":
        alone = copy(self)
        alone.loads = [load]
        return alone

    @property
    def every(self) -> list[Action]:
        return self.left_of(self.span, after=True)

    def _by_length(self, load: Distributed, end: Number) -> Iterator[Action]:
        for action in resultants(load, load.start, end):
            if load.direction.x and isinstance(self.axis, Parabola):
                # A rectangle or a triangle, as the place of its resultant shows. That acts at its weighted height.
                lean = ((action.position.x - load.start) / (end - load.start) - HALF) * 12
                weight = Polynomial.of(1 - lean / 2, lean)
                height = (self.axis.curve.of_line(load.start, end - load.start) * weight).integral(ZERO, ONE)
                action = replace(action, position=Vector(action.position.x, height))
            yield action

    def _by_height(self, load: Distributed, end: Number, where: Number) -> Iterator[Action]:
        assert self.axis is not None
        crown, compare = self.axis.arch.crown, self.signs.compare
        last = where if end is X else end
        stops = [load.start, *([crown] if compare(load.start, crown) < 0 < compare(last, crown) else []), end]
        for a, b in pairwise(stops):
            low, high = self.axis.height(a), Y if b is X else self.axis.height(b)
            yield Action(
                Vector(b, (low + high) / 2),
                load.direction,
                (load.first, (high - low) * (1 if compare(a, crown) < 0 else -1)),
            )


class CurveState(Struct, frozen=True, eq=False, dict=True):
    """`thrust` pushes inward at B, and `moments` are the bending moments at the two ends. Statics gives the rest."""

    loads: CurveLoads
    thrust: Number = ZERO
    moments: tuple[Number, Number] = (ZERO, ZERO)

    @cached_property
    def _applied(self) -> Resultant:
        return resultant_of(self.loads.every, self.loads.span, self.loads.level)

    @cached_property
    def at_a(self) -> Resultant:
        push, loads = self.thrust - self._applied.push, self.loads
        lift = (self.moments[1] - self.moments[0] - self._applied.moment + push * loads.level) / loads.span
        return Resultant(push, lift, self.moments[0])

    @property
    def lift_at_b(self) -> Number:
        return -self.at_a.lift - self._applied.lift

    def reaction(self, at_a: bool, axis: str) -> Number:
        """Any tie's pull is counted in with it."""
        x, y, turn = (
            (self.at_a.push, self.at_a.lift, -self.moments[0])
            if at_a
            else (-self.thrust, self.lift_at_b, self.moments[1])
        )
        return {"x": x, "y": y, "m": turn}[axis]

    def actions(self, where: Number, *, after: bool = False, running: bool = False) -> list[Action]:
        ends = (self.at_a.lift, UP), (self.at_a.push, RIGHT), (-self.at_a.moment, None)
        held = [Action(NOWHERE, direction, (size,)) for size, direction in ends if size]
        return [*held, *self.loads.left_of(where, after=after, running=running)]

    def running(self, start: Number, end: Number) -> Resultant:
        """Between two neighbouring stations, at the point (X, Y)."""
        return resultant_of(self.actions((start + end) / 2, running=True), X, Y)

    def at(self, x: Number, y: Number, *, after: bool = False) -> Resultant:
        return resultant_of(self.actions(x, after=after), x, y)
