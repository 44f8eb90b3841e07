"""The figures of the derivations. They are general, and so the same for every problem."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra import ONE
from tutor.log.drawing import (
    Arrow,
    Chain,
    Drawing,
    JointMark,
    MemberMark,
    Ordinate,
    Plot,
    Spread,
    SupportMark,
    Tag,
)
from tutor.log.formula import Line, Name
from tutor.working.writing.names import stand_in

_STEPS = 24


def _beam(points: Mapping[str, float], supports: Sequence[float]) -> Drawing:
    """On a pin and then rollers."""
    ends = min(*points.values(), *supports), max(*points.values(), *supports)
    return Drawing(
        joints=tuple(JointMark(name, complex(at), on_member=True) for name, at in points.items()),
        members=(MemberMark(complex(ends[0]), complex(ends[1]), "beam"),),
        supports=tuple(SupportMark(complex(at), "roller" if index else "pin") for index, at in enumerate(supports)),
    )


def _lengths(stations: Sequence[float], *labels: Name) -> Chain:
    return Chain("x", tuple(map(complex, stations)), labels)


def _down(at: complex, label: Name) -> Arrow:
    return Arrow(at, label, "load", -1j)


def _curve(height: Callable[[float], float], start: float, end: float) -> list[complex]:
    places = (start + (end - start) * step / _STEPS for step in range(_STEPS + 1))
    return [complex(x, height(x)) for x in places]


def _bent(drawing: Drawing, height: Callable[[float], float], start: float, end: float) -> Drawing:
    shape = tuple((complex(point.real), 1j * point.imag) for point in _curve(height, start, end))
    return replace(drawing, movements=(shape,))


def _three_moments() -> tuple[Drawing, ...]:
    def hump(start: float, end: float, height: float) -> Plot:
        ordinates = tuple(point.imag for point in _curve(lambda t: 4 * height * t * (1 - t), 0, 1))
        return Plot(complex(start), complex(end), 1j, ordinates)

    beam, supports = _beam({"l": 0, "m": 5, "r": 11}, (0, 5, 11)), {"l": (0, 0.5), "m": (5, 1.0), "r": (11, 0.7)}
    spans = _lengths((0, 5, 11), Name("L", ("l",)), Name("L", ("r",)))
    areas = (Ordinate(2.5, 1j, 0.8, Name("A", ("l",))), Ordinate(8, 1j, 1.0, Name("A", ("r",))))
    free = replace(beam, plots=(hump(0, 5, 0.8), hump(5, 11, 1.0)), ordinates=areas, chains=(spans,))
    lines = tuple(
        Plot(complex(a), complex(b), 1j, (first, last)) for (a, first), (b, last) in pairwise(supports.values())
    )
    labels = tuple(Ordinate(complex(at), 1j, height, Name("M", (name,))) for name, (at, height) in supports.items())
    return free, replace(beam, plots=lines, ordinates=labels)


def _reciprocity() -> tuple[Drawing, ...]:
    def under(at: float, label: Name) -> Drawing:
        def sag(x: float) -> float:
            near, far = (x, 10 - at) if x <= at else (10 - x, at)
            return -near * far * (100 - near**2 - far**2)

        return _bent(replace(_beam({"i": 3, "j": 7}, (0, 10)), arrows=(_down(at, label),)), sag, 0, 10)

    return under(3, Name("P", ("i",))), under(7, Name("P", ("j",)))


def _muller_breslau() -> tuple[Drawing, ...]:
    arrows = (_down(6, Name("P")), Arrow(10, Name("R"), "reaction", 1j))
    rises = (Tag(6, Name("y"), 1j - 1, 6j), Tag(10, Line(None, ONE), 1 + 0j, 10j))
    beam = replace(_beam({"A": 0, "X": 6, "B": 10}, (0,)), arrows=arrows, tags=rises)
    return (_bent(beam, lambda x: x, 0, 10),)


def _eddy() -> tuple[Drawing, ...]:
    axis = _curve(lambda x: 0.12 * x * (10 - x), 0, 10)
    section, above = axis[6], complex(2.5, 3.5)
    return (
        Drawing(
            joints=(JointMark("A", 0j, True), JointMark("B", 10 + 0j, True), JointMark("X", section)),
            members=tuple(MemberMark(a, b, "beam") for a, b in pairwise(axis)),
            supports=(SupportMark(0j, "pin"), SupportMark(10 + 0j, "pin")),
            arrows=(Arrow(above, Name("H"), "resultant", 1 + 0j), _down(axis[8], Name("P"))),
            thrust=(0j, complex(10 / 3, 14 / 3), 10 + 0j),
            guides=((section, above),),
            chains=(Chain("y", (section, above), (Name("e"),)),),
            frame=(0j, 10 + 0j, complex(10 / 3, 14 / 3)),
        ),
    )


def _short_load() -> tuple[Drawing, ...]:
    deck, joints = 1.6j, (JointMark("A", 0j), JointMark("C", 4 + 0j), JointMark("B", 10 + 0j))
    return (
        Drawing(
            joints=joints,
            members=(MemberMark(0j, 10 + 0j, "beam"), MemberMark(deck, 10 + deck, "faint")),
            plots=(Plot(0j, 4 + 0j, 1j, (0.0, 1.0)), Plot(4 + 0j, 10 + 0j, 1j, (1.0, 0.0))),
            spreads=(Spread(2.4 + deck, 6.4 + deck, -1j, (1.0, 1.0), (Line(None, stand_in("w")),)),),
            guides=((2.4 + 0j, 2.4 + deck), (6.4 + 0j, 6.4 + deck)),
            ordinates=(Ordinate(2.4, 1j, 0.6, Name("y", ("1",)), -1), Ordinate(6.4, 1j, 0.6, Name("y", ("2",)), 1)),
            chains=(_lengths((0, 4, 10), Name("a"), Name("b")),),
            frame=(0j, 10 + 0j),
        ),
    )


def _absolute_maximum() -> tuple[Drawing, ...]:
    wheels = (_down(2.5, Name("W")), _down(4.4, Name("P")), _down(7.5, Name("W", mark="prime")))
    arrows = (*wheels, Arrow(5.6, Name("R"), "resultant", -1j))
    chains = (_lengths((0, 4.4, 5.6), Name("a"), Name("e")), Chain("arm", (0j, 10 + 0j), (Name("L"),)))
    return (replace(_beam({"A": 0, "B": 10}, (0, 10)), arrows=arrows, chains=chains),)


def _cable() -> tuple[Drawing, ...]:
    points = _curve(lambda x: -0.07 * x * (10 - x), 0, 10)
    return (
        Drawing(
            joints=(JointMark("A", 0j, True), JointMark("B", 10 + 0j, True)),
            members=tuple(MemberMark(a, b, "bar") for a, b in pairwise(points)),
            supports=(SupportMark(0j, "pin"), SupportMark(10 + 0j, "pin")),
            chains=(_lengths((0, 10), Name("L")), Chain("y", (points[_STEPS // 2], 0j), (Name("d"),))),
        ),
    )


FIGURES: dict[str, Callable[[], tuple[Drawing, ...]]] = {
    "three-moments": _three_moments,
    "reciprocity": _reciprocity,
    "muller-breslau": _muller_breslau,
    "eddy": _eddy,
    "short-load": _short_load,
    "absolute-maximum": _absolute_maximum,
    "cable-length": _cable,
    "change-of-sag": _cable,
}
