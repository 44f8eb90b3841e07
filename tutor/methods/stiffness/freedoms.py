"""The numbered freedoms of a structure, and every member's end displacements in terms of them."""

from collections.abc import Iterator, Sequence

from tutor.algebra import ONE
from tutor.algebra.elimination import Row
from tutor.algebra.forms import combined, constant, constrained
from tutor.errors import Inapplicable
from tutor.mechanics.core.virtual_work import free_strain
from tutor.mechanics.frames.sways import Spring
from tutor.problem.model.loads import Imposed, settlement_of
from tutor.problem.model.structure import COMPONENTS, Component, Joint, Member, Release, Restraint, Structure, Vector

# A joint's movement along an axis or its rotation, or else the movement of a released end along its own force.
Freedom = tuple[Joint, str] | Release
U1, V1, T1, U2, V2, T2 = range(6)  # along, across and anticlockwise, at the first end and then at the second


class Freedoms:
    """`free` are what is left once the supports hold, and the members that cannot strain keep their shapes."""

    def __init__(self, structure: Structure, imposed: Sequence[Imposed], counted: Sequence[Component]) -> None:
        self.structure, self.imposed, self.counted = structure, imposed, counted
        self.axes = "xyz" if structure.in_space else "xy"
        every: list[Freedom] = []
        for joint in structure.joints:
            every += [(joint, axis) for axis in self.axes]
            if not structure.in_space and structure.takes_moment(joint):
                every.append((joint, "m"))
        every += [*structure.releases, *(Release(spring.section, "M") for spring in structure.hinge_springs)]
        self.forms: dict[Freedom, Row] = {freedom: {index: ONE} for index, freedom in enumerate(every)}
        if (solved := constrained(len(every), list(self._conditions()))) is None:
            raise Inapplicable("the supports would make a member change its length")
        self.free = [every[index] for index in solved[0]]
        self.forms = dict(zip(every, solved[1], strict=True))

    def stretches(self, member: Member) -> bool:
        return "N" not in member.rigid_in and (not member.bends or "N" in self.counted)

    def bends(self, member: Member) -> bool:
        return member.bends and "M" not in member.rigid_in

    def along(self, joint: Joint, way: Vector) -> Row:
        return combined((way[index], self.forms[joint, axis]) for index, axis in enumerate(self.axes))

    def local(self, member: Member) -> list[Row]:
        """The six end displacements, in the member's own axes. A bar has only those along it."""
        forms = []
        for joint in (member.start, member.end):
            of_the_joint = [self.along(joint, member.along), {}, {}]
            if member.bends:
                of_the_joint[1:] = self.along(joint, member.along.left), self.forms.get((joint, "m"), {})
            for component, form in zip(COMPONENTS, of_the_joint, strict=True):
                forms.append(self.forms.get(Release(member.end_section(joint), component), form))
        return forms

    def _moved(self, held: Restraint) -> Row:
        """Along a reaction, relative to the ground under it."""
        form = self.forms.get((held.joint, "m"), {}) if held.axis[0] == "m" else self.along(held.joint, held.direction)
        return combined([(1, form), (-1, constant(settlement_of(held, self.imposed)))])

    def _conditions(self) -> Iterator[Row]:
        yield from (self._moved(held) for held in self.structure.restraints if held.stiffness is None)
        for member in self.structure.members:
            d, length = self.local(member), member.length
            if not self.stretches(member):
                growth = constant(free_strain(member, "N", self.imposed))
                yield combined([(1, d[U2]), (-1, d[U1]), (-length, growth)])
            if member.bends and not self.bends(member):
                bow = constant(free_strain(member, "M", self.imposed) * length**2 / 2)
                for end, side in ((T1, 1), (T2, -1)):
                    yield combined([(length, d[end]), (-1, d[V2]), (1, d[V1]), (side, bow)])

    def springs(self) -> Iterator[Spring]:
        for held in self.structure.restraints:
            if held.stiffness is not None:
                yield Spring(held, held.stiffness, self._moved(held), -1)
        for hinge in self.structure.hinge_springs:
            moment = Release(hinge.section, "M")
            opened = combined([(1, self.forms[moment]), (-1, self.forms[hinge.joint, "m"])])
            yield Spring(moment, hinge.stiffness, opened, 1 if hinge.section.member.start is hinge.joint else -1)
