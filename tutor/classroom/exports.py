"""The answers as a table for a spreadsheet, and the questions for Moodle."""

import re
from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from xml.etree import ElementTree

from tutor.classroom.dealing import Dealt
from tutor.classroom.sheet import Sheet
from tutor.classroom.variants import Record
from tutor.output.html.quiz import ANSWER, FIGURE

DPI = 192  # twice what a web page takes an inch to be, for fine screens


def answer_rows(sheet: Sheet, dealt: Sequence[Sequence[Dealt]]) -> list[Sequence[str | float]]:
    """`dealt` has each problem's variants, in the order of the students."""
    rows = (
        (student.key, "" if sheet.lettered else str(student), number, name, _as_a_number(value), unit)
        for student, *paper in zip(sheet.students, *dealt, strict=True)
        for number, each in enumerate(paper, 1)
        for name, value, unit in each.record["values"]
    )
    return [("variant", "student", "problem", "quantity", "value", "unit"), *rows]


def _as_a_number(value: str) -> str | float:
    return float(value) if re.fullmatch(r"-?[0-9.]+(e[-+][0-9]+)?", value) else value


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


def _weights(record: Record) -> list[int] | None:
    """Moodle's mark for a question is the sum of its boxes' weights, which are whole. None if they cannot make it."""
    marks, answers = Fraction(record["marks"]), record["web"]["answers"]
    if marks.denominator > 1 or marks < len(answers):
        return None
    each, spare = divmod(int(marks), len(answers))
    favoured = sorted(range(len(answers)), key=lambda index: not answers[index][0])[:spare]
    return [each + 1 if index in favoured else each for index in range(len(answers))]


def marks_remark(record: Record) -> str | None:
    """What to tell the teacher if Moodle will not give a question its marks."""
    if (count := len(record["web"]["answers"])) < 2 or _weights(record):
        return None
    return (
        f"Moodle gives each box whole marks, so this question arrives with {count}, and not"
        f" {float(Fraction(record['marks'])):g}. Set its maximum mark in the quiz."
    )


def _question(
    quiz: ElementTree.Element, name: str, record: Record, share: float, pictures: Mapping[str, bytes]
) -> None:
    """One answer makes a numerical question. Several make one with embedded answers, so that they keep one variant."""
    web, answers = record["web"], list(_tolerances(record["web"]["answers"], share))
    question, html = _add(quiz, "question", type="cloze" if len(answers) > 1 else "numerical"), web["html"]
    _add(_add(question, "name"), "text", name)
    for (value, tolerance), weight in zip(answers, _weights(record) or [1] * len(answers), strict=True):
        html = html.replace(ANSWER, f"{{{weight}:NUMERICAL:={value}:{tolerance}}}", 1)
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
