"""Takes out the braces that lie over or under a part of a formula, with their labels. These only comment on it."""

from __future__ import annotations

from dataclasses import replace

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Form

# A tip, a rule and two tips, a rule and a tip. A short brace has no rules.
_TIPS, _MOST_PARTS = 4, 6
_HEIGHT_OF_LABEL = 2.2


def without_braces(atoms: list[Atom]) -> list[Atom]:
    """Only the label says how many terms an ellipsis under a brace stands for, so that becomes unknown."""
    atoms, place = list(atoms), 0
    while place < len(atoms):
        brace = _brace_at(atoms, place)
        if not brace:
            place += 1
            continue
        end = place + len(brace)
        above, below = _beside(atoms, brace, place - 1, -1), _beside(atoms, brace, end, 1)
        size_above, size_below = (_largest(atoms, side) for side in (above, below))
        if size_above == size_below:
            place = end  # its tips stay, as unknown glyphs
            continue
        braced, label = (above, below) if size_above > size_below else (below, above)
        for each in braced:
            if atoms[each].text in ("…", "⋯"):
                atoms[each] = replace(atoms[each], text=UNKNOWN)
        place = min([place, *label])
        del atoms[place : place + len(brace) + len(label)]
    return atoms


def _brace_at(atoms: list[Atom], start: int) -> list[Atom]:
    if atoms[start].text != signs.BRACE_TIP:
        return []
    parts: list[Atom] = []
    for atom in atoms[start : start + _MOST_PARTS]:
        if atom.text != signs.BRACE_TIP and atom.form is not Form.RULE:
            break
        parts.append(atom)
        if sum(part.text == signs.BRACE_TIP for part in parts) == _TIPS:
            return parts
    return []


def _beside(atoms: list[Atom], brace: list[Atom], start: int, step: int) -> range:
    """The places of what is drawn just before it and over it, or just after it and under it. A label may be wider."""
    first, place = brace[0], start
    while 0 <= place < len(atoms):
        atom = atoms[place]
        is_spanned = first.left - 0.3 * first.size < atom.middle < brace[-1].right + 0.3 * first.size
        is_small = atom.size < 0.85 * first.size and place != start and abs(atom.axis - atoms[place - step].axis) < 4
        is_near = 0 < (first.baseline - atom.axis) * step < _HEIGHT_OF_LABEL * first.size
        if not is_near or not (is_spanned or is_small or (place == start and atom.size < 0.85 * first.size)):
            break
        place += step
    return range(start, place, step)


def _largest(atoms: list[Atom], places: range) -> float:
    return round(max((atoms[place].size for place in places if atoms[place].has_own_size), default=0), 1)
