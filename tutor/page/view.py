"""What templates call to write the log's values and lines as mathematics. It prints, and never computes."""

from collections.abc import Hashable, Sequence
from copy import copy
from typing import Any

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import astuple, replace

from tutor.algebra import Number
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Integral, Line, Name, Node, Product, Ratio, Span, Sum, X
from tutor.log.handout import TOLERANCE, Page
from tutor.log.records import records
from tutor.log.shared import FreeBodyGroup, Solved, System, by_free_body
from tutor.log.step import Step, kind_of
from tutor.notation import symbols
from tutor.notation.brackets import bracketed, is_sum
from tutor.notation.formulas import Printer, keeps_its_sign
from tutor.notation.metrics import measure
from tutor.notation.numerals import accepted_range, guard_key, is_rounded
from tutor.notation.rounding import has_rounding
from tutor.page.vocabulary import Vocabulary

_MOMENTS = ("final-M", "envelope-M", "diagram", "parts", "free", "free-whole")
_SMALLEST_WITH_A_RANGE = 0.002  # or its ends would need powers of ten
_EM = 10.0
_BOX_SHARE = 0.64  # of a line
_MOST_IN_A_MATRIX = 12


class View:
    """`room` is the width of the text, in points. `shown` is what the document has set so far."""

    def __init__(
        self,
        printer: Printer,
        vocabulary: Vocabulary,
        room: float,
        page: Page,
        shown: set[Hashable],
        *,
        annotated: bool,
    ) -> None:
        self.printer, self.vocabulary, self.page, self.annotated = printer, vocabulary, page, annotated
        self.named = printer.scheme.notation == "named"
        self.x, self.numeric = X, printer.conventions.numeric
        self._room, self._shown = room, shown

    def _variant(self, printer: Printer) -> "View":
        view = copy(self)
        view.printer = printer
        return view

    def word(self, key: str) -> str:
        """What a `Word` of the log stands for, as wording."""
        return self.vocabulary.word(key)

    def by(self, name: str) -> str:
        """A method or a route, as it follows "by"."""
        return self.vocabulary.of_method(name, "BY")

    def assumed_by(self, name: str) -> str:
        """What a question that is to be solved by this method must say is assumed, if anything."""
        return self.vocabulary.assumed_by(name)

    def in_the_key(self, step: Step) -> Markup:
        """What the key says of a step that is among its own findings."""
        return self.vocabulary.said("in_the_key", step, step, self)

    def said(self, macro: str, step: Step, subject: object) -> Markup:
        """By the macro of this name in the `words.j2` of the step's own method, or else in the shared one."""
        return self.vocabulary.said(macro, step, subject, self)

    def expected(self, line: Line) -> Markup:
        """A value in a marking scheme, with its unit. A sense that is printed after it stands for its sign."""
        is_a_result = line.boxed or self.printer.style.fractions == "none" or line.sense
        printer = self._final() if is_a_result else self.printer.styled(fractions="small").alike([line.value])
        return Markup(printer.quantity(line, size_only=True))

    def converted(self, line: Line) -> Markup:
        """The same value in its handier unit."""
        assert line.also is not None
        return Markup("${}$").format(self.expected(replace(line, value=line.also.value, unit=line.also.unit)))

    def accepted(self, line: Line) -> tuple[Markup, ...]:
        """The least and the greatest that are right, as `expected` signs it. There are none for a formula or a zero."""
        if not isinstance(line.value, Number) or not line.value or not line.value.is_constant:
            return ()
        value = float(line.value)
        if not _SMALLEST_WITH_A_RANGE < abs(value) < 1 / _SMALLEST_WITH_A_RANGE**2:
            return ()
        if value < 0 and not self.expected(line).startswith("-"):
            value = -value
        printer = self.printer.styled(fractions="none", figures=4)
        return tuple(Markup(printer(each)) for each in accepted_range(value, TOLERANCE))

    def first_time(self, item: Hashable) -> bool:
        """False once it has been asked of an equal item, so that what routes share is printed once."""
        fresh = item not in self._shown
        self._shown.add(item)
        return fresh

    def has_shown(self, kind: str) -> bool:
        """True if a step of this kind is on the page already."""
        return ("step", kind) in self._shown

    def set_boxing(self, on: bool) -> str:
        """Results that are not yet those of the real structure get no box."""
        (self._shown.discard if on else self._shown.add)("provisional")
        return ""

    @property
    def is_boxing(self) -> bool:
        return "provisional" not in self._shown

    def explains(self, letter: str) -> str:
        """For a sentence that says what the letter means, so that no later line does."""
        self.first_time(Name(letter))
        return ""

    def styled(self, **changes: Any) -> "View":
        """`figures=6` for more of them, `fractions="none"` for decimals, `slash=true` for a/b."""
        return self._variant(self.printer.styled(**changes))

    def for_results(self, **changes: Any) -> "View":
        """With as many figures as the page gives its results."""
        return self._variant(self.printer.for_results(**changes))

    def symbol(self, letter: str, *index: object) -> Markup:
        """One of the force method's, in the page's notation."""
        return self.tex(Name(letter, tuple(map(str, index))))

    def for_notes(self) -> "View":
        """For a margin."""
        return self.styled(slash=True, fractions="small", widest=8.0, guards=None)

    def tex(self, item: Node | Equation | Span | Line | str) -> Markup:
        """Mathematics with no dollar signs round it. A string is a joint's name, and a line is `symbol = value`."""
        match item:
            case str():
                return Markup(symbols.identifier(item))
            case Span(points):
                return Markup(symbols.points(points))
            case Line():
                return Markup(self.printer.assignment(item))
        return Markup(self.printer(item))

    def inline(self, item: Node | Equation | Span | Line | str) -> Markup:
        """The same, for running text."""
        return Markup(f"${self.styled(slash=True).tex(item)}$")

    def each(self, items: Sequence[Any]) -> list[Markup]:
        return [self.inline(item) for item in items]

    def conversion(self, line: Line, *, named: bool = True) -> Markup:
        """A value of the file, and the same in consistent units."""
        assert line.also is not None
        used = self.styled(fractions="none", stated=not self.numeric).tex(
            Line(None, line.also.value, unit=line.also.unit)
        )
        return Markup(f"${self.tex(line if named else replace(line, symbol=None))} = {used}$")

    def size(self, line: Line) -> Markup:
        """The value, less a sign that words will give."""
        return Markup(f"${self.printer.styled(slash=True).quantity(line, size_only=True)}$")

    def quantity(self, line: Line) -> Markup:
        """The value and its unit, without its symbol."""
        return Markup(self.printer.quantity(line))

    def unit(self, text: str) -> Markup:
        return Markup(f"${symbols.unit(text)}$")

    def with_unit(self, tex: str, unit: str) -> Markup:
        return Markup(rf"{tex}\,{symbols.unit(unit)}" if unit else tex)

    def points(self, names: Sequence[str]) -> Markup:
        return Markup(symbols.points(names))

    @property
    def slants(self) -> list[Markup]:
        """What each sloping length's name stands for."""
        return [self.inline(replace(line, stated=True)) for line in self.printer.conventions.slants]

    def is_narrower(self, item: Node, points: float) -> bool:
        return measure(self.printer(item)).width * _EM <= points

    def prints_alike(self, one: Node | Equation | Line, other: Node | Equation | Line) -> bool:
        return self.tex(one) == self.tex(other)

    def chain(self, line: Line) -> list[Markup]:
        """The parts of a worked line that stand between its equals signs. A box says the last of them."""
        printer = self.printer.for_line(line)
        parts = [printer(line.symbol)] if line.symbol is not None else []
        stages = self.printer.stages(line)
        if not line.boxed:
            return [*map(Markup, [*parts, *stages, printer.quantity(line)])]
        signed = printer(line.value)
        boxed = printer.for_results(fractions="none").quantity(replace(line, unit=""), size_only=True)
        if stages and signed != boxed:
            stages.append(signed)
        return [*map(Markup, [*parts, *stages])] if stages else []

    def sides(self, cell: Line | Node) -> list[Markup]:
        """The same for a cell of a table, which has no symbol of its own."""
        return self.chain(replace(cell, symbol=None)) if isinstance(cell, Line) else [self.tex(cell)]

    def closing(self, item: Line | Equation) -> list[Markup]:
        """The sides of a check. Where its terms are rounded, it closes only nearly."""
        sides = self.chain(item) if isinstance(item, Line) else [self.tex(item.left), self.tex(item.right)]
        if len(sides) < 2 or not self.rounds(item):
            return sides
        return [*sides[:-2], Markup(rf"{sides[-2]} \approx {sides[-1]}")]

    def alike(self, solved: Solved) -> "View":
        """All in decimals if any of its equations or results has to be."""
        nodes = (*(each.equation.left for each in solved.balances), *(line.value for line in solved.results))
        return self._variant(self.printer.alike(nodes)) if self.numeric else self

    def by_free_body(self, solved: Sequence[Solved], drawn: str) -> list[FreeBodyGroup]:
        """Each figure with the equations that follow it, but for those `drawn` already: none, whole or all."""
        return by_free_body(solved, drawn)

    def _final(self) -> Printer:
        return self.printer.for_results(fractions="none", widest=(self._room * _BOX_SHARE - 30) / _EM)

    def rounds(self, line: Line | Equation) -> bool:
        """True if the terms that it ends by adding up are printed rounded."""

        if self.numeric:
            return has_rounding(line.working[-1:] if isinstance(line, Line) else line.left, self.printer.style)

        def rounded(node: Node) -> bool:
            match node:
                case Sum(parts) | Product(parts):
                    return any(map(rounded, parts))
                case Ratio(top, _):
                    return rounded(top)
            return isinstance(node, Number) and is_rounded(node, self.printer.style)

        return any(map(rounded, line.working[-1:] if isinstance(line, Line) else [line.left]))

    def has_guard_figures(self, line: Line) -> bool:
        """True of a result that later lines use with more figures than its box shows."""
        guards = self.printer.style.guards
        if not guards or not isinstance(line.value, Number) or not line.value.is_constant:
            return False
        kept = self.printer.styled(fractions="none")(line.value)
        return guard_key(line.value) in guards.extra and kept != self._final()(line.value)

    def unnamed(self, line: Line) -> Line:
        """For a box whose symbol would be a second name, or would stand for both a negative and a positive."""
        return replace(line, symbol=None)

    def has(self, item: object, kind: str) -> bool:
        """True if a record of this kind is anywhere in it."""
        parts = item if isinstance(item, tuple) else astuple(item) if isinstance(item, Struct) else ()
        return kind_of(item) == kind or any(self.has(part, kind) for part in parts)

    def mentions(self, item: object, letter: str) -> bool:
        """True if a formula in it has this letter."""
        return any(Name(letter) in records(line.formula, Name) for line in records(item, Line))

    def first_use(self, line: Line, letter: str) -> bool:
        """True of the first line whose formula has this letter in it."""
        return self.mentions(line, letter) and self.first_time(Name(letter))

    def first_integral(self, line: Line, worked: str) -> bool:
        """True of the first line with an integral that is worked in this way."""
        found = any(integral.worked == worked for integral in records(line.working, Integral))
        return found and self.first_time(("integral", worked))

    def is_long(self, line: Line) -> bool:
        return not self.is_narrower(line.value, 90)

    def factor(self, value: Number) -> Markup:
        """What is drawn out in front of a matrix: nothing for 1, and 3/8 rather than 0.375."""
        tex = "" if value == 1 else self.printer.styled(fractions="all")(value)
        return Markup(bracketed(tex) if is_sum(tex) else tex)

    def result(self, line: Line) -> Markup:
        """What goes in a box, but for its sense. A fraction with a symbol in it is followed by its decimal."""
        final = self._final()
        tex = final.assignment(line, size_only=True)
        if line.also:
            size = -line.also.value if line.sense and line.sense.sign == -1 else line.also.value
            tex += " = " + final.quantity(Line(None, size, unit=line.also.unit)) if size else ""
        elif line.sense and line.sense.sign == -1 and keeps_its_sign(line):
            tex += r",\text{ or }" + final.quantity(Line(None, -line.value, unit=line.unit))
        elif isinstance(line.value, Number) and line.value.size == 1 and r"\sqrt" in tex and final.conventions.surds:
            rough = final.styled(surds=False).quantity(line, size_only=True)
            tex += rf"\approx {rough}" if r"\sqrt" not in rough else ""
        return Markup(tex)

    def _cells(self, rows: Sequence[Sequence[Node]]) -> list[list[str]]:
        printer = self.printer.styled(slash=True).alike(entry for row in rows for entry in row)
        return [[printer(entry) for entry in row] for row in rows]

    def matrix(self, rows: Sequence[Sequence[Node]], brackets: str = "bmatrix") -> Markup:
        body = r" \\ ".join(" & ".join(row) for row in self._cells(rows))
        return Markup(rf"{{\begin{{{brackets}}}{body}\end{{{brackets}}}}}")

    def vector(self, entries: Sequence[Node]) -> Markup:
        return self.matrix([[entry] for entry in entries], "Bmatrix")

    def _width(self, rows: Sequence[Sequence[Node]]) -> float:
        columns = zip(*self._cells(rows), strict=True)
        return sum(max(measure(tex).width for tex in column) + 1 for column in columns) * _EM + 10

    def is_narrow_matrix(self, rows: Sequence[Sequence[Node]]) -> bool:
        """True if it fits on a line after its name."""
        return len(rows[0]) <= _MOST_IN_A_MATRIX and self._width(rows) < self._room - 60

    def fits_as_a_matrix(self, system: System) -> bool:
        """If not, its equations are written one by one."""
        form, width = system.matrix, self._width
        if form is None or len(system.unknowns) > _MOST_IN_A_MATRIX:
            return False
        left = width(form.matrix) + width([[name] for name in system.unknowns])
        left += measure(str(self.factor(form.factor))).width * _EM
        return left < self._room - 40 and width([[value] for value in form.right]) < self._room - 120

    def on_its_side(self, panel: Panel) -> Panel:
        """The log has its moments on the tension side, and the page may want them on the other."""
        drawing = panel.drawing
        if self.page.moments == "tension" or panel.subject not in _MOMENTS:
            return panel
        ordinates, centroids, lobes = (
            tuple(replace(each, side=-each.side) for each in marks)
            for marks in (drawing.ordinates, drawing.centroids, drawing.lobes)
        )
        plots = tuple(replace(plot, side=-plot.side, last_side=-plot.last_side) for plot in drawing.plots)
        drawing = replace(drawing, plots=plots, ordinates=ordinates, centroids=centroids, lobes=lobes)
        return replace(panel, drawing=drawing)
