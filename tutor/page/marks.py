"""The marking scheme: a numbered row for each thing that a student must write, and what the likely slips earn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import sqrt

from msgspec import Struct

from tutor.errors import OutputError
from tutor.log.formula import Line
from tutor.log.graph import Entry
from tutor.log.handout import USUAL_MARKS
from tutor.log.quantities import Quantities
from tutor.log.records import records
from tutor.log.shared import Subject
from tutor.log.solution import Part, Solution, parts_of
from tutor.log.topics import WEIGHTS
from tutor.page.items import Item, by_portion, items_of
from tutor.page.selection import as_it_is_marked
from tutor.page.shares import HALF, QUARTER, apportioned, in_rows, method_share

_FROM_THE_DATA = ("degree", "redundants", "symmetry", "unknowns", "hinges", "mechanisms")
_OF_THE_PRIMARY = ("redundants", "primary", "displacements", "flexibilities", "compatibility", "equations")
_ROWS_AT_A_GLANCE = 10


class Row(Struct, frozen=True):
    """It `follows` through if it is worked from earlier rows."""

    number: int
    item: Item
    method: Fraction
    accuracy: Fraction
    follows: bool

    @property
    def topic(self) -> str:
        return self.item.topic

    @property
    def marks(self) -> Fraction:
        return self.method + self.accuracy


class Scheme:
    """Of one part. `schemes` gives it its `marks` and the number of its `first` row, once all parts are weighed."""

    def __init__(self, part: Part, whole: Solution) -> None:
        self.part, self.quantities = part, Quantities(part.steps, part.solution.definitions)
        self.may_choose = any(getattr(step, "chosen", False) for step in part.steps)
        self.items = self._by_topic(whole.handout.weights)
        self.weights = {topic: _weight(topic, items, whole.handout.weights) for topic, items in self.items.items()}
        self.marks, self.first = Fraction(0), 1

    def _by_topic(self, weights: Mapping[str, Fraction]) -> dict[str, list[Item]]:
        """A topic that has no result of its own, or only what the question gives, has a row only if it has a weight."""
        subjects = getattr(self.part.solution.steps[0], "asked", ())
        found: dict[str, list[Item]] = defaultdict(list)
        for item in items_of(self.part.steps, self.quantities, [each.symbol for each in subjects]):
            if weights.get(item.topic, 0 if self._is_unwanted(item, subjects) else WEIGHTS[item.topic]):
                found[item.topic].append(item)
        counts = found.get("degree", ())
        is_determinate = bool(counts) and all(each.lines and not each.lines[-1].value for each in counts)
        is_asked = weights.get("degree") or any(each.what in ("static", "vertical") for each in subjects)
        if is_determinate and len(found) > 1 and not is_asked:
            del found["degree"]
        for step in self.part.steps:
            if weights.get(step.topic) and step.topic not in found:
                found[step.topic] = [Item(step, step.topic, "words", (), 1)]
        return found

    def _is_unwanted(self, item: Item, asked: Sequence[Subject]) -> bool:
        """True of what the question gives, and of what the solution shows though no answer needs it."""
        if item.step.kind == "redundants":
            return not self.may_choose
        if any(line.symbol == subject.symbol for line in item.lines for subject in asked):
            return False
        solution = self.part.solution
        is_asked = getattr(solution.steps[0], "usual", True) or bool(solution.statement) or bool(self.part.label)
        return item.step.kind == "reactions" and not is_asked and self._used.isdisjoint(self.entries_of(item))

    @cached_property
    def _used(self) -> set[int]:
        """The entries that the working after the reactions rests on, or that give a reaction which is asked for."""
        asked = {each.symbol for each in getattr(self.part.solution.steps[0], "asked", ())}
        ends = (
            index
            for index, entry in enumerate(self.quantities.entries)
            if entry.symbol in asked or self.part.steps[entry.step].topic not in ("reactions", "check")
        )
        return {each for index in ends for each in self.quantities.graph.behind(index)}

    @cached_property
    def rows(self) -> list[Row]:
        shares = apportioned(self.marks, [self.weights[topic] for topic in self.items])
        shared = [
            row
            for items, marks in zip(self.items.values(), shares, strict=True)
            if marks
            for row in in_rows(items, marks)
        ]
        order = {id(step): index for index, step in enumerate(self.part.steps)}
        rows: list[Row] = []
        earlier: set[int] = set()
        for number, (item, marks) in enumerate(sorted(shared, key=lambda row: order[id(row[0].step)]), self.first):
            method = method_share(item, marks)
            rows.append(
                Row(number, item, method, marks - method, marks > method and self._follows(item, rows, earlier))
            )
            earlier |= {*self.entries_of(item)} if item.topic not in _FROM_THE_DATA[:3] else set()
        return rows

    def entries_of(self, item: Item) -> Iterator[int]:
        """The lines of the working that an item stands for."""
        own = {id(line) for line in records(item.findings, Line)}
        for index, entry in enumerate(self.quantities.entries):
            if self.part.steps[entry.step] is item.step:
                is_a_copy = any(_is_a_copy(line, entry) for line in item.lines)
                yield from [index] if id(entry.line) in own or is_a_copy else ()

    def _follows(self, item: Item, above: Sequence[Row], earlier: set[int]) -> bool:
        """True unless it is known to rest on the data alone, since to deny a follow-through would be unfair.

        A student may well take a force from another that the same step has found, though the key does not.
        """
        entries, own = self.quantities.entries, list(self.entries_of(item))
        if item.topic in _FROM_THE_DATA or not (earlier or self.part.carried or self._has_expressions_before(item)):
            return False
        if item.topic == "extremes" and any(row.topic == "lines" for row in above):
            return True
        if item.topic == "deflections" and item.form in ("table", "figure") and not item.trial:
            return True  # it is made from the moments or the bar forces
        is_of_a_beam = item.form == "portion" and bool(getattr(item.step, "origin", ""))
        if not is_of_a_beam and item.topic != "fixed-end" and any(row.item.step is item.step for row in above):
            return True
        behind = {each for index in own for each in self.quantities.graph.behind(index)}
        if not own or behind & earlier:
            return True
        if item.topic in ("stiffnesses", "fixed-end", "geometry"):
            return False
        return not all(_names_its_sources(entries[index]) for index in (*own, *behind))

    def _has_expressions_before(self, item: Item) -> bool:
        """An earlier topic may have only formulas or tables, which are no lines of the graph."""
        topics = list(self.items)
        return any(topic not in _FROM_THE_DATA for topic in topics[: topics.index(item.topic)])

    @property
    def of_the_redundants(self) -> list[int]:
        """The rows that another choice of redundants would change, if the student is free to make one."""
        if not self.may_choose:
            return []
        own = (row for row in self.rows if row.topic in _OF_THE_PRIMARY or row.item.trial)
        return [row.number for row in own if not row.item.is_a_result]

    @property
    def answers(self) -> list[Line]:
        """Those that are asked for by name, where a long scheme would hide them among its working."""
        boxed = {line.symbol: line for line in records(tuple(self.part.steps), Line) if line.boxed}
        asked = [each.symbol for each in getattr(self.part.solution.steps[0], "asked", ())]
        is_hidden = len(self.rows) > max(_ROWS_AT_A_GLANCE, 2 * len(asked))
        return [boxed[each] for each in asked] if is_hidden and all(each and each in boxed for each in asked) else []

    @property
    def totals(self) -> tuple[Fraction, Fraction]:
        """For method and for accuracy."""
        method = sum((row.method for row in self.rows), Fraction(0))
        return method, self.marks - method


def _is_a_copy(line: Line, entry: Entry) -> bool:
    """A row may give a line a fuller name than the working does."""
    letters = {getattr(symbol, "letter", None) for symbol in (line.symbol, entry.symbol)}
    is_renamed = getattr(line.symbol, "note", "") in ("peak", "max", "min") and len(letters) == 1
    return entry.line.value == line.value and (entry.symbol in (line.symbol, None) or is_renamed)


def _names_its_sources(entry: Entry) -> bool:
    """And the graph has found them all. A result with no working and no sources may still rest on anything."""
    line = entry.line
    if line.uses is None:
        return bool(entry.solved_from) and not entry.uses
    return len(entry.sources) == len(line.uses) and bool(line.working or line.uses or line.sense)


def _weight(topic: str, items: Sequence[Item], weights: Mapping[str, Fraction]) -> Fraction:
    """Unless the teacher gives weights, it is the geometric mean of the usual one and of how much there is to write."""
    if weights:
        return weights.get(topic, Fraction(WEIGHTS[topic]))
    amount = sum(each.weight for item in items for each in by_portion(item)) / 2
    return Fraction(round(10 * sqrt(WEIGHTS[topic] * amount)), 10)


def schemes(solution: Solution) -> list[Scheme]:
    """One for each part. Parts share the marks in proportion to their own `marks`, or else to their weights."""
    handout = solution.handout
    found = [Scheme(part, solution) for part in parts_of(as_it_is_marked(solution))]
    sums = [sum(each.weights.values(), Fraction(0)) for each in found]
    if not all(sums):
        raise OutputError("Every step of the problem has a weight of 0. Give one of them a weight under `weights`.")
    own = [each.part.solution.handout.marks or weight for each, weight in zip(found, sums, strict=True)]
    first = 1
    for each, marks in zip(
        found, apportioned(handout.marks or USUAL_MARKS, own, (Fraction(1), HALF, QUARTER)), strict=True
    ):
        each.marks, each.first = marks, first
        first += len(each.rows)
    return found
