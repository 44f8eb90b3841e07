"""The independent mechanisms of a beam or a frame, as a textbook chooses them, and their combinations."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from tutor.algebra import ZERO, Number
from tutor.algebra.elimination import Basis, Elimination, Row, subtract_multiple
from tutor.mechanics.plastic.mechanisms import Hinge, Mechanism, Mechanisms
from tutor.mechanics.plastic.sites import Site


class Elementary(NamedTuple):
    """`kind` is beam, joint or sway. A beam mechanism is that of one `site` within a span."""

    kind: str
    mechanism: Mechanism
    site: Site | None = None


class Combination(NamedTuple):
    """`parts` are the indices of the independent mechanisms in it. The hinges that are `closed` cancel."""

    mechanism: Mechanism
    parts: tuple[int, ...]
    closed: tuple[Site, ...]


class Independent:
    def __init__(self, mechanisms: Mechanisms) -> None:
        self.mechanisms, self.sites, self.drawn = mechanisms, mechanisms.sites.all, mechanisms.signs.drawn
        beams = [each for site in self.sites if (each := self._of_a_beam(site))]
        joints = list(self._of_joints())
        sways = self._of_sways([each.mechanism for each in beams], [each.mechanism for each in joints])
        self.all = [*map(self._at_its_worst, beams), *(Elementary("sway", each) for each in sways), *joints]

    def _row(self, rotations: Mapping[Site, Number]) -> Row:
        return {self.sites.index(site): angle for site, angle in rotations.items()}

    def _with_hinges_at(self, row: Row) -> Mechanism | None:
        return self.mechanisms.of([Hinge.at(self.sites[index]) for index in sorted(row)])

    def _of_a_beam(self, site: Site) -> Elementary | None:
        """With hinges at as few of the span's ends as will let it move."""
        ends = list(filter(None, self.mechanisms.sites.ends_of(site.span))) if site.span else []
        for count in range(len(ends) + 1) if site.span else ():
            for chosen in combinations(ends, count):
                mechanism = self._with_hinges_at(self._row(dict.fromkeys((site, *chosen), ZERO)))
                if mechanism and site in mechanism.by_site:
                    return Elementary("beam", mechanism, site)
        return None

    def _at_its_worst(self, beam: Elementary) -> Elementary:
        if beam.site and beam.site.stretches:
            worst = self.mechanisms.weakest(list(beam.mechanism.by_site))
            if worst and worst.by_site.keys() == beam.mechanism.by_site.keys():
                return beam._replace(mechanism=worst)
        return beam

    def _of_joints(self) -> Iterator[Elementary]:
        for joint in self.mechanisms.primary.structure.joints:
            here = [Hinge.at(site) for site in self.sites if not site.span and site.section.joint is joint]
            if len(here) > 1 and (mechanism := self.mechanisms.of(here)) and len(mechanism.hinges) == len(here):
                yield Elementary("joint", mechanism)

    def _of_sways(self, beams: Sequence[Mechanism], joints: Sequence[Mechanism]) -> list[Mechanism]:
        """What those two kinds leave, each with as few hinges as can be found."""
        turns, taken = (
            [self._row(each.by_site) for each in joints],
            [self._row(each.by_site) for each in (*beams, *joints)],
        )
        basis, sways = Basis(taken), []
        for sites in ([site for site in self.sites if not site.span], self.sites):
            sways += [row for row in self._movements(sites) if basis.add(row)]
        while self._simplify(sways, turns):
            pass
        basis, found = Basis(taken), list[Mechanism]()
        for sway in sorted(sways, key=sorted):
            rows = [row for row in self._movements([self.sites[index] for index in sorted(sway)]) if basis.add(row)]
            found += filter(None, map(self._with_hinges_at, rows))
        return found

    def _movements(self, sites: Sequence[Site]) -> Iterator[Row]:
        for movement in self.mechanisms.movements([Hinge.at(site) for site in sites]):
            yield self._row({sites[index]: angle for index, angle in movement.items()})

    @staticmethod
    def _simplify(sways: list[Row], turns: Sequence[Row]) -> bool:
        """Takes a multiple of another mechanism from one sway, if that leaves it fewer hinges."""
        for index, sway in enumerate(sways):
            for other in (*turns, *sways):
                for shared in sway.keys() & other.keys() if other is not sway else ():
                    if len(simpler := _closed_at(sway, other, shared)) < len(sway):
                        sways[index] = simpler
                        return True
        return False

    def parts_of(self, mechanism: Mechanism) -> Combination:
        """Which of the independent mechanisms add up to it, once their hinges are moved to where its own are."""
        own = {hinge.site: hinge for hinge in mechanism.hinges}
        columns = []
        for each in self.all:
            moved = self.mechanisms.of([own.get(hinge.site, hinge) for hinge in each.mechanism.hinges])
            columns.append((moved or each.mechanism).by_site)
        rows = [{i: column[site] for i, column in enumerate(columns) if site in column} for site in self.sites]
        parts = sorted(Elimination(rows, len(columns)).solve(self._row(mechanism.by_site)))
        opened = (site for index in parts if self.all[index].kind != "joint" for site in columns[index])
        return Combination(mechanism, tuple(parts), tuple(site for site in dict.fromkeys(opened) if site not in own))

    def best_pair(self) -> Mechanism | None:
        """The weakest combination of a sway with one other mechanism, in which a hinge closes."""
        driven = [each for each in self.all if each.mechanism.work and each.kind != "joint"]
        options: list[tuple[float, list[Hinge]]] = []
        for sway, other in permutations(driven, 2):
            if sway.kind == "sway":
                options += self._pairs(sway.mechanism, other.mechanism)
        for _, hinges in sorted(options, key=lambda option: option[0]):
            if (found := self.mechanisms.of(hinges)) and len(found.hinges) == len(hinges):
                worst = self.mechanisms.weakest(list(found.by_site))
                return worst if worst and worst.by_site.keys() == found.by_site.keys() else found
        return None

    def _pairs(self, sway: Mechanism, other: Mechanism) -> Iterator[tuple[float, list[Hinge]]]:
        hinges = {self.sites.index(hinge.site): hinge for hinge in other.hinges}
        ratios = (
            a / b
            for here, a in sway.by_site.items()
            for there, b in other.by_site.items()
            if here.section.position == there.section.position
        )
        for ratio in dict.fromkeys(each if self.drawn(each) > 0 else -each for each in ratios):
            row = self._row(sway.by_site)
            subtract_multiple(row, -ratio, self._row(other.by_site))
            for turn in (self._row(each.mechanism.by_site) for each in self.all if each.kind == "joint"):
                row = min(
                    [row, *(_closed_at(row, turn, shared) for shared in row.keys() & turn.keys())],
                    key=self._dissipation,
                )
            if self._dissipation(row) < self.drawn(sway.dissipation + other.dissipation * ratio) * (1 - 1e-9):
                factor = self._dissipation(row) / self.drawn(sway.work + other.work * ratio)
                yield factor, [hinges.get(index) or Hinge.at(self.sites[index]) for index in sorted(row)]

    def _dissipation(self, row: Row) -> float:
        return sum(abs(self.drawn(angle * self.sites[index].Mp)) for index, angle in row.items())


def _closed_at(row: Row, other: Row, hinge: int) -> Row:
    """The first movement, less as much of the other as closes that hinge."""
    closed = dict(row)
    subtract_multiple(closed, row[hinge] / other[hinge], other)
    return closed
