"""The real structure's forces, as the steps for its reactions, bar forces and diagrams all see them."""

from functools import cached_property

from tutor.log.drawing import Panel
from tutor.log.formula import Name, Node, Product, Sum, Total
from tutor.mechanics.free_bodies import Unknown
from tutor.methods.analysis import Analysis
from tutor.methods.writing.names import redundant_name
from tutor.methods.writing.plots import moved
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter
from tutor.methods.writing.work_lines import FINAL, LOADS, Notation, unit_notation
from tutor.problem.structure import Component, Release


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
    def wanted(self) -> set[Unknown]:
        """The reactions, and what else the beams' expressions are written from."""
        needed: dict[Component, bool] = {"N": self.has_axial, "M": not self.superposed}
        components = [component for component, is_needed in needed.items() if is_needed]
        shears = {Release(cut, "V") for cut in self.analysis.statics.bodies.cuts if self.analysis.by_spans}
        return {*self.reactions_wanted, *shears, *self.analysis.portions.unknowns_behind(self.portions, components)}

    def superposition(self, letter: str) -> Node:
        """M + m₁X₁ + …, with Σ for more than three."""
        if self.analysis.degree > 3:
            return Sum((LOADS.name(letter), Total(Product((Notation(True, ("j",)).name(letter), Name("X", ("j",)))))))
        terms = (Product((unit_notation(i).name(letter), redundant_name(i))) for i in range(self.analysis.degree))
        return Sum((LOADS.name(letter), *terms))

    def deflected(self) -> tuple[Panel, ...]:
        shape = self.analysis.deflections.shape(self.analysis.final, self.analysis.problem.imposed)
        moves = any(shift for run in shape for _, shift in run)
        return (Panel(moved(self.sketches.outline(), shape, bold=True), "deflected"),) * moves
