"""Each printed stage, worked from its printed numbers, gives the printed result to one in the last digit."""

import re
from decimal import Decimal

import pytest

from tests.support.examples import each_part, every_example, solution_of
from tests.support.read_back import read_back
from tests.support.structures import KINDS, solved, stable_structure
from tutor.algebra import Number
from tutor.log.formula import Line, Power, Product, Sum
from tutor.log.records import records
from tutor.notation.formulas import Printer

_DECIMAL = re.compile(r"-?\d+(\.\d+)?")


def misses(stages, result):
    """Stages with a letter in them are not for a calculator."""
    last, found = Decimal(1).scaleb(Decimal(result).as_tuple().exponent), []
    for stage in stages:
        try:
            again = read_back(stage, {})(0.0)
        except ValueError:
            continue
        if abs(again - float(result)) > 1.5 * float(last):  # which rounds to more than one away
            found.append(f"{stage} is {again}, not {result}")
    return found


def misses_in(solution):
    printer, found = Printer(solution.conventions), []
    for line in records(solution.steps, Line):
        if solution.conventions.numeric and line.working and isinstance(line.value, Number) and line.value:
            result = printer.for_line(line)(line.value)
            found += misses(printer.stages(line), result) if _DECIMAL.fullmatch(result) else []
    return found


@every_example
def test_the_examples_can_be_followed_with_a_calculator(example):
    assert [miss for each in each_part(solution_of(example)) for miss in misses_in(each)] == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_so_can_random_structures(kind, seed):
    assert misses_in(solved(stable_structure(kind, seed))) == []


def test_a_small_difference_of_large_terms_gets_more_figures():
    x, printer = Number.of(32) / 3, Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none")
    stage = Sum((Product((Number.of(410), Power(x, 2))), Number.of(-46000)))
    line = Line(None, 410 * x * x - 46000, (stage,))
    result = printer(line.value)
    assert misses([printer(stage)], result)
    assert not misses(printer.stages(line), result)
