"""Users' text stays text, and no file of theirs is lost."""

import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from msgspec.structs import replace

import tutor
from tests.support.examples import named
from tests.support.pdfs import text_of
from tutor.output import writing as output
from tutor.output.latex import tex
from tutor.output.latex.documents import Source, composed, latex
from tutor.page.maths import ARGUMENTS, COMMANDS


@pytest.fixture
def solution():
    return named("collinear-hinges")


def test_text_prints_as_typed(solution):
    typed = r"100% & a_b #1 {x} \input{secret} $5 <<b>> -- ,, ~ ^ [c] | Zoë"
    page = text_of(tex.typeset(latex(replace(solution, title=typed, statement=typed))).pdf)
    assert page.replace(" ", "").count(typed.replace(" ", "")) == 2


def test_odd_joint_and_symbol_names_typeset():
    text = "structure: beam\njoints: {1: 0, left_2: x, B': 2*x, a_b_c: 3*x}\nloads: [{force: F_max_1, at: a_b_c}]\n"
    solution = tutor.solve(tutor.loads(text + "supports: {1: fixed, left_2: roller, B': {ky: kappa}}\nfind: [rot(B')]"))
    assert tex.typeset(latex(solution)).overfull == ()


def test_our_own_output_is_replaced(solution, tmp_path):
    tutor.write(solution, tmp_path / "a b.pdf")
    document = tutor.write(replace(solution, title="Second"), tmp_path / "a b.pdf")
    assert text_of(document.pdf).startswith("Second")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a b.pdf", "a b.tex"]


@pytest.mark.parametrize("suffix", [".tex", ".pdf"])
@pytest.mark.parametrize("edited", [False, True])
def test_a_users_file_is_kept(solution, tmp_path, suffix, edited):
    theirs = tmp_path / f"a{suffix}"
    if edited:
        tutor.write(solution, tmp_path / "a.pdf")
    with theirs.open("ab") as file:
        file.write(b"% mine\n")
    with pytest.raises(tutor.OutputError, match="left as it is"):
        tutor.write(solution, tmp_path / "a.pdf")
    assert theirs.read_bytes().endswith(b"% mine\n")
    tutor.write(solution, tmp_path / "a.pdf", overwrite=True)
    assert b"% mine" not in theirs.read_bytes()


def test_a_failed_run_leaves_earlier_output_whole(solution, tmp_path, monkeypatch):
    tutor.write(solution, tmp_path / "a.pdf")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    monkeypatch.setattr(output, "composed", lambda *_: Source(r"\nonsense", ()))
    with pytest.raises(tutor.OutputError, match="Undefined control sequence"):
        tutor.write(solution, tmp_path / "a.pdf")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_without_tex_the_source_is_still_written(solution, tmp_path, monkeypatch):
    monkeypatch.setattr(tex, "embedded_engine", lambda: tmp_path / "cannot-run")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(tutor.OutputError, match="Install TeX Live"):
        tutor.write(solution, tmp_path / "a.pdf")
    assert [path.name for path in tmp_path.iterdir()] == ["a.tex"]


def test_the_system_tex_is_used_on_request(solution, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tex.embedded_engine().parent))
    monkeypatch.setattr(tex, "embedded_engine", lambda: pytest.fail("the embedded TeX was asked for"))
    assert tutor.write(solution, tmp_path / "a.pdf", system_tex=True).pdf.exists()


def test_tex_has_no_shell_escape_and_reads_nothing_outside_its_folder(tmp_path):
    page = r"\documentclass{article}\usepackage{lmodern}\begin{document}%s\end{document}"
    assert text_of(tex.typeset(page % r"escape \the\pdfshellescape").pdf).startswith("escape 0")
    (tmp_path / "private.tex").write_text("private")
    with pytest.raises(tutor.OutputError, match="not found"):
        tex.typeset(page % rf"\input{{{tmp_path / 'private.tex'}}}")


def test_tex_is_stopped_at_its_time_limit(monkeypatch):
    monkeypatch.setattr(tex, "TIME_LIMIT", 1)
    with pytest.raises(tutor.OutputError, match="did not finish"):
        tex.typeset(r"\def\again{\again}\again")


def test_mathematics_between_dollar_signs_is_set(solution):
    typed = r"Take $\Delta_{10} = \frac{w L^4}{8EI}$ and $θ ≤ 30°$, at $5 or $6 each."
    source = composed(replace(solution, statement=typed))
    page = text_of(tex.typeset(source.tex).pdf)
    assert (source.warnings, "frac" in page, "≤" in page, "$5 or $6" in page) == ((), False, True, True)


@pytest.mark.parametrize(
    "typed",
    [r"$\input{x}$", r"$\def\a{b}$", r"$\csname x\endcsname$", "$^^5cinput x$", "$a{$", "$a % b$", r"$\text{\a}$"],
)
def test_other_mathematics_prints_as_typed_with_a_warning(solution, typed):
    source = composed(replace(solution, statement=typed))
    assert typed.replace(" ", "") in text_of(tex.typeset(source.tex).pdf).replace(" ", "")
    assert "printed as typed" in source.warnings[0]


def test_every_command_on_the_list_can_be_typeset(solution):
    formulas = [f"$a {name} b$" for name in sorted(COMMANDS)] + [f"${name}{{a}}{{b}}$" for name in ARGUMENTS]
    source = composed(replace(solution, statement=" ".join(formulas)))
    assert (source.warnings, tex.typeset(source.tex).overfull) == ((), ())


@pytest.mark.parametrize("name", ["Smith, J", "José {old}"])
def test_the_embedded_tex_runs_from_a_folder_with_an_odd_name(solution, tmp_path, monkeypatch, name):
    engine = tex.embedded_engine()
    tree = engine.parents[2]
    moved = shutil.copytree(tree, tmp_path / name / tree.name, copy_function=linked_or_copied)
    monkeypatch.setattr(tex, "embedded_engine", lambda: moved / engine.relative_to(tree))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert text_of(tutor.write(replace(solution, title="Moved"), tmp_path / "a.pdf").pdf).startswith("Moved")


def test_on_windows_tex_runs_from_a_folder_whose_letters_it_can_read(tmp_path, monkeypatch):
    monkeypatch.setattr(tex, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(tex, "gettempdir", lambda: "C:/Users/Łukasz/Temp")
    monkeypatch.setattr(tex, "_link", Path.symlink_to)
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    tree = Path("/Users/Łukasz/TinyTeX")
    program, settings = tex._prepared(tex._Engine(str(tree / "bin/pdflatex.exe"), tree), Path(tex._scratch_parent()))
    assert (program, settings["command_line_encoding"]) == (str(tmp_path / "tinytex/bin/pdflatex.exe"), "none")


def linked_or_copied(source, target):
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def test_a_tex_that_cannot_start_is_quoted(solution, tmp_path, monkeypatch):
    broken = tmp_path / "tree" / "bin" / "linux" / "pdflatex"
    broken.parent.mkdir(parents=True)
    broken.write_text("#!/bin/sh\necho 'I cannot find the format file'; exit 1\n")
    broken.chmod(0o755)
    monkeypatch.setattr(tex, "embedded_engine", lambda: broken)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(tutor.OutputError, match="did not start: I cannot find the format file"):
        tutor.write(solution, tmp_path / "a.pdf")
