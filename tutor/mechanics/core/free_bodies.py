"""A primary structure taken apart at its releases, as a person would draw its free bodies."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, cmp_to_key
from itertools import pairwise

from msgspec import Struct

from tutor.algebra import HALF, Number
from tutor.mechanics.core.equilibrium import ReleasedReaction, bar_force
from tutor.mechanics.core.loading import Loading, distance_of, force_and_moment
from tutor.mechanics.core.primary import Primary
from tutor.problem.model.loads import Couple, Distributed, Force
from tutor.problem.model.structure import (
    COMPONENTS,
    Component,
    Joint,
    Member,
    Point,
    Release,
    Restraint,
    Section,
    Vector,
)

Unknown = Restraint | Release


class Action(Struct, frozen=True, eq=False):
    """A force, or a couple if it has no direction. Its size is the product of `factors`, or else `unknown`."""

    position: Vector
    direction: Vector | None
    factors: tuple[Number, ...] = ()
    unknown: Unknown | None = None
    sign: int = 1
    place: Joint | Point | None = None
    over: tuple[Vector, Vector] | None = None  # the ends of a distributed load that it stands for


class Segment(Struct, frozen=True, eq=False):
    """A beam between two cuts, or between a cut and a joint."""

    first: Section
    last: Section

    @property
    def member(self) -> Member:
        return self.first.member


Element = Joint | Segment


def point_action(load: Force | Couple) -> Action:
    return Action(load.place.position, load.direction if isinstance(load, Force) else None, (load.size,))


def resultants(load: Distributed, start: Number, end: Number) -> Iterator[Action]:
    """The part of a load between two distances, as a rectangle and a triangle, or as one force if it is curved."""
    if load.curve:
        yield from _curved_resultant(load, start, end)
        return
    first, last, span = load.intensity(start), load.intensity(end), end - start
    loaded, at = span * load.share, load.member.point
    falls = not last or ((first - last).is_constant and last.is_constant and abs(float(first)) > abs(float(last)))
    level, excess = (last, first - last) if falls else (first, last - first)
    if level:
        yield Action(at(start + span / 2), load.direction, (level, loaded), over=(at(start), at(end)))
    if excess:
        yield Action(
            at(start + span * (1 if falls else 2) / 3),
            load.direction,
            (HALF, excess, loaded),
            over=(at(start), at(end)),
        )


def joined(actions: Iterable[Action]) -> list[Action]:
    """A uniform load that runs on in a straight line over several members has one resultant."""
    done: list[Action] = []
    for action in actions:
        for index, other in enumerate(done):
            if whole := _as_one(other, action):
                action = whole
                del done[index]
                break
        done.append(action)
    return done


def _as_one(first: Action, second: Action) -> Action | None:
    if not first.over or not second.over or not len(first.factors) == len(second.factors) == 2:
        return None
    if (first.factors[0], first.direction) != (second.factors[0], second.direction):
        return None
    ends = [end for end in (*first.over, *second.over) if (end in first.over) != (end in second.over)]
    if len(ends) != 2:
        return None
    (a, b), loaded = ends, first.factors[1] + second.factors[1]
    if b.minus(a).cross(first.over[1].minus(first.over[0])):  # round a ridge, only a load on plan runs on
        ridge = next(end for end in first.over if end in second.over)
        on_plan = first.direction and not first.direction.x and loaded in (b.x - a.x, a.x - b.x)
        halves = first.factors[1] == second.factors[1] and ridge.x * 2 == a.x + b.x
        return Action(ridge, first.direction, (first.factors[0], loaded), over=(a, b)) if on_plan and halves else None
    middle = first.position.scaled(first.factors[1]).plus(second.position.scaled(second.factors[1]))
    if middle != a.plus(b).scaled(HALF * loaded):  # they overlap, or are measured in different ways
        return None
    return Action(a.plus(b).scaled(HALF), first.direction, (first.factors[0], loaded), over=(a, b))


def resultant_and_moment(load: Distributed, start: Number, end: Number) -> tuple[Number, Number]:
    """∫ w dx and ∫ w·x dx between two distances, with x from the member's first joint."""
    force, moment = force_and_moment(load)
    size = force(end) - force(start)
    about_the_end = moment(end) - moment(start) - force(start) * (end - start)
    return size, size * end - about_the_end


def _curved_resultant(load: Distributed, start: Number, end: Number) -> Iterator[Action]:
    """A load with no resultant force, such as a whole wave, is a couple."""
    size, moment = resultant_and_moment(load, start, end)
    if size:
        yield Action(
            load.member.point(moment / size),
            load.direction,
            (size,),
            over=(load.member.point(start), load.member.point(end)),
        )
    elif couple := moment * load.member.along.cross(load.direction):
        yield Action(load.member.point(start), None, (couple,))


def face(section: Section, sign: int) -> list[Action]:
    """What the rest of the structure puts on a cut: sign 1 on the part before it, −1 on the part after."""
    along, place = section.member.along, section.joint or Point(section.member, section.at)
    directions: tuple[tuple[Component, Vector | None], ...] = (("N", along), ("V", along.left.scaled(-1)), ("M", None))
    return [Action(section.position, d, (), Release(section, c), sign, place) for c, d in directions]


class FreeBodies:
    def __init__(self, primary: Primary, couples_at: Iterable[Joint] = (), *, by_members: bool = False) -> None:
        """Taken `by_members`, a corner is a free body of its own, so that each member has only its own end forces."""
        self.primary, self.structure, self.signs = primary, primary.structure, primary.signs
        self.by_members = by_members
        self.known: set[Unknown] = set(self.structure.releases)
        self.known |= {f.restraint if isinstance(f, ReleasedReaction) else f for f in primary.released}
        self._free_the_pins(set(couples_at))
        self.cuts = {force.section for force in self.known if isinstance(force, Release) and force.section.member.bends}
        self.tied = self._tied_fixing_moments()
        self.known |= self.tied.keys()
        self.cuts -= self._spare_cuts() | {release.section for release in self.tied.values()}
        self.segments = {beam: self._segments(beam) for beam in self.structure.beams}
        # Each link joins two elements rigidly (None), across a cut, or by a bar.
        self.links: dict[Element, list[tuple[Element, Section | Member | None]]] = defaultdict(list)
        for before, after, section in self._joins():
            self._link(before, after, section if section in self.cuts else None)
        for bar in self.structure.bars:
            self._link(bar.start, bar.end, bar)
        self.elements: list[Element] = [*self.structure.joints, *(s for each in self.segments.values() for s in each)]

    def _free_the_pins(self, couples_at: set[Joint]) -> None:
        """Where one of two beams is released at a joint, the other has the same moment and is cut there too."""
        for joint in self.structure.joints:
            ends = {Release(beam.end_section(joint), "M") for beam in self.structure.beams_at(joint)}
            if (
                len(ends) == 2
                and ends & self.known
                and not self.structure.is_clamped(joint)
                and joint not in couples_at
            ):
                self.known |= ends

    def _tied_fixing_moments(self) -> dict[Restraint, Release]:
        """Where a lone beam's end moment is a redundant, the fixing moment is known from it and no cut is needed."""
        tied = {}
        for restraint in self.structure.restraints:
            beams = self.structure.beams_at(restraint.joint)
            if restraint.axis == "m" and restraint not in self.known and len(beams) == 1:
                end = beams[0].end_section(restraint.joint)
                if self._is_plain_hinge(end) and Release(end, "M") in self.primary.redundants:
                    tied[restraint] = Release(end, "M")
        return tied

    def _is_plain_hinge(self, section: Section) -> bool:
        return [Release(section, component) in self.known for component in COMPONENTS] == [False, False, True]

    def _spare_cuts(self) -> set[Section]:
        """A bare hinge between two beams needs one cut, not two: its pin stays with one of them."""
        spare: set[Section] = set()
        for joint, members in self.structure.members_at.items():
            ends = [member.end_section(joint) for member in members]
            if self.by_members and members[0].chord.cross(members[-1].chord):
                continue
            if len(ends) == 2 and not self.structure.restraints_at[joint] and self.cuts.issuperset(ends):
                hinged = [end for end in ends if self._is_plain_hinge(end)]
                spare.update(hinged[-1:] if all(Release(end, "M") in self.known for end in ends) else ())
        return spare

    def _segments(self, beam: Member) -> list[Segment]:
        def order(a: Section, b: Section) -> int:
            return self.signs.compare(a.at, b.at) or a.after - b.after

        sections = {beam.end_section(beam.start), beam.end_section(beam.end)}
        sections |= {section for section in self.cuts if section.member is beam}
        return [Segment(first, last) for first, last in pairwise(sorted(sections, key=cmp_to_key(order)))]

    def _joins(self) -> Iterator[tuple[Element, Element, Section]]:
        """Each pair of neighbours along a beam, and the section between them."""
        for beam, segments in self.segments.items():
            chain: list[Element] = [beam.start, *segments, beam.end]
            sections = [segments[0].first, *(segment.last for segment in segments)]
            yield from ((*pair, section) for pair, section in zip(pairwise(chain), sections, strict=True))

    def _link(self, a: Element, b: Element, through: Section | Member | None) -> None:
        self.links[a].append((b, through))
        self.links[b].append((a, through))

    def reach(self, start: Element, *, barred: Iterable[Element] = (), rigid: bool = True) -> list[Element]:
        """Everything joined to `start`: rigidly, or in any way that passes a force."""
        found, seen = [start], {start, *barred}
        for element in found:
            for other, through in self.links[element]:
                if other not in seen and (through is None or (not rigid and not self._severed(through))):
                    seen.add(other)
                    found.append(other)
        return found

    def _severed(self, through: Section | Member) -> bool:
        if isinstance(through, Member):
            return bar_force(through) in self.known
        return all(action.unknown in self.known for action in face(through, 1))

    @cached_property
    def rigid_bodies(self) -> list[list[Element]]:
        bodies, seen = [], set[Element]()
        for element in self.elements:
            if element not in seen:
                bodies.append(self.reach(element))
                seen.update(bodies[-1])
        return bodies

    @cached_property
    def _restraining(self) -> dict[Element, list[Action]]:
        """The reactions, bar forces and forces at cuts on each element."""
        actions: dict[Element, list[Action]] = defaultdict(list)
        for restraint in self.structure.restraints:
            joint, direction = restraint.joint, None if restraint.axis == "m" else restraint.direction
            actions[joint].append(Action(joint.position, direction, (), restraint, 1, joint))
        for bar in self.structure.bars:
            for joint, sign in ((bar.start, 1), (bar.end, -1)):
                actions[joint].append(Action(joint.position, bar.along, (), bar_force(bar), sign, joint))
        for before, after, section in self._joins():
            if section in self.cuts:
                actions[before] += face(section, 1)
                actions[after] += face(section, -1)
        return actions

    def restraining(self, elements: Iterable[Element]) -> list[Action]:
        """The unknown and released forces on a free body. Pairs that are internal to it cancel."""
        actions = [action for element in elements for action in self._restraining[element]]
        count = Counter(action.unknown for action in actions)
        return [action for action in actions if count[action.unknown] == 1]

    def applied(self, elements: Iterable[Element], loading: Loading) -> list[Action]:
        actions: list[Action] = []
        for element in elements:
            if isinstance(element, Joint):
                actions += map(point_action, loading.at_joint.get(element, ()))
            elif element.member in loading.on_member:
                actions += self.between(element.first, element.last, loading)
        return joined(actions)

    def between(
        self, first: Section, last: Section, loading: Loading, skip: Iterable[Distributed] = ()
    ) -> Iterator[Action]:
        compare = self.signs.compare
        for load in loading.on_member.get(first.member, ()):
            if not isinstance(load, Distributed):
                if loading.precedes(distance_of(load), last) and not loading.precedes(distance_of(load), first):
                    yield point_action(load)
            elif not any(load is other for other in skip):
                start = load.start if compare(load.start, first.at) > 0 else first.at
                end = load.end if compare(load.end, last.at) < 0 else last.at
                if compare(start, end) < 0:
                    yield from resultants(load, start, end)

    def behind(self, segment: Segment, forward: bool) -> tuple[list[Element], list[Action]]:
        """The elements rigidly joined to one end of a segment, and the restraining forces on them and on that end."""
        section = segment.first if forward else segment.last
        if section in self.cuts:
            return [], face(section, -1 if forward else 1)
        elements = self.reach(segment.member.start if forward else segment.member.end, barred=(segment,))
        return elements, self.restraining(elements)
