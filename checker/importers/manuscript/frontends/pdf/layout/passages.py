"""Gathers lines into passages: paragraphs, displays, headings, tables, captions and footnotes."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum, auto

from checker.importers.manuscript.frontends.pdf.formulas.tokens import Use
from checker.importers.manuscript.frontends.pdf.layout import asides, headings, running_text
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures
from checker.importers.manuscript.frontends.pdf.layout.tables import Grid, table_at
from checker.importers.manuscript.frontends.pdf.layout.tags import is_argument, take_flush_tag

# At most so many lines at the foot of a column and the head of the next may interrupt a formula.
_LONGEST_INTERRUPTION = 25


class Role(Enum):
    """What a passage is."""

    TEXT = auto()
    DISPLAY = auto()
    HEADING = auto()
    TABLE = auto()
    FIGURE = auto()  # the labels in one
    CAPTION = auto()
    FOOTNOTE = auto()


_GOES_ON_ASIDE = {
    Role.FOOTNOTE: asides.goes_on_footnote,
    Role.CAPTION: asides.goes_on_caption,
    Role.HEADING: headings.goes_on_heading,
}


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
        if is_at_top and (labels := asides.labels_of_figure(lines, place, measures)):
            gatherer.add_figure(labels)
            place += len(labels)
        elif grid := table_at(lines, place):
            gatherer.add_table(Passage(Role.TABLE, lines[place : place + len(grid)], grid=grid))
            place += len(grid)
        else:
            gatherer.add(line)
            place += 1
    return gatherer.passages + gatherer.held


def _take_close_tags(lines: list[Line], measures: Measures) -> None:
    """A number that touches its formula is known by its place at the margin, or by being the next in turn."""
    next_tag = "1"
    for line in lines:
        if not line.tag and len(line.words) < 3:
            is_in_turn = line.text.replace(" ", "").endswith(f"({next_tag})")
            is_at_margin = abs(measures.room(line)) < 0.15
            if is_argument(line.tokens):
                is_tag = is_at_margin and is_in_turn
            else:
                is_tag = is_at_margin or (is_in_turn and next_tag != "1")
            line.tag = take_flush_tag(line.tokens) if is_tag else ""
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
        elif asides.starts_footnote(line, self._measures):
            self._start(Passage(Role.FOOTNOTE, [line]), floats=True)
        elif asides.starts_caption(latest.lines[-1] if latest else None, line, self._measures):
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
        goes_on = _GOES_ON_ASIDE.get(latest.role)
        return goes_on is not None and goes_on(latest.lines[-1], line, self._measures)

    def _resume_cut_formula(self, line: Line) -> None:
        """A footer or the labels of a figure may stand between the halves of a formula that a break has cut."""
        if line.tokens[0].use is Use.PROSE or not line.has_math or self._measures.is_small(line):
            return
        skipped = 0
        for place in reversed(range(len(self.passages))):
            passage = self.passages[place]
            is_in_this_column = line.is_under(passage.lines[-1])
            if not is_in_this_column and self._is_cut_before(passage, line):
                self.held += self.passages[place + 1 :]
                del self.passages[place + 1 :]
                return
            skipped += len(passage.lines)
            states_something = any(each.has_relation for each in passage.lines)
            if skipped > _LONGEST_INTERRUPTION or (is_in_this_column and states_something):
                return

    def _is_cut_before(self, passage: Passage, line: Line) -> bool:
        if passage.role is Role.TEXT:
            return running_text.finishes_formula(passage.lines[-1], line, self._measures)
        return passage.role is Role.DISPLAY and running_text.is_joined_by_sign(passage.lines[-1], line)

    def _add_running(self, line: Line) -> None:
        measures = self._measures
        role, earlier = (self.passages[-1].role, self.passages[-1].lines) if self.passages else (None, [])
        is_in_text = role in (Role.TEXT, Role.DISPLAY)
        if role is Role.TEXT and running_text.goes_on_paragraph(earlier, line, measures):
            self._go_on(line)
        elif headings.is_heading(line, measures):
            self._start(Passage(Role.HEADING, [line]))
        elif not running_text.is_display(line, measures):
            resumes = role is Role.DISPLAY and running_text.resumes_paragraph(line, measures)
            self._start(Passage(Role.TEXT, [line], not resumes, is_in_text and measures.is_set_off(earlier[-1], line)))
        elif role is Role.DISPLAY and running_text.is_next_row(earlier[-1], line):
            self._go_on(line)
        else:
            self._start(Passage(Role.DISPLAY, [line], starts_paragraph=not is_in_text))

    def _go_on(self, line: Line) -> None:
        self._latest = self.passages[-1]
        self._latest.lines.append(line)
