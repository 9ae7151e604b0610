"""Direct evaluation of a claim at one point. Every witness is made here."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import Enum

from flint import fmpq

from checker.algebra.errors import Diverges, NoValue, TooClose, TooLarge, Undecided
from checker.algebra.rationals import Value
from checker.algebra.values import is_zero
from checker.analysis.formal import valuation
from checker.analysis.power_series import expand, rational_series
from checker.language.tree import Div, Expr, Infinity, Limit, Neg, Transform
from checker.language.walk import is_infinite
from checker.provers.problem import Problem, Witness
from checker.sequences.relations import related
from checker.sequences.system import BadDefinition, System

SERIES_TERMS = 48
_SAMPLES = 8
_SEARCH = 120


class Holds(Enum):
    EXACTLY = "exactly"
    FOR_SAMPLES = "for sample values of the parameters"
    NUMERICALLY = "to more than 30 decimal places"
    TO_ORDER = f"in the first {SERIES_TERMS - 8} coefficients"
    VACUOUSLY = "where it has a value"


def examine(problem: Problem, point: Mapping[str, int]) -> Holds | Witness:
    """Raises NoValue at a hole, and Undecided where evaluation cannot tell."""
    bound = {name: point[name] for name in problem.parameters if name in point}
    system = problem.system.specialised(bound)
    try:
        return _with_parameters(problem, system, point) if problem.free_parameters else _once(problem, system, point)
    except NoValue as reason:
        if bound and not isinstance(reason, BadDefinition):
            return Holds.VACUOUSLY  # a claim says nothing of parameter values at which a side has no value
        raise


def _with_parameters(problem: Problem, system: System, point: Mapping[str, int]) -> Holds | Witness:
    generic: Holds | Witness | None = None
    if problem.is_equation:
        try:
            generic = _once(problem, system, point)
        except TooLarge:
            raise
        except Undecided:
            generic = None  # `abs`, `cos` and the like need numbers
    if isinstance(generic, Holds):
        return generic
    tested, obstacle = 0, Undecided("no values of the parameters were found at which both sides have a value")
    for count, sample in enumerate(_samples(problem.free_parameters)):
        if count >= _SEARCH or (generic is None and tested >= _SAMPLES):
            break
        try:
            result = _once(problem, system.specialised(sample), point, divergence_refutes=False)
        except NoValue:
            continue
        except Undecided as reason:
            obstacle = reason
            continue
        if isinstance(result, Witness):
            return replace(result, parameters=sample)
        tested += 1
    if not tested:
        raise obstacle
    return Holds.FOR_SAMPLES


def _samples(names: list[str]) -> Iterator[dict[str, Value]]:
    """Small values first, so that a reader can check the witness by hand."""
    yield dict.fromkeys(names, 1)
    yield {name: i + 2 for i, name in enumerate(names)}
    yield {name: -i - 2 for i, name in enumerate(names)}
    yield {name: fmpq(1, i + 2) for i, name in enumerate(names)}
    yield dict.fromkeys(names, 0)
    chance = random.Random(0)
    for size in range(20, 10_000):
        yield {name: chance.randint(-size // 4, size // 4) for name in names}


def _once(
    problem: Problem, system: System, point: Mapping[str, int], divergence_refutes: bool = True
) -> Holds | Witness:
    link = problem.link
    try:
        if link.relation == "~":
            return _asymptotic(problem, system, point)
        if problem.formal is not None and problem.is_equation:
            return _series(problem, system, point, problem.formal)
        if problem.infinite_parts and problem.is_equation and (ending := _infinities(problem, system, point)):
            if isinstance(ending, Witness) and not divergence_refutes:
                raise NoValue(ending.explanation)
            return ending
        values = [system.value(part, point) for part in link.parts]
        system.meter.charge(values[0], len(problem.nodes))
        if related(link.relation, *values):
            return Holds.EXACTLY
    except TooClose:
        if link.relation in ("=", "<=", ">=", "~"):
            return Holds.NUMERICALLY
        raise
    return Witness(point, values[0], values[1])


def _infinities(problem: Problem, system: System, point: Mapping[str, int]) -> Holds | Witness | None:
    """Decides an equation in which a side is `oo` or does not converge."""

    def end_of(side: Expr) -> Value | Diverges:
        if side in (Infinity(), Neg(Infinity())):
            return Diverges("", 1 if side == Infinity() else -1)
        try:
            return system.value(side, point)
        except Diverges as reason:
            if not is_infinite(side) and reason.towards != 0:
                return Diverges(str(reason), None)
            return reason

    ends = [end_of(problem.link.left), end_of(problem.link.right)]
    infinite = [end for end in ends if isinstance(end, Diverges)]
    if not infinite:
        return None
    if len(infinite) == 2:
        directions = {end.towards for end in infinite}
        if directions in ({1}, {-1}):
            return Holds.EXACTLY
        if None in directions or directions == {0}:
            raise Undecided(f"neither side has a finite value: {'; '.join(filter(None, map(str, infinite)))}")
    sides = [None if isinstance(end, Diverges) else end for end in ends]
    return Witness(
        point, sides[0], sides[1], explanation="; ".join(filter(None, map(str, infinite))) or "the value is finite"
    )


def ratio_limit(problem: Problem) -> Limit:
    """What `a ~ b` says is 1. The claim's variable is bound here; see `audit.prepare`."""
    assert isinstance(problem.link.left, Limit)
    return replace(problem.link.left, body=Div(problem.link.left.body, problem.link.right))


def _asymptotic(problem: Problem, system: System, point: Mapping[str, int]) -> Holds | Witness:
    try:
        ratio = system.value(ratio_limit(problem), point)
    except Diverges as reason:
        return Witness(point, None, 1, explanation=f"the ratio of the sides does not tend to 1: {reason}")
    if is_zero(ratio - 1):
        return Holds.EXACTLY
    return Witness(point, ratio, 1, explanation="the ratio of the sides has a limit other than 1")


def _series(problem: Problem, system: System, point: Mapping[str, int], formal: str) -> Holds | Witness:
    sides = problem.link.left, problem.link.right
    try:
        left, right = (system.value(side, point) for side in sides)
        if is_zero(left - right):
            return Holds.EXACTLY
        if any(isinstance(node, Transform) and node.kind == "charpoly" for node in problem.infinite_parts):
            return Witness(point, left, right)
        power = valuation(left - right, formal)
        first, second = (rational_series(value, formal, power + 1) for value in (left, right))
    except TooLarge:
        raise
    except Undecided:
        first, second = (expand(system, side, formal, SERIES_TERMS, point) for side in sides)
        end = min(first.end, second.end)
        differing = (i for i in range(min(first.start, second.start), end) if not is_zero(first[i] - second[i]))
        if (power := next(differing, end)) == end:
            if end < SERIES_TERMS - 8:
                raise Undecided("too few coefficients of the series could be computed") from None
            return Holds.TO_ORDER
    return Witness(point, first[power], second[power], power=power)
