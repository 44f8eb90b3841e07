"""Gives each paper of a sheet the first of its draws that is fit to be set."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from tutor.classroom import lottery
from tutor.classroom.lottery import Choice
from tutor.classroom.sheet import Item, Sheet
from tutor.classroom.variants import Record, VariantRequest, probe_draws, variant
from tutor.classroom.workshop import Progress, Workshop, cores
from tutor.errors import Fault, ProblemError, Unexpected
from tutor.problem.read.reader import draws_of


class Dealt(Struct, frozen=True):
    choice: Choice
    record: Record


class Dealer:
    """With no `styles`, the draws are found but nothing is set."""

    def __init__(
        self,
        sheet: Sheet,
        number: int,
        workshop: Workshop,
        styles: Sequence[str],
        templates: Path | None,
        html: bool = False,
    ) -> None:
        self.sheet, self.number, self.workshop = sheet, number, workshop
        self.styles, self.templates, self.html = tuple(styles), templates, html
        self.item: Item = sheet.items[number - 1]
        self.draws = draws_of(self.item.text, self.item.source)
        self.records: dict[Choice, Record] = {}
        self.dealt: list[Choice] = []
        (found,) = workshop.results(probe_draws, [self.item])
        if found["mismatches"]:
            raise Unexpected("\n".join(found["mismatches"]))
        self.always_zero = tuple(found["always_zero"])

    def _candidates(self, key: str) -> Iterator[Choice]:
        return lottery.candidates(self.draws, self.sheet.seed, key, self.item.name)

    def deal(self, progress: Progress) -> list[Dealt]:
        """One for each paper."""
        return deal_together([self], progress)[0]

    def next_round(self) -> list[VariantRequest]:
        """The papers that are still waiting each put up their next draws that have not been tried."""
        keys = [student.key for student in self.sheet.students]
        self.dealt, waiting = [], list[Iterator[Choice]]()
        for key in keys:
            found = self._first_fit(key, self.dealt if self.sheet.lettered else ())
            if isinstance(found, Iterator):
                waiting.append(found)
            else:
                self.dealt.append(found)
        if not waiting:
            return []
        if len(self.records) >= lottery.MOST_TRIES and all("faults" in record for record in self.records.values()):
            raise self._none_fit()
        ahead = 1 if len(self.records) < len(keys) + 8 else -(-4 * cores() // len(waiting))
        fresh = dict.fromkeys(choice for choices in waiting for choice in islice(choices, ahead))
        return [
            VariantRequest(self.item, self.number, choice, self.always_zero, self.styles, self.templates, self.html)
            for choice in fresh
        ]

    def try_out(self, choice: Choice, styles: Sequence[str]) -> None:
        """Raises whatever a build would in laying this draw out."""
        variant(VariantRequest(self.item, self.number, choice, self.always_zero, tuple(styles), self.templates))

    def _first_fit(self, key: str, taken: Sequence[Choice]) -> Choice | Iterator[Choice]:
        """Or the draws to try next. Lettered variants avoid each other's, for as long as there are others."""
        candidates, fit = self._candidates(key), []
        for choice in candidates:
            if choice not in self.records:
                return chain([choice], (later for later in candidates if later not in self.records))
            if "faults" not in self.records[choice]:
                if choice not in taken:
                    return choice
                fit.append(choice)
        if not fit:
            raise self._none_fit()
        return min(fit, key=taken.count)

    def _none_fit(self) -> ProblemError:
        reasons = Counter(tuple(Fault(*fault) for fault in r["faults"]) for r in self.records.values() if "faults" in r)
        faults, times = reasons.most_common(1)[0]
        if not self.draws or (times == len(self.records) and "draws" not in faults[0].remedy):
            return ProblemError(self.item.source, faults)
        tried = min(lottery.combinations(self.draws), lottery.MOST_TRIES)
        cause = f"None of the {tried} draws that were tried is fit to be set. Most often: {faults[0].cause}"
        return ProblemError(self.item.source, [replace(faults[0], cause=cause)])

    def shortage(self, dealt: Sequence[Dealt]) -> str | None:
        """What to tell the teacher if papers share a question."""
        distinct = len({each.record["bodies"]["question"]["tex"] if self.styles else each.choice for each in dealt})
        if distinct == len(dealt):
            return None
        where, size = f"Problem {self.number} ({self.item.source})", lottery.combinations(self.draws)
        if not self.draws:
            return (
                f"{where} draws no value, so it is the same in all {len(dealt)} papers: it has only 1 distinct variant."
            )
        return (
            f"{where} has only {distinct} distinct variant{'s' if distinct > 1 else ''} in {len(dealt)} papers,"
            f" from {size} combinations of its values. Widen its draws for more."
        )


def deal_together(dealers: Sequence[Dealer], progress: Progress) -> list[list[Dealt]]:
    """In rounds that all the problems share, so that no core waits for the end of one."""
    by_number, papers = {dealer.number: dealer for dealer in dealers}, len(dealers) * len(dealers[0].sheet.students)
    while jobs := [job for dealer in dealers for job in dealer.next_round()]:
        dealt = sum(len(dealer.dealt) for dealer in dealers)
        for done, (job, record) in enumerate(zip(jobs, dealers[0].workshop.results(variant, jobs), strict=True), 1):
            by_number[job.number].records[job.choice] = record
            progress("Solving", dealt + (papers - dealt) * done // (len(jobs) + 1), papers)
    progress("Solving", papers, papers)
    return [[Dealt(choice, dealer.records[choice]) for choice in dealer.dealt] for dealer in dealers]
