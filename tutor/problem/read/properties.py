"""A member's type and section, from its own entry and the file's `section`."""

from collections.abc import Mapping

from msgspec.structs import replace

from tutor import units
from tutor.algebra import RIGID, Number, product
from tutor.problem.model.structure import Member, Properties
from tutor.problem.model.value import Value
from tutor.problem.read.text.entries import Entry
from tutor.problem.read.values.values import INFINITE, UsedValue, Values
from tutor.units import Dimension, Measure

_KINDS, _ALSO_BARS = ("beam", "bar", "cable", "rigid"), {"tie": "bar", "strut": "bar"}
_STIFFNESSES = {"E", "I", "A", "EI", "EA", "GA"}
_USUAL = ("constant", "const", "const.", "uniform", "same")  # each means the property's usual symbol

PROPERTIES = {
    "E": units.STRESS,
    "I": Dimension(length=4),
    "A": Dimension(length=2),
    "EI": units.BENDING_RIGIDITY,
    "EA": units.FORCE,
    "GA": units.FORCE,
    "flexibility": Dimension(force=-1, length=1),
    "alpha": Dimension(temperature=-1),
    "depth": units.LENGTH,
    "Mp": units.MOMENT,
}
_SAID_TWICE = (("EI", {"E", "I"}), ("EA", {"E", "A"}), ("flexibility", {"EA"}), ("flexibility", {"A"}))

Given = Mapping[str, Value]


def read_section(entry: Entry | None, values: Values) -> tuple[str | None, Given]:
    """The member type, if one is named, and the properties."""
    kind, found = None, {}
    if entry is None:
        return kind, {}
    with entry.reading():
        fields = entry.fields(("type", *PROPERTIES)) if entry.is_map or entry.is_empty else {"type": entry}
        for name, field in fields.items():
            with field.reading():
                if name == "type":
                    kind = field.word(_KINDS, _ALSO_BARS)
                else:
                    found[name] = _property(name, field, values)
        for whole, parts in _SAID_TWICE:
            if whole in found and parts <= found.keys():
                entry.report(f"Both {whole} and {' and '.join(sorted(parts))} are given.", "Keep one or the other.")
        if kind == "rigid":
            for name in found.keys() & _STIFFNESSES:
                fields[name].report(f"A rigid member has no `{name}`.", "Remove it, or remove `type: rigid`.")
            return None, found | dict.fromkeys(("EI", "EA", "GA"), INFINITE)
    return kind, found


def _property(name: str, entry: Entry, values: Values) -> Value:
    if not entry.is_empty and entry.text.lower() in _USUAL and not values.is_given(entry.text):
        entry = entry.with_text(name if name != "depth" else "d")
    if name in _STIFFNESSES or name == "Mp":
        return values.stiffness(entry, PROPERTIES[name], may_vary=name != "Mp")
    return values.read(entry, PROPERTIES[name], positive=name != "alpha")


def properties(own: Given, shared: Given, values: Values, moduli_differ: bool, line: int) -> Properties:
    """A member's own values come first, then the section's, then symbols."""
    merged = {**shared, **own}
    written: dict[str, Measure] = {}
    parts: dict[str, tuple[Number, Number]] = {}

    def take(name: str) -> Number:
        if name in merged:
            written[name] = merged[name].written
            return merged[name].number
        if values.is_given(name):
            value = values.given_as(name, PROPERTIES[name])
            written[name] = value.written
            return value.number
        if (number := values.lookup(name)) is RIGID:
            return number
        values.readings.append(UsedValue(number, PROPERTIES[name], name, line, implied=True))
        return number

    def rigidity(name: str) -> Number:
        shape = name[1]
        if name in own or (name in shared and shape not in own and not ("E" in own and shape in shared)):
            return take(name)
        has_shape = shape in merged or (values.is_given(shape) and not values.is_given(name))
        # A modulus alone matters only if it sets one member apart from another.
        if not has_shape and not (moduli_differ and "E" in merged):
            return take(name)
        if RIGID in (both := (take("E"), take(shape))):
            return RIGID
        parts[name] = both
        return product(parts[name])

    def optional(name: str) -> Number | None:
        return take(name) if name in merged or values.is_given(name) else None

    measured = "flexibility" in own or ("flexibility" in shared and not own.keys() & {"EA", "A"})
    return Properties(
        EI=rigidity("EI"),
        EA=rigidity("EA"),
        GA=take("GA"),
        flexibility=take("flexibility") if measured else None,
        alpha=optional("alpha"),
        depth=optional("depth"),
        written=written,
        parts=parts,
        Mp=optional("Mp"),
    )


def with_one_symbol(members: list[Member], values: Values) -> list[Member]:
    """Where some members have E·I and others EI, or EI is given, the two are the same thing."""
    for name, bends in (("EI", True), ("EA", False)):
        alike = [member for member in members if member.bends == bends]
        if not values.is_given(name) and not any(name in getattr(member.properties, name).symbols for member in alike):
            continue
        for member in (member for member in alike if getattr(member.properties, name) is not RIGID):
            section = member.properties
            multiple = getattr(section, name) / product(map(Number.symbol, name))
            if multiple.symbols.isdisjoint(name):
                whole = values.given_as(name, PROPERTIES[name]).number if values.is_given(name) else Number.symbol(name)
                stated = {
                    name: Measure(multiple * whole, values.units.name(PROPERTIES[name]) if whole.is_constant else "")
                }
                parts = {key: pair for key, pair in section.parts.items() if key != name}
                fused = replace(section, parts=parts, written={**section.written, **stated})
                fused = replace(fused, EI=multiple * whole) if bends else replace(fused, EA=multiple * whole)
                members = [replace(member, properties=fused) if other is member else other for other in members]
    return members
