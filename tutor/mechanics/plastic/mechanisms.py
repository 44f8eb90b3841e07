"""A mechanism's rotations and load factor, and the worst places for its hinges.

The rotations θ of a mechanism do no work with any self-stress, so Σθ·mⱼ = 0 for each unit redundant. The work of the
loads is then Σθ·M₀, for any moments M₀ that balance them.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from math import isinf

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, total
from tutor.algebra.elimination import Elimination, Row
from tutor.algebra.polynomial import polynomial_in, with_values
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.algebra.terms import STAND_IN
from tutor.errors import Inapplicable
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.plastic.programme import Programme, Within
from tutor.mechanics.plastic.sites import Site, Sites
from tutor.problem.model.structure import Release, Section

_SWEEPS = 4  # over several hinges that move. Each doubles the figures that are right.


class Hinge(Struct, frozen=True, eq=False):
    """It has a `portion` if it is where the load factor is least, and not under a point load or at a joint."""

    site: Site
    section: Section
    portion: Portion | None = None

    @staticmethod
    def at(site: Site) -> "Hinge":
        return Hinge(site, site.section)

    def moment(self, state: State) -> Number:
        if self.portion:
            return state.along(self.portion, "M")(self.section.at)
        return state.value(Release(self.section, "M"))

    def moved_to(self, at: Number) -> "Hinge":
        return replace(self, section=replace(self.section, at=at))


class Mechanism(Struct, frozen=True, eq=False):
    """`rotations` are positive sagging, and such that the `work` of the loads is not negative."""

    hinges: tuple[Hinge, ...]
    rotations: tuple[Number, ...]
    work: Number
    dissipation: Number

    @property
    def load_factor(self) -> Number:
        return self.dissipation / self.work

    @property
    def by_site(self) -> dict[Site, Number]:
        return {hinge.site: angle for hinge, angle in zip(self.hinges, self.rotations, strict=True)}


def stationary_condition(factor: Number, z: Number, others: Mapping[Number, Number]) -> Polynomial:
    """The numerator of dλ/dz, with the `others` of the hinges' distances put in."""
    top, bottom = (polynomial_in(part, z) for part in (factor.numerator, factor.denominator))
    return (top.derivative() * bottom - top * bottom.derivative()).mapped(lambda value: with_values(value, others))


class Mechanisms:
    def __init__(self, sites: Sites) -> None:
        self.sites, self.primary, self.loaded, self.signs = sites, sites.primary, sites.loaded, sites.signs

    def movements(self, hinges: Sequence[Hinge]) -> list[Row]:
        """A basis of the ways in which the structure can move, each as the rotations of these hinges."""
        units = self.primary.unit_cases
        rows = [{index: hinge.moment(unit) for index, unit in enumerate(units)} for hinge in hinges]
        return Elimination(rows, len(units)).left_null_space()

    def of(self, hinges: Sequence[Hinge]) -> Mechanism | None:
        """None unless the hinges leave just one way to move. Any that does not turn is left out."""
        if len(movements := self.movements(hinges)) != 1:
            return None
        turning = sorted(movements[0].items())
        work = total(angle * hinges[index].moment(self.loaded) for index, angle in turning)
        sign = self.signs.drawn_sign(work) or 1
        dissipation = total(hinges[i].site.Mp * angle * self.signs.drawn_sign(angle) for i, angle in turning)
        return Mechanism(
            tuple(hinges[i] for i, _ in turning), tuple(a * sign for _, a in turning), work * sign, dissipation
        )

    def weakest(self, sites: Sequence[Site]) -> Mechanism | None:
        """Of those that have hinges only at these sites. None if the loads do no work in any of them."""
        owners: dict[Section | Portion, Site] = {site.section: site for site in sites if not site.stretches}
        for site in sites:
            owners |= {portion: site for portion in site.stretches if self.loaded.along(portion, "M").degree > 1}
            owners |= dict.fromkeys(self.stations(site), site)
        sections = [place for place in owners if isinstance(place, Section)]
        programme = Programme(self.primary, self.loaded, sections, [p for p in owners if isinstance(p, Portion)])
        if isinf(programme.load_factor()):
            return None
        shares: dict[Site, dict[Section | Within, float]] = {}
        for place, share in programme.hinges().items():
            shares.setdefault(owners[place.portion if isinstance(place, Within) else place], {})[place] = share
        hinges = [self._roughly(site, shares[site]) for site in sites if site in shares]
        if (mechanism := self.of(hinges)) is None:
            raise Inapplicable("a hinge under a distributed load has to line up with others, which it cannot work out")
        return self.of(self._at_their_worst(mechanism))

    def stations(self, site: Site) -> Iterator[Section]:
        """The ends of its stretches, but for those that are sites of their own."""
        fixed = {other.section.position for other in self.sites.all if not other.stretches}
        for portion in site.stretches:
            for section in (Section(portion.member, portion.start, True), Section(portion.member, portion.end, False)):
                if section.position not in fixed:
                    fixed.add(section.position)
                    yield section

    def _roughly(self, site: Site, shares: Mapping[Section | Within, float]) -> Hinge:
        place = max(shares, key=lambda each: (isinstance(each, Within), shares[each]))
        if isinstance(place, Section):
            return Hinge(site, place)
        portion = place.portion
        low, high = map(self.signs.drawn, portion.limits)
        at = portion.start + (portion.end - portion.start) * Number.of(Decimal((place.at - low) / (high - low)))
        return Hinge(site, Section(portion.member, at, True), portion)

    def _at_their_worst(self, mechanism: Mechanism) -> list[Hinge]:
        """Each hinge that can move goes to where dλ/dz = 0, exactly if it is the only one."""
        hinges = list(mechanism.hinges)
        symbols = {i: Number.symbol(f"z{i}{STAND_IN}") for i, hinge in enumerate(hinges) if hinge.portion}
        if not symbols:
            return hinges
        factor = self._in_symbols(mechanism, symbols)
        for _ in range(_SWEEPS if len(symbols) > 1 else 1):
            for index, z in symbols.items():
                others = {other: hinges[i].section.at for i, other in symbols.items() if i != index}
                hinges[index] = self._at_a_root(
                    hinges[index], stationary_condition(factor, z, others), len(symbols) > 1
                )
        return hinges

    def _in_symbols(self, mechanism: Mechanism, symbols: Mapping[int, Number]) -> Number:
        """The load factor, in the distances of the hinges that can move."""
        hinges = [hinge.moved_to(symbols[i]) if i in symbols else hinge for i, hinge in enumerate(mechanism.hinges)]
        if len(movements := self.movements(hinges)) != 1:
            raise Inapplicable("a hinge under a distributed load has to line up with others, which it cannot work out")
        angles = [movements[0].get(index, ZERO) for index in range(len(hinges))]
        senses = [self.signs.drawn_sign(angle) for angle in mechanism.rotations]
        dissipation = total(h.site.Mp * angle * sense for h, angle, sense in zip(hinges, angles, senses, strict=True))
        return dissipation / total(
            angle * hinge.moment(self.loaded) for hinge, angle in zip(hinges, angles, strict=True)
        )

    def _at_a_root(self, hinge: Hinge, slope: Polynomial, in_decimals: bool) -> Hinge:
        if hinge.portion is None:
            return hinge
        if (roots := sign_changes(slope, *hinge.portion.limits, self.signs)) is None:
            raise unclear(f"The place of the hinge in {hinge.section.member.name}")
        drawn = self.signs.drawn
        at = min((*roots, *hinge.portion.limits), key=lambda x: abs(drawn(x) - drawn(hinge.section.at)))
        if at in hinge.portion.limits:
            return Hinge(hinge.site, Section(hinge.section.member, at, at == hinge.portion.start))
        return hinge.moved_to(at.in_decimals() if in_decimals and at.fraction is None else at)
