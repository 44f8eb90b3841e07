"""Chooses redundants as a teacher would: a list of preferences, of which rank keeps the ones that are safe."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from tutor.algebra.elimination import Basis
from tutor.algebra.rough import lines_cross
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, ReleasedReaction, bar_force
from tutor.mechanics.core.loading import Loading
from tutor.problem.model.structure import COMPONENTS, Joint, Member, Release, Restraint, Section, Structure

Group = tuple[Redundant, ...]


def first_safe(equilibrium: Equilibrium, groups: Iterable[Group], taken: Sequence[Redundant] = ()) -> list[Redundant]:
    """Takes each group whole, if the structure stays stable without it, until none is left to release."""
    basis = Basis(map(equilibrium.in_self_stresses, taken))
    chosen: list[Redundant] = []
    for group in groups:
        if len(basis) == len(equilibrium.self_stresses):
            break
        if basis.add(*map(equilibrium.in_self_stresses, group)):
            chosen += group
    return chosen


def spare_horizontal_reactions(equilibrium: Equilibrium) -> list[Redundant]:
    """Those that a beam has beyond the one that it needs."""
    horizontal = [restraint for restraint in equilibrium.structure.restraints if restraint.axis == "x"]
    return first_safe(equilibrium, _singly(reversed(horizontal)))


def in_reading_order(structure: Structure, redundants: Iterable[Redundant]) -> list[Redundant]:
    """The redundants in the order that numbers them."""

    def position(force: Redundant) -> tuple[int, int]:
        if isinstance(force, ReleasedReaction):
            return 0, structure.restraints.index(force.restraint)
        return 1, structure.members.index(force.section.member)

    return sorted(redundants, key=position)


def _singly(restraints: Iterable[Restraint]) -> Iterator[Group]:
    return ((ReleasedReaction.of(restraint),) for restraint in restraints)


class Preferences:
    def __init__(self, equilibrium: Equilibrium, loading: Loading, degree: int) -> None:
        self.structure, self.signs, self.loading, self.degree = (
            equilibrium.structure,
            equilibrium.signs,
            loading,
            degree,
        )
        self.supported = [joint for joint in self.structure.joints if self.structure.restraints_at[joint]]
        self.supported.sort(key=lambda joint: (self._at(joint).real, self._at(joint).imag))

    def _at(self, joint: Joint) -> complex:
        return complex(*map(self.signs.drawn, joint.position))

    def usual(self) -> Iterator[Group]:
        structure = self.structure
        ties = [bar for bar in structure.bars if bar.kind == "cable"] + (structure.bars if structure.beams else [])
        yield from ((bar_force(bar),) for bar in ties)
        yield from _singly(r for r in reversed(structure.restraints) if r.stiffness is not None and structure.beams)
        if all(map(structure.is_clamped, self.supported)) and len(structure.releases) <= 2 and not structure.bars:
            yield from self._at_hinges()
        if not structure.beams:
            yield from self._truss()
        elif structure.beams_are_level and self._is_continuous():
            yield from self._support_moments()
        else:
            yield from self._whole_cuts()
        yield from self._anything()

    def over_the_supports(self) -> Iterator[Group]:
        """For the three-moment equation."""
        yield from self._support_moments()
        yield from self._anything()

    def others(self) -> Iterator[Group]:
        """For the check: far from the usual choice, with unit cases that reach across the structure."""
        structure = self.structure
        yield from _singly(r for r in structure.restraints if r.axis == "m")
        yield from _singly(r for joint in self.supported[1:-1] for r in structure.restraints_at[joint])
        yield from self._end_forces("M")
        yield from ((bar_force(bar),) for bar in sorted(structure.bars, key=lambda bar: not all(bar.chord)))
        yield from self._anything()

    def _anything(self) -> Iterator[Group]:
        yield from self.reactions()
        yield from self._at_hinges()
        yield from self._cuts(whole=True)
        yield from self._end_forces("M")
        yield from ((bar_force(bar),) for bar in reversed(self.structure.bars))
        yield from self._cuts(whole=False)

    def _is_continuous(self) -> bool:
        """Support moments suit a beam with two redundants or more, and any beam with hinges."""
        return self.degree > 1 or (len(self.supported) > 2 and bool(self.structure.releases))

    def _support_moments(self) -> Iterator[Group]:
        for joint in self.supported:
            if any(r.stiffness is None and r.direction.y for r in self.structure.restraints_at[joint]):
                yield from ((self._end(beam, joint, "M"),) for beam in self.structure.beams_at(joint))

    def _end(self, beam: Member, joint: Joint, component: str) -> Release:
        outside = beam.end_section(joint)
        section = beam.end_section(joint, inside=True) if self.loading.point_loads(outside) else outside
        return Release(section, next(c for c in COMPONENTS if c == component))

    def _end_forces(self, component: str) -> Iterator[Group]:
        for joint in (*self.supported, *self.structure.joints):
            yield from ((self._end(beam, joint, component),) for beam in self.structure.beams_at(joint))

    def reactions(self) -> Iterator[Group]:
        """Keep a fixed support and leave a cantilever, or else keep a pin and the far support's upward reaction."""
        held = self.structure.restraints_at
        firmest = max(self.supported, key=lambda joint: sum(r.stiffness is None for r in held[joint]))
        others = [joint for joint in reversed(self.supported) if joint is not firmest]
        if not self.structure.is_clamped(firmest):
            yield from _singly(r for joint in others for r in held[joint] if r.axis == "x")
            others = others[1:] + others[:1]
        yield from _singly(r for joint in (*others, firmest) for r in reversed(held[joint]))

    def _at_hinges(self) -> Iterator[Group]:
        for release in self.structure.releases:
            yield from ((Release(release.section, component),) for component in COMPONENTS)

    def _whole_cuts(self) -> Iterator[Group]:
        """A frame of several bays or storeys on fixed feet is cut into cantilevers."""
        if self.degree > 3 and all(map(self.structure.is_clamped, self.supported)):
            yield from self._cuts(whole=True)

    def _cuts(self, whole: bool) -> Iterator[Group]:
        """Through the middle of the highest beams first, or beside a point load that is there."""

        def order(beam: Member) -> tuple[bool, bool, float]:
            return not beam.chord.x, bool(beam.chord.y), -(self._at(beam.start) + self._at(beam.end)).imag

        for beam in sorted(self.structure.beams, key=order):
            middle = Section(beam, beam.length / 2, False)
            clear = all(self.signs.of(at - middle.at) is not None for at in self.loading.stations(beam))
            section = middle if clear and not self.loading.point_loads(middle) else beam.end_section(beam.end)
            forces = tuple(Release(section, component) for component in COMPONENTS)
            yield from [forces] if whole else ((force,) for force in forces)

    def _truss(self) -> Iterator[Group]:
        bars = self.structure.bars
        ends = {bar: (self._at(bar.start), self._at(bar.end)) for bar in bars}
        yield from ((bar_force(later),) for bar, later in combinations(bars, 2) if lines_cross(ends[bar], ends[later]))
        # A support with a single bar is better left in place, and the bar cut.
        for group in self.reactions():
            if all(
                len(self.structure.members_at[force.restraint.joint]) > 1
                for force in group
                if isinstance(force, ReleasedReaction)
            ):
                yield group
        lone = [bar for bar in bars if any(len(self.structure.members_at[end]) == 1 for end in (bar.start, bar.end))]
        yield from ((bar_force(bar),) for bar in (*lone[1:], *lone[:1]))
        yield from ((bar_force(bar),) for bar in reversed(bars) if all(bar.chord))
