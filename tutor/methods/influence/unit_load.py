"""The step that puts the unit load in each region, or at each joint of a deck, and does the statics."""

from collections.abc import Collection, Sequence
from itertools import groupby, pairwise

from msgspec.structs import replace

from tutor.algebra import Polynomial
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.errors import Inapplicable
from tutor.log.drawing import Chain, Drawing, Panel
from tutor.log.formula import Line, Span
from tutor.log.shared import Case
from tutor.log.step import VIRTUAL_WORK
from tutor.mechanics.core.equilibrium import bar_force, shares_of
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.portions import portion_at
from tutor.mechanics.core.state import State
from tutor.mechanics.core.statics import Solve
from tutor.mechanics.trusses.statics import reactions_first
from tutor.methods.influence.deflections import LoadPointDeflections
from tutor.methods.influence.steps import LoadCase, UnitLoadCases
from tutor.methods.influence.unloaded import response_subject, travelling_load
from tutor.methods.sections.method import cuts_for
from tutor.problem.model.quantities import Displacement, Reaction, Response
from tutor.problem.model.structure import Component, Point
from tutor.problem.model.travel import Stage
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.free_bodies import named_arrow
from tutor.working.drawings.sketches import UNIT_LABEL, Sketches
from tutor.working.primary.forces import needed_forces, primary_outline
from tutor.working.tables.bars import Forces, bar_table
from tutor.working.tables.portions import force_column, portion_table, quoted_column
from tutor.working.tables.statics import StaticsWriter, end_force_example
from tutor.working.tables.work_lines import Notation
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.trusses.steps import FreeBody
from tutor.working.writing.names import redundant_name


class UnitLoadWriter:
    def __init__(self, at_the_load: LoadPointDeflections, quantities: Sequence[Response]) -> None:
        self.at_the_load, self.unloaded = at_the_load, at_the_load.unloaded
        self.core, self.names, self.load_path = at_the_load.core, at_the_load.names, self.unloaded.load_path
        in_place = at_the_load.in_place
        stretched = any(source.stretches for source in at_the_load.sources)
        self.route = in_place.name if in_place else VIRTUAL_WORK if stretched else ""
        needs_moments = self.route or any(not route.along_a_beam for route in at_the_load.routes)
        self.components: list[Component] = [*self.core.primary.counted] if needs_moments else []
        if stretched and "N" not in self.components:
            self.components.append("N")
        self.asked = {unknown for quantity in quantities for unknown in self._unknowns(quantity)}
        self.wanted = self.asked | self._for_deflections()
        self.sections, self.plan = self._by_sections()
        blank = Piecewise(
            tuple(Piece(r.start, r.end, Polynomial()) for r in self.unloaded.influence.regions), self.unloaded.signs
        )
        self.stands = self.unloaded.stands(blank)

    def _unknowns(self, quantity: Response) -> set[Unknown]:
        if isinstance(quantity, Reaction):
            return {restraint for restraint, _ in shares_of(quantity, self.core.structure)}
        if isinstance(quantity, Displacement):
            return set()
        force = self.unloaded.force(quantity)
        if not force.section.member.bends:
            return {force}
        portions = self.core.primary.portions
        return portions.unknowns_behind(
            [portion_at(portions.all, force.section, self.unloaded.signs)], [force.component]
        )

    def _for_deflections(self) -> set[Unknown]:
        states = [self.at_the_load.state(source) for source in self.at_the_load.sources]
        idle = {bar_force(bar) for bar in self.core.structure.bars if not any(s.stresses(bar) for s in states)}
        return needed_forces(self.core.primary, self.components) - idle if self.route or self.components else set()

    def _by_sections(self) -> tuple[tuple[FreeBody, ...], list[Solve]]:
        """In a determinate truss one section serves for every position of the load."""
        structure, statics = self.core.structure, self.core.primary.statics
        bars = [bar for bar in structure.bars if bar_force(bar) in self.wanted]
        if (
            structure.beams
            or self.at_the_load.sources
            or not bars
            or sorted(r.axis for r in structure.restraints) != ["x", "y", "y"]
        ):
            return (), statics.plan(self.wanted)
        writer = TrussWriter(self.core)
        try:
            cuts = cuts_for(writer, bars)
        except Inapplicable:
            return (), statics.plan(self.wanted)
        sideways = [restraint for restraint in structure.restraints if restraint.axis == "x"]
        drawn = [writer.drawn(list(alike), sideways) for _, alike in groupby(cuts, key=lambda cut: cut.body.elements)]
        return tuple(body for body, _ in drawn), [
            *reactions_first(statics),
            *(s for _, solves in drawn for s in solves),
        ]

    def step(self, *, given: Collection[Unknown]) -> UnitLoadCases:
        """`given` are the forces that have been found already under each unit redundant."""
        primary = self.core.primary
        core, cases, supported, sums, columns = self.core, list[LoadCase](), [], list[Line](), []
        for region, piece in self.stands:
            with self.unloaded.standing(region, piece) as state:
                point = self.at_the_load.point(region, piece)
                if not any(map(state.stresses, core.structure.members)) and not any(
                    self.at_the_load.acting(region, piece)
                ):
                    supported.append(point)
                    continue
                notation = Notation(True, (point,), bar="u")
                lines = self.at_the_load.by_virtual_work(region, piece, state, notation) if self.route else ()
                case = self._case(region, piece, state, notation)
                if core.structure.beams:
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
                StaticsWriter(primary.statics, unit, self.names, virtual=True).solved(self.asked, given=given),
            )
            for i, unit in enumerate(primary.unit_cases)
        )
        tables = (
            bar_table(
                primary, Forces(source.notation.name("P"), self.at_the_load.state(source)), columns, unit_real=True
            )
            for source in self.at_the_load.sources
        )
        return UnitLoadCases(
            point=self.unloaded.letter,
            x=self.unloaded.x,
            indeterminate=bool(primary.degree),
            supported=tuple(supported),
            sections=self.sections,
            cases=tuple(case for case in cases if case.solved or case.lines or case.portions or case.panel),
            units=tuple(case for case in units if case.solved),
            end_force=end_force_example(self.plan, self.names),
            route=self.route,
            sources=tuple(response_subject(asked, self.unloaded.whole.names) for asked in self.unloaded.sources),
            trials=tuple(self.at_the_load.trials()),
            bars=tuple(filter(None, tables)),
            sums=tuple(sums),
            wanted=tuple(sorted(map(self.names.force, self.asked), key=str)),
            corners=self._corners(),
        )

    def _corners(self) -> tuple[str, ...]:
        """While the load stays on one side of a section, its forces follow the reactions, whose lines are straight."""
        if not self.sections or any(region.beam for region, _ in self.stands):
            return ()
        deck = [self.load_path.name(piece.start) for _, piece in self.stands]
        cut = [pair for pair in pairwise(deck) for body in self.sections if len({*pair} & {*body.joints}) == 1]
        return tuple(name for name in deck if name in (deck[0], deck[-1]) or any(name in pair for pair in cut))

    def _case(self, region: Stage, piece: Piece, state: State, notation: Notation) -> LoadCase:
        primary, load_path = self.core.primary, self.load_path
        writer = StaticsWriter(primary.statics, state, self.names, virtual=True)
        has_parts = any(balance.body.kind == "part" for solve in self.plan for balance in solve.balances)
        drawn = primary.structure.is_level_beam and not primary.degree and (has_parts or region.beam is None)
        solved = writer.solved(self.wanted, plan=self.plan, drawn=drawn)
        states = [(s.notation, self.at_the_load.state(s)) for s, _ in self.at_the_load.acting(region, piece)]
        portions = [
            portion
            for portion in self.at_the_load.portions(state)
            if any(state.along(portion, c) and other.along(portion, c) for c in self.components for _, other in states)
        ]
        listed = []
        for c in (c for c in self.components if any(state.along(portion, c) for portion in portions)):
            listed.append(force_column(primary, portions, state, notation.name(c), c))
            listed += [
                quoted_column(portions, s, n.name(c), c, 2) for n, s in states if any(s.along(p, c) for p in portions)
            ]
        table = portion_table(primary, portions, listed, first=False) if portions else None
        if region.beam is None:
            return LoadCase(Span((load_path.name(piece.start),)), "", None, solved, table)
        panel = Panel(self._figure(region, piece, state), "") if solved or table else None
        return LoadCase(load_path.span(piece), load_path.name(load_path.origin(piece)), panel, solved, table)

    def _figure(self, region: Stage, piece: Piece, state: State) -> Drawing:
        sketches, load = Sketches(self.names), travelling_load(state)
        assert isinstance(load.place, Point)
        figure = sketches.loaded(replace(primary_outline(self.core.primary, self.names), supports=()), [load])
        supports = [r for r in self.core.structure.restraints if r not in self.core.primary.released_restraints]
        held = [r for r in supports if r.axis != "x" or state.value(r)]
        actions = [action for action in self.core.primary.statics.whole.actions if action.unknown in held]
        reactions = (named_arrow(self.names, action) for action in actions)
        figure = replace(figure, arrows=(replace(figure.arrows[0], label=UNIT_LABEL), *reactions))
        figure = sketches.with_points(figure, [load.place, *self.unloaded.breaks])
        ends = (load.place.member.point(region.local(self.load_path.origin(piece))), load.place.position)
        stations = tuple(map(self.names.at, ends))
        on_the_path = self.load_path.frame or self.load_path.origin(piece) == region.start
        chain = Chain("along" if load.place.member.chord.y else "arm", stations, (Line(None, self.unloaded.x),))
        joints = {joint.position.x: self.names.at(joint.position) for joint in self.core.structure.joints}
        return replace(figure, chains=(*([chain] if on_the_path else []), *lever_arms(self.names, "x", joints)))


def _same_statics(one: LoadCase, other: LoadCase) -> bool:
    results = [[line for solved in case.solved for line in solved.results] for case in (one, other)]
    return one.origin == other.origin and results[0] == results[1] and not one.lines and not one.portions
