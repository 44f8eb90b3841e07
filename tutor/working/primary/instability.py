"""Says in an error message why a structure moves."""

from collections.abc import Sequence

from tutor.errors import Refusal
from tutor.mechanics.core.stability import Mechanism
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Joint
from tutor.problem.read.text.entries import brief

_REMEDIES = {
    "few": "Add a support, or change one to a pin or a fixed end.",
    "parallel": "Change a roller to a pin.",
    "concurrent": "Turn a roller so that its reaction misses that point, or change it to a pin.",
    "panel": "Add a diagonal to that panel.",
    "swinging": "Join it to a second member, or support it.",
    "line": "Remove one of those hinges, or hold the middle one with a support or a member.",
    "sliding": "Remove that release, or add a support.",
    "linkage": "Remove a hinge, or add a member or a support.",
}


def _listed(joints: Sequence[Joint]) -> str:
    names = [joint.name for joint in joints]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def describe(mechanism: Mechanism) -> str:
    """A mechanism's cause and movement, in words."""
    joints, centre = _listed(mechanism.joints), mechanism.centre
    pivot = joints or (f"the point ({brief(centre.x)}, {brief(centre.y)})" if centre else "")
    causes = {
        "few": f"it has too few reactions, and can {f'turn about {pivot}' if centre else 'slide'} as a whole",
        "parallel": "its reactions are all parallel, so it can slide across them",
        "concurrent": f"its reactions are concurrent at {pivot}, so it can turn about there",
        "panel": f"the panel {'-'.join(joint.name for joint in mechanism.joints)} has no diagonal",
        "swinging": f"{joints} hangs on a single bar",
        "line": f"the hinges at {joints} are in one line",
        "sliding": f"a member can slide at {joints}" if joints else "a member can slide",
        "linkage": f"its parts can turn at {joints}" if joints else "its parts can move against each other",
    }
    moves = f" ({_listed(mechanism.moving)} can move)" if mechanism.moving else ""
    return causes[mechanism.cause] + moves


def unstable(problem: Problem, mechanism: Mechanism) -> Refusal:
    """The refusal of an unstable structure."""
    external = mechanism.cause in ("few", "parallel", "concurrent")
    line = problem.line("supports") if external else problem.line("hinges", "releases", "members", "supports")
    remedy = f"{_REMEDIES[mechanism.cause]} `method: classify` draws the mechanism."
    return Refusal(f"The structure is unstable: {describe(mechanism)}.", remedy, line)
