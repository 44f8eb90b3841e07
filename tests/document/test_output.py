"""Users' text stays text, and no file of theirs is lost."""

import base64
import re

import pytest
from msgspec.structs import replace

import tutor
from tests.support.examples import named
from tests.support.pdfs import text_of
from tutor.mechanics.core.statics import Body
from tutor.output import writing as output
from tutor.output.latex import tex
from tutor.output.latex.documents import composed, latex
from tutor.page.maths import ARGUMENTS, COMMANDS


@pytest.fixture
def solution():
    return named("collinear-hinges")


def test_text_prints_as_typed(solution):
    typed = r"100% & a_b #1 {x} \input{secret} $5 <<b>> -- ,, ~ ^ [c] | Zoë"
    page = text_of(tex.typeset(latex(replace(solution, title=typed, statement=typed))).pdf)
    assert page.replace(" ", "").count(typed.replace(" ", "")) == 2


def test_every_character_that_is_let_through_can_be_typeset(solution):
    characters = "".join(map(chr, (*range(0x500), *range(0x2000, 0x2300))))
    printable = " ".join(c for c in characters if c not in unprintable(c))
    assert tex.typeset(latex(replace(solution, title=printable[-150:], statement=printable))).overfull == ()


def test_a_character_that_the_fonts_lack_is_reported(solution, tmp_path):
    document = tutor.write(replace(solution, title="梁"), tmp_path / "a.pdf")
    assert "梁" in document.warnings[0]
    assert "U+6881" in text_of(document.pdf)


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
    monkeypatch.setattr(output, "composed", lambda *_: Body(r"\nonsense", ()))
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


def test_a_notebook_shows_the_pages(solution):
    (picture,) = re.findall(r'src="data:image/png;base64,(.*?)"', solution._repr_html_())
    assert base64.b64decode(picture).startswith(b"\x89PNG")
