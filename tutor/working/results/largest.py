"""`max abs(...)`: the larger in size of the greatest and the least value."""

from collections.abc import Iterator, Mapping

from tutor import units
from tutor.algebra import Number
from tutor.algebra.peaks import foremost
from tutor.errors import refusing_at
from tutor.log.formula import Line
from tutor.log.shared import Subject
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Largest, Request, dimension_of, extremes_for
from tutor.working.results.steps import LargestInSize


def largest_requests(problem: Problem) -> list[Request]:
    """The requests for a greatest size, such as `max abs M`."""
    return [request for request in problem.wanted if isinstance(request.quantity, Largest)]


def unneeded_extremes(problem: Problem, values: Mapping[str, Number]) -> Iterator[str]:
    """A quantity that keeps one sign has only one extreme that matters."""
    for request in largest_requests(problem):
        greatest, least = extremes_for(request)
        if problem.signs.of(values[least.text]) in (0, 1):
            yield least.text
        elif problem.signs.of(values[greatest.text]) in (0, -1):
            yield greatest.text


def largest_in_size(
    problem: Problem, request: Request, subject: Subject, values: Mapping[str, Number]
) -> LargestInSize:
    """The step that takes the larger of the two extremes."""
    greatest, least = extremes_for(request)
    sizes = [values[each.text] * sign for each, sign in ((greatest, 1), (least, -1)) if each.text in values]
    with refusing_at(request.line):
        size = foremost(sizes, lambda each: each, 1, problem.signs, f"Where {request.text} is")
    dimension = dimension_of(request.quantity) or units.PURE
    unit = problem.units.name(dimension) or "rad"
    small = problem.units.small_length(size) if dimension == units.LENGTH else None
    extremes = tuple(Line(None, each, unit=unit) for each in sizes)
    return LargestInSize(subject, extremes, Line(subject.symbol, size, unit=unit, boxed=True, also=small))
