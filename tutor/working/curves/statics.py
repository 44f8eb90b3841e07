"""Writes out the equilibrium of an arch or a cable."""

from cmath import phase
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import degrees, prod

from msgspec import Struct

from tutor import units
from tutor.algebra import ONE, PI, Number, Signs, product, total
from tutor.algebra.functions import angle_of, hypotenuse
from tutor.errors import CheckError
from tutor.log.formula import Equation, Line, Name, Node, Power, Product, Ratio, Span, Sum, plus, root, root_of_squares
from tutor.log.shared import Balance, Solved
from tutor.mechanics.core.free_bodies import Action
from tutor.mechanics.curves.arch_axis import X, Y
from tutor.mechanics.curves.statics import CurveState
from tutor.problem.model.curves import Arch
from tutor.problem.model.quantities import Reaction
from tutor.problem.model.structure import NOWHERE, RIGHT, UP, Vector
from tutor.working.results.steps import EquilibriumCheck
from tutor.working.writing.names import Names
from tutor.working.writing.sums import moment_arms, signed_product


class EndForce(Struct, frozen=True):
    """A force at A or B in its positive direction, or a bending moment, which `turn`s anticlockwise if that is 1."""

    symbol: Name
    value: Number
    position: Vector
    direction: Vector | None
    turn: int = 1


def _term(factors: Sequence[Node], geometry: Sequence[Number], signs: Signs, running: bool = False) -> Node:
    """With the signs of the lengths gathered in front. A length that runs with x keeps the form that it has."""
    turned = [
        1 if running and not length.is_constant and length.generators & (X * Y).generators else signs.drawn_sign(length)
        for length in geometry
    ]
    return signed_product(
        (*factors, *(length * sign for length, sign in zip(geometry, turned, strict=True))), prod(turned)
    )


def moment_terms(actions: Iterable[Action], x: Number, y: Number, signs: Signs) -> list[Node]:
    """Each action's share of the sagging moment at a point to its right."""
    terms: list[Node] = []
    for action in actions:
        if (way := action.direction) is None:
            terms.append(signed_product(action.factors, -1))
            continue
        for cosine, arm in moment_arms(way, Vector(x, y).minus(action.position)):
            *sizes, loaded = action.factors
            share = (loaded / arm).fraction if sizes and arm.generators & (X * Y).generators else None
            if share in (2, 3):
                terms.append(Ratio(_term((*sizes, Power(loaded, 2)), [cosine], signs), Number.of(share)))
            else:
                terms.append(_term(action.factors, (cosine, arm), signs, running=True))
    return terms


def force_terms(actions: Iterable[Action], axis: int, signs: Signs) -> list[Node]:
    """The terms of ΣF along one axis."""
    return [_term(a.factors, [a.direction[axis]], signs) for a in actions if a.direction and a.direction[axis]]


def in_degrees(symbol: Node | None, rise: Number, run: Number, formula: Node | None = None) -> Line | None:
    """None if the angle depends on the symbols."""
    if run and not (rise / run).is_constant:
        return None
    angle = angle_of(rise / run, ONE) if run else PI / 2 * (1 if float(rise) > 0 else -1)
    return Line(symbol, angle * 180 / PI, formula=formula, unit="deg")


class CurveEquations:
    def __init__(self, names: Names, state: CurveState, *, primary: bool = False) -> None:
        self.names, self.state, self.signs, loads = names, state, names.signs, state.loads
        self.is_arch = isinstance(names.problem.curve, Arch)
        self.horizontal = any(action.direction and action.direction.x for action in loads.every)
        way, left, right = 1 if self.is_arch else -1, NOWHERE, Vector(loads.span, loads.level)
        thrusts = [Name("H", (end,) if self.horizontal else ()) for end in "AB"]
        self.lift_a, self.lift_b = (
            EndForce(Name("A", ("y",)), state.at_a.lift, left, UP),
            EndForce(Name("B", ("y",)), state.lift_at_b, right, UP),
        )
        self.push_a = EndForce(
            Name("A", ("x",)) if primary else thrusts[0], state.at_a.push * way, left, RIGHT.scaled(way)
        )
        self.push_b = EndForce(thrusts[1], state.thrust * way, right, RIGHT.scaled(-way))
        self.moment_a, self.moment_b = (
            EndForce(Name("M", ("A",)), state.moments[0], left, None, -1),
            EndForce(Name("M", ("B",)), state.moments[1], right, None),
        )
        self.at_a, self.at_b = (self.lift_a, self.push_a, self.moment_a), (self.lift_b, self.push_b, self.moment_b)
        self.ends = (*self.at_a, *self.at_b)

    def balance(
        self, axis: str, unknowns: Collection[EndForce], about: tuple[str, Vector] | None = None, part: str = ""
    ) -> Balance:
        """Of the whole, or of the `part` that is left or right of the centre."""
        loads, centre = self.state.loads, about[1] if about else NOWHERE
        ends = {"": self.ends, "left": self.at_a, "right": self.at_b}[part]
        applied = (
            loads.every
            if not part
            else loads.left_of(centre.x, after=True)
            if part == "left"
            else loads.right_of(centre.x)
        )
        acting: list[tuple[Sequence[Node], Number, Vector, Vector | None, int]] = [
            ((f.symbol if f in unknowns else f.value,), f.value, f.position, f.direction, f.turn)
            for f in sorted(ends, key=lambda force: force not in unknowns)
            if f.value or f in unknowns
        ]
        acting += [
            (action.factors, product(action.factors), action.position, action.direction, 1) for action in applied
        ]
        terms, amounts, turning = [], [], axis == "moment"
        for shown, size, position, direction, turn in acting:
            arm = position.minus(centre)
            if direction is None:
                shares: list[tuple[Number, ...]] = [(ONE * turn,)] if turning else []
            else:
                shares = moment_arms(direction, arm) if turning else [(direction["xy".index(axis)],)]
            terms += [_term(shown, share, self.signs) for share in shares if all(share)]
            amounts += [size * product(share) for share in shares]
        if total(amounts):
            raise CheckError("An equation of equilibrium does not balance.")
        points = () if not about or not part else ("A", about[0]) if part == "left" else (about[0], "B")
        return Balance(
            "part" if part else "whole",
            points,
            axis,
            Span((about[0],)) if about and turning else None,
            Equation(plus(terms)),
        )

    def result(self, force: EndForce, *, boxed: bool = True) -> Line:
        way = self.names.at(force.direction) if force.direction else 0j
        sense = (
            self.names.sense("inclined", force.value, degrees(phase(way)))
            if way
            else self.names.sense("face-bottom", force.value)
        )
        plain = not boxed or force.symbol == Name("H")
        unit = self.names.unit(units.FORCE if way else units.MOMENT)
        return Line(force.symbol, force.value, unit=unit, sense=None if plain else sense, boxed=boxed)

    def solved(
        self, hinge: tuple[str, Vector] | None, *, boxed: bool = True, level: bool = False
    ) -> tuple[Solved, ...]:
        """With a `hinge` the thrust is unknown too. Otherwise it is known at B, as the end moments are.

        If a cable is `level` there, the piece to the left has no vertical force at its cut.
        """
        far = "B", self.lift_b.position

        def step(unknowns: Sequence[EndForce], *balances: Balance) -> Solved:
            return Solved(balances, tuple(self.result(force, boxed=boxed) for force in unknowns))

        def sideways(force: EndForce) -> list[Solved]:
            return [step([force], self.balance("x", [force]))] if self.horizontal else []

        lift, upright = [self.lift_a], step([self.lift_b], self.balance("y", [self.lift_b]))
        if hinge is None:
            return *sideways(self.push_a), step(lift, self.balance("moment", lift, far)), upright
        thrust = step([self.push_a], self.balance("moment", [self.push_a], hinge, "left"))
        if level:
            return step(lift, self.balance("y", lift, hinge, "left")), thrust, upright, *sideways(self.push_b)
        if self.state.loads.level:
            both = [self.lift_a, self.push_a]
            return (
                step(both, self.balance("moment", both, far), self.balance("moment", both, hinge, "left")),
                upright,
                *sideways(self.push_b),
            )
        return step(lift, self.balance("moment", lift, far)), upright, thrust, *sideways(self.push_b)

    def check(self, hinge: tuple[str, Vector] | None) -> EquilibriumCheck:
        balance = self.balance("moment", (), hinge, "right") if hinge else self.balance("moment", (), ("A", NOWHERE))
        return EquilibriumCheck(balance, ())

    def external(self, joint: str, axis: str, tied: bool) -> Number:
        """A component of a support's reaction, or its resultant."""
        if axis == "resultant":
            return hypotenuse(self.external(joint, "x", tied), self.external(joint, "y", tied), self.signs.sure)
        pull = self.state.thrust * (1 if joint == "A" else -1) * int(tied and axis == "x")
        return self.state.reaction(joint == "A", axis) - pull

    def resultants(self) -> Iterator[Line]:
        for end, (lift, push, _) in zip("AB", (self.at_a, self.at_b), strict=True):
            if lift.value and push.value:
                yield Line(
                    Name("R", (end,)),
                    self.external(end, "resultant", False),
                    (root_of_squares(lift.value, push.value),),
                    unit=self.names.unit(units.FORCE),
                    boxed=True,
                )
                if None in (ways := [self.signs.of(force.value) for force in (lift, push)]):
                    continue
                sizes = [force.value * (way or 1) for force, way in zip((lift, push), ways, strict=True)]
                formula = Product((Name("arctan"), Ratio(*sizes)))
                if angle := in_degrees(Name("phi", (end,)), sizes[0], sizes[1], formula):
                    yield angle

    def components(self, asked: Iterable[Reaction], tied: bool) -> Iterator[Line]:
        """Those that are asked for in a form that the working has not given."""
        for reaction in asked:
            joint, axis = reaction.joint.name, reaction.axis
            shown = (
                axis == "resultant"
                and not tied
                and all(f.value for f in (self.at_a if joint == "A" else self.at_b)[:2])
            )
            if axis != "y" and not shown:
                value = self.external(joint, axis, tied)
                sense = {"x": self.names.sense("right", value), "m": self.names.sense("anticlockwise", value)}.get(axis)
                unit = self.names.unit(units.MOMENT if axis == "m" else units.FORCE)
                yield Line(reaction_name(reaction, self.names), value, unit=unit, sense=sense, boxed=True)


def reaction_name(reaction: Reaction, names: Names) -> Name:
    """M_A is the bending moment at the end, so the support's own couple has another name."""
    return (
        Name("R", (reaction.joint.name, "m")) if reaction.axis == "m" else names.reaction(reaction.joint, reaction.axis)
    )


def arc_per_run(slope: Node) -> Node:
    """ds/dx."""
    return root(Sum((ONE, Power(slope, 2))))
