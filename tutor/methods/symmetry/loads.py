"""The part of the loading that acts on a half: half of each action, and half of its image, added or taken away."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import HALF, ONE, ZERO, Number, Polynomial, polynomial_sum
from tutor.errors import Inapplicable
from tutor.methods.symmetry.half import SYMMETRIC, Half
from tutor.methods.symmetry.mirror import Mirror, flipped
from tutor.problem.model.loads import Couple, Distributed, Force, Imposed, Load, Misfit, Settlement, Temperature, scaled
from tutor.problem.model.structure import DOWN, RIGHT, Joint, Member, Point, Vector
from tutor.units import Measure


def image(action: Load | Imposed, mirror: Mirror) -> Load | Imposed:
    """The action as the mirror shows it."""

    def place(of: Joint | Point) -> Joint | Point:
        if isinstance(of, Joint):
            return mirror.joints[of]
        return Point(mirror.members[of.member], of.at if mirror.runs_alike(of.member) else of.member.length - of.at)

    match action:
        case Force():
            return Force(place(action.place), action.size, flipped(action.direction))
        case Couple():
            return Couple(place(action.place), -action.size)
        case Settlement(joint, size, direction):
            turned = flipped(direction) if direction else None
            return replace(action, joint=mirror.joints[joint], size=size if direction else -size, direction=turned)
    member, alike = action.member, mirror.runs_alike(action.member)
    action = replace(action, member=mirror.members[member])
    if isinstance(action, Temperature) and alike:
        return replace(action, top=action.bottom, bottom=action.top)
    if isinstance(action, Distributed):
        if action.curve:
            raise Inapplicable(f"the load on {member.name} is a formula in x, which cannot be split")
        action = replace(action, direction=flipped(action.direction))
        if not alike:
            start, end = member.length - action.end, member.length - action.start
            return replace(action, start=start, end=end, first=action.last, last=action.first)
    return action


class HalfLoading:
    """Actions of one kind at one place are added up, so that those which cancel are gone."""

    def __init__(self, half: Half) -> None:
        self.half, self.problem = half, half.mirror.problem
        self._points: dict[tuple[Joint | Point, Vector | None], Number] = defaultdict(lambda: ZERO)
        self._settled: dict[tuple[Joint, Vector | None], Number] = defaultdict(lambda: ZERO)
        self._strains: dict[tuple[Member, str], Number] = defaultdict(lambda: ZERO)
        self._spread: dict[tuple[Member, Vector, Number], list[tuple[Number, Number, Polynomial]]] = defaultdict(list)
        for action in (*self.problem.loads, *self.problem.imposed):
            self._add(action, HALF)
            self._add(image(action, half.mirror), HALF * half.parity)

    def _directed(self, way: Vector, on_the_axis: bool) -> tuple[Vector, Number]:
        """Down or to the right, with the factor that this takes. On the axis, only one component is the half's."""
        if on_the_axis:
            kept = DOWN if self.half.parity == SYMMETRIC else RIGHT
            return kept, way.dot(kept)
        sign = self.problem.signs.drawn_sign(-way.y) or self.problem.signs.drawn_sign(way.x)
        return way.scaled(sign), Number.of(sign)

    def _add(self, action: Load | Imposed, share: Number) -> None:
        half = self.half
        if isinstance(action, Force | Couple):
            if place := half.place(action.place):
                on_the_axis = not half.mirror.side(place.position.x)
                way, factor = (
                    self._directed(action.direction, on_the_axis) if isinstance(action, Force) else (None, ONE)
                )
                self._points[place, way] += action.size * factor * share * (HALF if on_the_axis else 1)
        elif isinstance(action, Settlement):
            if action.joint in half.joints:
                way, factor = (
                    self._directed(action.direction, not half.side(action.joint)) if action.direction else (None, ONE)
                )
                self._settled[action.joint, way] += action.size * factor * share
        elif part := half.members.get(action.member):
            if isinstance(action, Distributed):
                self._add_spread(action, part, share)
            elif isinstance(action, Misfit):
                self._strains[part, "misfit"] += action.size * share * part.length / action.member.length
            else:
                self._strains[part, "top"] += action.top * share
                self._strains[part, "bottom"] += action.bottom * share

    def _add_spread(self, load: Distributed, part: Member, share: Number) -> None:
        offset, compare = self.half.offset(load.member), self.problem.signs.compare
        start = load.start - offset if compare(load.start, offset) > 0 else ZERO
        end = load.end - offset if compare(load.end, offset + part.length) < 0 else part.length
        on_the_axis = self.half.is_on_the_axis(part)
        way, factor = self._directed(load.direction, on_the_axis)
        if compare(start, end) < 0:
            intensity = load.along_the_member.of_line(offset, 1) * (factor * share * (HALF if on_the_axis else 1))
            self._spread[part, way, load.share].append((start, end, intensity))

    def loads(self) -> Iterator[Load]:
        for (place, way), size in self._points.items():
            if size:
                yield Force(place, size, way) if way else Couple(place, size)
        signs = self.problem.signs
        for (member, way, share), pieces in self._spread.items():
            runs: list[tuple[Number, Number, Polynomial]] = []
            for start, end in pairwise(signs.in_order(at for piece in pieces for at in piece[:2])):
                w = polynomial_sum(w for a, b, w in pieces if signs.compare(a, start) <= 0 <= signs.compare(b, end))
                runs.append((runs.pop()[0] if runs and runs[-1][2] == w else start, end, w))
            yield from (Distributed(member, a, b, w(a), w(b), way, share) for a, b, w in runs if w)

    def imposed(self) -> Iterator[Imposed]:
        length, degrees = (self.problem.units.name(each) for each in (units.LENGTH, units.TEMPERATURE))
        for (joint, way), size in self._settled.items():
            if size:
                yield Settlement(joint, size, way, Measure(size, length if way else "rad"))
        for member in self.half.members.values():
            misfit, top, bottom = (self._strains[member, kind] for kind in ("misfit", "top", "bottom"))
            if misfit:
                yield Misfit(member, misfit, Measure(misfit, length))
            if top or bottom:
                yield Temperature(member, top, bottom, tuple(Measure(t, degrees) for t in dict.fromkeys((top, bottom))))


def on_the_whole(half: Half, loads: Sequence[Load]) -> Iterator[Load]:
    """The symmetric or antisymmetric part of the loading, from the `loads` that it puts on the half."""
    whole = {part: member for member, part in half.members.items()}
    middles = {
        joint: Point(whole[part], whole[part].length / 2)
        for part in whole
        for joint in half.cuts
        if joint in (part.start, part.end)
    }
    for load in loads:
        if isinstance(load, Distributed):
            member, on_the_axis = whole[load.member], half.is_on_the_axis(load.member)
            offset = half.offset(member)
            load = replace(load, member=member, start=load.start + offset, end=load.end + offset)
        else:
            place, on_the_axis = load.place, not half.mirror.side(load.place.position.x)
            if isinstance(place, Point):
                place = Point(whole[place.member], place.at + half.offset(whole[place.member]))
            load = replace(load, place=middles.get(place, place) if isinstance(place, Joint) else place)
        if on_the_axis:
            yield scaled(load, Number.of(2))
        else:
            mirrored = image(load, half.mirror)
            assert isinstance(mirrored, Load)
            yield from (load, scaled(mirrored, Number.of(half.parity)))
