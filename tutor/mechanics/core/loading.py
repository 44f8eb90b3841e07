"""A set of loads, and the internal forces that they add along each member."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from tutor.algebra import ZERO, Number, Polynomial, Signs
from tutor.errors import NoClosedForm, Refusal
from tutor.problem.model.loads import Couple, Distributed, Force, Load
from tutor.problem.model.structure import Component, Joint, Member, Point, Section


class Forces(NamedTuple):
    """N, V and M in the distance from a member's first joint."""

    N: Polynomial = Polynomial()
    V: Polynomial = Polynomial()
    M: Polynomial = Polynomial()

    def plus(self, other: "Forces") -> "Forces":
        return Forces(self.N + other.N, self.V + other.V, self.M + other.M)

    def of(self, component: Component) -> Polynomial:
        return self.N if component == "N" else self.V if component == "V" else self.M


def distance_of(load: Force | Couple) -> Number:
    """How far a concentrated load is along its member."""
    return load.place.at if isinstance(load.place, Point) else ZERO


def stations_of_load(load: Load) -> tuple[Number, ...]:
    """Where a load acts, or where it begins and ends."""
    return (load.start, load.end) if isinstance(load, Distributed) else (distance_of(load),)


def force_and_moment(load: Distributed) -> tuple[Polynomial, Polynomial]:
    """Of the part of a load that lies before a distance along its member: its resultant, and its moment there."""
    try:
        force = (load.along_the_member * load.share).integral_from(load.start)
        return force, force.integral_from(load.start)
    except NoClosedForm:
        raise Refusal(
            f"The shear and moment under the load on {load.member.name} have no closed form in x.",
            "Write the load with polynomials, sines, cosines, `exp` or simple roots, in several lengths if need be.",
            load.member.line,
        ) from None


class Loading:
    def __init__(self, loads: Iterable[Load], signs: Signs) -> None:
        self.loads, self.signs = tuple(loads), signs
        self.at_joint: dict[Joint, list[Force | Couple]] = defaultdict(list)
        self.on_member: dict[Member, list[Load]] = defaultdict(list)
        self._passed: dict[Section, Forces] = {}
        for load in self.loads:
            if isinstance(load, Distributed):
                self.on_member[load.member].append(load)
            elif isinstance(load.place, Joint):
                self.at_joint[load.place].append(load)
            else:
                self.on_member[load.place.member].append(load)

    def stations(self, member: Member) -> list[Number]:
        """Where the expressions along a member change."""
        return [at for load in self.on_member.get(member, ()) for at in stations_of_load(load)]

    def point_loads(self, point: Point) -> list[Force | Couple]:
        loads = self.on_member.get(point.member, ())
        return [load for load in loads if not isinstance(load, Distributed) and distance_of(load) == point.at]

    def precedes(self, at: Number, section: Section) -> bool:
        return self.signs.compare(at, section.at) < int(section.after)

    def passed(self, section: Section) -> Forces:
        """What the loads between the member's first joint and the section add to N, V and M there."""
        if section.member not in self.on_member:
            return Forces()
        if section not in self._passed:
            forces = Forces()
            for load in self.on_member[section.member]:
                forces = forces.plus(self._added(load, section))
            self._passed[section] = forces
        return self._passed[section]

    def _added(self, load: Load, section: Section) -> Forces:
        if not self.precedes(stations_of_load(load)[0], section):
            return Forces()
        if isinstance(load, Couple):
            return Forces(M=Polynomial.of(-load.size))
        if isinstance(load, Force):
            force, moment = Polynomial.of(load.size), Polynomial.of(-distance_of(load), 1) * load.size
        else:
            force, moment = force_and_moment(load)
            if self.precedes(load.end, section):
                force = Polynomial.of(force(load.end))
                moment = Polynomial.of(moment(load.end)) + force * Polynomial.of(-load.end, 1)
        along = section.member.along
        across = along.cross(load.direction)
        return Forces(force * -along.dot(load.direction), force * across, moment * across)
