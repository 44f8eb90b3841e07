"""The free body to the left of a section of an arch."""

from cmath import rect
from collections.abc import Iterable

from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.log.drawing import Arrow, Chain, Drawing
from tutor.log.formula import Line, Name
from tutor.mechanics.curves.arch_axis import THETA, ArchAxis
from tutor.working.curves.figures import CurveFigures
from tutor.working.curves.statics import EndForce


def with_the_cut(figures: CurveFigures, axis: ArchAxis, piece: Drawing, at: Number) -> Drawing:
    """The piece with its dimensions and the forces on the cut."""
    cut, along = figures.at(at), rect(1, axis.rough(figures.drawn(at))[1])
    slope = Line(None, THETA) if abs(along.imag) > 0.05 else None
    arrows = (
        Arrow(cut, Name("N"), "reaction", along, angle=slope, face=along),
        Arrow(cut, Name("V"), "reaction", along * -1j, face=along),
        Arrow(cut, Name("M"), "reaction", turn=1, face=along),
    )
    frame = (*figures.points(at), complex(figures.span * 0.3))
    return replace(figures.with_arms(piece, at, axis.height(at)), arrows=(*piece.arrows, *arrows), frame=frame)


def cut_at_any_point(figures: CurveFigures, axis: ArchAxis, at_a: Iterable[EndForce]) -> Drawing:
    """At (x, y), which is drawn in the first portion."""
    first = min(figures.loads.stations[1], figures.curve.span * 2 / 5, key=figures.drawn)
    at = max(first * 4 / 5, figures.curve.span / 8, key=figures.drawn)
    bare = figures.bare(end=at, named=False)
    piece = with_the_cut(figures, axis, figures.with_forces(figures.loaded(bare, end=at), at_a), at)
    ends = figures.at(ZERO), figures.at(at)
    return replace(piece, chains=(Chain("x", ends, (Name("x"),)), Chain("y", ends, (Name("y"),))))
