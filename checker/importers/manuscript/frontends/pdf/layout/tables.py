"""Finds the lines that make a table, and their cells."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.formulas.cells import cells_of, in_columns
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row
from checker.importers.manuscript.frontends.pdf.layout.headings import SECTION_NUMBER, stands_out
from checker.importers.manuscript.frontends.pdf.layout.lines import Line

# In ems. The columns of a table stand 12 points apart, and those of an array 10.
_COLUMN_GAP = 0.78

Grid = list[list[Row | None]]


def table_at(lines: list[Line], start: int) -> Grid:
    """One row for each line of the table that starts there; none if no table does."""
    rows: list[list[Row]] = []
    for place in range(start, len(lines)):
        line = lines[place]
        cells = cells_of(line.row, _COLUMN_GAP)
        if len(cells) < 2 or line.tag or line.is_tangled or (rows and not _is_next_row(lines[place - 1], line)):
            break
        if len(cells) == 2 and SECTION_NUMBER.match(line.text) and line.words and all(map(stands_out, line.words)):
            break
        rows.append(cells)
    if len(rows) < 2:
        return []
    own = lines[start : start + len(rows)]
    following = lines[start + len(rows) : start + len(rows) + 1]
    is_ruled = any(_is_ruled(line, own) for line in own + following)
    # Aligned equations have gaps too.
    if not is_ruled and any(line.has_relation or _goes_on(line) for line in own):
        return []
    if any(_is_cut_at_a_sign(row) for row in rows):
        return []
    grid = in_columns(rows)
    if grid is None and (is_ruled or len(rows) > 2):
        # Each cell in a column of its own: its formulas are read, but nothing is made of its place.
        return [[None, *row] for row in rows]
    return grid or []


def _is_cut_at_a_sign(cells: list[Row]) -> bool:
    """The spaces of a formula may be stretched until they look like those between columns."""
    ends = [cell.nodes[-1].atom.text for cell in cells if len(cell.nodes) > 1]
    starts = [cell.nodes[0].atom.text for cell in cells]
    return any(text in signs.RELATIONS for text in ends + starts)


def _is_next_row(last: Line, line: Line) -> bool:
    return line.is_under(last) and last.row.bottom - line.row.top < 1.8 * line.size


def _is_ruled(line: Line, table: list[Line]) -> bool:
    left, right = min(each.row.left for each in table), max(each.row.right for each in table)
    top, bottom = table[0].row.top + 1.5 * line.size, table[-1].row.bottom - 1.5 * line.size
    return any(
        rule.left < left + 1 and right < rule.right + 1 and bottom < rule.axis < top for rule in line.rules_before
    )


def _goes_on(line: Line) -> bool:
    first = line.tokens[0]
    return line.tokens[-1].needs_operands or (first.needs_operands and first.text != "−")
