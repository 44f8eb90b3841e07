"""Numbers with symbols in them, and polynomials in x, as LaTeX."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate

from tutor.algebra import Number, Polynomial
from tutor.algebra.shape import factored
from tutor.algebra.terms import Monomial, Root, Terms, exponents, generators, is_constant, leading, ordered
from tutor.notation.metrics import measure
from tutor.notation.numerals import Style, numeral
from tutor.notation.symbols import identifier

_RIGIDITIES = ("E", "G", "I")
_LENGTHS = "abcdhlLHr"
_LONGEST_WHOLE_COEFFICIENT = 9999


def bracketed(tex: str, pair: str = "()") -> str:
    """In delimiters of a fixed size, which unlike \\left and \\right let a line break inside."""
    box = measure(tex)
    size = "bigg" if box.depth > 0.6 else "big" if box.height > 0.95 or tex.startswith("(") else ""
    return rf"\{size}l{pair[0]}{tex}\{size}r{pair[1]}" if size else f"{pair[0]}{tex}{pair[1]}"


def is_sum(tex: str) -> bool:
    """True if it has a + or − between terms, outside all brackets."""
    depth = 0
    for index, character in enumerate(tex):
        depth += (character in "({[") - (character in ")}]")
        if not depth and tex[index : index + 3] in (" + ", " - "):
            return True
    return False


def added(terms: Iterable[str]) -> str:
    first, *rest = [*terms] or ["0"]
    return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest)


def quotient(top: str, bottom: str, style: Style) -> str:
    if not style.slash and max(measure(top).width, measure(bottom).width) <= style.widest:
        return rf"\frac{{{_bare(top)}}}{{{_bare(bottom)}}}"
    single = re.fullmatch(r"[\d.]+|\\[a-z]+ ?|(?:[A-Za-z]|E[IA]|GA)(?:[_^]\{\w+\})*", bottom) or _bare(bottom) != bottom
    return f"{bracketed(top) if is_sum(top) else top}/{bottom if single else bracketed(bottom)}"


def _bare(tex: str) -> str:
    """Without the brackets that enclose all of it."""
    match = re.fullmatch(r"(?:\\bigg?l)?\((.*?)(?:\\bigg?r)?\)", tex)
    if match is None or min(accumulate((c == "(") - (c == ")") for c in match[1]), default=0) < 0:
        return tex
    return match[1]


def _rank(generator: str) -> tuple[int, str]:
    """Loads come before lengths, as in wL², and E before I."""
    if isinstance(generator, Root):
        return 5, generator
    if generator.startswith(_RIGIDITIES) or generator == "A":
        return 1, generator.replace("A", "Z")
    if generator.startswith("X_"):
        return 4, generator
    is_length = generator[0] in _LENGTHS and (len(generator) == 1 or not generator[1].isalpha())
    return 3 if is_length else 0 if generator[0] in "PFWMwqpk" else 2, generator.lower()


class ValuePrinter:
    def __init__(self, style: Style, variable: str, numeric: bool) -> None:
        self.style, self.variable, self.numeric = style, identifier(variable), numeric

    def number(self, value: Number, tail: str = "") -> str:
        """`tail` is a power of x that multiplies it."""
        if not value:
            return "0"
        shares = _by_symbols(value.terms, value.rounded)
        if len(shares) == 1 and not value.below:
            ((monomial, coefficient),) = shares.items()
            return self._term(coefficient, monomial, tail=tail)
        expanded = "" if value.below else self._sum(value.terms, value.rounded)
        if len(shares) > 2 or value.below:
            product = self._factored(value, tail, must=bool(value.below))
            if product and (not expanded or measure(product).width < 0.85 * measure(expanded).width):
                return product
        if tail and expanded.startswith("-"):
            return "-" + bracketed(self._sum((-value).terms, value.rounded)) + tail
        return bracketed(expanded) + tail if tail else expanded

    def polynomial(self, polynomial: Polynomial) -> str:
        powers = ("", self.variable, *(f"{self.variable}^{{{n}}}" for n in range(2, polynomial.degree + 1)))
        return added(self.number(c, tail) for c, tail in zip(polynomial.coefficients, powers, strict=False) if c)

    def _sum(self, terms: Terms, rounded: bool) -> str:
        shares = _by_symbols(terms, rounded)
        order = sorted(ordered(generators(shares)), key=lambda g: (not g.startswith("X_"), _rank(g)[0], g))
        ranked = sorted(shares, key=lambda monomial: exponents(monomial, order), reverse=True)
        ranked.sort(key=lambda monomial: any(g.startswith("X_") for g, _ in monomial))
        texts = [self._term(shares[monomial], monomial) for monomial in ranked]
        if len(texts) == 2 and texts[0].startswith("-") and not texts[1].startswith("-"):
            texts.reverse()
        return added(texts)

    def _factored(self, value: Number, tail: str, must: bool) -> str:
        parts = factored(value, split=len(value.terms) <= 12)
        if not must and sum(power for _, power in parts.brackets) < 2:
            return ""
        coefficient = Number(
            {tuple(p for p in parts.monomial if is_constant(p[0])): parts.coefficient}, None, value.rounded
        )
        flat = ValuePrinter(replace(self.style, slash=True), self.variable, self.numeric)
        brackets = []
        for terms, power in parts.brackets:
            bracket = Number(terms, None, value.rounded)
            if not value.rounded and max(map(abs, terms.values())) > _LONGEST_WHOLE_COEFFICIENT:
                head = Number.of(terms[leading(terms)])
                bracket, coefficient = (bracket / head).in_decimals(), coefficient * head**power
            brackets.append((bracketed(flat._sum(bracket.terms, bracket.rounded)), power))
        return self._term(coefficient, tuple(p for p in parts.monomial if not is_constant(p[0])), brackets, tail)

    def _term(
        self, coefficient: Number, monomial: Monomial, brackets: Iterable[tuple[str, int]] = (), tail: str = ""
    ) -> str:
        factors = [(self._generator(g), power) for g, power in sorted(monomial, key=lambda pair: _rank(pair[0]))]
        factors += brackets
        is_load = any(power > 0 or not g.startswith((*_RIGIDITIES, "A")) for g, power in monomial)
        symbolic = is_load or len(factors) > len(monomial)
        size = numeral(coefficient, self.style, beside_symbols=symbolic and not self._over_numbers(monomial))
        above = "".join(text if power == 1 else f"{text}^{{{power}}}" for text, power in factors if power > 0) + tail
        below = "".join(text if power == -1 else f"{text}^{{{-power}}}" for text, power in factors if power < 0)
        gap = r"\," if above and size.top.endswith("}") else ""
        top, bottom = size.top + gap + above or "1", size.bottom + below
        return "-" * size.negative + (quotient(top, bottom, self.style) if bottom else top)

    def _over_numbers(self, monomial: Monomial) -> bool:
        """A multiple of an unknown in a numeric problem is written like the numbers around it."""
        return self.numeric and bool(monomial) and all(g.startswith("X_") or p < 0 for g, p in monomial)

    def _generator(self, generator: str) -> str:
        if not isinstance(generator, Root):
            return identifier(generator)
        flat = ValuePrinter(replace(self.style, slash=True), self.variable, self.numeric)
        inside = flat._sum(generator.square, False)
        return rf"\sqrt{{{inside}}}" if measure(inside).width < self.style.widest / 2 else bracketed(inside) + "^{1/2}"


def _by_symbols(terms: Terms, rounded: bool) -> dict[Monomial, Number]:
    """The constant that multiplies each product of symbols."""
    shares: dict[Monomial, Terms] = defaultdict(dict)
    for monomial, coefficient in terms.items():
        symbols = tuple(pair for pair in monomial if not is_constant(pair[0]))
        shares[symbols][tuple(pair for pair in monomial if is_constant(pair[0]))] = coefficient
    return {symbols: Number(share, None, rounded) for symbols, share in shares.items()}
