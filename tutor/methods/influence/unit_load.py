"""The step that puts the unit load in each region, or at each joint of a deck, and does the statics."""

from collections.abc import Collection, Sequence
from itertools import groupby

from msgspec.structs import replace

from tutor.algebra import Polynomial
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.errors import Inapplicable
from tutor.log.drawing import Chain, Drawing, Panel
from tutor.log.formula import Line, Span
from tutor.log.steps import Case
from tutor.log.travel_steps import LoadCase, UnitLoadCases
from tutor.log.truss_steps import FreeBody
from tutor.mechanics.equilibrium import bar_force, shares_of
from tutor.mechanics.free_bodies import Unknown
from tutor.mechanics.portions import portion_at
from tutor.mechanics.state import State
from tutor.mechanics.statics import Solve
from tutor.mechanics.truss_statics import reactions_first
from tutor.methods.force.working import coefficient_routes
from tutor.methods.influence.deflections import Deflector
from tutor.methods.influence.survey import response_subject, travelling_load
from tutor.methods.trusses.free_bodies import TrussWriter
from tutor.methods.trusses.joints import cuts_for
from tutor.methods.writing.bar_tables import Forces, bar_table
from tutor.methods.writing.names import redundant_name
from tutor.methods.writing.portion_tables import force_column, portion_table, quoted_column
from tutor.methods.writing.primary import needed_forces, primary_outline
from tutor.methods.writing.sketches import UNIT_LABEL, Sketches
from tutor.methods.writing.statics_working import StaticsWriter, end_force_example
from tutor.methods.writing.work_lines import Notation
from tutor.problem.quantities import Displacement, Reaction, Response
from tutor.problem.structure import Component, Point
from tutor.problem.travel import Stage


class UnitLoadWriter:
    def __init__(self, deflector: Deflector, quantities: Sequence[Response]) -> None:
        self.deflector, self.survey = deflector, deflector.survey
        self.analysis, self.names, self.strip = deflector.analysis, deflector.names, self.survey.strip
        routes = coefficient_routes(self.analysis) if deflector.sources else []
        stretched = any(source.stretches for source in deflector.sources)
        self.route = next((r for r in routes if r in ("unit-load", "castigliano")), "unit-load" * stretched)
        self.components: list[Component] = [*self.analysis.counted] if self.route or "diagrams" in routes else []
        self.components += ["N"] * (stretched and "N" not in self.components)
        self.asked = {unknown for quantity in quantities for unknown in self._unknowns(quantity)}
        self.wanted = self.asked | self._for_deflections()
        self.sections, self.plan = self._by_sections()
        blank = Piecewise(
            tuple(Piece(r.start, r.end, Polynomial()) for r in self.survey.influence.regions), self.survey.signs
        )
        self.stands = self.survey.stands(blank)

    def _unknowns(self, quantity: Response) -> set[Unknown]:
        if isinstance(quantity, Reaction):
            return {restraint for restraint, _ in shares_of(quantity, self.analysis.structure)}
        if isinstance(quantity, Displacement):
            return set()
        force = self.survey.force(quantity)
        if not force.section.member.bends:
            return {force}
        portions = self.analysis.portions
        return portions.unknowns_behind([portion_at(portions.all, force.section, self.survey.signs)], [force.component])

    def _for_deflections(self) -> set[Unknown]:
        states = [self.deflector.state(source) for source in self.deflector.sources]
        idle = {bar_force(bar) for bar in self.analysis.structure.bars if not any(s.stresses(bar) for s in states)}
        return needed_forces(self.analysis, self.components) - idle if self.route or self.components else set()

    def _by_sections(self) -> tuple[tuple[FreeBody, ...], list[Solve]]:
        """In a determinate truss one section serves for every position of the load."""
        structure, statics = self.analysis.structure, self.analysis.statics
        bars = [bar for bar in structure.bars if bar_force(bar) in self.wanted]
        if structure.beams or self.deflector.sources or not bars or len(structure.restraints) > 3:
            return (), statics.plan(self.wanted)
        writer = TrussWriter(self.analysis)
        try:
            cuts = cuts_for(writer, bars)
        except Inapplicable:
            return (), statics.plan(self.wanted)
        drawn = [writer.drawn(list(alike)) for _, alike in groupby(cuts, key=lambda cut: cut.body.elements)]
        return tuple(body for body, _ in drawn), [
            *reactions_first(statics),
            *(s for _, solves in drawn for s in solves),
        ]

    def step(self, *, given: Collection[Unknown]) -> UnitLoadCases:
        """`given` are the forces that have been found already under each unit redundant."""
        analysis, cases, supported, sums, columns = self.analysis, list[LoadCase](), [], list[Line](), []
        for region, piece in self.stands:
            with self.survey.standing(region, piece) as state:
                point = self.deflector.point(region, piece)
                if not any(map(state.stresses, analysis.structure.members)) and not any(
                    self.deflector.acting(region, piece)
                ):
                    supported.append(point)
                    continue
                notation = Notation(True, (point,), bar="u")
                lines = self.deflector.by_virtual_work(region, piece, state, notation, self.route) if self.route else ()
                case = self._case(region, piece, state, notation)
                if analysis.structure.beams:
                    case = replace(case, lines=tuple(lines))
                else:
                    sums += lines
                    columns.append(Forces(notation.name("P"), state))
            if cases and region.beam and not case.lines and not case.portions and _same_statics(cases[-1], case):
                cases[-1] = replace(cases[-1], where=Span((cases[-1].where.points[0], case.where.points[-1])))
            else:
                cases.append(case)
        units = (
            Case(
                redundant_name(i),
                StaticsWriter(analysis.statics, unit, self.names, virtual=True).solved(self.asked, given=given),
            )
            for i, unit in enumerate(analysis.units)
        )
        tables = (
            bar_table(
                analysis, Forces(source.notation.name("P"), self.deflector.state(source)), columns, unit_real=True
            )
            for source in self.deflector.sources
        )
        return UnitLoadCases(
            point=self.survey.letter,
            x=self.survey.x,
            indeterminate=bool(analysis.degree),
            supported=tuple(supported),
            sections=self.sections,
            cases=tuple(case for case in cases if case.solved or case.lines or case.portions or case.panel),
            units=tuple(case for case in units if case.solved),
            end_force=end_force_example(self.plan, self.names),
            route=self.route,
            sources=tuple(response_subject(asked, self.survey.whole.names) for asked in self.survey.sources),
            trials=tuple(self.deflector.trials()),
            bars=tuple(filter(None, tables)),
            sums=tuple(sums),
        )

    def _case(self, region: Stage, piece: Piece, state: State, notation: Notation) -> LoadCase:
        analysis, strip = self.analysis, self.strip
        solved = StaticsWriter(analysis.statics, state, self.names, virtual=True).solved(self.wanted, plan=self.plan)
        states = [(s.notation, self.deflector.state(s)) for s, _ in self.deflector.acting(region, piece)]
        portions = [
            portion
            for portion in self.deflector.portions(state)
            if any(state.along(portion, c) and other.along(portion, c) for c in self.components for _, other in states)
        ]
        listed = []
        for c in (c for c in self.components if any(state.along(portion, c) for portion in portions)):
            listed.append(force_column(analysis, portions, state, notation.name(c), c))
            listed += [
                quoted_column(portions, s, n.name(c), c, 2) for n, s in states if any(s.along(p, c) for p in portions)
            ]
        table = portion_table(analysis, portions, listed, first=False) if portions else None
        if region.beam is None:
            return LoadCase(Span((strip.name(piece.start),)), "", None, solved, table)
        panel = Panel(self._figure(region, piece, state), "") if solved or table else None
        return LoadCase(strip.span(piece), strip.name(strip.origin(piece)), panel, solved, table)

    def _figure(self, region: Stage, piece: Piece, state: State) -> Drawing:
        sketches, load = Sketches(self.names), travelling_load(state)
        assert isinstance(load.place, Point)
        figure = sketches.loaded(primary_outline(self.analysis.primary, self.names), [load])
        figure = replace(figure, arrows=tuple(replace(arrow, label=UNIT_LABEL) for arrow in figure.arrows))
        figure = sketches.with_points(figure, [load.place, *self.survey.breaks])
        ends = (load.place.member.point(region.local(self.strip.origin(piece))), load.place.position)
        stations = tuple(map(self.names.at, ends))
        on_the_path = self.strip.frame or self.strip.origin(piece) == region.start
        chain = Chain("along" if load.place.member.chord.y else "x", stations, (Line(None, self.survey.x),))
        return replace(figure, chains=(chain,) if on_the_path else ())


def _same_statics(one: LoadCase, other: LoadCase) -> bool:
    results = [[line for solved in case.solved for line in solved.results] for case in (one, other)]
    return one.origin == other.origin and results[0] == results[1] and not one.lines and not one.portions
