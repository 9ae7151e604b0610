"""Rebuilds the rows that are stacked behind a bracket: binomials, matrices and cases."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Form, enclosing
from checker.importers.manuscript.frontends.pdf.formulas.cells import cells_of, in_columns
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row, take_row
from checker.importers.manuscript.frontends.pdf.formulas.spelling import spelled

_MATRICES = {"()": "pmatrix", "[]": "bmatrix", "||": "vmatrix"}
_CLOSER_OF = {**dict(zip(signs.OPENERS, signs.CLOSERS)), "|": "|", "‖": "‖"}
# In ems. The columns of a small matrix stand only a thick space apart.
_COLUMN_GAP, _SMALL_COLUMN_GAP = 0.7, 0.33
_LONGEST = 3000


def with_stacks(atoms: list[Atom]) -> list[Atom]:
    """From the right, so that inner brackets come first."""
    atoms = list(atoms)
    for place in reversed(range(len(atoms) - 2)):
        if (
            atoms[place].text in _CLOSER_OF
            and place + 2 < len(atoms)
            and _starts_a_stack(atoms[place], atoms[place + 1])
        ):
            _rebuild(atoms, place)
    return atoms


def _starts_a_stack(opener: Atom, first: Atom) -> bool:
    is_raised = opener.axis + 0.15 * opener.size < first.axis < opener.top + 0.2 * opener.size
    return is_raised and first.left > opener.middle and first.form is not Form.RULE


def _closes(atom: Atom, opener: Atom) -> bool:
    is_as_tall = abs(atom.top - opener.top) + abs(atom.bottom - opener.bottom) < 0.1 * opener.size
    return is_as_tall and atom.text == _CLOSER_OF[opener.text]


def _rebuild(atoms: list[Atom], start: int) -> None:
    opener, rows, place = atoms[start], list[Row](), start + 1
    stop = place
    while stop < min(len(atoms), start + _LONGEST) and not _closes(atoms[stop], opener):
        atom = atoms[stop]
        if atom.left < opener.middle or not opener.bottom - 0.5 * atom.size < atom.axis < opener.top + atom.size:
            break
        stop += 1
    while place < stop and atoms[place].form is not Form.RULE:
        if rows and atoms[place].axis > rows[-1].axis - 0.4 * rows[-1].size:
            break
        rows.append(take_row(atoms, place, stop))
        place = rows[-1].end
    is_closed = place == stop < len(atoms) and _closes(atoms[stop], opener)
    if len(rows) < 2 or not (is_closed or (opener.text == "{" and opener.form is Form.CENTRED)):
        return
    # The scripts of a closing bar are stacked too, but they do not lie evenly around a pair of brackets.
    if (
        is_closed
        and opener.text in signs.BARS
        and len(rows) == 2
        and rows[0].is_size_known
        and rows[0].size < 0.9 * opener.size
    ):
        return
    end = place + is_closed
    form, tex = _matrix(opener, rows) if is_closed else (Form.STACK, _cases(rows))
    atoms[start:end] = [enclosing(form, tex, atoms[start:end], opener.axis, max(rows[0].size, opener.size))]


def _cases(rows: list[Row]) -> str:
    lines = (" & ".join(map(spelled, cells_of(row, _COLUMN_GAP))) for row in rows)
    return "\\begin{cases}" + " \\\\ ".join(lines) + "\\end{cases}"


def _matrix(opener: Atom, rows: list[Row]) -> tuple[Form, str]:
    is_small = rows[0].size < 0.85 * opener.size
    grid = in_columns([cells_of(row, _SMALL_COLUMN_GAP if is_small else _COLUMN_GAP) for row in rows])
    brackets = opener.text + _CLOSER_OF[opener.text]
    if grid is None or any(cell is None for row in grid for cell in row):
        return Form.STACK, UNKNOWN
    body = " \\\\ ".join(" & ".join(spelled(cell) for cell in row if cell) for row in grid)
    is_pair = len(grid) == 2 and len(grid[0]) == 1
    if is_pair and brackets == "()":
        return Form.COLUMN, body
    if (
        is_pair
        and brackets == "[]"
        and (is_small or rows[0].axis - rows[1].axis > 1.3 * rows[0].size)
        and "_" not in body
    ):
        return Form.STACK, f"\\genfrac[]{{0pt}}{{}}{{{spelled(rows[0])}}}{{{spelled(rows[1])}}}"
    name = _MATRICES.get(brackets)
    return Form.STACK, f"\\begin{{{name}}}{body}\\end{{{name}}}" if name else UNKNOWN
