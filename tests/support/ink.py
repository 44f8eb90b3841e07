"""Looks at typeset figures: does any letter touch a line, or another label's letter?"""

import re
from itertools import islice

import pypdfium2

from tutor.output.latex.tex import typeset

_SCALE = 4
_DARK = 200  # the shading of a diagram is lighter than this, and a label may stand on it


def faults_in_print(source):
    """Overfull boxes and touching labels. One run of TeX sets the document, after each figure alone on a page."""
    preamble, begin, body = source.partition(r"\begin{document}")
    drawings = re.findall(r"(?s)\\tutordrawing\{[-\d.{}]+%\n.*?\n\}(?!\{%)", preamble)
    assert drawings
    pages = "".join(rf"\shipout\hbox{{\fontsize{{8}}{{9.5}}\selectfont{each}}}" for each in drawings)
    result = typeset(rf"{preamble}{begin}{pages}{body}")
    return [*result.overfull, *touching_labels(result.pdf, len(drawings))]


def touching_labels(pdf, pages=1):
    found = []
    for number, page in enumerate(islice(pypdfium2.PdfDocument(pdf), pages), 1):
        text, height = page.get_textpage(), page.get_height()
        letters = [(i, chr(pypdfium2.raw.FPDFText_GetUnicode(text, i))) for i in range(text.count_chars())]
        boxes = [(i, letter, _core(text.get_charbox(i))) for i, letter in letters if letter.isalnum()]
        text.close()
        for item in list(page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_TEXT])):
            page.remove_obj(item)
            item.close()
        if not boxes:
            continue
        # Only the corner of the page that has letters is rendered.
        lowest, farthest = min(box[1] for *_, box in boxes), max(box[2] for *_, box in boxes)
        crop = (0, max(lowest - 2, 0), max(page.get_width() - farthest - 2, 0), 0)
        lines = page.render(scale=_SCALE, grayscale=True, crop=crop).to_pil().convert("L")
        for i, letter, (left, bottom, right, top) in boxes:
            area = [round(side * _SCALE) for side in (left, height - top, right, height - bottom)]
            if area[0] < area[2] and area[1] < area[3] and lines.crop(area).getextrema()[0] < _DARK:
                found.append(f"figure {number}: {letter} is on a line")
            for j, other, box in boxes:
                if j < i - 2 and left < box[2] and box[0] < right and bottom < box[3] and box[1] < top:
                    found.append(f"figure {number}: {letter} is on {other}")
    return found


def _core(box):
    """The box of a turned letter is upright, and its corners reach past the letter."""
    left, bottom, right, top = box
    across, up = (right - left) * 0.15, (top - bottom) * 0.15
    return left + across, bottom + up, right - across, top - up
