"""The table of ordinates, the ones that were asked for, and the check at the supports."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.algebra.peaks import strictly_in_order
from tutor.errors import CheckError, Refusal
from tutor.log.formula import Cell, Column, Line, Name, Table, Word
from tutor.log.solution import Answer
from tutor.log.travel_steps import Ordinates, SupportCheck
from tutor.methods.influence.tracks import Strip, Track
from tutor.problem.entries import brief
from tutor.problem.quantities import Request
from tutor.problem.structure import Structure

_LEAST_STATIONS = 9


def stations_of(strip: Strip, tracks: Sequence[Track], every: Number | None) -> list[Number]:
    """The named points, and even steps: those asked for, or enough to draw a curve by."""
    named = strictly_in_order(strip.points.values(), strip.signs, "The order of the points on the path")
    if every:
        count = floor(strip.signs.drawn(named[-1] / every) + 1e-9)
        return strictly_in_order(
            [*named, *(every * step for step in range(count + 1))], strip.signs, "Where `every` puts the ordinates"
        )
    if len(named) >= _LEAST_STATIONS or all(track.line.is_straight for track in tracks):
        return named
    parts = 4 if len(named) < 4 else 2
    return [a + (b - a) * Fraction(step, parts) for a, b in pairwise(named) for step in range(parts)] + named[-1:]


def ordinates_step(
    strip: Strip, tracks: Sequence[Track], stations: Sequence[Number], asked: Sequence[tuple[Line, Line]]
) -> Ordinates:
    rows: list[tuple[Cell, ...]] = []
    for at in stations:
        sides = {side: tuple(track.line.at(at, side) for track in tracks) for side in (-1, 1)}
        inside = [side for side in sides if tracks[0].line.piece_at(at, side)]
        if len(inside) == 1 and all(
            off in (0, on) for off, on in zip(sides[-inside[0]], sides[inside[0]], strict=True)
        ):
            sides[-inside[0]] = sides[inside[0]]
        jumps, name = sides[-1] != sides[1], strip.name(at)
        for side in (-1, 1) if jumps else (1,):
            rows.append((Name(name, mark=("-" if side < 0 else "+") * jumps) if name else None, at, *sides[side]))
    columns = (
        Column(Word("load-at")),
        Column(Word("distance"), strip.units.name(units.LENGTH) * stations[-1].is_constant),
        *(
            Column(t.symbol, strip.unit_of_ordinate(t) * all(t.line.at(at).is_constant for at in stations), group=i + 1)
            for i, t in enumerate(tracks)
        ),
    )
    return Ordinates(Table(columns, tuple(rows)), strip.name(ZERO), tuple(asked), len(rows) > len(stations))


def asked_ordinate(strip: Strip, track: Track, request: Request, at: Number, side: int) -> tuple[Line, Line]:
    """The distance, marked with its side at a jump, and the boxed ordinate."""
    line = track.line
    if any(strip.signs.of(at - station) is None for station in line.stations):
        raise Refusal(
            f"{request.text}: it is not clear which points the load is between.", "Add `typical` values.", request.line
        )
    inside = [way for way in (1, -1) if line.piece_at(at, way)]
    jumps = line.at(at, -1) != line.at(at, 1)
    if not side and jumps and len(inside) == 2:
        remedy = f"Write `{request.text}-` or `{request.text}+`."
        raise Refusal(f"{request.text} is not one value: the line jumps there.", remedy, request.line)
    way = side if side and jumps else -inside[0] if jumps and not line.at(at, inside[0]) else inside[0]
    ordinate = strip.ordinate(line, at, way, replace(track.symbol, mark=""))
    where = Name("", mark=("-" if way < 0 else "+") * jumps)
    return strip.length(at, where), replace(ordinate, unit=strip.unit_of_ordinate(track), boxed=True)


def support_check(strip: Strip, tracks: Sequence[Track], structure: Structure) -> SupportCheck | None:
    """A load on a rigid support goes straight into it. The last such place on each line has most arithmetic to test."""
    held = [
        r.joint.name
        for r in structure.restraints
        if r.axis == "y" and r.stiffness is None and r.joint.name in strip.points
    ]
    lines = []
    for track in tracks:
        for name in sorted(held, key=lambda name: -strip.signs.drawn(strip.points[name])):
            at, own = strip.points[name], track.subject.point == name
            piece = track.line.piece_at(at, -1)
            expected = int(own and track.subject.what == "reaction" and track.symbol.index[-1:] == ("y",))
            if (
                piece
                and piece.curve.degree > 0
                and track.line.at(at, -1) == track.line.at(at, 1)
                and (expected or not own)
            ):
                line = strip.ordinate(track.line, at, -1, track.symbol)
                if line.value != expected:
                    raise CheckError("An influence line is not as it must be over a support.")
                lines.append((name, line))
                break
    return SupportCheck(tuple(lines)) if lines else None


def usual_ordinates(strip: Strip, track: Track, text: str, stations: Sequence[Number]) -> dict[str, Answer]:
    """The table's column, under the spellings that would ask for it."""
    line, found = track.line, {}
    for at in stations:
        sides = {side: line.at(at, side) for side in (-1, 1) if line.piece_at(at, side)}
        for side, value in sides.items():
            mark = ("-" if side < 0 else "+") * (len(set(sides.values())) > 1)
            found[f"IL {text} at {brief(at)}{mark}"] = Answer(
                -value if track.flipped else value, strip.unit_of_ordinate(track)
            )
    return found
