"""Builds the document tree from the events of a reader."""

from __future__ import annotations

import re
from collections.abc import Sequence

from checker.importers.manuscript.blocks import Document, Kind, Span, Table
from checker.importers.manuscript.frontends.events import (
    Aside,
    Event,
    Heading,
    Mark,
    Open,
    Piece,
    Reading,
    Word,
    is_space,
    pieces_of,
    plain_text,
    span_of,
)
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.structure.heads import Position, find_head
from checker.importers.manuscript.frontends.structure.outline import Draft, Origin, Outline, finished
from checker.importers.manuscript.frontends.structure.paragraphs import make_paragraph, trimmed
from checker.importers.manuscript.frontends.structure.tables import with_tables
from checker.importers.manuscript.frontends.structure.typed import TypedStructure
from checker.importers.manuscript.frontends.structure.writer import Writer

_TYPED_SECTION_NUMBER = re.compile(r"(?:§ ?)?(\d{1,2}(?:\.\d+)*)\.? ")
_LONGEST_NAME = 60
_LONGEST_HEADING = 40


def build_document(reading: Reading, sources: Sources) -> Document:
    """The tree, with each warning once."""
    root = Draft(Kind.DOCUMENT, Origin.MARKUP, Span(sources.path, 1, 1), title=reading.title)
    has_sections = sum(isinstance(event, Heading) for event in reading.events) > 1
    _Builder(root, seeks_typed_headings=not has_sections).read(reading.events)
    warnings = tuple(dict.fromkeys(sources.warnings))
    return Document(finished(root), plain_text(reading.title) or None, warnings, reading.places)


def _typed_heading(pieces: Sequence[Piece]) -> Heading | None:
    """Word processors and their converters give a heading as a bold line, such as "2. Main results"."""
    words = [piece for piece in pieces[:_LONGEST_HEADING] if isinstance(piece, Word) and not is_space(piece)]
    if not words or len(pieces) > _LONGEST_HEADING or not all(word.is_emphasised for word in words):
        return None
    text = plain_text(pieces)
    number = _TYPED_SECTION_NUMBER.match(text)
    if number is None or not text[number.end()].isupper() or text.endswith(":"):
        return None
    return Heading(2 + number[1].count("."), span_of(pieces[0]), list(pieces), f"Section {number[1]}")


class _Builder:
    """Fills one block: the document, or a footnote."""

    def __init__(self, root: Draft, seeks_typed_headings: bool = False) -> None:
        self._seeks_typed_headings = seeks_typed_headings
        self._outline = Outline(root)
        self._writer = Writer(self._outline)
        self._typed = TypedStructure(self._outline, self._writer)
        self._passage: list[Piece] = []
        self._position = Position.PARAGRAPH_START

    def read(self, events: list[Event]) -> None:
        for event in with_tables(events):
            if isinstance(event, Piece):
                self._passage.append(event)
            elif isinstance(event, Aside):
                self._end_passage(Position.WITHIN_LINE)
                self._aside(event)
            elif event is Mark.LINE_END:
                self._end_passage(Position.LINE_START)
            else:
                self._end_passage(Position.PARAGRAPH_START)
                self._structure(event)
        self._end_passage(Position.PARAGRAPH_START)
        self._writer.end_paragraph()

    def _end_passage(self, next_position: Position) -> None:
        passage = trimmed(self._passage)
        is_whole_line = Position.WITHIN_LINE not in (self._position, next_position)
        if self._seeks_typed_headings and is_whole_line and (heading := _typed_heading(passage)):
            self._heading(heading)
            self._position = Position.PARAGRAPH_START
        elif passage:
            self._typed.read(self._passage, self._position)
            self._position = next_position
        elif self._position is Position.WITHIN_LINE or next_position is Position.PARAGRAPH_START:
            self._position = next_position
        self._passage = []

    def _structure(self, event: Event) -> None:
        if event is Mark.GROUP_START:
            self._typed.group_depth += 1
            self._typed.is_group_start = True
        elif event is Mark.GROUP_END:
            self._end_group()
        elif event is Mark.RULE:
            self._writer.end_paragraph()
            self._outline.close_typed()
        elif event is Mark.CLOSE:
            self._writer.end_paragraph()
            while self._outline.innermost.origin is not Origin.MARKUP:
                self._outline.close()
            self._outline.close()
        elif isinstance(event, Table):
            self._typed.prepare_for_table()
            self._writer.write_table(event)
        elif isinstance(event, Open):
            self._open(event)
        elif isinstance(event, Heading):
            self._heading(event)

    def _end_group(self) -> None:
        depth = self._typed.group_depth
        self._typed.group_depth, self._typed.is_group_start = depth - 1, False
        while (block := self._outline.innermost).origin is Origin.TYPED and block.group_depth >= depth:
            self._writer.end_paragraph()
            if not block.children:  # only the head was set off, as by `center`
                block.group_depth, block.fills_group = depth - 1, False
                return
            self._outline.close()

    def _open(self, event: Open) -> None:
        self._writer.end_paragraph()
        if event.kind is not Kind.ITEM:
            self._outline.close_typed()
        self._typed.is_group_start = False
        self._outline.open(Draft(event.kind, Origin.MARKUP, event.span, event.name, event.title))

    def _heading(self, heading: Heading) -> None:
        self._writer.end_paragraph()
        self._outline.close_typed()
        while self._outline.innermost.origin is Origin.HEADING and self._outline.innermost.level >= heading.level:
            self._outline.close()
        title = list(trimmed(heading.title))
        draft = Draft(Kind.SECTION, Origin.HEADING, heading.span, heading.name, title, level=heading.level)
        head = find_head(title, Position.HEADING)
        # A whole numbered section called "Proof of Theorem 1" holds lemmas and definitions of its own.
        is_main_section = bool(heading.name) and "." not in heading.name
        if head and not head.is_caption and (head.has_number or not is_main_section):
            draft.kind, draft.name, draft.title = head.kind, head.name, [*head.title, *title[head.length :]]
        elif not draft.name:
            words = plain_text(title)
            number = _TYPED_SECTION_NUMBER.match(words)
            draft.name = f"Section {number[1]}" if number else words[:_LONGEST_NAME]
        self._outline.open(draft)

    def _aside(self, aside: Aside) -> None:
        if not aside.is_table_caption:
            remark = Draft(Kind.REMARK, Origin.MARKUP, aside.span, aside.name)
            _Builder(remark).read(aside.events)
            self._writer.write_aside(remark)
        elif (caption := make_paragraph(pieces_of(aside.events))).parts:
            self._writer.write_aside(caption)
