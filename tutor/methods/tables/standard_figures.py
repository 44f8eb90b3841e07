"""A standard case of a cantilever or a simple span, and its figure."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Arrow, Chain, Drawing, JointMark, MemberMark, Spread, SupportMark
from tutor.log.formula import Line, Name
from tutor.working.displacements.elastic_line import Beam


class Member(Struct, frozen=True):
    """A length of the beam, taken from `start` rightward (1) or leftward (−1). A cantilever starts at its wall."""

    start: Number
    end: Number
    way: int
    is_cantilever: bool

    @property
    def length(self) -> Number:
        return (self.end - self.start) * self.way

    @property
    def reversed(self) -> "Member":
        return Member(self.end, self.start, -self.way, self.is_cantilever)


class Standard(Struct, frozen=True):
    """A load as `standard_cases` numbers and places it."""

    member: Member
    power: int
    at: Number
    size: Number

    @property
    def at_end(self) -> bool:
        """True of a moment on the end of a simple span."""
        return not self.member.is_cantilever and not self.power and self.at == self.member.length


def standard_figure(beam: Beam, load: Standard) -> Drawing:
    """The sketch of one case from the table of standard deflections."""
    member, signs = load.member, beam.names.signs
    start, end, at = (complex(signs.drawn(x)) for x in (member.start, member.end, member.start + load.at * member.way))
    joints = (JointMark(beam.point(member.start), start), JointMark(beam.point(member.end), end))
    left, right = (start, end)[:: member.way]
    supports = (
        (SupportMark(start, "fixed"),)
        if member.is_cantilever
        else (SupportMark(left, "pin"), SupportMark(right, "roller"))
    )
    sign = beam.names.plain_sign(load.size) or 1
    label = Line(None, load.size * sign)
    arrows: tuple[Arrow, ...] = ()
    spreads: tuple[Spread, ...] = ()
    if load.power > 1:
        uniform = load.power == 2
        foot = start if member.is_cantilever else end
        spreads = (Spread(at, foot, -1j * sign, (float(uniform), 1.0), (label,) if uniform else (None, label)),)
    elif load.power:
        arrows = (Arrow(at, label, "load", -1j * sign),)
    else:
        arrows = (Arrow(at, label, "load", turn=sign * member.way * (1 if load.at_end else -1)),)
    gaps = (Name("a"), Line(None, member.length - load.at) if member.is_cantilever else Name("b"))[:: member.way]
    chains = (Chain("x", (left, at, right), gaps),) if load.at and load.at != member.length else ()
    return Drawing(joints, (MemberMark(left, right, "beam"),), supports, arrows=arrows, spreads=spreads, chains=chains)
