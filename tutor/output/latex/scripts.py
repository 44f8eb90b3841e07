"""Finds a Unicode engine and a font of the system's for text in a script that pdfTeX lacks."""

import re
import shutil
import subprocess
import unicodedata
from contextlib import suppress
from typing import NamedTuple

from tutor.output.latex.letters import is_foreign

ENGINES = ("xelatex", "lualatex")
_SHAPING = {
    "ARABIC": "arab",
    "HEBREW": "hebr",
    "DEVANAGARI": "dev2",
    "BENGALI": "bng2",
    "TAMIL": "tml2",
    "THAI": "thai",
}
# No character of a path that this lets through means anything to TeX, once it is detokenised.
_LISTED = re.compile(r"(?mi)^(\d+)\|0\|(\d{1,2})\|((?:[A-Z]:)?/[\w/ .,+()~'-]+\.(?:ttf|otf|ttc))$")


class Face(NamedTuple):
    """A font's file and its index there, with OpenType's tag for the script. `backward` is from right to left."""

    file: str
    index_in_file: str
    script: str
    backward: bool


def unicode_engines() -> list[str]:
    """Those on the PATH."""
    return [path for engine in ENGINES if (path := shutil.which(engine))]


def face_for(text: str) -> Face | None:
    """A font that has every character of the text."""
    codes = " ".join(f"{ord(c):x}" for c in set(text) if not c.isspace())
    query = ["fc-list", "--format=%{weight}|%{slant}|%{index}|%{file}\n", f":charset={codes}:outline=true:color=false"]
    with suppress(OSError, subprocess.SubprocessError):
        listed = subprocess.run(query, capture_output=True, timeout=30, check=True).stdout.decode(errors="replace")
        fonts = _LISTED.findall(listed.replace("\\", "/").replace("\r", ""))
        for _, index, file in sorted(fonts, key=lambda font: (abs(int(font[0]) - 80), "Sans" not in font[2], font[2])):
            script = next((s for c in text if (s := _SHAPING.get(unicodedata.name(c, "?").split()[0]))), "")
            return Face(file, index, script, any(unicodedata.bidirectional(c) in ("R", "AL") for c in text))
    return None


def script_fonts(tex: str) -> tuple[str, list[str]]:
    """The font of each `\\tutorscript` in some LaTeX, and the characters that have no engine or no font."""
    texts: dict[str, str] = {}
    for script, text in re.findall(r"\\tutorscript\{([a-z]*)\}\{((?:[^{}]|\{\})*)\}", tex):
        texts[script] = texts.get(script, "") + "".join(filter(is_foreign, text))
    definitions, missing = "", list[str]()
    for script, text in texts.items():
        if unicode_engines() and (face := face_for(text)):
            features = f"script={face.script}" if face.script else ""
            arguments = (script, face.file, face.index_in_file, features, "RL" if face.backward else "LR")
            definitions += r"\tutorfont" + "".join(f"{{{each}}}" for each in arguments) + "%\n"
        else:
            missing += dict.fromkeys(text)
    return definitions, missing


def missing_warnings(characters: list[str]) -> list[str]:
    """What to tell the user of characters that cannot be set."""
    if not characters:
        return []
    return [
        f"The PDF has only a code number for each of {' '.join(characters[:12])}. Use `--format html`, which shows"
        " every script, or install XeLaTeX and a font that has them."
    ]
