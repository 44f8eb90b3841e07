"""A plane structure in numbers, with its stiffness matrix."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import NamedTuple

from tutor.algebra import RIGID
from tutor.algebra.terms import ALONG
from tutor.checking.assembly import Assembly, Matrix, Row, combined, inverse
from tutor.checking.elements import PLAIN_RULE, Element, Function, Triple
from tutor.checking.quadrature import Rule, fine_enough
from tutor.checking.values import Values
from tutor.problem.model.structure import COMPONENTS, Component, Joint, Member, Restraint, Structure

# How many times stiffer than anything elastic: a beam that keeps its length, and then whatever is rigid.
_INEXTENSIBLE, _RIGID = 1e16, 1e32
_UNHELD = Decimal("1e-40")


class Placed(NamedTuple):
    """A member in the structure. `start` are the movements of its first end, and `deformations` those of its tip."""

    element: Element
    length: Decimal
    cos: Decimal
    sin: Decimal
    start: tuple[Row, Row, Row]
    deformations: tuple[Row, ...]
    stiffness: Matrix


class Spring(NamedTuple):
    movement: Row
    stiffness: Decimal


class Model:
    def __init__(self, structure: Structure, counted: Collection[Component], values: Values) -> None:
        """`counted` are the forces that strain a beam."""
        self.structure, self.counted, self.values = structure, counted, values
        self.assembly = Assembly()
        lengths = [values(member.length) for member in structure.members]
        self.shortest, self.longest = min(lengths), max(lengths)
        flexibilities = list(self._flexibilities()) or [1.0]
        self.stiffest, self.softest = min(flexibilities), max(flexibilities)
        self.freedoms = {joint: [self.assembly.new_freedom() for _ in "xym"] for joint in structure.joints}
        self.places = {joint: [values.precise(part) for part in joint.position] for joint in structure.joints}
        self.hinge_springs: dict[tuple[Member, Joint], Spring] = {}
        self.slips = {pulley: self.assembly.new_freedom() for pulley in structure.pulleys}
        self.members = {member: self._placed(member) for member in structure.members}
        self.supports = {restraint: self._support(restraint) for restraint in structure.restraints}
        for placed in self.members.values():
            self.assembly.add(placed.deformations, placed.stiffness)
        for spring in (*self.supports.values(), *self.hinge_springs.values()):
            self.assembly.add([spring.movement], [[spring.stiffness]])
        self.assembly.factorise(_UNHELD / Decimal(self.softest))

    def _is_elastic(self, member: Member, component: Component) -> bool:
        return (component in self.counted if member.bends else component == "N") and member.rigidity(
            component
        ) is not RIGID

    def _flexibilities(self) -> Iterator[float]:
        """Roughly, and each as a length per unit force."""
        values = self.values
        for member in self.structure.members:
            length = values(member.length)
            if not member.bends and member.properties.flexibility is not None:
                yield values(member.properties.flexibility)
                continue
            for component in (c for c in COMPONENTS if self._is_elastic(member, c)):
                yield length ** (3 if component == "M" else 1) / values.along(member.rigidity(component))(length / 2)
        for restraint in self.structure.restraints:
            if restraint.stiffness:
                yield (self.shortest**2 if restraint.axis == "m" else 1) / values(restraint.stiffness)
        yield from (self.shortest**2 / values(spring.stiffness) for spring in self.structure.hinge_springs)

    def _rigidity(self, member: Member, component: Component) -> Function:
        """Beams that keep their length all have one very great EA."""
        section, length = member.properties, self.values(member.length)
        if not member.bends and section.flexibility is not None and ALONG not in section.EA.symbols:
            rigidity = length / self.values(section.flexibility)
        elif self._is_elastic(member, component):
            return self.values.along(member.rigidity(component))
        elif component == "N":
            rigidity = self.longest / self.stiffest * (_INEXTENSIBLE if member.bends else _RIGID)
        else:
            rigidity = self.longest**3 / self.stiffest * _RIGID if component == "M" else float("inf")
        return lambda _: rigidity

    def _element(self, member: Member, length: float) -> Element:
        EA, GA, EI = (self._rigidity(member, component) for component in COMPONENTS)

        def softness(x: float) -> Triple:
            return 1 / EA(x), 1 / GA(x), 1 / EI(x)

        if not member.varies_in:
            uniform = softness(length / 2)
            return Element(length, lambda _: uniform, PLAIN_RULE)
        return Element(length, softness, max((_rule_for(each, length) for each in (EA, GA, EI)), key=len))

    def _end(self, member: Member, joint: Joint, cos: Decimal, sin: Decimal) -> tuple[Row, Row, Row]:
        """Along, across and turning. A release or a spring gives the end a freedom of its own."""
        x, y, turn = self.freedoms[joint]
        rows = {"N": combined((cos, x), (sin, y)), "V": combined((-sin, x), (cos, y)), "M": turn}
        for release in self.structure.releases:
            if release.section.member is member and release.section.joint is joint:
                rows[release.component] = self.assembly.new_freedom()
        for spring in self.structure.hinge_springs:
            if spring.section.member is member and spring.joint is joint:
                rows["M"] = self.assembly.new_freedom()
                kink = combined((1, rows["M"]), (-1, turn))
                self.hinge_springs[member, joint] = Spring(kink, self.values.precise(spring.stiffness))
        return rows["N"], rows["V"], rows["M"]

    def _placed(self, member: Member) -> Placed:
        run, rise = (b - a for a, b in zip(self.places[member.start], self.places[member.end], strict=True))
        length = (run * run + rise * rise).sqrt() if run and rise else abs(run + rise)
        cos, sin = run / length, rise / length
        element = self._element(member, float(length))
        (u, v, turn), (end_u, end_v, end_turn) = (self._end(member, j, cos, sin) for j in (member.start, member.end))
        stretch, flexibility = combined((1, end_u), (-1, u)), element.flexibility()
        for pulley, slip in self.slips.items():  # cable runs over it from one side to the other
            if member in (pulley.first, pulley.second):
                stretch = combined((1, stretch), (1 if member is pulley.first else -1, slip))
        if not member.bends:
            return Placed(element, length, cos, sin, (u, v, turn), (stretch,), inverse([flexibility[0][:1]]))
        deformations = stretch, combined((1, end_v), (-1, v), (-length, turn)), combined((1, end_turn), (-1, turn))
        return Placed(element, length, cos, sin, (u, v, turn), deformations, inverse(flexibility))

    def _support(self, restraint: Restraint) -> Spring:
        x, y, turn = self.freedoms[restraint.joint]
        rigid = Decimal(_RIGID**1.5 / self.stiffest * (self.longest**2 if restraint.axis == "m" else 1))
        stiffness = self.values.precise(restraint.stiffness) if restraint.stiffness else rigid
        if restraint.axis == "m":
            return Spring(turn, stiffness)
        return Spring(combined(*zip(map(self.values.precise, restraint.direction), (x, y), strict=True)), stiffness)


def _rule_for(rigidity: Function, length: float) -> Rule:
    """At the tip of a wedge there is no rigidity, but no moment either."""
    if min(abs(rigidity(0)), abs(rigidity(length))) > 1e-9 * rigidity(length / 2):
        return fine_enough(lambda x: 1 / rigidity(x), 0, length)
    return fine_enough(lambda x: (x * (length - x)) ** 3 / rigidity(x), 0, length)
