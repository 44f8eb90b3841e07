"""What real work writes in the log."""

from tutor.log.formula import Line
from tutor.log.shared import Working


class RealWork(Working, frozen=True):
    load: Line
