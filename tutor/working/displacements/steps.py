"""The records of the routes to a displacement. Each route words them in its own `route.j2`."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.needs import Needs
from tutor.log.shared import BarTable, Solved, SolvedTogether, Working
from tutor.log.step import Finding, Step


class Condition(Struct, frozen=True):
    """What a support imposes, and the equation that it gives."""

    imposed: Line
    point: str
    equation: Equation


class Constants(SolvedTogether, frozen=True):
    conditions: tuple[Condition, ...]
    results: tuple[Line, ...]

    def equations_and_results(self) -> tuple[tuple[Equation, ...], tuple[Line, ...]]:
        return tuple(condition.equation for condition in self.conditions), self.results


class RouteCase(Struct, frozen=True):
    """`cause` is 0, T, S or E for the primary structure, unit for a redundant, and final for the real structure."""

    cause: str
    unit: Name | None
    working: Working | None
    results: tuple[Line, ...]
    where: Span | None = None  # for an influence line, the region that the load is in
    upward: tuple[Line | None, ...] = ()  # for each result that is a deflection, the route's own y in numbers


class DisplacementRoute(Step, frozen=True):
    """`purpose` is gaps, flexibilities, asked or lines."""

    route: str
    purpose: str
    cases: tuple[RouteCase, ...]
    indeterminate: bool
    vanishing: tuple[Name, ...] = ()
    shared: Working | None = None  # what all its cases start from
    reads: tuple[str, ...] = ()  # the topics of the real structure's working that it starts from

    @property
    def relies_on(self) -> tuple[str, ...]:
        return self.reads if self.purpose == "asked" else ()

    @property
    def topic(self) -> str:
        return {"gaps": "displacements", "asked": "deflections"}.get(self.purpose, self.purpose)

    @property
    def route_taken(self) -> str:
        return self.route

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.use(tuple(self.results_of_its_cases))
        cases = (replace(case, working=case.working and case.working.for_the_page(needs)) for case in self.cases)
        return replace(self, cases=tuple(cases))

    @property
    def results_of_its_cases(self) -> list[Line]:
        return [line for case in self.cases for line in case.results]

    def findings(self) -> Iterator[Finding | None]:
        yield from (line for case in self.cases if not case.where for line in case.results if not line.boxed)
        for case in self.cases:
            if case.working and self.purpose == "asked":
                yield from case.working.findings()
        yield from super().findings()


class UnitLoadWorking(Struct, frozen=True):
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    lines: tuple[Line, ...]
