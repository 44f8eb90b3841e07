"""Which numbers are printed rounded, and what a reader then sees."""

from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import HALF, ZERO, Number
from tutor.algebra.expression import Expression
from tutor.algebra.terms import Monomial, is_constant
from tutor.log.formula import Integral, Name
from tutor.notation.numerals import Style, is_a_short_line, is_rounded, numeral, printed_figures


@lru_cache(maxsize=1 << 14)
def coefficients(value: Number) -> dict[Monomial, Number]:
    """The constant that multiplies each product of symbols. There are none for a ratio of sums."""
    if value.is_constant:
        return {(): value} if value else {}
    found: dict[Monomial, Number] = {}
    for monomial, coefficient in () if value.below else value.terms.items():
        symbols = tuple(pair for pair in monomial if not is_constant(pair[0]))
        constant = Number.of_terms({tuple(pair for pair in monomial if is_constant(pair[0])): coefficient})
        found[symbols] = found.get(symbols, ZERO) + constant
    return found


def numbers_in(item: object, *, in_integrals: bool = True) -> Iterator[Number]:
    """Those of a formula, or of several."""
    closed = Name | Expression if in_integrals else Name | Expression | Integral
    waiting = [item]
    while waiting:
        each = waiting.pop()
        if isinstance(each, Number):
            yield each
        elif isinstance(each, tuple):
            waiting += each[::-1]
        elif isinstance(each, Struct) and not isinstance(each, closed):
            waiting += [getattr(each, name) for name in each.__struct_fields__[::-1]]


@lru_cache(maxsize=1 << 14)
def _has_rounding(value: Number, style: Style) -> bool:
    if style.position in value.generators and value.size > 1 and not is_a_short_line(value, style):
        return True
    constants = () if is_a_short_line(value, style) else coefficients(value).values()
    return any(is_rounded(constant, style) for constant in constants)


def has_rounding(item: object, style: Style) -> bool:
    """True if a number in it is printed to so many figures, and not exactly."""
    if style.guards:
        style = replace(style, guards=None)
    if isinstance(item, Number):
        return _has_rounding(item, style)
    return any(_has_rounding(number, style) for number in numbers_in(item))


@lru_cache(maxsize=1 << 14)
def _forms(value: Number, style: Style) -> frozenset[str]:
    """Which of "fraction" and "decimal" its constants are printed as."""
    numerals = [numeral(constant, style) for constant in coefficients(value).values()]
    fractions = {"fraction"} if any(each.bottom for each in numerals) else set()
    return frozenset(fractions | ({"decimal"} if any("." in each.top for each in numerals) else set()))


def one_form(item: object, style: Style) -> Literal["all", "none"] | None:
    """The `fractions` of a style that prints its numbers alike, if this one would put fractions beside decimals.

    They are all fractions if that keeps them short and exact. What is to be integrated keeps its fractions.
    """
    if has_rounding(item, style):
        return "none"
    style = replace(style, guards=None) if style.guards else style
    numbers = [n for n in numbers_in(item, in_integrals=False) if n is not HALF and style.position not in n.generators]
    if len({form for number in numbers for form in _forms(number, style)}) < 2:
        return None
    decimals = [c for number in numbers for c in coefficients(number).values() if "decimal" in _forms(c, style)]
    return "all" if all(map(_is_a_small_fraction, decimals)) else "none"


def _is_a_small_fraction(constant: Number) -> bool:
    """True of 0.6, but not of 13.5."""
    return constant.fraction is not None and abs(constant.fraction) < 1 and constant.fraction.denominator <= 10


@lru_cache(maxsize=1 << 14)
def as_printed(constant: Number, style: Style) -> tuple[float, float]:
    """The constant as it is printed, and the worth of its last figure."""
    value = Decimal(repr(float(constant)))
    figures = printed_figures(value.copy_abs(), style.figures, strict=style.strict)
    shown = Context(prec=figures, rounding=ROUND_HALF_UP).plus(value) if is_rounded(constant, style) else value
    return float(shown), float(Decimal(1).scaleb(value.adjusted() + 1 - figures))
