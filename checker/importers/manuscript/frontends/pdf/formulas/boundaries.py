"""Tells the formulas of a text from its words.

Digits, brackets and stops come from the same font in both, and with Times so do the letters. They belong to a formula
if an operator needs them, if they touch one, or if they enclose one. So the 9 of "Figure 9" stays out.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import Face
from checker.importers.manuscript.frontends.pdf.formulas.names import is_binary, is_name, is_variable
from checker.importers.manuscript.frontends.pdf.formulas.tokens import FUNCTION_WORDS, TOUCHING, Around, Token, Use
from checker.importers.manuscript.frontends.vocabulary import FIGURE_WORDS, KIND_OF_WORD, TABLE_WORDS, word_set

_STOPS = (",", ".", ";", ":")
# A number after one of these is no coefficient of the formula that follows it.
_BEFORE_A_REFERENCE = {
    *KIND_OF_WORD,
    *FIGURE_WORDS,
    *TABLE_WORDS,
    *word_set("section chapter page step case part equation line row item in of by than modulo base . -"),
}
_LABEL = re.compile(r"[a-h]|[ivx]{1,4}|\d\d?")


def settle(tokens: Sequence[Token], is_formula: bool) -> None:
    """Makes each token `MATH` or `PROSE`. Inside a display or a part of a formula, a doubt goes to mathematics."""
    for place, token in enumerate(tokens):
        if token.text == "(" and _is_label(Around(tokens, place)):
            for part in tokens[place : place + 3]:
                part.use = Use.PROSE
        elif token.use is not Use.MATH and (token.is_word or (token.use is Use.PROSE and token.text.isdigit())):
            is_in_label = place > 0 and tokens[place - 1].text == "(" and tokens[place - 1].use is Use.PROSE
            if not is_in_label and is_name(Around(tokens, place), is_formula):
                token.use = Use.MATH
    _spread(tokens)
    _settle_brackets(tokens, is_formula)
    _spread(tokens)
    for place, token in enumerate(tokens):
        if token.use is Use.EITHER:
            word = Around(tokens, place)
            token.use = Use.MATH if (_is_math_in_formula if is_formula else is_variable)(word) else Use.PROSE


def _is_label(opener: Around) -> bool:
    """Such as the "(b)" of a second item in one row."""
    sign, closer, following = opener.after, opener.next.after, opener.next.next.after
    if closer.text != ")" or not _LABEL.fullmatch(sign.text) or opener.before.needs_operands:
        return False
    if sign.last.has_scripts or closer.last.has_scripts:
        return False
    if sign.is_word and sign.atom.face is Face.UPRIGHT:
        return opener.token.gap > TOUCHING
    return opener.token.gap > 0.9 and following.gap > 0.25 and following.text != "" and not following.needs_operands


def _spread(tokens: Sequence[Token]) -> None:
    """Onwards and then backwards, from each token of a formula to the undecided ones that cling to it."""
    for place in range(1, len(tokens)):
        token = tokens[place]
        if token.use is Use.EITHER and tokens[place - 1].use is Use.MATH and _clings(Around(tokens, place), True):
            token.use = Use.MATH
    for place in reversed(range(len(tokens) - 1)):
        token = tokens[place]
        if token.use is Use.EITHER and tokens[place + 1].use is Use.MATH and _clings(Around(tokens, place), False):
            token.use = Use.MATH


def _clings(undecided: Around, is_after_math: bool) -> bool:
    """Whether it belongs to the formula that stands just before it, or else just after it."""
    token, after = undecided.token, undecided.after
    second = undecided if is_after_math else undecided.next
    left, right = second.before, second.token
    if token.text in _STOPS:
        if token.text == ":" and "=" in (after.text, undecided.before.text):
            return True
        return after.use is not Use.PROSE and max(after.gap, token.gap) < TOUCHING and after.line == token.line
    if token.text in FUNCTION_WORDS:
        return not is_after_math or token.text == "mod" or right.gap < TOUCHING or left.needs_operands
    if left.needs_operands or is_binary(second) or left.text in FUNCTION_WORDS or right.text == "mod":
        return True
    if right.gap < TOUCHING + _room(left, right):
        return True
    if token.text.isdigit() and left.text not in _STOPS and right.gap < 0.7:
        return is_after_math or (len(token.text) < 4 and undecided.before.text.lower() not in _BEFORE_A_REFERENCE)
    is_in_list = "|" in (left.text, right.text) or left.text in (",", "…", "⋯", *signs.LARGE_OPERATORS)
    is_shared_letter = token.atom.face is Face.ITALIC_OR_MATH and token.text not in ("a", "A", "I")
    return is_in_list and (is_shared_letter or not token.is_word)


def _room(left: Token, right: Token) -> float:
    """What TeX leaves beside a fraction, and for the overhang of an italic letter before a sign."""
    if right.text in ("(", "["):
        return 0
    if left.text.startswith("\\") or right.text.startswith("\\"):
        return 0.12
    return 0.15 if left.text[-1:].isalpha() and not left.last.has_scripts and not right.text.isalnum() else 0


def _settle_brackets(tokens: Sequence[Token], is_formula: bool) -> None:
    opened: list[int] = []
    for place, token in enumerate(tokens):
        if token.is_opener:
            opened.append(place)
        elif token.is_closer and opened:
            _settle_pair(Around(tokens, opened.pop()), place, is_formula)


def _settle_pair(opener: Around, end: int, is_formula: bool) -> None:
    """A pair around a formula belongs to it. In a text, one around words is prose unless a formula needs it."""
    whole = opener.tokens[opener.place : end + 1]
    pair = (whole[0], whole[-1])
    uses = {token.use for token in whole if token.text not in _STOPS}
    if Use.PROSE not in uses and Use.MATH in uses:
        for token in whole:
            token.use = Use.MATH if token.use is Use.EITHER else token.use
    elif Use.PROSE in uses and not is_formula:
        is_applied = opener.before.use is Use.MATH and opener.token.gap < 0.1
        if not (is_applied or opener.before.needs_operands or pair[1].last.has_scripts):
            for bracket in pair:
                bracket.use = bracket.use if bracket.atom.face is Face.MATH else Use.PROSE


def _is_math_in_formula(word: Around) -> bool:
    before, token, after = word.before, word.token, word.after
    if token.is_opener or token.is_closer:
        return True
    if token.is_word:
        return token.text not in ("a", "A", "I") or not (after.use is Use.PROSE and after.is_word and after.gap < 0.7)
    if before.use is not Use.PROSE or not before.text or token.gap > 0.7:
        return True
    # A stop after a word, and the 3.1 of "by Lemma 3.1".
    return not (token.text in _STOPS or before.is_word or token.gap < TOUCHING)
