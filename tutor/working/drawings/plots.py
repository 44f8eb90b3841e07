"""What the diagrams of M, V and N show: their curves, and which values are labelled."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from math import isclose

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.roots import sign_changes
from tutor.log.drawing import Drawing, Ordinate, Plot
from tutor.log.formula import Line
from tutor.mechanics.core.deflected import Trace
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.structure import Component, Member, Release, Section
from tutor.working.writing.names import Names

_CURVE_STEPS = 20
_MOST_TERMS_EXAMINED = 12
Stations = Mapping[Portion, Sequence[Number] | None]


def moved(drawing: Drawing, traces: Sequence[Trace], *, bold: bool = False) -> Drawing:
    """The drawing with a displaced shape over it."""
    return replace(drawing, movements=tuple(map(tuple, traces)), stress="movement" if bold else "structure")


def diagram_outline(drawing: Drawing) -> Drawing:
    """What a diagram is drawn on: the beams, their joints and their hinges."""
    beams = tuple(member for member in drawing.members if member.kind == "beam")
    ends = {end for beam in beams for end in (beam.start, beam.end)}
    joints = tuple(joint for joint in drawing.joints if joint.on_member or joint.at in ends)
    return Drawing(joints, beams, releases=tuple(mark for mark in drawing.releases if mark.components == "M"))


def diagram(
    outline: Drawing,
    names: Names,
    portions: Sequence[Portion],
    state: State,
    component: Component,
    zeros: Stations | None = None,
) -> Drawing:
    """The values at the ends of each stretch, and its peaks, are labelled."""
    drawn = names.signs.drawn
    signed = component != "M" or _is_level_beam(names)
    plots, ordinates = [], []
    for portion in _unbroken(portions, state, component, names):
        if not (force := state.along(portion, component)):
            continue
        low, high = map(drawn, portion.limits)
        start, end = (names.at(portion.member.point(portion.at(limit))) for limit in portion.limits)
        along = names.at(portion.member.along)
        side = _side(portion.member, state, component, names)
        curve = force.drawn_function(drawn)
        steps = _CURVE_STEPS if force.degree > 1 else 1
        stations = [low + (high - low) * step / steps for step in range(steps + 1)]
        plots.append(Plot(start, end, side, tuple(map(curve, stations))))
        for x, inward in _labelled(portion, force, crossings(force.derivative(), portion, names) or ()):
            if names.true(value := force(x)):
                unsigned = not signed and names.plain_sign(value) == -1
                at, label = start + along * (drawn(x) - low), Line(None, -value if unsigned else value)
                ordinates.append(Ordinate(at, side, drawn(value), label, along * inward))
    for portion, found in (zeros or {}).items():
        side = 1j * names.at(portion.member.along)
        ordinates += [Ordinate(names.at(portion.member.point(portion.at(x))), side, 0.0, None) for x in found or ()]
    return replace(
        outline, plots=tuple(plots), ordinates=tuple(_without_repeats(ordinates, plots, unsigned_corners=not signed))
    )


def _side(member: Member, state: State, component: Component, names: Names) -> complex:
    """Where positive values go. Moments are on the tension side, and a beam's positive shear is above it.

    The labels carry the sign of the rest, which go where they overlap least: mainly outside the frame.
    """
    along = names.at(member.along)
    above = along * (1j if (round(along.real, 9), along.imag) > (0, 0) else -1j)
    if component == "M":
        return -1j * along
    if _is_level_beam(names) or (component == "V" and abs(along.real) > 0.5):
        return above
    ends = [Release(member.end_section(joint, inside=True), component) for joint in (member.start, member.end)]
    mainly = sum(names.signs.drawn(state.value(end)) for end in ends)
    centre = sum(names.at(joint.position) for joint in names.structure.joints) / len(names.structure.joints)
    outward = ((names.at(member.point(member.length / 2)) - centre) / above).real > -1e-9
    return above if outward == (mainly >= 0) else -above


def crossings(force: Polynomial, portion: Portion, names: Names) -> list[Number] | None:
    """Where the force changes sign within the portion, or None if that depends on the values of the symbols."""
    named = force.generators & names.definitions.keys()
    curved = force.degree - (not force(portion.limits[0])) > 1
    long = sum(names.definitions[name].size for name in named) > _MOST_TERMS_EXAMINED
    if named and force.degree > 0 and (curved or long):
        return None
    return sign_changes(force, *portion.limits, names.signs)


def _unbroken(portions: Sequence[Portion], state: State, component: Component, names: Names) -> Iterator[Portion]:
    """The longest stretches of each member over which the force has one expression."""
    for member in dict.fromkeys(portion.member for portion in portions):
        pieces = sorted((p for p in portions if p.member is member), key=lambda p: names.signs.drawn(p.start))
        for _, alike in groupby(pieces, key=lambda p: state.forces(Section(member, p.start, True)).of(component)):
            run = list(alike)
            yield Portion(member, run[0].start, run[-1].end, ZERO, True)


def _is_level_beam(names: Names) -> bool:
    """On a level beam the sign says sagging or hogging. In a frame the side that is drawn says it better."""
    return names.structure.beams_are_level and all(names.signs.drawn_sign(b.chord.x) > 0 for b in names.structure.beams)


def _labelled(portion: Portion, force: Polynomial, peaks: Sequence[Number]) -> list[tuple[Number, int]]:
    low, high = portion.limits
    return [((low + high) / 2, 0)] if force.degree < 1 else [(low, 1), (high, -1), *((x, 0) for x in peaks)]


def _without_repeats(
    ordinates: Sequence[Ordinate], plots: Sequence[Plot], unsigned_corners: bool
) -> Iterator[Ordinate]:
    """Where two portions meet with one value it is written once: at the join, or on the one that is level.

    So is a moment that turns the inside of a corner, where two labels would not fit.
    """

    def key(at: complex, tip: complex) -> tuple[float, ...]:
        return round(at.real, 7), round(at.imag, 7), float(f"{tip.real:.7g}"), float(f"{tip.imag:.7g}")

    level = {key(end, p.side * p.ordinates[0]) for p in plots if len(set(p.ordinates)) == 1 for end in (p.start, p.end)}
    if unsigned_corners:  # a moment that carries on round a corner at one value is written on the level member
        turned = [(end, abs(p.ordinates[0])) for p in plots if len(set(p.ordinates)) == 1 for end in (p.start, p.end)]
        ordinates = [
            each
            for each in ordinates
            if not each.inward
            or not any(abs(each.at - at) < 1e-9 and isclose(abs(each.height), size) for at, size in turned)
        ]
    seen: dict[tuple[float, ...], Ordinate] = {}
    for ordinate in ordinates:
        if (place := key(ordinate.at, ordinate.side * ordinate.height)) not in level:
            seen[place] = replace(ordinate, inward=0j) if place in seen else ordinate
    kept: list[Ordinate] = []
    for ordinate in seen.values():
        twin = next((other for other in kept if unsigned_corners and _turns_a_corner(other, ordinate)), None)
        if twin:
            between = twin.inward + ordinate.inward
            reach = 1 / max((between / abs(between) / twin.side).real ** 2, 0.3) ** 0.5
            ordinate = replace(twin, side=between / abs(between), height=abs(twin.height) * reach, inward=0j)
            kept.remove(twin)
        kept.append(ordinate)
    yield from kept


def _turns_a_corner(one: Ordinate, other: Ordinate) -> bool:
    """True of equal moments at a corner that are both drawn within its angle."""
    if abs(one.at - other.at) > 1e-9 or not one.inward or not other.inward or one.label != other.label:
        return False
    return all((a.side * a.height / b.inward).real > 1e-9 * abs(a.height) for a, b in ((one, other), (other, one)))
