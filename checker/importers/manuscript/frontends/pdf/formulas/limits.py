"""Attaches what is set over and under an operator, a word such as `lim`, or a relation."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import Atom, Face, Form, enclosing
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row, row_after, row_before
from checker.importers.manuscript.frontends.pdf.formulas.spelling import spelled

_WORDS = ("limsup", "liminf", "lim", "max", "min", "sup", "inf", "gcd", "lcm", "det")
_FIRST_LETTERS = {word[0] for word in _WORDS}
_MOST_ATOMS = 60


def with_limits(atoms: list[Atom]) -> list[Atom]:
    """Limits that stand beside their operator are ordinary scripts, and are left alone."""
    result: list[Atom] = []
    place = 0
    while place < len(atoms):
        operator, end = _operator_at(atoms, place)
        if operator is None:
            result.append(atoms[place])
            place += 1
            continue
        start, upper = _upper_limit(result, operator)
        after, lower = _lower_limits(atoms, end, operator)
        if upper or lower:
            parts = [*result[start:], *atoms[place:after]]
            result[start:] = [enclosing(Form.STACK, _tex(operator, upper, lower), parts, operator.axis, operator.size)]
        else:
            result += atoms[place:end]
        place = after
    return result


def _operator_at(atoms: list[Atom], place: int) -> tuple[Atom | None, int]:
    atom = atoms[place]
    if atom.text in signs.LARGE_OPERATORS or atom.text in signs.RELATIONS:
        return atom, place + 1
    if atom.text not in _FIRST_LETTERS or atom.face is not Face.UPRIGHT:
        return None, place
    is_inside_word = (
        place > 0 and atoms[place - 1].face is Face.UPRIGHT and 0 <= atom.left - atoms[place - 1].right < 0.5
    )
    ahead = "".join(letter.text for letter in atoms[place : place + 6])
    word = next((word for word in _WORDS if ahead.startswith(word)), None)
    if word is None or is_inside_word:
        return None, place
    end = place + len(word)
    return enclosing(Form.GLYPH, word, atoms[place:end], atom.axis, atom.size), end


def _is_small(atom: Atom, operator: Atom) -> bool:
    """A large operator may come from a font of fixed size, which a limit's letters can reach."""
    largest = 0.9 if operator.has_own_size else 1.05
    return atom.form is not Form.RULE and (not atom.has_own_size or atom.size < largest * operator.size)


def _upper_limit(before: list[Atom], operator: Atom) -> tuple[int, Row | None]:
    earliest = len(before)
    while earliest > max(0, len(before) - _MOST_ATOMS):
        atom = before[earliest - 1]
        if not (_is_small(atom, operator) and -0.15 < (atom.axis - operator.top) / operator.size < 1.5):
            break
        earliest -= 1
    found = row_before(before, earliest, len(before), operator.middle, 0.15 * operator.size)
    if found is None or found[1].bottom - operator.top > 0.5 * operator.size or found[1].widest_gap > 1:
        return len(before), None
    return found


def _lower_limits(atoms: list[Atom], start: int, operator: Atom) -> tuple[int, list[Row]]:
    rows: list[Row] = []
    edge = operator.bottom
    while True:
        latest = start
        while latest < min(len(atoms), start + _MOST_ATOMS):
            atom = atoms[latest]
            if not (_is_small(atom, operator) and -0.15 < (edge - atom.axis) / operator.size < 1.5):
                break
            latest += 1
        row = row_after(atoms, start, latest, operator.middle, 0.15 * operator.size)
        if row is None or edge - row.top > 0.5 * operator.size or row.widest_gap > 1:
            return start, rows
        if rows and abs(row.size - rows[0].size) > 0.1:
            return start, rows
        rows.append(row)
        start, edge = row.end, row.bottom


def _tex(operator: Atom, upper: Row | None, lower: list[Row]) -> str:
    sign = f"\\{operator.text}" if operator.text.isalpha() else signs.TEX.get(operator.text, operator.text)
    under = " \\\\ ".join(map(spelled, lower))
    if len(lower) > 1:
        under = f"\\substack{{{under}}}"
    if operator.text in signs.RELATIONS:
        sign = f"\\underset{{{under}}}{{{sign}}}" if lower else sign
        return f"\\overset{{{spelled(upper)}}}{{{sign}}}" if upper else sign
    return sign + (f"_{{{under}}}" if lower else "") + (f"^{{{spelled(upper)}}}" if upper else "")
