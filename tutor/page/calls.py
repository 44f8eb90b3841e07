"""The `blocks` that templates call. Each call leaves a marker in the text, and `blocks_of` puts the page together."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import cast

from markupsafe import Markup
from msgspec.structs import replace

from tutor.log import formula
from tutor.log.drawing import Drawing, Panel
from tutor.page.blocks import (
    Beside,
    Block,
    Condition,
    Figure,
    Figures,
    Footnote,
    Heading,
    Item,
    MarkingScheme,
    Paragraph,
    PartHeading,
    Remark,
    Results,
    Room,
    Scored,
    Subheading,
    Table,
    Title,
    WorkedLine,
)
from tutor.page.cells import columns_of
from tutor.page.marks import Row
from tutor.page.text import literal
from tutor.page.view import View

Caller = Callable[..., str]
_called: ContextVar[list[Block]] = ContextVar("called")
_MARKER = re.compile("\x02(\\d+)\x03")


@contextmanager
def collecting() -> Iterator[None]:
    """Templates can call blocks only within this."""
    token = _called.set([])
    try:
        yield
    finally:
        _called.reset(token)


def marked(*blocks: Block) -> Markup:
    """What stands for these blocks in a template's text."""
    called = _called.get()
    called += blocks
    return Markup("".join(f"\x02{index}\x03" for index in range(len(called) - len(blocks), len(called))))


def blocks_of(text: str) -> list[Block]:
    """The blocks that were called, and a paragraph for what stands between two of them or between blank lines."""
    blocks: list[Block] = []
    for index, piece in enumerate(_MARKER.split(f"{text}")):
        if index % 2:
            _add(blocks, _called.get()[int(piece)])
        else:
            blocks += [Paragraph(_words(each)) for each in re.split(r"\n\s*\n", piece) if each.strip()]
    return blocks


def _add(blocks: list[Block], block: Block) -> None:
    """A line that has only results goes on from the one before it. One that restates a line above goes on from that."""
    before = blocks[-1] if blocks else None
    if isinstance(block, WorkedLine) and block.results and (index := _restated(blocks, block)) is not None:
        earlier = cast(WorkedLine, blocks[index])
        blocks[index] = replace(earlier, sides=(*earlier.sides, *block.sides[2:]), results=block.results)
        return
    if isinstance(block, WorkedLine) and not block.sides and isinstance(before, WorkedLine | Condition):
        blocks[-1] = replace(before, results=(*before.results, *block.results))
    else:
        blocks.append(block)


def _restated(blocks: Sequence[Block], line: WorkedLine) -> int | None:
    """Which of the last run of lines begins and ends as this one begins."""
    for index in reversed(range(len(blocks))):
        if not isinstance(earlier := blocks[index], WorkedLine):
            break
        if len(line.sides) > 1 and not earlier.results and (*earlier.sides[:1], *earlier.sides[-1:]) == line.sides[:2]:
            return index
    return None


def _line(text: object) -> str:
    """Only what a template has marked as safe may hold mathematics."""
    return re.sub(r"[ \t\r\n]+", " ", str(text) if isinstance(text, Markup) else literal(str(text))).strip()


def _words(text: str) -> str:
    return _line(Markup(text))


def _all(items: Iterable[object]) -> tuple[str, ...]:
    return tuple(map(_line, items))


class Blocks:
    """Those that take a `caller` are written `<% call blocks.heading() %>Its words<% endcall %>`."""

    def title(self, number: int, marks: Fraction | None, own: bool, caller: Caller) -> Markup:
        return marked(Title(_line(caller()), number, marks, bool(own)))

    def part(self, label: str, marks: Fraction) -> Markup:
        return marked(PartHeading(label, marks))

    def heading(self, caller: Caller) -> Markup:
        return marked(Heading(_line(caller())))

    def subheading(self, caller: Caller) -> Markup:
        return marked(Subheading(_line(caller())))

    def item(self, caller: Caller) -> Markup:
        return marked(Item(_line(caller())))

    def footnote(self, caller: Caller) -> Markup:
        return marked(Footnote(_line(caller())))

    def why(self, view: View, caller: Caller, last: bool = False) -> Markup:
        """A note for the annotated style. It stands by the first heading of the step, or by its `last`."""
        text = _line(caller(view.for_notes())) if view.annotated else ""
        return marked(Remark("why", view.word("why"), text, last)) if text else Markup()

    def line(
        self, *sides: str, results: Sequence[str] = (), label: str = "", tick: bool = False, arrangement: str = ""
    ) -> Markup:
        """label: sides[0] = sides[1] = … ⇒ results ✓."""
        return marked(WorkedLine(_all(sides), _all(results), _line(label), tick, arrangement))

    def condition(self, label: str, equation: str, results: Sequence[str] = (), body: str = "") -> Markup:
        return marked(Condition(_line(body), _line(label), _line(equation), _all(results)))

    def results(self, boxes: Sequence[str]) -> Markup:
        return marked(Results(_all(boxes))) if boxes else Markup()

    def table(self, table: formula.Table, view: View) -> Markup:
        return marked(Table(columns_of(table, view), view.word("thinned"), table.rules))

    def figure(
        self, drawing: Drawing, view: View, size: str = "main", leads: bool = False, if_in_lengths: str = ""
    ) -> Markup:
        return marked(_figures([Figure(Panel(drawing, ""))], view, size, leads, _line(if_in_lengths)))

    def panels(self, panels: Sequence[Panel], view: View, size: str, sum: bool = False, leads: bool = False) -> Markup:
        """Each with its caption. With `sum`, they are lettered and joined as (a) = (b) + X·(c) + …"""
        figures = [_captioned(panel, number, view, sum) for number, panel in enumerate(panels)]
        return marked(_figures(figures, view, size, leads)) if figures else Markup()

    def stack(self, beam: Drawing, diagrams: Sequence[Panel], view: View) -> Markup:
        """A loaded beam with its diagrams lined up under it, the shear first."""
        order = ["final-N", "final-V", "final-M", "deflected"]
        layers = []
        for panel in sorted(diagrams, key=lambda panel: order.index(panel.subject)):
            panel = view.on_its_side(panel)
            unnamed = tuple(replace(joint, name="") for joint in panel.drawing.joints if joint.pinned)
            thin = tuple(replace(member, kind="cable", rigid=False) for member in panel.drawing.members)
            members = panel.drawing.members if panel.subject == "deflected" else thin
            layers.append(replace(panel, drawing=replace(panel.drawing, joints=unnamed, members=members)))
        return marked(_figures([Figure(Panel(replace(beam, layers=tuple(layers)), "stack"))], view, "stack"))

    def beside(
        self,
        drawing: Drawing | Panel | None,
        view: View,
        size: str,
        caller: Caller,
        after: bool = False,
        if_in_lengths: str = "",
    ) -> Markup:
        """The caller's text goes beside the figure, where there is room. A panel has its caption."""
        if drawing is None:
            return Markup(caller())
        panel = drawing if isinstance(drawing, Panel) else Panel(drawing, "")
        figure = _figures([_captioned(panel, 0, view, False)], view, size, if_in_lengths=_line(if_in_lengths))
        return marked(Beside(figure, tuple(blocks_of(caller())), after))

    def scored(self, row: Row, item: str, earns: str, expected: Sequence[str], accept: str) -> Scored:
        """One of the rows of a `scheme`."""
        said = _line(item), _line(earns) if row.method else "", tuple(filter(None, _all(expected))), _line(accept)
        return Scored(row.number, *said, row.method, row.accuracy, row.follows)

    def scheme(self, heads: Sequence[str], rows: Sequence[Scored], total: str) -> Markup:
        return marked(MarkingScheme(_all(heads), tuple(rows), _line(total)))

    def room(self, height: float) -> Markup:
        return marked(Room(height))


def _captioned(panel: Panel, number: int, view: View, in_a_sum: bool) -> Figure:
    words = view.vocabulary.module("parts/captions.j2")
    caption = words["caption"](panel, number, view, in_a_sum) if panel.subject else ""
    sign = words["sign"](panel, number, view) if in_a_sum else ""
    return Figure(view.on_its_side(panel), _words(caption), _words(sign))


def _figures(figures: Sequence[Figure], view: View, size: str, leads: bool = False, if_in_lengths: str = "") -> Figures:
    def describe(drawing: Drawing) -> str:
        from tutor.figures.contents import Contents

        words = view.vocabulary.module("parts/descriptions.j2")
        texts = [words["description"](Contents(drawing, view.printer))]
        for layer in drawing.layers:
            named = replace(layer.drawing, joints=drawing.joints, members=drawing.members)
            texts.append(words["layer"](layer, Contents(named, view.printer)))
        return _words(" ".join(texts))

    return Figures(tuple(figures), size, view.printer, describe, if_in_lengths, leads)
