"""Decides whether working stands beside its figure or under it."""

from collections.abc import Iterator

from tutor.output.columns import width_of
from tutor.output.latex.figures import GAP, Placed, placed_in_rows
from tutor.output.latex.lines import unbroken_width
from tutor.page import blocks as b

_LEAST_TAKEN, _GUTTER = 128, 14  # points
_LEAST_SHARE = 0.42  # of the line, for the working
_MOST_SHRUNK = 0.33
_MOST_ROWS = 16
_LINE = 19.0  # points, for an equation or its result


def place_beside(block: b.Beside, usual: Placed, room: float) -> tuple[Placed, int] | None:
    """The figure and the room that it takes. It is drawn a little smaller, if that makes room for the working."""
    if usual.key or usual.picture.in_lengths or not block.working:
        return None
    least = room * 0.42 if block.figure.size == "cut" else min(_LEAST_TAKEN, room * 0.33)
    for needed in _widths(block, usual.picture.height, room):
        left, placed = room - needed - _GUTTER, usual
        excess = usual.picture.width - left
        if 0 < excess < usual.picture.span * _MOST_SHRUNK and needed > room * _LEAST_SHARE:
            placed = placed_in_rows(block.figure, left + GAP)[0][0]
        is_clear = not placed.key and not placed.picture.in_lengths and placed.picture.crowded <= usual.picture.crowded
        if is_clear and placed.picture.width <= left and least + needed <= room:
            return placed, int(max(placed.picture.width + _GUTTER, least))
    return None


def _widths(block: b.Beside, figure_height: float, room: float) -> Iterator[float]:
    """What the working needs, the best first.

    A result may go under its equation, where the figure is tall enough to make up for the lines that this adds.
    """
    balances = [each for each in block.working if isinstance(each, b.Condition)]
    if tables := [each for each in block.working if isinstance(each, b.Table)]:
        if all(len(table.columns[0].cells) <= _MOST_ROWS for table in tables):
            yield max(room * _LEAST_SHARE, *map(width_of, tables)) + 4
    elif balances and block.figure.size in ("body", "half", "piece"):
        yield unbroken_width(balances, with_results=True)
        if len(balances) * _LINE < figure_height:
            yield unbroken_width(balances, with_results=False)
    else:
        yield room * _LEAST_SHARE
