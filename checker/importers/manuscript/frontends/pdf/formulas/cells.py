"""Cuts rows into cells, and finds the column of each."""

from __future__ import annotations

from dataclasses import replace

from checker.importers.manuscript.frontends.pdf.formulas.rows import Row


def cells_of(row: Row, gap: float) -> list[Row]:
    """The row, cut wherever that many ems are empty."""
    cells = [replace(row, nodes=[row.nodes[0]])]
    for last, node in zip(row.nodes, row.nodes[1:]):
        if node.left - last.right > gap * row.size:
            cells.append(replace(row, nodes=[]))
        cells[-1].nodes.append(node)
    return cells


def in_columns(rows: list[list[Row]]) -> list[list[Row | None]] | None:
    """The fullest rows give the columns. None if two cells of a row fall into one of them."""
    count = max(map(len, rows))
    full = [row for row in rows if len(row) == count]
    lefts = [min(row[column].left for row in full) for column in range(count)]
    rights = [max(row[column].right for row in full) for column in range(count)]
    if any(right > left for right, left in zip(rights, lefts[1:])):
        return None
    grid: list[list[Row | None]] = []
    for row in rows:
        grid.append([None] * count)
        for cell in row:
            # A cell that spans columns counts to the first of them.
            column = next((column for column in range(count) if cell.left < rights[column]), count - 1)
            if grid[-1][column] is not None:
                return None
            grid[-1][column] = cell
    return grid
