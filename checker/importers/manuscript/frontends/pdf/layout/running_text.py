"""Whether a line of the running text is a display, and whether it goes on with the lines before it."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Use
from checker.importers.manuscript.frontends.pdf.layout.headings import label_length, starts_with_head
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures

# In ems: less is no indent, and a paragraph or an item is indented by less than a display.
_NO_INDENT, _DISPLAY_INDENT = 0.6, 3.5


def is_display(line: Line, measures: Measures) -> bool:
    """For a line that does not go on with a paragraph."""
    if not line.has_math or starts_with_head(line) or (label_length(line) and not line.tag):
        return False
    words, is_indented = len(line.words), measures.indent(line) > _DISPLAY_INDENT
    if line.tag or not words:
        return True
    if line.tokens[0].use is Use.PROSE:
        return is_indented and words <= 2 and line.has_relation and measures.is_centred(line)
    return is_indented or (words <= 3 and line.row.widest_gap > 0.9) or line.tokens[0].is_relation


def goes_on_paragraph(paragraph: list[Line], line: Line, measures: Measures) -> bool:
    """It does after a full line, unless space, an indent or a label sets it off."""
    last = paragraph[-1]
    changes_size = bool(line.words and last.words) and abs(line.size - last.size) > 0.15 * line.size
    if line.tag or starts_with_head(line) or changes_size:
        return False
    if last.tokens[-1].needs_operands and line.has_math:
        return line.is_under(last) or finishes_formula(last, line, measures)
    if measures.is_set_off(last, line) or last.tokens[-1].text in signs.END_OF_PROOF:
        return False
    shift, room = measures.indent(line) - measures.indent(last), measures.room(last)
    hangs_under_label = len(paragraph) == 1 and label_length(last) > 0 and shift < _DISPLAY_INDENT
    if shift > _NO_INDENT and not hangs_under_label:
        return False
    ends_sentence = last.text.endswith((".", ":", "!", "?"))
    is_in_list = label_length(paragraph[0]) > 0 and line.left < paragraph[0].left + line.size
    if label_length(line) and (is_in_list or ends_sentence or room > 2):
        return False
    fills_quotation = abs(room - measures.indent(last)) < 1 and len(last.words) > 1
    if room < 1.5 or fills_quotation:
        return True
    # Where the right edge is ragged, a line ends early only if the next word does not fit.
    return line.tokens[0].use is Use.PROSE and not ends_sentence and (line.text[0].islower() or room < 6)


def finishes_formula(last: Line, line: Line, measures: Measures) -> bool:
    """Whether this line, in another column, has the rest of a formula in the text."""
    is_in_column = measures.indent(line) < measures.indent(last) + _DISPLAY_INDENT
    return last.tokens[-1].needs_operands and is_in_column and abs(line.size - last.size) < 0.35 * last.size


def is_joined_by_sign(last: Line, line: Line) -> bool:
    """Whether a sign at the break between two rows needs the other row."""
    return last.tokens[-1].needs_operands or line.tokens[0].needs_operands


def is_next_row(last: Line, line: Line) -> bool:
    """Of one display. What states nothing by itself is a further factor, even after more space."""
    if is_joined_by_sign(last, line) or not line.is_under(last):
        return True
    return last.row.bottom - line.row.top < (1.3 if line.has_relation else 4) * line.size


def resumes_paragraph(line: Line, measures: Measures) -> bool:
    """Whether the text after a display is in the same paragraph."""
    if starts_with_head(line) or label_length(line) or line.text.startswith("Remark"):
        return False
    return measures.indent(line) < _NO_INDENT or line.text[0].islower()
