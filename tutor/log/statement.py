"""The step that states the problem."""

from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Span, Table
from tutor.log.shared import Place, Subject
from tutor.log.step import Step


class Support(Struct, frozen=True):
    joints: tuple[str, ...]
    type: str
    angle: float = 0.0
    stiffness: Line | None = None
    holds: tuple[str, ...] = ()  # in space
    symbolic_angle: Line | None = None  # to the horizontal. `angle` is then only as drawn.


class SectionData(Struct, frozen=True):
    members: tuple[Span, ...]  # empty where it is true of all
    values: tuple[Line, ...]

    @property
    def count(self) -> int:
        return len(self.members)


class ImposedAction(Struct, frozen=True):
    type: Literal["temperature", "gradient", "misfit", "sinking", "movement", "rotation"]
    places: tuple[Span, ...]
    values: tuple[Line, ...]
    bottom: str = ""  # where on the page the bottom face is


class ObliqueLoad(Struct, frozen=True):
    """A load whose direction or measure a figure leaves in doubt. `angle` is to the horizontal."""

    sizes: tuple[Line, ...]
    members: tuple[Span, ...]
    normal: bool
    angle: float | None
    measure: Literal["", "length", "plan", "elevation", "across"]
    symbolic_angle: Line | None = None


class Varying(Struct, frozen=True):
    """A load's intensity or a rigidity, as a formula in the distance from `origin`."""

    members: tuple[Span, ...]
    origin: str
    formula: Line


class AskedOrdinates(Struct, frozen=True):
    subject: Subject
    distances: tuple[Line, ...]


class AskedExtremes(Struct, frozen=True):
    """`which` holds greatest, least or both."""

    subject: Subject
    which: tuple[str, ...]


class Traffic(Struct, frozen=True):
    """A load on the move. `load` is unit, single, train, band or pattern, and a deck rests on `deck`."""

    path: tuple[str, ...]
    deck: tuple[str, ...]
    load: str
    sizes: tuple[Line, ...]
    reversible: bool
    figure: Drawing | None
    lines: tuple[Subject, ...]
    ordinates: tuple[AskedOrdinates, ...]
    extremes: tuple[AskedExtremes, ...]
    envelopes: bool
    fixed: bool  # the effect of the fixed loads is to be found from the lines
    lane: Line | None = None  # a distributed load that goes with the wheels
    floor_beams: bool = False  # the deck rests on a girder
    largest: tuple[Subject, ...] = ()
    sketched: bool = False  # the lines are wanted without their ordinates


class Brief(Struct, frozen=True):
    """Find `unknown` so that the subject, or the stress in it, has the `target` value."""

    unknown: Number
    subject: Subject
    stress: bool
    target: Line


class Statement(Step, frozen=True):
    topic = "data"

    structure: str
    figure: Drawing
    supports: tuple[Support, ...]
    hinges: tuple[str, ...]
    releases: tuple[Subject, ...]
    bars: tuple[Span, ...]
    cables: tuple[Span, ...]
    sections: tuple[SectionData, ...]
    deformations: tuple[str, ...]
    oblique: tuple[ObliqueLoad, ...]
    imposed: tuple[ImposedAction, ...]
    given: tuple[Line, ...]
    typical: tuple[Line, ...]
    usual: bool  # the reactions, and the diagrams or bar forces, are asked for
    asked: tuple[Subject, ...]
    places: tuple[Place, ...]
    methods: tuple[str, ...] = ()
    required: bool = False  # the file names the methods
    displacements: tuple[str, ...] = ()
    coordinates: Table | None = None  # in space
    traffic: Traffic | None = None
    brief: Brief | None = None
    rigid: tuple[Span, ...] = ()
    hinge_springs: tuple[Support, ...] = ()
    varying_loads: tuple[Varying, ...] = ()
    varying_rigidities: tuple[Varying, ...] = ()
    acute: tuple[Number, ...] = ()
    strengths: tuple[SectionData, ...] = ()  # the plastic moments. Members with no value never yield.
    pulleys: tuple[str, ...] = ()


class CurveStatement(Step, frozen=True):
    """`data` has whichever of span, rise, level, sag, sag_at, length, backstay and height apply.

    `features` may hold tie, secant, axial, stretched (the figure's depth), saddle, pulley, per-height and horizontal.
    """

    topic = "data"

    structure: str
    shape: str
    hinges: int
    data: Mapping[str, Line]
    features: tuple[str, ...]
    figure: Drawing
    section: tuple[Line, ...]
    tie: tuple[Line, ...]
    imposed: tuple[ImposedAction, ...]
    given: tuple[Line, ...]
    typical: tuple[Line, ...]
    usual: bool
    asked: tuple[Subject, ...]
    traffic: Traffic | None = None
    brief: Brief | None = None
