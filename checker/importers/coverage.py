"""The equations of a manuscript that no claim cites."""

from __future__ import annotations

from collections.abc import Collection

from checker.importers.manuscript.importer import Manuscript
from checker.importers.manuscript.parsing import Item


def uncited(path: str, lines: Collection[int]) -> tuple[list[Item], int]:
    """Those left out, and how many there are in all. A link is cited by the line of its right side; a lone equation
    also by any line that it stands on."""
    items = [item for item in Manuscript(path).statements() if item.equation.file == path]

    def is_cited(item: Item) -> bool:
        first = item.equation.line if len(item.equation.members) < 3 else item.line
        return any(line in lines for line in range(first, item.line + 1))

    return [item for item in items if not is_cited(item)], len(items)
