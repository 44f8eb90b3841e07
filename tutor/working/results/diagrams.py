"""The step that gives the real structure's M, V and N, and draws them."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, product, total
from tutor.algebra.terms import is_constant
from tutor.log.drawing import Chain, Panel
from tutor.log.formula import Column, Line, Name, Node, Table, Use, Word, X, plus
from tutor.mechanics.core.portions import portion_at
from tutor.mechanics.core.state import Portion
from tutor.problem.model.loads import Couple, Force
from tutor.problem.model.structure import Component, Joint, Point, Release, Section
from tutor.working.drawings.free_bodies import members_and_joints
from tutor.working.drawings.plots import Stations, crossings, diagram, diagram_outline
from tutor.working.drawings.sections import cuts_on
from tutor.working.results.diagram_steps import Crossing, Diagrams, Jump, SegmentForces, UnderALoad
from tutor.working.results.final_forces import FinalForces
from tutor.working.results.segments import of_a_beam, of_a_frame
from tutor.working.tables.portions import Listed, force_column, portion_table, quoted_column, substituted
from tutor.working.tables.work_lines import LOADS, unit_notation
from tutor.working.writing.names import redundant_name
from tutor.working.writing.sums import signed_product

_DIAGRAMS: tuple[tuple[Component, units.Dimension], ...] = (("M", units.MOMENT), ("V", units.FORCE), ("N", units.FORCE))
_MOST_CUTS_DRAWN, _MOST_MEMBERS_APART, _MOST_SPANS_STACKED = 7, 5, 9
_MOST_PEAKS_PLACED = 4


class DiagramsWriter(FinalForces):
    def step(self) -> Diagrams:
        core, names, state, structure = self.core, self.names, self.state, self.structure
        beam = core.level_beam
        portions = beam.portions if beam else self.portions
        zero_shear = {portion: crossings(state.along(portion, "V"), portion, names) for portion in portions}
        zero_moment = {portion: crossings(state.along(portion, "M"), portion, names) for portion in portions}
        zeros: dict[Component, Stations] = {"V": zero_shear, "M": zero_moment, "N": {}}
        outline = self.sketches.with_points(diagram_outline(self.sketches.outline()), names.points)
        panels = [
            Panel(
                diagram(outline, names, portions, state, c, zeros[c]),
                f"final-{c}",
                self.notation.name(c),
                names.unit(size),
            )
            for c, size in _DIAGRAMS
            if any(state.along(portion, c) for portion in portions)
        ]
        segments = self._segments()
        is_frame = (
            not structure.bars and not structure.is_level_beam and 1 < len(structure.beams) <= _MOST_MEMBERS_APART
        )
        is_one_line = structure.beams_are_level and len({beam.start.position.y for beam in structure.beams}) == 1
        stacked = is_one_line and len(structure.beams) <= _MOST_SPANS_STACKED
        if stacked:
            panels = [self._with_its_peaks_placed(each, zero_shear) for each in panels]
        return Diagrams(
            final=bool(core.primary.degree),
            superposed=self.superposition("M") if self.superposed else None,
            substituted=self.in_redundants,
            table=self._table_of(segments) if beam else self._table(segments),
            segments=segments if len(segments) <= _MOST_CUTS_DRAWN else (),
            crossings=tuple(
                self._crossing(portion, component, x)
                for component, found in zeros.items()
                for portion, stations in found.items()
                for x in stations or ()
            ),
            marked=False,
            unlocated=None in (*zero_shear.values(), *zero_moment.values()),
            panels=(*panels, *self.deflected()),
            illustrative=self._shape_depends_on_symbols(),
            forward=tuple(dict.fromkeys(core.span(p) for p in portions if p.forward and state.along(p, "V"))),
            backward=tuple(dict.fromkeys(core.span(p) for p in portions if not p.forward and state.along(p, "V"))),
            has_axial=self.has_axial,
            has_bending=self.has_bending,
            origin=beam.first.start.name if beam else "",
            cuts=None if self.superposed or beam else cuts_on(names, self.loaded_and_held(), portions),
            loading=self.sketches.with_points(self.loaded_and_held(), names.points) if stacked else None,
            free_bodies=tuple(members_and_joints(names, state)) if is_frame else (),
            jumps=tuple(self._jumps()) if structure.is_level_beam else (),
            under_loads=tuple(self._under_loads()) if core.primary.degree and not beam else (),
            by_spans=core.primary.statics.by_spans and structure.is_level_beam,
        )

    def _with_its_peaks_placed(self, panel: Panel, zero_shear: Stations) -> Panel:
        """Under the moments, each peak's distance from the origin that it was found from."""
        names, chains = self.names, []
        for portion, found in zero_shear.items() if panel.subject == "final-M" else ():
            for x in found or ():
                ends = (names.at(portion.member.point(portion.at(each))) for each in (ZERO, x))
                chains.append(Chain("arm", tuple(ends), (Line(None, x, unit=names.unit(units.LENGTH)),)))
        return replace(panel, drawing=replace(panel.drawing, chains=tuple(chains[:_MOST_PEAKS_PLACED])))

    @property
    def _components(self) -> list[Component]:
        bending: list[Component] = ["V", "M"] if self.has_bending or not self.has_axial else []
        return [*bending, "N"] if self.has_axial else bending

    def _segments(self) -> tuple[SegmentForces, ...]:
        primary = self.core.primary
        if self.core.level_beam:
            return tuple(of_a_beam(self.names, self.core.level_beam, self.state, self._components))
        if primary.degree or len(self.portions) > _MOST_CUTS_DRAWN:
            return ()
        return tuple(of_a_frame(primary, self.state, self._components))

    def _table_of(self, segments: Sequence[SegmentForces]) -> Table:
        limits = [value for each in segments for value in (each.limits.start, each.limits.end)]
        columns = [Column(Word("portion")), Column(Word("limits"), self.names.column_unit(units.LENGTH, limits))]
        columns += [Column(Name(c), shows_working=True, group=i) for i, c in enumerate(self._components, 1)]
        return Table(tuple(columns), tuple((each.portion, each.limits, *each.lines) for each in segments))

    def _table(self, segments: Sequence[SegmentForces]) -> Table:
        primary, state, portions = self.core.primary, self.state, self.portions
        listed = []
        for component in sorted(self._components, key="MVN".index):
            head, index = self.notation.name(component), self._components.index(component)
            column = Column(head, shows_working=True, group=1 if component == "M" else 2)
            if segments:
                listed.append(Listed(column, [each.lines[index] for each in segments]))
            elif component == "V":
                listed.append(quoted_column(portions, state, head, "V", group=2))
            elif component == "M" and self.superposed:
                listed.append(Listed(column, [self._final_moment(portion) for portion in portions]))
            else:
                listed.append(force_column(primary, portions, state, head, component, column.group))
        return portion_table(primary, portions, listed, first=not self.superposed)

    def _either_side(self, place: Joint | Point) -> list[Section]:
        """Just before a place and just past it, along the beams that meet there."""
        joint = place if isinstance(place, Joint) else place.joint
        if joint:
            beams = sorted(self.structure.beams_at(joint), key=lambda beam: beam.start is joint)
            return [] if self.structure.is_clamped(joint) else [beam.end_section(joint, inside=True) for beam in beams]
        assert isinstance(place, Point)
        return [Section(place.member, place.at, after) for after in (False, True)]

    def _jumps(self) -> Iterator[Jump]:
        """Where a couple is applied between the ends of the beam."""
        unit = self.names.unit(units.MOMENT)
        for place in dict.fromkeys(load.place for load in self.core.problem.loads if isinstance(load, Couple)):
            if len(sections := self._either_side(place)) == 2:
                moments = [Line(None, self.state.value(Release(each, "M")), unit=unit, uses=()) for each in sections]
                shears = {self.state.value(Release(each, "V")) for each in sections}
                yield Jump(self.names.point(place), moments[0], moments[1], with_a_force=len(shears) > 1)

    def _under_loads(self) -> Iterator[UnderALoad]:
        names, symbol = self.names, self.notation.name("M")
        for place in dict.fromkeys(load.place for load in self.core.problem.loads if isinstance(load, Force)):
            sections = self._either_side(place)
            if len(sections) != 2 or sections[0].member.along != sections[1].member.along:
                continue
            is_supported = any(self.structure.restraints_at[each.joint] for each in sections if each.joint)
            if is_supported or len({self.state.value(Release(each, "M")) for each in sections}) > 1:
                continue
            if names.signs.of(product(self.state.value(Release(each, "V")) for each in sections)) != -1:
                continue
            portions = {portion_at(self.portions, each, names.signs): each for each in sections}
            portion = min(portions, key=lambda each: sum(map(bool, self.state.along(each, "M").coefficients)))
            moment, x = self.state.along(portion, "M"), portion.x(portions[portion].at)
            if x and moment(x):
                unit, uses = names.unit(units.MOMENT), (Use(symbol, moment),)
                line = Line(symbol, moment(x), (substituted(moment, x),), unit=unit, uses=uses)
                yield UnderALoad(names.point(place), self.core.span(portion), line)

    def _final_moment(self, portion: Portion) -> Line:
        core = self.core
        terms: list[Node] = [m] if (m := core.primary.loaded.along(portion, "M")) else []
        pairs = zip(core.primary.unit_cases, core.written_redundants, strict=True)
        terms += [signed_product((x, m)) for unit, x in pairs if x and (m := unit.along(portion, "M"))]
        uses = [Use(LOADS.name("M"), core.primary.loaded.along(portion, "M"), ONE)]
        for i, unit in enumerate(core.primary.unit_cases):
            if core.redundants[i] and (m := unit.along(portion, "M")):
                uses += [
                    Use(unit_notation(i).name("M"), m, core.redundants[i]),
                    Use(redundant_name(i), core.redundants[i], m),
                ]
        return Line(None, self.state.along(portion, "M"), (plus(terms),), uses=tuple(uses))

    def _crossing(self, portion: Portion, component: Component, x: Number) -> Crossing:
        names, moment = self.names, self.state.along(portion, "M")
        peak = None
        if component == "V":
            peak = Line(self.notation.name("M"), moment(x), (substituted(moment, x),), unit=names.unit(units.MOMENT))
            peak = replace(peak, uses=(Use(peak.symbol, moment), Use(X, x)))
        beam = self.core.level_beam
        origin = beam.first.start.name if beam else names.point(Point(portion.member, portion.origin))
        at = Line(X, x, unit=names.unit(units.LENGTH), uses=(Use(self.notation.name("M"), moment),))
        return Crossing(self.core.span(portion), component, self.state.along(portion, component), at, peak, origin)

    def _shape_depends_on_symbols(self) -> bool:
        """False if every moment is a multiple of one and the same product of symbols, such as wL²."""
        final = self.core.final
        moments = [final.along(p, "M")(x) for p in self.portions for x in (*p.limits, total(p.limits) / 2)]
        products = {tuple(pair for pair in m if not is_constant(pair[0])) for value in moments for m in value.terms}
        return len(products) > 1
