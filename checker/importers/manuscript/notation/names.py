"""Names of several letters. TeX sets `GP_n` and `aq_n` alike; the rest of the document tells them apart."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from checker.importers.manuscript.notation import vocabulary as tex
from checker.importers.manuscript.notation.tokens import Sort, Token

_ENDS_OF_A_MEMBER = (",", ".", ";", "&", "row", "gap", "}")


def _is_plain_letter(token: Token) -> bool:
    return token.sort is Sort.LETTER and len(token.text) == 1


def _run_length(tokens: Sequence[Token], start: int) -> int:
    """How many plain letters follow one another from `start`, with no space between them."""
    end = start
    while end < len(tokens) and _is_plain_letter(tokens[end]):
        if end > start and tokens[end].start != tokens[end - 1].end:
            break
        end += 1
    return end - start


def _is_boundary(tokens: Sequence[Token], place: int, signs: tuple[str, ...]) -> bool:
    if not 0 <= place < len(tokens):
        return True
    return tokens[place].sort in (Sort.RELATION, Sort.WORDS) or tokens[place].is_sign(*signs)


def _after_arguments(tokens: Sequence[Token], place: int) -> int:
    """The place after the scripts and the round brackets that start at `place`."""
    while place < len(tokens) and tokens[place].is_sign("_", "^"):
        place += 2
    if place < len(tokens) and tokens[place].is_sign("("):
        closers = (end for end in range(place, min(place + 12, len(tokens))) if tokens[end].is_sign(")"))
        return next(closers, place - 1) + 1
    return place


def _levels(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    yield tokens
    for token in tokens:
        if token.inside:
            yield from _levels(token.inside)


def long_names(formulas: Iterable[Sequence[Token]]) -> frozenset[str]:
    """Runs of letters that stand, with their index, as a whole left side or a whole formula.

    `tS_n = ...` is no name if t also stands on its own somewhere.
    """
    runs, alone, indexed = set[str](), set[str](), set[str]()
    for formula in formulas:
        for tokens in _levels(formula):
            place = 0
            while place < len(tokens):
                length = _run_length(tokens, place)
                end = place + max(length, 1)
                is_indexed = end < len(tokens) and tokens[end].is_sign("_", "(")
                if length == 1:
                    (indexed if is_indexed else alone).add(tokens[place].text)
                is_first = place == 0 or tokens[place - 1].is_sign(*_ENDS_OF_A_MEMBER, "{")
                if length > 1 and is_indexed and (is_first or tokens[place - 1].sort is Sort.WORDS):
                    is_top = tokens is formula or any(token.sort is Sort.RELATION for token in tokens)
                    if is_top and _is_boundary(tokens, _after_arguments(tokens, end), _ENDS_OF_A_MEMBER):
                        runs.add("".join(token.text for token in tokens[place:end]))
                place = end

    def is_product(run: str) -> bool:
        return run[0] in alone and (len(run) == 2 or (set(run[:-1]) <= alone and run[-1] in alone | indexed))

    return frozenset(run for run in runs if run[0].isupper() or not is_product(run))


def joined(tokens: Sequence[Token], names: frozenset[str]) -> list[Token]:
    """With each long name, function or word as one token."""
    result: list[Token] = []
    place = 0
    while place < len(tokens):
        length = _run_length(tokens, place)
        if length < 2:
            token = tokens[place]
            result.append(replace(token, inside=tuple(joined(token.inside, names))) if token.inside else token)
            place += 1
            continue
        if place and tokens[place - 1].is_sign("_", "^"):  # a script takes one letter
            result.append(tokens[place])
            place += 1
            continue
        result += _split_run(tokens[place : place + length], tokens[place + length : place + length + 1], names)
        place += length
    return result


def _split_run(run: Sequence[Token], following: Sequence[Token], names: frozenset[str]) -> list[Token]:
    word = "".join(token.text for token in run)
    whole = replace(run[0], text=word, end=run[-1].end)
    if word in ("mod", "lim"):
        return [replace(whole, sort=Sort.SIGN)]
    if word in tex.BARE_WORDS:
        return [replace(whole, sort=Sort.WORDS, text=f" {word} ")]
    if following and following[0].is_sign("(", "_", "^"):
        for start in range(len(run) - 1):
            ending = replace(whole, text=word[start:], start=run[start].start)
            if ending.text in tex.FUNCTIONS and following[0].is_sign("("):
                return [*run[:start], replace(ending, sort=Sort.FUNCTION, text=tex.FUNCTIONS[ending.text])]
            if ending.text in names:
                return [*run[:start], ending]
    return list(run)
