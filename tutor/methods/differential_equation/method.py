"""EI·y⁗ = q is integrated four times in each field. The conditions at the fields' ends give the constants."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Polynomial
from tutor.errors import Inapplicable, NoClosedForm
from tutor.log.drawing import Cut, Drawing
from tutor.log.formula import Equation, Line, Name, Node, Power, Product, Span, X, over, plus, times
from tutor.log.step import Step
from tutor.methods.differential_equation.conditions import Conditions, constant_name
from tutor.methods.differential_equation.fields import DEFLECTION, LOAD, Field, fields_of
from tutor.methods.differential_equation.results import Results, rigidity_symbol
from tutor.methods.differential_equation.steps import Fields, Integrated
from tutor.problem.model.loads import Settlement
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    Displacement,
    Extreme,
    ExtremeDisplacement,
    InternalForce,
    Quantity,
    Reaction,
)
from tutor.working.displacements import irregular
from tutor.working.displacements.elastic_line import beam_obstacle
from tutor.working.drawings.sketches import Sketches
from tutor.working.method import Analysis, SeparateMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.checks import equilibrium_check

_MOST_FIELDS = 6
_MARKS = ("", "prime", "second", "third", "fourth")


class DifferentialEquation(SeparateMethod):
    resolves_forces = False

    def obstacle(self, primary: PrimaryStructure) -> str:
        problem, structure = primary.problem, primary.structure
        if reason := beam_obstacle(primary) or irregular.rigid_beams(problem):
            return reason
        if problem.travel or not primary.transverse:
            return "it is for fixed loads and reactions that act across the beam"
        if any("M" in beam.varies_in for beam in structure.beams):
            return "it needs one EI in each field, and a member tapers"
        if any(each.component != "M" for each in structure.releases):
            return "it takes hinges, but no other release"
        if not all(isinstance(each, Settlement) for each in problem.imposed):
            return "it takes loads and settlements, but not temperature or misfit"
        if len(fields := fields_of(primary)[0]) > _MOST_FIELDS:
            return f"the beam has {len(fields)} fields, and the limit is {_MOST_FIELDS}"
        return ""

    def uses_rigidities(self, problem: Problem) -> bool:
        return True

    def gives(self, quantity: Quantity) -> bool:
        match quantity:
            case Reaction(axis=axis):
                return axis in ("x", "y", "m")
            case Displacement(axis=axis, relative_to=None) | ExtremeDisplacement(axis=axis):
                return axis != "x"
            case InternalForce(component=component) | Extreme(component=component):
                return component != "N"
        return False

    def analyse(self, primary: PrimaryStructure, earlier: Sequence[Step]) -> Analysis:
        core, (fields, boundaries) = CoreSolution(primary), fields_of(primary)
        try:
            integrated = Fields(_figure(primary, fields), tuple(_integrated(primary, each, fields) for each in fields))
        except NoClosedForm:
            raise Inapplicable("the load cannot be integrated four times in closed form") from None
        constants, conditions = Conditions(primary, fields, boundaries).solved()
        results = Results(core, fields, boundaries, constants)
        steps = [integrated, conditions, *results.steps()]
        return Analysis(steps, results.read, results.usual(), check=equilibrium_check(core, ()))


def _integrated(primary: PrimaryStructure, field: Field, fields: Sequence[Field]) -> Integrated:
    names, index = primary.names, (str(field.index + 1),) if len(fields) > 1 else ()
    equations = []
    for order in range(LOAD, DEFLECTION - 1, -1):
        terms: list[Node] = [part] if (part := field.from_the_load(order)) else []
        terms += [_term(number, factor) for number, factor in field.from_the_constants(order)]
        derivative = Product((rigidity_symbol(primary, field), Name("y", index, mark=_MARKS[order])))
        equations.append(Equation(derivative, plus(terms)))
    where = Span((names.point(field.start), names.point(field.end)))
    return Integrated(where, Line(None, field.length, unit=names.unit(units.LENGTH), uses=()), tuple(equations))


def _term(number: int, factor: Polynomial) -> Node:
    """C·xⁿ/n!."""
    divisor = factor.coefficients[-1].reciprocal()
    power: list[Node] = [Power(X, factor.degree)] if factor.degree > 1 else [X] if factor.degree else []
    return over(times(constant_name(number), *power), divisor)


def _figure(primary: PrimaryStructure, fields: Sequence[Field]) -> Drawing:
    """With each field's x."""
    names, sketches = primary.names, Sketches(primary.names)
    drawing = sketches.with_points(sketches.loaded(sketches.outline(), primary.problem.loads), names.points)
    ends = [(names.at(field.start.position), names.at(field.end.position)) for field in fields]
    return replace(drawing, cuts=tuple(Cut(start, start + 0.55 * (end - start), Line(None, X)) for start, end in ends))


METHOD = DifferentialEquation
