"""The verdict on a whole claim, from those on its links."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from dataclasses import replace

from checker.algebra.errors import MathError
from checker.audit import constants
from checker.audit.findings import Finding, LinkFinding, Plot
from checker.audit.illustrations import plot_of
from checker.audit.link import at_once, decide_link
from checker.audit.options import Options
from checker.audit.prepare import problems_of
from checker.claimfile.model import Claim
from checker.diagnostics import internal_fault, is_internal_fault
from checker.language.text import show, show_conditions
from checker.language.tree import Conditions, Statement
from checker.language.walk import substitute_statement
from checker.provers.problem import Problem, at
from checker.provers.shortcuts import prover as shortcuts
from checker.sequences.system import System

_GRAVITY = ("refuted", "error", "confirmed", "proven")
_REFITS = 6
NOT_REACHED = "the time ran out before this link was checked"


def decide(system: System, claim: Claim, options: Options) -> Finding:
    *_, last = progress_on(system, claim, options)
    return last


def progress_on(system: System, claim: Claim, options: Options) -> Iterator[Finding]:
    """Ever better findings. Each is true as far as it goes, and the last is final."""
    started = time.perf_counter()
    for finding in _guarded(system, claim, options):
        yield finding.changed(seconds=time.perf_counter() - started)


def _guarded(system: System, claim: Claim, options: Options) -> Iterator[Finding]:
    if claim.problem is not None:
        yield Finding(claim, "error", error=str(claim.problem))
        return
    if claim.statement is None:
        yield Finding(claim, "skipped", reason=claim.skip)
        return
    try:
        if claim.exists:
            yield _with_constants(system, claim, claim.statement, options)
        elif claim.data is not None:
            yield _against_data(system, claim, claim.statement, claim.data, replace(options, timeout=None))
        else:
            yield from _by_links(system, claim, claim.statement, claim.conditions, options)
    except MathError as reason:
        yield Finding(claim, "error", error=str(reason))
    except (MemoryError, RecursionError):
        yield Finding(claim, "error", error="the claim needs more memory or a deeper recursion than is allowed")
    except Exception as fault:  # a bug must cost one claim, and must never look like a verdict
        yield Finding(claim, "error", error=internal_fault(fault))


def _by_links(
    system: System, claim: Claim, statement: Statement, conditions: Conditions, options: Options
) -> Iterator[Finding]:
    needed = sorted(system.definitions.needed_for(*statement.parts)) if options.steps else []
    premises = tuple([line for name in needed if ":" in name for line in system.sequence(name).derivation])
    stated = statement.links
    written = list(map(show, claim.statement.links if claim.exists and claim.statement else stated))
    links: list[LinkFinding] = []
    problems: list[Problem] = []
    plots: tuple[Plot, ...] = ()
    for place, link in enumerate(stated):
        answer = shortcuts.attempt(system, link, conditions) if options.fast and not options.methods else None
        if answer is not None and answer.suspect is None:
            findings: Iterable[LinkFinding] = [at_once(written[place], answer, options)]
        else:
            if not problems:
                problems = problems_of(system, statement, conditions)
                plots = tuple(filter(None, map(plot_of, problems))) if options.steps else ()
            findings = decide_link(problems[place], written[place], options, answer)
        waiting = [LinkFinding(text, "error", error=NOT_REACHED) for text in written[place + 1 :]]
        for finding in findings:
            links[place:] = [finding]
            yield _combined(claim, (*links, *waiting), premises, plots)


def _combined(
    claim: Claim, links: tuple[LinkFinding, ...], premises: tuple[str, ...], plots: tuple[Plot, ...] = ()
) -> Finding:
    chief, methods = (links[0], links[0].methods) if len(links) == 1 else _deciding(claim, links)
    outcome = chief.counterexample, chief.mismatches, chief.failure, chief.tested, chief.reason, chief.error
    return Finding(claim, chief.verdict, methods, *outcome, links, {}, premises, plots)


def _deciding(claim: Claim, links: tuple[LinkFinding, ...]) -> tuple[LinkFinding, tuple[str, ...]]:
    """The link of a chain that gives it its verdict, and the methods behind that verdict."""
    faulty = [link for link in links if is_internal_fault(link.error)]
    verdict = "error" if faulty else min((link.verdict for link in links), key=_GRAVITY.index)
    deciding = faulty or [link for link in links if link.verdict == verdict]

    def distance(link: LinkFinding) -> int:
        point = link.counterexample.at if link.counterexample else {}
        starts = claim.conditions.unbounded
        return sum(abs(v) if name in starts else v for name, v in point.items() if isinstance(v, int))

    every = tuple(dict.fromkeys(method for link in deciding for method in link.methods))
    common = tuple(method for method in every if all(method in link.methods for link in deciding))
    return min(deciding, key=distance), common or every


def _against_data(system: System, claim: Claim, statement: Statement, data: Conditions, options: Options) -> Finding:
    """The definitions can prove the claim. Only the data can refute it."""
    *_, whole = _by_links(system, claim, statement, claim.conditions, options)
    if whole.verdict in ("proven", "confirmed") or is_internal_fault(whole.error):
        return whole
    place = at(whole.counterexample.at) if whole.counterexample else ""
    beyond = f"it disagrees with the assumed definition{f' at {place}' * bool(place)}, where there is no data"
    reason = beyond if whole.verdict == "refuted" else "beyond the data, the sequences have no known definition"
    if not data.links:
        return Finding(claim, "skipped", reason=whole.error or reason)
    variables = tuple(dict.fromkeys([*claim.conditions.variables, *data.variables]))
    within = replace(claim.conditions, variables=variables, links=(*claim.conditions.links, *data.links))
    *_, part = _by_links(system, claim, statement, within, replace(options, methods=("evaluation",)))
    if part.verdict in ("refuted", "error"):
        return whole if whole.verdict == part.verdict else part
    return Finding(claim, "confirmed", tested=f"the data, {show_conditions(within)}", reason=reason)


def _with_constants(system: System, claim: Claim, statement: Statement, options: Options) -> Finding:
    problems = problems_of(system, statement, claim.conditions)
    extra: list[tuple[int, constants.Point]] = []
    for _ in range(_REFITS):
        found = constants.fit(problems, claim.exists, extra)
        filled = substitute_statement(statement, found.values)
        *_, finding = _by_links(system, claim, filled, claim.conditions, replace(options, timeout=None))
        values = {name: show(value) for name, value in found.values.items()}
        if finding.verdict != "refuted":
            return replace(finding, constants=values)
        if found.forced and finding.counterexample is not None:
            fitted = ", ".join(f"{name} = {value}" for name, value in values.items())
            why = f"no values of the constants fit all points; the first ones lead to {fitted}"
            links = tuple(replace(link, failure=None) for link in finding.links)
            return replace(
                finding, counterexample=replace(finding.counterexample, explanation=why), failure=None, links=links
            )
        for place, (problem, link) in enumerate(zip(problems, finding.links)):
            if (
                link.counterexample
                and problem.is_equation
                and link.counterexample.kind == "point"
                and not problem.is_list
            ):
                extra.append((place, {name: int(link.counterexample.at[name]) for name in problem.domain.variables}))
    return Finding(claim, "error", error="no values of the constants were found, and none are ruled out")
