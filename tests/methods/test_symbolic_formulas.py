"""The formulas for seeded symbolic structures hold for values of the symbols that are spread widely."""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise
from random import Random

import pytest
import sympy

import tutor

SEEDS, VALUES = range(60), 3
EXTREMES = ["max M", "min M", "max V", "max abs(V)"]


def beam(random):
    """Its joints are at ordered distances, or its spans have lengths of their own."""
    count, ordered = random.randint(2, 5), random.random() < 0.6
    letters = [*"abcd"[: count - 1], "L"]
    places = letters if ordered else list(accumulate(letters, lambda sum_, letter: f"{sum_} + {letter}"))
    names = "ABCDEF"[: count + 1]
    ends = random.choice([("pin", "roller"), ("pin", "roller"), ("fixed", None), ("fixed", "roller")])
    last = random.choice([names[-1], names[-1], names[-2]])
    free = [name for name in names[1:] if name != last] or [names[1]]
    loads = [
        {"force": random.choice(["P", "2*P", "Q"]), "at": at}
        for at in random.sample(free, random.randint(1, len(free)))
    ]
    loads += random.choice([[], [], [{"distributed": "w", "on": random.choice([names[:2], names[0] + names[-1]])}]])
    spec = {
        "structure": "beam",
        "joints": dict(zip(names, [0, *places], strict=True)),
        "members": [a + b for a, b in pairwise(names)],
        "supports": {"A": ends[0]} | ({last: ends[1]} if ends[1] else {}),
        "loads": loads,
    }
    return spec, letters if ordered else [], [f"dy({free[0]})", f"M({names[1]})", "Ry(A)"]


def frame(random):
    rise = random.choice(["h", "h", "h + f"])
    spec = {
        "structure": "frame",
        "joints": {"A": [0, 0], "B": [0, "h"], "C": ["L", rise], "D": ["L", 0]},
        "members": {"AB": {}, "BC": {"EI": random.choice(["EI", "k*EI", "rigid"])}, "CD": {}},
        "supports": {"A": "pin", "D": random.choice(["roller", "pin"])},
        "loads": [{"force": "P", "at": "B", "direction": random.choice(["right", "-theta"])}],
    }
    spec["loads"] += random.choice([[], [{"distributed": "w", "on": "BC"}]])
    return spec, [], ["Rx(A)", "M(BC@B)", "dx(B)"]


def truss(random):
    spec = {
        "structure": "truss",
        "joints": {"A": [0, 0], "B": ["a", 0], "C": ["a + b", 0], "D": ["a", "h"]},
        "members": ["AB", "BC", "AD", "BD", "CD"],
        "supports": {"A": "pin", "C": random.choice(["roller", "pin"])},
        "loads": [{"force": "P", "at": "B"}, {"force": "Q", "at": "D", "direction": random.choice(["right", "down"])}],
    }
    return spec, [], ["N(AD)", "N(BC)", "dy(B)"]


def solved(spec, quantity, given=None):
    return tutor.solve(tutor.loads(json.dumps(spec | {"find": [quantity]}), given=given)).answers[quantity]


@cache
def formulas(seed):
    """With None for each that is refused."""
    random = Random(seed)
    spec, ordered, quantities = random.choice([beam, beam, beam, frame, truss])(random)
    found = {}
    for quantity in [*quantities, *(["max N"] if spec["structure"] == "truss" else random.sample(EXTREMES, 2))]:
        try:
            found[quantity] = solved(spec, quantity).exact
        except tutor.ProblemError as error:
            assert "typical" in str(error)
            found[quantity] = None
    return spec, ordered, found


def admissible(spec, ordered, random):
    """Each length, gap, load and rigidity is anywhere in four powers of ten."""
    text = json.dumps(spec)
    names = [
        name for name in ("a", "b", "c", "d", "L", "h", "f", "k", "P", "Q", "w") if re.search(rf"\b{name}\b", text)
    ]
    values = {name: Fraction(f"{10 ** random.uniform(-2, 2):.3g}") for name in names}
    if "f" in values:  # a rafter that is all but in line with a column is refused
        values["f"], values["h"] = (min(values[name], values["L"] * 8) for name in "fh")
    return values | dict(zip(ordered, accumulate(values[name] for name in ordered), strict=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_formula_is_the_numeric_solve(seed):
    spec, ordered, found = formulas(seed)
    assert any(formula is not None for formula in found.values())
    random = Random(seed)
    for _ in range(VALUES):
        values, degrees = admissible(spec, ordered, random), random.randint(1, 89)
        given = {name: str(value) for name, value in values.items()}
        given |= {"theta": f"{degrees} deg"} if "theta" in json.dumps(spec) else {}
        put_in = values | {"theta": sympy.rad(degrees), "EI": 7, "EA": 11}
        for quantity, formula in found.items():
            if formula is not None:
                symbolic, numeric = (
                    float(each.subs({symbol: put_in[symbol.name] for symbol in each.free_symbols}).evalf(40))
                    for each in (formula, solved(spec, quantity, given).exact)
                )
                assert symbolic == pytest.approx(numeric, rel=1e-9, abs=1e-20), (quantity, given)


@pytest.mark.slow
def test_most_are_solved_and_not_refused():
    every = [(name, formula) for seed in SEEDS for name, formula in formulas(seed)[2].items()]
    extremes = [formula for name, formula in every if name.startswith(("max", "min"))]
    assert all(formula is not None for name, formula in every if not name.startswith(("max", "min")))
    assert sum(formula is not None for formula in extremes) > len(extremes) / 2
