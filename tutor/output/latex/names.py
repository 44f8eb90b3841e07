"""Sets names in scripts that pdfTeX lacks, by a Unicode engine of the system's, as pictures that pdfTeX can place."""

from collections.abc import Sequence
from contextlib import suppress

from tutor.errors import OutputError
from tutor.output.latex.scripts import face_for, unicode_engines
from tutor.output.latex.tex import typeset_with
from tutor.output.latex.text import escape
from tutor.page.templates import environment


def name_pictures(names: Sequence[str]) -> tuple[dict[str, int], bytes]:
    """The page of each name that could be set, and the PDF."""
    engines = unicode_engines()
    faces = {name: face for name in dict.fromkeys(names) if engines and (face := face_for(name))}
    entries = [(face, [ord(c) for c in name]) for name, face in faces.items()]
    for engine in engines if faces else ():
        with suppress(OutputError, OSError):
            source = environment(None, escape).get_template("latex/names.tex.j2").render(names=entries)
            return {name: page for page, name in enumerate(faces, 1)}, typeset_with(engine, source).pdf
    return {}, b""
