"""How far the ink of a glyph reaches. A PDF gives widths only, and brackets and radical signs differ in height."""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from fontTools.misc import eexec
from fontTools.misc.psCharStrings import T1CharString
from fontTools.pens.boundsPen import ControlBoundsPen
from playa.font import CIDFont, Font
from playa.pdftypes import stream_value

# The keys with which every Type 1 font is scrambled.
_PROGRAM_KEY, _GLYPH_KEY = 55665, 4330
_TYPE1_ENTRY = re.compile(rb"(?:dup (\d+)|/(\S+)) (\d+) (?:RD|-\|) ")


@dataclass(frozen=True)
class Ink:
    """In ems, from the glyph's origin."""

    left: float
    bottom: float
    right: float
    top: float


class Outlines:
    """Those of one embedded font, which is parsed when the first is asked for."""

    def __init__(self, font: Font) -> None:
        self._font = font

    def ink(self, code: int) -> Ink | None:
        try:
            return self._measure(code)
        except Exception:  # fontTools raises anything at all on a damaged font
            return None

    @cached_property
    def _measure(self) -> Callable[[int], Ink | None]:
        readers = {"FontFile": self._type1, "FontFile2": self._open_type, "FontFile3": self._compact}
        for key, reader in readers.items():
            if key in self._font.descriptor:
                return reader(stream_value(self._font.descriptor[key]).buffer)
        return lambda code: None

    def _type1(self, program: bytes) -> Callable[[int], Ink | None]:
        """The program is PostScript. It is searched for its outlines, and not run."""
        scrambled = program.partition(b"eexec")[2].lstrip(b"\r\n ")
        plain = eexec.decrypt(scrambled, _PROGRAM_KEY)[0]
        padding = int(found[1]) if (found := re.search(rb"/lenIV (\d+)", plain)) else 4
        glyphs: dict[str, T1CharString] = {}
        subroutines: dict[int, T1CharString] = {}
        position = 0
        while entry := _TYPE1_ENTRY.search(plain, position):
            position = entry.end() + int(entry[3])
            outline = T1CharString(
                eexec.decrypt(plain[entry.end() : position], _GLYPH_KEY)[0][padding:], subrs=subroutines
            )
            if entry[1]:
                subroutines[int(entry[1])] = outline
            else:
                glyphs[entry[2].decode("latin-1")] = outline
        return lambda code: _ink(glyphs[self._font.encoding[code]].draw, 1000)

    def _compact(self, program: bytes) -> Callable[[int], Ink | None]:
        from fontTools.cffLib import CFFFontSet  # slow to load, and most files need none

        if program.startswith(b"OTTO"):
            return self._open_type(program)
        fonts = CFFFontSet()
        fonts.decompile(io.BytesIO(program), None)
        font = fonts[0]

        def measure(code: int) -> Ink | None:
            if not isinstance(self._font, CIDFont):
                name = self._font.encoding[code]
            else:
                name = f"cid{code:05}" if hasattr(font, "ROS") else font.charset[code]
            return _ink(font.CharStrings[name].draw, 1000)

        return measure

    def _open_type(self, program: bytes) -> Callable[[int], Ink | None]:
        from fontTools.ttLib import TTFont

        font = TTFont(io.BytesIO(program))
        glyphs, em = font.getGlyphSet(), font["head"].unitsPerEm
        numbers = self._font.cid2gid if isinstance(self._font, CIDFont) else None
        return lambda code: _ink(glyphs[font.getGlyphName(numbers[code])].draw, em) if numbers is not None else None


def _ink(draw: Callable[[ControlBoundsPen], None], em: int) -> Ink | None:
    pen = ControlBoundsPen(None)
    draw(pen)
    return Ink(*(edge / em for edge in pen.bounds)) if pen.bounds else None
