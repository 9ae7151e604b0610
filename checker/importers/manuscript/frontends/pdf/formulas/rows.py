"""Finds the atoms that stand side by side in one row, each with its scripts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from checker.importers.manuscript.frontends.pdf.atoms import AXIS_HEIGHT, Atom, Form

# All in ems.
_AXIS_TOLERANCE = 0.09
_BASELINE_TOLERANCE = 0.03
_WIDEST_GAP_IN_SCRIPT = 1.2
_DEEPEST_SCRIPT = 6
# In points. The script of a script is set in such type, and so are its own scripts.
_SMALLEST_TYPE = 7.1


@dataclass(slots=True)
class Node:
    """An atom with its scripts. `right`, `bottom` and `top` take them in."""

    atom: Atom
    right: float
    bottom: float
    top: float
    above: Row | None = None
    below: Row | None = None

    @property
    def left(self) -> float:
        return self.atom.left

    @property
    def has_scripts(self) -> bool:
        return self.above is not None or self.below is not None


@dataclass(slots=True)
class Row:
    """`end` is the place in the drawing order of the first atom after it."""

    axis: float
    size: float
    is_size_known: bool
    nodes: list[Node] = field(default_factory=list)
    end: int = 0

    @property
    def left(self) -> float:
        return self.nodes[0].left

    @property
    def right(self) -> float:
        return self.nodes[-1].right

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def bottom(self) -> float:
        return min(node.bottom for node in self.nodes)

    @property
    def top(self) -> float:
        return max(node.top for node in self.nodes)

    @property
    def widest_gap(self) -> float:
        """In ems."""
        gaps = (second.left - first.right for first, second in zip(self.nodes, self.nodes[1:]))
        return max(gaps, default=0) / self.size

    def is_level_with(self, atom: Atom) -> bool:
        offset = abs(atom.axis - self.axis)
        if offset < _AXIS_TOLERANCE * self.size:
            if atom.size > 0.85 * self.size or not self.is_size_known:
                return True
            if not atom.has_own_size:
                return atom.form is not Form.GLYPH
        if atom.form is not Form.GLYPH or not self.is_size_known:
            return False
        # Text may change its size in the middle of a line.
        baseline = self.axis - AXIS_HEIGHT * self.size
        return atom.size > 0.6 * self.size and abs(atom.baseline - baseline) < _BASELINE_TOLERANCE * self.size


def take_row(atoms: Sequence[Atom], start: int, stop: int, outer: tuple[Row, ...] = ()) -> Row:
    """The longest row that begins at `start` and ends by `stop`. A script has the rows around it as `outer`."""
    first = atoms[start]
    row = Row(first.axis, first.size or 1, first.has_own_size)
    place = start
    while place < stop:
        atom = atoms[place]
        if row.nodes and (atom.form is Form.RULE or any(around.is_level_with(atom) for around in outer)):
            break
        if not row.nodes or _goes_on(row, atom, is_script=bool(outer)):
            if atom.has_own_size and not row.is_size_known:
                row.axis, row.size, row.is_size_known = atom.axis, atom.size or 1, True
            row.nodes.append(Node(atom, atom.right, atom.bottom, atom.top))
            place += 1
        elif _is_script(row, atom, outer):
            script = take_row(atoms, place, stop, (*outer, row))
            if script.is_size_known and script.size > _largest_script(row):
                break  # it only started with a bracket or a fraction, which do not show their size
            _attach(row, script)
            place = script.end
        else:
            break
    row.end = place
    return row


def _goes_on(row: Row, atom: Atom, is_script: bool) -> bool:
    last = row.nodes[-1]
    if not row.is_level_with(atom) or atom.left < last.left - 0.6 * row.size:
        return False
    return not is_script or atom.left - last.right < _WIDEST_GAP_IN_SCRIPT * row.size


def _largest_script(row: Row) -> float:
    return (0.92 if row.is_size_known and row.size > _SMALLEST_TYPE else 1.01) * row.size


def _is_script(row: Row, atom: Atom, outer: tuple[Row, ...]) -> bool:
    base, depth = row.nodes[-1], len(outer)
    # The 2 of `{F_n}^2` follows the n, but stands on the other side of the F.
    if outer and (atom.axis - outer[-1].axis) * (1 if row.axis < outer[-1].axis else -1) > 0.12 * outer[-1].size:
        return False
    if depth > _DEEPEST_SCRIPT or (atom.has_own_size and atom.size > _largest_script(row)):
        return False
    is_as_large = atom.has_own_size and row.is_size_known and atom.size > 0.92 * row.size
    # A script tucks under an integral, and printers move one closer to a tall bracket.
    overhang = 0.6 if base.atom.form is Form.CENTRED else 0.15 if depth else 0.25
    if not base.atom.right - overhang * row.size < atom.left < base.right + (0.2 if is_as_large else 0.5) * row.size:
        return False
    return base.atom.bottom - 0.4 * row.size < atom.axis < base.atom.top + 0.7 * row.size


def _attach(row: Row, script: Row) -> None:
    base, is_above = row.nodes[-1], script.axis > row.axis
    if (base.above if is_above else base.below) is not None:
        # As in `{x^2}^3`. The second script stands on a base with no text.
        empty = Atom(Form.BUILT, "", base.right, base.right, base.bottom, base.top, row.axis, row.size)
        base = Node(empty, base.right, base.bottom, base.top)
        row.nodes.append(base)
    if is_above:
        base.above = script
    else:
        base.below = script
    base.right = max(base.right, script.right)
    base.bottom, base.top = min(base.bottom, script.bottom), max(base.top, script.top)


def row_before(atoms: Sequence[Atom], earliest: int, end: int, middle: float, slack: float) -> tuple[int, Row] | None:
    """The longest row that ends just before `end` and is centred on `middle`, with its start."""
    for start in range(earliest, end):
        if atoms[start].form is Form.RULE:
            continue
        if abs((atoms[start].left + max(atom.right for atom in atoms[start:end])) / 2 - middle) <= slack:
            row = take_row(atoms, start, end)
            if row.end == end:
                return start, row
    return None


def row_after(atoms: Sequence[Atom], start: int, latest: int, middle: float, slack: float) -> Row | None:
    """The longest row that begins at `start` and is centred on `middle`."""
    if start >= latest or atoms[start].form is Form.RULE:
        return None
    for end in range(take_row(atoms, start, latest).end, start, -1):
        if abs((atoms[start].left + max(atom.right for atom in atoms[start:end])) / 2 - middle) <= slack:
            return take_row(atoms, start, end)
    return None
