"""An expression as a plain function of x: in floats, or in FLINT's intervals."""

import math
from collections.abc import Callable
from typing import Any

from flint import arb

from tutor.algebra.evaluation import Sample
from tutor.algebra.factoring import factored
from tutor.algebra.functions import SignOf, put_in
from tutor.algebra.number import Number
from tutor.algebra.terms import ALONG, Function, Root, Terms, symbols_in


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


def shape_between(function: Number, sign: SignOf, start: Number, end: Number) -> tuple[Number, Number] | None:
    """As a factor times a function of the share of the way from start to end. None if that still has symbols."""
    shape = put_in(function, {ALONG: start + (end - start) * Number.symbol(ALONG)}, sign)
    parts = factored(shape)
    factor = Number.of_terms({tuple(pair for pair in parts.monomial if ALONG not in symbols_in(pair[0])): 1})
    for terms, power in parts.brackets:
        if ALONG not in (bracket := Number.of_terms(terms)).symbols:
            factor *= bracket**power
    return (factor, shape / factor) if (shape / factor).symbols <= {ALONG} else None
