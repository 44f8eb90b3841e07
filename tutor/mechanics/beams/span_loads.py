"""The loads across a straight span, as tables of standard results describe them.

Distances are from the span's first end. A force is positive toward the right of one who walks along the span, which is
downward on a span that runs to the right. A couple is positive clockwise.
"""

from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, total
from tutor.mechanics.core.loading import Loading, distance_of
from tutor.problem.model.loads import Couple, Distributed, Force
from tutor.problem.model.structure import Joint, Member


class SpanLoad(Struct, frozen=True):
    """A force or a couple of `size` at `start`, or a load of `intensity` from there to `end`."""

    kind: Literal["force", "couple", "spread"]
    start: Number
    end: Number
    size: Number = ZERO
    intensity: Polynomial = Polynomial()

    @property
    def is_uniform(self) -> bool:
        return self.kind == "spread" and self.intensity.degree < 1

    def reversed(self, length: Number) -> "SpanLoad":
        """Its mirror image: the same load as it is seen from behind the page."""
        size = -self.size if self.kind == "couple" else self.size
        return SpanLoad(self.kind, length - self.end, length - self.start, size, self.intensity.of_line(length, -1))


def loads_across(first: Joint, members: Sequence[Member], loading: Loading) -> list[SpanLoad]:
    """Of members that run on in one line from `first`. What acts on its two end joints is left out."""
    loads: list[SpanLoad] = []
    for load in _each_load(first, members, loading):
        earlier = (i for i, it in enumerate(loads) if it.kind == load.kind == "spread" and it.end == load.start)
        before = next((i for i in earlier if loads[i].intensity == load.intensity), None)
        if before is not None:
            loads[before] = replace(loads[before], end=load.end)
        elif load.size or load.intensity:
            loads.append(load)
    return loads


def _each_load(first: Joint, members: Sequence[Member], loading: Loading) -> Iterator[SpanLoad]:
    joint = first
    for index, member in enumerate(members):
        way, passed = 1 if member.start is joint else -1, total(each.length for each in members[:index])
        origin = passed if way > 0 else passed + member.length  # of the member's own distances
        along = member.along.scaled(way)
        points = [(load, passed) for load in loading.at_joint.get(joint, ())] if index else []
        for load in loading.on_member.get(member, ()):
            if isinstance(load, Distributed):
                start, end = (origin + at * way for at in (load.start, load.end)[::way])
                intensity = load.along_the_member.of_line(-origin * way, way) * (
                    load.direction.cross(along) * load.share
                )
                yield SpanLoad("spread", start, end, intensity=intensity)
            else:
                points.append((load, origin + distance_of(load) * way))
        for point, at in points:
            if isinstance(point, Force):
                yield SpanLoad("force", at, at, point.size * point.direction.cross(along))
            elif isinstance(point, Couple):
                yield SpanLoad("couple", at, at, -point.size)
        joint = member.other_end(joint)
