"""The steps for a determinate plane truss: its reactions, and then each method for its bar forces."""

from collections.abc import Iterator, Sequence

from tutor.errors import Inapplicable
from tutor.log.step import Step
from tutor.mechanics.trusses.statics import reactions_first
from tutor.solver.applicability import method_refusal
from tutor.working.method import TrussMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.results.bar_forces import BarForcesWriter
from tutor.working.results.steps import BarForces, Reactions
from tutor.working.tables.statics import StaticsWriter
from tutor.working.writing.agreement import agreement
from tutor.working.writing.names import span_of


class TrussWorking:
    """`reactions` are those that can be found before any bar force."""

    def __init__(self, core: CoreSolution, methods: Sequence[TrussMethod]) -> None:
        self.core, self.methods = core, methods
        first = reactions_first(core.primary.statics)
        self.early = [unknown for solve in first for unknown in solve.unknowns]
        writer = StaticsWriter(core.primary.statics, core.final, core.names)
        solved = writer.solved(self.early, boxed=self.early, plan=first)
        written = {line.symbol for each in solved for line in each.results}
        zero = tuple(name for name in map(core.names.force, self.early) if name not in written)
        self.reactions = Reactions(False, (), solved, (), zero, None, None)

    def steps(self) -> Iterator[Step]:
        core, results = self.core, {}
        if self.early:
            yield self.reactions
        for method in self.methods:
            try:
                steps, results[method.name] = method.work(core, self.early, alone=len(self.methods) == 1)
            except Inapplicable as error:
                raise method_refusal(method.name, str(error), core.primary) from None
            yield from steps
        if len(results) > 1:
            yield agreement(results, core.names)
        complete = any(len(lines) == len(core.structure.bars) for lines in results.values())
        panels = BarForcesWriter(core).truss_panels() if complete else ()
        yield BarForces((), None, (), (), panels, tuple(map(span_of, core.doubtful_cables)))
