"""A drawing at one scale: where things are on the canvas, and which ways are still free round each point."""

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import pi

from tutor.figures.canvas import Canvas
from tutor.figures.geometry import Bounds, unit
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name
from tutor.notation.formulas import Printer
from tutor.notation.metrics import measure
from tutor.notation.numerals import guard_key
from tutor.notation.rounding import coefficients, numbers_in

INKS = {"load": "load", "unit": "unit", "reaction": "unit", "known": "black", "pull": "unit", "movement": "load"}
INKS["resultant"] = "load"
_COMPASS = [-1j, 1j, -1, 1, *(rect(1, (2 * step + 1) * pi / 4) for step in (1, 0, 2, 3))]
_WIDEST_LABEL, _WIDEST_TERSE_LABEL = 14.0, 6.0  # ems


def angle_between(a: complex, b: complex) -> float:
    """In radians, from 0 to π."""
    return abs(phase(a * b.conjugate()))


@lru_cache(maxsize=1 << 10)
def _freest(options: tuple[complex, ...], taken: tuple[complex, ...], enough: float) -> complex:
    return max(options, key=lambda way: round(min([enough, *(angle_between(way, other) for other in taken)]), 3))


class Scene:
    def __init__(self, drawing: Drawing, scale: float, printer: Printer, movement: float, terse: bool = False) -> None:
        """`movement` is how far, in points, the point that moves most is drawn to move.

        In a `terse` scene all but the shortest values go into the key.
        """
        self.drawing, self.scale, self.printer, self.canvas = drawing, scale, printer, Canvas()
        runs = [*drawing.movements, *(each.run for each in drawing.constructions)]
        greatest = max((abs(shift) for run in runs for _, shift in run), default=0.0)
        self.magnification = movement * (2.6 if drawing.constructions else 1) / greatest if greatest else 0.0
        self.widest = _WIDEST_TERSE_LABEL if terse else _WIDEST_LABEL
        self.keyed: list[str] = []  # values too long to stand in the figure, which a numbered key gives
        self.reach: dict[complex, tuple[complex, float]] = {}  # which way and how far each support stands out
        self.arrows: list[tuple[complex, tuple[complex, complex]]] = []  # each force so far: its point, and its ends
        self.radii: dict[complex, float] = {}  # of the last couple that was drawn round a point
        self._taken: dict[complex, list[complex]] = defaultdict(list)
        self._leaving: dict[complex, list[complex]] = {}
        ends = ((self.at(member.start), self.at(member.end)) for member in drawing.members)
        self._members = [(a, unit(b - a), abs(b - a) or 1) for a, b in ends]

    @cached_property
    def extent(self) -> Bounds:
        """Once it is all painted."""
        return self.canvas.extent

    def at(self, point: complex) -> complex:
        hundredths = point * self.scale * 100
        return complex(round(hundredths.real), round(hundredths.imag)) / 100

    def shift(self, point: complex) -> complex:
        """How far the structure has moved at a point, in a figure that shows it moved."""
        ends = (end for run in self.drawing.movements for end in (run[0], run[-1]) if self.drawing.stress == "movement")
        return next((shift * self.magnification for at, shift in ends if self.at(at) == self.at(point)), 0j)

    def faces(self, point: complex) -> list[complex]:
        """How far each piece that ends at a point has moved. There are two where a slider has opened."""
        ends = (end for run in self.drawing.movements for end in (run[0], run[-1]) if self.drawing.stress == "movement")
        shifts = (shift * self.magnification for at, shift in ends if self.at(at) == self.at(point))
        return list(dict.fromkeys(complex(round(each.real, 1), round(each.imag, 1)) for each in shifts))

    def members_from(self, point: complex) -> list[complex]:
        """The directions in which members leave a point of the canvas."""
        if point not in self._leaving:
            self._leaving[point] = self._members_from(point)
        return list(self._leaving[point])

    def _members_from(self, point: complex) -> list[complex]:
        found = []
        for start, along, length in self._members:
            local = (point - start) / along
            if abs(local.imag) < 0.1 and -0.1 < local.real < length + 0.1:
                if local.real < length - 0.1:
                    found.append(along)
                if local.real > 0.1:
                    found.append(-along)
        return found

    def take(self, point: complex, *directions: complex) -> None:
        self._taken[point] += directions

    def room(self, point: complex, direction: complex) -> float:
        """The angle to the nearest thing that leaves the point."""
        return min((angle_between(direction, d) for d in (*self.members_from(point), *self._taken[point])), default=pi)

    def freest(self, point: complex, options: Iterable[complex] = _COMPASS, enough: float = pi) -> complex:
        """The first of the options with the most room, counting none as having more than `enough`."""
        return _freest(tuple(options), (*self.members_from(point), *self._taken[point]), enough)

    def text(self, line: Line | Name) -> str:
        if isinstance(line, Name):
            return self.printer(line)
        tex = label_of(line, self.printer)
        if measure(tex, False).width <= self.widest or line.stated:
            return tex
        if tex not in self.keyed:
            self.keyed.append(tex)
        return f"[{self.keyed.index(tex) + 1}]"


def printer_for(drawing: Drawing, printer: Printer) -> Printer:
    """A figure has the figures of the results. Only a free body has guard figures, to match its equations."""
    in_decimals = printer.conventions.numeric and printer.style.fractions == "none"  # as the working beside it is
    own, guards = printer.for_results(slash=True, fractions="none" if in_decimals else "small"), printer.style.guards
    if not guards or drawing.plots or drawing.layers or any(member.notes for member in drawing.members):
        return own
    labelled = (
        drawing.arrows,
        drawing.pairs,
        drawing.cuts,
        drawing.spreads,
        drawing.chains,
        drawing.tags,
        drawing.constructions,
    )
    keys = {guard_key(constant) for number in numbers_in(labelled) for constant in coefficients(number).values()}
    return own if keys.isdisjoint((*guards.extra, *guards.fractions)) else own.styled(guards=guards)


def label_of(line: Line, printer: Printer) -> str:
    """A value as a figure has it: less a sign that its arrow or its (T) or (C) gives."""
    printer = printer.styled(fractions="none") if line.unit or line.sense else printer
    tex = printer.assignment(line, size_only=True)
    if line.sense and line.sense.positive == "tension" and line.sense.sign:
        tex += r"\,(\mathrm{T})" if line.sense.sign > 0 else r"\,(\mathrm{C})"
    return tex
