"""V, M and N in each segment of a determinate structure, each from the free body on one side of a cut."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import ZERO, Polynomial
from tutor.log.drawing import Drawing
from tutor.log.formula import Limits, Line, Name, Node, Power, Product, Ratio, Span, Sum, Use
from tutor.mechanics.beams.level import LevelBeam
from tutor.mechanics.core.portions import Behind
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import Component, Point
from tutor.working.drawings.sections import piece, piece_of_a_beam
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.diagram_steps import SegmentForces
from tutor.working.tables.portions import from_free_body, summed_behind
from tutor.working.writing.names import Names

_PREFER_THE_LEFT = 1.5  # terms


def of_a_beam(names: Names, beam: LevelBeam, state: State, components: Sequence[Component]) -> Iterator[SegmentForces]:
    """With one x from the left end. The right-hand piece is taken where it has clearly fewer forces."""
    for run in beam.segments:
        start, end = run[0].limits[0], run[-1].limits[1]
        left, right = beam.side(start, end, left=True), beam.side(start, end, left=False)
        portion, behind = right if _terms_in(right[1]) + _PREFER_THE_LEFT < _terms_in(left[1]) else left
        lines = []
        for component in components:
            terms, uses = summed_behind(names, portion, behind, state, component)
            working = terms if portion.forward else _mirrored(terms)
            if not portion.forward:
                uses = tuple(replace(use, rate=use.rate and _mirrored(use.rate)) for use in uses)
            lines.append(Line(Name(component), state.along(run[0], component), (working,), uses=uses))
        figure = piece_of_a_beam(names, beam, portion, behind, state, components)
        yield _segment(names.run(run), Limits(start, end), figure, lines, "left" if portion.forward else "right")


def _terms_in(behind: Behind) -> float:
    """A reaction counts for more than a load, since a slip in it would be carried on.

    A varying load that does not start from zero counts for more again, as a rectangle and a triangle.
    """
    running = sum(3 if load.slope and load.intensity(begins) else 1 for load, begins in behind.running)
    return sum(1.4 if action.unknown else 1 for action in behind.actions) + running


def _mirrored(node: Node) -> Node:
    """With −x in place of x."""
    match node:
        case Polynomial():
            return node.of_line(ZERO, -1)
        case Sum(terms):
            return Sum(tuple(map(_mirrored, terms)))
        case Product(factors, negative):
            return Product(tuple(map(_mirrored, factors)), negative)
        case Ratio(top, bottom):
            return Ratio(_mirrored(top), bottom)
        case Power(base, exponent):
            return Power(_mirrored(base), exponent)
    return node


def of_a_frame(primary: PrimaryStructure, state: State, components: Sequence[Component]) -> Iterator[SegmentForces]:
    """Each portion has its own origin."""
    names = primary.names
    for portion in primary.portions.all:
        lines = [replace(from_free_body(primary, portion, state, c), symbol=Name(c)) for c in components]
        figure = piece(names, portion, primary.portions.behind(portion, state.loading), state, components)
        segment = _segment(names.portion(portion), Limits(*portion.limits), figure, lines, "")
        yield replace(
            segment, origin=names.point(Point(portion.member, portion.origin)), face=names.face(portion.member)
        )


def _segment(span: Span, limits: Limits, figure: Drawing, lines: Sequence[Line], piece: str) -> SegmentForces:
    ends = []
    for line in lines:
        if isinstance(force := line.value, Polynomial) and force.degree > 0:
            uses = (Use(line.symbol, force),)
            ends.append(tuple(Line(line.symbol, force(x), uses=uses) for x in (limits.start, limits.end)))
    return SegmentForces(span, limits, figure, tuple(lines), tuple(ends), piece)
