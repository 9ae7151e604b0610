"""The files of a manuscript as text from which every byte can be restored."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass, replace

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.files import read_bytes

# The same line ends as in `files.decode`, so that the importer's line numbers hold here.
_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


@dataclass(frozen=True)
class Extent:
    """A stretch of a text, by its offsets."""

    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]


@dataclass(frozen=True)
class SourceFile:
    """`text` keeps the line ends, the byte order mark and the odd spaces that the importer takes out."""

    path: str
    text: str
    encoding: str

    @property
    def data(self) -> bytes:
        """Raises UnicodeEncodeError if an edit has brought in a character that the encoding lacks."""
        return self.text.encode(self.encoding, "surrogateescape")

    def lines(self, first: int, last: int) -> Extent:
        """From the start of one line to the end of another. They count from 1."""
        breaks = list(_LINE_END.finditer(self.text))
        starts = [0, *(each.end() for each in breaks)]
        ends = [*(each.start() for each in breaks), len(self.text)]
        return Extent(starts[min(first, len(starts)) - 1], ends[min(last, len(ends)) - 1])

    def with_text(self, extent: Extent, text: str) -> SourceFile:
        return replace(self, text=self.text[: extent.start] + text + self.text[extent.end :])


def read_source_file(path: str) -> SourceFile:
    """Raises InputError for an encoding that patches cannot carry."""
    data = read_bytes(path, limits.FILE_BYTES)
    if data.startswith(_WIDE_MARKS) or b"\0" in data:
        message = "the file is UTF-16 or has zero bytes, and a patch cannot be applied to such a file"
        raise InputError(Diagnostic(path, message, hint="save it as UTF-8"))
    try:
        return SourceFile(path, data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        return SourceFile(path, data.decode("cp1252", "surrogateescape"), "cp1252")
