"""Reads the list of loads."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, Polynomial
from tutor.algebra.terms import ALONG
from tutor.errors import Refusal
from tutor.problem.model.loads import (
    Couple,
    Distributed,
    Force,
    Imposed,
    Load,
    LoadFormula,
    Misfit,
    Settlement,
    Temperature,
)
from tutor.problem.model.structure import COMPONENTS, DOWN, OUT, RIGHT, UP, Joint, Member, Point, Structure, Vector
from tutor.problem.read.layout import Layout, Leg, Run, unsided_release
from tutor.problem.read.text.entries import AlreadyReported, Entry, quoted, suggestion
from tutor.problem.read.values.variation import check_defined, in_x

LOAD_KINDS = {
    "force": ("at", "on", "direction"),
    "moment": ("at", "on", "direction"),
    "distributed": ("on", "from", "to", "direction", "per"),
    "temperature": ("on",),
    "settlement": ("at", "direction"),
    "misfit": ("on",),
}
_MOST_RECIPROCAL = 4
LOAD_KEYS = (*LOAD_KINDS, "at", "on", "from", "to", "direction", "per")
# YAML 1.1 reads `on` as a truth value, so a file that PyYAML has rewritten has `true` in its place.
_ALSO_SPELT = {"udl": "distributed", "couple": "moment", "true": "on"}
DIRECTIONS = {"down": DOWN, "up": UP, "left": RIGHT.scaled(-1), "right": RIGHT}
TURNS = {"ccw": 1, "anticlockwise": 1, "counterclockwise": 1, "cw": -1, "clockwise": -1}


def read_loads(
    entry: Entry, layout: Layout, structure: Structure | None, reader: "type[LoadReader] | None" = None
) -> list[Load | Imposed]:
    """`structure` is None if it is at fault, and then the loads are checked as far as they can be."""
    loads: list[Load | Imposed] = []
    for item in entry.items():
        with item.reading():
            faults = len(entry.faults)
            fields = Entry(item.node, "a load", item.faults).fields(LOAD_KEYS, _ALSO_SPELT)
            if len(entry.faults) == faults:
                loads += (reader or LoadReader)(fields, layout, structure).read()
    return loads


def read_reciprocal(
    entry: Entry | None, actions: list[Load | Imposed], layout: Layout, structure: Structure | None
) -> tuple[tuple[Force | Couple, ...], ...]:
    """Two systems of loads. The first is the problem's own unless it is given."""
    if entry:
        with entry.reading():
            faults, fields = len(entry.faults), entry.fields(("first", "second"))
            first = read_loads(fields["first"], layout, structure) if "first" in fields else actions
            systems = first, read_loads(fields["second"], layout, structure) if "second" in fields else []
            points = tuple(tuple(load for load in each if isinstance(load, Force | Couple)) for each in systems)
            fit = all(
                0 < len(kept) == len(each) <= _MOST_RECIPROCAL for kept, each in zip(points, systems, strict=True)
            )
            if not fit and len(entry.faults) == faults:
                raise Refusal(
                    f"`reciprocal` needs two systems, each of 1 to {_MOST_RECIPROCAL} forces or couples.",
                    "Write `reciprocal: {first: [{force: 10, at: B}], second: [{moment: 5, at: C}]}`.",
                )
            return points
    return ()


class LoadReader:
    def __init__(self, fields: dict[str, Entry], layout: Layout, structure: Structure | None) -> None:
        self.fields, self.layout, self.structure = fields, layout, structure
        kinds = [key for key in fields if key in LOAD_KINDS]
        if len(kinds) != 1:
            cause = f"One load is both {' and '.join(kinds)}." if kinds else "The load does not say what it is."
            raise Refusal(cause, f"Give each load exactly one of: {', '.join(LOAD_KINDS)}.")
        self.kind, self.size = kinds[0], fields[kinds[0]]
        for key in fields.keys() - {self.kind, *LOAD_KINDS[self.kind]}:
            raise Refusal(f"A `{self.kind}` load has no `{key}`.", f"It takes {', '.join(LOAD_KINDS[self.kind])}.")

    def read(self) -> list[Load | Imposed]:
        if self.layout.in_space and (self.kind != "force" or "on" in self.fields):
            raise Refusal("A space structure takes only forces at its joints.", "Write `{force: [0, -10, 5], at: D}`.")
        readers: dict[str, Callable[[], Iterator[Load | Imposed]]] = {
            "force": self.forces,
            "moment": self.couples,
            "distributed": self.distributed,
            "temperature": self.temperatures,
            "settlement": self.settlements,
            "misfit": self.misfits,
        }
        return list(readers[self.kind]())

    def needed(self, key: str, example: str) -> list[Entry]:
        if key not in self.fields or not self.fields[key].items():
            raise Refusal(f"The `{self.kind}` load does not say where it acts.", f"Add `{key}: {example}`.")
        return self.fields[key].items()

    def runs(self) -> list[Run]:
        runs = [run for entry in self.needed("on", "AB") for run in self._runs_named(entry.text)]
        members = [leg.member for run in runs for leg in run.legs]
        if twice := next((member for member in members if members.count(member) > 1), None):
            raise Refusal(f"`on` names {twice.name} twice.", "List each member once.")
        return runs

    def _runs_named(self, name: str) -> list[Run]:
        if name.lower() != "all" or any({name[:i], name[i:]} <= self.layout.joints.keys() for i in (1, 2)):
            return [self.layout.run(name)]
        if self.layout.broken:
            raise AlreadyReported
        # If none can take it, the first member is tried, so that the refusal says why.
        members = [member for member in self.layout.members if self._can_take(member)] or self.layout.members[:1]
        return [Run(member.name, member.start, member.end, (Leg(member, ZERO, True),)) for member in members]

    def _can_take(self, member: Member) -> bool:
        if self.kind == "temperature":
            return member.properties.alpha is not None
        if self.kind == "distributed" and self._is_projected():
            return member.bends and bool(member.along.cross(self.direction(member)))
        return member.bends or self.kind == "misfit"

    def _is_projected(self) -> bool:
        return "per" in self.fields and self.fields["per"].word(("length", "projection")) == "projection"

    def direction(self, member: Member | None) -> Vector:
        entry = self.fields.get("direction")
        word = entry.text.lower().removesuffix("wards").removesuffix("ward") if entry else "down"
        if word == "normal":
            if member is None:
                raise Refusal("`direction: normal` needs a member to be normal to.", "Add `on`, or give an angle.")
            return member.along.left.scaled(-1)
        if entry is None or word in DIRECTIONS:
            return DIRECTIONS[word]
        if word.isalpha() and not self.layout.values.may_be_an_angle(entry.text):
            remedy = suggestion(word, (*DIRECTIONS, "normal"))
            raise entry.refusal(f"{quoted(entry.text)} is not a direction or an angle.", remedy)
        return self.layout.values.direction(entry)

    def places(self) -> Iterator[tuple[Joint | Point, Member | None]]:
        """Where a force or couple acts, and the member that it was put on."""
        for entry in self.needed("at", "B"):
            if "on" not in self.fields:
                if entry.text not in self.layout.joints and entry.text[:1].isdigit():
                    raise Refusal("The load is at a distance, but along no member.", "Add `on: AB`, or name a joint.")
                joint = self.layout.joint(entry.text)
                if joint in self.layout.unsided and self.kind == "force":
                    raise unsided_release(joint)
                yield joint, None
                continue
            for run in self.runs():
                distance = self.layout.distance(run, entry.text, "`at`", entry.line)
                legs = self.layout.legs_at(run, distance)
                point = self.layout.point(legs[0], distance, entry.line)
                end = point.joint
                # At a released end it matters whether the member or the joint takes the load.
                released = end and len(legs) == 1 and self._released(point.member, end)
                if end is None:
                    _require_beam(point.member)
                yield end if end and not released else point, point.member

    def _released(self, member: Member, joint: Joint) -> bool:
        components = ("M",) if self.kind == "moment" else COMPONENTS[:2]
        structure = self.structure
        if structure is None:
            return False
        sprung = self.kind == "moment" and structure.has_hinge_spring(joint)
        return sprung or any(structure.is_released(member, joint, c) for c in components)

    def forces(self) -> Iterator[Force]:
        sizes = [self.layout.values.number(item, units.FORCE) for item in self.size.items() or [self.size]]
        axes = (RIGHT, UP, OUT)[: 2 + self.layout.in_space]
        if self.size.is_list and (len(sizes) != len(axes) or "direction" in self.fields):
            letters = "x, y and z" if self.layout.in_space else "x and y"
            raise Refusal(f"A force in brackets is its {letters} components.", f"Give {len(axes)}, and no `direction`.")
        for place, member in self.places():
            directions = axes if self.size.is_list else (self.direction(member),)
            yield from (Force(place, size, along) for size, along in zip(sizes, directions, strict=True) if size)

    def couples(self) -> Iterator[Couple]:
        turn = TURNS[self.fields["direction"].word(TURNS)] if "direction" in self.fields else 1
        size = self.layout.values.number(self.size, units.MOMENT) * turn
        for place, _ in self.places():
            if isinstance(place, Joint) and self.structure and not self.structure.takes_moment(place):
                raise Refusal(
                    f"A couple cannot act on the pin at {place.name}, which turns freely.",
                    f"Put it on the end of a beam: `on:` the member, `at: {place.name}`.",
                )
            if isinstance(place, Joint) and self.structure and self.structure.has_hinge_spring(place):
                raise Refusal(
                    f"The couple at {place.name} does not say which side of the spring it is on.",
                    f"Put it on the end of a beam: `on:` the member, `at: {place.name}`.",
                )
            if size:
                yield Couple(place, size)

    def distributed(self) -> Iterator[Distributed]:
        items, read = self.size.items() or [self.size], self.layout.values.read
        sizes = [read(item, units.FORCE_PER_LENGTH, may_vary=len(items) == 1).number for item in items]
        if len(sizes) > 2:
            raise Refusal("A distributed load has one intensity, or one for each end.", "Write `5` or `[0, 20]`.")
        projected, compare = self._is_projected(), self.layout.ordering.compare
        for run in self.runs():
            start, end, first, last = *self._limits(run), sizes[0], sizes[-1]
            if compare(start, end) > 0:
                start, end, first, last = end, start, last, first
            intensity = self._intensity(run, start, end, first, last)
            for leg in run.legs:
                near = leg.offset if compare(leg.offset, start) > 0 else start
                far = leg.end if compare(leg.end, end) < 0 else end
                if compare(near, far) >= 0 or not (first or last):
                    continue
                _require_beam(leg.member)
                limits = (near, far) if leg.forward else (far, near)
                a, b = (self.layout.point(leg, limit, self.size.line).at for limit in limits)
                direction = self.direction(leg.member)
                share = self._projection(leg.member, direction) if projected else ONE
                load = Distributed(leg.member, a, b, intensity(limits[0]), intensity(limits[1]), direction, share)
                if intensity.degree > 1:
                    curve = intensity.of_line(leg.offset, 1) if leg.forward else intensity.of_line(leg.end, -1)
                    load = replace(load, curve=curve, formula=LoadFormula(sizes[0], run.first))
                yield load

    def _intensity(self, run: Run, start: Number, end: Number, first: Number, last: Number) -> Polynomial:
        """In the distance from the run's first joint."""
        if ALONG not in first.symbols:
            slope = (last - first) / (end - start)
            return Polynomial.of(first - slope * start, slope)
        check_defined(first, start, end, self.layout.ordering, f"The load on {run.name}")
        return in_x(first, self.layout.ordering)

    def limit(self, run: Run, key: str) -> Number:
        return self.layout.distance(run, self.fields[key].text, f"`{key}`", self.fields[key].line)

    def _limits(self, run: Run) -> tuple[Number, Number]:
        start, end = (
            self.limit(run, key) if key in self.fields else default
            for key, default in (("from", ZERO), ("to", run.length))
        )
        if start == end:
            raise Refusal("The load starts and ends at the same place.", "Change `from` or `to`, or use a `force`.")
        if self.layout.ordering.sign(end - start) is None:
            self.layout.ordering.require_not_negative(end - start)
        return start, end

    def _projection(self, member: Member, direction: Vector) -> Number:
        share = member.along.cross(direction)
        if not share:
            raise Refusal(f"{member.name} has no length across the load's direction.", "Remove `per: projection`.")
        if (sign := self.layout.ordering.sign(share)) is None:
            cause = f"Whether {member.name} is steeper than the load's direction depends on the symbols."
            raise Refusal(cause, f"Add `typical` values for {' and '.join(sorted(share.symbols))}.")
        return share * sign

    def temperatures(self) -> Iterator[Temperature]:
        faces = self.size.fields(("top", "bottom")) if self.size.is_map else {"top": self.size, "bottom": self.size}
        if len(faces) < 2:
            raise Refusal("A temperature map needs both faces.", "Write `{top: 10, bottom: 40}`.")
        top, bottom = (self.layout.values.read(faces[face], units.TEMPERATURE) for face in ("top", "bottom"))
        written = (top.written,) if top.number == bottom.number else (top.written, bottom.written)
        for member in (leg.member for run in self.runs() for leg in run.legs):
            load = Temperature(member, top.number, bottom.number, written)
            if member.properties.alpha is None:
                raise Refusal(f"{member.name} has no `alpha` to expand by.", "Add `section: {alpha: 12e-6 /degC}`.")
            if load.difference and member.properties.depth is None:
                raise Refusal(f"{member.name} has no `depth` for the gradient.", "Add `depth` to its section.")
            if load.mean or load.difference:
                yield load

    def settlements(self) -> Iterator[Settlement]:
        turn = TURNS.get(self.fields["direction"].text.lower()) if "direction" in self.fields else None
        size = self.layout.values.read(self.size, units.PURE if turn else units.LENGTH)
        direction = None if turn else self.direction(None)
        for entry in self.needed("at", "B"):
            joint = self.layout.joint(entry.text)
            load = Settlement(joint, size.number * (turn or 1), direction, size.written)
            if size.number and self.structure and not any(map(load.along, self.structure.restraints_at[joint])):
                raise Refusal(
                    f"No support holds {joint.name} in the direction of this settlement.",
                    "Check the joint and the `direction`. Only a support can be moved.",
                )
            if size.number:
                yield load

    def misfits(self) -> Iterator[Misfit]:
        size = self.layout.values.read(self.size, units.LENGTH)
        for run in self.runs():
            if len(run.legs) > 1:
                raise Refusal(f"{run.name} is more than one member.", "Name the member that does not fit.")
            if size.number:
                yield Misfit(run.legs[0].member, size.number, size.written)


def _require_beam(member: Member) -> None:
    if not member.bends:
        raise Refusal(
            f"{member.name} is a {member.kind}, which takes loads only at its ends.",
            f"Share the load between {member.start.name} and {member.end.name}, or give the member `type: beam`.",
        )
