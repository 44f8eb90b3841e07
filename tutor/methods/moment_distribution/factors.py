"""The columns of a distribution table: each end's stiffness, its share of its joint, and what it carries over."""

from collections.abc import Iterator
from fractions import Fraction

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, total
from tutor.errors import Inapplicable
from tutor.log.arithmetic import value_of
from tutor.log.formula import Cell, Column, Line, Name, Node, Ratio, Table, Word, over, times
from tutor.mechanics.frames.skeleton import End
from tutor.mechanics.frames.sways import Spring
from tutor.methods.moment_distribution.steps import DistributionFactors
from tutor.problem.model.structure import Joint
from tutor.working.ends.model import FORMS, FrameModel, end_name, overhang_name


class Slot(Struct, frozen=True, eq=False):
    """A column of the table. It is that of an `end`, of a rotational `spring`, or else of an overhang."""

    joint: Joint
    name: Name
    end: End | None = None
    spring: Spring | None = None
    stiffness: Node = ZERO
    carry: Fraction = Fraction(0)


class Factors:
    """`share` is each slot's distribution factor, and `far` the slot that it carries over to."""

    def __init__(self, model: FrameModel) -> None:
        self.model, self.joints = model, model.skeleton.turning
        self.at = {joint: list(self._slots(joint)) for joint in model.skeleton.joints}
        self.slots = [slot for slots in self.at.values() for slot in slots]
        of_end = {slot.end: slot for slot in self.slots if slot.end}
        self.far = {slot: of_end[slot.end.far] for slot in self.slots if slot.end and slot.carry}
        self.sums = {joint: total(value_of(slot.stiffness) for slot in self.at[joint]) for joint in self.joints}
        self.share = {
            slot: model.names.true(value_of(slot.stiffness) / self.sums[joint])
            for joint in self.joints
            for slot in self.at[joint]
        }

    def _slots(self, joint: Joint) -> Iterator[Slot]:
        """In the order that puts the two ends of a beam side by side, if their joints are neighbours."""
        model, skeleton = self.model, self.model.skeleton
        place = skeleton.joints.index(joint)

        def order(end: End) -> int:
            return {-1: 0, 1: 2}.get(skeleton.joints.index(end.far.joint) - place, 1)

        ends = sorted((end for end in skeleton.ends_at[joint] if not end.beam.is_rigid), key=order)
        slots = [self._of_an_end(end) for end in ends]
        others = [Slot(joint, overhang_name(each)) for each in skeleton.overhangs if each.root is joint]
        for spring in model.springs:
            if joint in self.joints and spring.force in model.structure.restraints_at[joint] and _turns(spring):
                others.append(Slot(joint, Name("M", (joint.name,), "spring"), None, spring, spring.stiffness))
        leading = sum(order(end) < 2 for end in ends)
        yield from (*slots[:leading], *others, *slots[leading:])

    def _of_an_end(self, end: End) -> Slot:
        model = self.model
        if end.joint not in self.joints:
            return Slot(end.joint, end_name(end), end)
        k = model.stiffness(end)
        stiffness = over(times(Number.of(k.near), model.rigidity[end.beam]), end.beam.length)
        return Slot(end.joint, end_name(end), end, None, stiffness, Fraction(k.far, k.near))

    def require_numbers(self) -> None:
        if not all(share.is_constant for share in self.share.values()):
            raise Inapplicable("its distribution factors would depend on the symbols, and a table needs numbers")

    def line(self, slot: Slot) -> Line:
        """DF = k/Σk."""
        working = Ratio(value_of(slot.stiffness), self.sums[slot.joint])
        return Line(replace(slot.name, letter="DF"), self.share[slot], (working,))

    def step(self) -> DistributionFactors:
        rows: list[tuple[Cell, ...]] = []
        taking = [slot for joint in self.joints for slot in self.at[joint] if self.share[slot]]
        for joint in self.joints:
            for index, slot in enumerate(each for each in taking if each.joint is joint):
                k = Line(None, value_of(slot.stiffness), (slot.stiffness,))
                whole = None if index else self.sums[joint]
                rows.append((None if index else Name(joint.name), head_of(slot), k, whole, self.share[slot]))
        heads = (Word("joint"), Word("end"), Name("k"), Word("sum-of-k"), Word("factor"))
        table = Table(tuple(Column(head, shows_working=True) for head in heads), tuple(rows))
        forms = {FORMS[self.model.stiffness(slot.end)] if slot.end else "spring" for slot in taking}
        factors = tuple(replace(self.line(slot), working=(), uses=()) for slot in taking)
        return DistributionFactors(tuple(sorted(forms)), table, factors)


def _turns(spring: Spring) -> bool:
    return getattr(spring.force, "axis", "") == "m"


def head_of(slot: Slot) -> Node | Word:
    """The end's two joints, the near one first."""
    return Word("spring") if slot.spring else slot.name
