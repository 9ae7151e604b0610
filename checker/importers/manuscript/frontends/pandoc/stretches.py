"""Cuts a paragraph into the stretches that may each be one formula. In doubt, it keeps pieces together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from checker.importers.manuscript.frontends.pandoc import edges
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted
from checker.importers.manuscript.frontends.pandoc.typed_line import NUMBERED_WORDS, OPENERS, Sort, TypedLine

LABEL = re.compile(r"[(\[]?(?:\d{1,3}(?:\.\d+)*[a-z]?|[a-zA-Z]|[ivx]{1,4})[)\]]|\[[\d, -]+\]")


@dataclass(frozen=True)
class Chunk:
    """The atoms from `start` up to `end`. Outside brackets, no space in them stands between two operands."""

    start: int
    end: int
    tex: str
    # The real equation, if the chunk is nothing else.
    equation: Lifted | None


def stretches(line: TypedLine, joins_equations: bool) -> Iterator[list[Chunk]]:
    """With `joins_equations`, even two real equations with a space between them may be one formula."""
    for is_prose, places in groupby(range(len(line.atoms)), key=lambda place: line.sort(place) is Sort.PROSE):
        if is_prose:
            continue
        together: list[Chunk] = []
        for chunk in _chunks(line, [place for place in places if line.sort(place) is not Sort.SPACE]):
            if together and _are_apart(line, together, chunk, joins_equations):
                yield together
                together = []
            together.append(chunk)
        if together:
            yield together


def _chunks(line: TypedLine, places: list[int]) -> Iterator[Chunk]:
    unpaired = _unpaired_brackets(line, places)
    taken: list[int] = []
    depth = 0
    for place in places:
        is_outer_bracket = place in unpaired and _is_prose_bracket(line, place)
        is_outer_comma = line.sort(place) is Sort.COMMA and not depth and not _is_list_comma(line, place)
        if taken and (is_outer_bracket or is_outer_comma or (not depth and _is_gap(line, taken[-1], place))):
            yield _chunk(line, taken[0], taken[-1] + 1)
            taken = []
        if not (is_outer_bracket or is_outer_comma):
            taken.append(place)
        if line.sort(place) is Sort.BRACKET and place not in unpaired:
            depth += 1 if line.text(place) in OPENERS else -1
    if taken:
        yield _chunk(line, taken[0], taken[-1] + 1)


def _chunk(line: TypedLine, start: int, end: int) -> Chunk:
    return Chunk(start, end, line.tex(start, end), line.atom(start).formula if end == start + 1 else None)


def _unpaired_brackets(line: TypedLine, places: list[int]) -> set[int]:
    opened: list[int] = []
    unopened: set[int] = set()
    for place in places:
        if line.sort(place) is not Sort.BRACKET:
            continue
        if line.text(place) in OPENERS:
            opened.append(place)
        elif opened:
            opened.pop()
        else:
            unopened.add(place)
    return {*opened, *unopened}


def _is_prose_bracket(line: TypedLine, place: int) -> bool:
    """For a bracket whose partner stands among words: whether its outer side is free of the formula."""
    if line.text(place) in OPENERS:
        return line.sort(place - 1) in (Sort.SPACE, Sort.PROSE) and line.sort(line.before(place)) is not Sort.SIGN
    return line.sort(place + 1) is not Sort.OPERAND and line.sort(line.after(place)) is not Sort.SIGN


def _is_list_comma(line: TypedLine, place: int) -> bool:
    """As in "n = 1, 2, …" and "m, n ≥ 1"."""
    before, after = line.before(place), line.after(place)
    if not line.text(before):  # a real equation has its own commas
        return False
    if line.text(after) in ("…", ".") or line.text(after).isdigit():
        return line.text(after) == "." or line.sort(line.after(after)) is not Sort.OPERAND
    is_lone_letter = line.text(before).isalpha() and line.sort(line.before(before)) in (Sort.PROSE, Sort.COMMA)
    return is_lone_letter and line.text(after).isalpha() and line.text(line.after(after)) in ("≥", "≤", ">", "<", "∈")


def _is_gap(line: TypedLine, before: int, after: int) -> bool:
    """Whether a space stands between two operands."""
    if after == before + 1 or line.atom(after).is_script or "mod" in (line.text(before), line.text(after)):
        return False
    left, right = line.atom(before).formula, line.atom(after).formula
    if left and edges.ends_open(left.tex):
        return False
    if right and edges.starts_open(right.tex) and not right.tex.lstrip().startswith("-"):
        return False
    return not {line.sort(before), line.sort(after)} & {Sort.SIGN, Sort.COMMA}


def _are_apart(line: TypedLine, together: list[Chunk], right: Chunk, joins_equations: bool) -> bool:
    """Whether a space or a comma plainly ends a formula."""
    left = together[-1]
    if line.after(left.end - 1) != right.start:
        return True
    if edges.is_modulus(right.tex):
        return False
    equations = [chunk.equation for chunk in (left, right) if chunk.equation]
    if any(equation.is_display for equation in equations):
        return True
    if left.equation and left.tex.rstrip().endswith((",", ";", ":", ".")) and not left.tex.rstrip().endswith("\\,"):
        return True
    if len(equations) == 2:
        are_whole = not joins_equations or all(edges.has_relation(equation.tex) for equation in equations)
        return are_whole and not any(equation.loss for equation in equations)
    if len(together) == 1 and not left.equation:
        is_number_of_word = line.text(line.before(left.start)).lower() in NUMBERED_WORDS
        if LABEL.fullmatch(left.tex) or (is_number_of_word and not edges.has_relation(left.tex)):
            return True
    is_number = bool(LABEL.fullmatch(right.tex)) and right.tex[1].isdigit()
    is_remark = bool(re.fullmatch(r"\([^()]*\)", right.tex)) and edges.has_relation(right.tex)
    return (is_number or is_remark) and line.sort(line.after(right.end - 1)) in (Sort.PROSE, Sort.COMMA)
