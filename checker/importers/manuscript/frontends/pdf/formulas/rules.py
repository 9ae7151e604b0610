"""What a horizontal rule makes of its neighbours: a root, a fraction, or a line over or under a formula."""

from __future__ import annotations

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import Atom, Form, enclosing
from checker.importers.manuscript.frontends.pdf.formulas.brackets import with_stacks
from checker.importers.manuscript.frontends.pdf.formulas.limits import with_limits
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row, row_after, row_before, take_row
from checker.importers.manuscript.frontends.pdf.formulas.spelling import spelled
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Use, tokens_of

# In ems. Italic corrections and the margins of an inner fraction print nothing, and so shift what is seen.
_SLACK = 0.22
# The cells of a table stand further apart than this, and the terms of a formula do not.
_WIDEST_GAP = 0.85
_MOST_ATOMS = 400


def with_rules_resolved(atoms: list[Atom]) -> list[Atom]:
    """The rules that are left belong to tables and to the page. An inner rule is shorter, so it is taken first."""
    atoms = list(atoms)
    for rule in sorted((atom for atom in atoms if atom.form is Form.RULE), key=lambda rule: rule.width):
        place = next((place for place, atom in enumerate(atoms) if atom is rule), None)
        if place is None:
            continue
        start, end = _reach(atoms, place, -1), _reach(atoms, place, 1) + 1
        sign = atoms[place - 1] if place else rule
        below = _rebuilt(atoms[place + 1 : end])
        if sign.text == signs.RADICAL and abs(sign.right - rule.left) < 0.2 * sign.size:
            start = _start_of_degree(atoms, place - 1)
            built = _root(atoms[start : place - 1], sign, rule, below)
        else:
            above = _rebuilt(atoms[start:place])
            # In an upper limit, the denominator is drawn just before the operator, and is no limit by itself.
            may_be_limit = any(atom.text in signs.LARGE_OPERATORS for atom in atoms[place + 1 : end])
            built = _fraction(above, rule, atoms[place + 1 : end]) if may_be_limit else None
            built = built or _fraction(above, rule, below) or _overline(above, rule, below)
            built = built or _underline(above, rule, below)
        if built:
            atoms[start:end] = built
    return atoms


def _rebuilt(atoms: list[Atom]) -> list[Atom]:
    return with_stacks(with_limits(atoms))


def _reach(atoms: list[Atom], place: int, step: int) -> int:
    """The furthest atom, backwards over the rule or onwards under it, that is drawn without leaving its span."""
    rule, last = atoms[place], place
    while 0 <= last + step < len(atoms) and abs(last - place) < _MOST_ATOMS:
        atom = atoms[last + step]
        is_within = rule.left - _SLACK * atom.size < atom.left and atom.right < rule.right + _SLACK * atom.size
        if not is_within or atom.form is Form.RULE or (rule.axis - atom.axis) * step <= 0:
            break
        last += step
    return last


def _fills(row: Row, rule: Atom) -> bool:
    return rule.width - (row.right - row.left) < 2 * _SLACK * row.size + 1


def _fraction(above: list[Atom], rule: Atom, below: list[Atom]) -> list[Atom] | None:
    if not above or not below:
        return None
    slack = _SLACK * max(below[0].size, above[-1].size)
    found = row_before(above, 0, len(above), rule.middle, slack)
    denominator = row_after(below, 0, len(below), rule.middle, slack)
    if found is None or denominator is None:
        return None
    start, numerator = found
    size = max(numerator.size, denominator.size)
    is_close = numerator.bottom - rule.axis < 0.9 * size and rule.axis - denominator.top < 0.9 * size
    is_table = max(numerator.widest_gap, denominator.widest_gap) > _WIDEST_GAP
    if is_table or not is_close or not (_fills(numerator, rule) or _fills(denominator, rule)):
        return None
    tex = f"\\frac{{{spelled(numerator)}}}{{{spelled(denominator)}}}"
    fraction = enclosing(Form.STACK, tex, [*above[start:], rule, *below[: denominator.end]], rule.axis, size)
    return [*above[:start], fraction, *below[denominator.end :]]


def _covered(rule: Atom, below: list[Atom]) -> Row | None:
    row = take_row(below, 0, len(below)) if below else None
    return row if row and _fills(row, rule) and row.widest_gap <= _WIDEST_GAP else None


def _overline(above: list[Atom], rule: Atom, below: list[Atom]) -> list[Atom] | None:
    row = _covered(rule, below)
    if row is None or rule.axis - row.top > 0.3 * row.size or rule.width > 25 * row.size:
        return None
    return [*above, _wrapped("\\overline", [rule, *below[: row.end]], row), *below[row.end :]]


def _underline(above: list[Atom], rule: Atom, below: list[Atom]) -> list[Atom] | None:
    """Under prose it means nothing."""
    found = row_before(above, 0, len(above), rule.middle, _SLACK * above[-1].size) if above else None
    if found is None:
        return None
    start, row = found
    is_close = row.bottom - rule.axis < 0.3 * row.size and row.widest_gap <= _WIDEST_GAP
    if not is_close or not _fills(row, rule) or any(token.use is Use.PROSE for token in tokens_of(row)):
        return None
    return [*above[:start], _wrapped("\\underline", [rule, *above[start:]], row), *below]


def _start_of_degree(atoms: list[Atom], place: int) -> int:
    """The 3 of a cube root is drawn just before the radical sign, and over its hook."""
    sign, start = atoms[place], place
    edge = sign.left + 0.2 * sign.size
    while start and (atom := atoms[start - 1]).size < 0.8 * sign.size and sign.bottom < atom.baseline < sign.top:
        if not edge < atom.right < sign.right or (start < place and abs(atom.size - atoms[start].size) > 0.1):
            break
        start, edge = start - 1, atom.left - 0.2 * atom.size
    return start


def _root(degree: list[Atom], sign: Atom, rule: Atom, below: list[Atom]) -> list[Atom] | None:
    row = _covered(rule, below)
    index = take_row(degree, 0, len(degree)) if degree else None
    if row is None or (index and index.end < len(degree)):
        return None
    command = f"\\sqrt[{spelled(index)}]" if index else "\\sqrt"
    return [_wrapped(command, [*degree, sign, rule, *below[: row.end]], row), *below[row.end :]]


def _wrapped(command: str, parts: list[Atom], row: Row) -> Atom:
    form = Form.BUILT if row.is_size_known else Form.STACK
    return enclosing(form, f"{command}{{{spelled(row)}}}", parts, row.axis, row.size)
