"""The statics at collapse, which shows that the moment is nowhere above Mp."""

from collections.abc import Iterator

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.errors import CheckError, Refusal
from tutor.log.drawing import Tag
from tutor.log.formula import Cell, Column, Line, Name, Spans, Table, Word
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction, force_at, shares_of
from tutor.mechanics.core.state import Portion
from tutor.mechanics.plastic.collapse import Collapse, peaks
from tutor.mechanics.plastic.sites import plastic_moment
from tutor.methods.plastic.equations import beside_its_joint
from tutor.methods.plastic.steps import CollapseMoments, YieldCheck
from tutor.problem.model.loads import scaled
from tutor.problem.model.quantities import InternalForce, Reaction, Request
from tutor.problem.model.structure import Member, Point, Release
from tutor.working.collapse.question import moment_line
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.apart import Apart
from tutor.working.primary.choice import first_safe
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.diagrams import DiagramsWriter
from tutor.working.results.reactions import ReactionsWriter
from tutor.working.results.readings import Reader
from tutor.working.results.steps import Reading
from tutor.working.writing.names import span_of

_MOST_NAMED, _MOST_LISTED = 4, 8


class CollapseStatics:
    """`core` is the structure under its factored loads, taken apart at the moments that are known."""

    def __init__(self, primary: PrimaryStructure, collapse: Collapse) -> None:
        self.collapse, self.outer = collapse, primary.names
        factor = collapse.load_factor
        factor = factor.in_decimals() if factor.is_constant and factor.fraction is None else factor
        problem = replace(
            primary.problem, loads=tuple(scaled(load, factor) for load in primary.problem.loads), imposed=()
        )
        self.names = names = primary.names.on(problem)
        names.reserved = set(self.outer.points.values())
        # The mechanisms' hinges keep their letters only if they are those of the collapse.
        hinges = [Point(force.section.member, force.section.at) for force in collapse.at_hinges]
        for point, letter in self.outer.points.items():
            place = Point(point.member, self.outer.true(point.at))
            if place == point or place in hinges:
                names.points[place] = letter
        names.new_places()
        self.known = self._known(primary)
        enough = first_safe(primary.equilibrium, ((force,) for force in self.known), primary.idle)
        enough += first_safe(primary.equilibrium, ((force,) for force in primary.redundants), [*primary.idle, *enough])
        released = PrimaryStructure(problem, primary.equilibrium, names, released=(enough, primary.idle))
        core = CoreSolution(released, redundants=[collapse.state.value(force) for force in enough])
        if any(core.final.value(force) != value for force, value in collapse.at_hinges.items()):
            raise CheckError("The statics at collapse does not give the moments in the hinges.")
        self.core = Apart(core, self.known).by_members()

    def _known(self, primary: PrimaryStructure) -> list[Release]:
        """A hinge under a distributed load is left for the statics to find again, if the others are enough."""
        collapse = self.collapse
        moving = [Release(hinge.section, "M") for hinge in collapse.mechanism.hinges if hinge.portion]
        known = [force for force in (*collapse.at_hinges, *collapse.assumed) if force not in moving]
        taken = first_safe(primary.equilibrium, ((force,) for force in known), primary.idle)
        needed = first_safe(primary.equilibrium, ((force,) for force in moving), [*primary.idle, *taken])
        return [*known, *(force for force in moving if force in needed)]

    def steps(self) -> Iterator[Step]:
        names, collapse, sketches = self.names, self.collapse, Sketches(self.names)
        loaded = sketches.loaded(sketches.with_points(sketches.outline(), names.points), names.problem.loads)
        dots = tuple(Tag(beside_its_joint(names, force.section), None, dot=True) for force in collapse.at_hinges)
        yield CollapseMoments(
            replace(loaded, tags=dots),
            tuple(moment_line(names, f.section, value) for f, value in collapse.at_hinges.items() if f in self.known),
            tuple(moment_line(names, force.section, value) for force, value in collapse.assumed.items()),
        )
        reactions = ReactionsWriter(self.core).step()
        yield replace(reactions, tied=tuple(replace(line, formula=None) for line in reactions.tied), from_ends=True)
        diagrams = DiagramsWriter(self.core).step()
        yield replace(diagrams, panels=tuple(panel for panel in diagrams.panels if panel.subject != "deflected"))
        yield YieldCheck(self._greatest_moments(), bool(collapse.assumed))

    def _greatest_moments(self) -> Table:
        names, signs, state = self.names, self.names.signs, self.collapse.state
        beams = names.structure.beams
        is_one_by_one = len(beams) <= _MOST_LISTED and len(set(map(plastic_moment, beams))) > 1
        groups: dict[Member | Number, list[Portion]] = {}
        for portion in self.collapse.portions:
            groups.setdefault(portion.member if is_one_by_one else plastic_moment(portion.member), []).append(portion)
        rows: list[tuple[Cell, ...]] = []
        for portions in groups.values():
            values = [state.along(p, "M")(x) for p in portions for x in peaks(state.along(p, "M"), p, signs)]
            greatest = Line(None, max((value * signs.drawn_sign(value) for value in values), key=signs.drawn), uses=())
            named = tuple(dict.fromkeys(span_of(portion.member) for portion in portions))
            rows.append(
                (Spans(named[:_MOST_NAMED], len(named) > _MOST_NAMED), greatest, plastic_moment(portions[0].member))
            )
        unit = names.column_unit(units.MOMENT, map(plastic_moment, beams))
        heads = (Column(Word("member")), Column(Name("M", note="max", mark="size"), unit), Column(Name("Mp"), unit))
        return Table(heads, tuple(rows))

    def read(self, request: Request) -> tuple[Number, Reading | None]:
        """A force at collapse."""
        quantity, forces = request.quantity, list[Redundant]()
        if isinstance(quantity, Reaction):
            axes = ("x", "y") if quantity.axis == "resultant" else (quantity.axis,)
            held = (each for axis in axes for each, _ in shares_of(replace(quantity, axis=axis), self.names.structure))
            forces += [
                ReleasedReaction.of(each) for each in held if each.axis != "x" or not self.core.primary.transverse
            ]
        elif isinstance(quantity, InternalForce):
            forces += [force_at(section, quantity.component) for section in quantity.sections]
        if not self.collapse.is_fixed_by_the_hinges(forces):
            cause = (
                f"{request.text} has no one value at collapse, since that part of the structure stays indeterminate."
            )
            raise Refusal(cause, "Remove it.", request.line)
        return Reader(self.core).read(request)
