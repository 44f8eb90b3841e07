"""Exact influence lines, for a downward unit load."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.algebra.elimination import Elimination, Row, dot
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.mechanics.core.compatibility import Compatibility
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.portions import Portions
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import elastic_terms, strain_along, stretch_terms, work
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import DOWN, Component, Member, Point, Release, Section
from tutor.problem.model.travel import Stage


class _Probe(NamedTuple):
    """The primary structure with the load at one place."""

    distance: Number
    state: State
    portions: Sequence[Portion]


def passed_by_unit_load(member: Member, component: Component) -> Number:
    """What a load on the member adds to N or V beyond it, or to the slope of M."""
    return member.along.y if component == "N" else -member.along.x


class Influence:
    """Within a region the primary structure's forces are linear in the load's position, so two probes fix them."""

    def __init__(
        self, compatibility: Compatibility, portions: Portions, path: Sequence[Stage], breaks: Sequence[Point]
    ) -> None:
        """`breaks` are the points whose displacements will be asked for."""
        self.compatibility, self.primary, self.signs = compatibility, compatibility.primary, portions.signs
        self._portions, self._breaks = portions, breaks
        self._redundants: dict[int, Piecewise] = {}
        cuts = [*breaks, *(force.section for force in self.primary.released if isinstance(force, Release))]
        self.regions = [part for stage in path for part in self._parts(stage, cuts)]
        self._probes = {region: (self._probe(region, 0), self._probe(region, 1)) for region in self.regions}

    def _parts(self, stage: Stage, points: Iterable[Point]) -> list[Stage]:
        compare = self.signs.compare
        distances = (stage.distance(point.at) for point in points if point.member is stage.beam)
        inside = [d for d in distances if compare(stage.start, d) < 0 < compare(stage.end, d)]
        return [stage.part(*ends) for ends in pairwise(self.signs.in_order([stage.start, stage.end, *inside]))]

    def _probe(self, region: Stage, index: int) -> _Probe:
        share = Fraction(index + 1, 3) if region.beam else index
        distance = region.start + (region.end - region.start) * share
        place = Point(region.beam, region.local(distance)) if region.beam else region.joints[index]
        state = self.primary.under(Loading([Force(place, ONE, DOWN)], self.signs))
        portions = [p for p in self._portions.split_at(place, *self._breaks) if state.stresses(p.member)]
        return _Probe(distance, state, portions)

    def _fitted(self, region: Stage, value: Callable[[_Probe], Number], bulge: Polynomial | None = None) -> Piece:
        """The line through the probes' values. It is straight but for the bulge."""
        bulge = bulge or Polynomial()
        (a, first), (b, last) = ((p.distance, value(p) - bulge(p.distance)) for p in self._probes[region])
        slope = (last - first) / (b - a)
        return Piece(region.start, region.end, bulge + Polynomial.of(first - slope * a, slope))

    def _line(self, value: Callable[[_Probe], Number]) -> Piecewise:
        return Piecewise(tuple(self._fitted(region, value) for region in self.regions), self.signs)

    def in_primary(self, row: Row, force: Release | None = None) -> Piecewise:
        """Of a combination of the unknowns. If that is an internal `force`, the load's own share is added."""
        line = self._line(lambda probe: dot(row, probe.state.unknowns))
        if force is None:
            return line
        pieces, beyond, section = [], [ZERO, ZERO], force.section
        for region, piece in zip(self.regions, line.pieces, strict=True):
            if region.beam is not section.member:
                pieces.append(piece)
                continue
            share = Polynomial.of(passed_by_unit_load(section.member, force.component))
            if force.component == "M":
                share *= Polynomial.of(section.at - region.local(ZERO), -region.way)
            for part in self._parts(region, [section]):
                passed = self.signs.compare(part.local((part.start + part.end) / 2), section.at) < 0
                pieces.append(Piece(part.start, part.end, piece.curve + share if passed else piece.curve))
                for index, end in ((0, part.start), (-1, part.end)):
                    if end == line.stations[index] and part.local(end) == section.at:
                        beyond[index] = share(end) * (-1 if passed else 1)
        return Piecewise(tuple(pieces), self.signs, (beyond[0], beyond[1]))

    def deflection(self, real: State) -> Piecewise:
        """How far down the path moves, in a state of the primary structure."""

        def moved(probe: _Probe) -> Number:
            portions = [portion for portion in probe.portions if real.stresses(portion.member)]
            return work(elastic_terms(real, probe.state, portions, self.compatibility.counted))

        def bulge(region: Stage) -> Polynomial | None:
            if (beam := region.beam) is None:
                return None
            moment = real.forces(Section(beam, region.local((region.start + region.end) / 2), True)).M
            sag = strain_along(moment, beam, "M", self.signs).antiderivative().antiderivative() * -beam.along.x
            return sag.of_line(region.local(ZERO), region.way)

        return Piecewise(tuple(self._fitted(region, moved, bulge(region)) for region in self.regions), self.signs)

    def _stretch(self, virtual: State) -> Piecewise:
        return self._line(lambda probe: total(t.amount for t in stretch_terms(probe.state, virtual, probe.portions)))

    @cached_property
    def gaps(self) -> list[Piecewise]:
        """The term that the load adds to each compatibility equation. By Maxwell's law it is a deflection."""
        axial = self.compatibility.axial
        units = enumerate(self.primary.unit_cases)
        return [self._stretch(axial[i].state) if i in axial else self.deflection(unit) for i, unit in units]

    @cached_property
    def inverse(self) -> list[list[Number]]:
        matrix = self.compatibility.system[0]
        elimination = Elimination([dict(enumerate(row)) for row in matrix], len(matrix))
        columns = [elimination.solve({index: ONE}) for index in range(len(matrix))]
        return [[column.get(index, ZERO) for column in columns] for index in range(len(matrix))]

    def redundant(self, index: int) -> Piecewise:
        if index not in self._redundants:
            shares = zip((-entry for entry in self.inverse[index]), self.gaps, strict=True)
            self._redundants[index] = self._line(lambda _: ZERO).plus(shares)
        return self._redundants[index]

    def superposed(self, primary: Piecewise, shares: Sequence[Number]) -> Piecewise:
        """`shares` are the quantity's values under each unit redundant."""
        return primary.plus((share, self.redundant(index)) for index, share in enumerate(shares) if share)

    def force(self, force: Release) -> Piecewise:
        row = self.primary.equilibrium.row(force)
        return self.superposed(self.in_primary(row, force), [dot(row, u.unknowns) for u in self.primary.unit_cases])
