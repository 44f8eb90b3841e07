"""What a page must show, as it is found by working back from the answers. Each step asks it what to keep."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from tutor.log.formula import Line, Node, Span
from tutor.log.graph import Graph
from tutor.log.handout import Page
from tutor.log.records import records


class Needs:
    """`whole` are the topics that are wanted entire. `asked` are the symbols of the quantities that are asked for."""

    def __init__(self, graph: Graph, page: Page, whole: Iterable[str], asked: Collection[Node | None]) -> None:
        self.graph, self.page, self.whole, self.asked = graph, page, set(whole), set(asked)
        self.needed: set[Node | None] = set()  # quantities that are not asked for, but that a later step works with
        self.answered: set[Node | None] = set()  # quantities that a later step gives, so that no earlier one need
        self.standard: set[Node | None] = set()  # those that are needed, but whose results are well known
        self.replaced: set[str] = set()  # topics whose results a later step finds by a shorter route
        self.has_redundants = True  # false if the method has no use for the degree of indeterminacy
        self.shown: set[str] = set()  # the kinds of the later steps
        self.bars: set[Span] | None = None  # the only ones that later steps resolve, if they say
        self._used: set[int] = set()
        self._places: dict[int, list[int]] = defaultdict(list)
        for index, entry in enumerate(graph.entries):
            self._places[id(entry.line)].append(index)

    def use(self, item: object) -> None:
        """The lines in this part of the log will be printed, and so must those that they rest on."""
        waiting = [index for line in records(item, Line) for index in self._places[id(line)]]
        while waiting:
            if (index := waiting.pop()) not in self._used:
                self._used.add(index)
                waiting += self.graph.entries[index].uses

    def use_what_is_asked(self, item: object) -> None:
        """Those of its lines that are answers."""
        wanted = self.asked - self.answered - {None}
        self.use(tuple(line for line in records(item, Line) if line.symbol in wanted))

    def is_used(self, item: object) -> bool:
        """True if any line in it is."""
        return any(index in self._used for line in records(item, Line) for index in self._places[id(line)])

    def shows(self, option: bool | None, usually: bool) -> bool:
        """For a part of the page that the teacher may ask for or leave out."""
        if option is not None:
            return option
        return self.page.detail == "full" or (usually and self.page.detail != "brief")
