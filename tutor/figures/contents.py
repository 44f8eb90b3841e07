"""What a drawing shows, in the terms that a description of it needs: named places, directions and values."""

from cmath import phase
from math import degrees

from markupsafe import Markup
from msgspec import Struct

from tutor.figures.scene import label_of
from tutor.log.drawing import Drawing, MemberMark
from tutor.log.formula import Line, Node
from tutor.notation import symbols
from tutor.notation.formulas import Printer

_NEAR = 1e-6


class Whereabouts(Struct, frozen=True):
    """At one named point, between two, or else so many hundredths of the way across and up the figure."""

    names: tuple[Markup, ...]
    across: int
    up: int | None


class Contents:
    """A drawing's coordinates may be only samples of its symbols, so no length is read from them."""

    def __init__(self, drawing: Drawing, printer: Printer) -> None:
        self.drawing, self._printer = drawing, printer.for_results(slash=True, fractions="small")
        ends = [end for member in drawing.members for end in (member.start, member.end)]
        self._low = complex(min(end.real for end in ends), min(end.imag for end in ends))
        self._size = complex(max(end.real for end in ends), max(end.imag for end in ends)) - self._low
        self._near = abs(self._size) * _NEAR
        self.named = [joint for joint in drawing.joints if joint.name]
        # An arch or a cable is drawn as many short members, whose ends have no names.
        self.members = [each for each in drawing.members if self._name_at(each.start) and self._name_at(each.end)]

    def label(self, label: Line | Node) -> Markup:
        """As it stands in the figure."""
        return Markup(f"${label_of(label, self._printer) if isinstance(label, Line) else self._printer(label)}$")

    def name(self, name: str) -> Markup:
        """Of a joint."""
        return Markup(f"${symbols.identifier(name)}$")

    def angle(self, direction: complex) -> int:
        """In degrees, anticlockwise from the right."""
        return round(degrees(phase(direction))) % 360

    def slope(self, member: MemberMark) -> int:
        """The angle at which it leaves its first joint."""
        return self.angle(member.end - member.start)

    @property
    def farthest(self) -> tuple[complex, complex] | None:
        """The point of a deflected shape that moves most, and its movement."""
        moved = [pair for run in self.drawing.movements for pair in run if pair[1]]
        return max(moved, key=lambda pair: abs(pair[1]), default=None)

    def _name_at(self, point: complex) -> str:
        return next((joint.name for joint in self.named if abs(joint.at - point) <= self._near), "")

    def where(self, point: complex, axis: str = "") -> Whereabouts:
        """With an `axis`, only the point's x or y matters, as it does for a dimension."""
        offset, size = point - self._low, self._size
        across = round(100 * offset.real / size.real) if size.real > self._near else 0
        up = round(100 * offset.imag / size.imag) if size.imag > self._near else None
        return Whereabouts(tuple(map(self.name, self._neighbours(point, axis))), across, up)

    def _neighbours(self, point: complex, axis: str) -> list[str]:
        if name := self._name_at(point):
            return [name]
        for joint in self.named if axis in ("x", "y") else ():
            if abs((joint.at - point).real if axis == "x" else (joint.at - point).imag) <= self._near:
                return [joint.name]
        for member in self.members:
            share = (point - member.start) / (member.end - member.start)
            if abs(share.imag) < _NEAR and 0 < share.real < 1:
                return [self._name_at(member.start), self._name_at(member.end)]
        return []
