"""Signs are proved, never sampled."""

import pytest

from tutor.algebra import Number
from tutor.algebra.functions import cosine, sine
from tutor.algebra.region import Region
from tutor.algebra.scanning import zeros_of

a, b, c, L = map(Number.symbol, "abcL")


def ordered():
    region = Region()
    assert all(region.require_positive(gap) for gap in (b - a, c - b, L - c))
    return region


@pytest.mark.parametrize(
    ("value", "sign"),
    [
        (L - a, 1),
        (a * b - c * L, -1),
        (L**3 - a * b * c, 1),
        ((L - a) / (a - c), -1),
        (a * a - a * L + L * L, 1),
        (a + b - L, None),
        (L - a * 1000, None),
        (L * 10**9 - a * (10**9 + 1), None),
        (b * b - a * c, None),
    ],
    ids=str,
)
def test_the_sign_among_ordered_lengths(value, sign):
    assert ordered().sign(value) == sign


def test_a_fact_that_contradicts_the_others_is_not_taken():
    region = ordered()
    assert not region.require_positive(a - c)
    assert region.sign(c - a) == 1


def test_a_typical_value_settles_a_sign():
    assert Region({"a": Number.of(2), "L": Number.of(3)}).sign(a * 2 - L) == 1


def test_the_squares_of_a_sine_and_a_cosine_add_up_to_one():
    assert sine(a) ** 2 + cosine(a) ** 2 == 1
    assert sine(a + b) == sine(a) * cosine(b) + cosine(a) * sine(b)


@pytest.mark.parametrize(
    ("function", "zeros"),
    [
        (lambda x: (x - 2.3) * (x - 7.1), [2.3, 7.1]),
        (lambda x: (x - 4.51) * (x - 4.52), [4.51, 4.52]),
        (lambda x: (x - 3.3) ** 2, [3.3]),
        (lambda x: 1 if x < 4.4 else -1, []),
        (lambda x: None if x > 5.9 else x - 5.8, [5.8]),
    ],
    ids=["apart", "close", "touching", "a jump", "near the edge"],
)
def test_every_zero_is_found(function, zeros):
    assert zeros_of(function, range(1, 10)) == pytest.approx(zeros, rel=1e-6)
