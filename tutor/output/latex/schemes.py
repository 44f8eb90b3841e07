"""A marking scheme as a table that may run over pages."""

from fractions import Fraction
from math import ceil, floor

from pylatex import LongTable, NoEscape

from tutor.notation.metrics import text_width
from tutor.output.latex.tables import fixed_column
from tutor.output.latex.text import EM, sentences, widest_piece
from tutor.page.blocks import MarkingScheme, Scored

_SIZE = 0.9  # of the text
_GAP = 6.0  # points, between two columns
_NUMBER, _MARK, _FOLLOWS = 11.0, 20.0, 8.0  # points
_LEAST_ITEM = 40.0


def scheme_table(scheme: MarkingScheme, room: float) -> LongTable:
    """The columns of words wrap, at the widths that make the table shortest."""
    widths = _widths(scheme, room)
    wrapped = "".join(rf">{{\tutorcell}}p{{{width:.0f}pt}}" for width in widths)
    marks = fixed_column("centre", _MARK) * 2 + fixed_column("left", _FOLLOWS)
    specification = f"@{{}}{fixed_column('right', _NUMBER)}{wrapped}{marks}@{{}}"
    table = LongTable(NoEscape(specification), width=8, booktabs=False)
    table.content_separator = "\n"
    heads = [sentences(head, room) for head in scheme.heads]

    def add(*cells: str, kept: bool = False) -> None:
        table.append(NoEscape(" & ".join(cells) + (r"\\*" if kept else r"\\")))

    table.add_hline()
    add(r"\tutorstrut{10}{4}", *heads[:-1], "")
    table.add_hline()
    table.end_table_header()
    for index, row in enumerate(scheme.rows):
        said = [sentences(text, width, width) for text, width in zip(_texts(row), widths, strict=True)]
        if row.expected and min(map(_width, row.expected)) > widths[2] / 2:  # each has a line of its own
            said[2] = r"\newline ".join(sentences(each, widths[2], widths[2]) for each in row.expected)
        marked = _marks(row.method), _marks(row.accuracy), heads[-1] if row.follows else ""
        add(rf"\tutorstrut{{11}}{{0}}{row.number}", *said, *marked, kept=index in (0, len(scheme.rows) - 1))
    table.append(NoEscape(r"\noalign{\nobreak\vskip2pt\hrule\nobreak}"))
    totals = (rf"\textbf{{{_marks(each)}}}" for each in scheme.totals)
    add(r"\tutorstrut{10}{4}", rf"\textbf{{{sentences(scheme.total, room)}}}", "", "", "", *totals, "", kept=True)
    table.append(NoEscape(r"\noalign{\nobreak\hrule}"))
    return table


def _texts(row: Scored) -> tuple[str, ...]:
    return row.item, row.earns, "; ".join(row.expected).replace(".; ", ". "), row.accept


def _width(text: str) -> float:
    return text_width(text) * EM * _SIZE + 3


def _widths(scheme: MarkingScheme, room: float) -> list[int]:
    """Of the item, the method, the expected values and the range."""
    rows = [[*map(_width, texts)] for texts in (scheme.heads[:4], *map(_texts, scheme.rows))]
    formulas = [_width(each) for row in scheme.rows for each in row.expected]
    left = floor(room - _NUMBER - 2 * _MARK - _FOLLOWS - 7 * _GAP)
    item = floor(min(max(_LEAST_ITEM, *(row[0] for row in rows)), 0.2 * left))
    accept = floor(min(max(row[3] for row in rows), 0.22 * left))
    left -= item + accept

    def lines(earns: int) -> tuple[int, int]:
        """A formula that is broken counts as two more."""
        expected = [ceil(row[2] / (left - earns)) for row in rows]
        taken = sum(max(ceil(row[1] / earns), count) for row, count in zip(rows, expected, strict=True))
        return taken + 2 * sum(width > left - earns for width in formulas), sum(expected)

    least = min(ceil(rows[0][1]), floor(0.32 * left))  # for its head
    unbroken = max((widest_piece(each) * _SIZE for row in scheme.rows for each in row.expected), default=0)
    earns = min(range(least, max(least + 1, floor(min(0.62 * left, left - unbroken))), 4), key=lines)
    return [item, earns, left - earns, accept]


def _marks(marks: Fraction) -> str:
    return f"{float(marks):g}" if marks else "--"
