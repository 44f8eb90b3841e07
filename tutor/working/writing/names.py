"""The symbols, units and senses under which forces and points appear in the working."""

from cmath import phase
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import count
from math import degrees
from string import ascii_lowercase, ascii_uppercase

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.algebra.terms import STAND_IN
from tutor.log.formula import Line, Name, Node, Sense, Span, Use
from tutor.log.shared import Place, Subject
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import Portion
from tutor.problem.model.loads import Couple
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Joint, Member, Point, Release, Restraint, Vector
from tutor.units import Dimension
from tutor.working.writing.projection import clearest_depth

# Letters that the working uses for something else.
_RESERVED = set("ILMNOPQRTUVX")


def redundant_name(index: int) -> Name:
    """Xᵢ. The index counts from 0, and the name from 1."""
    return Name("X", (str(index + 1),))


def flexibility_name(i: int, j: int) -> Name:
    """fᵢⱼ. The indices count from 0, and the name from 1."""
    return Name("f", (str(i + 1), str(j + 1)))


def gap_name(index: int, cause: str = "") -> Name:
    """Δᵢ₀ for cause 0, and likewise T, S and E. With no cause it is the real movement Δᵢ."""
    return Name("Delta", (str(index + 1), cause) if cause else (str(index + 1),))


def stand_in(name: str) -> Number:
    """A symbol of the working, which cannot clash with one of the user's."""
    return Number.symbol(name + STAND_IN)


def span_of(member: Member) -> Span:
    """A member, by its two ends."""
    return Span((member.start.name, member.end.name))


def dimension(force: Restraint | Redundant) -> Dimension:
    """Whether an unknown is a force or a moment."""
    is_moment = force.component == "M" if isinstance(force, Release) else force.axis.startswith("m")
    return units.MOMENT if is_moment else units.FORCE


def movement_along(force: Restraint | Redundant) -> Dimension:
    """A length for a force, and an angle for a moment."""
    return units.MOMENT.times(dimension(force), -1)


class Names:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.structure = problem, problem.structure
        self.points: dict[Point, str] = {}
        self.definitions: dict[str, Number] = {}
        self.signs = replace(problem.signs, definitions=self.definitions)
        self.reserved: set[str] = set()  # letters that a larger structure has for other points
        self.unmarked: frozenset[str] = frozenset()  # points that figures leave out, as they are still to be found
        self.distances: set[str] = set()  # its symbols for a place within a span
        self._introduced = 0
        self.depth = clearest_depth(self.structure, self.signs) if self.structure.in_space else 0j
        taken = problem.symbols | {joint.name for joint in problem.structure.joints}
        letters = [*(letter for letter in "xszuv" if letter not in taken), "xi", "zeta"]
        letters = ["z", "x"] if problem.curve else letters
        self.position = letters.pop(0) + STAND_IN if problem.travel or problem.curve else ""
        self.variable = letters[0]

    def on(self, problem: Problem) -> "Names":
        """The same symbols, for a simpler form of the structure. Its points are named afresh."""
        names = copy(self)
        names.problem, names.structure, names.points, names._introduced = problem, problem.structure, {}, 0
        return names

    def at(self, position: Vector) -> complex:
        in_plane = complex(self.signs.drawn(position.x), self.signs.drawn(position.y))
        return in_plane + self.depth * self.signs.drawn(position.z) if position.z else in_plane

    def true(self, value: Number) -> Number:
        """The value with the working's own symbols filled in."""
        return self.signs.true(value)

    def define(self, name: str, value: Number) -> Number:
        """A symbol of the working that stands for a value."""
        self.definitions[name + STAND_IN] = value
        return stand_in(name)

    def variable_for(self, letter: str, value: Number, *, fresh: bool = False) -> Number:
        """The same, under a name that is not in use for anything else. A `fresh` one is not in use at all."""
        names = (f"{letter}_{number}" if number else letter for number in count())
        free = (
            name
            for name in names
            if name not in self.problem.symbols and name.replace("_", "") not in self.problem.symbols
        )
        free = (name for name in free if not fresh or name + STAND_IN not in self.definitions)
        return self.define(next(name for name in free if self.definitions.get(name + STAND_IN, value) == value), value)

    def unit(self, of: Dimension) -> str:
        return self.problem.units.name(of) or "rad"

    def column_unit(self, of: Dimension, values: Iterable[Number]) -> str:
        """None is given where a value has a symbol in it."""
        return self.unit(of) if all(value.is_constant for value in values) else ""

    def point(self, place: Joint | Point) -> str:
        """A joint's name, or a spare letter for a point along a member."""
        if isinstance(place, Joint):
            return place.name
        if place.joint:
            return place.joint.name
        key = Point(place.member, place.at)
        if key not in self.points:
            taken = {joint.name.upper() for joint in self.structure.joints} | {*self.points.values()}
            taken |= {"F", "H"} if self.problem.curve else set()
            taken |= {"E"} & {key for member in self.structure.members for key in member.properties.written}
            taken |= _RESERVED | self.reserved | self.problem.signs.drawing.keys()
            small = all(joint.name.islower() and len(joint.name) == 1 for joint in self.structure.joints)
            taken |= {name.lower() for name in taken} | {self.variable}
            spare = [
                *(ascii_lowercase if small else ascii_uppercase),
                *(f"K{number}" for number in range(1, len(taken) + 2)),
            ]
            self.points[key] = next(name for name in spare if name not in taken)
        return self.points[key]

    def new_places(self) -> tuple[Place, ...]:
        """The points that have been named since this was last called."""
        fresh, self._introduced = list(self.points.items())[self._introduced :], len(self.points)
        length = self.unit(units.LENGTH)
        return tuple(Place(name, span_of(point.member), Line(None, point.at, unit=length)) for point, name in fresh)

    def portion(self, portion: Portion) -> Span:
        """By its ends, the one nearer the origin first."""
        ends = (portion.start, portion.end) if portion.forward else (portion.end, portion.start)
        return Span(tuple(self.point(Point(portion.member, at)) for at in ends))

    def run(self, portions: Sequence[Portion]) -> Span:
        """Portions that follow one another along a beam, by the two ends of them all."""
        return Span((self.portion(portions[0]).points[0], self.portion(portions[-1]).points[1]))

    def name_stations(self, loading: Loading) -> None:
        """Gives a letter to each point where a portion ends. The problem's figure shows them all."""
        for beam in self.structure.beams:
            for at in self.signs.in_order(loading.stations(beam)):
                self.point(Point(beam, at))
        self._introduced = len(self.points)

    def ratio_unit(self, top: Dimension, bottom: Dimension) -> str:
        below = self.unit(bottom)
        return f"{self.unit(top)}/({below})" if "*" in below else f"{self.unit(top)}/{below}"

    def reaction(self, joint: Joint, axis: str) -> Name:
        if axis.startswith("m"):
            return Name("M", (joint.name, axis[1:] or "z") if self.structure.in_space else (joint.name,))
        if axis in ("n", "resultant"):
            return Name("R", (joint.name,))
        plain = joint.name in ascii_uppercase and len(joint.name) == 1 and joint.name not in "MNPRVX"
        return Name(joint.name, (axis,)) if plain else Name("R", (joint.name, axis))

    def force(self, force: Restraint | Redundant) -> Name:
        if isinstance(force, Restraint):
            return self.reaction(force.joint, force.axis)
        if isinstance(force, ReleasedReaction):
            return self.reaction(force.restraint.joint, force.axis)
        section, member, joint = force.section, force.section.member, force.section.joint
        if not member.bends:
            return Name("N", span_of(member).points)
        if joint is None:
            return Name(force.component, (self.point(section),), mark=self._side(force))
        if force.component == "M" and self._one_moment_at(joint):
            return Name("M", (joint.name,))
        return Name(force.component, (joint.name, member.other_end(joint).name))

    def uses(self, force: Restraint | Redundant, value: Number, rate: Node | None = None) -> list[Use]:
        """The line that gave a force, unless it is zero. Asking for it gives no new point a letter."""
        section = force.section if isinstance(force, Release) and force.section.member.bends else None
        unnamed = section and not section.joint and Point(section.member, section.at) not in self.points
        return [Use(None if unnamed else self.force(force), value, rate)] if value else []

    def _side(self, force: Release) -> str:
        """Which side of a point load the section is on, where that matters."""
        here = Point(force.section.member, force.section.at)
        loads = [load for load in self.problem.loads if getattr(load, "place", None) == here]
        jumps = any(isinstance(load, Couple) == (force.component == "M") for load in loads)
        return "" if not jumps else "+" if force.section.after else "-"

    def _one_moment_at(self, joint: Joint) -> bool:
        beams = self.structure.beams_at(joint)
        couple = any(
            isinstance(load, Couple) and joint in (load.place, getattr(load.place, "joint", None))
            for load in self.problem.loads
        )
        in_step = len(beams) == 2 and (beams[0].start is joint) != (beams[1].start is joint)
        return in_step and not couple and not self.structure.is_clamped(joint)

    def subject(self, force: Restraint | Redundant) -> Subject:
        if isinstance(force, Release):
            member = force.section.member
            if not member.bends:
                return Subject(member.kind, self.force(force), member=span_of(member))
            joint = force.section.joint
            several = joint is not None and len(self.force(force).index) > 1 and len(self.structure.beams_at(joint)) > 1
            return Subject(force.component, self.force(force), self.point(force.section), span_of(member), several)
        restraint = force if isinstance(force, Restraint) else force.restraint
        what = "spring" if restraint.stiffness else "fixing" if force.axis == "m" else "reaction"
        return Subject(what, self.force(force), restraint.joint.name)

    def plain_sign(self, value: Number) -> int | None:
        """The sign, unless it rests on that of a redundant that is written as Xᵢ and may be negative."""
        kept = [self.definitions[name] for name in value.generators & self.definitions.keys()]
        return self.signs.of(value) if all(self.signs.of(each) == 1 for each in kept) else None

    def sense(self, positive: str, value: Number, angle: float = 0.0) -> Sense:
        return Sense(positive, self.plain_sign(value), angle)

    def sense_of(self, force: Restraint | Redundant, value: Number) -> Sense | None:
        if isinstance(force, Release):
            if force.component == "V":
                return None
            return self.sense("tension" if force.component == "N" else f"face-{self.face(force.section.member)}", value)
        if self.structure.in_space:
            return None
        if force.axis != "n":
            return self.sense({"x": "right", "y": "up", "m": "anticlockwise"}[force.axis], value)
        direction = force.direction if isinstance(force, Restraint) else force.restraint.direction.scaled(force.scale)
        return self.sense("inclined", value, degrees(phase(self.at(direction))))

    def face(self, member: Member) -> str:
        """Where on the page the member's bottom is."""
        along = self.at(member.chord)
        if abs(along.real) > 0.3 * abs(along):
            return "bottom" if along.real > 0 else "top"
        return "right" if along.imag > 0 else "left"

    def result(self, force: Restraint | Redundant, value: Number, *working: Node, boxed: bool = True) -> Line:
        sense = self.sense_of(force, value) if boxed else None
        return Line(self.force(force), value, working, unit=self.unit(dimension(force)), sense=sense, boxed=boxed)
