"""Reads printed LaTeX as a student would, and works it out in floats."""

import re
from math import cos, log, pi, sin, sqrt, tan

from tutor.notation.symbols import identifier

_NOISE = re.compile(r"\\big+[lr]|\\,| ")
_NUMBER = re.compile(r"\d+(\.\d+)?")
_PANELS = 12  # of Gauss's five-point rule
_GAUSS = [(0.0, 128 / 225)] + [
    (side * sqrt(5 + sign * 2 * sqrt(10 / 7)) / 3, (322 - sign * 13 * sqrt(70)) / 900)
    for side in (-1, 1)
    for sign in (-1, 1)
]


def read_back(tex, values, variable="x"):
    """The expression as a function of x. Raises ValueError on anything ambiguous or malformed."""
    reader = _Reader(_NOISE.sub("", re.sub(r"\\,d(\\?[a-z]+ ?)", "@", tex)), values, variable)
    function = reader.sum()
    if reader.text:
        raise ValueError(f"cannot read {reader.text!r} in {tex!r}")
    return function


class _Reader:
    def __init__(self, text, values, variable):
        self.text, self.variable, self.named = text, variable, values
        self.piece = 0.0  # ξ, in an integral up to x
        spelt = {_NOISE.sub("", identifier(name)): value for name, value in values.items()} | {r"\pi": pi}
        self.symbols = sorted(spelt.items(), key=lambda pair: -len(pair[0]))

    def take(self, *tokens):
        found = next((token for token in tokens if self.text.startswith(token)), "")
        self.text = self.text.removeprefix(found)
        return found

    def enclosed(self, close):
        inner = self.sum()
        if not self.take(close):
            raise ValueError(f"expected {close} at {self.text!r}")
        return inner

    def group(self):
        self.take("{")
        return self.enclosed("}")

    def sum(self):
        terms = [(-1 if self.take("-") else 1, self.product())]
        while sign := self.take("+", "-"):
            terms.append((int(sign + "1"), self.product()))
        return lambda x: sum(sign * term(x) for sign, term in terms)

    def at_end(self):
        return not self.text or self.text[0] in "+-)]}@"

    def product(self):
        factors, divisor = [self.power()], None
        while not self.at_end():
            if divisor:
                raise ValueError(f"it is not clear where the divisor ends before {self.text!r}")
            if self.take("/"):
                divisor = self.power()
            elif not self.take(r"\cdot", r"{\times}") and self.text[0].isdigit():
                raise ValueError(f"a number runs on at {self.text!r}")
            else:
                factors.append(self.power())

        def value(x):
            result = 1 / divisor(x) if divisor else 1
            for factor in factors:
                result *= factor(x)
            return result

        return value

    def power(self):
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.group()
        return lambda x: base(x) ** exponent(x)

    def integral(self):
        low, _, high = self.group(), self.take("^"), self.group()
        over_pieces = r"\xi" in self.text.partition("@")[0]
        integrand = self.enclosed("@")

        def value(x):
            start, half, total = low(x), (high(x) - low(x)) / 2, 0.0
            for panel in range(_PANELS):
                for point, weight in _GAUSS:
                    self.piece = start + half * (2 * panel + 1 + point) / _PANELS
                    total += weight * integrand(x if over_pieces else self.piece)
            return half / _PANELS * total

        return value

    def between_limits(self, antiderivative):
        low, _, high = self.group(), self.take("^"), self.group()
        return lambda x: antiderivative(high(x)) - antiderivative(low(x))

    def atom(self):
        if number := _NUMBER.match(self.text):
            self.take(number[0])
            return lambda x: float(number[0])
        if opening := self.take("(", "["):
            inner = self.enclosed(")" if opening == "(" else "]")
            return self.between_limits(inner) if self.take("_") else inner
        if self.take(r"\frac", r"\tfrac"):
            top, bottom = self.group(), self.group()
            return lambda x: top(x) / bottom(x)
        if self.take(r"\sqrt"):
            inner = self.group()
            return lambda x: sqrt(inner(x))
        if self.take(r"\int_"):
            return self.integral()
        if self.take(r"\xi"):
            return lambda x: self.piece
        function = re.match(r"\\(sin|cos)(?:\^\{(\d)\})?\\theta", self.text)
        if function and "theta" not in self.named:
            self.take(function[0])
            fixed, of = self.named.get(f"{function[1]}(theta)#"), sin if function[1] == "sin" else cos
            return lambda x: (of(x) if self.variable == "theta" else fixed) ** int(function[2] or 1)
        if function := re.match(r"\\(sin|cos|tan|ln)(?:\^\{(\d)\})?", self.text):
            self.take(function[0])
            of, argument = {"sin": sin, "cos": cos, "tan": tan, "ln": log}[function[1]], self.atom()
            return lambda x: of(argument(x)) ** int(function[2] or 1)
        for spelling, value in self.symbols:
            if self.take(spelling):
                return lambda x, value=value: value
        if self.take(self.variable):
            return lambda x: x
        raise ValueError(f"cannot read {self.text!r}")
