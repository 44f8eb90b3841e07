"""The work of a virtual state on a real one's strains, term by term."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number, Polynomial, Signs, product, total
from tutor.algebra.expression import DISTANCE, Expression, function_of_x
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.loads import Imposed, Misfit, Settlement, Temperature
from tutor.problem.model.structure import Component, HingeSpring, Member, Release, Restraint

Kind = Literal["M", "N", "V", "area", "bar", "spring", "heat", "gradient", "misfit", "settlement"]
COUNTED_BY: dict[str, Component] = {"bending": "M", "axial": "N", "shear": "V"}


class Term(Struct, frozen=True):
    """`amount` is the product of `factors`, integrated over `place` if that is a portion.

    Where a rigidity varies, it is `rigidity` times the `taper`, which then divides the product.
    """

    kind: Kind
    place: Portion | Member | Restraint | HingeSpring
    factors: tuple[Number | Polynomial, ...]
    amount: Number
    rigidity: Number = ONE
    taper: Polynomial | None = None
    numerical: bool = False  # the integral has no closed form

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
    """Where it varies along a beam, this is the factor that is kept outside the integrals."""
    if not member.bends and member.properties.flexibility is not None:
        return member.length / member.properties.flexibility
    if component not in member.varies_in:
        return member.rigidity(component)
    rigidity = function_of_x(member.rigidity(component), Signs((), {}))
    reference = rigidity(ZERO) or rigidity(member.length) or rigidity(member.length / 2)
    if reference.is_one_term and not reference.is_constant:
        return Number.of_terms(dict.fromkeys(reference.terms, 1))
    return reference


def taper_of(member: Member, component: Component) -> Number:
    """The rigidity as a multiple of that factor, in the distance from the member's first joint."""
    return member.rigidity(component) / rigidity_of(member, component)


def strain_along(force: Polynomial, member: Member, component: Component, signs: Signs) -> Polynomial:
    """The curvature, stretch or slip that a force causes. Both are in the distance from the first joint."""
    if component in member.rigid_in:
        return Polynomial()
    if member.bends and component in member.varies_in:
        return force * function_of_x(1 / member.rigidity(component), signs)
    return force * rigidity_of(member, component).reciprocal()


def beam_terms(real: State, virtual: State, portions: Sequence[Portion], component: Component) -> Iterator[Term]:
    """∫ M m / EI dx, or its like for N or V: one term for each portion where both act."""
    for portion in portions:
        member = portion.member
        if not (virtual.stresses(member) and real.stresses(member)):
            continue
        if (m := virtual.along(portion, component)) and (M := real.along(portion, component)):
            term = Term(component, portion, (M, m), ZERO, rigidity_of(member, component))
            if component in member.varies_in or isinstance(M, Expression):
                yield _term_by_sympy(term, portion, component, M * m, real.loading.signs)
            else:
                yield replace(term, amount=(M * m).integral(*portion.limits))


def _term_by_sympy(term: Term, portion: Portion, component: Component, integrand: Polynomial, signs: Signs) -> Term:
    """SymPy is imported only for an integral that is not of a polynomial."""
    from tutor.algebra.calculus import definite_integral

    if component in portion.member.varies_in:
        along = function_of_x(taper_of(portion.member, component), signs)
        taper = along.of_line(portion.origin, 1 if portion.forward else -1)(DISTANCE)
        term, integrand = replace(term, taper=Expression((), taper, signs)), integrand * function_of_x(1 / taper, signs)
    expression = Expression((), integrand(DISTANCE), signs)
    amount, closed = definite_integral(expression.value, expression.sign, *portion.limits)
    return replace(term, amount=amount, numerical=not closed)


def stretch_terms(real: State, virtual: State, portions: Sequence[Portion]) -> list[Term]:
    """∫ N n dx, for beams that all have one very large EA."""
    acting = ((portion, real.along(portion, "N"), virtual.along(portion, "N")) for portion in portions)
    return [
        Term("N", portion, (N, n), (N * n).integral(*portion.limits), _stretching(portion.member))
        for portion, N, n in acting
        if N and n
    ]


def _stretching(beam: Member) -> Number:
    return Number.symbol("EA") if "N" in beam.rigid_in | beam.varies_in else beam.properties.EA


def elastic_terms(real: State, virtual: State, portions: Sequence[Portion], counted: Iterable[Component]) -> list[Term]:
    """What is rigid has no term."""
    structure = real.equilibrium.structure
    terms: list[Term] = []
    for component in counted:
        terms += beam_terms(real, virtual, [p for p in portions if component not in p.member.rigid_in], component)
    for bar in structure.bars:
        if virtual.stresses(bar) and real.stresses(bar) and "N" not in bar.rigid_in:
            factors = (real.tension(bar), virtual.tension(bar), bar.length)
            terms.append(Term("bar", bar, factors, product(factors), rigidity_of(bar, "N")))
    for spring in structure.restraints:
        if spring.stiffness is not None and (r := virtual.value(spring)) and (R := real.value(spring)):
            terms.append(Term("spring", spring, (R, r), R * r, spring.stiffness))
    for hinge in structure.hinge_springs:
        moment = Release(hinge.section, "M")
        if (m := virtual.value(moment)) and (M := real.value(moment)):
            terms.append(Term("spring", hinge, (M, m), M * m, hinge.stiffness))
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


def free_strain(member: Member, component: Component, imposed: Iterable[Imposed]) -> Number:
    """The stretch per unit length for N, or the sagging curvature for M, that temperature and misfit would give."""
    own = [action for action in imposed if not isinstance(action, Settlement) and action.member is member]
    strains = [strain for action in own if (strain := free_strains(action).get(component))]
    return total(product(factors) / divisor for factors, divisor in strains)


def _beam_strains(action: Temperature | Misfit, virtual: State, portions: list[Portion]) -> Iterator[Term]:
    for component, (factors, divisor) in free_strains(action).items():
        kind: Kind = "misfit" if isinstance(action, Misfit) else "heat" if component == "N" else "gradient"
        for portion in portions:
            if force := virtual.along(portion, component):
                amount = product(factors) * force.integral(*portion.limits)
                yield Term(kind, portion, (*factors, force), amount, divisor)
