"""The sign of a plain formula in one variable, by taking its roots away one by one.

Let a recurrence have weights that are not negative. If its first values are positive, and each further value is at
least what the recurrence gives, then all are positive. The excess lies in the same span, so its sign is shown in the
same way. The last excess is zero at as many places as the span's dimension, and so everywhere.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from operator import mul, sub

from checker.algebra.rationals import Value
from checker.provers.shortcuts.spaces import Span

Weights = tuple[Value, ...]
# So many values are only looked at: the smaller roots may still show in them.
SKIPPED = 4


def growing_recurrences(span: Span) -> list[Weights]:
    """Those of the span whose weights are not negative, each as often as a polynomial factor asks."""
    found: list[Weights] = []
    for spaces, degree in span.items():
        if not spaces:
            found += [(1,)] * (degree + 1)
        elif len(spaces) == 1 and spaces[0].step == 1 and min(spaces[0].weights, default=-1) >= 0:
            found += [spaces[0].weights] * (degree + 1)
    return found


def stays_positive(values: list[Value], recurrences: list[Weights], order: int) -> bool:
    """Whether a formula of that order, none of whose first `values` is negative, is never below its recurrences.

    Then no value is negative, and none is zero unless one of the first is.
    """
    values, unused = values[SKIPPED:], list(recurrences)
    while any(values):
        for weights in unused:
            if min(excess := _excess(values, weights), default=-1) >= 0:
                values = excess
                unused.remove(weights)
                break
        else:
            return False
    return len(values) >= order


def _excess(values: list[Value], weights: Weights) -> list[Value]:
    result: Iterable[Value] = values[len(weights) :]
    for lag, weight in enumerate(weights, 1):
        if weight:
            earlier = values[len(weights) - lag :]
            result = map(sub, result, earlier if weight == 1 else map(mul, repeat(weight), earlier))
    return list(result)
