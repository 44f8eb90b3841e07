"""Writes each rigidity as a multiple of one that can be kept outside the sums, as 1/EI is."""

from collections.abc import Sequence

from tutor import units
from tutor.algebra import ONE, RIGID, Number, product
from tutor.log.formula import Line, Node, Product, Span, over
from tutor.mechanics.core.virtual_work import Term, rigidity_of
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import RIGIDITIES, Component, Member
from tutor.working.writing.names import Names, span_of, stand_in


def _neat(ratio: Number) -> bool:
    fraction = ratio.fraction
    return fraction is not None and fraction.numerator <= 50 and fraction.denominator <= 10


def _without_coefficient(value: Number) -> Number:
    return Number.of_terms({next(iter(value.terms)): 1}) if len(value.terms) == 1 and not value.below else value


def is_awkward(converted: Number) -> bool:
    """True of a value such as 2 in² in ft², which has no short decimal."""
    return converted.fraction is not None and 10**20 % converted.fraction.denominator != 0


def _product(parts: Sequence[Number], member: Member, letters: str) -> Node:
    """E times I or A. They stay as they were given if either would be awkward, and one factor converts the product."""
    given = [member.properties.written.get(letter) for letter in letters]
    stated = tuple(each.value for each in given if each)
    if len(stated) < 2 or not any(map(is_awkward, parts)):
        return Product(tuple(parts))
    return over(Product(stated), product(stated) / product(parts))


class Rigidities:
    def __init__(self, problem: Problem, counted: Sequence[Component], names: Names) -> None:
        structure = problem.structure
        self._bases: dict[Component, tuple[Number, Number]] = {}
        self._splits: dict[tuple[Number, Component], tuple[Number, Number]] = {}
        self.lines: list[Line] = []
        self.multiples: list[tuple[tuple[Span, ...], Number]] = []  # the members that have each multiple of EI₀
        for component, letters in RIGIDITIES.items():
            members = [*structure.beams] if component in counted else []
            if component == "N":
                members += [bar for bar in structure.bars if bar.properties.flexibility is None]
            members = [member for member in members if component not in member.rigid_in]
            values = [rigidity_of(member, component) for member in members]
            if (
                not values
                or letters in problem.symbols.union(*(value.symbols for value in values))
                or all(map(self._is_plain, values))
            ):
                continue
            least = min(values, key=problem.signs.drawn)
            if all(_neat(value / least) for value in values):
                tapered = any(component in member.varies_in for member in members)
                name = letters if all(value == least for value in values) and not tapered else f"{letters}_0"
                self._bases[component] = names.define(name, least), least
                if len(set(values)) > 1 and least.is_constant:
                    for value in dict.fromkeys(values):
                        alike = (member for member, own in zip(members, values, strict=True) if own == value)
                        self.multiples.append((tuple(map(span_of, alike)), value / least * self._bases[component][0]))
                dimension = units.BENDING_RIGIDITY if component == "M" else units.FORCE
                parts = members[values.index(least)].properties.parts.get(letters)
                working = (
                    (_product(parts, members[values.index(least)], letters),) if parts and least.is_constant else ()
                )
                stated = members[0].properties.written.get(letters)
                if name != letters or stated is None or stated.value != least:
                    self.lines.append(Line(stand_in(name), least, working, unit=names.unit(dimension)))

    @staticmethod
    def _is_plain(value: Number) -> bool:
        return not value.is_constant and _neat(value / _without_coefficient(value))

    def split(self, rigidity: Number, component: Component) -> tuple[Number, Number]:
        """The multiple, and the base that it is of."""
        if (rigidity, component) not in self._splits:
            self._splits[rigidity, component] = self._split(rigidity, component)
        return self._splits[rigidity, component]

    def _split(self, rigidity: Number, component: Component) -> tuple[Number, Number]:
        if component in self._bases and rigidity is not RIGID:
            symbol, value = self._bases[component]
            if _neat(ratio := rigidity / value):
                return ratio, symbol
        if self._is_plain(rigidity):
            return rigidity / _without_coefficient(rigidity), _without_coefficient(rigidity)
        return ONE, rigidity

    def in_bending(self, beams: Sequence[Member]) -> Number:
        """The EI of which the first beam that bends has a multiple."""
        flexible = (beam for beam in beams if "M" not in beam.rigid_in)
        return next((self.split(rigidity_of(beam, "M"), "M")[1] for beam in flexible), ONE)

    def of_term(self, term: Term) -> tuple[Number, Number]:
        for component in RIGIDITIES:
            if term.kind == component or (term.kind, component) in (("bar", "N"), ("area", "M")):
                return self.split(term.rigidity, component)
        return ONE, term.rigidity
