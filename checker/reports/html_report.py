"""The report as one page that needs no network."""

from __future__ import annotations

import base64
import hashlib
import re
from typing import Any

from checker.audit.findings import Finding, Plot, Report, in_document_order
from checker.language.text import show
from checker.language.tree import Number
from checker.reports import coverage_wording, wording
from checker.reports.markup import Html
from checker.reports.pages import fill, web_page
from checker.reports.wording import printable

_H = Html()


def render(report: Report) -> str:
    """A card for each claim, the tables that their cells make up, and the pictures of the regions."""
    anchors: set[str] = set()
    tables: dict[str, dict[str, Any]] = {}
    cards = []
    for finding in in_document_order(report):
        card = _card(finding, anchors, report.require_proven)
        cards.append(card)
        if finding.claim.cell and finding.claim.statement:
            name, (row, column) = printable(finding.claim.where or "Table"), map(printable, finding.claim.cell)
            table = tables.setdefault(name, {"name": name, "columns": {}, "rows": {}})
            table["columns"][column] = None
            table["rows"].setdefault(row, {})[column] = {**card, **_cell(finding)}
    script = fill("report.js")
    return web_page(
        "report.html",
        title=printable(wording.title(report)),
        coverage=coverage_wording.lead(report.coverage),
        alarms=coverage_wording.alarms(report),
        summary=wording.summary(report),
        notes=list(map(printable, wording.notes(report))),
        problems=[printable(str(problem)) for problem in report.problems],
        words=wording.VERDICT_WORDS,
        counts=report.summary,
        cards=cards,
        suspects=[card for card in cards if card["is_suspect"]],
        suspect_meaning=wording.SUSPECT_MEANING,
        tables=list(tables.values()),
        pictures=[(name, base64.b64encode(svg.encode()).decode()) for name, svg in report.pictures],
        script=script,
        script_hash="sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _card(finding: Finding, anchors: set[str], require_proven: bool) -> dict[str, Any]:
    claim = finding.claim
    anchor = stem = "claim-" + re.sub(r"[^A-Za-z0-9_.-]+", "-", claim.id)
    while anchor in anchors:
        anchor = f"{stem}-{len(anchors)}" if anchor == stem else anchor + "-"
    anchors.add(anchor)
    formula = _H.math(claim.statement) if claim.statement else _H.code(claim.text) if claim.text else ""
    if claim.range:
        formula += f"&emsp;for {_H.range(claim.range)}"
    details = [(label, _H.sentence(sentence)) for label, sentence in wording.details(finding)]
    if claim.note:
        details.append(("note", _H.text(claim.note)))
    proofs = [("Derivation", list(finding.premises))] if finding.premises else []
    for number, link in enumerate(finding.links):
        prefix = f"Link {number + 1}, " if len(finding.links) > 1 else ""
        proofs += [(f"{prefix}{a.method}: {a.outcome}", list(map(printable, a.steps))) for a in link.attempts]
    place = wording.place(finding) or wording.origin(claim)
    searchable = [claim.id, place, claim.text, "".join(claim.text.split()), claim.note or "", claim.skip or ""]
    if claim.result:
        searchable.append(claim.result)
    if finding.is_suspect:
        searchable.append("suspect")
    return {
        "anchor": anchor,
        "id": printable(claim.id),
        "verdict": finding.verdict,
        "is_suspect": finding.is_suspect,
        "headline": wording.headline(finding, require_proven) + wording.verified_mark(finding),
        "place": printable(place),
        "searchable": printable(" ".join(searchable)).lower(),
        "formula": formula,
        "details": details,
        "methods": ", ".join(finding.methods),
        "proofs": proofs,
        "plots": list(map(_plot, finding.plots)),
    }


def _cell(finding: Finding) -> dict[str, str | None]:
    assert finding.claim.statement is not None
    left, *_, right = finding.claim.statement.members
    swapped, example = isinstance(left, Number) and not isinstance(right, Number), finding.counterexample
    true_value = None if example is None else example.right if swapped else example.left
    return {"printed": show(left if swapped else right).replace(" * ", "·"), "true_value": true_value}


def _plot(plot: Plot) -> dict[str, Any]:
    values = [value for _, value in plot.points]
    if plot.claimed is not None:
        values.append(plot.claimed)
    low, high = min(values), max(values)
    first, last = plot.points[0][0], plot.points[-1][0]

    def height(value: float) -> float:
        return round(100 - 90 * (value - low) / (high - low), 1) if high > low else 55

    levels = [] if plot.claimed is None else [(height(plot.claimed), f"{plot.claimed:.5g}", True)]
    levels += [
        (height(v), f"{v:.4g}", False) for v in {low, high} if all(abs(height(v) - y) > 12 for y, _, _ in levels)
    ]
    return {
        "label": f"The values from {plot.variable} = {first} to {last}; the dashed line is the claimed limit",
        "dots": [(round(76 + 290 * (n - first) / (last - first), 1), height(value)) for n, value in plot.points],
        "levels": sorted(levels),
        "first": f"{plot.variable} = {first}",
        "last": last,
    }
