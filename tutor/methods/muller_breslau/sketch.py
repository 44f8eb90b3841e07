"""An influence line with no numbers, and the lengths that a live load should cover."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra import Number, Signs
from tutor.algebra.piecewise import Piecewise
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.log.drawing import Drawing, Panel, Spread
from tutor.log.formula import Line, Span
from tutor.methods.muller_breslau.steps import Loaded, SketchedLine
from tutor.problem.model.structure import Structure
from tutor.working.method import WantedLine
from tutor.working.writing.names import stand_in

Length = tuple[Number, Number]


def sketched_line(wanted: WantedLine, structure: Structure, signs: Signs) -> SketchedLine:
    """It is drawn from the true line, so its shape and its signs are right."""
    named = {wanted.subject.point, *(joint.name for joint in structure.joints)}
    drawing = wanted.figure.drawing
    bare = replace(drawing, ordinates=(), joints=tuple(joint for joint in drawing.joints if joint.name in named))
    points = {name: at for name, at in wanted.points.items() if name in named}
    wanted = wanted._replace(points=points, figure=replace(wanted.figure, drawing=bare, unit=""))
    loaded = (_loaded(wanted, list(_of_one_sign(wanted.line, sign, signs)), sign, signs) for sign in (1, -1))
    return SketchedLine(
        subject=wanted.subject,
        places=wanted.places,
        released=wanted.released,
        curved=not wanted.line.is_straight,
        figure=wanted.figure,
        loaded=tuple(each for each in loaded if each.whole or each.partly),
    )


def _of_one_sign(line: Piecewise, sign: int, signs: Signs) -> Iterator[Length]:
    """The longest lengths over which the line has this sign."""
    running: Length | None = None
    for piece in line.pieces:
        zeros = sign_changes(piece.curve, piece.start, piece.end, signs)
        if zeros is None:
            raise unclear("Where the influence line changes sign")
        for start, end in pairwise([piece.start, *zeros, piece.end]):
            if signs.sure(piece.curve((start + end) / 2)) != sign:
                continue
            if running and running[1] != start:
                yield running
            running = (running[0] if running and running[1] == start else start, end)
    yield from [running] if running else ()


def _loaded(wanted: WantedLine, lengths: Sequence[Length], sign: int, signs: Signs) -> Loaded:
    drawn = signs.drawn
    whole, partly = list[Span](), list[Span]()
    for (first, near), (last, far) in pairwise(sorted(wanted.points.items(), key=lambda point: drawn(point[1]))):
        covered = [(a, b) for a, b in lengths if drawn(a) < drawn(far) and drawn(near) < drawn(b)]
        if any(drawn(a) <= drawn(near) and drawn(far) <= drawn(b) for a, b in covered):
            is_a_section = first == wanted.subject.point and wanted.line.at(near)
            runs_on = is_a_section and whole and whole[-1].points[1] == first
            whole.append(Span((whole.pop().points[0] if runs_on else first, last)))
        elif covered:
            partly.append(Span((first, last)))
    line = wanted.figure.drawing
    left, label = line.members[0].start, Line(None, stand_in("w"))
    spreads = tuple(Spread(left + drawn(a), left + drawn(b), -1j, (1.0, 1.0), (label,)) for a, b in lengths)
    figure = Drawing(line.joints, line.members, spreads=spreads, frame=line.frame)
    subject = "load-positive" if sign > 0 else "load-negative"
    return Loaded(sign, tuple(whole), tuple(partly), Panel(figure, subject, wanted.subject.symbol))
