"""Counts work in steps, not seconds, so that a report does not depend on the machine."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf

from flint import fmpq

from checker.algebra.errors import TooLarge
from checker.algebra.rationals import Value
from checker.algebra.values import bits


class OutOfSteps(TooLarge):
    """Unlike other failures, it must not be remembered: another caller may allow more."""


class Meter:
    def __init__(self) -> None:
        self.spent = 0
        self.allowance = inf

    def add(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.allowance:
            raise OutOfSteps("the evaluation takes too many steps")

    def charge(self, value: Value, operations: int = 1) -> None:
        """For a value that took so many operations. A step is about a microsecond."""
        size, weight = bits(value), 1 if type(value) is int else 4 if type(value) is fmpq else 30
        self.add((operations * weight + 1) // 2 + (size >> 7) + (size >> 12) ** 2)

    @contextmanager
    def allowed(self, work: int) -> Iterator[Callable[[], int]]:
        """Evaluation inside raises OutOfSteps after so much work. It yields a way to ask how much is spent."""
        start, before = self.spent, self.allowance
        self.allowance = min(before, start + work)
        try:
            yield lambda: self.spent - start
        finally:
            self.allowance = before
