"""Draws the halves, and carries their forces over to the whole structure."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, total
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Column, Line, Name, Table, Word
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.methods.symmetry.half import SYMMETRIC, Half
from tutor.methods.symmetry.loads import on_the_whole
from tutor.methods.symmetry.mirror import Mirror, flipped
from tutor.methods.symmetry.steps import AxisOfSymmetry, HalfStructure, Mirrored, OnTheAxis
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Joint, Member, Release, Restraint
from tutor.working.drawings.dimensions import dimensioned
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.model import turn_of
from tutor.working.statement.statement import with_rigidities
from tutor.working.writing.names import Names, span_of

_BEYOND = 0.16  # of the structure's size, that the axis is drawn past it


class SolvedHalf(NamedTuple):
    """`printed` are the forces that its steps give, or None if they give them all."""

    half: Half
    state: State
    printed: Mapping[Unknown, Number] | None


def part_name(half: Half) -> str:
    """Symmetric or antisymmetric."""
    return "symmetric" if half.parity == SYMMETRIC else "antisymmetric"


def _with_the_axis(drawing: Drawing, mirror: Mirror, names: Names) -> Drawing:
    points = [names.at(joint.position) for joint in mirror.structure.joints]
    low, high, x = min(p.imag for p in points), max(p.imag for p in points), names.signs.drawn(mirror.axis)
    reach = _BEYOND * max(high - low, max(p.real for p in points) - x)
    return replace(drawing, guides=(*drawing.guides, (complex(x, low - reach), complex(x, high + reach))))


def axis_step(halves: Sequence[tuple[Half, Problem]], names: Names) -> AxisOfSymmetry:
    """The structure with its axis, and with its loads split if they have to be."""
    mirror, sketches = halves[0][0].mirror, Sketches(names)
    idle = [each.joint.name for each in mirror.idle if not each.nominal and not mirror.structure.is_level_beam]
    figure, split = _with_the_axis(sketches.outline(), mirror, names), []
    if len(halves) > 1 and not names.problem.imposed:
        split.append(Panel(sketches.loaded(sketches.outline(), names.problem.loads), "actual"))
        for half, own in halves:
            split.append(Panel(sketches.loaded(figure, list(on_the_whole(half, own.loads))), part_name(half)))
    return AxisOfSymmetry(figure, tuple(part_name(half) for half, _ in halves), tuple(idle), tuple(split))


def half_step(half: Half, names: Names, *, is_one_of_two: bool) -> HalfStructure:
    """`names` are those of the half's own problem."""
    sketches, problem, joints = Sketches(names), names.problem, []
    figure = sketches.with_strains(
        sketches.with_settlements(sketches.loaded(sketches.outline(labelled=True), problem.loads))
    )
    figure = with_rigidities(figure, sketches, problem)
    for joint in (joint for joint in half.joints if not half.side(joint)):
        cut = next(
            (m for m, part in half.members.items() if joint in half.cuts and joint in (part.start, part.end)), None
        )
        held = "".join(half.held_on_the_axis(joint))
        joints.append(OnTheAxis(joint.name, "bar" if cut and held == "xy" else held, span_of(cut) if cut else None))
    places = [place.position for load in problem.loads if (place := getattr(load, "place", None))]
    places += [each.joint.position for each in half.restraints if each.stiffness is not None]
    return HalfStructure(
        part=part_name(half),
        is_one_of_two=is_one_of_two,
        figure=dimensioned(names, figure, Loading(problem.loads, problem.signs), []),
        joints=tuple(joints),
        halved=tuple(span_of(member) for member, part in half.members.items() if half.is_on_the_axis(part)),
        removed=tuple(map(span_of, half.removed)),
        shares_loads=any(not half.mirror.side(place.x) for place in places),
    )


def _end_moment(solved: SolvedHalf, member: Member, joint: Joint) -> tuple[Number, bool]:
    """Clockwise, and whether the half's own working has found it. The image of a clockwise moment is anticlockwise."""
    half, mirror, factor = solved.half, solved.half.mirror, 1
    if half.side(joint) > 0 or (not half.side(joint) and half.side(member.other_end(joint)) > 0):
        member, joint, factor = mirror.members[member], mirror.joints[joint], -half.parity
    if (part := half.members.get(member)) is None:
        return ZERO, False
    factor *= (2 if half.is_on_the_axis(part) else 1) * (1 if joint is part.start else -1)
    force = Release(part.end_section(joint), "M")
    return solved.state.value(force) * factor, solved.printed is None or force in solved.printed


def _tension(solved: SolvedHalf, bar: Member) -> Number:
    half = solved.half
    if bar in half.removed:
        return ZERO
    if part := half.members.get(bar):
        return solved.state.tension(part) * (2 if half.is_on_the_axis(part) else 1)
    return solved.state.tension(half.members[half.mirror.members[bar]]) * half.parity


def _reaction(solved: SolvedHalf, held: Restraint) -> Number:
    half = solved.half
    if half.side(held.joint) < 0:
        return solved.state.value(held)
    if not half.side(held.joint):
        own = (
            each for each in half.restraints if (each.joint, each.axis) == (held.joint, held.axis) and each.stiffness
        )
        return total(solved.state.value(each) * 2 for each in own)
    others = half.whole.restraints_at[half.mirror.joints[held.joint]]
    other = next(each for each in others if (each.axis, each.stiffness) == (held.axis, held.stiffness))
    sign = -1 if held.axis == "m" else flipped(other.direction).dot(held.direction)
    return solved.state.value(other) * sign * half.parity


class WholeForces:
    """`rows` has each force of the whole with its name, its value in each part, and a factor for its usual sign."""

    def __init__(self, halves: Sequence[SolvedHalf], names: Names) -> None:
        self.halves, self.names, self.mirror = halves, names, halves[0].half.mirror
        self.by_forces = any(each.printed is None for each in halves)
        self.rows: dict[Unknown, tuple[Name, list[Number], int]] = {}
        structure, turn = self.mirror.structure, turn_of(names.problem)
        for held in structure.restraints:
            is_given = all(each.printed is None for each in halves) and self.mirror.side(held.joint.position.x)
            if held not in self.mirror.idle and (is_given or held.stiffness is not None):
                self.rows[held] = names.force(held), [_reaction(each, held) for each in halves], 1
        for bar in structure.bars:
            if "N" not in bar.rigid_in or self.by_forces:
                self.rows[bar_force(bar)] = names.force(bar_force(bar)), [_tension(each, bar) for each in halves], 1
        self.moments: dict[Unknown, tuple[Name, list[Number], int]] = {}
        for beam in structure.beams:
            for joint in (joint for joint in (beam.start, beam.end) if not self.mirror.is_released(beam, joint, "M")):
                found = [_end_moment(each, beam, joint) for each in halves]
                if any(is_printed for _, is_printed in found) or (
                    self._is_unbent(beam) and structure.is_clamped(joint)
                ):
                    name = Name("M", (joint.name, beam.other_end(joint).name))
                    sign = turn * (1 if joint is beam.start else -1)
                    self.moments[Release(beam.end_section(joint), "M")] = name, [m * turn for m, _ in found], sign

    def _is_unbent(self, beam: Member) -> bool:
        return all(beam in each.half.removed for each in self.halves)

    def take(self, moments: Sequence[Unknown]) -> dict[Unknown, Number]:
        """With these of the end moments, the value of each force."""
        self.rows |= {force: self.moments[force] for force in moments}
        return {force: self.names.true(total(shares) * sign) for force, (_, shares, sign) in self.rows.items()}

    def step(self) -> Mirrored:
        parts, results = tuple(part_name(each.half) for each in self.halves), list(self._results())
        rows: list[tuple[Cell, ...]] = []
        for (name, shares, _), result in zip(self.rows.values(), results, strict=True):
            rows.append((name, *(Line(None, self.names.true(share)) for share in shares), result.number))
        heads = (Word("quantity"), *map(Word, parts), Word("sum"))
        members = [force.section.member for force in self.rows if isinstance(force, Release)]
        return Mirrored(
            parts=parts,
            table=Table(tuple(map(Column, heads)), tuple(rows)),
            results=tuple(results),
            has_moments=any(member.bends for member in members),
            has_reactions=any(isinstance(force, Restraint) for force in self.rows),
            has_bars=not all(member.bends for member in members),
            on_the_axis=any(
                each.half.is_on_the_axis(m) and m in each.half.members for each in self.halves for m in members
            ),
            by_forces=self.by_forces,
        )

    def _results(self) -> Iterator[Line]:
        for force, (name, shares, _) in self.rows.items():
            value = self.names.true(total(shares))
            if force in self.moments:
                yield Line(name, value, unit=self.names.unit(units.MOMENT), boxed=True)
            else:
                yield self.names.result(force, value)
