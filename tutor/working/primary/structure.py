"""The primary structure of a problem, under its loads and under each unit redundant."""

from collections.abc import Sequence

from tutor.errors import Refusal
from tutor.mechanics.core.deflected import Deflections
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant
from tutor.mechanics.core.free_bodies import FreeBodies
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.portions import Portions
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.statics import Statics
from tutor.mechanics.core.virtual_work import COUNTED_BY
from tutor.problem.model.loads import Couple
from tutor.problem.model.problem import Problem
from tutor.working.primary import choice
from tutor.working.primary.named_redundants import as_releases, check_redundants
from tutor.working.primary.transverse import is_transverse_beam
from tutor.working.writing.names import Names
from tutor.working.writing.rigidities import Rigidities

MOST_REDUNDANTS = 120


class PrimaryStructure(Primary):
    """All that statics can say. A determinate structure is its own primary structure, of `degree` zero.

    `loaded` has the forces under the loads, and `unit_cases` those under each Xᵢ = 1.
    `counted` are the forces of a beam whose strains are counted: M, and perhaps N and V.
    """

    def __init__(
        self,
        problem: Problem,
        equilibrium: Equilibrium,
        names: Names,
        *,
        by_spans: bool = False,
        released: tuple[Sequence[Redundant], Sequence[Redundant]] | None = None,
    ) -> None:
        """With `by_spans` the redundants are a beam's support moments, whatever the file names.

        `released` gives the redundants and the idle releases outright.
        """
        self.problem, self.names, self.by_spans = problem, names, by_spans
        self.loading = Loading(problem.loads, problem.signs)
        self.transverse = is_transverse_beam(problem)
        spare = choice.spare_horizontal_reactions(equilibrium) if self.transverse else []
        idle = list(released[1]) if released else spare
        self.degree = len(equilibrium.self_stresses) - len(idle)
        if self.degree > MOST_REDUNDANTS:
            raise Refusal(f"The structure has {self.degree} redundants.", f"The limit is {MOST_REDUNDANTS}.")
        # The parts of a problem choose alike, so that they can share their working.
        deciding = Loading(problem.whole.loads, problem.signs) if problem.whole else self.loading
        self.preferences = choice.Preferences(equilibrium, deciding, self.degree)
        super().__init__(equilibrium, released[0] if released else self._choose(equilibrium, idle), idle)
        self.loaded = self.under(self.loading)
        self.statics = statics_of(self, self.loading, by_spans=by_spans)
        self.portions = Portions(self.statics.bodies, self.loaded, self.unit_cases)
        self.counted = [c for name, c in COUNTED_BY.items() if name in problem.deformations and self.structure.beams]

    def _choose(self, equilibrium: Equilibrium, idle: list[Redundant]) -> list[Redundant]:
        requests, structure = self.problem.redundants, self.problem.structure
        if self.by_spans or not requests:
            preferred = self.preferences.over_the_supports() if self.by_spans else self.preferences.usual()
            return choice.in_reading_order(structure, choice.first_safe(equilibrium, preferred, idle))
        named = as_releases(requests, structure, self.loading)
        check_redundants(requests, named, idle, equilibrium, self.preferences)
        return named

    def settle_deformations(self) -> None:
        """Once it is known whether axial strain has to be `counted`, the rigidities can be given their symbols."""
        self.rigidities = Rigidities(self.problem, self.counted, self.names)
        self.deflections = Deflections(self, self.counted)


def statics_of(primary: Primary, loading: Loading, *, by_spans: bool = False, by_members: bool = False) -> Statics:
    """The free bodies of a primary structure, and the order in which their equations are solved."""
    couples = [joint for joint, loads in loading.at_joint.items() if any(isinstance(x, Couple) for x in loads)]
    return Statics(FreeBodies(primary, couples, by_members=by_members), loading, by_spans=by_spans)
