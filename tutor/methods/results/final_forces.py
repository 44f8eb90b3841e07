"""The steps that give the real structure's forces: reactions, bar forces and diagrams."""

from collections.abc import Iterator
from functools import cached_property

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.algebra.terms import is_constant
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Node, Product, Sum, Table, Total, Word, X, plus, times
from tutor.log.steps import BarForces, Crossing, Diagrams, Reactions
from tutor.mechanics.equilibrium import bar_force
from tutor.mechanics.free_bodies import Segment, Unknown
from tutor.mechanics.state import Portion, State
from tutor.methods.analysis import Analysis
from tutor.methods.writing.free_body_figures import part_figure
from tutor.methods.writing.linear_systems import common_scale
from tutor.methods.writing.names import redundant_name, span_of
from tutor.methods.writing.plots import Stations, crossings, diagram, diagram_outline, moved
from tutor.methods.writing.portion_tables import Listed, force_column, portion_table, quoted_column, substituted
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter, end_force_example
from tutor.methods.writing.sums import signed_product
from tutor.methods.writing.work_lines import FINAL, LOADS, Notation, unit_notation
from tutor.problem.loads import Couple
from tutor.problem.structure import Component, Member, Release, Restraint

_MOST_BARS_WITH_LETTERS = 16
_DIAGRAMS: tuple[tuple[Component, units.Dimension], ...] = (("M", units.MOMENT), ("V", units.FORCE), ("N", units.FORCE))


class FinalForces:
    def __init__(self, analysis: Analysis, *, superposed: bool = False) -> None:
        """With `superposed`, M and each mᵢ have been listed, so the final moments are summed from them."""
        self.superposed = superposed
        self.analysis, self.names, self.structure = analysis, analysis.names, analysis.structure
        self.state, self.portions = analysis.written, analysis.portions.all
        self.sketches, self.writer = Sketches(self.names), StaticsWriter(analysis.statics, self.state, self.names)
        self.notation: Notation = FINAL if analysis.degree else LOADS
        self.has_axial = any(self.state.along(portion, "N") for portion in self.portions)
        self.has_bending = any(self.state.along(portion, "M") for portion in self.portions)
        known = analysis.statics.bodies.known
        self.reactions_wanted = [
            r for r in self.structure.restraints if r not in known and not (analysis.transverse and r.axis == "x")
        ]

    @cached_property
    def _wanted(self) -> set[Unknown]:
        """The reactions, and what else the beams' expressions are written from."""
        needed: dict[Component, bool] = {"N": self.has_axial, "M": not self.superposed}
        components = [component for component, is_needed in needed.items() if is_needed]
        shears = {Release(cut, "V") for cut in self.analysis.statics.bodies.cuts if self.analysis.by_spans}
        return {*self.reactions_wanted, *shears, *self.analysis.portions.unknowns_behind(self.portions, components)}

    def reactions(self) -> Reactions:
        analysis, names = self.analysis, self.names
        bars = set() if analysis.degree else set(map(bar_force, self.structure.bars))
        unchanged = self._unchanged_reactions()
        solved = () if unchanged else self.writer.solved(self._wanted, boxed={*self.reactions_wanted, *bars})
        tied = tuple(self._tied(restraint, end) for restraint, end in analysis.statics.bodies.tied.items())
        written = {line.symbol for line in (*unchanged, *tied, *(line for each in solved for line in each.results))}
        others = [
            r for r in self.structure.restraints if r not in analysis.primary.released_restraints or self._is_idle(r)
        ]
        loaded = self.sketches.loaded(self.sketches.outline(supports=False), analysis.problem.loads)
        return Reactions(
            remaining=bool(analysis.degree),
            solved=solved,
            unchanged=unchanged,
            tied=tied,
            zero=tuple(name for name in map(names.force, others) if name not in written),
            end_force=end_force_example(analysis.statics.plan(self._wanted), names),
            figure=self.sketches.with_reactions(loaded, self.state) if self.structure.beams else None,
            spans=tuple(self._spans()) if analysis.by_spans else (),
        )

    def _spans(self) -> Iterator[Panel]:
        bodies = self.analysis.statics.bodies
        spans = [body for body in bodies.rigid_bodies if any(isinstance(element, Segment) for element in body)]
        figures = [part_figure(self.names, bodies, body, self.state) for body in spans if len(spans) > 1]
        return (Panel(figure, "") for figure in sorted(figures, key=lambda figure: figure.joints[0].at.real))

    def every_reaction(self) -> list[Line]:
        acting = (r for r in self.structure.restraints if not (self.analysis.transverse and r.axis == "x"))
        return [self.names.result(restraint, self.state.value(restraint)) for restraint in acting]

    def _unchanged_reactions(self) -> tuple[Line, ...]:
        """A truss's reactions, if they were found for the primary structure and no redundant alters them."""
        analysis = self.analysis
        found = {
            u for solve in analysis.statics.plan(list(map(bar_force, self.structure.bars))) for u in solve.unknowns
        }
        acting = [restraint for restraint in self.structure.restraints if self.state.value(restraint)]
        altered = any(unit.value(restraint) for unit in analysis.units for restraint in self.structure.restraints)
        if self.structure.beams or not self.superposed or altered or not found.issuperset(acting):
            return ()
        return tuple(self.names.result(restraint, self.state.value(restraint)) for restraint in acting)

    def _tied(self, restraint: Restraint, end: Release) -> Line:
        """A fixing moment, from the joint's own equation of moments."""
        turned = end.section.joint is end.section.member.start
        couples = [
            load.size for load in self.analysis.loading.at_joint.get(restraint.joint, ()) if isinstance(load, Couple)
        ]
        terms = [
            signed_product((self.state.value(end),), -1 if turned else 1),
            *(signed_product((c,), -1) for c in couples),
        ]
        line = self.names.result(restraint, self.state.value(restraint), plus(terms))
        return replace(line, formula=None if couples else times(self.names.force(end), negative=turned))

    def _is_idle(self, restraint: Unknown) -> bool:
        return any(getattr(force, "restraint", None) is restraint for force in self.analysis.idle)

    def bar_forces(self) -> BarForces:
        analysis, names, bars = self.analysis, self.names, self.structure.bars
        acting = [bar for bar in bars if any(unit.stresses(bar) for unit in analysis.units)]
        forces = set(map(bar_force, bars))
        tabled = acting if any(bar_force(bar) not in analysis.primary.redundants for bar in acting) else []
        given = [unknown for solve in analysis.statics.plan(self._wanted) for unknown in solve.unknowns]
        return BarForces(
            solved=() if analysis.degree else self.writer.solved({*forces, *given}, boxed=forces, given=given),
            table=self._superposed(tabled) if tabled else None,
            unchanged=tuple(
                names.result(bar_force(bar), force)
                for bar in bars
                if analysis.degree and bar not in acting and (force := self.state.tension(bar))
            ),
            zero=tuple(span_of(bar) for bar in bars if bar not in acting and not self.state.tension(bar)),
            panels=() if self.structure.beams else self.truss_panels(),
            doubtful_cables=tuple(map(span_of, analysis.doubtful_cables)),
        )

    def _superposed(self, bars: list[Member]) -> Table:
        analysis = self.analysis
        pairs = list(zip(analysis.units, analysis.written_redundants, strict=True))
        rows: list[tuple[Cell, ...]] = []
        for bar in bars:
            terms: list[Node] = [force] if (force := analysis.loaded.tension(bar)) else []
            terms += [Product((p, x)) if p != 1 else x for unit, x in pairs if x and (p := unit.tension(bar))]
            force = self.state.tension(bar)
            sensed = Line(None, force, sense=self.names.sense("tension", force))
            rows.append((span_of(bar), Line(None, force, (plus(terms),)), sensed))
        numeric = all(self.state.tension(bar).is_constant for bar in bars)
        columns = (
            Column(Word("bar")),
            Column(self._superposition("P") if self.superposed else Word("with-values"), shows_working=True),
            Column(Name("N", ("i",)), self.names.unit(units.FORCE) * numeric),
        )
        return Table(columns, tuple(rows))

    def _superposition(self, letter: str) -> Node:
        """M + m₁X₁ + …, with Σ for more than three."""
        if self.analysis.degree > 3:
            return Sum((LOADS.name(letter), Total(Product((Notation(True, ("j",)).name(letter), Name("X", ("j",)))))))
        terms = (Product((unit_notation(i).name(letter), redundant_name(i))) for i in range(self.analysis.degree))
        return Sum((LOADS.name(letter), *terms))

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
        loaded = self.sketches.loaded(self.sketches.outline(supports=False), self.analysis.problem.loads)
        drawing = self.sketches.with_notes(self.sketches.with_reactions(loaded, state, with_units=scale == 1), notes)
        unit = self.names.unit(units.FORCE) * (scale == 1)
        return Panel(drawing, "bar-tensions" if signed else "bar-forces", None if scale == 1 else scale, unit)

    def deflected(self) -> tuple[Panel, ...]:
        shape = self.analysis.deflections.shape(self.analysis.final, self.analysis.problem.imposed)
        moves = any(shift for run in shape for _, shift in run)
        return (Panel(moved(self.sketches.outline(), shape, bold=True), "deflected"),) * moves

    def diagrams(self) -> Diagrams:
        analysis, names, state, portions = self.analysis, self.names, self.state, self.portions
        zero_shear = {portion: crossings(state.along(portion, "V"), portion, names) for portion in portions}
        zero_moment = {portion: crossings(state.along(portion, "M"), portion, names) for portion in portions}
        zeros: dict[Component, Stations] = {"V": zero_shear, "M": zero_moment, "N": {}}
        outline = self.sketches.with_points(diagram_outline(self.sketches.outline()), names.points)
        panels = [
            Panel(
                diagram(outline, names, portions, state, c, zeros[c]),
                f"final-{c}",
                unit=names.unit(size),
            )
            for c, size in _DIAGRAMS
            if any(state.along(portion, c) for portion in portions)
        ]
        return Diagrams(
            final=bool(analysis.degree),
            superposed=self._superposition("M") if self.superposed else None,
            table=self._table(),
            crossings=tuple(
                self._crossing(portion, component, x)
                for component, found in zeros.items()
                for portion, stations in found.items()
                for x in stations or ()
            ),
            marked=any(o.label and not o.height for panel in panels for o in panel.drawing.ordinates),
            unlocated=None in (*zero_shear.values(), *zero_moment.values()),
            panels=(*panels, *self.deflected()),
            illustrative=self._shape_depends_on_symbols(),
            forward=tuple(dict.fromkeys(names.portion(p) for p in portions if p.forward and state.along(p, "V"))),
            backward=tuple(dict.fromkeys(names.portion(p) for p in portions if not p.forward and state.along(p, "V"))),
            has_axial=self.has_axial,
            has_bending=self.has_bending,
        )

    def _table(self) -> Table:
        analysis, state, portions = self.analysis, self.state, self.portions
        head = self.notation.name("M")
        if self.superposed:
            moments = Listed(Column(head, shows_working=True), [self._final_moment(portion) for portion in portions])
        else:
            moments = force_column(analysis, portions, state, head, "M")
        listed = [moments] * (self.has_bending or not self.has_axial)
        listed += [quoted_column(portions, state, self.notation.name("V"), "V", group=2)] * self.has_bending
        if self.has_axial:
            listed.append(force_column(analysis, portions, state, self.notation.name("N"), "N", group=2))
        return portion_table(analysis, portions, listed, first=not self.superposed)

    def _final_moment(self, portion: Portion) -> Line:
        analysis = self.analysis
        terms: list[Node] = [m] if (m := analysis.loaded.along(portion, "M")) else []
        pairs = zip(analysis.units, analysis.written_redundants, strict=True)
        terms += [signed_product((x, m)) for unit, x in pairs if x and (m := unit.along(portion, "M"))]
        return Line(None, self.state.along(portion, "M"), (plus(terms),))

    def _crossing(self, portion: Portion, component: Component, x: Number) -> Crossing:
        names, moment = self.names, self.state.along(portion, "M")
        peak = Line(self.notation.name("M"), moment(x), (substituted(moment, x),), unit=names.unit(units.MOMENT))
        at = Line(X, x, unit=names.unit(units.LENGTH))
        return Crossing(
            names.portion(portion),
            component,
            self.state.along(portion, component),
            at,
            peak if component == "V" else None,
        )

    def _shape_depends_on_symbols(self) -> bool:
        """False if every moment is a multiple of one and the same product of symbols, such as wL²."""
        final = self.analysis.final
        moments = [final.along(p, "M")(x) for p in self.portions for x in (*p.limits, total(p.limits) / 2)]
        products = {tuple(pair for pair in m if not is_constant(pair[0])) for value in moments for m in value.terms}
        return len(products) > 1
