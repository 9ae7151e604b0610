"""Writes lines as words and formulas, and remembers where each is printed.

The later stages know a place by its line. So each paragraph, and each side of each equation, gets a number of its own
as if it were a line of a file, and `places` says what the numbers stand for.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from checker.claimfile.model import Box
from checker.importers.manuscript.blocks import Math, Span
from checker.importers.manuscript.frontends.events import Piece, Word
from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import ITALICS, UNKNOWN
from checker.importers.manuscript.frontends.pdf.formulas.boundaries import settle
from checker.importers.manuscript.frontends.pdf.formulas.spelling import WIDE_GAP, spellings
from checker.importers.manuscript.frontends.pdf.formulas.tokens import TOUCHING, Token, Use
from checker.importers.manuscript.frontends.pdf.layout.headings import stands_out
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.running_text import is_joined_by_sign
from checker.importers.manuscript.frontends.pdf.layout.runs import runs_of
from checker.importers.manuscript.frontends.vocabulary import KIND_OF_WORD
from checker.importers.places import Place

_WORD = re.compile(r"[0-9]+|[^\W\d_]+|.")
_ROW_END = " \\\\\n"
_TANGLED = "its parts are not arranged in a way that is known"
_UNIDENTIFIED = "a part of it could not be identified"
_HEADLESS = "its first term seems to be missing"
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
        # An italic "Proof." is a head. The italic text of a theorem is not one.
        is_in_head = lines[0].tokens[0].text.lower() in KIND_OF_WORD
        for run in runs_of(lines):
            if run[0].use is Use.MATH:
                pieces += [*self._space_before(run[0]), self._inline(run, lines)]
                is_in_head = False
                continue
            for token in run:
                is_italic = token.atom.face in ITALICS
                is_emphasised = stands_out(token) or (is_in_head and is_italic)
                pieces += self._space_before(token)
                pieces += [self._word(part, is_emphasised) for part in _WORD.findall(_as_typed(token))]
                if token.text in (".", ":") or (token.is_word and not is_italic):
                    is_in_head = False
        return pieces

    def _word(self, text: str, is_emphasised: bool = False) -> Word:
        return Word(text, self._path, len(self.places), is_emphasised)

    def _space_before(self, token: Token) -> list[Word]:
        return [self._word(" ")] if token.is_after_space else []

    def _inline(self, tokens: list[Token], lines: Sequence[Line]) -> Math:
        first = len(self.places) + 1
        tex = "\n".join(self._sides(tokens, lines, has_matrix=False))
        doubt = ""
        if any(lines[token.line].is_tangled for token in tokens):
            doubt = _TANGLED
        elif UNKNOWN in tex:
            doubt = _UNIDENTIFIED
        elif len(tokens) > 1 and tokens[0].text in ("+", "−") and tokens[1].gap > TOUCHING:
            doubt = _HEADLESS  # the space after the sign shows that a term stands before it
        return self._math(tex, first, tokens, doubt, is_display=False)

    def display(self, lines: Sequence[Line]) -> list[Piece]:
        """The formula, and the box that may end a proof beside it. A tangled row spoils its own chain only."""
        has_matrix = any("matrix}" in token.text for line in lines for token in line.tokens)
        pieces: list[Piece] = []
        for is_tangled, chains in groupby(_chains(lines), key=lambda chain: any(line.is_tangled for line in chain)):
            own, first = list(chains), len(self.places) + 1
            tex = _ROW_END.join(self._chain(chain, has_matrix) for chain in own)
            tokens = [token for chain in own for line in chain for token in line.tokens]
            pieces.append(self._math(tex, first, tokens, _TANGLED if is_tangled else "", is_display=True))
        last = lines[-1].tokens[-1].text
        return [*pieces, self._word(last)] if last in signs.END_OF_PROOF else pieces

    def _chain(self, lines: list[Line], has_matrix: bool) -> str:
        """Its number comes last, since in the middle of an equation it would cut that in two."""
        rows: list[str] = []
        for place, line in enumerate(lines):
            tokens = [replace(token, line=place) for token in line.tokens]
            settle(tokens, is_formula=True)
            row = "\n".join(self._sides(tokens, lines, has_matrix))
            is_right_side = tokens[0].is_relation or (place > 0 and _is_indented_under(lines[place - 1], line))
            rows.append("& " + row if is_right_side else row)
        tag = next((f" \\tag{{{line.tag}}}" for line in lines if line.tag), "")
        return _ROW_END.join(rows) + tag

    def _math(self, tex: str, first: int, tokens: list[Token], doubt: str, is_display: bool) -> Math:
        relations = sum(token.is_relation for token in tokens)
        self.formulas += relations > 0
        self.unreadable += relations > 0 and (bool(doubt) or UNKNOWN in tex)
        # An unknown glyph may be a relation. What is merely tangled and has none is mostly the label of a figure.
        may_state = relations > 0 or (doubt == _UNIDENTIFIED and len(tokens) > 2)
        if doubt and not may_state:
            tex, doubt = UNKNOWN + tex, ""
        return Math(tex, Span(self._path, first, len(self.places)), is_display, doubt)

    def _sides(self, tokens: list[Token], lines: Sequence[Line], has_matrix: bool) -> Iterator[str]:
        """The TeX, cut after each relation, at each wide gap and at the end of each line."""
        parts, start = spellings(tokens, has_matrix), 0
        for end in range(1, len(tokens) + 1):
            is_lone_relation = end == start + 1 and tokens[start].is_relation  # it goes with the side that it leads to
            if end == len(tokens) or (_starts_side(tokens[end - 1], tokens[end]) and not is_lone_relation):
                self.span(lines[tokens[start].line], tokens[start:end])
                yield "".join(parts[start:end])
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


def _chains(lines: Sequence[Line]) -> list[list[Line]]:
    chains: list[list[Line]] = []
    for line in lines:
        if not chains or not _goes_on(chains[-1][-1], line):
            chains.append([])
        chains[-1].append(line)
    return chains


def _goes_on(last: Line, line: Line) -> bool:
    return is_joined_by_sign(last, line) or not line.has_relation


def _is_indented_under(last: Line, line: Line) -> bool:
    """Whether a row that starts with a minus sign stands where a right side goes on."""
    relation = next((token for token in last.tokens if token.is_relation), None)
    return line.tokens[0].text == "−" and relation is not None and line.left > relation.atom.left - 1
