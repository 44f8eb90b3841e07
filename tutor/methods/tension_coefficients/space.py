"""The working for a space truss."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number, total
from tutor.algebra.functions import square_root
from tutor.errors import CheckError, Refusal
from tutor.log.formula import Line, root_of_squares
from tutor.log.solution import Answer
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.trusses.space import AXES, SpaceEquilibrium
from tutor.methods.tension_coefficients.coefficients import TensionSolver
from tutor.problem.model import quantities as asked
from tutor.problem.model.loads import Force
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Request
from tutor.problem.model.structure import NOWHERE, Component
from tutor.working.ends.movements import require_equal
from tutor.working.method import DisplacementMethod, Method
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.results.steps import Reading, Readings
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of


class SpaceWorking:
    """By tension coefficients, unless a displacement method is `named`."""

    def __init__(self, problem: Problem, equilibrium: SpaceEquilibrium, names: Names, named: Sequence[Method]) -> None:
        self.problem, self.structure, self.names = problem, problem.structure, names
        by_joints = next((m for m in named if isinstance(m, DisplacementMethod) and m.works_in_space), None)
        self.by_statics = by_joints is None or len(named) > 1
        self._check(equilibrium, named)
        self.worked = by_joints.work_in_space(names, equilibrium) if by_joints else None
        self.methods: tuple[str, ...] = ("tension-coefficients",) if self.by_statics else ()
        if by_joints:
            self.methods += (by_joints.name,)
        self.counted: Sequence[Component] | None = () if by_joints else None
        loads = (load for load in problem.loads if isinstance(load, Force))
        self.forces = self.worked.forces if self.worked else equilibrium.forces(loads)
        for bar in self.structure.bars:
            if bar.kind == "cable" and names.signs.of(self.forces[bar]) not in (0, 1):
                raise Refusal(
                    f"Cable {bar.name} would have to push.", "Check the loads, or give it `type: bar`.", bar.line
                )

    def _check(self, equilibrium: SpaceEquilibrium, named: Sequence[Method]) -> None:
        problem, counting = self.problem, "`method: classify` counts it and tests its stability."
        line = problem.line("method", "structure")
        if self.structure.beams:
            raise Refusal("A space frame cannot be solved.", counting, line)
        if equilibrium.mechanisms:
            moving = ", ".join(joint.name for joint, shift in equilibrium.movements()[0].items() if shift != NOWHERE)
            remedy = "Add a bar or a support. `method: classify` draws the mechanism."
            raise Refusal(f"The space truss is unstable: {moving} can move.", remedy, problem.line("supports"))
        if (degree := equilibrium.unknowns - equilibrium.elimination.rank) and self.by_statics:
            cause = f"The space truss is indeterminate to degree {degree}, so statics cannot solve it."
            raise Refusal(cause, "Use `method: stiffness`.", line)
        if not self.by_statics and (rigid := next((bar for bar in self.structure.bars if bar.rigid_in), None)):
            raise Refusal(f"Bar {rigid.name} of the space truss is rigid.", "Give it a finite EA.", rigid.line)
        if other := next((m.name for m in named if not (m.works_in_space or m.stands_for_the_usual)), None):
            raise Refusal(
                f"`{other}` does not apply here: it is for a plane structure.",
                "Use `tension-coefficients` or `stiffness`.",
                line,
            )
        if problem.redundants or problem.reciprocal:
            raise Refusal(
                "A space truss takes no `redundants` or `reciprocal`.",
                "Remove it.",
                problem.line("redundants", "reciprocal"),
            )

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        if self.by_statics:
            solver = TensionSolver(self.names, {})
            yield solver.step()
            pairs = [(self.forces[key], force) for key, force in solver.forces().items()]
            if self.worked:  # its forces may have gone over to decimals
                require_equal(pairs, self.problem.signs, "The method of tension coefficients")
            elif any(found != force for found, force in pairs):
                raise CheckError("The tension coefficients disagree with the equilibrium of the whole truss.")
        yield from self.worked.steps if self.worked else ()
        readings = []
        for request in self.problem.requests:
            if not isinstance(request.quantity, asked.Count | asked.Designed):
                line = self._line(request)
                answers[request.text] = line.number
                is_boxed = (
                    self.worked
                    and not line.working
                    and line.symbol
                    and not isinstance(request.quantity, asked.Displacement)
                )
                readings += [] if is_boxed else [Reading(subject_of(request.quantity, self.names), line)]
        if readings:
            yield Readings(tuple(dict.fromkeys(readings)))

    def _line(self, request: Request) -> Line:
        quantity, names = request.quantity, self.names
        if isinstance(quantity, asked.Displacement) and self.worked and quantity in self.worked.movements:
            return self.worked.movements[quantity]
        if isinstance(quantity, asked.InternalForce):
            return names.result(bar_force(quantity.sections[0].member), self.forces[quantity.sections[0].member])
        if not isinstance(quantity, asked.Reaction) or quantity.axis not in (*AXES, "resultant"):
            raise Refusal(
                f"{request.text} is not worked out for a space truss.",
                "Ask for bar forces, Rx, Ry, Rz or R. `method: stiffness` also gives dx, dy and dz.",
                request.line,
            )
        parts = [
            self.forces[r]
            for r in self.structure.restraints_at[quantity.joint]
            if quantity.axis in (r.axis, "resultant")
        ]
        line = Line(
            names.reaction(quantity.joint, quantity.axis), total(parts), unit=names.unit(units.FORCE), boxed=True
        )
        if quantity.axis != "resultant":
            return line
        size = square_root(total(part * part for part in parts), names.signs.sure)
        return replace(line, value=size, working=(root_of_squares(*parts),))

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        unit = self.names.unit(units.FORCE)
        yield from ((f"R{r.axis}({r.joint.name})", Answer(self.forces[r], unit)) for r in self.structure.restraints)
        yield from ((f"N({bar.name})", Answer(self.forces[bar], unit)) for bar in self.structure.bars)

    def unit_of(self, quantity: asked.Quantity) -> str:
        return self.names.unit(asked.dimension_of(quantity) or units.FORCE)

    def figures(self) -> int:
        return LEAST_FIGURES
