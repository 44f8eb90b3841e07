"""The work of a virtual state on a real one's strains, term by term."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal

from msgspec import Struct

from tutor.algebra import ONE, Number, Polynomial, product, total
from tutor.mechanics.state import Portion, State
from tutor.problem.loads import Imposed, Misfit, Settlement, Temperature
from tutor.problem.structure import Component, Member, Restraint

Kind = Literal["M", "N", "V", "area", "bar", "spring", "heat", "gradient", "misfit", "settlement"]
COUNTED_BY: dict[str, Component] = {"bending": "M", "axial": "N", "shear": "V"}


class Term(Struct, frozen=True):
    """`amount` is the product of `factors`, integrated over `place` if that is a portion."""

    kind: Kind
    place: Portion | Member | Restraint
    factors: tuple[Number | Polynomial, ...]
    amount: Number
    rigidity: Number = ONE

    @property
    def value(self) -> Number:
        return self.amount / self.rigidity


def work(terms: Iterable[Term]) -> Number:
    """Terms of one rigidity are added before dividing, which keeps symbolic sums short."""
    shares: list[tuple[Number, list[Number]]] = []
    for term in terms:
        amounts = next((found for rigidity, found in shares if rigidity == term.rigidity), None)
        if amounts is None:
            shares.append((term.rigidity, amounts := []))
        amounts.append(term.amount)
    return total(total(amounts) / rigidity for rigidity, amounts in shares)


def rigidity_of(member: Member, component: Component) -> Number:
    section = member.properties
    if not member.bends and section.flexibility is not None:
        return member.length / section.flexibility
    return section.EI if component == "M" else section.EA if component == "N" else section.GA


def beam_terms(real: State, virtual: State, portions: Sequence[Portion], component: Component) -> Iterator[Term]:
    """∫ M m / EI dx, or its like for N or V: one term for each portion where both act."""
    for portion in portions:
        if not (virtual.stresses(portion.member) and real.stresses(portion.member)):
            continue
        if (m := virtual.along(portion, component)) and (M := real.along(portion, component)):
            amount = (M * m).integral(*portion.limits)
            yield Term(component, portion, (M, m), amount, rigidity_of(portion.member, component))


def elastic_terms(real: State, virtual: State, portions: Sequence[Portion], counted: Iterable[Component]) -> list[Term]:
    structure = real.equilibrium.structure
    terms = [term for component in counted for term in beam_terms(real, virtual, portions, component)]
    for bar in structure.bars:
        if virtual.stresses(bar) and real.stresses(bar):
            factors = (real.tension(bar), virtual.tension(bar), bar.length)
            terms.append(Term("bar", bar, factors, product(factors), rigidity_of(bar, "N")))
    for spring in structure.restraints:
        if spring.stiffness is not None and (r := virtual.value(spring)) and (R := real.value(spring)):
            terms.append(Term("spring", spring, (R, r), R * r, spring.stiffness))
    return terms


def imposed_terms(
    imposed: Iterable[Imposed], virtual: State, portions: Sequence[Portion], released: Collection[Restraint] = ()
) -> list[Term]:
    """Temperature, misfit and the settlement of supports that are not `released`."""
    terms: list[Term] = []
    for action in imposed:
        if isinstance(action, Settlement):
            for restraint in virtual.equilibrium.structure.restraints_at[action.joint]:
                factors = (virtual.value(restraint), action.along(restraint))
                if all(factors) and restraint not in released:
                    terms.append(Term("settlement", restraint, factors, -product(factors)))
        elif action.member.bends:
            terms += _beam_strains(action, virtual, [p for p in portions if p.member is action.member])
        elif tension := virtual.tension(action.member):
            stretch = (action.size,) if isinstance(action, Misfit) else (*_strain(action), action.member.length)
            kind: Kind = "misfit" if isinstance(action, Misfit) else "heat"
            if all(stretch):
                terms.append(Term(kind, action.member, (tension, *stretch), tension * product(stretch)))
    return terms


def _strain(heat: Temperature) -> tuple[Number, Number]:
    assert heat.member.properties.alpha is not None
    return heat.member.properties.alpha, heat.mean


def free_strains(action: Temperature | Misfit) -> dict[Component, tuple[tuple[Number, ...], Number]]:
    """The strain and curvature that the action would cause unrestrained: factors, and what divides them."""
    member = action.member
    if isinstance(action, Misfit):
        return {"N": ((action.size,), member.length)}
    alpha, mean = _strain(action)
    strains: dict[Component, tuple[tuple[Number, ...], Number]] = {"N": ((alpha, mean), ONE)} if mean else {}
    if action.difference and member.properties.depth is not None:
        strains["M"] = (alpha, action.difference), member.properties.depth
    return strains


def _beam_strains(action: Temperature | Misfit, virtual: State, portions: list[Portion]) -> Iterator[Term]:
    for component, (factors, divisor) in free_strains(action).items():
        kind: Kind = "misfit" if isinstance(action, Misfit) else "heat" if component == "N" else "gradient"
        for portion in portions:
            if force := virtual.along(portion, component):
                amount = product(factors) * force.integral(*portion.limits)
                yield Term(kind, portion, (*factors, force), amount, divisor)
