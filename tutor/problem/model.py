"""A problem, read and checked."""

from collections.abc import Callable, Mapping

from msgspec import Struct

from tutor.algebra import Number, Signs
from tutor.log.handout import Handout
from tutor.problem.curves import Arch, Cable
from tutor.problem.draws import DrawRules
from tutor.problem.loads import Couple, Force, Imposed, Load
from tutor.problem.quantities import Condition, Expectation, Largest, Request, extremes_for
from tutor.problem.structure import Structure
from tutor.problem.travel import Travel
from tutor.units import Measure, Units

FOR_REDUNDANTS = ("force", "least-work", "three-moment")
FOR_TRUSSES = ("joints", "sections", "tension-coefficients", "substitute-member")
METHODS = (*FOR_REDUNDANTS, "statics", *FOR_TRUSSES, "classify")
ALONG_A_BEAM = ("tables", "conjugate-beam", "moment-area", "double-integration")
DISPLACEMENTS = ("unit-load", "diagrams", *ALONG_A_BEAM, "castigliano", "real-work")


class Problem(Struct, frozen=True, eq=False):
    """What `tutor.load` returns and `tutor.solve` takes. Only `source` and `title` are public."""

    source: str
    title: str
    statement: str
    units: Units
    structure: Structure
    loads: tuple[Load, ...]
    imposed: tuple[Imposed, ...]
    deformations: frozenset[str]
    methods: tuple[str, ...]
    displacements: tuple[str, ...]
    reciprocal: tuple[tuple[Force | Couple, ...], ...]  # two systems of loads for Betti's law, or none
    travel: Travel | None
    curve: Arch | Cable | None
    design: Condition | None
    with_given: Callable[[Mapping[str, Number | Measure]], "Problem"]  # the same file, with more symbols given
    without_typical: Callable[[str], "Problem"]  # the same file, with one symbol free to take any value
    redundants: tuple[Request, ...] | None
    find: tuple[Request, ...]
    expect: tuple[Expectation, ...]
    given: Mapping[str, Measure]
    drawn: Mapping[str, Measure]  # every given value, in the file's units
    typical: Mapping[str, Measure]
    symbols: frozenset[str]
    signs: Signs
    angles: frozenset[str]  # the symbols that are angles
    lines: Mapping[str, int]  # where each top-level key stands
    handout: Handout
    rules: DrawRules
    interpret: Callable[[str, str], Expectation]  # reads a quantity and a value as `expect` would
    parts: "tuple[Problem, ...]" = ()  # then its own loads are those of all the parts together
    label: str = ""  # of a part, as are the next two
    whole: "Problem | None" = None
    sum_of: tuple[str, ...] = ()
    unneeded: frozenset[str] = frozenset()  # helpers that are known to play no part
    taut: bool = False  # a cable that goes slack is refused

    @property
    def wanted(self) -> tuple[Request, ...]:
        """What is listed, and what a design is about."""
        needed = [self.design.request] if self.design else []
        return *self.listed, *(r for r in needed if all(r.text != other.text for other in self.listed))

    @property
    def requests(self) -> tuple[Request, ...]:
        """Everything for the methods to work out."""
        requests: list[Request] = []
        for request in self.wanted:
            requests += extremes_for(request) if isinstance(request.quantity, Largest) else [request]
        return tuple(request for request in requests if request.text not in self.unneeded)

    @property
    def names_routes(self) -> bool:
        return "displacements" in self.lines or self.displacements != DISPLACEMENTS[:1]

    @property
    def listed(self) -> tuple[Request, ...]:
        """`find`, then whatever else `expect` names."""
        asked = {request.text: request for request in self.find}
        for expectation in self.expect:
            asked.setdefault(expectation.request.text, expectation.request)
        return tuple(asked.values())

    def line(self, *keys: str) -> int:
        """The line of the first of these keys that the file has."""
        return next((self.lines[key] for key in keys if key in self.lines), 1)
