"""What a teacher says about the printing and marking of a problem. None of it changes an answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

STYLES = ("solution", "annotated", "key", "question")
USUAL_MARKS = Fraction(20)


@dataclass(frozen=True)
class Page:
    course: str = ""
    paper: str = "a4"
    colour: bool = True
    figures: int | None = None  # significant, in results
    moments: str = "tension"  # the side that they are drawn on
    notation: str = "standard"
    room: float = 0.0  # to work in, under a question, in points; infinite for the rest of the page
    name_lines: bool = True


@dataclass(frozen=True)
class Note:
    """`step` is a topic, or the number that a step is printed with."""

    step: str
    text: str
    line: int


@dataclass(frozen=True)
class Handout:
    page: Page = Page()
    marks: Fraction | None = None
    weights: Mapping[str, Fraction] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
