"""The curvature of a beam in Macaulay's brackets, integrated twice."""

from collections.abc import Iterator, Mapping, Sequence
from math import factorial

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, Polynomial, polynomial_sum, total
from tutor.algebra.expression import Expression
from tutor.algebra.roots import sign_changes
from tutor.errors import Inapplicable
from tutor.log.formula import Bracket, Equation, Line, Name, Node, Power, Use, X, over, plus, times
from tutor.mechanics.beams.beam_line import BeamMovement, Motion, macaulay_terms
from tutor.mechanics.core.state import State
from tutor.methods.double_integration.steps import GreatestDeflection
from tutor.working.displacements.elastic_line import Beam
from tutor.working.displacements.steps import Constants
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product

_INTEGRATIONS: dict[Motion, int] = {"theta": 1, "y": 2}


class ElasticCurve:
    """EI·y″ = M, and its two integrals."""

    def __init__(self, beam: Beam) -> None:
        self.beam, self.line, self.names = beam, beam.line, beam.names
        self.pieces = self.line.pieces()
        self.base = beam.base
        curvatures = [(piece.start, piece.curvature * self.base) for piece in self.pieces]
        self.terms = macaulay_terms((a, Polynomial() if isinstance(c, Expression) else c) for a, c in curvatures)
        self.functions = _switched_on(curvatures)
        self.labels = {constant: Name("C", (str(index),)) for index, constant in enumerate(self.line.constants, 1)}

    def _integrated(self, times_over: int) -> list[tuple[Number, int, Number]]:
        return [(a, n + times_over, c * factorial(n) / factorial(n + times_over)) for a, n, c in self.terms]

    def equations(self) -> Iterator[Equation]:
        for order, mark in enumerate(("second", "prime", "")):
            terms: list[Node] = [_term(c, _bracket(a, n), n) for a, n, c in self._integrated(order)]
            terms += [times(each[order], _bracket(a, 0)) for a, each in self.functions]
            for constant, label in self.labels.items():
                if (power := order - _INTEGRATIONS[constant.motion]) >= 0:
                    terms.append(times(label, _bracket(constant.x, power)))
            yield Equation(times(self.base, Name("y", mark=mark)), plus(terms))

    def _open(self, reading: BeamMovement) -> list[tuple[Number, int, Number]]:
        """The terms whose brackets are positive: the distance in each, its power, and its coefficient."""
        terms = self._integrated(_INTEGRATIONS[reading.motion])
        return [(reading.x - a, n, c) for a, n, c in terms if self.line.signs.compare(reading.x, a) > 0]

    def filled(self, reading: BeamMovement) -> list[Node]:
        terms = [_term(c, Power(reach, n) if n > 1 else reach, n) for reach, n, c in self._open(reading)]
        return [*terms, *self._function_values(reading)]

    def _function_values(self, reading: BeamMovement) -> list[Number]:
        passed = (each for a, each in self.functions if self.line.signs.compare(reading.x, a) > 0)
        return [value for each in passed if (value := each[_INTEGRATIONS[reading.motion]](reading.x))]

    def sum_of_terms(self, reading: BeamMovement) -> Number:
        return total(c * reach**n for reach, n, c in self._open(reading)) + total(self._function_values(reading))

    def _deflection(self, start: Number, constants: Mapping[BeamMovement, Number]) -> Polynomial:
        """Times the rigidity, over the piece that begins here."""
        terms = [*self._integrated(2), *((c.x, 2 - _INTEGRATIONS[c.motion], value) for c, value in constants.items())]
        passed = (term for term in terms if self.line.signs.compare(term[0], start) <= 0)
        functions = (each[2] for a, each in self.functions if self.line.signs.compare(a, start) <= 0)
        return polynomial_sum([*(Polynomial.of(*[0] * n, c).of_line(-a, 1) for a, n, c in passed), *functions])

    def greatest(self, constants: Mapping[BeamMovement, Number]) -> GreatestDeflection | None:
        """At an end of a piece, or where the slope is zero. None if which it is depends on the symbols."""
        names, signs = self.names, self.names.signs
        candidates = []
        for piece in self.pieces:
            curve = self._deflection(piece.start, constants).mapped(names.true)
            levels = sign_changes(curve.derivative(), piece.start, piece.end, signs)
            if levels is None:
                return None
            candidates += [(curve(x), x, curve, x in levels) for x in (piece.start, piece.end, *levels)]
        size, x, curve, is_level = max(candidates, key=lambda candidate: abs(signs.drawn(candidate[0])))
        if not size or any(signs.of(size * size - other * other) not in (0, 1) for other, *_ in candidates):
            return None
        rigidity, length = names.true(self.base), names.unit(units.LENGTH)
        value = size / rigidity
        line = Line(
            Name("y", note="max"),
            value,
            (over(substituted(curve, x), rigidity),),
            unit=length,
            sense=names.sense("up", value),
            boxed=True,
            also=names.problem.units.small_length(value),
        )
        slope = Equation(curve.derivative()) if is_level else None
        return GreatestDeflection("" if is_level else self.beam.point(x), slope, Line(X, x, unit=length), line)


def reactions_used(names: Names, state: State) -> list[Use]:
    """A load may be as large as some earlier result, so the lines must say which results are in them."""
    return [use for each in names.structure.restraints for use in names.uses(each, state.value(each))]


def resting_on_reactions(constants: Sequence[Constants], reactions: Sequence[Use]) -> tuple[Constants, ...]:
    """Each uses the reactions, and the constants that were found before it."""
    uses, done = list(reactions), []
    for each in constants:
        done.append(replace(each, results=tuple(replace(line, uses=tuple(uses)) for line in each.results)))
        uses += [Use(line.symbol, line.value) for line in each.results if line.value]
    return tuple(done)


def _switched_on(curvatures: Sequence[tuple[Number, Polynomial]]) -> list[tuple[Number, list[Polynomial]]]:
    """What is not a polynomial: each change in it, with its first and second integrals from where it starts."""
    functions, before = [], Polynomial()
    for start, curvature in curvatures:
        function = curvature if isinstance(curvature, Expression) else Polynomial()
        if change := function - before:
            try:
                slope = change.integral_from(start)
                functions.append((start, [change, slope, slope.integral_from(start)]))
            except ZeroDivisionError:
                raise Inapplicable("the curvature is infinite where the beam has no rigidity") from None
        before = function
    return functions


def _term(coefficient: Number, raised: Node, power: int) -> Node:
    """A load in numbers keeps its own size over n!, as in 10⟨x − 1⟩⁴/24, so that nothing need be rounded."""
    if not all(name.startswith("X_") for name in coefficient.symbols):
        return signed_product((coefficient, raised))
    return over(signed_product((coefficient * factorial(power), raised)), Number.of(factorial(power)))


def _bracket(start: Number, power: int) -> Node:
    return Bracket(start, power) if start else ONE if not power else X if power == 1 else Power(X, power)
