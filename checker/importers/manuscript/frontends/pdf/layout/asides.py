"""Recognises what is set apart from the running text: footnotes, captions and the labels in figures."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf.layout.headings import is_caption, stands_out
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures
from checker.importers.manuscript.frontends.vocabulary import FIGURE_WORDS

_MOST_LABELS = 200


def starts_footnote(line: Line, measures: Measures) -> bool:
    """It is in small type, and has a mark or stands under a short rule."""
    if not measures.is_small(line) or not (line.words or line.mark):
        return False
    margin = measures.margin(line)
    has_rule = any(abs(rule.left - margin) < 2 and rule.width < 0.6 * measures.width for rule in line.rules_before)
    return bool(line.mark) or has_rule


def goes_on_footnote(last: Line, line: Line, measures: Measures) -> bool:
    """A footnote ends at the next one, or with its column."""
    return line.is_under(last) and not line.mark and measures.is_small(line)


def starts_caption(last: Line | None, line: Line, measures: Measures) -> bool:
    """It must be set off, since a sentence may end with "Table 1." at the start of a line."""
    if not is_caption(line):
        return False
    if last is None or measures.is_set_off(last, line) or measures.indent(line) > 1.8:
        return True
    return stands_out(line.tokens[0]) or (not line.is_under(last) and ":" in line.text[:14])


def goes_on_caption(last: Line, line: Line, measures: Measures) -> bool:
    """A caption ends at the first extra space."""
    return line.is_under(last) and last.row.axis - line.row.axis < max(1.35 * line.size, 1.05 * measures.leading)


def labels_of_figure(lines: list[Line], start: int, measures: Measures) -> list[Line]:
    """What stands between the head of a column and the caption of a figure, unless any of it is running text."""
    for place in range(start, min(len(lines), start + _MOST_LABELS)):
        line = lines[place]
        if is_caption(line):
            return lines[start:place] if line.tokens[0].text.lower() in FIGURE_WORDS else []
        is_formula = line.tag or (len(line.tokens) > 5 and line.has_relation) or line.tokens[0].text in ("+", "−", "=")
        is_prose = line.words and measures.indent(line) < 2
        if line.page != lines[start].page or (not measures.is_small(line) and (is_formula or is_prose)):
            break
    return []
