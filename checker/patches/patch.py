"""From the errata of manuscripts to one patch, and to the list of what it leaves out."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field

from checker.audit.findings import Report
from checker.audit.options import Options
from checker.diagnostics import Diagnostic, InputError, internal_fault
from checker.errata.collect import Errata, Occurrence
from checker.errata.corrections import Correction
from checker.importers.documents import Settings
from checker.patches.choice import clearly_best
from checker.patches.omissions import LeftOut
from checker.patches.placement import Placer
from checker.patches.second_audit import Repair, SecondAudit
from checker.patches.source_files import read_source_file
from checker.patches.unified import ChangedFile
from checker.patches.versions import Version


@dataclass
class Patch:
    """`left_out` has an entry for each refuted or suspect formula that stays as it is."""

    files: list[ChangedFile] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)
    left_out: list[Diagnostic] = field(default_factory=list)


@dataclass(frozen=True)
class _Wish:
    """A false statement, and the spellings of its one correction."""

    occurrence: Occurrence
    spellings: list[Correction]


@dataclass(frozen=True)
class _Progress:
    """A text, and the repairs that have led to it."""

    version: Version
    repairs: tuple[Repair, ...] = ()


def make_patch(originals: Sequence[Version], errata: Errata, settings: Settings, options: Options) -> Patch:
    """`errata` are those of the manuscripts `originals`."""
    patch, report = Patch(), errata.report
    occurrences = [occurrence for group in errata.groups for occurrence in group]
    for original in originals:
        files = tuple(file for file in report.files if file.source == original.path)
        claims = {id(claim) for file in files for claim in file.claims}
        findings = tuple(finding for finding in report.findings if id(finding.claim) in claims)
        own = [occurrence for occurrence in occurrences if id(occurrence.findings[0].claim) in claims]
        _Patcher(patch, original, Report(files, findings), settings, options).add(own)
    patch.left_out.sort(key=lambda omission: (omission.file, omission.line))
    return patch


class _Patcher:
    """Adds one manuscript to a patch."""

    def __init__(self, patch: Patch, original: Version, report: Report, settings: Settings, options: Options) -> None:
        self._patch, self._original, self._findings, self._settings = patch, original, report.findings, settings
        self._audit = SecondAudit(report, settings, options)

    def add(self, occurrences: Sequence[Occurrence]) -> None:
        for finding in self._findings:
            if finding.is_suspect:
                self._patch.left_out.append(LeftOut(f"it is only suspect: {finding.reason}").about(finding.claim))
        wishes = []
        for occurrence in occurrences:
            try:
                wishes.append(_Wish(occurrence, clearly_best(occurrence)))
            except LeftOut as omission:
                self._leave_out(occurrence, omission)
        if wishes:
            placer = Placer(self._original, [finding.claim for finding in self._findings], self._settings)
            self._record(self._granted(placer, _Progress(self._original), wishes))

    def _leave_out(self, occurrence: Occurrence, omission: LeftOut) -> None:
        self._patch.left_out.append(omission.about(occurrence.refuted[0].claim, occurrence.statement))

    def _granted(self, placer: Placer, before: _Progress, wishes: Sequence[_Wish]) -> _Progress:
        """An audit is slow, so all edits are tried together, and halved only if it objects."""
        after, placed = before, []
        for wish in wishes:
            try:
                after = self._placed(placer, after, wish)
                placed.append(wish)
            except LeftOut as omission:
                self._leave_out(wish.occurrence, LeftOut(omission.reason, wish.spellings[:1]))
        if not placed or (objection := self._objection(after)) is None:
            return after
        if len(placed) == 1:
            self._leave_out(placed[0].occurrence, LeftOut(objection, placed[0].spellings[:1]))
            return before
        middle = len(placed) // 2
        return self._granted(placer, self._granted(placer, before, placed[:middle]), placed[middle:])

    def _placed(self, placer: Placer, before: _Progress, wish: _Wish) -> _Progress:
        """With the first spelling that can be written. Raises LeftOut."""
        findings, reasons = wish.occurrence.findings, []
        for correction in wish.spellings:
            try:
                version = placer.corrected(before.version, [finding.claim for finding in findings], correction)
                self._require_own_files(version)
                return _Progress(version, (*before.repairs, Repair(findings, correction)))
            except LeftOut as omission:
                reasons.append(omission.reason)
            except InputError as error:
                reasons.append(error.diagnostic.message)
            except Exception as fault:  # a bug must cost one correction, and no more
                reasons.append(internal_fault(fault))
        raise LeftOut(reasons[0])

    def _require_own_files(self, version: Version) -> None:
        taken = {os.path.realpath(file.path) for file in self._patch.files}
        if any(os.path.realpath(path) in taken for path in version.changed):
            raise LeftOut("its file is patched already, as a part of another manuscript")

    def _objection(self, progress: _Progress) -> str | None:
        try:
            return self._audit.objection(progress.version, progress.repairs)
        except InputError as error:
            return f"the patched manuscript could not be read: {error.diagnostic.message}"
        except Exception as fault:
            return internal_fault(fault)

    def _record(self, progress: _Progress) -> None:
        self._patch.repairs += progress.repairs
        for path, file in progress.version.changed.items():
            self._patch.files.append(ChangedFile(path, read_source_file(path).data, file.data))
