"""Shows the values that a file gave in other units than its own."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import Number
from tutor.log.formula import Line
from tutor.problem.loads import Misfit, Settlement
from tutor.problem.model import Problem
from tutor.units import Dimension, Measure


def conversions(problem: Problem) -> tuple[Line, ...]:
    """The size of each settlement, misfit, stiffness and flexibility as written, and `also` as it is used."""
    lines = (
        Line(
            None,
            _size(stated.value),
            unit=stated.unit,
            stated=True,
            also=Measure(_size(value), problem.units.name(of) or "rad"),
        )
        for stated, value, of in _written(problem)
        if stated and value and value.is_constant and _size(value) != _size(stated.value)
    )
    return tuple(dict.fromkeys(lines))


def _size(value: Number) -> Number:
    return value if float(value) > 0 else -value


def _written(problem: Problem) -> Iterator[tuple[Measure | None, Number | None, Dimension]]:
    for action in problem.imposed:
        if isinstance(action, Misfit | Settlement):
            turns = isinstance(action, Settlement) and action.direction is None
            yield action.written, action.size, units.PURE if turns else units.LENGTH
    for spring in problem.structure.restraints:
        yield spring.written, spring.stiffness, units.MOMENT if spring.axis == "m" else units.FORCE_PER_LENGTH
    for bar in problem.structure.bars:
        yield bar.properties.written.get("flexibility"), bar.properties.flexibility, Dimension(force=-1, length=1)
