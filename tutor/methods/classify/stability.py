"""The step that decides stability by rank, and draws each mechanism."""

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.drawing import Drawing, JointMark
from tutor.log.formula import Line, Span, Sum, minus
from tutor.mechanics.core.building_up import Piece, Tie, built_up
from tutor.mechanics.core.deflected import traces
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.core.stability import Mechanism, mechanisms
from tutor.mechanics.trusses.space import SpaceEquilibrium
from tutor.methods.classify.steps import Held, Movement, Stability
from tutor.problem.model.structure import NOWHERE, Joint, Vector
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sketches import Sketches
from tutor.working.writing.names import Names

_MOST_MOVEMENTS_DRAWN, _MOST_PIECES = 4, 8


def stability(equilibrium: Equilibrium | SpaceEquilibrium, names: Names) -> Stability:
    """The step that says whether the structure is stable, and draws each mechanism if it is not."""
    equations, unknowns, rank = len(equilibrium.rows), equilibrium.unknowns, equilibrium.elimination.rank
    lines = tuple(
        Line(None, Number.of(count - rank), (Sum((Number.of(count), minus(Number.of(rank)))),))
        for count in (equations, unknowns)
    )
    if isinstance(equilibrium, SpaceEquilibrium):
        shifts = equilibrium.movements()[:_MOST_MOVEMENTS_DRAWN]
        return Stability(equations, unknowns, rank, lines, tuple(_in_space(each, names) for each in shifts), True)
    found = mechanisms(equilibrium)[:_MOST_MOVEMENTS_DRAWN] if equilibrium.mechanisms else []
    stages = (None if found else built_up(names.structure)) or []
    pieces = tuple(_held(*stage) for stage in stages) if len(stages) <= _MOST_PIECES else ()
    movements = tuple(_movement(each, equilibrium, names) for each in found)
    return Stability(equations, unknowns, rank, lines, movements, pieces=pieces)


def _held(piece: Piece, ties: list[Tie]) -> Held:
    return Held(
        joints=tuple(joint.name for joint in piece.joints),
        is_a_truss=piece.is_a_truss,
        supports=tuple(tie.joint.name for tie in ties if tie.kind == "support"),
        pins=tuple(tie.joint.name for tie in ties if tie.kind == "pin"),
        links=tuple(Span((tie.joint.name, tie.far.name)) for tie in ties if tie.far),
        is_fixed=len(ties) == 1,
    )


def _movement(mechanism: Mechanism, equilibrium: Equilibrium, names: Names) -> Movement:
    weights = {index: names.signs.drawn(weight) for index, weight in mechanism.weights.items()}
    figure = moved(Sketches(names).outline(), traces(equilibrium, (), weights), bold=True)
    if mechanism.cause == "concurrent" and mechanism.centre:
        figure = _with_lines_of_action(figure, names.at(mechanism.centre), named=not mechanism.joints)
    joints, moving = (tuple(joint.name for joint in each) for each in (mechanism.joints, mechanism.moving))
    centre = (mechanism.centre.x, mechanism.centre.y) if mechanism.centre else None
    return Movement(mechanism.cause, joints, moving, centre, figure)


def _in_space(shifts: dict[Joint, Vector], names: Names) -> Movement:
    runs = [[(names.at(j.position), names.at(shifts[j])) for j in (m.start, m.end)] for m in names.structure.members]
    moving = tuple(joint.name for joint, shift in shifts.items() if shift != NOWHERE)
    return Movement("space", (), moving, None, moved(Sketches(names).outline(), runs, bold=True))


def _with_lines_of_action(figure: Drawing, centre: complex, named: bool) -> Drawing:
    size = max(abs(joint.at - figure.joints[0].at) for joint in figure.joints)
    if abs(centre - figure.joints[0].at) > 3 * size:
        return figure
    guides = tuple((support.at, centre) for support in figure.supports if abs(support.at - centre) > 1e-9)
    return replace(
        figure, guides=guides, joints=(*figure.joints, *([JointMark("O", centre, on_member=True)] if named else []))
    )
