"""Newton's identities: from a monic polynomial to the power sums of its roots, and back."""

from collections.abc import Sequence

from flint import fmpq

from checker.algebra.rationals import Value, tidy


def power_sums(polynomial: Sequence[Value], count: int) -> list[Value]:
    """The sums of the 0th to (count - 1)th powers. Coefficients run from the constant term up."""
    degree = len(polynomial) - 1
    sums: list[Value] = [degree]
    for k in range(1, count):
        total = k * polynomial[degree - k] if k <= degree else 0
        for i in range(1, min(k, degree + 1)):
            total = total + polynomial[degree - i] * sums[k - i]
        sums.append(-total)
    return sums


def from_power_sums(sums: Sequence[Value]) -> list[Value]:
    """The monic polynomial of degree `len(sums) - 1`."""
    downwards: list[Value] = [1]
    for k in range(1, len(sums)):
        coefficient = sum(downwards[k - i] * sums[i] for i in range(1, k + 1)) * fmpq(-1, k)
        downwards.append(tidy(coefficient) if type(coefficient) is fmpq else coefficient)
    return downwards[::-1]
