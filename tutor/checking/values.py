"""A problem's values as plain numbers, at one set of values of its symbols."""

from collections.abc import Callable, Mapping
from decimal import Decimal

from tutor.algebra import Number
from tutor.algebra.evaluation import Sample, Valuation
from tutor.algebra.intervals import as_function
from tutor.algebra.terms import ALONG


class Values:
    def __init__(self, sample: Sample, definitions: Mapping[str, Number]) -> None:
        self.sample, self._valuation = sample, Valuation(sample, definitions)

    def __call__(self, value: Number) -> float:
        return float(self._valuation(value))

    def precise(self, value: Number) -> Decimal:
        """For geometry and imposed movements, whose rounding a very stiff member would turn into a force."""
        exact = self._valuation(value)
        return Decimal(int(exact.p)) / int(exact.q)

    def along(self, value: Number) -> Callable[[float], float]:
        """As a function of the distance along a member."""
        if ALONG not in value.symbols:
            constant = self(value)
            return lambda _: constant
        return as_function(value, self.sample)
