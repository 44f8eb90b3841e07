"""The blocks of one problem as HTML. `html/blocks.html.j2` has the markup of each."""

import html
import re
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from markupsafe import Markup

from tutor.figures.picture import Picture
from tutor.figures.rows import in_rows, with_one_key
from tutor.log.step import kind_of
from tutor.notation.metrics import measure
from tutor.output.columns import split
from tutor.output.html.mathml import as_text, mathml
from tutor.output.html.svg import shapes
from tutor.page.blocks import Block, Figures, Heading, PartHeading, Table, TableColumn
from tutor.page.templates import blaming, environment
from tutor.page.text import runs

ROOM = 400.0  # points: what the wording is told that it has
_ON_A_PHONE, _AT_A_DESK = 300.0, 460.0  # points, for a figure
_TABLE_ROOM = 430.0  # points
_SHORT_FORMULA = 8.0  # ems
_PUNCTUATED = re.compile(r"\(?<math\b(?:(?!</math>).)*</math>[,.:;)]+")
_CONTROLS = dict.fromkeys((*range(9), 11, *range(14, 32), 127, *range(55296, 57344)), "�")


def escape(text: str) -> str:
    """Text that neither HTML, nor a notebook's or a learning platform's mathematics, takes for anything else."""
    escaped = html.escape(text.translate(_CONTROLS))
    return escaped.replace("$", "<span>$</span>").replace("{", "&#123;").replace("\\", "&#92;")


def escape_in_attributes(text: str) -> str:
    """The same, where no element may stand."""
    return html.escape(text.translate(_CONTROLS)).replace("{", "&#123;").replace("\\", "&#92;")


def plain(wording: str) -> str:
    """With no markup at all."""
    text = "".join(as_text(content) if kind == "maths" else content for kind, content in runs(wording))
    return " ".join(text.split())


class HtmlWriter:
    """`level` is that of the problem's own heading."""

    def __init__(self, templates: Path | None, level: int = 1) -> None:
        self.templates, self.level = templates, level
        self.step_level = self.last_level = level
        self.last_heading = ""

    def maths(self, tex: str, display: bool = True, breaks: bool = True) -> Markup:
        """A formula."""
        return Markup(mathml(f"{tex}", display=display, breaks=breaks))

    def words(self, wording: str, display: bool = False, breaks: bool = True) -> Markup:
        """Sentences, with their mathematics. A short formula stays on one line with the punctuation round it."""
        done = []
        for kind, content in runs(wording):
            if kind == "maths":
                done.append(mathml(content, display=display, breaks=breaks and measure(content).width > _SHORT_FORMULA))
            else:
                done.append(f"<strong>{escape(content)}</strong>" if kind == "strong" else escape(content))
        return Markup(_PUNCTUATED.sub(r'<span class="whole">\g<0></span>', "".join(done)))

    def plain(self, wording: str) -> str:
        """For a label or a description."""
        return plain(wording)

    def pictures(self, block: Figures) -> list[tuple[Picture, list[tuple[int, str]]]]:
        """Each figure with its key. They are drawn for a phone, unless that would crowd their labels."""
        drawings = [figure.panel.drawing for figure in block.figures]
        for room in (_ON_A_PHONE, _AT_A_DESK):
            rows = [in_rows([drawing], [0.0], block.printer, block.size, room, 0.0) for drawing in drawings]
            pictures = [picture for row in rows for picture in row[0]]
            if not any(picture.crowded for picture in pictures):
                break
        return list(with_one_key(pictures))

    def parts(self, table: Table) -> list[list[tuple[TableColumn, bool]]]:
        """The columns of each part that fits a desk's screen, and whether their cells wrap. On a phone, they scroll."""
        return [[(each.column, width < each.width) for each, width in part] for part in split(table, _TABLE_ROOM)]

    shapes = staticmethod(shapes)

    def blocks(self, blocks: Sequence[Block]) -> Markup:
        """Neighbours of one kind go to their macro together, so that items make one list."""
        done = []
        with blaming(self.templates):
            macros = vars(environment(self.templates, escape_in_attributes).get_template("html/blocks.html.j2").module)
            for kind, alike in groupby(blocks, key=kind_of):
                run = list(alike)
                if kind in ("item", "condition", "worked_line"):
                    done.append(macros[f"{kind}s"](run, self))
                else:
                    done += [macros[kind](self._entered(block), self) for block in run]
        return Markup("\n").join(each.strip() for each in done)

    def _entered(self, block: Block) -> Block:
        """Headings skip no level, since a screen reader goes by them."""
        if isinstance(block, PartHeading):
            self.step_level = self.last_level = self.level + 1
        elif isinstance(block, Heading):
            self.last_level, self.last_heading = self.step_level + 1, plain(block.text)
        return block
