"""What symbols mean, and where."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto

from checker.importers.manuscript.bench import Setting
from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.discourse.model import Region, Sentence
from checker.importers.manuscript.resolve.shapes import Head, Outline, Shape
from checker.importers.manuscript.resolve.steps import Census, Step
from checker.language.scope import ALIASES, BUILT_IN_CONSTANTS, RESERVED, YIELDING
from checker.language.text import show
from checker.language.tree import Entry, Expr, Link, Matrix, Term, Transform
from checker.language.walk import free_names, nodes, sequence_names


class Role(Enum):
    """The kind of thing that a symbol stands for."""

    SEQUENCE = auto()  # also a family or an array
    CONSTANT = auto()
    ROOT = auto()  # one of all the roots of a polynomial, in no order
    UNIT = auto()  # of an algebra
    ABBREVIATION = auto()  # a formula that is put in wherever the symbol stands: a function, a series, `d = F_n`


@dataclass(frozen=True)
class Summary:
    """What is asked of a definition again and again: its text, the names in it, and those not bound by its rule."""

    links: list[Link]
    lines: list[str]
    names: list[str]
    unbound: set[str]


@dataclass(eq=False)
class Meaning:
    """One definition of a shape. It holds from `sentence` to the end of `reach`, unless a later one takes over."""

    shape: Shape
    role: Role
    identifier: str
    sentence: Sentence
    reach: Region
    # Its lines in the claim file. An abbreviation has one, which is never written.
    links: list[Link] = field(default_factory=list)
    # The letters of an abbreviation's open arguments.
    placeholders: tuple[str, ...] = ()
    # Which of a sequence's open arguments are indices, and the least index with a stated value.
    index_places: tuple[int, ...] = ()
    first: int | None = None
    # The document's equations that it was read from.
    steps: list[Step] = field(default_factory=list)
    # How it was arrived at, if the document does not say it in one place.
    remark: str = ""
    # Whether the document defines it in so many words.
    is_firm: bool = False
    # How many statements must agree with it before it is adopted at all.
    needed_support: int = 0
    # Its own formula has a doubtful reading, so other statements must bear it out.
    is_in_doubt: bool = False
    is_given: bool = False
    has_open_values: bool = False
    # Why no statement about it can be refuted.
    doubt: str = ""
    # Other conventions, as renamings of identifiers.
    rivals: list[dict[str, str]] = field(default_factory=list)
    # The line `a, b, c = roots(...)`.
    text: str = ""
    # The sentences that give it again.
    restated: list[Sentence] = field(default_factory=list)
    # The meanings whose abbreviations went into it.
    sources: set[Meaning] = field(default_factory=set)

    _summary: Summary | None = None

    @property
    def body(self) -> Expr:
        return self.links[-1].right

    @property
    def lines(self) -> list[str]:
        if self.role in (Role.ABBREVIATION, Role.UNIT):
            return []
        return [self.text] if self.text else self.summary.lines

    @property
    def summary(self) -> Summary:
        if self._summary is None or self._summary.links != self.links:
            self._summary = _summary_of(self)
        return self._summary

    @property
    def matrix_size(self) -> int:
        """0 unless it is given by matrices."""
        return max((len(link.right.rows) for link in self.links if isinstance(link.right, Matrix)), default=0)

    @property
    def is_nested(self) -> bool:
        """As `G(G(n-1))` is. Such a sequence can follow a pattern for long, and then leave it."""
        terms = (node for link in self.links for node in nodes(link.right) if isinstance(node, Term))
        return any(sequence_names(term.index) for term in terms)

    @property
    def line(self) -> int:
        return self.steps[0].line if self.steps else self.sentence.line

    @property
    def place(self) -> str:
        return self.sentence.places.name(self.line)


@dataclass(frozen=True)
class Found:
    """`is_in_reach` is False for a meaning that is given only later, or in a block that has ended."""

    meaning: Meaning
    is_in_reach: bool = True


def reach_of(sentence: Sentence) -> Region:
    """What a proof, a theorem, an example or an exercise defines is its own. All else holds to the end."""
    own = sentence.region.nearest(Kind.PROOF, Kind.THEOREM, Kind.CONJECTURE, Kind.EXAMPLE, Kind.EXERCISE)
    return own or sentence.region.document


class Glossary:
    """All meanings of a document. Each has an identifier of its own, which no free letter shares."""

    def __init__(self, census: Census) -> None:
        self.census = census
        self.by_identifier: dict[str, Meaning] = {}
        self.products: list[Link] = []
        # A claim file whose definitions take the place of the document's.
        self.use: tuple[str, ...] = ()
        # The parameters that stand for a function of x which the document leaves open.
        self.coefficients: set[str] = set()
        self.specialised: dict[object, Meaning] = {}
        self._by_outline: dict[Outline, list[Meaning]] = defaultdict(list)
        self._taken = {*RESERVED, *YIELDING, *BUILT_IN_CONSTANTS, *ALIASES, "n", "x", "if", "otherwise", "roots"}
        self._free = {"n": "n", "x": "x"}

    def new_identifier(self, name: str) -> str:
        name = re.sub(r"[^A-Za-z0-9]", "", name)[:30] or "u"
        joint = "v" if name[-1].isdigit() else ""
        candidates = itertools.chain([name], (f"{name}{joint}{count}" for count in itertools.count(2)))
        identifier = next(candidate for candidate in candidates if candidate not in self._taken)
        self._taken.add(identifier)
        return identifier

    def free(self, name: str) -> str:
        """The identifier of a letter that has no meaning: a variable or a parameter."""
        if name not in self._free:
            self._free[name] = self.new_identifier(name)
        return self._free[name]

    def free_if_seen(self, name: str) -> str | None:
        return self._free.get(name)

    def add(self, meaning: Meaning, is_visible: bool = True) -> None:
        self.by_identifier[meaning.identifier] = meaning
        self._taken.add(meaning.identifier)
        if is_visible:
            self._by_outline[meaning.shape.outline].append(meaning)

    def remove(self, meaning: Meaning) -> None:
        del self.by_identifier[meaning.identifier]
        self._taken.discard(meaning.identifier)
        if meaning in self._by_outline[meaning.shape.outline]:
            self._by_outline[meaning.shape.outline].remove(meaning)

    def meanings_of(self, outline: Outline) -> list[Meaning]:
        return self._by_outline.get(outline, [])

    def find(self, head: Head, sentence: Sentence) -> Found | None:
        """The latest meaning in reach; else the last before; else the first after."""
        fitting = [meaning for meaning in self.meanings_of(head.outline) if meaning.shape.fits(head)]
        fewest = min((len(meaning.shape.open_places) for meaning in fitting), default=0)
        fitting = sorted((m for m in fitting if len(m.shape.open_places) == fewest), key=lambda m: m.sentence.number)
        earlier = [meaning for meaning in fitting if meaning.sentence.number <= sentence.number]
        for meaning in reversed(earlier):
            if meaning.reach.holds(sentence):
                return Found(meaning)
        # A "where" clause may follow in the next sentence.
        soon = [m for m in fitting[len(earlier) :] if m.sentence.paragraph == sentence.paragraph]
        others = soon[:1] or earlier[-1:] or fitting[:1]
        return Found(others[0], is_in_reach=False) if others else None

    def needed_for(self, *exprs: Expr) -> list[Meaning]:
        """The meanings that the formulas name, and those that these rest on."""
        needed: dict[str, Meaning] = {}
        waiting = sorted(free_names(*exprs) | sequence_names(*exprs))
        while waiting:
            meaning = self.by_identifier.get(waiting.pop())
            if meaning is not None and meaning.identifier not in needed:
                needed[meaning.identifier] = meaning
                waiting += meaning.summary.names
                if meaning.role is Role.UNIT:
                    waiting += sorted(free_names(*(link.right for link in self.products)))
        return list(needed.values())

    def letters_of(self, *exprs: Expr) -> set[str]:
        """The free letters that are written in the formulas."""
        return {name for name in free_names(*exprs) - BUILT_IN_CONSTANTS if name not in self.by_identifier}

    def has_coefficients(self, expr: Expr) -> bool:
        """Then the formula depends on x in a way that its translation does not show."""
        return bool(
            self.coefficients and self.coefficients & (free_names(expr) | self.parameters_of(self.needed_for(expr)))
        )

    def parameters_of(self, meanings: Iterable[Meaning]) -> set[str]:
        """The free letters in their definitions."""
        found: set[str] = set()
        for meaning in meanings:
            found |= {name for name in meaning.summary.unbound if name not in self.by_identifier}
            if meaning.role is Role.UNIT:
                found |= self.letters_of(*(link.right for link in self.products))
        return found

    def setting(self, meanings: list[Meaning], letters: Iterable[str] = ()) -> Setting:
        """What a claim file needs for these meanings. `letters` are further parameters."""
        ordered = sorted(meanings, key=lambda meaning: (meaning.sentence.number, meaning.identifier))
        has_units = any(meaning.role is Role.UNIT for meaning in meanings)
        units = [m.identifier for m in self.by_identifier.values() if m.role is Role.UNIT] if has_units else []
        return Setting(
            tuple(dict.fromkeys(line for meaning in ordered for line in meaning.lines)),
            tuple(sorted((self.parameters_of(meanings) | set(letters)) - {"n"})),
            tuple(units),
            tuple(map(show, self.products)) if units else (),
            self.use,
        )


def _summary_of(meaning: Meaning) -> Summary:
    unbound: set[str] = set()
    for link in meaning.links:
        own = _argument_letters(link.left, meaning) if meaning.role is Role.SEQUENCE else set(meaning.placeholders)
        unbound |= free_names(*link.parts) - own - BUILT_IN_CONSTANTS - ({"x"} if meaning.role is Role.ROOT else set())
    parts = [part for link in meaning.links for part in link.parts]
    names = sorted(free_names(*parts) | sequence_names(*parts))
    return Summary(list(meaning.links), list(map(show, meaning.links)), names, unbound)


def _argument_letters(left: Expr, meaning: Meaning) -> set[str]:
    """The letters of a rule. The left side of an implicit one may have parameters too."""
    terms = [node for node in nodes(left) if isinstance(node, Term | Entry) and node.sequence == meaning.identifier]
    return free_names(left) if isinstance(left, Transform) else free_names(*terms)
