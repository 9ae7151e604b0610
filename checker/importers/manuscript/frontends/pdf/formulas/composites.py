"""Joins the glyphs that TeX puts together into one sign."""

from __future__ import annotations

import unicodedata
from dataclasses import replace

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Face, Form, enclosing

# The first and the last piece of a bracket that is put together.
_BRACKET_OF_ENDS = {
    "⎛⎝": "(", "⎞⎠": ")", "⎡⎣": "[", "⎤⎦": "]", "⎧⎩": "{", "⎫⎭": "}", "⎢⎣": "⌊", "⎥⎦": "⌋", "⎡⎢": "⌈", "⎤⎥": "⌉",
}  # fmt: skip
_OVERPRINTED = {
    "\u0338=": "≠", "=\u0338": "≠", "/=": "≠", "\u0338≡": "≢", "≡\u0338": "≢", "\u0338∈": "∉", "/∈": "∉", "∈/": "∉",
    "\u0338|": "∤", "↦→": "↦", "↦−": "↦", "−→": "→", "←−": "←", "=⇒": "⇒", "⇐=": "⇐", "⇐⇒": "⇔", "←→": "↔", "∼=": "≅",
}  # fmt: skip
_WHOLE_SIGNS = signs.BRACKETS | {signs.RADICAL}
_DOTS = {".": "…", "·": "⋯"}


def joined(atoms: list[Atom]) -> list[Atom]:
    """The same atoms, with tall brackets, negated signs, long arrows, ellipses and drawn boxes as one each."""
    result: list[Atom] = []
    place = 0
    while place < len(atoms):
        atom, count = atoms[place], 1
        if not atom.text.isalnum():
            atom, count = _tall(atoms, place) or _box(atoms, place) or _ellipsis(atoms, place) or (atom, 1)
        place += count
        if atom.form is Form.UPRIGHT_RULE:
            continue
        is_in_word = result and atom.text.isalnum() and result[-1].text.isalnum() and atom.left > result[-1].middle
        if result and not is_in_word and _is_printed_over(result[-1], atom):
            atom = _overprinted(result.pop(), atom)
        result.append(atom)
    return result


def _tall(atoms: list[Atom], start: int) -> tuple[Atom, int] | None:
    first, end = atoms[start], start + 1
    if not _may_be_piece(first):
        return None
    while end < len(atoms) and _is_next_piece(atoms[end - 1], atoms[end]):
        end += 1
    if end == start + 1 and first.form is not Form.PIECE:
        return None
    pieces = sorted(atoms[start:end], key=lambda piece: -piece.axis)
    # With a font in Unicode, some pieces are said to be the whole sign and the others nothing.
    wholes = {piece.text for piece in pieces} & _WHOLE_SIGNS
    text = wholes.pop() if len(wholes) == 1 else _BRACKET_OF_ENDS.get(pieces[0].text + pieces[-1].text, UNKNOWN)
    tall = enclosing(Form.CENTRED, text, pieces, 0, first.size)
    tall.axis = (tall.top + tall.bottom) / 2
    return tall, len(pieces)


def _may_be_piece(atom: Atom) -> bool:
    return atom.form is Form.PIECE or atom.text in _WHOLE_SIGNS or atom.text == UNKNOWN


def _is_next_piece(last: Atom, atom: Atom) -> bool:
    touches = atom.top > last.bottom - 0.1 * last.size and atom.bottom < last.top + 0.1 * last.size
    is_in_line = abs(atom.left - last.left) < 0.02 * last.size and atom.axis != last.axis
    return touches and is_in_line and _may_be_piece(atom)


def _box(atoms: list[Atom], start: int) -> tuple[Atom, int] | None:
    """The box that ends a proof is often drawn with four rules."""
    sides = atoms[start : start + 4]
    forms = [side.form for side in sides]
    if forms.count(Form.RULE) != 2 or forms.count(Form.UPRIGHT_RULE) != 2:
        return None
    box = enclosing(Form.GLYPH, "□", sides, 0, 10)
    box.axis = (box.top + box.bottom) / 2
    return (box, 4) if box.width < 12 and box.top - box.bottom < 12 else None


def _ellipsis(atoms: list[Atom], start: int) -> tuple[Atom, int] | None:
    first, end = atoms[start], start + 1
    if first.text not in _DOTS:
        return None
    while (
        end < len(atoms)
        and atoms[end].text == first.text
        and abs(atoms[end].left - atoms[end - 1].right) < 0.5 * first.size
    ):
        end += 1
    dots = atoms[start:end]
    if len(dots) < 3:
        return None
    if abs(dots[2].axis - first.axis) > 0.1 * first.size:
        return enclosing(Form.GLYPH, "⋮", dots[:3], dots[2].axis, first.size), 3
    # A fourth dot ends the sentence.
    dots = dots[:3] if len(dots) == 4 else dots
    return replace(first, text=_DOTS[first.text], right=dots[-1].right), len(dots)


def _is_printed_over(first: Atom, second: Atom) -> bool:
    if second.left > first.right + 0.3 or first.form is not Form.GLYPH or second.form is not Form.GLYPH:
        return first.text == signs.NEGATION
    if signs.BRACE_TIP in (first.text, second.text):
        return False
    if abs(first.axis - second.axis) > 0.3 * first.size or first.text in signs.ACCENTS or second.text in signs.ACCENTS:
        return False
    overlap = min(first.right, second.right) - max(first.left, second.left)
    if first.text + second.text in _OVERPRINTED:
        return overlap > 0.1 * first.size or min(first.width, second.width) < 0.01
    is_level = abs(first.axis - second.axis) < 0.05 * first.size and first.size == second.size
    return signs.NEGATION in (first.text, second.text) or (
        is_level and overlap > 0.8 * min(first.width, second.width) > 0
    )


def _overprinted(first: Atom, second: Atom) -> Atom:
    left, right = min(first.left, second.left), max(first.right, second.right)
    if first.text == second.text:  # a poor man's bold
        return replace(first, left=left, right=right, is_bold=True)
    for letter, mark in ((first, second), (second, first)):
        if letter.text.isalpha() and letter.face is not Face.MATH and unicodedata.category(mark.text[0]) == "Sk":
            return letter  # a cedilla, in a name
    text = _OVERPRINTED.get(first.text + second.text, UNKNOWN)
    return replace(second, text=text, left=left, right=right, face=Face.MATH)
