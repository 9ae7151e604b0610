"""Finds the words and numbers in a font of the text that stand where only a part of a formula can."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Face
from checker.importers.manuscript.frontends.pdf.formulas.tokens import SHORT_WORDS, TOUCHING, Around, Use
from checker.importers.manuscript.frontends.vocabulary import word_set
from checker.importers.manuscript.notation.vocabulary import BARE_WORDS

# After one of these comes a variable.
QUANTIFIERS = word_set("all any every each integer integers number numbers odd even positive natural large")
_TYPED_WITHOUT_SPACE = BARE_WORDS | word_set("th st nd rd s times terms prime")
_BEFORE_A_BRACKET = BARE_WORDS | word_set("Eq By by in of to If")
_AFTER_A_VARIABLE = word_set("and be is are or we , .")
# These join sentences as well as formulas.
_ARROWS = ("⇒", "⇔", "⇐", UNKNOWN)
# In ems: the most that an overhanging letter leaves before its neighbour.
_NO_SPACE = 0.12


def is_binary(sign: Around) -> bool:
    """A sign that only changes the sign of what follows has no space after it, and one before it."""
    if not sign.token.needs_operands or sign.token.text in _ARROWS:
        return False
    return sign.token.text not in "−±∓" or sign.after.gap > 0.1 or sign.token.gap < 0.1


def is_name(word: Around, is_formula: bool) -> bool:
    """Whether a word, or a number in italics, belongs to a formula. As prose it would cut that in two."""
    token = word.token
    if token.text == "mod" and word.before.text == "(":
        return True
    if token.text.isdigit():
        return _operators_beside(word) > 0 or _touches_math(word, _NO_SPACE)
    if token.atom.face is Face.ITALIC_OR_MATH:
        return _is_product(word)
    if _is_applied(word):
        return True
    if len(token.text) > 1 and token.text in SHORT_WORDS:
        return False
    if token.text != "s" and token.text in _TYPED_WITHOUT_SPACE:
        return False
    if token.text != "s" and _touches_math(word, TOUCHING if is_formula else _NO_SPACE):
        return True
    looks_like_a_symbol = len(token.text) < 3 or token.atom.is_bold
    return _operators_beside(word) >= (1 if looks_like_a_symbol else 2)


def _operators_beside(word: Around) -> int:
    """How many of its two neighbours need it for an operand."""
    before, token, after = word.before, word.token, word.after
    needs_it = before.needs_operands and before.text not in _ARROWS and token.gap < 0.7
    return needs_it + (is_binary(word.next) and after.gap < 1.5)


def _touches_math(word: Around, gap: float) -> bool:
    sides = [(word.before, word.token.gap), (word.after, word.after.gap)]
    return any(other.use is Use.MATH and other.text not in ",.;:…" and space < gap for other, space in sides)


def _is_applied(word: Around) -> bool:
    """As the `Tr` of `Tr(A)` is, and the "term" of "term(s)" is not."""
    text, bracket, argument = word.token.text, word.after, word.next.after
    if bracket.text != "(" or bracket.atom.face is Face.ITALIC or len(text) > 5 or text in _BEFORE_A_BRACKET:
        return False
    is_plural = argument.is_word and argument.use is not Use.MATH and argument.atom.face is not Face.ITALIC_OR_MATH
    return bracket.gap < (TOUCHING if text[0].isupper() else 0.05) and not is_plural


def _is_product(word: Around) -> bool:
    """Whether a word in the italic that text and formulas share is a product of letters, such as the end of `2an`."""
    before, token, after = word.before, word.token, word.after
    if len(token.text) > 6 or (token.text in _TYPED_WITHOUT_SPACE and len(token.text) > 1):
        return False
    follows_closely = token.gap < 0.1 and (before.use is Use.MATH or before.text.isdigit() or before.text == ")")
    if follows_closely or (after.gap < 0.1 and (after.text == "(" or after.use is Use.MATH)):
        return True
    # "n must be ≥ 2"
    is_verb = token.text in ("be", "is", "are", "all") and after.is_relation and not before.needs_operands
    return _operators_beside(word) > 0 and not is_verb


def is_variable(word: Around) -> bool:
    """Whether an italic "a" or "pq" that no sign touches is mathematics."""
    before, token, after = word.before, word.token, word.after
    if token.atom.face is not Face.ITALIC_OR_MATH or not token.is_word:
        return False
    if len(token.text) > 1:
        return _touches_math(word, 0.45)
    if before.text == "(" or after.text == ")":
        return False
    is_before_upright = after.use is Use.PROSE and after.atom.face is not Face.ITALIC_OR_MATH
    return is_before_upright or after.text in _AFTER_A_VARIABLE or before.text in QUANTIFIERS
