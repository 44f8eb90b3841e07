"""Each Δ and fᵢⱼ term by term, from which a slip's wrong value can be worked out."""

from tutor.log.force_steps import Coefficient, Share
from tutor.log.formula import Span
from tutor.mechanics.state import Portion
from tutor.mechanics.virtual_work import Term
from tutor.methods.analysis import Analysis
from tutor.methods.writing.names import flexibility_name, gap_name, span_of
from tutor.methods.writing.work_lines import gap_terms
from tutor.problem.structure import HingeSpring, Restraint


def coefficient_shares(analysis: Analysis) -> tuple[Coefficient, ...]:
    compatibility = analysis.compatibility
    sums = [
        (gap_name(index, cause), terms)
        for index in range(analysis.degree)
        for cause, terms in gap_terms(compatibility, index).items()
    ]
    sums += [(flexibility_name(*pair), terms) for pair, terms in compatibility.flexibility_terms.items()]
    return tuple(Coefficient(name, tuple(_share(analysis, term) for term in terms)) for name, terms in sums if terms)


def _share(analysis: Analysis, term: Term) -> Share:
    place = term.place
    if isinstance(place, Portion):
        member, where = span_of(place.member), analysis.names.portion(place)
    else:
        member = where = Span((place.joint.name,)) if isinstance(place, Restraint | HingeSpring) else span_of(place)
    return Share(term.kind, member, where, term.value, analysis.rigidities.of_term(term)[0])
