"""The step that gives the real structure's M, V and N, and draws them."""

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number, total
from tutor.algebra.terms import is_constant
from tutor.log.drawing import Panel
from tutor.log.formula import Column, Line, Node, Table, Use, X, plus
from tutor.mechanics.core.state import Portion
from tutor.problem.model.structure import Component
from tutor.working.drawings.plots import Stations, crossings, diagram, diagram_outline
from tutor.working.results.final_forces import FinalForces
from tutor.working.results.steps import Crossing, Diagrams
from tutor.working.tables.portions import Listed, force_column, portion_table, quoted_column, substituted
from tutor.working.tables.work_lines import LOADS, unit_notation
from tutor.working.writing.names import redundant_name
from tutor.working.writing.sums import signed_product

_DIAGRAMS: tuple[tuple[Component, units.Dimension], ...] = (("M", units.MOMENT), ("V", units.FORCE), ("N", units.FORCE))


class DiagramsWriter(FinalForces):
    def step(self) -> Diagrams:
        core, names, state, portions = self.core, self.names, self.state, self.portions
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
            final=bool(core.primary.degree),
            superposed=self.superposition("M") if self.superposed else None,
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
        primary, state, portions = self.core.primary, self.state, self.portions
        head = self.notation.name("M")
        if self.superposed:
            moments = Listed(Column(head, shows_working=True), [self._final_moment(portion) for portion in portions])
        else:
            moments = force_column(primary, portions, state, head, "M")
        listed = [moments] if self.has_bending or not self.has_axial else []
        if self.has_bending:
            listed.append(quoted_column(portions, state, self.notation.name("V"), "V", group=2))
        if self.has_axial:
            listed.append(force_column(primary, portions, state, self.notation.name("N"), "N", group=2))
        return portion_table(primary, portions, listed, first=not self.superposed)

    def _final_moment(self, portion: Portion) -> Line:
        core = self.core
        terms: list[Node] = [m] if (m := core.primary.loaded.along(portion, "M")) else []
        pairs = zip(core.primary.unit_cases, core.written_redundants, strict=True)
        terms += [signed_product((x, m)) for unit, x in pairs if x and (m := unit.along(portion, "M"))]
        uses = [Use(LOADS.name("M"), core.primary.loaded.along(portion, "M"))]
        for i, unit in enumerate(core.primary.unit_cases):
            if core.redundants[i] and (m := unit.along(portion, "M")):
                uses += [Use(unit_notation(i).name("M"), m), Use(redundant_name(i), core.redundants[i])]
        return Line(None, self.state.along(portion, "M"), (plus(terms),), uses=tuple(uses))

    def _crossing(self, portion: Portion, component: Component, x: Number) -> Crossing:
        names, moment = self.names, self.state.along(portion, "M")
        peak = None
        if component == "V":
            peak = Line(self.notation.name("M"), moment(x), (substituted(moment, x),), unit=names.unit(units.MOMENT))
            peak = replace(peak, uses=(Use(peak.symbol, moment), Use(X, x)))
        at = Line(X, x, unit=names.unit(units.LENGTH), uses=(Use(self.notation.name("M"), moment),))
        return Crossing(names.portion(portion), component, self.state.along(portion, component), at, peak)

    def _shape_depends_on_symbols(self) -> bool:
        """False if every moment is a multiple of one and the same product of symbols, such as wL²."""
        final = self.core.final
        moments = [final.along(p, "M")(x) for p in self.portions for x in (*p.limits, total(p.limits) / 2)]
        products = {tuple(pair for pair in m if not is_constant(pair[0])) for value in moments for m in value.terms}
        return len(products) > 1
