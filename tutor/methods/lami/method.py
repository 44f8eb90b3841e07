"""Lami's theorem: of three forces in equilibrium, each is in proportion to the sine of the angle between the others."""

from cmath import phase
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from math import degrees
from typing import NamedTuple

from msgspec.structs import replace

from tutor.algebra import Number, product
from tutor.errors import CheckError, Inapplicable
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Tag
from tutor.log.formula import Line, Name, Product, Ratio, Span
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.statics import Solve
from tutor.methods.joints.method import zero_force
from tutor.methods.joints.steps import Joints
from tutor.methods.lami.steps import Concurrent, Inclination, LamiJoints, ThreeForces
from tutor.problem.model.structure import Joint, Member, Vector
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.form import stuck
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.trusses.steps import FreeBody
from tutor.working.writing.names import span_of
from tutor.working.writing.sums import signed_product

_REACH = 2.4  # of the lines that the forces are drawn along


class _Three(NamedTuple):
    """A known force of this `size`, and two unknowns. `ways` are the three directions, in that order."""

    size: Number
    unknowns: list[Unknown]
    ways: list[Vector]


class LamisTheorem(TrussMethod):
    boxes_its_results = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        if reason := super().obstacle(primary) or stuck(primary):
            return reason
        is_drawn = all(part.is_constant for bar in primary.structure.bars for part in bar.along)
        return "" if is_drawn else "it needs the angles between the bars as numbers"

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        writer = TrussWriter(core)
        truss, last = writer.truss, None
        zero = tuple(map(zero_force, truss.inspect()))
        joints: list[ThreeForces | FreeBody] = []
        used: list[Solve] = []
        bars: set[Member] = set()  # those at the joints where the theorem is used
        while not truss.is_solved:
            last = next((each for each in core.structure.joints if _three_at(writer, each)), truss.next_joint(last))
            if last is None:
                joints.append(writer.opening())
                continue
            three = _three_at(writer, last)
            body, solves = writer.joint(last)
            joints.append(_by_the_sines(writer, body, three) if three else body)
            used += solves
            bars.update(core.structure.members_at[last] if three else ())
        if not any(isinstance(each, ThreeForces) for each in joints):
            raise Inapplicable("no joint has just one known force and two unknown ones")
        steps = [Joints(zero, (), (), False)] if zero else []
        return Worked(
            [*steps, LamiJoints(tuple(_inclinations(core, bars)), tuple(joints), writer.spare(used))], writer.results()
        )


def _three_at(writer: TrussWriter, joint: Joint) -> _Three | None:
    """None unless just three forces meet, no two of them in one line, and two are the unknown forces of bars."""
    truss, signs = writer.truss, writer.names.signs
    known: list[tuple[Number, Vector]] = []
    unknown: dict[Unknown, Vector] = {}
    applied = truss.statics.bodies.applied([joint], truss.statics.loading)
    for action in (*applied, *truss.balances(joint)[0].body.actions):
        assert action.direction is not None
        way = action.direction.scaled(action.sign)
        if action.unknown and action.unknown not in truss.values:
            unknown[action.unknown] = way
        elif size := truss.values[action.unknown] if action.unknown else product(action.factors):
            sign = signs.drawn_sign(size)
            known.append((size * sign, way.scaled(sign)))
    if len(known) != 1 or len(unknown) != 2 or any(force in writer.structure.restraints for force in unknown):
        return None
    ways = [known[0][1], *unknown.values()]
    is_plain = all(part.is_constant for part in ways[0]) and all(ways[i - 1].cross(ways[i]) for i in range(3))
    return _Three(known[0][0], list(unknown), ways) if is_plain else None


def _by_the_sines(writer: TrussWriter, body: FreeBody, three: _Three) -> ThreeForces:
    """Each force points away from the joint, as it acts. Three that balance then surround it."""
    names, (known, first, second) = writer.names, three.ways
    tensions = [second.cross(known) / first.cross(second), known.cross(first) / first.cross(second)]
    signs = [1, *map(names.signs.drawn_sign, tensions)]
    ways = [way.scaled(sign) for way, sign in zip(three.ways, signs, strict=True)]
    sines = [ways[i - 2].cross(ways[i - 1]) for i in range(3)]
    sines = [sine * names.signs.drawn_sign(sine) for sine in sines]
    drawn = [names.at(way) for way in ways]
    angles = [abs(degrees(phase(drawn[i - 2] / drawn[i - 1]))) for i in range(3)]
    resolved = {line.symbol: line for each in body.solved for line in each.results}
    sizes, results, pushing = list[Name](), [], []
    for force, sign, sine in zip(three.unknowns, signs[1:], sines[1:], strict=True):
        name = names.force(force)
        working = signed_product((Ratio(Product((three.size, sine)), sines[0]),), sign)
        if value_of(working) != resolved[name].value:
            raise CheckError("Lami's theorem disagrees with the equilibrium of a joint.")
        results.append(replace(resolved[name], working=(working,), uses=None))
        sizes.append(name if sign > 0 else replace(name, mark="size"))
        pushing += [Span(name.index)] if sign < 0 else []
    return ThreeForces(
        joint=body.joints[0],
        figure=_figure(body.joints[0], drawn, [Line(None, three.size), *sizes], angles),
        pushing=tuple(pushing),
        forces=(Concurrent(three.size, angles[0]), *map(Concurrent, sizes, angles[1:])),
        results=tuple(results),
    )


def _figure(joint: str, ways: Sequence[complex], labels: Sequence[Line | Name], angles: Sequence[float]) -> Drawing:
    """Each angle is written between the two forces that make it, which is opposite the third."""
    arrows, tags = [], []
    for i, (way, label, angle) in enumerate(zip(ways, labels, angles, strict=True)):
        arrows.append(Arrow(way * _REACH, label, "unit" if i else "known", way))
        between = (ways[i - 2] + ways[i - 1]) / abs(ways[i - 2] + ways[i - 1])
        tags.append(
            Tag(between * _REACH / 2, Line(None, Number.of(Decimal(f"{angle:.2f}")), unit="deg", stated=True), between)
        )
    members = tuple(MemberMark(0j, way * _REACH, "cable") for way in ways)
    return Drawing((JointMark(joint, 0j, pinned=True),), members, arrows=tuple(arrows), tags=tuple(tags))


def _inclinations(core: CoreSolution, bars: Collection[Member]) -> Iterator[Inclination]:
    for bar in core.structure.bars:
        if bar in bars and all(bar.chord):
            run, rise = (part * core.names.signs.drawn_sign(part) for part in bar.chord)
            yield Inclination(span_of(bar), rise, run, degrees(phase(core.names.at(Vector(run, rise)))))


METHOD = LamisTheorem
