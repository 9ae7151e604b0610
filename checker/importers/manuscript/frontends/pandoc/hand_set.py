"""Formulas that are typed as text, with italics and raised or lowered letters, and those that are typed in pieces.

Such a formula has no delimiters. It is read only if it is plain where it starts and ends, and how each part is meant.
Otherwise all of it, with any real equation in it, becomes one unreadable formula.
"""

from __future__ import annotations

from checker.importers.manuscript.frontends.pandoc import edges
from checker.importers.manuscript.frontends.pandoc.atoms import SCRIPTS, Atom, Look
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted, Loss
from checker.importers.manuscript.frontends.pandoc.stretches import LABEL, Chunk, stretches
from checker.importers.manuscript.frontends.pandoc.typed_line import DASHES, Sort, TypedLine
from checker.importers.manuscript.frontends.vocabulary import word_set

_UNCLEAR_EXTENT = "it is typed as text or in pieces, and it is not clear where it starts and ends"
_UNCLEAR_PART = "it is typed as text, and it is not clear how a part of it is meant"
# Beside a typed formula, such a word is a part of it.
_OPERATOR_WORDS = word_set("plus minus times squared cubed over divided multiplied raised choose factorial of")
# In English or a neighbouring language, these letters are words too.
_WORD_LETTERS = "aAIeEoOuyY"


def with_hand_set(atoms: list[Atom], joins_equations: bool) -> list[Atom]:
    """Each formula becomes one atom."""
    line = TypedLine(atoms)
    result: list[Atom] = []
    taken = 0
    for chunks in stretches(line, joins_equations):
        if formula := _formula(line, chunks):
            start = chunks[0].start
            result += [*atoms[taken:start], Atom("", atoms[start].line, formula=formula)]
            taken = chunks[-1].end
    return [*result, *atoms[taken:]]


def _formula(line: TypedLine, chunks: list[Chunk]) -> Lifted | None:
    """None if these atoms are to stay as they are."""
    places = range(chunks[0].start, chunks[-1].end)
    tex = " ".join(chunk.tex for chunk in chunks)
    equations = [formula for place in places if (formula := line.atom(place).formula)]
    is_bracketed = len(places) == 3 and line.sort(places[0]) is line.sort(places[-1]) is Sort.BRACKET
    if equations and (len(places) == 1 or (is_bracketed and (edges.has_relation(tex) or equations[0].loss))):
        return None
    if not any(line.sort(place) is Sort.OPERAND for place in places):
        return None
    is_display, number = any(each.is_display for each in equations), line.atom(places[0]).line
    if lost := next((each for each in equations if each.loss), None):
        return Lifted(tex, is_display, number, lost.loss, lost.doubt)
    doubt = _doubt(line, chunks, places, tex)
    goes_on_from_last_line = (
        line.starts_line(places[0]) and edges.starts_open(tex) and not line.atom(places[0]).is_script
    )
    if edges.has_relation(tex) or (doubt and goes_on_from_last_line):
        return Lifted(tex, is_display, number, Loss.HAND_SET if doubt else None, doubt)
    return Lifted(tex, is_display, number) if not doubt and _is_expression(line, places, tex) else None


def _is_expression(line: TypedLine, places: range, tex: str) -> bool:
    """Without a relation, only what is plainly a symbol counts: the rest is no worse off as words."""
    atoms = [line.atom(place) for place in places]
    if LABEL.fullmatch(tex) or atoms[0].is_script or "." in tex:
        return False
    if any(atom.is_script or atom.formula for atom in atoms):
        return True
    is_stopped = line.text(places.stop) in (")", ".")
    if len(atoms) == 1 and is_stopped and line.starts_line(places[0]):  # the label of a part
        return False
    if len(atoms) == 1 and Look.ITALIC not in atoms[0].look:
        is_initial = is_stopped and tex.isupper()
        return len(tex) == 1 and tex.isalpha() and tex not in _WORD_LETTERS and not is_initial
    return any(len(atom.text) == 1 and atom.text.isalpha() for atom in atoms)


def _doubt(line: TypedLine, chunks: list[Chunk], places: range, tex: str) -> str:
    if line.unclear.intersection(places) or any(_is_unclear(line, place, places) for place in places):
        return _UNCLEAR_PART
    first, last = places[0], places[-1]
    if _has_some_bold_letters(line, places):
        return _UNCLEAR_PART
    if _ends_in_punctuation(line, last):
        return _UNCLEAR_EXTENT
    # With a space after it, a minus may be a dash or a bullet.
    is_negative = tex.startswith("-") and not line.is_word(first - 1) and not line.atom(first + 1).is_space
    if line.text(first) and edges.starts_open(tex) and not is_negative:
        return _UNCLEAR_EXTENT
    if line.text(last) and edges.ends_open(tex):
        return _UNCLEAR_EXTENT
    if edges.has_relation(tex) and _may_reach_into_prose(line, first, last):
        return _UNCLEAR_EXTENT
    if not all(_is_product(line, left, right) for left, right in zip(chunks, chunks[1:])):
        return _UNCLEAR_EXTENT
    return _UNCLEAR_EXTENT if sum(edges.has_relation(chunk.tex) for chunk in chunks) > 1 else ""


def _has_some_bold_letters(line: TypedLine, places: range) -> bool:
    """A bold letter may be another symbol than the plain one."""
    return len({Look.BOLD in line.atom(place).look for place in places if line.text(place).isalpha()}) > 1


def _ends_in_punctuation(line: TypedLine, last: int) -> bool:
    """As in "x = 1!", "‘x = 1’" and "x = 1 - a known fact"."""
    is_article = line.text(last) in ("a", "A", "I") and line.text(last - 2) in DASHES and line.is_word(last + 2)
    return is_article or (line.text(last) in ("!", "'", "’") and line.text(last + 1) not in (".", ","))


def _may_reach_into_prose(line: TypedLine, first: int, last: int) -> bool:
    for place in (first - 1, last + 1):
        if line.text(place).isalnum() and line.text(place) < "\u2e80" and not line.atom(place).is_script:
            return True
    before, after = line.before(first), line.after(last)
    if any(Look.CODE in line.atom(place).look for place in (before, after)):
        return True
    is_operated_on = line.text(before) in _OPERATOR_WORDS and line.text(line.before(before)) not in ("roots", "root")
    return is_operated_on or line.text(after) in _OPERATOR_WORDS - {"of"}


def _is_unclear(line: TypedLine, place: int, places: range) -> bool:
    atom, before, after = line.atom(place), line.atom(place - 1), line.atom(place + 1)
    if atom.is_space:
        return False
    if (
        Look.MARKED in atom.look
        or SCRIPTS in atom.look
        or atom.text in ("Σ", "Π", "_", "^", "√", "\\", "\N{REPLACEMENT CHARACTER}")
    ):
        return True
    if place == places[0] or not atom.text:
        return False
    if atom.text.isdigit() and before.text.isalpha() and not (atom.is_script or before.is_script):
        return True  # "F2" has lost a subscript or an exponent
    if atom.is_script and not before.is_script and (before.formula or before.is_space):
        return True  # it may be the mark of a footnote
    is_in_number = before.text.isdigit() and after.text.isdigit()
    if atom.text == ".":  # a product, or the end of a sentence
        return not is_in_number and "." not in (before.text, after.text)
    if atom.text == ",":  # thousands, or a decimal comma
        return is_in_number and len(after.text) > 1
    neighbours = (line.before(place), line.after(place))
    is_spaced = before.is_space and after.is_space
    if atom.text == "x":  # typed for "×"
        return is_in_number or (is_spaced and Sort.SIGN not in map(line.sort, neighbours))
    if atom.text == ":":  # a ratio, or a colon
        return after.text != "="
    equations = [formula for each in neighbours if (formula := line.atom(each).formula)]
    statements = sum(edges.has_relation(formula.tex) for formula in equations)
    if atom.text in DASHES:
        return atom.text in "—―" or (is_spaced and statements > 0)
    return statements == 2 and atom.text in "+*/|·"


def _is_product(line: TypedLine, left: Chunk, right: Chunk) -> bool:
    """Whether the space between two chunks plainly stands for a multiplication, or comes before a modulus."""
    if edges.is_modulus(right.tex):
        return True
    last = line.atom(left.end - 1)
    is_coefficient = last.text.isdigit() and line.sort(line.before(left.end - 1)) is Sort.SIGN
    opening = [line.atom(right.start), line.atom(right.start + 1)]
    is_term = any(atom.is_script or atom.text == "(" for atom in opening)
    return is_term and (last.is_script or last.text == ")" or is_coefficient)
