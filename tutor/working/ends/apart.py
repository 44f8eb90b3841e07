"""The statics that follows a displacement method: the structure taken apart where its forces are now known."""

from collections.abc import Collection, Sequence
from copy import copy

from tutor import units
from tutor.algebra import ZERO, Number, total
from tutor.log.formula import Cell, Column, Line, Name, Table, Word, plus
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction, restraints_among
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.portions import Portions
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import Term, imposed_terms, stretch_terms
from tutor.problem.model.structure import Release, Restraint, Structure
from tutor.working.ends.movements import require_equal
from tutor.working.ends.steps import AxialShares
from tutor.working.primary.choice import first_safe
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure, statics_of
from tutor.working.writing.linear_systems import solved_systems
from tutor.working.writing.names import redundant_name


def as_redundant(force: Unknown) -> Redundant:
    """A reaction or an internal force, as one that is released."""
    return ReleasedReaction.of(force) if isinstance(force, Restraint) else force


def _is_one_bay(structure: Structure) -> bool:
    supports = {held.joint for held in structure.restraints}
    is_open = len(structure.members) == len(structure.joints) - 1 and not structure.bars and not structure.releases
    return is_open and len(supports) == 2 and not structure.beams_are_level


class Apart:
    """`enough` of the known forces make the structure determinate, with the `axial` ones that bend nothing."""

    def __init__(self, core: CoreSolution, known: Collection[Unknown]) -> None:
        primary, equilibrium = core.primary, core.primary.equilibrium
        self.core, self.known = core, [as_redundant(force) for force in known]
        self.enough = first_safe(equilibrium, ((force,) for force in self.known), primary.idle)
        self.axial: list[Redundant] = []
        if len(self.enough) < primary.degree:
            pulls = ((Release(beam.end_section(beam.start), "N"),) for beam in reversed(core.structure.beams))
            spare = [*primary.preferences.reactions(), *pulls]
            self.axial = first_safe(equilibrium, spare, [*primary.idle, *self.enough])

    def by_members(self) -> CoreSolution:
        """The same solution, with its statics and its portions cut at every known force."""
        core, primary = copy(self.core), copy(self.core.primary)
        primary.redundants = (*self.known, *self.axial)
        primary.released = (*primary.redundants, *primary.idle)
        primary.released_restraints = restraints_among(primary.released)
        primary.statics = statics_of(
            copy(primary), primary.loading, by_spans=bool(core.structure.beams), by_members=True
        )
        bodies = primary.statics.bodies
        if _is_one_bay(core.structure):  # its moments are then written from the reactions, with no force at a cut
            uncut = copy(primary)
            uncut.redundants = uncut.released = ()
            bodies = statics_of(uncut, primary.loading).bodies
        primary.portions = Portions(bodies, core.final, ())
        primary.redundants, primary.unit_cases, primary.by_spans = (), [], core.structure.is_level_beam
        core.primary, core.redundants, core.written_redundants = primary, [], []
        core.kept_as_symbols, core.written = False, core.final
        return core

    def as_a_primary(self) -> CoreSolution:
        """Cut only at enough of them, so that it can still carry a unit load."""
        primary = self.core.primary
        released = ([*self.enough, *self.axial], primary.idle)
        core = CoreSolution(
            PrimaryStructure(
                primary.problem,
                primary.equilibrium,
                primary.names,
                by_spans=primary.structure.is_level_beam,
                released=released,
            )
        )
        core.keep_no_symbols()
        return core

    def axial_shares(self) -> AxialShares | None:
        """Of all the sets of axial forces that balance, the true one has the least Σ∫N² dx/EA."""
        if not self.axial:
            return None
        core, names, count = self.core, self.core.names, len(self.enough)
        forces = tuple(map(names.subject, self.axial))
        true = [core.final.value(force) for force in self.axial]
        results = tuple(names.result(force, value) for force, value in zip(self.axial, true, strict=True))
        primary = Primary(core.primary.equilibrium, [*self.enough, *self.axial], core.primary.idle)
        loaded = primary.under(core.primary.loading, [core.final.value(force) for force in self.enough])
        cases = [primary.unit_case(count + index) for index in range(len(self.axial))]
        portions = core.primary.portions.all
        first = next(term.rigidity for term in stretch_terms(cases[0], cases[0], portions))
        EA = first if "N" in core.primary.counted else None
        gaps = [
            _summed(Name("c", (str(i + 1),)), [*stretch_terms(loaded, n, portions), *self._imposed(n)], EA)
            for i, n in enumerate(cases)
        ]
        if not any(line.value for line in gaps):
            require_equal(((ZERO, value) for value in true), core.names.signs, "An axial force")
            return AxialShares(forces, None, (), (), results)
        rows = [
            [
                _summed(Name("a", (str(i + 1), str(j + 1))), stretch_terms(m, n, portions), EA)
                for j, m in enumerate(cases)
            ]
            for i, n in enumerate(cases)
        ]
        matrix, right = [[line.number for line in row] for row in rows], [-line.number for line in gaps]
        values, systems = solved_systems(matrix, right, list(map(redundant_name, range(len(cases)))), core.names.signs)
        require_equal(zip(values, true, strict=True), core.names.signs, "An axial force")
        sums = (*gaps, *(line for i, row in enumerate(rows) for line in row[i:] if line.value))
        return AxialShares(forces, self._table(loaded, cases), sums, systems, results, EA is not None)

    def _imposed(self, case: State) -> list[Term]:
        imposed = self.core.problem.imposed if "N" in self.core.primary.counted else ()
        return imposed_terms(imposed, case, self.core.primary.portions.all)

    def _table(self, loaded: State, cases: Sequence[State]) -> Table:
        names = self.core.names
        rows: list[tuple[Cell, ...]] = []
        for portion in self.core.primary.portions.all:
            if any(case.along(portion, "N") for case in cases):
                length = portion.end - portion.start
                mean = loaded.along(portion, "N").integral(*portion.limits) / length
                rows.append((names.portion(portion), length, mean, *(case.along(portion, "N") for case in cases)))
        lengths = [row[1] for row in rows if isinstance(row[1], Number)]
        heads = [Column(Word("portion")), Column(Name("L"), names.column_unit(units.LENGTH, lengths))]
        heads += [Column(Name("N", ("0",))), *(Column(Name("n", (str(i + 1),))) for i in range(len(cases)))]
        return Table(tuple(heads), tuple(rows))


def _summed(symbol: Name, terms: Sequence[Term], EA: Number | None) -> Line:
    """With no `EA`, the members all have one very large rigidity."""
    amounts = [term.value * EA if EA else term.amount for term in terms if term.amount]
    return Line(symbol, total(amounts), (plus(amounts),), uses=())
