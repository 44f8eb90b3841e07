"""A·x̄ for the usual loads on a simple span: the moment of its free diagram about the end from which a is measured."""

from collections.abc import Iterator, Sequence

from tutor.algebra import ZERO, Number
from tutor.log.arithmetic import Formula, filled, value_of
from tutor.log.formula import Line, Name, Node, plus
from tutor.mechanics.beams.span_loads import SpanLoad

P, C, w, L, a, b = (Formula(Name(letter)) for letter in "PCwLab")
STANDARD = {
    "force": P * a * (L**2 - a**2) / Formula.of(6),
    "couple": C * (L**2 - 3 * a**2) / Formula.of(6),
    "uniform": w * L**4 / Formula.of(24),
    "partial": w * (b**2 * (2 * L**2 - b**2) - a**2 * (2 * L**2 - a**2)) / Formula.of(24),
    "from-the-end": w * b**2 * (2 * L**2 - b**2) / Formula.of(24),
    "rising": w * L**4 / Formula.of(45),
    "falling": 7 * w * L**4 / Formula.of(360),
}


def are_standard(loads: Sequence[SpanLoad], length: Number) -> bool:
    """False if one varies over only a part of the span."""
    return all(it.kind != "spread" or it.is_uniform or (it.start, it.end) == (ZERO, length) for it in loads)


def _cases(load: SpanLoad, length: Number) -> Iterator[tuple[str, Number]]:
    if load.kind != "spread":
        yield load.kind, load.size
    elif load.is_uniform:
        yield "partial" if load.start else "uniform" if load.end == length else "from-the-end", load.intensity(ZERO)
    else:
        yield from (("falling", load.intensity(ZERO)), ("rising", load.intensity(length)))


def area_moment(symbol: Node, loads: Sequence[SpanLoad], length: Number) -> tuple[Line, list[str]]:
    """The line, and the standard cases that it uses."""
    terms, used = [], []
    for load in loads:
        for case, size in _cases(load, length):
            values: dict[Name, Node] = {Name("L"): length, Name("a"): load.start, Name("b"): load.end}
            if size:
                terms.append(filled(STANDARD[case].node, values | dict.fromkeys(map(Name, "PCw"), size)))
                used.append(case)
    return Line(symbol, value_of(plus(terms)), (plus(terms),), uses=()), used
