"""Factors found at a glance against SymPy's."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as some

from tutor.algebra import ONE, Number
from tutor.algebra.number import product, total
from tutor.algebra.shape import factored

a, b, c = map(Number.symbol, "abc")
PROBLEMS = Path(__file__).parents[2] / "problems"

terms = some.tuples(some.integers(-6, 6), some.sampled_from([ONE, a, a, b, b, c, a * a, a * b, b * b, b * c, a**3]))
sums = some.lists(terms, min_size=2, max_size=3).map(lambda pairs: total(part * whole for whole, part in pairs))


def monic(expression):
    return sympy.Poly(expression, *sympy.symbols("a b c", positive=True)).monic()


@settings(max_examples=400, derandomize=True, deadline=None)
@given(some.lists(some.tuples(sums, some.integers(1, 2)), min_size=1, max_size=3))
def test_a_product_splits_into_the_factors_that_sympy_finds(parts):
    value = product(part**power for part, power in parts)
    assume(1 < len(value.terms) <= 60)
    ours = Counter({monic(sympy.sympify(Number(terms))): power for terms, power in factored(value).brackets})
    theirs = sympy.factor_list(sympy.expand(sympy.sympify(value)))[1]
    assert ours == Counter({monic(part): power for part, power in theirs if part.is_Add})


@pytest.mark.parametrize("name", ["mixed/cable-stayed-bridge", "beams/symbolic-position"])
def test_the_sums_of_a_symbolic_example_are_split_without_sympy(name, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "tutor", "solve", PROBLEMS / f"{name}.yaml"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, "tutor.algebra.factoring" in result.stderr, "sympy" in result.stderr) == (0, True, False)
