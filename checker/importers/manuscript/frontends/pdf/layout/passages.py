"""Gathers lines into passages: paragraphs, displays, headings, tables, captions and footnotes."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum, auto

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Use
from checker.importers.manuscript.frontends.pdf.layout import headings
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures
from checker.importers.manuscript.frontends.pdf.layout.tables import Grid, table_at
from checker.importers.manuscript.frontends.pdf.layout.tags import is_argument, take_flush_tag
from checker.importers.manuscript.frontends.vocabulary import FIGURE_WORDS

# At most so many lines at the foot of a column and the head of the next may interrupt a formula.
_LONGEST_INTERRUPTION = 25
_MOST_LABELS = 200


class Role(Enum):
    """What a passage is."""

    TEXT = auto()
    DISPLAY = auto()
    HEADING = auto()
    TABLE = auto()
    FIGURE = auto()  # the labels in one
    CAPTION = auto()
    FOOTNOTE = auto()


@dataclass
class Passage:
    """Text that only goes on after a display does not start a paragraph."""

    role: Role
    lines: list[Line]
    starts_paragraph: bool = True
    is_set_off: bool = False
    grid: Grid = field(default_factory=list)


def passages_of(lines: list[Line], measures: Measures) -> list[Passage]:
    """What floats or stands at the foot of a page comes after the paragraph that it interrupts."""
    _take_close_tags(lines, measures)
    gatherer = _Gatherer(measures)
    place = 0
    while place < len(lines):
        line = lines[place]
        is_at_top = place > 0 and not line.is_under(lines[place - 1])
        gatherer.is_column_start |= is_at_top
        if is_at_top and (labels := _labels_of_figure(lines, place, measures)):
            gatherer.add_figure(labels)
            place += len(labels)
        elif grid := table_at(lines, place):
            gatherer.add_table(Passage(Role.TABLE, lines[place : place + len(grid)], grid=grid))
            place += len(grid)
        else:
            gatherer.add(line)
            place += 1
    return gatherer.passages + gatherer.held


def _labels_of_figure(lines: list[Line], start: int, measures: Measures) -> list[Line]:
    """What stands between the head of a column and the caption of a figure, unless any of it is running text."""
    for place in range(start, min(len(lines), start + _MOST_LABELS)):
        line = lines[place]
        if headings.is_caption(line):
            return lines[start:place] if line.tokens[0].text.lower() in FIGURE_WORDS else []
        is_formula = line.tag or (len(line.tokens) > 5 and line.has_relation) or line.tokens[0].text in ("+", "−", "=")
        is_prose = line.words and measures.indent(line) < 2
        if line.page != lines[start].page or (line.size > 0.95 * measures.size and (is_formula or is_prose)):
            break
    return []


def _take_close_tags(lines: list[Line], measures: Measures) -> None:
    """A number that touches its formula is known by its place at the margin, or by being the next in turn."""
    next_tag = "1"
    for line in lines:
        if not line.tag and len(line.words) < 3:
            is_in_turn = line.text.replace(" ", "").endswith(f"({next_tag})")
            is_at_margin = abs(measures.room(line)) < 0.15
            may_be_argument = is_argument(line.tokens)
            if is_in_turn and is_at_margin or not may_be_argument and (is_at_margin or is_in_turn and next_tag != "1"):
                line.tag = take_flush_tag(line.tokens)
        if number := re.fullmatch(r"(.*?)([0-9]{1,4})", line.tag):
            next_tag = f"{number[1]}{int(number[2]) + 1}"


class _Gatherer:
    def __init__(self, measures: Measures) -> None:
        self._measures = measures
        self.passages: list[Passage] = []
        self.held: list[Passage] = []
        self.is_column_start = True
        # The passage that the line before went to.
        self._latest: Passage | None = None

    def add_table(self, table: Passage) -> None:
        self._start(table, floats=self.is_column_start)

    def add_figure(self, labels: list[Line]) -> None:
        self._start(Passage(Role.FIGURE, labels), floats=True)

    def add(self, line: Line) -> None:
        latest = self._latest
        if latest and self._goes_on_aside(latest, line):
            latest.lines.append(line)
        elif self._starts_footnote(line):
            self._start(Passage(Role.FOOTNOTE, [line]), floats=True)
        elif headings.is_caption(line) and self._may_start_caption(line):
            self._start(Passage(Role.CAPTION, [line]), floats=self.is_column_start)
        else:
            self._resume_cut_formula(line)
            self._add_running(line)
            self.is_column_start = False

    def _start(self, passage: Passage, floats: bool = False) -> None:
        if not floats and passage.starts_paragraph:
            self.passages += self.held
            self.held = []
        (self.held if floats else self.passages).append(passage)
        self._latest = passage

    def _goes_on_aside(self, latest: Passage, line: Line) -> bool:
        last = latest.lines[-1]
        if latest.role is Role.FOOTNOTE:
            return line.is_under(last) and not line.mark and line.size < 0.95 * self._measures.size
        is_next = line.is_under(last) and last.row.axis - line.row.axis < max(
            1.35 * line.size, 1.05 * self._measures.leading
        )
        if latest.role is Role.HEADING:
            is_next = line.is_under(last) and last.row.axis - line.row.axis < 1.6 * line.size
            return (
                is_next
                and abs(line.size - last.size) < 0.1
                and headings.is_heading(line, self._measures)
                and not headings.SECTION_NUMBER.match(line.text)
            )
        return latest.role is Role.CAPTION and is_next

    def _starts_footnote(self, line: Line) -> bool:
        if line.size > 0.95 * self._measures.size or not (line.words or line.mark):
            return False
        margin, width = self._measures.margin(line), self._measures.width
        has_rule = any(abs(rule.left - margin) < 2 and rule.width < 0.6 * width for rule in line.rules_before)
        return bool(line.mark) or has_rule

    def _may_start_caption(self, line: Line) -> bool:
        """A sentence may end with "Table 1." at the start of a line."""
        last = self._latest.lines[-1] if self._latest else None
        if last is None or self._measures.is_set_off(last, line) or self._measures.indent(line) > 1.8:
            return True
        return headings.stands_out(line.tokens[0]) or (not line.is_under(last) and ":" in line.text[:14])

    def _resume_cut_formula(self, line: Line) -> None:
        """A footer or the labels of a figure may stand between the halves of a formula that a break has cut."""
        if line.tokens[0].use is Use.PROSE or not line.has_math or line.size < 0.95 * self._measures.size:
            return
        between: list[Line] = []
        for place in reversed(range(len(self.passages))):
            passage = self.passages[place]
            last = passage.lines[-1]
            if not line.is_under(last) and _is_cut_before(passage, line, self._measures):
                self.held += self.passages[place + 1 :]
                del self.passages[place + 1 :]
                return
            between += passage.lines
            if len(between) > _LONGEST_INTERRUPTION or (
                line.is_under(last) and any(each.has_relation for each in passage.lines)
            ):
                return

    def _add_running(self, line: Line) -> None:
        current = self.passages[-1] if self.passages else None
        if current is None or current.role not in (Role.TEXT, Role.DISPLAY):
            current = None
        last = current.lines[-1] if current else None
        is_set_off = last is not None and self._measures.is_set_off(last, line)
        if current and current.role is Role.TEXT and self._goes_on_text(current, line):
            current.lines.append(line)
            self._latest = current
        elif headings.is_heading(line, self._measures):
            self._start(Passage(Role.HEADING, [line]))
        elif not self._is_display(line):
            resumes = current is not None and current.role is Role.DISPLAY and self._resumes(line)
            self._start(Passage(Role.TEXT, [line], not resumes, is_set_off))
        elif current and current.role is Role.DISPLAY and _is_next_row(current.lines[-1], line):
            current.lines.append(line)
            self._latest = current
        else:
            self._start(Passage(Role.DISPLAY, [line], starts_paragraph=current is None))

    def _goes_on_text(self, paragraph: Passage, line: Line) -> bool:
        measures, last = self._measures, paragraph.lines[-1]
        if (
            line.tag
            or headings.starts_with_head(line)
            or abs(line.size - last.size) > 0.15 * line.size
            and line.words
            and last.words
        ):
            return False
        if last.tokens[-1].needs_operands and line.has_math:
            return line.is_under(last) or _is_cut_before(paragraph, line, measures)
        if measures.is_set_off(last, line) or last.tokens[-1].text in signs.END_OF_PROOF:
            return False
        shift = measures.indent(line) - measures.indent(last)
        is_first = len(paragraph.lines) == 1
        # The lines of an item hang under its label.
        hangs = is_first and headings.label_length(last) > 0 and 0 < shift < 3.5
        if shift > 0.6 and not hangs:
            return False
        ends_sentence = last.text.endswith((".", ":", "!", "?"))
        is_in_list = headings.label_length(paragraph.lines[0]) > 0 and line.left < paragraph.lines[0].left + line.size
        if headings.label_length(line) and (is_in_list or ends_sentence or measures.room(last) > 2):
            return False
        if measures.room(last) < 1.5 or abs(measures.room(last) - measures.indent(last)) < 1 < len(last.words):
            return True
        # Where the right edge is ragged, a line ends early only if the next word does not fit.
        is_prose = line.tokens[0].use is Use.PROSE
        return is_prose and not ends_sentence and (line.text[0].islower() or measures.room(last) < 6)

    def _is_display(self, line: Line) -> bool:
        if not line.has_math or headings.starts_with_head(line) or (headings.label_length(line) and not line.tag):
            return False
        words, indent = len(line.words), self._measures.indent(line)
        if line.tag or not words:
            return True
        if line.tokens[0].use is Use.PROSE:
            return indent > 3.5 and words <= 2 and line.has_relation and self._measures.is_centred(line)
        return indent > 3.5 or (words <= 3 and line.row.widest_gap > 0.9) or line.tokens[0].is_relation

    def _resumes(self, line: Line) -> bool:
        """Whether the text after a display is in the same paragraph."""
        if headings.starts_with_head(line) or headings.label_length(line) or line.text.startswith(("Proof", "Remark")):
            return False
        return self._measures.indent(line) < 0.6 or line.text[0].islower()


def _is_cut_before(passage: Passage, line: Line, measures: Measures) -> bool:
    """Whether a formula at the end of the passage plainly goes on with this line."""
    last = passage.lines[-1]
    if passage.role is Role.TEXT:
        is_in_column = measures.indent(line) < max(0.6, measures.indent(last) + 3)
        return last.tokens[-1].needs_operands and is_in_column and abs(line.size - last.size) < 0.35 * last.size
    is_open = last.tokens[-1].needs_operands or line.tokens[0].needs_operands
    return passage.role is Role.DISPLAY and is_open


def _is_next_row(last: Line, line: Line) -> bool:
    if last.tokens[-1].needs_operands or line.tokens[0].needs_operands or not line.is_under(last):
        return True
    # What states nothing by itself is a further factor.
    return last.row.bottom - line.row.top < (1.3 if line.has_relation else 4) * line.size
