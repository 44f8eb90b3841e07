"""The proved sign of a symbolic value, and numbers for drawing it."""

from collections.abc import Iterable, Mapping
from functools import cached_property, cmp_to_key

from msgspec import Struct, field

from tutor.algebra.evaluation import Sample, Valuation
from tutor.algebra.number import ZERO, Number
from tutor.algebra.region import Region
from tutor.errors import Refusal


def unclear(what: str) -> Refusal:
    """The refusal for something that the order of the symbols would decide."""
    return Refusal(
        f"{what} depends on the values of the symbols.",
        "Give them `typical` values, loads included, or values under `given`.",
    )


class Signs(Struct, frozen=True, dict=True):
    """`samples` are spread over all that the file allows, for checks. `drawing` is one well-proportioned set."""

    samples: tuple[Sample, ...]
    drawing: Sample
    unbounded: frozenset[str] = frozenset()  # loads and rigidities, which may take any positive value
    definitions: Mapping[str, Number] = field(default_factory=dict)  # symbols that stand for other values
    region: Region = field(default_factory=Region)

    def true(self, value: Number) -> Number:
        return value.substituted(self.definitions) if self.definitions else value

    def of(self, value: Number) -> int | None:
        """1, 0 or −1 if that is proved to be the sign for all the values that the symbols may take."""
        return self.region.sign(self.true(value))

    def sure(self, value: Number) -> int:
        """The sign of a value on which a result depends. The problem is refused if it cannot be proved."""
        if (sign := self.of(value)) is None:
            raise unclear(f"The sign of {value}")
        return sign

    @cached_property
    def _as_drawn(self) -> Valuation:
        return Valuation(self.drawing, self.definitions)

    def drawn(self, value: Number) -> float:
        return 0.0 if value is ZERO else float(self._as_drawn(value))

    @property
    def drawn_values(self) -> Sample:
        return {**self.drawing, **{name: self.drawn(value) for name, value in self.definitions.items()}}

    def drawn_sign(self, value: Number) -> int:
        """For choosing between ways of writing or drawing a thing, all of which are true."""
        size = value.factor if value.product is not None and not self.definitions else self.drawn(value)
        return 0 if not value else 1 if size > 0 else -1

    def compare(self, a: Number, b: Number) -> int:
        """The proved order of two distances."""
        if a is b:
            return 0
        if a.product is b.product and a.product is not None and self.definitions.keys().isdisjoint(a.generators):
            return 0 if a.factor == b.factor else 1 if a.factor > b.factor else -1
        gap = a - b
        if gap.ring is None:
            return 0 if not gap else 1 if gap.top > 0 else -1
        if (sign := self.of(gap)) is not None:
            return sign
        raise unclear(f"Which is greater, {a} or {b},")

    def in_order(self, values: Iterable[Number]) -> list[Number]:
        """The distinct distances, from least to greatest."""
        ranked = sorted(values, key=cmp_to_key(self.compare))
        return [value for i, value in enumerate(ranked) if not i or value != ranked[i - 1]]
