"""A user's text as LaTeX that prints just that text."""

import re
import unicodedata
from collections.abc import Iterator

from pylatex.utils import escape_latex

from tutor.document.maths import mathematics
from tutor.log.formula import GREEK

_MATHEMATICS = {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∞": r"\infty", "√": r"\surd", "∑": r"\Sigma",
    "∫": r"\int", "∂": r"\partial", "→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow",
    "′": "'", "″": "''", "⋅": r"\cdot", "∆": r"\Delta", "ς": r"\varsigma", "ο": "o", "υ": r"\upsilon", "Π": r"\Pi",
}  # fmt: skip
_SCRIPTS = {sign: f"^{{{plain}}}" for sign, plain in zip("⁰⁴⁵⁶⁷⁸⁹⁻⁺", "0456789-+", strict=True)}
_SCRIPTS |= {sign: f"_{{{plain}}}" for sign, plain in zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "0123456789ij", strict=True)}
_PUNCTUATION = "–—‘’‚“”„†‡•…‰‹›€™ȘșȚț"
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u0323", "`'^~=u.\"vd", strict=True))
# As in Markdown, a price is told from mathematics by the spaces and digits beside its dollar sign.
_FORMULA = re.compile(r"(?<!\\)\$(?!\s)((?:[^$\n]|\n(?!\s*\n))+?)(?<![\s\\])\$(?!\d)")
# Each of these would join its neighbour in a ligature, or turn into a curly quote.
_LITERAL = {"^": r"\textasciicircum{}", "<": "{<}", ">": "{>}", "`": r"\textasciigrave{}"}


def _character(character: str) -> str | None:
    code = ord(character)
    if character in _LITERAL:
        return _LITERAL[character]
    if 32 <= code < 127:
        return str(escape_latex(character))
    if (0xA1 <= code <= 0x17F and character not in _NOT_IN_T1) or character in _PUNCTUATION:
        return character
    if accented := _accented(character):
        return accented
    words = unicodedata.name(character, "").split()
    name = words[-1].lower().replace("lamda", "lambda") if words[:1] == ["GREEK"] and len(words) == 4 else ""
    name = name.capitalize() if "CAPITAL" in words else name
    tex = _MATHEMATICS.get(character) or _SCRIPTS.get(character) or (f"\\{name}" if name in GREEK else None)
    return tex and f"${tex}$"


def _accented(character: str) -> str | None:
    """A Latin letter that the fonts have but for its last accent, as ễ is ê with a tilde."""
    spelt = unicodedata.normalize("NFD", character)
    base, last = unicodedata.normalize("NFC", spelt[:-1]), spelt[-1]
    if last not in _ACCENTS or len(base) != 1 or ord(base) > 0x17F or not base.isalpha():
        return None
    return f"\\{_ACCENTS[last]}{{{base}}}"


def unprintable(text: str) -> list[str]:
    """The characters that the fonts lack, which print as their code numbers."""
    return [c for c in dict.fromkeys(unicodedata.normalize("NFC", text)) if not c.isspace() and _character(c) is None]


def escape(text: str) -> str:
    """A blank line starts a paragraph. A word too long for a line may break anywhere."""

    def word(letters: str) -> str:
        printed = [_character(c) or f"{{[U+{ord(c):04X}]}}" for c in letters]
        return (r"\allowbreak{}" if len("".join(printed)) > 30 else "").join(printed).replace(",,", ",{},")

    paragraphs = re.split(r"\n\s*\n", unicodedata.normalize("NFC", text))
    return "\n\n".join(re.sub(r"\s+", " ", re.sub(r"\S+", lambda match: word(match[0]), each)) for each in paragraphs)


def pieces(text: str) -> Iterator[tuple[str, str | None]]:
    """Each stretch as typed, with its LaTeX if it is mathematics that is allowed."""
    for index, piece in enumerate(_FORMULA.split(text)):
        yield (f"${piece}$", mathematics(_spelt_out(piece))) if index % 2 else (piece, None)


def _spelt_out(formula: str) -> str:
    """With Greek letters and signs as their commands."""
    signs = {"×": r"$\times$", "·": r"$\cdot$", "±": r"$\pm$", "²": "$^2$", "³": "$^3$", "¹": "$^1$"}
    spelt = ((c, signs.get(c) or ("" if c.isascii() else _character(c) or "")) for c in formula)
    return "".join(f"{tex[1:-1]} " if tex.startswith("$") else c for c, tex in spelt)


def prose(text: str) -> str:
    """As `escape`, but with mathematics between dollar signs."""
    return "".join(f"${tex}$" if tex else escape(typed) for typed, tex in pieces(text))


def complaints(text: str) -> list[str]:
    """What will not print as its writer meant."""
    found = [
        f"{typed[:60]} is printed as typed: it is not mathematics that tutor allows."
        for index, (typed, tex) in enumerate(pieces(text))
        if index % 2 and tex is None
    ]
    if missing := unprintable(text):
        found.append(f"The fonts have no {' '.join(missing[:12])}: each is printed as its code number.")
    return found
