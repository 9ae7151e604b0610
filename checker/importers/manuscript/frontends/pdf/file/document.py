"""Opens a PDF, and refuses one that is damaged, too large, or not to be trusted."""

from __future__ import annotations

import contextlib
import logging
import re
import zlib
from collections import Counter
from itertools import pairwise

import playa
from playa.exceptions import PDFEncryptionError
from playa.font import Font
from playa.pdftypes import resolve1
from playa.utils import decode_text

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.pdf.atoms import Face
from checker.importers.manuscript.frontends.pdf.file.fonts import Typeface
from checker.importers.manuscript.frontends.pdf.file.pages import Sheet, read_sheet

_STREAM_START = re.compile(rb">>\s*stream\r?\n")
_ENCRYPTION = re.compile(rb"/Encrypt\s*(?:\d+\s+\d+\s+R|<<)")
_ASK_FOR_SOURCE = "ask for the LaTeX source"
_TRY_OCR = "ask for its source, or have a program for mathematical OCR turn it into .tex or .mmd"

# The library logs what it repairs. What matters of that reaches the user as an unknown glyph.
logging.getLogger("playa").addHandler(logging.NullHandler())
logging.getLogger("fontTools").addHandler(logging.NullHandler())


def read_sheets(data: bytes, path: str) -> list[Sheet]:
    """One for each page. Raises InputError."""
    if b"%PDF-" not in data[:1024]:
        raise InputError(Diagnostic(path, "this is not a PDF: it does not start with `%PDF`"))
    if b"%%EOF" not in data.rstrip(b"\0\r\n ")[-2048:]:
        raise InputError(Diagnostic(path, "the PDF is cut short: its end is missing", hint="download or save it again"))
    if _ENCRYPTION.search(data):
        raise _encrypted(path)
    _check_unpacked_size(data, path)
    typefaces: dict[Font, Typeface] = {}
    try:
        document = playa.Document(data, space="default")
        sheets, maker = _sheets(document, typefaces, path), _maker(document)
    except InputError:
        raise
    except PDFEncryptionError:
        raise _encrypted(path) from None
    except Exception as fault:  # the library raises anything at all on a damaged file
        message = f"the PDF is damaged ({type(fault).__name__}: {str(fault)[:100]})"
        raise InputError(Diagnostic(path, message, hint="download or save it again")) from None
    _check_trust(sheets, list(typefaces.values()), maker, path)
    _share_italic(sheets)
    return sheets


def _encrypted(path: str) -> InputError:
    return InputError(Diagnostic(path, "the PDF is encrypted", hint="save a copy without protection: `qpdf --decrypt`"))


def _check_unpacked_size(data: bytes, path: str) -> None:
    """The library would unpack a stream of any size. Pictures are not kept, so each counts on its own."""
    room, view = limits.PDF_UNPACKED_BYTES, memoryview(data)
    for start in _STREAM_START.finditer(data):
        head = data[max(0, start.start() - 600) : start.start()].rpartition(b" obj")[2]
        size = _unpacked_size(view[start.end() : data.find(b"endstream", start.end())], room)
        if size > room:
            message = f"the PDF unpacks to more than the limit of {limits.PDF_UNPACKED_BYTES:,} bytes"
            raise InputError(Diagnostic(path, message))
        if not re.search(rb"/Subtype\s*/Image", head):
            room -= size


def _unpacked_size(stream: bytes | memoryview, most: int) -> int:
    """It stops once it is past `most`. A stream may be packed several times over."""
    size = 0
    with contextlib.suppress(zlib.error):
        while stream and size <= most:
            stream = zlib.decompressobj().decompress(stream, most + 1)
            size += len(stream)
    return size


def _sheets(document: playa.Document, typefaces: dict[Font, Typeface], path: str) -> list[Sheet]:
    hint = "save the pages that matter as a file of their own"
    if len(document.pages) > limits.PDF_PAGES:
        raise InputError(Diagnostic(path, f"the PDF has more than the limit of {limits.PDF_PAGES} pages", hint=hint))
    if sum(len(stream.buffer) for page in document.pages for stream in page.streams) > limits.PDF_DRAWING_BYTES:
        message = f"the PDF's pages are drawn by more than the limit of {limits.PDF_DRAWING_BYTES:,} bytes"
        raise InputError(Diagnostic(path, message, hint=hint))
    sheets, glyphs = [], 0
    for number, page in enumerate(document.pages, 1):
        sheets.append(read_sheet(page, number, typefaces))
        glyphs += len(sheets[-1].atoms)
        if glyphs > limits.DOCUMENT_CHARACTERS:
            message = f"the document has more than the limit of {limits.DOCUMENT_CHARACTERS:,} characters"
            raise InputError(Diagnostic(path, message, hint=hint))
    if not sheets:
        raise InputError(Diagnostic(path, "the PDF is damaged: it has no page", hint="download or save it again"))
    return sheets


def _maker(document: playa.Document) -> str:
    """The programs that the file names as its makers."""
    about = resolve1(document.trailer.get("Info"))
    names = [resolve1(about.get(key)) for key in ("Creator", "Producer")] if isinstance(about, dict) else []
    return ", ".join(
        dict.fromkeys(decode_text(name).strip()[:60] for name in names if isinstance(name, bytes) and name)
    )


def _check_trust(sheets: list[Sheet], typefaces: list[Typeface], maker: str, path: str) -> None:
    """Other programs draw the parts of a formula in another order, and by other rules."""
    faces = Counter(atom.face for sheet in sheets for atom in sheet.atoms if atom.text)
    hidden = sum(sheet.hidden_glyphs for sheet in sheets)
    is_by_tex = any(typeface.is_of_tex for typeface in typefaces) or re.search(r"TeX|dvip", maker)
    if hidden > faces.total() or (2 * sum(sheet.is_picture for sheet in sheets) > len(sheets) and not is_by_tex):
        raise InputError(Diagnostic(path, "the PDF is a scan: its pages are pictures", hint=_TRY_OCR))
    if not faces:
        raise InputError(Diagnostic(path, "the PDF holds no text, only pictures or outlines", hint=_TRY_OCR))
    if 2 * faces[Face.BITMAP] > faces.total() and not any(typeface.is_of_tex for typeface in typefaces):
        message = "the PDF has bitmap fonts only, which do not say what their glyphs are"
        raise InputError(Diagnostic(path, message, hint=f"{_ASK_FOR_SOURCE}, or for a PDF made by pdflatex"))
    if not is_by_tex or re.search(r"Microsoft|\bWord\b|Typst", maker):
        message = f"the PDF was not made by TeX{f' but by {maker}' if maker else ''}, so its formulas cannot be trusted"
        raise InputError(Diagnostic(path, message, hint="name the file that it was made from, such as the .docx"))


def _share_italic(sheets: list[Sheet]) -> None:
    """The letters that stand before signs show whether the formulas take theirs from the italic of the text."""
    letters = Counter(
        letter.face
        for sheet in sheets
        for letter, sign in pairwise(sheet.atoms)
        if sign.text in ("=", "+", "−", "≥", "≤") and "a" <= letter.text <= "z"
    )
    if letters[Face.ITALIC] > letters[Face.MATH]:
        for sheet in sheets:
            for atom in sheet.atoms:
                if atom.face is Face.ITALIC:
                    atom.face = Face.ITALIC_OR_MATH
