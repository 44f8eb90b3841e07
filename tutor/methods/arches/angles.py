"""The forces in a circular arch as functions of the angle θ from the crown."""

from itertools import pairwise

from tutor import units
from tutor.algebra import PI, Number
from tutor.log.formula import Cell, Column, Equation, Limits, Line, Name, Table
from tutor.mechanics.curves.arch_axis import Circle, X, Y
from tutor.mechanics.curves.statics import CurveState
from tutor.methods.arches.steps import InAngles
from tutor.working.writing.names import Names

THETA = Name("theta")


def angle_at(axis: Circle, x: Number) -> Line | None:
    """In degrees. None if it depends on a symbol."""
    if not axis.direction(x)[0].is_constant:
        return None
    return Line(THETA, axis.angle(x) * 180 / PI, unit="deg", uses=())


def in_angles(axis: Circle, state: CurveState, names: Names) -> InAngles | None:
    """None if the ends of a portion are at angles that depend on a symbol."""
    rows: list[tuple[Cell, ...]] = []
    for start, end in pairwise(state.loads.stations):
        first, last, forces = angle_at(axis, start), angle_at(axis, end), state.running(start, end)
        if first is None or last is None:
            return None
        rows.append((Limits(first.number, last.number), *(axis.in_one_variable(forces.of(c)) for c in "MNV")))
    is_numeric = axis.radius.is_constant and state.thrust.is_constant
    sizes = {"M": units.MOMENT, "N": units.FORCE, "V": units.FORCE}
    heads = (Column(Name(c), names.unit(sizes[c]) if is_numeric else "", group=i) for i, c in enumerate(sizes, 1))
    place = tuple(Equation(each, axis.in_one_variable(each)) for each in (X, Y))
    return InAngles(place, Table((Column(THETA, "deg"), *heads), tuple(rows)))
