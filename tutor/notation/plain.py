"""A short formula as plain text, for a bookmark."""

import re
import unicodedata

from tutor.log.formula import GREEK


def plain_text(tex: str) -> str:
    """Greek letters are kept, and other commands are dropped."""

    def letter(match: re.Match[str]) -> str:
        case = "CAPITAL" if match[1][0].isupper() else "SMALL"
        name = match[1].upper().replace("LAMBDA", "LAMDA")
        return unicodedata.lookup(f"GREEK {case} LETTER {name}") if match[1] in GREEK else ""

    return " ".join(re.sub(r"[{}$^_\\]", "", re.sub(r"\\([A-Za-z]+) ?", letter, tex)).split())
