"""The ordinates of an indeterminate structure's lines, added up station by station from its redundants."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.algebra.piecewise import Piecewise
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Node, Product, Table, nonzero, plus
from tutor.methods.influence.lines import LineWriter
from tutor.methods.influence.plots import line_figure
from tutor.methods.influence.steps import Ordinates
from tutor.working.writing.names import redundant_name


def with_the_sums(step: Ordinates, writers: Sequence[LineWriter], stations: Sequence[Number]) -> Ordinates:
    """Each redundant has a column, and each other line two: its value in the primary structure, and its sum."""
    influence, load_path = writers[0].unloaded.influence, writers[0].load_path
    same_as = {writer.redundant: writer.named_line.symbol for writer in writers if writer.redundant}
    columns: list[tuple[Column, Piecewise]] = []
    for index in sorted({i for writer in writers for i, share in enumerate(writer.shares) if share}):
        name = redundant_name(index)
        head: Node = same_as.get(name, name)
        columns.append((Column(head), influence.redundant(index)))
    for group, writer in enumerate(writers, 1):
        if any(writer.shares) and not writer.redundant and any(piece.curve for piece in writer.primary.pieces):
            columns.append((Column(writer.in_the_primary, group=group), writer.primary))
        if not writer.redundant:
            unit = next(column.unit for column in step.table.columns if column.head == writer.named_line.symbol)
            columns.append((Column(writer.named_line.symbol, unit, group=group), writer.named_line.line))
    has_origins = len(load_path.origins) > 1
    rows: list[tuple[Cell, ...]] = []
    for point, at, *_ in step.table.rows:
        assert isinstance(at, Number)
        mark = point.mark if isinstance(point, Name) else ""
        side = {"-": -1, "+": 1}.get(mark, -1 if at == stations[-1] else 1)
        piece = writers[0].named_line.line.piece_at(at, -1 if at and mark != "+" else 1)
        local = [at - load_path.origin(piece)] if piece and has_origins else []
        rows.append((point, at, *local, *(_ordinate(line, writers, at, side) for _, line in columns)))
    figures = (
        Panel(
            line_figure(load_path, each.line, stations, peaks=False),
            "line",
            each.symbol,
            load_path.unit_of_ordinate(each),
        )
        for each in (writer.named_line for writer in writers)
        if any(piece.curve for piece in each.line.pieces)
    )
    table = Table(
        (*step.table.columns[:2], *([Column(load_path.x)] if has_origins else []), *(column for column, _ in columns)),
        tuple(rows),
    )
    return replace(step, summed=table, figures=tuple(figures), same_as=tuple(same_as.items()))


def _ordinate(line: Piecewise, writers: Sequence[LineWriter], at: Number, side: int) -> Cell:
    """One that is summed from other columns has that working, so that they get the figures which it needs."""
    value = line.at(at, side)
    for writer in (each for each in writers if each.named_line.line is line and not each.redundant):
        influence = writer.unloaded.influence
        shares = (
            Product((share, influence.redundant(i).at(at, side))) for i, share in enumerate(writer.shares) if share
        )
        return Line(None, value, (plus(nonzero(writer.primary.at(at, side), *shares)),), uses=())
    return value
