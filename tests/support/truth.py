"""Evaluates what a log says, in SymPy and apart from the solver's own arithmetic."""

from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import pairwise

import mpmath
import sympy
from msgspec import Struct

from tutor.algebra import Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.log import formula
from tutor.log.drawing import Drawing
from tutor.log.shared import Solved, System
from tutor.methods.arches.steps import ArchCompatibility
from tutor.methods.cables.steps import CablePull
from tutor.methods.castigliano_first.steps import EnergyDerivatives
from tutor.methods.differential_equation.steps import FieldConditions
from tutor.methods.double_integration.steps import DoubleIntegration, GreatestDeflection
from tutor.methods.extreme_deflection.steps import ElasticCurve
from tutor.methods.force.steps import AxialCondition
from tutor.methods.influence.load_steps import Peaking
from tutor.methods.influence.steps import RedundantLines
from tutor.methods.joints.steps import Joints
from tutor.methods.least_work.steps import LeastWork
from tutor.methods.reciprocity.steps import Reciprocity
from tutor.methods.slope_deflection.steps import JointEquations
from tutor.methods.substitute_member.steps import SubstituteMember
from tutor.methods.tables.steps import StandardCase
from tutor.methods.tension_coefficients.steps import TensionCoefficients
from tutor.methods.three_moment.steps import ThreeMoments
from tutor.methods.virtual_displacements.steps import VirtualDisplacement
from tutor.working.displacements.steps import Constants
from tutor.working.ends.steps import JointCheck
from tutor.working.results.diagram_steps import Crossing
from tutor.working.results.steps import DisplacementCheck, EquilibriumCheck

x = sympy.Dummy("x")
_DIGITS = 40


def records(item, leaves=()):
    """Every record in a part of the log, figures aside. With `leaves`, the values of that type instead."""
    if isinstance(item, leaves):
        yield item
    elif isinstance(item, tuple):
        for part in item:
            yield from records(part, leaves)
    elif isinstance(item, Struct) and not isinstance(item, Drawing):
        yield from () if leaves else (item,)
        for name in item.__struct_fields__:
            yield from records(getattr(item, name), leaves)


@cache
def _sample(name):
    """Any positive value serves, since the lines are identities."""
    return sympy.Float(1 + sum(ord(c) * (i + 3) for i, c in enumerate(name)) % 101 / 37, _DIGITS)


@lru_cache(maxsize=256)
def _quadrature(integrand, low, high):
    with mpmath.workdps(30):
        limits = [mpmath.mpf(low), mpmath.mpf(high)]
        return sympy.Float(mpmath.quad(sympy.lambdify(x, integrand, "mpmath"), limits), _DIGITS)


class Evaluator:
    def __init__(self, solution):
        self.defined = {}
        # A root's sign can rest on the order of the lengths, so those keep their typical values.
        typical = getattr(solution.steps[0], "typical", ())
        self.typical = {str(line.symbol): sympy.sympify(line.value) for line in typical}
        self.typical |= {str(angle): sympy.Float("0.6", _DIGITS) for angle in getattr(solution.steps[0], "acute", ())}
        self.defined = {name.rstrip("#"): self(value, {}) for name, value in solution.definitions.items()}
        self.checked, self.false = 0, []

    def __call__(self, node, names: Mapping):
        match node:
            case Number():
                expression = sympy.sympify(node)
                values = {
                    s: self.typical.get(s.name, _sample(s.name))
                    if s.is_positive
                    else self.defined.get(s.name, _sample(s.name))
                    for s in expression.free_symbols
                }
                return expression.xreplace(values).evalf(_DIGITS)
            case Expression():
                return self.in_terms_of("x", x, node.value, names)
            case Polynomial():
                return sum(self(c, names) * x**power for power, c in enumerate(node.coefficients)) + sympy.S.Zero
            case formula.Name():
                return names[node]
            case formula.Bracket():
                start = self(node.start, names)
                return sympy.Piecewise(((x - start) ** node.power, x > start), (0, True))
            case formula.Sum():
                return sympy.Add(*(self(term, names) for term in node.terms))
            case formula.Product():
                return sympy.Mul(*(self(factor, names) for factor in node.factors)) * (-1 if node.negative else 1)
            case formula.Ratio():
                return self(node.top, names) / self(node.bottom, names)
            case formula.Power():
                return self(node.base, names) ** sympy.Rational(node.exponent)
            case formula.Evaluated():
                low, high = (self(node.antiderivative, names).subs(x, self(limit, names)) for limit in node.limits)
                return high - low
        if str(node.variable) == "xi":
            piece = sympy.Dummy("xi")
            limits = (self(limit, names) for limit in node.limits)
            return sympy.Integral(self.in_terms_of("xi", piece, node.integrand, names), (piece, *limits))
        if node.variable:
            name, outer = str(node.variable), self.defined
            self.defined = (
                outer
                | {name: x}
                | ({"sin(theta)": sympy.sin(x), "cos(theta)": sympy.cos(x)} if name == "theta" else {})
            )
            integrand = self(node.integrand, names)
            self.defined = outer
            low, high = (self(limit, names) for limit in node.limits)
            if x in (low + 2 * high).free_symbols:  # the ends of a moving load
                primitive = sympy.Poly(integrand, x).integrate().as_expr()
                return primitive.subs(x, high) - primitive.subs(x, low)
            return _quadrature(integrand, low, high)
        if any(records(node.integrand, Expression)):
            limits = (self(limit, names) for limit in node.limits)
            return sympy.Integral(self(node.integrand, names), (x, *limits)).evalf(30)
        primitive = sympy.Poly(self(node.integrand, names), x).integrate().as_expr()
        low, high = (self(limit, names) for limit in node.limits)
        return primitive.subs(x, high) - primitive.subs(x, low)

    def in_terms_of(self, name, variable, node, names):
        outer, self.defined = self.defined, self.defined | {name: variable}
        try:
            return self(node, names)
        finally:
            self.defined = outer

    def equal(self, left, right, names, at=None):
        """At two values of x. The tolerance is relative to the largest term, since many lines sum to zero."""
        self.checked += 1
        parts = [*getattr(left, "terms", ()), left, right] if isinstance(left, formula.Sum) else [left, right]
        values = [self(part, names) for part in parts]
        points = (at,) if at is not None else (sympy.Rational(3, 7), sympy.Rational(11, 5))
        for point in points if any(value.has(x) for value in values) else points[:1]:
            *_, a, b = sizes = [value.subs(x, point).evalf(30) for value in values]
            if abs(a - b) > 1e-20 * max(1, *map(abs, sizes)):
                self.false.append(f"{left} is {a}, not {b}")
                return


def _check_system(system, evaluate, names):
    names = names | {name: evaluate(value, {}) for name, value in zip(system.unknowns, system.values, strict=True)}
    for equation in (*system.equations, *system.reduced, *system.symmetry):
        evaluate.equal(equation.left, equation.right, names)
    for line in system.lines:
        names[line.symbol] = names[line.symbol] if line.symbol in system.unknowns else evaluate(line.value, {})
        for stage in (*line.working, *filter(None, [line.formula])):
            evaluate.equal(stage, line.value, names)

    def times(row, column):
        return formula.Sum(tuple(formula.Product(pair) for pair in zip(row, column, strict=True)))

    if form := system.matrix:
        for row, right in zip(form.matrix, form.right, strict=True):
            left = formula.Product((form.factor, times(row, system.unknowns)))
            evaluate.equal(left, formula.Product((form.right_factor, right)), names)
    if inverse := system.inverse:
        for row, value in zip(inverse.adjugate, system.values, strict=True):
            top = formula.Product((inverse.scale, times(row, form.right)))
            evaluate.equal(formula.Ratio(top, inverse.determinant), value, names)
    return names


def _values(lines, evaluate):
    return {line.symbol: evaluate(line.value, {}) for line in lines}


def _unknowns(systems, evaluate):
    return {name: evaluate(value, {}) for s in systems for name, value in zip(s.unknowns, s.values, strict=True)}


def _check_integration(working, evaluate):
    """Each equation is the integral of the one before, and gives the values that are read from it."""
    names = _values((line for each in working.constants for line in each.results), evaluate)
    sides = [evaluate(equation.right, names) for equation in working.equations]
    for before, after in pairwise(sides):
        for point in (sympy.Rational(3, 7), sympy.Rational(23, 7), sympy.Rational(61, 7)):
            names |= {"a": before.subs(x, point), "b": after.diff(x).subs(x, point)}
            evaluate.equal(formula.Name("a"), formula.Name("b"), {formula.Name(key): names[key] for key in "ab"})


def _check_route(record, evaluate):
    """The equations of the routes, each with the values that its own step arrives at."""
    equations, names = [], {}
    match record:
        case Constants():
            equations, names = [it.equation for it in record.conditions], _values(record.results, evaluate)
        case DoubleIntegration():
            _check_integration(record, evaluate)
        case ElasticCurve():
            equations, names = [record.closing], _values([record.constant], evaluate)
            if record.level:
                evaluate.equal(record.level.left, formula.ZERO, {}, at=evaluate(record.x.value, {}))
        case GreatestDeflection() if record.slope:
            evaluate.equal(record.slope.left, formula.ZERO, {}, at=evaluate(record.x.value, {}))
        case StandardCase() if record.line.formula:
            letters = {name for name in records(record.line.formula) if isinstance(name, formula.Name)}
            names = _values(record.values, evaluate)
            # A letter that is not listed stands for itself, and EI perhaps for a value.
            for name in letters - names.keys():
                names[name] = evaluate.defined.get(name.letter) or evaluate(Number.symbol(name.letter), {})
            equations = [formula.Equation(record.line.formula, record.line.value)]
        case LeastWork():
            equations = [it.equation for it in record.conditions]
            equations += [formula.Equation(it.line.value, it.movement.value) for it in record.conditions]
            names = _unknowns(record.systems, evaluate)
        case ThreeMoments():
            equations = [each for pair in record.pairs for each in (pair.filled, pair.equation)]
            names = _unknowns(record.systems, evaluate)
        case Reciprocity():
            equations = [formula.Equation(a.value, b.value) for a, b in (*record.coefficients, record.works)]
        case Peaking():
            evaluate.equal(record.slope.left, formula.ZERO, {}, at=evaluate(record.found.value, {}))
            equations = [formula.Equation(record.slope.left, record.course.value.derivative())]
        case RedundantLines():
            # Any deflections will do: the solved forms must then satisfy the equations.
            gaps = [equation.left.terms[0] for equation in record.equations]
            names = {gap: _sample(str(gap)) for gap in gaps} | _values(filter(None, [record.determinant]), evaluate)
            names |= {equation.left: evaluate(equation.right, names) for equation in record.solved}
            known = [e for e in record.equations if all(n in names for n in records(e.left, formula.Name))]
            equations = [*record.solved, *known]
        case ArchCompatibility():
            equations, names = record.equations, _unknowns(record.systems, evaluate)
        case CablePull() if record.equation:
            equations, names = [record.equation], _values(record.lines, evaluate)
        case SubstituteMember():
            equations, names = record.conditions, _unknowns(record.systems, evaluate)
        case VirtualDisplacement():
            equations, names = [record.work], _values([record.result], evaluate)
        case FieldConditions():
            equations, names = (
                [*(row[-1] for row in record.table.rows), *record.rest],
                _values(record.constants, evaluate),
            )
        case EnergyDerivatives():
            names = _values(record.results, evaluate)
            equations = [e for _, by_bars, it in record.derivatives for e in (it, formula.Equation(by_bars, it.right))]
        case Joints() | TensionCoefficients():
            equations = [balance.equation for balance in record.spare]
    for equation in equations:
        evaluate.equal(equation.left, equation.right, names)


def _check_joints(steps, evaluate):
    """Each equation of slope-deflection holds for the unknowns and the end moments that its own solution arrives at."""
    for index, step in enumerate(steps):
        if isinstance(step, JointEquations):
            unknowns, fixed = (
                next(s for s in steps[index::-1] if s.kind == kind) for kind in ("joint_unknowns", "fixed_end_moments")
            )
            names = _unknowns([step.system], evaluate) | _values((*fixed.overhangs, *fixed.pinned), evaluate)
            names |= _values(steps[index + 1].lines, evaluate)
            sways = unknowns.sways
            shears = [shear for each in step.conditions if each.bodies for shear in each.bodies.shears]
            for relation in (*(sways.chords + sways.turned if sways else ()), *steps[index - 1].moments, *shears):
                names.setdefault(relation.name, evaluate(relation.stages[-1], names))
                for stage in relation.stages:
                    evaluate.equal(stage, relation.name, names)
            for equation in (each for it in step.conditions for each in (it.named, it.collected)):
                evaluate.equal(equation.left, equation.right, names)


def evaluated(solution):
    evaluate, every = Evaluator(solution), list(records(solution.steps))
    systems = [record for record in every if isinstance(record, System)]
    in_systems = {id(line) for system in systems for line in system.lines}
    lines = [record for record in every if isinstance(record, formula.Line) and id(record) not in in_systems]
    names = {
        line.symbol: evaluate(line.value, {})
        for line in lines
        if isinstance(line.symbol, formula.Name) and line.symbol.letter in ("f", "Delta")
    }
    for line in lines:
        for stage in line.working:
            evaluate.equal(stage, line.value, {})
    _check_joints(solution.steps, evaluate)
    for system in systems:
        names |= _check_system(system, evaluate, names)
    for record in every:
        _check_route(record, evaluate)
        match record:
            case Solved():
                results = {line.symbol: evaluate(line.value, {}) for line in record.results}
                for balance in record.balances:
                    evaluate.equal(balance.equation.left, balance.equation.right, results)
            case EquilibriumCheck(balance):
                evaluate.equal(balance.equation.left, balance.equation.right, {})
            case JointCheck():
                evaluate.equal(record.equation.left, record.equation.right, {})
            case AxialCondition():
                evaluate.equal(record.equation.left, record.equation.right, names)
            case Crossing():
                evaluate.equal(record.expression, formula.ZERO, {}, at=evaluate(record.x.value, {}))
            case DisplacementCheck():
                evaluate.equal(record.working.lines[-1].value, record.expected.value, {})
    return evaluate


def false_statements(solution):
    return evaluated(solution).false
