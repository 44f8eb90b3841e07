"""The work equation of one mechanism: λ·Σ(load × distance moved) = Σ Mp·|θ|."""

from collections.abc import Iterator
from string import ascii_lowercase
from typing import Literal

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number, total
from tutor.algebra.shape import common_factor
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Chain, Drawing, Tag
from tutor.log.formula import Equation, Line, Name, Node, Product, Ratio, Span, Use, plus
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.frames.linkage import Linkage
from tutor.mechanics.plastic.mechanisms import Hinge, Mechanism, stationary_condition
from tutor.methods.plastic.steps import WorkEquation, WorstPlace
from tutor.problem.model.structure import Point, Release, Section
from tutor.working.drawings.sketches import Sketches
from tutor.working.linkages.parts import moving_parts, with_centres
from tutor.working.linkages.work import displaced, load_work
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names, stand_in

EXTERNAL, INTERNAL = Name("W", ("e",)), Name("W", ("i",))
_INSET = 0.09  # of the shortest beam


class EquationWriter:
    """A hinge under a distributed load is at a distance that stays a symbol, until λ has been made least."""

    def __init__(self, primary: PrimaryStructure, mechanism: Mechanism, number: int) -> None:
        self.names, self.mechanism, self.number = primary.names, mechanism, number
        names, taken = self.names, primary.problem.symbols
        slopes = any(all(member.chord) for member in names.structure.members)  # θ is then a member's own angle
        letters = ("phi", "psi", "omega") if slopes else ("theta", "phi", "psi")
        self.theta = stand_in(next(letter for letter in letters if letter not in taken))
        self.loading = Loading(primary.problem.loads, names.signs)
        moving = [hinge for hinge in mechanism.hinges if hinge.portion]
        suffixes = ascii_lowercase if len(moving) > 1 else [""]
        self.distances = {hinge: self._distance(hinge, suffix) for hinge, suffix in zip(moving, suffixes, strict=False)}
        self.hinges = [hinge.moved_to(self.distances[hinge]) if hinge.portion else hinge for hinge in mechanism.hinges]
        self.linkage = Linkage(primary.equilibrium, [Release(hinge.section, "M") for hinge in self.hinges], names.signs)
        self.linkage.scale(self._unit_movement())
        self.angles = [self.linkage.gap(Release(hinge.section, "M")) for hinge in self.hinges]

    def _distance(self, hinge: Hinge, suffix: str) -> Number:
        """z, with the number of the mechanism, and a letter if it has more than one such hinge."""
        names = self.names
        letter = next(each for each in ("z", "s", "u", "zeta") if each not in {*names.problem.symbols, names.variable})
        z = names.define(f"{letter}_{self.number}{suffix}", hinge.section.at)
        names.distances |= z.generators
        return z

    def _unit_movement(self) -> Number:
        """The first piece that turns does so by θ, in the sense in which the loads do work."""
        linkage, drawn_sign = self.linkage, self.names.signs.drawn_sign
        turns = [piece.movement.turn for beam in linkage.structure.beams for piece in linkage.pieces(beam)]
        first = linkage.gap(Release(self.hinges[0].section, "M"))
        turn = next((each for each in turns if each), first)
        return turn.reciprocal() * drawn_sign(turn) * drawn_sign(first) * drawn_sign(self.mechanism.rotations[0])

    def _size(self, angle: Number) -> Number:
        return angle * self.names.signs.drawn_sign(angle) * self.theta

    def step(self, form: str, where: Span | None) -> WorkEquation:
        names, lam = self.names, stand_in("lambda")
        figure, parts = self._figure(), moving_parts(self.linkage, names, self.theta)
        loads = load_work(self.linkage, self.loading, self.theta)
        hinges: list[Node] = [
            Product((h.site.Mp, self._size(a))) for h, a in zip(self.hinges, self.angles, strict=True)
        ]
        work, dissipation = (total(map(value_of, terms)) / self.theta for terms in (loads, hinges))
        factor, symbol = dissipation / work, Name("lambda", (str(self.number),))
        if names.true(factor) != self.mechanism.load_factor:
            raise CheckError("A mechanism's work equation disagrees with equilibrium.")
        ratio: tuple[Node, ...] = (Ratio(dissipation, work),)
        works = (Use(EXTERNAL), Use(INTERNAL))
        return WorkEquation(
            number=self.number,
            form=form,
            where=where,
            combines=(),
            turned=(),
            closed=(),
            hinges=tuple(dict.fromkeys(names.point(hinge.section) for hinge in self.hinges)),
            figure=with_centres(figure, parts),
            parts=parts,
            external=Line(EXTERNAL, work * self.theta * lam, (Product((lam, plus(loads))),), uses=()),
            internal=Line(INTERNAL, dissipation * self.theta, (plus(hinges),), uses=()),
            in_distances=Line(symbol, factor, uses=works) if self.distances else None,
            places=tuple(self._places(factor)),
            trial=any(h.site.stretches and h.section == h.site.section and not h.portion for h in self.hinges),
            factor=Line(symbol, self.mechanism.load_factor, () if self.distances else ratio, uses=works),
        )

    def _places(self, factor: Number) -> Iterator[WorstPlace]:
        names = self.names
        for hinge, z in self.distances.items():
            others = {other: each.section.at for each, other in self.distances.items() if each is not hinge}
            slope = stationary_condition(factor, z, others)
            scale = slope.coefficients[-1] if others else common_factor([each for each in slope.coefficients if each])
            slope *= scale.reciprocal() * names.signs.drawn_sign(slope.coefficients[-1] / scale)
            beam, distance = hinge.section.member, Line(z, hinge.section.at, unit=names.unit(units.LENGTH), uses=())
            yield WorstPlace(names.point(Point(beam, z)), beam.start.name, Equation(slope(z)), distance)

    def _figure(self) -> Drawing:
        names, sketches = self.names, Sketches(self.names)
        points = [Point(hinge.section.member, hinge.section.at) for hinge in self.hinges]
        drawing = sketches.loaded(sketches.with_points(sketches.outline(), points), names.problem.loads)
        tags, chains = [], []
        for hinge, angle in zip(self.hinges, self.angles, strict=True):
            section = hinge.section
            outside = names.at(section.member.along) * -1j * names.signs.drawn_sign(angle)
            shift = names.at(self.linkage.shift(section))
            tags.append(Tag(beside_its_joint(names, section), Line(None, self._size(angle)), outside, shift, dot=True))
        for hinge, z in self.distances.items():
            beam = hinge.section.member
            axis: Literal["x", "y", "along"] = "along" if all(beam.chord) or names.structure.kind != "beam" else "x"
            chains.append(Chain(axis, (names.at(beam.start.position), names.at(beam.point(z))), (Line(None, z),)))
        return replace(displaced(drawing, self.linkage, names), tags=tuple(tags), chains=tuple(chains))


def beside_its_joint(names: Names, section: Section) -> complex:
    """Where a hinge is drawn. At a joint of three members or more, it stands a little way into its own."""
    at, joint = names.at(section.position), section.joint
    if joint is None or len(names.structure.beams_at(joint)) + names.structure.is_clamped(joint) <= 2:
        return at
    shortest = min(abs(names.at(beam.chord)) for beam in names.structure.beams)
    return at + names.at(section.member.along) * shortest * (_INSET if joint is section.member.start else -_INSET)
