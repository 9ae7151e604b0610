"""From a report to its errata: chains are put together, corrections are sought, and repeats are grouped."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace

from checker.algebra.errors import MathError
from checker.audit.findings import Finding, Report, in_document_order
from checker.audit.options import Options
from checker.audit.run import Systems
from checker.audit.workers import Interrupted, run_tasks
from checker.claimfile.model import Claim
from checker.diagnostics import internal_fault
from checker.errata.corrections import MOST, Correction, Corrector
from checker.errata.slips import summands
from checker.language.tree import Statement


@dataclass(frozen=True)
class Occurrence:
    """One printed statement that is false: a claim, or a run of claims that are the links of one chain."""

    findings: tuple[Finding, ...]
    statement: Statement
    corrections: tuple[Correction, ...] = ()
    # "result", "step" or None; and for a step, whether the results that it supports hold as printed.
    role: str | None = None
    result_holds: bool | None = None
    obstacle: str | None = None

    @property
    def refuted(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.verdict == "refuted"]

    def corrections_of(self, finding: Finding) -> list[Correction]:
        """For one link of a chain, that link of each corrected chain."""
        if len(self.findings) == 1:
            return list(self.corrections)
        place = self.findings.index(finding)
        links = {Statement(c.statement.members[place : place + 2], ("=",)): c for c in reversed(self.corrections)}
        return sorted((replace(c, statement=link) for link, c in links.items()), key=lambda c: c.cost)


@dataclass(frozen=True)
class Errata:
    """A report, and what is to be corrected in it."""

    report: Report
    # Each erratum holds the occurrences of one slip.
    groups: tuple[tuple[Occurrence, ...], ...]


def errata_of(report: Report, options: Options, progress: Callable[[], None] | None = None, most: int = MOST) -> Errata:
    """Seeks up to `most` corrections for every refuted claim."""
    definitions = {file.path: file.definitions for file in report.files}
    order = {id(finding): place for place, finding in enumerate(in_document_order(report))}
    occurrences = sorted(_occurrences(report), key=lambda occurrence: order[id(occurrence.refuted[0])])
    systems = Systems()

    def work(place: int) -> Iterator[list[Correction] | str]:
        occurrence = occurrences[place]
        claim: Claim = replace(occurrence.findings[0].claim, statement=occurrence.statement)
        try:
            yield from Corrector(systems.of(definitions[claim.file]), claim, options, most).corrections()
        except MathError as reason:
            yield str(reason)
        except Exception as fault:  # a bug must cost one erratum its correction, and no more
            yield internal_fault(fault)

    groups: dict[Hashable, list[Occurrence]] = {}
    for occurrence, result in zip(
        occurrences, run_tasks(len(occurrences), work, options.jobs, options.timeout, progress)
    ):
        found = result.last if isinstance(result, Interrupted) else result
        obstacle = found if isinstance(found, str) else result.cause if isinstance(result, Interrupted) else None
        occurrence = replace(occurrence, corrections=tuple(found) if isinstance(found, list) else (), obstacle=obstacle)
        groups.setdefault(_slip(occurrence, id(definitions[occurrence.findings[0].claim.file])), []).append(occurrence)
    return Errata(report, tuple(map(tuple, groups.values())))


def _continues(before: Claim, after: Claim) -> bool:
    one, other = before.statement, after.statement
    if one is None or other is None or not one.relations == other.relations == ("=",) or one.modulus or other.modulus:
        return False
    same_place = (before.file, before.where, before.conditions) == (after.file, after.where, after.conditions)
    return same_place and one.members[1] == other.members[0] and not (before.exists or after.exists or after.cell)


def _occurrences(report: Report) -> Iterator[Occurrence]:
    runs: list[list[Finding]] = []
    for finding in report.findings:
        if (
            runs
            and _continues(runs[-1][-1].claim, finding.claim)
            and "error" not in (finding.verdict, runs[-1][-1].verdict)
        ):
            runs[-1].append(finding)
        else:
            runs.append([finding])
    verdicts = {(f.claim.file, f.claim.id): f.verdict for f in report.findings}
    anywhere = {f.claim.id: f.verdict for f in report.findings}
    has_roles = any(finding.claim.role for finding in report.findings)
    for run in runs:
        statements = [finding.claim.statement for finding in run if finding.claim.statement is not None]
        first = next((finding.claim for finding in run if finding.verdict == "refuted"), None)
        if first is None:
            continue
        members = (*statements[0].members, *(statement.members[1] for statement in statements[1:]))
        whole = Statement(members, ("=",) * len(run)) if len(run) > 1 else statements[0]
        results = {verdicts.get((first.file, name)) or anywhere.get(name) for name in first.supports}
        holds = False if "refuted" in results else True if results == {"proven"} else None
        yield Occurrence(tuple(run), whole, role=first.role or ("result" if has_roles else None), result_holds=holds)


def _slip(occurrence: Occurrence, definitions: int) -> Hashable:
    """Equal for the wrong cells of one table, and wherever the same terms were put for the same others."""
    claim = occurrence.refuted[0].claim
    if claim.cell:
        return claim.file, claim.where
    if not occurrence.corrections or occurrence.corrections[0].statement == occurrence.statement:
        return definitions, occurrence.statement
    old, new = (
        {term for member in statement.members for term in summands(member)}
        for statement in (occurrence.statement, occurrence.corrections[0].statement)
    )
    if not claim.conditions.variables and "value" in occurrence.corrections[0].kinds or old == new:
        return definitions, occurrence.statement
    return definitions, frozenset(old - new), frozenset(new - old)
