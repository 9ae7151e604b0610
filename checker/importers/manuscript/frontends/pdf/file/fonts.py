"""What the glyphs of a font are: which characters, in which face, and how large."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from playa.font import CIDFont, Font, SimpleFont, Type3Font

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import AXIS_HEIGHT, UNKNOWN, Atom, Face, Form
from checker.importers.manuscript.frontends.pdf.file.bitmaps import Style, em_of, style_of
from checker.importers.manuscript.frontends.pdf.file.names import Character, character_named, character_of
from checker.importers.manuscript.frontends.pdf.file.outlines import Ink, Outlines

# The first pattern that matches the name of a font gives the face of its letters.
_FACES = {
    Face.BLACKBOARD: r"^(?:msbm|msym|bbm|bbold|dsrom|dsss|r?[tp]xb?syb|ntxb?syb)|blackboard|mathbb",
    Face.FRAKTUR: r"^(?:euf[mb]|r?[tp]xb?mia)|frak",
    Face.SCRIPT: r"^(?:cmb?sy|rsfs|eus[mb]|n?[tp]xb?sy|mt2?b?sy|mt2?ms|mnsymbol)"
    r"|math-?symbol|mathscr|script|chanc|calligr",
    Face.MATH: r"^(?:cmmi|cmex|msam|eur[mb]|euex|r?n?[tp]xb?(?:mi|ex)|r?b?l?mt2?b?(?:mi|ex)|standardsym|symbol)"
    r"|math|b?mi\d*$",
    Face.SMALL_CAPITALS: r"csc|caps|^(?:sf|ec)[cx]c|sc$",
    Face.ITALIC: r"ital|obli|slant|^cm(?:bx)?(?:ti|sl)|^cmssi|^(?:sf|ec)(?:ti|sl|bi|bl|si)"
    r"|-(?:bold|semibold)?it$|^r?[tp]xb?i$",
}
_BOLD = re.compile(
    r"bold|medi|demi|black(?!board)|^cm(?:ss)?b|^cmmib|^(?:sf|ec)(?:b|sx|xc|rb)|^r?n?[tp]xb|^eu[frs]b|t[bz]i?$|bmi"
)
# Only TeX sets formulas in these.
_OF_TEX = re.compile(
    r"^(?:cm(?:mi|sy|ex)\d|lmmath|r?n?[tp]x(?:mi|sy|ex)|newtxmi|r?mt2?(?:mi|sy|ex)|eurm|fourier-math|pazomath)"
)
_OF_LARGE_SIGNS = re.compile(r"^(?:cm|eu|mt2?|n?[tp]x)b?ex|extension")
# The ligatures and quotation marks of TeX's two usual encodings for text, by their numbers.
_TEXT_CODES = dict(zip([11, 12, 13, 14, 15, 27, 28, 29, 30, 31], ["ff", "fi", "fl", "ffi", "ffl"] * 2))
_TEXT_CODES |= {16: "“", 17: "”", 21: "–", 22: "—", 96: "‘", 123: "–", 136: "•"}
_LETTER = Ink(0, -0.2, 0, 0.7)
_TALLEST_PLAIN_BRACKET = 1.08


@dataclass(frozen=True)
class Shape:
    """A glyph at the size of one point. `advance` is how far it moves the pen."""

    atom: Atom
    advance: float


class Typeface:
    """Identifies each glyph of one font once."""

    def __init__(self, font: Font) -> None:
        self.name = font.basefont.rpartition("+")[2]
        self._font, self._outlines = font, Outlines(font)
        self._shapes: dict[int, Shape] = {}
        name = self.name.lower()
        self._is_bold, self.is_of_tex = bool(_BOLD.search(name)), bool(_OF_TEX.search(name))
        face = next((face for face, pattern in _FACES.items() if re.search(pattern, name)), Face.UPRIGHT)
        self._face = Face.ITALIC if face is Face.UPRIGHT and font.italic_angle else face
        self.is_bitmap = isinstance(font, Type3Font)
        self._em = em_of(font) if self.is_bitmap else 1
        if self.is_bitmap:
            style = style_of(font)
            self._face = Face.ITALIC if style is Style.ITALIC else Face.BITMAP
            self._is_bold = style in (Style.BOLD, Style.SMALL_CAPITALS)  # either makes a head stand out

    def shape(self, code: int, text: str) -> Shape:
        """`text` is what the PDF says that the glyph means."""
        if code not in self._shapes:
            advance = self._font.hdisp(code)
            self._shapes[code] = Shape(self._atom(code, self._character(code, text), advance), advance)
        return self._shapes[code]

    def _character(self, code: int, text: str) -> Character:
        if isinstance(self._font, CIDFont):
            # Without a table, the reader passes the glyph's number off as a character.
            return character_of(text if self._font.tounicode or self._font.unicode_map else "")
        name = self._font.encoding.get(code, "")
        if self.is_bitmap:
            named = character_named(name) if len(name) > 3 else None
            printed = _TEXT_CODES.get(code) or (chr(code) if 32 <= code < 127 or code >= 192 else UNKNOWN)
            text = named.text if named else printed
            return Character(text, face=Face.MATH if text == UNKNOWN else self._face)
        if len(name) == 1 and _OF_LARGE_SIGNS.search(self.name.lower()):
            return character_of("")  # such a font has no letters, so a program has renamed its glyphs
        # A mathematical font's table is often made from the numbers of its glyphs, as if they were letters.
        has_table = isinstance(self._font, SimpleFont) and self._font.tounicode is not None
        return character_named(name) or character_of(text if has_table and self._is_for_text else "")

    @property
    def _is_for_text(self) -> bool:
        return self._face in (Face.UPRIGHT, Face.ITALIC, Face.SMALL_CAPITALS)

    def _atom(self, code: int, character: Character, advance: float) -> Atom:
        text, face = character.text, character.face or self._face
        if character.face is None and not self._is_for_text:
            if not (text.isascii() and text.isalpha()):
                face = Face.MATH
            elif isinstance(self._font, CIDFont) and face is Face.MATH:
                face = Face.UPRIGHT  # in Unicode, italic letters have numbers of their own
        is_bold = character.is_bold or self._is_bold
        em = self._em
        bottom, top = _LETTER.bottom * em, _LETTER.top * em
        return self._measured(
            code, Atom(character.form, text, 0, advance, bottom, top, AXIS_HEIGHT * em, em, face, is_bold)
        )

    def _measured(self, code: int, atom: Atom) -> Atom:
        """With the reach of its ink, where the box of a letter will not do."""
        text, face = atom.text, atom.face
        may_grow = face is Face.MATH and isinstance(self._font, CIDFont) and text in (*signs.BRACKETS, "/", UNKNOWN)
        if atom.form is Form.GLYPH and not may_grow and text != signs.RADICAL and text not in signs.ACCENTS:
            return atom
        ink = self._outlines.ink(code)
        if text in signs.ACCENTS:
            return replace(atom, left=ink.left, right=ink.right) if ink else atom
        if ink is None:
            return replace(atom, form=Form.GLYPH, text=UNKNOWN) if atom.form is not Form.GLYPH else atom
        if may_grow and ink.top - ink.bottom < _TALLEST_PLAIN_BRACKET:
            return replace(atom, bottom=ink.bottom, top=ink.top)
        form = Form.PIECE if atom.form is Form.PIECE else Form.CENTRED
        return replace(atom, form=form, bottom=ink.bottom, top=ink.top, axis=(ink.bottom + ink.top) / 2)
