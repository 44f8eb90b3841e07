"""The structure as its influence lines see it: unloaded, and with the joints that only mark a place left out."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property, partial
from math import isclose
from typing import cast

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, Polynomial
from tutor.algebra.elimination import dot
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.log.formula import Name, Sense
from tutor.log.shared import Subject
from tutor.mechanics.core.equilibrium import Equilibrium, force_at, shares_of
from tutor.mechanics.core.fusing import Fused
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import COUNTED_BY, elastic_terms, work
from tutor.mechanics.moving.influence import Influence
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.problem.model.loads import Force
from tutor.problem.model.quantities import Displacement, InternalForce, Reaction, Request, Response, dimension_of
from tutor.problem.model.structure import DOWN, RIGHT, Axis, Joint, Point, Release, Restraint
from tutor.problem.model.travel import Stage, Travel
from tutor.working.displacements.sought import UNIT_SENSES, asked_displacement, is_worked_downward, unit_load
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.named_redundants import not_one_value
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.readings import Reader
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

_FOR_THE_LOAD = ("X", "P", "Y", "Z", "X0")  # but X is not used beside the redundants Xᵢ


def response_subject(quantity: Response, names: Names) -> Subject:
    """A force that is the same on both sides of a joint is named after the joint alone."""
    subject = subject_of(quantity, names)
    if isinstance(quantity, InternalForce) and len(quantity.sections) > 1 and quantity.sections[0].member.bends:
        return Subject(quantity.component, Name(quantity.component, (subject.point,)), subject.point, subject.member)
    return subject


class UnloadedStructure:
    def __init__(self, whole: CoreSolution, travel: Travel, displacements: Iterable[Displacement]) -> None:
        """`whole` is the analysis of the structure as it was given, under any fixed loads."""
        self.whole, self.travel, self.signs = whole, travel, whole.names.signs
        cuts = (force.section.joint for force in whole.primary.released if isinstance(force, Release))
        self.fused = fused = Fused(whole.structure, {*(joint for joint in cuts if joint), *travel.deck})
        counted = frozenset(name for name, component in COUNTED_BY.items() if component in whole.primary.counted)
        problem = replace(
            whole.problem,
            structure=fused.structure,
            signs=self.signs,
            deformations=counted,
            loads=(),
            imposed=(),
            find=(),
            expect=(),
        )
        self.names = whole.names.on(problem)
        released = [*map(fused.force, whole.primary.redundants)], [*map(fused.force, whole.primary.idle)]
        self.core = CoreSolution(
            PrimaryStructure(problem, Equilibrium(fused.structure, self.signs), self.names, released=released)
        )
        loads = {asked: unit_load(whole.primary, asked) for asked in displacements}
        self.sources = {asked: replace(load, place=fused.place(load.place)) for asked, load in loads.items()}
        self.breaks = [Point(p.member, p.at) for load in self.sources.values() if isinstance(p := load.place, Point)]
        self.influence = Influence(
            self.core.compatibility, self.core.primary.portions, fused.path(travel.path), self.breaks
        )
        self.x = Number.symbol(self.names.position)
        self.letter = next(
            name
            for name in _FOR_THE_LOAD[bool(whole.primary.degree) :]
            if all(j.name != name for j in whole.structure.joints)
        )
        self._lines: dict[Release, Piecewise] = {}
        self._given_points = frozenset(whole.names.points.values())

    @cached_property
    def load_path(self) -> LoadPath:
        """Once every point has its name."""
        whole, path, regions = self.whole.names, self.travel.path, self.influence.regions
        for joint in self.fused.marks:
            place = self.fused.place(joint)
            assert isinstance(place, Point)
            self.names.points[place] = joint.name
        self.names.points |= {self.fused.point(point): name for point, name in whole.points.items()}
        self.names.new_places()
        points = {j.name: at for stage in path for j, at in zip(stage.joints, (stage.start, stage.end), strict=True)}
        points |= {name: s.distance(p.at) for p, name in whole.points.items() for s in path if s.beam is p.member}
        places = [whole.at(joint.position) for joint in whole.structure.joints]
        ends = [whole.at(joint.position) for joint in (path[0].joints[0], path[-1].joints[1])]
        length = self.signs.drawn(path[-1].end)
        is_level = isclose((ends[1] - ends[0]).real, length)
        curved = self.core.primary.degree and any(region.beam for region in regions)
        origins = [region.start for region in regions] if curved else [ZERO]
        critical = frozenset(whole.points.values()) - self._given_points
        self.names.unmarked = critical
        left, frame = (ends[0].real, tuple(places)) if is_level else (0.0, ())
        return LoadPath(whole.problem.units, self.signs, self.x, points, origins, left, frame, critical)

    def source(self, asked: Displacement) -> State:
        return self.core.primary.under(Loading([self.sources[asked]], self.signs))

    def line_of(self, force: Release) -> Piecewise:
        if force not in self._lines:
            self._lines[force] = self.influence.force(self.fused.release(force))
        return self._lines[force]

    def force(self, quantity: InternalForce) -> Release:
        """On the fused structure."""
        return self.fused.release(force_at(quantity.sections[0], quantity.component))

    def parts(self, quantity: Response) -> tuple[Piecewise, list[Number]]:
        """Its line in the primary structure, and its value under each unit redundant."""
        primary = self.core.primary
        core, influence = self.core, self.influence
        if isinstance(quantity, Displacement):
            source, portions = self.source(quantity), primary.portions.split_at(*self.breaks)
            shares = [work(elastic_terms(unit, source, portions, primary.counted)) for unit in primary.unit_cases]
            return influence.deflection(source), shares
        force = self.force(quantity) if isinstance(quantity, InternalForce) else None
        if isinstance(quantity, Reaction):
            row = {primary.equilibrium.column[r]: share for r, share in shares_of(quantity, core.structure)}
        else:
            row = primary.equilibrium.row(self.force(quantity))
        return influence.in_primary(row, force), [dot(row, unit.unknowns) for unit in primary.unit_cases]

    def fixed_values(self, quantity: Response) -> list[Number]:
        """Under the fixed loads. A force has one for each side of its place."""
        whole = self.whole
        if isinstance(quantity, Displacement):
            return [asked_displacement(whole, quantity).true]
        if isinstance(quantity, Reaction):
            return [Reader(whole).component(quantity, whole.final)[0]]
        return [whole.final.value(Release(section, quantity.component)) for section in quantity.sections]

    def named_line(self, request: Request, quantity: Response) -> NamedLine:
        names, line = self.whole.names, self.influence.superposed(*self.parts(quantity))
        if isinstance(quantity, Displacement):
            sense: Callable[[Number], Sense | None] = partial(names.sense, UNIT_SENSES[quantity.axis])
        elif isinstance(quantity, Reaction):
            normal = self.whole.structure.roller_normals.get(quantity.joint, RIGHT)
            sense = partial(names.sense_of, Restraint(quantity.joint, cast(Axis, quantity.axis), normal))
        else:
            self._require_one_line(request, quantity)
            sense = partial(names.sense_of, self.force(quantity))
        flipped = is_worked_downward(quantity)
        size = dimension_of(quantity) or units.PURE
        return NamedLine(response_subject(quantity, names), line, size, sense, self.fixed_values(quantity)[0], flipped)

    def _require_one_line(self, request: Request, force: InternalForce) -> None:
        member, sections = force.sections[0].member, list(force.sections)
        if force.whole_member and member.bends:
            sections.append(member.end_section(member.end, inside=True))
        first, *others = (self.line_of(Release(section, force.component)).merged.pieces for section in sections)
        if any(other != first for other in others):
            raise not_one_value(request, force)

    @contextmanager
    def standing(self, region: Stage, piece: Piece) -> Iterator[State]:
        """The primary structure with the unit load at x, which is taken to be within the piece meanwhile."""
        if region.beam is None:
            place: Joint | Point = region.joints[piece.start != region.start]
        else:
            origin = self.load_path.origin(piece)
            place = Point(region.beam, region.local(origin + self.x))
            self.names.definitions[self.names.position] = (
                piece.start + (piece.end - piece.start) * Fraction(9, 20) - origin
            )
            self.names.points[place] = self.letter
        try:
            yield self.core.primary.under(Loading([Force(place, ONE, DOWN)], self.signs))
        finally:
            if isinstance(place, Point):
                del self.names.definitions[self.names.position], self.names.points[place]

    def stands(self, line: Piecewise) -> list[tuple[Stage, Piece]]:
        """Each piece of a line that is on a beam, and each joint of a deck as a piece of no length."""
        found: list[tuple[Stage, Piece]] = []
        for region in self.influence.regions:
            for piece in line.between(region.start, region.end):
                joints = [Piece(at, at, Polynomial.of(piece.curve(at))) for at in (piece.start, piece.end)]
                fresh = [piece] if region.beam else [joint for joint in joints if not found or found[-1][1] != joint]
                found += [(region, each) for each in fresh]
        return found

    def settled(self, value: Number) -> Number:
        """With every symbol of the working filled in, but for the load's position."""
        return value.substituted({k: v for k, v in self.names.definitions.items() if k != self.names.position})


def travelling_load(state: State) -> Force:
    """Of a state that `Survey.standing` gives."""
    (load,) = state.loading.loads
    assert isinstance(load, Force)
    return load
