"""Exact testing: it can refute a claim, and otherwise only says how far it looked."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from checker.algebra import values
from checker.algebra.errors import MathError, NoValue, TooLarge, Undecided
from checker.algebra.rationals import Value
from checker.language import build
from checker.language.tree import Big, Expr, Limit
from checker.language.walk import is_infinite, map_children, substitute
from checker.provers.points import Holds, examine, ratio_limit
from checker.provers.problem import Hole, Problem, Witness, at
from checker.sequences.meter import OutOfSteps

_UNDECIDED_POINTS = 12
_FEWEST_POINTS_PER_VARIABLE = 3
_FAR = (1_500, 2_500, 4_096, 6_001, 10_007, 20_000)


@dataclass
class Sweep:
    count: int = 0
    first: Mapping[str, int] | None = None
    last: Mapping[str, int] | None = None
    ways: set[Holds] = field(default_factory=set)
    witness: Witness | None = None
    hole: Hole | None = None
    far: int = 0
    # Why some point could not be decided.
    obstacle: str = ""
    # Whether every point that was asked for got an answer.
    complete: bool = False
    # Whether a size limit came so early that the points before it say nothing.
    cut_short: bool = False

    @property
    def confirms(self) -> bool:
        return bool(self.count) and not (self.witness or self.hole or self.cut_short)


def sweep(problem: Problem, points: int, work: int, order: Iterable[Mapping[str, int]] | None = None) -> Sweep:
    """Evaluates from the start of the range until a counterexample, or until `points` or `work` is used up."""
    result, system, undecided = Sweep(), problem.system, 0
    cost = 10 + 50 * len(problem.parameters)
    with system.allowed(2 * work) as allowance:
        try:
            for place, point in enumerate(problem.domain.points() if order is None else order):
                if place >= points or allowance.spent + place * cost > work or undecided > _UNDECIDED_POINTS:
                    return result
                try:
                    answer = examine(problem, point)
                except NoValue as reason:
                    result.hole = result.hole or Hole(point, str(reason))
                    continue
                except Undecided as reason:
                    undecided += _UNDECIDED_POINTS // 2 if isinstance(reason, TooLarge) else 1
                    if isinstance(reason, TooLarge) and not isinstance(reason, OutOfSteps):
                        result.cut_short |= result.count < _FEWEST_POINTS_PER_VARIABLE * len(point)
                    result.obstacle = result.obstacle or (f"at {at(point)}: {reason}" if point else str(reason))
                    continue
                if isinstance(answer, Witness):
                    result.witness = answer
                    break
                if answer is not Holds.VACUOUSLY:
                    result.count, result.first, result.last = result.count + 1, result.first or point, point
                result.ways.add(answer)
        except MathError as reason:
            result.obstacle = result.obstacle or str(reason)
    result.complete = not result.obstacle
    return result


def far_points(problem: Problem, beyond: Mapping[str, int]) -> Iterator[Mapping[str, int]]:
    """A few points far out in the range, always the same ones."""
    domain, chance = problem.domain, random.Random(1)
    sizes = _FAR if len(domain.variables) == 1 else (40, 60, 90, 130) * 6
    for size in sizes:
        for shift in range(60):
            offsets = [size + shift if len(domain.variables) == 1 else chance.randrange(size) for _ in domain.variables]
            point = {name: (domain.lower[name] or 0) + offset for name, offset in zip(domain.variables, offsets)}
            if domain.rank(point) > domain.rank(beyond) and domain.contains(point):
                yield point
                break


def approach(problem: Problem) -> str | None:
    """Where a limit or series cannot be computed: whether the claim is met ever more closely by its partial values."""
    link, system = problem.link, problem.system
    if problem.parameters or link.relation not in ("=", "~") or link.modulus is not None:
        return None
    gap = build.subtract(*((ratio_limit(problem), build.ONE) if link.relation == "~" else (link.left, link.right)))

    def cut(expr: Expr, end: int) -> Expr:
        if isinstance(expr, Limit):
            return cut(substitute(expr.body, {expr.variable: build.number(end)}), end)
        if isinstance(expr, Big) and is_infinite(expr):
            expr = Big(expr.operator, expr.variable, expr.lower, build.add(expr.lower, build.number(end)), expr.body)
        return map_children(expr, lambda part: cut(part, end))

    def size(value: Value) -> float:
        return float(abs(values.accurate_ball(value)).upper()) if value != 0 else 0.0

    ends, worst = (24, 25, 96, 97, 384, 385), 0.0
    try:
        with system.allowed(400_000):
            for point in itertools.islice(problem.domain.points(), 3):
                gaps = [size(system.value(cut(gap, end), point)) for end in ends]
                near, middle, far = (max(gaps[i : i + 2]) for i in (0, 2, 4))
                if not (far <= middle / 1.9 <= near / 3.6 and far < 0.05):
                    return None
                worst = max(worst, far)
    except MathError:
        return None
    return f"the sides approach each other, and differ by at most {worst:.1e} at index {ends[-1]}"
