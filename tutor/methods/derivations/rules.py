"""Which steps use a rule that has a derivation."""

from collections.abc import Iterator, Sequence

from tutor.log.handout import Page
from tutor.log.step import Step
from tutor.methods.arches.steps import ArchMoments
from tutor.methods.cables.steps import CableLength, CableTemperature
from tutor.methods.derivations.figures import FIGURES
from tutor.methods.derivations.steps import Derivation
from tutor.methods.force.steps import Flexibilities
from tutor.methods.influence.load_steps import CriticalSection, Extremum
from tutor.methods.influence.steps import DeflectedShapes, InfluenceLine, UnitLoadCases
from tutor.methods.muller_breslau.steps import BentShape, ReleasedShape, SketchedLine
from tutor.methods.reciprocity.steps import Reciprocity
from tutor.methods.three_moment.steps import ThreeMoments
from tutor.working.displacements.steps import DisplacementRoute


def with_derivations(steps: Sequence[Step], page: Page) -> Iterator[Step]:
    """Each rule is derived once, just before the first step that uses it."""
    derived = {""}
    for step in steps:
        if (rule := _rule_of(step, page)) not in derived:
            derived.add(rule)
            yield Derivation(rule, step.kind, FIGURES[rule]())
        yield step


def _rule_of(step: Step, page: Page) -> str:
    match step:
        case ThreeMoments():
            return "three-moments"
        case Reciprocity() | DeflectedShapes() | DisplacementRoute(purpose="lines"):
            return "reciprocity"
        case UnitLoadCases(indeterminate=True, shaped=False):
            return "reciprocity"
        case Flexibilities(size=size) if size > 1:
            return "reciprocity"
        case ReleasedShape() | BentShape() | SketchedLine():
            return "muller-breslau"
        case InfluenceLine(released=released) if released and page.detail == "full":
            return "muller-breslau"
        case ArchMoments(thrust_line=line) if line:
            return "eddy"
        case Extremum(rule="divides" | "level"):
            return "short-load"
        case CriticalSection(resultant=resultant) if resultant:
            return "absolute-maximum"
        case CableLength(series=series) if series:
            return "cable-length"
        case CableTemperature(form="level"):
            return "change-of-sag"
    return ""
