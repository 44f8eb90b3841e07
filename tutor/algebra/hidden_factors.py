"""Factors that plain division misses, because the square of a root has been multiplied out."""

from tutor.algebra import terms as sums
from tutor.algebra.terms import Root, Terms, is_symbolic_root

FEW_TERMS = 12  # longer sums are not searched


def hidden_root(terms: Terms, common: sums.Monomial) -> Root | None:
    """The root of a symbol that divides every term, as √a does a√b + b√a."""
    for root in sorted(g for g in sums.generators(terms) if is_symbolic_root(g)):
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
    """By a factor A + B√S, whose multiples need not show its leading term. Times A − B√S, it has no √S."""
    root = next((g for g in sums.ordered(sums.generators(factor)) if is_symbolic_root(g)), None)
    if root is None:
        return None
    conjugate = {m: -c if (root, 1) in m else c for m, c in factor.items()}
    norm = sums.multiply(factor, conjugate)
    if not norm or any(isinstance(g, Root) for g in sums.generators(norm)):
        return None
    below = sums.common_monomial(norm)
    scale = {sums.inverse(below): sums.reciprocal(norm[sums.leading(norm)])}
    scaled = sums.multiply(sums.multiply(terms, conjugate), scale)
    if (quotient := sums.divide(scaled, sums.multiply(norm, scale)) if len(norm) > 1 else scaled) is None:
        return None
    # Dividing by a symbol is always possible, but makes nothing shorter.
    before, after = dict(sums.common_monomial(terms)), dict(sums.common_monomial(quotient))
    return quotient if all(after.get(g, 0) >= min(before.get(g, 0), 0) for g, _ in below) else None


def root_of_a_sum_in(terms: Terms) -> tuple[Root, Terms] | None:
    """As √(a + b) is in a + b + √a·√(a + b): the root, and what it multiplies."""
    roots = (g for g in sums.generators(terms) if isinstance(g, Root) and len(g.square) > 1)
    for root in sorted(roots) if len(terms) <= FEW_TERMS else ():
        scale = sums.reciprocal(root.square[sums.leading(root.square)])
        if rest := sums.divide(sums.multiply(terms, {((root, 1),): scale}), sums.multiply(root.square, {(): scale})):
            return root, rest
    return None
