"""The figures of a cut at x: the piece on one side of it, or the whole structure with each cut marked."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise

from msgspec.structs import replace

from tutor.algebra import ZERO, Polynomial, product
from tutor.log.drawing import Arrow, Chain, Cut, Drawing, JointMark, MemberMark, Spread
from tutor.log.formula import Line, Name, X
from tutor.mechanics.beams.level import LevelBeam
from tutor.mechanics.core.free_bodies import Segment
from tutor.mechanics.core.portions import Behind
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.structure import Component, Joint, Point, Section
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.free_bodies import named_arrow, restraining_arrow
from tutor.working.drawings.sketches import UNIT_LABEL, Sketches, acting_arrow
from tutor.working.writing.names import Names
from tutor.working.writing.stated import size_and_sign

_CUT_AT = 0.68  # of the way along its portion
_MOST_ARMS, _MOST_CUTS = 2, 10
_DISTANCE = Line(None, X)


def _along(names: Names, portion: Portion, share: float) -> complex:
    near, far = (names.at(portion.member.point(portion.at(limit))) for limit in portion.limits)
    return near + (far - near) * share


def cuts_on(names: Names, loaded: Drawing, portions: Sequence[Portion]) -> Drawing | None:
    """The figure with each portion's section and its x. None if they are too many to draw."""
    if len(portions) > _MOST_CUTS:
        return None
    cuts = (Cut(names.at(p.member.point(p.origin)), _along(names, p, 0.6), _DISTANCE) for p in portions)
    return replace(Sketches(names).with_points(loaded, names.points), cuts=tuple(cuts))


def _acting(names: Names, behind: Behind, state: State) -> Iterator[Arrow]:
    for action in behind.actions:
        if action.unknown:
            yield from filter(None, [restraining_arrow(names, action, state)])
        else:
            way = names.at(action.direction) if action.direction else 0j
            size, role = product(action.factors), "resultant" if action.over else "load"
            yield replace(acting_arrow(names, names.at(action.position), way, size, "load"), role=role)


def _running(names: Names, portion: Portion, behind: Behind, cut: complex) -> Iterator[Spread]:
    """Each load from where it begins as far as the cut. Where it varies, its intensity at the cut is in terms of x."""
    drawn = names.signs.drawn
    for load, begins in behind.running:
        start, first = names.at(portion.member.point(begins)), load.intensity(begins)
        intensity = load.along_the_member.drawn_function(drawn)
        at_the_cut = drawn(begins) + abs(cut - start) * (1 if portion.forward else -1)
        labels: list[Line | None] = [Line(None, size_and_sign(first)[0]) if first and not load.curve else None]
        if not load.curve and load.slope:
            last = load.along_the_member.of_line(portion.origin, 1 if portion.forward else -1)
            labels.append(Line(None, last if intensity(at_the_cut) >= 0 else -last))
        steps = (drawn(begins) + (at_the_cut - drawn(begins)) * step / 12 for step in range(13))
        curve = tuple(map(intensity, steps)) if load.curve else ()
        ends = drawn(first), intensity(at_the_cut)
        if any(curve or ends):
            yield Spread(start, cut, names.at(load.direction), ends, tuple(labels), load.share != 1, curve)


def _on_the_face(names: Names, portion: Portion, at: complex, components: Sequence[Component]) -> Iterator[Arrow]:
    """V, M and N in their positive senses."""
    sign = 1 if portion.forward else -1
    out = names.at(portion.member.along) * sign
    for component in components:
        direction = {"N": out, "V": out * -1j, "M": 0j}[component]
        yield Arrow(at, Name(component), "reaction", direction, 0 if direction else sign, face=out)


def piece(names: Names, portion: Portion, behind: Behind, state: State, components: Sequence[Component]) -> Drawing:
    """All that lies on the origin's side of a cut in the portion."""
    assert behind.end is not None
    cut, origin = _along(names, portion, _CUT_AT), names.at(portion.member.point(portion.origin))
    segments = [element for element in behind.elements if isinstance(element, Segment)]
    members = [MemberMark(names.at(each.first.position), names.at(each.last.position), "beam") for each in segments]
    places: list[Joint | Point] = [each for each in behind.elements if isinstance(each, Joint)]
    marks = {names.point(place): names.at(place.position) for place in (*places, behind.end)}
    return Drawing(
        joints=tuple(JointMark(name, at) for name, at in marks.items()),
        members=(*members, MemberMark(names.at(behind.end.position), cut, "beam")),
        arrows=(*_acting(names, behind, state), *_on_the_face(names, portion, cut, components)),
        spreads=tuple(_running(names, portion, behind, cut)),
        cuts=(Cut(origin, cut, _DISTANCE, marked=False),),
    )


def piece_to_a_section(names: Names, portion: Portion, behind: Behind, section: Section) -> Drawing | None:
    """The same under a unit load, with the other forces by name. None if the piece has no length."""
    assert behind.end is not None
    cut, end = names.at(section.position), names.at(behind.end.position)
    segments = [element for element in behind.elements if isinstance(element, Segment)]
    members = [MemberMark(names.at(each.first.position), names.at(each.last.position), "beam") for each in segments]
    members += [MemberMark(end, cut, "beam")] if end != cut else []
    if not members:
        return None
    places: list[Joint | Point] = [each for each in behind.elements if isinstance(each, Joint)]
    marks = {names.point(place): names.at(place.position) for place in (*places, behind.end, section)}
    arrows = [
        named_arrow(names, action) if action.unknown else Arrow(names.at(action.position), UNIT_LABEL, "load", -1j)
        for action in behind.actions
    ]
    held = {each.position.x: names.at(each.position) for each in behind.actions}
    return Drawing(
        joints=tuple(JointMark(name, at) for name, at in marks.items()),
        members=tuple(members),
        arrows=(*arrows, *_on_the_face(names, portion, cut, ["V", "M"])),
        chains=lever_arms(names, "x", held | {section.position.x: cut}),
    )


def piece_of_a_beam(
    names: Names, beam: LevelBeam, portion: Portion, behind: Behind, state: State, components: Sequence[Component]
) -> Drawing:
    """The same where x is from the beam's left end, with the arms of the forces. Short segments are drawn longer."""
    first, last = beam.portions[0], beam.portions[-1]
    ends = Point(first.member, first.start), Point(last.member, last.end)
    left, right = (names.at(end.position) for end in ends)
    cut, placed = _along(names, portion, _CUT_AT), _evened(names, beam)
    arms: dict[complex, Polynomial] = {}
    places = [action.position.x - beam.left for action in behind.actions if action.direction and action.direction.y]
    for x in (*places, *(begins for _, begins in behind.running)):
        arms[names.at(beam.first.point(x))] = Polynomial.of(-x, 1) if portion.forward else Polynomial.of(x, -1)
    nearest = sorted((at for at in arms if at != left), key=lambda at: abs(at - cut))[:_MOST_ARMS]
    chains = [Chain("arm", (placed(at), placed(cut)), (Line(None, arms[at]),)) for at in nearest]
    if portion.forward or not chains:
        chains.append(Chain("arm", (left, placed(cut)), (_DISTANCE,)))
    else:
        chains[-1] = Chain("arm", (left, placed(cut), chains[-1].stations[0]), (_DISTANCE, *chains[-1].labels))
    spreads = list(_running(names, portion, behind, cut))
    if not portion.forward:
        spreads = [replace(each, labels=tuple(map(_mirrored, each.labels))) for each in spreads]
    arrows = (*_acting(names, behind, state), *_on_the_face(names, portion, cut, components))
    end = ends[0] if portion.forward else ends[1]
    low, high = (left, cut) if portion.forward else (cut, right)
    pins = (mark for mark in Sketches(names).outline().joints if mark.pinned and low.real < mark.at.real < high.real)
    hinges = [replace(mark, at=placed(mark.at)) for mark in pins]
    return Drawing(
        joints=(JointMark(names.point(end), placed(names.at(end.position))), *hinges),
        members=(MemberMark(placed(names.at(end.position)), placed(cut), "beam"),),
        arrows=tuple(replace(arrow, at=placed(arrow.at)) for arrow in arrows),
        spreads=tuple(replace(each, start=placed(each.start), end=placed(each.end)) for each in spreads),
        chains=tuple(chains),
        frame=(left, placed(right)),
    )


def _mirrored(label: Line | None) -> Line | None:
    if label and isinstance(label.value, Polynomial):
        return replace(label, value=label.value.of_line(ZERO, -1))
    return label


def _evened(names: Names, beam: LevelBeam) -> Callable[[complex], complex]:
    """Where a point is drawn, when no segment is less than four fifths of the mean."""
    starts = [names.at(run[0].member.point(run[0].start)).real for run in beam.segments]
    last = beam.portions[-1]
    stations = [*starts, names.at(last.member.point(last.end)).real]
    least = 0.8 * (stations[-1] - stations[0]) / len(starts)
    drawn = list(accumulate((max(b - a, least) for a, b in pairwise(stations)), initial=stations[0]))

    def placed(point: complex) -> complex:
        i = min(max(bisect_right(stations, point.real) - 1, 0), len(starts) - 1)
        share = (point.real - stations[i]) / (stations[i + 1] - stations[i])
        return complex(drawn[i] + share * (drawn[i + 1] - drawn[i]), point.imag)

    return placed
