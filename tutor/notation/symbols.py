"""Names of symbols, joints, members and units as LaTeX mathematics."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tutor.algebra.terms import INFINITY, STAND_IN
from tutor.log.formula import GREEK, Name

_PARTS = re.compile(r"(?P<stem>[A-Za-z]+)_?(?P<index>(?<=_)\w+|\d*)(?P<primes>'*)")
_ABOVE = {"prime": "'", "second": "''", "third": "'''", "fourth": "''''", "-": "^{-}", "+": "^{+}"}
_ABOVE |= {"fixed": "^{F}", "released": r"^{F\prime}", "imposed": "^{S}"}


def _upright(word: str) -> str:
    return r"\mathrm{" + word.replace("_", r"\_") + "}"


def _stem(word: str) -> str:
    if word in GREEK or word in ("arctan", "ell"):
        return rf"\{word} "
    if change := re.fullmatch(r"Delta([A-Za-z])", word):
        return rf"\Delta {change[1]}"
    if word == "Mp":
        return "{M_{p}}"
    if word == "DF":
        return _upright(word)
    return word if len(word) <= 2 or word.isdigit() else _upright(word)


@lru_cache(maxsize=1 << 12)
def identifier(name: str) -> str:
    """`F1` and `k_s` get a subscript, `alpha` its Greek letter, and a word is set upright."""
    if name == INFINITY:
        return r"\infty "
    name = name.rstrip(STAND_IN)
    if function := re.fullmatch(r"(sin|cos|tan)\((\w+)\)", name):
        return rf"\{function[1]} {identifier(function[2])}"
    if " " in name or "/" in name:
        return "".join(part if part == "/" else identifier(part) for part in re.findall(r"/|[^ /]+", name))
    parts = _PARTS.fullmatch(name)
    if parts is None:
        return name if name.isdigit() else _upright(name)
    index = f"_{{{_stem(parts['index']) if '_' not in parts['index'] else identifier(parts['index'])}}}"
    return _stem(parts["stem"]) + (index if parts["index"] else "") + parts["primes"]


def _runs_together(names: Sequence[str]) -> bool:
    """True if the names can stand side by side and still be told apart."""
    return all(re.fullmatch(r"[A-Za-z]\d*'*|\d", name) for name in names)


def points(names: Sequence[str]) -> str:
    """A member or a part: AB, or with dashes where the names are numbers or words."""
    plain = _runs_together(names) and not any(name.isdigit() for name in names)
    return ("" if plain else r"\text{--}").join(map(identifier, names))


@lru_cache(maxsize=1 << 12)
def name(symbol: Name) -> str:
    """A symbol of the working, as LaTeX."""
    if symbol.mark == "size":
        return rf"|{name(Name(symbol.letter, symbol.index))}|_{{\mathrm{{{symbol.note}}}}}"
    letter = identifier(symbol.letter)
    letter = rf"\bar{{{letter}}}" if symbol.mark == "bar" else f"{{{letter}}}" if "_" in letter else letter
    index = ("" if _runs_together(symbol.index) else ",").join(map(identifier, symbol.index))
    if symbol.note:
        index += ("," if index else "") + rf"\mathrm{{{symbol.note}}}"
    above = _ABOVE.get(symbol.mark, "")
    return letter + above + (f"_{{{index}}}" if index else "")


@lru_cache(maxsize=1 << 12)
def unit(text: str) -> str:
    """`kN*m^2` as kN·m²."""
    if text == "deg":
        return r"^{\circ}"
    text = re.sub(r"\^(\d+)", r"^{\1}", text.removeprefix("1")).replace("*", r"{\cdot}")
    return r"\mathrm{" + text.replace("deg", r"{}^{\circ}") + "}"


def in_case(force: Name, case: str) -> str:
    """A force of the primary structure or under a unit load, so that it is not taken for the real one.

    `case` is 0, a redundant's number or "unit". Then comes "bar" if N is a bar's force, or "bars" to number it.
    """
    number = case.partition("bar")[0]
    above = "'" if number == "unit" else f"^{{({number})}}"
    if force.letter == "N" and len(force.index) == 2 and number != case:
        numbered = number != "0" and case.endswith("bars")
        return name(Name("P" if number == "0" else "p", force.index)) + (above if numbered else "")
    return name(force) + (above if force.index and not force.mark and force.letter not in ("X", "Q") else "")
