"""A line as the page treats it: its quantity's names and units, and the strip on which it is plotted."""

from collections.abc import Callable, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, Polynomial, Signs
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.log.formula import Cell, Column, Limits, Line, Name, Node, Sense, Span, Table, Word, nonzero, over, plus
from tutor.log.shared import Subject
from tutor.units import Dimension, Units
from tutor.working.tables.portions import substituted
from tutor.working.writing.sums import difference, signed_product


class NamedLine(Struct, frozen=True, eq=False):
    """`fixed` is the quantity's value under the fixed loads. A `flipped` one is a deflection, positive downward."""

    subject: Subject
    line: Piecewise
    dimension: Dimension
    sense: Callable[[Number], Sense | None]
    fixed: Number = ZERO
    flipped: bool = False

    @property
    def symbol(self) -> Name:
        assert isinstance(self.subject.symbol, Name)
        return self.subject.symbol


class LoadPath(Struct, frozen=True, eq=False):
    """The path, laid out level. x is measured from the last of `origins` that the load has passed."""

    units: Units
    signs: Signs
    x: Number
    points: Mapping[str, Number]
    origins: Sequence[Number]
    left: float = 0.0
    frame: tuple[complex, ...] = ()
    critical: frozenset[str] = frozenset()  # points that the file does not name, but the search for an extreme does
    unnamed: tuple[Number, ...] = ()  # where those of them are that have been left out

    def at(self, distance: Number) -> complex:
        return complex(self.left + self.signs.drawn(distance))

    def name(self, distance: Number) -> str:
        return next((name for name, at in self.points.items() if at == distance), "")

    def span(self, piece: Piece) -> Span:
        return Span((self.name(piece.start), self.name(piece.end)))

    def origin(self, piece: Piece) -> Number:
        return next(at for at in reversed(self.origins) if self.signs.compare(at, piece.start) <= 0)

    def local(self, piece: Piece) -> Polynomial:
        return piece.curve.of_line(self.origin(piece), 1)

    def in_x(self, piece: Piece) -> Number:
        return self.local(piece)(self.x)

    def length(self, value: Number, symbol: Node | None = None) -> Line:
        return Line(symbol, value, unit=self.units.name(units.LENGTH))

    def unit_of_ordinate(self, named_line: NamedLine) -> str:
        if named_line.subject.what.startswith("move"):
            return f"{self.units.name(named_line.dimension) or 'rad'}/{self.units.force}"
        return self.units.name(named_line.dimension.times(units.FORCE, -1))

    def for_line(self, named_line: NamedLine) -> "LoadPath":
        """Without the critical sections of other lines."""
        hidden = self.critical - {named_line.subject.point}
        points = {name: at for name, at in self.points.items() if name not in hidden}
        return replace(self, points=points, unnamed=tuple(at for name, at in self.points.items() if name in hidden))

    def ordinate(
        self, line: Piecewise, distance: Number, side: int, symbol: Node | None = None, *, worked: bool = False
    ) -> Line:
        """By proportion on a straight line, or else from its equation. Unless `worked`, a named point's is read off."""
        piece, value = line.merged.piece_at(distance, side), line.at(distance, side)
        if piece is None or not line.is_straight:
            return self.from_its_equation(line, distance, side, symbol)
        first, last, length = piece.curve(piece.start), piece.curve(piece.end), piece.end - piece.start
        if first == last or not value or distance in (piece.start, piece.end) or (self.name(distance) and not worked):
            return Line(symbol, value)
        if not last:
            return Line(symbol, value, (over(signed_product((first, piece.end - distance)), length),))
        rise = signed_product((difference(last, first) if first else last, distance - piece.start))
        return Line(symbol, value, (plus(nonzero(first, over(rise, length))),))

    def from_its_equation(self, line: Piecewise, distance: Number, side: int, symbol: Node | None) -> Line:
        piece, value = line.piece_at(distance, side), line.at(distance, side)
        if piece is None or piece.curve.degree < 1:
            return Line(symbol, value)
        x = distance - self.origin(piece)
        return Line(symbol, value, (substituted(self.local(piece), x),) if x else ())

    def table(self, rows: Sequence[tuple[Piece, Cell]], head: Node) -> Table:
        """A row for each piece. One of no length is a joint of a deck."""
        columns: list[tuple[Column, list[Cell]]] = [
            (
                Column(Word("load-on" if any(p.start != p.end for p, _ in rows) else "load-at")),
                [self.span(p) if p.start != p.end else Span((self.name(p.start),)) for p, _ in rows],
            )
        ]
        if running := [piece for piece, _ in rows if piece.start != piece.end]:
            origins: list[Cell] = [Name(self.name(self.origin(p))) if p in running else None for p, _ in rows]
            if len(self.origins) > 1:
                columns.append((Column(Word("origin")), origins))
            unit = self.units.name(units.LENGTH) if all(piece.end.is_constant for piece in running) else ""
            limits = (
                Limits(p.start - self.origin(p), p.end - self.origin(p)) if p in running else None for p, _ in rows
            )
            columns.append((Column(self.x, unit), list(limits)))
        columns.append((Column(head, shows_working=True), [cell for _, cell in rows]))
        return Table(tuple(column for column, _ in columns), tuple(zip(*(cells for _, cells in columns), strict=True)))
