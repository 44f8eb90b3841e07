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
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.steps import Ordinates, SupportCheck
from tutor.problem.model.quantities import Request
from tutor.problem.model.structure import Structure
from tutor.problem.read.text.entries import brief

_LEAST_STATIONS = 9


def stations_of(load_path: LoadPath, named_lines: Sequence[NamedLine], every: Number | None) -> list[Number]:
    """The named points, and even steps: those asked for, or enough to draw a curve by."""
    named = strictly_in_order(load_path.points.values(), load_path.signs, "The order of the points on the path")
    given = [at for at in named if load_path.name(at) not in load_path.critical]
    if every:
        count = floor(load_path.signs.drawn(named[-1] / every) + 1e-9)
        return strictly_in_order(
            [*named, *(every * step for step in range(count + 1))], load_path.signs, "Where `every` puts the ordinates"
        )
    if len(named) >= _LEAST_STATIONS or all(named_line.line.is_straight for named_line in named_lines):
        return named
    parts = 4 if len(given) < 4 else 2
    steps = [a + (b - a) * Fraction(step, parts) for a, b in pairwise(given) for step in range(1, parts)]
    return sorted({*named, *steps}, key=load_path.signs.drawn)


def ordinates_step(
    load_path: LoadPath,
    named_lines: Sequence[NamedLine],
    stations: Sequence[Number],
    asked: Sequence[tuple[Line, Line]],
) -> Ordinates:
    """The step that tabulates the influence lines."""
    rows: list[tuple[Cell, ...]] = []
    for at in stations:
        sides = {side: tuple(named_line.line.at(at, side) for named_line in named_lines) for side in (-1, 1)}
        inside = [side for side in sides if named_lines[0].line.piece_at(at, side)]
        if len(inside) == 1 and all(
            off in (0, on) for off, on in zip(sides[-inside[0]], sides[inside[0]], strict=True)
        ):
            sides[-inside[0]] = sides[inside[0]]
        jumps, name = sides[-1] != sides[1], load_path.name(at)
        for side in (-1, 1) if jumps else (1,):
            rows.append(
                (Name(name, mark=("-" if side < 0 else "+") if jumps else "") if name else None, at, *sides[side])
            )
    columns = (
        Column(Word("load-at")),
        Column(Word("distance"), load_path.units.name(units.LENGTH) if stations[-1].is_constant else ""),
        *(
            Column(
                t.symbol,
                load_path.unit_of_ordinate(t) if all(t.line.at(at).is_constant for at in stations) else "",
                group=i + 1,
            )
            for i, t in enumerate(named_lines)
        ),
    )
    labelled = all(each.line.is_straight for each in named_lines) and all(map(load_path.name, stations))
    table = Table(columns, tuple(rows))
    return Ordinates(table, load_path.name(ZERO), tuple(asked), len(rows) > len(stations), labelled)


def asked_ordinate(
    load_path: LoadPath, named_line: NamedLine, request: Request, at: Number, side: int
) -> tuple[Line, Line]:
    """The distance, marked with its side at a jump, and the boxed ordinate."""
    line = named_line.line
    if any(load_path.signs.of(at - station) is None for station in line.stations):
        raise Refusal(
            f"{request.text}: it is not clear which points the load is between.", "Add `typical` values.", request.line
        )
    inside = [way for way in (1, -1) if line.piece_at(at, way)]
    jumps = line.at(at, -1) != line.at(at, 1)
    if not side and jumps and len(inside) == 2:
        remedy = f"Write `{request.text}-` or `{request.text}+`."
        raise Refusal(f"{request.text} is not one value: the line jumps there.", remedy, request.line)
    way = side if side and jumps else -inside[0] if jumps and not line.at(at, inside[0]) else inside[0]
    ordinate = load_path.ordinate(line, at, way, replace(named_line.symbol, mark=""), worked=True)
    where = Name("", mark=("-" if way < 0 else "+") if jumps else "")
    return load_path.length(at, where), replace(ordinate, unit=load_path.unit_of_ordinate(named_line), boxed=True)


def support_check(load_path: LoadPath, named_lines: Sequence[NamedLine], structure: Structure) -> SupportCheck | None:
    """A load on a rigid support goes straight into it. The last such place on each line has most arithmetic to test."""
    held = [
        r.joint.name
        for r in structure.restraints
        if r.axis == "y" and r.stiffness is None and r.joint.name in load_path.points
    ]
    lines = []
    for named_line in named_lines:
        for name in sorted(held, key=lambda name: -load_path.signs.drawn(load_path.points[name])):
            at, own = load_path.points[name], named_line.subject.point == name
            piece = named_line.line.piece_at(at, -1)
            expected = int(own and named_line.subject.what == "reaction" and named_line.symbol.index[-1:] == ("y",))
            if (
                piece
                and piece.curve.degree > 0
                and named_line.line.at(at, -1) == named_line.line.at(at, 1)
                and (expected or not own)
            ):
                line = load_path.from_its_equation(named_line.line, at, -1, named_line.symbol)
                if line.value != expected:
                    raise CheckError("An influence line is not as it must be over a support.")
                lines.append((name, line))
                break
    return SupportCheck(tuple(lines)) if lines else None


def usual_ordinates(
    load_path: LoadPath, named_line: NamedLine, text: str, stations: Sequence[Number]
) -> dict[str, Answer]:
    """The table's column, under the spellings that would ask for it."""
    line, found = named_line.line, {}
    for at in stations:
        sides = {side: line.at(at, side) for side in (-1, 1) if line.piece_at(at, side)}
        for side, value in sides.items():
            mark = ("-" if side < 0 else "+") if len(set(sides.values())) > 1 else ""
            found[f"IL {text} at {brief(at)}{mark}"] = Answer(
                -value if named_line.flipped else value, load_path.unit_of_ordinate(named_line)
            )
    return found
