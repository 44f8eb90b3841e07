"""What templates call to set the log's values, lines, tables and figures. It lays out, and never computes."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number
from tutor.document.rows import in_rows
from tutor.document.tables import EM, Part, TableLayout
from tutor.figures.picture import Picture
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Integral, Line, Name, Node, Product, Ratio, Span, Sum, Table, X
from tutor.log.handout import Page
from tutor.log.records import records
from tutor.notation import symbols
from tutor.notation.brackets import bracketed, breakable, is_sum
from tutor.notation.formulas import Printer
from tutor.notation.metrics import measure, text_width
from tutor.notation.numerals import is_rounded

_MOMENTS = ("final-M", "envelope-M", "diagram", "parts", "free")
_LONGEST_UNBROKEN = 130.0
_BOX_SHARE = 0.64  # of a line; a free body's name and the sum's sign can take the rest


class Placed(Struct, frozen=True):
    """A panel, drawn."""

    panel: Panel
    number: int
    tex: Markup
    key: list[tuple[int, Markup]]  # the values too long to stand in it, with their numbers
    width: float
    in_lengths: bool


@dataclass
class Shown:
    """What a document has set so far."""

    items: set[Hashable] = field(default_factory=set)
    figures: list[Placed] = field(default_factory=list)


class View:
    def __init__(self, printer: Printer, words: Callable[[str], str], room: float, page: Page, shown: Shown) -> None:
        self._printer, self._words, self.room, self.page = printer, words, room, page
        self.box_room = room * _BOX_SHARE
        self.named = printer.scheme.notation == "named"
        self.x, self.numeric = X, printer.conventions.numeric
        self._shown = shown

    def _variant(self, printer: Printer, room: float) -> "View":
        return View(printer, self._words, room, self.page, self._shown)

    def first_time(self, item: Hashable) -> bool:
        """False once it has been asked of an equal item, so that what routes share is printed once."""
        fresh = item not in self._shown.items
        self._shown.items.add(item)
        return fresh

    def explains(self, letter: str) -> str:
        """For a sentence that says what the letter means, so that no later line does."""
        self.first_time(Name(letter))
        return ""

    def styled(self, **changes: Any) -> "View":
        """`figures=6` for more of them, `fractions="none"` for decimals, `slash=true` for a/b."""
        return self._variant(self._printer.styled(**changes), self.room)

    def for_results(self, **changes: Any) -> "View":
        """With as many figures as the page gives its results."""
        return self._variant(self._printer.for_results(**changes), self.room)

    def symbol(self, letter: str, *index: object) -> Markup:
        """One of the force method's, in the page's notation."""
        return self.tex(Name(letter, tuple(map(str, index))))

    def narrowed(self, by: float) -> "View":
        """For what stands beside a figure."""
        return self._variant(self._printer, self.room - by)

    def tex(self, item: Node | Equation | Span | Line | str) -> Markup:
        """Mathematics with no dollar signs round it. A string is a joint's name, and a line is `symbol = value`."""
        match item:
            case str():
                return Markup(symbols.identifier(item))
            case Span(points):
                return Markup(symbols.points(points))
            case Line():
                return Markup(self._printer.assignment(item))
        return Markup(self._printer(item))

    def inline(self, item: Node | Equation | Span | Line | str) -> Markup:
        """The same, for running text."""
        tex = self.styled(slash=True).tex(item)
        return Markup(f"${breakable(tex) if self.width(tex) > _LONGEST_UNBROKEN else tex}$")

    def each(self, items: Sequence[Any]) -> list[Markup]:
        return [self.inline(item) for item in items]

    def conversion(self, line: Line) -> Markup:
        assert line.also is not None
        used = self.styled(fractions="none", stated=not self.numeric).tex(
            Line(None, line.also.value, unit=line.also.unit)
        )
        return Markup(rf"${self.tex(line)}\brk{{1}} = {used}$")

    def size(self, line: Line) -> Markup:
        """The value, less a sign that words will give."""
        return Markup(f"${self._printer.styled(slash=True).quantity(line, size_only=True)}$")

    def unit(self, text: str) -> Markup:
        return Markup(f"${symbols.unit(text)}$")

    def points(self, names: Sequence[str]) -> Markup:
        return Markup(symbols.points(names))

    def breakable(self, tex: str) -> Markup:
        return Markup(breakable(str(tex)))

    def whole(self, tex: str) -> Markup:
        """A result, which goes to the next line whole unless it is too long for one."""
        return self.breakable(tex) if self.width(tex) > self.box_room else Markup(tex)

    @property
    def slants(self) -> list[Markup]:
        """What each sloping length's name stands for."""
        return [self.inline(replace(line, stated=True)) for line in self._printer.conventions.slants]

    def width(self, tex: str) -> float:
        return measure(str(tex)).width * EM

    def text_width(self, text: str) -> float:
        return text_width(str(text)) * EM

    def chain(self, line: Line) -> list[Markup]:
        """The parts of a worked line that stand between its equals signs. A box says the last of them."""
        printer = self._printer
        parts = [printer(line.symbol)] if line.symbol is not None else []
        stages = printer.stages(line)
        if not line.boxed:
            return [*map(Markup, [*parts, *stages, printer.quantity(line)])]
        signed = printer(line.value)
        boxed = printer.for_results(fractions="none").quantity(replace(line, unit=""), size_only=True)
        return [*map(Markup, [*parts, *stages, *[signed] * (signed != boxed)])] if stages else []

    def _final(self) -> Printer:
        return self._printer.for_results(fractions="none", widest=(self.box_room - 30) / EM)

    def rounds(self, line: Line | Equation) -> bool:
        """True if the terms that it ends by adding up are printed rounded."""

        def rounded(node: Node) -> bool:
            match node:
                case Sum(parts) | Product(parts):
                    return any(map(rounded, parts))
                case Ratio(top, _):
                    return rounded(top)
            return isinstance(node, Number) and is_rounded(node, self._printer.style)

        return any(map(rounded, line.working[-1:] if isinstance(line, Line) else [line.left]))

    def first_use(self, line: Line, letter: str) -> bool:
        """True of the first line whose formula has this letter in it."""
        return Name(letter) in records(line.formula, Name) and self.first_time(Name(letter))

    def first_integral(self, line: Line, worked: str) -> bool:
        """True of the first line with an integral that is worked in this way."""
        found = any(integral.worked == worked for integral in records(line.working, Integral))
        return found and self.first_time(("integral", worked))

    def is_long(self, line: Line) -> bool:
        return self.width(self._printer(line.value)) > 90

    def factor(self, value: Number) -> Markup:
        """What is drawn out in front of a matrix: nothing for 1, and 3/8 rather than 0.375."""
        tex = "" if value == 1 else self._printer.styled(fractions="all")(value)
        return Markup(bracketed(tex) if is_sum(tex) else tex)

    def result(self, line: Line) -> Markup:
        """What goes in a box, but for its sense. A fraction with a symbol in it is followed by its decimal."""
        final = self._final()
        tex = final.assignment(line, size_only=True)
        if line.also:
            size = -line.also.value if line.sense and line.sense.sign == -1 else line.also.value
            tex += " = " + final.quantity(Line(None, size, unit=line.also.unit)) if size else ""
        elif isinstance(line.value, Number) and line.value.size == 1 and r"\sqrt" in tex and final.conventions.surds:
            rough = final.styled(surds=False).quantity(line, size_only=True)
            tex += rf"\approx {rough}" if r"\sqrt" not in rough else ""
        return Markup(tex)

    def matrix(self, rows: Sequence[Sequence[Node]], brackets: str = "bmatrix") -> tuple[Markup, float]:
        """A matrix and its width in points."""
        printer = self._printer.styled(slash=True).alike(entry for row in rows for entry in row)
        cells = [[printer(entry) for entry in row] for row in rows]
        width = sum(max(measure(tex).width for tex in column) + 1 for column in zip(*cells, strict=True)) * EM + 10
        body = r" \\ ".join(" & ".join(row) for row in cells)
        return Markup(rf"\begin{{{brackets}}}{body}\end{{{brackets}}}"), width

    def vector(self, entries: Sequence[Node]) -> tuple[Markup, float]:
        return self.matrix([[entry] for entry in entries], "Bmatrix")

    def table(self, table: Table) -> list[Part]:
        return TableLayout(self._printer, self._words, self.room).parts(table)

    def _drawing(self, panel: Panel) -> Drawing:
        """The log has its moments on the tension side."""
        drawing = panel.drawing
        if self.page.moments == "tension" or panel.subject not in _MOMENTS:
            return drawing
        ordinates, centroids, lobes = (
            tuple(replace(each, side=-each.side) for each in marks)
            for marks in (drawing.ordinates, drawing.centroids, drawing.lobes)
        )
        plots = tuple(replace(plot, side=-plot.side, last_side=-plot.last_side) for plot in drawing.plots)
        return replace(drawing, plots=plots, ordinates=ordinates, centroids=centroids, lobes=lobes)

    def figure(self, drawing: Drawing, size: str = "main") -> Placed:
        return self.rows([Panel(drawing, "")], size)[0][0]

    def rows(
        self, panels: Sequence[Panel], size: str, caption: Callable[[Panel, int], str] | None = None, gap: float = 14.0
    ) -> list[list[Placed]]:
        """Panels in rows that fit the page, with `gap` points between two."""
        captions = [self.text_width(caption(panel, i)) * 0.87 if caption else 0 for i, panel in enumerate(panels)]
        rows = in_rows([*map(self._drawing, panels)], captions, self._printer, size, self.room, gap) if panels else []
        numbers = count()
        placed = [[self._placed(panels, next(numbers), picture, row) for picture in row] for row in rows]
        self._shown.figures += [each for row in placed for each in row]
        return placed

    def _placed(self, panels: Sequence[Panel], number: int, picture: Picture, row: Sequence[Picture]) -> Placed:
        """The figures of a row share one key."""
        shared = list(dict.fromkeys(value for each in row for value in each.key))
        numbers = [shared.index(value) + 1 for value in picture.key]
        tex = re.sub(r"\{\[(\d+)\]\}%", lambda found: f"{{[{numbers[int(found[1]) - 1]}]}}%", picture.tex)
        key = list(zip(numbers, map(self.breakable, picture.key), strict=True))
        return Placed(panels[number], number, Markup(tex), key, picture.width, picture.in_lengths)
