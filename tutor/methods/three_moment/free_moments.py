"""Each span as a simple beam: its free moment diagram, and that diagram's moment about each support."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.errors import CheckError
from tutor.log.drawing import Drawing, JointMark, MemberMark, Panel
from tutor.log.formula import Line, Name, Product, plus
from tutor.mechanics.beams.beam_line import BeamLine
from tutor.mechanics.beams.span_loads import loads_across
from tutor.mechanics.core.loading import Loading
from tutor.methods.three_moment.load_terms import STANDARD, are_standard, area_moment
from tutor.methods.three_moment.spans import BeamSpan
from tutor.methods.three_moment.steps import FreeMoments
from tutor.problem.model.loads import Couple, Distributed, Load
from tutor.problem.model.structure import Joint, Release
from tutor.working.drawings.plots import diagram, diagram_outline
from tutor.working.primary.forces import primary_outline
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.areas import PlacedShape, areas, shapes_on
from tutor.working.tables.portions import force_column, portion_table
from tutor.working.tables.statics import StaticsWriter, end_force_example
from tutor.working.writing.sums import signed_product, summed_line


class FreeSpans:
    def __init__(self, primary: PrimaryStructure, spans: Sequence[BeamSpan]) -> None:
        self.primary, self.names, self.spans = primary, primary.names, spans
        self.outer: dict[Joint, list[Load]] = {spans[0].left: [], spans[-1].right: []}
        inner: list[Load] = []
        for load in primary.problem.loads:
            (self.outer[end] if (end := self._beyond(load)) else inner).append(load)
        self.state = primary.under(Loading(inner, primary.signs))
        self.parts = {span: list(self._parts(span)) for span in spans}
        self.moments: dict[tuple[BeamSpan, Joint], Line] = {}

    def _beyond(self, load: Load) -> Joint | None:
        """The end support that the load is at, or overhangs."""
        position = (
            load.member.point((load.start + load.end) / 2) if isinstance(load, Distributed) else load.place.position
        )
        compare, first, last = self.primary.signs.compare, self.spans[0].left, self.spans[-1].right
        return (
            first
            if compare(position.x, first.position.x) <= 0
            else last
            if compare(position.x, last.position.x) >= 0
            else None
        )

    def _parts(self, span: BeamSpan) -> Iterator[PlacedShape]:
        line = BeamLine(self.state, (), self.primary.released, lambda _: ONE)
        start, end = line.x(span.left), line.x(span.right)
        for piece in line.pieces():
            if line.signs.compare(piece.start, start) >= 0 >= line.signs.compare(piece.end, end):
                shapes = shapes_on(self.names, piece.moment.of_line(start, 1), piece.start - start, piece.end - start)
                yield from (
                    PlacedShape(shape, (line.point(piece.start), line.point(piece.end)), -1j) for shape in shapes
                )

    def end_moment(self, span: BeamSpan, joint: Joint) -> Line:
        """At an end support that is free to turn: the moment of what overhangs it."""
        bodies, way = self.primary.statics.bodies, -1 if joint is span.left else 1
        terms = []
        for action in bodies.applied(bodies.elements, Loading(self.outer[joint], self.primary.signs)):
            arm = (action.position.x - joint.position.x) * way
            if action.direction is None:
                terms.append(signed_product(action.factors, way))
            elif action.direction.y and arm:
                terms.append(signed_product((*action.factors, action.direction.y, arm)))
        force = span.moment_at(joint)
        symbol = self.names.force(force) if self.outer[joint] else Name("M", (joint.name,))
        return summed_line(symbol, terms, self.names.unit(units.MOMENT))

    def moment_about(self, span: BeamSpan, joint: Joint) -> Number:
        """A·x̄, with x̄ from this end."""
        shapes = [part.shape for part in self.parts[span]]
        pairs = [(s.area, s.centroid if joint is span.left else span.length - s.centroid) for s in shapes]
        symbol = Product((Name("A"), Name("x", (joint.name, span.other_end(joint).name), mark="bar")))
        line = Line(symbol, total(area * arm for area, arm in pairs), (plus(map(signed_product, pairs)),))
        if pairs:
            self.moments[span, joint] = line
        return line.number

    def _by_formula(self, keys: Sequence[tuple[BeamSpan, Joint]]) -> list[tuple[Line, list[str]]]:
        """Nothing, unless every load is a standard one within its span."""
        loading = self.state.loading
        loads = {span: loads_across(span.left, span.members, loading) for span in self.spans}
        at_supports = (load for span in self.spans for load in loading.at_joint.get(span.left, ()))
        if any(isinstance(load, Couple) for load in at_supports):
            return []
        if not all(are_standard(loads[span], span.length) for span in self.spans):
            return []
        found = []
        for span, joint in keys:
            seen = loads[span] if joint is span.left else [load.reversed(span.length) for load in loads[span]]
            by_areas = self.moments[span, joint]
            assert by_areas.symbol is not None
            found.append(area_moment(by_areas.symbol, seen, span.length))
            if found[-1][0].value != by_areas.value:
                raise CheckError("A standard result for a free moment disagrees with its areas.")
        return found

    def _simple_beams(self) -> Drawing:
        ends = [self.spans[0].left, *(span.right for span in self.spans)]
        joints = tuple(JointMark(joint.name, self.names.at(joint.position), pinned=True) for joint in ends)
        return Drawing(joints, tuple(MemberMark(left.at, right.at, "beam") for left, right in pairwise(joints)))

    def step(self, unknowns: Sequence[Release], ends: Sequence[Line]) -> FreeMoments:
        """Once the equations have asked for the moments that they need."""
        primary, names = self.primary, self.names
        portions = [portion for portion in primary.portions.all if self.state.along(portion, "M")]
        needed = primary.portions.unknowns_behind(portions, ["M"])
        parts = [part for span in self.spans for part in self.parts[span]]
        outline = diagram_outline(primary_outline(primary, names))
        column = force_column(primary, portions, self.state, Name("M", ("0",)), "M")
        couples = (load.place for load in self.state.loading.loads if isinstance(load, Couple))
        inner = [span.left for span in self.spans[1:] if not primary.structure.is_clamped(span.left)]
        keys = [key for span in self.spans for end in (span.left, span.right) if (key := (span, end)) in self.moments]
        by_formula = self._by_formula(keys)
        cases = dict.fromkeys(case for _, used in by_formula for case in used)
        whole = diagram(self._simple_beams(), names, portions, self.state, "M")
        return FreeMoments(
            diagram=Panel(whole, "free-whole", unit=names.unit(units.MOMENT)) if by_formula else None,
            standard=tuple((case, STANDARD[case].node) for case in cases),
            by_formula=tuple(line for line, _ in by_formula),
            unknowns=tuple(map(names.subject, unknowns)),
            ends=tuple(ends),
            couples=tuple(dict.fromkeys(names.point(place) for place in couples if place in inner)),
            solved=StaticsWriter(primary.statics, self.state, names).solved(needed),
            end_force=end_force_example(primary.statics.plan(needed), names),
            portions=portion_table(primary, portions, [column], first=True) if portions else None,
            areas=areas(names, outline, parts, Panel(outline, "free", unit=names.unit(units.MOMENT)))
            if parts
            else None,
            moments=tuple(self.moments[key] for key in keys),
        )
