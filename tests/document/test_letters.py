"""Letters of any language print as they were typed, or the user is told."""

import shutil
import subprocess
import unicodedata

import pypdfium2
import pytest
from msgspec.structs import replace

import tutor
from tests.support.examples import named
from tests.support.pdfs import text_of
from tutor.output.latex import scripts
from tutor.output.latex.documents import composed
from tutor.output.latex.tex import typeset
from tutor.output.latex.text import escape


def titled(text):
    return replace(named("collinear-hinges"), title=text[-100:], statement=text)


@pytest.mark.parametrize("typed", ["Dầm liên tục chịu tải trọng", "Συνεχής δοκός με πρόβολο", "Ħamrun ǎ ɛ Łódź Ș"])
def test_latin_and_greek_read_back_from_the_embedded_tex(typed, tmp_path, monkeypatch):
    monkeypatch.setattr(scripts, "ENGINES", ())
    document = tutor.write(titled(typed), tmp_path / "a.pdf")
    assert document.warnings == ()
    assert text_of(document.pdf).replace(" ", "").count(typed.replace(" ", "")) == 2


def test_a_letter_from_an_outline_has_as_much_ink_as_its_like():
    def ink(letter):
        page = pypdfium2.PdfDocument(typeset(composed(titled(f"{letter * 9} " * 9), "question").tex).pdf)[0]
        return sum(page.render(scale=2, grayscale=True).to_pil().convert("L").histogram()[:128])

    assert ink("ό") - ink(".") == pytest.approx(ink("ó") - ink("."), rel=0.6)


def test_every_latin_and_greek_letter_is_typeset():
    codes = (*range(0xC0, 0x250), *range(0x386, 0x3CF), *range(0x1E00, 0x1F00), *range(0x1F00, 0x1FFD))
    letters = [chr(code) for code in codes if unicodedata.category(chr(code)) in ("Lu", "Ll")]
    source = composed(titled(" ".join(letters)))
    result = typeset(source.tex)
    assert (source.warnings, source.engines, result.overfull, "[U+" in text_of(result.pdf)) == ((), (), (), False)


def test_no_character_stops_tex(monkeypatch):
    monkeypatch.setattr(scripts, "ENGINES", ())
    source = composed(titled(" ".join(map(chr, (*range(0x500), *range(0x2000, 0x2300))))))
    assert typeset(source.tex).overfull == ()


def test_with_no_unicode_engine_another_script_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(scripts, "ENGINES", ())
    document = tutor.write(titled("梁"), tmp_path / "a.pdf")
    (warning,) = document.warnings
    assert ("梁" in warning, "--format html" in warning, "U+6881" in text_of(document.pdf)) == (True, True, True)


@pytest.mark.parametrize("engine", scripts.ENGINES)
def test_a_unicode_engine_sets_another_script(engine, tmp_path, monkeypatch):
    if not shutil.which(engine) or not scripts.face_for("Балка"):
        pytest.skip(f"needs {engine} and a Cyrillic font")
    monkeypatch.setattr(scripts, "ENGINES", (engine,))
    document = tutor.write(titled("Балка и dầm"), tmp_path / "a.pdf")
    assert (document.warnings, text_of(document.pdf).count("Балка")) == ((), 2)


def test_each_script_of_a_text_has_its_own_font():
    assert (
        escape("Балка AB 梁 קורה רציפה").count(r"\tutorscript") == escape("Балка 梁 קורה").count(r"\tutorscript") == 3
    )


def test_a_font_is_found_under_a_windows_path(monkeypatch):
    listed = subprocess.CompletedProcess([], 0, stdout=b"80|0|0|C:\\Windows\\Fonts\\arial.ttf\r\n")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: listed)
    assert scripts.face_for("Балка").file == "C:/Windows/Fonts/arial.ttf"
