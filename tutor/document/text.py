"""A user's text as LaTeX that prints just that text."""

import re
import unicodedata

from pylatex.utils import escape_latex

from tutor.notation.symbols import GREEK

_MATHEMATICS = {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∞": r"\infty", "√": r"\surd", "∑": r"\Sigma",
    "∫": r"\int", "∂": r"\partial", "→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow",
    "′": "'", "″": "''", "⋅": r"\cdot", "∆": r"\Delta", "ς": r"\varsigma", "ο": "o", "υ": r"\upsilon", "Π": r"\Pi",
}  # fmt: skip
_SCRIPTS = {sign: f"^{{{plain}}}" for sign, plain in zip("⁰⁴⁵⁶⁷⁸⁹⁻⁺", "0456789-+", strict=True)}
_SCRIPTS |= {sign: f"_{{{plain}}}" for sign, plain in zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "0123456789ij", strict=True)}
_PUNCTUATION = "–—‘’‚“”„†‡•…‰‹›€™ȘșȚț"
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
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
    words = unicodedata.name(character, "").split()
    name = words[-1].lower().replace("lamda", "lambda") if words[:1] == ["GREEK"] and len(words) == 4 else ""
    name = name.capitalize() if "CAPITAL" in words else name
    tex = _MATHEMATICS.get(character) or _SCRIPTS.get(character) or (f"\\{name}" if name in GREEK else None)
    return tex and f"${tex}$"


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
