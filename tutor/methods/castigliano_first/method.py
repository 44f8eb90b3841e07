"""Castigliano's first theorem: with the strain energy written in the joints' movements, ∂U/∂Δᵢ = Pᵢ."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.elimination import Row
from tutor.algebra.forms import combined, evaluated
from tutor.log.drawing import Arrow
from tutor.log.formula import Cell, Column, Derivative, Equation, Line, Name, Power, Product, Table, Word, plus
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.methods.castigliano_first.steps import EnergyDerivatives, StoredEnergy, StretchForces
from tutor.problem.model.loads import Force
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Structure
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.movements import asked_movements, workable
from tutor.working.ends.terms import put_in, terms_of_form
from tutor.working.method import DisplacementMethod, EndForces
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.linear_systems import equation, solved_systems
from tutor.working.writing.names import span_of
from tutor.working.writing.sums import signed_product

ENERGY = Name("U")
_WAYS = {"x": RIGHT, "y": UP}
_MOST_UNKNOWNS = 6


class CastiglianosFirstTheorem(DisplacementMethod):
    def obstacle(self, primary: PrimaryStructure) -> str:
        structure, problem = primary.structure, primary.problem
        if structure.beams or problem.travel:
            return "it is worked for a truss under fixed loads"
        if problem.imposed or any(each.stiffness or each.axis == "n" for each in structure.restraints):
            return "it takes loads and plain supports, but no spring, inclined roller or imposed movement"
        if any("N" in bar.rigid_in | bar.varies_in for bar in structure.bars):
            return "it needs one finite EA in each bar"
        if not 0 < (count := len(_freedoms(structure))) <= _MOST_UNKNOWNS:
            return f"the joints have {count} movements, and it takes from 1 to {_MOST_UNKNOWNS}"
        return ""

    def work(self, core: CoreSolution, earlier: Sequence[Step]) -> EndForces:
        truss = _Truss(core)
        values, derivatives = truss.solved()
        forces: dict[Unknown, Number] = {}
        lines = []
        for bar, stretch in truss.stretches.items():
            forces[bar_force(bar)] = core.names.true(truss.stiffnesses[bar] * evaluated(stretch, values))
            working = [Product((truss.stiffnesses[bar], put_in(stretch, values)))] if stretch else []
            lines.append(core.names.result(bar_force(bar), forces[bar_force(bar)], *working))
        movements, moved = asked_movements(core, truss.form, truss.unknowns, values, -1)
        return EndForces([truss.energy(), derivatives, StretchForces(tuple(lines)), *movements], forces, (), moved)


def _freedoms(structure: Structure) -> list[tuple[Joint, str]]:
    held = {(each.joint, each.axis) for each in structure.restraints}
    return [(joint, axis) for joint in structure.joints for axis in _WAYS if (joint, axis) not in held]


class _Truss:
    def __init__(self, core: CoreSolution) -> None:
        self.core, self.names, self.freedoms = core, core.names, _freedoms(core.structure)
        self.unknowns = [Name("u" if axis == "x" else "v", (joint.name,)) for joint, axis in self.freedoms]
        self.stiffnesses = {bar: self._stiffness(bar) for bar in core.structure.bars}
        self.stretches = {bar: self._stretch(bar) for bar in core.structure.bars}

    def _stiffness(self, bar: Member) -> Number:
        if bar.properties.flexibility is not None:
            return bar.properties.flexibility.reciprocal()
        rigidity = bar.rigidity("N")
        differs = any(other.rigidity("N") != rigidity for other in self.core.structure.bars)
        multiple, base = self.core.primary.rigidities.split(rigidity, "N")
        multiple, base = (rigidity, ONE) if differs and rigidity.is_constant else (multiple, base)
        return workable(self.core, multiple / bar.length) * base

    def _stretch(self, bar: Member) -> Row:
        """Each end's movement along the bar, away from the other end."""
        shares = []
        for index, (joint, axis) in enumerate(self.freedoms):
            if joint in (bar.start, bar.end):
                cosine = workable(self.core, bar.along.dot(_WAYS[axis]))
                shares.append((cosine if joint is bar.end else -cosine, {index: ONE}))
        return combined(shares)

    def _written(self, bar: Member) -> Cell:
        return plus(terms_of_form(self.stretches[bar], self.unknowns))

    def form(self, asked: Displacement) -> Row | None:
        if not isinstance(asked.place, Joint) or asked.axis not in _WAYS:
            return None
        freedom = (asked.place, asked.axis)
        return {self.freedoms.index(freedom): ONE} if freedom in self.freedoms else {}

    def energy(self) -> StoredEnergy:
        names, stretched = self.names, [bar for bar, stretch in self.stretches.items() if stretch]
        arrows = tuple(
            Arrow(names.at(joint.position), name, "unit", names.at(_WAYS[axis]))
            for (joint, axis), name in zip(self.freedoms, self.unknowns, strict=True)
        )
        rows = tuple((span_of(bar), k, self._written(bar)) for bar, k in self.stiffnesses.items())
        table = Table((Column(Word("bar")), Column(Name("k")), Column(Name("e"))), rows)
        squares = (
            Product((self.stiffnesses[bar] / 2, Power(plus(terms_of_form(self.stretches[bar], self.unknowns)), 2)))
            for bar in stretched
        )
        figure = replace(Sketches(names).outline(), arrows=arrows)
        return StoredEnergy(figure, tuple(self.unknowns), table, Equation(ENERGY, plus(squares)))

    def solved(self) -> tuple[list[Number], EnergyDerivatives]:
        """∂U/∂Δ = Σ k·e·∂e/∂Δ."""
        names, count = self.names, len(self.unknowns)
        matrix, loads, derivatives = [], [], []
        for index, (joint, axis) in enumerate(self.freedoms):
            shares = {bar: k * self.stretches[bar].get(index, ZERO) for bar, k in self.stiffnesses.items()}
            form = combined((share, self.stretches[bar]) for bar, share in shares.items())
            acting = (load for load in self.core.primary.loading.at_joint.get(joint, ()) if isinstance(load, Force))
            matrix.append([_without_noise(form.get(other, ZERO), form[index], self.core) for other in range(count)])
            loads.append(total(load.size * load.direction.dot(_WAYS[axis]) for load in acting))
            by_bars = plus(
                signed_product((share, plus(terms_of_form(self.stretches[bar], self.unknowns))))
                for bar, share in shares.items()
                if share
            )
            gathered = equation(matrix[-1], self.unknowns, loads[-1])
            derivatives.append((Derivative(ENERGY, self.unknowns[index]), by_bars, gathered))
        values, systems = solved_systems(matrix, loads, self.unknowns, names.signs)
        unit = names.unit(units.LENGTH)
        results = tuple(Line(name, value, unit=unit) for name, value in zip(self.unknowns, values, strict=True))
        return values, EnergyDerivatives(tuple(derivatives), systems, results)


def _without_noise(entry: Number, diagonal: Number, core: CoreSolution) -> Number:
    """Decimals that ought to cancel may leave a trace."""
    drawn = core.names.signs.drawn
    return ZERO if entry.rounded and abs(drawn(entry)) < 1e-20 * drawn(diagonal) else entry


METHOD = CastiglianosFirstTheorem
