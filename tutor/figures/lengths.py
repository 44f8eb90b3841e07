"""A structure too long for the page is drawn in lengths, one under another, as a long drawing is folded."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from statistics import median

from msgspec.structs import replace

from tutor.figures.geometry import Bounds, bounds
from tutor.log.drawing import Drawing, MemberMark

_FEWEST_STATIONS = 8
_STUB = 0.3  # of a member that runs on beyond a part


def outline(drawing: Drawing) -> Bounds:
    """The box round the members alone."""
    return bounds(end for member in drawing.members for end in (member.start, member.end))


def stations(drawing: Drawing) -> list[float]:
    """Where it can be parted. Empty unless it is long and low, with many joints along it."""
    places = sorted({round(joint.at.real, 9) for joint in drawing.joints if not joint.on_member})
    frame = outline(drawing)
    return places if len(places) >= _FEWEST_STATIONS and frame.width > 2.5 * frame.height else []


def pitch(drawing: Drawing, places: Sequence[float]) -> float:
    """The length of a usual span or panel."""
    return max(median(b - a for a, b in pairwise(places)), median(abs(m.end - m.start) for m in drawing.members))


def partings(places: Sequence[float], longest: float) -> list[float]:
    """The ends of lengths that are as even as the joints allow."""
    first, whole = places[0], places[-1] - places[0]
    count = ceil(whole / longest)
    return sorted({min(places, key=lambda x: abs(x - first - whole * step / count)) for step in range(count + 1)})


def acting_part(drawing: Drawing) -> Drawing:
    """Of a diagram that is zero along most of a long structure, only the rest, with stubs of what runs on."""
    places = stations(drawing)
    acting = [end.real for plot in drawing.plots if any(plot.ordinates) for end in (plot.start, plot.end)]
    if not (places and acting) or drawing.frame or drawing.arrows or drawing.spreads or drawing.chains:
        return drawing
    slack = (places[-1] - places[0]) * 1e-6
    left = max((x for x in places if x < min(acting) + slack), default=places[0]) - slack
    right = min((x for x in places if x > max(acting) - slack), default=places[-1]) + slack
    if right - left > (places[-1] - places[0]) / 3:
        return drawing

    def within(point: complex) -> bool:
        return left < point.real < right

    def kept(member: MemberMark) -> MemberMark:
        near, far = (member.start, member.end) if within(member.start) else (member.end, member.start)
        return member if within(far) else MemberMark(near, near + (far - near) * _STUB, "faint")

    return replace(
        drawing,
        members=tuple(kept(member) for member in drawing.members if within(member.start) or within(member.end)),
        joints=tuple(mark for mark in drawing.joints if within(mark.at)),
        supports=tuple(mark for mark in drawing.supports if within(mark.at)),
        releases=tuple(mark for mark in drawing.releases if within(mark.at)),
        ordinates=tuple(mark for mark in drawing.ordinates if within(mark.at)),
        plots=tuple(plot for plot in drawing.plots if within(plot.start) and within(plot.end)),
    )
