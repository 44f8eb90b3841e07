"""How the joints of a skeleton can move, when its beams keep their lengths."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.elimination import Row
from tutor.algebra.forms import CONSTANT, combined, constant, constrained
from tutor.errors import Inapplicable
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.virtual_work import free_strain, rigidity_of
from tutor.mechanics.frames.skeleton import Beam, Skeleton
from tutor.problem.model.loads import settlement_of
from tutor.problem.model.structure import DOWN, RIGHT, UP, Component, Joint, Vector


class Spring(Struct, frozen=True):
    """A bar or an elastic support. Its `force` is `sign` times the stiffness times the stretch."""

    force: Unknown
    stiffness: Number
    stretch: Row
    sign: int


class RigidMovement(Struct, frozen=True):
    """The point at `origin` moves by `shift`, and the body turns anticlockwise by `turn`."""

    origin: Vector
    shift: Vector
    turn: Number = ZERO

    def at(self, position: Vector) -> Vector:
        return self.shift.plus(position.minus(self.origin).left.scaled(self.turn))


class Kinematics:
    """Each movement is a linear form in the unknowns: first the rotations of the turning joints, then the `sways`.

    Its constant is what settlement, temperature and misfit impose. `turn` is 1 if rotations are positive clockwise,
    and −1 if anticlockwise.
    """

    def __init__(self, skeleton: Skeleton, turn: int) -> None:
        self.skeleton, self.structure, self.turn = skeleton, skeleton.structure, turn
        # A sway is named by the top of a column if it can be, and else by a joint that moves down.
        tops = {joint for beam in skeleton.beams if not beam.chord.x for joint in (beam.first, beam.last)}
        joints = sorted(skeleton.joints, key=lambda joint: joint not in tops)
        ways = [(joint, way) for way in (RIGHT, DOWN) for joint in joints]
        self._along = {key: {index: ONE} for index, key in enumerate(ways)}
        if (solved := constrained(len(ways), list(self._conditions()))) is None:
            raise Inapplicable("the supports would make a member change its length")
        self.sways = [ways[index] for index in solved[0]]
        self.rotations = len(skeleton.turning)
        self.size = self.rotations + len(self.sways)
        for key, form in zip(ways, solved[1], strict=True):
            self._along[key] = {i if i == CONSTANT else i + self.rotations: value for i, value in form.items()}

    def _conditions(self) -> Iterator[Row]:
        skeleton, imposed = self.skeleton, self.skeleton.imposed
        for held in self.structure.restraints:
            if held.stiffness is None and held.axis != "m":
                moved = self.along(held.joint, held.direction)
                yield combined([(1, moved), (-1, constant(settlement_of(held, imposed)))])
        stiff = [Beam((bar,)) for bar in self.structure.bars if "N" in bar.rigid_in]
        for beam in (*skeleton.beams, *stiff):
            if not any(skeleton.is_released(end, "N") for end in beam.ends):
                yield self._stretch(beam)
            if beam.slides_at and not self._has_a_slider(beam):
                yield self._across(beam)
        for joint, ends in skeleton.ends_at.items():
            turns = [self.chord(end.beam) for end in ends if end.beam.is_rigid]
            if turns and skeleton.is_fixed(joint):
                turns.append(self._imposed_rotation(joint))
            yield from (combined([(1, turns[0]), (-1, other)]) for other in turns[1:])

    def along(self, joint: Joint, way: Vector) -> Row:
        """The joint's movement, multiplied by a vector."""
        return combined([(way.x, self._along[joint, RIGHT]), (-way.y, self._along[joint, DOWN])])

    def _apart(self, beam: Beam, way: Vector) -> Row:
        return combined([(1, self.along(beam.last, way)), (-1, self.along(beam.first, way))])

    def growth(self, beam: Beam) -> Number:
        """How much longer temperature and misfit make it."""
        return total(free_strain(member, "N", self.skeleton.imposed) * member.length for member in beam.members)

    def _stretch(self, beam: Beam) -> Row:
        """Times the length, which keeps surds out."""
        return combined([(1, self._apart(beam, beam.chord)), (-beam.length, constant(self.growth(beam)))])

    def _across(self, beam: Beam) -> Row:
        return self._apart(beam, beam.chord.left)

    def _has_a_slider(self, beam: Beam) -> bool:
        return any(self.skeleton.is_released(end, "V") for end in beam.ends)

    def chord(self, beam: Beam) -> Row:
        """ψ. That of a beam that slides is not among the unknowns, since its shear is known instead."""
        if self._has_a_slider(beam):
            return {}
        return combined([(-self.turn / beam.chord.dot(beam.chord), self._across(beam))])

    def _imposed_rotation(self, joint: Joint) -> Row:
        clamps = [each for each in self.structure.restraints_at[joint] if each.axis == "m"]
        return constant(settlement_of(clamps[0], self.skeleton.imposed) * -self.turn)

    def rotation(self, joint: Joint) -> Row:
        """θ. It is left out, as zero, at a joint where every end is pinned."""
        if joint in self.skeleton.turning:
            return {self.skeleton.turning.index(joint): ONE}
        if self.skeleton.is_fixed(joint):
            return self._imposed_rotation(joint)
        return next((self.chord(end.beam) for end in self.skeleton.ends_at[joint] if end.beam.is_rigid), {})

    def shift(self, joint: Joint, unknown: int) -> Vector:
        """For a unit value of one unknown, or for CONSTANT."""
        return Vector(*(self.along(joint, way).get(unknown, ZERO) for way in (RIGHT, UP)))

    def of_a_joint(self, joint: Joint, unknown: int) -> RigidMovement:
        turn = self.rotation(joint).get(unknown, ZERO) * -self.turn
        return RigidMovement(joint.position, self.shift(joint, unknown), turn)

    def of_a_beam(self, beam: Beam, unknown: int) -> RigidMovement:
        """An end that slides does not follow its joint."""
        shift, first = self.shift(beam.first, unknown), beam.ends[0]
        gap = self.shift(beam.last, unknown).minus(shift)
        ways: dict[Component, Vector] = {"N": beam.chord, "V": beam.chord.left}
        for component, way in ways.items():
            if self.skeleton.is_released(first, component):
                shift = shift.plus(way.scaled(gap.dot(way) / way.dot(way)))
        return RigidMovement(beam.first.position, shift, self.chord(beam).get(unknown, ZERO) * -self.turn)

    def springs(self) -> Iterator[Spring]:
        for held in self.structure.restraints:
            if held.stiffness is None:
                continue
            if held.axis == "m":
                turned = combined([(1, self.rotation(held.joint)), (-1, self._imposed_rotation(held.joint))])
                yield Spring(held, held.stiffness, turned, self.turn)
            else:
                base = constant(settlement_of(held, self.skeleton.imposed))
                moved = combined([(1, self.along(held.joint, held.direction)), (-1, base)])
                yield Spring(held, held.stiffness, moved, -1)
        for bar in self.structure.bars:
            if "N" not in bar.rigid_in:
                stretch = combined([(bar.length.reciprocal(), self._stretch(Beam((bar,))))])
                yield Spring(bar_force(bar), rigidity_of(bar, "N") / bar.length, stretch, 1)
