"""Reads `pulleys`: the joints at which a cable runs on from one member into the next."""

from collections.abc import Mapping

from tutor.errors import Refusal
from tutor.problem.model.structure import Pulley
from tutor.problem.read.layout import Layout
from tutor.problem.read.text.entries import Entry

_NOT_WITH = ("influence", "moving", "symmetry")


def read_pulleys(fields: Mapping[str, Entry], layout: Layout) -> tuple[Pulley, ...]:
    """Each must have just two cables at it."""
    if "pulleys" not in fields or layout.broken:
        return ()
    entry, pulleys = fields["pulleys"], list[Pulley]()
    with entry.reading():
        if other := next((key for key in _NOT_WITH if key in fields), None):
            raise Refusal(f"`pulleys` cannot go with `{other}`.", "Remove one of the two.")
        if layout.in_space or not any(member.bends for member in layout.members):
            raise Refusal("`pulleys` is for a plane structure that has a beam.", "Use `structure: frame`.")
        for item in entry.items():
            with item.reading():
                joint = layout.joint(item.text)
                cables = [m for m in layout.members if m.kind == "cable" and joint in (m.start, m.end)]
                if len(cables) != 2:
                    cause = f"A pulley needs just two cables, and {joint.name} has {len(cables)}."
                    raise Refusal(cause, "Give the length on each side of it `type: cable`.")
                if any(each.joint is joint for each in pulleys):
                    raise Refusal(f"The pulley at {joint.name} is listed twice.", "Remove one of the two.")
                pulleys.append(Pulley(joint, *cables))
    return tuple(pulleys)
