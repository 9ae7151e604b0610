"""The document tree. Every front end gives one, and no later stage knows what kind of file it came from."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

from checker.diagnostics import Diagnostic
from checker.importers.places import Places


@dataclass(frozen=True)
class Span:
    """Where something stands in the source. Lines count from 1."""

    file: str
    line: int
    end_line: int


@dataclass(frozen=True)
class Text:
    """Prose as the reader sees it, without markup. It has a line break wherever the source has one."""

    text: str
    span: Span


@dataclass(frozen=True)
class Math:
    """TeX mathematics, with the document's macros expanded and without its delimiters, comments and labels.

    It has a line break wherever the source has one, so the line of each character is known. The rows of `align` and its
    like are left as they are, with `&` and `\\\\`.
    """

    tex: str
    span: Span
    is_display: bool = False
    # Why the front end could not read all of it. It then counts as an unreadable equation, and `tex` is only quoted.
    doubt: str = ""


Inline: TypeAlias = Text | Math


@dataclass(frozen=True)
class Paragraph:
    """Running text. A display belongs to the sentence around it, so it stands inside the paragraph."""

    parts: tuple[Inline, ...]


@dataclass(frozen=True)
class Table:
    """Rows of cells. A cell that spans columns is followed by empty ones. `name` is such as "Table 2", or empty."""

    rows: tuple[tuple[Paragraph, ...], ...]
    span: Span
    name: str = ""


class Kind(Enum):
    """What a block is to the reader."""

    DOCUMENT = "document"
    SECTION = "section"
    THEOREM = "theorem"  # also a lemma, proposition, corollary, identity, claim, property or fact
    CONJECTURE = "conjecture"  # also an open question
    DEFINITION = "definition"  # also a notation or a convention
    PROOF = "proof"  # also a solution or an answer
    REMARK = "remark"  # also a note, an abstract, a caption or a footnote
    EXAMPLE = "example"
    EXERCISE = "exercise"  # also a problem
    ITEM = "item"  # of a list; or a part of a theorem, however its label was typed


@dataclass(frozen=True)
class Block:
    """A part of the document that holds others. A proof is the last child of the statement that it follows.

    `name` is what the reader would call it: "Theorem 2.3", "Section 2", "(ii)" for an item, and empty for a proof
    inside its statement. `title` is a heading, or the "Cassini" of "Theorem 2.3 (Cassini)".
    """

    kind: Kind
    span: Span
    children: tuple[Block | Paragraph | Table, ...] = ()
    name: str = ""
    title: Paragraph = Paragraph(())


@dataclass(frozen=True)
class Document:
    """What a front end gives. The warnings name whatever it had to leave out."""

    root: Block
    title: str | None = None
    warnings: tuple[Diagnostic, ...] = ()
    places: Places = Places()
