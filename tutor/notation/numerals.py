"""Constants as a teacher writes them: 13.5, 64/3, 25/144 beside a symbol, and a few figures for the rest."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor, log10, prod
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import PI, Number
from tutor.algebra.terms import Function, Monomial, Root, content, is_constant

_MOST_STATED_FIGURES, _MOST_PLACES = 9, 8


class Guards(Struct, frozen=True, eq=False):
    """The figures that some constants have beyond the usual ones, by their `guard_key`.

    A simple fraction that would need too many stays a fraction.
    """

    extra: Mapping[float, int]
    fractions: frozenset[float] = frozenset()


@lru_cache(maxsize=1 << 14)
def guard_key(constant: Number) -> float:
    """The same for a constant and its negative, however they were arrived at."""
    return float(f"{abs(float(constant)):.12g}")


class Style(Struct, frozen=True, cache_hash=True):
    figures: int = 4
    fractions: Literal["all", "neat", "small", "none"] = "neat"  # which may stand alone; a final answer has none
    surds: bool = False
    slash: bool = False  # a/b on one line
    widest: float = 32.0  # in ems: a fraction wider than this is written with a slash, so that it can break
    strict: bool = False  # even a short exact value is rounded to `figures`
    roots: bool = False  # a sloping length is written out, and not named
    stated: bool = False  # a value of the problem itself, which is never rounded
    position: str = ""  # the symbol of a moving load's position, whose lines are kept in fractions where they can be
    case: str = ""  # the forces are the primary structure's under the loads (0), a unit redundant or a unit load
    guards: Guards | None = None

    def for_constant(self, constant: Number) -> "Style":
        """With the figures that this one is printed to."""
        extra = self.guards.extra.get(guard_key(constant), 0) if self.guards else 0
        return replace(self, figures=self.figures + extra, guards=None) if extra else self


class Numeral(Struct, frozen=True):
    """A constant's size: top and bottom of a fraction, each empty if it is 1."""

    negative: bool
    top: str
    bottom: str = ""


def printed_figures(value: Decimal, figures: int, *, strict: bool = False) -> int:
    """A whole number of up to six figures keeps them all."""
    whole_figures = value.adjusted() + 1
    return whole_figures if figures < whole_figures <= 6 and not strict else figures


def decimal(value: Decimal, figures: int, *, exact: bool = False, thousands: bool = False, strict: bool = False) -> str:
    """A positive number. The zeros that end a rounded one are kept, since they are figures."""
    rounded = Context(prec=printed_figures(value, figures, strict=strict), rounding=ROUND_HALF_UP).plus(value)
    exact = exact or rounded == value
    power = rounded.adjusted()
    is_long = not exact and figures - power - 1 > _MOST_PLACES
    if (-4 < power < 6 and not is_long) or (power == -4 and exact and len(rounded.normalize().as_tuple().digits) <= 2):
        return f"{rounded.normalize() if exact else rounded:f}"
    if thousands:
        power -= power % 3
    mantissa = rounded.scaleb(-power)
    return rf"{mantissa.normalize() if exact else mantissa:f}{{\times}}10^{{{power}}}".removeprefix(r"1{\times}")


def _terminating(value: Fraction) -> Decimal | None:
    quotient = Context(prec=40).divide(value.numerator, value.denominator)
    return quotient.normalize(Context(prec=40)) if Fraction(quotient) == value else None


def _is_neat(value: Fraction, style: Style, beside_symbols: bool) -> bool:
    top, bottom = value.numerator, value.denominator
    smooth = pow(30, 30, bottom) == 0
    if beside_symbols:
        typed_as_decimal = bottom in (100, 1000) and top > 1
        short = bottom <= 999 or (smooth and bottom < 10**7) or (top == 1 and bottom < 10**5 and bool(style.position))
        return not typed_as_decimal and ((top <= 999 and short) or (top <= 9999 and bottom <= 99))
    if (
        style.fractions == "neat"
        and style.position
        and top <= 9999
        and (bottom <= 60 or (smooth and top <= 999 and bottom < 10**5))
    ):
        return True
    if style.fractions == "neat":
        return top <= (9999 if bottom == 3 else 999) and (
            (bottom <= 12 and top <= 99) or (smooth and bottom <= 50) or (top <= 12 and bottom <= 99)
        )
    return style.fractions == "small" and top <= 12 and top < 2 * bottom <= (400 if style.position else 60)


def _rational(value: Fraction, style: Style, beside_symbols: bool) -> tuple[str, str]:
    as_fraction = str(value.numerator), str(value.denominator)
    neat = value.denominator > 1 and _is_neat(value, style, beside_symbols)
    if neat and beside_symbols:
        return as_fraction
    spare = 0 if style.strict else 2 if style.fractions == "neat" else 1
    most = _MOST_STATED_FIGURES if style.stated else style.figures + spare
    if (ending := _terminating(value)) is not None and (digits := len(ending.as_tuple().digits)) <= most:
        return decimal(ending, digits, exact=True, thousands=style.stated), ""
    if neat or (style.stated and max(value.numerator, value.denominator) < 10**6):
        return as_fraction
    return decimal(Context(prec=40).divide(value.numerator, value.denominator), style.figures, strict=style.strict), ""


def _irrational(monomial: Monomial) -> str | None:
    radicand = prod(g.square[()] for g, _ in monomial if isinstance(g, Root))
    powers = [power for g, power in monomial if g == "pi"]
    logarithms = [rf"\ln {g.argument}" for g, power in monomial if isinstance(g, Function) for _ in range(power)]
    if radicand > 30 or min((power for _, power in monomial), default=1) < 0 or len(logarithms) > 1:
        return None
    return (rf"\sqrt{{{radicand}}}" if radicand > 1 else "") + "".join([*map(_power_of_pi, powers), *logarithms])


def _power_of_pi(power: int) -> str:
    return "" if not power else r"\pi " if power == 1 else rf"\pi^{{{power}}}"


def _with_surds(value: Number) -> Numeral | None:
    """3√2/4, (2 − √2)/4 or 2/π², if it is as short as that."""
    below = max(0, *(-dict(monomial).get("pi", 0) for monomial in value.terms))
    value *= PI**below
    scale = content(value.terms.values()) * (-1 if float(value) < 0 else 1)
    parts = sorted(((c / scale, _irrational(m)) for m, c in value.terms.items()), key=lambda p: (p[0] < 0, p[1] or ""))
    whole = [abs(scale.numerator), scale.denominator, *(abs(c) for c, _ in parts)]
    if len(parts) > 2 or any(root is None for _, root in parts) or max(whole) > 999 or max(whole[2:]) > 50:
        return None
    text = " + ".join(f"{c}{root}" if abs(c) != 1 or not root else f"{'-' if c < 0 else ''}{root}" for c, root in parts)
    text = f"({text.replace('+ -', '- ')})" if len(parts) > 1 else _unless_one(text)
    return Numeral(scale < 0, _unless_one(str(whole[0])) + text, _unless_one(str(whole[1])) + _power_of_pi(below))


def _unless_one(text: str) -> str:
    return "" if text == "1" else text


def numeral(value: Number, style: Style, *, beside_symbols: bool = False) -> Numeral:
    """A non-zero constant."""
    if style.guards and value.fraction is not None and guard_key(value) in style.guards.fractions:
        return Numeral(
            value.fraction < 0, _unless_one(str(abs(value.fraction.numerator))), str(value.fraction.denominator)
        )
    style = style.for_constant(value)
    if (fraction := value.fraction) is not None:
        return Numeral(fraction < 0, *map(_unless_one, _rational(abs(fraction), style, beside_symbols)))
    if (style.surds or style.stated) and not value.rounded and not value.below and (exact := _with_surds(value)):
        return exact
    # The last figures of a rounded value are noise, and would hide that it is 2.5 exactly.
    number = Context(prec=28).plus(value.in_decimals().terms[()])
    return Numeral(number < 0, _unless_one(decimal(number.copy_abs(), style.figures, strict=style.strict)))


def is_a_short_line(value: Number, style: Style) -> bool:
    """True of an influence line that is written over one denominator, since its numbers are then short."""
    if (
        value.rounded
        or value.below
        or style.position not in value.generators
        or any(map(is_constant, value.generators))
    ):
        return False
    scale = content(value.terms.values())
    longest = max(scale.denominator, *(abs(c / scale) * scale.numerator for c in value.terms.values()))
    if all(power < 2 for monomial in value.terms for g, power in monomial if g == style.position):
        return scale.denominator <= 200 and longest < 10**4
    return style.fractions != "none" and longest < 10**5


def is_rounded(value: Number, style: Style) -> bool:
    """True of a constant that is printed to so many figures rather than exactly."""
    if (fraction := value.fraction) is None:
        return value.is_constant and bool(value) and "sqrt" not in numeral(value, style).top
    top, bottom = _rational(abs(fraction), style, False) if fraction else ("0", "")
    ending = _terminating(fraction)
    return not bottom and (ending is None or len(ending.as_tuple().digits) > sum(map(str.isdigit, top)))


def accepted_range(value: float, tolerance: float) -> tuple[Number, Number]:
    """Its ends in order, rounded inward to three figures, or to four if the first is a 1."""
    unit = Fraction(10) ** (floor(log10(abs(value) / 2)) - 2)
    low, high = sorted(round(value * (1 + way * tolerance) / unit, 6) for way in (-1, 1))
    return Number.of(ceil(low) * unit), Number.of(floor(high) * unit)
