"""The four styles, and the options of the page."""

import re

import pypdfium2
import pytest

import tutor
from tests.support.examples import every_example, named, solution_of
from tests.support.pdfs import bookmarks_of, pages_of, pdf_of, source_of, starts_with_a_check, text_of
from tutor.output.latex.documents import composed, latex
from tutor.output.latex.tex import typeset
from tutor.page.blocks import Heading
from tutor.page.composer import Composer

# R_B = 3wL/8 = 34.125, R_A = 56.875, M_A = −79.625, Δ₁₀ = −3901.625/EI and f₁₁ = 114.33/EI.
BEAM = """title: Propped beam
structure: beam
joints: {A: 0, B: 7}
supports: {A: fixed, B: roller}
loads: [{distributed: 13, on: AB}]
redundants: [Ry(B)]
"""


@every_example
@pytest.mark.parametrize("style", ["annotated", "key"])
def test_every_example_fits_in_every_style(example, style):
    source = composed(solution_of(example), style)
    result = typeset(source.tex)
    assert (result.overfull, source.warnings) == ((), ())
    pages = pages_of(result.pdf)
    assert len(pages) <= 3 or style == "annotated"
    assert not starts_with_a_check(pages[-1])


def without_lines(source):
    """The text and the figures' labels. The coordinates of their lines could match any number."""
    return "\n".join([*re.findall(r"(?m)^\\tutorlabel.*(\{.*\})%$", source), source.partition(r"\begin{document}")[2]])


def headings_of(solution):
    blocks = Composer(solution, "annotated", None, 400).page().blocks
    return [block for block in blocks if isinstance(block, Heading)]


@every_example
def test_a_question_fits_and_has_no_answer(example):
    solution = solution_of(example)
    source, data = latex(solution, "question"), re.sub(r"(?s)expect:.*", "", example.read_text("utf-8"))
    sought = {f"{abs(answer.value or 0):.4g}" for answer in solution.answers.values()}
    result = typeset(source)
    assert (result.overfull, len(pages_of(result.pdf)) <= 2) == ((), True)
    numbers = set(re.findall(r"\d[\d.]*\d", text_of(result.pdf)))
    assert [value for value in sought & numbers if len(value) > 3 and value not in data] == []
    assert re.findall(r"\\boxed|\\tutor(?:step|worked|remark)", without_lines(source)) == []


def test_no_answer_or_note_is_in_a_question_or_its_source():
    text = BEAM + "expect: {Ry(B): 34.125}\nnotes: {primary: A private hint.}"
    for secret in ("34.1", "56.8", "79.6", "private hint"):
        assert secret in text_of(pdf_of(text, "annotated"))
        assert secret not in without_lines(source_of(text, "question")) + text_of(pdf_of(text, "question"))


@every_example
def test_no_note_repeats(example):
    notes = [remark.text for heading in headings_of(solution_of(example)) for remark in heading.remarks]
    assert len(set(notes)) == len(notes)


def test_a_slips_wrong_value_is_worked_out_for_this_problem():
    """With wx² for wx²/2, the moment at A is −13 × 7² = −637."""
    cantilever = BEAM.replace(", B: roller", "").replace("redundants: [Ry(B)]", "")
    assert ("637" in text_of(pdf_of(cantilever, "annotated")), "637" in text_of(pdf_of(cantilever))) == (True, False)


def test_a_teachers_note_goes_to_its_step_and_a_stray_one_is_reported():
    text = BEAM + "notes: {1: First note., flexibilities: Second note., lines: Third note.}"
    solution = tutor.solve(tutor.loads(text))
    placed = {remark.text: heading for heading in headings_of(solution) for remark in heading.remarks}
    assert (placed["First note."].number, "Flexibility" in placed["Second note."].text) == (1, True)
    assert composed(solution, "annotated").warnings == ("The note on line 7 is left out: there is no step `lines`.",)


def test_every_page_has_the_course_and_its_number_and_each_step_a_bookmark():
    pdf = pdf_of(BEAM, course="Structures & Co")
    pages = pages_of(pdf)
    for number, page in enumerate(pages, 1):
        assert ("Structures & Co" in page, f"Page {number} of {len(pages)}" in page) == (True, True)
    assert [title.split()[1] for title in bookmarks_of(pdf)[:3]] == ["1", "2", "3"]


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("Letter", (612, 792))])
def test_paper(paper, size):
    assert pypdfium2.PdfDocument(pdf_of(BEAM, paper=paper)).get_page_size(0) == pytest.approx(size, abs=1)


@pytest.mark.parametrize("colour", [True, False])
def test_black_and_white_has_no_colour(colour):
    pictures = [
        page.render().to_pil().convert("HSV")
        for page in pypdfium2.PdfDocument(pdf_of(BEAM, "annotated", colour=colour))
    ]
    assert any(picture.getchannel("S").getextrema()[1] for picture in pictures) == colour


@pytest.mark.parametrize(("figures", "result"), [(3, "56.9 kN"), (5, "56.875 kN")])
def test_significant_figures(figures, result):
    assert result in text_of(pdf_of(BEAM, figures=figures))


@pytest.mark.parametrize(
    ("notation", "present", "absent"),
    [("standard", "f_{11}", r"\delta"), ("delta", r"\delta _{10}", "f_{"), ("named", "f_{BB}", "X_")],
)
def test_notation(notation, present, absent):
    source = source_of(BEAM, "annotated", notation=notation).partition(r"\begin{document}")[2]
    assert (present in source, absent in source) == (True, False)


def test_moments_on_the_compression_side_turn_the_diagrams_and_no_number():
    usual, turned = (source_of(BEAM, moments=side) for side in ("tension", "compression"))
    assert ("compression side" in turned, "compression side" in usual) == (True, False)
    assert re.findall(r"\\boxed.*", usual) == re.findall(r"\\boxed.*", turned) != []
    assert usual.replace("tension", "compression") != turned.replace("tension", "compression")


def test_a_question_has_name_lines_and_room_on_request():
    assert "Name" in text_of(pdf_of(BEAM, "question"))
    assert "Name" not in text_of(pdf_of(BEAM, "question", name_lines=False))
    assert len(pages_of(pdf_of(BEAM, "question", room="40 cm"))) > len(pages_of(pdf_of(BEAM, "question")))


@pytest.mark.parametrize("style", ["question", "key"])
def test_both_systems_of_loads_are_shown_where_the_laws_are_to_be_verified(style):
    tex = latex(named("maxwell-and-betti"), style=style)
    assert ("System 1" in tex, "System 2" in tex, "W_{21}" in tex) == (True, True, style == "key")


def test_the_lost_half_is_not_worked_for_a_piece_that_is_measured_from_its_far_end():
    text = "structure: beam\njoints: {A: 0, B: 5}\nsupports: {A: fixed}\n"
    text += "loads: [{distributed: 8, on: AB}, {force: 15, at: B}]"
    solution = tutor.solve(tutor.loads(text))
    wrong = [slip.wrong.value for step in solution.steps for slip in step.slips(solution.steps) if slip.key == "half"]
    assert set(map(float, wrong)) <= {-275}
