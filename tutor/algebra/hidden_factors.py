"""Factors that plain division misses, because the square of a root has been multiplied out."""

from tutor.algebra import terms as sums
from tutor.algebra.terms import Root, Terms

_FEW_TERMS = 12  # longer sums are not searched


def hidden_root(terms: Terms, common: sums.Monomial) -> Root | None:
    """The root of a symbol that divides every term, as √a does a√b + b√a."""
    for root in sorted(g for g in sums.generators(terms) if isinstance(g, Root) and not g.numeric):
        (symbol, _), *others = (pair for monomial in root.square for pair in monomial)
        least = dict(common).get(symbol, 0)
        if (
            not others
            and len(root.square) == 1
            and all((root, 1) in m or dict(m).get(symbol, 0) > least for m in terms)
        ):
            return root
    return None


def quotient_by_conjugate(terms: Terms, factor: Terms) -> Terms | None:
    """By √(a + b) + √a, whose square has no leading term that it divides. Its conjugate leaves just b below."""
    if len(factor) != 2 or len(terms) > _FEW_TERMS:
        return None
    (first, a), (second, b) = factor.items()
    conjugate = {first: a, second: -b}
    if len(norm := sums.multiply(factor, conjugate)) != 1:
        return None
    ((below, size),) = norm.items()
    quotient = sums.multiply(sums.multiply(terms, conjugate), {sums.inverse(below): sums.reciprocal(size)})
    before, after = dict(sums.common_monomial(terms)), dict(sums.common_monomial(quotient))
    return quotient if all(after.get(g, 0) >= before.get(g, 0) for g, _ in below) else None


def root_of_a_sum_in(terms: Terms) -> tuple[Root, Terms] | None:
    """As √(a + b) is in a + b + √a·√(a + b): the root, and what it multiplies."""
    roots = (g for g in sums.generators(terms) if isinstance(g, Root) and len(g.square) > 1)
    for root in sorted(roots) if len(terms) <= _FEW_TERMS else ():
        scale = sums.reciprocal(root.square[sums.leading(root.square)])
        if rest := sums.divide(sums.multiply(terms, {((root, 1),): scale}), sums.multiply(root.square, {(): scale})):
            return root, rest
    return None
