"""Which methods apply to a structure, and which is taken if the file names none."""

from tutor.errors import Refusal
from tutor.mechanics.substitutes import substitute_truss
from tutor.methods.analysis import Analysis
from tutor.methods.three_moment import spans
from tutor.methods.trusses.routes import goes_by_joints, truss_form
from tutor.problem.model import FOR_TRUSSES, METHODS


def chosen_methods(analysis: Analysis) -> tuple[str, ...]:
    """With no redundant, the force method comes down to statics, and for a truss to the route that fits it."""
    named = [method for method in analysis.problem.methods if method != "classify"]
    for method in named:
        if reason := _obstacle(method, analysis):
            raise refusal(method, reason, analysis)
    usual = "force" if analysis.degree else "statics"
    if not analysis.degree and not analysis.structure.beams:
        simple = truss_form(analysis.structure).form != "complex" and goes_by_joints(analysis)
        usual = "joints" if simple or _obstacle("substitute-member", analysis) else "substitute-member"
        usual = "tension-coefficients" if _obstacle(usual, analysis) else usual
    return tuple(dict.fromkeys(usual if method in ("force", "statics") else method for method in named or ["force"]))


def _obstacle(method: str, analysis: Analysis) -> str:
    structure, degree = analysis.structure, analysis.degree
    if method in FOR_TRUSSES and structure.beams:
        return "it is for a truss, and this structure has members that bend"
    if method in ("statics", *FOR_TRUSSES) and degree:
        return f"statics alone cannot solve a structure that is indeterminate to degree {degree}"
    if method in ("least-work", "three-moment") and not degree:
        return "the structure is statically determinate, so there is no redundant to find"
    if method == "three-moment":
        return spans.obstacle(analysis)
    if method in ("joints", "sections") and not goes_by_joints(analysis):
        return "no joint is left with only two unknowns, and no section has only one"
    if method == "substitute-member" and not substitute_truss(structure, analysis.signs):
        return "no exchange of bars leaves a truss that can be solved joint by joint"
    return ""


def refusal(method: str, reason: str, analysis: Analysis) -> Refusal:
    usable = [other for other in METHODS if other not in (method, "classify") and not _obstacle(other, analysis)]
    usable = [other for other in usable if other != "force" or analysis.degree]
    return Refusal(
        f"`{method}` does not apply here: {reason}.",
        f"These methods do: {', '.join(usable)}.",
        analysis.problem.line("method", "structure"),
    )
