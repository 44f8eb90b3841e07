"""Solves a problem in parts, and finds what working they have in common."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import total
from tutor.errors import CheckError, Refusal
from tutor.log.force_steps import PrimaryForces, PrimaryStatics, Redundants
from tutor.log.formula import Line, plus
from tutor.log.records import records
from tutor.log.result_steps import BarForces, SlackCables, Superposition
from tutor.log.solution import Part, Solution
from tutor.log.statement import CurveStatement, Statement
from tutor.log.steps import Preliminaries, Step
from tutor.log.topics import topic_of
from tutor.mechanics.equilibrium import bar_force
from tutor.methods.runs import Run
from tutor.problem.model import Problem

_UNLOADED = ("degree", "data", "geometry")
_TO_THE_REDUNDANTS = ("redundants", "primary", "displacements", "flexibilities", "compatibility", "equations")


def solve_parts(problem: Problem) -> Solution:
    runs: dict[str, Run] = {}
    parts: list[Part] = []
    for each in problem.parts:
        try:
            run = runs[each.label] = Run(each)
            solution = run.solution()
        except Refusal as refusal:
            raise Refusal(
                f"In part ({each.label}): {refusal.cause}", refusal.remedy, refusal.line or problem.line("parts")
            ) from None
        steps = _superposed(run, [runs[label] for label in each.sum_of]) or solution.steps[1:]
        earlier = [step for part in parts for step in part.steps]
        alike = not any(isinstance(step, SlackCables) for step in (*earlier, *steps))
        kept = [
            _fresh(step, earlier, _release(solution.steps) == _release(earlier)) if alike else step for step in steps
        ]
        carried = (topic_of(step) for step, fresh in zip(steps, kept, strict=True) if fresh is None)
        parts.append(Part(each.label, solution, each.sum_of, tuple(filter(None, kept)), tuple(dict.fromkeys(carried))))
    return replace(
        parts[0].solution,
        statement=problem.statement,
        answers={f"({p.label}) {name}": answer for p in parts for name, answer in p.solution.answers.items()},
        steps=(_common_statement(problem, parts),),
        mismatches=tuple(
            replace(wrong, quantity=f"({p.label}) {wrong.quantity}") for p in parts for wrong in p.solution.mismatches
        ),
        definitions={},
        warnings=tuple(w for w in parts[0].solution.warnings if all(w in p.solution.warnings for p in parts)),
        handout=problem.handout,
        parts=tuple(parts),
    )


def _common_statement(problem: Problem, parts: Sequence[Part]) -> Step:
    """It must give the properties that any part needs."""
    asked = tuple(request for part in problem.parts for request in part.listed)
    try:
        return Run(replace(problem, parts=(), find=asked)).statement
    except Refusal:  # as when the loads of all the parts together would make a cable push
        statements = [
            step for part in parts for step in part.solution.steps if isinstance(step, Statement | CurveStatement)
        ]
        return max(statements, key=lambda step: len(step.imposed))


def _release(steps: Sequence[Step]) -> object:
    return next(((step.released, step.places) for step in steps if isinstance(step, Redundants)), None)


def _fresh(step: Step, earlier: Sequence[Step], same_primary: bool) -> Step | None:
    """What of a step has not been shown."""
    topic = topic_of(step)
    if topic in _UNLOADED and step in earlier:
        return None
    if isinstance(step, Preliminaries):
        known = list(records(tuple(other for other in earlier if isinstance(other, Preliminaries)), Line))
        conversions, rigidities = (
            tuple(x for x in lines if x not in known) for lines in (step.conversions, step.rigidities)
        )
        slopes = None if any(getattr(other, "slopes", None) == step.slopes for other in earlier) else step.slopes
        fresh = replace(step, conversions=conversions, rigidities=rigidities, slopes=slopes)
        if any(isinstance(other, Preliminaries) and (other.rigid or other.tapered_bars) for other in earlier):
            fresh = replace(fresh, rigid=(), tapered_bars=())
        return None if fresh.is_empty else fresh
    if not same_primary:
        return step
    if topic in ("redundants", "flexibilities") and any(topic_of(other) == topic for other in earlier):
        return None
    if isinstance(step, PrimaryStatics):
        solved = [case for other in earlier if isinstance(other, PrimaryStatics) for case in other.cases if case.unit]
        cases = tuple(case for case in step.cases if case not in solved)
        return replace(step, cases=cases) if cases else None
    if isinstance(step, PrimaryForces):
        drawn = {panel.symbol for other in earlier if isinstance(other, PrimaryForces) for panel in other.diagrams}
        loaded = step.diagrams[: step.loaded]
        return replace(step, diagrams=(*loaded, *(p for p in step.diagrams[step.loaded :] if p.symbol not in drawn)))
    return step


def _superposed(run: Run, terms: Sequence[Run]) -> tuple[Step, ...]:
    """The steps with the redundants and bar forces added up from earlier parts. Empty if they cannot be."""
    problem, plane = run.problem, run.plane
    counts = [len(each.problem.loads) + len(each.problem.imposed) for each in (run, *terms)]
    if not terms or plane is None or not all(term.plane for term in terms) or counts[0] != sum(counts[1:]):
        return ()
    analysis, structure = plane.analysis, problem.structure
    others = [term.plane.analysis for term in terms if term.plane]
    if any(each.kept_as_symbols or each.counted != analysis.counted for each in (analysis, *others)):
        return ()
    if structure.beams and not analysis.degree:
        return ()

    def lines() -> Iterator[Line]:
        forces = [*analysis.primary.redundants] if structure.beams else [*structure.restraints]
        for force in (*forces, *(f for f in map(bar_force, structure.bars) if f not in forces)):
            values = [other.final.value(force) for other in others]
            if total(values) != analysis.final.value(force):
                raise CheckError("The parts do not add up to the solution for all their loads.")
            if any(values):
                yield run.names.result(force, total(values), plus(value for value in values if value))

    replaced = (*_TO_THE_REDUNDANTS, "data", "bars", *["reactions"] * (not structure.beams))
    degree = [step for step in run.steps if topic_of(step) == "degree"]
    rest = (
        replace(step, solved=(), table=None, unchanged=()) if isinstance(step, BarForces) else step
        for step in run.steps
        if isinstance(step, BarForces) or topic_of(step) not in (*replaced, "degree")
    )
    return *degree, Superposition(problem.sum_of, tuple(lines())), *rest
