"""Writes out equations of equilibrium term by term, and makes sure that each one balances."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from math import prod

from msgspec.structs import replace

from tutor.algebra import Number, product, total
from tutor.errors import CheckError
from tutor.log import shared
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Node, Ratio, Span, Use, minus, plus
from tutor.mechanics.core.free_bodies import Action, Segment, Unknown
from tutor.mechanics.core.state import State
from tutor.mechanics.core.statics import Balance, Body, Solve, Statics
from tutor.problem.model.structure import Joint, Point, Release, Restraint
from tutor.working.drawings.free_bodies import part_figure, rigid_joint_figure
from tutor.working.drawings.trusses import joint_figure
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.sums import moment_arms, signed_product

_MOST_BEAMS_DRAWN, _MOST_MEMBERS_DRAWN, _MOST_JOINTS_DRAWN = 16, 30, 8


class StaticsWriter:
    """Writes the statics of one state. Its values are put in, so each equation also tests the core's solve."""

    def __init__(self, statics: Statics, state: State, names: Names, *, virtual: bool = False) -> None:
        self.statics, self.state, self.names, self.virtual = statics, state, names, virtual

    def solved(
        self,
        wanted: Collection[Unknown],
        boxed: Collection[Unknown] = (),
        given: Collection[Unknown] = (),
        plan: Sequence[Solve] = (),
        *,
        drawn: bool = False,
    ) -> tuple[shared.Solved, ...]:
        """Equations in which every term is zero are left out, and so are those for forces `given` already.

        The free bodies of a unit case are left out too, unless they are to be `drawn`.
        """
        solves = [solve for solve in plan or self.statics.plan(wanted) if not set(solve.unknowns) <= set(given)]
        written = [(solve, each) for solve in solves if (each := self._solve(solve, boxed))]
        if missed := self._zeros_relied_on(solves, [solve for solve, _ in written]):
            kept = dict(written) | {solve: self._solve(solve, solve.unknowns) for solve in missed}
            written = [(s, replace(each, results=self._results(s, boxed))) for s in solves if (each := kept.get(s))]
        structure = self.names.structure
        if (
            (self.virtual and not drawn)
            or len(structure.beams) > _MOST_BEAMS_DRAWN
            or len(structure.members) > _MOST_MEMBERS_DRAWN
        ):
            return tuple(each for _, each in written)
        figures = self._free_bodies([solve for solve, _ in written], given)
        return tuple(
            replace(each, figures=tuple(figures[b.body] for b in solve.balances if b.body in figures))
            for solve, each in written
        )

    def _zeros_relied_on(self, solves: Sequence[Solve], written: Sequence[Solve]) -> list[Solve]:
        """A beam's reaction that a hinge makes zero must be shown before the whole is taken without it."""
        if self.virtual or not self.names.structure.is_level_beam:
            return []
        of_the_whole = [each for solve in written for each in solve.balances if each.body.kind == "whole"]
        used = {a.unknown for each in of_the_whole for a in each.body.actions if each.coefficient(a)}
        vertical = {force for force in used if isinstance(force, Restraint) and force.axis == "y"}
        by_a_part = (solve for solve in solves if solve.balances[0].body.kind == "part" and solve not in written)
        return [solve for solve in by_a_part if vertical.intersection(solve.unknowns)]

    def _free_bodies(self, solves: Sequence[Solve], given: Collection[Unknown]) -> dict[Body, Panel]:
        """Each body is drawn once, with the forces named that are still unknown when it is first taken."""
        bodies, figures = self.statics.bodies, dict[Body, Panel]()
        known, sought = {*bodies.known, *given}, {unknown for solve in solves for unknown in solve.unknowns}
        for solve in solves:
            for balance in solve.balances:
                body = balance.body
                joints = sum(each.kind == "joint" for each in figures)
                if body not in figures and body.kind == "joint":
                    is_a_pin = not self.names.structure.beams and joints < _MOST_JOINTS_DRAWN
                    named = {force for action in body.actions if (force := action.unknown) and force in sought - known}
                    if is_a_pin and (pin := joint_figure(self.names, body, named, self.state)):
                        figures[body] = Panel(pin, "free-body-joint", Name("", self._points(balance)))
                    elif joints < _MOST_JOINTS_DRAWN and (corner := self._corner(body, known)):
                        figures[body] = Panel(corner, "free-body-corner", Name("", self._points(balance)))
                elif body not in figures and body.elements:
                    forces = (
                        action.unknown for action in body.actions if action.unknown and action.unknown not in known
                    )
                    unknown = {f for f in forces if f in sought or self.state.value(f) or _is_a_shear(f)}
                    drawing = part_figure(self.names, bodies, body.elements, self.state, unknown, unit=self.virtual)
                    if any(member.start != member.end for member in drawing.members):
                        figures[body] = Panel(drawing, f"free-body-{body.kind}", Name("", self._points(balance)))
            known.update(solve.unknowns)
        return figures

    def _corner(self, body: Body, known: Collection[Unknown]) -> Drawing | None:
        """Of a frame that is taken member by member, a joint that has only beams on it."""
        structure, joint = self.names.structure, body.elements[0]
        if not self.statics.by_spans or structure.beams_are_level or not isinstance(joint, Joint):
            return None
        if structure.restraints_at[joint] or not all(member.bends for member in structure.members_at[joint]):
            return None
        unknown = {action.unknown for action in body.actions if action.unknown and action.unknown not in known}
        return rigid_joint_figure(self.names, joint, self.state, unknown)

    def _solve(self, solve: Solve, boxed: Collection[Unknown]) -> shared.Solved | None:
        values = [self.state.value(unknown) for unknown in solve.unknowns]
        # That a reaction is zero is not plain to see where it takes moments about a hinge.
        reactions = [unknown for unknown in solve.unknowns if isinstance(unknown, Restraint) and unknown.axis == "y"]
        is_hinged = bool(reactions and self.names.structure.releases) and not self.statics.bodies.primary.redundants
        is_wanted = any(isinstance(unknown, Restraint) and unknown in boxed for unknown in solve.unknowns)
        body = solve.balances[0].body.kind
        telling = (body == "part" and (is_hinged or is_wanted)) or (
            body == "joint" and not self.virtual and bool(reactions)
        )
        telling |= body == "whole" and self.virtual and bool(reactions and self.state.loading.loads)
        is_idle = self.virtual and not any(values) and all(self._is_idle(each.body) for each in solve.balances)
        if is_idle and not telling and not boxed:
            return None
        balances = [self.balance(balance, solve.unknowns) for balance in solve.balances]
        idle_bars = self.virtual and all(isinstance(u, Release) and not u.section.member.bends for u in solve.unknowns)
        if not any(values) and not telling and (idle_bars or not any(has_values for _, has_values in balances)):
            return None
        return shared.Solved(tuple(written for written, _ in balances), self._results(solve, boxed))

    def _is_idle(self, body: Body) -> bool:
        return not self._applied(body) and all(
            each.unknown and not self.state.value(each.unknown) for each in body.actions
        )

    def _applied(self, body: Body) -> list[Action]:
        loading = self.state.loading
        return self.statics.bodies.applied(body.elements, loading) if loading.loads else []

    def in_full(self, solve: Solve) -> shared.Solved:
        """Even if every term is zero, and with its results boxed."""
        balances = tuple(self.balance(balance, solve.unknowns)[0] for balance in solve.balances)
        return shared.Solved(balances, self._results(solve, solve.unknowns))

    def _results(self, solve: Solve, boxed: Collection[Unknown]) -> tuple[Line, ...]:
        results = (self.names.result(u, self.state.value(u), boxed=u in boxed) for u in solve.unknowns)
        uses = tuple(use for balance in solve.balances for use in self._known_in(balance, solve.unknowns))
        return tuple(replace(line, unit="" if self.virtual else line.unit, uses=uses) for line in results)

    def _known_in(self, balance: Balance, unknowns: Collection[Unknown]) -> Iterator[Use]:
        """The forces that earlier equations have given, and that this one takes up."""
        levers = [(each.unknown, balance.coefficient(each)) for each in balance.body.actions if each.unknown]
        own = total(lever for force, lever in levers if force in unknowns) if len(unknowns) == 1 else None
        for force, lever in levers:
            if force not in unknowns and lever:
                yield from self.names.uses(force, self.state.value(force), minus(Ratio(lever, own)) if own else None)

    def balance(self, balance: Balance, unknowns: Collection[Unknown] = ()) -> tuple[shared.Balance, bool]:
        """The equation, and whether any known force is in it."""
        body = balance.body
        actions = [*body.actions, *self._applied(body)]
        named: list[Node] = []
        numeric: list[Node] = []
        amounts, couples, slid = [], [], []
        for action in actions:
            sizes = (self.state.value(action.unknown),) if action.unknown else action.factors
            is_named = action.unknown is not None and action.unknown in unknowns
            if not (is_named or all(sizes)) or not balance.coefficient(action):
                continue
            shown = (self.names.force(action.unknown),) if action.unknown and is_named else sizes
            if action.unknown and (joint := _slid_to(balance, action)):
                slid.append((self.names.force(action.unknown), joint.name))
            for geometry in _geometry(balance, action):
                signs = [self.names.signs.drawn_sign(value) for value in geometry]
                lengths = (value * sign for value, sign in zip(geometry, signs, strict=True))
                (named if is_named else numeric).append(signed_product((*shown, *lengths), action.sign * prod(signs)))
                if not action.direction and not action.unknown:
                    couples.append(numeric[-1])
                amounts.append(product((*sizes, *geometry)) * action.sign)
        if total(amounts):
            raise CheckError("An equation of equilibrium does not balance.")
        about = span_of(balance.member) if balance.member else None
        if balance.about:
            about = Span((self.names.point(balance.about),))
        equation = Equation(plus(named + numeric))
        points = self._points(balance)
        return shared.Balance(body.kind, points, balance.kind, about, equation, tuple(couples), tuple(slid)), bool(
            numeric
        )

    def _points(self, balance: Balance) -> tuple[str, ...]:
        """The joints and cuts of a part, in order along it if it does not branch."""
        if balance.body.kind == "whole":
            return ()
        if balance.body.kind == "pulley":
            return tuple(self.names.point(each.place) for each in balance.body.actions[:1] if each.place)
        places = {self.names.point(place): self.names.at(place.position) for place in _places(balance.body)}
        if balance.about and any(isinstance(element, Segment) for element in balance.body.elements):
            places.setdefault(self.names.point(balance.about), self.names.at(balance.about.position))
        neighbours: dict[str, list[str]] = {name: [] for name in places}
        for segment in (element for element in balance.body.elements if isinstance(element, Segment)):
            first, last = self.names.point(segment.first), self.names.point(segment.last)
            neighbours[first].append(last)
            neighbours[last].append(first)
        if any(len(others) > 2 for others in neighbours.values()):
            return tuple(sorted(places))
        order: list[str] = []
        stack = sorted(places, key=lambda n: (len(neighbours[n]), places[n].real, places[n].imag), reverse=True)
        while stack:
            if (name := stack.pop()) not in order:
                order.append(name)
                stack += neighbours[name]
        return tuple(order)


def _is_a_shear(force: Unknown) -> bool:
    return isinstance(force, Release) and force.component == "V" and force.section.member.bends


def _places(body: Body) -> Iterator[Joint | Point]:
    for element in body.elements:
        yield from (element.first, element.last) if isinstance(element, Segment) else (element,)


def _geometry(balance: Balance, action: Action) -> list[tuple[Number, ...]]:
    """What multiplies a force in the equation: a cosine, or for each component a cosine and an arm."""
    direction = action.direction
    if direction is None:
        return [()]
    if balance.about is None:
        assert balance.direction is not None
        return [(balance.direction.dot(direction),)]
    joint = _slid_to(balance, action)
    return moment_arms(direction, (joint or action).position.minus(balance.about.position))


def _slid_to(balance: Balance, action: Action) -> Joint | None:
    """The other end of a bar, if only one component of its force has a moment there."""
    about, way, force = balance.about, action.direction, action.unknown
    if about is None or way is None or not isinstance(force, Release) or force.section.member.bends:
        return None
    bar = force.section.member
    if len(moment_arms(way, action.position.minus(about.position))) < 2:
        return None
    return next((j for j in (bar.start, bar.end) if len(moment_arms(way, j.position.minus(about.position))) == 1), None)


def end_force_example(solves: Iterable[Solve], names: Names) -> shared.Subject | None:
    """One force at a beam's cut, for the sentence that explains how such forces are named."""
    forces = (u for solve in solves for u in solve.unknowns if isinstance(u, Release) and u.section.member.bends)
    return next(map(names.subject, forces), None)
