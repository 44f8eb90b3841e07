"""How each rigid part of a linkage moves, in words that a sentence can use."""

from collections.abc import Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Sense, Span
from tutor.mechanics.frames.linkage import Linkage
from tutor.mechanics.frames.sways import RigidMovement
from tutor.problem.model.structure import NOWHERE, Joint, Point, Vector
from tutor.working.writing.names import Names, span_of

_FURTHEST_CENTRE = 1.0  # times the structure's size


class MovingPart(Struct, frozen=True):
    """Its `pieces` `turn` about a point, which is `offset` from the `centre` that is named. Or else they `slide`."""

    pieces: tuple[Span, ...]
    turn: Line | None = None
    centre: str = ""
    offset: tuple[Line, ...] = ()
    slide: tuple[Line, ...] = ()
    guides: tuple[tuple[complex, complex], ...] = ()  # from its ends to that point, if it is near enough to draw


def moving_parts(linkage: Linkage, names: Names, size: Number) -> tuple[MovingPart, ...]:
    """Pieces that move as one are taken together. `size` is the symbol that all the movements are multiples of."""
    alike: dict[tuple[Vector, Number], list[Span]] = {}
    for span, movement in rigid_pieces(linkage, names):
        if movement.turn or any(movement.shift):
            alike.setdefault((movement.at(NOWHERE), movement.turn), []).append(span)
    parts = []
    for (shift, turn), spans in alike.items():
        if not turn:
            parts.append(MovingPart(_joined(spans, names), slide=_components(shift, names, size)))
            continue
        sign, centre = names.signs.drawn_sign(turn), shift.left.scaled(turn.reciprocal())
        places: list[Joint | Point] = [*names.structure.joints, *names.points]
        nearest = min(places, key=lambda place: abs(names.at(place.position.minus(centre))))
        angle = Line(None, turn * sign * size, sense=Sense("anticlockwise", sign), uses=())
        offset = _components(centre.minus(nearest.position), names, Number.of(1))
        parts.append(MovingPart(_joined(spans, names), angle, names.point(nearest), offset))
        if offset:
            parts[-1] = replace(parts[-1], guides=_to_the_centre(parts[-1], centre, names))
    return tuple(parts)


def with_centres(figure: Drawing, parts: Iterable[MovingPart]) -> Drawing:
    """With the lines that find each centre of rotation which is off the structure."""
    return replace(figure, guides=tuple(guide for part in parts for guide in part.guides))


def _to_the_centre(part: MovingPart, centre: Vector, names: Names) -> tuple[tuple[complex, complex], ...]:
    """Each end moves at right angles to its own line."""
    places = {joint.name: names.at(joint.position) for joint in names.structure.joints}
    size, at = max(abs(a - b) for a in places.values() for b in places.values()), names.at(centre)
    places |= {name: names.at(point.position) for point, name in names.points.items()}
    ends = [places[part.pieces[0].points[0]], places[part.pieces[-1].points[-1]]]
    is_near = min(abs(at - end) for end in ends) < _FURTHEST_CENTRE * size
    return tuple((end, at) for end in ends) if is_near and names.structure.kind == "frame" else ()


def rigid_pieces(linkage: Linkage, names: Names) -> Iterator[tuple[Span, RigidMovement]]:
    """The lengths of beam between releases, or in a truss the bars that keep their length."""
    for beam in linkage.structure.beams:
        for segment, movement in linkage.pieces(beam):
            if segment.first.at != segment.last.at:
                yield Span((names.point(segment.first), names.point(segment.last))), movement
    for bar in (bar for bar in linkage.structure.bars if not linkage.structure.beams):
        first, last = linkage.shift(bar.start), linkage.shift(bar.end)
        if not last.minus(first).dot(bar.chord):
            turn = bar.chord.cross(last.minus(first)) / bar.chord.dot(bar.chord)
            yield span_of(bar), RigidMovement(bar.start.position, first, turn)


def _joined(spans: list[Span], names: Names) -> tuple[Span, ...]:
    """AB and BC are ABC. The bars of a truss make one part, which goes by all its joints."""
    if not names.structure.beams:
        return (Span(tuple(dict.fromkeys(point for span in spans for point in span.points))),)
    joined: list[Span] = []
    for span in spans:
        if joined and joined[-1].points[-1] == span.points[0]:
            joined[-1] = Span((*joined[-1].points, span.points[1]))
        else:
            joined.append(span)
    return tuple(joined)


def _components(vector: Vector, names: Names, size: Number) -> tuple[Line, ...]:
    lines, unit = [], names.unit(units.LENGTH) if size == 1 else ""
    for part, way in ((vector.x, "right"), (vector.y, "up")):
        if names.true(part):
            sign = names.signs.drawn_sign(part)
            lines.append(Line(None, part * sign * size, unit=unit, sense=Sense(way, sign), uses=()))
    return tuple(lines)
