"""Turns the blocks of pandoc's tree into events."""

from __future__ import annotations

from typing import Any

from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.frontends.events import (
    Event,
    Heading,
    Mark,
    Open,
    Piece,
    TableStart,
    pieces_of,
    span_of,
)
from checker.importers.manuscript.frontends.markdown.containers import edges_of
from checker.importers.manuscript.frontends.numerals import roman
from checker.importers.manuscript.frontends.pandoc.displays import is_layout, joined_row, with_displays
from checker.importers.manuscript.frontends.pandoc.inlines import Inlines, Node
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.structure.heads import Position, find_head
from checker.importers.manuscript.frontends.structure.paragraphs import trimmed

_WIDEST_SPAN = 100


class Walker:
    """Reads the blocks of one document."""

    def __init__(self, lifted: list[Lifted], sources: Sources, has_lines: bool, is_word: bool) -> None:
        self.inlines = Inlines(lifted, sources, has_lines, is_word, self._footnote)
        # The paragraphs of a table or a footnote are not counted.
        self._is_counting = True

    def blocks(self, nodes: list[Node]) -> list[Event]:
        return [event for node in nodes for event in self._block(node["t"], node.get("c"))]

    def _footnote(self, nodes: list[Node]) -> list[Event]:
        return with_displays(self._uncounted(nodes))

    def _uncounted(self, nodes: list[Node]) -> list[Event]:
        was_counting, self._is_counting = self._is_counting, False
        events = self.blocks(nodes)
        self._is_counting = was_counting
        return events

    def _paragraph(self, nodes: list[Node]) -> list[Event]:
        return [*self.inlines.paragraph(nodes, self._is_counting), Mark.PARAGRAPH_END]

    def _block(self, kind: str, content: Any) -> list[Event]:
        if kind in ("Para", "Plain"):
            return self._paragraph(content)
        if kind == "LineBlock":
            return [event for line in content for event in self._paragraph(line)]
        if kind == "Header":
            title = pieces_of(self._paragraph(content[2]))
            return [Heading(content[0], self.inlines.span, title)]
        if kind == "BlockQuote":  # Word's reader makes one of each indented paragraph, so it ends no theorem
            return self.blocks(content)
        if kind == "Div":
            return self._division(content[0][1], content[1])
        if kind == "Figure":
            return [*self.blocks(content[2]), *self.blocks(content[1][1])]
        if kind == "BulletList":
            return [event for item in content for event in self._item(item, "")]
        if kind == "OrderedList":
            (start, style, _), items = content
            return [event for n, item in enumerate(items, start) for event in self._item(item, _label(n, style["t"]))]
        if kind == "DefinitionList":
            return self._definitions(content)
        if kind == "Table":
            return self._table(content)
        return [Mark.RULE] if kind == "HorizontalRule" else []

    def _definitions(self, entries: list[Any]) -> list[Event]:
        """Wikis indent a display this way."""
        events: list[Event] = []
        for term, definitions in entries:
            if term:
                events += self._paragraph(term)
            for blocks in definitions:
                events += self.blocks(blocks)
        return events

    def _item(self, nodes: list[Node], name: str) -> list[Event]:
        events = self.blocks(nodes)
        first = next((event for event in events if isinstance(event, Piece)), None)
        if first is not None and find_head(trimmed(pieces_of(events[:100])), Position.PARAGRAPH_START):
            return events  # a theorem that is only numbered by the list
        return [Open(Kind.ITEM, span_of(first) if first else self.inlines.span, name), *events, Mark.CLOSE]

    def _division(self, classes: list[str], nodes: list[Node]) -> list[Event]:
        events = self.blocks(nodes)
        first = next((event for event in events if event not in (Mark.GROUP_START, Mark.PARAGRAPH_END)), None)
        names = [name.removeprefix("ltx_theorem_").removeprefix("ltx_") for name in classes]
        edges = edges_of(names, [], span_of(first) if isinstance(first, Piece) else self.inlines.span)
        if isinstance(first, Heading) and edges.closing is Mark.CLOSE:
            # LaTeXML sets the head of a theorem as a heading.
            edges = edges_of(names, first.title, first.span)
            events.remove(first)
            return [*edges.opening, *events, edges.closing]
        opening = trimmed(pieces_of(events[:100]))
        if opening and find_head(opening, Position.PARAGRAPH_START):
            is_whole = edges.closing is Mark.CLOSE or (len(nodes) > 1 and not classes)
            return [Mark.GROUP_START, *events, Mark.GROUP_END] if is_whole else events
        return [*edges.opening, *events, edges.closing] if edges.closing is Mark.CLOSE else events

    def _table(self, content: list[Any]) -> list[Event]:
        _, (_, caption), _, (_, head), bodies, (_, foot) = content
        self.inlines.paragraph([], self._is_counting)
        written = [*head, *(row for body in bodies for row in (*body[2], *body[3])), *foot]
        events = self._uncounted(caption)
        span = self.inlines.span
        rows = self._rows(written)
        if is_layout(rows):
            return [*events, *(event for row in rows for event in [*(joined_row(row) or ()), Mark.PARAGRAPH_END])]
        if all(sum(bool(pieces_of(cell)) for cell in row) <= 1 for row in rows):  # a frame around text
            return [*events, *(event for row in rows for cell in row for event in cell)]
        first = next((piece for row in rows for cell in row for piece in pieces_of(cell)), None)
        events.append(TableStart(span_of(first) if first else span))
        for row in rows:
            for cell in row:
                events += [*cell, Mark.CELL_END]
            events[-1 if row else len(events) :] = [Mark.ROW_END]
        return [*events, Mark.TABLE_END]

    def _rows(self, written: list[Any]) -> list[list[list[Event]]]:
        """A cell that spans columns or rows is followed by empty ones, so that each column stays in its place."""
        rows: list[list[list[Event]]] = []
        covered_until: dict[int, int] = {}
        for number, (_, cells) in enumerate(written):
            row: list[list[Event]] = []
            for _, _, height, width, nodes in cells:
                while covered_until.get(len(row), 0) > number:
                    row.append([])
                for offset in range(min(width, _WIDEST_SPAN)):
                    covered_until[len(row)] = number + height
                    row.append([] if offset else self._uncounted(nodes))
            rows.append(row)
        return rows


def _label(number: int, style: str) -> str:
    if "Roman" in style and 0 < number < 40:
        label = roman(number)
    elif "Alpha" in style and 0 < number <= 26:
        label = chr(ord("a") + number - 1)
    else:
        label = str(number)
    return f"({label.upper() if style.startswith('Upper') else label})"
