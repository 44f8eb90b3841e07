"""The step that gives the real structure's bar forces, and draws them."""

from tutor import units
from tutor.algebra import ONE
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Node, Table, Use, Word, plus
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import Member
from tutor.working.results.final_forces import FinalForces
from tutor.working.results.steps import BarForces
from tutor.working.writing.linear_systems import common_scale
from tutor.working.writing.names import redundant_name, span_of
from tutor.working.writing.sums import signed_product

_MOST_BARS_WITH_LETTERS = 16


class BarForcesWriter(FinalForces):
    def step(self) -> BarForces:
        primary = self.core.primary
        core, names, bars = self.core, self.names, self.structure.bars
        acting = [bar for bar in bars if any(unit.stresses(bar) for unit in primary.unit_cases)]
        forces = set(map(bar_force, bars))
        tabled = acting if any(bar_force(bar) not in primary.redundants for bar in acting) else []
        given = [unknown for solve in primary.statics.plan(self.wanted) for unknown in solve.unknowns]
        return BarForces(
            solved=() if primary.degree else self.writer.solved({*forces, *given}, boxed=forces, given=given),
            table=self.superposed_table(tabled) if tabled else None,
            unchanged=tuple(
                names.result(bar_force(bar), force)
                for bar in bars
                if primary.degree and bar not in acting and (force := self.state.tension(bar))
            ),
            zero=tuple(span_of(bar) for bar in bars if bar not in acting and not self.state.tension(bar)),
            panels=() if self.structure.beams else self.truss_panels(),
            doubtful_cables=tuple(map(span_of, core.doubtful_cables)),
        )

    def superposed_table(self, bars: list[Member]) -> Table:
        core = self.core
        pairs = list(zip(core.primary.unit_cases, core.written_redundants, strict=True))
        rows: list[tuple[Cell, ...]] = []
        for bar in bars:
            terms: list[Node] = [force] if (force := core.primary.loaded.tension(bar)) else []
            terms += [signed_product((p, x)) for unit, x in pairs if x and (p := unit.tension(bar))]
            force = self.state.tension(bar)
            sensed = Line(None, force, sense=self.names.sense("tension", force))
            rows.append((span_of(bar), Line(None, force, (plus(terms),), uses=self._superposed_in(bar)), sensed))
        columns = (
            Column(Word("bar")),
            Column(
                self.superposition("P") if self.superposed else Word("with-values"),
                shows_working=True,
                value_follows=True,
            ),
            Column(Name("N", ("i",)), self.names.column_unit(units.FORCE, map(self.state.tension, bars))),
        )
        return Table(columns, tuple(rows))

    def _superposed_in(self, bar: Member) -> tuple[Use, ...]:
        core, force = self.core, bar_force(bar)
        uses = self.names.uses(force, core.primary.loaded.tension(bar))
        for index, unit in enumerate(core.primary.unit_cases):
            if p := unit.tension(bar):
                uses += [*self.names.uses(force, p), Use(redundant_name(index), core.redundants[index])]
        return tuple(uses)

    def truss_panels(self) -> tuple[Panel, ...]:
        return self._truss_figure(), *self.deflected()

    def _truss_figure(self) -> Panel:
        """Long values with a symbol in common are written as plain multiples of it."""
        forces = [self.state.tension(bar) for bar in self.structure.bars]
        scale = common_scale(forces)
        multiples = [force / scale for force in forces]
        short = (
            all(m.fraction is not None and m.fraction.denominator <= 150 for m in multiples)
            and 1 in scale.terms.values()
        )
        if scale.is_constant or short or not all(multiple.is_constant for multiple in multiples):
            scale = ONE
        state = (
            self.state
            if scale == 1
            else State(self.state.equilibrium, {}, self.state.loading).plus(
                [(scale.in_decimals().reciprocal(), self.state)]
            )
        )
        # In a large truss there is room for a sign, but not for (T) or (C).
        signed = len(forces) > _MOST_BARS_WITH_LETTERS
        tensions = {bar: state.tension(bar) for bar in self.structure.bars}
        notes = {
            bar: [Line(None, n, sense=None if signed else self.names.sense("tension", n))]
            for bar, n in tensions.items()
        }
        loaded = self.sketches.loaded(self.sketches.outline(supports=False), self.core.problem.loads)
        drawing = self.sketches.with_notes(self.sketches.with_reactions(loaded, state, with_units=scale == 1), notes)
        unit = self.names.unit(units.FORCE) if scale == 1 else ""
        return Panel(drawing, "bar-tensions" if signed else "bar-forces", None if scale == 1 else scale, unit)
