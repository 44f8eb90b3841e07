"""Each worked line knows the lines that it uses."""

import pytest

import tutor
from tests.support.examples import every_example, named, solution_of
from tutor.log.formula import Name
from tutor.log.graph import Graph


def label(entry):
    symbol = entry.symbol
    return symbol.letter + "".join(symbol.index) + symbol.note if isinstance(symbol, Name) else ""


def used_by(solution, name, *, directly=True):
    """The symbols of what the first line of this name uses."""
    graph = Graph(solution.steps)
    index = [*map(label, graph.entries)].index(name)
    return sorted(label(graph.entries[i]) for i in (graph.entries[index].uses if directly else graph.behind(index)))


@pytest.mark.parametrize(
    ("line", "uses"),
    [
        ("Delta10", ["M", "m1"]),
        ("f11", ["m1"]),
        ("X1", ["Delta10", "f11"]),
        ("By", ["X1"]),
        ("Ay", ["By"]),
        ("Mf", ["M", "X1", "m1"]),
        ("DeltaCy", ["Mf", "Mf", "m", "m"]),
    ],
)
def test_the_force_method(line, uses):
    assert used_by(named("propped-overhang"), line) == uses


def test_equal_values_are_told_apart_by_their_names():
    text = "structure: beam\njoints: {A: 0, B: 6, C: 12}\nsupports: {A: pin, C: roller}\nloads: [{force: 12, at: B}]"
    graph = Graph(tutor.solve(tutor.loads(text + "\nfind: [dy(B)]")).steps)
    moments = [entry for entry in graph.entries if label(entry) == "M" and entry.table][:2]
    assert [[label(graph.entries[i]) for i in entry.uses] for entry in moments] == [["Ay"], ["Cy"]]


def test_a_redundant_bar_rests_on_the_bars_that_it_strains():
    behind = set(used_by(named("braced-panel"), "X1", directly=False))
    assert behind >= {"Delta10", "f11", "Nab", "Nbc", "Ncd", "Nad", "Nac", "Rdy"}


def test_support_moments_rest_on_the_free_moments():
    entries = Graph(named("three-moment-fixed-end").steps).entries
    first = next(entry for entry in entries if entry.symbol == Name("M", ("B",)))
    assert {entries[index].symbol.factors[1].index for index in first.uses} == {("A", "B"), ("B", "A"), ("C", "B")}


def lines_in(item):
    if isinstance(item, dict) and "id" in item:
        yield item
    elif isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            yield from lines_in(part)


@every_example
def test_the_json_numbers_every_line_and_each_uses_only_earlier_ones(example):
    whole = solution_of(example)
    for solution in [part.solution for part in whole.parts] or [whole]:
        lines, entries = list(lines_in(solution.to_dict()["steps"])), Graph(solution.steps).entries
        assert [(line["id"], line["unit"]) for line in lines] == [(i, e.line.unit) for i, e in enumerate(entries, 1)]
        assert [line for line in lines if any(not 0 < used < line["id"] for used in line["uses"])] == []
