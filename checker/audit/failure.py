"""Says where a refuted claim fails: always, finitely often or on one parity. The pattern is guessed, then proven."""

from __future__ import annotations

import itertools
from dataclasses import replace

from checker.algebra.errors import MathError
from checker.audit.findings import Failure
from checker.language import build
from checker.language.tree import Conditions, Link, Name, Number
from checker.provers import registry
from checker.provers.points import examine
from checker.provers.problem import Problem, Proof, Witness
from checker.provers.shortcuts import prover as shortcuts
from checker.sequences.relations import OPPOSITE, as_congruence

_WINDOW = 24
_WORK = 150_000
_METHODS = ("generating-function", "dominant-root", "modular", "binet", "induction")


def failure_of(problem: Problem, witness: Witness) -> Failure | None:
    domain = problem.domain
    if not problem.is_general or len(domain.variables) != 1 or not witness.point or domain.is_finite:
        return None
    (name,) = domain.variables
    first = witness.point[name]
    if domain.lower[name] is None:
        return _both_ways(problem, name, first)
    start = next(domain.points())[name]
    onward = replace(domain.conditions, links=(*domain.conditions.links, _from(name, first)))
    if not problem.parameters and _at_once(problem, _denied(problem.link), onward):
        return _failing_since(name, start, first, [])
    fails = _sample(problem, name, first)
    if len(fails) < _WINDOW:
        return Failure("unknown", "whether it fails again could not be tested")
    places, tail = list(fails), list(fails)[-_WINDOW // 2 :]
    pattern = {fails[n] for n in tail}
    if pattern == {False}:
        wrong = [n for n in places if fails[n]]
        since = places[places.index(wrong[-1]) + 1]
        if _proven(problem, True, _from(name, since)):
            return Failure("finitely", f"fails only at {_listed(name, wrong)}; it holds for {name} >= {since}", since)
    elif pattern == {True}:
        right = [n for n in places if not fails[n]]
        since = places[places.index(right[-1]) + 1] if right else first
        if _proven(problem, False, _from(name, since)):
            return _failing_since(name, start, since, [n for n in places if fails[n] and n < since])
    elif len(kinds := {(n % 2, fails[n]) for n in tail}) == len({n % 2 for n in tail}) == 2:
        bad = next(parity for parity, failing in kinds if failing)
        odd_ones = [n for n in places if fails[n] != (n % 2 == bad)]
        since = odd_ones[-1] + 1 if odd_ones else first
        good_since = since if any(fails[n] for n in odd_ones) else start
        words = ("even", "odd")
        if _proven(problem, True, _from(name, good_since), _parity(name, 1 - bad)):
            bound = f" >= {since}" if since > start + 1 else ""
            holds = f"holds for every {words[1 - bad]} {name}" + (f" >= {good_since}" if good_since > start else "")
            if _proven(problem, False, _from(name, since), _parity(name, bad)):
                return Failure("parity", f"fails for every {words[bad]} {name}{bound}, and {holds}")
            return Failure("parity", f"{holds}, and fails at the {words[bad]} ones that were tested")
    count = sum(fails.values())
    return Failure("unknown", f"fails at {count} of the {len(fails)} values tested from {name} = {first} on")


def _failing_since(name: str, start: int, since: int, early: list[int]) -> Failure:
    if since == start:
        return Failure("always", f"fails for every {name} of the range")
    before = f"at {_listed(name, early)}, and " * bool(early)
    return Failure("eventually", f"fails {before}for every {name} >= {since}")


def _both_ways(problem: Problem, name: str, first: int) -> Failure | None:
    if _proven(problem, False):
        return Failure("always", f"fails for every {name} of the range")
    if _proven(problem, True, _parity(name, 1 - first % 2)):
        return Failure("parity", f"fails only for {('even', 'odd')[first % 2]} {name}")
    return None


def _sample(problem: Problem, name: str, first: int) -> dict[int, bool]:
    fails = {}
    try:
        with problem.system.allowed(_WORK):
            for point in itertools.islice(problem.domain.restricted(_from(name, first)).points(), _WINDOW):
                fails[point[name]] = isinstance(examine(problem, point), Witness)
    except MathError:
        pass  # the caller sees that the sample is short
    return fails


def _from(name: str, start: int) -> Link:
    return Link(Name(name), ">=", build.number(start))


def _parity(name: str, residue: int) -> Link:
    return Link(build.call("mod", Name(name), Number(2)), "=", Number(residue))


def _listed(name: str, values: list[int]) -> str:
    return f"{name} = " + ", ".join(map(str, values))


def _denied(link: Link) -> Link:
    link = as_congruence(link)
    return Link(link.left, OPPOSITE[link.relation], link.right, link.modulus)


def _at_once(problem: Problem, link: Link, conditions: Conditions) -> bool | None:
    answer = shortcuts.attempt(problem.system, link, conditions)
    return None if answer is None else answer.suspect is None


def _proven(problem: Problem, holds: bool, *conditions: Link) -> bool:
    if not holds and problem.parameters:
        return False
    link = problem.link if holds else _denied(problem.link)
    narrowed = Problem(problem.system, link, problem.domain.restricted(*conditions))
    if (answer := _at_once(problem, link, narrowed.domain.conditions)) is not None:
        return answer
    with problem.system.allowed(_WORK):
        return any(isinstance(registry.run(method, narrowed), Proof) for method in _METHODS)
