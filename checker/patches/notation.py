"""What a piece of source text means at one place of a manuscript. The importer itself is asked."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Mapping
from dataclasses import dataclass

from checker import limits
from checker.diagnostics import InputError
from checker.files import decode
from checker.importers.manuscript.blocks import Math
from checker.importers.manuscript.discourse.model import Formula
from checker.importers.manuscript.frontends.markdown.formulas import unescaped
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.tex import tokens as source_tokens
from checker.importers.manuscript.frontends.tex.expander import Expander
from checker.importers.manuscript.frontends.tex.formulas import make_formula
from checker.importers.manuscript.frontends.tex.macros import Macro
from checker.importers.manuscript.notation.clauses import clauses
from checker.importers.manuscript.notation.names import joined
from checker.importers.manuscript.notation.parser import parse
from checker.importers.manuscript.notation.tokens import tokenize
from checker.importers.manuscript.notation.tree import Large, Node, Unreadable, parts_of
from checker.importers.manuscript.resolve.large_operators import bounds_of
from checker.importers.manuscript.resolve.meanings import Glossary
from checker.importers.manuscript.resolve.statements import listed_values
from checker.importers.manuscript.resolve.translate import Translator
from checker.language.tree import Expr, Values
from checker.patches.fragments import fragments
from checker.patches.print_faults import keeps_the_frame, misprints
from checker.patches.sameness import canonical
from checker.patches.source_files import Extent


@dataclass(frozen=True)
class Conventions:
    """How the source is to be read at a place, before its letters get their meanings."""

    macros: Mapping[str, Macro]
    long_names: frozenset[str]
    is_markdown: bool


def member_meaning(glossary: Glossary, formula: Formula, member: Node) -> Expr | None:
    """Of a whole side at the place of `formula`; None if it has none."""
    translator = Translator(glossary, formula)
    try:
        if items := listed_values(member):
            return Values(tuple(map(translator.expr, items)))
        return translator.expr(member)
    except Unreadable:
        return None


class Notation:
    """At the place of `formula`, inside its sums."""

    def __init__(self, glossary: Glossary, formula: Formula, conventions: Conventions) -> None:
        self._glossary, self._formula, self._conventions = glossary, formula, conventions
        self._bound: list[str] = []
        for part in parts_of(formula.chain):
            with contextlib.suppress(Unreadable):
                if isinstance(part, Large) and part.operator != "lim":
                    self._bound.append(bounds_of(part).variable)
        self._meanings: dict[str, Expr | None] = {}
        self._parts: dict[str, dict[Expr, list[Extent]]] = {}

    def meaning(self, text: str) -> Expr | None:
        """None unless the text is one expression."""
        if text not in self._meanings:
            try:
                self._meanings[text] = self._translated(text)
            except (Unreadable, InputError, RecursionError):
                self._meanings[text] = None
        return self._meanings[text]

    def parts(self, text: str) -> dict[Expr, list[Extent]]:
        """The fragments of a text by their canonical meanings, from left to right."""
        if text not in self._parts:
            found = self._parts[text] = {}
            for extent in itertools.islice(fragments(text), limits.PATCH_FRAGMENTS):
                if (meaning := self.meaning(extent.of(text))) is not None:
                    found.setdefault(canonical(meaning), []).append(extent)
        return self._parts[text]

    def find(self, text: str, wanted: Expr) -> list[Extent]:
        """The fragments that mean `wanted`, without the brackets or anything else around them."""
        found = self.parts(text).get(canonical(wanted), [])
        return [one for one in found if not any(_holds(one, other) for other in found)]

    def prints_well(self, old: str, new: str) -> bool:
        """Whether the edit from one text to the other leaves the typesetting sound."""
        try:
            return keeps_the_frame(old, new) and misprints(self._expanded(new)) <= misprints(self._expanded(old))
        except (InputError, RecursionError):
            return False

    def _expanded(self, text: str) -> str:
        path = self._formula.file
        if not text.isascii() or "\r" in text:
            text = decode(text.encode("utf-8", "replace"), path)[0]
        if self._conventions.is_markdown:
            text = unescaped(text)
        expander = Expander(Sources(path), reads_inputs=False)
        expander.is_math = True
        expander.definitions.macros.update(self._conventions.macros)
        expander.stream.put_back(source_tokens.tokenize(text, path))
        formula = make_formula(list(iter(expander.take, None)), is_display=True)
        return " ".join(part.tex for part in formula.parts if isinstance(part, Math))

    def _translated(self, text: str) -> Expr | None:
        pieces = clauses(joined(tokenize(self._expanded(text)), self._conventions.long_names))
        if len(pieces) != 1:
            return None
        chain = parse(pieces[0])
        if chain.relations or chain.modulus is not None:
            return None
        translator = Translator(self._glossary, self._formula)
        with translator.binding(*self._bound):
            return translator.expr(chain.members[0])


def _holds(outer: Extent, inner: Extent) -> bool:
    return outer != inner and outer.start <= inner.start and inner.end <= outer.end
