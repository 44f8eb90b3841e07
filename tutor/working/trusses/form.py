"""Whether a truss is simple, compound or complex."""

from tutor.mechanics.core.simple_trusses import is_compound, simple_trusses, stuck_joints
from tutor.mechanics.trusses.sections import SectionFinder
from tutor.mechanics.trusses.statics import TrussStatics
from tutor.problem.model.structure import Structure
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.steps import TrussForm
from tutor.working.writing.names import span_of


def truss_form(structure: Structure) -> TrussForm:
    """Whether a truss is simple, compound or complex."""
    parts = simple_trusses(structure.bars)
    named = tuple(tuple(joint.name for joint in part) for part in parts)
    if whole := [part for part in named if len(part) == len(structure.joints)]:
        return TrussForm("simple", (whole[0],), ())
    if not stuck_joints(structure):
        return TrussForm("simple", (), ())
    links = (bar for bar in structure.bars if not any(bar.start in part and bar.end in part for part in parts))
    return (
        TrussForm("compound", named, tuple(map(span_of, links)))
        if is_compound(structure)
        else TrussForm("complex", (), ())
    )


def goes_by_joints(primary: PrimaryStructure) -> bool:
    """True if joints, with a section wherever they stop, reach every bar."""
    if not stuck_joints(primary.structure):
        return True
    truss = TrussStatics(primary.statics)
    finder = SectionFinder(truss)
    while not truss.is_solved:
        if joint := truss.next_joint(None):
            truss.solve_joint(joint)
        elif cut := finder.any_cut():
            finder.take(cut)
        else:
            return False
    return True


def stuck(primary: PrimaryStructure) -> str:
    """The obstacle to a method that takes one joint or one section at a time."""
    return "" if goes_by_joints(primary) else "no joint is left with only two unknowns, and no section has only one"
