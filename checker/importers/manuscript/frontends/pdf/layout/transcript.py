"""Writes lines as words and formulas, and remembers where each is printed.

The later stages know a place by its line. So each paragraph, and each side of each equation, gets a number of its own
as if it were a line of a file, and `places` says what the numbers stand for.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.claimfile.model import Box
from checker.importers.manuscript.blocks import Math, Span
from checker.importers.manuscript.frontends.events import Piece, Word
from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import ITALICS, UNKNOWN
from checker.importers.manuscript.frontends.pdf.formulas.boundaries import TOUCHING, settle
from checker.importers.manuscript.frontends.pdf.formulas.spelling import WIDE_GAP, spellings
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Token, Use
from checker.importers.manuscript.frontends.pdf.layout.headings import stands_out
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.runs import runs_of
from checker.importers.places import Place

_WORD = re.compile(r"[0-9]+|[^\W\d_]+|.")
_TYPED = str.maketrans({"’": "'", "…": "..."})


class Transcript:
    """`formulas` counts those with a relation, and `unreadable` those of them that were not wholly rebuilt."""

    def __init__(self, path: str) -> None:
        self._path = path
        self.places: dict[int, Place] = {}
        self.formulas = self.unreadable = 0

    def span(self, line: Line, tokens: Sequence[Token] = ()) -> Span:
        """A new number for these tokens of the line, or for all of it."""
        nodes = [node for token in tokens or line.tokens for node in token.nodes]
        left, right = min(node.left for node in nodes), max(node.right for node in nodes)
        box = Box(line.page, left, min(node.bottom for node in nodes), right, max(node.top for node in nodes))
        number = len(self.places) + 1
        self.places[number] = Place(f"page {line.page}, line {line.number}", box)
        return Span(self._path, number, number)

    def text(self, lines: Sequence[Line]) -> list[Piece]:
        pieces: list[Piece] = []
        self.span(lines[0])
        is_at_start = True
        for run in runs_of(lines):
            if run[0].use is Use.MATH:
                pieces += [self._word(" ")] * (run[0].gap > 0.15)
                pieces.append(self._inline(run, lines))
                is_at_start = False
                continue
            for token in run:
                # An italic "Proof" is a head. The italic text of a theorem is not one.
                is_italic = token.atom.face in ITALICS
                is_at_start &= is_italic or not token.is_word
                is_emphasised = stands_out(token) or (is_at_start and is_italic)
                pieces += [self._word(" ")] * (token.gap > 0.15)
                pieces += [self._word(part, is_emphasised) for part in _WORD.findall(_as_typed(token))]
                is_at_start &= token.text not in (".", ":")
        return pieces

    def _word(self, text: str, is_emphasised: bool = False) -> Word:
        return Word(text, self._path, len(self.places), is_emphasised)

    def _inline(self, tokens: list[Token], lines: Sequence[Line]) -> Math:
        first = len(self.places) + 1
        is_tangled = any(lines[token.line].is_tangled for token in tokens)
        tex = "\n".join(self._sides(tokens, lines, is_tangled, has_matrix=False))
        if len(tokens) > 1 and tokens[0].text in ("+", "−") and tokens[1].gap > TOUCHING:
            tex = UNKNOWN + tex  # the space after the sign shows that a term stands before it
        return Math(tex, Span(self._path, first, len(self.places)))

    def display(self, lines: Sequence[Line]) -> list[Piece]:
        """The formula, and the box that may end a proof beside it."""
        first = len(self.places) + 1
        has_matrix = any("matrix}" in token.text for line in lines for token in line.tokens)
        is_tangled = any(line.is_tangled for line in lines)
        rows: list[str] = []
        tag = ""
        for place, line in enumerate(lines):
            tokens = [replace(token, line=place) for token in line.tokens]
            settle(tokens, is_formula=True)
            row = "\n".join(self._sides(tokens, lines, is_tangled, has_matrix))
            is_right_side = tokens[0].is_relation or (place > 0 and _is_indented_under(lines[place - 1], line))
            rows.append("& " + row if is_right_side else row)
            # A number in the middle of an equation would cut it in two.
            tag = tag or line.tag
            if tag and not (place + 1 < len(lines) and _goes_on(line, lines[place + 1])):
                rows[-1], tag = f"{rows[-1]} \\tag{{{tag}}}", ""
        math = Math(" \\\\\n".join(rows), Span(self._path, first, len(self.places)), is_display=True)
        last = lines[-1].tokens[-1].text
        return [math, self._word(last)] if last in signs.END_OF_PROOF else [math]

    def _sides(self, tokens: list[Token], lines: Sequence[Line], is_tangled: bool, has_matrix: bool) -> Iterator[str]:
        """The TeX, cut after each relation, at each wide gap and at the end of each line."""
        parts = spellings(tokens, has_matrix)
        if any(token.is_relation for token in tokens):
            self.formulas += 1
            self.unreadable += is_tangled or any(UNKNOWN in part for part in parts)
        start = 0
        for end in range(1, len(tokens) + 1):
            if end == len(tokens) or _starts_side(tokens[end - 1], tokens[end]):
                self.span(lines[tokens[start].line], tokens[start:end])
                yield UNKNOWN * is_tangled + "".join(parts[start:end])
                start = end


def _starts_side(last: Token, token: Token) -> bool:
    if last.use is Use.PROSE and token.use is Use.PROSE:
        return False
    is_apart = token.gap > WIDE_GAP and not token.needs_operands
    return (
        last.is_relation and not token.is_relation or is_apart or token.line != last.line or token.use is not last.use
    )


def _as_typed(token: Token) -> str:
    """Small capitals may be capitals of a smaller size."""
    text = token.text
    if token.is_word and text.isupper() and token.nodes[-1].atom.size < 0.9 * token.atom.size:
        text = text.capitalize()
    return text.translate(_TYPED)


def _goes_on(last: Line, line: Line) -> bool:
    return last.tokens[-1].needs_operands or line.tokens[0].needs_operands or not line.has_relation


def _is_indented_under(last: Line, line: Line) -> bool:
    """Whether a row that starts with a minus sign stands where a right side goes on."""
    relation = next((token for token in last.tokens if token.is_relation), None)
    return line.tokens[0].text == "−" and relation is not None and line.left > relation.atom.left - 1
