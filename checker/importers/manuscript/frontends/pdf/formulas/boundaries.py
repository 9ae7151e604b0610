"""Tells the formulas of a text from its words.

Digits, brackets and stops come from the same font in both, and with Times so do the letters. They belong to a formula
if an operator needs them, if they touch one, or if they enclose one. So the 9 of "Figure 9" stays out.
"""

from __future__ import annotations

from collections.abc import Sequence

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import Face
from checker.importers.manuscript.frontends.pdf.formulas.tokens import FUNCTION_WORDS, SHORT_WORDS, Token, Use
from checker.importers.manuscript.notation.vocabulary import BARE_WORDS

# In ems: a thin space is less, and the space between two words is more.
TOUCHING = 0.19
_STOPS = (",", ".", ";", ":")
_TYPED_WITHOUT_SPACE = BARE_WORDS | {"th", "st", "nd", "rd", "s", "times", "terms", "prime"}
_AFTER_A_VARIABLE = ("and", "be", "is", "are", "or", ",", ".")


def settle(tokens: Sequence[Token], is_formula: bool) -> None:
    """Makes each token `MATH` or `PROSE`. Inside a display or a part of a formula, a doubt goes to mathematics."""
    for place, token in enumerate(tokens):
        if (
            token.is_word
            and token.use is not Use.MATH
            and (_is_operand(tokens, place) or _touches(tokens, place, is_formula))
        ):
            token.use = Use.MATH
    _spread(tokens)
    _settle_brackets(tokens)
    _spread(tokens)
    for place, token in enumerate(tokens):
        if token.use is Use.EITHER:
            is_math = _is_math_in_formula(tokens, place) if is_formula else _is_variable(tokens, place)
            token.use = Use.MATH if is_math else Use.PROSE


def _at(tokens: Sequence[Token], place: int) -> Token | None:
    return tokens[place] if 0 <= place < len(tokens) else None


def _is_binary(tokens: Sequence[Token], place: int) -> bool:
    """A sign that only changes the sign of what follows has no space after it, and one before it."""
    sign, after = tokens[place], _at(tokens, place + 1)
    if not sign.needs_operands or sign.text in ("⇒", "⇔", "⇐", "\ufffd"):
        return False
    return sign.text not in "−+±∓" or after is None or after.gap > 0.1 or sign.gap < 0.1


def _is_operand(tokens: Sequence[Token], place: int) -> bool:
    """Whether a word in a font of the text is the name of something, since it stands where only that can."""
    word, before, after = tokens[place], _at(tokens, place - 1), _at(tokens, place + 1)
    is_needed = (
        before is not None and before.needs_operands and before.text not in "⇒⇔⇐\ufffd" and word.gap < 0.7
    ) or (after is not None and _is_binary(tokens, place + 1) and after.gap < 1.5)
    if word.text == "mod" and before is not None and before.text == "(":
        return True
    if word.atom.face is Face.ITALIC_OR_MATH:
        touches = (after is not None and after.gap < 0.1 and (after.text == "(" or after.use is Use.MATH)) or (
            before is not None
            and word.gap < 0.1
            and place > 0
            and before.use is Use.MATH
            and word.text not in _TYPED_WITHOUT_SPACE
        )
        return (touches or is_needed and word.text not in ("be", "is", "are", "all")) and len(word.text) < 7
    is_applied = (
        after is not None
        and after.text == "("
        and after.gap < (TOUCHING if word.text[0].isupper() else 0.05)
        and after.atom.face is not Face.ITALIC
    )
    is_plural = (
        is_applied
        and (following := _at(tokens, place + 2)) is not None
        and following.is_word
        and following.use is not Use.MATH
        and following.atom.face is not Face.ITALIC_OR_MATH
    )
    if is_applied and not is_plural and len(word.text) < 6 and word.text not in ("if", "for", "and", "Eq", "by", "in"):
        return True
    return is_needed and len(word.text) < 3 and (len(word.text) == 1 or word.text not in SHORT_WORDS)


def _touches(tokens: Sequence[Token], place: int, is_formula: bool) -> bool:
    """Whether no space sets a word off from a formula, as with an operator's name. Prose would cut that in two."""
    word, before, after = tokens[place], _at(tokens, place - 1), _at(tokens, place + 1)
    if word.text in _TYPED_WITHOUT_SPACE or (len(word.text) > 1 and word.text in SHORT_WORDS):
        return False
    gap = TOUCHING if is_formula else 0.12
    sides = [(before, word.gap), (after, after.gap if after else 0)]
    return any(
        other is not None and other.use is Use.MATH and other.text not in (*_STOPS, "…") and space < gap
        for other, space in sides
    )


def _spread(tokens: Sequence[Token]) -> None:
    """Onwards and then backwards, from each token of a formula to the undecided ones that cling to it."""
    for place in range(1, len(tokens)):
        if tokens[place].use is Use.EITHER and tokens[place - 1].use is Use.MATH and _clings(tokens, place, place):
            tokens[place].use = Use.MATH
    for place in reversed(range(len(tokens) - 1)):
        if tokens[place].use is Use.EITHER and tokens[place + 1].use is Use.MATH and _clings(tokens, place + 1, place):
            tokens[place].use = Use.MATH


def _clings(tokens: Sequence[Token], second: int, undecided: int) -> bool:
    """Whether the token at `second` and the one before it are in one formula, given that one of them is in any."""
    left, right, token = tokens[second - 1], tokens[second], tokens[undecided]
    if token.text in _STOPS:
        after = _at(tokens, undecided + 1)
        if after is None or after.use is Use.PROSE:
            return False
        if token.text == ":" and "=" in (after.text, tokens[undecided - 1].text):
            return True
        return after.gap < TOUCHING and after.line == token.line and token.gap < TOUCHING
    if token.text in FUNCTION_WORDS:
        return token is left or token.text == "mod" or right.gap < TOUCHING or left.needs_operands
    if left.needs_operands or _is_binary(tokens, second) or left.text in FUNCTION_WORDS or right.text == "mod":
        return True
    if "|" in (left.text, right.text) or left.text in (",", "…", "⋯") or left.text in signs.LARGE_OPERATORS:
        return (
            not token.is_word
            or token.atom.face is Face.ITALIC_OR_MATH
            and token.text not in ("a", "A", "I")
            or right.gap < TOUCHING
        )
    # TeX leaves room for the overhang of an italic letter, and beside a fraction.
    room = 0.15 if left.text[-1:].isalpha() and not left.last.has_scripts and not token.text.isalnum() else 0
    if left.text.startswith("\\") or right.text.startswith("\\"):
        room = 0.12
    return right.gap < TOUCHING + (room if right.text not in "([" else 0)


def _settle_brackets(tokens: Sequence[Token]) -> None:
    """A pair around a formula belongs to it. Around words, it is prose unless an operator needs it."""
    opened: list[int] = []
    for place, token in enumerate(tokens):
        if token.text in signs.OPENERS and token.text:
            opened.append(place)
        elif token.text in signs.CLOSERS and token.text and opened:
            start = opened.pop()
            pair, inside = (tokens[start], token), tokens[start + 1 : place]
            uses = {each.use for each in inside if each.text not in _STOPS}
            if Use.PROSE not in uses and (Use.MATH in uses or Use.MATH in (pair[0].use, token.use)):
                for each in tokens[start : place + 1]:
                    each.use = Use.MATH if each.use is Use.EITHER else each.use
            elif Use.PROSE in uses and not (start and tokens[start - 1].needs_operands) and not token.last.has_scripts:
                is_applied = start and tokens[start - 1].use is Use.MATH and pair[0].gap < 0.1
                for bracket in pair:
                    if bracket.atom.face is not Face.MATH and not is_applied:
                        bracket.use = Use.PROSE


def _is_math_in_formula(tokens: Sequence[Token], place: int) -> bool:
    token, before, after = tokens[place], _at(tokens, place - 1), _at(tokens, place + 1)
    is_after_word = before is not None and before.use is Use.PROSE and token.gap < 0.7
    is_before_word = after is not None and after.use is Use.PROSE and after.is_word and after.gap < 0.7
    if token.is_word:
        return not is_before_word or token.text not in ("a", "A", "I")
    if token.text in _STOPS:
        return not is_after_word
    # The 3 of "by Lemma 3" or of "by (3)".
    return not (is_after_word and before is not None and (before.is_word or token.gap < TOUCHING))


def _is_variable(tokens: Sequence[Token], place: int) -> bool:
    """Whether an italic "a" or "pq" that no sign touches is mathematics."""
    token, before, after = tokens[place], _at(tokens, place - 1), _at(tokens, place + 1)
    if token.atom.face is not Face.ITALIC_OR_MATH or not token.is_word:
        return False
    if len(token.text) > 1:
        return any(
            each is not None and each.use is Use.MATH and gap < TOUCHING
            for each, gap in ((before, token.gap), (after, after.gap if after else 0))
        )
    if before is not None and before.text == "(" or after is not None and after.text == ")":
        return False
    return (
        after is None
        or after.text in _AFTER_A_VARIABLE
        or after.atom.face is not Face.ITALIC_OR_MATH
        and after.use is Use.PROSE
    )
