"""Wording: text with `$…$` for mathematics and `**…**` for stress, in which a user's own text stays text."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from tutor.page.maths import mathematics

# Each sign that means something in wording or in TeX has a twin among Unicode's private characters, which does not.
_PRIVATE = 0xF0000
_SIGNS = [*map(ord, "$*~\\{}^_%&#"), *(code for code in range(32) if not chr(code).isspace())]
_HIDDEN = {code: _PRIVATE + code for code in _SIGNS}
_SHOWN = {twin: code for code, twin in _HIDDEN.items()}
_TWINS = re.compile(f"[{chr(_PRIVATE)}-{chr(_PRIVATE + 127)}]")
# As in Markdown, a price is told from mathematics by the spaces and digits beside its dollar sign.
_FORMULA = re.compile(r"(?<!\\)\$(?!\s)((?:[^$\n]|\n(?!\s*\n))+?)(?<![\s\\])\$(?!\d)")
_RUN = re.compile(r"\$([^$]*)\$|\*\*([^*]*)\*\*")


class Run(NamedTuple):
    kind: Literal["text", "maths", "strong"]
    content: str


def literal(text: str) -> str:
    """Wording that prints just this text."""
    return text.translate(_HIDDEN)


def prose(text: str) -> str:
    """As `literal`, but with mathematics between dollar signs."""
    return "".join(f"${tex}$" if tex else literal(typed) for typed, tex in _pieces(text))


def runs(wording: str) -> Iterator[Run]:
    """Its stretches of text and of mathematics. A tilde is a space at which no line may break."""
    for index, piece in enumerate(_RUN.split(f"{wording}")):
        if piece and index % 3 == 1:
            yield Run("maths", _TWINS.sub("", piece))
        elif piece:
            yield Run("strong" if index % 3 else "text", piece.replace("~", "\u00a0").translate(_SHOWN))


def _pieces(text: str) -> Iterator[tuple[str, str | None]]:
    """Each stretch as typed, with its LaTeX if it is mathematics that is allowed."""
    for index, piece in enumerate(_FORMULA.split(text)):
        yield (f"${piece}$", mathematics(piece)) if index % 2 else (piece, None)


def complaints(text: str) -> list[str]:
    """What is between dollar signs, but will not print as mathematics."""
    return [
        f"{typed[:60]} is printed as typed: it is not mathematics that tutor allows."
        for index, (typed, tex) in enumerate(_pieces(text))
        if index % 2 and tex is None
    ]
