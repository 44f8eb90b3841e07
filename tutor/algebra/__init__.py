"""Exact arithmetic on numbers, surds and symbols."""

from tutor.algebra.number import HALF, ONE, PI, RIGID, ZERO, Number, product, total
from tutor.algebra.polynomial import Polynomial, polynomial_sum
from tutor.algebra.signs import Signs

__all__ = ["HALF", "ONE", "PI", "RIGID", "ZERO", "Number", "Polynomial", "Signs", "polynomial_sum", "product", "total"]
