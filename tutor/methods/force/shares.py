"""Each Δ and fᵢⱼ term by term, from which a slip's wrong value can be worked out."""

from tutor.algebra import Number, total
from tutor.log.formula import Column, Line, Name, Product, Span, Table, Use, Word
from tutor.mechanics.core.state import Portion
from tutor.mechanics.core.virtual_work import Term
from tutor.methods.force.slips import Coefficient, Share
from tutor.problem.model.structure import HingeSpring, Restraint
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.work_lines import gap_terms
from tutor.working.writing.linear_systems import common_scale
from tutor.working.writing.names import flexibility_name, gap_name, span_of

_MOST_COLUMNS = 80


def coefficient_shares(core: CoreSolution) -> tuple[Coefficient, ...]:
    """Each Δ and fᵢⱼ in its terms, from which slips and follow-through marks are worked."""
    compatibility = core.compatibility
    sums = [
        (gap_name(index, cause), terms)
        for index in range(core.primary.degree)
        for cause, terms in gap_terms(compatibility, index).items()
    ]
    sums += [(flexibility_name(*pair), terms) for pair, terms in compatibility.flexibility_terms.items()]
    return tuple(Coefficient(name, tuple(_share(core, term) for term in terms)) for name, terms in sums if terms)


def _share(core: CoreSolution, term: Term) -> Share:
    place = term.place
    if isinstance(place, Portion):
        member, where = span_of(place.member), core.names.portion(place)
    else:
        member = where = Span((place.joint.name,)) if isinstance(place, Restraint | HingeSpring) else span_of(place)
    return Share(term.kind, member, where, term.value, core.primary.rigidities.of_term(term)[0])


def shares_table(core: CoreSolution, base: Number | None) -> tuple[Table, Number] | None:
    """A row for each member and a column for each Δᵢ₀ and fᵢⱼ, with the factor that they are all multiplied by.

    That is the common rigidity if there is one, and else a power of a thousand. None if an entry is a long formula.
    """
    names = core.names
    every = [each for each in coefficient_shares(core) if each.symbol.index[1] not in ("T", "S", "E") and each.shares]
    members = list(dict.fromkeys(share.member for each in every for share in each.shares))
    members.sort(key=lambda span: (len(span.points) == 1, span.points))
    if not every or len(every) > _MOST_COLUMNS:
        return None
    scale = base or common_scale([each.value for each in every if each.symbol.letter == "f"]).reciprocal()
    columns, cells, totals = [Column(Word("member"))], [], []
    for each in every:
        shares = [total(s.value for s in each.shares if s.member == member) * names.true(scale) for member in members]
        if any(share.size > 1 for share in shares):
            return None
        columns.append(Column(each.symbol, group=1 if each.symbol.letter == "Delta" else 2))
        cells.append(shares)
        uses = [Use(Name("M") if each.symbol.letter == "Delta" else Name("m", each.symbol.index[1:]))]
        uses.append(Use(Name("m", each.symbol.index[:1])))
        totals.append(Line(Product((scale, each.symbol)), total(shares), uses=tuple(uses)))
    rows = tuple((member, *row) for member, *row in zip(members, *cells, strict=True))
    return Table(tuple(columns), rows, (None, *totals)), scale
