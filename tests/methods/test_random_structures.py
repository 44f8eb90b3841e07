"""Seeded properties of the answers on random stable structures."""

from random import Random

import pytest

import tutor
from tests.support.second_solver import SecondSolver
from tests.support.structures import KINDS, ends, is_beam, length, solved, stable_structure
from tests.support.truth import false_statements

SEEDS = range(12)
every_structure = pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS for seed in SEEDS])


def values(spec, quantities):
    return {name: answer.value for name, answer in solved(spec | {"find": list(quantities)}).answers.items()}


def assert_agree(found, expected, tolerance=1e-9):
    for is_movement in (False, True):
        names = [name for name in expected if name.startswith(("d", "rot")) == is_movement]
        slack = tolerance * max((abs(expected[name]) for name in names), default=0) + 1e-10
        assert {n: found[n] for n in names} == pytest.approx({n: expected[n] for n in names}, abs=slack)


def some_quantities(spec):
    reactions = [f"R{axis}({joint})" for joint in spec["supports"] for axis in "xym"]
    free = [j for j in spec["joints"] if not any(f"@{j})" in release for release in spec.get("releases", ()))]
    return [*reactions, f"dx({free[-1]})", f"dy({free[len(free) // 2]})"]


@every_structure
def test_answers_agree_with_pynite(kind, seed):
    spec = stable_structure(kind, seed)
    expected = SecondSolver(spec).answers()
    assert_agree(values(spec, expected), expected, 2e-6)


@every_structure
def test_bending_alone_is_the_limit_of_a_large_equal_axial_rigidity(kind, seed):
    spec = stable_structure(kind, seed)
    spec["loads"] = [load for load in spec["loads"] if load.keys() & {"force", "moment", "distributed"}]
    stiff = {name: section | ({"EA": 1e20} if is_beam(spec, name) else {}) for name, section in spec["members"].items()}
    quantities = some_quantities(spec)
    assert_agree(
        values(spec | {"deformations": ["bending"]}, quantities), values(spec | {"members": stiff}, quantities)
    )


def other_redundants(spec, random):
    """A random set that works, grown with the help of the refusal of one that does not."""
    candidates = [f"R{axis}({joint})" for joint in spec["supports"] for axis in "xym"]
    for name in spec["members"]:
        at = round(length(spec, name) * 0.33, 2)
        candidates += [f"{c}({name}@{at})" for c in "NVM"] if is_beam(spec, name) else [f"N({name})"]
    chosen = random.sample(candidates, len(candidates))
    for _ in candidates:
        try:
            solved(spec | {"redundants": chosen})
        except tutor.ProblemError as error:
            cause, remedy = error.faults[0].cause, error.faults[0].remedy
            if "This set works" in remedy:
                return remedy.partition("[")[2].partition("]")[0].split(", ")
            chosen = [name for name in chosen if name not in cause and "determinate" not in cause]
        else:
            break
    return chosen


@every_structure
def test_answers_do_not_depend_on_the_redundants(kind, seed):
    spec = stable_structure(kind, seed)
    quantities = some_quantities(spec)
    redundants = other_redundants(spec, Random(seed))
    assert bool(redundants) == (values(spec, ["Ds"])["Ds"] > 0) or kind == "beam"
    assert_agree(values(spec | {"redundants": redundants}, quantities), values(spec, quantities))


def turned_round(spec):
    """The same structure with every member named from its other end."""

    def name(member):
        return "-".join(reversed(ends(member)))

    def load(old):
        if "on" not in old:
            return old
        (x1, y1), (x2, y2) = (spec["joints"][joint] for joint in ends(old["on"]))
        span, new = f"sqrt(({x2} - {x1})^2 + ({y2} - {y1})^2)", old | {"on": name(old["on"])}
        for key in old.keys() & {"at", "from", "to"}:
            del new[key]
        for key, other in (("at", "at"), ("from", "to"), ("to", "from")):
            new |= {other: f"{span} - {old[key]}"} if key in old else {}
        if isinstance(old.get("distributed"), list):
            new["distributed"] = old["distributed"][::-1]
        # A frame's bottom changes sides with its members; a beam's is always the underside.
        if spec["structure"] != "beam" and old.get("direction") == "normal":
            key = "force" if "force" in old else "distributed"
            new[key] = [-w for w in new[key]] if isinstance(new[key], list) else -new[key]
        if spec["structure"] != "beam" and isinstance(old.get("temperature"), dict):
            new["temperature"] = {"top": old["temperature"]["bottom"], "bottom": old["temperature"]["top"]}
        return new

    return spec | {"members": {name(m): s for m, s in spec["members"].items()}, "loads": [*map(load, spec["loads"])]}


@every_structure
def test_answers_do_not_depend_on_a_members_direction(kind, seed):
    spec = stable_structure(kind, seed)
    quantities = some_quantities(spec)
    assert_agree(values(turned_round(spec), quantities), values(spec, quantities))


@every_structure
def test_every_worked_line_is_true(kind, seed):
    spec = stable_structure(kind, seed)
    assert false_statements(solved(spec | {"find": [*some_quantities(spec), "U"]})) == []
