"""The numbers of equations."""

from __future__ import annotations

import re

from checker.importers.manuscript.frontends.pdf.formulas.tokens import Token

_TAG = re.compile(r"\(((?:[A-Z]\.?)?\d+[a-z]?(?:[.\-–]\d+)*(?:\.?[a-z])?|[∗*⋆†‡]+)\)")
_ANY_TAG = re.compile(r"\(([\w.\-–∗*⋆†‡♣♢♡♠\ufffd]+)\)")
_LONGEST = 9
# In ems: TeX keeps at least so much between a formula and its number, and less after the label of an item.
_GAP, _GAP_AFTER_LABEL = 0.45, 0.85


def take_tag(tokens: list[Token]) -> str:
    """Removes the number from either end of a line. Empty if there is none."""
    if tokens[-1].text == ")":
        start = next((place for place in reversed(range(len(tokens))[-_LONGEST:]) if tokens[place].text == "("), None)
        if start is not None and (tag := _tag(tokens[start:])):
            before = tokens[start - 1] if start else None
            is_in_prose = before is not None and before.is_word and len(before.text) > 1 and tokens[start].gap < 1
            if before is None or (tokens[start].gap > _GAP and not before.needs_operands and not is_in_prose):
                del tokens[start:]
                return tag
    if tokens[0].text == "(":
        end = next((place + 1 for place, token in enumerate(tokens[:_LONGEST]) if token.text == ")"), 0)
        tag = _tag(tokens[:end]) if 0 < end < len(tokens) and not tokens[end].is_relation else ""
        if tag and tokens[end].gap > (_GAP_AFTER_LABEL if tag.isdigit() and len(tag) < 3 else _GAP):
            del tokens[:end]
            return tag
    return ""


def take_flush_tag(tokens: list[Token]) -> str:
    """Likewise, for a display that ends at the right margin. There a number may touch its formula, or be a name."""
    start = next((place for place in reversed(range(1, len(tokens))[-_LONGEST:]) if tokens[place].text == "("), 0)
    if not start or tokens[start - 1].needs_operands:
        return ""
    tag = _tag(tokens[start:], _ANY_TAG if tokens[start].gap > 1 else _TAG)
    if tag:
        del tokens[start:]
    return tag


def is_argument(tokens: list[Token]) -> bool:
    """Whether the last bracket of a line may hold an argument, as in `F(3)` or `B_n(3)`."""
    start = max((place for place, token in enumerate(tokens) if token.text == "("), default=0)
    return start > 0 and tokens[start - 1].text.isalpha() and -0.02 < tokens[start].gap < 0.16


def _tag(tokens: list[Token], pattern: re.Pattern[str] = _TAG) -> str:
    match = pattern.fullmatch("".join(token.text for token in tokens))
    scripts = [script for token in tokens for script in (token.last.above, token.last.below) if script]
    if match is None or any(node.atom.text != "′" for script in scripts for node in script.nodes):
        return ""
    return match[1].replace("∗", "*").replace("\ufffd", "*") + "'" * len(scripts)
