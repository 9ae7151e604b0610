"""What can be told of a bitmap font, which has no name. The widths of its letters give away its size and its style."""

from __future__ import annotations

from enum import Enum, auto

from playa.font import Font


class Style(Enum):
    """Those of TeX's own typeface, which is nearly the only one that still comes as bitmaps."""

    PLAIN = auto()
    BOLD = auto()
    ITALIC = auto()
    SMALL_CAPITALS = auto()


_LETTERS = "acdefhilmnoprstu"
# In thousandths of an em, at ten points. Other sizes have nearly the same proportions.
_WIDTHS = {
    Style.PLAIN: (500, 444, 556, 444, 306, 556, 278, 278, 833, 556, 500, 556, 392, 394, 389, 556),
    Style.BOLD: (559, 511, 639, 527, 351, 639, 319, 319, 958, 639, 575, 639, 474, 454, 447, 639),
    Style.ITALIC: (511, 460, 511, 460, 307, 511, 307, 256, 818, 562, 511, 511, 422, 409, 332, 537),
    Style.SMALL_CAPITALS: (613, 591, 624, 558, 536, 613, 302, 513, 747, 613, 636, 558, 602, 458, 591, 613),
}
_FEWEST_LETTERS = 3
_LARGEST_SPREAD = 1.05
_MEAN_LETTER_WIDTH = 0.52


def style_of(font: Font) -> Style:
    """Plain, unless the proportions of another style fit best and fit well."""
    widths = {letter: width for letter in _LETTERS if (width := font.widths.get(ord(letter), 0)) > 0}
    if len(widths) < _FEWEST_LETTERS:
        return Style.PLAIN

    def spread(style: Style) -> float:
        ratios = [widths[letter] / usual for letter, usual in zip(_LETTERS, _WIDTHS[style]) if letter in widths]
        return max(ratios) / min(ratios)

    best = min(Style, key=spread)
    return best if spread(best) < _LARGEST_SPREAD else Style.PLAIN


def em_of(font: Font) -> float:
    """In the font's own units, which Ghostscript makes pixels."""
    widths = [font.hdisp(code) for code in range(ord("a"), ord("z") + 1) if font.widths.get(code)]
    widths = widths or [font.hdisp(code) for code, width in font.widths.items() if width]
    mean = abs(sum(widths) / len(widths)) if widths else 1
    return 1 if 0.3 < mean < 1 else mean / _MEAN_LETTER_WIDTH
