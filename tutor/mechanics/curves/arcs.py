"""Integrals along a curve that have a root in them."""

from decimal import Decimal

from tutor.algebra import Number, Polynomial
from tutor.algebra.functions import hyperbolic_angle, square_root, tidy


def root_integrals(u: Number, count: int, power: int) -> list[Number]:
    """∫ uᵐ (1 + u²)^(power/2) du from 0, but for constants, for each m below `count`. `power` is 1 or −1.

    `u` is a constant.
    """
    root = tidy(square_root(1 + u * u))
    raised = root ** (power + 2)
    found = [(u * root + hyperbolic_angle(u)) / 2 if power > 0 else hyperbolic_angle(u), raised / (power + 2)]
    for m in range(2, count):
        found.append((u ** (m - 1) * raised - found[m - 2] * (m - 1)) / (m + power + 1))
    return found[:count]


def arc_by_quadrature(slope: Polynomial) -> Number:
    """The length of a curve that has no closed form, by numerical integration."""
    import mpmath

    with mpmath.workdps(45):
        terms = [mpmath.mpf(str(c.in_decimals().terms.get((), 0))) for c in reversed(slope.coefficients)]
        return Number.of(Decimal(str(mpmath.quad(lambda t: mpmath.hypot(1, mpmath.polyval(terms, t)), [0, 0.5, 1]))))
