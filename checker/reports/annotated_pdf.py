"""A copy of an audited PDF, with each refuted or suspect formula highlighted and commented."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from pypdf import PdfWriter
from pypdf.annotations import Highlight
from pypdf.generic import ArrayObject, FloatObject, NameObject, TextStringObject

from checker.audit.findings import Finding
from checker.claimfile.model import Box
from checker.diagnostics import Diagnostic, InputError
from checker.errata.collect import Errata
from checker.errata.corrections import Correction
from checker.reports import wording

_RED, _YELLOW = "ffa8a8", "ffe680"
# In points, around the formula.
_MARGIN = 1.5

logging.getLogger("pypdf").addHandler(logging.NullHandler())


def annotated(original: bytes, path: str, errata: Errata) -> bytes:
    """The pages themselves are not changed. Raises InputError if the file cannot be written again."""
    corrections = {
        id(finding): occurrence.corrections_of(finding)
        for group in errata.groups
        for occurrence in group
        for finding in occurrence.refuted
    }
    output = io.BytesIO()
    try:
        writer = PdfWriter(clone_from=io.BytesIO(original))
        for finding in errata.report.findings:
            if finding.verdict == "refuted" or finding.is_suspect:
                comment = "\n".join(map(wording.printable, _comment(finding, corrections.get(id(finding), ()))))
                for page, boxes in groupby(finding.claim.boxes, key=lambda box: box.page):
                    writer.add_annotation(page - 1, _highlight(_by_rows(list(boxes)), finding, comment))
        writer.write(output)
    except Exception as fault:  # the library raises anything at all on a damaged file
        message = f"the PDF cannot be annotated ({type(fault).__name__}: {str(fault)[:100]})"
        raise InputError(Diagnostic(path, message, hint="use `--format pdf` for a list of errata")) from None
    return output.getvalue()


def _comment(finding: Finding, corrections: Sequence[Correction]) -> Iterator[str]:
    claim = finding.claim
    yield f"{wording.verdict_word(finding).capitalize()}: {wording.place(finding)}"
    yield f"Read as: {_stated(claim.text, claim.range)}"
    for label, sentence in wording.details(finding):
        yield f"{label.capitalize()}: {wording.flat(sentence)}"
    for place, correction in enumerate(corrections):
        standing = "proven" if correction.verdict == "proven" else "only numerically confirmed"
        yield f"{'Or' if place else 'Correction'} ({standing}): {_stated(correction.text, correction.range)}"
    if finding.verdict == "refuted" and not corrections:
        yield "No correction was found."


def _stated(text: str, conditions: str | None) -> str:
    return f"{text}   for {conditions}" if conditions else text


def _by_rows(boxes: list[Box]) -> list[Box]:
    """Neighbours in one printed row become one."""
    rows: list[Box] = []
    for box in boxes:
        last = rows[-1] if rows else None
        if last and box.left >= last.left and min(last.top, box.top) - max(last.bottom, box.bottom) > 3:
            rows[-1] = replace(last, right=box.right, bottom=min(last.bottom, box.bottom), top=max(last.top, box.top))
        else:
            rows.append(box)
    return rows


def _highlight(boxes: list[Box], finding: Finding, comment: str) -> Highlight:
    corners: list[float] = []
    for box in boxes:
        left, bottom, right, top = box.left - _MARGIN, box.bottom - _MARGIN, box.right + _MARGIN, box.top + _MARGIN
        corners += [left, top, right, top, left, bottom, right, bottom]
    highlight = Highlight(
        rect=(min(corners[::2]), min(corners[1::2]), max(corners[::2]), max(corners[1::2])),
        quad_points=ArrayObject(map(FloatObject, corners)),
        highlight_color=_YELLOW if finding.is_suspect else _RED,
        printing=True,
        title_bar="claimcheck",
    )
    highlight[NameObject("/Contents")] = TextStringObject(comment)
    return highlight
