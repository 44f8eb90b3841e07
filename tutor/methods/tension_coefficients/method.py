"""Tension coefficients for a plane truss. `space.py` has the same for a truss in space."""

from collections.abc import Mapping, Sequence

from tutor.algebra import Number
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.methods.tension_coefficients.coefficients import BarOrReaction, TensionSolver
from tutor.problem.model.structure import Member, Release
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.trusses.form import goes_by_joints
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.trusses.steps import FreeBody


class TensionCoefficientMethod(TrussMethod):
    works_in_space = True
    resolves_forces = False

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        writer = TrussWriter(core)
        values = writer.truss.values

        def known() -> dict[BarOrReaction, Number]:
            return {
                force.section.member if isinstance(force, Release) else force: value for force, value in values.items()
            }

        def learn(forces: Mapping[BarOrReaction, Number]) -> None:
            values.update({bar_force(key) if isinstance(key, Member) else key: force for key, force in forces.items()})

        def cut_a_section(forces: Mapping[BarOrReaction, Number]) -> tuple[FreeBody, Mapping[BarOrReaction, Number]]:
            learn(forces)
            return writer.opening(), known()

        solver = TensionSolver(core.names, known())
        step = solver.step(cut_a_section if goes_by_joints(core.primary) else None)
        learn(solver.forces())
        return Worked([step], writer.results())


METHOD = TensionCoefficientMethod
