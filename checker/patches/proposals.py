"""Small edits of source text. Each function proposes whole new texts, the neatest first; none knows which is right."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from checker.importers.manuscript.notation import vocabulary as tex
from checker.patches.fragments import Lexeme, Role, glued, lexemes, spliced
from checker.patches.source_files import Extent
from checker.patches.spelling import product

_SILENT = (Role.LAYOUT, Role.SEPARATOR)
_RELATIONS = {"<": "<", ">": ">", "=": "=", "<=": "\\le", ">=": "\\ge"}


def _before(text: str, extent: Extent) -> list[Lexeme]:
    """The nearest first, without what only arranges the rows."""
    return [each for each in reversed(lexemes(text)) if each.end <= extent.start and each.role not in _SILENT]


def _after(text: str, extent: Extent) -> list[Lexeme]:
    return [each for each in lexemes(text) if each.start >= extent.end and each.role not in _SILENT]


def _with_brackets(text: str, extents: Sequence[Extent]) -> Iterator[Extent]:
    """Each extent, and then the same with each pair of brackets or braces around it."""
    for extent in extents:
        yield extent
        for opener, closer in zip(_before(text, extent), _after(text, extent)):
            if opener.role is not Role.OPENER or closer.role is not Role.CLOSER:
                break
            yield Extent(opener.start, closer.end)


def _removed(text: str, start: int, end: int, with_spaces_before: bool = False) -> str:
    """The spaces on one side go too. A line break stays, unless nothing else would be left of its line."""
    head, tail = text[:start], text[end:]
    if re.search(r"[\r\n][ \t]*\Z", head) and re.match(r"[ \t]*[\r\n]", tail):
        return head.rstrip(" \t") + re.sub(r"\A[ \t]*(?:\r\n|\r|\n)", "", tail)
    if with_spaces_before and not re.search(r"(?:\\|[\r\n])[ \t]*\Z", head):
        return glued(head.rstrip(" \t"), tail)
    return glued(head, tail.lstrip(" \t"))


def without_brackets(text: str, extent: Extent, new: str) -> Iterator[str]:
    """`new` in the place of the extent and of the printed brackets around it."""
    for outer in list(_with_brackets(text, [extent]))[1:2]:
        if text[outer.start] != "{":
            yield spliced(text, outer, new)


def with_other_sign(text: str, extents: Sequence[Extent], is_negative: bool) -> Iterator[str]:
    """The extents are where the term may stand. A sign at the end of a row may be repeated on the next."""
    other = "+" if is_negative else "-"
    for extent in _with_brackets(text, extents):
        before = _before(text, extent)
        if not before or before[0].role is not Role.SIGN:
            if not is_negative:
                yield spliced(text, Extent(extent.start, extent.start), "-")
            continue
        if is_negative:
            yield _removed(text, before[0].start, before[0].end)
        flipped = spliced(text, before[0], other)
        if len(before) > 1 and before[1].role is Role.SIGN:
            yield spliced(flipped, before[1], other)
        yield flipped
    if not extents:
        yield from (spliced(text, each, other) for each in lexemes(text) if each.role is Role.SIGN)


def without_term(text: str, extents: Sequence[Extent]) -> Iterator[str]:
    """A term goes with its sign. The first one takes the plus after it along."""
    for extent in _with_brackets(text, extents):
        before, after = _before(text, extent), _after(text, extent)
        signs = [each for each in before[:2] if each.role is Role.SIGN and before[0].role is Role.SIGN]
        shorter = text
        if after and tex.SIGNS.get(after[0].text) == "+":
            shorter = _removed(text, after[0].start, after[0].end)
        for rest in dict.fromkeys([shorter, text]):
            is_first = rest is not text or not signs
            if signs and not text[signs[0].end : extent.start].strip():
                rest = _removed(rest, signs[0].start, extent.end, with_spaces_before=not is_first)
                remaining = signs[1:]
            else:
                rest, remaining = _removed(rest, extent.start, extent.end), signs
            for sign in remaining:
                rest = _removed(rest, sign.start, sign.end)
            yield rest


def with_ending(text: str, extents: Sequence[Extent], ending: str) -> Iterator[str]:
    """`ending` is a further term, with its sign."""
    for extent in _with_brackets(text, extents):
        yield spliced(text, Extent(extent.end, extent.end), ending)


def without_factor(text: str, extents: Sequence[Extent]) -> Iterator[str]:
    """A factor goes with one of the dots beside it."""
    for extent in reversed(list(_with_brackets(text, extents))):
        before, after = _before(text, extent), _after(text, extent)
        if after and tex.SIGNS.get(after[0].text) == "*":
            yield _removed(text, extent.start, after[0].end)
        if before and tex.SIGNS.get(before[0].text) == "*":
            yield _removed(text, before[0].start, extent.end, with_spaces_before=True)
        is_last = not after or after[0].role not in (Role.OPERAND, Role.OPENER)
        yield _removed(text, extent.start, extent.end, with_spaces_before=is_last)
        yield spliced(text, extent, "\\cdot ")


def with_factor_before(text: str, extents: Sequence[Extent], factor: str) -> Iterator[str]:
    """The extents are where the next factor may stand."""
    for extent in reversed(list(_with_brackets(text, extents))):
        yield spliced(text, extent, product([factor, extent.of(text)]))
        yield spliced(text, extent, glued("\\cdot ", product([factor, extent.of(text)])))


def with_factor_after(text: str, extents: Sequence[Extent], factor: str) -> Iterator[str]:
    """The extents are where the factor before it may stand."""
    for extent in reversed(list(_with_brackets(text, extents))):
        yield spliced(text, extent, product([extent.of(text), factor]))


def with_other_rounding(text: str, old: str, new: str) -> str:
    """`text` is a floor or a ceiling. Its delimiters keep their sizes."""
    head, _, tail = text.replace(f"\\l{old}", f"\\l{new}", 1).rpartition(f"\\r{old}")
    return f"{head}\\r{new}{tail}"


def with_other_relation(text: str, old: str, new: str, document: str) -> Iterator[str]:
    """The new one is spelled as it mostly is in the document."""
    commands = re.findall(r"\\[A-Za-z]+", document)
    spellings = [command for command in commands if tex.RELATIONS.get(command) == new]
    spelling = max(spellings, key=spellings.count, default=_RELATIONS.get(new))
    for lexeme in lexemes(text):
        if spelling is not None and tex.RELATIONS.get(lexeme.text, lexeme.text) == old:
            yield spliced(text, lexeme, spelling)
