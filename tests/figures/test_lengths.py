"""A structure too long for the page is drawn in lengths."""

import re

import pytest

import tutor
from tests.support.ink import faults_in_print
from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset


def beam(spans):
    joints = ", ".join(f"J{i}: {5 * i + i % 2}" for i in range(spans + 1))
    supports = ", ".join(f"J{i}: {'roller' if i else 'pin'}" for i in range(spans + 1))
    loads = f"loads: [{{distributed: 7, on: J0-J{spans}}}]"
    return f"structure: beam\njoints: {{{joints}}}\nsupports: {{{supports}}}\n{loads}"


def truss(panels):
    joints = ", ".join(f"L{i}: [{3 * i}, 0], U{i}: [{3 * i}, 2]" for i in range(panels + 1))
    bars = [f"{a}{i}-{b}{i + 1}" for a, b in ("LL", "UU", "LU") for i in range(panels)]
    bars += [f"L{i}-U{i}" for i in range(panels + 1)]
    supports = f"{{L0: pin, L9: roller, L{panels}: roller}}"
    loads = "loads: [{force: 9, at: U4}]"
    return f"structure: truss\njoints: {{{joints}}}\nmembers: [{', '.join(bars)}]\nsupports: {supports}\n{loads}"


def lengths_of_the_statement(text):
    source = latex(tutor.solve(tutor.loads(text)), "question")
    return source.rpartition(r"\tutordefinefigure{")[2].split(r"\tutornextlength")


@pytest.mark.parametrize("text", [beam(24), truss(24)], ids=["beam", "truss"])
@pytest.mark.parametrize("style", ["annotated", "key"])
def test_long_structures_typeset_cleanly(text, style):
    solution = tutor.solve(tutor.loads(text))
    assert typeset(latex(solution, style)).overfull == ()
    assert style == "key" or faults_in_print(latex(solution)) == []


def test_every_joint_is_named_and_every_length_has_its_load():
    lengths = lengths_of_the_statement(beam(24))
    named = {int(number) for each in lengths for number in re.findall(r"\\tutorlabel.*\{J_\{(\d+)\}\}", each)}
    assert (len(lengths) > 2, named) == (True, set(range(25)))
    assert all(r"\tutorlabel{load}" in each for each in lengths)


def test_a_beam_that_fits_is_drawn_whole():
    assert len(lengths_of_the_statement(beam(8))) == 1
