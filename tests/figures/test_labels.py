import pytest

from tests.support.examples import named
from tests.support.ink import faults_in_print, touching_labels
from tests.support.structures import KINDS, solved, stable_structure
from tests.support.symbols import watched
from tutor.figures import actions
from tutor.figures.canvas import Canvas, Spot
from tutor.figures.picture import picture
from tutor.notation.formulas import Printer
from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("kind", KINDS)
def test_random_structures_typeset_cleanly(kind, seed):
    source, collisions = watched(solved(stable_structure(kind, seed)))
    assert collisions + faults_in_print(source) == []


def test_a_long_check_after_tall_diagrams_may_start_a_page():
    assert typeset(latex(solved(stable_structure("mixed", 103)), "annotated")).overfull == ()


def test_the_names_of_diagrams_that_lie_back_to_back_stay_apart():
    assert touching_labels(typeset(latex(solved(stable_structure("mixed", 202)))).pdf, pages=6) == []


SPAN = {"structure": "beam", "joints": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}}


def test_a_shallow_load_near_a_support_passes_above_it():
    assert watched(solved(SPAN | {"loads": [{"force": 9, "on": "AB", "at": 0.3, "direction": -10}]}))[1] == []


def test_a_couple_between_two_distributed_loads_stands_clear_of_their_arrows():
    loads = [{"distributed": 8, "on": "AB"}, {"distributed": 5, "on": "AB", "direction": "up"}]
    solution = solved(SPAN | {"loads": [*loads, {"moment": 12, "on": "AB", "at": 4}]})
    (painting,) = picture(solution.steps[0].figure, Printer(solution.conventions), "main", 472).paintings
    (arc,) = (stroke.points for stroke in painting.strokes if stroke.pen == "force=load")
    shafts = [s.points[0] for s in painting.strokes if s.pen == "spread=load" and s.points[0].real == s.points[1].real]
    left, right = min(point.real for point in arc), max(point.real for point in arc)
    assert {tail.imag > 0 for tail in shafts if left < tail.real < right} == {arc[7].imag < 0}


def test_crossing_symbols_would_be_noticed(monkeypatch):
    monkeypatch.setattr(actions, "_is_in_the_way", lambda *_: False)
    assert "_support crosses _couple" in watched(solved(stable_structure("beam", 2)))[1]


def test_a_stray_label_would_be_noticed(monkeypatch):
    monkeypatch.setattr("tutor.figures.canvas._is_ambiguous", lambda *_: False)
    faults = (fault for name in ("two-storeys", "two-span-lines", "six-spans") for fault in watched(named(name))[1])
    assert "a label is nearer to another ordinate" in faults


@pytest.mark.parametrize(
    ("picture", "fault"),
    [(r"\draw(0,0)--(2,0);\node at(1,0){8};", "on a line"), (r"\node{8888};\node{5555};", "is on 8")],
)
def test_a_touching_label_would_be_noticed(picture, fault):
    source = (
        rf"\documentclass{{article}}\usepackage{{lmodern,tikz}}\begin{{document}}\tikz{{{picture}}}\end{{document}}"
    )
    assert any(fault in found for found in touching_labels(typeset(source).pdf))


def test_a_label_with_no_room_gets_a_leader_unless_it_is_optional():
    canvas = Canvas()
    for height in range(-20, 21, 4):
        canvas.draw("beam", [complex(-40, height), complex(40, height)])
    canvas.label("A", "black", [Spot(0, 1j)])
    canvas.label("B", "black", [Spot(10, 1j)], optional=True)
    canvas.place_labels()
    assert [text.tex for text in canvas.texts] == ["A"]
    assert canvas.texts[0].box.centre.imag > 20
    assert canvas.strokes[-1].pen == "leader"


def test_a_label_is_not_put_nearer_to_a_rival_than_to_its_own_ordinate():
    places = []
    for rivals in ([], [9j]):
        canvas = Canvas()
        canvas.label("12", "black", [Spot(0, 1j, rivals=rivals)])
        canvas.place_labels()
        places.append(canvas.texts[0].box)
    assert [box.distance_to(0) <= box.distance_to(9j) for box in places] == [False, True]


def test_the_label_of_one_face_stays_on_that_side_when_it_needs_a_leader():
    canvas = Canvas()
    for height in range(0, 41, 4):
        canvas.draw("beam", [complex(-60, height), complex(60, height)])
    canvas.label("T", "black", [Spot(0, 1j, swing=None)])
    canvas.place_labels()
    assert canvas.texts[0].box.centre.imag > 40
