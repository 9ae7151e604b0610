"""Tells which atoms of a paragraph may belong to a formula, and writes them as TeX."""

from __future__ import annotations

import unicodedata
from enum import Enum, auto
from itertools import groupby

from checker.importers.manuscript.frontends.markup.characters import FUNCTIONS, SHORT_WORDS, text_tex
from checker.importers.manuscript.frontends.pandoc.atoms import LINE_BREAK, SCRIPTS, Atom, Look
from checker.importers.manuscript.frontends.pandoc.lifted import Loss
from checker.importers.manuscript.frontends.vocabulary import KIND_OF_WORD, TABLE_WORDS

OPENERS, CLOSERS = frozenset("([{⌊⌈"), frozenset(")]}⌋⌉")
NUMBERED_WORDS = frozenset({*KIND_OF_WORD, *TABLE_WORDS, "equation", "section", "case", "step", "figure"})

DASHES = frozenset("-‐‑‒–—―")

# Any other punctuation may be meant as mathematics, so it does not end a formula.
_PUNCTUATION = frozenset(';?¿¡"“”„‘«»§¶†‡∎◻◼')
_ORDINAL_ENDINGS = ("th", "st", "nd", "rd")
_LONGEST_PRODUCT = 3
_NOTHING = Atom("", 0)


class Sort(Enum):
    """What an atom would be to a formula."""

    PROSE = auto()
    SPACE = auto()
    OPERAND = auto()
    SIGN = auto()  # an operator or a relation
    BRACKET = auto()
    COMMA = auto()


class TypedLine:
    """A place is an index of `atoms`. Beyond either end there is empty prose."""

    def __init__(self, atoms: list[Atom]) -> None:
        self.atoms = atoms
        # Words that are taken into a formula because they touch it, and whose meaning is not known.
        self.unclear: set[int] = set()
        self._sorts = [self._sort_alone(place) for place in range(len(atoms))]
        self._sort_by_neighbours()

    def atom(self, place: int) -> Atom:
        return self.atoms[place] if 0 <= place < len(self.atoms) else _NOTHING

    def text(self, place: int) -> str:
        return self.atom(place).text

    def sort(self, place: int) -> Sort:
        return self._sorts[place] if 0 <= place < len(self._sorts) else Sort.PROSE

    def before(self, place: int) -> int:
        """The nearest place that is no space. Spaces come singly."""
        return place - 2 if self.sort(place - 1) is Sort.SPACE else place - 1

    def after(self, place: int) -> int:
        return place + 2 if self.sort(place + 1) is Sort.SPACE else place + 1

    def is_word(self, place: int) -> bool:
        return len(self.text(place)) > 1 and self.text(place).isalpha() and not self.atom(place).is_script

    def starts_line(self, place: int) -> bool:
        return self.before(place) < 0 or self.text(self.before(place)) == LINE_BREAK

    def tex(self, start: int, end: int) -> str:
        texts = []
        for look, atoms in groupby(self.atoms[start:end], key=lambda atom: atom.look & SCRIPTS):
            tex = "".join(map(_atom_tex, atoms))
            sign = "_" if Look.LOWERED in look else "^"
            texts.append(f"{sign}{{{tex}}}" if look and tex.strip() else tex)
        return "".join(texts)

    def _sort_alone(self, place: int) -> Sort:
        atom, text = self.atom(place), self.text(place)
        if atom.formula is not None:
            return Sort.PROSE if atom.formula.loss is Loss.PICTURE else Sort.OPERAND
        if atom.is_space:
            return Sort.SPACE
        is_reference = Look.LINK in atom.look and (Look.RAISED in atom.look or not (text.isalpha() or atom.is_script))
        if not text or text == LINE_BREAK or Look.CODE in atom.look or is_reference:
            return Sort.PROSE
        if atom.is_script:
            return Sort.PROSE if text in _ORDINAL_ENDINGS else Sort.OPERAND
        if text.isalpha():
            is_ending = text in ("s", "t", "d", "m") and self.text(place - 1) in ("'", "’")
            is_letter = len(text) == 1 and _is_mathematical_letter(text) and not is_ending
            return Sort.OPERAND if is_letter or text == "mod" else Sort.PROSE
        if text in OPENERS or text in CLOSERS:
            return Sort.BRACKET
        if text in (",", ".", ":", "!", "'", "’", "|"):
            return self._sort_of_punctuation(place)
        if text in "…⋯∞′″%" or text.isalnum():
            return Sort.OPERAND
        category = unicodedata.category(text[0])
        is_bullet = (
            text in "•·" and self.text(place + 1).isspace() and (place == 0 or self.text(place - 1) == LINE_BREAK)
        )
        is_chinese_stop = category[0] == "P" and text >= "\u2e80"
        is_picture = category in ("So", "Sc") and text != "\N{REPLACEMENT CHARACTER}"
        return Sort.PROSE if text in _PUNCTUATION or is_bullet or is_chinese_stop or is_picture else Sort.SIGN

    def _sort_of_punctuation(self, place: int) -> Sort:
        text, before, after = self.text(place), self.text(place - 1), self.text(place + 1)
        if text == ",":
            return Sort.COMMA
        if text == ":":
            is_after_symbol = not self.is_word(place - 2) and not self.atom(place - 2).formula
            is_ratio = (before.isspace() and is_after_symbol) or (after.isalnum() and not self.is_word(place - 1))
            return Sort.SIGN if after == "=" or is_ratio else Sort.PROSE
        if text in (".", "|") and before.isspace() and after.isspace():
            return Sort.SIGN
        if text == ".":
            is_inner = bool(before.strip()) and (
                after.isdigit() or after == "(" or (after.isalpha() and len(after) == 1)
            )
            return Sort.OPERAND if "." in (before, after) or is_inner else Sort.PROSE
        follows_operand = bool(before.strip()) and not self.is_word(place - 1)
        return Sort.OPERAND if text == "|" or (follows_operand and (text == "!" or not after.isalpha())) else Sort.PROSE

    def _sort_by_neighbours(self) -> None:
        for place, atom in enumerate(self.atoms):
            if atom.text in DASHES and not atom.is_script and self._is_hyphen(place):
                self._sorts[place] = Sort.PROSE
        for place, atom in enumerate(self.atoms):
            if atom.text in ("a", "A", "I") and not atom.is_script and self._is_article(place):
                self._sorts[place] = Sort.PROSE
            elif self.is_word(place) and self._sorts[place] is Sort.PROSE and self._is_in_formula(place):
                self._sorts[place] = Sort.OPERAND
                # A capital with letters after it, as in "Fn", has most likely lost its subscript.
                is_product = Look.ITALIC in atom.look and len(atom.text) <= _LONGEST_PRODUCT and atom.text[0].islower()
                if not is_product and atom.text not in FUNCTIONS and not self._has_index(place):
                    self.unclear.add(place)

    def _is_hyphen(self, place: int) -> bool:
        """As in "k-Fibonacci", and not a minus."""
        following, word = self.after(place), self.text(self.after(place))
        is_applied = self._has_index(following) or self.text(following + 1) == "(" or word in FUNCTIONS
        if self.is_word(following) and not is_applied:
            return len(word) > _LONGEST_PRODUCT or word in _ORDINAL_ENDINGS or word in SHORT_WORDS
        return self.is_word(place - 1) and len(self.text(place - 1)) > _LONGEST_PRODUCT

    def _is_article(self, place: int) -> bool:
        before, after = self.before(place), self.after(place)
        if after == place + 1 or self.sort(after) is Sort.SIGN or self.sort(before) in (Sort.SIGN, Sort.OPERAND):
            return False
        is_italic_alone = Look.ITALIC in self.atom(place).look and Look.ITALIC not in self.atom(place + 1).look
        return not is_italic_alone

    def _has_index(self, place: int) -> bool:
        return Look.LOWERED in self.atom(place + 1).look

    def _is_in_formula(self, place: int) -> bool:
        word = self.text(place)
        if Look.CODE in self.atom(place).look or not all(map(_is_mathematical_letter, word)) or word == "th":
            return False
        if word.lower() in SHORT_WORDS and not self.text(place - 1).isdigit():
            return self._has_index(place)
        if self._has_index(place) or self.text(place + 1) == "(":
            return word.lower() not in NUMBERED_WORDS
        if word in FUNCTIONS:
            return self.sort(self.after(place)) in (Sort.OPERAND, Sort.BRACKET)
        if len(word) > _LONGEST_PRODUCT:
            return False
        typed = [self.sort(each) for each in (self.before(place), self.after(place)) if self.text(each)]
        return Sort.OPERAND in typed or Sort.SIGN in typed or self.sort(place - 1) is Sort.BRACKET


def _is_mathematical_letter(character: str) -> bool:
    return character.isascii() or "Α" <= character <= "ϵ" or unicodedata.decomposition(character).startswith("<")


def _atom_tex(atom: Atom) -> str:
    if atom.formula is not None:
        ends_in_command = atom.formula.tex[-1:].isalpha() and "\\" in atom.formula.tex[-12:]
        return atom.formula.tex + " " if ends_in_command else atom.formula.tex
    longest_product = _LONGEST_PRODUCT if Look.ITALIC in atom.look else 1
    if len(atom.text) > longest_product and atom.text.isalpha() and not atom.is_script and atom.text not in FUNCTIONS:
        return rf"\mathrm{{{atom.text}}}"
    return text_tex(atom.text).replace("&", r"\&")
