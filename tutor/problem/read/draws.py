"""Reads the draws under `given`, and the rules under `draws`."""

import re
from fractions import Fraction

from tutor.errors import Refusal
from tutor.problem.model.draws import DrawRules, Requirement, Rounding, Side
from tutor.problem.model.structure import Structure
from tutor.problem.read.layout import Layout
from tutor.problem.read.requests import read_one_request
from tutor.problem.read.text.entries import Entry, quoted
from tutor.problem.read.values.expression import FUNCTIONS
from tutor.problem.read.values.values import Values
from tutor.units import Units

_MOST_CHOICES = 10_000
_RELATION = re.compile(r"<=|>=|!=|==|[<>=≤≥≠]")
_SPELT = {"≤": "<=", "≥": ">=", "≠": "!=", "==": "="}


def read_choices(entry: Entry, units: Units) -> list[Entry]:
    """The values that one symbol may be drawn from."""
    fields, values = entry.fields(("choose", "from", "to", "step")), Values(units, {})
    if fields.keys() == {"choose"} and (choices := fields["choose"].items()):
        for choice in choices:
            with choice.reading():
                values.parse(choice.text)
        return choices
    if fields.keys() in ({"from", "to"}, {"from", "to", "step"}):
        return [entry.with_text(text) for text in _range(fields, values)]
    raise Refusal(
        f"{entry.what} is not a value or a draw.", "Write `{choose: [10, 12]}` or `{from: 4, to: 8, step: 1}`."
    )


def _range(fields: dict[str, Entry], values: Values) -> list[str]:
    """In the unit of `from`."""
    ends = {key: values.parse(field.text) for key, field in fields.items()}
    first = ends["from"]
    unit = first.written.unit.removeprefix("1")
    size = values.parse(f"1 {unit}").number
    if len({end.dimension for end in ends.values()} - {None}) > 1:
        raise Refusal("`from`, `to` and `step` are in units of different kinds.", "Give all three the same unit.")
    if any(not end.written.unit for end in ends.values()) and any(e.number != e.written.value for e in ends.values()):
        raise Refusal("Only some of `from`, `to` and `step` have a unit.", "Give it to each of them.")
    sizes = [(ends[key].number / size).fraction if key in ends else Fraction(1) for key in ("from", "to", "step")]
    start, end, step = sizes
    if start is None or end is None or not step:
        raise Refusal("A range needs plain numbers, and a step that is not zero.", "Correct it, or use `choose`.")
    step = abs(step) if end >= start else -abs(step)
    if (count := (end - start) // step + 1) > _MOST_CHOICES:
        raise Refusal(f"The range has {count} values.", f"The limit is {_MOST_CHOICES}: take a longer `step`.")
    return [f"{start + step * index} {unit}".strip() for index in range(count)]


def read_rules(entry: Entry | None, layout: Layout, structure: Structure | None) -> DrawRules:
    """What every draw must satisfy."""
    requirements, rounding = [], None
    if entry:
        with entry.reading():
            fields = entry.fields(("require", "round"))
            for item in fields["require"].items() if "require" in fields else ():
                with item.reading():
                    requirements.append(_requirement(item, layout, structure))
            if "round" in fields:
                rounding = _rounding(fields["round"], layout, structure)
    return DrawRules(tuple(requirements), rounding)


def _requirement(entry: Entry, layout: Layout, structure: Structure | None) -> Requirement:
    sides, relations = _RELATION.split(entry.text), _RELATION.findall(entry.text)
    if len(relations) != 1 or not all(side.strip() for side in sides):
        raise Refusal(f"{quoted(entry.text)} is not one comparison.", "Write it like `a < L` or `abs(dy(C)) <= 20 mm`.")

    def side(text: str) -> Side:
        size = re.fullmatch(r"(?i)abs\s*\((.+)\)|\|(.+)\|", text)
        text = (size[1] or size[2]).strip() if size else text
        head = re.match(r"[A-Za-z]\w*", text)
        named = head and head[0] not in FUNCTIONS and not layout.values.is_given(head[0])
        if named or re.match(r"[MVNRT]\(\s*[A-Z]", text):
            return Side(read_one_request(entry.with_text(text), layout, structure), bool(size))
        if not (value := layout.values.parse(text).number).is_constant:
            raise Refusal(f"{quoted(text)} has no value.", "Compare one quantity, or numbers and `given` symbols.")
        return Side(value, bool(size))

    left, right = (side(text.strip()) for text in sides)
    return Requirement(entry.text, entry.line, left, _SPELT.get(relations[0], relations[0]), right)


def _rounding(entry: Entry, layout: Layout, structure: Structure | None) -> Rounding | None:
    def step(field: Entry) -> Fraction:
        size = layout.values.parse(field.text).number.fraction
        if size is None or size <= 0:
            raise field.refusal(f"Answers cannot be multiples of {quoted(field.text)}.", "Give a step like 0.5.")
        return size

    if entry.is_map:
        return Rounding(
            entry.line, None, {read_one_request(key, layout, structure): step(f) for key, f in entry.pairs()}
        )
    if entry.text.lower() in ("true", "yes", "false", "no"):
        return Rounding(entry.line, Fraction(1, 4), {}) if entry.is_true else None
    return Rounding(entry.line, step(entry), {})
