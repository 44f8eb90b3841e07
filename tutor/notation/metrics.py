"""Estimates the size of our own LaTeX, so that pages can be laid out before TeX runs.

The widths are Latin Modern's, in hundredths of an em. An estimate errs on the large side.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple


def _widths(table: str) -> dict[str, float]:
    return {letter: int(width) / 100 for letter, width in zip(ascii_letters, table.split(), strict=True)}


_ITALIC = _widths(
    "53 43 43 52 47 60 51 58 34 47 55 32 88 60 48 50 48 48 47 36 57 52 74 57 53 51 "
    "75 81 79 86 80 78 79 91 52 65 92 68 108 91 79 78 79 77 67 72 79 81 108 91 80 75"
)
_UPRIGHT = _widths(
    "50 56 44 56 44 31 50 56 28 31 53 28 83 56 50 56 53 39 39 39 56 53 72 53 53 44 "
    "75 71 72 76 68 65 78 75 36 51 78 62 92 75 78 68 78 74 56 72 75 75 103 75 75 61"
)
_SIGNS = {".": 0.28, ",": 0.45, "(": 0.39, ")": 0.39, "[": 0.28, "]": 0.28, "/": 0.5, "|": 0.28, "'": 0.28}
_SIGNS |= {r"\,": 0.17, r"\;": 0.28, r"\ ": 0.33, r"\!": -0.17, r"\quad": 1.0, r"\qquad": 2.0, "~": 0.33}
_SIGNS |= {
    r"\ldots": 1.3,
    r"\cos": 1.5,
    r"\sin": 1.5,
    r"\tan": 1.7,
    r"\arctan": 3.1,
    r"\Delta": 0.83,
    r"\Sigma": 0.72,
    r"\circ": 0.5,
    r"\langle": 0.39,
    r"\rangle": 0.39,
    r"\partial": 0.58,
    r"\prime": 0.28,
    r"\uparrow": 0.5,
    r"\downarrow": 0.5,
}
_SIGNS |= dict.fromkeys((r"\rightarrow", r"\leftarrow", r"\nearrow", r"\nwarrow", r"\searrow", r"\swarrow"), 1.0)
_BINARY = {"+": 0.78, "-": 0.78, r"\times": 0.78, r"\cdot": 0.28}
_RELATIONS = {"=": 0.78, r"\approx": 0.78, r"\Rightarrow": 1.0, ":": 0.28}
_DELIMITERS = {"big": (0.46, 0.85, 0.35), "Big": (0.6, 1.15, 0.65), "bigg": (0.74, 1.45, 0.95)}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SCRIPT = 0.8  # small sizes are cut wider than their share


class Box(NamedTuple):
    """In ems."""

    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0

    def scaled(self, factor: float) -> "Box":
        return Box(self.width * factor, self.height * factor, self.depth * factor)


@lru_cache(maxsize=1 << 14)
def measure(tex: str, display: bool = True) -> Box:
    """An estimate of the size of a formula, in ems."""
    return _Reader(iter(_TOKEN.findall(tex))).row(display=display)


def text_width(text: str) -> float:
    """Of running text with `$…$` in it."""
    parts = text.split("$")
    return sum(measure(part if index % 2 else rf"\text{{{part}}}", False).width for index, part in enumerate(parts))


class _Reader:
    def __init__(self, tokens: Iterator[str]) -> None:
        self.tokens = tokens

    def row(self, *, display: bool = False, font: str = "math", script: bool = False) -> Box:
        width = height = depth = script_width = 0.0
        operand, last = False, Box()
        for token in self.tokens:
            if token == "}":
                break
            if token in "^_":
                box = self.argument(font=font, script=True).scaled(_SCRIPT)
                width += max(box.width + 0.05 - script_width, 0)
                script_width = box.width + 0.05
                if token == "^":
                    height = max(height, max(0.42, last.height - 0.25) + box.height * 0.88)
                else:
                    depth = max(depth, max(0.2, last.depth + 0.05) + box.depth * 0.88)
                continue
            if token == "$" or (token == " " and font != "text"):
                continue
            if token in (r"\textstyle", r"\displaystyle"):
                display = token == r"\displaystyle"
                continue
            last, script_width = self.atom(token, display, font, script), 0.0
            if font != "text" and not script:
                width += (0.56 if token in _RELATIONS else 0) + (0.45 if token in _BINARY and operand else 0)
            operand = token not in _BINARY and token not in _RELATIONS and token not in "(["
            width, height, depth = width + last.width, max(height, last.height), max(depth, last.depth)
        return Box(width, height, depth)

    def argument(self, *, display: bool = False, font: str = "math", script: bool = False) -> Box:
        return self.atom(next(self.tokens), display, font, script)

    def atom(self, token: str, display: bool, font: str, script: bool) -> Box:
        if token == "{":
            return self.row(display=display, font=font, script=script)
        if token in (r"\mathrm", r"\text"):
            return self.argument(font=token.removeprefix("\\"), script=script)
        if token in (r"\frac", r"\tfrac"):
            return self.fraction(display and token == r"\frac")
        if token in (r"\sqrt", r"\bar", r"\boxed"):
            inner = self.argument(display=display)
            wider, taller, deeper = {r"\sqrt": (0.9, 0.25, 0.1), r"\bar": (0, 0.15, 0), r"\boxed": (0.7, 0.35, 0.35)}[
                token
            ]
            return Box(inner.width + wider, inner.height + taller, inner.depth + deeper)
        if token[1:-1] in _DELIMITERS:
            next(self.tokens)
            return Box(*_DELIMITERS[token[1:-1]])
        if token in (r"\int", r"\sum"):
            return (
                Box(1.2 + (0.4 if token == r"\sum" else 0), 1.36, 0.86)
                if display
                else Box(0.85 + (0.4 if token == r"\sum" else 0), 0.81, 0.31)
            )
        letters = _ITALIC if font == "math" else _UPRIGHT
        known = letters.get(token) or _SIGNS.get(token) or _BINARY.get(token) or _RELATIONS.get(token)
        width = known or (0.33 if token == " " else 0.5 if token.isdigit() else 0.7)
        if token in "()[]/|":
            return Box(width, 0.75, 0.25)
        return Box(
            width, 0.44 if token in "acemnorsuvwxz" else 0.69, 0.2 if token in "fgjpqyQ," or len(token) > 2 else 0
        )

    def fraction(self, display: bool) -> Box:
        top, bottom = (self.argument(script=not display).scaled(1 if display else _SCRIPT) for _ in range(2))
        rise, drop = (0.68, 0.69) if display else (0.4, 0.35)
        return Box(
            max(top.width, bottom.width) + 0.24, rise + top.height, max(drop, bottom.height - 0.12) + bottom.depth
        )
