"""What the audit found. Exact values and formulas are text in the claim language."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from checker.audit.coverage import Coverage, coverage_of
from checker.claimfile.model import VERDICTS, Claim, ClaimFile
from checker.diagnostics import Diagnostic


@dataclass(frozen=True)
class Counterexample:
    """`at` gives the variables and parameters; for a power series, `n` is the first power that differs."""

    at: Mapping[str, int | str]
    left: str | None
    right: str | None
    # "point", "coefficient", or "value" where there is no point to name.
    kind: str = "point"
    # False if a point nearer the start of the range could not be ruled out.
    least: bool = True
    explanation: str | None = None
    # The two values as decimals, where they are irrational.
    approximately: tuple[str | None, str | None] = (None, None)


@dataclass(frozen=True)
class Mismatch:
    """A wrong entry of a printed list: what was printed at that point, and the true value."""

    at: Mapping[str, int]
    printed: str
    value: str


@dataclass(frozen=True)
class Failure:
    """Where a refuted claim fails. `pattern` is "always", "eventually", "finitely", "parity" or "unknown"."""

    pattern: str
    description: str
    holds_from: int | None = None


@dataclass(frozen=True)
class Attempt:
    """One method on one link. `outcome` is "proven", "refuted" or "undecided"; then `steps` is the reason."""

    method: str
    outcome: str
    steps: tuple[str, ...] = ()


@dataclass(frozen=True)
class LinkFinding:
    """The outcome for one relation of a chain. `claim` is its text."""

    claim: str
    verdict: str
    methods: tuple[str, ...] = ()
    attempts: tuple[Attempt, ...] = ()
    counterexample: Counterexample | None = None
    mismatches: tuple[Mismatch, ...] = ()
    failure: Failure | None = None
    tested: str | None = None
    reason: str | None = None
    error: str | None = None


@dataclass(frozen=True)
class Plot:
    """Rounded values, for a picture only."""

    variable: str
    points: tuple[tuple[int, float], ...]
    claimed: float | None


@dataclass(frozen=True)
class Finding:
    """The fields from `methods` to `error` are those of the link that decides the verdict."""

    claim: Claim
    verdict: str
    methods: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    mismatches: tuple[Mismatch, ...] = ()
    failure: Failure | None = None
    tested: str | None = None
    reason: str | None = None
    error: str | None = None
    links: tuple[LinkFinding, ...] = ()
    constants: Mapping[str, str] = field(default_factory=dict)
    # How the recurrences of regions were derived.
    premises: tuple[str, ...] = ()
    plots: tuple[Plot, ...] = field(default=(), repr=False)
    # Whether the separate verifier accepted a certificate; None where none was asked for.
    verified: bool | None = None
    certificate: str | None = None
    unverified_because: str | None = None
    seconds: float = field(default=0.0, compare=False)
    # For a proven claim: conditions on the parameters under which both sides have a value.
    provided: tuple[str, ...] = ()

    def changed(self, **fields: object) -> Finding:
        """As `dataclasses.replace`, which takes ten times as long."""
        copy = object.__new__(Finding)
        vars(copy).update(vars(self), **fields)
        return copy

    def is_expected(self, require_proven: bool = False) -> bool:
        if self.claim.expect is not None and not (require_proven and self.verdict == "confirmed"):
            return self.verdict == self.claim.expect
        return self.verdict in ("proven", "skipped") or (self.verdict == "confirmed" and not require_proven)

    @property
    def is_suspect(self) -> bool:
        return self.claim.suspect and self.verdict == "skipped"

    @property
    def is_unreadable(self) -> bool:
        return self.claim.problem is not None and self.claim.expect != "error"


@dataclass(frozen=True)
class Report:
    """The findings of a run, in the order of the files and of their claims."""

    files: tuple[ClaimFile, ...]
    findings: tuple[Finding, ...]
    require_proven: bool = False
    # The name and an SVG picture of each region.
    pictures: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    # The percentage of the stated results that must be checked.
    min_coverage: float | None = None

    @property
    def problems(self) -> tuple[Diagnostic, ...]:
        """What is wrong with the files outside their claims."""
        return tuple(dict.fromkeys(problem for file in self.files for problem in file.problems))

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(finding.verdict for finding in self.findings)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    @property
    def unexpected(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if not finding.is_expected(self.require_proven))

    @cached_property
    def coverage(self) -> Coverage:
        return coverage_of(self.files, self.findings)

    @property
    def lacks_coverage(self) -> bool:
        return self.min_coverage is not None and not self.coverage.reaches(self.min_coverage)

    @property
    def exit_status(self) -> int:
        if self.problems or any(finding.is_unreadable for finding in self.findings):
            return 2
        return 1 if self.unexpected or self.lacks_coverage else 0


def in_document_order(report: Report) -> list[Finding]:
    """By the page or line of the audited document, where files name the same one; otherwise as the files have them."""
    documents = {file.path: file.source or file.path for file in report.files}
    ranks = {name: rank for rank, name in enumerate(dict.fromkeys(documents.values()))}
    keys, line, file = [], 0, None
    for finding in report.findings:
        line = finding.claim.page or finding.claim.source_line or (line if finding.claim.file == file else 0)
        file = finding.claim.file
        keys.append((ranks.get(documents.get(file, ""), 0), line))
    return [finding for _, finding in sorted(zip(keys, report.findings), key=lambda item: item[0])]
