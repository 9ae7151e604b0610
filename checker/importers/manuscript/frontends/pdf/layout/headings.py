"""Recognises headings, captions and the labels of items by their type and their place."""

from __future__ import annotations

import re

from checker.importers.manuscript.frontends.pdf.atoms import ITALICS, Face
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Token, Use
from checker.importers.manuscript.frontends.pdf.layout.lines import Line
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures
from checker.importers.manuscript.frontends.vocabulary import FIGURE_WORDS, KIND_OF_WORD, TABLE_WORDS, word_set

SECTION_NUMBER = re.compile(r"(?:§ ?)?((?:\d{1,2}|[A-Z](?=\.\d)|[IVX]+(?=\.))(?:\.\d+)*)\.? (?=\D)")
_LABEL = re.compile(r"\(?(?:\d{1,2}|[ivx]{1,5}|[IVX]{1,4}|[a-zA-Z])\)[.:]?|(?:\d{1,2}|[ivx]{1,5}|[a-z])\.|[•◦]")
# These are labels only before the space that follows one.
_BULLETS = ("−", "-", "–", "∗", "*", "⋆", "∘")
_CAPTION = re.compile(r"([^\W\d_]+)\.? ?(?:[A-Z]\.?)?[\dIVX]+(?:\.\d+)*(?:[.:]|$| [A-Z])")
_ITALIC_HEAD = re.compile(r"\w+(?: [\d.]+)?[.:]")
_BIBLIOGRAPHY = word_set("references bibliography referencias références literatur literature bibliografia литература")


def stands_out(token: Token) -> bool:
    """Whether its type is one that heads are set in."""
    if token.atom.is_bold or token.atom.face is Face.SMALL_CAPITALS:
        return True
    return len(token.text) > 3 and token.text.isupper() and token.use is Use.PROSE


def starts_with_head(line: Line) -> bool:
    """Whether it starts with a word such as "Theorem" or "Proof" in a type of its own."""
    if not line.words or line.words[0] not in line.tokens[:6] or line.words[0].text.lower() not in KIND_OF_WORD:
        return False
    word = line.words[0]
    if not word.text[0].isupper():
        return False
    if stands_out(word) or word.atom.face not in ITALICS:
        return stands_out(word)
    # In the italic text of a theorem, "Lemma 2." is only a reference.
    is_before_upright = any(each.atom.face not in ITALICS for each in line.words)
    return word.text == "Proof" or (is_before_upright and bool(_ITALIC_HEAD.match(line.text)))


def is_heading(line: Line, measures: Measures) -> bool:
    """A line that is wholly large, bold or in capitals, and is not the head of a theorem."""
    if not line.words or line.tag or line.size < 0.85 * measures.size:
        return False
    is_numbered = bool(SECTION_NUMBER.match(line.text))
    if line.size > 1.12 * measures.size:
        return not line.has_relation or is_numbered or all(map(stands_out, line.words))
    if not all(stands_out(word) or word.text.isupper() for word in line.words) or is_caption(line):
        return False
    if starts_with_head(line) and not (is_numbered and len(line.words) > 1):
        return False
    return is_numbered or (not line.has_math and len(line.words[0].text) > 3 and not line.text.endswith((".", ":")))


def goes_on_heading(last: Line, line: Line, measures: Measures) -> bool:
    """Whether it is the next line of a long heading."""
    is_next = line.is_under(last) and last.row.axis - line.row.axis < 1.6 * line.size
    is_alike = abs(line.size - last.size) < 0.1 and is_heading(line, measures)
    return is_next and is_alike and not SECTION_NUMBER.match(line.text)


def is_bibliography(line: Line) -> bool:
    """Whether it is the heading of the references."""
    return len(line.words) == 1 and line.words[0].text.lower() in _BIBLIOGRAPHY and not line.text.endswith(".")


def is_caption(line: Line) -> bool:
    """Whether it starts as the caption of a table or a figure does."""
    match = _CAPTION.match(line.text)
    return match is not None and match[1].lower() in FIGURE_WORDS | TABLE_WORDS and match[1][0].isupper()


def label_length(line: Line) -> int:
    """How many tokens a label such as "(ii)" takes up at its start."""
    tokens = line.tokens
    end = next((place for place in range(1, min(len(tokens), 6)) if tokens[place].gap > 0.2), len(tokens))
    label = tokens[:end]
    if end > 4 or any(token.last.has_scripts for token in label):
        return 0
    if end < len(tokens) and tokens[end].needs_operands and tokens[end].text != "−":
        return 0
    if label[0].text in _BULLETS:
        return 1 if end == 1 < len(tokens) and 0.4 < tokens[1].gap < 0.7 else 0
    return end if _LABEL.fullmatch("".join(token.text for token in label)) else 0
