"""Formulas that are typed as text, with italics and raised or lowered letters, and those that are typed in pieces.

Such a formula has no delimiters. It is read only if it is plain where it starts and ends, and how each part is meant.
Otherwise all of it, with any real equation in it, becomes one unreadable formula.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby

from checker.importers.manuscript.frontends.markup.characters import FUNCTIONS, SHORT_WORDS, text_tex
from checker.importers.manuscript.frontends.pandoc.atoms import LINE_BREAK, Atom, Look
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted, Loss
from checker.importers.manuscript.frontends.vocabulary import KIND_OF_WORD, TABLE_WORDS

RELATION = re.compile(r"[=<>≈≡≤≥≠⩽⩾∈∣]|\\(?:[lg]eq?(?:slant)?|neq?|equiv|approx|in|mid|[lg]t)(?![A-Za-z])")
_OPERATOR = r"(?:[-+*/=<>≈≡≤≥≠⩽⩾±÷]|\\(?:[lg]eq?|neq?|equiv|approx|in|mid|cdot|times|[bp]mod|pm)(?![A-Za-z]))"
STARTS_OPEN = re.compile(rf"[\s&]*(?:{_OPERATOR}|[_^])")
ENDS_OPEN = re.compile(rf"{_OPERATOR}[\s&]*\Z")

_LABEL = re.compile(r"[(\[]?(?:\d{1,3}(?:\.\d+)*[a-z]?|[a-zA-Z]|[ivx]{1,4})[)\]]|\[[\d, -]+\]")
_MODULUS = re.compile(r"(?:\\[ ,]|\\quad|\s)*(?:\\left)?\(\s*(?:\\bmod|\\?(?:text|mathrm|operatorname)\{\s*mod|mod)")
_DASHES = ("-", "–", "—")
_OPENERS, _CLOSERS = "([{⌊⌈", ")]}⌋⌉"
_NUMBERED_WORDS = {*KIND_OF_WORD, *TABLE_WORDS, "equation", "section", "case", "step", "figure"}
_UNCLEAR_EXTENT = "it is typed as text or in pieces, and it is not clear where it starts and ends"
_UNCLEAR_PART = "it is typed as text, and it is not clear how a part of it is meant"


class _Sort(Enum):
    PROSE = auto()
    SPACE = auto()
    OPERAND = auto()
    SIGN = auto()  # an operator or a relation
    BRACKET = auto()
    COMMA = auto()


@dataclass(frozen=True)
class _Chunk:
    """The atoms from `start` up to `end`. No space in them stands between two operands."""

    start: int
    end: int
    tex: str

    @property
    def has_relation(self) -> bool:
        return bool(RELATION.search(re.sub(r"[_^]\{[^{}]*\}", "", self.tex)))


def with_hand_set(atoms: list[Atom], joins_equations: bool) -> list[Atom]:
    """Each formula becomes one atom. In Word, even two equations with a space between them may be one formula."""
    line = _Line(atoms, joins_equations)
    result: list[Atom] = []
    taken = 0
    for chunks in line.formulas():
        if formula := line.formula(chunks):
            start = chunks[0].start
            result += [*atoms[taken:start], Atom("", atoms[start].line, formula=formula)]
            taken = chunks[-1].end
    return [*result, *atoms[taken:]]


def _is_mathematical_letter(character: str) -> bool:
    return character.isascii() or "Α" <= character <= "ϵ" or unicodedata.decomposition(character).startswith("<")


class _Line:
    def __init__(self, atoms: list[Atom], joins_equations: bool) -> None:
        self._atoms, self._joins_equations = atoms, joins_equations
        self._sorts = [self._sort_alone(place) for place in range(len(atoms))]
        # Words that are taken into a formula because they touch it, and whose meaning is not known.
        self._unclear: set[int] = set()
        self._sort_words()

    def _text(self, place: int) -> str:
        return self._atoms[place].text if 0 <= place < len(self._atoms) else ""

    def _sort(self, place: int) -> _Sort:
        return self._sorts[place] if 0 <= place < len(self._sorts) else _Sort.PROSE

    def _beside(self, place: int, step: int) -> int:
        """The place of the next atom in that direction that is no space."""
        place += step
        while self._sort(place) is _Sort.SPACE:
            place += step
        return place

    def _is_word(self, place: int) -> bool:
        return len(self._text(place)) > 1 and self._text(place).isalpha() and not self._atoms[place].is_script

    def _sort_alone(self, place: int) -> _Sort:
        atom, text = self._atoms[place], self._text(place)
        if atom.formula is not None:
            return _Sort.PROSE if atom.formula.loss is Loss.PICTURE else _Sort.OPERAND
        if atom.is_space:
            return _Sort.SPACE
        if not text or text == LINE_BREAK or atom.look & (Look.LINK | Look.CODE):
            return _Sort.PROSE
        if atom.is_script:
            return _Sort.PROSE if text in ("th", "st", "nd", "rd") else _Sort.OPERAND
        if text.isalpha():
            is_in_word = self._text(place - 1) in ("'", "’") and self._text(place - 2).isalpha() and text in "st"
            is_letter = len(text) == 1 and _is_mathematical_letter(text) and not is_in_word
            return _Sort.OPERAND if is_letter or text == "mod" else _Sort.PROSE
        if text in _OPENERS or text in _CLOSERS:
            return _Sort.BRACKET
        if text == ",":
            return _Sort.COMMA
        if text in (".", ":", "!", "'", "’"):
            return self._sort_of_punctuation(place)
        if text in "…⋯∞′″|%" or text.isalnum():
            return _Sort.OPERAND
        is_sign = text in "-–*/·•^_\\\N{REPLACEMENT CHARACTER}" or unicodedata.category(text[0]) in ("Sm", "Co", "Mn")
        return _Sort.SIGN if is_sign else _Sort.PROSE

    def _sort_of_punctuation(self, place: int) -> _Sort:
        text, before, after = self._text(place), self._text(place - 1), self._text(place + 1)
        if text == ":":
            return _Sort.SIGN if after == "=" else _Sort.PROSE
        if text == ".":
            is_inner = bool(before.strip()) and (after.isalnum() and len(after) == 1 or after.isdigit() or after == "(")
            is_spaced = before.isspace() and after.isspace()
            if is_spaced:
                return _Sort.SIGN
            return _Sort.OPERAND if "." in (before, after) or is_inner else _Sort.PROSE
        follows_operand = bool(before.strip()) and not self._is_word(place - 1)
        return _Sort.OPERAND if follows_operand and (text == "!" or not after.isalpha()) else _Sort.PROSE

    def _sort_words(self) -> None:
        """Decides what depends on the neighbours: words that touch a formula, dashes, and the article "a"."""
        for place, atom in enumerate(self._atoms):
            if atom.text in _DASHES and not atom.is_script and self._is_dash(place):
                self._sorts[place] = _Sort.PROSE
        for place, atom in enumerate(self._atoms):
            if atom.text in ("a", "A", "I") and not atom.is_script and self._is_article(place):
                self._sorts[place] = _Sort.PROSE
            elif self._is_word(place) and self._sorts[place] is _Sort.PROSE and self._is_in_formula(place):
                self._sorts[place] = _Sort.OPERAND
                is_product = Look.ITALIC in atom.look and len(atom.text) <= 3 and not self._has_flat_index(place)
                if not is_product and atom.text not in FUNCTIONS and not self._has_index(place):
                    self._unclear.add(place)

    def _is_dash(self, place: int) -> bool:
        """As in "k-Fibonacci", and not a minus."""
        before, after = self._beside(place, -1), self._beside(place, 1)
        is_before_word = self._is_word(after) and self._text(after) not in FUNCTIONS
        if is_before_word and not self._has_index(after) and self._text(after + 1) != "(":
            return len(self._text(after)) > 3 or self._text(after) in ("th", "st", *SHORT_WORDS)
        return self._is_word(before) and before == place - 1 and len(self._text(before)) > 3

    def _is_article(self, place: int) -> bool:
        before, after = self._beside(place, -1), self._beside(place, 1)
        if self._sort(place + 1) is not _Sort.SPACE or _Sort.SIGN in (self._sort(before), self._sort(after)):
            return False
        is_set_apart = after < len(self._atoms) and self._atoms[after].look != self._atoms[place].look
        is_after_operand = self._sort(before) is _Sort.OPERAND
        return not is_after_operand and not (Look.ITALIC in self._atoms[place].look and is_set_apart)

    def _has_index(self, place: int) -> bool:
        return self._sort(place + 1) is _Sort.OPERAND and Look.LOWERED in self._atoms[place + 1].look

    def _has_flat_index(self, place: int) -> bool:
        """As in "Fn", which has lost its subscript."""
        return self._text(place)[0].isupper() and not self._has_index(place)

    def _is_in_formula(self, place: int) -> bool:
        atom, word = self._atoms[place], self._text(place)
        if atom.look & (Look.LINK | Look.CODE) or not all(map(_is_mathematical_letter, word)) or word == "th":
            return False
        if self._has_index(place) or self._text(place + 1) == "(":
            return word.lower() not in SHORT_WORDS and word.lower() not in _NUMBERED_WORDS
        if word.lower() in SHORT_WORDS and not self._text(place - 1).isdigit():
            return False
        before, after = self._beside(place, -1), self._beside(place, 1)
        if word in FUNCTIONS or word == "choose":
            return self._sort(after) in (_Sort.OPERAND, _Sort.BRACKET)
        if len(word) > 3:
            return False
        is_typed = [
            self._sort(each) in (_Sort.OPERAND, _Sort.SIGN) and bool(self._text(each)) for each in (before, after)
        ]
        return any(is_typed) or (self._text(place - 1) in (*_CLOSERS, "(") and bool(self._text(place - 1)))

    def formulas(self) -> Iterator[list[_Chunk]]:
        """The chunks of each stretch that may be one formula."""
        for is_prose, places in groupby(range(len(self._atoms)), key=lambda place: self._sorts[place] is _Sort.PROSE):
            if is_prose:
                continue
            together: list[_Chunk] = []
            for chunk in self._chunks(list(places)):
                if together and self._are_apart(together, chunk):
                    yield together
                    together = []
                together.append(chunk)
            if together:
                yield together

    def _unpaired(self, places: list[int]) -> set[int]:
        """Brackets of the prose: those around a whole remark, or with their partner outside the stretch."""
        opened: list[int] = []
        found: set[int] = set()
        for place in places:
            if self._sorts[place] is _Sort.BRACKET:
                if self._text(place) in _OPENERS:
                    opened.append(place)
                elif opened:
                    opened.pop()
                else:
                    found.add(place)
        return found | set(opened)

    def _chunks(self, places: list[int]) -> Iterator[_Chunk]:
        unpaired = self._unpaired(places)
        start, last, depth = None, places[0], 0
        for place in places:
            sort = self._sorts[place]
            if sort is _Sort.SPACE:
                continue
            is_outer_bracket = place in unpaired and self._is_prose_bracket(place, start is None)
            is_separator = is_outer_bracket or (sort is _Sort.COMMA and depth <= 0 and not self._is_list_comma(place))
            is_gap = depth <= 0 and place > last + 1 and self._is_gap(last, place)
            if start is not None and (is_separator or is_gap):
                yield _Chunk(start, last + 1, self._tex(start, last + 1))
                start = None
            if not is_separator:
                start, last = place if start is None else start, place
                if sort is _Sort.BRACKET and place not in unpaired:
                    depth += 1 if self._text(place) in _OPENERS else -1
        if start is not None:
            yield _Chunk(start, last + 1, self._tex(start, last + 1))

    def _is_prose_bracket(self, place: int, is_first: bool) -> bool:
        if self._text(place) in _OPENERS:
            return is_first or (
                self._sort(place - 1) is _Sort.SPACE and self._sort(self._beside(place, -1)) is not _Sort.SIGN
            )
        return self._sort(place + 1) is not _Sort.OPERAND and self._sort(self._beside(place, 1)) is not _Sort.SIGN

    def _is_list_comma(self, place: int) -> bool:
        """As in "m, n ≥ 1" and "n = 1, 2, …"."""
        before, after = self._beside(place, -1), self._beside(place, 1)
        following = self._beside(after, 1)
        if self._text(after) in ("…", ".") or self._text(after).isdigit():
            return (
                bool(self._text(before))
                and self._sort(after) is _Sort.OPERAND
                and self._sort(following) is not _Sort.OPERAND
                or self._text(after) == "."
            )
        is_lone_letter = self._text(before).isalpha() and self._sort(self._beside(before, -1)) is _Sort.PROSE
        return is_lone_letter and self._text(after).isalpha() and self._text(following) in ("≥", "≤", ">", "<", "∈")

    def _is_gap(self, before: int, after: int) -> bool:
        if self._atoms[after].is_script or "mod" in (self._text(before), self._text(after)):
            return False
        left, right = self._tex(before, before + 1), self._tex(after, after + 1)
        if self._atoms[before].formula and ENDS_OPEN.search(left[-40:]):
            return False
        if self._atoms[after].formula and STARTS_OPEN.match(right) and not right.lstrip().startswith("-"):
            return False
        return not {self._sorts[before], self._sorts[after]} & {_Sort.SIGN, _Sort.COMMA}

    def _is_equation(self, chunk: _Chunk) -> bool:
        return chunk.end == chunk.start + 1 and self._atoms[chunk.start].formula is not None

    def _are_apart(self, together: list[_Chunk], right: _Chunk) -> bool:
        """Whether a space or a comma plainly ends a formula."""
        left = together[-1]
        if self._beside(left.end - 1, 1) != right.start:
            return True
        if _MODULUS.match(right.tex):
            return False
        if any(self._is_equation(each) and self._is_display(each) for each in (left, right)):
            return True
        if re.search(r"[,;:.]\s*\Z", left.tex[-20:]) and self._is_equation(left):
            return True
        if self._is_equation(left) and self._is_equation(right):
            is_whole = not any(self._atoms[each.start].formula.loss for each in (left, right))  # type: ignore[union-attr]
            return is_whole and (not self._joins_equations or (left.has_relation and right.has_relation))
        if len(together) == 1 and not self._is_equation(left):
            is_numbered = self._text(self._beside(left.start, -1)).lower() in _NUMBERED_WORDS
            if _LABEL.fullmatch(left.tex) or (is_numbered and not left.has_relation):
                return True
        is_remark = right.tex.startswith("(") and right.tex.endswith(")") and right.has_relation
        is_last = self._sort(self._beside(right.end - 1, 1)) in (_Sort.PROSE, _Sort.COMMA)
        is_number = bool(_LABEL.fullmatch(right.tex)) and right.tex[1].isdigit() and is_last
        return is_number or (is_remark and not re.search(r"\).*\(", right.tex.replace("\\", "")) and is_last)

    def _is_display(self, chunk: _Chunk) -> bool:
        formula = self._atoms[chunk.start].formula
        return formula is not None and formula.is_display

    def _tex(self, start: int, end: int) -> str:
        texts = []
        for look, atoms in groupby(self._atoms[start:end], key=lambda atom: atom.look & (Look.LOWERED | Look.RAISED)):
            tex = "".join(map(_atom_tex, atoms))
            sign = "_" if Look.LOWERED in look else "^"
            texts.append(f"{sign}{{{tex}}}" if look and tex.strip() else tex)
        return "".join(texts)

    def formula(self, chunks: Sequence[_Chunk]) -> Lifted | None:
        """None if these atoms are to stay as they are."""
        start, end = chunks[0].start, chunks[-1].end
        atoms = self._atoms[start:end]
        equations = [atom.formula for atom in atoms if atom.formula]
        whole = _Chunk(start, end, " ".join(chunk.tex for chunk in chunks))
        is_bracketed = len(atoms) == 3 and self._sorts[start] is self._sorts[end - 1] is _Sort.BRACKET
        if equations and (len(atoms) == 1 or (is_bracketed and (whole.has_relation or equations[0].loss))):
            return None
        line, is_display = atoms[0].line, any(each.is_display for each in equations)
        if lost := next((each for each in equations if each.loss), None):
            return Lifted(whole.tex, is_display, line, lost.loss, lost.doubt)
        doubt = self._doubt(chunks, whole)
        if whole.has_relation and any(self._sorts[place] is _Sort.OPERAND for place in range(start, end)):
            return Lifted(whole.tex, is_display, line, Loss.HAND_SET if doubt else None, doubt)
        return Lifted(whole.tex, is_display, line) if not doubt and self._is_expression(whole) else None

    def _is_expression(self, chunk: _Chunk) -> bool:
        """Without a relation, only what is plainly a symbol counts: the rest is no worse off as words."""
        atoms = self._atoms[chunk.start : chunk.end]
        if _LABEL.fullmatch(chunk.tex) or atoms[0].is_script or "." in chunk.tex:
            return False
        if any(atom.is_script or atom.formula for atom in atoms):
            return True
        is_label = self._text(chunk.end) in (")", ".") and self._beside(chunk.start, -1) < 0
        letters = [atom for atom in atoms if atom.text.isalpha()]
        is_symbolic = all(Look.ITALIC in atom.look or not atom.text.isascii() for atom in letters)
        return any(len(atom.text) == 1 for atom in letters) and is_symbolic and not is_label

    def _doubt(self, chunks: Sequence[_Chunk], whole: _Chunk) -> str:
        places = range(whole.start, whole.end)
        typed = [self._atoms[place] for place in places if self._text(place).strip()]
        if any(Look.MARKED in atom.look for atom in typed) or self._unclear.intersection(places):
            return _UNCLEAR_PART
        if any(Look.LOWERED | Look.RAISED in atom.look for atom in typed) or self._has_unclear_part(places):
            return _UNCLEAR_PART
        starts_open = bool(STARTS_OPEN.match(whole.tex)) and self._atoms[whole.start].formula is None
        is_negative = whole.tex.startswith("-") and not self._is_word(whole.start - 1)
        if (starts_open and not is_negative) or (ENDS_OPEN.search(whole.tex[-40:]) and self._text(whole.end - 1)):
            return _UNCLEAR_EXTENT
        is_cut = any(self._is_glued_prose(each) for each in (whole.start - 1, whole.end))
        if whole.has_relation and is_cut:
            return _UNCLEAR_EXTENT
        if not all(self._is_product(left, right) for left, right in zip(chunks, chunks[1:])):
            return _UNCLEAR_EXTENT
        return _UNCLEAR_EXTENT if sum(chunk.has_relation for chunk in chunks) > 1 else ""

    def _is_glued_prose(self, place: int) -> bool:
        """A word, a link or code that touches the formula may be a part of it."""
        text = self._text(place)
        if not text.strip() or self._sort(place) is not _Sort.PROSE or self._atoms[place].is_script:
            return False
        return (text.isalnum() and text < "\u2e80") or Look.CODE in self._atoms[place].look

    def _has_unclear_part(self, places: range) -> bool:
        for place in places[1:]:
            before, atom = self._atoms[place - 1], self._atoms[place]
            if atom.text.isdigit() and before.text.isalpha() and not (atom.is_script or before.is_script):
                return True  # "F2" has lost a subscript or an exponent
            if atom.is_script and (before.formula or before.is_space and not before.is_script) and atom.text.strip():
                return True  # it may be the mark of a footnote
            if atom.text == "." and self._sorts[place] is _Sort.SIGN:
                return True
            is_decimal = before.text.isdigit() and self._text(place + 1).isdigit()
            if atom.text == "." and not is_decimal and "." not in (before.text, self._text(place + 1)):
                return True  # a product, or the end of a sentence
            if atom.text == "," and is_decimal and len(self._text(place + 1)) > 1:
                return True  # thousands, or a decimal comma
            if atom.text in ("x", "Σ", "Π") and self._is_sign_in_disguise(place):
                return True
        return self._text(places[0]) in ("Σ", "Π")

    def _is_sign_in_disguise(self, place: int) -> bool:
        is_spaced = self._sort(place - 1) is self._sort(place + 1) is _Sort.SPACE
        neighbours = {self._sort(self._beside(place, step)) for step in (-1, 1)}
        is_between_numbers = self._text(place - 1).isdigit() and self._text(place + 1).isdigit()
        return self._text(place) != "x" or is_between_numbers or (is_spaced and _Sort.SIGN not in neighbours)

    def _is_product(self, left: _Chunk, right: _Chunk) -> bool:
        """Whether the space between two chunks plainly stands for a multiplication, or comes before a modulus."""
        if _MODULUS.match(right.tex):
            return True
        last = self._atoms[left.end - 1]
        is_coefficient = last.text.isdigit() and self._sort(self._beside(left.end - 1, -1)) is _Sort.SIGN
        is_term = any(atom.is_script for atom in self._atoms[right.start : right.start + 2]) or (
            "(" in (self._text(right.start), self._text(right.start + 1))
        )
        return is_term and (last.is_script or last.text == ")" or is_coefficient)


def _atom_tex(atom: Atom) -> str:
    if atom.formula is not None:
        return atom.formula.tex + (" " if atom.formula.tex[-1:].isalpha() and "\\" in atom.formula.tex[-12:] else "")
    is_name = len(atom.text) > (3 if Look.ITALIC in atom.look else 1) and atom.text.isalpha() and not atom.is_script
    if is_name and atom.text not in FUNCTIONS:
        return rf"\mathrm{{{atom.text}}}"
    return text_tex(atom.text).replace("&", r"\&")
