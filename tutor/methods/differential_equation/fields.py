"""A beam divided into fields, in each of which the load and the rigidity have one expression."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import factorial

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.algebra.elimination import Row
from tutor.algebra.forms import CONSTANT
from tutor.algebra.polynomial import polynomial_sum
from tutor.mechanics.core.virtual_work import rigidity_of
from tutor.problem.model.loads import Couple, Distributed, Force
from tutor.problem.model.structure import Joint, Member, Point, Restraint
from tutor.working.primary.structure import PrimaryStructure

DEFLECTION, SLOPE, MOMENT, SHEAR, LOAD = range(5)  # each is this derivative of EI·y


class Field(Struct, frozen=True, eq=False):
    """x runs from its left end, `start`. `load` is q, positive upward. It owns the constants 4i to 4i + 3."""

    index: int
    start: Point
    end: Point
    load: Polynomial
    rigidity: Number

    @property
    def length(self) -> Number:
        return self.end.position.x - self.start.position.x

    def from_the_load(self, order: int) -> Polynomial:
        """The part of this derivative of EI·y that comes from integrating q."""
        part = self.load
        for _ in range(LOAD - order):
            part = part.antiderivative() if part else part
        return part

    def from_the_constants(self, order: int) -> Iterator[tuple[int, Polynomial]]:
        """Each constant that is in this derivative, with what multiplies it."""
        for number in range(LOAD - order):
            power = LOAD - order - 1 - number
            yield 4 * self.index + number, Polynomial.of(*[0] * power, ONE / factorial(power))

    def form(self, order: int, x: Number) -> Row:
        """The derivative at x, in the constants."""
        form = {number: factor(x) for number, factor in self.from_the_constants(order)}
        form[CONSTANT] = self.from_the_load(order)(x)
        return {key: value for key, value in form.items() if value}

    def solved(self, order: int, constants: Sequence[Number]) -> Polynomial:
        parts = (factor * constants[number] for number, factor in self.from_the_constants(order))
        return self.from_the_load(order) + polynomial_sum(parts)


class Boundary(Struct, frozen=True, eq=False):
    """An end of the beam, or where two fields meet. The `force` is upward, and the `couple` anticlockwise."""

    place: Point
    left: Field | None
    right: Field | None
    force: Number
    couple: Number
    holding: Restraint | None
    clamping: Restraint | None
    is_hinge: bool


def fields_of(primary: PrimaryStructure) -> tuple[list[Field], list[Boundary]]:
    """From left to right. A joint at which nothing happens does not end a field."""
    signs, fields = primary.signs, list[Field]()
    for beam in sorted(primary.structure.beams, key=lambda beam: signs.drawn(beam.start.position.x)):
        for start, end in pairwise(signs.in_order([ZERO, beam.length, *primary.loading.stations(beam)])):
            load = _load_between(primary, beam, start, end)
            field = Field(len(fields), Point(beam, start), Point(beam, end), load, rigidity_of(beam, "M"))
            if fields and _runs_on(_boundary(primary, fields[-1], field)):
                fields[-1] = replace(fields[-1], end=field.end)
            else:
                fields.append(field)
    return fields, [_boundary(primary, left, right) for left, right in pairwise([None, *fields, None])]


def _load_between(primary: PrimaryStructure, beam: Member, start: Number, end: Number) -> Polynomial:
    compare = primary.signs.compare
    spread = (load for load in primary.loading.on_member.get(beam, ()) if isinstance(load, Distributed))
    covering = (load for load in spread if compare(load.start, start) <= 0 <= compare(load.end, end))
    return polynomial_sum(load.along_the_member.of_line(start, 1) * load.direction.y for load in covering)


def _runs_on(boundary: Boundary) -> bool:
    left, right = boundary.left, boundary.right
    if not left or not right or any((boundary.force, boundary.couple, boundary.holding, boundary.clamping)):
        return False
    is_alike = left.rigidity == right.rigidity and left.load.of_line(left.length, 1) == right.load
    return is_alike and not boundary.is_hinge


def _boundary(primary: PrimaryStructure, left: Field | None, right: Field | None) -> Boundary:
    place = right.start if right else left.end if left else None
    assert place is not None
    structure, joint = primary.structure, place.joint
    points = [load for load in primary.problem.loads if not isinstance(load, Distributed)]
    here = [load for load in points if load.place.position.x == place.position.x]
    restraints = structure.restraints_at[joint] if isinstance(joint, Joint) else []
    return Boundary(
        place=place,
        left=left,
        right=right,
        force=total(load.size * load.direction.y for load in here if isinstance(load, Force)),
        couple=total(load.size for load in here if isinstance(load, Couple)),
        holding=next((each for each in restraints if each.axis == "y"), None),
        clamping=next((each for each in restraints if each.axis == "m"), None),
        is_hinge=joint is not None and any(each.section.joint is joint for each in structure.releases),
    )
