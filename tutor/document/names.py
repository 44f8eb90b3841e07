"""Sets names in scripts that pdfTeX lacks, by a Unicode engine of the system's, as pictures that pdfTeX can place."""

import re
import shutil
import subprocess
import unicodedata
from collections.abc import Sequence
from contextlib import suppress

from tutor.document.templates import environment
from tutor.document.tex import typeset_with
from tutor.errors import OutputError

_ENGINES = ("xelatex", "lualatex")
_SCRIPTS = {
    "ARABIC": "arab",
    "HEBREW": "hebr",
    "DEVANAGARI": "dev2",
    "BENGALI": "bng2",
    "TAMIL": "tml2",
    "THAI": "thai",
}


def _font(name: str) -> tuple[str, str] | None:
    """The file of a font that has every character, and its index in that file."""
    codes = " ".join(f"{ord(c):x}" for c in set(name) if not c.isspace())
    with suppress(OSError, subprocess.SubprocessError):
        query = [
            "fc-list",
            "--format=%{weight}|%{slant}|%{index}|%{file}\n",
            f":charset={codes}:outline=true:color=false",
        ]
        listed = subprocess.run(query, capture_output=True, text=True, errors="replace", timeout=30, check=True).stdout
        fonts = re.findall(r"(?mi)^(\d+)\|0\|(\d{1,2})\|(/[\w/ .+-]+\.(?:ttf|otf|ttc))$", listed)
        for _, index, file in sorted(fonts, key=lambda font: (abs(int(font[0]) - 80), "Sans" not in font[2], font[2])):
            return file, index
    return None


def name_pictures(names: Sequence[str]) -> tuple[dict[str, int], bytes]:
    """The page of each name that could be set, and the PDF."""
    engines = [path for engine in _ENGINES if (path := shutil.which(engine))]
    fonts = {name: font for name in dict.fromkeys(names) if engines and (font := _font(name))}
    entries = [
        {
            "file": file,
            "index": index,
            "codes": [ord(c) for c in name],
            "backward": any(unicodedata.bidirectional(c) in ("R", "AL") for c in name),
            "script": next((s for c in name if (s := _SCRIPTS.get(unicodedata.name(c, "?").split()[0]))), ""),
        }
        for name, (file, index) in fonts.items()
    ]
    for engine in engines if fonts else ():
        with suppress(OutputError, OSError):
            if result := typeset_with(engine, environment().get_template("names.tex.j2").render(names=entries)):
                return {name: page for page, name in enumerate(fonts, 1)}, result.pdf
    return {}, b""
