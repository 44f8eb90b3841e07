"""The answers as a table for a spreadsheet, and the questions for Moodle."""

import csv
import io
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from xml.etree import ElementTree

from tutor.classroom.dealing import Dealt
from tutor.classroom.sheet import Sheet
from tutor.classroom.variants import Record
from tutor.output.html.quiz import ANSWER, FIGURE

DPI = 192  # twice what a web page takes an inch to be, for fine screens


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """The rows as the text of a CSV file."""
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


def answers_csv(sheet: Sheet, dealt: Sequence[Sequence[Dealt]]) -> bytes:
    """`dealt` has each problem's variants, in the order of the students."""
    rows = (
        (as_text(student.key), "" if sheet.lettered else as_text(str(student)), number, as_text(name), value, unit)
        for student, *paper in zip(sheet.students, *dealt, strict=True)
        for number, each in enumerate(paper, 1)
        for name, value, unit in each.record["values"]
    )
    return csv_text([("variant", "student", "problem", "quantity", "value", "unit"), *rows]).encode()


def distinct(variants: Sequence[Dealt]) -> list[Record]:
    """One record for each different draw."""
    return list({each.choice: each.record for each in variants}.values())


def _add(parent: ElementTree.Element, tag: str, text: str | None = None, **attributes: str) -> ElementTree.Element:
    element = ElementTree.SubElement(parent, tag, attributes)
    element.text = text and re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
    return element


def moodle_xml(sheet: Sheet, dealt: Sequence[Sequence[Dealt]], pictures: Mapping[str, bytes]) -> bytes:
    """A category for each problem, from which a quiz can pick at random. `pictures` has the PNG of each figure."""
    quiz = ElementTree.Element("quiz")
    for number, variants in enumerate(dealt, 1):
        category = _add(_add(quiz, "question", type="category"), "category")
        _add(category, "text", f"$course$/top/{sheet.title.replace('/', '//')}/Problem {number}")
        for index, record in enumerate(distinct(variants), 1):
            if record["web"]["answers"]:
                _question(quiz, f"Problem {number}, variant {index}", record, sheet.tolerance, pictures)
    ElementTree.indent(quiz)
    return bytes(ElementTree.tostring(quiz, "UTF-8", xml_declaration=True))


def _tolerances(answers: Sequence[tuple[float, str]], share: float) -> Iterator[tuple[str, str]]:
    """Each value and its tolerance. That of a zero is a tenth of the tolerance of the largest like it."""
    for value, unit in answers:
        size = abs(value) or max(abs(other) for other, its in answers if its == unit) / 10
        is_a_count = not unit and not value % 1
        yield f"{value:.10g}", f"{0 if is_a_count else size * share:.4g}"


def _question(
    quiz: ElementTree.Element, name: str, record: Record, share: float, pictures: Mapping[str, bytes]
) -> None:
    """One answer makes a numerical question. Several make one with embedded answers, so that they keep one variant."""
    web, answers = record["web"], list(_tolerances(record["web"]["answers"], share))
    question, html = _add(quiz, "question", type="cloze" if len(answers) > 1 else "numerical"), web["html"]
    _add(_add(question, "name"), "text", name)
    for value, tolerance in answers:
        html = html.replace(ANSWER, f"{{1:NUMERICAL:={value}:{tolerance}}}", 1)
    images = {}
    for index, each in enumerate(web["figures"], 1):
        file, png = f"figure{index}.png", pictures[each["figure"]["name"]]
        images[file] = png
        description = each["description"]
        width = int.from_bytes(png[16:20]) * 130 // DPI
        html = html.replace(FIGURE, f'<img src="@@PLUGINFILE@@/{file}" width="{width}" alt="{description}">', 1)
    text = _add(question, "questiontext", format="html")
    _add(text, "text", html)
    for file, png in images.items():
        _add(text, "file", b64encode(png).decode(), name=file, path="/", encoding="base64")
    _add(question, "defaultgrade", f"{float(Fraction(record['marks'])):g}")
    for value, tolerance in answers if len(answers) == 1 else ():
        answer = _add(question, "answer", fraction="100")
        _add(answer, "text", value)
        _add(answer, "tolerance", tolerance)
