"""The ordinates of a determinate structure's line, from the geometry of its rigid parts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.algebra.roots import sign_changes
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.formula import Line, Name, Node, Product, Ratio, Sum, minus, nonzero, plus
from tutor.mechanics.frames.linkage import Linkage
from tutor.mechanics.frames.sways import RigidMovement
from tutor.methods.muller_breslau.steps import ReleasedShape
from tutor.problem.model.structure import NOWHERE, Point, Release, Vector
from tutor.problem.model.travel import Stage
from tutor.working.linkages.parts import moving_parts, rigid_pieces
from tutor.working.linkages.releases import unit_movement
from tutor.working.method import WantedLine
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product

A, B = Name("a"), Name("b")


class Station(NamedTuple):
    """A named point of the path, on the part just before it (−1) or just past it (1)."""

    name: str
    side: int
    position: Vector
    movement: RigidMovement

    @property
    def rise(self) -> Number:
        return self.movement.at(self.position).y

    @property
    def arm(self) -> Number:
        """How far it is to the right of the centre that its part turns about."""
        return self.rise / self.movement.turn

    def moves_with(self, other: "Station") -> bool:
        own, others = self.movement, other.movement
        return own.turn == others.turn and own.at(NOWHERE) == others.at(NOWHERE)


def released_shape(primary: PrimaryStructure, wanted: WantedLine) -> ReleasedShape:
    """A unit load does −y of work, and the released force its own size. So that size is y."""
    names, linkage = primary.names, unit_movement(primary, wanted.force)
    assert primary.problem.travel is not None
    stations = [each for stage in primary.problem.travel.path for each in _stations(stage, linkage, wanted, names)]
    if any(each.rise != wanted.line.at(wanted.points[each.name], each.side) for each in stations):
        raise CheckError("The released structure's shape disagrees with the influence line by statics.")
    if primary.problem.travel.girder and (sides := _sides_of_the_release(linkage, wanted, names)):
        stations = [*sides, *(each for each in stations if each.name != sides[0].name)]
    geometry = _Geometry(stations, names)
    rule, arms, first = geometry.at_the_release(wanted)
    ordinates = tuple(geometry.the_rest())
    return ReleasedShape(
        subject=wanted.subject,
        places=wanted.places,
        released=wanted.released,
        parts=moving_parts(linkage, names, ONE),
        rule=rule,
        arms=arms,
        at_the_release=first,
        ordinates=ordinates,
        by_angles=geometry.by_angles,
        zeros=tuple(_zeros(wanted, names)),
        figure=wanted.figure,
    )


def _stations(stage: Stage, linkage: Linkage, wanted: WantedLine, names: Names) -> Iterator[Station]:
    drawn = names.signs.drawn
    if stage.beam is None:
        for joint, side in zip(stage.joints, (1, -1), strict=True):
            shift = linkage.shift(joint)
            around = (movement for span, movement in rigid_pieces(linkage, names) if joint.name in span.points)
            moving = (movement for movement in around if movement.at(joint.position) == shift)
            yield Station(joint.name, side, joint.position, next(moving, linkage.of_a_joint(joint)))
        return
    pieces = [each for each in linkage.pieces(stage.beam) if each.segment.first.at != each.segment.last.at]
    for name, distance in sorted(wanted.points.items(), key=lambda point: drawn(point[1])):
        if not drawn(stage.start) <= drawn(distance) <= drawn(stage.end):
            continue
        at = stage.local(distance)
        touching = [p for p in pieces if drawn(p.segment.first.at) <= drawn(at) <= drawn(p.segment.last.at)]
        for side, piece in ((-1, touching[:: stage.way][0]), (1, touching[:: stage.way][-1])):
            if distance != (stage.start if side < 0 else stage.end):
                yield Station(name, side, Point(stage.beam, at).position, piece.movement)


def _sides_of_the_release(linkage: Linkage, wanted: WantedLine, names: Names) -> list[Station]:
    """Those of the girder itself, which a deck's own line passes over."""
    name, force = wanted.subject.point, wanted.force
    if not isinstance(force, Release) or not name or (force.component == "V" and force.section.joint):
        return []
    at = Point(force.section.member, force.section.at).position
    movements = [movement for span, movement in rigid_pieces(linkage, names) if name in span.points]
    if len(movements) != 2 or not all(movement.turn for movement in movements):
        return []
    sides = sorted((Station(name, 0, at, each) for each in movements), key=lambda each: -names.signs.drawn(each.arm))
    is_between_the_centres = names.signs.drawn(sides[0].arm) > 0 > names.signs.drawn(sides[1].arm)
    return [sides[0]._replace(side=-1), sides[1]._replace(side=1)] if is_between_the_centres else []


class _Geometry:
    def __init__(self, stations: Sequence[Station], names: Names) -> None:
        self.stations, self.names = stations, names
        self.known: list[Station] = []
        self.by_angles = False

    def _size(self, length: Number) -> Number:
        return length * self.names.signs.drawn_sign(length)

    def _found(self, station: Station, working: Node | None, formula: Node | None = None) -> Line:
        """Both sides of a point are known at once, unless the line jumps there."""
        if working is not None and value_of(working) != station.rise:
            raise CheckError("An ordinate's geometry disagrees with the released structure's movement.")
        here = [each for each in self.stations if each.name == station.name]
        self.known += [each for each in here if each.rise == station.rise]
        mark = "" if all(each.rise == station.rise for each in here) else "-" if station.side < 0 else "+"
        stages = () if working is None else (working,)
        return Line(Name("y", (station.name,), mark=mark), station.rise, stages, formula, uses=())

    def at_the_release(self, wanted: WantedLine) -> tuple[str, tuple[Line, ...], tuple[Line, ...]]:
        """The rule that applies, the arms a and b if it has them, and the ordinates that it gives."""
        force, here = wanted.force, [each for each in self.stations if each.name == wanted.subject.point]
        if not isinstance(force, Release):
            lifted = [each for each in here[:1] if force.axis == "y"]
            return "", (), tuple(self._found(each, None) for each in lifted)
        if len(here) != 2 or force.section.member.chord.y or not all(each.movement.turn for each in here):
            return "", (), ()
        left, right = here
        a, b = left.arm, -right.arm
        if min(map(self.names.signs.drawn, (a, b))) < 0 or left.position.x != right.position.x:
            return "", (), ()
        unit = self.names.unit(units.LENGTH)
        arms, span = (Line(A, a, unit=unit, uses=()), Line(B, b, unit=unit, uses=())), Sum((a, b))
        if force.component == "M" and a and b and left.rise == right.rise == a * b / (a + b):
            return "kink", arms, (self._found(left, Ratio(Product((a, b)), span), Ratio(Product((A, B)), Sum((A, B)))),)
        if force.component == "V" and right.rise - left.rise == 1 and left.movement.turn == right.movement.turn:
            before = self._found(left, minus(Ratio(a, span)), minus(Ratio(A, Sum((A, B)))))
            return "slide", arms, (before, self._found(right, Ratio(b, span), Ratio(B, Sum((A, B)))))
        return "", (), ()

    def the_rest(self) -> Iterator[Line]:
        """From a known point of the same part if there is one, and else from the part's own angle."""
        while waiting := [each for each in self.stations if each.rise and each not in self.known]:
            pairs = ((each, other) for each in waiting for other in self.known if other.rise and each.moves_with(other))
            station, other = next(pairs, (waiting[0], None))
            self.by_angles |= other is None
            if not station.movement.turn:
                yield self._found(station, None)
            elif other is None:
                yield self._found(station, signed_product((station.movement.turn, station.arm)))
            else:
                drawn_sign = self.names.signs.drawn_sign
                ratio = Ratio(self._size(station.arm), self._size(other.arm))
                sign = drawn_sign(station.arm) * drawn_sign(other.arm)
                yield self._found(station, signed_product((other.rise, ratio), sign))


def _zeros(wanted: WantedLine, names: Names) -> Iterator[Line]:
    """Where the line crosses its axis between two named points."""
    for piece in wanted.line.pieces:
        for at in sign_changes(piece.curve, piece.start, piece.end, names.signs) or ():
            if at not in wanted.points.values():
                sign = names.signs.drawn_sign(piece.curve(piece.start))
                first, last = piece.curve(piece.start) * sign, piece.curve(piece.end) * -sign
                share = Ratio(Product((piece.end - piece.start, first)), Sum((first, last)))
                line = Line(None, at, unit=names.unit(units.LENGTH), uses=())
                yield replace(line, working=(plus(nonzero(piece.start, share)),))
