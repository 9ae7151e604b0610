"""What the three formats for CI share: one annotation for each thing that a person should look at."""

from __future__ import annotations

import os
from dataclasses import dataclass

from checker.audit.findings import Finding, Report
from checker.reports import wording

RULES = {
    "refuted": ("A claim is false", "The claim has a counterexample. `claimcheck errata` suggests a correction."),
    "confirmed": ("A claim is only numerically confirmed", "Neither a proof nor a counterexample was found."),
    "error": ("A claim cannot be checked", "The claim cannot be read, or has no value somewhere in its range."),
    "unexpected": ("A verdict is not the expected one", "Update `expect` if the new verdict is right."),
    "file-error": ("A claim file cannot be read", "Fix the file at the place shown."),
}


@dataclass(frozen=True)
class Annotation:
    rule: str
    # "error" fails the run; "warning" and "note" do not.
    level: str
    file: str
    line: int
    column: int
    title: str
    message: str


def relative(path: str) -> str:
    inside = os.path.relpath(path) if os.path.isabs(path) else os.path.normpath(path)
    return (path if inside.startswith("..") else inside).replace(os.sep, "/")


def description(finding: Finding, require_proven: bool) -> str:
    claim = finding.claim
    first = f"{wording.headline(finding, require_proven)}: {claim.text}" + (
        f" for {claim.range}" if claim.range else ""
    )
    lines = [first, *(f"{label}: {wording.flat(sentence)}" for label, sentence in wording.details(finding))]
    return "\n".join(map(wording.printable, lines + ([f"note: {claim.note}"] if claim.note else [])))


def annotations_of(report: Report) -> list[Annotation]:
    found = [
        Annotation(
            "file-error", "error", relative(p.file), p.line or 1, p.column, "file error", wording.printable(str(p))
        )
        for p in report.problems
    ]
    for finding in report.findings:
        claim, expected = finding.claim, finding.is_expected(report.require_proven) and not finding.is_unreadable
        if expected and finding.verdict in ("proven", "skipped"):
            continue
        level = "error" if not expected else "note" if claim.expect else "warning"
        line, column = (claim.problem.line, claim.problem.column) if claim.problem else (claim.line, 0)
        title = wording.printable(" ".join(filter(None, [claim.id, claim.where and f"({claim.where})"])))
        rule = finding.verdict if finding.verdict in RULES else "unexpected"
        found.append(
            Annotation(
                rule, level, relative(claim.file), line or 1, column, title, description(finding, report.require_proven)
            )
        )
    return found
