"""Puts pieces of LaTeX together, with the brackets that they need and the places where a line may break."""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate

from tutor.notation.metrics import measure
from tutor.notation.numerals import Style

_FUNCTION = r"\\(?:sin|cos|tan|ln) ?(?:\^\{\d+\})? ?(?:\\[a-z]+ ?|[A-Za-z\d])(?:_\{\w+\})?"  # of a single letter
_SHORT_BRACKET = re.compile(r"\([^()]{1,20}\)")  # such as (L − a), which is never broken


def bracketed(tex: str, pair: str = "()") -> str:
    """In delimiters of a fixed size, which unlike \\left and \\right let a line break inside."""
    box = measure(tex)
    size = "bigg" if box.depth > 0.6 else "big" if box.height > 0.95 or tex.startswith("(") else ""
    return rf"\{size}l{pair[0]}{tex}\{size}r{pair[1]}" if size else f"{pair[0]}{tex}{pair[1]}"


def _outside_brackets(tex: str, *signs: str) -> bool:
    depth = 0
    for index, character in enumerate(tex):
        depth += (character in "({[") - (character in ")}]")
        if not depth and tex.startswith(signs, index):
            return True
    return False


def is_sum(tex: str) -> bool:
    """True if it has a plus or a minus between terms, outside any bracket."""
    return _outside_brackets(tex, " + ", " - ")


def has_slash(tex: str) -> bool:
    """True if it has a slash outside any bracket."""
    return "/" in tex and _outside_brackets(tex, "/")


def added(terms: Iterable[str]) -> str:
    """The terms joined by plus and minus signs."""
    first, *rest = [*terms] or ["0"]
    return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest)


def quotient(top: str, bottom: str, style: Style) -> str:
    """A fraction, built up or with a slash as the style asks."""
    if not style.slash and max(measure(top).width, measure(bottom).width) <= style.widest:
        return rf"\frac{{{_bare(top)}}}{{{_bare(bottom)}}}"
    single = re.fullmatch(
        r"[\d.]+|\\[a-z]+ ?(?:\^\{\d+\})?|"
        + _FUNCTION
        + r"|(?:[A-Za-z]|E[IA]|GA)(?:[_^]\{\w+\})*|\\sqrt\{(?:[^{}]|\{\w+\})*\}",
        bottom,
    ) or _is_one_bracket(bottom)
    # tan α/2 would be read as the tangent of α/2.
    unclear = is_sum(top) or has_slash(top) or re.search(f"(?:{_FUNCTION})$", top)
    return f"{bracketed(top) if unclear else top}/{bottom if single else bracketed(bottom)}"


def is_bracketed(tex: str) -> bool:
    """True if one pair of brackets holds all of it."""
    return _bare(tex) != tex


def _is_one_bracket(tex: str) -> bool:
    return is_bracketed(re.sub(r"\^\{\d+\}$", "", tex))


def _bare(tex: str) -> str:
    """Without the brackets that enclose all of it."""
    match = re.fullmatch(r"(?:\\bigg?l)?\((.*?)(?:\\bigg?r)?\)", tex)
    if match is None or min(accumulate((c == "(") - (c == ")") for c in match[1]), default=0) < 0:
        return tex
    return match[1]


def with_breaks(tex: str, mark: Callable[[int], str]) -> str:
    """With a `mark` before each =, + and −, where a line may break. Its cost grows with the brackets round it."""
    pieces: list[str] = []
    braces = brackets = 0
    long = len(tex) > 40
    short = {index for found in _SHORT_BRACKET.finditer(tex) for index in range(found.start() + 1, found.end())}
    for match in re.finditer(r" [-+=] |\\ \(|\\big+[lr][][()]|\\.|.", tex):
        token = match[0]
        may_break = not braces and match.start() not in short
        if may_break and token in (" + ", " - ", " = ") and tex[match.start() :] != " = 0":
            pieces.append(mark(0 if token == " = " else min(brackets + 1, 3)))
        elif may_break and token == r"\ (":  # before the sense of a result
            pieces.append(mark(1))
        elif may_break and long and token[-1] in "(/" and pieces and pieces[-1][-1] in ")}":
            pieces.append(mark(4))
        pieces.append(token)
        braces += (token == "{") - (token == "}")
        brackets += (token[-1] in "([") - (token[-1] in ")]")
    return "".join(pieces)


def around_a_box(tex: str) -> tuple[str, str, str]:
    """What stands before its `\\boxed`, within it, and after it."""
    before, _, rest = tex.partition(r"\boxed{")
    depth = 1
    for index, character in enumerate(rest):
        depth += (character == "{") - (character == "}")
        if not depth:
            return before, rest[:index], rest[index + 1 :]
    return tex, "", ""
