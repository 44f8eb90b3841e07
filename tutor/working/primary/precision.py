"""How many figures the working must print, for a reader's calculator to arrive at the printed results."""

from math import sqrt

from tutor.algebra import Number
from tutor.algebra.linear import solve_floats
from tutor.algebra.terms import is_constant
from tutor.working.primary.core import CoreSolution

LEAST_FIGURES, _MOST_FIGURES = 4, 8
_TOLERANCE = 1.5e-3


def figures_needed(core: CoreSolution) -> int:
    """Rounding is magnified by ill-conditioned equations, and where the redundants cancel most of a moment."""
    if all(map(_is_printed_exactly, core.redundants)):
        return LEAST_FIGURES
    drawn = core.signs.drawn
    exact_matrix, exact_right = core.compatibility.system
    matrix, right = [list(map(drawn, row)) for row in exact_matrix], list(map(drawn, exact_right))
    # Forces and moments are compared on the scale of their strain energy.
    weights = [sqrt(abs(row[i])) for i, row in enumerate(matrix)]
    exact = [x * weight for x, weight in zip(solve_floats(matrix, right), weights, strict=True)]
    floor = max(map(abs, exact), default=0) / 10
    loaded, final = (
        max((abs(drawn(state.along(p, "M")(x))) for p in core.primary.portions.all for x in p.limits), default=0)
        for state in (core.primary.loaded, core.final)
    )
    cancels = 0 < 8 * final < loaded
    for figures in range(LEAST_FIGURES + cancels, _MOST_FIGURES):
        *rows, column = ([float(f"{entry:.{figures}g}") for entry in row] for row in (*matrix, right))
        found = zip(solve_floats(rows, column), weights, exact, strict=True)
        if all(abs(x * weight - true) <= _TOLERANCE * max(abs(true), floor) for x, weight, true in found):
            return figures
    return _MOST_FIGURES


def _is_printed_exactly(value: Number) -> bool:
    """True of a short decimal, and of symbols with modest fractions."""
    if value.rounded or any(map(is_constant, value.generators)):
        return False
    return all(100 % c.denominator == 0 if value.is_constant else abs(c.numerator) < 1000 for c in value.terms.values())
