"""What the three formats for CI share: one annotation for each thing that a person should look at."""

from __future__ import annotations

import os
from dataclasses import dataclass

from checker.audit.findings import Finding, Report
from checker.reports import coverage_wording, wording

# The kinds of annotation, each with its short and its full description.
RULES = {
    "refuted": ("A claim is false", "The claim has a counterexample. `claimcheck errata` suggests a correction."),
    "confirmed": ("A claim is only numerically confirmed", "Neither a proof nor a counterexample was found."),
    "error": ("A claim cannot be checked", "The claim cannot be read, or has no value somewhere in its range."),
    "unexpected": ("A verdict is not the expected one", "Update `expect` if the new verdict is right."),
    "file-error": ("A claim file cannot be read", "Fix the file at the place shown."),
}
# Further kinds, which only manuscripts and the keys `suspect` and `result` give rise to.
DOCUMENT_RULES = {
    "suspect": ("A claim fails under a doubtful reading", "It is not refuted. The message says what is in doubt."),
    "coverage": ("Few of the stated results were checked", "Nothing is known of a result that was not checked."),
}


@dataclass(frozen=True)
class Annotation:
    """A message for one place in a file. `rule` is a key of RULES or DOCUMENT_RULES; a `column` of 0 is the line."""

    rule: str
    # "error" fails the run; "warning" and "note" do not.
    level: str
    file: str
    line: int
    column: int
    title: str
    message: str


def relative(path: str) -> str:
    """The path from the current folder with forward slashes, as CI services match it. One outside stays as it is."""
    inside = os.path.relpath(path) if os.path.isabs(path) else os.path.normpath(path)
    return (path if inside.startswith("..") else inside).replace(os.sep, "/")


def description(finding: Finding, require_proven: bool) -> str:
    """A finding as plain lines: the verdict with the claim, then the details and the note."""
    claim = finding.claim
    first = f"{wording.headline(finding, require_proven)}: {claim.text}"
    if claim.range:
        first += f" for {claim.range}"
    lines = [first, *(f"{label}: {wording.flat(sentence)}" for label, sentence in wording.details(finding))]
    if claim.note:
        lines.append(f"note: {claim.note}")
    return "\n".join(map(wording.printable, lines))


def place_of_coverage(report: Report) -> str:
    """Coverage speaks of the whole run, but CI services want a file: the first one that it counts."""
    counted = (file for file in report.files if file.is_manuscript or any(claim.result for claim in file.claims))
    return next((file.path for file in (*counted, *report.files)), ".")


def annotations_of(report: Report) -> list[Annotation]:
    """The file errors, a low coverage, then each claim that is suspect, or not proven or skipped as expected."""
    found = []
    for problem in report.problems:
        file, line, message = relative(problem.file), problem.line or 1, wording.printable(str(problem))
        found.append(Annotation("file-error", "error", file, line, problem.column, "file error", message))
    if coverage_wording.alarms(report):
        level = "error" if report.lacks_coverage else "warning"
        message = "\n".join(coverage_wording.lines(report, coverage_wording.FEW))
        found.append(Annotation("coverage", level, relative(place_of_coverage(report)), 1, 0, "coverage", message))
    for finding in report.findings:
        claim = finding.claim
        if not finding.is_expected(report.require_proven) or finding.is_unreadable:
            level = "error"
        elif finding.verdict in ("proven", "skipped") and not finding.is_suspect:
            continue
        else:
            level = "note" if claim.expect else "warning"
        line, column = (claim.problem.line, claim.problem.column) if claim.problem else (claim.line or 1, 0)
        where = wording.place(finding) if claim.page else claim.where or claim.result
        title = wording.printable(f"{claim.id} ({where})" if where else claim.id)
        rule = finding.verdict if finding.verdict in RULES else "unexpected"
        if finding.is_suspect and level != "error":
            rule = "suspect"
        message = description(finding, report.require_proven)
        found.append(Annotation(rule, level, relative(claim.file), line or 1, column, title, message))
    return found
