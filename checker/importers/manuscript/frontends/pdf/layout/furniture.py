"""Takes out what interrupts the text and is no part of it: running heads, page numbers and line numbers."""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise

from checker.importers.manuscript.frontends.pdf.atoms import Atom
from checker.importers.manuscript.frontends.pdf.layout.lines import Line

_PAGE_NUMBER = re.compile(r"(?i)[-–— ]*(?:page )?(?:\d{1,4}|[ivx]{1,5})(?: ?(?:of|/) ?\d+)?[-–— ]*")
_FEWEST_LINE_NUMBERS = 4


def without_line_numbers(atoms: list[Atom]) -> list[Atom]:
    """A manuscript for referees often has them: numbers in turn, that are tiny or further out than any letter."""
    letters = [atom for atom in atoms if atom.text.isalpha()]
    if not letters:
        return atoms
    left, right = min(atom.left for atom in letters), max(atom.right for atom in letters)
    size = Counter(round(atom.size, 1) for atom in letters).most_common(1)[0][0]
    numbers = [
        digits
        for digits in _lone_numbers(atoms, size)
        if digits[0].size < 0.65 * size or digits[-1].right < left - 0.5 * size or digits[0].left > right + 0.5 * size
    ]
    values = [int("".join(digit.text for digit in digits[:6])) for digits in numbers]
    steps = Counter(second - first for first, second in pairwise(values))
    if max(steps[1], steps[5]) < max(_FEWEST_LINE_NUMBERS, 0.7 * len(values)):
        return atoms
    left_out = {id(digit) for digits in numbers for digit in digits}
    return [atom for atom in atoms if id(atom) not in left_out]


def _lone_numbers(atoms: list[Atom], size: float) -> list[list[Atom]]:
    """Runs of digits that stand apart from what is drawn before and after them."""
    runs: list[list[Atom]] = [[]]
    for last, atom in pairwise([atoms[0], *atoms]):
        is_apart = atom.left > last.right + 0.5 * size or atom.right < last.left - 0.5 * size
        if is_apart or abs(atom.axis - last.axis) > size:
            runs.append([])
        runs[-1].append(atom)
    return [run for run in runs if run and all(atom.text.isascii() and atom.text.isdigit() for atom in run)]


def without_running_lines(pages: list[list[Line]]) -> list[list[Line]]:
    """A running head is the outermost line of its page, and is repeated or holds the page's number."""
    edges = [_edges(lines) for lines in pages]
    wordings = Counter(wording for lines in edges for wording in set(map(_wording, lines)))

    def is_running(line: Line) -> bool:
        if line.mark or not line.words:
            return bool(_PAGE_NUMBER.fullmatch(line.text))
        if line.has_relation:  # a title may hold an equation, and then nearly every second page does
            return wordings[_wording(line)] >= max(2, 0.4 * len(pages))
        return wordings[_wording(line)] > 1 or bool(_PAGE_NUMBER.fullmatch(line.text)) or _holds_page_number(line)

    running = {line for lines in edges for line in lines if is_running(line)}
    return [[line for line in lines if line not in running] for lines in pages]


def _edges(lines: list[Line]) -> list[Line]:
    """The top and bottom lines, where space sets them off from the rest."""
    edges: list[Line] = []
    for direction in (1, -1):
        heights = [direction * line.row.axis for line in lines]
        outermost = max(heights, default=0)
        outer = [line for line, height in zip(lines, heights) if height > outermost - 0.5 * line.size]
        nearest = max((height for line, height in zip(lines, heights) if line not in outer), default=None)
        if outer and (nearest is None or outermost - nearest > 1.35 * outer[0].size):
            edges += outer
    return edges


def _wording(line: Line) -> str:
    """Its height and its text without the page's number. The title on the first page stands lower."""
    return f"{line.row.axis:.0f} {line.text.strip('0123456789 ')}"


def _holds_page_number(line: Line) -> bool:
    first, last = line.tokens[0], line.tokens[-1]
    if len(line.tokens) < 2:
        return False
    return (first.text.isdigit() and line.tokens[1].gap > 2) or (last.text.isdigit() and last.gap > 2)
