"""The sections at which the moment can peak, and so at which a plastic hinge can form."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from tutor.algebra import RIGID, ZERO, Number
from tutor.algebra.rough import turning_points, value_at
from tutor.mechanics.core.loading import distance_of
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.loads import Couple, Force
from tutor.problem.model.structure import Joint, Member, Release, Section

Span = tuple[Member, ...]  # beams that run on in one line, with no support, branch or release between them


class Site(Struct, frozen=True, eq=False):
    """Under a distributed load a hinge may be anywhere in some `stretches`, and `section` is then only a trial."""

    section: Section
    span: Span | None = None  # the one that it is within, unless it is at a joint between spans
    stretches: tuple[Portion, ...] = ()

    @property
    def Mp(self) -> Number:
        return plastic_moment(self.section.member)


def plastic_moment(beam: Member) -> Number:
    """RIGID for a beam that never yields."""
    return RIGID if beam.properties.Mp is None else beam.properties.Mp


def portions_of(beam: Member, state: State) -> list[Portion]:
    """From each load to the next, with x from the beam's first joint."""
    stations = state.loading.signs.in_order([ZERO, beam.length, *state.loading.stations(beam)])
    return [Portion(beam, start, end, ZERO, True) for start, end in pairwise(stations)]


class Sites:
    """`loaded` is any state that balances the loads. `at_ends` has the site, if any, at each end of a span."""

    def __init__(self, primary: Primary, loaded: State) -> None:
        self.primary, self.loaded, self.structure = primary, loaded, primary.structure
        self.loading, self.signs = loaded.loading, loaded.loading.signs
        self.at_ends: dict[tuple[Member, Joint], Site] = {}
        for joint in self.structure.joints:
            if not self._is_within_a_span(joint):
                self._add_at(joint)
        self.spans = list(self._spans())
        found: list[Site] = []
        for span in self.spans:
            first, last = self.ends_of(span)
            found += [site for site in (first, *self._within(span), last) if site]
        self.all = list(dict.fromkeys(found))

    def ends_of(self, span: Span) -> tuple[Site | None, Site | None]:
        return self.at_ends.get((span[0], span[0].start)), self.at_ends.get((span[-1], span[-1].end))

    def _has_a_couple(self, joint: Joint) -> bool:
        return any(isinstance(load, Couple) for load in self.loading.at_joint.get(joint, ()))

    def _is_within_a_span(self, joint: Joint) -> bool:
        meeting = self.structure.members_at[joint]
        if len(meeting) != 2 or self.structure.restraints_at[joint] or not all(each.bends for each in meeting):
            return False
        runs_on = (meeting[0].start is joint) != (meeting[1].start is joint)
        is_released = any(release.section.joint is joint for release in self.structure.releases)
        return runs_on and not meeting[0].chord.cross(meeting[1].chord) and not is_released

    def _spans(self) -> Iterator[Span]:
        for beam in (beam for beam in self.structure.beams if not self._is_within_a_span(beam.start)):
            span = [beam]
            while self._is_within_a_span(joint := span[-1].end):
                span += [other for other in self.structure.beams_at(joint) if other.start is joint]
            yield tuple(span)

    def _weaker(self, sections: Sequence[Section]) -> Section:
        finite = [each for each in sections if plastic_moment(each.member) is not RIGID]
        return min(finite or sections, key=lambda each: self.signs.drawn(plastic_moment(each.member)) if finite else 0)

    def _is_determinate(self, section: Section) -> bool:
        return not any(unit.value(Release(section, "M")) for unit in self.primary.unit_cases)

    def _can_yield(self, section: Section) -> bool:
        is_bent = self.loaded.value(Release(section, "M")) or not self._is_determinate(section)
        return bool(is_bent) and plastic_moment(section.member) is not RIGID

    def _add_at(self, joint: Joint) -> None:
        """Two ends that meet have one moment, so only the weaker of them can yield."""
        beams = [beam for beam in self.structure.beams_at(joint) if not self.structure.is_released(beam, joint, "M")]
        ends = [beam.end_section(joint) for beam in beams]
        if len(ends) == 2 and not self.structure.is_clamped(joint) and not self._has_a_couple(joint):
            if self._can_yield(weaker := self._weaker(ends)):
                self.at_ends |= dict.fromkeys(((beam, joint) for beam in beams), Site(weaker))
        else:
            self.at_ends |= {(end.member, joint): Site(end) for end in ends if self._can_yield(end)}

    def _within(self, span: Span) -> list[Site]:
        portions = [portion for beam in span for portion in portions_of(beam, self.loaded)]
        curved = [portion for portion in portions if self.loaded.along(portion, "M").degree > 1]
        if curved and self._has_one_peak(span, portions):
            sites = [self._movable(span, curved, portions)]
        else:
            sites = [Site(section, span) for section in self._kinks(span)]
            sites += [self._movable(span, [portion], [portion]) for portion in curved]
        sites = [site for site in sites if site.Mp is not RIGID and (site.stretches or self._can_yield(site.section))]
        if all(self._is_determinate(Section(each.member, at, True)) for each in portions for at in each.limits):
            sites = self._worst_of(span, sites)
        drawn = self.signs.drawn
        return sorted(
            sites, key=lambda site: (span.index(site.section.member), drawn(site.section.at), site.section.after)
        )

    def _movable(self, span: Span, curved: Sequence[Portion], stretches: Sequence[Portion]) -> Site:
        longest = max(curved, key=lambda portion: self.signs.drawn(portion.end - portion.start))
        return Site(Section(longest.member, (longest.start + longest.end) / 2, True), span, tuple(stretches))

    def _kinks(self, span: Span) -> Iterator[Section]:
        """Under each point load, on both sides of each couple, and where the section changes."""
        found: list[Section] = []
        for before, after in pairwise(span):
            joint, ends = after.start, [before.end_section(before.end), after.end_section(after.start)]
            if self._has_a_couple(joint):
                found += ends
            elif self._pushes_across(after, self.loading.at_joint.get(joint, ())) or plastic_moment(
                before
            ) != plastic_moment(after):
                found.append(self._weaker(ends))
        for beam in span:
            outer = (beam.end_section(beam.start), beam.end_section(beam.end))
            for load in self.loading.on_member.get(beam, ()):
                if isinstance(load, Couple):
                    sides = (Section(beam, distance_of(load), after) for after in (False, True))
                    found += [side for side in sides if side not in outer]
                elif isinstance(load, Force) and self._pushes_across(beam, [load]):
                    section = Section(beam, distance_of(load), True)
                    if not section.joint or self._is_within_a_span(section.joint):
                        found.append(section)
        yield from dict.fromkeys(found)

    @staticmethod
    def _pushes_across(beam: Member, loads: Sequence[Force | Couple]) -> bool:
        return any(isinstance(load, Force) and load.direction.cross(beam.chord) for load in loads)

    def _has_one_peak(self, span: Span, portions: Sequence[Portion]) -> bool:
        """True if the span has one Mp, and all its loads push the same way: the shear then only falls or only rises."""
        shears: list[float] = []
        for before, portion in zip((None, *portions), portions, strict=False):
            moment = self.loaded.along(portion, "M")
            if before and self.loaded.along(before, "M")(before.end) != moment(portion.start):
                return False
            shears += [self.signs.drawn(moment.derivative()(at)) for at in portion.limits]
        slack = 1e-9 * max(map(abs, shears))
        ways = {after > before for before, after in pairwise(shears) if abs(after - before) > slack}
        on_the_ends = [
            load for beam in span for load in self.loading.on_member.get(beam, ()) if isinstance(load, Couple)
        ]
        return len(ways) == 1 and len({plastic_moment(beam) for beam in span}) == 1 and not on_the_ends

    def _worst_of(self, span: Span, sites: Sequence[Site]) -> list[Site]:
        """Statics gives this span's moments, so only the worst section of each sign can yield."""
        ends = [Site(span[0].end_section(span[0].start)), Site(span[-1].end_section(span[-1].end))]
        shares = {site: self._shares(site) for site in (*ends, *sites) if site.Mp is not RIGID}
        worst = []
        for sign in (1, -1) if shares else ():
            sizes = {site: round(max(sign * share for share in found), 12) for site, found in shares.items()}
            worst += [site for site in [max(sizes, key=lambda site: sizes[site])] if sizes[site] > 0]
        return [site for site in sites if site in worst]

    def _shares(self, site: Site) -> list[float]:
        """M/Mp wherever its hinge may be."""
        drawn = self.signs.drawn
        moments = [drawn(self.loaded.value(Release(site.section, "M")))]
        for portion in site.stretches:
            curve, (low, high) = self.loaded.along(portion, "M").drawn(drawn), map(drawn, portion.limits)
            moments += [value_at(curve, x) for x in (low, high, *turning_points(curve, low, high))]
        return [moment / drawn(site.Mp) for moment in moments]
