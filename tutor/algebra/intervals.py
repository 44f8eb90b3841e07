"""An expression as a plain function of x: in floats, or in FLINT's intervals, which prove where it changes sign."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Any

from flint import arb

from tutor.algebra.evaluation import Sample
from tutor.algebra.expression import DISTANCE, Expression, function_of_x
from tutor.algebra.number import Number
from tutor.algebra.polynomial import Polynomial
from tutor.algebra.roots import solved_between
from tutor.algebra.shape import factored
from tutor.algebra.terms import ALONG, Function, Root, Terms, symbols_in

_FINEST = 2.0**-12  # of the interval
_NOISE = 1e-40


def as_function(value: Number, sample: Sample, *, in_intervals: bool = False) -> Callable[[Any], Any]:
    """The other symbols have the values of the sample."""

    def of_generator(generator: str) -> Callable[[Any], Any]:
        if generator == ALONG:
            return lambda x: x
        if isinstance(generator, Root):
            name, inside = "sqrt", of_sum(generator.square)
        else:
            assert isinstance(generator, Function)
            name, inside = generator.name, as_function(generator.argument, sample, in_intervals=in_intervals)
        function = getattr(arb if in_intervals else math, name)
        return lambda x: function(abs(inside(x)) if name in ("sqrt", "log") else inside(x))

    def of_sum(terms: Terms) -> Callable[[Any], Any]:
        rows = []
        for monomial, coefficient in terms.items():
            fixed = tuple(pair for pair in monomial if ALONG not in symbols_in(pair[0]))
            varying = [(of_generator(g), power) for g, power in monomial if (g, power) not in fixed]
            rows.append((Number.of_terms({fixed: coefficient}).at(sample), varying))

        def summed(x: Any) -> Any:
            result: Any = 0
            for size, varying in rows:
                term = size
                for function, power in varying:
                    term *= function(x) ** power
                result += term
            return result

        return summed

    top, below = of_sum(value.terms), [(of_sum(dict(factor)), power) for factor, power in value.below.items()]
    return (lambda x: top(x) / math.prod(factor(x) ** power for factor, power in below)) if below else top


def shape_between(expression: Expression, start: Number, end: Number) -> tuple[Number, Number] | None:
    """As a factor times a function of the share of the way from start to end. None if that still has symbols."""
    shape = expression(start + (end - start) * DISTANCE)
    parts = factored(shape)
    factor = Number.of_terms({tuple(pair for pair in parts.monomial if ALONG not in symbols_in(pair[0])): 1})
    for terms, power in parts.brackets:
        if ALONG not in (bracket := Number.of_terms(terms)).symbols:
            factor *= bracket**power
    return (factor, shape / factor) if (shape / factor).symbols <= {ALONG} else None


def crossings_of_expression(expression: Polynomial, start: Number, end: Number) -> list[Number] | None:
    """Where it changes sign strictly between the ends. None if that depends on the symbols."""
    assert isinstance(expression, Expression) and expression.signs is not None
    if (scaled := shape_between(expression, start, end)) is None:
        return None
    shape = function_of_x(scaled[1], expression.signs)
    value, slope = (as_function(each(DISTANCE), {}, in_intervals=True) for each in (shape, shape.derivative()))
    edges = [_FINEST**2, *list(_parted(value, slope, 0.0, 1.0))[:-1], 1 - _FINEST**2]
    # A place where the value is zero is passed over, so that the root there is between two places that are kept.
    signs = [(x, y > 0) for x in edges if abs(y := float(shape(Number.of(Decimal(x))))) > _NOISE]
    shares = [solved_between(shape, a, b) for (a, first), (b, last) in pairwise(signs) if first != last]
    return [start + (end - start) * share for share in shares]


def _parted(value: Callable[[arb], Any], slope: Callable[[arb], Any], low: float, high: float) -> Iterator[float]:
    """The upper ends of parts in each of which the function keeps its sign or its slope does, or that are tiny."""
    interval = arb((low + high) / 2, (high - low) / 2)
    if high - low <= _FINEST or any(abs(function(interval)) > 0 for function in (value, slope)):
        yield high
    else:
        yield from _parted(value, slope, low, (low + high) / 2)
        yield from _parted(value, slope, (low + high) / 2, high)
