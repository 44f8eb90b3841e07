"""Lami's theorem: of three forces in equilibrium, each is in proportion to the sine of the angle between the others."""

from cmath import phase
from collections.abc import Sequence
from math import degrees
from typing import NamedTuple

from msgspec.structs import replace

from tutor.algebra import Number, product
from tutor.errors import CheckError, Inapplicable
from tutor.log.formula import Node, Product, Ratio
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.statics import Solve
from tutor.methods.joints.method import zero_force
from tutor.methods.joints.steps import Joints
from tutor.methods.lami.steps import Concurrent, LamiJoints, ThreeForces
from tutor.problem.model.structure import Joint, Vector
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.form import stuck
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.trusses.steps import FreeBody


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
        while not truss.is_solved:
            last = next((each for each in core.structure.joints if _three_at(writer, each)), truss.next_joint(last))
            if last is None:
                joints.append(writer.opening())
                continue
            three = _three_at(writer, last)
            body, solves = writer.joint(last)
            joints.append(_by_the_sines(writer, body, three) if three else body)
            used += solves
        if not any(isinstance(each, ThreeForces) for each in joints):
            raise Inapplicable("no joint has just one known force and two unknown ones")
        steps = [Joints(zero, (), (), False)] if zero else []
        return Worked([*steps, LamiJoints(tuple(joints), writer.spare(used))], writer.results())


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
    """Going round anticlockwise, an angle over 180° has a negative sine, and its force is a compression."""
    names = writer.names
    bearings = [degrees(phase(names.at(way))) % 360 for way in three.ways]
    order = sorted(range(3), key=lambda i: (bearings[i] - bearings[0]) % 360)
    sizes: list[Node] = [three.size, *map(names.force, three.unknowns)]
    forces, sines = [], {}
    for place, i in enumerate(order):
        first, second = order[(place + 1) % 3], order[(place + 2) % 3]
        sines[i] = three.ways[first].cross(three.ways[second])
        forces.append(Concurrent(sizes[i], bearings[i], (bearings[second] - bearings[first]) % 360))
    resolved = {line.symbol: line for each in body.solved for line in each.results}
    results = []
    for i in order[1:]:
        line = resolved[sizes[i]]
        if three.size * sines[i] / sines[0] != line.value:
            raise CheckError("Lami's theorem disagrees with the equilibrium of a joint.")
        results.append(replace(line, working=(Ratio(Product((three.size, sines[i])), sines[0]),), uses=None))
    return ThreeForces(body.joints[0], body.figure, tuple(forces), tuple(results))


METHOD = LamisTheorem
