"""The force method's numbers: everything that the steps go on to write down."""

from collections.abc import Sequence
from functools import cached_property
from math import prod

from tutor.algebra import Number, Signs
from tutor.errors import Refusal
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
from tutor.methods.writing.names import Names, redundant_name
from tutor.methods.writing.rigidities import Rigidities
from tutor.problem.loads import Couple, Misfit, Settlement, Temperature
from tutor.problem.model import Problem
from tutor.problem.quantities import InternalForce, Reaction
from tutor.problem.structure import Member

MOST_REDUNDANTS = 120
# A redundant with more terms than this stays as Xᵢ in the steps that follow.
_LONGEST_REDUNDANT = 4
_MOST_AXIAL_GAIN = 100


def _is_long(value: Number, signs: Signs) -> bool:
    rigidities_below = any(Number(dict(factor)).symbols & signs.unbounded for factor in value.below)
    return rigidities_below or value.size > _LONGEST_REDUNDANT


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
    ) -> None:
        """With `by_spans` the redundants are a beam's support moments, whatever the file names.

        `released` gives the redundants and the idle releases outright.
        """
        self.by_spans = by_spans
        self.problem, self.structure, self.signs = problem, problem.structure, problem.signs
        self.equilibrium, self.names = equilibrium, names
        self.loading = Loading(problem.loads, self.signs)
        self.transverse = self._is_transverse_beam()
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
        self._check_axial_forces()
        self.doubtful_cables = self._check_cables()
        self.kept_as_symbols = any(_is_long(value, self.signs) for value in self.redundants)

    def _is_transverse_beam(self) -> bool:
        """True if nothing pulls along a straight, level beam, and the file releases no such force."""
        structure, problem = self.structure, self.problem.whole or self.problem
        named = [request.quantity for request in problem.redundants or ()]
        horizontal = [r for r in structure.restraints if r.direction.x]
        return not any(
            (
                structure.bars,
                not structure.beams_are_level,
                any(restraint.direction.y for restraint in horizontal),
                any(not isinstance(load, Couple) and load.direction.x for load in problem.loads),
                any(
                    isinstance(action, Settlement) and any(map(action.along, horizontal)) for action in problem.imposed
                ),
                len(horizontal) > 1
                and any(isinstance(a, Misfit) or (isinstance(a, Temperature) and a.mean) for a in problem.imposed),
                any(isinstance(q, InternalForce) and q.component == "N" for q in named),
                any(isinstance(q, Reaction) and self._is_horizontal(q) for q in named),
            )
        )

    def _is_horizontal(self, reaction: Reaction) -> bool:
        return reaction.axis == "x" or (reaction.axis == "n" and bool(self.structure.roller_normals[reaction.joint].x))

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
        if "deformations" in self.problem.lines:
            raise Refusal(
                "A beam is made to change its length between supports that hold it, but `deformations` leaves out"
                " axial strain, so the force would be infinite.",
                "Add `axial` to `deformations`, and give EA if it is known.",
                self.problem.line("deformations"),
            )
        self.counted = [c for c in COUNTED_BY.values() if c in (*self.counted, "N")]
        self.compatibility = self._compatibility()

    def _check_axial_forces(self) -> None:
        """Beams that cannot shorten, and are almost in line between supports, make an arch of no rise."""
        drawn, structure = self.signs.drawn, self.structure
        if "N" in self.counted or not self.degree or self.problem.imposed or not structure.beams:
            return
        size = sum(drawn(beam.length) for beam in structure.beams)
        applied = self.statics.bodies.applied(self.statics.bodies.elements, self.loading)
        load = sum(abs(prod(map(drawn, action.factors))) / (1 if action.direction else size / 10) for action in applied)
        for beam in structure.beams:
            if abs(drawn(self.final.tension(beam))) > _MOST_AXIAL_GAIN * load:
                raise Refusal(
                    f"With axial strain left out, {beam.name} would carry over {_MOST_AXIAL_GAIN} times the whole"
                    " load, because it is almost, but not quite, in line with other members between supports.",
                    "Put the joints exactly in line, or add `deformations: [bending, axial]` with EI and EA.",
                    beam.line,
                )

    def _check_cables(self) -> list[Member]:
        """Refuses a cable that would push, and returns those that may, depending on the symbols."""
        signs = {bar: self.signs.of(self.final.tension(bar)) for bar in self.structure.bars if bar.kind == "cable"}
        if slack := [cable for cable, sign in signs.items() if sign == -1]:
            force = self.final.tension(slack[0])
            size = f" of {-float(force):.4g} {self.problem.units.force}" if force.is_constant else ""
            others = f" So would {', '.join(cable.name for cable in slack[1:])}." * (len(slack) > 1)
            raise Refusal(
                f"Cable {slack[0].name} would have to push, with a compression{size}: it goes slack.{others}",
                "Remove it and solve what is left, check the loads' directions, or give it `type: bar`.",
                slack[0].line,
            )
        return [cable for cable, sign in signs.items() if sign is None]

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
