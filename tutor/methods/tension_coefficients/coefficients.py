"""The method of tension coefficients, t = T/L, for a plane or a space truss."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, product, total
from tutor.algebra.elimination import Basis, Row
from tutor.algebra.stepwise import in_steps
from tutor.errors import CheckError
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Line,
    Name,
    Product,
    Span,
    Table,
    Word,
    plus,
    root_of_squares,
)
from tutor.log.shared import Balance, Solved
from tutor.mechanics.trusses.space import AXES, moment_of
from tutor.methods.tension_coefficients.steps import TensionCoefficients
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import Joint, Member, Point, Restraint, Vector
from tutor.working.trusses.steps import FreeBody
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.sums import signed_product

BarOrReaction = Member | Restraint
# Given the forces so far, finds more of them by a section.
Opener = Callable[[Mapping[BarOrReaction, Number]], tuple[FreeBody, Mapping[BarOrReaction, Number]]]


class _Equation(Struct, frozen=True, eq=False):
    """Each unknown with what multiplies it, and the factors of each load."""

    heading: Balance
    unknowns: dict[BarOrReaction, Number]
    loads: list[tuple[Number, ...]]


class TensionSolver:
    """`values` has t for a bar, and the force for a reaction."""

    def __init__(self, names: Names, reactions: Mapping[BarOrReaction, Number]) -> None:
        self.names, self.structure, self.values = names, names.structure, dict(reactions)
        self.axes = AXES[: 2 + self.structure.in_space]
        self.loads = [load for load in names.problem.loads if isinstance(load, Force)]
        self.equations = {
            joint: [self._at(joint, axis) for axis in range(len(self.axes))] for joint in self.structure.joints
        }
        self._used: list[_Equation] = []

    def _at(self, joint: Joint, axis: int) -> _Equation:
        ways: dict[BarOrReaction, Vector] = {
            bar: bar.other_end(joint).position.minus(joint.position) for bar in self.structure.members_at[joint]
        }
        ways |= {restraint: restraint.direction for restraint in self.structure.restraints_at[joint]}
        loads = [
            (load.size, load.direction[axis]) for load in self.loads if load.place is joint and load.direction[axis]
        ]
        heading = Balance("joint", (joint.name,), self.axes[axis], None, Equation(ZERO))
        return _Equation(heading, {sought: way[axis] for sought, way in ways.items() if way[axis]}, [*loads])

    def _whole(self) -> Iterator[_Equation]:
        """Forces along each axis, and moments about each through the firmest support."""
        held = self.structure.restraints
        centre = max(self.structure.joints, key=lambda joint: len(self.structure.restraints_at[joint]))
        for turning in (True, False):

            def effect(place: Joint | Point, way: Vector, turning: bool = turning) -> Vector:
                return moment_of(place.position.minus(centre.position), way) if turning else way

            for index, axis in enumerate(self.axes):
                heading = Balance(
                    "whole", (), "m" * turning + axis, Span((centre.name,)) if turning else None, Equation(ZERO)
                )
                reactions: dict[BarOrReaction, Number] = {
                    r: c for r in held if (c := effect(r.joint, r.direction)[index])
                }
                loads = [(load.size, c) for load in self.loads if (c := effect(load.place, load.direction)[index])]
                yield _Equation(heading, reactions, [*loads])

    def forces(self) -> dict[BarOrReaction, Number]:
        return {key: value * key.length if isinstance(key, Member) else value for key, value in self.values.items()}

    def _symbol(self, sought: BarOrReaction) -> Name:
        return Name("t", span_of(sought).points) if isinstance(sought, Member) else self.names.force(sought)

    def _missing(self, equations: Sequence[_Equation]) -> list[BarOrReaction]:
        return list(dict.fromkeys(key for each in equations for key in each.unknowns if key not in self.values))

    def _known_terms(self, equation: _Equation) -> list[tuple[Number, ...]]:
        return [(self.values[key], c) for key, c in equation.unknowns.items() if self.values.get(key)] + equation.loads

    def _written(self, equation: _Equation) -> Balance:
        named = [
            signed_product((c, self._symbol(key))) for key, c in equation.unknowns.items() if key not in self.values
        ]
        return replace(
            equation.heading, equation=Equation(plus([*named, *map(signed_product, self._known_terms(equation))]))
        )

    def _rows(self, equations: Sequence[_Equation]) -> list[Row]:
        missing = self._missing(equations)
        return [
            {missing.index(key): c for key, c in each.unknowns.items() if key not in self.values} for each in equations
        ]

    def _solved(self, equations: Sequence[_Equation]) -> Iterator[Solved]:
        missing, right = self._missing(equations), [-total(map(product, self._known_terms(each))) for each in equations]
        for chosen, found in in_steps(self._rows(equations), right):
            balances = tuple(self._written(equations[index]) for index in chosen)
            self._used += [equations[index] for index in chosen]
            self.values |= {missing[column]: value for column, value in found.items()}
            yield Solved(balances, tuple(self._result(missing[column]) for column in found))

    def _result(self, sought: BarOrReaction) -> Line:
        if isinstance(sought, Restraint):
            return self.names.result(sought, self.values[sought])
        return Line(self._symbol(sought), self.values[sought], unit=self.names.unit(units.FORCE_PER_LENGTH))

    def _is_ready(self, equations: Sequence[_Equation]) -> bool:
        missing = len(self._missing(equations))
        return 0 < missing <= len(equations) and len(Basis(self._rows(equations))) == missing

    def _bodies(self, opener: Opener | None) -> Iterator[FreeBody]:
        every = [equation for each in self.equations.values() for equation in each]
        while self._missing(every):
            ready = [each for each in self.equations.values() if self._is_ready(each)]
            chosen = min(
                ready, key=lambda each: all(isinstance(key, Restraint) for key in self._missing(each)), default=[]
            )
            if chosen or (self.structure.in_space and self._is_ready(chosen := list(self._whole()))):
                yield FreeBody(None, (), (), (), tuple(self._solved(chosen)))
            elif opener:
                body, found = opener(self.forces())
                fresh = {key: force for key, force in found.items() if key not in self.values}
                self.values |= {key: force / key.length for key, force in fresh.items() if isinstance(key, Member)}
                yield body
            else:
                yield FreeBody(None, (), (), (), (next(self._solved(every)),))

    def step(self, opener: Opener | None = None) -> TensionCoefficients:
        """With no `opener`, joints that cannot be solved alone are solved together."""
        bodies: list[FreeBody] = []
        for body in self._bodies(opener):
            if bodies and not body.cut and not bodies[-1].cut:
                body = replace(body, solved=bodies.pop().solved + body.solved)
            bodies.append(body)
        unused = [[e for e in each if e not in self._used and self._known_terms(e)] for each in self.equations.values()]
        spare = (
            max(unused, key=len) or [e for e in self._whole() if self.structure.in_space and self._known_terms(e)][:3]
        )
        if any(total(map(product, self._known_terms(equation))) for equation in spare):
            raise CheckError("The tension coefficients leave a joint out of balance.")
        return TensionCoefficients(
            self._projections(), tuple(bodies), tuple(map(self._written, spare)), self._table(), self.structure.in_space
        )

    def _projections(self) -> Table:
        bars, unit = (
            self.structure.bars,
            self.names.column_unit(units.LENGTH, [bar.length for bar in self.structure.bars]),
        )
        rows: list[tuple[Cell, ...]] = []
        for bar in bars:
            parts = [bar.chord[axis] for axis in range(len(self.axes))]
            sides = [part * self.names.signs.drawn_sign(part) for part in parts if part]
            working = (root_of_squares(*sides),) if len(sides) > 1 else ()
            rows.append((span_of(bar), *parts, Line(None, bar.length, working)))
        heads = (Column(Name(f"Delta {axis}"), unit) for axis in self.axes)
        return Table((Column(Word("bar")), *heads, Column(Name("L"), unit, shows_working=True)), tuple(rows))

    def _table(self) -> Table:
        bars, forces = self.structure.bars, self.forces()
        rows = tuple(
            (
                span_of(bar),
                self.values[bar],
                bar.length,
                Line(
                    None,
                    forces[bar],
                    (Product((self.values[bar], bar.length)),),
                    sense=self.names.sense("tension", forces[bar]),
                ),
            )
            for bar in bars
        )
        columns = (
            Column(Word("bar")),
            Column(Name("t"), self.names.column_unit(units.FORCE_PER_LENGTH, [self.values[bar] for bar in bars])),
            Column(Name("L"), self.names.column_unit(units.LENGTH, [bar.length for bar in bars])),
            Column(Word("tension-from-t"), self.names.column_unit(units.FORCE, [forces[bar] for bar in bars])),
        )
        return Table(columns, rows)
