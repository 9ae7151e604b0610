"""Cuts TeX as the author typed it into lexemes, and lists the stretches that may be a part of a formula."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from checker.importers.manuscript.notation import vocabulary as tex
from checker.patches.source_files import Extent


class Role(Enum):
    """What a lexeme does to the stretches around it."""

    OPERAND = auto()
    SIGN = auto()  # plus or minus
    JOINER = auto()  # it needs something on both sides: a script, or a sign of multiplication
    OPENER = auto()
    CLOSER = auto()
    LAYOUT = auto()  # it prints nothing
    SEPARATOR = auto()  # it may stand inside a formula, or between two
    BARRIER = auto()  # no side of a formula runs across it


@dataclass(frozen=True)
class Lexeme(Extent):
    """Spaces and comments give none."""

    text: str
    role: Role


_LEXEME = re.compile(
    r"""(?P<comment>(?<!\d)%[^\r\n]*)
      | (?P<environment>\\(?:begin|end)\s*\{[^{}]*\})
      | (?P<layout>\\(?:left|right)\s*\.|\\(?:label|tag\*?)\s*\{[^{}]*\})
      | \\(?:left|right|[bB]igg?[lr]?)\s*(?P<sized>[()\[\]|]|\\[{}]|\\[A-Za-z]+)
      | \\[A-Za-z]+ | \\.
      | (?P<word>[A-Za-z]{4,}|[^\W\d_a-zA-Zα-ωΑ-Ωϕ]+)
      | <= | >= | \S""",
    re.VERBOSE | re.DOTALL,
)
_BY_MEANING = {
    **dict.fromkeys(("+", "-"), Role.SIGN),
    **dict.fromkeys(("^", "_", "*", "/"), Role.JOINER),
    **dict.fromkeys(("(", "[", "{", "⌊", "⌈", "⟨", "|("), Role.OPENER),
    **dict.fromkeys((")", "]", "}", "⌋", "⌉", "⟩", "|)"), Role.CLOSER),
    **dict.fromkeys(("&", "row", "gap", ".", "pmod", "mod"), Role.SEPARATOR),
    **dict.fromkeys((",", ";", ":"), Role.BARRIER),
}
_BY_SPELLING = {
    **dict.fromkeys((*tex.SPACES, *tex.LOOKS), Role.LAYOUT),
    **{spelling: _BY_MEANING[meaning] for spelling, meaning in tex.SIGNS.items() if meaning in _BY_MEANING},
    **dict.fromkeys((*tex.RELATIONS, "<=", ">=", "$", "\\(", "\\)", "\\[", "\\]", "\\item"), Role.BARRIER),
    **dict.fromkeys(tex.TEXT, Role.SEPARATOR),
    "{": Role.OPENER,
    "}": Role.CLOSER,
    "\\_": Role.JOINER,
}
_ENDS_IN_A_COMMAND = re.compile(r"\\[A-Za-z]+\Z")


def lexemes(text: str) -> list[Lexeme]:
    """A bracket is one lexeme with its `\\left`, and each digit is one, as in `\\frac12`. `5%` may be Markdown."""
    matches = (match for match in _LEXEME.finditer(text) if not match["comment"])
    return [Lexeme(match.start(), match.end(), match[0], _role(match)) for match in matches]


def _role(match: re.Match[str]) -> Role:
    if match["environment"]:
        return Role.OPENER if match[0].startswith("\\begin") else Role.CLOSER
    if match["layout"]:
        return Role.LAYOUT
    if match["word"]:
        return Role.BARRIER
    return _BY_SPELLING.get(match["sized"] or match[0], Role.OPERAND)


def fragments(text: str) -> Iterator[Extent]:
    """Each stretch with balanced brackets that is a part of one term, or a whole sum."""
    found = lexemes(text)
    depths = _depths(found)
    for first, lexeme in enumerate(found):
        may_start = lexeme.role in (Role.OPERAND, Role.OPENER, Role.SIGN) or lexeme.text in tex.TEXT
        if may_start and not _splits_a_number(found, first):
            yield from (Extent(lexeme.start, found[last].end) for last in _ends(found, depths, first))


def _depths(found: list[Lexeme]) -> list[int]:
    """A bracket has the depth of what stands around it."""
    depths, depth = [], 0
    for lexeme in found:
        depth -= lexeme.role is Role.CLOSER
        depths.append(depth)
        depth += lexeme.role is Role.OPENER
    return depths


def _ends(found: list[Lexeme], depths: list[int], first: int) -> Iterator[int]:
    """The lexemes at which a fragment that starts at `first` may end."""
    is_sum, may_be_sum = False, _is_outer_term(found, depths, first, -1)
    for last in range(first, len(found)):
        role = found[last].role
        if depths[last] > depths[first]:
            continue
        is_sum |= role is Role.SIGN
        if depths[last] < depths[first] or role is Role.BARRIER or (is_sum and not may_be_sum):
            return
        may_end = role in (Role.OPERAND, Role.CLOSER) and not _splits_a_number(found, last + 1)
        if may_end and (not is_sum or _is_outer_term(found, depths, last, 1)):
            yield last


def _is_outer_term(found: list[Lexeme], depths: list[int], place: int, step: int) -> bool:
    """Whether a sum may stop here: going on in the direction `step`, something else comes before a sign."""
    for other in range(place + step, len(found) if step > 0 else -1, step):
        role = found[other].role
        if depths[other] < depths[place]:
            break
        if depths[other] == depths[place] and role in (Role.SIGN, Role.SEPARATOR, Role.BARRIER):
            return role is not Role.SIGN
    return True


def _splits_a_number(found: list[Lexeme], place: int) -> bool:
    """Whether a cut before `place` parts two digits, unless TeX itself may part them for a command or a script."""
    if not 0 < place < len(found) or not (found[place - 1].text + found[place].text).isdigit():
        return False
    before = found[max(0, place - 3) : place - 1]
    return not any(lexeme.text[0] in "\\^_" for lexeme in before)


def is_bracketed(text: str) -> bool:
    """Whether one pair of round or square brackets holds the whole fragment."""
    found = lexemes(text)
    return found[0].text.endswith(("(", "[")) and _depths(found).count(0) == 2 and found[-1].role is Role.CLOSER


def spliced(text: str, extent: Extent, new: str) -> str:
    """With `new` in the place of the extent. A space keeps a letter from running into a command."""
    return glued(text[: extent.start], new, text[extent.end :])


def glued(*pieces: str) -> str:
    """The pieces side by side."""
    text = ""
    for piece in pieces:
        if piece[:1].isalpha() and _ENDS_IN_A_COMMAND.search(text):
            text += " "
        text += piece
    return text
