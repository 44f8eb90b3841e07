"""Proves that a polynomial keeps one sign while all its variables are positive."""

from collections.abc import Iterable
from typing import Any

from flint import fmpq_poly

from tutor.algebra.ring import Poly

_MOST_TERMS, _MULTIPLICATIONS = 30_000, (1, 2, 4, 8, 16)


def shared_sign(signs: Iterable[int | None]) -> int | None:
    """The sign that they all have, or None."""
    found = set(signs)
    return found.pop() if len(found) == 1 else None


def sign_of_coefficients(polynomial: Poly) -> int | None:
    """The sign that all its coefficients have, or None."""
    return shared_sign(1 if c > 0 else -1 for c in polynomial.coeffs())


def sign_for_positive_variables(polynomial: Poly) -> int | None:
    """1 if it is never negative, −1 if it is never positive, and None if neither is proved."""
    if sign := sign_of_coefficients(polynomial):
        return sign
    constant, factors = polynomial.factor()
    result = 1 if constant > 0 else -1
    for factor, power in factors:
        sign = 1 if power % 2 == 0 else sign_of_coefficients(factor) or _sign_of_irreducible(factor)
        if sign is None:
            return None
        result *= sign
    return result


def _sign_of_irreducible(polynomial: Poly) -> int | None:
    degrees = {variable: int(degree) for variable, degree in enumerate(polynomial.degrees()) if degree > 0}
    variable = min(degrees, key=degrees.__getitem__)
    coefficients = _coefficients(polynomial, variable)
    # The first and last coefficients decide the sign where the variable is very small or very large.
    sign = shared_sign(sign_for_positive_variables(c) for c in (coefficients[0], coefficients[-1]))
    if sign is None or all(sign_for_positive_variables(c) == sign for c in coefficients[1:-1] if c):
        return sign
    if len(degrees) == 1:
        roots: Any = fmpq_poly([c.leading_coefficient() if c else 0 for c in coefficients]).complex_roots()
        return None if any(root.imag == 0 and not root.real < 0 for root, _ in roots) else sign
    if len({sum(powers) for powers in polynomial.monoms()}) == 1:
        # Every term has the same degree, so only the ratios of the variables matter.
        return sign_for_positive_variables(polynomial.subs({variable: 1}))
    if len(coefficients) == 3:
        c, b, a = coefficients
        if sign_for_positive_variables(4 * a * c - b * b) == 1:
            return sign
    return _by_polya(polynomial, list(degrees))


def _coefficients(polynomial: Poly, variable: int) -> list[Poly]:
    """Of each power of one variable, from the constant upward."""
    symbol, found = polynomial.context().gen(variable), []
    while polynomial:
        polynomial, coefficient = divmod(polynomial, symbol)
        found.append(coefficient)
    return found


def _by_polya(polynomial: Poly, variables: list[int]) -> int | None:
    """A positive polynomial times enough positive factors 1 + t has only positive coefficients."""
    context = polynomial.context()
    for power in _MULTIPLICATIONS:
        for variable in variables:
            if len(polynomial) > _MOST_TERMS:
                return None
            polynomial *= (1 + context.gen(variable)) ** power
        if sign := sign_of_coefficients(polynomial):
            return sign
    return None
