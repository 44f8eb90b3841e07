"""Turns terms of virtual work into a worked line: formula, integrals, their values, the sum."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import mul

from msgspec import Struct

from tutor.algebra import ONE, Number, Polynomial, total
from tutor.algebra.expression import Expression
from tutor.log.formula import (
    Derivative,
    Integral,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sum,
    Total,
    Use,
    minus,
    over,
    plus,
    times,
)
from tutor.mechanics.core.compatibility import Compatibility
from tutor.mechanics.core.state import Portion
from tutor.mechanics.core.virtual_work import Term
from tutor.problem.model.structure import RIGIDITIES, HingeSpring, Member
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.bars import HEAT, LENGTH, MISFIT, has_many_stretches, shared_base
from tutor.working.writing.integration import integration
from tutor.working.writing.sums import signed_product

_MOST_IN_FULL = 4
CAUSES = {"heat": "T", "gradient": "T", "settlement": "S", "misfit": "E"}


class Notation(Struct, frozen=True):
    """How one state's forces are written: M, N, Pᵢ, R for a real one, and m₁, n₁, pᵢ₁, r₁ for a virtual one."""

    virtual: bool
    index: tuple[str, ...] = ()
    note: str = ""
    whole: bool = False  # the redundants are in it, so a bar's force is Nᵢ
    by: Number | None = None  # it is the derivative of the whole by this
    bar: str = ""  # a letter of its own for a bar's force

    def name(self, letter: str) -> Node:
        if self.by:
            return Derivative(WHOLE.name(letter), self.by)
        if letter == "P" and self.bar:
            return Name(self.bar, self.index)
        if letter == "P" and self.whole:
            return Name("N", ("i",))
        index = ("i", *self.index) if letter == "P" else self.index
        return Name(letter.lower() if self.virtual else letter, index, self.note)


LOADS, UNIT = Notation(False), Notation(True)
WHOLE, FINAL = Notation(False, whole=True), Notation(False, note="f", whole=True)


def unit_notation(index: int) -> Notation:
    """mᵢ, nᵢ and so on, for the case Xᵢ = 1."""
    return Notation(True, (str(index + 1),))


def _formula(term: Term, real: Notation, virtual: Notation) -> Node:
    def pair(letter: str) -> tuple[Node, ...]:
        return (Power(real.name(letter), 2),) if real == virtual else (real.name(letter), virtual.name(letter))

    def strained(letter: str, rigidity: str, *length: Node) -> Node:
        if not virtual.by:
            return Ratio(Product((*pair(letter), *length)), Name(rigidity))
        if real.by:
            return Product((*pair(letter), Ratio(length[0] if length else ONE, Name(rigidity))))
        return Product((Ratio(times(real.name(letter), *length), Name(rigidity)), virtual.name(letter)))

    in_bar, alpha = isinstance(term.place, Member), Name("alpha")
    match term.kind:
        case "M" | "N" | "V":
            return Integral(strained(term.kind, RIGIDITIES[term.kind]))
        case "area":
            return Total(Ratio(Product((Name("A"), virtual.name("M"))), Name("EI")))
        case "bar":
            return Total(strained("P", "EA", LENGTH))
        case "spring":
            return Total(strained("M" if isinstance(term.place, HingeSpring) else "R", "k"))
        case "heat" | "misfit" if in_bar:
            return Total(Product((virtual.name("P"), *(HEAT.factors if term.kind == "heat" else (MISFIT,)))))
        case "heat":
            return Integral(Product((alpha, Name("Delta T"), virtual.name("N"))))
        case "misfit":
            return Integral(Product((Ratio(Name("e"), Name("L")), virtual.name("N"))))
        case "gradient":
            difference = plus((Name("T", note="bottom"), minus(Name("T", note="top"))))
            return Integral(Product((Ratio(Product((alpha, difference)), Name("d")), virtual.name("M"))))
    return minus(Total(Product((virtual.name("R"), Name("s")))))


def filled_in(term: Term) -> Node:
    """The term before it is divided by its rigidity."""
    first, second = term.factors[0], term.factors[-1]
    if term.kind == "area":
        return signed_product(term.factors)
    if term.kind in ("M", "N", "V") and first == second:
        integrand: Node = Power(first, 2)
    elif term.kind in ("bar", "spring") and first == term.factors[1]:
        integrand = times(Power(first, 2), *term.factors[2:])
    elif term.kind in CAUSES and isinstance(term.place, Portion):
        return times(*term.factors[:-1], Integral(second, term.place.limits))
    else:
        integrand = Product(term.factors, negative=term.kind == "settlement")
    if not isinstance(term.place, Portion):
        return integrand
    worked = "numerical" if term.numerical else "closed" if term.taper or isinstance(first, Expression) else ""
    return Integral(Ratio(integrand, term.taper) if term.taper else integrand, term.place.limits, worked=worked)


@dataclass
class _Group:
    """The terms of one kind that have one rigidity outside them."""

    formula: Node
    base: Number
    filled: list[Node] = field(default_factory=list)
    amounts: list[Number] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    @property
    def written(self) -> Node:
        if not self.filled:
            return _divided(self.amounts[0], self.base)
        inside = plus(self.filled)
        return (
            over(inside, self.base)
            if isinstance(self.formula, Total) and len(self.filled) == 1
            else times(over(ONE, self.base), inside)
        )


def _by_powers(term: Term) -> list[Number]:
    """A lone integral that comes to zero is shown power by power, or nothing would be seen to cancel."""
    if term.amount or not isinstance(term.place, Portion):
        return [term.amount]
    integrand = reduce(mul, term.factors, Polynomial.of(1))
    if term.taper or isinstance(integrand, Expression):
        return [term.amount]
    powers = (Polynomial.of(*[0] * power, c) for power, c in enumerate(integrand.coefficients) if c)
    return [power.integral(*term.place.limits) for power in powers]


def _groups(
    primary: PrimaryStructure, terms: Sequence[Term], real: Notation, virtual: Notation, tabled: bool
) -> list[_Group]:
    groups: list[_Group] = []
    bar_base = shared_base(primary, primary.structure.bars) if any(t.kind == "bar" for t in terms) else None
    for term in terms:
        ratio, base = primary.rigidities.of_term(term)
        summed = tabled and isinstance(term.place, Member) and (term.kind == "bar" or has_many_stretches(primary))
        if summed and term.kind == "bar" and bar_base is None:
            ratio, base = term.rigidity, ONE
        formula = _formula(term, real, virtual)
        group = next((g for g in groups if g.formula == formula and g.base == base), None)
        if group is None:
            groups.append(group := _Group(formula, base))
        if summed:
            group.amounts = [total([*group.amounts, term.amount / ratio])]
            group.uses = [Use(None, group.amounts[0])]
        else:
            group.uses += _forces_in(term, real, virtual)
            group.filled.append(_scaled(filled_in(term), ratio))
            group.amounts += [amount / ratio for amount in (_by_powers(term) if len(terms) == 1 else [term.amount])]
    return groups


def _scaled(term: Node, ratio: Number) -> Node:
    """For a member whose rigidity is `ratio` times the one that is kept outside. A minus sign stays in front."""
    if isinstance(term, Product):
        return times(over(ONE, ratio), *term.factors, negative=term.negative) if ratio != 1 else term
    return times(over(ONE, ratio), term)


def _forces_in(term: Term, real: Notation, virtual: Notation) -> list[Use]:
    """The real and the virtual force of a term. A temperature, a misfit or a settlement has only the virtual one."""
    if term.kind in ("M", "N", "V"):
        return [Use(real.name(term.kind), term.factors[0]), Use(virtual.name(term.kind), term.factors[1])]
    if term.kind in CAUSES and isinstance(term.place, Portion):
        return [Use(virtual.name("M" if term.kind == "gradient" else "N"), term.factors[-1])]
    return [Use(None, force) for force in term.factors[: 1 if term.kind in CAUSES else 2]]


def _divided(part: Node, base: Number) -> Node:
    """One number over a symbol needs no working."""
    if isinstance(part, Sum) and not all(isinstance(term, Number) and term.is_constant for term in part.terms):
        return times(over(ONE, base), part)
    return part / base if isinstance(part, Number) and not base.is_constant else over(part, base)


def work_line(
    primary: PrimaryStructure,
    symbol: Node,
    terms: Sequence[Term],
    notations: tuple[Notation, Notation],
    *,
    evaluate: bool = True,
    tabled: bool = True,
    in_full: bool = False,
) -> Line:
    """If `tabled`, the bars' sums are quoted from their table. Unless `evaluate`, a known EI stays as EI.

    `in_full` shows the antiderivatives too.
    """
    groups = _groups(primary, terms, *notations, tabled)
    names = primary.names

    def stage(top: list[Node], bases: list[Number]) -> Node:
        return plus(_divided(part, base) for part, base in zip(top, bases, strict=True))

    bases, totals = [group.base for group in groups], [total(group.amounts) for group in groups]
    working = [
        plus(g.written for g in groups),
        stage([plus(group.amounts) for group in groups], bases),
    ]
    if in_full and 0 < sum(isinstance(term.place, Portion) for term in terms) <= _MOST_IN_FULL:
        working[1:1] = integration(working[0])
    value = total(amount / base for amount, base in zip(totals, bases, strict=True))
    known = [names.true(base) for base in bases]
    is_evaluated_next = evaluate and known != bases and bool(value)
    if len(groups) > 1 and any(len(group.amounts) > 1 for group in groups) and not is_evaluated_next:
        working.append(stage([*totals], bases))
    if evaluate and value:
        if is_evaluated_next:
            working.append(stage([*totals], known))
        value = total(amount / base for amount, base in zip(totals, known, strict=True))
        if value.generators & names.definitions.keys():
            working.append(value)
            value = names.true(value)
    formulas = [group.formula for group in groups]
    formula = plus(formula for i, formula in enumerate(formulas) if formula not in formulas[:i]) if groups else None
    uses = [use for group in groups for use in group.uses]
    if evaluate:
        uses += [Use(base) for base in bases if names.true(base) != base]
    return Line(symbol, value, tuple(working) if groups else (), formula, uses=tuple(uses))


def by_cause(terms: Sequence[Term]) -> dict[str, list[Term]]:
    """Temperature, settlement and misfit apart, under the letters that their Δ terms carry."""
    found = {cause: [term for term in terms if CAUSES.get(term.kind) == cause] for cause in "TSE"}
    return {cause: each for cause, each in found.items() if each}


def gap_terms(compatibility: Compatibility, index: int) -> dict[str, list[Term]]:
    """The terms of Δᵢ₀ under "0", and those of each other cause that has any."""
    return {"0": compatibility.load_terms[index]} | by_cause(compatibility.imposed_terms[index])


def common_rigidity(core: CoreSolution) -> Number | None:
    """The one that all the strain has, if there is one."""
    elastic = [*core.compatibility.load_terms, *core.compatibility.flexibility_terms.values()]
    bases = [core.primary.rigidities.of_term(term)[1] for terms in elastic for term in terms]
    tabled_alike = not core.structure.bars or shared_base(core.primary, core.structure.bars)
    return bases[0] if bases and tabled_alike and all(base == bases[0] for base in bases) else None
