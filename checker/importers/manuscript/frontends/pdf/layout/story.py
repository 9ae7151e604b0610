"""Tells the passages of a document as the events that every front end gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from checker.importers.manuscript.frontends.events import Aside, Event, Heading, Mark, Piece, TableStart, plain_text
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Use, tokens_of
from checker.importers.manuscript.frontends.pdf.layout import headings
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.passages import Passage, Role
from checker.importers.manuscript.frontends.pdf.layout.statements import Statements
from checker.importers.manuscript.frontends.pdf.layout.transcript import Transcript
from checker.importers.manuscript.frontends.structure.heads import pieces_covering


class Story:
    """The references are left out, as they are from a LaTeX file."""

    def __init__(self, passages: list[Passage], transcript: Transcript) -> None:
        self.events: list[Event] = []
        self.title: list[Piece] = []
        self._transcript, self._statements = transcript, Statements()
        title = _title_among(passages)
        before: Passage | None = None
        is_in_references = False
        for place, passage in enumerate(passages):
            is_captioned = any(each.role is Role.CAPTION for each in passages[max(0, place - 1) : place + 2])
            if _starts_a_part(passage):
                is_in_references = headings.is_bibliography(passage.lines[0])
            if passage is title:
                self.title = transcript.text(passage.lines)
            elif not is_in_references or passage.role is Role.DISPLAY:
                self._tell(passage, before, is_captioned)
            if passage.role in (Role.TEXT, Role.DISPLAY):
                before = passage
        self.events += self._statements.close()

    def _tell(self, passage: Passage, before: Passage | None, is_captioned: bool) -> None:
        transcript, lines = self._transcript, passage.lines
        if passage.role is Role.TEXT:
            self.events += self._statements.events(passage, transcript.text(lines), before)
        elif passage.role is Role.DISPLAY:
            self.events += transcript.display(lines)
        elif passage.role is Role.HEADING and self._is_title_of_a_part(lines[0], before):
            self.events += [Mark.PARAGRAPH_END, *transcript.text(lines), Mark.PARAGRAPH_END]
        elif passage.role is Role.HEADING:
            self._heading(lines)
        elif passage.role is Role.FOOTNOTE:
            note = Aside(transcript.span(lines[0]), list(transcript.text(lines)), f"Footnote {lines[0].mark}".strip())
            self.events += self._statements.outside([note])
        elif passage.role is Role.FIGURE:
            labels: list[Event] = [event for line in lines for event in (*transcript.text([line]), Mark.PARAGRAPH_END)]
            self.events += self._statements.outside([Aside(transcript.span(lines[0]), labels, "Figure")])
        elif passage.role is Role.CAPTION:
            self.events += self._statements.outside([Mark.PARAGRAPH_END, *transcript.text(lines), Mark.PARAGRAPH_END])
        else:
            table = list(self._table(passage))
            self.events += self._statements.outside(table) if is_captioned else table

    def _is_title_of_a_part(self, line: Line, before: Passage | None) -> bool:
        """A theorem may name its parts in bold type of its own size."""
        if before is None or not self._statements.is_open or headings.SECTION_NUMBER.match(line.text):
            return False
        return line.words[0].atom.is_bold and line.size < 1.05 * before.lines[0].size

    def _heading(self, lines: list[Line]) -> None:
        span, title = self._transcript.span(lines[0]), self._transcript.text(lines)
        number = headings.SECTION_NUMBER.match(plain_text(title))
        title = title[pieces_covering(title, number.end()) :] if number else title
        level = 1 + number[1].count(".") if number else 1 if lines[0].size > 13 else 3
        self.events += [
            *self._statements.close(),
            Heading(level, span, title, f"Section {number[1]}" if number else ""),
        ]

    def _table(self, table: Passage) -> Iterator[Event]:
        yield TableStart(self._transcript.span(table.lines[0]))
        for line, cells in zip(table.lines, table.grid):
            for place, cell in enumerate(cells):
                if cell:
                    yield from self._cell(line, cell)
                yield Mark.CELL_END if place + 1 < len(cells) else Mark.ROW_END
        yield Mark.TABLE_END

    def _cell(self, line: Line, cell: Row) -> list[Piece]:
        tokens = tokens_of(cell)
        if not any(token.use is Use.PROSE for token in tokens):
            for token in tokens:
                token.use = Use.MATH
        return self._transcript.text([replace(line, row=cell, tokens=tokens)])


def _starts_a_part(passage: Passage) -> bool:
    """Whether it starts the references, or something after them."""
    line = passage.lines[0]
    starts_bold = line.tokens[0].is_word and line.tokens[0].atom.is_bold
    return (
        passage.role is Role.HEADING or starts_bold or headings.starts_with_head(line) or headings.is_bibliography(line)
    )


def _title_among(passages: list[Passage]) -> Passage | None:
    """The largest heading at the head of the first page, unless it is that of a section."""
    heads = [passage for passage in passages[:6] if passage.role is Role.HEADING and passage.lines[0].page == 1]
    largest = max(heads, key=lambda passage: passage.lines[0].size, default=None)
    return None if largest is None or headings.SECTION_NUMBER.match(largest.lines[0].text) else largest
