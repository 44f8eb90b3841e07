"""The force method's numbers: everything that the steps go on to write down."""

from collections.abc import Sequence
from functools import cached_property

from msgspec.structs import replace

from tutor.algebra import Number, Signs
from tutor.errors import Refusal
from tutor.log.formula import Line
from tutor.mechanics.compatibility import Compatibility
from tutor.mechanics.deflected import Deflections
from tutor.mechanics.equilibrium import Equilibrium, Redundant
from tutor.mechanics.free_bodies import FreeBodies
from tutor.mechanics.loading import Loading
from tutor.mechanics.portions import Portions
from tutor.mechanics.primary import Primary
from tutor.mechanics.state import State
from tutor.mechanics.statics import Statics
from tutor.mechanics.virtual_work import COUNTED_BY
from tutor.methods.force import choice
from tutor.methods.force.named_redundants import as_releases, check_redundants
from tutor.methods.soundness import check_axial_forces, check_cables
from tutor.methods.transverse import is_transverse_beam
from tutor.methods.writing.names import Names, redundant_name
from tutor.methods.writing.rigidities import Rigidities
from tutor.problem.loads import Couple
from tutor.problem.model import Problem

MOST_REDUNDANTS = 120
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


def statics_of(primary: Primary, loading: Loading, *, by_spans: bool = False) -> Statics:
    couples = [joint for joint, loads in loading.at_joint.items() if any(isinstance(x, Couple) for x in loads)]
    return Statics(FreeBodies(primary, couples), loading, by_spans=by_spans)


class Analysis:
    def __init__(
        self,
        problem: Problem,
        equilibrium: Equilibrium,
        names: Names,
        *,
        by_spans: bool = False,
        released: tuple[Sequence[Redundant], Sequence[Redundant]] | None = None,
        trial: bool = False,
    ) -> None:
        """With `by_spans` the redundants are a beam's support moments, whatever the file names.

        `released` gives the redundants and the idle releases outright. In a `trial`, a cable may push.
        """
        self.by_spans = by_spans
        self.problem, self.structure, self.signs = problem, problem.structure, problem.signs
        self.equilibrium, self.names = equilibrium, names
        self.loading = Loading(problem.loads, self.signs)
        self.transverse = is_transverse_beam(problem)
        spare = choice.spare_horizontal_reactions(equilibrium) if self.transverse else []
        self.idle = list(released[1]) if released else spare
        self.degree = len(equilibrium.self_stresses) - len(self.idle)
        if self.degree > MOST_REDUNDANTS:
            raise Refusal(f"The structure has {self.degree} redundants.", f"The limit is {MOST_REDUNDANTS}.")
        # The parts of a problem choose alike, so that they can share their working.
        deciding = Loading(problem.whole.loads, self.signs) if problem.whole else self.loading
        self.preferences = choice.Preferences(equilibrium, deciding, self.degree)
        self.primary = Primary(equilibrium, released[0] if released else self._redundants(), self.idle)
        self.loaded = self.primary.under(self.loading)
        self.units = self.primary.unit_cases
        self.statics = statics_of(self.primary, self.loading, by_spans=by_spans)
        self.portions = Portions(self.statics.bodies, self.loaded, self.units)
        self.counted = [c for name, c in COUNTED_BY.items() if name in problem.deformations and self.structure.beams]
        self.compatibility = self._compatibility()
        self.axial_added = self.compatibility.needs_axial_strain
        if self.axial_added:
            self._count_axial_strain()
        self.redundants = self.compatibility.redundants
        self.final = self.loaded.plus(zip(self.redundants, self.units, strict=True))
        self.rigidities = Rigidities(problem, self.counted, names)
        self.deflections = Deflections(self.primary, self.counted)
        if self.degree and self.structure.beams and "N" not in self.counted and not problem.imposed:
            check_axial_forces(self.final, self.statics.bodies)
        self.doubtful_cables = [] if trial else check_cables(self.final, problem)
        self.kept_as_symbols = any(_is_long(value, self.signs) for value in self.redundants)

    def _redundants(self) -> list[Redundant]:
        requests = self.problem.redundants
        if self.by_spans or not requests:
            preferred = self.preferences.over_the_supports() if self.by_spans else self.preferences.usual()
            chosen = choice.first_safe(self.equilibrium, preferred, self.idle)
            return choice.in_reading_order(self.structure, chosen)
        named = as_releases(requests, self.structure, self.loading)
        check_redundants(requests, named, self.idle, self.equilibrium, self.preferences)
        return named

    def _compatibility(self) -> Compatibility:
        return Compatibility(self.primary, self.loaded, self.problem.imposed, self.portions, self.counted)

    def _count_axial_strain(self) -> None:
        if "N" in self.counted:
            raise _infinite_force(self.problem)
        if "deformations" in self.problem.lines:
            raise Refusal(
                "A beam is made to change its length between supports that hold it, but `deformations` leaves out"
                " axial strain, so the force would be infinite.",
                "Add `axial` to `deformations`, and give EA if it is known.",
                self.problem.line("deformations"),
            )
        self.counted = [c for c in COUNTED_BY.values() if c in (*self.counted, "N")]
        self.compatibility = self._compatibility()
        if self.compatibility.needs_axial_strain:
            raise _infinite_force(self.problem)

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
                name = self.names.force(force) if self.by_spans else redundant_name(index)
                written.append(self.names.define(f"{name.letter}_{''.join(name.index)}", value))
        return written

    @cached_property
    def written(self) -> State:
        """The final state in terms of `written_redundants`."""
        if not self.kept_as_symbols:
            return self.final
        return self.loaded.plus(zip(self.written_redundants, self.units, strict=True))
