"""The model under one set of loads, and the forces and movements that follow."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property, partial
from math import hypot

from tutor.algebra.expression import DISTANCE
from tutor.algebra.rough import summit
from tutor.checking.assembly import NOTHING, movement, push
from tutor.checking.elements import NO_FORCE, PLAIN_RULE, PointLoad, SpreadLoad, Triple
from tutor.checking.model import Model
from tutor.checking.quadrature import fine_enough
from tutor.problem.model.loads import Couple, Distributed, Imposed, Load, Misfit, Settlement
from tutor.problem.model.quantities import Displacement, Extreme, ExtremeDisplacement, Reaction
from tutor.problem.model.structure import COMPONENTS, Joint, Member, Point, Release, Restraint

_SEARCH_STEPS = 12
_AXES = {"x": 0, "y": 1, "m": 2}


class LoadCase:
    """Add all the loads before anything is read."""

    def __init__(self, model: Model, actions: Iterable[Load | Imposed] = ()) -> None:
        self.model, self.values = model, model.values
        self.on_member: dict[Member, list[PointLoad | SpreadLoad]] = defaultdict(list)
        self._joint_loads = [NOTHING] * model.assembly.size
        self._free_stretch: dict[Member, Decimal] = defaultdict(Decimal)
        self._free_curvature: dict[Member, Decimal] = defaultdict(Decimal)
        self._settlements: dict[Restraint, Decimal] = defaultdict(Decimal)
        self._sizes = [0.0]
        for action in actions:
            if isinstance(action, Load):
                self._add_load(action)
            else:
                self._add_imposed(action)

    def add_at_joint(self, joint: Joint, size: Triple) -> None:
        """To the right, upward and anticlockwise, as on a member."""
        self._sizes += [hypot(*size[:2]), abs(size[2]) / self.model.longest]
        for freedom, part in zip(self.model.freedoms[joint], size, strict=True):
            push(self._joint_loads, freedom, Decimal(part))

    def add_on_member(self, member: Member, at: float, size: Triple) -> None:
        self._sizes += [hypot(*size[:2]), abs(size[2]) / self.model.longest]
        self.on_member[member].append(PointLoad(at, (*self._local(member, *size[:2]), size[2])))

    def _local(self, member: Member, x: float, y: float) -> tuple[float, float]:
        cos, sin = float(self.model.members[member].cos), float(self.model.members[member].sin)
        return x * cos + y * sin, y * cos - x * sin

    def _add_load(self, load: Load) -> None:
        values = self.values
        if isinstance(load, Distributed):
            return self._add_spread(load)
        P = values(load.size)
        size = (
            (0, 0, P) if isinstance(load, Couple) else (P * values(load.direction.x), P * values(load.direction.y), 0)
        )
        if isinstance(load.place, Joint):
            return self.add_at_joint(load.place, size)
        return self.add_on_member(load.place.member, values(load.place.at), size)

    def _add_spread(self, load: Distributed) -> None:
        values = self.values
        start, end, first, last, share = map(values, (load.start, load.end, load.first, load.last, load.share))

        def linear(x: float) -> float:
            return first + (last - first) * (x - start) / (end - start)

        intensity = values.along(load.curve(DISTANCE)) if load.curve else linear
        rule = fine_enough(lambda x: intensity(x) ** 2, start, end) if load.curve else PLAIN_RULE
        along, across = self._local(load.member, *map(values, load.direction))
        self.on_member[load.member].append(SpreadLoad(start, end, intensity, along * share, across * share, rule))
        self._sizes.append(max(abs(intensity(start + (end - start) * t)) for t, _ in rule) * (end - start))

    def _add_imposed(self, action: Imposed) -> None:
        precise = self.values.precise
        if isinstance(action, Settlement):
            for restraint in self.model.structure.restraints_at[action.joint]:
                self._settlements[restraint] += precise(action.along(restraint))
        elif isinstance(action, Misfit):
            self._free_stretch[action.member] += precise(action.size)
        else:
            member, section = action.member, action.member.properties
            assert section.alpha is not None
            alpha, top, bottom = map(precise, (section.alpha, action.top, action.bottom))
            self._free_stretch[member] += alpha * (top + bottom) / 2 * self.model.members[member].length
            if member.bends and section.depth:
                self._free_curvature[member] += alpha * (bottom - top) / precise(section.depth)

    @cached_property
    def _initial(self) -> dict[Member, list[Decimal]]:
        """How each member's tip would move if it were free."""
        initial = {}
        for member in {*self.on_member, *self._free_stretch}:
            placed, curvature = self.model.members[member], self._free_curvature[member]
            loads = self.on_member[member]
            loaded = placed.element.deformation(NO_FORCE, loads, placed.element.length) if loads else NO_FORCE
            free = self._free_stretch[member], curvature * placed.length**2 / 2, curvature * placed.length
            initial[member] = [Decimal(a) + b for a, b in zip(loaded, free, strict=True)]
        return initial

    @cached_property
    def u(self) -> list[Decimal]:
        model, loads = self.model, list(self._joint_loads)
        for member, initial in self._initial.items():
            placed = model.members[member]
            for row, entries in zip(placed.deformations, placed.stiffness, strict=True):
                push(loads, row, sum((k * d for k, d in zip(entries, initial, strict=False)), NOTHING))
            N, V, M = placed.element.forces(NO_FORCE, self.on_member[member], 0.0, after=False)
            for row, force in zip(placed.start, (N, -V, M), strict=True):
                push(loads, row, Decimal(force))
        for restraint, settlement in self._settlements.items():
            push(loads, model.supports[restraint].movement, model.supports[restraint].stiffness * settlement)
        return model.assembly.solve(loads)

    @cached_property
    def _tips(self) -> dict[Member, Triple]:
        return {}

    def tip(self, member: Member) -> Triple:
        """The forces on a member's far end."""
        if member not in self._tips:
            placed, initial = self.model.members[member], self._initial.get(member, [NOTHING] * 3)
            strained = [movement(row, self.u) - free for row, free in zip(placed.deformations, initial, strict=False)]
            n, *others = (float(sum(k * d for k, d in zip(row, strained, strict=True))) for row in placed.stiffness)
            self._tips[member] = (n, others[0], others[1]) if others else (n, 0.0, 0.0)
        return self._tips[member]

    def forces(self, member: Member, at: float, after: bool = True) -> Triple:
        return self.model.members[member].element.forces(self.tip(member), self.on_member.get(member, ()), at, after)

    def force(self, force: Restraint | Release) -> float:
        if isinstance(force, Release):
            section = force.section
            return self.forces(section.member, self.values(section.at), section.after)[
                COMPONENTS.index(force.component)
            ]
        support = self.model.supports[force]
        return float(support.stiffness * (self._settlements.get(force, NOTHING) - movement(support.movement, self.u)))

    def reaction(self, reaction: Reaction) -> float:
        structure, values = self.model.structure, self.values
        held = structure.restraints_at[reaction.joint]
        if reaction.axis == "m":
            return sum(self.force(restraint) for restraint in held if restraint.axis == "m")
        if reaction.axis == "n":
            normal = structure.roller_normals[reaction.joint]
            return sum(self.force(r) * values(r.direction.dot(normal)) for r in held if r.stiffness is None)
        x, y = (sum(self.force(r) * values(r.direction[axis]) for r in held) for axis in (0, 1))
        return hypot(x, y) if reaction.axis == "resultant" else (x, y)[_AXES[reaction.axis]]

    def moved(self, member: Member, at: float) -> Triple:
        """To the right, upward and anticlockwise."""
        placed, curvature = self.model.members[member], float(self._free_curvature.get(member, 0))
        u, v, turn = (float(movement(row, self.u)) for row in placed.start)
        stretch, deflection, bend = placed.element.deformation(self.tip(member), self.on_member.get(member, ()), at)
        u += stretch + float(self._free_stretch.get(member, NOTHING) / placed.length) * at
        v += turn * at + deflection + curvature * at * at / 2
        cos, sin = float(placed.cos), float(placed.sin)
        return u * cos - v * sin, u * sin + v * cos, turn + bend + curvature * at

    def _at(self, place: Joint | Point, axis: str) -> float:
        if isinstance(place, Joint):
            return float(movement(self.model.freedoms[place][_AXES[axis]], self.u))
        return self.moved(place.member, self.values(place.at))[_AXES[axis]]

    def displacement(self, asked: Displacement) -> float:
        base = self._at(asked.relative_to, asked.axis) if asked.relative_to else 0.0
        return self._at(asked.place, asked.axis) - base

    def extreme(self, asked: Extreme | ExtremeDisplacement) -> float:
        structure, sign = self.model.structure, 1 if asked.greatest else -1

        def height(member: Member, at: float, after: bool = True) -> float:
            if isinstance(asked, Extreme):
                return sign * self.forces(member, at, after)[COMPONENTS.index(asked.component)]
            return sign * self.moved(member, at)[_AXES[asked.axis]]

        heights: list[float] = []
        if isinstance(asked, ExtremeDisplacement):
            heights += [
                sign * self._at(joint, asked.axis) for joint in structure.joints if not structure.beams_at(joint)
            ]
        elif asked.component == "N":
            heights += [height(bar, 0.0) for bar in structure.bars]
        for beam in structure.beams:
            element = self.model.members[beam].element
            for start, end in element.pieces(self.on_member.get(beam, ()), element.length):
                heights += _peaks(partial(height, beam), start, end, height(beam, end, False))
        return sign * max(heights)

    def energy(self) -> float:
        model = self.model
        members = (p.element.energy(self.tip(m), self.on_member.get(m, ())) for m, p in model.members.items())
        supports = (self.force(r) ** 2 / float(spring.stiffness) for r, spring in model.supports.items())
        hinges = (
            float(spring.stiffness * movement(spring.movement, self.u) ** 2) for spring in model.hinge_springs.values()
        )
        return sum(members) + (sum(supports) + sum(hinges)) / 2

    @cached_property
    def usual_force(self) -> float:
        """The size against which a difference in a force is judged."""
        model = self.model
        tips = (self.tip(member) for member in model.members)
        carried = max(max(abs(n), abs(v), abs(m) / model.longest) for n, v, m in tips)
        return max(*self._sizes, carried, 1e-6 * self._joint_movement / model.softest)

    @cached_property
    def _joint_movement(self) -> float:
        joints = self.model.structure.joints
        return max(abs(self._at(joint, axis)) for joint in joints for axis in "xy")

    @cached_property
    def usual_movement(self) -> float:
        model = self.model
        middles = (self.moved(beam, model.members[beam].element.length / 2) for beam in model.structure.beams)
        sizes = (max(abs(x), abs(y), abs(turn) * model.shortest) for x, y, turn in middles)
        return max(self._joint_movement, 1e-3 * self.usual_force * model.stiffest, *sizes)


def _peaks(height: Callable[[float], float], start: float, end: float, last: float) -> Iterator[float]:
    """At the two ends, and near each sample that is no lower than its neighbours."""
    places = [start + (end - start) * step / _SEARCH_STEPS for step in range(_SEARCH_STEPS + 1)]
    heights = [*map(height, places[:-1]), last]
    yield from heights
    for i in range(_SEARCH_STEPS + 1):
        low, high = max(i - 1, 0), min(i + 1, _SEARCH_STEPS)
        if heights[i] == max(heights[low : high + 1]) > min(heights[low : high + 1]):
            yield height(summit(height, places[low], places[high]))
