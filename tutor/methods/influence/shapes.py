"""The deflected shape of a level path under each unit redundant. By Maxwell's law it gives every f_Xi at once.

In each length, EI·f″ = −m with f downward. Two conditions fix the constants: the deflections at its two ends, or the
deflection and the slope at one.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tutor.algebra import ZERO, Number, Polynomial
from tutor.errors import CheckError
from tutor.log.formula import Line, Name, Node, Product, Ratio, Span, Use, nonzero, plus
from tutor.log.slips import terms_of
from tutor.mechanics.core.equilibrium import ReleasedReaction
from tutor.methods.influence.deflections import LoadPointDeflections, Source
from tutor.methods.influence.steps import DeflectedLength, DeflectedShapes, SlopeCheck
from tutor.problem.model.structure import Joint, Release, Section
from tutor.problem.model.travel import Stage
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import flexibility_name
from tutor.working.writing.sums import signed_product


class _Known(NamedTuple):
    """EI times a deflection or a slope, and why it is known: support, released, clamp or neighbour."""

    value: Number
    reason: str
    uses: tuple[Use, ...] = ()


def deflected_shapes(at_the_load: LoadPointDeflections) -> DeflectedShapes | None:
    """None unless the path is level beams that only bend, and one length after another can be solved."""
    primary, regions = at_the_load.core.primary, at_the_load.unloaded.influence.regions
    level = all(r.beam and r.way > 0 and not r.beam.chord.y and primary.signs.of(r.beam.chord.x) == 1 for r in regions)
    plain = primary.counted == ["M"] and not any(r.beam and r.beam.rigid_in for r in regions)
    only_redundants = len(at_the_load.sources) == primary.degree and not any(s.stretches for s in at_the_load.sources)
    base = at_the_load.coefficients.base
    if not (level and plain and only_redundants and primary.degree and base) or primary.structure.hinge_springs:
        return None
    cuts = [force for force in (*primary.redundants, *primary.structure.releases) if isinstance(force, Release)]
    on_the_path = [cut for cut in cuts if any(region.beam is cut.section.member for region in regions)]
    if any(cut.component != "M" or not cut.section.joint for cut in on_the_path):
        return None
    lengths: list[DeflectedLength] = []
    checks: list[SlopeCheck] = []
    for index, source in enumerate(at_the_load.sources):
        shape = _Shape(at_the_load, source, index, base)
        solved = list(shape.lengths())
        if len(solved) < len(regions):
            return None
        lengths += solved
        checks += islice(shape.checks(), 1) if not index else ()
    return DeflectedShapes(at_the_load.unloaded.letter, at_the_load.unloaded.x, base, tuple(lengths), tuple(checks))


class _Shape:
    def __init__(self, at_the_load: LoadPointDeflections, source: Source, index: int, base: Number) -> None:
        self.at_the_load, self.source, self.index, self.base = at_the_load, source, index, base
        self.primary, self.load_path = at_the_load.core.primary, at_the_load.unloaded.load_path
        self.EI = at_the_load.names.true(base)
        self.regions = list(at_the_load.unloaded.influence.regions)
        self.curves: dict[int, Polynomial] = {}
        self.by_their_ends: set[int] = set()

    def lengths(self) -> Iterator[DeflectedLength]:
        """In an order in which each has its two conditions."""
        while found := next(
            (it for i in range(len(self.regions)) if i not in self.curves and (it := self._solve(i))), None
        ):
            yield found

    def checks(self) -> Iterator[SlopeCheck]:
        """Where two lengths were each fixed by their end deflections, their slopes test the flexibility coefficient."""
        for i in range(1, len(self.regions)):
            joint, fixed = self._joint(self.regions[i], 0), self.by_their_ends
            if joint is None or not {i - 1, i} <= fixed or self.primary.structure.is_clamped(joint):
                continue
            hinges = [
                f
                for f in (*self.primary.redundants, *self.primary.structure.releases)
                if isinstance(f, Release) and f.section.joint is joint
            ]
            if len(self.primary.structure.beams_at(joint)) > 2 or any(f not in self.primary.redundants for f in hinges):
                continue
            j = self.primary.redundants.index(hinges[0]) if hinges else None
            before, after, L = self.curves[i - 1].derivative(), self.curves[i].derivative()(ZERO), self._length(i - 1)
            expected = ZERO if j is None else self.at_the_load.core.compatibility.flexibility[j][self.index] * self.EI
            if after - before(L) != expected:
                raise CheckError("The slopes of a deflected shape do not meet as they must.")
            terms = plus([*nonzero(after), *terms_of(substituted(-before, L))])
            kink = None if j is None else flexibility_name(*sorted((j, self.index)))
            yield SlopeCheck(joint.name, Line(None, expected, (terms,), uses=()), kink)

    def _joint(self, region: Stage, end: int) -> Joint | None:
        assert region.beam is not None
        at = region.local(region.end if end else region.start)
        return Section(region.beam, at, not end).joint

    def _deflection(self, i: int, end: int) -> _Known | None:
        joint, other = self._joint(self.regions[i], end), i + 1 if end else i - 1
        for j, force in enumerate(self.primary.redundants):
            prop = force.restraint if isinstance(force, ReleasedReaction) and force.axis == "y" else None
            if prop and prop.joint is joint and prop.axis == "y" and prop.stiffness is None:
                f = self.at_the_load.core.compatibility.flexibility[j][self.index]
                return _Known(-f * self.EI, "released", (Use(flexibility_name(*sorted((j, self.index)))),))
        if joint and self._is_held(joint, self.regions[i].end if end else self.regions[i].start):
            return _Known(ZERO, "support")
        if other in self.curves:
            return _Known(self.curves[other](ZERO if end else self._length(other)), "neighbour")
        return None

    def _is_held(self, joint: Joint, distance: Number) -> bool:
        """By a rigid support, or by a column that does not move along its length."""
        structure = self.primary.structure
        rigid = any(r.axis == "y" and r.stiffness is None for r in structure.restraints_at[joint])
        on_a_column = any(not beam.chord.x for beam in structure.beams_at(joint))
        return (rigid or on_a_column) and not self.source.line.at(distance, 1 if not distance else -1)

    def _slope(self, i: int, end: int) -> _Known | None:
        joint, other = self._joint(self.regions[i], end), i + 1 if end else i - 1
        released = (*self.primary.released, *self.primary.structure.releases)
        if joint and any(isinstance(force, Release) and force.section.joint is joint for force in released):
            return None
        clamps = [r for r in self.primary.structure.restraints_at[joint] if r.axis == "m"] if joint else []
        if clamps and clamps[0].stiffness is None and clamps[0] not in self.primary.released_restraints:
            return _Known(ZERO, "clamp")
        if other in self.curves:
            return _Known(self.curves[other].derivative()(ZERO if end else self._length(other)), "neighbour")
        return None

    def _length(self, i: int) -> Number:
        return self.regions[i].end - self.regions[i].start

    def _solve(self, i: int) -> DeflectedLength | None:
        region, L, x = self.regions[i], self._length(i), self.load_path.x
        assert region.beam is not None
        start = region.local(region.start)
        m = self.at_the_load.state(self.source).forces(Section(region.beam, start, True)).M.of_line(start, 1)
        curvature = m * (-self.EI / region.beam.properties.EI)
        bent = curvature.antiderivative().antiderivative()
        near, far = self._deflection(i, 0), self._deflection(i, 1)
        working: Node
        if near and far:
            given = [("deflection", 0, near), ("deflection", 1, far)]
            self.by_their_ends.add(i)
            C, D = (far.value - near.value - bent(L)) / L, near.value
            working = Ratio(plus(nonzero(far.value, _less(near.value), *terms_of(substituted(-bent, L)))), L)
        elif near and (slope := self._slope(i, 0)):
            given = [("deflection", 0, near), ("slope", 0, slope)]
            C, D, working = slope.value, near.value, slope.value
        elif far and (slope := self._slope(i, 1)):
            given = [("deflection", 1, far), ("slope", 1, slope)]
            C = slope.value - bent.derivative()(L)
            D, working = far.value - bent(L) - C * L, plus(nonzero(slope.value, _less(bent.derivative()(L))))
        else:
            return None
        self.curves[i] = curve = bent + Polynomial.of(D, C)
        true = self.source.line.piece_at(region.start)
        if true is None or curve != true.curve.of_line(region.start, 1) * self.EI:
            raise CheckError("The deflected shape under a unit redundant disagrees with virtual work.")
        ends = self.load_path.name(region.start), self.load_path.name(region.end)
        conditions = tuple(
            (
                known.reason,
                Line(self._symbol((ends[end],), "prime" if what == "slope" else ""), known.value, uses=known.uses),
            )
            for what, end, known in given
        )
        closing = (
            () if near else (plus(nonzero(far.value if far else ZERO, _less(bent(L)), signed_product((C, L), -1))),)
        )
        uses = tuple(Use(line.symbol) for _, line in conditions)
        constants = (
            Line(Name("C", ("1",)), C, (working,) if C else (), uses=uses),
            Line(Name("C", ("2",)), D, closing, uses=uses),
        )
        shape = Line(
            self._symbol((self.at_the_load.unloaded.letter, self.source.index)),
            curve(x),
            uses=tuple(Use(c.symbol) for c in constants),
        )
        moment = Line(self.source.notation.name("M"), m(x), uses=())
        ratio = region.beam.properties.EI / self.EI
        return DeflectedLength(self.source.symbol, Span(ends), moment, ratio, bent(x), conditions, constants, shape)

    def _symbol(self, index: tuple[str, ...], mark: str = "") -> Node:
        return Product((self.base, Name("f", index, mark=mark)))


def _less(value: Number) -> Node:
    return signed_product((value,), -1) if value else ZERO
