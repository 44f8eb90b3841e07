"""The values that a problem's symbols may take, and proofs of the sign that a value has throughout them.

Every symbol is positive. A further fact, such as L − a > 0, is met by writing L = a + g with a new positive gap g.
A value whose terms then all have one sign has that sign. Samples can refute a sign, but never establish one.
"""

from collections.abc import Iterator, Mapping
from itertools import islice
from random import Random

from tutor.algebra.evaluation import Sample, Valuation
from tutor.algebra.functions import put_in
from tutor.algebra.number import HALF, ONE, PI, Number, of_polynomial
from tutor.algebra.positivity import shared_sign, sign_for_positive_variables, sign_of_coefficients
from tutor.algebra.ring import factors_of
from tutor.algebra.terms import STAND_IN, Function, Root, is_sine, is_symbolic_root, symbols_in
from tutor.errors import Refusal

_TRIES_FOR_A_SAMPLE, _REFUTING_SAMPLES, _REFUTING_DECADES = 40, 8, 2.0


def evident_sign(value: Number) -> int | None:
    """The sign that follows from every symbol being positive, if one does."""
    if value.product is not None:
        return 0 if not value else 1 if value.factor > 0 else -1
    if value.is_constant:
        return 0 if not value else 1 if value.in_decimals().top > 0 else -1
    if not value.is_one_term:
        value = value.in_decimals()
    if any(isinstance(generator, Function) and symbols_in(generator) for generator in value.generators):
        return None
    if value.bottom is not None and not sign_of_coefficients(value.bottom):
        return None
    return sign_of_coefficients(value.top)


class Region:
    """A symbol with a `typical` value has just that value."""

    def __init__(self, typical: Mapping[str, Number] | None = None) -> None:
        self.typical = dict(typical or {})
        self.scale = 1.0  # the size of a usual length, round which samples are spread
        self.constrained: set[str] = set()
        self._in_gaps: dict[str, Number] = {}
        self._ratios: set[str] = set()  # gaps that are pure numbers, and not lengths
        self._other_facts: list[Number] = []  # positive values that could not be written with a gap
        self._signs: dict[str, int | None] = {}
        self._refuters: dict[frozenset[str], list[Valuation]] = {}

    def sign(self, value: Number) -> int | None:
        """1 if the value is never negative, −1 if it is never positive, and None if neither is proved."""
        if (sign := evident_sign(value)) is not None:
            return sign
        if (key := value.key) not in self._signs:
            self._signs[key] = self._proved(value)
        return self._signs[key]

    def require_positive(self, value: Number) -> bool:
        """Take it as a fact from here on. False if it cannot be one."""
        if (sign := self.sign(value)) is not None:
            return sign >= 0
        if not (value := self._at_typical_values(value)):
            return True
        fact = self._doubtful_part(value)
        before = dict(self._in_gaps), list(self._other_facts)
        if not self._solve_for_a_symbol(self._doubtful_part(fact.substituted(self._in_gaps))):
            self._other_facts.append(fact)
        self.constrained |= fact.symbols
        self._signs.clear()
        self._refuters.clear()
        if next(self.samples(fact.symbols, _REFUTING_DECADES), None) is None:
            self._in_gaps, self._other_facts = before
            return False
        return True

    def samples(self, symbols: set[str], decades: float) -> Iterator[Sample]:
        """Seeded values that meet every fact. Each gap is spread over so many powers of ten either way."""
        names = sorted(symbols | self.constrained)
        gaps = {symbol for value in self._in_gaps.values() for symbol in value.symbols}
        free = sorted({*names, *gaps} - self._in_gaps.keys() - self.typical.keys())
        fixed = {name: float(value) for name, value in self.typical.items()}
        random, failures = Random(1), 0
        while failures < _TRIES_FOR_A_SAMPLE * (1 + len(self._other_facts)):
            spread = decades + failures / _TRIES_FOR_A_SAMPLE
            drawn = {n: (1 if n in self._ratios else self.scale) * 10 ** random.uniform(-spread, spread) for n in free}
            at = Valuation(drawn | fixed, self._in_gaps)
            if all(at(fact) > 0 for fact in self._other_facts):
                failures = 0
                yield {name: float(at.generator(name)) for name in names}
            else:
                failures += 1

    def _at_typical_values(self, value: Number) -> Number:
        return put_in(value, self.typical, self._known_sign) if self.typical else value

    def _known_sign(self, value: Number) -> int:
        if not (sign := self.sign(value)):
            raise Refusal(f"The sign of {value} is not known.", "Give its symbols `typical` values.")
        return sign

    def _proved(self, value: Number) -> int | None:
        try:
            value = self._at_typical_values(value)
        except (ZeroDivisionError, Refusal):
            return None
        if value.is_constant:
            return evident_sign(value) or None
        result = 1
        for factor, power in _factors(value):
            sign = 1 if power % 2 == 0 else evident_sign(factor) or self._sign_of_factor(factor)
            if sign is None:
                return None
            result *= sign
        return result

    def _sign_of_factor(self, factor: Number) -> int | None:
        for fact in self._other_facts:
            if sign := evident_sign(factor / fact):
                return sign
        if self._is_refuted(factor):
            return None
        return self._sign_in_gaps(factor) or self._sign_by_squaring(factor)

    def _is_refuted(self, value: Number) -> bool:
        symbols = frozenset(value.symbols)
        if symbols not in self._refuters:
            samples = islice(self.samples(set(symbols), _REFUTING_DECADES), _REFUTING_SAMPLES)
            self._refuters[symbols] = [Valuation(sample) for sample in samples]
        return len({at(value) > 0 for at in self._refuters[symbols]}) > 1

    def _sign_in_gaps(self, value: Number) -> int | None:
        """Each root counts as one more positive symbol, and each function as one of its own sign and range."""
        value = value.substituted(self._in_gaps)
        functions: dict[str, Number] = {}
        for index, generator in enumerate(sorted(value.generators)):
            if isinstance(generator, Function) and symbols_in(generator):
                if (sign := self._sign_of_function(generator)) is None:
                    return None
                size = Number.symbol(f"function {index}{STAND_IN}")
                functions[generator] = (size / (1 + size) if generator.name in ("sin", "cos") else size) * sign
        value = value.substituted(functions)
        if value.is_constant:
            return evident_sign(value) or None
        if not value.ring or value.ring.constants & value.generators:
            value = value.in_decimals()
        below = 1 if value.bottom is None else sign_for_positive_variables(value.bottom)
        above = sign_for_positive_variables(value.top) if below else None
        return above * below if above and below else None

    def _sign_of_function(self, function: Function) -> int | None:
        argument: Number = function.argument
        if function.name == "sin":
            return 1 if self.sign(argument) == 1 == self.sign(PI - argument) else None
        if function.name == "cos":
            return self.sign(PI * HALF - argument) if self.sign(argument) == 1 == self.sign(PI - argument) else None
        if function.name in ("exp", "log"):
            return 1 if function.name == "exp" else self.sign(argument - 1)
        return self.sign(argument)

    def _sign_by_squaring(self, value: Number) -> int | None:
        """A + B√S has the sign that its terms share, or else that of the term with the greater square."""
        root = max((g for g in value.generators if is_symbolic_root(g) or is_sine(g)), key=len, default=None)
        if root is None:
            return None
        rest = value.substituted({root: Number.of(0)})
        with_root = value - rest
        if not rest:
            return None
        signs = self.sign(rest), self.sign(with_root)
        if sign := shared_sign(signs):
            return sign
        greater = self.sign(rest * rest - with_root * with_root)
        return signs[0] if greater == 1 else signs[1] if greater == -1 else None

    def _doubtful_part(self, value: Number) -> Number:
        """A value of the same sign, without the factors whose sign is known."""
        result = ONE
        for factor, power in _factors(value):
            if power % 2:
                result *= self.sign(factor) or factor
        return result

    def _solve_for_a_symbol(self, fact: Number) -> bool:
        """Writes one symbol of a positive sum so that the sum is positive by its form. False if none can be."""
        # What stands under a root cannot be written in terms of that root.
        hidden = {s for g in fact.generators if isinstance(g, Root | Function) for s in symbols_in(g)}
        hidden |= {s for name in hidden & self._in_gaps.keys() for s in self._in_gaps[name].symbols}
        linear = []
        for name in sorted(fact.symbols - hidden - self._in_gaps.keys()):
            shares = fact.by_powers([name])
            if shares.keys() == {(0,), (1,)}:
                linear.append((name, shares[1,], shares[0,]))
        gap = Number.symbol(label := f"gap {len(self._in_gaps)}{STAND_IN}")
        for name, multiple, rest in linear:
            if self.sign(multiple) == 1 and self.sign(rest) == -1:
                if multiple.is_constant and name not in self._ratios:
                    return self._substitute(name, gap - rest / multiple)
                self._ratios.add(label)
                return self._substitute(name, -rest / multiple * (1 + gap))
        self._ratios.add(label)
        for name, multiple, rest in linear:
            if self.sign(multiple) == -1 and self.sign(rest) == 1:
                return self._substitute(name, -rest / multiple * gap / (1 + gap))
        for _, multiple, rest in linear:
            # As in a + b − c − d: first a + b − c must be positive, and then d is a share of it.
            if self.sign(multiple) == -1 and self._solve_for_a_symbol(self._doubtful_part(rest)):
                return self._solve_for_a_symbol(self._doubtful_part(fact.substituted(self._in_gaps)))
        return False

    def _substitute(self, name: str, value: Number) -> bool:
        self._in_gaps = {other: known.substituted({name: value}) for other, known in self._in_gaps.items()}
        self._in_gaps[name] = value
        self._signs.clear()
        self._refuters.clear()
        return True


def _factors(value: Number) -> list[tuple[Number, int]]:
    """Of its top and bottom, a constant first."""
    ring = value.ring
    if ring is None:
        return [(value, 1)]
    found = [*factors_of(value.top), *(factors_of(value.bottom) if value.bottom is not None else ())]
    first = ONE if value.top.leading_coefficient() > 0 else -ONE
    return [(first, 1), *((of_polynomial(ring, ring.reduced(f), None, value.rounded), power) for f, power in found)]
