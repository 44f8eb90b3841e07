"""Decides the order of symbolic lengths from what the file implies, such as a load being on its member."""

from collections.abc import Iterable, Mapping

from tutor.algebra import HALF, PI, Number
from tutor.algebra.evaluation import Sample
from tutor.algebra.region import Region
from tutor.errors import Refusal


class Ordering:
    def __init__(self) -> None:
        self.region = Region()
        self.lengths: set[str] = set()  # the symbols that place joints, loads and sections
        self.angles: set[str] = set()
        self.bare_typical: set[str] = set()  # those written with no unit, which for an angle means degrees

    @property
    def typical(self) -> Mapping[str, Number]:
        return self.region.typical

    def set_scale(self, coordinates: Iterable[Number]) -> None:
        """Centre the samples on the lengths that have values."""
        typical = {name: float(value) for name, value in self.typical.items()}
        known = [abs(c.at(typical)) for c in coordinates if c.symbols <= typical.keys()]
        self.region.scale = max(known, default=0) or max(
            (typical[n] for n in typical.keys() - self.angles), default=1.0
        )

    def note_lengths(self, values: Iterable[Number]) -> None:
        self.lengths.update(name for value in values for name in value.symbols)

    def note_angle(self, name: str) -> None:
        """It is acute, unless its typical value says otherwise."""
        self.angles.add(name)
        if name in self.bare_typical:
            self.bare_typical.remove(name)
            self.region.typical[name] *= PI / 180
        if name not in self.typical:
            self.region.require_positive(PI * HALF - Number.symbol(name))

    def sign(self, value: Number) -> int | None:
        self.note_lengths([value])
        return self.region.sign(value)

    def compare(self, a: Number, b: Number) -> int:
        if (sign := self.sign(a - b)) is None:
            raise _unclear_order(a, b, (a - b).symbols <= self.typical.keys())
        return sign

    def require_not_negative(self, value: Number) -> bool:
        """Take it as a fact from here on. False if it cannot be one."""
        self.note_lengths([value])
        return self.region.require_positive(value)

    def any_values(self) -> Sample:
        return next(self.region.samples(self.lengths, 0.5))


def _unclear_order(a: Number, b: Number, all_typical: bool) -> Refusal:
    names = sorted((a - b).symbols)
    if all_typical:
        return Refusal(f"The `typical` values make {a} and {b} equal.", "Choose values that tell them apart.")
    blanks = ", ".join(f"{name}: ..." for name in names)
    return Refusal(
        f"It is not clear which is greater, {a} or {b}.",
        f"Add `typical` values that tell them apart: `typical: {{{blanks}}}`.",
    )
