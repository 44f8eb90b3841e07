"""Different spellings of one problem give one answer."""

import pytest

import tutor
from tests.support.examples import answers, refusal
from tutor.problem.read.values.values import Values
from tutor.units import Units


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", "1/10"),
        ("3/8", "3/8"),
        ("2 EI", "2*EI"),
        ("2EI", "2*EI"),
        ("w*L^2/8", "L**2*w/8"),
        ("-2^2", "-4"),
        ("2^-1", "1/2"),
        ("2(a + b)", "2*a + 2*b"),
        ("sqrt(12)", "2*sqrt(3)"),
        ("10*cos(30 deg)", "5*sqrt(3)"),
        ("60e6 mm^4", "3/50000"),
        ("60×10⁶ mm⁴", "3/50000"),
        ("5/8 in", "127/8000"),
        ("200 GPa", "200000000"),
        ("12e-6 /degC", "3/250000"),
        ("1/150000 /degF", "3/250000"),
        ("9 °F", "5"),
        ("30 deg", "pi/6"),
        ("−5 KN", "-5"),
        ("500 Nm", "1/2"),
        ("2 kN·m", "2"),
        ("0.5 mm/kN", "1/2000"),
        ("3 rad/(kN*m)", "3"),
        ("2α", "2*alpha"),
        ("60x10^6 MM^4", "3/50000"),
        ("5KNM", "5"),
        ("12 KN/M", "12"),
        ("2 M", "2*M"),
        ("6½", "13/2"),
        ("10kN", "10"),
    ],
)
def test_values(text, value):
    assert str(Values(Units(), {}).parse(text).number) == value


CLEAN = """title: Poutre à 20 °C
structure: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: fixed, B: roller}
loads:
  - {distributed: [4, 12], on: AB, from: 1, to: 5}
  - {force: 20, on: BC, at: 0.5}
find: [Ry(B), M(A)]
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding):
    path = tmp_path / "a problem é.yaml"
    path.write_bytes(CLEAN.replace("\n", "\r\n").encode(encoding))
    solution = tutor.solve(tutor.load(path))
    assert solution.title == "Poutre à 20 °C"
    assert str(solution.answers["Ry(B)"].exact) == answers(CLEAN)["Ry(B)"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("structure: beam", "Structure: BEAM"),
        ("fixed", "Clamped"),
        ("distributed", "UDL"),
        ("  - ", "\t- "),
        ("{A: 0, B: 6, C: 8}", "{C: 800 cm, A: [0, 0], B: 6}"),
        ("on: BC, at: 0.5", "on: CB, at: 1.5"),
        ("on: BC, at: 0.5", "on: AC, at: 6.5"),
        ("force: 20, on: BC, at: 0.5}", "force: 20, on: BC, at: 0.5}\nmethod: Clapeyron"),
        ("force: 20,", "force: [0, -20000 N],"),
        ("force: 20,", "force: -20, direction: up,"),
        ("force: 20,", "force: 20, direction: 270,"),
        ("[4, 12], on: AB, from: 1, to: 5", "[12, 4], on: AB, from: 5, to: 1"),
        ("[4, 12], on: AB", "[12, 4], on: BA"),
        ("force: 20,", "force: “20 kN”,"),
        ("A: fixed", "‘A’: ‘clamped’"),
        ("B: 6", "B:\u00a06\u00a0m"),
        ("  - ", "  – "),
        ("[Ry(B), M(A)]", "Ry(B), M(A)"),
        ("find:", "members: [BA, CB]\nfind:"),
    ],
)
def test_other_spellings(old, new):
    assert answers(CLEAN.replace(old, new)) == answers(CLEAN)


SYMBOLIC = """
structure: beam
joints: {A: 0, B: L}
supports: {A: fixed}
loads: [{force: P, at: B}]
find: [dy(B)]
"""


def test_given_values_and_overrides():
    text = SYMBOLIC + "given: {P: {choose: [3, 4]}, L: 200 cm, E: 1 kPa, I: 4}"
    assert answers(text) == {"dy(B)": "-2"}
    assert answers(text, P="6 kN") == {"dy(B)": "-4"}


def test_a_members_own_section_comes_first():
    assert answers(SYMBOLIC + "section: {E: 2, I: 5}\nmembers: {AB: {I: 1}}") == {"dy(B)": "-L**3*P/6"}
    assert answers(SYMBOLIC + "section: {I: 5}") == {"dy(B)": "-L**3*P/(15*E)"}


def test_one_symbolic_position_needs_no_typical_value():
    text = SYMBOLIC.replace("at: B}", "on: AB, at: a}")
    assert answers(text) == {"dy(B)": "-L*P*a**2/(2*EI) + P*a**3/(6*EI)"}


def test_a_file_in_fahrenheit_means_its_bare_numbers_so():
    text = "structure: beam\njoints: {A: 0, B: 10}\nsupports: {A: pin, B: roller}\nfind: [dx(B)]\n"
    assert answers(text + "section: {alpha: 1e-5}\nloads: [{temperature: 90 degF, on: AB}]") == {"dx(B)": "9/1000"}


@pytest.mark.parametrize("angle", ["30", "30 deg", "pi/6 rad"])
def test_a_given_angle_adds_to_degrees(angle):
    text = SYMBOLIC.replace("at: B}", "at: B, direction: 180 + theta}").replace("dy(B)", "Ry(A)")
    assert answers(text, theta=angle) == {"Ry(A)": "P/2"}


def test_e_times_i_is_the_symbol_ei_where_both_occur():
    text = "structure: beam\njoints: {A: 0, B: 1, C: 2}\nmembers: {AB: {I: 2I}}\nsupports: {A: fixed}\n"
    text += "loads: [{moment: 2, at: C}]\nfind: [rot(C)]"
    assert (answers(text), answers(text, EI=3)) == ({"rot(C)": "3/EI"}, {"rot(C)": "1"})


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        (r"100% & a_b #1 \input{x}", r"100% & a_b #1 \input{x}"),
        ("Question 1: a beam  # a comment", "Question 1: a beam"),
        ("[Resit] *new* & harder", "[Resit] *new* & harder"),
        ("One line\n  and another\n\n  and more", "One line and another\nand more"),
        ("“Q1: a beam”", "Q1: a beam"),
        ("“Long” and “short” spans", "“Long” and “short” spans"),
        ("'It''s # quoted'", "It's # quoted"),
        (r'"$\theta$ and \input{x}"', r"$\theta$ and \input{x}"),
        (r'"$\alpha \nu$"', r"$\alpha \nu$"),
        (r'"$\\theta$\nnext \u00e9"', "$\\theta$\nnext é"),
        ("|\n  statement: kept", "statement: kept"),
    ],
)
def test_a_title_is_read_as_typed(typed, title):
    assert tutor.loads(f"title: {typed}{SYMBOLIC}").title == title


def test_a_note_is_read_as_typed():
    notes = tutor.loads(SYMBOLIC + "notes:\n  1: Hint: see sheet #4.\n  2: [One, Two]\nmarks: 5 #all").handout.notes
    assert [note.text for note in notes] == ["Hint: see sheet #4.", "One", "Two"]


def test_a_rigidity_may_be_a_difference():
    assert answers(SYMBOLIC + "section: {EI: a - b}") == {"dy(B)": "-L**3*P/(3*(a - b))"}


@pytest.mark.parametrize("title", ["Балка".encode("cp1251"), "连续梁".encode("gbk"), "é".encode() + b"\xe9"])
def test_another_code_page_is_refused_not_garbled(tmp_path, title):
    (tmp_path / "a.yaml").write_bytes(SYMBOLIC.encode() + b"title: " + title)
    with pytest.raises(tutor.ProblemError, match="line 7: The line is neither"):
        tutor.load(tmp_path / "a.yaml")


def test_a_load_at_mid_is_in_the_middle():
    assert answers(CLEAN.replace("at: 0.5", "at: Midspan")) == answers(CLEAN.replace("at: 0.5", "at: 1"))


@pytest.mark.parametrize(("load", "more"), [("T", ""), ("2T", "typical: {T: 5}"), ("Fa", "")])
def test_a_symbol_that_only_looks_like_a_slip_is_kept(load, more):
    text = CLEAN.replace("force: 20", f"force: {load}").replace("at: 0.5", "at: a" if load == "Fa" else "at: 1")
    assert load.lstrip("2") in answers(text + more)["Ry(B)"]


def test_a_multiple_of_a_given_value_is_stated_in_its_unit():
    problem = tutor.loads(CLEAN + "members: {AB: {I: 1.5I}, BC: {}}\ngiven: {E: 200 GPa, I: 120e6 mm^4}")
    written = problem.structure.members[0].properties.written["I"]
    assert (written.value, written.unit) == (180_000_000, "mm^4")


def test_a_change_such_as_delta_t_is_one_symbol():
    text = "structure: beam\njoints: {A: 0, B: 5}\nsupports: {A: pin, B: pin}\nsection: {EA: 1000, alpha: 0.001}\n"
    text += "loads: [{temperature: ΔT, on: AB}]\nfind: [Rx(A)]\n"
    assert (answers(text), answers(text + "given: {ΔT: 30}")) == ({"Rx(A)": "DeltaT"}, {"Rx(A)": "30"})


def test_typical_values_settle_a_sign_under_a_root():
    text = "structure: truss\njoints: {A: [0, 0], B: [2*sqrt(L^2 - h^2), 0], C: [sqrt(L^2 - h^2), h]}\n"
    text += "members: [AC, BC]\nsupports: {A: pin, B: pin}\nloads: [{force: P, at: C}]\nfind: [N(AC)]\n"
    assert answers(text + "typical: {L: 5, h: 3}") == {"N(AC)": "-L*P/(2*h)"}
    assert "`typical`" in str(refusal(text))
