"""Derivatives and integrals of expressions that are not polynomials, by SymPy, or by quadrature if it finds none."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any

import mpmath
import sympy

from tutor.algebra.export import to_sympy
from tutor.algebra.functions import SignOf, applied, put_in, square_root
from tutor.algebra.intervals import shape_between
from tutor.algebra.number import ONE, PI, ZERO, Number, product, total
from tutor.algebra.terms import ALONG, symbols_in
from tutor.errors import NoClosedForm, Refusal

_SECONDS, _MOST_TERMS, _DIGITS = 2.0, 24, 45
_FUNCTIONS = ("sin", "cos", "exp", "log", "atan", "asin", "asinh")
_DISTANCE = Number.symbol(ALONG)
_X = sympy.Symbol(ALONG, positive=True)
# SymPy's antiderivative of each integrand so far, or None if it found none.
_found: dict[Any, Any] = {}


class _TooLong(BaseException):
    """Not an Exception, lest SymPy take it for the failure of one rule and go on to the next."""


def derivative(function: Number, sign: SignOf) -> Number:
    """Of a function of x, term by term."""
    parts = ((size, sympy.diff(to_sympy(kernel, marked=True), _X)) for size, kernel in _kernels(function))
    return total(size * _from_sympy(slope, sign) for size, slope in parts)


def antiderivative(function: Number, sign: SignOf) -> Number:
    """Of a function of x, in closed form."""
    return total(size * _closed_form(kernel, sign) for size, kernel in _kernels(function))


def definite_integral(function: Number, sign: SignOf, start: Number, end: Number) -> tuple[Number, bool]:
    """The value, and whether it is from a closed form."""
    value, closed = ZERO, True
    for size, kernel in _kernels(function):
        try:
            primitive = _closed_form(kernel, sign)
            value += size * (put_in(primitive, {ALONG: end}, sign) - put_in(primitive, {ALONG: start}, sign))
        except NoClosedForm:
            value += size * _by_quadrature(kernel, sign, start, end)
            closed = False
        except ZeroDivisionError:
            raise _infinite() from None
    return value, closed


def _kernels(value: Number) -> Iterator[tuple[Number, Number]]:
    """The value as a sum of factors without x, each times a simple function of x."""
    below = product(
        Number.of_terms(dict(factor)) ** power
        for factor, power in value.below.items()
        if ALONG in Number.of_terms(dict(factor)).symbols
    )
    top = value * below
    names = sorted(generator for generator in top.generators if ALONG in symbols_in(generator))
    for powers, size in top.by_powers(names).items():
        yield size, product(Number.symbol(name) ** power for name, power in zip(names, powers, strict=True)) / below


def _closed_form(kernel: Number, sign: SignOf) -> Number:
    if kernel == ONE or (kernel.generators == {ALONG} and not kernel.below and (kernel * _DISTANCE) != ONE):
        (power,) = next(iter(kernel.by_powers([ALONG])))
        return kernel * _DISTANCE / (power + 1)
    integrand = to_sympy(kernel, marked=True)
    if integrand not in _found:
        # If it has failed once, it will only take as long again with a higher power of x.
        hopeless = any(found is None and (integrand / tried).is_polynomial(_X) for tried, found in _found.items())
        _found[integrand] = None if hopeless else _integrated(integrand)
    if _found[integrand] is None:
        raise NoClosedForm
    primitive = _from_sympy(_found[integrand], sign)
    if primitive.size > _MOST_TERMS:
        raise NoClosedForm
    return primitive


def _integrated(integrand: Any) -> Any:
    """SymPy's general algorithm is slow to start, so a wave and a straight taper go by their own rules."""
    power, wave = integrand.as_independent(sympy.sin, sympy.cos, sympy.exp)
    if isinstance(wave, sympy.sin | sympy.cos | sympy.exp) and power.is_rational_function(_X):
        rate = wave.args[0].diff(_X)
        if not rate.has(_X):  # over a taper it leads to Ei or Si, which no student is set
            return _by_parts(power, wave, rate) if power.is_polynomial(_X) else None
    top, bottom = integrand.as_numer_denom()
    line, exponent = bottom.as_base_exp()
    if top.is_polynomial(_X) and exponent.is_Integer and line.has(_X) and not line.diff(_X).has(_X):
        return _by_substitution(top, line, exponent)
    if bottom.is_polynomial(_X) and sympy.degree(bottom, _X) > 2 and _has_long_constants(bottom):
        return None  # SymPy would spend many seconds on its roots, in calls that cannot be stopped
    try:
        with _time_limit(_SECONDS):
            found = _searched(integrand)
    except (_TooLong, NotImplementedError, sympy.PolynomialError):
        return None
    # Where a result has cases, the first is for symbols that have no special values.
    found = found.replace(sympy.Piecewise, lambda *cases: cases[0][0])
    plain = all(type(function).__name__ in _FUNCTIONS for function in found.atoms(sympy.Function))
    return found if plain and not found.has(sympy.I, sympy.Integral, sympy.RootSum) else None


def _has_long_constants(expression: Any) -> bool:
    surds = any(power.is_number for power in expression.atoms(sympy.Pow))
    return surds or any(number.q > 10**25 for number in expression.atoms(sympy.Rational))


def _searched(integrand: Any) -> Any:
    """The textbook's rules do better with roots, where the general algorithm goes through complex numbers."""
    from sympy.integrals.manualintegrate import manualintegrate

    if roots := [factor for factor in sympy.Mul.make_args(integrand) if factor.is_Pow and factor.exp.q == 2]:
        return manualintegrate(integrand / sympy.Mul(*roots) * sympy.sqrt(sympy.expand(sympy.Mul(*roots) ** 2)), _X)
    return sympy.integrate(integrand, _X, meijerg=False)


def _by_substitution(top: Any, line: Any, exponent: Any) -> Any:
    """∫ p(x) / uⁿ dx with u = a + bx, from the Taylor series of p about the place where u is zero."""
    slope, found, order = line.diff(_X), sympy.S.Zero, 0
    root = -line.xreplace({_X: 0}) / slope
    while top != 0:
        power = order + 1 - exponent
        primitive = line**power / power if power else sympy.log(line, evaluate=False)
        found += top.xreplace({_X: root}) * primitive / slope ** (order + 1)
        order += 1
        top = top.diff(_X) / order
    return found


def _by_parts(power: Any, wave: Any, rate: Any) -> Any:
    """∫ u dv = uv − ∫ v du, until the polynomial u is used up."""
    found = sympy.S.Zero
    while power != 0:
        wave = wave / rate if wave.has(sympy.exp) else -wave.diff(_X) / rate**2
        found, power = found + power * wave, -power.diff(_X)
    return found


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """By Python's hook for profilers, which works in any thread and on any system. It counts this thread's work."""
    deadline, before = time.thread_time() + seconds, sys.getprofile()
    calls = 0

    def watch(*_: object) -> None:
        nonlocal calls
        calls += 1
        if calls % 1024 == 0 and time.thread_time() > deadline:
            raise _TooLong

    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(before if callable(before) else None)


def _by_quadrature(kernel: Number, sign: SignOf, start: Number, end: Number) -> Number:
    if (scaled := shape_between(kernel, sign, start, end)) is None:
        raise Refusal(
            f"The integral of {kernel} has no short closed form, and its symbols stop it from being worked in numbers.",
            "Write the lengths as multiples of one symbol, or give them values under `given`.",
        )
    factor, shape = scaled
    with mpmath.workdps(_DIGITS + 10):
        function = sympy.lambdify(_X, to_sympy(shape, marked=True), "mpmath", dummify=True)
        value, error = mpmath.quad(function, mpmath.linspace(0, 1, 5), error=True)
        if not error < 1e-20 * abs(value) + 1e-50:
            raise _infinite()
        return factor * (end - start) * Number.of(Decimal(str(mpmath.re(value))))


def _infinite() -> Refusal:
    return Refusal(
        "A member has no rigidity at a place where it is strained, so it would move without limit.",
        "Give it some rigidity there.",
    )


def _from_sympy(expression: Any, sign: SignOf) -> Number:
    if expression.is_Rational:
        value = Number.of(Fraction(expression.p, expression.q))
        return value.in_decimals() if expression.q > 10**25 else value
    if expression.is_Symbol or expression is sympy.pi:
        return PI if expression is sympy.pi else Number.symbol(expression.name)
    if expression is sympy.E:
        return applied("exp", ONE)
    parts = [_from_sympy(argument, sign) for argument in expression.args]
    if expression.is_Add or expression.is_Mul:
        return total(parts) if expression.is_Add else product(parts)
    if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
        base = square_root(parts[0], sign) if expression.exp.q == 2 else parts[0]
        return base ** int(expression.exp.p)
    if type(expression).__name__ not in _FUNCTIONS:
        raise NoClosedForm
    if isinstance(expression, sympy.log) and _starts_negative(parts[0], sign):
        return applied("log", -parts[0], sign)
    return applied(type(expression).__name__, parts[0], sign)


def _starts_negative(value: Number, sign: SignOf) -> bool:
    """SymPy writes ln(x − L) for ln(L − x), since the two differ only by a constant."""
    try:
        return ALONG in value.symbols and sign(put_in(value, {ALONG: ZERO}, sign)) == -1
    except (ZeroDivisionError, Refusal):
        return False
