"""The figures of an arch or a cable, which is drawn as a run of short members."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.log.drawing import Arrow, Chain, Drawing, JointMark, MemberMark, Panel, Role, SupportMark, Tag
from tutor.log.formula import Name
from tutor.log.shared import Solved
from tutor.mechanics.core.loading import distance_of
from tutor.mechanics.curves.arch_axis import rough_points
from tutor.mechanics.curves.arches import ArchSolution
from tutor.mechanics.curves.statics import CurveLoads
from tutor.problem.model.curves import Arch
from tutor.problem.model.loads import Couple, Distributed, Force, Load, Temperature
from tutor.problem.model.structure import Vector
from tutor.working.curves.statics import CurveEquations, EndForce
from tutor.working.drawings.dimensions import gaps_between, lever_arms
from tutor.working.drawings.sketches import UNIT_LABEL, Sketches, acting_arrow
from tutor.working.writing.names import Names
from tutor.working.writing.stated import angle_mark, measured

_STEPS = 40
_CLEARANCE = 0.035  # between the curve and a distributed load, as a share of the span
_ARROW = 0.15
_NOTED_AT = 0.62  # of the span


class CurveFigures:
    def __init__(self, names: Names, loads: CurveLoads, trace: Callable[[float, float, int], list[complex]]) -> None:
        """`trace` gives the points of the curve between two distances, in that many steps."""
        assert names.problem.curve is not None
        self.names, self.loads, self.trace, self.curve = names, loads, trace, names.problem.curve
        self.drawn, self.span, self.is_arch = (
            names.signs.drawn,
            names.signs.drawn(loads.span),
            isinstance(self.curve, Arch),
        )

    def at(self, x: Number) -> complex:
        return self.trace(self.drawn(x), self.drawn(x), 1)[0]

    def points(self, end: Number | None = None) -> list[complex]:
        stations = [self.drawn(x) for x in (*self.loads.stations, *(point.at for point in self.names.points))]
        last = self.span if end is None else self.drawn(end)
        stops = sorted({round(x / self.span, 9): x for x in (*stations, last) if x <= last}.values())
        runs = (self.trace(a, b, max(3, round(_STEPS * (b - a) / self.span))) for a, b in pairwise(stops))
        return [self.at(ZERO), *(point for run in runs for point in run[1:])]

    def bare(self, *, end: Number | None = None, named: bool = True) -> Drawing:
        curve, points = self.curve, self.points(end)
        hinges = (
            {"A", "B", *(["C"] if curve.hinges == 3 else [])} if isinstance(curve, Arch) and curve.hinges else set()
        )
        places = {"A": ZERO, "B": curve.span} | {
            name: p.at for p, name in self.names.points.items() if named or name in hinges
        }
        joints = (
            JointMark(name, self.at(x), name in hinges or not self.is_arch)
            for name, x in places.items()
            if end is None or self.drawn(x) <= self.drawn(end)
        )
        members = (MemberMark(a, b, "beam" if self.is_arch else "bar") for a, b in pairwise(points))
        return Drawing(tuple(joints), tuple(members), frame=tuple(self.points()))

    def supported(self, *, primary: bool = False, named: bool = True) -> Drawing:
        curve, drawing = self.curve, self.bare(named=named)
        ends = self.at(ZERO), self.at(curve.span)
        fixed, tied = (
            isinstance(curve, Arch) and not curve.hinges and not primary,
            isinstance(curve, Arch) and curve.tie,
        )
        supports = (
            SupportMark(ends[0], "fixed" if fixed else "pin"),
            SupportMark(ends[1], "fixed" if fixed else "roller" if tied or primary else "pin"),
        )
        tie = (MemberMark(*ends, "bar", cut=primary),) if tied else ()
        return replace(drawing, supports=supports, members=drawing.members + tie)

    def loaded(self, drawing: Drawing, loads: Sequence[Load] | None = None, end: Number | None = None) -> Drawing:
        """A distributed load is drawn level, clear of the curve and of any point loads under it."""
        every, sketches = self.loads.loads if loads is None else loads, Sketches(self.names)
        last = self.span if end is None else self.drawn(end)
        arrows = [replace(arrow, at=self.at(distance_of(load)), inward=0j) for load, arrow in self._arrows(every)]
        arrows = [arrow for arrow in arrows if arrow.at.real <= last + 1e-9]
        spreads, guides = [], []
        for load in (load for load in every if isinstance(load, Distributed) and self.drawn(load.start) < last):
            if self.drawn(load.end) > last and end is not None:
                load = replace(load, end=end, last=load.intensity(end))
            (spread,) = sketches.loaded(Drawing((), ()), [load]).spreads
            a, b = self.at(load.start), self.at(load.end)
            feet = self._feet(load, a, b, [arrow.at.real for arrow in arrows])
            spreads.append(replace(spread, start=feet[0], end=feet[1]))
            guides += [
                pair
                for pair in zip((a, b), feet, strict=True)
                if 0 < pair[0].real < self.span * (1 - 1e-9) and not load.per_height
            ]
        return replace(
            drawing, arrows=(*drawing.arrows, *arrows), spreads=tuple(spreads), guides=(*drawing.guides, *guides)
        )

    def warmed(self, drawing: Drawing) -> Drawing:
        """With the change of temperature, if there is one, as a note under the curve."""
        changes = [action for action in self.names.problem.imposed if isinstance(action, Temperature)]
        if not changes:
            return drawing
        at = self.trace(_NOTED_AT * self.span, _NOTED_AT * self.span, 1)[0]
        label = measured(changes[0].written[0], Name("t")) if len(changes) == 1 else Name("t")
        return replace(drawing, tags=(*drawing.tags, Tag(at, label, -1j, role="load")))

    def _arrows(self, loads: Sequence[Load]) -> Iterator[tuple[Force | Couple, Arrow]]:
        sketches = Sketches(self.names)
        for load in loads:
            if not isinstance(load, Distributed):
                (arrow,) = sketches.loaded(Drawing((), ()), [load]).arrows
                if self.names.position in distance_of(load).generators:
                    arrow = replace(arrow, label=UNIT_LABEL)
                yield (
                    load,
                    replace(
                        arrow,
                        angle=angle_mark(arrow.direction) if arrow.direction.real * arrow.direction.imag else None,
                    ),
                )

    def _feet(self, load: Distributed, a: complex, b: complex, arrows: Sequence[float]) -> tuple[complex, complex]:
        heights = [point.imag for point in self.trace(a.real, b.real, _STEPS)]
        if load.per_height:
            side = -_CLEARANCE * 2 * self.span if a.real + b.real <= self.span else (1 + _CLEARANCE * 2) * self.span
            return complex(side, min(heights)), complex(side, max(heights))
        top = max(point.imag for point in self.points())
        level = top + self.span * (
            _CLEARANCE + (_ARROW if any(a.real <= x <= b.real for x in arrows if self.is_arch) else 0)
        )
        return complex(a.real, level), complex(b.real, level)

    def with_forces(self, drawing: Drawing, forces: Iterable[EndForce]) -> Drawing:
        arrows = []
        for force in (force for force in forces if force.value):
            way = self.names.at(force.direction) if force.direction else 0j
            unit = self.names.unit(units.FORCE if way else units.MOMENT)
            role: Role = "pull" if way.real and not self.is_arch else "reaction"
            arrow = acting_arrow(self.names, self.at(force.position.x), way, force.value, role, unit)
            arrows.append(replace(arrow, turn=arrow.turn * force.turn))
        return replace(drawing, arrows=(*drawing.arrows, *arrows))

    def with_free_bodies(
        self,
        solved: Sequence[Solved],
        equations: CurveEquations,
        hinge: tuple[str, Vector] | None,
        *,
        level: bool = False,
    ) -> tuple[Solved, ...]:
        """The whole, and the part to the left of the `hinge`, with the unknown forces named."""
        unknown = {line.symbol for each in solved for line in each.results}
        known = [force for force in equations.ends if force.symbol not in unknown]

        def held(drawing: Drawing, forces: Sequence[EndForce]) -> Drawing:
            named = tuple(self.named(force) for force in forces if force.symbol in unknown)
            drawing = self.with_forces(drawing, [force for force in forces if force in known])
            return replace(drawing, arrows=(*drawing.arrows, *named), frame=())

        whole = self.with_arms(
            held(self.loaded(self.bare(named=False)), equations.ends), self.curve.span, self.curve.level
        )
        figures = {"whole": Panel(whole, "free-body-whole")}
        if hinge:
            name, x = hinge[0], hinge[1].x
            part, cut = held(self.loaded(self.bare(end=x), end=x), equations.at_a), self.at(x)
            part = self.with_arms(part, x, hinge[1].y)
            push = -1 if self.is_arch else 1
            forces = [Arrow(cut, Name("H") if not equations.horizontal else Name(name, ("x",)), "pull", push, face=1)]
            if not level:
                forces.append(Arrow(cut, Name("V", (name,)), "reaction", -1j, face=1))
            figures["part"] = Panel(
                replace(part, arrows=(*part.arrows, *forces)), "free-body-part", Name("", ("A", name))
            )
        return tuple(replace(each, figures=tuple(figures[b.body] for b in each.balances)) for each in solved)

    def with_arms(self, drawing: Drawing, end: Number, height: Number) -> Drawing:
        """The distances between the forces on the piece from A to `end`, which is `height` above A."""
        stations = [x for x in (*self.loads.stations, end) if self.drawn(x) <= self.drawn(end)]
        across = lever_arms(self.names, "x", {x: self.at(x) for x in stations})
        upward = lever_arms(self.names, "y", {ZERO: self.at(ZERO), height: self.at(end)}) if height else ()
        return replace(drawing, chains=(*across, *upward))

    def named(self, force: EndForce) -> Arrow:
        """By its symbol, and in its positive sense."""
        way = self.names.at(force.direction) if force.direction else 0j
        role: Role = "pull" if way.real and not self.is_arch else "reaction"
        return Arrow(self.at(force.position.x), force.symbol, role, way, 0 if way else force.turn)

    def dimensioned(
        self, drawing: Drawing, heights: Mapping[Number, complex], skipped: Collection[Number] = ()
    ) -> Drawing:
        """`heights` are the levels above A that are dimensioned, each with where it is drawn."""
        signs = self.names.signs
        stations = signs.in_order([*self.loads.stations, *(p.at for p in self.names.points if p.at not in skipped)])
        levels = signs.in_order(heights)
        chains = [Chain("x", tuple(map(self.at, stations)), gaps_between(self.names, stations))]
        gaps = gaps_between(self.names, levels)
        if gaps:
            chains.append(Chain("y", tuple(heights[level] for level in levels), gaps))
        return replace(drawing, chains=tuple(chains))


def arch_figures(names: Names, solution: ArchSolution) -> CurveFigures:
    """What draws this arch and its loads."""

    def trace(start: float, end: float, steps: int) -> list[complex]:
        return [point for _, point in rough_points(solution.axis, start, end, steps)]

    return CurveFigures(names, solution.loads, trace)
