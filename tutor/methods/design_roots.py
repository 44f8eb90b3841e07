"""Finds the value of one symbol that meets a condition."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from tutor.algebra import ZERO, Number, Signs
from tutor.algebra.functions import square_root
from tutor.algebra.polynomial import by_powers
from tutor.algebra.roots import solved_between
from tutor.algebra.rough import crossing
from tutor.algebra.terms import Root, is_symbolic_root
from tutor.errors import Refusal
from tutor.log.formula import Node, Ratio, root
from tutor.problem.entries import brief
from tutor.problem.quantities import Condition

_DECADES, _STEPS_IN_A_DECADE = 14, 30
_MOST_DOUBLINGS = 22


def evaluated(value: Number, name: str, size: Number) -> Number:
    """With a constant put in for a symbol, under roots too."""
    roots: dict[str, Number] = {
        g: square_root(evaluated(Number.of_terms(g.square), name, size))
        for g in value.generators
        if is_symbolic_root(g)
    }
    return value.substituted({name: size, **roots})


def positive_roots(excess: Number, name: str, signs: Signs) -> list[tuple[Number, Node | None]]:
    """Where an expression in the unknown is zero, each with its working if there is a formula."""
    unknown = Number.symbol(name)
    under_a_root = any(isinstance(g, Root) and name in Number.of_terms(g.square).symbols for g in excess.generators)
    shares = sorted(by_powers(Number.of_terms(excess.terms), unknown).items())
    if not under_a_root and len(shares) == 2 and (power := shares[1][0][0] - shares[0][0][0]) <= 2:
        (_, constant), (_, multiple) = shares
        if signs.of(value := -constant / multiple) in (0, -1):
            return []
        ratio = Ratio(*(part * signs.drawn_sign(part) for part in (constant, multiple)))
        return [(value, ratio) if power == 1 else (square_root(value, signs.drawn_sign), root(ratio))]
    if excess.symbols != {name}:
        return []
    places = [
        10 ** (step / _STEPS_IN_A_DECADE) * 1.0001
        for step in range(-_DECADES * _STEPS_IN_A_DECADE, _DECADES * _STEPS_IN_A_DECADE)
    ]
    top = Number.of_terms(excess.terms)
    brackets = [(a, b) for a, b in pairwise(places) if top.at({name: a}) * top.at({name: b}) < 0]
    return [
        (solved_between(lambda size: evaluated(top, name, size), a, b), None)
        for a, b in brackets[:6]
        if _is_real(top, name, a)
    ]


def _is_real(value: Number, name: str, size: float) -> bool:
    return all(Number.of_terms(g.square).at({name: size}) > 0 for g in value.generators if isinstance(g, Root))


def searched(
    excess: Callable[[Number], Number | None], start: float
) -> tuple[Number, list[tuple[Number, Number]]] | None:
    """By solving the problem at one value after another. `excess` is None where the problem is refused."""
    trials: dict[float, Number | None] = {}

    def tried(size: float) -> Number | None:
        size = float(f"{size:.12g}")
        if size not in trials:
            trials[size] = excess(Number.of(Fraction(repr(size))))
        return trials[size]

    start = float(f"{start:.1g}")
    for step in range(_MOST_DOUBLINGS):
        for a, b in ((start * 2**step, start * 2 ** (step + 1)), (start / 2 ** (step + 1), start / 2**step)):
            first, last = tried(a), tried(b)
            if first is not None and last is not None and float(first) * float(last) <= 0 and (first or last):
                found = a if not first else b if not last else crossing(lambda size: float(tried(size) or ZERO), a, b)
                shown = [a, b, *(float(f"{found:.{figures}g}") for figures in (2, 4))]
                rows = [
                    (Number.of(Fraction(f"{size:.12g}")), miss)
                    for size in dict.fromkeys(shown)
                    if (miss := tried(size)) is not None
                ]
                return Number.of(Decimal(f"{found:.12g}")), rows
    return None


def no_solution(condition: Condition, symbolic: bool, line: int) -> Refusal:
    name, text = condition.unknown.name, condition.request.text
    remedy = "Check the value and its sign: `dy` is negative downward, and a compression is negative."
    if symbolic:
        return Refusal(
            f"No formula gives a positive {name} that makes {text} what is asked.",
            f"{remedy} Or give the other symbols values.",
            line,
        )
    return Refusal(
        f"No positive {name} makes {text} equal to {brief(condition.written.value)} {condition.written.unit}".strip()
        + ".",
        remedy,
        line,
    )
