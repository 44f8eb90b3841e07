"""The mechanics core's solution of a problem. Every method is checked against it, and it by the second solver."""

from collections.abc import Sequence
from functools import cached_property

from msgspec.structs import replace

from tutor.algebra import Number, Signs
from tutor.errors import Refusal
from tutor.log.formula import Line, Span
from tutor.mechanics.beams.level import LevelBeam
from tutor.mechanics.core.compatibility import Compatibility
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import COUNTED_BY
from tutor.problem.model.problem import Problem
from tutor.working.primary.soundness import check_axial_forces, check_cables
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import redundant_name

# A redundant with more terms than this stays as Xᵢ in the steps that follow.
_LONGEST_REDUNDANT = 4


def _is_long(value: Number, signs: Signs) -> bool:
    rigidities_below = any(Number.of_terms(dict(factor)).symbols & signs.unbounded for factor in value.below)
    return rigidities_below or value.size > _LONGEST_REDUNDANT


def _infinite_force(problem: Problem) -> Refusal:
    return Refusal(
        "A rigid member is made to change its length between supports that hold it, so its force would be infinite.",
        "Give it a finite EA.",
        problem.line("loads"),
    )


class CoreSolution:
    """`redundants` are the values of the redundants, and `final` has the real structure's forces."""

    def __init__(
        self, primary: PrimaryStructure, *, trial: bool = False, redundants: Sequence[Number] | None = None
    ) -> None:
        """In a `trial`, a cable may push. If the `redundants` are given, as at collapse, it is only in equilibrium."""
        problem = primary.problem
        self.primary, self.names = primary, primary.names
        self.problem, self.structure, self.signs = problem, problem.structure, problem.signs
        self.compatibility = self._compatibility()
        self.axial_added = redundants is None and self.compatibility.needs_axial_strain
        if self.axial_added:
            self._count_axial_strain()
        self.redundants = self.compatibility.redundants if redundants is None else list(redundants)
        self.final = primary.loaded.plus(zip(self.redundants, primary.unit_cases, strict=True))
        primary.settle_deformations()
        if primary.degree and self.structure.beams and "N" not in primary.counted and not problem.imposed:
            check_axial_forces(self.final, primary.statics.bodies)
        self.doubtful_cables = [] if trial else check_cables(self.final, problem)
        self.level_beam: LevelBeam | None = None
        self.kept_as_symbols = any(_is_long(value, self.signs) for value in self.redundants)

    def _compatibility(self) -> Compatibility:
        primary = self.primary
        return Compatibility(primary, primary.loaded, self.problem.imposed, primary.portions, primary.counted)

    def _count_axial_strain(self) -> None:
        if "N" in self.primary.counted:
            raise _infinite_force(self.problem)
        if "deformations" in self.problem.lines:
            raise Refusal(
                "A beam is made to change its length between supports that hold it, but `deformations` leaves out"
                " axial strain, so the force would be infinite.",
                "Add `axial` to `deformations`, and give EA if it is known.",
                self.problem.line("deformations"),
            )
        self.primary.counted = [c for c in COUNTED_BY.values() if c in (*self.primary.counted, "N")]
        self.compatibility = self._compatibility()
        if self.compatibility.needs_axial_strain:
            raise _infinite_force(self.problem)

    def keep_no_symbols(self) -> None:
        """Later steps then write the redundants out, however long they are."""
        self.kept_as_symbols, self.written_redundants = False, self.redundants

    def take_one_origin(self) -> None:
        """The final forces of a level beam are then written with one x, from its left end."""
        self.level_beam = LevelBeam(self.structure, self.final, self.primary.portions.all)

    @property
    def final_portions(self) -> list[Portion]:
        """Those over which the final forces are written."""
        return self.level_beam.portions if self.level_beam else self.primary.portions.all

    def span(self, portion: Portion) -> Span:
        """The name under which one of the `final_portions` is listed."""
        for run in self.level_beam.segments if self.level_beam else ():
            if portion in run:
                return self.names.run(run)
        return self.names.portion(portion)

    def result(self, force: Redundant, value: Number) -> Line:
        """A redundant's box. If later steps keep its symbol, the box has the signed value that they stand for."""
        line = self.names.result(force, value)
        if self.kept_as_symbols and line.sense and line.sense.sign == -1:
            return replace(line, sense=replace(line.sense, sign=None))
        return line

    @cached_property
    def written_redundants(self) -> list[Number]:
        """The redundants as later steps write them: their values, or their names if those are long."""
        written: list[Number] = []
        for index, value in enumerate(self.redundants):
            twin = next((i for i, other in enumerate(self.redundants[:index]) if value in (other, -other)), None)
            if not _is_long(value, self.signs):
                written.append(value)
            elif twin is not None:
                written.append(written[twin] if value == self.redundants[twin] else -written[twin])
            else:
                force = self.primary.redundants[index]
                name = self.names.force(force) if self.primary.by_spans else redundant_name(index)
                written.append(self.names.define(f"{name.letter}_{''.join(name.index)}", value))
        return written

    @cached_property
    def written(self) -> State:
        """The final state in terms of `written_redundants`."""
        if not self.kept_as_symbols:
            return self.final
        return self.primary.loaded.plus(zip(self.written_redundants, self.primary.unit_cases, strict=True))
