"""Pairs each joint, member and support with its image in the vertical through the middle of the structure."""

from tutor.algebra import Number, product, total
from tutor.errors import Inapplicable
from tutor.mechanics.core.free_bodies import point_action, resultants
from tutor.problem.model.loads import Couple, Distributed
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import COMPONENTS, Component, Joint, Member, Restraint, Vector
from tutor.working.primary.transverse import is_transverse_beam


def flipped(vector: Vector) -> Vector:
    """A direction, seen in the mirror."""
    return Vector(-vector.x, vector.y)


class Mirror:
    """Raises Inapplicable, naming what has no image. The `idle` horizontal reactions carry nothing, and need none."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.structure, self.signs = problem, problem.structure, problem.signs
        across = sorted((joint.position.x for joint in self.structure.joints), key=self.signs.drawn)
        self.axis = (across[0] + across[-1]) / 2
        self.joints = {joint: self._image_of_a_joint(joint) for joint in self.structure.joints}
        self.members = {member: self._image_of_a_member(member) for member in self.structure.members}
        self.idle = self._idle()
        for joint, image in self.joints.items():
            if self._support(joint, flip=True) != self._support(image, flip=False):
                raise Inapplicable(
                    f"the support at {joint.name} leans to one side"
                    if image is joint
                    else f"{joint.name} and {image.name} are not supported alike"
                )
        if self.structure.hinge_springs:
            raise Inapplicable(
                f"the spring between the members at {self.structure.hinge_springs[0].joint.name} cannot be halved"
            )

    def side(self, x: Number) -> int:
        """−1 to the left of the axis, 0 on it, and 1 to the right."""
        return self.signs.drawn_sign(x - self.axis)

    def runs_alike(self, member: Member) -> bool:
        """True if its image starts at the image of its start."""
        return self.members[member].start is self.joints[member.start]

    def is_released(self, member: Member, joint: Joint, component: Component) -> bool:
        """The last end at a hinge is as good as released, unless a couple acts on it."""
        structure = self.structure
        others = [beam for beam in structure.beams_at(joint) if beam is not member]
        turned = any(isinstance(load, Couple) and load.place is joint for load in self.problem.loads)
        is_last = component == "M" and bool(others) and not structure.is_clamped(joint) and not turned
        is_last = is_last and all(structure.is_released(other, joint, "M") for other in others)
        return member.bends and (structure.is_released(member, joint, component) or is_last)

    def _image_of_a_joint(self, joint: Joint) -> Joint:
        place = Vector(2 * self.axis - joint.position.x, joint.position.y)
        for other in self.structure.joints:
            if other.position == place:
                return other
        raise Inapplicable(f"there is no joint to match {joint.name} on the other side")

    def _image_of_a_member(self, member: Member) -> Member:
        start, end = self.joints[member.start], self.joints[member.end]
        image = next((other for other in self.structure.members_at[start] if other.other_end(start) is end), None)
        if image is None:
            raise Inapplicable(f"there is no member to match {member.name} on the other side")
        if member.varies_in:
            raise Inapplicable(f"the section of {member.name} varies along it")
        if member.bends != image.bends or _section(member) != _section(image):
            raise Inapplicable(f"{member.name} and {image.name} have different sections")
        crosses = self.side(member.start.position.x) * self.side(member.end.position.x) < 0
        if crosses and member.bends and image is not member:
            raise Inapplicable(f"{member.name} and {image.name} cross the axis with no joint there")
        for joint in (member.start, member.end):
            for c in COMPONENTS:
                if self.is_released(member, joint, c) != self.is_released(image, self.joints[joint], c):
                    raise Inapplicable(f"the ends of {member.name} and {image.name} are not released alike")
        return image

    def _idle(self) -> list[Restraint]:
        holding = [each for each in self.structure.restraints if each.direction.x]
        if is_transverse_beam(self.problem):
            return holding
        pushes = []
        for load in self.problem.loads:
            parts = resultants(load, load.start, load.end) if isinstance(load, Distributed) else [point_action(load)]
            pushes += [product(part.factors) * part.direction.x for part in parts if part.direction]
        is_alone = len(holding) == 1 and holding[0].axis == "x" and self.side(holding[0].joint.position.x)
        return holding if is_alone and not total(pushes) else []

    def _support(self, joint: Joint, *, flip: bool) -> set[tuple[object, ...]]:
        """What it does, whichever way its reactions are taken as positive."""
        held = [each for each in self.structure.restraints_at[joint] if each not in self.idle]
        found: set[tuple[object, ...]] = set()
        for each in held:
            way = flipped(each.direction) if flip else each.direction
            found.add((each.axis == "m", way.x * way.x, way.x * way.y, each.stiffness))
        return found


def _section(member: Member) -> tuple[Number | None, ...]:
    section = member.properties
    return (
        section.EI if member.bends else None,
        section.EA,
        section.GA,
        section.flexibility,
        section.alpha,
        section.depth,
    )
