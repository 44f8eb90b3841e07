"""The equations of equilibrium of a space structure's joints."""

from collections.abc import Iterable
from functools import cached_property

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Elimination, Row
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import NOWHERE, OUT, RIGHT, UP, Joint, Member, Restraint, Structure, Vector

AXES = ("x", "y", "z")
_TURNS = ("mx", "my", "m")


def moment_of(arm: Vector, force: Vector) -> Vector:
    """The vector product arm × force."""
    return Vector(arm.y * force.z - arm.z * force.y, arm.z * force.x - arm.x * force.z, arm.cross(force))


class SpaceEquilibrium:
    """A bar's unknown is N/L. A beam's are the force and the moment that it puts on its first joint."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.unknowns = structure, 0
        self.column: dict[Member | Restraint, int] = {}
        axes = [(j, axis) for j in structure.joints for axis in (*AXES, *(_TURNS if structure.takes_moment(j) else ()))]
        self.equation = {key: index for index, key in enumerate(axes)}
        self.rows: list[Row] = [{} for _ in axes]
        self._hinges: dict[tuple[Member, Joint, str], Row] = {}
        for member in structure.members:
            self.column[member] = self.unknowns
            if not member.bends:
                self._add(member, member.chord, NOWHERE)
            for unit in (RIGHT, UP, OUT) if member.bends else ():
                self._add(member, unit, NOWHERE)
                self._add(member, NOWHERE, unit)
        for restraint in structure.restraints:
            self.column[restraint] = self.unknowns
            self.rows[self.equation[restraint.joint, restraint.axis]][self.unknowns] = ONE
            self.unknowns += 1
        self.rows += self._hinges.values()

    def _add(self, member: Member, force: Vector, moment: Vector) -> None:
        far = force.scaled(-1), moment_of(member.chord, force).minus(moment)
        for joint, (pull, turn) in ((member.start, (force, moment)), (member.end, far)):
            hinged = self.structure.is_released(member, joint, "M")
            for index, axis in enumerate(AXES):
                self.rows[self.equation[joint, axis]][self.unknowns] = pull[index]
            for index, axis in enumerate(_TURNS if member.bends else ()):
                row = (
                    self._hinges.setdefault((member, joint, axis), {})
                    if hinged
                    else self.rows[self.equation[joint, axis]]
                )
                row[self.unknowns] = turn[index]
        self.unknowns += 1

    @cached_property
    def elimination(self) -> Elimination:
        return Elimination(self.rows, self.unknowns)

    @property
    def mechanisms(self) -> int:
        return len(self.elimination.dependent_rows)

    def movements(self) -> list[dict[Joint, Vector]]:
        """How far each joint moves in each mechanism."""
        return [
            {j: Vector(*(weights.get(self.equation[j, axis], ZERO) for axis in AXES)) for j in self.structure.joints}
            for weights in self.elimination.left_null_space()
        ]

    def forces(self, loads: Iterable[Force]) -> dict[Member | Restraint, Number]:
        """In a determinate truss: each tension and reaction."""
        right: Row = {}
        for load in loads:
            assert isinstance(load.place, Joint)
            for index, axis in enumerate(AXES):
                row = self.equation[load.place, axis]
                right[row] = right.get(row, ZERO) - load.size * load.direction[index]
        found = self.elimination.solve(right)
        return {
            key: found.get(column, ZERO) * (key.length if isinstance(key, Member) else ONE)
            for key, column in self.column.items()
        }
