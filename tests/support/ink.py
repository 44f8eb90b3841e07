"""Looks at typeset figures: does any letter touch a line, or another label's letter?"""

import re

import pypdfium2

from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset

_SCALE = 4
_DARK = 200  # the shading of a diagram is lighter than this, and a label may stand on it


def figures_alone(solution):
    """A PDF with each of the solution's figures on a page, and nothing else."""
    preamble = latex(solution).partition(r"\begin{document}")[0]
    drawings = re.findall(r"(?s)\\tutordrawing\{[-\d.{}]+%\n.*?\n\}(?!\{%)", preamble)
    assert drawings
    pages = "".join(rf"\shipout\hbox{{\fontsize{{8}}{{9.5}}\selectfont{each}}}" for each in drawings)
    return typeset(rf"{preamble}\begin{{document}}{pages}\end{{document}}").pdf


def touching_labels(pdf):
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        text, height = page.get_textpage(), page.get_height()
        letters = [(i, chr(pypdfium2.raw.FPDFText_GetUnicode(text, i))) for i in range(text.count_chars())]
        boxes = [(i, letter, _core(text.get_charbox(i))) for i, letter in letters if letter.isalnum()]
        text.close()
        for item in list(page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_TEXT])):
            page.remove_obj(item)
            item.close()
        lines = page.render(scale=_SCALE, grayscale=True).to_pil().convert("L")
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
