"""Divides the beams into portions, each with its origin where its expressions are shortest."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number, Polynomial, Signs
from tutor.mechanics.core.free_bodies import Action, Element, FreeBodies, Segment, Unknown
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.loads import Distributed
from tutor.problem.model.structure import Component, Joint, Point, Release, Section


class Behind(Struct, frozen=True):
    """Everything on the origin's side of a section in a portion: whole actions, and loads that run up to it."""

    actions: list[Action]
    running: list[tuple[Distributed, Number]]  # each with the distance along the member at which it begins
    elements: Sequence[Element] = ()  # those that lie wholly behind the section's own member
    end: Section | None = None  # where that member's part of the free body starts


class Portions:
    def __init__(self, bodies: FreeBodies, loaded: State, units: Sequence[State]) -> None:
        self.bodies, self.signs = bodies, bodies.signs
        self._segment: dict[Portion, Segment] = {}
        self._behind: dict[tuple[Portion, Loading | None], Behind] = {}
        self.all: list[Portion] = []
        self.whole: list[Portion] = []  # from joint or cut to joint or cut, for forces that no load interrupts
        for beam, segments in bodies.segments.items():
            for segment in segments:
                limits = segment.first.at, segment.last.at
                inside = [at for at in loaded.loading.stations(beam) if self._within(at, *limits)]
                pieces = [
                    min(
                        self._both_ways(segment, start, end, loaded.loading),
                        key=lambda p: self._effort(p, loaded, units),
                    )
                    for start, end in pairwise(self.signs.in_order([*limits, *inside]))
                ]
                pieces = [p for p in pieces if p.forward] + [p for p in reversed(pieces) if not p.forward]
                self.all += pieces
                self.whole += [replace(pieces[0], start=limits[0], end=limits[1])] if len(pieces) > 1 else pieces

    def _within(self, at: Number, start: Number, end: Number) -> bool:
        return self.signs.compare(start, at) < 0 < self.signs.compare(end, at)

    def _both_ways(self, segment: Segment, start: Number, end: Number, loading: Loading) -> Iterator[Portion]:
        """Where a load or the rigidity is a formula in x, the portion's x runs as the file's does."""
        member = segment.member
        formulas = (load.formula for load in loading.on_member.get(member, ()) if isinstance(load, Distributed))
        zero = next((formula.origin for formula in formulas if formula), member.properties.origin)
        ways = [(segment.first.at, True), (segment.last.at, False)]
        if zero:
            from_the_end = self.signs.drawn(member.along.dot(zero.position.minus(member.point(member.length / 2)))) > 0
            ways = [ways[from_the_end]]
        for origin, forward in ways:
            portion = Portion(segment.member, start, end, origin, forward)
            self._segment[portion] = segment
            yield portion

    def _effort(self, portion: Portion, loaded: State, units: Sequence[State]) -> float:
        behind = self.behind(portion, loaded.loading)
        acting = [action for action in behind.actions if share(portion, action, "M")]
        unsolved = sum(
            _effort_to_find(a.unknown, portion) for a in acting if a.unknown and a.unknown not in self.bodies.known
        )
        forces = sum(a.unknown is None for a in acting) + len(behind.running)
        written = sum(state.along(portion, "M").size for state in (loaded, *units) if state.stresses(portion.member))
        return written + unsolved + 0.6 * forces + (0.1 if portion.limits[0] else 0)

    def behind(self, portion: Portion, loading: Loading) -> Behind:
        """All the states that have no loads share one answer."""
        key = portion, loading if loading.loads else None
        if key not in self._behind:
            self._behind[key] = self._gathered(portion, loading)
        return self._behind[key]

    def _gathered(self, portion: Portion, loading: Loading) -> Behind:
        segment, member, compare = self._segment[portion], portion.member, self.signs.compare
        elements, restraining = self.bodies.behind(segment, portion.forward)
        running = []
        for load in loading.on_member.get(member, ()):
            if isinstance(load, Distributed) and compare(load.start, portion.start) <= 0 <= compare(
                load.end, portion.end
            ):
                begins = load.start if portion.forward else load.end
                running.append(
                    (load, begins if self._within(begins, segment.first.at, segment.last.at) else portion.origin)
                )
        reach = (
            (segment.first, Section(member, portion.start, True))
            if portion.forward
            else (Section(member, portion.end, False), segment.last)
        )
        passed = self.bodies.between(*reach, loading, [load for load, _ in running])
        return Behind(
            [*restraining, *self.bodies.applied(elements, loading), *passed],
            running,
            elements,
            segment.first if portion.forward else segment.last,
        )

    def unknowns_behind(self, portions: Iterable[Portion], components: Iterable[Component]) -> set[Unknown]:
        """The reactions and forces at cuts that must be known to write these forces down."""
        return {
            action.unknown
            for component in components
            for portion in portions
            for action in self.bodies.behind(self._segment[portion], portion.forward)[1]
            if action.unknown and share(portion, action, component)
        }

    def split_at(self, *places: Joint | Point) -> list[Portion]:
        """The same portions and origins, with breaks at more points."""
        portions = self.all
        for point in (place for place in places if isinstance(place, Point)):
            portions = [part for portion in portions for part in self._split(portion, point)]
        return portions

    def _split(self, portion: Portion, point: Point) -> list[Portion]:
        if portion.member is not point.member or not self._within(point.at, portion.start, portion.end):
            return [portion]
        halves = [replace(portion, end=point.at), replace(portion, start=point.at)]
        self._segment.update(dict.fromkeys(halves, self._segment[portion]))
        return halves if portion.forward else halves[::-1]


def _effort_to_find(unknown: Unknown, portion: Portion) -> float:
    """Reactions come most naturally, and then the shear at the end of a level span or a column."""
    if not isinstance(unknown, Release) or not unknown.section.member.bends:
        return 1.5
    return 1.6 if unknown.section.member is portion.member and not all(portion.member.chord) else 6


def lever(portion: Portion, action: Action) -> tuple[Polynomial, Polynomial]:
    """From the action to the section at x: the horizontal and the vertical distance."""
    offset = portion.member.point(portion.origin).minus(action.position)
    step = portion.member.along.scaled(1 if portion.forward else -1)
    return Polynomial.of(offset.x, step.x), Polynomial.of(offset.y, step.y)


def share(portion: Portion, action: Action, component: Component) -> Polynomial:
    """The force at the section for each unit of an action behind it."""
    sign = action.sign * (1 if portion.forward else -1)
    along = portion.member.along
    if action.direction is None:
        return Polynomial.of(-sign if component == "M" else 0)
    if component == "M":
        arm = portion.member.point(portion.origin).minus(action.position).cross(action.direction)
        return Polynomial.of(arm * sign, along.cross(action.direction) * action.sign)
    return Polynomial.of((along.cross(action.direction) if component == "V" else -along.dot(action.direction)) * sign)


def portion_at(portions: Iterable[Portion], section: Section, signs: Signs) -> Portion:
    """The one on the section's own side, where two meet there."""
    touching = [
        p
        for p in portions
        if p.member is section.member and signs.compare(p.start, section.at) <= 0 <= signs.compare(p.end, section.at)
    ]
    return next((p for p in touching if section.at != (p.end if section.after else p.start)), touching[0])
