"""A Number as Python text and as a SymPy expression."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from tutor.algebra.factoring import Quotient, factored
from tutor.algebra.rounding import DECIMALS
from tutor.algebra.terms import (
    INFINITY,
    STAND_IN,
    Coefficient,
    Function,
    Monomial,
    Root,
    Terms,
    exponents,
    generators,
    is_surd,
    ordered,
)

_DIGITS = 30


def _decimal_text(value: Decimal) -> str:
    mantissa, _, exponent = f"{value:.{_DIGITS}g}".partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return f"{mantissa}e{exponent}" if exponent else mantissa


def _term_text(coefficient: Coefficient, monomial: Monomial, brackets: tuple[tuple[Terms, int], ...] = ()) -> str:
    radicand, parts = 1, []
    for generator, power in monomial:
        if isinstance(generator, Function):
            parts.append((f"{generator.name}({python_text(generator.argument)})", power))
        elif not isinstance(generator, Root):
            parts.append((generator.rstrip(STAND_IN), power))
        elif is_surd(generator):
            radicand *= generator.square[()]
        else:
            parts.append((f"sqrt({_sum_text(generator.square)})", power))
    parts = (
        ([(f"sqrt({radicand})", 1)] if radicand > 1 else []) + parts + [(f"({_sum_text(t)})", p) for t, p in brackets]
    )
    if (
        isinstance(coefficient, Fraction)
        and coefficient.denominator > 10**_DIGITS
        and 10**80 % coefficient.denominator == 0
    ):
        # A rounded value under a root is kept as the fraction that its digits make.
        coefficient = DECIMALS.divide(coefficient.numerator, coefficient.denominator)
    if isinstance(coefficient, Decimal):
        top, bottom = _decimal_text(coefficient.copy_abs()), "1"
    else:
        top, bottom = str(abs(coefficient.numerator)), str(coefficient.denominator)
    above = ([top] if top != "1" else []) + [text if p == 1 else f"{text}**{p}" for text, p in parts if p > 0]
    below = ([bottom] if bottom != "1" else []) + [text if p == -1 else f"{text}**{-p}" for text, p in parts if p < 0]
    text = ("-" if coefficient < 0 else "") + ("*".join(above) or "1")
    if not below:
        return text
    return f"{text}/{below[0]}" if len(below) == 1 else f"{text}/({'*'.join(below)})"


def _sum_text(terms: Terms) -> str:
    order = ordered(generators(terms))
    ranked = sorted(terms, key=lambda monomial: exponents(monomial, order), reverse=True)
    return " + ".join(_term_text(terms[m], m) for m in ranked).replace("+ -", "- ") or "0"


def python_text(value: Quotient) -> str:
    """The value in Python's syntax, as the JSON has it."""
    if not value.below:
        return _sum_text(value.terms)
    parts = factored(value, split=False)
    return _term_text(parts.coefficient, parts.monomial, parts.brackets)


def to_sympy(value: Quotient, *, marked: bool = False) -> Any:
    """The same value in SymPy, with every symbol positive.

    A `marked` one is for SymPy's algorithms: the working's own symbols keep their marks, and decimals are fractions.
    """
    import sympy

    def generator(name: str) -> Any:
        if isinstance(name, Root):
            return sympy.sqrt(add(name.square))
        if isinstance(name, Function):
            return getattr(sympy, name.name)(to_sympy(name.argument, marked=marked))
        if name == INFINITY:
            return sympy.oo
        if name.endswith(STAND_IN) and not marked:
            return sympy.Symbol(name.rstrip(STAND_IN), real=True)
        return sympy.pi if name == "pi" else sympy.Symbol(name, positive=True)

    def number(c: Coefficient) -> Any:
        if isinstance(c, Decimal) and not marked:
            return sympy.Float(str(c), _DIGITS)
        return sympy.Rational(*c.as_integer_ratio())

    def add(terms: Terms) -> Any:
        return sympy.Add(*(sympy.Mul(number(c), *(generator(g) ** p for g, p in m)) for m, c in terms.items()))

    if not value.below:
        return add(value.terms)
    parts = factored(value, split=False)
    return sympy.Mul(add({parts.monomial: parts.coefficient}), *(add(t) ** p for t, p in parts.brackets))
