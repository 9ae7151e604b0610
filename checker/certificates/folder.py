"""Writes the certificates of a report into a folder."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import replace

from checker.audit.findings import Report
from checker.audit.options import Options
from checker.audit.run import Systems
from checker.audit.workers import Interrupted, run_tasks
from checker.certificates.evidence import certify
from checker.diagnostics import Diagnostic, InputError
from checker.files import write_whole


def write_certificates(report: Report, folder: str, refutations: bool, options: Options) -> Report:
    """Returns the report with each verdict marked as independently verified or not."""
    definitions = {file.path: file.definitions for file in report.files}
    wanted = ("proven", "refuted") if refutations else ("proven",)
    places = [place for place, finding in enumerate(report.findings) if finding.verdict in wanted]
    systems, findings = Systems(), list(report.findings)

    def work(task: int) -> Iterator[tuple[str | None, str]]:
        finding = findings[places[task]]
        yield certify(systems.of(definitions[finding.claim.file]), finding)

    results = dict(zip(places, run_tasks(len(places), work, options.jobs, options.timeout)))
    taken: set[str] = set()
    try:
        os.makedirs(folder, exist_ok=True)
        for place, finding in enumerate(findings):
            path = os.path.join(folder, _file_name(finding.claim.file, finding.claim.id, taken))
            result = results.get(place, (None, ""))
            certificate, reason = (None, result.cause) if isinstance(result, Interrupted) else result
            if certificate is not None:
                write_whole(path, certificate)
                findings[place] = replace(finding, verified=True, certificate=path)
                continue
            if place in results:
                findings[place] = replace(finding, verified=False, unverified_because=reason)
            if os.path.isfile(path):
                os.unlink(path)  # it speaks of an earlier state of this claim
    except OSError as error:
        raise InputError(Diagnostic(folder, f"cannot write certificates: {error.strerror}")) from None
    return replace(report, findings=tuple(findings))


def _file_name(file: str, claim_id: str, taken: set[str]) -> str:
    """Safe on every file system, also on one that ignores case."""
    stem = re.sub(r"[^A-Za-z0-9_.-]+", "_", f"{os.path.splitext(os.path.basename(file))[0]}--{claim_id}")[:150].lstrip(
        ".-"
    )
    name, copy = stem, 1
    while name.lower() in taken:
        copy += 1
        name = f"{stem}~{copy}"
    taken.add(name.lower())
    return name + ".json"
