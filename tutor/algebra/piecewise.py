"""Functions of a distance that are a polynomial on each of several pieces."""

from bisect import bisect
from collections.abc import Iterable
from functools import cached_property
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, Signs


class Piece(Struct, frozen=True):
    start: Number
    end: Number
    curve: Polynomial

    @property
    def middle(self) -> Number:
        return (self.start + self.end) / 2


class Piecewise(Struct, frozen=True, eq=False, dict=True):
    """`beyond` is what the values at the two ends gain, on stepping from just inside onto the very end."""

    pieces: tuple[Piece, ...]
    signs: Signs
    beyond: tuple[Number, Number] = (ZERO, ZERO)

    @cached_property
    def stations(self) -> list[Number]:
        return [self.pieces[0].start, *(piece.end for piece in self.pieces)]

    @cached_property
    def _drawn(self) -> list[float]:
        return [self.signs.drawn(station) for station in self.stations]

    @property
    def is_straight(self) -> bool:
        return all(piece.curve.degree < 2 for piece in self.pieces)

    def piece_at(self, distance: Number, side: int = 1) -> Piece | None:
        """The one just before or just past a distance, if there is one."""
        nudged = self.signs.drawn(distance) + side * 1e-11 * (self._drawn[-1] - self._drawn[0])
        index = bisect(self._drawn, nudged)
        return self.pieces[index - 1] if 0 < index <= len(self.pieces) else None

    def at(self, distance: Number, side: int = 1) -> Number:
        if piece := self.piece_at(distance, side):
            return piece.curve(distance)
        end = self.piece_at(distance, -side)
        return end.curve(distance) + self.beyond[side > 0] if end else ZERO

    def between(self, start: Number, end: Number) -> list[Piece]:
        """The pieces, cut off at two distances."""
        compare = self.signs.compare
        return [
            Piece(p.start if compare(p.start, start) > 0 else start, p.end if compare(p.end, end) < 0 else end, p.curve)
            for p in self.pieces
            if compare(p.start, end) < 0 < compare(p.end, start)
        ]

    def plus(self, multiples: Iterable[tuple[Number, "Piecewise"]]) -> "Piecewise":
        """The others change their expressions only where this one does."""
        pieces = list(self.pieces)
        for factor, other in (pair for pair in multiples if pair[0]):
            added = (other.piece_at(piece.start) for piece in pieces)
            pieces = [
                replace(p, curve=p.curve + more.curve * factor) for p, more in zip(pieces, added, strict=True) if more
            ]
        return replace(self, pieces=tuple(pieces))

    @cached_property
    def merged(self) -> "Piecewise":
        """With neighbours that have one expression joined."""
        runs = (list(alike) for _, alike in groupby(self.pieces, key=lambda piece: piece.curve))
        return replace(self, pieces=tuple(replace(run[0], end=run[-1].end) for run in runs))

    @cached_property
    def accumulated(self) -> "Piecewise":
        """The area from the start up to each distance."""
        pieces, area = [], ZERO
        for piece in self.pieces:
            primitive = piece.curve.antiderivative()
            pieces.append(replace(piece, curve=primitive + Polynomial.of(area - primitive(piece.start))))
            area = pieces[-1].curve(piece.end)
        return Piecewise(tuple(pieces), self.signs)
