"""Finds a section through a truss, and an equation of it in which one bar is the only unknown."""

from collections.abc import Collection, Iterator
from itertools import combinations

from msgspec import Struct

from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Action
from tutor.mechanics.core.statics import Balance, Body, Solve
from tutor.mechanics.trusses.statics import TrussStatics
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Release

_MOST_CUT = 5
_SAVED_CUT = 2.0  # in the measure of a cut's effort


class Cut(Struct, frozen=True):
    """`meeting` are the bars whose lines fix a centre of moments that is not a joint."""

    bars: frozenset[Member]
    solve: Solve
    meeting: tuple[Member, ...]
    effort: float

    @property
    def body(self) -> Body:
        return self.solve.balances[0].body


class SectionFinder:
    def __init__(self, truss: TrussStatics) -> None:
        self.truss, self.structure, self.used = truss, truss.structure, list[Body]()
        self._cuts: dict[Member, list[tuple[frozenset[Member], Body]]] = {}

    def for_bar(self, bar: Member, later: Collection[Member] = ()) -> Cut | None:
        """A cut is the better for each bar that it goes through and that is wanted `later`."""
        options = (cut for bars, body in self._through(bar) for cut in self._equations(bar, bars, body))
        return min(options, key=lambda cut: cut.effort - _SAVED_CUT * len(cut.bars & {*later}), default=None)

    def at_a_joint(self, bar: Member) -> Cut | None:
        """Where one of its joints has no more than two unknowns: an equation for it, or else for the other."""
        for cut, body in self._through(bar):
            forces = [action.unknown for action in self.truss.unsolved(body)]
            bars = [force.section.member for force in forces if isinstance(force, Release)]
            if len(body.elements) == 1 and len(bars) == len(forces) <= 2:
                in_turn = sorted(bars, key=lambda each: each is not bar)
                options = (option for each in in_turn for option in self._equations(each, cut, body))
                if found := next((option for option in options if not option.solve.balances[0].member), None):
                    return found
        return None

    def toward(self, bars: Collection[Member]) -> Cut | None:
        """For one of these bars if it can be, else for another that a section through them cuts, else for any."""
        near = dict.fromkeys(
            other for bar in bars for cut, _ in self._through(bar) for other in self.structure.bars if other in cut
        )
        for group in (bars, near, self.structure.bars):
            cuts = (self.for_bar(bar) for bar in group if bar_force(bar) not in self.truss.values)
            if cut := min(filter(None, cuts), key=lambda cut: cut.effort, default=None):
                return cut
        return None

    def any_cut(self) -> Cut | None:
        """The first that gives a new force, however laborious."""
        unsolved = (bar for bar in self.structure.bars if bar_force(bar) not in self.truss.values)
        return next(filter(None, map(self.for_bar, unsolved)), None)

    def take(self, cut: Cut) -> None:
        self.truss.solve(cut.solve)
        self.used.append(cut.body)

    def _through(self, bar: Member) -> list[tuple[frozenset[Member], Body]]:
        """Both sides of each small cut. Every path between the bar's ends must be cut somewhere."""
        if bar not in self._cuts:
            self._cuts[bar], waiting, seen = [], [frozenset([bar])], set()
            for cut in waiting:
                reached = self._reach(bar.start, cut)
                if bar.end not in reached:
                    sides = (
                        [joint for joint in self.structure.joints if joint in reached],
                        [j for j in self.structure.joints if j not in reached],
                    )
                    if all((each.start in reached) != (each.end in reached) for each in cut):
                        self._cuts[bar] += [(cut, self.truss.statics.body("part", [*side])) for side in sides]
                    continue
                joint = bar.end
                while len(cut) < _MOST_CUT and (link := reached[joint]):
                    if cut | {link} not in seen:
                        waiting.append(cut | {link})
                    seen.add(cut | {link})
                    joint = link.other_end(joint)
        return self._cuts[bar]

    def _reach(self, start: Joint, cut: frozenset[Member]) -> dict[Joint, Member | None]:
        """Each joint that is still joined to this one, with the last bar of the shortest way to it."""
        reached: dict[Joint, Member | None] = {start: None}
        queue = [start]
        for joint in queue:
            for bar in self.structure.members_at[joint]:
                if bar not in cut and (other := bar.other_end(joint)) not in reached:
                    reached[other] = bar
                    queue.append(other)
        return reached

    def _equations(self, bar: Member, bars: frozenset[Member], body: Body) -> Iterator[Cut]:
        truss, wanted = self.truss, bar_force(bar)
        others = [action for action in truss.unsolved(body) if action.unknown != wanted]
        if len(others) > _MOST_CUT - 1:
            return
        own = next(action for action in body.actions if action.unknown == wanted)
        cut = [action for action in body.actions if isinstance(action.unknown, Release) and action is not own]
        known = [action for action in body.actions if action.unknown and truss.values.get(action.unknown)]
        applied = truss.statics.bodies.applied(body.elements, truss.statics.loading)
        again = any(set(body.elements) == set(other.elements) for other in self.used)
        for balance, meeting in self._candidates(body, others if len(others) > 1 else [*others, *cut]):
            if balance.coefficient(own) and not any(map(balance.coefficient, others)):
                terms = [action for action in (*known, *applied) if balance.coefficient(action)]
                relied = sum(isinstance(action.unknown, Release) for action in terms)
                effort = (
                    len(bars)
                    + 0.3 * len(terms)
                    + 1.5 * relied
                    + (2 if meeting or balance.member else 0)
                    - (2.5 if again else 0)
                    + (4 if len(bars) > 4 else 0)  # nobody cuts five bars if a joint will do
                )
                # A cut round one joint is a last resort unless it gives the force at once. Keep the joint's side.
                if len(body.elements) == 1:
                    effort += 3 if balance.member or relied else 0.5
                elif len(body.elements) == len(self.structure.joints) - 1:
                    effort += 6
                yield Cut(bars, Solve((balance,), (wanted,)), meeting, effort + len(body.elements) / 100)

    def _candidates(self, body: Body, avoided: list[Action]) -> Iterator[tuple[Balance, tuple[Member, ...]]]:
        yield from ((Balance(body, "y", UP), ()), (Balance(body, "x", RIGHT), ()))
        bars = [a.unknown.section.member for a in avoided if isinstance(a.unknown, Release)]
        for bar in bars[:1]:
            yield Balance(body, "across", bar.along.left, member=bar), ()
        if len(body.elements) > 1:
            for one, other in list(combinations(dict.fromkeys(bars), 2))[:3]:
                if turn := one.chord.cross(other.chord):
                    at = one.start.position.plus(
                        one.chord.scaled(other.start.position.minus(one.start.position).cross(other.chord) / turn)
                    )
                    joint = next((joint for joint in self.structure.joints if joint.position == at), None)
                    yield Balance(body, "moment", about=joint or Joint("", at)), () if joint else (one, other)
            yield from ((Balance(body, "moment", about=end), ()) for bar in bars[:1] for end in (bar.start, bar.end))
