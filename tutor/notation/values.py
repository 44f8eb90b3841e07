"""Numbers with symbols in them, and polynomials in x, as LaTeX."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from msgspec.structs import replace

from tutor.algebra import Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.algebra.factoring import factored
from tutor.algebra.terms import (
    ALONG,
    STAND_IN,
    Function,
    Monomial,
    Root,
    Terms,
    common_monomial,
    exponents,
    generators,
    is_constant,
    is_sine,
    leading,
    ordered,
    symbols_in,
)
from tutor.log.solution import Conventions
from tutor.notation.brackets import added, bracketed, is_bracketed, is_sum, quotient
from tutor.notation.metrics import measure
from tutor.notation.numerals import Style, is_a_short_line, is_rounded, numeral
from tutor.notation.schemes import Scheme
from tutor.notation.slants import Slants
from tutor.notation.symbols import identifier

_RIGIDITIES = ("E", "G", "I", "A")
_MOST_TERMS_FACTORED = 16
_FUNCTIONS = {name: "\\" + name for name in ("sin", "cos", "tan")} | {"log": r"\ln"}
_FUNCTIONS |= {"atan": r"\arctan", "asin": r"\arcsin", "asinh": r"\mathop{\mathrm{arsinh}}"}
_LONGEST_WHOLE_COEFFICIENT = 9999


class ValuePrinter:
    def __init__(self, style: Style, conventions: Conventions, scheme: Scheme) -> None:
        self.scheme = scheme
        self.style, self.conventions, self.variable = style, conventions, identifier(conventions.variable)
        self._slants = Slants(conventions.slants)
        self._printed: dict[Hashable, str] = {}

    @cached_property
    def _flat(self) -> "ValuePrinter":
        return (
            self if self.style.slash else ValuePrinter(replace(self.style, slash=True), self.conventions, self.scheme)
        )

    @cached_property
    def _fractions(self) -> "ValuePrinter":
        return ValuePrinter(replace(self.style, fractions="all"), self.conventions, self.scheme)

    def number(self, value: Number, tail: str = "") -> str:
        """`tail` is a power of x that multiplies it."""
        if not value:
            return "0"
        key = frozenset(value.terms.items()), frozenset(value.below.items()), value.rounded, tail
        if key not in self._printed:
            text = self._number(value if self.style.stated or self.style.roots else self._slants.named(value), tail)
            if self._is_mixed([value], text):
                small = self._are_small_fractions([value])
                text = self._fractions._number(value, tail) if small else self._number(value.in_decimals(), tail)
            self._printed[key] = text
        return self._printed[key]

    def _is_mixed(self, values: Sequence[Number], text: str) -> bool:
        """True if it has a fraction where there are decimals, in a problem that is set in numbers."""
        if not self.conventions.numeric or self.style.stated or not (r"\frac" in text or "/" in text):
            return False
        powers = [pair for value in values for monomial in value.terms for pair in monomial]
        if any(value.below for value in values) or any(power < 0 or isinstance(g, Function) for g, power in powers):
            return False
        if any(g == self.conventions.position for g, _ in powers):
            return False
        has_symbols = any(not is_constant(g) for g, _ in powers)
        return "." in text or (has_symbols and self.style.fractions == "none")

    def _are_small_fractions(self, values: Sequence[Number]) -> bool:
        """True if they read better all as fractions than all as decimals."""
        if self.style.fractions == "none" or any(value.rounded for value in values):
            return False
        constants = [constant for value in values for constant in _by_symbols(value).values()]
        return all(
            c.fraction is not None and abs(c.fraction.numerator) <= 999 and not is_rounded(c, self.style)
            for c in constants
        )

    def _number(self, value: Number, tail: str) -> str:
        if not value:
            return "0"
        if value.below:
            return self._factored(value, tail)
        if self.conventions.position in value.generators and not tail and (curve := self._curve(value)):
            return curve
        if value.size == 1:
            ((monomial, coefficient),) = _by_symbols(value).items()
            return self._term(coefficient, monomial, tail=tail)
        text = self._sum(value)
        if not tail:
            return text
        if not is_sum(text):
            return self._factored(value, tail, grouped=False)
        return "-" + bracketed(self._sum(-value)) + tail if text.startswith("-") else bracketed(text) + tail

    def _curve(self, value: Number) -> str | None:
        """An influence line: over one denominator if its numbers are then short, and else all in decimals."""
        position = self.conventions.position
        straight = all(power < 2 for monomial in value.terms for g, power in monomial if g == position)
        if not self.conventions.numeric and (straight or value.size == 1):
            return None
        if not is_a_short_line(value, self.style if self.conventions.numeric else self._fractions.style):
            return added(_positive_first(self._expanded(value.in_decimals())))
        if value.size == 1 or (straight and value.terms.get((), 0).denominator == 1 and value.generators == {position}):
            return added(_positive_first(self._fractions._expanded(value)))
        return self._fractions._factored(value, "", grouped=False)

    def polynomial(self, polynomial: Polynomial) -> str:
        if isinstance(polynomial, Expression):
            return self.number(polynomial.value)
        powers = ("", self.variable, *(f"{self.variable}^{{{n}}}" for n in range(2, polynomial.degree + 1)))
        terms = [self.number(c, tail) for c, tail in zip(polynomial.coefficients, powers, strict=False) if c]
        text = added(_positive_first(terms))
        if not self._is_mixed(polynomial.coefficients, text):
            return text
        if self.style.fractions != "all" and self._are_small_fractions(polynomial.coefficients):
            return self._fractions.polynomial(polynomial)
        return self.polynomial(polynomial.mapped(Number.in_decimals))

    def _rank(self, generator: str) -> tuple[int, str]:
        """Loads come before rigidities and lengths, as in wL², and E before I."""
        if isinstance(generator, Root):
            return 5, generator
        if isinstance(generator, Function):
            return 6, generator.name.replace("sin", "a") + generator
        if generator == ALONG:
            return 4, generator
        if generator in self._slants.names:
            return 3, "~" + generator
        if generator in self.conventions.lengths:
            return 3, generator.lower()
        if generator.startswith(_RIGIDITIES):
            return 1, generator.replace("A", "Z")
        if generator.endswith(STAND_IN) and generator[0].islower():
            return 4 + ("(" in generator), generator
        return 4 if generator.startswith("X_") else 0 if generator[0] in "PFWMwqpk" else 2, generator.lower()

    def _sum(self, value: Number) -> str:
        """Each load's share stands apart, and is factorised where that makes it clearly shorter."""
        shares: dict[Monomial, Terms] = defaultdict(dict)
        for monomial, coefficient in value.terms.items():
            loads = tuple(pair for pair in monomial if not self._is_geometry(pair[0]))
            shares[loads][monomial] = coefficient
        texts: list[str] = []
        for loads in sorted(
            shares,
            key=lambda m: (
                any(g.startswith("X_") for g, _ in m),
                not m,
                [(self._rank(g), -p) for g, p in sorted(m, key=lambda p: p[0].replace("EI", "E "))],
            ),
        ):
            share = Number.of_terms(shares[loads])
            terms = self._expanded(share)
            if len(terms) > 2 or (len(terms) == 2 and (common_monomial(share.terms) or "sqrt" in terms[0])):
                product = self._factored(share, "", grouped=False)
                allowed = (1.35 if len(terms) > 2 else 1.1) * measure(added(terms)).width
                terms = [product] if measure(product).width < allowed and not is_bracketed(product) else terms
            texts += terms
        return added(_positive_first(texts))

    def _is_geometry(self, generator: str) -> bool:
        """A function of x makes a term of its own, as a load does."""
        if isinstance(generator, Function):
            return ALONG not in generator.argument.symbols
        return isinstance(generator, Root) or generator in ("pi", ALONG) or generator in self.conventions.lengths

    def _expanded(self, value: Number) -> list[str]:
        shares = _by_symbols(value)
        order = sorted(ordered(generators(shares)), key=lambda g: g != self.conventions.position)
        ranked = sorted(shares, key=lambda monomial: exponents(monomial, order), reverse=True)
        return [self._term(shares[monomial], monomial) for monomial in ranked]

    def _factored(self, value: Number, tail: str, grouped: bool = True) -> str:
        split = len(value.terms) <= _MOST_TERMS_FACTORED and self.conventions.position not in value.generators
        # a³ + b³ is shorter than its factors.
        parts = factored(value, split=split and len(value.terms) > 2)
        constants = tuple(pair for pair in parts.monomial if is_constant(pair[0]))
        coefficient = Number.of_terms({constants: parts.coefficient})
        brackets, symbols = [], {g: power for g, power in parts.monomial if not is_constant(g)}
        for terms, power in parts.brackets:
            # L·√S/S is written L/√S.
            if power < 0 and (root := next((g for g in symbols if isinstance(g, Root) and g.square == terms), None)):
                symbols[root], power = -1, power + 1
            bracket = Number.of_terms(terms)
            if bracket.is_constant:
                coefficient *= bracket**power
                continue
            longest = _LONGEST_WHOLE_COEFFICIENT * (10 if self.conventions.position in bracket.generators else 1)
            if not value.rounded and max(map(abs, terms.values())) > longest:
                head = Number.of(terms[leading(terms)])
                bracket, coefficient = (bracket / head).in_decimals(), coefficient * head**power
            if bracket.generators & {self.conventions.position, ALONG}:
                bracket, coefficient = self._upright(bracket, coefficient, power)
            if self._runs_backward(bracket):
                bracket, coefficient = -bracket, coefficient * (-1) ** abs(power)
            text = (
                self._flat._sum(bracket)
                if grouped
                else added(_positive_first(self._flat._expanded(bracket), not split))
            )
            brackets.append((bracketed(text), power))
        return self._term(coefficient, tuple(symbols.items()), brackets, tail)

    def _runs_backward(self, bracket: Number) -> bool:
        """True of z − 8, where z is within a span: 8 − z is the length that is meant."""
        distances = self.conventions.distances
        rest = [c for monomial, c in bracket.terms.items() if distances.isdisjoint(dict(monomial))]
        return 0 < len(rest) < len(bracket.terms) and all(c < 0 for c in rest)

    def _upright(self, bracket: Number, coefficient: Number, power: int) -> tuple[Number, Number]:
        """x(300 − x²) rather than −x(x² − 300)."""
        turn = power % 2 and float(coefficient) < 0 and any(c < 0 for c in bracket.terms.values())
        return (-bracket, -coefficient) if turn else (bracket, coefficient)

    def _term(
        self, coefficient: Number, monomial: Monomial, brackets: Sequence[tuple[str, int]] = (), tail: str = ""
    ) -> str:
        ranked = sorted(_with_tangents(_under_one_root(monomial)), key=lambda pair: self._rank(pair[0]))
        factors = [self._factor(generator, power) for generator, power in ranked]
        # A function comes last, so that nothing can be taken for more of its argument.
        functions = [factor for factor, (g, _) in zip(factors, ranked, strict=True) if isinstance(g, Function)]
        factors = [factor for factor in factors if factor not in functions]
        fraction = coefficient.fraction or Fraction(1, 3)
        # Among numbers, 1.1EA and 2.726×10⁻⁵EI read better than fractions.
        short = self.conventions.numeric and (100 % fraction.denominator == 0 or fraction.denominator > 99)
        short &= self.style.fractions != "all"
        short |= not (monomial or tail) and fraction.denominator > 1000 and 10**20 % fraction.denominator == 0
        short |= self.style.stated and not (monomial or tail) and 10**9 % fraction.denominator == 0
        symbolic = (
            bool(brackets)
            or self.style.fractions == "all"
            or (self._is_symbolic(monomial, tail, 1000 % fraction.denominator == 0) and not short)
        )
        size = numeral(coefficient, self.style, beside_symbols=symbolic)
        above = _juxtaposed(
            [
                size.top,
                *(_raised(text, p) for text, p in (*factors, *brackets) if p > 0),
                tail,
                *(_raised(text, p) for text, p in functions if p > 0),
            ]
        )
        below = _juxtaposed(
            [size.bottom, *(_raised(text, -p) for text, p in (*factors, *brackets, *functions) if p < 0)]
        )
        return ("-" if size.negative else "") + (quotient(above or "1", below, self.style) if below else above or "1")

    def _is_symbolic(self, monomial: Monomial, tail: str, terminates: bool) -> bool:
        """False of 787.5/EI, and of a multiple of x or of an unknown among numbers."""
        if self.conventions.numeric:
            return any(
                power > 0 and not g.startswith(("X_", "sin(", "cos(")) and symbols_in(g) != {ALONG}
                for g, power in monomial
            )
        return (
            bool(tail)
            or not (monomial or (terminates and not self.conventions.lengths))
            or any(power > 0 or not g.startswith(_RIGIDITIES) for g, power in monomial)
        )

    def _factor(self, generator: str, power: int) -> tuple[str, int]:
        if isinstance(generator, Function) and generator.name == "exp":
            return rf"\mathrm{{e}}^{{{self._argument(generator.argument * power)}}}", 1
        return self._generator(generator), power

    def _argument(self, value: Number) -> str:
        """Always exact: πx/6, not 0.5236x."""
        style = replace(self.style, slash=True, surds=True, fractions="all")
        return ValuePrinter(style, self.conventions, self.scheme).number(value)

    def _generator(self, generator: str) -> str:
        if generator == ALONG:
            return self.variable
        if isinstance(generator, Function):
            inside = self._argument(generator.argument)
            alone = generator.argument.generators and generator.argument == Number.symbol(
                min(generator.argument.generators)
            )
            return _FUNCTIONS[generator.name] + (f" {inside}" if alone else f"({inside})")
        if generator in self._slants.names:
            return self.scheme(self._slants.names[generator])
        if not isinstance(generator, Root):
            return self.scheme.generator(generator)
        inside = added(self._flat._expanded(Number.of_terms(generator.square)))
        return rf"\sqrt{{{inside}}}" if measure(inside).width < self.style.widest / 2 else bracketed(inside) + "^{1/2}"


def _under_one_root(monomial: Monomial) -> Monomial:
    """√(L² − h²) rather than √(L − h)·√(L + h)."""
    match [(g, power) for g, power in monomial if isinstance(g, Root) and len(g.square) > 1]:
        case [(first, power), (second, same)] if (
            power == same and len(both := (Number.of_terms(first.square) * Number.of_terms(second.square)).terms) == 2
        ):
            return (*(pair for pair in monomial if pair[0] not in (first, second)), (Root.of(both), power))
    return monomial


def _with_tangents(monomial: Monomial) -> Monomial:
    """tan θ rather than sin θ/cos θ."""
    powers = dict(monomial)
    for sine in [g for g in powers if is_sine(g)]:
        cosine = Function.of("cos", sine.argument)
        if powers[sine] * powers.get(cosine, 0) < 0:
            shared = min(powers[sine], -powers[cosine], key=abs)
            powers[Function.of("tan", sine.argument)] = shared
            powers[sine], powers[cosine] = powers[sine] - shared, powers[cosine] + shared
    return tuple((generator, power) for generator, power in powers.items() if power)


def _positive_first(terms: list[str], always: bool = False) -> list[str]:
    """x − 2 rather than −2 + x."""
    turn = len(terms) > 1 and terms[0].startswith("-") and not terms[-1].startswith("-") and (len(terms) == 2 or always)
    return terms[::-1] if turn else terms


def _raised(text: str, power: int) -> str:
    if power > 1 and text.startswith((r"\sin", r"\cos", r"\tan")):
        return f"{text[:4]}^{{{power}}}{text[4:]}"
    enclosed = re.match(r"[A-Za-z]{2}|\\ln|\\arc|\\mathop", text)
    return text if power == 1 else f"{f'({text})' if enclosed else text}^{{{power}}}"


def _juxtaposed(factors: Iterable[str]) -> str:
    """A thin space keeps EI, a root or a power of ten apart from the letters beside it."""
    text = previous = ""
    for factor in filter(None, factors):
        wide = re.match(r"[A-Za-z]{2}", previous) or (re.match(r"[A-Za-z]{2}", factor) and previous[-1:].isalpha())
        text += (
            r"\," if factor[0].isalpha() and (wide or "sqrt" in previous[-9:] or "10^" in previous) else ""
        ) + factor
        previous = factor
    return text


def _by_symbols(value: Number) -> dict[Monomial, Number]:
    """The constant that multiplies each product of symbols."""
    shares: dict[Monomial, Terms] = defaultdict(dict)
    for monomial, coefficient in value.terms.items():
        symbols = tuple(pair for pair in monomial if not is_constant(pair[0]))
        shares[symbols][tuple(pair for pair in monomial if is_constant(pair[0]))] = coefficient
    return {symbols: Number.of_terms(share) for symbols, share in shares.items()}
