"""The blocks of one problem as a PyLaTeX environment, which carries the packages and figures that it needs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, groupby, takewhile
from math import ceil, isinf
from typing import Any

from pylatex import Command, NoEscape, Package
from pylatex.base_classes import Environment, LatexObject

from tutor.notation.plain import plain_text
from tutor.output.columns import PADDING
from tutor.output.latex.beside import place_beside
from tutor.output.latex.figures import Placed, captioned, figure_rows, placed_in_rows
from tutor.output.latex.lines import command, conditions, worked_lines
from tutor.output.latex.schemes import scheme_table
from tutor.output.latex.tables import fitted
from tutor.output.latex.text import formula, pdf_text, sentences, widest_formula, width
from tutor.page import blocks as b
from tutor.page.text import runs

PACKAGES = ("amsmath", "array", "longtable", "color")
_MOST_KEPT_TICKS, _MOST_KEPT_BALANCES = 6, 5
_RELUCTANTLY = 700  # the penalty of a page that is about a fifth empty
_WIDEST_IN_JUSTIFIED_TEXT = 75  # points: a longer formula would leave gaps in the line before it
_MOST_IN_A_TAIL = 4  # blocks
_FOR_HEADINGS = 12  # points, beyond what the rough heights have to spare
_INKS = {"why": "soft", "slip": "load", "teacher": "unit"}
_HEADINGS = b.Title | b.PartHeading | b.Heading | b.Subheading


class TutorProblem(Environment):  # type: ignore[misc]
    """`room` is the width of the text, in points. An `embedded` problem is for a document of the user's."""

    packages: Any = tuple(Package(name) for name in PACKAGES)
    content_separator = "\n"

    def __init__(self, blocks: Sequence[b.Block], room: float, *, embedded: bool = False) -> None:
        super().__init__()
        self.blocks, self._embedded = blocks, embedded
        self.figures: list[Placed] = []
        for closing, stretch in _stretches(blocks):
            laid = self._laid_out(stretch, room)
            self.extend([_Closing(data=laid)] if closing and not embedded else laid)
        for placed in self.figures:
            self.packages.add(placed.definition)

    def __repr__(self) -> str:
        return f"<A problem of {len(self.blocks)} blocks, for a pylatex.Document>"

    def _laid_out(self, blocks: Sequence[b.Block], room: float, beside: bool = False) -> list[LatexObject | str]:
        """What belongs together is kept on one page. A long table needs room for its heading as well as its head."""
        done: list[LatexObject | str] = []
        before: b.Block | None = None
        start = 0
        for _, alike in groupby(enumerate(blocks), key=lambda pair: _run_of(*pair)):
            run = [block for _, block in alike]
            if before and _belongs_with(before, run[0]):
                done += [] if isinstance(before, _HEADINGS) else [command("keep")]
            elif before and _is_better_with(before, run[0]):
                done.append(command("maybreak", _RELUCTANTLY))
                start = len(done)
            else:
                done += [command("resume")] if _resumes(before, run[0]) else []
                start = len(done)
            laid = list(self._run(run, room, beside))
            if any(getattr(each, "latex_name", "") in ("tutorlongtable", "tutorscheme") for each in laid[:1]):
                done.insert(start, command("needs", "130pt"))
            done += laid
            before = run[-1]
        return done

    def _run(self, run: Sequence[b.Block], room: float, beside: bool) -> Iterator[LatexObject | str]:
        lines = [block for block in run if isinstance(block, b.WorkedLine)]
        balances = [block for block in run if isinstance(block, b.Condition)]
        if balances:
            for number, each in enumerate(conditions(balances, room, 0) if beside else conditions(balances, room)):
                yield from [command("keep")] if 1 < number <= len(balances) <= _MOST_KEPT_BALANCES else ()
                yield each
        elif lines:
            for left, each in zip(range(len(lines), 0, -1), worked_lines(lines, room), strict=False):
                yield each
                if (lines[0].tick and 1 < left <= _MOST_KEPT_TICKS) or (left == 2 and lines[-1].results):
                    yield command("keep")
        else:
            yield from self._block(run[0], room)

    def _block(self, block: b.Block, room: float) -> Iterator[LatexObject | str]:
        match block:
            case b.Title() | b.PartHeading() | b.Heading():
                yield from self._heading(block, room)
            case b.Subheading(text):
                yield command("case", sentences(text, room))
            case b.Paragraph(text):
                tex = sentences(text, room).replace(r": $\boxed", r":\quad $\boxed")
                is_ragged = r"\boxed" in text or widest_formula(text) > _WIDEST_IN_JUSTIFIED_TEXT
                yield command("ragged", tex) if is_ragged else NoEscape(f"\n{tex}")
            case b.Item(text):
                yield command("item", sentences(text, room))
            case b.Footnote(text):
                yield command("footnote", sentences(text, room))
            case b.Remark():
                yield command("aside", _remark(block, room))
            case b.Results(boxes):
                yield command("results", "\\hskip1.5em\n".join(f"${formula(box, room)}$" for box in boxes))
            case b.Table():
                yield from _table(block, room)
            case b.Figures():
                yield from self._figures(block, placed_in_rows(block, room), room)
            case b.Beside():
                yield from self._beside(block, room)
            case b.MarkingScheme():
                yield TutorScheme(data=[scheme_table(block, room)])
            case b.Room(height):
                yield command("restofpage") if isinf(height) else command("room", f"{height:.0f}pt")

    def _heading(self, block: b.Title | b.PartHeading | b.Heading, room: float) -> Iterator[LatexObject | str]:
        yield NoEscape("")
        if isinstance(block, b.Heading):
            remarks = "".join(_remark(remark, room) for remark in block.remarks)
            yield from self._bookmark(block, f"Step {block.number}  {_plain(block.text)}")
            yield from [command("margin", remarks)] if remarks and not self._embedded else ()
            yield from [self._follows(block, room)] if block.closing else ()
            yield command("step", block.number, sentences(block.text, room))
            yield from [command("aside", remarks), command("keep")] if remarks and self._embedded else ()
        elif isinstance(block, b.PartHeading):
            yield from self._bookmark(block, f"Part ({block.label})")
            yield command("part", sentences(block.label, room), f"[{_marks(block.marks)}]" if block.marks else "")
        elif block.own or not self._embedded:
            has_parts = any(isinstance(each, b.PartHeading) for each in self.blocks)
            yield from [command("needs", "280pt")] if has_parts else ()
            yield from self._bookmark(block, f"Problem {block.number}  {_plain(block.text)}") if block.number else ()
            marks = f"[{_marks(block.marks)} mark{'' if block.marks == 1 else 's'}]" if block.marks else ""
            number = rf"Problem {block.number}\quad " if block.number else ""
            yield command("title", number + sentences(block.text, room), marks)

    def _follows(self, heading: b.Heading, room: float) -> LatexObject | str:
        """A closing step stays with the figure before it, unless the two are too much for one page."""
        start = next(index for index, each in enumerate(self.blocks) if each is heading)
        if not start or not isinstance(self.blocks[start - 1], b.Figures):
            return command("follows")
        step = takewhile(lambda each: not isinstance(each, _HEADINGS), self.blocks[start + 1 :])
        height = self.figures[-1].picture.height + sum(_rough_height(each, room) for each in step)
        return NoEscape(rf"\ifdim{min(height + _FOR_HEADINGS, 9999):.0f}pt<\textheight\tutorfollows\fi")

    def _bookmark(self, block: b.Block, title: str) -> Iterator[Command]:
        """It says how many are directly under it."""
        if self._embedded:
            return
        later = self.blocks[next(i for i, each in enumerate(self.blocks) if each is block) + 1 :]
        parts = sum(isinstance(each, b.PartHeading) for each in later)
        steps = sum(isinstance(each, b.Heading) for each in takewhile(lambda x: type(x) is not b.PartHeading, later))
        under = 0 if isinstance(block, b.Heading) else parts if isinstance(block, b.Title) and parts else steps
        yield command("bookmark", under, pdf_text(title.strip()))

    def _figures(self, block: b.Figures, rows: list[list[Placed]], room: float) -> Iterator[Command]:
        self.figures += [placed for row in rows for placed in row]
        yield from figure_rows(rows, room)
        if block.if_in_lengths and rows[0][0].picture.in_lengths:
            yield command("footnote", sentences(block.if_in_lengths, room))

    def _beside(self, block: b.Beside, room: float) -> Iterator[LatexObject | str]:
        rows = placed_in_rows(block.figure, room)
        if found := place_beside(block, rows[0][0], room):
            placed, taken = found
            self.figures.append(placed)
            figure = captioned(placed, room)
            both = (_Before if block.after else _Beside)(arguments=[NoEscape(f"{taken}pt"), NoEscape(figure)])
            both.extend(self._laid_out(block.working, room - taken, beside=True))
            yield both
            return
        if block.after:
            has_a_table = any(isinstance(each, b.Table) for each in block.working)
            between = command("maybreak", _RELUCTANTLY) if has_a_table else command("keep")
            yield from (*self._laid_out(block.working, room), between, *self._figures(block.figure, rows, room))
            return
        title = list(takewhile(lambda each: isinstance(each, b.Subheading), block.working))
        yield from (*self._laid_out(title, room), *self._figures(block.figure, rows, room), command("keep"))
        yield from self._laid_out(block.working[len(title) :], room)


class _Beside(Environment):  # type: ignore[misc]
    _latex_name = "tutorbeside"
    content_separator = "\n"


class _Closing(Environment):  # type: ignore[misc]
    _latex_name = "tutorclosing"
    content_separator = "\n"


class _Before(_Beside):
    _latex_name = "tutorbefore"


class TutorTable(Environment):  # type: ignore[misc]
    content_separator = "\n"


class TutorLongTable(TutorTable):
    pass


class TutorScheme(TutorTable):
    pass


def _table(block: b.Table, room: float) -> Iterator[LatexObject]:
    parts = fitted(block, room)
    for number, part in enumerate(parts):
        yield from [command("needs", "90pt")] if number and part.long else ()
        padding = [NoEscape(rf"\tabcolsep={part.padding / 2:.1f}pt")] if part.padding < PADDING else []
        yield (TutorLongTable if part.long else TutorTable)(data=[*padding, part.tabular])
    if any(part.thinned for part in parts):
        yield command("footnote", sentences(block.if_thinned, room))


def _stretches(blocks: Sequence[b.Block]) -> list[tuple[bool, list[b.Block]]]:
    """The closing steps that can go in a box, apart from what is between them."""
    steps: list[list[b.Block]] = [[]]
    for block in blocks:
        if isinstance(block, b.Title | b.PartHeading | b.Heading):
            steps.append([])
        steps[-1].append(block)
    stretches = [(boxed, list(chain(*alike))) for boxed, alike in groupby(filter(None, steps), key=_fits_a_box)]
    if stretches and not stretches[-1][0] and isinstance(steps[-1][0], b.Heading) and (tail := _tail_of(steps[-1])):
        stretches[-1:] = [(False, stretches[-1][1][: -len(tail)]), (True, tail)]
    return stretches


def _tail_of(step: Sequence[b.Block]) -> list[b.Block]:
    """The last few lines of a long last step, which must not have a page to themselves."""
    tail: list[b.Block] = []
    for _, alike in groupby(reversed(list(enumerate(step))), key=lambda pair: _run_of(*pair)):
        run = [block for _, block in alike][::-1]
        is_text = isinstance(run[0], b.Paragraph | b.WorkedLine | b.Condition | b.Results | b.Footnote)
        if not is_text or len(tail) + len(run) > _MOST_IN_A_TAIL:
            break
        tail[:0] = run
    return tail


def _fits_a_box(step: Sequence[b.Block]) -> bool:
    """A note in the margin cannot go in one, and a table or a figure may need a page break."""
    closing = isinstance(step[0], b.Heading) and step[0].closing and not step[0].remarks
    return closing and not any(isinstance(block, b.Table | b.Figures) for block in step)


def _rough_height(block: b.Block, room: float) -> float:
    """In points."""
    match block:
        case b.Table(columns):
            return 18 * (len(columns[0].cells) + 2)
        case b.WorkedLine(sides):
            return 30 * ceil(sum(map(width, sides)) / (0.75 * room))
        case b.Figures() | b.Beside():
            return 110
    return 28


def _run_of(index: int, block: b.Block) -> object:
    """The same for neighbours that are laid out together."""
    if isinstance(block, b.WorkedLine) and block.sides:
        return block.arrangement, block.tick
    return b.Condition if isinstance(block, b.Condition) else index


def _resumes(before: b.Block | None, block: b.Block) -> bool:
    """True where sentences go on after mathematics."""
    return isinstance(before, b.WorkedLine | b.Condition | b.Results) and isinstance(block, b.Paragraph)


def _belongs_with(before: b.Block, block: b.Block) -> bool:
    """True if no page may break between the two."""
    if isinstance(block, b.Title | b.PartHeading | b.Heading | b.Room | b.Remark):
        return isinstance(before, _HEADINGS)
    if isinstance(before, _HEADINGS) or isinstance(block, b.Footnote | b.Results):
        return True
    if isinstance(before, b.Paragraph):
        return not isinstance(block, b.Paragraph) or before.text.endswith(":")
    if isinstance(block, b.WorkedLine) and (not block.sides or (block.tick and isinstance(before, b.Table))):
        return True
    if isinstance(block, b.WorkedLine) and block.results and isinstance(before, b.WorkedLine):
        return True
    if isinstance(block, b.Figures) and block.size == "line":
        return isinstance(before, b.Table | b.WorkedLine)
    if isinstance(before, b.Beside) and isinstance(block, b.Table | b.WorkedLine | b.Paragraph):
        last = before.working[-1] if before.working else None
        leads = isinstance(last, b.Paragraph) and (last.text.endswith(":") or not isinstance(block, b.Paragraph))
        return leads or (last is None and not isinstance(block, b.Paragraph))
    return isinstance(before, b.Figures) and before.leads


def _is_better_with(before: b.Block, block: b.Block) -> bool:
    """True if a page breaks between the two only to avoid a large gap."""
    if isinstance(block, b.Figures):
        return block.size == "moments" and isinstance(before, b.Table | b.WorkedLine)
    return isinstance(block, b.WorkedLine) and isinstance(before, b.Table | b.Footnote)


def _remark(remark: b.Remark, room: float) -> str:
    return rf"\tutorremark{{{_INKS[remark.kind]}}}{{{remark.label}}}{{{sentences(remark.text, room, 45)}}}"


def _marks(marks: Fraction) -> str:
    return f"{float(marks):g}"


def _plain(wording: str) -> str:
    return "".join(plain_text(content) if kind == "maths" else content for kind, content in runs(wording))
