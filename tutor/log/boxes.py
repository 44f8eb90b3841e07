"""What a quiz asks a student to type in."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.formula import Line, Sense
from tutor.log.shared import Subject


class Box(Struct, frozen=True):
    """The answer is `size` of `times`, which is 1 unless it has symbols. `name` is the file's spelling.

    `form` is value, unknown, coefficient, ordinate (with the load `at` a distance), greatest or least.
    """

    name: str
    form: str
    subject: Subject
    size: float
    times: Number
    unit: str
    sense: Sense | None = None
    at: Line | None = None
