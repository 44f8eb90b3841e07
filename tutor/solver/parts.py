"""Solves a problem in parts, and finds what working they have in common."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from msgspec.structs import replace

from tutor.algebra import Number, total
from tutor.errors import CheckError, Refusal
from tutor.log.formula import Column, Line, Node, Table, Word, plus
from tutor.log.solution import Part, Solution, number_of
from tutor.log.statement import CurveStatement, Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.methods.slack_cables.steps import SlackCables
from tutor.problem.model.problem import Problem
from tutor.problem.read.parts import OF_THE_STRUCTURE
from tutor.solver.runs import Run
from tutor.solver.steps import SideBySide, Superposition
from tutor.working.primary.steps import Redundants
from tutor.working.results.steps import BarForces

_TO_THE_REDUNDANTS = ("redundants", "primary", "displacements", "flexibilities", "compatibility", "equations")


def solve_parts(problem: Problem) -> Solution:
    """Solves each part, and leaves out of its steps what an earlier part has shown."""
    runs: dict[str, Run] = {}
    parts: list[Part] = []
    varied = {key for each in problem.parts for key in each.varied}
    differs, restated = bool(varied), not varied.isdisjoint(OF_THE_STRUCTURE)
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
        same_primary = _release(solution.steps) == _release(earlier)
        kept = [step.without_repeats(earlier, same_primary) if alike and not differs else step for step in steps]
        carried = (step.topic for step, fresh in zip(steps, kept, strict=True) if fresh is None)
        shown, topics = tuple(filter(None, kept)), tuple(dict.fromkeys(carried))
        parts.append(Part(each.label, solution, each.sum_of, shown, topics, differs, restated))
    if differs and (compared := _side_by_side(parts, runs)):
        parts[-1] = replace(parts[-1], steps=(*parts[-1].steps, compared))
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
    if not parts[0].differs:
        with suppress(Refusal):  # as when the loads of all the parts together would make a cable push
            return Run(replace(problem, parts=(), find=asked)).statement
    statements = [step for p in parts for step in p.solution.steps if isinstance(step, Statement | CurveStatement)]
    return max(statements, key=lambda step: (len(step.imposed), len(getattr(step, "sections", ()))))


def _side_by_side(parts: Sequence[Part], runs: Mapping[str, Run]) -> SideBySide | None:
    """The answers that the questions ask for, with a blank where a part has none. None if no two parts share one."""
    found: dict[Node, dict[str, Number]] = {}
    for part in parts:
        run = runs[part.label]
        quantities = {request.text: request.quantity for request in run.problem.listed}
        for text in [request.text for request in run.problem.find] or part.solution.answers:
            quantity = quantities.get(text) or run.problem.interpret(text, "0").request.quantity
            if (symbol := run.subject(quantity).symbol) is not None:
                found.setdefault(symbol, {})[part.label] = number_of(part.solution.answers[text])
    if all(len(values) < 2 for values in found.values()):
        return None
    heads = (Column(Word("quantity")), *(Column(Word(f"({part.label})")) for part in parts))
    rows = tuple((symbol, *(values.get(part.label) for part in parts)) for symbol, values in found.items())
    return SideBySide(Table(heads, rows), all(len(set(row[1:])) == 1 for row in rows))


def _release(steps: Sequence[Step]) -> object:
    return next(((step.released, step.places) for step in steps if isinstance(step, Redundants)), None)


def _superposed(run: Run, terms: Sequence[Run]) -> tuple[Step, ...]:
    """The steps with the redundants and bar forces added up from earlier parts. Empty if they cannot be."""
    problem, plane = run.problem, run.plane
    counts = [len(each.problem.loads) + len(each.problem.imposed) for each in (run, *terms)]
    if (
        not terms
        or plane is None
        or plane.found
        or not all(term.plane for term in terms)
        or counts[0] != sum(counts[1:])
    ):
        return ()
    core, structure = plane.core, problem.structure
    others = [term.plane.core for term in terms if term.plane]
    if any(each.kept_as_symbols or each.primary.counted != core.primary.counted for each in (core, *others)):
        return ()
    if structure.beams and not core.primary.degree:
        return ()

    def lines() -> Iterator[Line]:
        forces = [*core.primary.redundants] if structure.beams else [*structure.restraints]
        for force in (*forces, *(f for f in map(bar_force, structure.bars) if f not in forces)):
            values = [other.final.value(force) for other in others]
            if total(values) != core.final.value(force):
                raise CheckError("The parts do not add up to the solution for all their loads.")
            if any(values):
                yield run.names.result(force, total(values), plus(value for value in values if value))

    replaced = (*_TO_THE_REDUNDANTS, "data", "bars", *(["reactions"] if not structure.beams else []))
    degree = [step for step in run.steps if step.topic == "degree"]
    rest = (
        replace(step, solved=(), table=None, unchanged=()) if isinstance(step, BarForces) else step
        for step in run.steps
        if isinstance(step, BarForces) or step.topic not in (*replaced, "degree")
    )
    return *degree, Superposition(problem.sum_of, tuple(lines())), *rest
