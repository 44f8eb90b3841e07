"""A ratio of FLINT's polynomials, taken apart as it would be written: terms, over single symbols and over sums."""

from decimal import Context
from fractions import Fraction

from tutor.algebra.cancelling import exact_quotient
from tutor.algebra.ring import Poly, Ring, factors_of
from tutor.algebra.terms import Factor, Terms, is_sine


def taken_apart(ring: Ring, top: Poly, bottom: Poly | None, rounded: bool) -> tuple[Terms, dict[Factor, int]]:
    """The numerator over the denominator's single symbols, and the denominator's sums with their powers."""
    top, bottom = (_with_sines(ring, part) for part in (top, ring.one if bottom is None else bottom))
    top, bottom = top / bottom.leading_coefficient(), bottom / bottom.leading_coefficient()
    sums = [pair for pair in factors_of(bottom) if len(pair[0]) > 1] if len(bottom) > 1 else []
    below = {tuple(sorted(ring.terms(factor, rounded).items())): power for factor, power in sums}
    return ring.terms(top, rounded, bottom.term_content()), dict(sorted(below.items()))


def _with_sines(ring: Ring, polynomial: Poly) -> Poly:
    """With each factor 1 − cos²θ written as sin²θ."""
    for index, square in ring.squares.items():
        while is_sine(ring.generators[index]) and (rest := exact_quotient(polynomial, square)) is not None:
            polynomial = rest * ring.variables[index] ** 2
    return polynomial


def shares_by_powers(ring: Ring, top: Poly, bottom: Poly, names: list[str]) -> tuple[dict[tuple[int, ...], Poly], Poly]:
    """The top's share of each product of powers of these generators, and what is left of the bottom."""
    lowest = dict(ring.monomial(bottom.term_content().monomial(0)))
    rest = bottom / ring.polynomial({tuple((name, lowest[name]) for name in names if name in lowest): 1})
    shares: dict[tuple[int, ...], dict[tuple[int, ...], Poly]] = {}
    for row, coefficient in top.terms():
        powers = dict(zip(ring.generators, row, strict=True))
        taken = tuple(int(powers.get(name, 0)) - lowest.get(name, 0) for name in names)
        shares.setdefault(taken, {})[tuple(0 if g in names else p for g, p in powers.items())] = coefficient
    return {taken: ring.context.from_dict(rows) for taken, rows in shares.items()}, rest


def key_of(terms: Terms, below: dict[Factor, int], rounded: bool) -> str:
    """The same text for values of the same form."""
    sums = [(terms.items(), 1), *below.items()]
    # Rounded values that are equal differ in their last figures.
    rounding = Context(prec=40).normalize if rounded else Fraction
    return str([(sorted((m, str(rounding(c))) for m, c in each), power) for each, power in sums])
