"""The glyphs and rules of a page, in the order in which they are drawn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from playa.content import ContentObject, ImageObject, PathObject, TextObject, XObjectObject
from playa.font import Font
from playa.page import Page

from checker import limits
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Form
from checker.importers.manuscript.frontends.pdf.file.fonts import Typeface

_THICKEST_RULE = 1.6
# A drawing of at most this many ems each way may be a symbol.
_LARGEST_SYMBOL = 3
_INVISIBLE = 3
_DEEPEST_FIGURE = 8
# In bytes: even an empty one takes time to open.
_COST_OF_FIGURE = 200


@dataclass
class Sheet:
    """What one page shows. Text that is turned, or hidden under a scan, is only counted."""

    number: int
    atoms: list[Atom] = field(default_factory=list)
    turned_glyphs: int = 0
    hidden_glyphs: int = 0
    is_picture: bool = False
    has_unread_figure: bool = False


class _Contents:
    """Goes into the figures of a page, since some programs wrap the whole page in one. A large plot is left out."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._room = sheet, limits.PDF_FIGURE_BYTES

    def of(self, drawing: Iterable[ContentObject], depth: int = 0) -> Iterator[ContentObject]:
        for item in drawing:
            if not isinstance(item, XObjectObject):
                yield item
            elif depth < _DEEPEST_FIGURE and (size := len(item.buffer) + _COST_OF_FIGURE) <= self._room:
                self._room -= size
                yield from self.of(item, depth + 1)
            else:
                self._sheet.has_unread_figure = True


def read_sheet(page: Page, number: int, typefaces: dict[Font, Typeface]) -> Sheet:
    """`typefaces` gains the fonts of the page."""
    sheet = Sheet(number)
    left, bottom, right, top = page.mediabox
    for item in _Contents(sheet).of(page):
        if isinstance(item, TextObject) and item.gstate.font is not None:
            if item.font not in typefaces:
                typefaces[item.font] = Typeface(item.font)
            _add_text(sheet, item, typefaces[item.font])
        elif isinstance(item, PathObject | ImageObject) and item.bbox:
            drawing = _drawing(item)
            if isinstance(item, ImageObject):
                area = drawing.width * (drawing.top - drawing.bottom)
                sheet.is_picture |= area > 0.6 * (right - left) * (top - bottom)
            if drawing.form is not Form.GLYPH or (sheet.atoms and _follows_in_line(drawing, sheet.atoms[-1])):
                sheet.atoms.append(drawing)
    return sheet


def _add_text(sheet: Sheet, text: TextObject, typeface: Typeface) -> None:
    """Moves the pen itself, since the library's object for each glyph would take most of the time."""
    state, font, atoms = text.gstate, text.font, sheet.atoms
    across, rise, _, upwards, x, y = text.matrix
    if state.render_mode == _INVISIBLE or not state.fontsize:
        sheet.hidden_glyphs += len(text)
        return
    size = abs(upwards)
    if across <= 0 or abs(rise) > 0.01 * across or not size:
        sheet.turned_glyphs += len(text)
        mark = Atom(Form.GLYPH, UNKNOWN, x, x, y, y, y, 0)
        if atoms and _follows_in_line(mark, atoms[-1]):
            atoms.append(mark)
        return
    letter_space = state.charspace / state.fontsize
    word_space = 0 if font.multibyte else state.wordspace / state.fontsize
    for argument in text.args:
        if not isinstance(argument, bytes):
            x -= argument / 1000 * across
            continue
        for code, meaning in font.decode(argument):
            shape = typeface.shape(code, meaning)
            unit = shape.atom
            if not unit.text.isspace():
                left, right = x + unit.left * across, x + unit.right * across
                bottom, top, axis = y + unit.bottom * size, y + unit.top * size, y + unit.axis * size
                atoms.append(
                    Atom(
                        unit.form, unit.text, left, right, bottom, top, axis, unit.size * size, unit.face, unit.is_bold
                    )
                )
            x += (shape.advance + letter_space + (word_space if code == 32 else 0)) * across


def _drawing(item: PathObject | ImageObject) -> Atom:
    """TeX's drivers draw a rule as a line, a rectangle or a tiny picture. Anything else is an unknown glyph."""
    left, bottom, right, top = item.bbox or (0, 0, 0, 0)
    width, height = right - left, top - bottom
    is_plain = len(item.raw_segments) <= 5 if isinstance(item, PathObject) else max(item.srcsize) <= 1
    form, text = Form.GLYPH, UNKNOWN
    if height < _THICKEST_RULE and width > height:
        form, text = Form.RULE, ""
    elif width < _THICKEST_RULE and height > width:
        form, text = Form.UPRIGHT_RULE, ""
    elif is_plain and 3 < width < 12 and 0.6 < height / width < 2.2 and _is_rectangle(item):
        text = "■"
    return Atom(form, text, left, right, bottom, top, (bottom + top) / 2, min(height, 10))


def _is_rectangle(item: PathObject | ImageObject) -> bool:
    if isinstance(item, ImageObject):
        return True
    corners = {(round(x, 1), round(y, 1)) for segment in item.segments for x, y in segment.points}
    return len(corners) == 4 and len({x for x, _ in corners}) == 2


def _follows_in_line(drawing: Atom, last: Atom) -> bool:
    """Whether the drawing may be a symbol of the line that is being set. If so, it gets that line's size and axis."""
    if drawing.text == "■":
        return True
    if last.text in ("", UNKNOWN) or drawing.top - drawing.bottom > _LARGEST_SYMBOL * last.size:
        return False
    is_near = abs(drawing.axis - last.axis) < last.size and -0.2 < (drawing.left - last.right) / last.size < 1.6
    if is_near:
        drawing.axis, drawing.size = last.axis, last.size
    return is_near
