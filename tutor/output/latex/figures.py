"""Lays figures out in rows across the page, each row with its captions and the key to its long values."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from pylatex import Command

from tutor.figures.picture import Picture
from tutor.figures.rows import in_rows, with_one_key
from tutor.log.drawing import Panel
from tutor.notation.metrics import text_width
from tutor.output.latex.drawings import Definition, defined
from tutor.output.latex.lines import command
from tutor.output.latex.text import EM, formula, sentences
from tutor.page.blocks import Figure, Figures

GAP, _GAP_IN_A_SUM = 14.0, 30.0
_CAPTION_SIZE = 0.87  # of the text


class Placed(Struct, frozen=True):
    """A figure, drawn and defined. `key` has the values too long to stand in it, with their numbers."""

    figure: Figure
    name: str
    definition: Definition
    picture: Picture
    key: list[tuple[int, str]]

    @property
    def panel(self) -> Panel:
        return self.figure.panel

    @property
    def tex(self) -> str:
        return rf"\tutorfigure{{{self.name}}}"


def placed_in_rows(block: Figures, room: float) -> list[list[Placed]]:
    """The figures of a row share one key."""
    drawings = [figure.panel.drawing for figure in block.figures]
    captions = [text_width(figure.caption) * EM * _CAPTION_SIZE for figure in block.figures]
    gap = _GAP_IN_A_SUM if any(figure.sign for figure in block.figures) else GAP
    figures, rows = iter(block.figures), []
    for pictures in in_rows(drawings, captions, block.printer, block.size, room, gap):
        row = []
        for (picture, key), figure in zip(with_one_key(pictures), figures, strict=False):
            row.append(Placed(figure, *defined(figure.panel, picture.paintings), picture, key))
        rows.append(row)
    return rows


def figure_rows(rows: Sequence[Sequence[Placed]], room: float) -> Iterator[Command]:
    """A page breaks within a sum of cases, or between two rows, only if it must."""
    is_sum = any(placed.figure.sign for row in rows for placed in row)
    for number, row in enumerate(rows):
        if number:
            yield command("maybreak", 2000 if is_sum or len(rows) == 2 else 150)
        content = _in_lengths(row[0], room) if row[0].picture.in_lengths else _row(row, room, is_sum)
        key = dict(entry for placed in row for entry in placed.key)
        keyed = (
            rf"\tutorkeyed{{{10000 if count < 5 else 500}}}{{{index}}}{{{formula(value, room)}}}"
            for count, (index, value) in enumerate(key.items(), 1)
        )
        yield command("figures", content, option=f"{{{''.join(keyed)}}}" if key else None)


def captioned(placed: Placed, room: float) -> str:
    """One figure, with its caption if it has one."""
    return _row([placed], room, is_sum=False)


def _in_lengths(placed: Placed, room: float) -> str:
    sign, caption = placed.figure.sign, sentences(placed.figure.caption, room)
    return r"\par\nobreak ".join(filter(None, [f"${sign}$" if sign else "", placed.tex, caption]))


def _row(row: Sequence[Placed], room: float, is_sum: bool) -> str:
    if len(row) == 1 and not is_sum and not row[0].figure.caption:
        return row[0].tex
    above, below = [], []
    for placed in row:
        if is_sum:
            above.append(f"${placed.figure.sign}$" if placed.figure.sign else "")
            below.append("")
        above.append(placed.tex)
        below.append(sentences(placed.figure.caption, room, unbroken=room))
    captions = "\\\\\n\\tutorstrut{11}{0}" + " & ".join(below) if any(below) else ""
    return f"\\tutorrow{{{1 if is_sum else 7}pt}}{{{len(above)}}}{{{' & '.join(above)}{captions}}}"
