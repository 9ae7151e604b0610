"""Writes rebuilt formulas as TeX, which is what the later stages read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Face, Form
from checker.importers.manuscript.frontends.pdf.formulas.boundaries import settle
from checker.importers.manuscript.frontends.pdf.formulas.rows import Node, Row
from checker.importers.manuscript.frontends.pdf.formulas.tokens import (
    FUNCTION_WORDS,
    TOUCHING,
    Token,
    Use,
    text_of,
    tokens_of,
)

_FONTS = {Face.SCRIPT: "\\mathcal", Face.BLACKBOARD: "\\mathbb", Face.FRAKTUR: "\\mathfrak"}
_OWN_COMMAND = frozenset(
    ["gcd", "det", "lim", "log", "ln", "exp", "sin", "cos", "tan", "sinh", "cosh", "min", "max", "arctan"]
)
# In ems. A `\quad` is one.
WIDE_GAP = 0.8
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def spelled(row: Row) -> str:
    """A part of a formula, such as a numerator."""
    tokens = tokens_of(row)
    settle(tokens, is_formula=True)
    first = tokens[0]
    if len(tokens) == 1 and first.atom.face is Face.ITALIC_OR_MATH and first.is_word and len(first.text) < 4:
        first.use = Use.MATH
    return "".join(spellings(tokens)).strip()


def spellings(tokens: Sequence[Token], has_matrix: bool = False) -> list[str]:
    """The TeX of each token, with the space before it. A run of words is spelled with its first token."""
    has_matrix = has_matrix or any("matrix}" in token.text for token in tokens)
    result: list[str] = []
    for use, places in groupby(range(len(tokens)), key=lambda place: tokens[place].use):
        run = list(places)
        if use is Use.PROSE:
            result += [_text(tokens[run[0] : run[-1] + 1], is_alone=len(run) == len(tokens)), *[""] * (len(run) - 1)]
            continue
        for place in run:
            tex = _token(tokens, place, has_matrix)
            result.append(_space(tokens, place, result[-1] if result else "", tex) + tex)
    return result


def _space(tokens: Sequence[Token], place: int, before: str, tex: str) -> str:
    token = tokens[place]
    if not place:
        return ""
    last = tokens[place - 1]
    if token.gap > WIDE_GAP and not (token.needs_operands or last.needs_operands):
        return " \\quad "
    if token.text.isdigit() and last.text.isdigit() and not last.last.has_scripts and len(token.text) != 3:
        return f" {UNKNOWN} "  # the reader would take two numbers for one
    is_letter_pair = token.text[:1].isalpha() and last.text[-1:].isalpha() and not last.last.has_scripts
    if token.gap > (0.3 if is_letter_pair else TOUCHING) or (tex[:1].isalpha() and _ENDS_IN_COMMAND.search(before)):
        return " "
    return ""


def _text(tokens: Sequence[Token], is_alone: bool) -> str:
    if all(token.text in signs.END_OF_PROOF for token in tokens):
        return ""
    words = text_of(tokens)
    if words in (".", ",", ";") and not tokens[0].last.has_scripts:
        return words
    # A hyphen or a dash with no word beside it may be meant as a minus sign, and a script on a word as a power.
    # A number in the font of the text may be a citation.
    is_doubtful = not re.search(r"[^\W_]|[,.;:()?]", words) or (is_alone and words[0].isdigit())
    if is_doubtful or any(token.last.has_scripts for token in tokens):
        return UNKNOWN
    words = re.sub(r"[\\{}$]", " ", words)
    gap = " \\quad " if tokens[0].gap > WIDE_GAP else ""
    return f"\\text{{{words}}}" if is_alone else f"{gap}\\text{{ {words} }}"


def _token(tokens: Sequence[Token], place: int, has_matrix: bool) -> str:
    token = tokens[place]
    atom = token.atom
    if atom.form is Form.COLUMN:
        upper, _, lower = atom.text.partition(" \\\\ ")
        is_vector = has_matrix or " \\\\ " in lower or ("_" in upper and "_" in lower)
        base = f"\\begin{{pmatrix}}{atom.text}\\end{{pmatrix}}" if is_vector else f"\\binom{{{upper}}}{{{lower}}}"
    elif atom.form in (Form.BUILT, Form.STACK):
        base = atom.text or UNKNOWN
    elif token.is_word and atom.face is not Face.ITALIC_OR_MATH:
        base = _name(token)
    elif token.text == "|" and _is_divisibility(tokens, place):
        base = "\\mid"
    else:
        base = "".join(_glyphs(node.atom for node in token.nodes))
    return base + _scripts(token.last)


def _name(token: Token) -> str:
    """A word of a formula that is not set in its italic."""
    word, atom = token.text, token.atom
    if word in signs.TEX:
        return signs.TEX[word]
    if atom.face is Face.BITMAP or not word.isascii():
        return UNKNOWN
    if word in FUNCTION_WORDS:
        return "\\bmod" if word == "mod" else f"\\{word}" if word in _OWN_COMMAND else f"\\operatorname{{{word}}}"
    if atom.is_bold:
        return "".join(f"\\mathbf{{{letter}}}" for letter in word) if word.islower() else f"\\mathbf{{{word}}}"
    return f"\\mathrm{{{word}}}"


def _glyphs(atoms: Iterator[Atom]) -> Iterator[str]:
    for atom in atoms:
        for letter in atom.text:
            tex = signs.TEX.get(letter) or (letter if letter.isascii() and letter not in "\\^~" else UNKNOWN)
            if atom.face is Face.BITMAP and letter not in "=+":
                yield UNKNOWN
            elif atom.face in _FONTS:
                yield f"{_FONTS[atom.face]}{{{tex}}}"
            else:
                yield f"\\mathbf{{{tex}}}" if atom.is_bold and letter.isalpha() else tex


def _is_divisibility(tokens: Sequence[Token], place: int) -> bool:
    """The bar of `a | b` has space on both sides; that of an absolute value touches what it encloses."""
    if not 0 < place < len(tokens) - 1 or tokens[place].atom.form is not Form.GLYPH:
        return False
    before, bar, after = tokens[place - 1 : place + 2]
    return min(bar.gap, after.gap) > TOUCHING and not before.needs_operands and not after.needs_operands


def _scripts(node: Node) -> str:
    below = f"_{{{spelled(node.below)}}}" if node.below else ""
    above = f"^{{{spelled(node.above)}}}" if node.above else ""
    return below + above
