"""What can go wrong: the user's input, our own checks, or writing the output."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from msgspec import Struct


class TutorError(Exception):
    """Base of every error that tutor raises on purpose."""


class Fault(Struct, frozen=True):
    """One thing wrong with a problem file."""

    line: int
    cause: str
    remedy: str


class ProblemError(TutorError):
    """The problem is refused. `faults` lists every reason, in file order."""

    def __init__(self, source: str, faults: Iterable[Fault]) -> None:
        self.source = source
        self.faults = tuple(sorted(dict.fromkeys(faults), key=lambda fault: fault.line))
        super().__init__(source, self.faults)

    def __str__(self) -> str:
        return "\n".join(f"{self.source}, line {f.line}: {f.cause}\n    {f.remedy}" for f in self.faults)


class CheckError(TutorError):
    """Two calculations of one quantity disagree, so no solution is given. This is a bug in tutor."""


class OutputError(TutorError):
    """The document could not be written or typeset."""


class Refusal(Exception):
    """A fault on its way to a caller that knows the file, and the line if it is not given."""

    def __init__(self, cause: str, remedy: str, line: int | None = None) -> None:
        super().__init__(cause, remedy, line)
        self.cause, self.remedy, self.line = cause, remedy, line

    def fault(self, default_line: int) -> Fault:
        return Fault(self.line or default_line, self.cause, self.remedy)


class NoClosedForm(Exception):
    """SymPy has found no short antiderivative in the time that it is allowed."""


class Inapplicable(Exception):
    """A route has found, part of the way through, that it cannot go on. The message is the reason."""


@contextmanager
def refusing_at(line: int) -> Iterator[None]:
    """Gives this line to a refusal that has none."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.cause, refusal.remedy, refusal.line or line) from None


class Unexpected(TutorError):
    """A problem's answers are not those of its `expect`."""
