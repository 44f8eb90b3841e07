"""The path of a load across a structure, and what moves along it."""

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number
from tutor.problem.model.quantities import Request
from tutor.problem.model.structure import Joint, Member


class Stage(Struct, frozen=True, eq=False):
    """A straight length of the path, between two distances along it.

    The load is on `beam`, `near` from its first joint at the start, or else on a deck that rests on `joints`.
    """

    start: Number
    end: Number
    joints: tuple[Joint, Joint]
    beam: Member | None = None
    near: Number = ZERO
    way: int = 1

    def local(self, distance: Number) -> Number:
        return self.near + (distance - self.start) * self.way

    def distance(self, local: Number) -> Number:
        return self.start + (local - self.near) * self.way

    def part(self, start: Number, end: Number) -> "Stage":
        return replace(self, start=start, end=end, near=self.local(start))


class Band(Struct, frozen=True):
    """A distributed load. With no length it covers whichever parts do most harm."""

    intensity: Number
    length: Number | None


class Train(Struct, frozen=True):
    """The loads and the gaps between them, in the order of the path. A `lane` load acts together with them."""

    loads: tuple[Number, ...]
    spacing: tuple[Number, ...]
    reversible: bool
    lane: Band | None = None


class Travel(Struct, frozen=True):
    path: tuple[Stage, ...]
    lines: tuple[Request, ...]
    every: Number | None
    moving: Train | Band | None
    girder: tuple[Stage, ...] = ()  # the beams that carry the deck on floor beams

    @property
    def beams(self) -> tuple[Stage, ...]:
        """Those along which envelopes are drawn."""
        return self.girder or tuple(stage for stage in self.path if stage.beam)

    @property
    def has_envelopes(self) -> bool:
        return self.moving is not None and bool(self.beams)

    @property
    def deck(self) -> tuple[Joint, ...]:
        """The joints through which alone the load reaches the structure."""
        return tuple(dict.fromkeys(joint for stage in self.path if not stage.beam for joint in stage.joints))

    @property
    def sizes(self) -> tuple[Number, ...]:
        wheels = (*self.moving.loads, *self.moving.spacing) if isinstance(self.moving, Train) else ()
        band = self.moving.lane if isinstance(self.moving, Train) else self.moving
        return (*wheels, band.intensity, band.length or ONE) if band else wheels
