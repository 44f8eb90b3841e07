"""The deflected shape, in floats, for drawing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, zip_longest
from math import isclose, prod

from tutor.algebra import ZERO
from tutor.algebra.rough import Curve, integrated, value_at
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import free_strains, rigidity_of, strain_along
from tutor.problem.model.loads import Imposed, Settlement, settlement_of
from tutor.problem.model.structure import COMPONENTS, Component, Member, Release, Section

Strains = dict[Component, Curve]  # stretch under N, slip under V, curvature under M
Piece = tuple[float, float, Strains]
Trace = list[tuple[complex, complex]]  # points of a member's axis, and how far each moves

_STEPS = 18


def _sum(a: Curve, b: Curve, factor: float = 1.0) -> Curve:
    """A difference that is only rounding is zero, or it would be magnified into a shape."""
    pairs = zip_longest(a, b, fillvalue=0.0)
    return [0.0 if isclose(x, -factor * y) else x + factor * y for x, y in pairs]


class Deflections:
    """Finds every joint's movement from the members' strains, by the transpose of equilibrium."""

    def __init__(self, primary: Primary, counted: Sequence[Component]) -> None:
        self.primary, self.counted, self.drawn = primary, counted, primary.signs.drawn

    @cached_property
    def _solve(self) -> Callable[[Mapping[int, float]], list[float]]:
        return self.primary.elimination.transposed_solver(self.drawn)

    def _pieces(self, state: State, imposed: Sequence[Imposed]) -> dict[Member, list[Piece]]:
        members, released = self.primary.structure.members, self.primary.released
        return {member: list(pieces_of(member, state, released, self.counted, imposed)) for member in members}

    def _kinks(self, state: State) -> list[tuple[Section, float]]:
        """How far each spring between two beams turns."""
        springs = self.primary.structure.hinge_springs
        return [
            (each.section, self.drawn(state.value(Release(each.section, "M")) / each.stiffness)) for each in springs
        ]

    def shape(self, state: State, imposed: Sequence[Imposed] = ()) -> list[Trace]:
        pieces = self._pieces(state, imposed)
        weights = dict(enumerate(self.weights(state, imposed, pieces)))
        return traces(self.primary.equilibrium, self.primary.released, weights, pieces, self._kinks(state))

    def weights(
        self, state: State, imposed: Sequence[Imposed] = (), pieces: Mapping[Member, list[Piece]] | None = None
    ) -> list[float]:
        """For each equation of the primary structure: a joint's movement reversed, or the movement along a release."""
        equilibrium, structure = self.primary.equilibrium, self.primary.structure
        pieces = pieces or self._pieces(state, imposed)
        conjugates: dict[int, float] = {}
        for member, parts in pieces.items():
            stretch, slip, turn = (sum(value_at(integrated(e[c], a), b) for a, b, e in parts) for c in COMPONENTS)
            first, length = equilibrium.column[member], self.drawn(member.length)
            conjugates[first] = length * stretch
            if member.bends:
                lever = sum(value_at(integrated([0.0, *e["M"]], a), b) for a, b, e in parts)
                conjugates[first + 1], conjugates[first + 2] = length * (slip + lever), turn
        for section, turn in self._kinks(state):
            first = equilibrium.column[section.member]
            conjugates[first + 1] += self.drawn(section.member.length * section.at) * turn
            conjugates[first + 2] += turn
        for support in structure.restraints:
            give = self.drawn(state.value(support)) / self.drawn(support.stiffness) if support.stiffness else 0.0
            conjugates[equilibrium.column[support]] = give - self.drawn(settlement_of(support, imposed))
        return self._solve(conjugates)


def pieces_of(
    member: Member,
    state: State,
    released: Sequence[Redundant],
    counted: Sequence[Component],
    imposed: Sequence[Imposed] = (),
) -> Iterator[Piece]:
    """The lengths of a member along which its strains each have one expression."""
    signs = state.loading.signs
    drawn = signs.drawn
    free: Strains = {component: [] for component in COMPONENTS}
    for action in imposed:
        if not isinstance(action, Settlement) and action.member is member:
            for component, (factors, divisor) in free_strains(action).items():
                free[component] = _sum(free[component], [prod(map(drawn, factors)) / drawn(divisor)])
    cuts = [f.section.at for f in released if isinstance(f, Release) and f.section.member is member]
    for start, end in pairwise(signs.in_order([ZERO, member.length, *cuts, *state.loading.stations(member)])):
        forces, strains = state.forces(Section(member, start, True)), dict(free)
        for component in counted if member.bends else COMPONENTS[:1]:
            force = forces.of(component)
            if component in member.varies_in or component in member.rigid_in:
                force, rigidity = strain_along(force, member, component, signs), 1.0
            else:
                rigidity = drawn(rigidity_of(member, component))
            curve = force.drawn_between(drawn(start), drawn(end), drawn)
            strains[component] = _sum(free[component], curve, 1 / rigidity)
        yield drawn(start), drawn(end), strains


def traces(
    equilibrium: Equilibrium,
    released: Sequence[Redundant],
    weights: Mapping[int, float],
    pieces: Mapping[Member, list[Piece]] | None = None,
    kinks: Sequence[tuple[Section, float]] = (),
) -> list[Trace]:
    """Walk each member from its first joint. With no `pieces` the members stay straight, as in a mechanism."""
    structure, drawn = equilibrium.structure, equilibrium.signs.drawn
    releases = enumerate((*structure.releases, *released), len(equilibrium.equation))
    jumps = [(force, -weights.get(index, 0.0)) for index, force in releases if isinstance(force, Release)]
    jumps += [(Release(section, "M"), turn) for section, turn in kinks]
    found: list[Trace] = []
    for member in structure.members:
        start, end = (complex(*map(drawn, joint.position)) for joint in (member.start, member.end))
        (u, v, turn), (end_u, end_v, _) = (
            [-weights.get(equilibrium.equation.get((joint, axis), -1), 0.0) for axis in "xym"]
            for joint in (member.start, member.end)
        )
        if not member.bends:
            if not any(
                force.section.member is member and abs(jump) > 1e-9 * abs(complex(u - end_u, v - end_v))
                for force, jump in jumps
            ):
                found.append([(start, complex(u, v)), (end, complex(end_u, end_v))])
            continue
        slid = {f.section.joint for f, _ in jumps if f.section.member is member and f.component != "M"}
        # A joint that the member's end slides past is listed first, with its own movement.
        found[:0] = [
            [pair] * 2
            for joint, pair in ((member.start, (start, complex(u, v))), (member.end, (end, complex(end_u, end_v))))
            if joint in slid
        ]
        along = (end - start) / abs(end - start)
        local = complex(u, v) / along
        unstrained: Strains = {component: [] for component in COMPONENTS}
        for a, b, strains in pieces[member] if pieces else [(0.0, abs(end - start), unstrained)]:
            for force, jump in jumps:
                if force.section.member is member and drawn(force.section.at) == a:
                    local += {"N": jump, "V": -1j * jump, "M": 0}[force.component]
                    if force.component == "M":
                        turn += jump
            slope = integrated(strains["M"], a, turn)
            axial, lateral = (
                integrated(strains["N"], a, local.real),
                integrated(_sum(slope, strains["V"], -1), a, local.imag),
            )
            steps = _STEPS if any(lateral[2:]) else 1
            stations = [a + (b - a) * step / steps for step in range(steps + 1)]
            found.append(
                [(start + along * s, along * complex(value_at(axial, s), value_at(lateral, s))) for s in stations]
            )
            local, turn = complex(value_at(axial, b), value_at(lateral, b)), value_at(slope, b)
    return found
