"""Works a line again from its numbers as they are printed, as a reader with a calculator would."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, polynomial_sum, total
from tutor.algebra.expression import Expression
from tutor.algebra.terms import Monomial, is_constant
from tutor.log.formula import Equation, Evaluated, Integral, Name, Node, Power, Product, Ratio, Sum, X
from tutor.notation.numerals import Style, is_a_short_line, is_rounded, printed_figures

_MOST_EXTRA = 3


class _NotArithmetic(Exception):
    """A stage has something in it that a calculator does not do."""


@lru_cache(maxsize=1 << 14)
def _coefficients(value: Number) -> dict[Monomial, Number]:
    """The constant that multiplies each product of symbols. There are none for a ratio of sums."""
    if value.is_constant:
        return {(): value} if value else {}
    found: dict[Monomial, Number] = {}
    for monomial, coefficient in () if value.below else value.terms.items():
        symbols = tuple(pair for pair in monomial if not is_constant(pair[0]))
        constant = Number.of_terms({tuple(pair for pair in monomial if is_constant(pair[0])): coefficient})
        found[symbols] = found.get(symbols, ZERO) + constant
    return found


def _numbers_in(item: object) -> Iterator[Number]:
    if isinstance(item, Number):
        yield item
    elif isinstance(item, tuple):
        for part in item:
            yield from _numbers_in(part)
    elif isinstance(item, Struct) and not isinstance(item, Name | Expression):
        for name in item.__struct_fields__:
            yield from _numbers_in(getattr(item, name))


@lru_cache(maxsize=1 << 14)
def _has_rounding(value: Number, style: Style) -> bool:
    if style.position in value.generators and value.size > 1 and not is_a_short_line(value, style):
        return True
    constants = () if is_a_short_line(value, style) else _coefficients(value).values()
    return any(is_rounded(constant, style) for constant in constants)


def has_rounding(item: object, style: Style) -> bool:
    """True if a number in it is printed to so many figures, and not exactly."""
    return any(_has_rounding(number, style) for number in _numbers_in(item))


def _printed(constant: Number, style: Style) -> tuple[Decimal, Decimal]:
    """The constant as it is printed, and the worth of its last figure."""
    value = Decimal(repr(float(constant)))
    figures = printed_figures(value.copy_abs(), style.figures, strict=style.strict)
    last = Decimal(1).scaleb(value.adjusted() + 1 - figures)
    return Context(prec=figures, rounding=ROUND_HALF_UP).plus(value) if is_rounded(constant, style) else value, last


@lru_cache(maxsize=1 << 14)
def _as_printed(value: Number, style: Style) -> Number:
    if not _has_rounding(value, style):
        return value
    shares = _coefficients(value).items()
    return total(Number.of_terms({symbols: Fraction(_printed(constant, style)[0])}) for symbols, constant in shares)


def reworked(node: Node, style: Style, unknown: bool = False) -> Polynomial:
    """The value of a stage from its printed numbers. With `unknown`, a name in it is taken for x."""

    def value(node: Node) -> Polynomial:
        return reworked(node, style, unknown)

    def constant(node: Node) -> Number:
        if (found := value(node)).degree > 0:
            raise _NotArithmetic
        return found(ZERO)

    match node:
        case Number():
            return Polynomial.of(_as_printed(node, style))
        case Polynomial() if not isinstance(node, Expression):
            return node.mapped(lambda coefficient: _as_printed(coefficient, style))
        case Name() if unknown:
            return X
        case Sum(terms):
            return polynomial_sum(map(value, terms))
        case Product(factors, negative):
            return reduce(mul, map(value, factors), Polynomial.of(-1 if negative else 1))
        case Ratio(top, bottom) if below := constant(bottom):
            return value(top) * below.reciprocal()
        case Power(base, int(exponent)) if exponent > 0:
            return reduce(mul, [value(base)] * exponent)
        case Power(base, exponent) if constant(base).is_constant and float(constant(base)) > 0:
            return Polynomial.of(Number.of(Fraction(float(constant(base)) ** float(exponent))))
        case Integral(integrand, (low, high), None):
            return Polynomial.of(value(integrand).integral(constant(low), constant(high)))
        case Evaluated(antiderivative, (low, high)):
            return Polynomial.of(value(antiderivative)(constant(high)) - value(antiderivative)(constant(low)))
    raise _NotArithmetic


def _agrees(stage: Node | Equation, value: Number | Polynomial, working: Style, result: Style) -> bool:
    """To one in the last figure of each of the value's numbers. An equation is solved for its one unknown."""
    try:
        if isinstance(stage, Equation):
            left = reworked(stage.left, working, unknown=True) - reworked(stage.right, working, unknown=True)
            if left.degree != 1:
                return True
            found = Polynomial.of(-left.coefficients[0] / left.coefficients[1])
        else:
            found = reworked(stage, working)
    except _NotArithmetic:
        return True
    true = value if isinstance(value, Polynomial) else Polynomial.of(value)
    for own, other in zip(true.coefficients, found.coefficients, strict=False):
        if _coefficients(other).keys() - _coefficients(own).keys() - {()}:
            continue  # a symbol such as EA is still waiting for its value
        for symbols, constant in _coefficients(own).items():
            printed, last = _printed(constant, result)
            again = _coefficients(other).get(symbols)
            if again is not None and abs(Decimal(repr(float(again))) - printed) > last:
                return False
    return True


def _closes(stages: Sequence[Node | Equation], working: Style, result: Style) -> bool:
    """For a check: each stage gives zero, to one in the last figure of the largest term that the last one adds up."""
    sizes = [c for number in _numbers_in(stages[-1]) for c in _coefficients(number).values() if number.is_constant]
    if len(stages) < 2 or not sizes:
        return True
    last = _printed(max(sizes, key=lambda size: abs(float(size))), result)[1]
    try:
        found = [reworked(stage, working)(ZERO) for stage in stages if not isinstance(stage, Equation)]
    except _NotArithmetic:
        return True
    return all(abs(float(c)) <= last for value in found for c in _coefficients(value).values())


def extra_figures(stages: Sequence[Node | Equation], value: Number | Polynomial, style: Style) -> int:
    """How many more the stages need than the value has, for each to give it to one in its last figure."""
    if isinstance(value, Expression) or not has_rounding(tuple(stages), style):
        return 0
    for extra in range(_MOST_EXTRA):
        working = replace(style, figures=style.figures + extra)
        if all(_agrees(stage, value, working, style) for stage in stages) and (
            value or extra or _closes(stages, working, style)
        ):
            return extra
    return _MOST_EXTRA
