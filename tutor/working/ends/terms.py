"""Sums that the displacement methods write out: linear forms, and the work or the moment of loads."""

from collections.abc import Iterable, Sequence

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Row
from tutor.algebra.forms import CONSTANT
from tutor.log.formula import Name, Node, Product, Ratio, Sum, minus, plus
from tutor.mechanics.core.free_bodies import Action, joined, point_action, resultants
from tutor.mechanics.frames.sways import RigidMovement
from tutor.problem.model.loads import Distributed, Load
from tutor.problem.model.structure import NOWHERE, Joint
from tutor.working.writing.sums import signed_product


def share(factor: Number, node: Node) -> Node:
    """factor × node. A third of something is written as a division by 3."""
    if isinstance(node, Number) and isinstance(signed := signed_product((node,)), Product):
        factor, node = -factor, signed.factors[0]
    divisor = factor.reciprocal()
    exact = divisor.fraction
    is_plain = (exact is not None and 100 % exact.denominator == 0 and abs(exact) > 1) or (
        divisor.is_one_term and not divisor.is_constant and all(p > 0 for m in divisor.terms for _, p in m)
    )
    if not is_plain:
        return signed_product((factor, node))
    size = signed_product((divisor,))
    return minus(Ratio(node, size.factors[0])) if isinstance(size, Product) else Ratio(node, divisor)


def terms_of_form(form: Row, unknowns: Sequence[Name], *, divided: bool = False) -> list[Node]:
    """In the order of the unknowns, with the constant last. If `divided`, Δ/3 is written for ⅓Δ."""
    terms = [
        share(form[index], unknowns[index]) if divided else signed_product((form[index], unknowns[index]))
        for index in sorted(form.keys() - {CONSTANT})
    ]
    return [*terms, form[CONSTANT]] if CONSTANT in form else terms


def with_factor_outside(form: Row, unknowns: Sequence[Name], factor: Number) -> Node:
    """EI(aθ + bΔ) + c."""
    inside = {index: value / factor for index, value in form.items() if index != CONSTANT}
    if len(inside) < 2 or factor == 1 or not all(value.is_constant for value in inside.values()):
        return plus(terms_of_form(form, unknowns))
    rest = [form[CONSTANT]] if CONSTANT in form else []
    return plus([Product((factor, Sum(tuple(terms_of_form(inside, unknowns))))), *rest])


def put_in(form: Row, values: Sequence[Number], base: Number = ONE) -> Node:
    """The form with the unknowns' values. The `base` is cancelled between each coefficient and its value."""
    terms = [signed_product((form[i] / base, values[i] * base)) for i in sorted(form) if i != CONSTANT and values[i]]
    return plus([*terms, form[CONSTANT]] if CONSTANT in form else terms)


def work_terms(loads: Iterable[Load], movement: RigidMovement, sign: int = 1) -> list[Node]:
    """Each load times the distance that it moves along its own line, and each couple times its rotation."""
    actions: list[Action] = []
    for load in loads:
        actions += resultants(load, load.start, load.end) if isinstance(load, Distributed) else [point_action(load)]
    terms = []
    for action in joined(actions):
        moved = action.direction.dot(movement.at(action.position)) if action.direction else movement.turn
        if moved is not ZERO and all(action.factors):
            terms.append(signed_product((*action.factors, moved), sign))
    return terms


def moment_terms(loads: Iterable[Load], about: Joint, turn: int) -> list[Node]:
    """Their moments, positive clockwise if `turn` is 1."""
    return work_terms(loads, RigidMovement(about.position, NOWHERE, Number.of(-turn)))
