"""Symbolic pages that would be unreadable if everything were written out."""

import re

import pytest

import tutor
from tests.support.examples import step_of
from tests.test_examples import read_back_every_line
from tutor.output.latex.documents import latex
from tutor.output.latex.figures import placed_in_rows
from tutor.page.blocks import Figures
from tutor.page.composer import Composer

THREE_BARS = """
structure: truss
joints: {A: [-a, h], B: [0, h], C: [b/2, h], D: [0, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: [{force: P, at: D}]
find: [N(BD), dy(D)]
"""
ARCH = """
structure: arch
arch: {shape: parabolic, span: L, rise: h, hinges: 2}
loads: [{force: W, at: a}]
typical: {a: 5, L: 20}
"""


def solved(text):
    return tutor.solve(tutor.loads(text))


@pytest.mark.parametrize("style", ["solution", "key"])
def test_a_sloping_length_is_written_out_once_and_then_named(style):
    tex = latex(solved(THREE_BARS), style=style)
    assert (tex.count(r"\sqrt"), "L_{AD}^{3}" in tex, "L_{CD}^{3}" in tex) == (2, True, True)


@pytest.mark.parametrize("joint", ["D", "D1"])
def test_values_in_named_lengths_read_back_true(joint):
    read_back_every_line(solved(re.sub(r"([ABC])D", r"\1-D", THREE_BARS).replace("D", joint)))


def test_a_question_has_no_name_that_only_the_working_defines():
    text = "structure: frame\njoints: {A: [0, 0], B: [a, h]}\nmembers: [AB]\nsupports: {A: fixed, B: roller}\n"
    solution = solved(text + "loads: [{distributed: w, on: AB}]\nfind: [M(AB@mid)]")
    assert ("L_{AB}" in latex(solution), "L_{AB}" in latex(solution, style="question")) == (True, False)


def test_an_arch_leaves_out_long_formulas_unless_they_are_asked_for():
    short, full = solved(ARCH + "find: [H, M(a)]"), solved(ARCH + "find: [R(A), N(a-), min M]")
    for solution, given in ((short, False), (full, True)):
        assert bool(step_of(solution, "curve_reactions").resultants) is given
        assert bool(step_of(solution, "arch_section").sums) is given
        assert bool(step_of(solution, "arch_moments").extremes) is given


def test_the_figures_of_a_row_share_one_key():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, a], C: [b, a], D: [b + c, a]}\nmembers: [AB, BC, CD]\n"
    text += "supports: {A: pin, C: pin}\nloads: [{distributed: w, on: BD}, {force: P, at: D}]"
    blocks = Composer(solved(text), "solution", None, 400).page().blocks
    rows = [row for block in blocks if isinstance(block, Figures) for row in placed_in_rows(block, 400)]
    assert any(len(row) > 1 and any(placed.key for placed in row) for row in rows)
    for row in rows:
        listed = {str(number) for placed in row for number, _ in placed.key}
        assert listed == {number for placed in row for number in re.findall(r"\{\[(\d+)\]\}%", placed.definition.tex)}
        assert len(listed) == len({entry for placed in row for entry in placed.key})
