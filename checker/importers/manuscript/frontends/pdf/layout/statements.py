"""Where a theorem, a definition or the like starts and ends. Its type and the space around it tell."""

from __future__ import annotations

from dataclasses import dataclass

from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.frontends.events import Event, Mark, Open, Piece, Word, is_space, span_of
from checker.importers.manuscript.frontends.pdf.atoms import ITALICS
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Token
from checker.importers.manuscript.frontends.pdf.layout.headings import label_length, stands_out
from checker.importers.manuscript.frontends.pdf.layout.passages import Passage, Role
from checker.importers.manuscript.frontends.structure.heads import LONGEST_HEAD, Position, find_head
from checker.importers.manuscript.frontends.vocabulary import STATEMENT_LINKS


@dataclass
class _Statement:
    kind: Kind
    # None until it has shown a word.
    is_italic: bool | None


class Statements:
    """Proofs are left to the stage that finds typed heads, since a box ends them."""

    def __init__(self) -> None:
        self._open: _Statement | None = None
        self._floats: list[Event] = []

    @property
    def is_open(self) -> bool:
        return self._open is not None

    def close(self) -> list[Event]:
        events: list[Event] = [Mark.CLOSE, *self._floats] if self._open else []
        self._open, self._floats = None, []
        return events

    def outside(self, events: list[Event]) -> list[Event]:
        """A footnote, or a table that floats into a statement is no part of it, and waits for its end."""
        if self._open is None:
            return events
        self._floats += events
        return []

    def events(self, passage: Passage, pieces: list[Piece], before: Passage | None) -> list[Event]:
        """The pieces of a passage of text, after whatever it opens or closes."""
        start: list[Event] = [Mark.PARAGRAPH_END] if passage.starts_paragraph else [Word(" ", *_place(pieces[0]))]
        head = find_head(pieces[:LONGEST_HEAD], Position.PARAGRAPH_START) if passage.starts_paragraph else None
        words = [word for line in passage.lines for word in line.words if len(word.text) > 1 and not stands_out(word)]
        if head and not head.is_caption:
            events = [*start, *self.close()]
            if head.kind is Kind.PROOF:
                return [*events, *pieces]
            self._open = _Statement(head.kind, _is_italic(words[_words_in_head(pieces[: head.length], passage) :]))
            return [*events, Open(head.kind, span_of(pieces[0]), head.name, list(head.title)), *pieces[head.length :]]
        if self._open and self._has_ended(self._open, passage, pieces, words, before):
            return [Mark.PARAGRAPH_END, *self.close(), *pieces]
        if self._open and self._open.is_italic is None:
            self._open.is_italic = _is_italic(words)
        return [*start, *pieces]

    @staticmethod
    def _has_ended(
        statement: _Statement, passage: Passage, pieces: list[Piece], words: list[Token], before: Passage | None
    ) -> bool:
        first = next((piece for piece in pieces if not is_space(piece)), None)
        if not words or label_length(passage.lines[0]) or before is None:
            return False
        if isinstance(first, Word) and first.text[0].islower():
            return False
        if statement.is_italic:
            return not _is_italic(words)
        if _is_italic(words) or not passage.starts_paragraph or before.lines[-1].text.endswith((":", ",")):
            return False
        if isinstance(first, Word) and first.text.lower() in STATEMENT_LINKS:
            return False
        is_new_column = not passage.lines[0].is_under(before.lines[-1])
        is_after_display = before.role is not Role.TEXT
        if statement.kind in (Kind.EXAMPLE, Kind.EXERCISE):
            return passage.is_set_off and not is_after_display
        return passage.is_set_off or is_new_column or is_after_display


def _words_in_head(head: list[Piece], passage: Passage) -> int:
    """How many of its words are not bold: those of a title in brackets, and an italic "Remark"."""
    plain = [piece for piece in head if isinstance(piece, Word) and not piece.is_emphasised]
    first = passage.lines[0].words[:1]
    is_italic = bool(first) and first[0].atom.face in ITALICS and not stands_out(first[0])
    return sum(len(word.text) > 1 and word.text.isalpha() for word in plain) + is_italic


def _place(piece: Piece) -> tuple[str, int]:
    return span_of(piece).file, span_of(piece).line


def _is_italic(words: list[Token]) -> bool | None:
    italic = sum(word.atom.face in ITALICS for word in words)
    return 2 * italic > len(words) if words else None
