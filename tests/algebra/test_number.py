"""Our arithmetic against SymPy's."""

import operator
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as some

from tutor.algebra import ONE, PI, ZERO, Number, Polynomial, Signs
from tutor.algebra.elimination import Elimination, dot
from tutor.algebra.functions import cosine, square_root
from tutor.algebra.roots import sign_changes

a, L = Number.symbol("a"), Number.symbol("L")
SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in ("a", "L")}
AT = {SYMBOLS["a"]: sympy.Rational(13, 7), SYMBOLS["L"]: sympy.Rational(53, 11)}
NO_SYMBOLS = Signs(({},), {})

leaves = some.sampled_from(
    [a, L, ONE, Number.of(Fraction(-3, 4)), *map(square_root, (ONE * 2, ONE * 3, a * a + L * L)), cosine(PI / 9)]
).map(lambda value: (value, sympy.sympify(value)))


def combined(parts):
    apply, (x, exact_x), (y, exact_y) = parts
    return (x, exact_x) if apply is operator.truediv and not y else (apply(x, y), apply(exact_x, exact_y))


operations = some.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv])
values = some.recursive(leaves, lambda inner: some.tuples(operations, inner, inner).map(combined), max_leaves=7)
seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)


@seeded
@given(values)
def test_arithmetic_and_both_exports_agree_with_sympy(pair):
    value, exact = pair
    for exported in (sympy.sympify(value), sympy.sympify(str(value), SYMBOLS)):
        assert float(exported.subs(AT).evalf(40)) == pytest.approx(float(exact.subs(AT).evalf(40)), abs=1e-12)


@seeded
@given(values, values)
def test_zero_is_always_recognised(first, second):
    x, y = first[0], second[0]
    assert not (x + y) * (x - y) - (x * x - y * y)
    assert not y or x / y * y == x


def test_common_factors_cancel():
    assert str((L * L - a * a) / (L + a)) == "L - a"
    assert str(1 / (2 + square_root(ONE * 3))) == "-sqrt(3) + 2"
    assert str(square_root((L - a) ** 2 * 8)) == "2*sqrt(2)*L - 2*sqrt(2)*a"


@pytest.mark.parametrize(
    ("coefficients", "roots"),
    [
        ((-6, 11, -6, 1), ["1", "2", "3"]),
        ((2, -4, 1), ["-sqrt(2) + 2", "sqrt(2) + 2"]),
        ((4, -4, 1), []),
        ((0, -4, 1), []),
        ((-2, 0, 0, 1), ["1.25992104989487316476721060728"]),
    ],
)
def test_sign_changes_strictly_inside(coefficients, roots):
    assert [*map(str, sign_changes(Polynomial.of(*coefficients), ZERO, ONE * 4, NO_SYMBOLS))] == roots


def test_a_sign_that_depends_on_the_loads_is_unknown():
    signs = Signs(({"L": 1.0, "a": 1e-9},), {}, frozenset("a"))
    assert (signs.of(L + a), signs.of(L - a), signs.of(-L)) == (1, None, -1)


def test_null_spaces():
    rows = [{0: a, 1: L, 2: ONE}, {0: a * 2, 1: L * 2, 2: ONE * 2}, {1: ONE, 2: ONE}]
    elimination = Elimination(rows, 3)
    ((vector,), (weights,)) = elimination.null_space(), elimination.left_null_space()
    assert vector and not any(dot(row, vector) for row in rows)
    assert weights[0] == -2 * weights[1]


def test_roots_of_a_symbol_and_of_a_sum_cancel():
    """As in a cable whose ends are at different levels."""
    low, high = square_root(a), square_root(a + L)
    assert ((low + high) ** 2 * a / (low + high) / (low + high)).terms == a.terms
    assert (high / (high * low + a + L)).below == (1 / (low + high)).below
