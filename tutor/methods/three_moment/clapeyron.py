"""Clapeyron's equation. It says that the slope is the same on both sides of a support c, between supports l and r:

    M_l·L_l + 2·M_c·(L_l + L_r) + M_r·L_r = −6·A_l·x̄_l/L_l − 6·A_r·x̄_r/L_r + 6·EI·(s_c − s_l)/L_l + 6·EI·(s_c − s_r)/L_r

A·x̄ is the moment of a span's free diagram about its far end, and s is a settlement. A fixed support is a further span
of zero length. Where the spans differ in rigidity, each L on the left is reduced to one EI.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tutor import units
from tutor.algebra import ZERO, Number, total
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.formula import Equation, Line, Name, Node, Product, Ratio, Sum, Use, over, plus, times
from tutor.log.step import Step
from tutor.mechanics.core.virtual_work import free_strains
from tutor.methods.three_moment.free_moments import FreeSpans
from tutor.methods.three_moment.spans import BeamSpan, spans_of
from tutor.methods.three_moment.steps import SpanPair, ThreeMoments
from tutor.problem.model.loads import Temperature, settlement_of
from tutor.problem.model.structure import Joint, Release
from tutor.working.primary.core import CoreSolution
from tutor.working.writing.linear_systems import equation, resting_on, solved_systems
from tutor.working.writing.sums import signed_product

_TWO, _THREE, _SIX = map(Number.of, (2, 3, 6))


class _AtSupport(NamedTuple):
    """One equation: as it is written, and as a row of coefficients with its right-hand side."""

    written: SpanPair
    row: list[Number]
    right: Number


class ClapeyronEquations:
    """One equation for each support moment that statics does not give."""

    def __init__(self, core: CoreSolution) -> None:
        primary = core.primary
        self.core, self.names, self.structure = core, core.names, core.structure
        self.spans = spans_of(self.structure)
        self.free = FreeSpans(primary, self.spans)
        self.unknowns = [force for force in primary.redundants if isinstance(force, Release)]
        self.end_moments: dict[Joint, Line] = {}
        for span, end in ((self.spans[0], self.spans[0].left), (self.spans[-1], self.spans[-1].right)):
            if not self.structure.is_clamped(end):
                self.end_moments[end] = self.free.end_moment(span, end)
        rigidities = [span.members[0].properties.EI for span in self.spans]
        ratio, base = primary.rigidities.split(rigidities[0], "M")
        self.stepped = any(rigidity != rigidities[0] for rigidity in rigidities)
        self.base = base if self.stepped else base * ratio
        self.EI = self.names.true(self.base)
        self.k = {span: rigidity / self.EI for span, rigidity in zip(self.spans, rigidities, strict=True)}
        self.causes: set[str] = set()

    def steps(self) -> list[Step]:
        """The free moments, and then the equations and their solution."""
        symbols = [self.names.force(force) for force in self.unknowns]
        equations = [self._at_support(moment, symbols) for moment in self.unknowns]
        matrix, right = [each.row for each in equations], [each.right for each in equations]
        values, systems = solved_systems(matrix, right, symbols, self.names.signs)
        if values != [self.core.final.value(force) for force in self.unknowns]:
            raise CheckError("The three-moment equations disagree with the force method.")
        free_moments = self.free.step(self.unknowns, list(self.end_moments.values()))
        known = [Use(line.symbol) for line in (*free_moments.moments, *free_moments.ends) if line.value]
        boxes = dict(zip(symbols, map(self.core.result, self.unknowns, values), strict=True))
        systems, results = resting_on(systems, boxes, dict.fromkeys(symbols, known))
        three_moments = ThreeMoments(
            base=self.base,
            lengths=tuple(map(self._reduced_length_line, self.spans)) if self.stepped else (),
            causes=tuple(sorted(self.causes)),
            pairs=tuple(each.written for each in equations),
            systems=systems,
            results=results,
            kept_as_symbols=self.core.kept_as_symbols,
        )
        return [free_moments, three_moments]

    def _at_support(self, M_c: Release, symbols: list[Name]) -> _AtSupport:
        support = M_c.section.joint
        assert support is not None
        left = next((s for s in self.spans if s.right is support and self._moment(s, support) is M_c), None)
        right = next((s for s in self.spans if s.left is support and self._moment(s, support) is M_c), None)
        L_l, L_r = self._reduced_length(left), self._reduced_length(right)
        M_l = self._moment(left, left.left) if left else ZERO
        M_r = self._moment(right, right.right) if right else ZERO

        middle = Product((_TWO, self.names.force(M_c), Sum((L_l, L_r))))
        left_side = plus([*self._far_term(M_l, L_l), middle, *self._far_term(M_r, L_r)])
        right_side: list[Node] = []
        for terms_of in (self._load_terms, self._settlement_terms, self._temperature_terms):
            for span in filter(None, (left, right)):
                right_side += terms_of(span, support)

        row, known = [ZERO] * len(symbols), total(map(value_of, right_side))
        for moment, coefficient in ((M_l, L_l), (M_c, 2 * (L_l + L_r)), (M_r, L_r)):
            if isinstance(moment, Release):
                row[self.unknowns.index(moment)] = coefficient
            else:
                known -= moment * coefficient
        written = SpanPair(
            point=support.name,
            left=left.name if left else None,
            right=right.name if right else None,
            filled=Equation(left_side, plus(right_side)),
            equation=equation(row, symbols, known),
        )
        return _AtSupport(written, row, known)

    def _moment(self, span: BeamSpan, support: Joint) -> Release | Number:
        """The unknown at this end of the span, or the value that statics gives there."""
        if support in self.end_moments:
            return self.end_moments[support].number
        here = [force for force in self.unknowns if force.section.joint is support]
        return next((force for force in here if force.section.member in span.members), here[0])

    def _far_term(self, moment: Release | Number, length: Number) -> list[Node]:
        """M_l·L_l or M_r·L_r, unless it is zero."""
        if isinstance(moment, Release):
            return [Product((self.names.force(moment), length))]
        return [signed_product((moment, length))] if moment else []

    def _reduced_length(self, span: BeamSpan | None) -> Number:
        return span.length / self.k[span] if span else ZERO

    def _reduced_length_line(self, span: BeamSpan) -> Line:
        symbol, working = Name("L", span.name.points, mark="prime"), over(span.length, self.k[span])
        return Line(symbol, self._reduced_length(span), (working,), unit=self.names.unit(units.LENGTH))

    def _load_terms(self, span: BeamSpan, support: Joint) -> Iterator[Node]:
        """−6·A·x̄/L."""
        if area_moment := self.free.moment_about(span, span.other_end(support)):
            yield over(signed_product((_SIX, area_moment), -1), times(span.length, self.k[span]))

    def _movement(self, joint: Joint, axis: str) -> Number:
        held = [restraint for restraint in self.structure.restraints_at[joint] if restraint.axis == axis]
        return total(settlement_of(restraint, self.core.problem.imposed) for restraint in held)

    def _settlement_terms(self, span: BeamSpan, support: Joint) -> Iterator[Node]:
        """6·EI·(s_c − s_far)/L, and ∓6·EI·θ for a fixed support that is turned."""
        s_c, s_far = -self._movement(support, "y"), -self._movement(span.other_end(support), "y")
        if s_c != s_far:
            self.causes.add("settlement")
            drop = Sum((s_c, signed_product((s_far,), -1)))
            yield Ratio(Product((_SIX, self.EI, drop)), span.length)
        if theta := self._movement(support, "m"):
            self.causes.add("rotation")
            yield signed_product((_SIX, self.EI, theta), -1 if support is span.left else 1)

    def _temperature_terms(self, span: BeamSpan, support: Joint) -> Iterator[Node]:
        """A free curvature κ acts as a rectangle of free moment of height EI·κ."""
        for action in self.core.problem.imposed:
            if not isinstance(action, Temperature) or action.member not in span.members:
                continue
            if curvature := free_strains(action).get("M"):
                self.causes.add("gradient")
                (factors, depth), member = curvature, action.member
                if len(span.members) == 1:
                    yield Ratio(signed_product((_THREE, self.EI, *factors, span.length), -1), depth)
                else:
                    middle = member.point(member.length / 2).x
                    arm = middle - span.left.position.x if support is span.right else span.right.position.x - middle
                    top = signed_product((_SIX, self.EI, *factors, member.length, arm), -1)
                    yield Ratio(top, Product((depth, span.length)))
