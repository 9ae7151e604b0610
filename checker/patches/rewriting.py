"""Edits a source text that means one formula until it means another, and touches as little as it can.

No edit is trusted: each is a proposal, and stands only if the importer then reads what was intended.
"""

from __future__ import annotations

import contextlib
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import TypeAlias

from checker.errata.slips import summands
from checker.language import build
from checker.language.tree import Add, Call, Entry, Expr, Mul, Neg, Term
from checker.language.walk import children, nodes, with_children
from checker.patches import proposals
from checker.patches.fragments import spliced
from checker.patches.notation import Notation
from checker.patches.sameness import canonical, factors, is_same, unsigned
from checker.patches.spelling import Speller, Unspellable

# Whether a text, in its context, is read with this formula at the place that is being edited.
Reads: TypeAlias = Callable[[str, Expr], bool]
_ROUNDINGS = ("floor", "ceil")
_MODELS_TRIED = 4


@dataclass(frozen=True)
class _Change:
    """Of one term or factor. `old` is None for an insertion, and `new` for a deletion."""

    old: Expr | None
    new: Expr | None
    # Its place in the list, once the changes before it are made.
    place: int


class Rewriter:
    """`window` holds the formula. `elsewhere` gives the source of other formulas that show a symbol."""

    def __init__(self, notation: Notation, window: str, elsewhere: Callable[[Expr], Iterable[str]]) -> None:
        self._notation, self._window, self._elsewhere = notation, window, elsewhere

    def edited(self, text: str, old: Expr, new: Expr, reads: Reads) -> str | None:
        """`old` stands somewhere in `text`. None if no edit was found."""
        if is_same(old, new):
            return text
        if is_same(Neg(old), new) and (result := self._term(text, old, new, reads)):
            return result  # a plus sign may be printed before it
        result = self._first(text, self._replacements(text, old, new), new, reads)
        return result or self._by_parts(text, old, new, reads)

    def _first(self, text: str, proposed: Iterable[str], new: Expr, reads: Reads) -> str | None:
        with contextlib.suppress(Unspellable):
            return next(
                (each for each in proposed if self._notation.prints_well(text, each) and reads(each, new)), None
            )
        return None

    def _means(self, text: str, expr: Expr) -> bool:
        return is_same(self._notation.meaning(text), expr)

    def _speller(self, text: str) -> Speller:
        return Speller(self._notation, (text, self._window), self._borrowed)

    def _replacements(self, text: str, old: Expr, new: Expr) -> Iterator[str]:
        for extent in self._notation.find(text, old):
            if (replacement := self._rewritten(extent.of(text), old, new)) is not None:
                if isinstance(old, Add | Neg) and not isinstance(new, Add | Neg):
                    yield from proposals.without_brackets(text, extent, replacement)
                if isinstance(new, Mul | Neg) and old in factors(unsigned(new)):
                    yield from proposals.without_brackets(text, extent, replacement)
                yield spliced(text, extent, replacement)
                yield spliced(text, extent, f"{{{replacement}}}")
                yield spliced(text, extent, self._speller(text).bracketed(replacement))
                yield spliced(text, extent, f"{{({replacement})}}")

    def _rewritten(self, text: str, old: Expr, new: Expr) -> str | None:
        """`text` means `old` and no more. Only if its parts cannot be edited is it written anew."""
        if not _is_wrapping(old, new) and (result := self._by_parts(text, old, new, self._means)):
            return result
        return self._first(text, self._respellings(text, old, new), new, self._means)

    def _respellings(self, text: str, old: Expr, new: Expr) -> Iterator[str]:
        if isinstance(old, Call) and isinstance(new, Call) and {old.function, new.function} == set(_ROUNDINGS):
            yield proposals.with_other_rounding(text, old.function, new.function)
        if _is_wrapping(old, new) or self._shows_all(text, old):
            yield self._speller(text).spelled(new)

    def _shows_all(self, text: str, expr: Expr) -> bool:
        """Otherwise a macro or an abbreviation stands for a part of it, and must not be written out."""
        return all(self._notation.find(text, node) for node in nodes(expr) if not children(node))

    def _by_parts(self, text: str, old: Expr, new: Expr, reads: Reads) -> str | None:
        if _is_wrapping(old, new):
            return None
        if isinstance(old, Add | Neg) or isinstance(new, Add | Neg):
            return self._sum(text, old, new, reads)
        if isinstance(old, Mul) or isinstance(new, Mul):
            return self._product(text, old, new, reads)
        before, after = children(old), children(new)
        if not before or len(before) != len(after) or type(old) is not type(new) or with_children(old, after) != new:
            return None
        result: str | None = text
        for place in range(len(before)):

            def reads_part(text: str, part: Expr, place: int = place) -> bool:
                return reads(text, with_children(old, (*after[:place], part, *before[place + 1 :])))

            result = result and self.edited(result, before[place], after[place], reads_part)
        return result

    def _sum(self, text: str, old: Expr, new: Expr, reads: Reads) -> str | None:
        terms = list(summands(old))
        for change in _changes(terms, _in_order_of(terms, list(summands(new)))):
            head, tail = terms[: change.place], terms[change.place + (change.old is not None) :]
            terms = [*head, *filter(None, [change.new]), *tail]

            def reads_term(text: str, term: Expr, head: list[Expr] = head, tail: list[Expr] = tail) -> bool:
                return reads(text, _sum_of([*head, term, *tail]))

            if change.old is not None and change.new is not None:
                result = self._term(text, change.old, change.new, reads_term)
            elif change.old is not None:
                extents = self._notation.find(text, unsigned(change.old))
                result = self._first(text, proposals.without_term(text, extents), _sum_of(terms), reads)
            else:
                result = self._first(text, self._with_term(text, terms, change.place), _sum_of(terms), reads)
            if result is None:
                return None
            text = result
        return text

    def _term(self, text: str, old: Expr, new: Expr, reads: Reads) -> str | None:
        """First what stands after the sign, then the sign."""

        def reads_body(text: str, body: Expr) -> bool:
            return reads(text, Neg(body) if isinstance(old, Neg) else body)

        result = self.edited(text, unsigned(old), unsigned(new), reads_body)
        if result is None or isinstance(old, Neg) == isinstance(new, Neg):
            return result
        extents = self._notation.find(result, unsigned(new))
        return self._first(result, proposals.with_other_sign(result, extents, isinstance(old, Neg)), new, reads)

    def _with_term(self, text: str, terms: list[Expr], place: int) -> Iterator[str]:
        """After the term before it; one that comes first goes after the second, since order does not count."""
        addition = self._speller(text).added(terms[place], _sum_of(terms))
        neighbour = terms[place - 1] if place else terms[1]
        yield from proposals.with_ending(text, self._notation.find(text, unsigned(neighbour)), addition)

    def _product(self, text: str, old: Expr, new: Expr, reads: Reads) -> str | None:
        parts = list(factors(old))
        for change in _changes(parts, list(factors(new))):
            head, tail = parts[: change.place], parts[change.place + (change.old is not None) :]
            parts = [*head, *filter(None, [change.new]), *tail]

            def reads_factor(text: str, factor: Expr, head: list[Expr] = head, tail: list[Expr] = tail) -> bool:
                return reads(text, _product_of([*head, factor, *tail]))

            if change.old is not None and change.new is not None:
                result = self.edited(text, change.old, change.new, reads_factor)
            elif change.old is not None:
                extents = self._notation.find(text, change.old)
                result = self._first(text, proposals.without_factor(text, extents), _product_of(parts), reads)
            else:
                result = self._first(text, self._with_factor(text, parts, change.place), _product_of(parts), reads)
            if result is None:
                return None
            text = result
        return text

    def _with_factor(self, text: str, parts: list[Expr], place: int) -> Iterator[str]:
        factor = self._speller(text).factor(parts[place])
        if place + 1 < len(parts):
            yield from proposals.with_factor_before(text, self._notation.find(text, parts[place + 1]), factor)
        if place:
            yield from proposals.with_factor_after(text, self._notation.find(text, parts[place - 1]), factor)

    def _borrowed(self, wanted: Expr) -> str | None:
        """A symbol as the author writes it. For a term, another of its sequence is given the wanted index."""
        for model in itertools.chain([self._window], self._elsewhere(wanted)):
            parts = self._notation.parts(model)
            alike = [meaning for meaning in parts if has_same_head(meaning, wanted)]
            alike.sort(key=lambda meaning: (not is_same(meaning, wanted), sum(1 for _ in nodes(meaning))))
            for meaning in alike[:_MODELS_TRIED]:
                sample = self._notation.find(model, meaning)[0].of(model)
                if is_same(meaning, wanted):
                    return sample
                # Without this guard, an index that holds the same sequence would be borrowed without end.
                is_nested = any(has_same_head(node, wanted) for node in nodes(*children(wanted)))
                if not is_nested and (text := self._by_parts(sample, meaning, wanted, self._means)):
                    return re.sub(r"\s*[\r\n]\s*", " ", text)
        return None


def has_same_head(one: Expr, other: Expr) -> bool:
    """Whether they are the same symbol, or terms of the same sequence."""
    if isinstance(one, Term | Entry) and isinstance(other, Term | Entry):
        return one.sequence == other.sequence
    return one == other


def _is_wrapping(old: Expr, new: Expr) -> bool:
    """Whether one holds the other whole, and not as a mere term or factor: x and x^2, or a + b and 2(a + b)."""
    for inner, outer in ((old, new), (new, old)):
        is_inside = inner in children(outer) or inner in factors(unsigned(outer))
        if is_inside and not isinstance(outer, Add) and (isinstance(inner, Add) or not isinstance(outer, Mul | Neg)):
            return True
    return False


def _sum_of(terms: list[Expr]) -> Expr:
    return Add(tuple(terms)) if len(terms) > 1 else terms[0] if terms else build.ZERO


def _product_of(parts: list[Expr]) -> Expr:
    return Mul(tuple(parts)) if len(parts) > 1 else parts[0] if parts else build.ONE


def _in_order_of(old: list[Expr], new: list[Expr]) -> list[Expr]:
    """The new terms, with those that are printed already, up to their signs, in their printed order."""
    printed = [canonical(unsigned(term)) for term in old]
    places = [place for place, term in enumerate(new) if canonical(unsigned(term)) in printed]
    if len(set(printed)) < len(printed):
        return new
    ordered = list(new)
    for place, term in zip(
        places, sorted((new[p] for p in places), key=lambda t: printed.index(canonical(unsigned(t))))
    ):
        ordered[place] = term
    return ordered


def _changes(old: list[Expr], new: list[Expr]) -> Iterator[_Change]:
    """From left to right. Two neighbours that are exchanged count as two replacements."""
    if len(old) == len(new) and sum(not is_same(one, other) for one, other in zip(old, new)) <= 2:
        yield from (_Change(*pair, place) for place, pair in enumerate(zip(old, new)) if not is_same(*pair))
        return
    matcher = SequenceMatcher(None, list(map(canonical, old)), list(map(canonical, new)), autojunk=False)
    for tag, start, end, new_start, new_end in matcher.get_opcodes():
        if tag == "equal":
            continue
        paired = min(end - start, new_end - new_start)
        for step in range(paired):
            yield _Change(old[start + step], new[new_start + step], new_start + step)
        for part in old[start + paired : end]:
            yield _Change(part, None, new_start + paired)
        for place in range(new_start + paired, new_end):
            yield _Change(None, new[place], place)
