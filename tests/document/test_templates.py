"""A user's own templates."""

import pytest

import tutor
from tests.support.examples import named
from tests.support.pdfs import text_of

COUNT = "methods/classify/static_count.j2"


def folder_with(tmp_path, templates):
    for name, text in templates.items():
        (tmp_path / "own" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "own" / name).write_text(text)
    return tmp_path / "own"


def test_a_template_replaces_only_its_own_step_in_both_formats(tmp_path):
    wording = "<% call blocks.heading() %>Counting<% endcall %> My degree is << step.degree >>."
    own, solution = folder_with(tmp_path, {COUNT: wording}), named("propped-overhang")
    document = tutor.write(solution, tmp_path / "a.pdf", templates=own)
    for page in (text_of(document.pdf), tutor.to_html(solution, templates=own)):
        assert ("My degree is 1." in page, "Compatibility" in page) == (True, True)
    assert document.warnings == ()


@pytest.mark.parametrize("fault", ["<< step.nonsense >>", "<% if %>", "<< step.__class__.__mro__ >>"])
def test_a_fault_is_reported_at_its_line(tmp_path, fault):
    own = folder_with(tmp_path, {COUNT: f"fine\n{fault}"})
    with pytest.raises(tutor.OutputError, match=r"static_count.j2, line 2"):
        tutor.write(named("propped-overhang"), tmp_path / "a.pdf", templates=own)


def test_a_folder_for_the_first_release_gives_a_pdf_and_a_warning_for_each_file(tmp_path):
    old = {
        "steps/static_count.tex.j2": r"\step{Counting} << view.table(step) >>",
        "routes/moment-area.tex.j2": r"\nonsense",
        "preamble.tex.j2": r"\usepackage{absent}",
        "question.html.j2": "<p>",
    }
    document = tutor.write(named("propped-overhang"), tmp_path / "a.pdf", templates=folder_with(tmp_path, old))
    assert "Compatibility" in text_of(document.pdf)
    assert [sum(name in warning for warning in document.warnings) for name in old] == [1] * len(old)
    assert any(COUNT in warning for warning in document.warnings)


def test_a_word_that_no_template_has_is_named(tmp_path):
    own = folder_with(tmp_path, {COUNT: '<< view.word("absent") >>'})
    with pytest.raises(tutor.OutputError, match="No template has the word `absent`"):
        tutor.write(named("propped-overhang"), tmp_path / "a.pdf", templates=own)
