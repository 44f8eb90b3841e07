"""Each printed stage, worked from its printed numbers, gives the printed result to one in the last digit."""

import re
from decimal import Decimal

import pytest

from tests.support.examples import every_example, solution_of
from tests.support.read_back import read_back
from tests.support.structures import KINDS, solved, stable_structure
from tutor.algebra import Number
from tutor.algebra.functions import square_root
from tutor.log.formula import Line, Power, Product, Ratio, Sum
from tutor.log.records import records
from tutor.log.solution import parts_of
from tutor.notation.formulas import Printer
from tutor.page.composer import Composer
from tutor.page.selection import selected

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


def printer_of(solution):
    return Composer(solution, "solution", None, 472).view(solution).printer


def misses_in(solution):
    printer, found = printer_of(solution), []
    for line in records(tuple(step for part in parts_of(selected(solution)) for step in part.steps), Line):
        if solution.conventions.numeric and line.working and isinstance(line.value, Number) and line.value:
            result = printer.for_line(line)(line.value)
            found += misses(printer.stages(line), result) if _DECIMAL.fullmatch(result) else []
    return found


@every_example
def test_the_examples_can_be_followed_with_a_calculator(example):
    assert misses_in(solution_of(example)) == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_so_can_random_structures(kind, seed):
    assert misses_in(solved(stable_structure(kind, seed))) == []


def test_a_value_has_its_guard_figures_where_it_is_found_and_where_it_is_used():
    x, plain = Number.of(181) / 17, Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none")
    found = Line(None, x, (Ratio(Number.of(362), Number.of(34)),))
    used = Line(None, 410 * x * x - 46000, (Sum((Product((Number.of(410), Power(x, 2))), Number.of(-46000))),))
    assert misses(plain.stages(used), "477.5")
    printer = plain.for_the_working([found, used])
    assert (printer(x), printer.stages(used), printer(used.value)) == (
        "10.64706",
        ["410(10.64706)^{2} - 46000"],
        "477.5",
    )
    assert printer.for_results()(x) == "10.65"


def test_guard_figures_go_back_as_far_as_they_are_needed():
    third, plain = Number.of(100) / 7, Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none")
    first = Line(None, 3 * third, (Product((Number.of(3), third)),))
    second = Line(None, 3 * third - 42, (Sum((3 * third, Number.of(-42))),))
    printer = plain.for_the_working([first, second])
    assert [printer(value) for value in (third, first.value, second.value)] == ["14.286", "42.857", "0.8571"]


def test_simple_fractions_that_give_each_other_stay_fractions():
    third, root = Number.of(2) / 3, square_root(Number.of(1) / 2, lambda _: 1)
    lines = [Line(None, 2 * third, (Product((third, third, Number.of(3))),))]
    lines.append(Line(None, third, (Product((root, root, 2 * third)),)))
    lines.append(Line(None, third - Number.of(333) / 500, (Sum((third, Number.of(-333) / 500)),)))
    plain = Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none", slash=True)
    assert plain.for_the_working(lines)(third) == "2/3"


def test_each_term_of_a_stage_gives_its_term_of_the_next():
    plain = Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none")
    slope = Number.of(2925) / 70 + Number.of(1) / 113
    small, large = 6 * slope - 250, Number.of(5000)
    bracket = Sum((Product((Number.of(6), slope)), Number.of(-250)))
    line = Line(None, small + large, (Sum((Power(bracket, 1), large)), Sum((small, large))))
    printer = plain.for_the_working([line])
    assert misses([f"6({printer(slope)}) - 250"], printer(small)) == []


def test_a_line_with_only_simple_fractions_keeps_them():
    printer = Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="small", slash=True)
    ninths, fifths = Number.of(4) / 9, Number.of(3) / 5
    line = Line(None, ninths * fifths, (Product((ninths, fifths)),))
    assert printer.stages(line) == ["(4/9)(3/5)"]


def test_a_guarded_value_does_not_seem_to_round_the_other_way():
    plain = Printer(solved(stable_structure("beam", 0)).conventions).styled(fractions="none")
    x = Number.of(864) / 85  # 10.1647
    printer = plain.for_the_working([Line(None, 5 * x, (Product((Number.of(5), x)),))])
    assert (printer(x), printer.for_results()(x)) == ("10.1647", "10.16")


def test_guard_figures_are_not_added_to_those_for_sensitive_equations():
    joints = {"A": [0, 0], "B": [1.7, 4.3], "C": [7.4, 4.3], "D": [7.4, 0.6], "E": [10.9, 4.3]}
    spec = {"structure": "frame", "joints": joints, "members": ["AB", "BC", "DC", "CE"]}
    spec |= {"supports": {"A": "fixed", "D": "fixed", "E": "roller"}, "loads": [{"distributed": 13.7, "on": "BC"}]}
    solution = solved(spec)
    assert solution.conventions.figures > printer_of(solution).style.figures == 4
    assert misses_in(solution) == []
