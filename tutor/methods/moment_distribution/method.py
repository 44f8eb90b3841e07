"""Moment distribution: the joints are clamped, and then released in turn until all are in balance."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.arithmetic import negated
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Node, plus
from tutor.log.records import records
from tutor.log.step import Step
from tutor.methods.moment_distribution.check import rotation_check
from tutor.methods.moment_distribution.factors import Factors
from tutor.methods.moment_distribution.stages import Stages, prop_name
from tutor.methods.moment_distribution.steps import Propped
from tutor.methods.moment_distribution.superposition import Superposition
from tutor.problem.model.quantities import AtEnd, StiffnessEntry
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.fixed_ends import FixedEnds
from tutor.working.ends.model import FrameModel, obstacle
from tutor.working.ends.steps import SwayBodies, Sways
from tutor.working.ends.sway_balance import SwayBalance
from tutor.working.ends.sways import sway_arrow, sways
from tutor.working.method import DisplacementMethod, EndForces
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.sums import signed_product


class MomentDistributionMethod(DisplacementMethod):
    options = ("pinned_ends", "distribution")

    def obstacle(self, primary: PrimaryStructure) -> str:
        if reason := obstacle(primary):
            return reason
        flexible = [beam for beam in primary.structure.beams if "M" not in beam.rigid_in]
        if not all((beam.properties.EI / flexible[0].properties.EI).is_constant for beam in flexible):
            return "its distribution factors would depend on the symbols, and a table needs numbers"
        return ""

    def work(self, core: CoreSolution, earlier: Sequence[Step]) -> EndForces:
        model = FrameModel(core)
        fixed, factors = FixedEnds(model), Factors(model)
        factors.require_numbers()
        balances = [SwayBalance(fixed, index) for index in model.sways]
        stages = Stages(fixed, factors, balances)
        held, swayed = stages.held(), [stages.swayed(index) for index in model.sways]
        total_up = Superposition(model, factors, held, swayed)
        steps: list[Step] = [factors.step()] if factors.joints else []
        steps += [step] if (step := fixed.step()) not in earlier else []
        steps += [_propped(model, balances, earlier)] if balances else []
        steps += [step for stage in (held, *swayed) for step in stage.steps if step.table or balances]
        final = total_up.step()
        return EndForces([*steps, final], total_up.forces(), final.results, ())

    def check(self, core: CoreSolution) -> Step | None:
        return rotation_check(FixedEnds(FrameModel(core)))

    def own_quantity(self, core: CoreSolution, asked: AtEnd | StiffnessEntry) -> Line | None:
        if not isinstance(asked, AtEnd) or asked.name != "DF":
            return None
        factors = Factors(FrameModel(core, modified=True))
        name = Name("DF", (asked.joint.name, asked.member.other_end(asked.joint).name))
        slots = factors.at.get(asked.joint, ())
        slot = next((each for each in slots if each.end and each.end.member is asked.member), None)
        if slot in factors.share:
            return replace(factors.line(slot), symbol=name)
        # A last pin takes all that comes to it. A fixed end, a hinge and an overhang take nothing.
        return Line(name, Number.of(int(slot is not None and slot.end in factors.model.skeleton.pinned)))


def _propped(model: FrameModel, balances: Sequence[SwayBalance], earlier: Sequence[Step]) -> Propped:
    sketches, shown = Sketches(model.names), list(records(tuple(earlier), SwayBodies))
    names = [prop_name(number, len(balances)) for number in range(len(balances))]
    loaded = sketches.loaded(sketches.outline(), model.core.problem.loads)
    arrows = (sway_arrow(model, each.index, name, "reaction") for each, name in zip(balances, names, strict=True))
    props = []
    for name, balance in zip(names, balances, strict=True):
        terms = [_opposite(term) for term in balance.named_terms()]
        springs: list[Node] = [Name("F", name.index, "springs")] if balance.springs else []
        props.append(Equation(name, plus([*terms, *springs])))
    described = sways(model)
    fresh = (each.bodies(name) for each, name in zip(balances, names, strict=True) if each.bodies() not in shown)
    return Propped(
        sways=None if described in list(records(tuple(earlier), Sways)) else described,
        panel=Panel(replace(loaded, arrows=(*loaded.arrows, *arrows)), "propped"),
        bodies=tuple(filter(None, fresh)),
        by_work=not all(each.is_of_shears for each in balances),
        has_springs=any(each.springs for each in balances),
        props=tuple(props),
    )


def _opposite(term: Node) -> Node:
    return signed_product((term,), -1) if isinstance(term, Number) else negated(term)


METHOD = MomentDistributionMethod
