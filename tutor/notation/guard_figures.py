"""Finds the values that need more figures than usual, for each printed line to give its printed result.

Such a value has them wherever the working prints it, so no figure appears that was not printed above.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import floor, isclose, log10

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.log.arithmetic import linear_form
from tutor.log.formula import Equation, Line, Name, Node, Product, Ratio, Sum, Table
from tutor.log.records import records
from tutor.log.shared import SolvedTogether, System
from tutor.notation.calculator import Calculator, NotArithmetic, Terms, constants_of
from tutor.notation.numerals import Guards, Style, guard_key
from tutor.notation.rounding import as_printed, has_rounding, numbers_in

_MOST_EXTRA = 4
_LEAST_HARM = 0.05  # in the last figure of a result
_WITHIN_ONE, _EXACT = 1.45, 0.499  # misses, in the last figure, that round to at most one and to nothing
_MOST_TO_BE_EXACT, _MOST_FOR_A_SIMPLE_FRACTION = 1, 2
MOST_SOLVED_BY_HAND = 4  # equations


class Calculation(Struct, frozen=True, dict=True):
    """A stage that gives one value, or equations that give one for each unknown."""

    written: tuple[Node | Equation, ...]
    values: tuple[Number | Polynomial, ...]
    unknowns: tuple[Node | None, ...] = ()
    is_a_term: bool = False  # of a later stage, and no result

    @cached_property
    def addends(self) -> list[Node]:
        written = self.written[0]
        return _addends(written.left if isinstance(written, Equation) else written)


class _Remembering(Calculator):
    """A long line is tried once for each of its constants, and most of its terms come out as before."""

    def __init__(self, precision: "Precision", exact: float | None) -> None:
        super().__init__(self._reading)
        self.precision, self.exact = precision, exact

    def _reading(self, constant: Number, whole: Number) -> float:
        if not has_rounding(whole, self.precision.style) or (self.exact and guard_key(constant) == self.exact):
            return float(constant)
        return self.precision.printed(constant)[0]

    def terms(self, node: Node) -> Terms:
        if isinstance(node, Sum | Name):
            return super().terms(node)
        precision, keys = self.precision, self.precision.rounded_in(node)
        setting = id(node), self.exact if self.exact in keys else None, *map(precision.extra.__getitem__, keys)
        if setting not in precision.worked:
            precision.worked[setting] = super().terms(node)
        return precision.worked[setting]


class Precision:
    """The extra figures of each constant so far, by its `guard_key`."""

    def __init__(self, style: Style, fractions: frozenset[float]) -> None:
        self.style, self.fractions = style, fractions
        self.extra: Counter[float] = Counter()
        self._styles = [replace(style, figures=style.figures + extra) for extra in range(_MOST_EXTRA + 1)]
        self.worked: dict[tuple[object, ...], Terms] = {}
        self._rounded: dict[int, tuple[object, list[float]]] = {}  # it keeps each formula, so that no other has its id

    def rounded_in(self, written: object) -> list[float]:
        """The keys of the constants that are printed rounded."""
        if id(written) not in self._rounded:
            self._rounded[id(written)] = written, _rounded_in(written, self.style)
        return self._rounded[id(written)][1]

    def printed(self, constant: Number) -> tuple[float, float]:
        key = guard_key(constant)
        shown, last = as_printed(constant, self._styles[self.extra[key]])
        return float(constant) if key in self.fractions else shown, last

    def misses(self, calculation: Calculation, exact: float | None = None) -> list[float]:
        """By how much each result is out, in its last figure. The constant with the key `exact` is not rounded."""

        calculator, (first, *_) = _Remembering(self, exact), calculation.written
        try:
            if isinstance(first, Equation):
                equations = [each for each in calculation.written if isinstance(each, Equation)]
                results = calculator.solution(equations, calculation.unknowns)
            elif calculation.values == (ZERO,):
                return self._left_over([calculator.terms(term) for term in calculation.addends])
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

    def mend(self, calculation: Calculation) -> list[float]:
        """Gives constants more figures, and says which.

        A result is always within one in its last figure. It is exact too, where one more figure will do that. A plain
        sum shows a miss at a glance, so its terms may be as long as its result.
        """
        given = self._give_figures(calculation, _WITHIN_ONE, _MOST_EXTRA)
        constants = [constant for value in calculation.values for _, constant in constants_of(value)]
        own = max((self.extra[guard_key(constant)] for constant in constants), default=0)
        is_worth_it = _is_a_plain_sum(calculation) if own else not calculation.is_a_term
        if not is_worth_it or not has_rounding(calculation.values, self.style):
            return given
        further = self._give_figures(calculation, _EXACT, own or _MOST_TO_BE_EXACT)
        if further and max(map(abs, self.misses(calculation))) > _EXACT:
            self.extra -= Counter(further)
            return given
        return given + further

    def _give_figures(self, calculation: Calculation, tolerance: float, most: int) -> list[float]:
        """One at a time, to the constant whose rounding does most harm."""
        given = []
        while (misses := self.misses(calculation)) and max(map(abs, misses)) > tolerance:
            worst = max(range(len(misses)), key=lambda index: abs(misses[index]))
            left = {}  # of the miss, with one constant unrounded
            for key in self.rounded_in(calculation.written):
                if self.extra[key] < most and (without := self.misses(calculation, exact=key)):
                    left[key] = without[worst]
            harm = {key: abs(misses[worst] - rest) for key, rest in left.items()}
            if max(harm.values(), default=0.0) < _LEAST_HARM:
                break
            # Of those that would be enough, the one with the fewest figures keeps the numbers shortest.
            enough = [key for key, rest in left.items() if abs(rest) <= tolerance]
            culprit = min(enough or harm, key=lambda key: (self.extra[key] if enough else 0, -harm[key]))
            more = 2 if self._would_round_wrongly(culprit, self.extra[culprit] + 1) else 1
            self.extra[culprit] += more
            given += [culprit] * more
        return given

    def _would_round_wrongly(self, size: float, extra: int) -> bool:
        """True of 10.1648 with one more figure, since 10.165 would seem to give 10.17."""
        usual, longer = (Context(prec=self.style.figures + each, rounding=ROUND_HALF_UP) for each in (0, extra))
        value = Decimal(repr(size))
        return extra < _MOST_EXTRA and usual.plus(longer.plus(value)) != usual.plus(value)


def _is_a_plain_sum(calculation: Calculation) -> bool:
    return len(calculation.written) == 1 and all(len(list(numbers_in(term))) <= 1 for term in calculation.addends)


def guards_for(steps: Sequence[object], style: Style) -> Guards | None:
    """None if the usual figures are enough."""
    style = replace(style, fractions="none")
    calculations = [each for each in _calculations(tuple(steps)) if has_rounding(each.written, style)]
    precision = _settled(calculations, Precision(style, frozenset()))
    # Values such as 2/3 and 4/3 may give each other by chance, and so ask for ever more figures.
    long = (key for key, extra in precision.extra.items() if extra > _MOST_FOR_A_SIMPLE_FRACTION)
    if fractions := frozenset(filter(_is_a_simple_fraction, long)):
        precision = _settled(calculations, Precision(style, fractions))
    return Guards(precision.extra, fractions) if precision.extra or fractions else None


def _is_a_simple_fraction(size: float) -> bool:
    nearest = Fraction(size).limit_denominator(12)
    return nearest.denominator > 1 and nearest.numerator < 100 and isclose(nearest, size, rel_tol=1e-10)


def _settled(calculations: Sequence[Calculation], precision: Precision) -> Precision:
    """It works back from the last line, since a value with more figures asks more of those that it comes from."""
    mentioning = defaultdict(list)
    for index, each in enumerate(calculations):
        for key in {*precision.rounded_in(each.written), *precision.rounded_in(each.values)}:
            mentioning[key].append(index)
    waiting = list(range(len(calculations)))  # in order
    while waiting:
        last = waiting.pop()
        if again := {index for key in precision.mend(calculations[last]) for index in mentioning[key]} - {last}:
            waiting = sorted({*waiting, *again})
    return precision


def _of_a_line(line: Line) -> Iterator[Calculation]:
    """Each stage of its working gives the result, and gives the numbers of the next stage."""
    if isinstance(line.value, Expression):
        return
    for stage, following in pairwise(line.working):
        terms, worked = _addends(stage), _addends(following)
        for term, result in zip([stage] if len(worked) == 1 else terms, worked, strict=False):
            yield from _of_a_term(term, result)
    for stage in line.working:
        if not isinstance(stage, Number | Polynomial):
            yield Calculation((stage,), (line.value,))


def _of_a_term(term: Node, result: Node) -> Iterator[Calculation]:
    """If the result is this term worked out to one number, perhaps over a rigidity."""
    candidates = [(term, result)]
    if isinstance(result, Ratio):
        candidates = [(Product((term, result.bottom)), result.top)]
        candidates += [(term.top, result.top)] if isinstance(term, Ratio) else []
    for written, value in candidates:
        if isinstance(value, Number) and value and not isinstance(written, Number) and _gives(written, value):
            yield Calculation((written,), (value,), is_a_term=True)
            return


def _gives(written: Node, value: Number) -> bool:
    calculator = Calculator(lambda constant, _: float(constant))
    try:
        found, expected = calculator.terms(written), calculator.terms(value)
    except (NotArithmetic, ArithmeticError):
        return False
    return all(isclose(found.get(symbols, 0.0), size, rel_tol=1e-9) for symbols, size in expected.items())


def _of_equations(solved: SolvedTogether) -> Calculation:
    equations, results = solved.equations_and_results()
    return Calculation(equations, tuple(line.value for line in results), tuple(line.symbol for line in results))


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
    elif not system.lines and 0 < len(system.equations) <= MOST_SOLVED_BY_HAND:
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
    for record in records(item, (Line, SolvedTogether, System, Table)):
        match record:
            case Line():
                yield from _of_a_line(record)
            case SolvedTogether():
                yield _of_equations(record)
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
