"""Splits a diagram into the standard shapes whose areas and centroids are known by heart."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from msgspec import Struct

from tutor.algebra import HALF, ONE, ZERO, Number, Polynomial

# For each shape: its area as a share of base × height, and its centroid's distance from the tall or heavy end.
_STANDARD = {
    "rectangle": (Fraction(1), Fraction(1, 2)),
    "triangle": (Fraction(1, 2), Fraction(1, 3)),
    "parabola": (Fraction(2, 3), Fraction(1, 2)),
    "spandrel": (Fraction(1, 3), Fraction(1, 4)),
    "cubic-spandrel": (Fraction(1, 4), Fraction(1, 5)),
    "cubic": (Fraction(2, 3), Fraction(7, 15)),  # the moment of a simple span under a triangular load
}
SignOf = Callable[[Number], int]
_T = Polynomial.of(0, 1)
_REST = Polynomial.of(1, -1)


class Shape(Struct, frozen=True):
    """`curve` and the `floor` that it is drawn on are in t, from 0 at `start` to 1 at `end`.

    The height of a parabola or a cubic is at its middle.
    """

    kind: str
    start: Number
    end: Number
    height: Number
    heavy_at_end: bool
    curve: Polynomial
    floor: Polynomial

    @property
    def share(self) -> Fraction:
        return _STANDARD[self.kind][0]

    @property
    def area(self) -> Number:
        return (self.end - self.start) * self.height * self.share

    @property
    def lean(self) -> Fraction:
        """Where the centroid is, in t."""
        return 1 - _STANDARD[self.kind][1] if self.heavy_at_end else _STANDARD[self.kind][1]

    @property
    def centroid(self) -> Number:
        return self.start + (self.end - self.start) * self.lean


def standard_shapes(diagram: Polynomial, start: Number, end: Number, sign_of: SignOf) -> Iterator[Shape]:
    """Of a polynomial of degree three or less, between two values of its variable."""
    curve = diagram.of_line(start, end - start)
    first, last = curve(ZERO), curve(ONE)
    floor = Polynomial()
    for kind, height, at_end, part in _parts(curve, first, last, sign_of):
        if height:
            crossing = kind == "triangle" and sign_of(first) * sign_of(last) < 0
            yield Shape(kind, start, end, height, at_end, part, Polynomial() if crossing else floor)
            floor += part


def _parts(
    curve: Polynomial, first: Number, last: Number, sign_of: SignOf
) -> Iterator[tuple[str, Number, bool, Polynomial]]:
    for kind, rising, falling in (
        ("spandrel", _T * _T, _REST * _REST),
        ("cubic-spandrel", _T * _T * _T, _REST * _REST * _REST),
    ):
        for height, at_end, form in ((last, True, rising), (first, False, falling)):
            if height and curve == form * height:
                yield kind, height, at_end, curve
                return
    # A rectangle and a triangle, unless the difference of the two ends would be longer to write than they are.
    if sign_of(first) * sign_of(last) > 0 and (first - last).size <= 1:
        rises = sign_of(last - first) == sign_of(first)
        level = first if rises else last
        yield "rectangle", level, False, Polynomial.of(level)
        excess = first + last - level * 2
        yield "triangle", excess, rises, (_T if rises else _REST) * excess
    else:
        yield "triangle", first, False, _REST * first
        yield "triangle", last, True, _T * last
    bulge = curve - Polynomial.of(first, last - first)
    if bulge.degree == 3:
        leading = bulge.coefficients[3]
        forms = [
            (True, _T * (Polynomial.of(1) - _T * _T) * -leading),
            (False, _REST * (Polynomial.of(1) - _REST * _REST) * leading),
        ]
        at_end, cubic = max(forms, key=lambda form: (form[1] == bulge, sign_of(form[1](HALF)) == sign_of(bulge(HALF))))
        yield "cubic", cubic(HALF), at_end, cubic
        bulge -= cubic
    yield "parabola", bulge(HALF), False, bulge
