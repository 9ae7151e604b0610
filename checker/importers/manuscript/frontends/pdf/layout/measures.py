"""The measures of a document's running text, against which a line is indented, short, small or set off."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from checker.importers.manuscript.frontends.pdf.layout.lines import Line

_WORDS_OF_PROSE = 4


class Measures:
    """`size` is that of the type, `leading` the distance between lines, and `width` that of a column."""

    def __init__(self, lines: list[Line]) -> None:
        prose = [line for line in lines if len(line.words) >= _WORDS_OF_PROSE] or lines
        self.size = _commonest(line.size for line in prose) or 10
        prose = [line for line in prose if abs(line.size - self.size) < 0.3] or prose
        in_prose = set(prose)
        drops = (first.row.axis - second.row.axis for first, second in zip(lines, lines[1:]) if first in in_prose)
        self.leading = _commonest(drop for drop in drops if self.size < drop < 2.6 * self.size) or 1.2 * self.size
        widths = sorted(line.right - line.left for line in prose)
        usual = Counter(round(width) for width in widths[len(widths) // 2 :]).most_common(1)
        self.width = usual[0][0] if usual and usual[0][1] > 2 else widths[len(widths) * 9 // 10] if widths else 1
        # The margins of left and right pages differ.
        sides = [[line for line in prose if line.page % 2 == side] for side in (0, 1)]
        self._margins = [self._column_edges(side if len(side) > 3 else prose) for side in sides]

    def _column_edges(self, lines: list[Line]) -> list[float]:
        counts = Counter(round(line.left) for line in lines)
        edges: list[float] = []
        for left, count in counts.most_common():
            if all(abs(left - edge) > 0.9 * self.width for edge in edges):
                # The commonest start may be that of indented lines.
                edges.append(
                    min(other for other in counts if 0 <= left - other < 4 * self.size and 5 * counts[other] >= count)
                )
        return sorted(edges) or [0]

    def margin(self, line: Line) -> float:
        """The left edge of its column."""
        edges = self._margins[line.page % 2]
        return max((edge for edge in edges if edge < line.row.left + 2 * self.size), default=edges[0])

    def indent(self, line: Line) -> float:
        """In ems."""
        return (line.left - self.margin(line)) / self.size

    def room(self, line: Line) -> float:
        """How many ems are empty at its end."""
        return (self.margin(line) + self.width - line.right) / self.size

    def is_small(self, line: Line) -> bool:
        return line.size < 0.95 * self.size

    def is_centred(self, line: Line) -> bool:
        return self.indent(line) > 1.8 and abs(self.indent(line) - self.room(line)) < 1

    def is_set_off(self, last: Line, line: Line) -> bool:
        """Whether more space lies between the two than tall formulas account for."""
        if not line.is_under(last):
            return False
        extra = last.row.axis - line.row.axis - self.leading * max(1, min(last.size, line.size) / self.size)
        return extra > 0.2 * self.size and last.row.bottom - line.row.top > 0.45 * self.size


def _commonest(lengths: Iterable[float]) -> float:
    counts = Counter(round(length, 1) for length in lengths).most_common(1)
    return counts[0][0] if counts else 0
