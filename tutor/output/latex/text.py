"""Wording as LaTeX that prints just that text."""

import re
import unicodedata
from functools import lru_cache

from pylatex.utils import escape_latex

from tutor.notation.brackets import around_a_box, with_breaks
from tutor.notation.metrics import measure
from tutor.output.latex.letters import is_foreign, script_of
from tutor.page.maths import as_mathematics
from tutor.page.text import runs

EM = 10.0
BOX_SHARE = 0.64  # of a line; a free body's name and the sum's sign can take the rest
LONGEST_UNBROKEN = 130.0  # points, of a formula in a sentence
# Each of these would join its neighbour in a ligature, or turn into a curly quote.
_LITERAL = {"^": r"\textasciicircum{}", "<": "{<}", ">": "{>}", "`": r"\textasciigrave{}", "\u00a0": "~"}
_GREEK_WORDS = re.compile("[α-ωΑ-Ω][α-ω]{2}|[Α-Ω]{3}|[Ά-ΐΪ-ΰϊ-ώ\u1f00-\u1fff]")
_LONGEST_WORD = 30


@lru_cache(maxsize=1 << 12, typed=True)
def escape(text: str) -> str:
    """A blank line starts a paragraph. A Greek letter is a symbol, unless the text has Greek words in it."""
    text = unicodedata.normalize("NFC", text)
    is_greek = bool(_GREEK_WORDS.search(text))
    paragraphs = []
    for paragraph in re.split(r"\n\s*\n", text):
        paragraph = re.sub(r"[^\S\u00a0]+", " ", paragraph)
        paragraphs.append("".join(_stretch(piece, is_greek) for piece in _by_script(paragraph)))
    return "\n\n".join(paragraphs)


def _by_script(text: str) -> list[str]:
    """Words in another script stay together with the spaces between them, since they may run from right to left."""
    if text.isascii():
        return [text]
    pieces: list[tuple[str, str]] = []
    for character in text:
        script = script_of(character) if is_foreign(character) else ""
        is_a_mark = unicodedata.category(character) in ("Mn", "Mc", "Cf")
        if pieces and (script == pieces[-1][0] or (is_a_mark and pieces[-1][0])):
            pieces[-1] = pieces[-1][0], pieces[-1][1] + character
        elif script and len(pieces) > 1 and script == pieces[-2][0] and re.fullmatch(r"[,.:]? ", pieces[-1][1]):
            pieces[-2:] = [(script, pieces[-2][1] + pieces[-1][1] + character)]
        else:
            pieces.append((script, character))
    return [piece for _, piece in pieces]


def _stretch(text: str, is_greek: bool) -> str:
    if text and is_foreign(text[0]):
        # Chinese and Japanese have no spaces, so a line may break after any of their characters.
        spaced = "".join(c + r"\allowbreak{}" if unicodedata.east_asian_width(c) in "WF" else c for c in text)
        return rf"\tutorscript{{{script_of(text)}}}{{{spaced}}}"
    return re.sub(r"[^ ]+", lambda match: _word(match[0], is_greek), text)


def _word(letters: str, is_greek: bool) -> str:
    """One that is too long for a line may break anywhere."""
    if letters.isascii() and letters.rstrip(".:").isalnum() and len(letters) <= _LONGEST_WORD:
        return letters
    printed = [_character(character, is_greek) for character in letters]
    return (r"\allowbreak{}" if len(letters) > _LONGEST_WORD else "").join(printed).replace(",,", ",{},")


def _character(character: str, is_greek: bool) -> str:
    if character in _LITERAL:
        return _LITERAL[character]
    if unicodedata.category(character) in ("Cc", "Cs"):
        return f"{{[U+{ord(character):04X}]}}"
    if character.isascii():
        return str(escape_latex(character))
    in_a_greek_word = is_greek and "Α" <= character <= "ω"
    return f"${tex}$" if not in_a_greek_word and (tex := as_mathematics(character)) else character


def pdf_text(text: str) -> str:
    """For a bookmark or the document's title. In hexadecimal, no character of it can reach TeX."""
    codes = b"\xfe\xff" + text[:200].encode("utf-16-be", "replace")
    return f"<{codes.hex()}>"


def width(tex: str) -> float:
    """Of mathematics, in points."""
    return measure(tex).width * EM


def widest_formula(wording: str) -> float:
    """In points."""
    return max((width(content) for kind, content in runs(wording) if kind == "maths"), default=0.0)


def widest_piece(wording: str) -> float:
    """Of its formulas, between two places where they may break."""
    broken = (with_breaks(content, lambda _: "\0") for kind, content in runs(wording) if kind == "maths")
    return max((width(piece) for each in broken for piece in each.split("\0")), default=0.0)


@lru_cache(maxsize=1 << 12, typed=True)
def sentences(wording: str, room: float, unbroken: float = LONGEST_UNBROKEN) -> str:
    """A formula may break over lines if it is wider than `unbroken`."""
    done = []
    for kind, content in runs(wording):
        if kind == "maths":
            done.append(f"${formula(content, room, unbroken)}$")
        else:
            done.append(rf"\textbf{{{escape(content)}}}" if kind == "strong" else escape(content))
    return "".join(done)


@lru_cache(maxsize=1 << 12, typed=True)
def formula(tex: str, room: float, unbroken: float = 0.0) -> str:
    """With the places where it may break. A box that is too wide for its share of the `room` has lines of its own."""
    if r"\allowbreak" in tex:  # a user's own mathematics, which has them already
        return tex
    before, box, after = around_a_box(tex)
    if box and width(box) > room * BOX_SHARE:
        return rf"{formula(before, room)}\tutorlongbox{{{formula(box, room)}}}{formula(after, room)}"
    if unbroken and width(tex) <= unbroken:
        return tex
    return with_breaks(tex, lambda cost: rf"\tutorbreak{cost}")
