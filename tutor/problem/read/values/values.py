"""Turns an entry into a Number in the file's units, with `given` symbols filled in."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tutor import units as dimensions
from tutor.algebra import PI, RIGID, Number
from tutor.algebra.functions import cosine, sine
from tutor.algebra.terms import ALONG, INFINITY
from tutor.errors import Refusal, refusing_at
from tutor.problem.model.structure import Vector
from tutor.problem.model.value import Value
from tutor.problem.read.text.entries import AlreadyReported, Entry, quoted
from tutor.problem.read.values.expression import FUNCTIONS, parse
from tutor.problem.read.values.ordering import Ordering
from tutor.problem.read.values.tokens import plain
from tutor.problem.read.values.unit_lookalikes import check_unit_lookalike
from tutor.units import UNITS, Dimension, Measure, Units, unit_text

_KINDS = {
    dimensions.PURE: "an angle",
    dimensions.FORCE: "a force",
    dimensions.LENGTH: "a length",
    dimensions.MOMENT: "a moment",
    dimensions.FORCE_PER_LENGTH: "a force per length",
    dimensions.STRESS: "a stress",
    dimensions.TEMPERATURE: "a change of temperature",
}


INFINITE = Value(RIGID, None, Measure(RIGID, ""))
_ANGLES = ("theta", "alpha", "beta", "gamma", "delta", "phi", "psi", "omega")
_RIGID_WORDS = ("rigid", "inf", "infinite", "infinity", "∞", ".inf", "oo")


class UsedValue(NamedTuple):
    """A value that the problem uses, with the key that it stood under."""

    number: Number
    dimension: Dimension
    key: str
    line: int
    implied: bool = False  # a rigidity that the file left out


def in_degrees(degrees: Number) -> Value:
    """An angle that was written in degrees."""
    return Value(degrees * PI / 180, dimensions.PURE, Measure(degrees, "deg"))


def symbol_name(key: Entry) -> str:
    """The key, or a refusal if no symbol can have that name."""
    name = plain(key.text)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or name in (*UNITS, *FUNCTIONS[:-1], "pi"):
        raise key.refusal(f"{quoted(key.text)} cannot be a symbol.", "Use a name like P, w or L1 that is not a unit's.")
    return name


class Values:
    """Reads values, and keeps a list of them."""

    def __init__(self, units: Units, given: Mapping[str, Entry], *, x_runs_along: bool = False) -> None:
        """If `x_runs_along`, the name x is the distance along a member, and is no symbol."""
        self.x_runs_along = x_runs_along
        self.units, self.ordering = units, Ordering()
        self._given = given
        self.known: dict[str, Value] = {}
        self._pending: set[str] = set()
        self.used: set[str] = set()
        self._read_as: dict[str, Dimension] = {}
        self.readings: list[UsedValue] = []

    def is_given(self, name: str) -> bool:
        return name in self._given

    def given(self, name: str) -> Value:
        entry = self._given[name]
        if name in self._pending:
            raise entry.refusal(f"`{name}` is given in terms of itself.", "Give it a number, or other symbols.")
        if name not in self.known:
            self._pending.add(name)
            with entry.reading():
                text = entry.text
                if re.fullmatch(r"[\d.]+ ?(?:[eE]|\* ?10\^)-\d+ ?/ ?K", plain(text)):
                    text = self._in_kelvins(text)
                self.known[name] = INFINITE if self._says_rigid(text) else self.parse(text)
            self._pending.discard(name)
        if name not in self.known:
            raise AlreadyReported
        return self.known[name]

    def in_file_units(self, name: str) -> Measure:
        """A given value. A bare one has the unit of whatever it was first read as, and an angle stays as written."""
        value = self.known[name]
        dimension = value.dimension or self._read_as.get(name)
        if value.dimension == dimensions.PURE:
            return value.written
        return Measure(value.number, self.units.name(dimension) if dimension and value.number.is_constant else "")

    def lookup(self, name: str) -> Number:
        self.used.add(name)
        if name in self._given:
            return self.given(name).number
        if name in ("EI", "EA", "GA") and any(letter in self._given for letter in name):
            parts = self.lookup(name[0]), self.lookup(name[1])
            return RIGID if RIGID in parts else parts[0] * parts[1]
        return Number.symbol(ALONG if name == "x" and self.x_runs_along else name)

    def _in_kelvins(self, text: str) -> str:
        """A change of one kelvin is a change of one degree Celsius."""
        return text if "K" in self._given else re.sub(r"(?<=[\d.)/ ])(?<![A-Za-z_]\d)K(?=$|\^-1$|⁻¹$)", " degC", text)

    def may_be_an_angle(self, name: str) -> bool:
        """Any other word in place of a direction is a slip."""
        return name in (*self._given, *self.ordering.typical, *self.ordering.angles, "pi") or plain(name) in _ANGLES

    def _is_angle(self, name: str) -> bool:
        return name in self._given and self.given(name).written.unit in ("deg", "rad")

    def parse(self, text: str) -> Value:
        names = []

        def lookup(name: str) -> Number:
            names.append(name)
            return self.lookup(name)

        number, powers = parse(text, lookup, self._is_angle, self.ordering)
        converted = [name for name in names if name in self.known and self.known[name].dimension is not None]
        if not powers:
            if converted and plain(text).lstrip("+- ") == converted[0]:
                given = self.known[converted[0]]
                sign = 1 if number == given.number else -1
                return Value(number, given.dimension, Measure(given.written.value * sign, given.written.unit))
            return Value(number, None, Measure(number, ""))
        size, dimension = self.units.conversion(powers)
        if converted and size != 1:
            raise Refusal(
                f"{quoted(text)} puts a unit on `{converted[0]}`, which has one under `given`.", "Keep one of the two."
            )
        return Value(number * size, dimension, Measure(number, unit_text(powers)))

    def measured(self, text: str, dimension: Dimension, what: str, line: int, *, may_vary: bool = False) -> Value:
        text = self._in_kelvins(text) if dimension.temperature else text
        check_unit_lookalike(text, dimension, self.is_given)
        value = INFINITE if self._says_rigid(text) else self.parse(text)
        if INFINITY in value.number.symbols:
            raise Refusal(f"{what} is infinite.", "Only a rigidity or a spring can be `rigid`. Give it a value.")
        if ALONG in value.number.symbols and not may_vary:
            raise Refusal(
                f"{what} has `x` in it, but elsewhere `x` is the distance along a member.",
                "Only a distributed load or a rigidity can vary with x. Call this value something else, such as `a`.",
            )
        unit = self.units.name(dimension) or "rad"
        if value.dimension not in (None, dimension):
            found = f", which is {_KINDS[value.dimension]}" if value.dimension in _KINDS else ""
            raise Refusal(
                f"{what} is in {value.written.unit}{found}, but needs a unit like {unit}.",
                "To turn a support, add `direction: cw` or `ccw`."
                if what == "`settlement`" and value.dimension == dimensions.PURE
                else "Change the unit, or check that this is the key you mean.",
            )
        for term in re.split(r"[-+]", plain(text)) if "(" not in text else ():
            if multiple := re.fullmatch(r"[\d. */]*?(?<!/)\s*([A-Za-z]\w*)[\d. */]*", term):
                self._read_as.setdefault(multiple[1], dimension)
        self.readings.append(UsedValue(value.number, dimension, what.strip("`"), line))
        if value.dimension is None:
            written = self._as_multiple(text, value.number, dimension)
            return Value(value.number, None, written or Measure(value.number, unit if value.number.is_constant else ""))
        return value

    def _as_multiple(self, text: str, number: Number, dimension: Dimension) -> Measure | None:
        """1.5I is stated in the unit that I is given in."""
        found = re.fullmatch(r"[\d.]+ ?\*? ?([A-Za-z]\w*)", plain(text))
        given = self.known.get(found[1]) if found else None
        if given is None or given.dimension != dimension or not given.number:
            return None
        return Measure(given.written.value * number / given.number, given.written.unit)

    def given_as(self, name: str, dimension: Dimension) -> Value:
        """A given value that stands in for a property which the file has left out."""
        self.used.add(name)
        self._read_as.setdefault(name, dimension)
        if name in ("alpha", "depth", "flexibility"):
            return self.read(self._given[name], dimension, positive=name != "alpha")
        return self.stiffness(self._given[name], dimension, may_vary=True)

    def read(self, entry: Entry, dimension: Dimension, *, positive: bool = False, may_vary: bool = False) -> Value:
        """One that `may_vary` can have x in it. Whether it is then positive is for its member to say."""
        if entry.is_empty:
            raise entry.refusal(f"{entry.what} has no value.", "Give it a number or a symbol.")
        with refusing_at(entry.line):
            value = self.measured(entry.text, dimension, entry.what, entry.line, may_vary=may_vary)
        if positive and ALONG not in value.number.symbols and not self._may_be_positive(value.number):
            raise entry.refusal(f"{entry.what} is {quoted(entry.text)}.", "It must be greater than zero.")
        return value

    def _may_be_positive(self, number: Number) -> bool:
        """From here on it is taken to be."""
        return bool(number) and self.ordering.region.require_positive(number)

    def stiffness(self, entry: Entry, dimension: Dimension, *, may_vary: bool = False) -> Value:
        """A rigidity or a spring's stiffness, which may be `rigid`."""
        text = "" if entry.is_empty else entry.text
        given = [self.given(name).number for name in re.findall(r"[A-Za-z]\w*", plain(text)) if name in self._given]
        if self._says_rigid(text) or (given == [RIGID] and re.fullmatch(r"[\d. *]*\w+", plain(text))):
            self.used.update(self._given.keys() & re.findall(r"[A-Za-z]\w*", plain(text)))
            return INFINITE
        value = self.read(entry, dimension, positive=True, may_vary=may_vary)
        if value.number.size > 1 and ALONG not in value.number.symbols:
            self.ordering.region.require_positive(value.number)  # as of a tube, whose bore is less than its outside
        return value

    def _says_rigid(self, text: str) -> bool:
        return text.lower().lstrip("+") in _RIGID_WORDS and text not in self._given

    def number(self, entry: Entry, dimension: Dimension) -> Number:
        return self.read(entry, dimension).number

    def angle(self, entry: Entry) -> Number:
        """In radians. A bare angle is in degrees."""
        radians = parse(entry.text, self.lookup, self._is_angle, self.ordering, as_angle=True)[0]
        if radians.symbols - self.ordering.angles:
            raise entry.refusal(
                f"{quoted(entry.text)} is not an angle.", "Write it like `30`, `theta` or `90 - theta`."
            )
        if not radians.is_constant:
            self.readings.append(UsedValue(radians, dimensions.PURE, "direction", entry.line))
        return radians

    def direction(self, entry: Entry) -> Vector:
        """The unit vector at an angle from +x."""
        radians = self.angle(entry)
        return Vector(cosine(radians), sine(radians))
