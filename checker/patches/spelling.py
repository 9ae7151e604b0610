"""Writes a formula in TeX. Whatever the author has written somewhere is taken over as it stands."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from checker.language import build
from checker.language.symbols import Symbol
from checker.language.text import literal
from checker.language.tree import Add, Call, Div, Entry, Expr, Mul, Neg, Number, Pow, Term
from checker.language.walk import nodes
from checker.patches.fragments import glued, is_bracketed
from checker.patches.notation import Notation
from checker.patches.sameness import IMAGINARY_UNIT, ROOT_OF_MINUS_ONE, canonical, factors, is_same

_FUNCTIONS = {
    "sqrt": "\\sqrt{{{}}}",
    "binomial": "\\binom{{{}}}{{{}}}",
    "floor": "\\lfloor {} \\rfloor",
    "ceil": "\\lceil {} \\rceil",
    "abs": "|{}|",
}
_SPACED_SIGN = re.compile(r"\s[+-]\s")


class Unspellable(Exception):
    """The manuscript shows no way to write a symbol."""


class Speller:
    """`models` are source texts to copy from, the nearest first. `borrowed` writes a symbol that they lack."""

    def __init__(self, notation: Notation, models: Sequence[str], borrowed: Callable[[Expr], str | None]) -> None:
        self._notation, self._models, self._borrowed = notation, models, borrowed

    def spelled(self, expr: Expr) -> str:
        """Raises Unspellable."""
        if isinstance(expr, Number):
            return literal(expr.value)
        for model in self._models:
            for extent in self._notation.find(model, expr):
                return extent.of(model)
        match expr:
            case Symbol() if is_same(self._notation.meaning(expr.name), expr):
                return expr.name
            case Symbol() | Term() | Entry() if text := self._borrowed(expr):
                return text
            case Call() if expr == ROOT_OF_MINUS_ONE and (text := self._borrowed(IMAGINARY_UNIT)):
                return text
            case Call(function, arguments) if function in _FUNCTIONS:
                return _FUNCTIONS[function].format(*map(self.spelled, arguments))
            case Neg(operand):
                return "-" + self.factor(operand)
            case Add((first, *others)):
                return self.spelled(first) + "".join(self.added(term, expr) for term in others)
            case Mul():
                return product([self.factor(factor) for factor in factors(expr)])
            case Div(numerator, denominator):
                return self._fraction(numerator, denominator)
            case Pow(base, exponent):
                is_bare = isinstance(base, Number | Symbol | Term | Entry)
                text = self.spelled(base) if is_bare else self._in_brackets(base)
                return text + "^" + self._script(self.spelled(exponent))
        raise Unspellable

    def factor(self, expr: Expr) -> str:
        """In brackets, if it is a sum or has a sign."""
        return self._in_brackets(expr) if isinstance(expr, Add | Neg) else self.spelled(expr)

    def _in_brackets(self, expr: Expr) -> str:
        """The author's own, if it has them somewhere."""
        for model in self._models:
            texts = [extent.of(model) for extent in self._notation.parts(model).get(canonical(expr), [])]
            if own := [text for text in texts if is_bracketed(text)]:
                return min(own, key=len)
        return self.bracketed(self.spelled(expr))

    def added(self, term: Expr, whole: Expr) -> str:
        """A further term of the sum `whole`, with its sign and the author's spaces."""
        sign, body = ("-", term.operand) if isinstance(term, Neg) else ("+", term)
        nearest = self._models[0]
        if "+" in nearest[1:] or "-" in nearest[1:]:
            is_spaced = bool(_SPACED_SIGN.search(nearest))
        else:
            has_terms = any(isinstance(node, Term | Entry) for node in nodes(whole))
            is_spaced = has_terms and " = " in self._models[-1]
        return (f" {sign} " if is_spaced else sign) + self.factor(body)

    def bracketed(self, text: str) -> str:
        is_tall = "frac" in text or "\\sum" in text
        if is_tall and "\\\\" not in text and "&" not in text:
            return f"\\left({text}\\right)"
        return f"({text})"

    def _script(self, text: str) -> str:
        is_braced = len(text) > 1 or any(re.search(r"\^\{\w\}", model) for model in self._models)
        return f"{{{text}}}" if is_braced else text

    def _fraction(self, numerator: Expr, denominator: Expr) -> str:
        used = re.search(r"\\[dt]?frac", " ".join(self._models))
        if used is None and "/" in self._models[-1] and isinstance(denominator, Number) and numerator != build.ONE:
            return f"{self.factor(numerator)}/{self.spelled(denominator)}"
        command = used[0] if used else "\\frac"
        return f"{command}{{{self.spelled(numerator)}}}{{{self.spelled(denominator)}}}"


def product(texts: Sequence[str]) -> str:
    """Factors side by side, with a dot where digits would run together or look like a mixed number."""
    result = texts[0]
    for text in texts[1:]:
        is_mixed = result[-1:].isdigit() and re.match(r"\\[dt]?frac\s*\{?\d", text)
        result = glued(result, "\\cdot ", text) if text[:1].isdigit() or is_mixed else glued(result, text)
    return result
