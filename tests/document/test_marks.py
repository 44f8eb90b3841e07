"""The marks of a key add up exactly."""

import re
from fractions import Fraction

from hypothesis import given, settings, strategies
from msgspec.structs import replace

import tutor
from tests.support.examples import every_example, solution_of
from tests.support.sheets import BEAM
from tutor.output.latex.documents import latex
from tutor.page.marks import apportioned, scheme


@every_example
def test_the_printed_marks_add_up(example):
    solution, total = solution_of(example), Fraction(7) if len(example.stem) % 2 else Fraction(25, 2)
    key = latex(replace(solution, handout=replace(solution.handout, marks=total)), "key")
    assert sum(map(Fraction, re.findall(r"\\tutorscored\{.*?\}\{([\d.]+)\}", key))) == total


@settings(derandomize=True, database=None, deadline=None)
@given(strategies.integers(1, 400), strategies.lists(strategies.integers(0, 9), min_size=1, max_size=15).filter(any))
def test_shares_are_quarters_that_add_up_and_follow_the_weights(quarters, weights):
    total = Fraction(quarters, 4)
    shares = apportioned(total, [*map(Fraction, weights)])
    assert sum(shares) == total
    for share, weight in zip(shares, weights, strict=True):
        assert (share * 4).denominator == 1
        assert abs(share - total * weight / sum(weights)) <= Fraction(1, 2)
        assert weight or not share


def test_a_teachers_weights_are_followed():
    weights = "degree: 0, redundants: 0, primary: 1, displacements: 2, flexibilities: 2, compatibility: 4, reactions: 1"
    rows = scheme(tutor.solve(tutor.loads(f"{BEAM}marks: 20\nweights: {{{weights}, values: 0, diagrams: 0}}")))
    assert {row.topic: row.marks for row in rows if row.marks} == {
        "primary": 2,
        "displacements": 4,
        "flexibilities": 4,
        "compatibility": 8,
        "reactions": 2,
    }
