"""The moment-area theorems: changes of slope and deviations from a tangent, by areas of M/EI."""

from msgspec.structs import replace

from tutor.algebra import Number, total
from tutor.log.drawing import Construction, Panel
from tutor.log.formula import Line, Name, Node, Ratio, Total, minus, nonzero, plus, times
from tutor.mechanics.beams.areas import Shape
from tutor.mechanics.beams.beam_line import BeamMovement
from tutor.methods.moment_area.steps import MomentAreas
from tutor.working.displacements import irregular
from tutor.working.displacements.elastic_line import Beam, beam_obstacle
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem
from tutor.working.displacements.steps import RouteCase
from tutor.working.displacements.stretches import Stretch, Stretches
from tutor.working.drawings.plots import diagram_outline, moved
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.areas import areas, curvature_parts
from tutor.working.writing.sums import signed_product


class MomentAreaRoute(Route):
    along_a_beam = True
    reads = ("moments", "ordinates")

    def obstacle(self, primary: PrimaryStructure) -> str:
        return irregular.curved_shapes(primary.problem) or beam_obstacle(primary)

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_moment_area(core.primary, real_system)


def by_moment_area(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    beam = Beam(primary, real_system)
    if not beam.readings:
        return [beam.case(None, {})]
    tangents = _Tangents(beam)
    found = {reading: tangents.value(reading) for reading in beam.readings}
    bare = diagram_outline(beam.outline())
    shape = moved(beam.outline(), primary.deflections.shape(real_system.state, real_system.imposed), bold=True)
    shape = Sketches(beam.names).with_points(shape, [beam.line.point(reading.x) for reading in beam.readings])
    working = MomentAreas(
        areas=areas(beam.names, bare, tangents.parts, Panel(bare, "curvature")),
        tangents=Panel(replace(shape, constructions=tuple(tangents.constructions())), "tangents"),
        references=tuple(dict.fromkeys(beam.point(reading.x) for reading in tangents.references.values())),
        lines=tuple(tangents.lines),
    )
    return [beam.case(working, found)]


class _Tangents:
    def __init__(self, beam: Beam) -> None:
        self.beam, self.line = beam, beam.line
        self.parts = curvature_parts(beam.names, self.line, self.line.pieces(beam.readings))
        self.stretches = Stretches(self.line)
        self.values = dict(self.line.conditions)
        self.references: dict[int, BeamMovement] = {}  # for each stretch, the slope of its tangent
        self.deviations: dict[tuple[BeamMovement, Number], Line] = {}
        self.lines: list[Line] = []

    def value(self, reading: BeamMovement) -> Number:
        if reading not in self.values:
            slope = self._reference(self.stretches.of(reading))
            if reading not in self.values:
                self._from_tangent(reading, slope)
        return self.values[reading]

    def _height_at(self, slope: BeamMovement) -> BeamMovement:
        stretch = next(s for s in self.stretches.in_order if self.references.get(id(s)) == slope)
        return self.line.reading(slope.x, "y", 1 if slope.x == stretch.start else -1)

    def _record(self, reading: BeamMovement, value: Number, working: Node, formula: Node) -> None:
        self.values[reading] = value
        self.lines.append(self.beam.written(reading, value, working, formula=formula))

    def _between(self, a: Number, b: Number) -> list[Shape]:
        compare = self.line.signs.compare
        low, high = (a, b) if compare(a, b) < 0 else (b, a)
        return [p.shape for p in self.parts if compare(p.shape.start, low) >= 0 >= compare(p.shape.end, high)]

    def _deviation(self, x: Number, slope: BeamMovement) -> Line:
        """How far the point at x is above the tangent: the moment about it of the area between."""
        if (slope, x) not in self.deviations:
            way = self.line.signs.compare(x, slope.x)
            pairs = [(shape.area, (x - shape.centroid) * way) for shape in self._between(slope.x, x)]
            symbol = Name("t", (f"{self.beam.point(x)}/{self.beam.point(slope.x)}",))
            self.deviations[slope, x] = Line(
                symbol, total(a * d for a, d in pairs), (plus(map(signed_product, pairs)),)
            )
            self.lines.append(self.deviations[slope, x])
        return self.deviations[slope, x]

    def _reference(self, stretch: Stretch) -> BeamMovement:
        """The tangent at a fixed support, or else the one at the first of two supports."""
        if id(stretch) in self.references:
            return self.references[id(stretch)]
        heights, slopes, name = stretch.held("y"), stretch.held("theta"), self.beam.name
        if slopes:
            slope = next((s for s in slopes if any(height.x == s.x for height in heights)), slopes[0])
            theta, other = self.value(slope), heights[0]
            self.references[id(stretch)] = slope
            if (height := self._height_at(slope)) not in heights:
                y, t, run = self.value(other), self._deviation(other.x, slope), other.x - slope.x
                formula = plus((name(other), signed_product((name(slope), run), -1), minus(_symbol(t))))
                self._record(
                    height,
                    y - theta * run - t.number,
                    plus((y, signed_product((theta, run), -1), minus(t.value))),
                    formula,
                )
            return slope
        near, far = heights[:2]
        slope = self.line.reading(near.x, "theta", 1)
        first, last = self.value(near), self.value(far)
        self.references[id(stretch)] = slope
        t, run = self._deviation(far.x, slope), far.x - near.x
        rise = [(name(reading), value, sign) for reading, value, sign in ((far, last, 1), (near, first, -1)) if value]
        formula = Ratio(plus([*(signed_product((y,), sign) for y, _, sign in rise), minus(_symbol(t))]), run)
        working = Ratio(
            plus([*(signed_product((y,), sign) for _, y, sign in rise), signed_product((t.value,), -1)]), run
        )
        self._record(slope, (last - first - t.number) / run, working, formula)
        return slope

    def _from_tangent(self, reading: BeamMovement, slope: BeamMovement) -> None:
        name, theta, run = self.beam.name, self.value(slope), reading.x - slope.x
        if reading.motion == "theta":
            way = self.line.signs.drawn_sign(run)
            between = [shape.area for shape in self._between(slope.x, reading.x)]
            formula = plus((name(slope), times(Total(Name("A")), negative=way < 0)))
            working = plus(nonzero(theta) + [signed_product((area,), way) for area in between])
            self._record(reading, theta + total(between) * way, working, formula)
            return
        height = self._height_at(slope)
        y, t = self.value(height), self._deviation(reading.x, slope)
        named: list[Node] = [*([name(height)] if y else []), *([signed_product((name(slope), run))] if theta else [])]
        sizes = nonzero(y, signed_product((theta, run)))
        self._record(reading, y + theta * run + t.number, plus([*sizes, t.value]), plus([*named, _symbol(t)]))

    def constructions(self) -> list[Construction]:
        """Each tangent out to the points that are measured from it, and each deviation."""
        drawn, found = self.beam.names.signs.drawn, []
        for (slope, x), t in self.deviations.items():
            y = drawn(self.value(self._height_at(slope)))
            start, end = (self.beam.names.at(self.line.point(each).position) for each in (slope.x, x))
            on_tangent = y + drawn(self.values[slope]) * (end - start).real
            found.append(Construction(((start, 1j * y), (end, 1j * on_tangent))))
            if t.value:
                found.append(
                    Construction(((end, 1j * on_tangent), (end, 1j * (on_tangent + drawn(t.number)))), t.symbol)
                )
        return found


def _symbol(line: Line) -> Node:
    assert line.symbol is not None
    return line.symbol


ROUTE = MomentAreaRoute
