"""Derives the greatest moment anywhere in a beam, from the influence lines of the forces at its first joint."""

from collections.abc import Callable, Iterator, Sequence
from math import factorial

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, Polynomial
from tutor.log.formula import Equation, Integral, Line, Name, Node, Power, Product, Use, minus, nonzero, over, plus
from tutor.mechanics.moving.absolute import BeamSearch, Worst
from tutor.mechanics.moving.following import Followed, Motion, Passed, follow
from tutor.methods.influence.extremes import ExtremeWriter, peaking
from tutor.methods.influence.load_steps import Following
from tutor.methods.influence.named_lines import NamedLine
from tutor.methods.influence.plots import placing_figure
from tutor.methods.influence.unloaded import UnloadedStructure
from tutor.problem.model.quantities import InternalForce, Reaction, Response
from tutor.problem.model.structure import Member, Release, Section
from tutor.working.tables.portions import substituted
from tutor.working.writing.sums import signed_product

Z = Name("z")


class Follower:
    """`followed` is None where the worst section is not found in this way."""

    def __init__(self, unloaded: UnloadedStructure, search: BeamSearch, worst: Worst) -> None:
        self.unloaded, self.search, self.worst = unloaded, search, worst
        self.first: tuple[Response, Response] = _first_forces(unloaded, search.beam)
        moment, shear = (unloaded.influence.superposed(*unloaded.parts(force)) for force in self.first)
        fixed_moment, fixed_shear = (unloaded.fixed_values(force)[0] for force in self.first)
        is_free = Z.letter not in (*unloaded.signs.drawing, unloaded.names.variable)
        self.followed = follow(search, worst, (moment, shear), (fixed_moment, fixed_shear)) if is_free else None

    @property
    def quantities(self) -> list[Response]:
        """Those of the first moment and shear that are not zero."""
        if self.followed is None:
            return []
        values = (self.followed.first_moment, self.followed.first_shear)
        return [force for force, value in zip(self.first, values, strict=True) if value]

    def working(self, line_of: Callable[[Response], NamedLine], result: Line) -> Following:
        """`result` is the extreme's boxed line."""
        followed, load_path, placing = self.followed, self.unloaded.load_path, self.worst.placing
        assert followed is not None
        values = dict(zip(self.first, (followed.first_moment, followed.first_shear), strict=True))
        named = {force: line_of(force) for force in self.quantities}
        parts, first = list[Line](), list[Line]()
        for force, named_line in named.items():
            areas, line = self._first_force(named_line, values[force])
            parts += areas
            first.append(line)
        symbols = [named[force].symbol if force in named else ZERO for force in self.first]
        formula = _moment(symbols, followed.passed, Z)
        uses = tuple(Use(line.symbol, line.value) for line in first)
        shear = None
        if self.worst.cause == "level":
            shear = Equation(plus(nonzero(symbols[1], *(_term(each, Z, 1) for each in followed.passed))))
        own_line = self.unloaded.line_of(Release(self.worst.section, "M"))
        figure = placing_figure(load_path, own_line, placing, self.search.load)
        found = Following(
            origin=self.search.beam.start.name,
            lines=tuple(named_line.symbol for named_line in named.values()),
            parts=tuple(parts),
            first=tuple(first),
            shear=shear,
            course=None,
            peak=None,
            section=replace(load_path.length(self.worst.section.at, Z), uses=uses),
            figure=replace(figure, ordinates=()),
            result=replace(result, formula=formula, working=(_in_numbers(followed),), uses=uses),
            turned=placing.turned,
        )
        return found if placing.moved is None else self._as_it_moves(found, followed, formula, uses)

    def _as_it_moves(self, found: Following, followed: Followed, formula: Node, uses: tuple[Use, ...]) -> Following:
        load_path, placing = self.unloaded.load_path, self.worst.placing
        assert placing.moved is not None
        working = (_in_numbers(followed),) if followed.section.degree < 2 else ()
        moment = Line(Name("M"), followed.moment, working, formula, uses=uses)
        peak = peaking(load_path, placing, self.search.load, moment, list(load_path.points.values()))
        result = replace(found.result, formula=None, working=(substituted(followed.moment, placing.moved),))
        return replace(
            found,
            course=Line(Z, followed.section, uses=uses if found.shear else ()),
            peak=peak,
            section=replace(found.section, working=(substituted(followed.section, placing.moved),), uses=None),
            result=replace(result, uses=(Use(moment.symbol, moment.value),)),
        )

    def _first_force(self, named_line: NamedLine, value: Polynomial) -> tuple[Sequence[Line], Line]:
        """With the areas that it is summed from, under a load that stands still."""
        load_path, placing = self.unloaded.load_path, self.worst.placing
        if placing.moved is None:
            effect = ExtremeWriter(load_path, named_line, self.search.load, 1).effect(placing, named_line.symbol)
            return effect.parts, replace(effect.line, boxed=False, sense=None)
        motion = Motion(self.worst, self.search.load, named_line.line.stations[-1])
        terms = [*nonzero(named_line.fixed), *map(Product, motion.ordinates(named_line.line))]
        terms += self._areas(motion, named_line)
        uses = (Use(named_line.symbol, named_line.fixed),) if named_line.fixed else ()
        unit = load_path.units.name(named_line.dimension or units.FORCE)
        return (), Line(named_line.symbol, value, (plus(terms),), unit=unit, uses=uses)

    def _areas(self, motion: Motion, named_line: NamedLine) -> Iterator[Node]:
        load_path = self.unloaded.load_path
        for ends in motion.placing.covered:
            for piece in named_line.line.between(*ends):
                origin = Polynomial.of(load_path.origin(piece))
                low, high = (
                    motion.of_an_end(at) if at in ends else Polynomial.of(at) for at in (piece.start, piece.end)
                )
                if piece.curve and motion.band:
                    area = Integral(load_path.in_x(piece), (low - origin, high - origin), load_path.x)
                    yield Product((motion.band.intensity, area))


def _first_forces(unloaded: UnloadedStructure, beam: Member) -> tuple[Response, Response]:
    """At the left end of a level beam, the shear is the reaction."""
    structure, section = unloaded.whole.structure, Section(beam, ZERO, False)
    moment, shear = InternalForce("M", (section,)), InternalForce("V", (section,))
    is_an_end = len(structure.members_at[beam.start]) == 1 and beam.along.x == 1
    is_held = any(restraint.axis == "y" for restraint in structure.restraints_at[beam.start])
    return moment, Reaction(beam.start, "y") if is_an_end and is_held else shear


def _term(load: Passed, z: Name | Polynomial, times_differentiated: int = 0) -> Node:
    """size·(z − at)ⁿ/n!, or its slope."""
    power = load.power - times_differentiated
    if power <= 0:
        return load.size if power == 0 else ZERO
    arm = z - load.at if isinstance(z, Polynomial) else plus(nonzero(z, _negated(load.at)))
    arm = arm(ZERO) if isinstance(arm, Polynomial) and arm.degree < 1 else arm
    return over(signed_product((load.size, Power(arm, power) if power > 1 else arm)), Number.of(factorial(power)))


def _negated(position: Polynomial) -> Node:
    return minus(position) if all(position.coefficients) and position.degree > 0 else -position


def _moment(first: Sequence[Node], passed: Sequence[Passed], z: Name | Polynomial) -> Node:
    moment, shear = first
    return plus(nonzero(moment, Product((shear, z)), *(_term(each, z) for each in passed)))


def _in_numbers(followed: Followed) -> Node:
    return _moment((followed.first_moment, followed.first_shear), followed.passed, followed.section)
