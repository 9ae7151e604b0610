"""Puts each accent on what it stands over."""

from __future__ import annotations

import unicodedata
from dataclasses import replace
from itertools import pairwise

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Face, Form, enclosing
from checker.importers.manuscript.frontends.pdf.formulas.rows import take_row
from checker.importers.manuscript.frontends.pdf.formulas.spelling import spelled

_WIDEST_NARROW_ACCENT = 0.6
# What authors set over a letter with `\overset`. The empty text is that of a rule.
_MAKESHIFTS = {"": "\u0304", "_": "\u0304", "−": "\u0304", "∼": "\u0303", "∧": "\u0302"}


def with_accents(atoms: list[Atom]) -> list[Atom]:
    """An accent is drawn just before its letter. One that stands over nothing becomes an unknown glyph."""
    atoms = [_as_accent(atom, following) for atom, following in pairwise(atoms)] + atoms[-1:]
    for place in reversed(range(len(atoms))):
        accent = atoms[place]
        if accent.text not in signs.ACCENTS:
            continue
        end = place + 1
        while end < len(atoms) and _is_under(atoms[end], accent, is_first=end == place + 1):
            end += 1
        if end == place + 1:
            atoms[place] = replace(accent, text=UNKNOWN)
        else:
            is_in_word = _is_in_word(atoms[max(0, place - 1) : place], atoms[place + 1], atoms[end : end + 1])
            atoms[place:end] = [_accented(accent, atoms[place + 1 : end], is_in_word)]
    return atoms


def _as_accent(atom: Atom, letter: Atom) -> Atom:
    if atom.text not in _MAKESHIFTS or not letter.text.isalpha() or atom.width > 0.7 * letter.size:
        return atom
    is_small = atom.width < 0.7 * letter.width if atom.form is Form.RULE else atom.size < 0.9 * letter.size
    is_over = (
        abs(atom.middle - letter.middle) < 0.15 * letter.size and 0.25 < (atom.axis - letter.axis) / letter.size < 1
    )
    if not (is_small and is_over):
        return atom
    return replace(atom, form=Form.GLYPH, text=_MAKESHIFTS[atom.text], axis=letter.axis, size=letter.size)


def _is_under(atom: Atom, accent: Atom, is_first: bool) -> bool:
    if atom.form is Form.RULE or not -0.6 < (accent.axis - atom.axis) / accent.size < 1:
        return False
    if is_first:
        return atom.left < accent.right and accent.left < atom.right + 0.1 * atom.size
    return accent.width > _WIDEST_NARROW_ACCENT * accent.size and accent.left < atom.middle < accent.right


def _is_in_word(before: list[Atom], letter: Atom, after: list[Atom]) -> bool:
    """Whether it is a letter of prose, such as the é of a name."""
    if letter.face is Face.MATH or not letter.text.isalpha():
        return False
    neighbours = [atom for atom in before if abs(letter.left - atom.right) < 0.1 * letter.size]
    neighbours += [atom for atom in after if abs(atom.left - letter.right) < 0.1 * letter.size]
    return any(atom.face is letter.face and atom.text.isalpha() and atom.size == letter.size for atom in neighbours)


def _accented(accent: Atom, under: list[Atom], is_in_word: bool) -> Atom:
    first = under[0]
    is_for_prose = accent.text in "\u0300\u0301\u0308" or (is_in_word and first.face is not Face.ITALIC_OR_MATH)
    if len(under) == 1 and is_for_prose and first.face is not Face.MATH and first.text.isalpha():
        return replace(first, text=unicodedata.normalize("NFC", first.text.replace("ı", "i") + accent.text))
    row = take_row(under, 0, len(under))
    tex = f"{signs.ACCENTS[accent.text]}{{{spelled(row)}}}" if row.end == len(under) else UNKNOWN
    return enclosing(Form.BUILT, tex, under, first.axis, first.size)
