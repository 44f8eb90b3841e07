"""What the differential equation of a beam writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.needs import Needs
from tutor.log.shared import Subject, System
from tutor.log.step import Finding, Step


class Integrated(Struct, frozen=True):
    """One field's `equations`, from the load down to the deflection."""

    where: Span
    length: Line
    equations: tuple[Equation, ...]


class Fields(Step, frozen=True):
    topic = "fields"

    figure: Drawing
    fields: tuple[Integrated, ...]

    def findings(self) -> Iterator[Finding | None]:
        for field in self.fields:
            yield from (field.equations[0], field.equations[-1])

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.has_redundants = False
        return self


class FieldConditions(Step, frozen=True):
    """The constants that are found `at_once` are put into the `rest` of the equations."""

    topic = "conditions"

    table: Table
    at_once: tuple[Line, ...]
    rest: tuple[Equation, ...]
    systems: tuple[System, ...]
    constants: tuple[Line, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield Table(self.table.columns[:-1], tuple(row[:-1] for row in self.table.rows), rules=self.table.rules)
        yield from self.constants


class Jump(Struct, frozen=True):
    """A reaction, from the shear or the moment at the `ends` of the fields that meet at its support."""

    point: str
    ends: tuple[Line, ...]
    reaction: Line


class FieldResults(Step, frozen=True):
    """For each field its deflection, slope, moment and shear. The `reactions` are the jumps in the last two."""

    topic = "reactions"

    fields: tuple[tuple[Span, tuple[Line, ...]], ...]
    reactions: tuple[Jump, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from (lines[0] for _, lines in self.fields)
        yield from (each.reaction for each in self.reactions)

    def for_the_page(self, needs: Needs) -> Step | None:
        is_wanted = "reactions" in needs.whole
        return FieldResults(
            self.fields, tuple(r for r in self.reactions if is_wanted or r.reaction.symbol in needs.asked)
        )


class FieldPeak(Step, frozen=True):
    """An extreme value. It is at `x` in the field, where the `level` equation holds unless that is an end."""

    topic = "values"

    subject: Subject
    where: Span
    level: Equation | None
    x: Line
    line: Line

    def for_the_page(self, needs: Needs) -> Step | None:
        return self if self.subject.symbol in needs.asked else None
