"""The text of the errata report, apart from any format: each format only spells these blocks."""

from __future__ import annotations

from dataclasses import dataclass, field

from checker.audit.findings import Finding, in_document_order
from checker.errata.collect import Errata, Occurrence
from checker.errata.corrections import Correction
from checker.errata.differences import changed_nodes
from checker.language.tree import Expr, Statement
from checker.reports import coverage_wording, wording
from checker.reports.markup import Markup
from checker.reports.wording import Sentence, plural

_KINDS = {
    "sign": "a wrong sign", "index": "a wrong index", "coefficient": "a wrong coefficient", "letter": "a wrong letter",
    "exponent": "a wrong exponent", "bound of a sum": "a wrong bound of a sum", "extra term": "a term too many",
    "extra factor": "a factor too many", "dropped term": "a dropped term", "dropped factor": "a dropped factor",
    "range": "a range that starts too early", "value": "a wrong value", "shifted list": "a shifted list",
    "relation": "a wrong relation", "modulus": "a wrong modulus", "rounding": "the wrong rounding",
    "refitted coefficients": "wrong coefficients", "new right side": "no small slip explains it",
    "swapped factors": "factors in the wrong order", "swapped arguments": "arguments in the wrong order",
    "swapped cases": "cases that are exchanged", "conjugate": "a conjugate too many",
}  # fmt: skip


@dataclass
class Entry:
    """Everything here is already spelled in the target's markup."""

    heading: str
    rows: list[tuple[str, str]] = field(default_factory=list)
    table: list[list[str]] = field(default_factory=list)


@dataclass
class Corrigendum:
    """What a template fills in: an opening, one entry for each erratum, and the notes on the other claims."""

    title: str
    paragraphs: list[str]
    entries: list[Entry]
    remarks: list[str]


def compose(errata: Errata, markup: Markup) -> Corrigendum:
    """The whole errata report, with its text and formulas spelled in `markup`."""
    report = errata.report
    noted = [f for f in in_document_order(report) if f.claim.note and f.verdict != "refuted"]
    remarks: dict[str, list[str]] = {}
    for finding in noted:
        remarks.setdefault(finding.claim.note or "", []).append(wording.place(finding) or finding.claim.id)
    coverage = [f"{line}." for line in coverage_wording.lines(report)]
    return Corrigendum(
        markup.text(f"Corrigendum to {wording.title(report)}"),
        [markup.text(text) for text in (*coverage, *_summary(errata), *wording.notes(report))],
        [_entry(number, group, markup) for number, group in enumerate(errata.groups, 1)],
        [markup.text(f"{'; '.join(dict.fromkeys(places))}: {note}") for note, places in remarks.items()],
    )


def _summary(errata: Errata) -> list[str]:
    counts = errata.report.summary
    checked = counts["proven"] + counts["confirmed"] + counts["refuted"]
    first = (
        f"This audit checked {plural(checked, 'statement')}: {counts['proven']:,} proven, "
        f"{counts['confirmed']:,} numerically confirmed and {counts['refuted']:,} refuted."
    )
    if counts["error"]:
        first += f" Another {counts['error']:,} could not be checked."
    suspects = sum(finding.is_suspect for finding in errata.report.findings)
    others = counts["skipped"] - suspects
    if others and errata.report.coverage.applies:
        first += f" It skipped {others:,}."  # these may well be mathematics
    elif others:
        first += f" It left aside {others:,} that make no checkable mathematical claim."
    if suspects:
        first += (
            f" It did not judge {plural(suspects, 'suspect statement')}, whose reading is in doubt; "
            "the report of claimcheck check has the details."
        )
    if errata.report.problems:
        first += f" The input has {plural(len(errata.report.problems), 'file error')}."
    every = [occurrence for group in errata.groups for occurrence in group]
    if not every:
        return [first, "No erratum was found."]
    size = len(errata.groups)
    second = f"The refuted statements make up the {size} errata below." if size > 1 else "There is one erratum."
    stated = [str(n) for n, group in enumerate(errata.groups, 1) if any(o.role == "result" for o in group)]
    if stated and len(stated) < size:
        numbers = f"numbers {', '.join(stated)}" if len(stated) > 1 else f"number {stated[0]}"
        second += f" Those that touch a stated result are {numbers}; the others lie in steps of proofs."
    if all(o.corrections and o.corrections[0].verdict == "proven" for o in every):
        second += " Every correction is proven."
    return [first, second]


def _place(finding: Finding) -> str:
    return wording.place(finding) or f"{finding.claim.id} ({wording.origin(finding.claim)})"


def _entry(number: int, group: tuple[Occurrence, ...], markup: Markup) -> Entry:
    first = group[0].refuted[0]
    if first.claim.cell and all(occurrence.corrections for occurrence in group):
        return _cells(number, group, markup)
    places = dict.fromkeys(_place(occurrence.refuted[0]) for occurrence in group)
    entry = Entry(markup.text(f"{number}. {'; '.join(places)}"))
    shown: set[Statement] = set()
    for occurrence in group:
        if occurrence.statement not in shown:
            if shown:
                entry.rows.append(("Likewise", markup.text(_place(occurrence.refuted[0]) + ".")))
            entry.rows += _rows(occurrence, markup)
            shown.add(occurrence.statement)
    effects = [_effect(occurrence, len(group) > 1) for occurrence in group]
    if effect := " ".join(dict.fromkeys(filter(None, effects))):
        entry.rows.append(("Effect", markup.text(effect)))
    return entry


def _cells(number: int, group: tuple[Occurrence, ...], markup: Markup) -> Entry:
    first = group[0].refuted[0].claim
    table = [["Row", "Column", "Page" if first.page else "Line", "Printed", "Should read"]]
    for occurrence in group:
        claim, new = occurrence.refuted[0].claim, occurrence.corrections[0].statement
        changes = changed_nodes(occurrence.statement, new)
        formulas = [markup.math(occurrence.statement, changes[0]), markup.math(new, changes[1])]
        table.append([*map(markup.text, (*claim.cell, str(claim.page or claim.source_line or ""))), *formulas])
    rows = [("Proof", markup.text(" ".join(dict.fromkeys(_proof(o.corrections[0]) for o in group))))]
    return Entry(markup.text(f"{number}. {first.where or 'A table'}: {plural(len(group), 'wrong cell')}"), rows, table)


def _window(occurrence: Occurrence, statement: Statement) -> Statement:
    """Of a long chain, only the links that fail or change."""
    old = occurrence.statement
    verdicts = [link.verdict for finding in occurrence.findings for link in finding.links]
    wrong = [p + end for p, verdict in enumerate(verdicts) if verdict == "refuted" for end in (0, 1)]
    wrong += [
        p for c in occurrence.corrections for p, (a, b) in enumerate(zip(old.members, c.statement.members)) if a != b
    ]
    low, high = min(wrong, default=0), max(wrong, default=len(old.members) - 1)
    return Statement(statement.members[low : high + 1], statement.relations[low:high], statement.modulus)


def _rows(occurrence: Occurrence, markup: Markup) -> list[tuple[str, str]]:
    finding = occurrence.refuted[0]
    claim, printed = finding.claim, _window(occurrence, occurrence.statement)

    def stated(statement: Statement, marked: list[Expr], conditions: str | None) -> str:
        formula = markup.math(statement, marked)
        if conditions:
            formula += markup.text(" for ") + markup.range(conditions)
        return formula

    offers = [(correction, _window(occurrence, correction.statement)) for correction in occurrence.corrections]
    rows = [("Printed", stated(printed, changed_nodes(printed, offers[0][1])[0] if offers else [], claim.range))]
    for place, (correction, new) in enumerate(offers):
        caveat = markup.text(" (numerically confirmed only)") if correction.verdict != "proven" else ""
        rows.append(
            ("Or" if place else "Should read", stated(new, changed_nodes(printed, new)[1], correction.range) + caveat)
        )
    if not offers:
        obstacle = f": {occurrence.obstacle}" if occurrence.obstacle else ""
        rows.append(("Should read", markup.text(f"No correction was found{obstacle}.")))
    rows.append(("Counterexample", markup.sentence(_evidence(finding, len(printed.members) > 2))))
    if offers:
        best = offers[0][0]
        causes = " and ".join(
            _KINDS[kind] if best.kinds.count(kind) == 1 else f"{_KINDS[kind]} twice"
            for kind in dict.fromkeys(best.kinds)
        )
        remark = f": {best.remark}" if best.remark and best.verdict == "proven" else ""
        rows.append(("Slip", markup.text(f"{causes[0].upper()}{causes[1:]}{remark}.")))
        rows.append(("Proof", markup.text(_proof(best))))
    if claim.note:
        rows.append(("Note", markup.text(claim.note)))
    return rows


def _evidence(finding: Finding, in_chain: bool) -> Sentence:
    sentence: Sentence = ["In the first link that fails, "] if in_chain else []
    parts = [part for label, part in wording.details(finding) if label in ("counterexample", "wrong entry")]
    sentence += wording.joined("; ", parts[:1] if in_chain else parts[:12])
    if sentence and isinstance(sentence[0], str):
        sentence[0] = sentence[0][:1].upper() + sentence[0][1:]
    sentence.append(".")
    if finding.failure and finding.failure.pattern != "unknown":
        sentence.append(f" It {finding.failure.description}.")
    return sentence


def _proof(correction: Correction) -> str:
    if correction.verdict != "proven":
        return f"The correction is only numerically confirmed: {correction.remark}."
    *others, last = [wording.METHOD_WORDS[method] for method in correction.methods]
    methods = f"{', by '.join(others)} and by {last}" if others else last
    return f"The correction is proven by {methods}."


def _effect(occurrence: Occurrence, named: bool) -> str | None:
    line = occurrence.refuted[0].claim.source_line
    subject = f"On line {line} the slip" if named and line else "The slip"
    if occurrence.role != "step":
        return f"{subject} is in a stated result." if occurrence.role else None
    if occurrence.result_holds is None:
        return f"{subject} is in a step of a proof."
    if occurrence.result_holds:
        return f"{subject} is only in a step of a proof, whose result still holds."
    return f"{subject} is in a step of a proof, whose result needs a correction too."
