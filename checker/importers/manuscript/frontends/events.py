"""What a reader reports as it goes through a file: words, formulas, and the structure that the markup spells out.

Structure that is only typed by hand, such as a bold "Theorem 2.", is reported as words. `structure/` finds it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TypeAlias

from checker.importers.manuscript.blocks import Kind, Math, Span, Table
from checker.importers.manuscript.frontends.tex.macros import Macro
from checker.importers.places import Places


@dataclass(slots=True)
class Word:
    """A run of letters, a run of digits, one other character or one space. It never holds a line break."""

    text: str
    file: str
    line: int
    is_emphasised: bool = False
    # What `\ref` prints. Its text is filled in once the whole document is read.
    is_reference: bool = False


Piece: TypeAlias = Word | Math


class Mark(Enum):
    """An event that needs no details."""

    PARAGRAPH_END = auto()
    LINE_END = auto()  # one that is printed, as by `\\`
    RULE = auto()  # a line across the page
    GROUP_START = auto()  # of a quotation, a frame or the like; a block typed inside it ends with it
    GROUP_END = auto()
    CLOSE = auto()  # ends the block of the last `Open`
    CELL_END = auto()
    ROW_END = auto()
    TABLE_END = auto()


@dataclass
class Open:
    """The start of a block whose end the markup will give too."""

    kind: Kind
    span: Span
    name: str = ""
    title: list[Piece] = field(default_factory=list)


@dataclass
class Heading:
    """A smaller `level` stands higher. `name` is such as "Section 2", or empty if the markup gives no number."""

    level: int
    span: Span
    title: list[Piece]
    name: str = ""


@dataclass
class TableStart:
    """Cells follow, up to `Mark.TABLE_END`."""

    span: Span
    name: str = ""


@dataclass
class Aside:
    """A footnote or a caption. It is no part of the sentence in which it stands."""

    span: Span
    events: list[Event]
    name: str = ""
    is_table_caption: bool = False


Event: TypeAlias = Word | Math | Mark | Open | Heading | TableStart | Table | Aside


@dataclass
class Reading:
    """All that a reader has to say about a document."""

    events: list[Event]
    title: list[Piece]
    places: Places = Places()
    # Those that are defined at the end of the text.
    macros: Mapping[str, Macro] = field(default_factory=dict)


def span_of(piece: Piece) -> Span:
    """Where a word or a formula stands."""
    return piece.span if isinstance(piece, Math) else Span(piece.file, piece.line, piece.line)


def is_space(event: Event) -> bool:
    """Whether this is the space between two words."""
    return isinstance(event, Word) and event.text == " "


def pieces_of(events: Iterable[Event]) -> list[Piece]:
    """All words and formulas, for a place that can hold no structure, such as a title."""
    pieces: list[Piece] = []
    for event in events:
        if isinstance(event, Piece):
            pieces.append(event)
        elif pieces:
            last = span_of(pieces[-1])
            pieces.append(Word(" ", last.file, last.end_line))
        if isinstance(event, Aside):
            pieces += pieces_of(event.events)
        elif isinstance(event, Open | Heading):
            pieces += event.title
    return pieces


def plain_text(pieces: Iterable[Piece]) -> str:
    """On one line, with formulas as their TeX."""
    return " ".join("".join(piece.text if isinstance(piece, Word) else piece.tex for piece in pieces).split())
