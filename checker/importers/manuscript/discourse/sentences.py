"""Walks the document tree, and cuts it into sentences of words and parsed formulas."""

from __future__ import annotations

import bisect
import re
from collections.abc import Iterator
from dataclasses import replace

from checker import limits
from checker.importers.manuscript.blocks import Block, Document, Kind, Math, Paragraph, Span, Table, Text
from checker.importers.manuscript.discourse.model import Discourse, Formula, Region, Sentence
from checker.importers.manuscript.discourse.moods import assign_moods
from checker.importers.manuscript.discourse.tables import Content, entries_of
from checker.importers.manuscript.notation.clauses import clauses
from checker.importers.manuscript.notation.names import joined, long_names
from checker.importers.manuscript.notation.parser import parse
from checker.importers.manuscript.notation.tokens import Sort, Token, tokenize
from checker.importers.manuscript.notation.tree import Chain, Garbled, Unreadable

_ABBREVIATIONS = (
    r"(?<!\bi\.e)(?<!\be\.g)(?<!\b[Ee]q)(?<!\b[Ee]qs)(?<!\bcf)(?<!\bresp)(?<!\bFig)(?<!\bThm)(?<!\b[A-Z])(?<!\.)"
)
_FULL_STOP = re.compile(rf"{_ABBREVIATIONS}[.!?](?=\s|$)|[。！？．]")
_PRINTED_LIST = re.compile(r"(?<![\w.\[])-?\d+(?:,\s+-?\d+){5,}(?:,?\s*(?:\.\.\.|…))?")
_CELL_TEXT = re.compile(r"[-−–]?\d[\d. ]*|[A-Za-z](?:\([a-z]\))?")


def read_discourse(document: Document) -> Discourse:
    """The sentences of a document, in order."""
    reader = _Reader(document)
    reader.block(document.root, None)
    for sentence in reader.sentences:
        assign_moods(sentence)
    return Discourse(reader.sentences, reader.regions, reader.names)


def _mathematics(item: Block | Paragraph | Table) -> Iterator[Math]:
    if isinstance(item, Paragraph):
        yield from (part for part in item.parts if isinstance(part, Math))
        return
    inside = (item.title, *item.children) if isinstance(item, Block) else [cell for row in item.rows for cell in row]
    for child in inside:
        yield from _mathematics(child)


def _tokens(tex: str) -> list[Token]:
    if len(tex) > limits.FORMULA_TEX_CHARACTERS:
        return [Token(Sort.UNKNOWN, "so long a formula", 0, len(tex))]
    try:
        return tokenize(tex)
    except RecursionError:
        return [Token(Sort.UNKNOWN, "so deep a nesting", 0, len(tex))]


def _goes_on(previous: Math, following: Math) -> bool:
    first, second = previous.tex, following.tex
    if previous.span.file != following.span.file:
        return False
    if re.search(r"[=+<>-]\s*$", first) or re.match(r"\s*(?:[=+<>]|\\times|\\cdot\b)", second):
        return True
    return second.lstrip().startswith("-") and not ("=" in first and "=" in second)


def _cells_joined(parts: tuple[Text | Math, ...]) -> list[Text | Math]:
    """A long formula is often typed as several displays, and some exports set each side and each sign apart."""
    result: list[Text | Math] = []
    for part in parts:
        is_blank = bool(result) and isinstance(result[-1], Text) and not result[-1].text.strip()
        previous = result[-1 - is_blank] if len(result) > is_blank else None
        if isinstance(part, Math) and isinstance(previous, Math) and _goes_on(previous, part):
            breaks = "\n" * (part.span.line - previous.span.line - previous.tex.count("\n"))
            tex = f"{previous.tex} {breaks}{part.tex}"
            result[-1 - is_blank :] = [replace(previous, tex=tex, doubt=previous.doubt or part.doubt)]
        else:
            result.append(part)
    return result


class _Reader:
    def __init__(self, document: Document) -> None:
        self._places = document.places
        self.sentences: list[Sentence] = []
        self.regions: list[Region] = []
        self._scanned = {math.tex: _tokens(math.tex) for math in _mathematics(document.root)}
        self.names = long_names(self._scanned.values())
        self._paragraphs = self._rows = 0
        self._open: Sentence | None = None
        # The chain that a formula which starts with a relation goes on with, and whether words stand in between.
        self._last: Formula | None = None
        self._is_interrupted = False

    def block(self, block: Block, parent: Region | None) -> None:
        region = Region(block.kind, block.name, parent, len(self.sentences))
        self.regions.append(region)
        if block.kind is not Kind.ITEM:
            self._last = None
        self._paragraph(block.title.parts, region)
        for sentence in self.sentences[region.start :]:
            sentence.is_title = True
        for child in block.children:
            if isinstance(child, Block):
                self.block(child, region)
            elif isinstance(child, Table):
                self._table(child, region)
            else:
                self._paragraph(child.parts, region)
        region.end = len(self.sentences)

    def _sentence(self, region: Region, file: str, line: int) -> Sentence:
        if self._open is None:
            self._open = Sentence(len(self.sentences), self._paragraphs, region, file, line, self._places)
            self.sentences.append(self._open)
        return self._open

    def _paragraph(self, parts: tuple[Text | Math, ...], region: Region) -> None:
        self._paragraphs += 1
        for part in _cells_joined(parts):
            if isinstance(part, Math):
                self._math(part, region)
                continue
            start = 0
            for printed in _PRINTED_LIST.finditer(part.text):
                line = part.span.line + part.text.count("\n", 0, printed.start())
                self._words(part.text[start : printed.start()], region, part.span)
                self._math(Math(printed.group(), Span(part.span.file, line, line)), region)
                start = printed.end()
            self._words(part.text[start:], region, part.span)
        self._open = None

    def _words(self, text: str, region: Region, span: Span) -> None:
        self._is_interrupted |= any(character.isalpha() for character in text)
        start = 0
        for end in [*(stop.end() for stop in _FULL_STOP.finditer(text)), None]:
            if text[start:end].strip():
                self._sentence(region, span.file, span.line).pieces.append(text[start:end])
            if end is not None:
                start, self._open = end, None

    def _clauses(self, tex: str) -> list[list[Token]]:
        try:
            return clauses(joined(self._scanned[tex] if tex in self._scanned else _tokens(tex), self.names))
        except RecursionError:
            return [[Token(Sort.UNKNOWN, "so deep a nesting", 0, len(tex))]]

    def _doubted(self, math: Math, region: Region) -> None:
        file, line = math.span.file, math.span.line
        chain = Chain((Garbled(math.doubt),) * 2, ("=",), lines=(line, line))
        sentence, source = self._sentence(region, file, line), " ".join(math.tex.split())
        self._last = Formula(chain, source, file, line, sentence, math.is_display, previous=self._last)
        self._last.end_line, self._last.is_lost = math.span.end_line, True
        self._is_interrupted = False
        sentence.pieces.append(self._last)

    def _math(self, math: Math, region: Region) -> None:
        if math.doubt:
            self._doubted(math, region)
            return
        breaks = [match.start() for match in re.finditer("\n", math.tex)]
        pieces = self._clauses(math.tex)
        starts_a_row = ["\\\\" in math.tex[a[-1].end : b[0].start] for a, b in zip(pieces, pieces[1:])]
        for place, piece in enumerate(pieces):
            first = piece[0]
            self._rows += not place or starts_a_row[place - 1]
            if first.sort is Sort.TAG:
                if self._last is not None:
                    self._last.tag = self._last.tag or first.text
            elif first.sort is Sort.WORDS:
                is_inner_stop = first.text.strip() == "." and any(
                    p[0].sort is not Sort.TAG for p in pieces[place + 1 :]
                )
                self._words(", " if is_inner_stop else first.text, region, math.span)
            else:
                self._formula(piece, math, breaks, region)
                if self._last is not None and any(starts_a_row):
                    self._last.row = self._last.row or self._rows

    def _formula(self, piece: list[Token], math: Math, breaks: list[int], region: Region) -> None:
        def line_of(offset: int) -> int:
            return math.span.line + bisect.bisect_left(breaks, offset)

        line = line_of(piece[0].start)
        source = " ".join(math.tex[piece[0].start : max(token.end for token in piece)].split())
        goes_on = piece[0].sort is Sort.RELATION and len(piece) > 1
        body = piece[goes_on:]
        try:
            chain = parse(body[:-1] if len(body) > 1 and body[-1].text == "=" else body, line_of)
        except (Unreadable, RecursionError) as reason:
            members = (Garbled(str(reason) if isinstance(reason, Unreadable) else "it is nested too deeply"),) * 2
            has_relation = len(body) > 1 and any(token.sort is Sort.RELATION for token in body)
            chain = Chain(members[: 1 + has_relation], ("=",) * has_relation, lines=(line, line))
        last = self._last
        if goes_on and last is not None and not self._is_interrupted and last.file == math.span.file:
            old = last.chain
            relations = (*old.relations, piece[0].text, *chain.relations)
            last.chain = Chain(
                old.members + chain.members, relations, old.modulus or chain.modulus, old.lines + chain.lines
            )
            last.source += " " + source
            last.end_line = line_of(piece[-1].end - 1)
            return
        if goes_on:
            left = last.chain.members[-1] if last is not None else Garbled("its left side is missing")
            chain = Chain(
                (left, *chain.members), (piece[0].text, *chain.relations), chain.modulus, (line, *chain.lines)
            )
        sentence = self._sentence(region, math.span.file, line)
        self._last = Formula(
            chain, source, math.span.file, line, sentence, math.is_display, is_resumed=goes_on, previous=last
        )
        self._last.end_line = line_of(piece[-1].end - 1)
        self._is_interrupted = False
        sentence.pieces.append(self._last)

    def _content(self, cell: Paragraph) -> Content | None:
        parts = [part for part in cell.parts if isinstance(part, Math) or part.text.strip()]
        if len(parts) != 1 or (isinstance(parts[0], Math) and parts[0].doubt):
            return None
        tex = parts[0].tex if isinstance(parts[0], Math) else parts[0].text.strip()
        if isinstance(parts[0], Text) and not _CELL_TEXT.fullmatch(tex):
            return None
        pieces = self._clauses(tex)
        try:
            chain = parse(pieces[0]) if len(pieces) == 1 else None
        except (Unreadable, RecursionError):
            return None
        if chain is None or chain.relations:
            return None
        return Content(chain.members[0], " ".join(tex.split()), parts[0].span.line)

    def _table(self, table: Table, region: Region) -> None:
        contents = [[self._content(cell) for cell in row] for row in table.rows]
        entries = entries_of(contents, table.name or f"Table at {self._places.name(table.span.line)}")
        self._paragraphs += 1
        for entry in entries:
            sentence = self._sentence(region, table.span.file, table.span.line)
            line = entry.chain.lines[0]
            sentence.pieces.append(Formula(entry.chain, entry.source, table.span.file, line, sentence, cell=entry.cell))
        self._open = None
        for row, values in zip(table.rows, contents):
            parts: list[Text | Math] = []
            for cell, value in zip(row, values):
                if value is None or not entries:
                    parts += [*cell.parts, Text(" ", table.span)]
            self._last = None
            self._paragraph(tuple(parts), region)
