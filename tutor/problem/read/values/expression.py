"""Parses an expression and its unit. Nothing is ever evaluated as Python."""

from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate, takewhile

from tutor.algebra import ONE, PI, ZERO, Number
from tutor.algebra.factoring import factored
from tutor.algebra.functions import cosine, exponential, sine, square_root
from tutor.algebra.terms import ALONG
from tutor.errors import Refusal
from tutor.problem.read.text.entries import quoted
from tutor.problem.read.values.ordering import Ordering
from tutor.problem.read.values.tokens import Token, tokenize
from tutor.units import UNITS, Powers

FUNCTIONS = ("sqrt", "sin", "cos", "tan", "exp")
_HIGHEST_POWER = 30
_MOST_DIGITS = 60
_MOST_TERMS = 200
_DEEPEST_BRACKETS = 20


def parse(
    text: str,
    lookup: Callable[[str], Number],
    is_angle: Callable[[str], bool],
    ordering: Ordering,
    *,
    as_angle: bool = False,
) -> tuple[Number, Powers]:
    """The value and the unit after it. `lookup` gives each name's value, which for an angle is in radians.

    `typical` values settle a sign under a root. With `as_angle` the value comes in radians, and bare numbers in it
    are taken as degrees.
    """
    parser = _Parser(text, lookup, is_angle, ordering)
    try:
        value, unit = (parser.angle(bare=True), ()) if as_angle else (parser.sum(), parser.unit())
    except ZeroDivisionError:
        raise Refusal(f"The value {quoted(text)} divides by zero.", "Correct the divisor.") from None
    if parser.next.kind != "end":
        raise parser.unexpected()
    return value, unit


class _Parser:
    def __init__(
        self, text: str, lookup: Callable[[str], Number], is_angle: Callable[[str], bool], ordering: Ordering
    ) -> None:
        self.ordering = ordering
        self.text, self.lookup, self.is_angle, self.in_degrees = text, lookup, is_angle, False
        self.tokens, self.position, self.depth = tokenize(text), 0, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        if self.next.kind != "sign" or self.next.text not in signs:
            return ""
        self.position += 1
        return self.tokens[self.position - 1].text

    def unexpected(self) -> Refusal:
        start = f"The value {quoted(self.text)} is not an expression"
        if self.next.kind == "unit" or any(token.kind == "unit" for token in self.tokens[: self.position]):
            return Refusal(
                f"{start} followed by a unit.",
                "Write one unit, at the end, as in `5/8 in`. A unit's name (N, m, in) cannot be a symbol.",
            )
        found = "it ends too soon" if self.next.kind == "end" else f"{quoted(self.next.text)} is out of place"
        return Refusal(f"{start}: {found}.", "Write it like `12`, `w*L^2/8` or `60e6 mm^4`.")

    def too_large(self) -> Refusal:
        return Refusal(
            f"The value {quoted(self.text)} is too large or too small.",
            f"The limits are {_MOST_DIGITS} digits, powers of {_HIGHEST_POWER} and {_MOST_TERMS} terms.",
        )

    def bounded(self, value: Number) -> Number:
        if len(value.terms) + sum(len(factor) * power for factor, power in value.below.items()) > _MOST_TERMS:
            raise self.too_large()
        for monomial, c in value.terms.items():
            digits = abs(c.adjusted()) if value.rounded else len(str(max(abs(c.numerator), c.denominator)))
            if digits > _MOST_DIGITS or any(abs(power) > _HIGHEST_POWER for _, power in monomial):
                raise self.too_large()
        return value

    def sum(self) -> Number:
        value = self.product()
        while sign := self.take("+", "-"):
            value = self.bounded(value + self.product() * (1 if sign == "+" else -1))
        return value

    def product(self) -> Number:
        value, divided = self.signed(), False
        while not self.at_unit():
            if sign := self.take("*", "/"):
                divided = sign == "/"
                value = value / self.signed() if divided else value * self.signed()
            elif self.next.kind == "name" or self.next.text == "(":
                if divided:
                    raise Refusal(
                        f"The value {quoted(self.text)} can be read two ways: it is not clear where the divisor ends.",
                        "Write `1/(2*L)` or `1/2*L`, with brackets or a `*`.",
                    )
                value = value * self.power()
            else:
                break
            value = self.bounded(value)
        return value

    def at_unit(self) -> bool:
        rest = self.tokens[self.position :]
        return next(token for token in rest if token.text not in ("*", "/", "(")).kind == "unit"

    def signed(self) -> Number:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        return -self.power() if negative else self.power()

    def power(self) -> Number:
        self.depth += 1
        if self.depth > _DEEPEST_BRACKETS:
            raise Refusal(f"Brackets nest past the limit of {_DEEPEST_BRACKETS}.", "Simplify the value.")
        value = self.atom()
        if self.take("^"):
            exponent = self.signed().fraction
            if exponent is None or exponent.denominator > 2:
                raise Refusal(f"{quoted(self.text)} has a power that is not a number.", "Use a whole or half power.")
            if abs(exponent) > _HIGHEST_POWER:
                raise self.too_large()
            base = self.root(value) if exponent.denominator == 2 else value
            base, value = base if exponent > 0 else base.reciprocal(), ONE
            for _ in range(abs(exponent.numerator)):
                value = self.bounded(value * base)
        self.depth -= 1
        return value

    def atom(self) -> Number:
        token = self.next
        if self.take("("):
            return self.closed(self.sum())
        if token.kind not in ("number", "name"):
            raise self.unexpected()
        self.position += 1
        if token.kind == "number":
            if abs(int(token.text.lower().partition("e")[2] or 0)) > _MOST_DIGITS:
                raise self.too_large()
            return self.bounded(Number.of(Fraction(token.text)))
        if token.text in FUNCTIONS and (token.text != "exp" or self.next.text == "("):
            return self.function(token.text)
        if self.next.text == "(" and len(token.text) > 2 and token.text.islower():
            raise Refusal(f"`{token.text}` is not a function that a value may use.", f"Use {', '.join(FUNCTIONS)}.")
        value = PI if token.text == "pi" else self.lookup(token.text)
        return value * 180 / PI if self.in_degrees and self.is_angle(token.text) else value

    def closed(self, value: Number) -> Number:
        if not self.take(")"):
            raise self.unexpected()
        return value

    def sign(self, value: Number) -> int | None:
        return self.ordering.region.sign(value)

    def root(self, value: Number) -> Number:
        if self.sign(value) == -1:
            raise Refusal(f"{quoted(self.text)} takes the root of a negative value.", "Correct its sign.")
        if ALONG in value.symbols and any(
            power not in (1, -1) and not self.sign(Number.of_terms(terms)) for terms, power in factored(value).brackets
        ):
            cause = f"{quoted(self.text)} takes the root of a square, whose sign may change along the member."
            raise Refusal(cause, "Write it without the root, in separate lengths if need be.")

        def sign(factor: Number) -> int:
            if not (known := self.sign(factor)) and ALONG not in factor.symbols:
                raise Refusal(
                    f"The sign of {factor} in {quoted(self.text)} is not known.", "Give its symbols `typical` values."
                )
            return known or 0

        return square_root(value, sign)

    def function(self, name: str) -> Number:
        if not self.take("("):
            raise Refusal(f"`{name}` needs brackets in {quoted(self.text)}.", f"Write `{name}(...)`.")
        if name == "sqrt":
            return self.root(self.closed(self.sum()))
        if name == "exp":
            power = self.closed(self.sum())
            if power.is_constant and abs(float(power)) > _MOST_DIGITS:
                raise self.too_large()
            return exponential(power)
        angle = self.closed(self.angle(bare=False))
        return cosine(angle) if name == "cos" else sine(angle) if name == "sin" else sine(angle) / cosine(angle)

    def angle(self, bare: bool) -> Number:
        """In radians. Numbers beside a named angle are degrees, as in 90 − θ, unless π shows that they are not."""
        depths = accumulate((token.text == "(") - (token.text == ")") for token in self.tokens[self.position :])
        names = [
            t.text
            for t, _ in takewhile(lambda pair: pair[1] >= 0, zip(self.tokens[self.position :], depths, strict=True))
        ]
        has_angle, has_pi = any(map(self.is_angle, names)), "pi" in names
        outer, self.in_degrees = self.in_degrees, not has_pi
        value, unit = self.sum(), self.unit()
        self.in_degrees = outer
        if unit and has_angle:
            raise Refusal(
                f"{quoted(self.text)} puts a unit on an angle that has one under `given`.", "Keep one of the two."
            )
        known = unit or bare or has_angle or has_pi or not value.is_constant
        if unit not in ((), (("deg", 1),), (("rad", 1),)) or not known:
            raise Refusal(
                f"{quoted(self.text)} needs an angle{'' if bare else ' with a unit'}.", "Write it like `30 deg`."
            )
        scale = UNITS[unit[0][0]][0] if unit else ONE if has_pi else PI / 180
        return value * scale if value.is_constant else self.symbolic_angle(value, scale, bool(unit))

    def symbolic_angle(self, value: Number, scale: Number, has_unit: bool) -> Number:
        """A sum of angles, such as 90 − θ, or else a ratio of lengths in radians, such as πx/L."""
        angles = sorted(value.symbols - {ALONG})
        constant = value.substituted(dict.fromkeys(angles, ZERO)) if value.denominator == 1 else value
        multiples = (value - constant).by_powers(angles) if value.denominator == 1 else {}
        if constant.is_constant and all(sum(powers) == 1 and c.fraction for powers, c in multiples.items()):
            for name in angles:
                self.ordering.note_angle(name)
            return value - constant + constant * scale
        return value * scale if has_unit else value

    def unit(self) -> Powers:
        powers: list[tuple[str, int]] = []
        while self.at_unit() or (powers and self.next.text in ("-", ".")):
            sign = -1 if self.take("*", "/", "-", ".") == "/" else 1
            if self.take("("):
                powers += [(name, power * sign) for name, power in self.unit()]
                self.closed(ONE)
                continue
            if self.next.kind != "unit":
                raise self.unexpected()
            name, power = self.next.text, 1
            self.position += 1
            if self.take("^"):
                negative = self.take("-")
                if self.next.text not in ("1", "2", "3", "4"):
                    raise self.unexpected()
                power = int(negative + self.next.text)
                self.position += 1
            powers.append((name, power * sign))
        return tuple(powers)
