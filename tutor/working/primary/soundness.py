"""Refuses forces that satisfy the equations but that the real structure would not have."""

from math import prod

from tutor.errors import Refusal
from tutor.mechanics.core.free_bodies import FreeBodies
from tutor.mechanics.core.state import State
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Member

_MOST_AXIAL_GAIN = 100


class CablePushes(Refusal):
    """The structure may still stand, with that cable slack."""


def check_axial_forces(final: State, bodies: FreeBodies) -> None:
    """Beams that cannot shorten, and are almost in line between supports, make an arch of no rise."""
    drawn, structure = bodies.signs.drawn, bodies.structure
    if not any(all(member.chord) for member in structure.members) and not structure.has_inclined_supports:
        return
    size = sum(drawn(beam.length) for beam in structure.beams)
    applied = bodies.applied(bodies.elements, final.loading)
    load = sum(abs(prod(map(drawn, action.factors))) / (1 if action.direction else size / 10) for action in applied)
    for beam in structure.beams:
        if abs(drawn(final.tension(beam))) > _MOST_AXIAL_GAIN * load:
            raise Refusal(
                f"With axial strain left out, {beam.name} would carry over {_MOST_AXIAL_GAIN} times the whole"
                " load, because it is almost, but not quite, in line with other members between supports.",
                "Put the joints exactly in line, or add `deformations: [bending, axial]` with EI and EA.",
                beam.line,
            )


def check_cables(final: State, problem: Problem) -> list[Member]:
    """Refuses a cable that would push, and returns those that may, depending on the symbols."""
    signs = {bar: problem.signs.of(final.tension(bar)) for bar in problem.structure.bars if bar.kind == "cable"}
    if slack := [cable for cable, sign in signs.items() if sign == -1]:
        force = final.tension(slack[0])
        size = f" of {-float(force):.4g} {problem.units.force}" if force.is_constant else ""
        others = f" So would {', '.join(cable.name for cable in slack[1:])}." if len(slack) > 1 else ""
        raise CablePushes(
            f"Cable {slack[0].name} would have to push, with a compression{size}: it goes slack.{others}",
            "Remove it and solve what is left, check the loads' directions, or give it `type: bar`.",
            slack[0].line,
        )
    return [cable for cable, sign in signs.items() if sign is None]
