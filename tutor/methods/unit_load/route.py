"""The unit-load method: Δ = ∫ Mm/EI dx + Σ PpL/EA."""

from collections.abc import Sequence

from tutor.log.formula import Line
from tutor.log.step import Step
from tutor.methods.unit_load.steps import Deflection
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import SoughtDisplacement, final_system
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.displacements.unit_load import trial, unit_bars, virtual_work_line
from tutor.working.primary.core import CoreSolution


class UnitLoadRoute(Route):
    is_virtual_work = True

    def asked(self, core: CoreSolution, all_sought: Sequence[SoughtDisplacement]) -> tuple[list[Step], list[Line]]:
        steps = [deflection(core, sought) for sought in all_sought]
        return [*steps], [step.working.lines[-1] for step in steps]


def deflection(core: CoreSolution, sought: SoughtDisplacement) -> Deflection:
    primary = core.primary
    load, line = trial(primary, sought), virtual_work_line(primary, final_system(core, [sought]), sought)
    working = UnitLoadWorking(
        load.panels, load.solved, load.portions, unit_bars(core.primary, core.written, sought.virtual), (line,)
    )
    return Deflection(load.subject, bool(primary.degree), working)


ROUTE = UnitLoadRoute
