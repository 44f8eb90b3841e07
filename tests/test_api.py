"""Problems as dicts with SymPy values, and SymPy values back."""

import gc
from importlib.metadata import version

import pytest
import sympy
from sympy.physics import units

import tutor
from tests.support.command import invoke
from tests.support.examples import named

w, L, EI = sympy.symbols("w L EI", positive=True)


def beam(load, span=L):
    return {
        "structure": "beam",
        "joints": {"A": 0, "B": span, "C": 2 * span},
        "supports": {"A": "fixed", "B": "roller", "C": "roller"},
        "loads": [{"distributed": load, "on": "AC"}],
        "redundants": ["Ry(B)", "Ry(C)"],
        "find": ["Ry(B)"],
    }


def test_a_dict_of_sympy_values_gives_the_flexibility_matrix():
    solution = tutor.solve(tutor.load(beam(w)))
    assert solution.answers["Ry(B)"].exact == 8 * w * L / 7
    assert solution.flexibility == L**3 / (6 * EI) * sympy.Matrix([[2, 5], [5, 16]])


def test_sympy_units_and_fractions_are_kept_exact():
    solution = tutor.solve(tutor.load(beam(7000 * units.newton / units.meter, sympy.Rational(10, 3))))
    assert solution.answers["Ry(B)"].exact == sympy.Rational(80, 3)


def test_a_determinate_structure_has_no_flexibilities_and_a_two_hinged_arch_has_one():
    assert named("tied-arch").flexibility.shape == (1, 1)
    cantilever = {"structure": "beam", "joints": {"A": 0, "B": L}, "supports": {"A": "fixed"}}
    assert tutor.solve(tutor.load(cantilever | {"loads": [{"force": 1, "at": "B"}]})).flexibility.shape == (0, 0)


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        (sympy.log(w), "cannot take log"),
        (sympy.cos(1) * w, "radians"),
        (sympy.Symbol("kN"), "unit"),
        (object(), "not a"),
    ],
)
def test_a_value_that_would_be_misread_is_refused_under_its_key(load, cause):
    with pytest.raises(tutor.ProblemError, match=f"Under `loads`.*{cause}"):
        tutor.load(beam(load))


def test_version():
    assert invoke("--version").output.split() == ["tutor", version("structural-tutor")]


def test_a_solve_leaves_the_garbage_collector_running_even_if_it_is_refused():
    with pytest.raises(tutor.ProblemError):
        tutor.solve(
            tutor.loads("structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: pin}\nloads: [{force: 5, at: B}]")
        )
    assert gc.isenabled()
