"""Teaches TeX the letters of a document that its usual fonts lack. The text itself keeps them as they were typed."""

import unicodedata
from functools import cache
from io import BytesIO
from typing import Any

from tutor.page.maths import as_mathematics

_PUNCTUATION = "–—‘’‚“”„†‡•…‰‹›€™"
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
# The upper half of the encoding T5, in which Latin Modern has the letters of Vietnamese.
_T5 = "ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
_T5 += "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ"
_VIETNAMESE = {letter: slot for slot, letter in (*enumerate(_T5, 128), *enumerate("ỶỷỴỵ", 26))}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u0323\u0331", "`'^~=u.\"vdb", strict=True))
_ACCENTS["\u0326"] = "textcommabelow"
_SCALE = 0.9  # Noto Sans has taller small letters than Latin Modern


def _is_in_t1(character: str) -> bool:
    return (ord(character) <= 0x17F and character not in _NOT_IN_T1) or character in _PUNCTUATION


def is_foreign(character: str) -> bool:
    """True if only a Unicode engine, with a font of the system's, can set it."""
    if _is_in_t1(character) or character in _VIETNAMESE or as_mathematics(character):
        return False
    if unicodedata.category(character) == "Cs":
        return False
    script = unicodedata.name(character, "").partition(" ")[0]
    return script not in ("LATIN", "GREEK", "MODIFIER", "COMBINING") or ord(character) not in _noto().getBestCmap()


def script_of(text: str) -> str:
    """A name for the script of its first character, such as `cjk` or `arabic`."""
    return "".join(filter(str.isalpha, unicodedata.name(text[0], "other").partition(" ")[0])).lower()


def letter_definitions(tex: str) -> str:
    """For each character of some LaTeX that needs it. Under pdfTeX, one of another script prints as its code."""
    lines = []
    for character in () if tex.isascii() else sorted(set(tex)):
        if _is_in_t1(character):
            continue
        if is_foreign(character):
            lines.append(rf"\tutorunprintable{{{character}}}{{{ord(character):04X}}}")
        else:
            lines.append(rf"\tutorletter{{{character}}}{{{_made(character)}}}")
    return "".join(f"{line}%\n" for line in lines)


def _made(letter: str) -> str:
    """From Latin Modern if it has the letter, or the letter and its last accent. Else from an outline of Noto Sans."""
    if letter in _VIETNAMESE:
        return rf"\tutorspelt{{{ord(letter):04X}}}{{\tutorvietnamese{{{_VIETNAMESE[letter]}}}}}"
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        dotless = rf"\{base}" if base in "ij" and _ACCENTS[accents[0]] not in "db" else base
        return rf"\tutorspelt{{{ord(letter):04X}}}{{\{_ACCENTS[accents[0]]}{{{dotless}}}}}"
    advance, path = _outline(letter)
    return rf"\tutorspelt{{{ord(letter):04X}}}{{\tutoroutline{{{advance:.3f}}}{{{path}}}}}"


@cache
def _noto() -> Any:
    import pymupdf_fonts
    from fontTools.ttLib import TTFont

    return TTFont(BytesIO(pymupdf_fonts.myfont("notos")))


@cache
def _outline(letter: str) -> tuple[float, str]:
    """Its width in ems, and its path in PDF's operators, in thousandths of an em."""
    from fontTools.pens.basePen import BasePen

    glyphs, operators = _noto().getGlyphSet(), []

    def add(operator: str, *points: tuple[float, float]) -> None:
        operators.append(" ".join([*(f"{value * _SCALE:.0f}" for point in points for value in point), operator]))

    class Pen(BasePen):  # type: ignore[misc]
        def _moveTo(self, point: tuple[float, float]) -> None:
            add("m", point)

        def _lineTo(self, point: tuple[float, float]) -> None:
            add("l", point)

        def _curveToOne(self, *points: tuple[float, float]) -> None:
            add("c", *points)

        def _closePath(self) -> None:
            add("h")

    glyph = glyphs[_noto().getBestCmap()[ord(letter)]]
    glyph.draw(Pen(glyphs))
    return glyph.width * _SCALE / 1000, " ".join(operators) or "0 0 m"
