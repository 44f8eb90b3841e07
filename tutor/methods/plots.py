"""What the diagrams of M, V and N show: their curves, and which values are labelled."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tutor.algebra import Number, Polynomial
from tutor.log.drawing import Drawing, Ordinate, Plot
from tutor.log.formula import Line, X
from tutor.mechanics.deflected import Trace
from tutor.mechanics.state import Portion, State
from tutor.methods.names import Names
from tutor.problem.structure import Component

_CURVE_STEPS = 20
Stations = Mapping[Portion, Sequence[Number]]


def moved(drawing: Drawing, traces: Sequence[Trace], *, bold: bool = False) -> Drawing:
    return replace(drawing, movements=tuple(map(tuple, traces)), stress="movement" if bold else "structure")


def diagram(
    outline: Drawing,
    names: Names,
    portions: Sequence[Portion],
    state: State,
    component: Component,
    *,
    peaks: Stations | None = None,
    zeros: Stations | None = None,
) -> Drawing:
    """Moments go on the tension side. Positive V and N go above a member, or to the left of a column."""
    values = {name: names.signs.drawn(value) for name, value in names.definitions.items()} | {**names.signs.drawing}
    signed = component != "M" or moments_are_signed(names)
    plots, ordinates = [], []
    for portion in portions:
        if not (force := state.along(portion, component)):
            continue
        low, high = (limit.at(values) for limit in portion.limits)
        start, end = (names.at(portion.member.point(portion.at(limit))) for limit in portion.limits)
        along = names.at(portion.member.along)
        upright = along if (round(along.real, 9), along.imag) > (0, 0) else -along
        side = -1j * along if component == "M" else 1j * upright
        curve = [c.at(values) for c in force.coefficients]
        steps = _CURVE_STEPS if force.degree > 1 else 1
        stations = [low + (high - low) * step / steps for step in range(steps + 1)]
        plots.append(Plot(start, end, side, tuple(sum(c * x**p for p, c in enumerate(curve)) for x in stations)))
        way = (end - start) / abs(end - start)
        for x, inward in _labelled(portion, force, (peaks or {}).get(portion, ())):
            if value := force(x):
                unsigned = not signed and names.signs.of(names.true(value)) == -1
                at = start + way * (x.at(values) - low)
                ordinates.append(
                    Ordinate(at, side, value.at(values), Line(None, -value if unsigned else value), way * inward)
                )
        ordinates += [
            Ordinate(start + way * (x.at(values) - low), side, 0.0, Line(X, x)) for x in (zeros or {}).get(portion, ())
        ]
    return replace(outline, plots=tuple(plots), ordinates=tuple(_without_repeats(ordinates)))


def moments_are_signed(names: Names) -> bool:
    """On a level beam the sign says sagging or hogging. In a frame the side that is drawn says it better."""
    return all(names.face(beam) == "bottom" and not beam.chord.y for beam in names.structure.beams)


def _labelled(portion: Portion, force: Polynomial, peaks: Sequence[Number]) -> list[tuple[Number, int]]:
    low, high = portion.limits
    return [((low + high) / 2, 0)] if force.degree < 1 else [(low, 1), (high, -1), *((x, 0) for x in peaks)]


def _without_repeats(ordinates: Sequence[Ordinate]) -> Iterator[Ordinate]:
    """Where two portions meet with one value, it is written once, centred on the join."""
    seen: dict[tuple[float, ...], Ordinate] = {}
    for ordinate in ordinates:
        tip = ordinate.side * ordinate.height
        key = tuple(float(f"{part:.7g}") for point in (ordinate.at, tip) for part in (point.real, point.imag))
        seen[key] = replace(ordinate, inward=0j) if key in seen else ordinate
    yield from seen.values()
