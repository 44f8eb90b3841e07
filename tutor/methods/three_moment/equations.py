"""Assembles and solves one equation for each support moment that statics does not give."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import ZERO, Number, total
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.formula import Equation, Line, Name, Node, Product, Ratio, Sum, over, plus, times
from tutor.log.method_steps import SpanPair, ThreeMoments
from tutor.log.steps import Step
from tutor.mechanics.equilibrium import ReleasedReaction
from tutor.mechanics.virtual_work import free_strains
from tutor.methods.analysis import Analysis
from tutor.methods.least_work import least_work
from tutor.methods.three_moment.free_moments import FreeSpans
from tutor.methods.three_moment.spans import BeamSpan, spans_of
from tutor.methods.writing.linear_systems import equation, solved_systems
from tutor.methods.writing.sums import signed_product
from tutor.problem.loads import Temperature, settlement_of
from tutor.problem.structure import Joint, Release

_TWO, _THREE, _SIX = map(Number.of, (2, 3, 6))


def three_moments(analysis: Analysis) -> Iterator[Step]:
    """`analysis` has the support moments for its redundants, after any that act along the beam."""
    yield from _Equations(analysis).steps()
    if size := sum(isinstance(force, ReleasedReaction) for force in analysis.primary.redundants):
        yield least_work(analysis, size=size)


class _Equations:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.names, self.structure = analysis, analysis.names, analysis.structure
        self.spans = spans_of(self.structure)
        self.free = FreeSpans(analysis, self.spans)
        self.unknowns = [force for force in analysis.primary.redundants if isinstance(force, Release)]
        ends = ((self.spans[0], self.spans[0].left), (self.spans[-1], self.spans[-1].right))
        self.ends = {
            joint: self.free.end_moment(span, joint) for span, joint in ends if not self.structure.is_clamped(joint)
        }
        rigidities = [span.members[0].properties.EI for span in self.spans]
        ratio, base = analysis.rigidities.split(rigidities[0], "M")
        self.stepped = any(rigidity != rigidities[0] for rigidity in rigidities)
        self.base = base if self.stepped else base * ratio
        self.rigidity = self.names.true(self.base)
        self.weights = {span: self.rigidity / each for span, each in zip(self.spans, rigidities, strict=True)}
        self.causes: set[str] = set()

    def steps(self) -> Iterator[Step]:
        names, symbols = self.names, [self.names.force(force) for force in self.unknowns]
        pairs, matrix, right = zip(*(self._at(force, symbols) for force in self.unknowns), strict=True)
        values, systems = solved_systems(matrix, right, symbols, names.signs)
        if values != [self.analysis.final.value(force) for force in self.unknowns]:
            raise CheckError("The three-moment equations disagree with the force method.")
        yield self.free.step(self.unknowns, list(self.ends.values()))
        yield ThreeMoments(
            base=self.base,
            lengths=tuple(map(self._reduced_length, self.spans)) if self.stepped else (),
            causes=tuple(sorted(self.causes)),
            pairs=pairs,
            systems=systems,
            results=tuple(
                self.analysis.result(force, value) for force, value in zip(self.unknowns, values, strict=True)
            ),
            kept_as_symbols=self.analysis.kept_as_symbols,
        )

    def _reduced_length(self, span: BeamSpan) -> Line:
        weight, symbol = self.weights[span], Name("L", span.name.points, mark="prime")
        return Line(symbol, span.length * weight, (over(span.length, 1 / weight),), unit=self.names.unit(units.LENGTH))

    def _moment(self, span: BeamSpan, joint: Joint) -> int | Number:
        """The index of the unknown at this end of the span, or else the moment's value."""
        if joint in self.ends:
            return self.ends[joint].number
        here = [i for i, force in enumerate(self.unknowns) if force.section.joint is joint]
        return next((i for i in here if self.unknowns[i].section.member in span.members), here[0])

    def _at(self, force: Release, symbols: list[Name]) -> tuple[SpanPair, list[Number], Number]:
        joint, index = force.section.joint, self.unknowns.index(force)
        assert joint is not None
        beside = [
            span for span in self.spans if joint in (span.left, span.right) and self._moment(span, joint) == index
        ]
        lengths = [span.length * self.weights[span] for span in beside]
        row, known = [ZERO] * len(symbols), ZERO
        row[index] = total(lengths) * 2
        sums = lengths if len(beside) > 1 else [ZERO, *lengths][:: 1 if joint is beside[0].left else -1]
        left: list[Node] = [Product((_TWO, symbols[index], Sum(tuple(sums))))]
        for span, length in zip(beside, lengths, strict=True):
            far = self._moment(span, span.other_end(joint))
            if isinstance(far, int):
                row[far] = length
            else:
                known += far * length
            if isinstance(far, int) or far:
                term = Product((symbols[far], length)) if isinstance(far, int) else signed_product((far, length))
                left.insert(0 if joint is span.right else len(left), term)
        terms = [
            term
            for part in (self._loads, self._settlements, self._heat)
            for span in beside
            for term in part(span, joint)
        ]
        right = total(map(value_of, terms)) - known
        before, after = (next((s.name for s in beside if joint is getattr(s, end)), None) for end in ("right", "left"))
        filled = Equation(plus(left), plus(terms))
        return SpanPair(joint.name, before, after, filled, equation(row, symbols, right)), row, right

    def _loads(self, span: BeamSpan, joint: Joint) -> Iterator[Node]:
        if moment := self.free.moment_about(span, span.other_end(joint)):
            yield over(signed_product((_SIX, moment), -1), times(span.length, 1 / self.weights[span]))

    def _moved(self, joint: Joint, axis: str) -> Number:
        held = [restraint for restraint in self.structure.restraints_at[joint] if restraint.axis == axis]
        return total(settlement_of(restraint, self.analysis.problem.imposed) for restraint in held)

    def _settlements(self, span: BeamSpan, joint: Joint) -> Iterator[Node]:
        here, there = (-self._moved(end, "y") for end in (joint, span.other_end(joint)))
        if here != there:
            self.causes.add("settlement")
            drop = Sum((here, signed_product((there,), -1)))
            yield Ratio(Product((_SIX, self.rigidity, drop)), span.length)
        if turn := self._moved(joint, "m"):
            self.causes.add("rotation")
            yield signed_product((_SIX, self.rigidity, turn), -1 if joint is span.left else 1)

    def _heat(self, span: BeamSpan, joint: Joint) -> Iterator[Node]:
        """A free curvature acts as a rectangle of the diagram would."""
        for action in self.analysis.problem.imposed:
            if (
                isinstance(action, Temperature)
                and action.member in span.members
                and (bend := free_strains(action).get("M"))
            ):
                self.causes.add("gradient")
                (factors, depth), member = bend, action.member
                arm = (member.point(member.length / 2).x - span.other_end(joint).position.x) * (
                    1 if joint is span.right else -1
                )
                if len(span.members) == 1:
                    yield Ratio(signed_product((_THREE, self.rigidity, *factors, span.length), -1), depth)
                else:
                    top = signed_product((_SIX, self.rigidity, *factors, member.length, arm), -1)
                    yield Ratio(top, Product((depth, span.length)))
