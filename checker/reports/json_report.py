"""The JSON of the public contract. Fields are only ever added."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from checker.audit.findings import Finding, LinkFinding, Report

# The value of the field `format`.
FORMAT = 1


def render(report: Report) -> str:
    """The text that `--format json` prints."""
    return dumps(document(report))


def dumps(data: dict[str, Any]) -> str:
    """One line for each claim: valid JSON that `grep` and `diff` can work with, and fast to write."""
    rows = ",\n".join(f"  {json.dumps(row)}" for row in data["claims"])
    fields = []
    for key, value in data.items():
        text = f"[\n{rows}\n ]" if key == "claims" else json.dumps(value)
        fields.append(f' "{key}": {text}')
    return "{\n" + ",\n".join(fields) + "\n}\n"


def document(report: Report) -> dict[str, Any]:
    """The report as data that `dumps` can write, with the claims in the order of `report.findings`."""
    problems = [
        {"file": p.file, "line": p.line or None, "column": p.column or None, "message": p.message, "hint": p.hint}
        for p in report.problems
    ]
    claims = [_claim(finding, report.require_proven) for finding in report.findings]
    return {
        "format": FORMAT,
        "claims": claims,
        "summary": report.summary,
        "problems": problems,
        "coverage": _coverage(report),
    }


def _coverage(report: Report) -> dict[str, Any]:
    coverage = report.coverage
    results = [
        {
            "document": result.document,
            "name": result.name,
            "checked": result.is_checked,
            "reason": result.reason,
            "claims": [{"file": claim.file, "id": claim.id} for claim in result.claims],
        }
        for result in coverage.results
    ]
    return {
        "stated": coverage.stated,
        "checked": coverage.checked,
        "required": report.min_coverage,
        "met": None if report.min_coverage is None else not report.lacks_coverage,
        "manuscripts_without_results": list(coverage.manuscripts_without_results),
        "results": results,
    }


def _outcome(found: Finding | LinkFinding) -> dict[str, Any]:
    return {
        "verdict": found.verdict,
        "methods": list(found.methods),
        "counterexample": found.counterexample and asdict(found.counterexample),
        "mismatches": [{**wrong.at, "printed": wrong.printed, "value": wrong.value} for wrong in found.mismatches],
        "failure": found.failure and asdict(found.failure),
        "tested": found.tested,
        "reason": found.reason,
        "error": found.error,
    }


def _claim(finding: Finding, require_proven: bool) -> dict[str, Any]:
    claim = finding.claim
    return {
        "id": claim.id,
        "file": claim.file,
        "line": claim.line or None,
        "source_line": claim.source_line,
        "page": claim.page,
        "where": claim.where,
        "claim": claim.text or None,
        "for": claim.range,
        **_outcome(finding),
        "corrections": [],
        "constants": dict(finding.constants),
        "provided": list(finding.provided),
        "links": [
            {"claim": link.claim, **_outcome(link), "attempts": [vars(attempt) for attempt in link.attempts]}
            for link in finding.links
        ],
        "verified": finding.verified,
        "certificate": finding.certificate,
        "unverified_because": finding.unverified_because,
        "expect": claim.expect,
        "as_expected": finding.is_expected(require_proven),
        "note": claim.note,
        "suspect": finding.is_suspect,
        "result": claim.result,
        "seconds": round(finding.seconds, 4),
    }
