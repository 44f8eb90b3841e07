"""The extreme of a force over every section of a beam, and every position of a moving load."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, reduce
from itertools import pairwise
from math import comb, factorial
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import HALF, ZERO, Number, Polynomial, polynomial_sum
from tutor.algebra.functions import tidy
from tutor.algebra.peaks import Branch, Peak, peak
from tutor.algebra.piecewise import Piecewise
from tutor.algebra.rough import summit
from tutor.algebra.signs import unclear
from tutor.mechanics.beams.beam_line import macaulay_terms
from tutor.mechanics.core.state import State
from tutor.mechanics.moving.envelopes import RoughEnvelope
from tutor.mechanics.moving.influence import passed_by_unit_load
from tutor.mechanics.moving.placing import Placing, Sweep, sweeps, worst_placing
from tutor.problem.model.structure import Component, Member, Release, Section
from tutor.problem.model.travel import Band, Train, Travel

_MOST_ROUNDS, _TRIAL_SECTIONS, _CREST_STEPS = 60, 16, 120


class _Mark(NamedTuple):
    """A term size·⟨z − at⟩ⁿ of the force at z. `at` is a polynomial in the load's position."""

    at: Polynomial
    power: int
    size: Number
    wheel: int = 0


class _Family(NamedTuple):
    """Sections that move with the load: under a wheel, or where the force's slope is zero."""

    sweep: Sweep
    section: Polynomial
    wheel: int
    after: bool


class Worst(Struct, frozen=True):
    """`cause` is station, wheel or level. `course` is the force at that moving section as the load moves on."""

    value: Number
    section: Section
    placing: Placing
    cause: str
    wheel: int = 0
    course: Polynomial | None = None


class BeamSearch:
    def __init__(
        self,
        beam: Member,
        component: Component,
        line_of: Callable[[Release], Piecewise],
        fixed: State,
        travel: Travel,
    ) -> None:
        assert travel.moving is not None
        self.beam, self.component, self.line_of, self.fixed, self.load = beam, component, line_of, fixed, travel.moving
        self.signs = fixed.loading.signs
        self.stage = next((stage for stage in travel.path if stage.beam is beam), None)
        self.stations = self.signs.in_order([ZERO, beam.length, *fixed.loading.stations(beam)])
        parts = ((at, fixed.forces(Section(beam, at, True)).of(component)) for at in self.stations[:-1])
        self.fixed_marks = [_Mark(Polynomial.of(at), n, c) for at, n, c in macaulay_terms(parts)]

    @cached_property
    def at_start(self) -> list[Piecewise]:
        """The lines of the force and, for a moment, of its slope, at the first joint."""
        components: list[Component] = ["M", "V"] if self.component == "M" else [self.component]
        return [self.line_of(Release(Section(self.beam, ZERO, False), each)) for each in components]

    @cached_property
    def envelope(self) -> RoughEnvelope:
        return RoughEnvelope(self.beam, self.component, self.at_start, self.fixed, self.stage, self.load)

    def at_section(self, section: Section, sign: int, cause: str = "station") -> Worst:
        force = Release(section, self.component)
        line = self.line_of(force)
        placing = worst_placing(line, self.load, sign)
        return Worst(placing.effect(line, self.load) + self.fixed.value(force), section, placing, cause)

    def candidates(self, sign: int) -> Iterator[Worst]:
        """The best at each station, and the best between them."""
        for start, end in pairwise(self.stations):
            yield self.at_section(Section(self.beam, start, True), sign)
            yield self.at_section(Section(self.beam, end, False), sign)
        if isinstance(self.load, Train) and self.load.lane:
            yield from self._with_a_lane(sign)
            return
        patterned = isinstance(self.load, Band) and self.load.length is None
        if patterned or any(mark.power > 2 for mark in self.fixed_marks):
            yield from self._climbed(sign)
        if not patterned and (found := peak(self.branches(sign), sign, self.signs)):
            yield self.at_peak(found)

    def _with_a_lane(self, sign: int) -> Iterator[Worst]:
        """A lane load that covers the same lengths for every section is as good as fixed, and the search is exact.

        Where it does not, each crest of the envelope is found in floats, and the load is placed exactly for it.
        """
        beam, signs = self.beam, self.signs
        ends = (Section(beam, beam.length * Fraction(step, _TRIAL_SECTIONS), True) for step in (1, _TRIAL_SECTIONS - 1))
        covered, other = (self.at_section(section, sign).placing.covered for section in ends)
        lane = [mark for mark in self._marks(Placing(covered=covered)) if signs.compare(mark.at(ZERO), beam.length) < 0]
        found = peak(self.branches(sign, lane), sign, signs)
        exact = [self.at_section(section, sign) for at in self.stations for section in self._sides(at)]
        if found:
            worst = self.at_peak(found)
            exact.append(replace(worst, placing=replace(worst.placing, covered=covered)))
            yield exact[-1]
        reached = max(sign * signs.drawn(worst.value) for worst in exact)
        higher = [z for z, height in self._crests(sign) if height > reached + 1e-9 * abs(reached)]
        if not all(worst.value.is_constant for worst in exact):
            if higher or (covered != other and self.component == "M" and sign > 0):
                raise unclear("The worst section")
            return
        for z in higher:
            yield self.at_section(Section(beam, Number.of(Decimal(f"{z:.9g}")), True), sign, "level")

    def _sides(self, at: Number) -> list[Section]:
        sides = [False] if at == self.beam.length else [True, False] if at else [True]
        return [Section(self.beam, at, after) for after in sides]

    def _crests(self, sign: int) -> Iterator[tuple[float, float]]:
        """Each peak of the envelope between the ends: its distance, and its height times `sign`."""

        def height(z: float) -> float:
            return sign * self.envelope.at(z, True)[sign > 0]

        step = self.signs.drawn(self.beam.length) / _CREST_STEPS
        heights = [height(step * min(max(i, 1e-6), _CREST_STEPS - 1e-6)) for i in range(_CREST_STEPS + 1)]
        for i in range(1, _CREST_STEPS):
            if heights[i - 1] < heights[i] >= heights[i + 1]:
                z = summit(height, step * (i - 1), step * (i + 1))
                yield z, height(z)

    def at_peak(self, found: Peak[_Family]) -> Worst:
        family, course = found.branch.tag, found.branch
        section = Section(self.beam, family.section(found.at), family.after)
        cause = "wheel" if family.wheel else "level"
        return Worst(
            found.value, section, family.sweep.at_peak(found), cause, family.wheel, course.curve.of_line(course.low, 1)
        )

    def branches(self, sign: int, lane: Sequence[_Mark] = ()) -> list[Branch[_Family]]:
        """`lane` are the marks of a load that is taken as fixed."""
        stations = [at for line in self.at_start for at in line.stations]
        own = [*self.stations, *(mark.at(ZERO) for mark in lane)]
        stations += map(self.stage.distance, own) if self.stage else ()
        return [
            course
            for sweep in sweeps(self.load, self.at_start[0])
            for low, high in pairwise(sweep.positions(stations))
            for course in self._walk(sweep, low, high, sign, [*self.fixed_marks, *lane])
        ]

    def _load_marks(self, sweep: Sweep, middle: Number) -> Iterator[_Mark]:
        if (stage := self.stage) is None:
            return
        spread, compare = isinstance(self.load, Band), self.signs.compare
        power, share = (self.component == "M") + spread, passed_by_unit_load(self.beam, self.component)
        for wheel in sweep.wheels:
            distance = middle + wheel.distance
            size = wheel.load * share * (-stage.way if spread else 1) / factorial(power)
            if compare(stage.start, distance) < 0 < compare(stage.end, distance):
                yield _Mark(
                    Polynomial.of(stage.local(wheel.distance), stage.way), power, size, 0 if spread else wheel.number
                )
            elif spread and compare(stage.local(distance), ZERO) < 0:
                yield _Mark(Polynomial(), power, size)

    def _walk(
        self, sweep: Sweep, low: Number, high: Number, sign: int, fixed: Sequence[_Mark]
    ) -> Iterator[Branch[_Family]]:
        """Along the beam from mark to mark. `force` has a polynomial in the position for each power of z."""
        middle = (low + high) / 2
        marks = [*fixed, *self._load_marks(sweep, middle), _Mark(Polynomial.of(self.beam.length), 0, ZERO)]
        marks.sort(key=lambda mark: self.signs.drawn(mark.at(middle)))
        if not any(mark.at.degree > 0 or mark.power > 1 for mark in marks):
            return
        force = [*(sweep.effect(line, low) for line in self.at_start), *[Polynomial()] * 3][:4]
        before = Polynomial()
        for mark in marks:
            if mark.at != before and not force[3] and force[2] and self.signs.sure(force[2](ZERO)) == -sign:
                level = force[1] * (-HALF / force[2](ZERO))
                family = _Family(sweep, level, 0, True)
                yield Branch(_along(force, level), low, high, family, (level - before, mark.at - level))
            if mark.at.degree > 0:
                yield Branch(_along(force, mark.at), low, high, _Family(sweep, mark.at, mark.wheel, False))
            term = Polynomial.of(mark.size)
            for power in reversed(range(mark.power + 1)):
                force[power] += term * comb(mark.power, power)
                term *= -mark.at
            if mark.at.degree > 0 and not mark.power:
                yield Branch(_along(force, mark.at), low, high, _Family(sweep, mark.at, mark.wheel, True))
            before = mark.at

    def _climbed(self, sign: int) -> Iterator[Worst]:
        """The best placing for a section and the best section for a placing, in turn, until neither changes."""
        shares = [Fraction(step, _TRIAL_SECTIONS) for step in range(_TRIAL_SECTIONS + 1)]
        heights = [
            sign * self.envelope.at(self.signs.drawn(self.beam.length * share), True)[sign > 0] for share in shares
        ]
        starts = (i for i, height in enumerate(heights) if height >= max(heights[max(i - 1, 0) : i + 2]))
        for index in list(dict.fromkeys(min(max(i, 1), _TRIAL_SECTIONS - 1) for i in starts))[:3]:
            worst = self.at_section(Section(self.beam, self.beam.length * shares[index], True), sign, "level")
            for _ in range(_MOST_ROUNDS):
                at = self._best_section(worst.placing, sign)
                if at == worst.section.at or at in self.stations:
                    break
                worst, before = self.at_section(Section(self.beam, tidy(at), True), sign, "level"), worst
                if not (at / self.beam.length).is_constant and self._is_still_moving(worst, sign):
                    raise unclear("The worst section")
                if abs(self.signs.drawn(at - before.section.at)) < 1e-9 * self.signs.drawn(self.beam.length):
                    break
            yield worst

    def _is_still_moving(self, worst: Worst, sign: int) -> bool:
        """A search that only comes ever closer proves nothing about a formula."""
        return self._best_section(worst.placing, sign) != worst.section.at

    def _marks(self, placing: Placing) -> list[_Mark]:
        """Of the moving load, standing still."""
        band = self.load.lane if isinstance(self.load, Train) else self.load
        marks = [_Mark(Polynomial(), n, placing.effect(line, self.load)) for n, line in enumerate(self.at_start)]
        if stage := self.stage:
            power, share = int(self.component == "M"), passed_by_unit_load(self.beam, self.component)
            compare, size = self.signs.compare, (band.intensity if band else ZERO) * stage.way / factorial(power + 1)
            on = (w for w in placing.wheels if compare(stage.start, w.distance) < 0 < compare(stage.end, w.distance))
            marks += [_Mark(Polynomial.of(stage.local(w.distance)), power, w.load * share) for w in on]
            for ends in placing.covered:
                for at, way in zip(map(stage.local, ends), (1, -1), strict=True):
                    marks.append(
                        _Mark(Polynomial.of(at if compare(at, ZERO) > 0 else ZERO), power + 1, size * share * way)
                    )
        return marks

    def _best_section(self, placing: Placing, sign: int) -> Number:
        marks = [*self.fixed_marks, *self._marks(placing)]
        inside = [mark.at(ZERO) for mark in marks if self.signs.compare(mark.at(ZERO), self.beam.length) < 0]
        branches = []
        for start, end in pairwise(self.signs.in_order([*inside, self.beam.length])):
            passed = (mark for mark in marks if self.signs.compare(mark.at(ZERO), start) <= 0)
            terms = (Polynomial.of(*[0] * m.power, m.size).of_line(-m.at(ZERO), 1) for m in passed)
            branches.append(Branch(polynomial_sum(terms), start, end, None))
        found = peak(branches, sign, self.signs)
        assert found is not None
        return found.at


def _along(force: Sequence[Polynomial], section: Polynomial) -> Polynomial:
    return reduce(lambda result, coefficient: result * section + coefficient, reversed(force))
