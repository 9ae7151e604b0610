"""Audits a patched manuscript from its text alone, and compares the findings with those on the original."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from checker.audit.findings import Finding, Report
from checker.audit.options import Options
from checker.audit.run import audit
from checker.claimfile.model import Claim, ClaimFile
from checker.errata.corrections import Correction
from checker.importers.documents import Settings
from checker.importers.manuscript.importer import draft_of
from checker.language.tree import Link
from checker.patches.sameness import is_same
from checker.patches.versions import Version

# A suspect claim ranks between a refuted one and one that is not checked.
_RANKS = {"refuted": 0, "error": 0, "suspect": 1, "skipped": 2, "confirmed": 3, "proven": 4}


@dataclass(frozen=True)
class Repair:
    """A correction, and the findings on the links of the statement that it replaces."""

    findings: tuple[Finding, ...]
    correction: Correction


class SecondAudit:
    """`first` is the report on the original."""

    def __init__(self, first: Report, settings: Settings, options: Options) -> None:
        self._first, self._settings, self._options = first, settings, options

    def objection(self, version: Version, repairs: Sequence[Repair]) -> str | None:
        """None if each repaired link is proven as it was meant, and no other claim has suffered."""
        draft = draft_of(version.document, version.path, self._settings.define, self._settings.assume)
        files = draft.to_files()
        if any(file.problems for file in files):
            return "the patched manuscript could not be read"
        after = _paired(self._first.findings, self._audited(files))
        repaired = set()
        for repair in repairs:
            for old, link in zip(repair.findings, repair.correction.statement.links):
                repaired.add(id(old))
                if objection := _against_repair(after.get(id(old)), link, repair.correction):
                    return objection
        has_new_range = any("range" in repair.correction.kinds for repair in repairs)
        for old in self._first.findings:
            new = after.get(id(old))
            if id(old) not in repaired and (objection := _against_other(old, new, has_new_range)):
                return objection
        return None

    def _audited(self, files: Sequence[ClaimFile]) -> list[Finding]:
        """A claim that is as it was, under the same definitions, keeps its finding."""
        known = {}
        if files[0].definitions == self._first.files[0].definitions:
            known = {_content(finding.claim): finding for finding in self._first.findings}
        unknown = [replace(file, claims=tuple(c for c in file.claims if _content(c) not in known)) for file in files]
        known |= {_content(finding.claim): finding for finding in audit(unknown, self._options).findings}
        return [known[_content(claim)].changed(claim=claim) for file in files for claim in file.claims]


def _content(claim: Claim) -> Claim:
    """Without its place, which an edit may move."""
    return Claim("", "", 0, claim.text, claim.range, skip=claim.skip, suspect=claim.suspect)


def _paired(before: Sequence[Finding], after: Sequence[Finding]) -> dict[int, Finding]:
    """The new finding for the `id` of each old one. An edit seldom changes how many there are."""
    if len(before) == len(after):
        return {id(old): new for old, new in zip(before, after)}
    old, new = ([(f.claim.file, f.claim.where, f.claim.line) for f in run] for run in (before, after))
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return {id(before[block.a + step]): after[block.b + step] for block in blocks for step in range(block.size)}


def _against_repair(new: Finding | None, wanted: Link, correction: Correction) -> str | None:
    if new is None:
        return "a second audit does not find the corrected formula"
    if new.verdict != "proven":
        reason = f": {new.reason}" if new.reason else ""
        return f"a second audit leaves the corrected formula {_standing(new)}{reason}"
    if not _states(new.claim, wanted):
        return f"a second audit reads the corrected formula as `{new.claim.text}`"
    if "range" in correction.kinds and set(new.claim.conditions.links) != set(correction.conditions.links):
        return f"a second audit reads the corrected range as {new.claim.range}"
    return None


def _states(claim: Claim, wanted: Link) -> bool:
    if claim.statement is None or claim.statement.relations != (wanted.relation,):
        return False
    return len(claim.statement.parts) == len(wanted.parts) and all(map(is_same, claim.statement.parts, wanted.parts))


def _against_other(old: Finding, new: Finding | None, has_new_range: bool) -> str | None:
    place = f"{old.claim.file}:{old.claim.line}"
    standing = "skipped" if new is None else _standing(new)
    if _RANKS[standing] < _RANKS[_standing(old)]:
        return f"with its correction, the formula at {place} would go from {_standing(old)} to {standing}"
    is_narrowed = new is not None and new.claim.range != old.claim.range and new.claim.text == old.claim.text
    if has_new_range and is_narrowed and old.claim.role != "step":
        return f"it needs a later start, and its condition also holds for the formula at {place}"
    return None


def _standing(finding: Finding) -> str:
    return "suspect" if finding.is_suspect else finding.verdict
