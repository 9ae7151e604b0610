"""Displays that the markup does not call so: alone on a line, with a number beside them, or laid out in a table."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.importers.manuscript.blocks import Math, Span
from checker.importers.manuscript.frontends.events import Event, Mark, Piece, Word, is_space, pieces_of, plain_text
from checker.importers.manuscript.frontends.pandoc.edges import ends_open, has_relation, starts_open

_NUMBER = re.compile(r"\( ?([A-Z]?\.?\d{1,3}(?:[.-]\d{1,3}){0,2}[a-z]?|\*{1,3}) ?\)")
_LONGEST_NUMBER = 12
_BREAKS = (Mark.PARAGRAPH_END, Mark.LINE_END, Mark.GROUP_START, Mark.GROUP_END)
_PUNCTUATION = (".", ",", ";")
_MAY_GO_ON = "it may go on in the next line"


def joined_row(cells: Sequence[list[Event]]) -> list[Event] | None:
    """The row as a line of text, if it holds only the parts of an equation and perhaps its number."""
    formulas: list[Math] = []
    number: list[Piece] = []
    for cell in cells:
        pieces = [piece for piece in pieces_of(cell) if not is_space(piece)]
        if _NUMBER.fullmatch(plain_text(pieces)) and not number:
            number = _as_words(pieces)
            continue
        for piece in pieces:
            if isinstance(piece, Math):
                formulas.append(piece)
            elif formulas and piece.text in (*_PUNCTUATION, "=", "+", "<", ">", "≤", "≥", "≡"):
                formulas[-1] = replace(formulas[-1], tex=f"{formulas[-1].tex} {piece.text}")
            elif piece.text == "=":
                formulas.append(Math("=", _span_of(piece)))
            else:
                return None
    if not formulas:
        return list(number)
    return [_joined(formulas, " & "), *number]


def _span_of(word: Word) -> Span:
    return Span(word.file, word.line, word.line)


def _as_words(pieces: list[Piece]) -> list[Piece]:
    return [Word(each.tex, each.span.file, each.span.line) if isinstance(each, Math) else each for each in pieces]


def _joined(formulas: Sequence[Math], separator: str) -> Math:
    first = formulas[0]
    tex, line = first.tex, first.span.line + first.tex.count("\n")
    for formula in formulas[1:]:
        breaks = max(formula.span.line - line, 0)
        tex += separator + "\n" * breaks + formula.tex
        line += breaks + formula.tex.count("\n")
    doubt = next((formula.doubt for formula in formulas if formula.doubt), "")
    return Math(tex, replace(first.span, end_line=line), True, doubt)


def is_layout(rows: Sequence[Sequence[list[Event]]]) -> bool:
    """Whether a table only places equations. A table of terms has none."""
    lines = [joined_row(row) for row in rows]
    if None in lines:
        return False
    return any(
        isinstance(piece, Math) and (piece.doubt or has_relation(piece.tex)) for line in lines for piece in line or ()
    )


def with_displays(events: list[Event]) -> list[Event]:
    """A formula that has its line to itself becomes a display, and takes its number and the rows that continue it."""
    result: list[Event] = []
    # The place in `result` of the last display, while only breaks have followed it, and its number.
    last: int | None = None
    tag = ""
    for line in _lines(events):
        display, number = _display_in(line)
        if display is None and (line[0] in _BREAKS or all(map(is_space, line))):
            result += line
            continue
        previous = result[last] if last is not None else None
        if last is not None and isinstance(previous, Math):
            if display is not None and (merged := _continued(previous, display)):
                result[last], tag = merged, tag or number
                continue
            result[last] = _tagged(previous, tag)
        last, tag = (None, "") if display is None else (len(result), number)
        result += line if display is None else [display]
    if last is not None and isinstance(previous := result[last], Math):
        result[last] = _tagged(previous, tag)
    return result


def _lines(events: list[Event]) -> Iterator[list[Event]]:
    """Each is one event that is no piece, or a run of pieces. A display, with its number, is a run of its own."""
    run: list[Event] = []
    place = 0
    while place < len(events):
        event, end = events[place], place + 1
        if isinstance(event, Word) or (isinstance(event, Math) and not event.is_display):
            run.append(event)
        else:
            if run:
                yield run
            run = []
            if isinstance(event, Math):
                end = _after_number(events, end)
            yield events[place:end]
        place = end
    if run:
        yield run


def _after_number(events: list[Event], start: int) -> int:
    text = ""
    for place in range(start, min(start + _LONGEST_NUMBER, len(events))):
        word = events[place]
        if not isinstance(word, Word):
            break
        text += word.text
        if _NUMBER.fullmatch(text.strip()):
            return place + 1
    return start


def _display_in(line: list[Event]) -> tuple[Math | None, str]:
    """The formula and its number, if the line holds nothing else but a stop."""
    formulas = [event for event in line if isinstance(event, Math)]
    if len(formulas) != 1:
        return None, ""
    formula, place = formulas[0], line.index(formulas[0])
    before, after = plain_text(pieces_of(line[:place])), plain_text(pieces_of(line[place + 1 :]))
    stop = after[:1] if after.startswith(_PUNCTUATION) else ""
    number = _NUMBER.fullmatch(after[len(stop) :].strip(" .…"))
    if before or (after != stop and number is None):
        return None, ""
    if not (
        formula.is_display or formula.doubt or has_relation(formula.tex) or formula.tex.startswith(("+", "-", "("))
    ):
        return None, ""
    return replace(formula, tex=formula.tex + stop, is_display=True), number[1] if number else ""


def _continued(previous: Math, following: Math) -> Math | None:
    """Both as one formula, unless the second plainly starts anew."""
    if previous.tex.rstrip().endswith(_PUNCTUATION):
        return None
    starts_equation = following.tex.lstrip().startswith("-") and has_relation(following.tex)
    if ends_open(previous.tex) or (starts_open(following.tex) and not starts_equation):
        return _joined([previous, following], r" \\ & ")
    is_loose = not has_relation(following.tex) and not following.doubt
    if is_loose and has_relation(previous.tex):
        joined = _joined([previous, following], r" \\ ")
        return replace(joined, doubt=joined.doubt or _MAY_GO_ON)
    return None


def _tagged(display: Math, tag: str) -> Math:
    if not tag or display.doubt or "\\tag" in display.tex:
        return display
    return replace(display, tex=rf"{display.tex} \tag{{{tag}}}")
