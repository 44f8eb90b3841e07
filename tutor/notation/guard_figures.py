"""Finds the values that need more figures than usual, for each printed line to give its printed result.

Such a value has them wherever the working prints it, so no figure appears that was not printed above.
"""

from collections.abc import Iterator, Sequence
from math import floor, inf, log10

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.log.arithmetic import linear_form
from tutor.log.formula import Equation, Line, Node, Product, Ratio, Sum, Table
from tutor.log.records import records
from tutor.log.shared import Solved, System
from tutor.notation.calculator import Calculator, NotArithmetic, Terms, constants_of
from tutor.notation.numerals import Guards, Style, guard_key
from tutor.notation.rounding import as_printed, has_rounding, numbers_in

_MOST_EXTRA = 4
_LEAST_GAIN = 0.95  # a constant is worth another figure if that could leave less than this share of a miss
_WITHIN_ONE = 1.45  # in the last figure: a result that is this near rounds to within one of it
_MOST_PASSES = 4
_MOST_SOLVED_BY_HAND = 4  # equations


class Calculation(Struct, frozen=True):
    """A stage that gives one value, or equations that give one for each unknown."""

    written: tuple[Node | Equation, ...]
    values: tuple[Number | Polynomial, ...]
    unknowns: tuple[Node | None, ...] = ()


class Precision:
    """The extra figures of each constant so far, by its `guard_key`."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self.extra: dict[float, int] = {}
        self._styles = [replace(style, figures=style.figures + extra) for extra in range(_MOST_EXTRA + 1)]

    def printed(self, constant: Number) -> tuple[float, float]:
        return as_printed(constant, self._styles[self.extra.get(guard_key(constant), 0)])

    def misses(self, calculation: Calculation, exact: float | None = None) -> list[float]:
        """By how much each result is out, in its last figure. The constant with the key `exact` is not rounded."""

        def reading(constant: Number, whole: Number) -> float:
            if not has_rounding(whole, self.style) or (exact and guard_key(constant) == exact):
                return float(constant)
            return self.printed(constant)[0]

        calculator, (first, *_) = Calculator(reading), calculation.written
        try:
            if isinstance(first, Equation):
                equations = [each for each in calculation.written if isinstance(each, Equation)]
                results = calculator.solution(equations, calculation.unknowns)
            elif calculation.values == (ZERO,):
                return self._left_over([calculator.terms(term) for term in _addends(first)])
            else:
                results = [calculator.terms(first)]
        except (NotArithmetic, ArithmeticError):
            return []
        return [miss for pair in zip(calculation.values, results, strict=True) for miss in self._misses(*pair)]

    def _misses(self, value: Number | Polynomial, found: Terms) -> Iterator[float]:
        own = dict(constants_of(value))
        plain = {name for symbols in own for name, _ in symbols}
        if any(isinstance(name, str) and name not in plain for symbols in found for name, _ in symbols):
            return  # a symbol such as EA is still waiting for its value
        for symbols, constant in own.items():
            if symbols in found:
                printed, last = self.printed(constant)
                yield (found[symbols] - printed) / last

    def _left_over(self, addends: Sequence[Terms]) -> list[float]:
        """Of a sum that should be zero, in the last figure of its largest term."""
        sizes = [size for addend in addends for size in addend.values() if size]
        if len(sizes) < 2 or len({symbols for addend in addends for symbols in addend}) > 1:
            return []
        return [sum(sizes) / 10 ** (floor(log10(max(map(abs, sizes)))) + 1 - self.style.figures)]

    def mend(self, calculation: Calculation) -> bool:
        """Gives a figure at a time to the constant whose rounding does most harm. True if it gave any."""
        has_changed = False
        while (misses := self.misses(calculation)) and max(map(abs, misses)) > _WITHIN_ONE:
            worst = max(range(len(misses)), key=lambda index: abs(misses[index]))
            left = {}  # of the miss, with one constant unrounded
            for key in _rounded_in(calculation.written, self.style):
                if self.extra.get(key, 0) < _MOST_EXTRA and (without := self.misses(calculation, exact=key)):
                    left[key] = abs(without[worst])
            if min(left.values(), default=inf) > _LEAST_GAIN * abs(misses[worst]):
                break
            # Of those that would be enough, the one with the fewest figures keeps the numbers shortest.
            enough = [key for key in left if left[key] <= _WITHIN_ONE]
            culprit = min(enough or left, key=lambda key: (self.extra.get(key, 0) if enough else 0, left[key]))
            self.extra[culprit], has_changed = self.extra.get(culprit, 0) + 1, True
        return has_changed


def guards_for(steps: Sequence[object], style: Style) -> Guards | None:
    """It works back from the last line, since a value with more figures asks more of those that it comes from."""
    precision = Precision(replace(style, fractions="none"))
    calculations = [each for each in _calculations(tuple(steps)) if has_rounding(each.written, precision.style)]
    for _ in range(_MOST_PASSES):
        if not [each for each in reversed(calculations) if precision.mend(each)]:
            break
    return Guards(precision.extra) if precision.extra else None


def _of_a_line(line: Line) -> list[Calculation]:
    """Each stage of its working."""
    stages = (stage for stage in line.working if not isinstance(stage, Number | Polynomial))
    return [] if isinstance(line.value, Expression) else [Calculation((stage,), (line.value,)) for stage in stages]


def _of_statics(solved: Solved) -> Calculation:
    """Its equations, which give its results."""
    equations = tuple(balance.equation for balance in solved.balances)
    values, unknowns = tuple(line.value for line in solved.results), tuple(line.symbol for line in solved.results)
    return Calculation(equations, values, unknowns)


def _of_a_system(system: System) -> Iterator[Calculation]:
    """Its inverse or its elimination. Substituting back is in its lines."""
    form, inverse = system.matrix, system.inverse
    if form and inverse:
        (a, b), (c, d) = form.matrix
        yield Calculation((Sum((Product((a, d)), Product((b, c), negative=True))),), (inverse.determinant,))
        for row, value in zip(inverse.adjugate, system.values, strict=True):
            top = Product((inverse.scale, Sum(tuple(map(Product, zip(row, form.right, strict=True))))))
            yield Calculation((Ratio(top, inverse.determinant),), (value,))
    elif system.reduced:
        first, reduced = (_rows(equations, system) for equations in (system.equations, system.reduced))
        for own, left, multiples in zip(first, reduced, system.multiples, strict=False):
            for column, value in enumerate(left):
                taken = (Product((it.size, reduced[it.number - 1][column]), not it.added) for it in multiples)
                yield from [Calculation((Sum((own[column], *taken)),), (value,))] if value and multiples else ()
    elif not system.lines and 0 < len(system.equations) <= _MOST_SOLVED_BY_HAND:
        yield Calculation(system.equations, system.values, system.unknowns)


def _rows(equations: Sequence[Equation], system: System) -> list[list[Number]]:
    forms = [linear_form(equation, system.unknowns) for equation in equations]
    return [[*form[0], form[1]] for form in forms if form] if all(forms) else []


def _of_a_table(table: Table) -> Iterator[Calculation]:
    """Its totals are the sums of their columns."""
    for index, line in enumerate(table.totals):
        cells = [getattr(row[index], "value", row[index]) for row in table.rows]
        if line and line.value and not line.working and all(isinstance(cell, Number) for cell in cells):
            total = Sum(tuple(cell for cell in cells if isinstance(cell, Number)))
            yield Calculation((total,), (line.value,))


def _calculations(item: object) -> Iterator[Calculation]:
    """In the order of the page."""
    for record in records(item, (Line, Solved, System, Table)):
        match record:
            case Line():
                yield from _of_a_line(record)
            case Solved():
                yield _of_statics(record)
            case System():
                yield from _of_a_system(record)
                yield from _calculations(record.lines)
            case Table():
                yield from _calculations((record.rows, record.totals))
                yield from _of_a_table(record)


def _addends(node: Node) -> list[Node]:
    """The terms of a sum, each with the factor or the rigidity that stands outside them all."""
    match node:
        case Sum(terms):
            return [addend for term in terms for addend in _addends(term)]
        case Ratio(top, bottom):
            return [Ratio(addend, bottom) for addend in _addends(top)]
        case Product((*outside, Sum() as inside), negative):
            return [Product((*outside, addend), negative) for addend in _addends(inside)]
    return [node]


def _rounded_in(written: object, style: Style) -> list[float]:
    constants = (c for number in numbers_in(written) if has_rounding(number, style) for _, c in constants_of(number))
    return list(dict.fromkeys(map(guard_key, constants)))
