"""A value of the file, with the unit that it was written in."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.units import Dimension, Measure


class Value(Struct, frozen=True):
    number: Number
    dimension: Dimension | None  # None where no unit was written
    written: Measure
