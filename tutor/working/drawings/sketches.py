"""What the figures of a structure show: members, supports, releases, loads and reactions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.algebra.expression import function_of_x
from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Pair, ReleaseMark, Role, Spread, SupportMark
from tutor.log.formula import Line, Name
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction, restraints_among
from tutor.mechanics.core.state import State
from tutor.problem.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from tutor.problem.model.structure import COMPONENTS, Joint, Member, Point, Release, Restraint, Section, Vector
from tutor.units import Measure
from tutor.working.writing.names import Names, dimension
from tutor.working.writing.stated import angle_mark, as_stated, measured, size_and_sign, symbolic_slope

UNIT_LABEL = Line(None, ONE)
_CURVE_STEPS = 48


def _unit(way: complex) -> complex:
    return way / abs(way)


def support_type(held: Sequence[Restraint]) -> str:
    """What the rigid restraints of a joint add up to."""
    forces = sum(restraint.axis != "m" for restraint in held)
    return ("free", "roller", "pin", "clamp", "guided", "fixed")[forces + 3 * (len(held) - forces)]


def is_rigid(member: Member) -> bool:
    return ("M" if member.bends else "N") in member.rigid_in


def _note(size: Measure, symbol: Name) -> Line:
    """Not e = −e, where the file uses the figure's own letter."""
    if symbol.letter.replace(" ", "") not in size.value.symbols:
        return measured(size, symbol)
    return measured(size, Name("Delta L") if symbol.letter == "e" else None)


class Sketches:
    def __init__(self, names: Names) -> None:
        self.names, self.problem, self.structure, self.at = names, names.problem, names.structure, names.at

    def outline(self, released: Sequence[Redundant] = (), *, supports: bool = True, labelled: bool = False) -> Drawing:
        """The structure with these releases, and no loads."""
        structure = self.structure
        gone = restraints_among(released)
        cuts = [*structure.releases, *(force for force in released if isinstance(force, Release))]
        for cut in cuts[len(structure.releases) :]:
            if clamp := self._clamp_released_by(cut):
                gone.add(clamp)
                cuts.remove(cut)
        at_section: dict[Section, set[str]] = defaultdict(set)
        for cut in cuts:
            member, joint = cut.section.member, cut.section.joint
            at_section[member.end_section(joint) if joint and cut.component == "M" else cut.section].add(cut.component)
        pinned = {joint for joint in structure.joints if self._is_pin(joint, at_section)}
        pulleys = [SupportMark(self.at(pulley.joint.position), "pulley") for pulley in structure.pulleys]
        severed = {section.member for section in at_section if not section.member.bends}
        return Drawing(
            joints=tuple(JointMark(j.name, self.at(j.position), j in pinned) for j in structure.joints),
            members=tuple(
                MemberMark(*self._ends(m), m.kind, m in severed, rigid=is_rigid(m)) for m in structure.members
            ),
            supports=(*self._supports(gone, labelled), *self._hinge_springs(labelled), *pulleys) if supports else (),
            depth=self.names.depth,
            releases=tuple(
                self._release(section, shown)
                for section, components in at_section.items()
                if section.member.bends
                and (shown := components - {"M"} if section.joint in pinned and len(components) < 3 else components)
            ),
        )

    def _ends(self, member: Member) -> tuple[complex, complex]:
        return self.at(member.start.position), self.at(member.end.position)

    def _clamp_released_by(self, cut: Redundant) -> Restraint | None:
        """A hinge where a lone beam meets a fixed support just turns that support into a pin."""
        if not isinstance(cut, Release) or cut.component != "M" or not (joint := cut.section.joint):
            return None
        clamps = [r for r in self.structure.restraints_at[joint] if r.axis == "m" and r.stiffness is None]
        return clamps[0] if clamps and len(self.structure.beams_at(joint)) == 1 else None

    def _is_pin(self, joint: Joint, cuts: dict[Section, set[str]]) -> bool:
        beams = self.structure.beams_at(joint)
        hinged = sum("M" in (found := cuts.get(beam.end_section(joint), ())) and len(found) < 3 for beam in beams)
        if self.structure.is_clamped(joint):
            return hinged == len(beams)
        if any(isinstance(load, Couple) and load.place is joint for load in self.problem.loads):
            return False
        return hinged >= len(beams) - 1 and (hinged > 0 or len(beams) < len(self.structure.members_at[joint]))

    def _release(self, section: Section, components: set[str]) -> ReleaseMark:
        shown = "".join(component for component in COMPONENTS if component in components)
        return ReleaseMark(self.at(section.position), self.at(section.member.along), self._inward(section), shown)

    def _inward(self, place: Joint | Point) -> complex:
        """The way into a member from its end."""
        if isinstance(place, Joint) or place.joint is None:
            return 0j
        return self.at(place.member.along) * (1 if place.joint is place.member.start else -1)

    def _supports(self, gone: set[Restraint], labelled: bool) -> Iterator[SupportMark]:
        for joint, restraints in self.structure.restraints_at.items():
            at, kept = self.at(joint.position), [r for r in restraints if r not in gone and not r.nominal]
            rigid = [restraint for restraint in kept if restraint.stiffness is None]
            if self.structure.in_space:
                yield from self._in_space(at, rigid)
                continue
            match kind := support_type(rigid):
                case "roller" | "pin" | "clamp" | "guided" | "fixed":
                    yield SupportMark(at, kind, self.at(rigid[0].direction) or 1j)
            for spring in (restraint for restraint in kept if restraint.written):
                assert spring.written is not None
                label = measured(spring.written, Name("k") if spring.written.value.is_constant else None)
                yield SupportMark(
                    at,
                    "coil" if spring.axis == "m" else "spring",
                    self.at(spring.direction),
                    label if labelled else None,
                )

    def _hinge_springs(self, labelled: bool) -> Iterator[SupportMark]:
        for spring in self.structure.hinge_springs:
            label = measured(spring.written, Name("k") if spring.written.value.is_constant else None)
            yield SupportMark(self.at(spring.joint.position), "hinge-coil", label=label if labelled else None)

    def _in_space(self, at: complex, held: Sequence[Restraint]) -> Iterator[SupportMark]:
        """Short of a pin, each way that is held has a link."""
        ways = [_unit(way) for restraint in held if (way := self.at(restraint.direction))]
        if len(ways) == 3:
            yield SupportMark(at, "fixed" if len(held) > 3 else "pin")
        else:
            yield from (SupportMark(at, "link", way) for way in ways)

    def with_points(self, drawing: Drawing, points: Iterable[Point]) -> Drawing:
        named = {self.names.point(point): point for point in list(points) if point.joint is None}
        drawn = {mark.name for mark in drawing.joints} | self.names.unmarked
        named = {name: point for name, point in named.items() if name not in drawn}
        marks = (JointMark(name, self.at(point.position), on_member=True) for name, point in named.items())
        return replace(drawing, joints=(*drawing.joints, *marks))

    def loaded(self, drawing: Drawing, loads: Sequence[Load], role: Role = "load") -> Drawing:
        arrows = tuple(self._arrow(load, role) for load in loads if not isinstance(load, Distributed))
        distributed = [load for load in loads if isinstance(load, Distributed)]
        spreads = self._spreads([load for load in distributed if not load.curve])
        spreads += self._curved_spreads([load for load in distributed if load.curve])
        return replace(drawing, arrows=drawing.arrows + arrows, spreads=drawing.spreads + spreads)

    def _arrow(self, load: Force | Couple, role: Role) -> Arrow:
        size, sign = size_and_sign(load.size)
        unit = self.names.unit(units.FORCE if isinstance(load, Force) else units.MOMENT) if role == "load" else ""
        at, label = self.at(load.place.position), as_stated(size, unit)
        inward = self._inward(load.place)
        if isinstance(load, Couple):
            return Arrow(at, label, role, turn=sign, inward=inward)
        return Arrow(at, label, role, _unit(self.at(load.direction)) * sign, inward=inward)

    def _spreads(self, loads: Sequence[Distributed]) -> tuple[Spread, ...]:
        """A load that runs on unchanged over several members is drawn as one."""
        runs: list[tuple[Vector, Vector, Number, Number, Distributed]] = []
        for load in loads:
            run = (load.member.point(load.start), load.member.point(load.end), load.first, load.last, load)
            for index, (start, end, first, last, other) in enumerate(runs):
                alike = (other.direction, other.share, other.slope) == (load.direction, load.share, load.slope)
                if alike and other.member.along == load.member.along and (end, last) == (run[0], run[2]):
                    runs[index] = (start, run[1], first, run[3], other)
                    break
            else:
                runs.append(run)
        unit, drawn = self.names.unit(units.FORCE_PER_LENGTH), self.names.signs.drawn
        return tuple(
            Spread(
                self.at(start),
                self.at(end),
                self.at(load.direction),
                (drawn(first), drawn(last)),
                tuple(as_stated(size_and_sign(w)[0], unit) if w else None for w in dict.fromkeys((first, last))),
                projected=load.share != 1,
            )
            for start, end, first, last, load in runs
        )

    def _curved_spreads(self, loads: Sequence[Distributed]) -> tuple[Spread, ...]:
        """One formula that runs over several members is drawn as one."""
        spreads, drawn = [], self.names.signs.drawn
        for (formula, direction, share), parts in groupby(loads, lambda w: (w.formula, w.direction, w.share)):
            assert formula is not None
            origin = self.at(formula.origin.position)
            ends = [self.at(load.member.point(at)) for load in parts for at in (load.start, load.end)]
            start, end = (choose(ends, key=lambda point: abs(point - origin)) for choose in (min, max))
            intensity = function_of_x(formula.intensity, self.names.signs).drawn_function(drawn)
            places = (start + (end - start) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
            curve = tuple(intensity(abs(place - origin)) for place in places)
            label = Line(None, formula.intensity, stated=True)
            spreads.append(Spread(start, end, self.at(direction), (curve[0], curve[-1]), (label,), share != 1, curve))
        return tuple(spreads)

    def with_angles(self, drawing: Drawing) -> Drawing:
        """Marks the slope of each inclined force, unless the statement says that it is normal to its member."""
        forces = [load for load in self.problem.loads if not isinstance(load, Distributed)]
        arrows = list(drawing.arrows)
        for index, load in enumerate(forces):
            member = getattr(load.place, "member", None)
            if isinstance(load, Force) and all(load.direction) and (member is None or load.direction.dot(member.chord)):
                arrows[index] = replace(
                    arrows[index],
                    angle=symbolic_slope(load.direction, self.names.signs) or angle_mark(self.at(load.direction)),
                )
        return replace(drawing, arrows=tuple(arrows))

    def with_settlements(self, drawing: Drawing, released: Sequence[Redundant] = ()) -> Drawing:
        gone = restraints_among(released)
        arrows = []
        for action in (action for action in self.problem.imposed if isinstance(action, Settlement)):
            if any(action.along(r) for r in self.structure.restraints_at[action.joint] if r not in gone):
                at, sign = self.at(action.joint.position), size_and_sign(action.size)[1]
                direction = self.at(action.direction) * sign if action.direction else 0j
                label = measured(action.written, unsigned=True)
                arrows.append(Arrow(at, label, "movement", direction, 0 if direction else sign))
        return replace(drawing, arrows=(*drawing.arrows, *arrows))

    def with_strains(self, drawing: Drawing) -> Drawing:
        """Temperature and misfit, as notes on their members."""
        notes: dict[Member, list[Line]] = defaultdict(list)
        for action in self.problem.imposed:
            if isinstance(action, Misfit):
                notes[action.member].append(_note(action.written, Name("e")))
            elif isinstance(action, Temperature) and len(action.written) == 1:
                notes[action.member].append(_note(action.written[0], Name("Delta T")))
            elif isinstance(action, Temperature):
                faces = zip(action.written, ("top", "bottom"), strict=True)
                notes[action.member] += [measured(value, Name("T", note=face)) for value, face in faces]
        return self.with_notes(drawing, notes)

    def with_strain_letters(self, drawing: Drawing) -> Drawing:
        """The same by their symbols alone, for a small figure."""
        strains = (action for action in self.problem.imposed if isinstance(action, Misfit | Temperature))
        notes: dict[Member, list[Name]] = defaultdict(list)
        for action in strains:
            notes[action.member].append(Name("e" if isinstance(action, Misfit) else "Delta T"))
        return self.with_notes(drawing, notes)

    def with_notes(self, drawing: Drawing, notes: Mapping[Member, Sequence[Line | Name]]) -> Drawing:
        pairs = zip(drawing.members, self.structure.members, strict=True)
        return replace(
            drawing, members=tuple(replace(mark, notes=(*mark.notes, *notes.get(m, ()))) for mark, m in pairs)
        )

    def with_redundant(self, drawing: Drawing, force: Redundant, label: Line | Name = UNIT_LABEL) -> Drawing:
        if isinstance(force, ReleasedReaction):
            restraint, sign = force.restraint, self.names.signs.drawn_sign(force.scale)
            size = label if label is not UNIT_LABEL else Line(None, sign / force.scale)
            arrow = Arrow(self.at(restraint.joint.position), size, "unit", self.at(restraint.direction) * sign)
            return replace(drawing, arrows=(*drawing.arrows, arrow if arrow.direction else replace(arrow, turn=1)))
        member = force.section.member
        at, along = self.at(force.section.position), self.at(member.along)
        if self._clamp_released_by(force):
            turn = -1 if force.section.joint is member.start else 1
            return replace(drawing, arrows=(*drawing.arrows, Arrow(at, label, "unit", turn=turn)))
        start, end = self._ends(member)
        joint = force.section.joint
        is_between_two = joint is not None and len(self.structure.members_at[joint]) == 2
        is_on_the_pin = is_between_two and any(mark.pinned and mark.at == at for mark in drawing.joints)
        inward = 0j if is_on_the_pin and force.component == "M" else self._inward(force.section)
        pair = (
            Pair(at, along, force.component, label, inward=inward)
            if member.bends
            else Pair((start + end) / 2, along, "N", label, abs(end - start) / 2)
        )
        return replace(drawing, pairs=(*drawing.pairs, pair))

    def with_reactions(
        self, drawing: Drawing, state: State, *, with_units: bool = True, but: Collection[Restraint] = ()
    ) -> Drawing:
        arrows = []
        for restraint in self.structure.restraints:
            if (value := state.value(restraint)) and restraint not in but:
                at, way = self.at(restraint.joint.position), self.at(restraint.direction)
                unit = self.names.unit(dimension(restraint)) if with_units else ""
                arrows.append(acting_arrow(self.names, at, way, value, "reaction", unit))
        return replace(drawing, arrows=(*drawing.arrows, *arrows))


def acting_arrow(names: Names, at: complex, way: complex, value: Number, role: Role, unit: str = "") -> Arrow:
    """Turned round for a value that is plainly negative. With no `way` it is a couple, positive anticlockwise."""
    sign = names.plain_sign(value) or 1
    return Arrow(at, Line(None, value * sign, unit=unit), role, way * sign if way else 0j, 0 if way else sign)
