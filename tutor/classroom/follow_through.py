"""Marks a student's values in the force method, giving credit for what follows from their own earlier ones."""

import re
from collections.abc import Collection, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, Number, linear, total
from tutor.classroom.dependence import Dependence
from tutor.classroom.recognition import recognised
from tutor.errors import Refusal
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Coefficient, Quantity, Reaction, Request
from tutor.problem.read.text.entries import quoted, suggestion
from tutor.working.writing.slants import slants, spellings

_ORDER = {"Delta": 0, "f": 1, "X": 2}


class Attempt(Struct, frozen=True):
    """A value as a student gave it. `play` is the share of it that its own rounding leaves in doubt."""

    request: Request
    value: Number
    play: float

    @property
    def quantity(self) -> Quantity:
        return self.request.quantity


class Verdict(Struct, frozen=True):
    """`word` is right, wrong or follows. `own` is what the student's earlier values lead to."""

    name: str
    word: str
    given: Number
    true: Number
    own: Number
    topic: str
    slip: str = ""


def _play(text: str) -> float:
    """Half of the last digit, if there are two figures or more."""
    numbers = re.findall(r"(?<![A-Za-z_^\d.])(\d*\.?\d+)(?:[eE][-+]?\d+)?", text)
    digits = numbers[0].replace(".", "").lstrip("0") if len(numbers) == 1 else ""
    return 0.5 / int(digits) if len(digits) > 1 else 0.0


class Marker:
    def __init__(self, problem: Problem, tolerance: float) -> None:
        self.problem, self.tolerance, self.model = problem, tolerance, Dependence(problem)
        self.lengths = {name: line.number for line in slants(problem) for name in spellings(line)}
        drawing = problem.signs.drawing
        self.samples = (
            drawing,
            {name: size * (1.3 + 0.17 * index) for index, (name, size) in enumerate(drawing.items())},
        )

    def read(self, name: str, text: str) -> Attempt:
        found = self.problem.interpret(name, text)
        value = found.value.substituted(self.model.rigidities | self.lengths)
        if strange := sorted(value.symbols - self.problem.signs.drawing.keys()):
            known = sorted({*self.model.true(found.request).symbols, *self.problem.symbols, *self.model.rigidities})
            raise Refusal(
                f"{quoted(strange[0])} is not a symbol of the problem.",
                suggestion(strange[0], known) if known else "Give a number.",
            )
        self.model.true(found.request)
        self.model.check_unit(found)
        return Attempt(found.request, value, _play(text))

    def agrees(self, entry: Attempt, target: Number, terms: Sequence[Number] = ()) -> bool:
        """`terms` add up to the target. Where they nearly cancel, their own rounding counts too."""
        return all(
            abs(entry.value.at(sample) - target.at(sample))
            <= max(
                self.tolerance * abs(target.at(sample)),
                entry.play * abs(entry.value.at(sample)) * (1 + 1e-9),
                self.tolerance / 5 * sum(abs(term.at(sample)) for term in terms),
            )
            for sample in self.samples
        )

    def _left_outside(self, coefficients: Sequence[Attempt]) -> Number:
        """A rigidity that the student has dropped from every coefficient, so that it cancels in their equations."""
        for name in ("EI", "EA"):
            needed = any(name in self.model.true(entry.request).symbols for entry in coefficients)
            if needed and not any(name in entry.value.symbols for entry in coefficients):
                return Number.symbol(name)
        return ONE

    def mark(self, entries: Sequence[Attempt]) -> list[Verdict]:
        """In the order of the working, whatever the order that they were given in."""
        model, script = self.model, _Script(self)

        def stage(entry: Attempt) -> int:
            if isinstance(entry.quantity, Coefficient):
                return _ORDER[entry.quantity.name]
            return 3 if model.redundant_in(entry.request) else 4 if isinstance(entry.quantity, Reaction) else 5

        ordered = sorted(entries, key=stage)
        coefficients = [entry for entry in ordered if stage(entry) < 2]
        found = [script.coefficient(entry, self._left_outside(coefficients)) for entry in coefficients]
        found += script.redundants([entry for entry in ordered if stage(entry) in (2, 3)])
        return found + [script.result(entry) for entry in ordered if stage(entry) > 3]


class _Script:
    """One student's working so far. What they have not given is taken as correctly worked from what they have."""

    def __init__(self, marker: Marker) -> None:
        self.marker, self.model = marker, marker.model
        matrix, right = self.model.compatibility.system
        self.matrix, self.right = [list(row) for row in matrix], list(right)
        self.values = list(self.model.core.redundants)
        self.written: dict[tuple[int, ...], tuple[Number, bool]] = {}  # each fᵢⱼ, and whether it is astray
        self.astray = False
        self.errors: list[tuple[Reaction, Number]] = []  # what each wrong reaction is out by

    def _verdict(self, entry: Attempt, own: Number, astray: bool, terms: Sequence[Number] = ()) -> Verdict:
        true, agrees = self.model.true(entry.request), self.marker.agrees
        if agrees(entry, true):
            word = "right"
        else:
            word = ("follows" if astray else "right") if agrees(entry, own, terms) else "wrong"
        slip = recognised(self.model, entry.request, own, lambda value: agrees(entry, value)) if word == "wrong" else ""
        return Verdict(entry.request.text, word, entry.value, true, own, self.model.topic(entry.request), slip)

    def coefficient(self, entry: Attempt, dropped: Number) -> Verdict:
        assert isinstance(entry.quantity, Coefficient)
        (i, *rest), indices = entry.quantity.indices, entry.quantity.indices
        mirrored = self.written.get(indices[::-1]) if rest else None
        verdict = self._verdict(entry, *(mirrored or (self.model.true(entry.request), False)))
        self.astray |= verdict.word != "right"
        if rest:
            self.written[indices] = entry.value, verdict.word != "right"
            for row, column in {(i, rest[0]), *([(rest[0], i)] if mirrored is None else [])}:
                self.matrix[row][column] = self.model.in_equation(row, entry.value / dropped)
        else:
            self.right[i] = self.model.in_equation(i, self.model.compatibility.movements[i] - entry.value / dropped)
        return verdict

    def redundants(self, entries: Sequence[Attempt]) -> Iterator[Verdict]:
        self.values = linear.solve(self.matrix, self.right, self.marker.samples[0]) or self.values
        own, blamed, given = list(self.values), set[int](), dict[int, bool]()
        placed = [(entry, found) for entry in entries if (found := self.model.redundant_in(entry.request))]
        for entry, (index, sign) in reversed(placed):
            self.values[index] = entry.value * sign
        for entry, (index, sign) in placed:
            if index in given:
                yield self._verdict(entry, self.values[index] * sign, given[index])
                continue
            verdict = self._verdict(entry, own[index] * sign, self.astray)
            for value, terms in self._substituted(index, blamed) if verdict.word == "wrong" else ():
                if self.marker.agrees(entry, value * sign, terms):
                    verdict = replace(verdict, word="follows", own=value * sign, slip="")
            given[index] = verdict.word != "right"
            blamed |= {index} if verdict.word != "right" else set()
            yield verdict
        self.astray = any(given.values()) or (self.astray and len(given) < len(own))

    def _substituted(self, index: int, blamed: Collection[int]) -> Iterator[tuple[Number, list[Number]]]:
        """A redundant from each equation that links it to one that has gone astray already."""
        for row, right in zip(self.matrix, self.right, strict=True):
            if row[index] and any(row[other] for other in blamed):
                terms = [
                    right / row[index],
                    *(-a * x / row[index] for i, (a, x) in enumerate(zip(row, self.values, strict=True)) if i != index),
                ]
                yield total(terms), terms

    def result(self, entry: Attempt) -> Verdict:
        true, quantity = self.model.true(entry.request), entry.quantity
        shares = self.model.shares(entry.request)
        changes = [
            share * (x - exact)
            for share, x, exact in zip(shares, self.values, self.model.core.redundants, strict=False)
        ]
        own, terms = true + total(changes), [share * x for share, x in zip(shares, self.values, strict=False)]
        verdict = self._verdict(entry, own, self.astray and any(changes), terms)
        if isinstance(quantity, Reaction) and verdict.word == "wrong":
            for error in self.model.balancing(quantity, self.errors):
                if self.marker.agrees(entry, own + error, [*terms, error]):
                    verdict = replace(verdict, word="follows", own=own + error, slip="")
            self.errors.append((quantity, entry.value - own))
        return verdict
