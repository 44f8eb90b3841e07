"""Unevaluated formulas and worked lines as LaTeX."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, cast

from msgspec.structs import replace

from tutor.algebra import HALF, Number, Polynomial
from tutor.algebra.terms import ALONG, STAND_IN
from tutor.log.formula import (
    Bracket,
    Derivative,
    Equation,
    Evaluated,
    Integral,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sum,
    Total,
    X,
    minus,
)
from tutor.log.records import records
from tutor.log.shared import System
from tutor.log.solution import Conventions
from tutor.notation import symbols
from tutor.notation.brackets import added, bracketed, has_slash, is_sum, quotient
from tutor.notation.guard_figures import MOST_SOLVED_BY_HAND, guards_for
from tutor.notation.metrics import measure
from tutor.notation.numerals import Style, is_rounded
from tutor.notation.rounding import one_form
from tutor.notation.schemes import Scheme
from tutor.notation.values import ValuePrinter

_RESULT_FIGURES, _FEWEST_OVER_ONE_RIGIDITY = 4, 3
_MOST_LEFT_TO_GUARDS = 6  # figures: equations that need more could run out of guard figures
_ATOM = re.compile(r"[\d.]+|(?:\\[A-Za-z]+ ?|[A-Za-z]|\\bar\{\w\})'?(?:_\{[^{}]*(?:\{\w*\})?\})?")


_RIGIDITY = re.compile(r"E[IA](?:_\{0\})?")


# It remembers what it has printed, which the other styles and variants of a problem mostly print too.
_value_printer = lru_cache(maxsize=64)(ValuePrinter)


class Printer:
    def __init__(
        self,
        conventions: Conventions,
        style: Style | None = None,
        scheme: Scheme | None = None,
        figures: int | None = None,
    ) -> None:
        """`figures` are those of the results, if the page sets them. The working keeps at least as many."""
        self.scheme, self.figures = scheme or Scheme(), figures
        neat = conventions.fractions and (not conventions.numeric or bool(conventions.position))
        usual = Style(max(conventions.figures, figures or 0), "neat" if neat else "small", conventions.surds)
        usual = replace(usual, position=conventions.position)
        self.conventions, self.style = conventions, style or usual
        self._values = _value_printer(self.style, conventions, self.scheme)
        self._variants: dict[Style, Printer] = {self.style: self}

    @property
    def _settings(self) -> tuple[object, ...]:
        return self.style, self.conventions, self.scheme, self.figures

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Printer) and self._settings == other._settings

    def __hash__(self) -> int:
        return hash(self.style)

    def styled(self, **changes: Any) -> "Printer":
        style = replace(self.style, **changes)
        if style not in self._variants:
            self._variants[style] = Printer(self.conventions, style, self.scheme, self.figures)
            self._variants[style]._variants = self._variants
        return self._variants[style]

    def for_results(self, **changes: Any) -> "Printer":
        figures = self.figures or _RESULT_FIGURES
        return self.styled(figures=figures, strict=bool(self.figures), guards=None, **changes)

    def for_the_working(self, steps: Sequence[object]) -> "Printer":
        """With the figures that let a reader follow these steps on a calculator."""
        if not self.conventions.numeric:
            return self
        printer = self
        most = MOST_SOLVED_BY_HAND if self.conventions.figures <= _MOST_LEFT_TO_GUARDS else 2
        if all(len(system.unknowns) <= most for system in records(tuple(steps), System)):
            printer = self.styled(figures=max(_RESULT_FIGURES, self.figures or 0))  # the guards are then enough
        return printer.styled(guards=guards_for(steps, printer.style))

    def __call__(self, node: Node | Equation) -> str:
        match node:
            case Number():
                return self._values.number(node)
            case Polynomial():
                return self._values.polynomial(node)
            case Name():
                return self.scheme(node) if not self.style.case else symbols.in_case(node, self.style.case)
            case Sum(terms):
                terms = _over_one_rigidity(terms)
                return added(
                    bracketed(tex) if i and is_sum(tex) else tex for i, tex in enumerate(map(self.alike(terms), terms))
                )
            case Product(factors, negative):
                return self._product(factors, negative)
            case Ratio(top, bottom):
                flat = self.styled(slash=True)
                above, below = flat(top), flat(bottom)
                sign = "-" if above.startswith("-") and not is_sum(above) and not below.startswith("-") else ""
                return sign + quotient(above.removeprefix(sign), below, self.style)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Integral(integrand, limits, variable):
                return self._integral(integrand, limits, variable)
            case Evaluated(antiderivative, (low, high)):
                flat = self.styled(slash=True)
                return f"{bracketed(self(antiderivative), '[]')}_{{{flat(low)}}}^{{{flat(high)}}}"
            case Total(term):
                return rf"\sum {self(term)}"
            case Bracket(start, power):
                inside = self.styled(slash=True)(Sum((X, minus(start))))
                return rf"{{\langle {inside}\rangle}}" + (f"^{{{power}}}" if power != 1 else "")
            case Derivative(of, by, ordinary):
                above, below = (("d" if ordinary else r"\partial ") + self(part) for part in (of, by))
                return f"{above}/{below}" if self.style.slash else rf"\frac{{{above}}}{{{below}}}"
        return f"{self(node.left)} = {self(node.right)}"

    def alike(self, nodes: Iterable[Node]) -> "Printer":
        """For values that stand together: if one has to be a decimal, the others are too."""
        if self.style.fractions in ("none", "all"):
            return self
        if self.conventions.numeric:
            form = one_form(tuple(nodes), self.style)
            return self.styled(fractions=form) if form else self
        mixed = any(isinstance(node, Number) and is_rounded(node, self.style) for node in nodes)
        return self.styled(fractions="none") if mixed else self

    def for_line(self, line: Line) -> "Printer":
        """All in decimals if any of it has to be."""
        return self.alike((*line.working, line.value)) if self.conventions.numeric else self

    def _product(self, factors: tuple[Node, ...], negative: bool, *, enclose_all: bool = False) -> str:
        text = ""
        for index, factor in enumerate(factors):
            if len(factors) > 1 and (factor is HALF or not index) and (small := _small_fraction(factor)):
                text += small
                continue
            tex = self(factor)
            is_value = isinstance(factor, Number | Polynomial)
            ambiguous = is_sum(tex) or (tex.startswith("-") and (negative or len(factors) > 1))
            ambiguous |= len(factors) > 1 and (has_slash(tex) or (is_value and "times" in tex))
            if isinstance(factor, Sum):
                tex = bracketed(tex, "[]" if ("(" in tex or r"\int" in tex) and "]_" not in tex else "()")
            elif index and is_value and _RIGIDITY.fullmatch(tex):
                tex = (r"\," if text[-1].isalpha() else "") + tex
            elif ambiguous or (
                is_value and (enclose_all or (index and tex != self._values.variable and not _is_coordinate(factor)))
            ):
                tex = bracketed(tex)
            elif index and isinstance(factor, Power) and tex[0].isdigit():
                tex = f"{bracketed(self(factor.base))}^{{{factor.exponent}}}"
            elif index and (tex[0].isdigit() or (tex.startswith((r"\frac", r"\tfrac")) and text[-1] in "0123456789}")):
                tex = rf"\cdot {tex}"
            text += (r"\," if tex[0].isalpha() and text.endswith(("EI", "EA")) else "") + tex
        return ("-" if negative else "") + text

    def _power(self, base: Node, exponent: int | Fraction) -> str:
        tex = self(base)
        if exponent == Fraction(1, 2) and measure(tex).width < self.style.widest:
            return rf"\sqrt{{{tex}}}"
        return f"{tex if _ATOM.fullmatch(tex) else bracketed(tex)}^{{{exponent}}}"

    def _integral(self, integrand: Node, limits: tuple[Node, Node] | None, variable: Number | None) -> str:
        flat = self.styled(slash=True)
        bounds = f"_{{{flat(limits[0])}}}^{{{flat(limits[1])}}}" if limits else ""
        if isinstance(integrand, Product) and limits:
            body = self._product(integrand.factors, integrand.negative, enclose_all=True)
        else:
            body = self(integrand)
            body = bracketed(body) if is_sum(body) or body.startswith("-") else body
        return rf"\int{bounds} {body}\,d{self(variable) if variable else self._values.variable}"

    def quantity(self, line: Line, *, size_only: bool = False) -> str:
        """The value and its unit. With `size_only`, less a sign that the line's sense will give in words."""
        value = line.value
        if size_only and line.sense and line.sense.sign == -1 and not keeps_its_sign(line):
            value = -value
        tex = (self.styled(stated=True, slash=True) if line.stated else self)(value)
        has_unit = isinstance(value, Number) and bool(value) and (value.is_constant or line.stated)
        if line.unit and has_unit and isinstance(value, Number) and ALONG in value.symbols and is_sum(tex):
            tex = bracketed(tex)
        return tex + ("" if line.unit == "deg" else r"\,") + symbols.unit(line.unit) if line.unit and has_unit else tex

    def assignment(self, line: Line, *, size_only: bool = False) -> str:
        quantity = self.quantity(line, size_only=size_only)
        return quantity if line.symbol is None else f"{self(line.symbol)} = {quantity}"

    def stages(self, line: Line) -> list[str]:
        """The formula and the working, less any stage that would print just like the one after it."""
        usual = self.for_line(line)
        texts = [self(line.formula)] if line.formula is not None else []
        exact = self.conventions.numeric and usual.style.fractions == "none"
        for stage in line.working:  # fractions are kept as far as the first stage that has to be rounded
            exact = exact and not isinstance(stage, Number | Polynomial) and not one_form(stage, self.style)
            texts.append((self if exact else usual)(stage))
        following = [*texts[1:], usual(line.value)]
        return [
            text for text, after in zip(texts, following, strict=False) if sorted(_terms(text)) != sorted(_terms(after))
        ]


def _small_fraction(factor: Node) -> str:
    """Such as the ⅔ of a parabola's area, which needs no brackets."""
    match factor:
        case Ratio(Number() as top, Number() as bottom) if top in range(1, 10) and bottom in range(2, 13):
            return rf"\tfrac{{{top}}}{{{bottom}}}"
    return r"\tfrac{1}{2}" if factor is HALF else ""


def _over_one_rigidity(terms: tuple[Node, ...]) -> tuple[Node, ...]:
    """Several terms that are each divided by EI become one fraction."""
    if len(terms) < _FEWEST_OVER_ONE_RIGIDITY:
        return terms
    rigidities = list(map(_rigidity_under, terms))
    rigidity = next(filter(None, rigidities), None)
    if rigidity is None or rigidities.count(rigidity) < _FEWEST_OVER_ONE_RIGIDITY:
        return terms
    tops, others = list[Node](), list[Node]()
    for term, own in zip(terms, rigidities, strict=True):
        if own is None or own != rigidity:
            others.append(term)
        elif isinstance(term, Product):
            tops.append(replace(term, factors=(cast(Number, term.factors[0]) * own, *term.factors[1:])))
        else:
            tops.append(cast(Number, term) * own)
    others.insert(rigidities.index(rigidity), Ratio(Sum(tuple(tops)), rigidity))
    return tuple(others)


def _rigidity_under(term: Node) -> Number | None:
    """Of a term such as 272/EI, or a product that begins with one."""
    first = term.factors[0] if isinstance(term, Product) else term
    if not isinstance(first, Number) or first.is_constant or first.size != 1 or first.below:
        return None
    below = [name for name, power in next(iter(first.terms)) if power == -1 and name.startswith("EI")]
    return Number.symbol(below[0]) if below else None


def keeps_its_sign(line: Line) -> bool:
    """True of an extreme internal force, since a least value must not read as larger than the greatest."""
    assert line.sense is not None
    is_extreme = isinstance(line.symbol, Name) and line.symbol.note in ("max", "min")
    return is_extreme and line.sense.positive.startswith(("face", "tension"))


def _is_coordinate(factor: Node) -> bool:
    """True of y, sin θ and the like, which need no brackets."""
    names = factor.generators if isinstance(factor, Number) else set()
    return any(name[0].islower() and name.endswith(STAND_IN) and factor == Number.symbol(name) for name in names)


def _terms(tex: str) -> list[str]:
    return tex.replace(" - ", " + -").split(" + ")
