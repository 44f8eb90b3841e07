"""What the routes along a straight beam share: its line, the names of its readings, and the gauges they give."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, RIGID, Number, total
from tutor.algebra.stepwise import in_steps
from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line, Name, Node, Ratio, plus
from tutor.log.shared import Working
from tutor.mechanics.beams.beam_line import BeamLine, BeamMovement, Motion
from tutor.mechanics.core.virtual_work import rigidity_of
from tutor.problem.model.loads import Settlement
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Joint, Member, Release
from tutor.working.displacements import irregular
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished, with_rigidity_put_in
from tutor.working.displacements.steps import Condition, Constants, RouteCase
from tutor.working.displacements.unit_load import virtual_work_line
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.forces import primary_outline
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.sums import signed_product

Shares = list[tuple[Number, BeamMovement | Number]]


class Beam:
    """The displacements of one real system on a straight beam.

    A route gives the values of `readings`, and `case` makes the results from them."""

    def __init__(self, primary: PrimaryStructure, real_system: RealSystem) -> None:
        self.primary, self.real_system, self.names = primary, real_system, primary.names
        self.line = BeamLine(real_system.state, real_system.imposed, real_system.released, self._rigidity)
        self._shares = {
            id(sought): self._shares_of(sought) for sought in real_system.all_sought if not _runs_along(sought)
        }
        wanted = (part for shares in self._shares.values() for _, part in shares if isinstance(part, BeamMovement))
        self.readings = [reading for reading in dict.fromkeys(wanted) if reading not in self.line.conditions]

    @property
    def base(self) -> Number:
        """The rigidity of which the others are multiples."""
        return self.primary.rigidities.in_bending(self.line.beams)

    def outline(self) -> Drawing:
        return (
            primary_outline(self.primary, self.names) if self.real_system.released else Sketches(self.names).outline()
        )

    def free_body(self) -> Drawing:
        sketches, state = Sketches(self.names), self.real_system.state
        loaded = sketches.loaded(replace(self.outline(), supports=()), state.loading.loads)
        return sketches.with_points(
            sketches.with_reactions(loaded, state, with_units=not self.real_system.unit), self.names.points
        )

    def _rigidity(self, beam: Member) -> Number:
        ratio, base = self.primary.rigidities.split(rigidity_of(beam, "M"), "M")
        return RIGID if "M" in beam.rigid_in else ratio * base

    def _shares_of(self, sought: SoughtDisplacement) -> Shares:
        target = sought.target
        if not isinstance(target, Displacement):
            return self.line.along(target)
        motion: Motion = "theta" if target.axis == "m" else "y"
        sign = ONE if target.axis == "m" else -ONE
        readings = [
            self.line.at_joint(place, motion) if isinstance(place, Joint) else self.line.on_member(place, motion)
            for place in target.places
        ]
        return list(zip((sign, -sign), readings, strict=False))

    def point(self, x: Number) -> str:
        return self.names.point(self.line.point(x))

    def name(self, reading: BeamMovement, letter: str = "", accent: str = "") -> Name:
        at_break = reading.x in self.line.breaks[reading.motion]
        side = ("left" if reading.side < 0 else "right") if at_break else ""
        return Name(letter or reading.motion, (self.point(reading.x),), side, accent)

    def written(self, reading: BeamMovement, value: Number, *working: Node, formula: Node | None = None) -> Line:
        unit = (
            self.names.unit(units.LENGTH if reading.motion == "y" else units.PURE)
            if self.real_system.unit is None
            else ""
        )
        return Line(self.name(reading), value, working, formula, unit)

    def case(self, working: Working | None, found: Mapping[BeamMovement, Number]) -> RouteCase:
        values = {**found, **self.line.conditions}
        return RouteCase(
            self.real_system.cause,
            self.real_system.unit,
            working,
            tuple(self._result(g, values) for g in self.real_system.all_sought),
            upward=tuple(self._upward(sought, values) for sought in self.real_system.all_sought),
        )

    def _upward(self, sought: SoughtDisplacement, values: Mapping[BeamMovement, Number]) -> Line | None:
        match self._shares.get(id(sought)):
            case [(_, BeamMovement(motion="y") as reading)] if sought.asked:
                line = Line(self.name(reading), values[reading], unit=sought.unit)
                return replace(line, value=-sought.true, working=with_rigidity_put_in(self.primary, line))
        return None

    def _result(self, sought: SoughtDisplacement, values: Mapping[BeamMovement, Number]) -> Line:
        """A movement along the beam is outside these routes, and is found by a unit load."""
        if id(sought) not in self._shares:
            return virtual_work_line(self.primary, self.real_system, sought)
        shares = [(weight, part) for weight, part in self._shares[id(sought)] if isinstance(part, BeamMovement) or part]
        sizes = [(weight, values[part] if isinstance(part, BeamMovement) else part) for weight, part in shares]
        formula = plus(
            signed_product((w, self.name(part) if isinstance(part, BeamMovement) else self._yielding(part)))
            for w, part in shares
        )
        working = plus(signed_product((weight, self._yielding(size))) for weight, size in sizes if size)
        line = Line(sought.symbol, total(w * size for w, size in sizes))
        if not sought.asked:
            line = replace(line, working=(working,), formula=formula)
        elif len(shares) > 1:
            line = replace(line, working=(working,))
        return finished(self.primary, sought, line)

    def _yielding(self, movement: Number) -> Node:
        """R/k, if that is where the movement comes from."""
        state = self.real_system.state
        for spring in self.primary.structure.restraints:
            if spring.stiffness and movement and state.give(spring) in (movement, -movement):
                return Ratio(movement * spring.stiffness, spring.stiffness)
        return movement

    def constants(
        self,
        labels: Mapping[BeamMovement, Name],
        known: Callable[[BeamMovement], Sequence[Node]],
        sum_of_terms: Callable[[BeamMovement], Number],
        scale: Number = ONE,
    ) -> tuple[tuple[Constants, ...], dict[BeamMovement, Number]]:
        """Finds the constants of the line that `labels` names, from the supports.

        `known` are a route's other terms of a reading, and `sum_of_terms` their sum; both are times `scale`.
        """
        line, unknowns = self.line, list(labels)
        conditions = list(line.conditions.items())
        rows = [dict(enumerate(line.effect(constant, reading) for constant in unknowns)) for reading, _ in conditions]
        values: dict[BeamMovement, Number] = {}
        steps = []
        for chosen, found in in_steps(rows, [value * scale - sum_of_terms(reading) for reading, value in conditions]):
            written = tuple(self._condition(*conditions[index], labels, values, known, scale) for index in chosen)
            values |= {unknowns[column]: value for column, value in found.items()}
            steps.append(Constants(written, tuple(Line(labels[unknowns[column]], v) for column, v in found.items())))
        return tuple(steps), values

    def _condition(
        self,
        reading: BeamMovement,
        value: Number,
        labels: Mapping[BeamMovement, Name],
        values: Mapping[BeamMovement, Number],
        known: Callable[[BeamMovement], Sequence[Node]],
        scale: Number,
    ) -> Condition:
        terms = [*self.constant_terms(reading, {**labels, **values}), *known(reading)]
        return Condition(
            self.written(reading, value, self._yielding(value)),
            self.point(reading.x),
            Equation(plus(terms), value * scale),
        )

    def constant_terms(self, reading: BeamMovement, constants: Mapping[BeamMovement, Node]) -> Iterator[Node]:
        for constant, size in constants.items():
            if size and (effect := self.line.effect(constant, reading)):
                yield signed_product((size, effect))

    def from_constants(self, reading: BeamMovement, values: Mapping[BeamMovement, Number]) -> Number:
        return total(value * self.line.effect(constant, reading) for constant, value in values.items())


def _runs_along(sought: SoughtDisplacement) -> bool:
    target = sought.target
    if isinstance(target, Displacement):
        return target.axis == "x"
    return target.component == "N" if isinstance(target, Release) else target.restraint.axis == "x"


def _moves_along_itself(primary: PrimaryStructure) -> bool:
    structure = primary.structure
    anchors = [r for r in structure.restraints if r.axis == "x" and r.stiffness is None]
    strained = "N" in primary.counted or any(release.component == "N" for release in structure.releases)
    moved = any(not isinstance(a, Settlement) or (a.direction and a.direction.x) for a in primary.problem.imposed)
    cut = any(getattr(force, "component", "") == "N" for force in primary.redundants)
    shared = any(len([r for r in held if r.direction.y]) > 1 for held in structure.restraints_at.values())
    return strained or moved or cut or shared or all(r in primary.released_restraints for r in anchors)


def beam_obstacle(primary: PrimaryStructure) -> str:
    """Why a route that follows the elastic line does not apply, if it does not."""
    structure = primary.structure
    if reason := irregular.hinge_springs(primary.problem):
        return reason
    if not structure.is_level_beam:
        mixed = " with bars" if structure.bars and structure.beams else ""
        return f"it follows one straight beam, and this is a {structure.kind}{mixed}"
    if "V" in primary.counted:
        return "it counts bending alone, but `deformations` has `shear`"
    if any(all(restraint.direction) for restraint in structure.restraints) and _moves_along_itself(primary):
        return "the beam moves along itself, and so rides up its inclined roller"
    return ""
