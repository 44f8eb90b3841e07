"""The real structure's forces, as the steps for its reactions, bar forces and diagrams all see them."""

from functools import cached_property

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Name, Node, Product, Sum, Total
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.problem.model.structure import Component, Release
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.statics import StaticsWriter
from tutor.working.tables.work_lines import FINAL, LOADS, Notation, unit_notation
from tutor.working.writing.names import redundant_name


class FinalForces:
    def __init__(self, core: CoreSolution, *, superposed: bool = False, in_redundants: bool = False) -> None:
        """With `superposed`, M and each mᵢ have been listed, so the final moments are summed from them.

        With `in_redundants`, they have been listed as one expression in the Xᵢ.
        """
        primary = core.primary
        self.superposed, self.in_redundants = superposed or in_redundants, in_redundants
        self.core, self.names, self.structure = core, core.names, core.structure
        self.state, self.portions = core.written, primary.portions.all
        self.sketches, self.writer = Sketches(self.names), StaticsWriter(primary.statics, self.state, self.names)
        self.notation: Notation = FINAL if primary.degree else LOADS
        self.has_axial = any(self.state.along(portion, "N") for portion in self.portions)
        self.has_bending = any(self.state.along(portion, "M") for portion in self.portions)
        known = primary.statics.bodies.known
        self.reactions_wanted = [
            r for r in self.structure.restraints if r not in known and not (primary.transverse and r.axis == "x")
        ]

    @cached_property
    def wanted(self) -> set[Unknown]:
        """The reactions, and what else the beams' expressions are written from."""
        primary = self.core.primary
        needed: dict[Component, bool] = {"N": self.has_axial, "M": not self.superposed}
        needed["V"] = not primary.degree
        components = [component for component, is_needed in needed.items() if is_needed and not self.core.level_beam]
        shears = {Release(cut, "V") for cut in primary.statics.bodies.cuts if primary.by_spans}
        behind = primary.portions.unknowns_behind(self.portions, components)
        if self.superposed:  # the bar forces are added up in a step of their own
            behind -= set(map(bar_force, self.structure.bars))
        return {*self.reactions_wanted, *shears, *behind}

    def superposition(self, letter: str) -> Node:
        """M + m₁X₁ + …, with Σ for more than three."""
        if self.core.primary.degree > 3:
            return Sum((LOADS.name(letter), Total(Product((Notation(True, ("j",)).name(letter), Name("X", ("j",)))))))
        terms = (Product((unit_notation(i).name(letter), redundant_name(i))) for i in range(self.core.primary.degree))
        return Sum((LOADS.name(letter), *terms))

    def loaded_and_held(self) -> Drawing:
        """The whole structure as a free body."""
        loaded = self.sketches.loaded(self.sketches.outline(supports=False), self.core.problem.loads)
        return self.sketches.with_reactions(loaded, self.state)

    def deflected(self) -> tuple[Panel, ...]:
        shape = self.core.primary.deflections.shape(self.core.final, self.core.problem.imposed)
        moves = any(shift for run in shape for _, shift in run)
        return (Panel(moved(self.sketches.outline(), shape, bold=True), "deflected"),) if moves else ()
