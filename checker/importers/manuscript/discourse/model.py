"""Sentences, and the formulas in them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.notation.tree import Chain
from checker.importers.places import Places

STATEMENTS = (Kind.THEOREM, Kind.CONJECTURE)


class Mood(Enum):
    """What a sentence does with a formula."""

    ASSERTED = auto()
    INTRODUCED = auto()  # "let", "put", "where"
    SUPPOSED = auto()  # "if", "assume", "taking"
    SOUGHT = auto()  # "solve", "such that", "of the form"


@dataclass(eq=False)
class Region:
    """A block, as the sentences from `start` up to but not including `end`."""

    kind: Kind
    name: str
    parent: Region | None
    start: int
    end: int = 0

    def outwards(self) -> Iterator[Region]:
        region: Region | None = self
        while region is not None:
            yield region
            region = region.parent

    def nearest(self, *kinds: Kind) -> Region | None:
        return next((region for region in self.outwards() if region.kind in kinds), None)

    def holds(self, sentence: Sentence) -> bool:
        return self.start <= sentence.number < self.end

    @property
    def document(self) -> Region:
        """The outermost region."""
        return list(self.outwards())[-1]

    @property
    def body(self) -> Region:
        """The block itself; for an item, the block that holds its list."""
        return next(region for region in self.outwards() if region.kind is not Kind.ITEM)

    @property
    def topic(self) -> Region:
        """The exercise, example or section around it. A letter often means something new in the next one."""
        topic = self.nearest(Kind.EXERCISE, Kind.EXAMPLE, Kind.SECTION, Kind.DOCUMENT)
        return topic or self

    @property
    def where(self) -> str:
        """As a reader would name the place: "Theorem 2.3 (ii)", "Theorem 2.3, proof"."""
        outer = self.parent.where if self.parent else ""
        if self.kind in (Kind.SECTION, Kind.DOCUMENT):
            return ""
        if self.kind is Kind.ITEM:
            return f"{outer} {self.name}".strip() if outer else ""
        if self.kind is Kind.PROOF and not self.name:
            return f"{outer}, proof" if outer else "Proof"
        return self.name or outer


@dataclass(eq=False)
class Sentence:
    """`number` and `paragraph` count through the whole document."""

    number: int
    paragraph: int
    region: Region
    file: str
    line: int
    places: Places
    is_title: bool = False
    pieces: list[str | Formula] = field(default_factory=list)

    @property
    def place(self) -> str:
        return self.places.name(self.line)

    @property
    def formulas(self) -> list[Formula]:
        return [piece for piece in self.pieces if isinstance(piece, Formula)]

    @property
    def words(self) -> str:
        return " ".join(piece for piece in self.pieces if isinstance(piece, str))


@dataclass(frozen=True)
class Cell:
    """A place in a table. `series` is the same for the cells of one sequence."""

    table: str
    row: str
    column: str
    series: int


@dataclass(eq=False)
class Formula:
    """One chain, or one expression. `before` and `after` are the words up to the neighbouring formulas."""

    chain: Chain
    source: str
    file: str
    line: int
    sentence: Sentence
    is_display: bool = False
    tag: str = ""
    cell: Cell | None = None
    # It starts with a relation, and its first member is taken from a chain that words have interrupted.
    is_resumed: bool = False
    # In a display of several rows, the same for the formulas of one row; else 0.
    row: int = 0
    # The formula before it in its block.
    previous: Formula | None = None
    before: str = ""
    after: str = ""
    mood: Mood = Mood.ASSERTED
    # A word of its sentence that may deny or weaken it.
    hedge: str = ""
    # The line of its last token.
    end_line: int = 0
    # The front end could not read it, so not even its letters are known.
    is_lost: bool = False

    @property
    def place(self) -> str:
        return self.sentence.places.name(self.line)

    @property
    def region(self) -> Region:
        return self.sentence.region

    @property
    def is_in_statement(self) -> bool:
        return self.region.body.kind in STATEMENTS

    @property
    def is_in_proof(self) -> bool:
        return self.region.nearest(Kind.PROOF) is not None


@dataclass(frozen=True)
class Discourse:
    """A whole document."""

    sentences: list[Sentence]
    regions: list[Region]
    # The runs of letters that are one name, such as the GF of `GF_n`.
    long_names: frozenset[str] = frozenset()

    @property
    def formulas(self) -> list[Formula]:
        return [formula for sentence in self.sentences for formula in sentence.formulas]
