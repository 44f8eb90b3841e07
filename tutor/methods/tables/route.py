"""Displacements by superposing the standard cases of cantilevers and simple spans."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number, total
from tutor.errors import Inapplicable
from tutor.log.arithmetic import Formula, filled, names_in, negated, value_of
from tutor.log.drawing import Panel
from tutor.log.formula import Line, Name, Node, Product, Ratio, Span, nonzero, plus
from tutor.mechanics.beams.beam_line import BeamMovement, macaulay_terms
from tutor.methods.tables import standard_cases as handbook
from tutor.methods.tables.cantilevers import by_cantilevers
from tutor.methods.tables.standard_figures import Member, Standard, standard_figure
from tutor.methods.tables.steps import Cantilevers, StandardCase, StandardCases, Superposed
from tutor.working.displacements import irregular
from tutor.working.displacements.elastic_line import Beam, beam_obstacle
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem
from tutor.working.displacements.steps import DisplacementRoute, RouteCase
from tutor.working.displacements.stretches import Stretch, Stretches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.release import leaves
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import stand_in
from tutor.working.writing.sums import signed_product, summed_line

_KINDS = ("couple", "force", "uniform", "triangular")


class StandardCaseRoute(Route):
    along_a_beam = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        problem = primary.problem
        if _is_a_frame(primary):
            return irregular.curved_shapes(problem) or irregular.hinge_springs(problem)
        return irregular.curved_shapes(problem) or irregular.rigid_beams(problem) or beam_obstacle(primary)

    def needs_unit_cases(self, primary: PrimaryStructure, *, alone: bool) -> bool:
        """Not where the primary structure is itself one of the handbook's cases."""
        structure, kind = primary.structure, leaves(primary)
        ends = [joint for joint in structure.joints if len(structure.members_at[joint]) == 1]
        kept = {r.joint for r in structure.restraints if r not in primary.released_restraints}
        standard = kind == "cantilever" or (kind in ("simple", "spans") and kept.issuperset(ends))
        is_stepped = len({beam.rigidity("M") for beam in structure.beams}) > 1 and kind != "spans"
        return is_stepped or not (primary.transverse and standard)

    def step(self, purpose: str, core: CoreSolution, real_systems: Sequence[RealSystem]) -> DisplacementRoute:
        """Cantilevers take their loads from the forces beyond their tips, and need no M(x)."""
        step = super().step(purpose, core, real_systems)
        if not all(isinstance(case.working, Cantilevers) for case in step.cases):
            return step
        is_built_in = not core.primary.degree and len({each.joint for each in core.structure.restraints}) == 1
        return replace(step, reads=() if is_built_in else ("reactions",))

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        if _is_a_frame(core.primary):
            return by_cantilevers(core.primary, real_system)
        try:
            return by_tables(core.primary, real_system)
        except _Stepped:
            if core.problem.travel:
                raise
            return by_cantilevers(core.primary, real_system)


class _Stepped(Inapplicable):
    """EI changes within a span or a cantilever, so the handbook has no case for the whole of it."""


def _is_a_frame(primary: PrimaryStructure) -> bool:
    structure = primary.structure
    return structure.kind == "frame" and not structure.bars and not primary.problem.travel


def by_tables(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    beam = Beam(primary, real_system)
    tables = _Tables(beam)
    found = {reading: tables.value(reading) for reading in beam.readings}
    panels = tuple(Panel(standard_figure(beam, load), "") for load in dict.fromkeys(tables.used))
    return [beam.case(StandardCases(panels, tuple(tables.readings)) if found else None, found)]


class _Tables:
    def __init__(self, beam: Beam) -> None:
        self.beam, self.line, self.compare = beam, beam.line, beam.line.signs.compare
        self.pieces, self.stretches = self.line.pieces(), Stretches(self.line)
        self.values = dict(self.line.conditions)
        self.readings: list[Superposed] = []
        self.used: list[Standard] = []

    def value(self, reading: BeamMovement) -> Number:
        if reading not in self.values:
            self._find(reading, self.stretches.of(reading))
        return self.values[reading]

    def _find(self, reading: BeamMovement, stretch: Stretch) -> None:
        heights, slopes, x = stretch.held("y"), stretch.held("theta"), reading.x
        for near, far in pairwise(heights):
            if self.compare(near.x, x) <= 0 <= self.compare(far.x, x):
                self._in_span(reading, near, far)
                return
        root = heights[0] if self.compare(x, heights[0].x) < 0 else heights[-1]
        if len(heights) == 1 and all(slope.x != root.x for slope in slopes):
            # The beam slides where it is kept from turning, so that place is the root of its cantilevers.
            wall = self.line.reading(slopes[0].x, "y", 1 if slopes[0].x == stretch.start else -1)
            if reading == wall:
                self._wall(wall, slopes[0], root, stretch)
                return
            root = wall
        slope = self.line.reading(root.x, "theta", 1 if root.x == stretch.start else -1)
        y, theta = self.value(root) if reading.motion == "y" else ZERO, self.value(slope)
        turned = signed_product((theta, x - root.x)) if reading.motion == "y" else theta
        carried: list[Node] = [*nonzero(y), *([turned] if theta else [])]
        arm = self._arm(root.x, x, stretch)
        self._record(reading, "cantilever", arm, carried, list(self._cantilever_cases(arm, reading)))

    def _arm(self, root: Number, x: Number, stretch: Stretch) -> Member:
        return Member(root, stretch.end if self.compare(x, root) > 0 else stretch.start, self.compare(x, root), True)

    def _wall(self, wall: BeamMovement, slope: BeamMovement, support: BeamMovement, stretch: Stretch) -> None:
        """Its height is the support's, less what the cantilever rises between them."""
        arm, theta = self._arm(wall.x, support.x, stretch), self.value(slope)
        carried: list[Node] = [y for y in [self.value(support)] if y]
        if theta:
            carried.append(signed_product((theta, support.x - wall.x), -1))
        self._record(wall, "sliding", arm, carried, list(self._cantilever_cases(arm, support, -1)))

    def _record(
        self, reading: BeamMovement, basis: str, member: Member, carried: list[Node], cases: list[StandardCase]
    ) -> None:
        parts = [*carried, *(case.line.value for case in cases)]
        self.values[reading] = total(map(value_of, parts))
        if carried:
            cases.insert(0, StandardCase("carried", (), summed_line(None, carried)))
        whole = self.beam.written(reading, self.values[reading], plus(case.line.value for case in cases))
        self.readings.append(
            Superposed(basis, Span((self.beam.point(member.start), self.beam.point(member.end))), tuple(cases), whole)
        )

    def _terms(self, member: Member) -> tuple[Number, list[tuple[Number, int, Number]]]:
        """The member's rigidity, and the Macaulay terms of its moment in the distance from its start."""
        low, high = (member.start, member.end)[:: member.way]
        pieces = [p for p in self.pieces if self.compare(p.start, high) < 0 < self.compare(p.end, low)][:: member.way]
        if any(piece.rigidity != pieces[0].rigidity for piece in pieces):
            ends = self.beam.point(low), self.beam.point(high)
            raise _Stepped(f"the standard cases are for one EI, but it changes between {ends[0]} and {ends[1]}")
        starts = (((p.start if member.way > 0 else p.end) - member.start) * member.way for p in pieces)
        moments = ((p.curvature * p.rigidity).of_line(member.start, member.way) for p in pieces)
        return pieces[0].rigidity, macaulay_terms(
            zip((a if self.compare(a, ZERO) > 0 else ZERO for a in starts), moments, strict=True)
        )

    def _case(self, load: Standard, formula: Formula, sign: int, origin: Number, **values: Number) -> StandardCase:
        """`sign` turns the handbook's value into an upward deflection or an anticlockwise slope."""
        letter = handbook.LOADS[load.power].node
        assert isinstance(letter, Name)
        given = {letter: load.size} | {Name(key): value for key, value in values.items()}
        node = formula.node if sign > 0 else negated(formula.node)
        self.used.append(load)
        used = set(names_in(node))
        usual = {name: Number.symbol(name.letter) for name in used}
        usual |= {Name("EI"): stand_in("EI")} if self.beam.base == stand_in("EI") else {}
        other = [name for name in given if name in used and given[name] != usual[name]]
        # A letter that the problem uses for something else is marked.
        taken = {*self.beam.names.problem.symbols, "EI"}
        quoted = {name: replace(name, mark="prime" if name in other and name.letter in taken else "") for name in used}
        lines = tuple(Line(quoted[name], given[name]) for name in other)
        key = "end-moment" if load.at_end else _KINDS[load.power]
        return StandardCase(
            key,
            lines,
            Line(None, value_of(filled(node, given)), (filled(node, given),), filled(node, quoted)),
            self.beam.point(origin) if used & {Name("x"), Name("a"), Name("b")} else "",
        )

    def _cantilever_cases(self, arm: Member, reading: BeamMovement, sign: int = 1) -> Iterator[StandardCase]:
        rigidity, terms = self._terms(Member(arm.end, arm.start, -arm.way, True))
        x, slope = (reading.x - arm.start) * arm.way, reading.motion == "theta"
        for from_tip, power, c in terms:
            a = arm.length - from_tip
            size = -c * (1, 1, 2, 6)[power] * (a if power == 3 else ONE)
            formula = handbook.cantilever(power, slope, self.compare(x, a))
            yield self._case(
                Standard(arm, power, a, size),
                formula,
                -sign * (arm.way if slope else 1),
                arm.start,
                a=a,
                x=x,
                EI=rigidity,
            )

    def _in_span(self, reading: BeamMovement, near: BeamMovement, far: BeamMovement) -> None:
        """Spread loads run on to the far support, so the span is taken the way that needs fewer of them."""
        first, last, length = self.value(near), self.value(far), far.x - near.x
        tilt = Ratio(plus(nonzero(last, signed_product((first,), -1))), length)
        carried: list[Node] = [first] if first and reading.motion == "y" else []
        if first != last:
            carried.append(tilt if reading.motion == "theta" else Product((tilt, reading.x - near.x)))
        ways = (Member(near.x, far.x, 1, False), Member(far.x, near.x, -1, False))
        span = min(ways, key=lambda member: sum(power > 1 for _, power, _ in self._terms(member)[1]))
        self._record(reading, "span", ways[0], carried, list(self._span_cases(span, reading)))

    def _span_cases(self, span: Member, reading: BeamMovement) -> Iterator[StandardCase]:
        rigidity, terms = self._terms(span)
        length, turned = span.length, span.reversed
        far_moment = total(c * (length - a) ** power for a, power, c in terms)
        for a, power, c in terms:
            size = c if not power else -c * (1, 1, 2, 6)[power] * (length - a if power == 3 else ONE)
            x = (reading.x - span.start) * span.way
            if not a and not power:
                yield self._span_case(Standard(turned, 0, length, size), reading, rigidity)
            elif power < 2 and a and self.compare(x, a) > 0:
                yield self._span_case(Standard(turned, power, length - a, size if power else -size), reading, rigidity)
            elif a or power > 1:
                yield self._span_case(Standard(span, power, a, size), reading, rigidity)
        if far_moment:
            yield self._span_case(Standard(span, 0, length, far_moment), reading, rigidity)

    def _span_case(self, load: Standard, reading: BeamMovement, rigidity: Number) -> StandardCase:
        span, power, a = load.member, load.power, load.at
        x, slope, length = (reading.x - span.start) * span.way, reading.motion == "theta", span.length
        whole, sign = load.at_end or (power > 1 and not a), -(span.way if slope else 1)
        place = 0 if not slope and x * 2 == length else 1 if slope and not x else 2 if slope and x == length else None
        if place is not None and (whole or (power == 1 and a * 2 == length)):
            formula, sign = handbook.SPAN_BY_HEART[power][place], -sign if place == 2 else sign
        elif whole:
            formula = handbook.SPAN_WHOLE[power][slope]
        else:
            formula = handbook.SPAN_BEFORE[power][slope]
            formula = formula + handbook.SPAN_UNDER[power][slope] if self.compare(x, a) > 0 else formula
        return self._case(load, formula, sign, span.start, L=length, a=a, b=length - a, x=x, EI=rigidity)


ROUTE = StandardCaseRoute
