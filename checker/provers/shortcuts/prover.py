"""Identities, congruences, simple inequalities and limits, where each variable has at most a lower bound.

Why it is sound. `reader` accepts a formula only if, on the whole range, it is built from solutions of monic
recurrences by sums and products. `spaces` then bounds the order d of a recurrence that it obeys in each variable,
whatever the others are. So its generating function has a denominator of degree d, and is zero if the first d values
are. The recurrence has no zero root where a variable runs over all integers, so zeros spread backwards too. If it is
over Z, all values are integer combinations of the first ones, which decides a congruence. For the rest, see `signs`
and `ratios`.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from checker.algebra.errors import MathError
from checker.algebra.rationals import Value, as_integer, is_rational
from checker.algebra.values import sign
from checker.analysis.steps import Step
from checker.language.tree import Conditions, Div, Expr, Limit, Link, Name, Neg, Number
from checker.provers.shortcuts import ratios
from checker.provers.shortcuts.forms import Combination, Grid
from checker.provers.shortcuts.reader import Reader
from checker.provers.shortcuts.signs import SignTest, rational_values
from checker.provers.shortcuts.spaces import Declined, Span, dimension, is_integral
from checker.sequences.relations import SIGNS, as_congruence
from checker.sequences.system import System

_MOST_POINTS = 1_000
_WORK = 50_000
_FARTHEST_START = 10_000
Starts = Mapping[str, int | None]


class Answer(NamedTuple):
    """`method` names the method whose argument this is. Without a `suspect` point, the claim is proven.

    In one variable with a lower bound, the claim holds at every point before the suspect.
    """

    method: str
    steps: tuple[Step, ...] = ()
    suspect: dict[str, int] | None = None


def attempt(system: System, link: Link, conditions: Conditions) -> Answer | None:
    try:
        with system.allowed(_WORK):
            return _answer(system, as_congruence(link), _starts(conditions))
    except (Declined, MathError):
        return None


def _starts(conditions: Conditions) -> Starts:
    bounds: dict[str, int] = {}
    for link in conditions.links:
        larger, smaller = (link.left, link.right) if link.relation[0] == ">" else (link.right, link.left)
        sign, literal = (-1, smaller.operand) if type(smaller) is Neg else (1, smaller)
        if link.relation[0] not in "<>" or type(larger) is not Name or larger.name not in conditions.variables:
            raise Declined
        if type(literal) is not Number or type(literal.value) is not int or literal.value > _FARTHEST_START:
            raise Declined
        start = sign * literal.value + (len(link.relation) == 1)
        bounds[larger.name] = max(start, bounds.get(larger.name, start))
    if conditions.primes:
        raise Declined
    return {v: bounds.get(v, None if v in conditions.unbounded else 0) for v in (*conditions.variables, "n")}


def _answer(system: System, link: Link, starts: Starts) -> Answer | None:
    if link.relation == "~" or (link.modulus is not None and link.relation != "="):
        return None
    if type(link.left) is Limit and link.relation == "=" and link.modulus is None:
        return _limit(system, link.left, link.right, starts)
    reader = Reader(system, starts)
    left, right = reader.combination(link.left), reader.combination(link.right)
    difference = Combination([*left.products, *[(-coefficient, factors) for coefficient, factors in right.products]])
    starts = {name: start for name, start in starts.items() if name in reader.used}
    spans = {name: difference.span({name: 1}) for name in starts}
    if not starts:
        return None
    if link.relation != "=":
        return _inequality(difference, link.relation, starts, spans)
    orders = {name: dimension(span) for name, span in spans.items()}
    if link.modulus is None:
        return _identity(difference, starts, orders)
    modulus = as_integer(reader.constant(link.modulus))
    if not modulus or None in starts.values() or not all(map(is_integral, spans.values())):
        return None
    return _congruence(left, right, modulus, starts, orders)


def _identity(difference: Combination, starts: Starts, orders: Mapping[str, int]) -> Answer:
    grid = _box(starts, orders)
    values = difference.values(grid)
    if values.count(0) < len(values):
        return Answer("generating-function", suspect=_first(grid, [value != 0 for value in values]))

    def step() -> str:
        return (
            f"Both generating functions have a denominator whose degree is at most {_listed(orders)}. Over it, all "
            f"{len(values)} coefficients of the numerators agree."
        )

    return Answer("generating-function", (step,))


def _congruence(
    left: Combination, right: Combination, modulus: int, starts: Starts, orders: Mapping[str, int]
) -> Answer:
    grid = _box(starts, orders)
    residues = [(a - b) % modulus for a, b in zip(_integers(left.values(grid)), _integers(right.values(grid)))]
    if any(residues):
        return Answer("modular", suspect=_first(grid, residues))

    def step() -> str:
        return (
            f"Both sides obey an integer recurrence whose order is at most {_listed(orders)}. Their first "
            f"{len(residues)} values are integers that agree modulo {modulus}, and so are all others."
        )

    return Answer("modular", (step,))


def _listed(orders: Mapping[str, int]) -> str:
    return ", ".join(f"{order} in {name}" for name, order in orders.items())


def _box(starts: Starts, sizes: Mapping[str, int]) -> Grid:
    if math.prod(sizes.values()) > _MOST_POINTS:
        raise Declined
    axes = {name: range(start or 0, (start or 0) + sizes[name]) for name, start in starts.items()}
    return axes if len(axes) == 1 else dict(zip(axes, zip(*itertools.product(*axes.values()))))


def _first(grid: Grid, fails: Iterable[object]) -> dict[str, int]:
    place = next(place for place, failing in enumerate(fails) if failing)
    return {name: column[place] for name, column in grid.items()}


def _integers(values: list[Value]) -> list[int]:
    found = [whole for whole in map(as_integer, values) if whole is not None]
    if len(found) < len(values):
        raise Declined
    return found


def _inequality(difference: Combination, relation: str, starts: Starts, spans: Mapping[str, Span]) -> Answer | None:
    if len(starts) > 1 or None in starts.values():
        return None
    ((name, span),) = spans.items()
    test = SignTest(span)
    grid = _box(starts, {name: test.size})
    values = rational_values(difference, grid)
    if relation[0] == "<" or (relation == "!=" and values[-1] < 0):
        values = [-value for value in values]
    allowed = SIGNS[relation.replace("<", ">")]
    if (least := min(values)) < 0 or (least == 0 and 0 not in allowed):
        fails = [sign(value) not in allowed for value in values]
        return Answer("dominant-root", suspect=_first(grid, fails)) if any(fails) else None
    if not test.stays_positive(values):
        return None
    step = (
        f"It holds up to {name} = {grid[name][-1]}. Recurrences without a negative weight take the roots of the gap "
        "between the sides away one by one, and none leaves a negative value. So the gap keeps its sign."
    )
    return Answer("dominant-root", (step,))


def _limit(system: System, limit: Limit, claimed: Expr, starts: Starts) -> Answer | None:
    name, body = limit.variable, limit.body
    if type(body) is not Div:
        return None
    reader = Reader(system, {**starts, name: ratios.START})
    if not is_rational(value := reader.constant(claimed)):
        return None
    top, bottom = reader.combination(body.numerator), reader.combination(body.denominator)
    if reader.used != {name} or (bound := ratios.error_bound(top, bottom, value, name)) is None:
        return None
    step = (
        f"From {name} = {ratios.START} on, the quotient is within {bound}/{name} of the claimed value: recurrences "
        "without a negative weight take the roots of both gaps away one by one, and none leaves a negative value."
    )
    return Answer("limit", (step,))
