"""The sentences that all reports for people share."""

from __future__ import annotations

import re
from dataclasses import dataclass

from checker.algebra.express import shorten
from checker.audit.findings import Counterexample, Finding, LinkFinding, Report
from checker.claimfile.model import Claim

# Each verdict as people read it.
VERDICT_WORDS = {
    "proven": "proven",
    "confirmed": "numerically confirmed",
    "refuted": "refuted",
    "error": "error",
    "skipped": "skipped",
}
# Each method as it follows "proven by".
METHOD_WORDS = {
    "generating-function": "generating functions",
    "binet": "Binet forms",
    "z3": "z3",
    "evaluation": "exact evaluation",
    "limit": "dominant roots",
    "dominant-root": "a bound from the dominant root",
    "modular": "modular arithmetic",
    "coefficients": "comparing coefficients",
    "progression": "a recurrence along a progression",
    "frobenius": "the Frobenius map",
    "boundaries": "the rule and the boundaries",
    "telescoping": "telescoping",
    "induction": "induction",
}
# What stands under the heading of the suspect claims.
SUSPECT_MEANING = "Each fails as it was read, but that reading is in doubt. None is refuted, and none fails the run."
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LONGEST_VALUE = 400


@dataclass(frozen=True)
class Formula:
    """A piece of a sentence that is in the claim language, and that a format may typeset."""

    text: str


# Prose and formulas in reading order. The prose holds all spaces and punctuation.
Sentence = list[str | Formula]


def printable(text: str) -> str:
    """One line, with no character that a terminal, XML or TeX would act on."""
    return _CONTROL.sub(lambda match: " " if match.group() in "\t\n\r" else "\ufffd", text)


def flat(sentence: Sentence) -> str:
    """A sentence as plain text, with its formulas left in the claim language."""
    return "".join(part.text if isinstance(part, Formula) else part for part in sentence)


def joined(separator: str, pieces: list[Sentence]) -> Sentence:
    """As `str.join`, for sentences."""
    sentence: Sentence = []
    for place, piece in enumerate(pieces):
        if place > 0:
            sentence.append(separator)
        sentence += piece
    return sentence


def plural(count: int, noun: str) -> str:
    """ "1 claim" or "2,000 claims". The noun must take a plain s."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _value(text: str, near: str | None = None) -> Sentence:
    if len(text) > _LONGEST_VALUE:
        return [f"{shorten(text)} ({len(text):,} characters; the JSON report has all)"]
    if near:
        return [Formula(text), f" (about {near})"]
    return [Formula(text)]


def _point(example: Counterexample, skip: str = "") -> Sentence:
    return joined(", ", [[Formula(f"{name} = {value}")] for name, value in example.at.items() if name != skip])


def counterexample(example: Counterexample, asymptotic: bool = False) -> Sentence:
    """Where the sides differ, and their values. For an `asymptotic` claim, what their ratio tends to."""
    sentence: Sentence = []
    if example.kind == "coefficient":
        power = "power" if "power" in example.at else "n"
        others = _point(example, skip=power)
        if others:
            sentence = ["at ", *others, ", "]
        sentence.append(f"the coefficients of degree {example.at[power]} differ: ")
    elif example.at:
        sentence = ["at ", *_point(example), ": "]
    if asymptotic:
        if example.left is None:
            return [*sentence, example.explanation or ""]
        return [*sentence, "the ratio of the sides tends to ", *_value(example.left, example.approximately[0])]
    pieces: list[Sentence] = [
        [f"{label} = ", *_value(value, near)]
        for label, value, near in zip(("left", "right"), (example.left, example.right), example.approximately)
        if value is not None
    ]
    sentence += joined(", ", pieces)
    if example.explanation:
        sentence.append(f"; {example.explanation}" if pieces else example.explanation)
    if not example.least and example.kind == "point":
        sentence.append(" (an earlier counterexample was not ruled out)")
    return sentence


def _link_details(found: Finding | LinkFinding, asymptotic: bool) -> list[tuple[str, Sentence]]:
    lines: list[tuple[str, Sentence]] = []
    for wrong in found.mismatches:
        place: Sentence = [Formula(f"{name} = {value}") for name, value in list(wrong.at.items())[:1]]
        lines.append(
            ("wrong entry", ["at ", *place, ": printed ", *_value(wrong.printed), ", should be ", *_value(wrong.value)])
        )
    if found.counterexample and not found.mismatches:
        lines.append(("counterexample", counterexample(found.counterexample, asymptotic)))
    if found.failure:
        lines.append(("extent", [found.failure.description]))
    if found.tested:
        lines.append(("tested", [found.tested]))
    if found.reason:
        lines.append(("no proof" if found.verdict == "confirmed" else "reason", [found.reason]))
    if found.error:
        lines.append(("cause", [found.error]))
    return lines


def details(finding: Finding) -> list[tuple[str, Sentence]]:
    """Labelled lines on why a claim got its verdict. Each link of a chain that is not proven is named."""
    relations = finding.claim.statement.relations if finding.claim.statement else ()
    lines: list[tuple[str, Sentence]] = []
    if len(finding.links) < 2:
        lines = _link_details(finding, relations == ("~",))
    else:
        for place, link in enumerate(finding.links):
            if link.verdict != "proven":
                lines.append((f"link {place + 1} of {len(finding.links)}", [Formula(link.claim)]))
                lines += _link_details(link, relations[place] == "~")
        if finding.failure and all(link.failure != finding.failure for link in finding.links):
            lines.append(("whole chain", [finding.failure.description]))
    lines += [("constant", [Formula(f"{name} = {value}")]) for name, value in finding.constants.items()]
    lines += [("provided", [Formula(condition)]) for condition in finding.provided]
    if finding.unverified_because:
        lines.append(("not independently verified", [finding.unverified_because]))
    return lines


def summary(report: Report) -> str:
    """One line with the count of each verdict, and then of certificates, surprises and file errors."""
    counts = report.summary
    expected = sum(f.verdict == "refuted" and f.claim.expect == "refuted" for f in report.findings)
    parts = [f"{counts['proven']:,} proven", f"{counts['confirmed']:,} numerically confirmed"]
    parts.append(f"{counts['refuted'] - expected:,} refuted")
    if expected:
        parts.append(f"{expected:,} refuted as expected")
    if counts["error"]:
        parts.append(plural(counts["error"], "error"))
    if suspects := sum(finding.is_suspect for finding in report.findings):
        parts.append(f"{counts['skipped']:,} skipped ({suspects:,} suspect)")
    elif counts["skipped"]:
        parts.append(f"{counts['skipped']:,} skipped")
    clauses = [f"{plural(len(report.findings), 'claim')}: {', '.join(parts)}"]
    asked = [finding.verified for finding in report.findings if finding.verified is not None]
    if asked:
        clauses.append(f"{sum(asked):,} of {len(asked):,} independently verified")
    surprises = sum(finding.claim.expect is not None for finding in report.unexpected)
    if surprises:
        clauses.append(f"{surprises:,} not as expected")
    if report.problems:
        clauses.append(plural(len(report.problems), "file error"))
    return "; ".join(clauses)


def verdict_word(finding: Finding) -> str:
    """The verdict as people read it. A suspect claim is skipped, but must not look like the other skips."""
    return "suspect" if finding.is_suspect else VERDICT_WORDS[finding.verdict]


def headline(finding: Finding, require_proven: bool = False) -> str:
    """The verdict in words, and how it compares with what was expected or required."""
    words, expect = verdict_word(finding), finding.claim.expect
    if require_proven and finding.verdict == "confirmed":
        return f"{words}, but a proof is required"
    if expect is None or (expect == finding.verdict == "proven"):
        return words
    return f"{words}, as expected" if expect == finding.verdict else f"{words}, but expected {VERDICT_WORDS[expect]}"


def place(finding: Finding) -> str:
    """As a reader of the document would cite it."""
    claim = finding.claim
    parts = []
    if claim.where:
        parts.append(claim.where)
    elif claim.result and claim.result != f"line {claim.source_line}" and not claim.result.startswith("page "):
        parts.append(claim.result)
    if claim.cell:
        parts.append(f"row {claim.cell[0]}, column {claim.cell[1]}")
    if claim.page and f"page {claim.page}," not in (claim.where or ""):
        parts.append(f"page {claim.page}")
    if claim.source_line:
        parts.append(f"line {claim.source_line}")
    return ", ".join(parts)


def origin(claim: Claim) -> str:
    """The file and its line. A PDF or a converted document has no line to name."""
    return f"{claim.file}:{claim.line}" if claim.line else claim.file


def title(report: Report) -> str:
    """The audited document if all files name the same one; otherwise their own titles."""
    files = [file for file in report.files if file.claims] or report.files
    sources = {file.source for file in files}
    if len(files) > 1 and len(sources) == 1 and (source := sources.pop()):
        return source
    titles = list(dict.fromkeys(file.title or file.source or file.path for file in files))
    return "; ".join(titles) if len(titles) <= 3 else plural(len(files), "file")


def notes(report: Report) -> list[str]:
    """The files' own remarks for the head of a report: each once, and at most 40."""
    return list(dict.fromkeys(note for file in report.files for note in file.notes))[:40]


def verified_mark(finding: Finding) -> str:
    """What follows a verdict to say if it has a certificate. Empty where none was asked for."""
    if finding.verified is None:
        return ""
    return ", independently verified" if finding.verified else ", not independently verified"
