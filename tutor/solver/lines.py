"""The steps that find influence lines: by statics and the force method, or by a method that the file names."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.errors import Inapplicable
from tutor.log.shared import Place
from tutor.log.step import Step
from tutor.methods.influence.lines import LineWriter
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Displacement
from tutor.solver.applicability import method_refusal, named_methods
from tutor.working.linkages.releases import released_force
from tutor.working.method import LineMethod, WantedLine
from tutor.working.primary.structure import PrimaryStructure


def line_method(problem: Problem) -> LineMethod | None:
    """The one that the file names, if any."""
    return next((method for method in named_methods(problem) if isinstance(method, LineMethod)), None)


def with_their_places(
    writers: Sequence[LineWriter], places: Sequence[Place]
) -> Iterator[tuple[LineWriter, tuple[Place, ...]]]:
    """A point that the working has named is introduced by the first line that is for it."""
    for writer in writers:
        fresh = tuple(place for place in places if place.name == writer.named_line.subject.point)
        places = [place for place in places if place not in fresh]
        yield writer, fresh


def usual_lines(
    writers: Sequence[LineWriter], places: Sequence[Place], stations: Sequence[Number], *, tabulated: bool
) -> Iterator[Step]:
    """Each from the forces on one side of its section."""
    for writer, fresh in with_their_places(writers, places):
        yield replace(writer.step(fresh, stations), tabulated=tabulated)


def own_lines(
    method: LineMethod,
    primary: PrimaryStructure,
    writers: Sequence[LineWriter],
    places: Sequence[Place],
    stations: Sequence[Number],
) -> Iterator[Step]:
    """Each by the method."""
    try:
        for writer, fresh in with_their_places(writers, places):
            quantity, named_line = writer.quantity, writer.named_line
            force = None if isinstance(quantity, Displacement) else released_force(quantity, primary.structure)
            if force is None:
                raise Inapplicable("it is for the line of one reaction or internal force, which can be released")
            points = writer.load_path.for_line(named_line).points
            figure, released = writer.figure(stations), writer.released()
            wanted = WantedLine(named_line.subject, force, fresh, named_line.line, points, figure, released)
            yield method.line(primary, wanted)
    except Inapplicable as error:
        raise method_refusal(method.name, str(error), primary) from None
