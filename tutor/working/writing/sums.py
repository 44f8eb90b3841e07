"""Sums and products as they are written by hand."""

from collections.abc import Iterable, Sequence

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.algebra.expression import Expression
from tutor.algebra.terms import leading
from tutor.log.arithmetic import value_of
from tutor.log.formula import Line, Node, Product, Sum, X, plus, times
from tutor.problem.model.structure import Vector

_SIGNED = Number, Polynomial


def signed_product(factors: Iterable[Node], sign: int = 1) -> Node:
    """A product with the minus signs of its factors gathered in front: −12(6)(3)."""
    kept: list[Node] = []
    for factor in factors:
        if isinstance(factor, Polynomial) and factor.degree < 1:
            factor = factor(ZERO)
        if isinstance(factor, _SIGNED) and reads_negative(factor):
            factor, sign = -factor, -sign
        kept.append(factor)
    match times(*kept or (ONE,)):
        case Product((Number() as size, Polynomial() as arm)) if arm == X:
            return arm * size * sign
    return times(*kept or (ONE,), negative=sign < 0)


def reads_negative(factor: Number | Polynomial) -> bool:
    """True if it would be printed with a minus sign in front of the whole."""
    if isinstance(factor, Number) and factor.product is not None:
        return bool(factor.factor < 0)
    if isinstance(factor, Expression):
        return all(c < 0 for c in factor.value.terms.values())
    if isinstance(factor, Polynomial):
        return all(reads_negative(c) for c in factor.coefficients if c)
    if factor.is_constant:
        return float(factor) < 0
    leading_sign = factor.terms[leading(factor.terms)] < 0
    return leading_sign and (factor.size > 2 or all(c < 0 for c in factor.terms.values()))


def summed_line(symbol: Node | None, terms: Sequence[Node], unit: str = "") -> Line:
    """A worked line that adds up these terms."""
    return Line(symbol, total(map(value_of, terms)), (plus(terms),), unit=unit)


def difference(first: Number, second: Number) -> Node:
    """first − second, with the signs gathered."""
    return plus((first, signed_product((second,), -1)))


def multiples(coefficients: Sequence[Number], unknowns: Sequence[Node]) -> list[Node]:
    """One row of a set of equations, less its terms that are zero."""
    return [signed_product((c, unknown)) for c, unknown in zip(coefficients, unknowns, strict=True) if c]


def cross_difference(a: Node, b: Node, c: Node, d: Node) -> Node:
    """ab − cd, as in a determinant."""
    return Sum((Product((a, b)), Product((c, d), negative=True)))


def moment_arms(direction: Vector, arm: Vector) -> list[tuple[Number, ...]]:
    """For each component of a force that turns about the centre: its cosine and its arm, signed anticlockwise."""
    return [pair for pair in ((direction.y, arm.x), (-direction.x, arm.y)) if all(pair)]
