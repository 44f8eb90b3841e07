"""Cuts a step's LaTeX at its headings, so that each can be numbered, bookmarked and given notes."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from markupsafe import Markup

from tutor.log.formula import GREEK

_HEADING = re.compile(r"(?=\\step[\[{])")


@dataclass
class Section:
    """`number` is 0 for what goes on under an earlier heading. `remarks` are notes too long for the margin."""

    tex: Markup
    number: int
    title: str
    notes: list[Markup] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def sections(tex: str, first_number: int) -> Iterator[Section]:
    lead, *headed = _HEADING.split(tex)
    if lead.strip():
        yield Section(Markup(lead), 0, "")
    for number, text in enumerate(headed, first_number):
        yield Section(Markup(text), number, _plain(_first_group(text)))


def _first_group(tex: str) -> str:
    start, depth = tex.index("{"), 0
    for index in range(start, len(tex)):
        depth += (tex[index] == "{") - (tex[index] == "}")
        if not depth:
            return tex[start + 1 : index]
    return ""


def _plain(tex: str) -> str:
    def letter(match: re.Match[str]) -> str:
        case = "CAPITAL" if match[1][0].isupper() else "SMALL"
        name = match[1].upper().replace("LAMBDA", "LAMDA")
        return unicodedata.lookup(f"GREEK {case} LETTER {name}") if match[1] in GREEK else ""

    return " ".join(re.sub(r"[{}$^_\\]", "", re.sub(r"\\([A-Za-z]+) ?", letter, tex)).split())
