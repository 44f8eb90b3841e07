"""The stages by which integrals of polynomials are worked by hand."""

from collections.abc import Callable
from functools import reduce
from operator import mul

from tutor.algebra import Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.log.formula import Evaluated, Integral, Node, Power, Product, Ratio, Sum
from tutor.log.records import records

_MOST_TERMS, _MOST_MULTIPLIED_OUT = 10, 3


def integration(stage: Node) -> list[Node]:
    """The integrands multiplied out, where that takes any work, and then their antiderivatives.

    There are none if an integrand is not a polynomial in x, or if they would be too long to read.
    """
    integrals = list(records(stage, Integral))
    integrands = [None if each.variable else _multiplied(each.integrand) for each in integrals]
    if not integrals or not all(integrands) or sum(each.size for each in integrands if each) > _MOST_TERMS:
        return []
    whole = {integral: integrand for integral, integrand in zip(integrals, integrands, strict=True) if integrand}

    def evaluated(integral: Integral) -> Node:
        assert integral.limits is not None
        low, high = integral.limits
        assert isinstance(low, Number) and isinstance(high, Number)
        return Evaluated(whole[integral].antiderivative(), (low, high))

    stages = [_with_each_integral(stage, evaluated)]
    if len(whole) <= _MOST_MULTIPLIED_OUT and any(integrand.size > 2 for integrand in whole.values()):
        stages.insert(0, _with_each_integral(stage, lambda integral: Integral(whole[integral], integral.limits)))
    return stages


def _multiplied(integrand: Node) -> Polynomial | None:
    match integrand:
        case Expression():
            return None
        case Polynomial():
            return integrand
        case Number():
            return Polynomial.of(integrand)
        case Power(base, 2):
            return _multiplied(Product((base, base)))
        case Product(factors, negative):
            parts = [part for part in map(_multiplied, factors) if part]
            return reduce(mul, parts, Polynomial.of(-1 if negative else 1)) if len(parts) == len(factors) else None
    return None


def _with_each_integral(node: Node, change: Callable[[Integral], Node]) -> Node:
    match node:
        case Integral():
            return change(node)
        case Sum(terms):
            return Sum(tuple(_with_each_integral(term, change) for term in terms))
        case Product(factors, negative):
            return Product(tuple(_with_each_integral(factor, change) for factor in factors), negative)
        case Ratio(top, bottom):
            return Ratio(_with_each_integral(top, change), bottom)
    return node
