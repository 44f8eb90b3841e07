"""Whatever is typed gives a result or a clean error. Set FUZZ to a number of examples for a longer, unseeded run."""

import json
import os
from contextlib import suppress
from functools import cache

import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

import tutor
from tests.support.examples import EXAMPLES, named
from tutor.classroom.grids import read_grid
from tutor.classroom.roster import read_roster
from tutor.errors import Refusal
from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset
from tutor.problem.read.reader import KEYS
from tutor.problem.read.values.values import Values
from tutor.units import UNITS, Units


def fuzzed(examples):
    longer = int(os.environ.get("FUZZ", 0))
    return settings(
        max_examples=longer or examples,
        derandomize=not longer,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def strung(words, most):
    return st.lists(st.sampled_from(words), max_size=most).map("".join)


NUMBERS = ["0", "1", "2", "3", "4.5", ".5", "30", "90", "1e3", "1e-7", "1e8", "1e59", "99999", "-1", "-4"]
SIGNS = [*"+-*/^() ,.~", "**", "−", "×", "·", "²", "⁻¹", "½", "√", "°", "α", "٣"]
NAMES = ["L", "w", "a", "EI", "E", "x", "pi", "sqrt(", "sin(", "cos(", "tan(", "kNm", *(f" {unit}" for unit in UNITS)]
EXPRESSIONS = st.recursive(
    st.sampled_from([*NUMBERS, "L", "w", "a", "pi"]),
    lambda inner: (
        st.builds("({}{}{})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds(str.format, st.sampled_from(["sqrt({})", "cos({} deg)", "tan({} deg)", "sin({} rad)"]), inner)
    ),
    max_leaves=6,
)
VALUES = strung([*NUMBERS, *SIGNS, *NAMES], 8) | EXPRESSIONS | st.text(max_size=12)
HEADS = ["Rx", "Ry", "Rm", "Rn", "R", "M", "V", "N", "T", "dx", "dy", "rot", "sag", "max M", "min V", "IL M", "IL Ry"]
PLACES = ["A", "B", "C", "AB", "BA", "AC", "AB@", "BC@", "@", "-", "+", "0", "2", "5", "L", "/", " ", "1e9"]
QUANTITIES = (
    st.builds(
        "{}({}){}".format, st.sampled_from(HEADS), strung(PLACES, 3), st.sampled_from(["", "", " at 2", " at B-"])
    )
    | strung([*HEADS, *PLACES, "X1", "Delta", "f1_", "1", "U", "H", "Ds", "length", "max ", "(", ")"], 3)
    | st.text(max_size=10)
)
SMALL = [path.read_text("utf-8") for path in EXAMPLES if path.stat().st_size < 620]


def outcome(text):
    """The solution, if there is one. A refusal must say where, why and what to do."""
    try:
        return tutor.solve(tutor.loads(text))
    except tutor.ProblemError as error:
        assert error.faults
        assert all(fault.line >= 1 and fault.cause and fault.remedy for fault in error.faults)
    return None


def with_json_and_page(solution):
    if solution:
        assert json.loads(solution.to_json())["answers"].keys() == solution.answers.keys()
        assert r"\end{document}" in latex(solution, "annotated")


@fuzzed(1000)
@given(VALUES)
def test_a_value_that_is_accepted_can_be_printed_and_read_again(text):
    try:
        number = Values(Units(), {}).parse(text).number
    except Refusal as refusal:
        assert refusal.cause and refusal.remedy
        return
    sample = {name: 1.37 + 0.41 * index for index, name in enumerate(sorted(number.symbols))}
    with suppress(Refusal, ZeroDivisionError):  # its printed form may be past a limit
        assert Values(Units(), {}).parse(str(number)).number.at(sample) == pytest.approx(number.at(sample), rel=1e-6)


@fuzzed(200)
@given(
    st.sampled_from(
        ["propped-overhang", "braced-panel", "parabola-mixed-loads", "cable-three-loads", "overhang-lines"]
    ),
    st.sampled_from(["find", "find", "redundants", "releases"]),
    QUANTITIES,
)
def test_quantities(stem, key, quantity):
    content = yaml.load(next(path for path in EXAMPLES if path.stem == stem).read_text("utf-8"), yaml.BaseLoader)
    with_json_and_page(outcome(yaml.dump(content | {"expect": {}, key: [quantity]})))


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places(node[key])


@cache
def every_entry():
    trees = [yaml.load(text, yaml.BaseLoader) for text in SMALL]
    return [yaml.dump({key if isinstance(key, str) else "": node[key]}) for tree in trees for node, key in places(tree)]


@st.composite
def edited_files(draw):
    """An example with an entry or two dropped, retyped, or brought from another file."""
    content = yaml.load(draw(st.sampled_from(SMALL)), yaml.BaseLoader)
    for _ in range(draw(st.integers(1, 2))):
        node, key = draw(st.sampled_from(list(places(content))))
        ((name, foreign),) = yaml.load(draw(st.sampled_from(every_entry())), yaml.BaseLoader).items()
        match draw(st.sampled_from(["drop", "number", "number", "value", "foreign", "add", "key"])):
            case "drop":
                del node[key]
            case "number":
                node[key] = draw(st.sampled_from([*NUMBERS, "L", "a", "sqrt(2)"]))
            case "value":
                node[key] = draw(VALUES)
            case "add" if isinstance(node, dict):
                node[name] = foreign
            case "key":
                content[draw(st.sampled_from(KEYS))] = foreign
            case _:
                node[key] = foreign
    return yaml.dump(content, sort_keys=False)


@fuzzed(300)
@given(edited_files())
def test_edited_files(text):
    with_json_and_page(outcome(text))


@fuzzed(300)
@given(st.sampled_from(SMALL), st.integers(0, 620), st.integers(0, 3), strung([*"{}[]:,-#&*!|>'\"?%@`\n\t ", "“"], 3))
def test_mistyped_files(text, at, cut, typed):
    outcome(text[:at] + typed + text[at + cut :])


BYTES = st.lists(st.binary(max_size=4) | st.sampled_from([b"\xff\xfe", b"ID,Name\n", b'"', b";", b"\n", b"a: "])).map(
    b"".join
)


@fuzzed(200)
@given(content=BYTES)
def test_any_bytes_as_a_problem_or_a_roster(tmp_path, content):
    (path := tmp_path / "file").write_bytes(content)
    with pytest.raises(tutor.ProblemError):
        tutor.load(path)
    with suppress(tutor.ProblemError):
        students, _ = read_roster(read_grid(path), {})
        assert len({student.key for student in students}) == len(students) > 0


TEX = [
    *"$$${}^_&#%~\\' a1[]<>",
    r"\frac",
    r"\sqrt",
    r"\text",
    r"\left(",
    r"\alpha",
    r"\hat",
    r"\par",
    "\n\n",
    "é",
    "Δ",
    "²",
]


@fuzzed(10)
@given(st.lists(strung(TEX, 6).map("${}$".format) | strung(TEX, 8) | st.text(max_size=6), min_size=40, max_size=40))
def test_any_text_can_be_typeset(texts):
    solution = replace(named("collinear-hinges"), title=texts[0], statement="\n\n".join(texts))
    assert typeset(latex(solution)).overfull == ()
