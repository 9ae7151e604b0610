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
    "**": "^", "==": "=", "−": "-", "–": "-", "‐": "-", "‑": "-", "·": "*", "⋅": "*", "×": "*", "∗": "*", "∙": "*",
    "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "→": "->", "∼": "~", "∣": "|", "÷": "/", "⁄": "/",
    "∕": "/", "…": "...",
}  # fmt: skip
_WORDS = {"∞": "oo", "∈": "in", "ℤ": "Z", "ℕ": "N"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐʳ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₘₖᵢⱼᵣₛₜₚ"
_NOT_LETTER = _RAISED + _LOWERED + "ℤℕ¼½¾⅐-⅞"
_TOKEN = re.compile(
    r"(?P<space>[\s\u200b\u2060\ufeff]+)"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)"
    rf"|(?P<word>[^\W\d_{_NOT_LETTER}][^\W_{_NOT_LETTER}]*)"
    r"|(?P<sign>\.\.\.|\.\.|\*\*|==|<=|>=|!=|->|[-+*/^()\[\]{},=<>|~!_.;√≡])"
    rf"|(?P<raised>[{_RAISED}]+)|(?P<lowered>[{_LOWERED}]+)|(?P<other>.)",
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
    for match in _TOKEN.finditer(text):
        kind, piece = match.lastgroup, match.group()
        if kind == "space":
            continue
        start, end = match.span()
        if kind == "number":
            tokens.append(Token("number", piece, start, end))
        elif kind == "word":
            tokens.append(Token("word", plain_name(piece), start, end))
        elif kind == "sign" or piece in _SIGNS:
            sign = _SIGNS.get(piece, piece)
            tokens.append(Token(sign, sign, start, end))
        elif piece in _WORDS:
            tokens.append(Token("word", _WORDS[piece], start, end))
        elif kind in ("raised", "lowered"):
            spelled = ("^{" if kind == "raised" else "_{") + unicodedata.normalize("NFKC", piece) + "}"
            tokens.extend(token._replace(start=start, end=end) for token in tokenize(spelled)[:-1])
        else:
            raise _stray(piece, start)
    if tokens and tokens[-1].kind in (".", ",", ";"):
        tokens.pop()  # the punctuation of the sentence that the formula stood in
    tokens.append(Token("end", "", len(text), len(text) + 1))
    return tokens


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
