"""The steps of a problem in parts, and of a design."""

from tutor.log.formula import Equation, Line, Table
from tutor.log.statement import Brief
from tutor.log.step import Step


class Superposition(Step, frozen=True):
    """Each of the `lines` adds up a force's values in the earlier `parts` of a problem."""

    topic = "superposition"

    parts: tuple[str, ...]
    lines: tuple[Line, ...]


class Design(Step, frozen=True):
    """By an `equation` in the unknown, or else by `trials`. `others` are the quantities asked for, at that value."""

    topic = "design"

    brief: Brief
    equation: Equation | None
    trials: Table | None
    result: Line
    others: tuple[Line, ...]
    rivals: tuple[Line, ...] = ()  # values that also meet the condition, but are farther from the typical one


class SideBySide(Step, frozen=True):
    """The answers of parts that differ in their structure or their method."""

    topic = "values"

    table: Table
    agree: bool
