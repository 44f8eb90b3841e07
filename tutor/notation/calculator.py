"""Works a line again from its numbers as they are printed, as a reader with a calculator would."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce

from tutor.algebra import Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.algebra.linear import solve_floats
from tutor.log.formula import Equation, Evaluated, Integral, Name, Node, Power, Product, Ratio, Sum
from tutor.notation.rounding import coefficients

Symbols = frozenset[tuple[object, int]]  # a product of symbols, each with its power
Terms = dict[Symbols, float]
_PLAIN: Symbols = frozenset()
_X = object()


class NotArithmetic(Exception):
    """A stage has something in it that a calculator does not do."""


class Calculator:
    """`reading` gives a constant of the working as the reader sees it, knowing the value that it is part of."""

    def __init__(self, reading: Callable[[Number, Number], float]) -> None:
        self.reading = reading

    def terms(self, node: Node) -> Terms:
        """What multiplies each product of symbols."""
        match node:
            case Number():
                if node.below:
                    raise NotArithmetic
                return {symbols: self.reading(constant, node) for symbols, constant in constants_of(node)}
            case Polynomial() if not isinstance(node, Expression):
                return _sum(_product(self.terms(c), _x_to_the(n)) for n, c in enumerate(node.coefficients) if c)
            case Name():
                return {frozenset([(node, 1)]): 1.0}
            case Sum(parts):
                return _sum(map(self.terms, parts))
            case Product(factors, negative):
                return reduce(_product, map(self.terms, factors), {_PLAIN: -1.0 if negative else 1.0})
            case Ratio(top, bottom):
                return _product(self.terms(top), _power(self.terms(bottom), -1))
            case Power(base, exponent):
                return _power(self.terms(base), exponent)
            case Integral(integrand, (low, high), None):
                return self._between(_antiderivative(self.terms(integrand)), low, high)
            case Evaluated(antiderivative, (low, high)):
                return self._between(self.terms(antiderivative), low, high)
        raise NotArithmetic

    def _between(self, function: Terms, low: Node, high: Node) -> Terms:
        at_the_start = _product(_at(function, self.terms(low)), {_PLAIN: -1.0})
        return _sum([_at(function, self.terms(high)), at_the_start])

    def solution(self, equations: Sequence[Equation], unknowns: Sequence[Node | None]) -> list[Terms]:
        """Of linear equations. Any other symbols must be only in their known terms."""
        keys = [frozenset([(unknown, 1)]) for unknown in unknowns]
        rows = [self.terms(Sum((each.left, Product((each.right,), negative=True)))) for each in equations]
        matrix = [[row.pop(key, 0.0) for key in keys] for row in rows]
        known = {symbols for row in rows for symbols in row}
        if len(rows) != len(keys) or any(isinstance(name, Name) for symbols in known for name, _ in symbols):
            raise NotArithmetic
        columns = {symbols: solve_floats(matrix, [-row.get(symbols, 0.0) for row in rows]) for symbols in known}
        return [{symbols: column[index] for symbols, column in columns.items()} for index in range(len(keys))]


@lru_cache(maxsize=1 << 14)
def constants_of(value: Number | Polynomial) -> tuple[tuple[Symbols, Number], ...]:
    """Each product of symbols in a value, with the constant that multiplies it."""
    if isinstance(value, Number):
        return tuple((frozenset(symbols), constant) for symbols, constant in coefficients(value).items())
    return tuple(
        (symbols | next(iter(_x_to_the(power))), constant)
        for power, coefficient in enumerate(value.coefficients)
        for symbols, constant in constants_of(coefficient)
    )


def _x_to_the(power: int) -> Terms:
    return {frozenset([(_X, power)]) if power else _PLAIN: 1.0}


def _sum(parts: Iterable[Terms]) -> Terms:
    found: Terms = {}
    for part in parts:
        for symbols, size in part.items():
            found[symbols] = found.get(symbols, 0.0) + size
    return found


def _product(first: Terms, second: Terms) -> Terms:
    found: Terms = {}
    for these, one in first.items():
        for those, other in second.items():
            symbols = _joined(these, those) if these and those else these or those
            found[symbols] = found.get(symbols, 0.0) + one * other
    return found


@lru_cache(maxsize=1 << 10)
def _joined(first: Symbols, second: Symbols) -> Symbols:
    powers = dict(first)
    for symbol, power in second:
        powers[symbol] = powers.get(symbol, 0) + power
    return frozenset(pair for pair in powers.items() if pair[1])


def _power(base: Terms, exponent: int | Fraction) -> Terms:
    if isinstance(exponent, int) and exponent >= 0:
        return reduce(_product, [base] * exponent, {_PLAIN: 1.0})
    if len(base) != 1:
        raise NotArithmetic
    ((symbols, size),) = base.items()
    if not size or (not isinstance(exponent, int) and (symbols or size < 0)):
        raise NotArithmetic
    return {frozenset((symbol, int(power * exponent)) for symbol, power in symbols): size ** float(exponent)}


def _apart_from_x(symbols: Symbols) -> tuple[Symbols, int]:
    power = dict(symbols).get(_X, 0)
    if power < 0:
        raise NotArithmetic
    return symbols - {(_X, power)}, power


def _antiderivative(function: Terms) -> Terms:
    parts = []
    for symbols, size in function.items():
        others, power = _apart_from_x(symbols)
        parts.append(_product({others: size / (power + 1)}, _x_to_the(power + 1)))
    return _sum(parts)


def _at(function: Terms, x: Terms) -> Terms:
    parts = []
    for symbols, size in function.items():
        others, power = _apart_from_x(symbols)
        parts.append(_product({others: size}, _power(x, power)))
    return _sum(parts)
