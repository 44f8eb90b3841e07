"""Reads `design`: one unknown symbol, and the condition that fixes it."""

import re
from collections.abc import Mapping

from tutor import units
from tutor.algebra import Number
from tutor.errors import Refusal
from tutor.problem.model.quantities import Condition, Count, Designed, LoadFactor, dimension_of
from tutor.problem.model.structure import Member, Structure
from tutor.problem.read.layout import Layout
from tutor.problem.read.requests import read_one_request
from tutor.problem.read.text.entries import Entry, quoted, suggestion
from tutor.problem.read.values.values import symbol_name
from tutor.units import Measure


def read_unknown(entry: Entry | None, layout: Layout) -> dict[str, Entry]:
    """After the structure and its loads, which give the unknown its dimension, and before what may ask for it."""
    if entry:
        with entry.reading():
            fields = entry.fields(("unknown", "so_that"))
            if len(fields) < 2:
                raise Refusal(
                    "`design` needs an `unknown` and a `so_that`.", "Write `{unknown: w, so_that: max T = 2100}`."
                )
            name, readings = symbol_name(fields["unknown"]), layout.values.readings
            using = [reading for reading in readings if name in reading.number.symbols]
            if not using and not layout.values.is_given(name) and not entry.faults:
                symbols = sorted({symbol for r in readings if not r.implied for symbol in r.number.symbols})
                raise Refusal(f"The unknown `{name}` is not a symbol of the problem.", suggestion(name, symbols))
            plain = (r.dimension for r in using if (r.number / Number.symbol(name)).is_constant)
            layout.unknown = Designed(name, next(plain, None), name in layout.ordering.angles)
            return fields
    return {}


def read_condition(fields: Mapping[str, Entry], layout: Layout, structure: Structure | None) -> Condition | None:
    """What a design must satisfy, if the file has one."""
    if not fields or layout.unknown is None:
        return None
    entry = fields["so_that"]
    with entry.reading():
        left, sign, right = entry.text.partition("=")
        if not sign or left.endswith(("<", ">")):
            raise Refusal(
                f"{quoted(entry.text)} is not an equation.", "Write a quantity, `=` and a value: `dy(C) = -10 mm`."
            )
        area = None
        if stress := re.fullmatch(r"(?i)\s*stress\s*\((.+)\)\s*", left):
            left, area = f"N({stress[1]})", _area(layout.run(stress[1].strip()).legs[0].member)
        request = read_one_request(entry.with_text(left), layout, structure)
        dimension = units.STRESS if area else dimension_of(request.quantity)
        if dimension is None or isinstance(request.quantity, Designed | Count):
            raise Refusal(f"{request.text} cannot be the subject of a condition.", "Use a force or a displacement.")
        value = layout.values.read(entry.with_text(right), dimension)
        name = layout.unknown.name
        settled = layout.values.given(name).number if layout.values.is_given(name) else None
        written = Measure(value.number, "") if isinstance(request.quantity, LoadFactor) else value.written
        return Condition(layout.unknown, request, value.number, written, area, settled)
    return None


def _area(bar: Member) -> Number:
    if bar.bends or "EA" not in bar.properties.parts:
        raise Refusal(f"A stress needs a bar with an area, which {bar.name} is not.", "Give it an `A`.")
    return bar.properties.parts["EA"][1]
