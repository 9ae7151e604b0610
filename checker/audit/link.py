"""The verdict on one link. This is the only place where the answers of methods become a verdict."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

from checker.algebra.errors import MathError
from checker.algebra.express import text
from checker.algebra.rationals import as_integer
from checker.algebra.values import approximate
from checker.analysis.steps import Step
from checker.audit.failure import failure_of
from checker.audit.findings import Attempt, Counterexample, LinkFinding, Mismatch
from checker.audit.options import Options
from checker.diagnostics import internal_fault
from checker.provers import registry, testing
from checker.provers.points import Holds, examine
from checker.provers.problem import Fault, Hole, Outcome, Problem, Proof, Refutation, Unknown, Witness, at, false_alarm
from checker.provers.shortcuts.prover import Answer
from checker.provers.testing import Sweep, sweep

# (points, steps of work)
_GLANCE = (3, 20_000)
_CROSS_CHECK = (16, 30_000)
_TEST = (1_200, 600_000)
_TEST_SEVERAL = (4_000, 600_000)
_LEAST = (400_000, 3_000_000)


def at_once(written: str, answer: Answer, options: Options) -> LinkFinding:
    """For a link that a shortcut has proven."""
    steps = tuple(map(_written, answer.steps)) if options.steps else ()
    return LinkFinding(written, "proven", (answer.method,), (Attempt(answer.method, "proven", steps),))


def decide_link(
    problem: Problem, written: str, options: Options, answer: Answer | None = None
) -> Iterator[LinkFinding]:
    """Yields what is established so far after each method, so that a time limit loses nothing. The last is final.

    `answer` is what a shortcut has found.
    """
    audit = _LinkAudit(problem, written, options)
    if answer is not None and (outcome := _outcome_of(problem, answer)) is not None:
        audit.outcomes[answer.method] = outcome
        audit.found_the_least = len(problem.domain.variables) == 1 and None not in problem.domain.lower.values()
    glance: Sweep | None = None
    for method in () if audit.outcomes else options.methods or registry.METHODS:
        if (outcome := registry.run(method, problem)) is None:
            continue
        audit.outcomes[method] = outcome
        if options.fast and isinstance(outcome, Unknown) and glance is None and problem.is_general:
            glance = sweep(problem, *_GLANCE)
        if options.fast and (isinstance(outcome, Proof | Refutation) or (glance and glance.witness)):
            break
        if options.timeout is not None and (partial := audit.so_far()) is not None:
            yield partial
    yield from audit.conclude()


def _outcome_of(problem: Problem, answer: Answer) -> Outcome:
    """A shortcut only points at a counterexample. Evaluation must find it there."""
    if answer.suspect is None:
        return Proof(answer.steps)
    point = {name: answer.suspect.get(name, start or 0) for name, start in problem.domain.lower.items()}
    try:
        result = examine(problem, point)
    except MathError:
        return None
    if isinstance(result, Witness):
        return Refutation(result, (f"The claim fails at {at(point)}.",))
    return false_alarm(point) if result is Holds.EXACTLY else None


def counterexample_of(witness: Witness, least: bool) -> Counterexample:
    point: dict[str, int | str] = dict(witness.point)
    if witness.power is not None:
        point["power" if "n" in point else "n"] = witness.power
    for name, value in witness.parameters.items():
        point[name] = whole if (whole := as_integer(value)) is not None else text(value)
    sides = witness.left, witness.right
    left, right = (None if side is None else text(side) for side in sides)
    kind = "coefficient" if witness.power is not None else "point" if witness.point else "value"
    return Counterexample(
        point, left, right, kind, least, witness.explanation or None, (_near(sides[0]), _near(sides[1]))
    )


def _near(value: object) -> str | None:
    try:
        return approximate(value) if hasattr(value, "ball") else None
    except MathError:
        return None


class _LinkAudit:
    def __init__(self, problem: Problem, written: str, options: Options) -> None:
        self._problem = problem
        self._written = written
        self._options = options
        self.outcomes: dict[str, Outcome] = {}
        self.found_the_least = False

    def _with(self, kind: type) -> tuple[str, ...]:
        return tuple(method for method, outcome in self.outcomes.items() if isinstance(outcome, kind))

    def _finding(self, verdict: str, final: bool = True, **details: Any) -> LinkFinding:
        attempts = tuple(self._attempt(method, outcome, final) for method, outcome in self.outcomes.items())
        methods = self._with(Proof) if verdict == "proven" else self._with(Refutation) if verdict == "refuted" else ()
        return LinkFinding(self._written, verdict, methods, attempts, **details)

    def _attempt(self, method: str, outcome: Outcome, final: bool) -> Attempt:
        if not isinstance(outcome, Proof | Refutation):
            return Attempt(method, "undecided", (outcome.reason,) if outcome else ())
        steps = tuple(map(_written, outcome.steps)) if self._options.steps and final else ()
        return Attempt(method, "proven" if isinstance(outcome, Proof) else "refuted", steps)

    def _fault(self) -> str | None:
        for method, outcome in self.outcomes.items():
            if isinstance(outcome, Fault):
                return f"{method} is at odds with direct evaluation: {outcome.reason}"
            if isinstance(outcome, Refutation | Hole) and (provers := self._with(Proof)):
                point = outcome.point if isinstance(outcome, Hole) else outcome.witness.point
                found = "no value" if isinstance(outcome, Hole) else "it false"
                return f"{provers[0]} proves the claim, but {method} finds {found}{f' at {at(point)}' * bool(point)}"
        return None

    def _witnesses(self) -> list[Witness]:
        return [outcome.witness for outcome in self.outcomes.values() if isinstance(outcome, Refutation)]

    def so_far(self) -> LinkFinding | None:
        if (fault := self._fault()) is not None:
            return self._finding("error", False, error=internal_fault(fault))
        if witnesses := self._witnesses():
            witness = witnesses[0]
            first = not self._problem.is_general or witness.point == next(self._problem.domain.points())
            return self._finding("refuted", False, counterexample=counterexample_of(witness, first))
        return self._finding("proven", False) if self._with(Proof) else None

    def conclude(self) -> Iterator[LinkFinding]:
        problem, tested = self._problem, Sweep()
        if self._with(Proof):
            if problem.is_general and not self._options.fast and "evaluation" not in self._with(Proof):
                self._record(sweep(problem, *_CROSS_CHECK))
        elif not any(witness.point or not problem.is_general for witness in self._witnesses()):
            if "evaluation" not in self.outcomes and (outcome := registry.run("evaluation", problem)) is not None:
                self.outcomes["evaluation"] = outcome
            if not problem.is_list and not isinstance(self.outcomes.get("evaluation"), Proof | Refutation):
                if self._options.timeout is not None and not self._witnesses() and not self._with(Hole):
                    first = sweep(problem, *_CROSS_CHECK)
                    if first.confirms:
                        yield self._finding("confirmed", False, tested=self._range_of(first), reason=self._reason())
                tested = self._test()
        if (fault := self._fault()) is not None:
            yield self._finding("error", error=internal_fault(fault))
        elif self._witnesses():
            yield from self._refuted()
        else:
            yield self._finding("proven") if self._with(Proof) else self._open(tested)

    def _record(self, tested: Sweep) -> None:
        if tested.witness is not None:
            self.outcomes["evaluation"] = Refutation(tested.witness, ("Both sides were evaluated exactly.",))
        elif tested.hole is not None:
            self.outcomes["evaluation"] = tested.hole

    def _test(self) -> Sweep:
        problem = self._problem
        tested = sweep(problem, *(_TEST if len(problem.domain.variables) < 2 else _TEST_SEVERAL))
        self._record(tested)
        if tested.witness is None and tested.last and not problem.domain.is_finite and not problem.infinite_parts:
            far = sweep(problem, 24, _TEST[1] // 2, testing.far_points(problem, tested.last))
            tested.far = far.count
            if far.witness is not None or tested.hole is None:
                self._record(far)
        return tested

    def _refuted(self) -> Iterator[LinkFinding]:
        problem, domain = self._problem, self._problem.domain
        placed = [witness for witness in self._witnesses() if witness.point]
        witness, least = self._witnesses()[0], self.found_the_least or not problem.is_general
        if placed and not least:
            witness = min(placed, key=lambda found: domain.rank(found.point))
            if self._options.timeout is not None:
                yield self._finding("refuted", False, counterexample=counterexample_of(witness, False))
            bound = domain.rank(witness.point)
            earlier = sweep(problem, *_LEAST, itertools.takewhile(lambda p: domain.rank(p) < bound, domain.points()))
            witness, least = earlier.witness or witness, earlier.complete
        mismatches = tuple(Mismatch(point, text(printed), text(value)) for point, printed, value in witness.mismatches)
        details = {"counterexample": counterexample_of(witness, least), "mismatches": mismatches}
        if self._options.timeout is not None:
            yield self._finding("refuted", False, **details)
        yield self._finding("refuted", True, failure=failure_of(problem, witness), **details)

    def _reason(self) -> str:
        reasons = [outcome.reason for outcome in self.outcomes.values() if isinstance(outcome, Unknown)]
        chosen = " of those chosen" if self._options.methods else ""
        return "; ".join(dict.fromkeys(reasons)) or f"no method{chosen} applies to a claim of this kind"

    def _open(self, tested: Sweep) -> LinkFinding:
        holes = [outcome for outcome in self.outcomes.values() if isinstance(outcome, Hole)]
        if holes:
            hole = min(holes, key=lambda found: self._problem.domain.rank(found.point) if found.point else ())
            place = f"no value at {at(hole.point)}: " if hole.point else ""
            return self._finding("error", error=place + hole.reason)
        if tested.confirms:
            return self._finding("confirmed", tested=self._range_of(tested), reason=self._reason())
        if self._problem.is_list and "could be checked only" in self._reason():
            return self._finding("confirmed", tested="every entry", reason=self._reason())
        if self._problem.infinite_parts and (approach := testing.approach(self._problem)) is not None:
            return self._finding("confirmed", tested=approach, reason=self._reason())
        if tested.ways == {Holds.VACUOUSLY}:
            return self._finding("error", error="the claim has no value at any point that was tried")
        return self._finding(
            "error", error=f"it could be neither decided nor tested: {tested.obstacle or self._reason()}"
        )

    def _range_of(self, tested: Sweep) -> str:
        ways = " and ".join(sorted(way.value for way in tested.ways - {Holds.VACUOUSLY, Holds.EXACTLY})) or "exactly"
        first: Mapping[str, int] = tested.first or {}
        if not first or not tested.last:
            return f"the two sides, {ways}"
        if len(first) == 1:
            (name,) = first
            dense = f"{tested.count:,} values, {name} = {first[name]} to {tested.last[name]}"
            if self._problem.domain.lower[name] is None:
                dense = f"the {tested.count:,} values of {name} nearest to {first[name]}"
        else:
            dense = f"the first {tested.count:,} points, from {at(first)}"
        return dense + (f", and {tested.far} far points" if tested.far else "") + f", {ways}"


def _written(step: Step) -> str:
    try:
        return step if isinstance(step, str) else step()
    except MathError as reason:
        return f"(This step is too large to write out: {reason}.)"
