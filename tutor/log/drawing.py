"""What a figure shows, in the structure's own coordinates. A point or a direction is a complex number."""

from typing import Literal

from msgspec import Struct

from tutor.log.formula import Line, Name, Node

Role = Literal["load", "unit", "reaction", "known", "pull", "movement", "resultant"]


class JointMark(Struct, frozen=True):
    name: str
    at: complex
    pinned: bool = False
    on_member: bool = False  # a named point, not a joint


class MemberMark(Struct, frozen=True):
    start: complex
    end: complex
    kind: Literal["beam", "bar", "cable", "substitute", "faint"]  # a faint one is not part of the free body
    cut: bool = False
    notes: tuple[Line | Name, ...] = ()
    rigid: bool = False


class SupportMark(Struct, frozen=True):
    """`normal` is the line of a roller's, guide's or spring's reaction."""

    at: complex
    kind: Literal[
        "fixed", "pin", "roller", "guided", "clamp", "spring", "coil", "link", "hinge-coil", "pulley", "saddle"
    ]
    normal: complex = 1j
    label: Line | None = None


class ReleaseMark(Struct, frozen=True):
    """`inward` points into the member from its end, and is zero between its ends."""

    at: complex
    along: complex
    inward: complex
    components: str


class Arrow(Struct, frozen=True):
    """A force along `direction`, or a couple that turns anticlockwise if `turn` is 1 and clockwise if −1."""

    at: complex
    label: Line | Name
    role: Role
    direction: complex = 0j
    turn: int = 0
    inward: complex = 0j  # into the member, if it acts on a member's end and not on the joint
    angle: Line | None = None  # to the horizontal, where it is marked
    face: complex = 0j  # out of the member, if it acts on a cut
    unsolved: "Arrow | None" = None  # the same force by its name, for a page that does not work it out


class Pair(Struct, frozen=True):
    """The equal and opposite actions at a cut, in their positive sense."""

    at: complex
    along: complex
    component: str
    label: Line | Name
    reach: float = 0.0  # in a bar, how far its ends are from the cut
    inward: complex = 0j  # as for the release that it acts on


class Spread(Struct, frozen=True):
    start: complex
    end: complex
    direction: complex
    intensities: tuple[float, float]
    labels: tuple[Line | None, ...]  # one for a uniform load, else one for each end
    projected: bool = False
    curve: tuple[float, ...] = ()  # intensities at equal steps, if it does not vary linearly. It then has one label.


class Chain(Struct, frozen=True):
    """Dimensions between stations: horizontal, vertical, or along the line of the stations.

    Those of an `arm` are horizontal too, and each such chain has a level of its own.
    """

    axis: Literal["x", "y", "along", "arm"]
    stations: tuple[complex, ...]
    labels: tuple[Line | Name, ...]
    on_the_right: bool = False


class Plot(Struct, frozen=True):
    """A diagram over one portion: ordinates at equal steps, drawn toward `side` when positive."""

    start: complex
    end: complex
    side: complex
    ordinates: tuple[float, ...]
    floor: tuple[float, ...] = ()  # what it stands on, if not the member
    last_side: complex = 0j  # on a curve, what `side` turns to by the end


class Ordinate(Struct, frozen=True):
    """A value of a diagram, or a point where it is zero. `inward` points along the portion from its end."""

    at: complex
    side: complex
    height: float
    label: Line | Name | None
    inward: complex = 0j
    optional: bool = False  # its label is left out where there is no room


class Construction(Struct, frozen=True):
    """A line on a deflected shape, through points and their shifts. One with a label is a measured distance."""

    run: tuple[tuple[complex, complex], ...]
    label: Node | None = None
    faint: bool = False  # as a dimension is, so that it is not taken for a force


class Cut(Struct, frozen=True):
    """A section, and the distance to it from its origin. It is `marked` unless the body ends there."""

    origin: complex
    at: complex
    label: Line
    marked: bool = True


class Tag(Struct, frozen=True):
    """A label for a point, which has moved by `shift` in a displaced shape. A `dot` marks a plastic hinge."""

    at: complex
    label: Line | Name | None
    toward: complex = 1j
    shift: complex = 0j
    dot: bool = False
    role: Role = "unit"


class Drawing(Struct, frozen=True, cache_hash=True):
    joints: tuple[JointMark, ...]
    members: tuple[MemberMark, ...]
    supports: tuple[SupportMark, ...] = ()
    releases: tuple[ReleaseMark, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    pairs: tuple[Pair, ...] = ()
    spreads: tuple[Spread, ...] = ()
    chains: tuple[Chain, ...] = ()
    plots: tuple[Plot, ...] = ()
    ordinates: tuple[Ordinate, ...] = ()
    movements: tuple[tuple[tuple[complex, complex], ...], ...] = ()  # runs of points, and their shifts
    guides: tuple[tuple[complex, complex], ...] = ()  # lines of action, and cuts
    stress: Literal["structure", "movement"] = "structure"  # which of the two is drawn boldly
    depth: complex = 0j  # in a projection, where a unit of z is drawn
    centroids: tuple[Ordinate, ...] = ()
    constructions: tuple[Construction, ...] = ()
    lobes: tuple[Ordinate, ...] = ()  # where a diagram's sign is written
    thrust: tuple[complex, ...] = ()  # an arch's line of thrust
    frame: tuple[complex, ...] = ()  # what sets the scale, where several figures must line up
    deck: tuple[complex, ...] = ()  # the joints that carry floor beams
    cuts: tuple[Cut, ...] = ()
    layers: tuple["Panel", ...] = ()  # diagrams that are stacked under it, to one scale
    tags: tuple[Tag, ...] = ()


class Panel(Struct, frozen=True):
    """A drawing among others. `subject` is the key of its caption, and `factor` multiplies it in a sum."""

    drawing: Drawing
    subject: str
    symbol: Node | None = None
    unit: str = ""
    factor: Node | None = None
