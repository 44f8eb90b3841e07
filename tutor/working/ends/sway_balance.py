"""The equation of equilibrium that goes with a sway: of the shears in a storey, or of virtual work."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, total
from tutor.log.arithmetic import negated, value_of
from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Panel
from tutor.log.formula import Name, Node, Span, nonzero, plus
from tutor.mechanics.frames.skeleton import Beam, End
from tutor.problem.model.loads import Load
from tutor.problem.model.structure import DOWN, RIGHT, Joint, Member
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.fixed_ends import FixedEnds
from tutor.working.ends.model import clockwise, end_name, span_name
from tutor.working.ends.steps import Relation, SwayBodies
from tutor.working.ends.sways import sway_arrow
from tutor.working.ends.terms import share, work_terms

_STUB = 0.22  # of a column, left on the part that it carries
_MOST_COLUMNS_DRAWN = 4


class SwayBalance:
    """In a unit sway, Σ weight × end moment + the work of the loads − the work of the springs = 0.

    An end's weight is the rotation of its chord less that of its joint.
    """

    def __init__(self, fixed: FixedEnds, index: int) -> None:
        model, move, skeleton = fixed.model, fixed.kinematics, fixed.skeleton
        self.fixed, self.model, self.index = fixed, model, index
        self.weights: dict[End, Number] = {}
        self.on_beams: dict[Beam, list[Node]] = {}
        for beam in skeleton.beams:
            self.on_beams[beam] = work_terms(beam.loads(model.loading), move.of_a_beam(beam, index))
            for end in (end for end in beam.ends if end in fixed.moments):
                weight = move.chord(beam).get(index, ZERO) - move.rotation(end.joint).get(index, ZERO)
                if weight and (end not in fixed.pinned or fixed.moments[end]):
                    self.weights[end] = weight
        self.on_joints: list[Node] = []
        for joint in skeleton.joints:
            self.on_joints += work_terms(self._carried_by(joint), move.of_a_joint(joint, index))
        self.springs = [(each, each.stretch[index]) for each in model.springs if index in each.stretch]
        self.columns = [beam for beam in skeleton.beams if index in move.chord(beam)]
        self.moving = [joint for joint in skeleton.joints if any(move.shift(joint, index))]
        self.way = move.sways[index - model.sways.start][1]

    def _carried_by(self, joint: Joint) -> list[Load]:
        loads: list[Load] = [*self.model.loading.at_joint.get(joint, ())]
        for overhang in self.fixed.overhangs:
            loads += overhang.loads(self.model.loading) if overhang.root is joint else []
        return loads

    @property
    def load_terms(self) -> list[Node]:
        return [*(term for terms in self.on_beams.values() for term in terms), *self.on_joints]

    @property
    def work_of_loads(self) -> Number:
        return total(map(value_of, self.load_terms))

    def moment_terms(self, moment: Callable[[End], Node], beams: Sequence[Beam] = (), sign: int = 1) -> list[Node]:
        """The two moments of a beam are taken together, if they have one weight."""
        groups: dict[tuple[Beam, Number], list[Node]] = {}
        for end, weight in self.weights.items():
            if not beams or end.beam in beams:
                groups.setdefault((end.beam, weight), []).extend(nonzero(moment(end)))
        return [share(weight * sign, plus(moments)) for (_, weight), moments in groups.items() if moments]

    @property
    def is_of_shears(self) -> bool:
        """True if one part moves bodily, on columns that are square to its movement."""
        move, skeleton = self.fixed.kinematics, self.fixed.skeleton
        return (
            bool(self.columns)
            and all(move.shift(joint, self.index) == self.way for joint in self.moving)
            and not any(beam.chord.dot(self.way) or beam.is_rigid for beam in self.columns)
            and not any(
                skeleton.is_released(end, c) for beam in skeleton.beams for end in beam.ends for c in ("N", "V")
            )
        )

    def _top(self, column: Beam) -> End:
        return next(end for end in column.ends if end.joint in self.moving)

    def _lean(self, column: Beam) -> int:
        """1 if the sway turns it clockwise."""
        return self.model.names.signs.drawn_sign(self.fixed.kinematics.chord(column)[self.index]) * self.model.turn

    def _shear_name(self, column: Beam) -> Name:
        return replace(end_name(self._top(column)), letter="V")

    def named_terms(self) -> list[Node]:
        """All but the springs, with the end moments or the columns' shears by name."""
        if not self.is_of_shears:
            return [*self.moment_terms(end_name), *self.load_terms]
        shears = [
            negated(self._shear_name(each)) if self._lean(each) > 0 else self._shear_name(each) for each in self.columns
        ]
        carried = [term for beam, terms in self.on_beams.items() if beam not in self.columns for term in terms]
        return [*shears, *carried, *self.on_joints]

    def bodies(self, prop: Name | None = None) -> SwayBodies | None:
        """None if the equation is one of virtual work. A `prop` is drawn on the part that moves."""
        if not self.is_of_shears:
            return None
        shears, move = [], self.fixed.kinematics
        for column in self.columns:
            sign = -self._lean(column)
            loads = work_terms(column.loads(self.model.loading), move.of_a_beam(column, self.index), sign)
            terms = [*self.moment_terms(end_name, [column], sign), *loads]
            shears.append(Relation(self._shear_name(column), (plus(terms),)))
        part = Span(tuple(joint.name for joint in self.moving))
        panels = [Panel(self._column(each), "member", Name("", span_name(each).points)) for each in self.columns]
        panels = panels[: 1 if len(panels) > _MOST_COLUMNS_DRAWN else None]
        subject = "free-body-part" if len(self.moving) > 1 else "free-body-joint"
        drawing = self._moving_part()
        held = [sway_arrow(self.model, self.index, prop, "reaction")] if prop else []
        panels.append(Panel(replace(drawing, arrows=(*drawing.arrows, *held)), subject, Name("", part.points)))
        axis = {RIGHT: "x", DOWN: "y"}[self.way]
        return SwayBodies(self.model.unknowns[self.index], part, axis, tuple(panels), tuple(shears))

    def _outline(self, joints: Sequence[Joint], members: Sequence[Member], loads: Sequence[Load]) -> Drawing:
        at = self.model.names.at
        marks = tuple(JointMark(joint.name, at(joint.position)) for joint in joints)
        lines = tuple(MemberMark(at(each.start.position), at(each.end.position), "beam") for each in members)
        return Sketches(self.model.names).loaded(Drawing(marks, lines), loads)

    def _column(self, column: Beam) -> Drawing:
        at, arrows = self.model.names.at, []
        drawing = self._outline((column.first, column.last), column.members, column.loads(self.model.loading))
        for end in column.ends:
            face, place = at(end.member.along) * -clockwise(end), at(end.joint.position)
            arrows.append(Arrow(place, replace(end_name(end), letter="V"), "reaction", face * -1j, face=face))
            if end in self.weights:
                arrows.append(Arrow(place, end_name(end), "reaction", turn=-self.model.turn, face=face))
        return replace(drawing, arrows=(*drawing.arrows, *arrows))

    def _moving_part(self) -> Drawing:
        """With only the loads that have a part along the sway."""
        at, skeleton, loading = self.model.names.at, self.fixed.skeleton, self.model.loading
        beams = [beam for beam in skeleton.beams if beam.first in self.moving and beam.last in self.moving]
        members = [member for beam in beams for member in beam.members]
        members += [member for each in skeleton.overhangs if each.root in self.moving for member in each.members]
        loads = [load for beam in beams for load in beam.loads(loading)]
        loads += [load for joint in self.moving for load in self._carried_by(joint)]
        along = [load for load in loads if (way := getattr(load, "direction", None)) and way.dot(self.way)]
        drawing, stubs, arrows = self._outline(self.moving, members, along), [], []
        length = _STUB * max(abs(at(beam.chord)) for beam in (*self.columns, *beams))
        for column in self.columns:
            top = self._top(column)
            face, place = at(top.member.along) * clockwise(top), at(top.joint.position)
            stubs.append(MemberMark(place, place + face * length, "beam"))
            arrows.append(Arrow(stubs[-1].end, self._shear_name(column), "reaction", face * -1j, face=face))
        return replace(drawing, members=(*drawing.members, *stubs), arrows=(*drawing.arrows, *arrows))
