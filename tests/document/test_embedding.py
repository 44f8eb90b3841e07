"""Problems inside a document of the user's, and under other engines."""

import shutil
import subprocess

import pylatex
import pytest

import tutor
from tests.support.command import invoke
from tests.support.examples import ROOT, named
from tests.support.pdfs import text_of
from tutor.output.latex import tex
from tutor.output.latex.documents import latex

PROBLEMS = {"beams/propped-overhang": "question", "frames/gable": "annotated", "trusses/braced-panel": "key"}
# Names that a lecturer's own preamble may well have, and that must mean the same afterwards.
PREAMBLE = r"""\usepackage{amsmath,array,longtable,color}
\newcommand\step{my step}\newcommand\drawing{my drawing}\newcommand\worked{my work}\definecolor{load}{rgb}{0,1,0}
"""
AFTER = r"\par Afterwards: \step, \drawing, table \arabic{table}, \the\parindent."


def installed(engine, *files):
    """The engine's path, if it has these files."""
    program = shutil.which(engine)
    if not program or subprocess.run(["kpsewhich", "lmodern.sty", *files], capture_output=True).returncode:
        pytest.skip(f"needs {engine} with lmodern {' '.join(files)}")
    return program


def fragments(folder):
    for name, style in PROBLEMS.items():
        result = invoke("solve", ROOT / "problems" / f"{name}.yaml", "--format", "fragment", "--style", style)
        assert result.exit_code == 0
    return [path.read_text("utf-8") for path in sorted((folder / "out").iterdir())]


def test_fragments_leave_an_article_as_it_was(folder):
    body = "\n".join(fragments(folder))
    source = (
        rf"\documentclass{{article}}\usepackage{{lmodern}}{PREAMBLE}\begin{{document}}{body}{AFTER}\end{{document}}"
    )
    result = tex.typeset(source)
    assert result.overfull == ()
    assert "Afterwards: my step, my drawing, table 0, 15.0pt." in text_of(result.pdf)
    assert "Compatibility" in text_of(result.pdf)


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_fragments_are_questions_of_an_exam(folder, engine):
    program = installed(engine, "exam.cls")
    questions = "".join(f"\\question[10] Solve this.\n{each}" for each in fragments(folder))
    body = rf"\begin{{questions}}{questions}\end{{questions}}{AFTER}"
    result = tex.typeset_with(
        program, rf"\documentclass[12pt]{{exam}}{PREAMBLE}\begin{{document}}{body}\end{{document}}"
    )
    assert result.overfull == ()
    assert ("3. (10 points)" in text_of(result.pdf), "my step, my drawing" in text_of(result.pdf)) == (True, True)


def test_a_fragment_says_which_package_it_lacks(folder):
    with pytest.raises(tutor.OutputError, match=r"Add \\usepackage\{amsmath\}"):
        tex.typeset(rf"\documentclass{{article}}\begin{{document}}{fragments(folder)[0]}\end{{document}}")


def test_pylatex_objects_bring_their_packages_and_figures():
    document = pylatex.Document(textcomp=False, page_numbers=False)
    for stem, style in [("gable", "question"), ("gable", "solution"), ("tied-arch", "annotated")]:
        with document.create(pylatex.Section(f"The {style}")):
            document.append(tutor.to_pylatex(named(stem), style))
    source = document.dumps()
    result = tex.typeset(source)
    assert (result.overfull, source.count(r"\def\tutorproblem")) == ((), 1)
    assert ("3 The annotated" in text_of(result.pdf), "Compatibility" in text_of(result.pdf)) == (True, True)


def test_the_text_of_a_saved_source_has_no_coordinates():
    preamble, _, body = latex(named("gable")).partition(r"\begin{document}")
    assert (r"\tutorpen{" in preamble, r"\tutorpen{" in body, r"\tutorfigure{" in body) == (True, False, True)


@pytest.mark.parametrize("engine", ["xelatex", "lualatex"])
def test_a_saved_source_compiles_under_a_unicode_engine(engine):
    result = tex.typeset_with(installed(engine), latex(named("gable"), "annotated"))
    assert (result.overfull, "Compatibility" in text_of(result.pdf)) == ((), True)
