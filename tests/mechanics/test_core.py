import pytest

import tutor
from tests.support.structures import KINDS, stable_structure, text_of
from tutor.mechanics.core.counts import Counts
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.core.virtual_work import elastic_terms, work
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names

every_structure = pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS for seed in range(8)])


def core_of(spec):
    problem = tutor.loads(text_of(spec))
    return CoreSolution(PrimaryStructure(problem, Equilibrium(problem.structure, problem.signs), Names(problem)))


@every_structure
def test_the_flexibility_matrix_is_symmetric(kind, seed):
    """The solver works out half of it. Here every entry is found again, from the unit cases' deflected shapes."""
    core = core_of(stable_structure(kind, seed))
    units, matrix = core.primary.unit_cases, core.compatibility.flexibility
    for j, unit in enumerate(units):
        movements = core.primary.deflections.weights(unit)[len(core.primary.equilibrium.rows) :]
        for i, virtual in enumerate(units):
            assert work(elastic_terms(unit, virtual, core.primary.portions.all, core.primary.counted)) == matrix[j][i]
            assert movements[i] == pytest.approx(float(matrix[j][i]), abs=1e-12)


@every_structure
def test_the_count_agrees_with_the_rank(kind, seed):
    equilibrium = core_of(stable_structure(kind, seed)).primary.equilibrium
    assert Counts(equilibrium.structure).static == len(equilibrium.self_stresses)


@every_structure
def test_the_drawn_shape_passes_through_the_joints_movements(kind, seed):
    spec = stable_structure(kind, seed)
    joints = [name for name in spec["joints"] if not any(f"@{name})" in r for r in spec.get("releases", ()))]
    answers = tutor.solve(tutor.loads(text_of(spec | {"find": [f"d{a}({j})" for j in joints for a in "xy"]}))).answers
    core = core_of(spec)
    ends = [
        end for run in core.primary.deflections.shape(core.final, core.problem.imposed) for end in (run[0], run[-1])
    ]
    for name in joints:
        shifts = [shift for at, shift in ends if abs(at - complex(*spec["joints"][name])) < 1e-9]
        true = complex(answers[f"dx({name})"].value, answers[f"dy({name})"].value)
        assert shifts and shifts == pytest.approx([true] * len(shifts), abs=1e-10)
