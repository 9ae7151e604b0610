"""The importer forgives what TeX does not. An edit must not add such a fault, or it would print wrongly or fail."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from checker.importers.manuscript.notation.clauses import with_depths
from checker.importers.manuscript.notation.tokens import Sort, Token, tokenize

# What belongs to the page and not to the mathematics: rows, labels, comments, and the edges of a formula.
_FRAME = re.compile(r"\\\\|\\[()\[\]]|\\(?:begin|end|label|tag|nonumber|notag|footnote)\b|\\.|[&$]|%[^\r\n]*")
_BLANK_LINE = re.compile(r"\n[ \t\r]*(?=\n)")
_ROW_END = re.compile(r"\\\\|&")


def keeps_the_frame(old: str, new: str) -> bool:
    """Whether two source texts have the same rows, labels and comments, and pair `\\left` and `\\right` alike."""
    has_new_paragraph = len(_BLANK_LINE.findall(new)) > len(_BLANK_LINE.findall(old))
    return _frame(old) == _frame(new) and _open_delimiters(old) == _open_delimiters(new) and not has_new_paragraph


def _frame(text: str) -> Counter[str]:
    return Counter(part for part in _FRAME.findall(text) if len(part) != 2 or part[0] != "\\" or part[1] in "\\()[]")


def _open_delimiters(text: str) -> list[int]:
    cells = _ROW_END.split(text)
    return [len(re.findall(r"\\left\b", cell)) - len(re.findall(r"\\right\b", cell)) for cell in cells]


def misprints(expanded: str) -> int:
    """How many places of this TeX are printed otherwise than the importer reads them.

    >>> misprints("F_{10} + (a+b)^2"), misprints("F_10 + {a+b}^2"), misprints("x^2^3")
    (0, 2, 1)
    """
    return _count(tokenize(expanded))


def _count(tokens: Sequence[Token]) -> int:
    count = 0
    for place, token in enumerate(tokens):
        count += _count(token.inside)
        if token.is_sign("^", "_") and _is_bad_script(tokens[place:]):
            count += 1
        elif token.sort is Sort.GROUP and _is_sum(token.inside) and not _is_argument(tokens[:place]):
            count += 1  # its braces are read as brackets, and are not printed
        elif token.is_sign("+", "-") and place and tokens[place - 1].is_sign("+", "-"):
            count += 1
    return count


def _is_bad_script(tokens: Sequence[Token]) -> bool:
    """It has no braces and is meant to be longer than one token, or another of its kind follows."""
    if len(tokens) < 3:
        return False
    mark, first, second = tokens[:3]
    is_long = first.sort is second.sort is Sort.DIGIT or first.is_sign("(", "frac", "sqrt", "binom")
    is_double = second.is_sign(mark.text) or (
        second.is_sign("^", "_") and any(t.is_sign(mark.text) for t in tokens[4:5])
    )
    return is_long or is_double


def _is_sum(tokens: Sequence[Token]) -> bool:
    return any(token.is_sign("+", "-") and not depth for token, depth in with_depths(tokens))


def _is_argument(before: Sequence[Token]) -> bool:
    if before and before[-1].is_sign("^", "_", "frac", "binom", "sqrt", "pmod"):
        return True
    return len(before) > 1 and before[-2].is_sign("frac", "binom")
