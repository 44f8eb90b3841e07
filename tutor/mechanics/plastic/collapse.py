"""The moments at collapse. If they are nowhere above Mp, the mechanism's upper bound is a lower bound too."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor, isclose, isinf

from tutor.algebra import RIGID, ZERO, Number, Polynomial, Signs
from tutor.algebra.elimination import Basis
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.errors import CheckError, Inapplicable
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion
from tutor.mechanics.plastic.mechanisms import Mechanism, Mechanisms
from tutor.mechanics.plastic.programme import Programme
from tutor.mechanics.plastic.sites import Sites, plastic_moment, portions_of
from tutor.problem.model.loads import scaled
from tutor.problem.model.structure import Release, Section

_SLACK = 1e-8
_NARROW = 1e-5  # of Mp: a range of moments that is only rounding
_DENOMINATORS = (1, 2, 4, 5, 10, 20, 100, 1000, 10_000)


def peaks(moment: Polynomial, portion: Portion, signs: Signs) -> list[Number]:
    """The distances at which the moment in a portion may be greatest or least."""
    if (turns := sign_changes(moment.derivative(), *portion.limits, signs)) is None:
        raise unclear(f"Where the moment in {portion.member.name} peaks")
    return [portion.start, *turns, portion.end]


def yields(moment: Polynomial, portion: Portion, signs: Signs) -> bool:
    """True if |M| is above Mp anywhere in the portion. It is proved either way, or the problem is refused."""
    Mp = plastic_moment(portion.member)
    margins = [signs.of(Mp + moment(x) * sign) for x in peaks(moment, portion, signs) for sign in (1, -1)]
    if -1 not in margins and None in margins:
        raise unclear("Which mechanism is the weakest")
    return -1 in margins


class Collapse:
    """`at_hinges` are the moments in the `mechanism`'s hinges. Where it leaves the structure indeterminate, others
    are `assumed`. `state` has all the forces at collapse.
    """

    def __init__(self, sites: Sites) -> None:
        self.sites, self.primary, self.signs = sites, sites.primary, sites.signs
        self.mechanisms = Mechanisms(sites)
        mechanism = self.mechanisms.weakest(sites.all) if sites.all else None
        if mechanism is None:
            raise Inapplicable("the loads can be carried with no member yielding in bending, however large they are")
        self.mechanism: Mechanism = mechanism
        self.load_factor = mechanism.load_factor
        self.at_hinges = {
            Release(hinge.section, "M"): hinge.site.Mp * self.signs.drawn_sign(angle)
            for hinge, angle in zip(mechanism.hinges, mechanism.rotations, strict=True)
        }
        beams = (beam for beam in self.primary.structure.beams if plastic_moment(beam) is not RIGID)
        self.portions = [portion for beam in beams for portion in portions_of(beam, sites.loaded)]
        self._require_the_lower_bound()
        self.assumed = dict(self._assumed())
        self.loading = Loading([scaled(load, self.load_factor) for load in sites.loading.loads], self.signs)
        self.state = self.primary.with_known(self.loading, self.at_hinges | self.assumed)
        if any(yields(self.state.along(portion, "M"), portion, self.signs) for portion in self.portions):
            raise CheckError("The moments at collapse are above the plastic moment.")

    def _programme(self, slack: float = 0.0) -> Programme:
        """It watches every portion of every beam, and so does not rest on the list of sites."""
        sections = [Section(p.member, at, at == p.start) for p in self.portions for at in p.limits]
        sections += [p.member.end_section(joint) for p in self.portions for joint in (p.member.start, p.member.end)]
        curved = [portion for portion in self.portions if self.sites.loaded.along(portion, "M").degree > 1]
        return Programme(self.primary, self.sites.loaded, list(dict.fromkeys(sections)), curved, slack)

    def _require_the_lower_bound(self) -> None:
        lower, upper = self._programme().load_factor(), self.signs.drawn(self.load_factor)
        if not isclose(lower, upper, rel_tol=1e-7):
            raise CheckError(f"The lower-bound theorem gives the load factor {lower:.8g}, and not {upper:.8g}.")

    def _assumed(self) -> Iterator[tuple[Release, Number]]:
        """For each redundant that is left, a simple value that keeps the rest of the structure within its Mp."""
        equilibrium, drawn = self.primary.equilibrium, self.signs.drawn
        basis = Basis(map(equilibrium.in_self_stresses, self.at_hinges))
        sections = [site.section for site in self.sites.all if not site.stretches]
        sections += [
            beam.end_section(joint) for beam in self.primary.structure.beams for joint in (beam.start, beam.end)
        ]
        free = [each for each in sections if basis.add(equilibrium.in_self_stresses(Release(each, "M")))]
        if not free:
            return
        programme = self._programme(_SLACK)
        programme.fix_the_load_factor(drawn(self.load_factor))
        for section in free:
            Mp = plastic_moment(section.member)
            Mp = self.mechanism.hinges[0].site.Mp if Mp is RIGID else Mp
            low, high = (limit / drawn(Mp) for limit in programme.range_of(section))
            moment = Mp * _simplest_between(low, high)
            programme.fix(section, drawn(moment), drawn(Mp))
            yield Release(section, "M"), moment

    def is_fixed_by_the_hinges(self, forces: Sequence[Redundant]) -> bool:
        """False of a force whose value at collapse rests on what was assumed."""
        equilibrium = self.primary.equilibrium
        basis = Basis(map(equilibrium.in_self_stresses, self.at_hinges))
        return not any(basis.add(equilibrium.in_self_stresses(force)) for force in forces)


def _simplest_between(low: float, high: float) -> Number:
    """Strictly between them if there is room, and as near zero as may be."""
    if low < -_NARROW and high > _NARROW:
        return ZERO
    low, high = (high - 2, high) if isinf(low) else (low, low + 2) if isinf(high) else (low, high)
    margin = _NARROW / 4 if high - low > _NARROW else -_NARROW
    for denominator in _DENOMINATORS:
        if options := range(ceil((low + margin) * denominator), floor((high - margin) * denominator) + 1):
            return Number.of(Fraction(min(options, key=abs), denominator))
    return Number.of(Fraction((low + high) / 2).limit_denominator(10**5))
