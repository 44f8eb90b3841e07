"""The elastic stages between one plastic hinge and the next, as all the loads grow together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tutor.algebra import ZERO, Number, Polynomial, linear, polynomial_sum, total
from tutor.algebra.elimination import Basis
from tutor.algebra.peaks import foremost
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.errors import CheckError, Inapplicable
from tutor.mechanics.core.compatibility import Compatibility
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.plastic.collapse import Collapse, yields
from tutor.mechanics.plastic.mechanisms import Hinge
from tutor.mechanics.plastic.sites import Site
from tutor.problem.model.structure import Release, Section


class Candidate(NamedTuple):
    """A section has the `moment` so far, which grows at `rate`. It would yield after this `increment` of λ."""

    hinge: Hinge
    moment: Number
    rate: Number
    increment: Number | None


class Stage(NamedTuple):
    """`rates` are the forces that a unit increase of λ adds. The stage ends when the hinges that are `formed` do."""

    turning: tuple[Hinge, ...]
    rates: State
    candidates: tuple[Candidate, ...]
    increment: Number
    formed: tuple[Hinge, ...]


class History:
    """`turning` are the hinges that form before collapse and leave the structure stable, in order."""

    def __init__(self, collapse: Collapse, compatibility: Compatibility) -> None:
        self.collapse, self.compatibility, self.signs = collapse, compatibility, collapse.signs
        self.stages: list[Stage] = []
        self.turning: list[Hinge] = []
        equilibrium, basis, factor = compatibility.primary.equilibrium, Basis(), ZERO
        while True:
            self.stages.append(stage := self._next_stage())
            self._require_no_yield()
            factor += stage.increment
            if factor == collapse.load_factor:
                return
            fresh = [
                each for each in stage.formed if basis.add(equilibrium.in_self_stresses(Release(each.section, "M")))
            ]
            if not fresh:
                raise Inapplicable(f"a hinge would unload when that in {stage.formed[0].section.member.name} forms")
            self.turning += fresh

    def moment(self, portion: Portion, stages: int | None = None) -> Polynomial:
        """After so many stages, or all that have been found."""
        return polynomial_sum(stage.rates.along(portion, "M") * stage.increment for stage in self.stages[:stages])

    def _moment_at(self, hinge: Hinge) -> Number:
        return total(hinge.moment(stage.rates) * stage.increment for stage in self.stages)

    def _rates(self) -> State:
        """The moment stays as it is at each hinge, and the hinge's rotation is a further unknown of compatibility."""
        compatibility, hinges = self.compatibility, self.turning
        (flexibility, right), units = compatibility.system, compatibility.primary.unit_cases
        kinks = [
            [ZERO if i in compatibility.axial else hinge.moment(unit) for hinge in hinges]
            for i, unit in enumerate(units)
        ]
        matrix = [[*row, *kink] for row, kink in zip(flexibility, kinks, strict=True)]
        matrix += [[*map(hinge.moment, units), *[ZERO] * len(hinges)] for hinge in hinges]
        values = linear.solve(
            matrix, [*right, *(-hinge.moment(compatibility.loaded) for hinge in hinges)], self.signs.drawing
        )
        if values is None:
            raise CheckError("The equations of a stage are not independent.")
        for hinge, rotation in zip(hinges, values[len(units) :], strict=True):
            if self.signs.sure(rotation * self._moment_at(hinge)) < 0:
                raise Inapplicable(f"the hinge in {hinge.section.member.name} would turn back, and so unload")
        return compatibility.loaded.plus(zip(values, units, strict=False))

    def _next_stage(self) -> Stage:
        rates, taken = self._rates(), [hinge.site for hinge in self.turning]
        sites = (site for site in self.collapse.sites.all if site not in taken)
        candidates = [each for site in sites if (each := self._candidate(site, rates))]
        growing = [each for each in candidates if each.increment is not None]
        if not growing:
            raise CheckError("No section yields in a stage, though the structure has not collapsed.")
        least = self._soonest(growing).increment or ZERO
        formed = tuple(each.hinge for each in growing if each.increment == least)
        return Stage(tuple(self.turning), rates, tuple(candidates), least, formed)

    def _soonest(self, candidates: Sequence[Candidate]) -> Candidate:
        return foremost(candidates, lambda each: each.increment or ZERO, -1, self.signs, "Which hinge forms next")

    def _candidate(self, site: Site, rates: State) -> Candidate | None:
        """Under a distributed load, the section that would yield first. None if the moment has no peak there."""
        if not site.stretches:
            return self._at(Hinge.at(site), rates)
        options = [self._at(hinge, rates) for hinge in self._places(site, rates)]
        growing = [each for each in options if each.increment is not None]
        return self._soonest(growing) if growing else None

    def _at(self, hinge: Hinge, rates: State) -> Candidate:
        moment, rate = self._moment_at(hinge), hinge.moment(rates)
        increment = (hinge.site.Mp * self.signs.sure(rate) - moment) / rate if rate else None
        return Candidate(hinge, moment, rate, increment)

    def _places(self, site: Site, rates: State) -> Iterator[Hinge]:
        yield from (Hinge(site, section) for section in self.collapse.mechanisms.stations(site))
        for portion in site.stretches:
            rate = rates.along(portion, "M")
            if rate.degree < 2:
                continue
            sign = -self.signs.sure(rate.derivative().derivative()((portion.start + portion.end) / 2))
            slope = least_increment_condition(self.moment(portion), rate, site.Mp * sign)
            if (roots := sign_changes(slope, *portion.limits, self.signs)) is None:
                raise unclear(f"The place of the hinge in {portion.member.name}")
            yield from (
                Hinge(site, Section(portion.member, x, True), portion) for x in roots if self.signs.of(rate(x)) == sign
            )

    def _require_no_yield(self) -> None:
        for portion in self.collapse.portions:
            if yields(self.moment(portion), portion, self.signs):
                raise Inapplicable(f"the hinge in {portion.member.name} would move along it as the load grows")


def least_increment_condition(moment: Polynomial, rate: Polynomial, limit: Number) -> Polynomial:
    """It is zero where Δλ = (limit − M)/m is stationary."""
    return moment.derivative() * rate + (Polynomial.of(limit) - moment) * rate.derivative()
