"""Each Δ and fᵢⱼ term by term, from which a slip's wrong value can be worked out."""

from tutor.log.formula import Span
from tutor.mechanics.core.state import Portion
from tutor.mechanics.core.virtual_work import Term
from tutor.methods.force.slips import Coefficient, Share
from tutor.problem.model.structure import HingeSpring, Restraint
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.work_lines import gap_terms
from tutor.working.writing.names import flexibility_name, gap_name, span_of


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
