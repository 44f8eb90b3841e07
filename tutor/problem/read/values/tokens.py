"""Splits the text of a value into numbers, names, units and signs."""

import re
import unicodedata
from typing import Literal, NamedTuple

from tutor.errors import Refusal
from tutor.problem.read.text.entries import comma_refusal, quoted
from tutor.units import UNITS

_LONGEST_VALUE = 400
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "⁄": "/", "º": "°", "√": " sqrt"})
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*)|(?P<sign>\*\*|[-+*/^().]))"
)
# Units whose case may be typed freely. The rest would be mistaken for symbols, or for a unit of another size.
_ANY_CASE = {name.lower(): name for name in UNITS if len(name) > 1 and name not in ("MN", "Pa", "in", "mm", "cm", "ft")}
_JOINED = re.compile(r"(?P<force>(?i:kn|kips?|lbf?)|MN|N)?(?P<length>(?i:cm|m|ft|in)|mm|MM)(?P<power>[234])?")
_OTHER_UNITS = {"kg", "kgf", "km", "klf", "plf", "psf", "ksf", "ton", "tons", "tonne", "tonnes", "lbs", "inch"}
_OTHER_UNITS |= {"inches", "feet", "foot", "metre", "metres", "meter", "meters", "degree", "degrees", "radians"}
_OTHER_UNITS |= {"celsius", "centigrade", "fahrenheit", "kelvin"}


class Token(NamedTuple):
    kind: Literal["number", "name", "unit", "sign", "end"]
    text: str


def _greek(match: re.Match[str]) -> str:
    words = unicodedata.name(match[0], "").split()
    name = words[-1].lower().replace("lamda", "lambda") if "LETTER" in words else match[0]
    return " " + (name.capitalize() if "CAPITAL" in words else name) + ("" if re.match(r"\d|_", match[1]) else " ")


def plain(text: str) -> str:
    """Typographic signs and Greek letters, spelt as they are typed on a keyboard."""
    text = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text.translate(_SIGNS))
    text = re.sub(r"(?:(?<![\w.])(\d+) ?)?([¼-¾⅐-⅞])", lambda match: f" ({match[1] or 0} + {match[2]})", text)
    text = re.sub(r"(?<=\d) ?[xX] ?(?=10 ?(?:\^|\*\*))", "*", text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    text = re.sub(r"(?<![\w.])\d{1,3}(?: \d{3})+(?!\d)", lambda match: match[0].replace(" ", ""), text)
    text = re.sub(r"(?:°|\bdeg)\s*([CF])\b", r" deg\1", text).replace("°", " deg")
    text = re.sub(r"Δ(?=[A-Za-z](?![A-Za-z]))", " Delta", text)  # ΔT is one symbol
    return re.sub("[Α-ω](?=(.?))", _greek, text).strip()


def tokenize(written: str) -> list[Token]:
    """The numbers, names and signs of a value."""
    if len(written) > _LONGEST_VALUE:
        raise Refusal(f"The value is longer than the limit of {_LONGEST_VALUE} characters.", "Shorten it.")
    if re.search(r"\d,\d", written):
        raise comma_refusal(written)
    text, position = plain(written), 0
    tokens: list[Token] = []
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None:
            stray = text[position:].lstrip()[0]
            raise Refusal(
                f"The value {quoted(written)} is not an expression: {quoted(stray)} has no meaning in one.",
                "Use numbers, symbols, + - * / ^, brackets, sqrt, and a unit at the end.",
            )
        position = match.end()
        if match["name"]:
            tokens += _name_tokens(match["name"], tokens)
        else:
            tokens.append(Token("number", match["number"]) if match["number"] else _sign(match["sign"]))
    return [*tokens, Token("end", "")]


def _sign(text: str) -> Token:
    return Token("sign", "^" if text == "**" else text)


def _name_tokens(name: str, before: list[Token]) -> list[Token]:
    if unit := name if name in UNITS else _ANY_CASE.get(name.lower()):
        return [Token("unit", unit)]
    joined, after_a_unit = _JOINED.fullmatch(name), any(token.kind == "unit" for token in before)
    # M, M2 and In are usual symbols, so they are lengths only beside another unit.
    usual_symbol = joined and joined["length"] in ("M", "In", "Cm", "Ft")
    if joined and (after_a_unit or joined["force"] or (before and not usual_symbol)):
        force = [Token("unit", _ANY_CASE.get(joined["force"].lower(), joined["force"]))] if joined["force"] else []
        power = [_sign("^"), Token("number", joined["power"])] if joined["power"] else []
        return [*force, Token("unit", joined["length"].lower()), *power]
    if before and (name.lower() in _OTHER_UNITS or re.match("[kK]N", name)):
        raise Refusal(f"`{name}` is not a unit that tutor knows.", f"Use one of: {', '.join(UNITS)}.")
    return [Token("name", name)]
