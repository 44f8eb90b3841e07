"""Bad input is refused with its line, its cause and a remedy."""

from pathlib import Path

import pytest

import tutor
from tests.support.examples import answers, refusal
from tutor.algebra import ratios

REFUSED = Path(__file__).with_name("refused")
BEAM = "structure: beam\njoints: {A: 0, B: 5}\nsupports: {A: fixed, B: roller}\n"
LOADED = BEAM + "loads: [{force: 10, on: AB, at: 2}]\n"
HEATED = BEAM + "section: {alpha: 1e-5, depth: 0.4}\nloads: ["
HINGED = "structure: beam\njoints: {A: 0, B: 4, C: 8}\nsupports: {A: fixed, C: fixed}\n"
TRUSS = "structure: truss\njoints: {A: [0, 0], B: [4, 0], C: [2, 2]}\nsupports: {A: pin, B: roller}\n"


@pytest.mark.parametrize(
    ("name", "line", "cause", "remedy"),
    [
        ("cable-pushes", 3, "BC would have to push", "type: bar"),
        ("code-in-a-value", 4, "not an expression", "Use numbers"),
        ("concurrent-reactions", 4, "concurrent at A", "Turn a roller"),
        ("decimal-comma", 4, "`12,5` has a comma", "decimal point"),
        ("huge-power", 4, "too large", "limits"),
        ("joint-named-twice", 2, "`B` is given twice", "Rename"),
        ("load-off-the-member", 4, "not on AB", "from 0 to 5"),
        ("mechanism", 4, "hinges at A, B and C are in one line (B can move)", "Remove one of those hinges"),
        ("misspelt-key", 3, "`suports`", "Did you mean `supports`?"),
        ("order-unknown", 4, "not clear which is greater", "typical"),
        ("redundant-leaves-mechanism", 6, "Ry(D) leaves an unstable primary structure", "[Rx(D)]"),
        ("greatest-depends-on-the-lengths", 6, "Where max M is depends on the values", "typical"),
        ("rollers-pushed-sideways", 3, "can slide", "roller to a pin"),
        ("section-on-either-side", 6, "which is greater, a or 3*L/4", "typical"),
        ("two-designs", 5, "a could be 3.41886 or 6.58114", "typical"),
        ("rigid-bar-cannot-grow", 4, "infinite", "Add `axial`"),
        ("too-few-redundants", 5, "degree 2", "[Ry(B), Ry(C)]"),
        ("wrong-dimension", 4, "kN/m", "Change the unit"),
    ],
)
def test_refused_files(name, line, cause, remedy):
    (fault,) = refusal((REFUSED / f"{name}.yaml").read_text()).faults
    assert (fault.line, cause in fault.cause, remedy in fault.remedy) == (line, True, True), fault


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("- 1\n- 2\n", "not a problem"),
        ("structure: beam\njoints: {A: 0, B: 5\n", "Close each"),
        ("title: 'Long' spans\n", "quotes"),
        ("structure:beam\njoints: {A: 0}\n", "line 1"),
        (LOADED + "---\n" + LOADED, "line 5: `---` starts a second"),
        ("a: &a [" + "1, " * 300 + "]\nb: [" + "*a, " * 300 + "]", "limit of 50000"),
        ("title: A beam\n  find: [M(A)]\n" + LOADED, "line 2"),
        ("#" * 200_001, "limit of 200 kB"),
        (BEAM + "loads: [{force: " + "+".join(f"P{i}" for i in range(41)) + ", at: B}]", "limit is 40"),
        (BEAM + "loads: [{force: '1,200', at: B}]", "comma inside a number"),
        ("a: " + "[" * 50 + "]" * 50, "nest"),
        (BEAM, "Nothing acts"),
        (BEAM + "loads: [{force:10, at: B}]", "no space after its colon"),
        (BEAM + "loads: [{force: 10, moment: 4, at: B}]", "both force and moment"),
        (BEAM + "loads: [{force: 10, at: 2}]", "along no member"),
        (BEAM + "loads: [{force: 10, at: Z}]", "no joint `Z`"),
        (BEAM + "loads: [{force: 10, at: B, direction: dwon}]", "Did you mean `down`?"),
        (BEAM + "loads: [{force: 10, at: B, from: 1}]", "has no `from`"),
        (BEAM + "loads: [{force: 1/2 P, at: B}]", "two ways"),
        (BEAM + "loads: [{force: 10 kg, at: B}]", "not a unit"),
        (BEAM + "loads: [{force: 1/0, at: B}]", "divides by zero"),
        (BEAM + "loads: [{distributed: 1, on: AB, from: 2, to: 2}]", "same place"),
        (BEAM + "loads: [{temperature: 20, on: AB}]", "no `alpha`"),
        (BEAM + "loads: [{settlement: 1 mm, at: B, direction: right}]", "No support holds B"),
        (BEAM + "loads: [{force: wL, at: B}, {distributed: w, on: AB, to: L}]", "`w*L`"),
        (BEAM + "given: {p: 3}\nloads: [{force: P, at: B}]", "Spell the two alike"),
        (BEAM + "given: {P: Q, Q: P}\nloads: [{force: P, at: B}]", "in terms of itself"),
        (BEAM + "given: {P: 3 m}\nloads: [{force: P, at: B}]", "needs a unit like kN"),
        (BEAM + "given: {w: 3 kN/m}\nloads: [{force: -w, at: B}]", "needs a unit like kN"),
        (BEAM + "given: {t: 30 deg}\nloads: [{force: 10*cos(t deg), at: B}]", "has one under `given`"),
        (BEAM + "loads: [{force: 10*cos(30), at: B}]", "an angle with a unit"),
        (BEAM + "loads: [{settlement: 0.002 rad, at: A}]", "direction: cw"),
        (LOADED + "given: {E: 200 GPa, I: 60e6 mm^2}", "`I` is in mm^2"),
        (HINGED + "hinges: [B]\nloads: [{force: 1, at: B}]\nfind: [rot(AC@4)]", "rot(AB@B) or rot(BC@B)"),
        (HINGED + "releases: [V(B)]\nloads: [{force: 1, at: B}]", "which side"),
        (HINGED + "releases: [M(B)]\nloads: [{moment: 1, at: B}]", "turns freely"),
        (
            "structure: frame\njoints: {A: [0, 0], B: [3.759, 1.368], C: [7.518, 2.737]}\nmembers: [AB, BC]\n"
            "supports: {A: pin, C: pin}\nloads: [{force: 10, at: B}]",
            "almost, but not quite, in line",
        ),
        (
            "structure: frame\njoints: {A: [0, 0], B: [0, h], C: [a, h + f], D: [a + b, h], E: [a + b + c, 0]}\n"
            "members: [AB, BC, CD, DE]\nsupports: {A: fixed, E: fixed}\nloads: [{force: P, at: C}]",
            "grow too large",
        ),
        (LOADED + "section: {EI: -4}", "greater than zero"),
        (LOADED + "section: {EI: 4, E: 2, I: 3}", "Both EI and E and I"),
        (LOADED + "find: [V(AB@2)]", "V(AB@2-) or V(AB@2+)"),
        (LOADED + "find: [max deflection]", "`max abs(dy)`"),
        (HEATED + "{temperature: 30 C, on: AB}]", "Write `30 degC`"),
        (HEATED + "{temperature: {top: 0, bottom: 60F}, on: AB}]", "Write `60degF`"),
        (BEAM + "loads: [{force: 10k, at: B}]", "Write `kip` or `kN`"),
        (BEAM + "loads: [{distributed: 2 t/m, on: AB}]", "no tonne"),
        (BEAM + "loads: [{force: 10, on: AB, at: end}]", "a symbol for a distance"),
        (BEAM + "loads: [{force: 10, on: AB, at: L_AB/2}]", "not the length of AB"),
        (BEAM.replace("5", "L") + "loads: [{moment: PL, at: B}]", "Write `P*L`"),
        (BEAM.replace("5", "L") + "loads: [{moment: wL2/8, at: B}]", "Write `w*L^2`"),
        (LOADED + "find: [M(AB)]", "changes along the member"),
        (LOADED + "find: [Rn(A)]", "not a roller"),
        (LOADED + "find: [X2]", "only 1 redundant"),
        (LOADED + "find: [Rz(A)]", "out of the structure's plane"),
        (LOADED + "expect: {Ry(B): 3 m}", "Use a unit like kN"),
        (LOADED + "expect: {X1: 3 m}", "Use a unit like kN"),
        (LOADED.replace("B: 5", "B: 5e12"), "out of all proportion"),
        (LOADED + "method: statics", "indeterminate to degree 1"),
        (LOADED + "method: classify\nfind: [Ry(A)]", "only counts"),
        (LOADED + "redundants: [Rx(B)]", "The support there has Ry(B)"),
        (LOADED + "redundants: [dy(B)]", "cannot be a redundant"),
        (TRUSS + "members: [AB, BC, CA, BA]\nloads: [{force: 1, at: C}]", "listed twice"),
        (TRUSS + "members: [AB]\nloads: [{force: 1, at: C}]", "No member joins C"),
        (TRUSS + "members: [AB, BC, CA]\nloads: [{distributed: 1, on: AB}]", "only at its ends"),
        (TRUSS + "members: [AB, BC, CA]\nloads: [{moment: 1, at: C}]", "turns freely"),
        (TRUSS + "members: [AB, BC, CA]\nloads: [{force: 1, at: C}]\nredundants: [N(AB)]", "determinate"),
        (TRUSS.replace("[2, 2]", "[2, 0]") + "members: [AB, AC]", "lies on member AB"),
        (BEAM.replace("fixed", "roller") + "loads: [{force: 1, at: B, direction: 30}]", "parallel"),
    ],
    ids=lambda text: text[-30:],
)
def test_faults_are_named(text, words):
    assert words in str(refusal(text))


def test_all_faults_come_at_once_and_in_order():
    error = refusal(
        "structure: beam\n"
        "joints: {A: 0, B: 5, C: 9}\n"
        "supports: {A: fixd, B: roller}\n"
        "loads:\n"
        "  - {force: 10 m, at: C}\n"
        "  - {distributed: 2, on: AD}\n"
        "fnid: [Ry(A)]\n"
    )
    assert [fault.line for fault in error.faults] == [3, 5, 6, 7]
    assert str(error).startswith("problem, line 3: The support at A cannot be `fixd`.\n    Did you mean `fixed`?")


def test_a_faulty_joint_is_not_reported_again_where_it_is_used():
    assert len(refusal(LOADED.replace("B: 5", "B: 5 kN") + "find: [Ry(B), M(AB@1)]").faults) == 1


@pytest.mark.parametrize("redundants", ["[Ry(B), Ry(B)]", "[Ry(B), M(B), Ry(C)]", "[Ry(A)]"])
def test_the_set_of_redundants_that_a_refusal_offers_works(redundants):
    text = "structure: beam\njoints: {A: 0, B: 4, C: 8, D: 12}\nsupports: {A: pin, B: roller, C: roller, D: roller}\n"
    text += "loads: [{distributed: 10, on: AD}]\n"
    offered = refusal(f"{text}redundants: {redundants}").faults[0].remedy.split("`")[1]
    assert answers(text + offered)["Ry(B)"] == "44"


def test_a_missing_file_is_a_problem_error(tmp_path):
    with pytest.raises(tutor.ProblemError, match="cannot be read"):
        tutor.load(tmp_path / "absent.yaml")


def test_symbolic_work_stops_at_the_limit_of_size(monkeypatch):
    text = "structure: beam\njoints: {A: 0, B: a, C: a + b, D: a + b + c}\n"
    text += "supports: {A: fixed, B: pin, C: pin, D: pin}\nloads: [{distributed: w, on: AD}]\n"
    assert answers(text)
    monkeypatch.setattr(ratios, "_MOST_TERMS_OVER_A_SUM", 5)
    assert "values under `given`" in str(refusal(text))
