"""The chains of dimensions on a problem's figure."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.algebra.terms import is_symbolic_root
from tutor.log.drawing import Chain, Drawing
from tutor.log.formula import Line
from tutor.mechanics.core.loading import Loading
from tutor.problem.model.structure import Member, Point
from tutor.working.writing.names import Names
from tutor.working.writing.stated import as_stated

_MOST_ARMS = 6
_SHORTEST_ARM = 0.07  # of the whole chain


def dimensioned(names: Names, drawing: Drawing, loading: Loading, points: Sequence[Point] = ()) -> Drawing:
    """Chains below and beside the structure. Places along a sloping member get a chain of their own."""
    stations = [joint.position for joint in names.structure.joints]
    chains = []
    for member in names.structure.members:
        distances = [ZERO, member.length, *loading.stations(member), *(p.at for p in points if p.member is member)]
        inside = names.signs.in_order(distances)
        if len(inside) > 2 and all(member.chord) and not _is_simpler_on_plan(member, inside):
            chains.append(
                Chain("along", tuple(names.at(member.point(at)) for at in inside), gaps_between(names, inside))
            )
        else:
            stations += map(member.point, inside[1:-1])
    for axis in ("x", "y"):
        across = "xy".index(axis)
        # Of the points at one station, the one nearest the chain is kept.
        nearest = sorted(stations, key=lambda point: -names.signs.drawn(point[1 - across]))
        by_value = {point[across]: point for point in nearest}
        ordered = names.signs.in_order(by_value)
        if len(ordered) > 1:
            chains.append(
                Chain(axis, tuple(names.at(by_value[value]) for value in ordered), gaps_between(names, ordered))
            )
    return replace(drawing, chains=tuple(chains))


def gaps_between(names: Names, stations: Sequence[Number]) -> tuple[Line, ...]:
    """The distances from each station to the next."""
    return tuple(as_stated(b - a, names.unit(units.LENGTH)) for a, b in pairwise(stations))


def _is_simpler_on_plan(member: Member, distances: Sequence[Number]) -> bool:
    """True where the distances along it have a root of symbols, and their projections have none."""

    def has_a_root(value: Number) -> bool:
        return any(is_symbolic_root(g) for g in value.generators)

    return any(map(has_a_root, distances)) and not any(has_a_root(member.point(at).x) for at in distances)


def lever_arms(names: Names, axis: Literal["x", "y"], stations: Mapping[Number, complex]) -> tuple[Chain, ...]:
    """For a free body: a chain in bare numbers, unless it would be crowded. Each station says where it is drawn."""
    ordered = sorted(stations, key=names.signs.drawn)
    gaps = [b - a for a, b in pairwise(ordered)]
    if not 0 < len(gaps) <= _MOST_ARMS or any(
        gap.size > 2 or any(map(is_symbolic_root, gap.generators)) for gap in gaps
    ):
        return ()
    if min(map(names.signs.drawn, gaps)) < _SHORTEST_ARM * names.signs.drawn(ordered[-1] - ordered[0]):
        return ()
    return (Chain(axis, tuple(stations[at] for at in ordered), tuple(Line(None, gap) for gap in gaps)),)
