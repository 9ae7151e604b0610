"""Splits a formula into tokens, and maps the typographic signs that people copy to plain ones."""

import re
import unicodedata
from typing import NamedTuple

from checker import limits
from checker.language.errors import FormulaError

GREEK = {
    **dict(zip("αβγδεζηθικλμνξπρστυφχψω", (
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
        "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    ))),
    **dict(zip("ΓΔΘΛΞΠΣΦΨΩ", ("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"))),
    "ϕ": "phi", "ϑ": "theta", "ϵ": "epsilon", "ϱ": "rho", "µ": "mu",
}  # fmt: skip

_SIGNS = {
    **{sign: sign for sign in (*"-+*/^()[]{},=<>|~!_.;√≡", "..", "...", "<=", ">=", "!=", "->")},
    "**": "^", "==": "=", "−": "-", "–": "-", "‐": "-", "‑": "-", "·": "*", "⋅": "*", "×": "*", "∗": "*", "∙": "*",
    "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "→": "->", "∼": "~", "∣": "|", "÷": "/", "⁄": "/",
    "∕": "/", "…": "...",
}  # fmt: skip
_WORDS = {"∞": "oo", "∈": "in", "ℤ": "Z", "ℕ": "N"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐʳ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₘₖᵢⱼᵣₛₜₚ"
_NOT_LETTER = _RAISED + _LOWERED + "ℤℕ¼½¾⅐-⅞"
# The space before a token; then a word, or anything else, or nothing at the end of the text.
_TOKEN = re.compile(
    r"([\s\u200b\u2060\ufeff]*+)"
    rf"(?:([^\W\d_{_NOT_LETTER}][^\W_{_NOT_LETTER}]*)"
    rf"|([0-9]+(?:\.[0-9]+)?|\.\.\.?|\*\*|[=<>!]=|->|[{_RAISED}]+|[{_LOWERED}]+|.|\Z))",
    re.DOTALL,
)


class Token(NamedTuple):
    kind: str  # "number", "word", "end", or the sign itself
    text: str
    start: int
    end: int


def plain_name(word: str) -> str:
    """`φ` and `phi` are one name."""
    return word if word.isascii() else "".join(GREEK.get(letter, letter) for letter in word)


def tokenize(text: str) -> list[Token]:
    if len(text) > limits.FORMULA_CHARACTERS:
        raise FormulaError(f"the formula is longer than the limit of {limits.FORMULA_CHARACTERS:,} characters")
    tokens: list[Token] = []
    add, new, end = tokens.append, tuple.__new__, 0  # `Token(...)` would double the time
    for space, word, piece in _TOKEN.findall(text):
        start = end + len(space)
        end = start + len(word or piece)
        if sign := _SIGNS.get(piece):
            add(new(Token, (sign, sign, start, end)))
        elif word:
            add(new(Token, ("word", plain_name(word), start, end)))
        elif "0" <= piece < ":":
            add(new(Token, ("number", piece, start, end)))
        elif piece:
            tokens += _typographic(piece, start, end)
    if tokens and tokens[-1].kind in (".", ",", ";"):
        tokens.pop()  # the punctuation of the sentence that the formula stood in
    tokens.append(Token("end", "", len(text), len(text) + 1))
    return tokens


def _typographic(piece: str, start: int, end: int) -> list[Token]:
    if piece in _WORDS:
        return [Token("word", _WORDS[piece], start, end)]
    if piece[0] not in _RAISED + _LOWERED:
        raise _stray(piece, start)
    spelled = ("^{" if piece[0] in _RAISED else "_{") + unicodedata.normalize("NFKC", piece) + "}"
    return [token._replace(start=start, end=end) for token in tokenize(spelled)[:-1]]


def _stray(character: str, start: int) -> FormulaError:
    if character in "\\$":
        hint = "formulas are plain text, not LaTeX: write `a/b` for `\\frac{a}{b}`, and leave out `$`"
    elif character == "%":
        hint = "write `a mod m` for a remainder"
    elif character in '“”‘’"':
        hint = "remove the quotation marks, or use plain ones around the whole formula"
    else:
        hint = None
    shown = f"`{character}`" if character.isprintable() else f"U+{ord(character):04X}"
    return FormulaError(f"the character {shown} is not part of the formula language", start, start + 1, hint)
