"""The handbook's formulas for a cantilever and a simple span.

Each gives the downward deflection δ at x, or its slope dδ/dx, under a downward load. A load is numbered by the power
of its Macaulay term: 0 for a couple, 1 for a force, 2 for a uniform load and 3 for a triangular one.
"""

from tutor.log.arithmetic import Formula
from tutor.log.formula import Name

P, C, w, a, b, x, L, EI = (Formula(Name(letter)) for letter in ("P", "M", "w", "a", "b", "x", "L", "EI"))
LOADS = (C, P, w, w)
Pair = tuple[Formula, Formula]

# x runs from the wall. A couple hogs; a spread load runs from the wall to a, and a triangular one dies out there.
_CANTILEVER_AT_THE_LOAD: tuple[Pair, ...] = (
    (C * a**2 / (2 * EI), C * a / EI),
    (P * a**3 / (3 * EI), P * a**2 / (2 * EI)),
    (w * a**4 / (8 * EI), w * a**3 / (6 * EI)),
    (w * a**4 / (30 * EI), w * a**3 / (24 * EI)),
)
_CANTILEVER_BEYOND = (
    C * a * (2 * x - a) / (2 * EI),
    P * a**2 * (3 * x - a) / (6 * EI),
    w * a**3 * (4 * x - a) / (24 * EI),
    w * a**3 * (5 * x - a) / (120 * EI),
)
_CANTILEVER_WITHIN: tuple[Pair, ...] = (
    (C * x**2 / (2 * EI), C * x / EI),
    (P * x**2 * (3 * a - x) / (6 * EI), P * x * (2 * a - x) / (2 * EI)),
    (w * x**2 * (6 * a**2 - 4 * a * x + x**2) / (24 * EI), w * x * (3 * a**2 - 3 * a * x + x**2) / (6 * EI)),
    (
        w * x**2 * (10 * a**3 - 10 * a**2 * x + 5 * a * x**2 - x**3) / (120 * a * EI),
        w * x * (4 * a**3 - 6 * a**2 * x + 4 * a * x**2 - x**3) / (24 * a * EI),
    ),
)


def cantilever(load: int, slope: bool, order: int) -> Formula:
    """`order` is the sign of x − a."""
    if order < 0:
        return _CANTILEVER_WITHIN[load][slope]
    return _CANTILEVER_AT_THE_LOAD[load][slope] if slope or not order else _CANTILEVER_BEYOND[load]


# x runs from one support, and stops short of the load. b is from the load, or its start, to the far support.
# A couple turns as a sagging moment at the near end would; a triangular load is greatest at the far support.
SPAN_BEFORE: tuple[Pair, ...] = (
    (C * x * (x**2 + 3 * b**2 - L**2) / (6 * L * EI), C * (3 * x**2 + 3 * b**2 - L**2) / (6 * L * EI)),
    (P * b * x * (L**2 - b**2 - x**2) / (6 * L * EI), P * b * (L**2 - b**2 - 3 * x**2) / (6 * L * EI)),
    (
        w * b**2 * x * (2 * L**2 - b**2 - 2 * x**2) / (24 * L * EI),
        w * b**2 * (2 * L**2 - b**2 - 6 * x**2) / (24 * L * EI),
    ),
    (
        w * b**2 * x * (10 * L**2 - 3 * b**2 - 10 * x**2) / (360 * L * EI),
        w * b**2 * (10 * L**2 - 3 * b**2 - 30 * x**2) / (360 * L * EI),
    ),
)
# What is added to those where x is under a spread load, which starts at a.
SPAN_UNDER: dict[int, Pair] = {
    2: (w * (x - a) ** 4 / (24 * EI), w * (x - a) ** 3 / (6 * EI)),
    3: (w * (x - a) ** 5 / (120 * b * EI), w * (x - a) ** 4 / (24 * b * EI)),
}
# A sagging moment at the far end, and spread loads on the whole span.
SPAN_WHOLE: dict[int, Pair] = {
    0: (C * x * (L**2 - x**2) / (6 * L * EI), C * (L**2 - 3 * x**2) / (6 * L * EI)),
    2: (w * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI), w * (L**3 - 6 * L * x**2 + 4 * x**3) / (24 * EI)),
    3: (
        w * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / (360 * L * EI),
        w * (7 * L**4 - 30 * L**2 * x**2 + 15 * x**4) / (360 * L * EI),
    ),
}
# The forms known by heart, for those loads and a central force: the deflection at mid-span, and the size of the slope
# at the near and the far end.
SPAN_BY_HEART: dict[int, tuple[Formula, Formula, Formula]] = {
    0: (C * L**2 / (16 * EI), C * L / (6 * EI), C * L / (3 * EI)),
    1: (P * L**3 / (48 * EI), P * L**2 / (16 * EI), P * L**2 / (16 * EI)),
    2: (5 * w * L**4 / (384 * EI), w * L**3 / (24 * EI), w * L**3 / (24 * EI)),
    3: (5 * w * L**4 / (768 * EI), 7 * w * L**3 / (360 * EI), w * L**3 / (45 * EI)),
}
