"""Signs that leave no doubt about a format: the first bytes of a binary file, or the opening of a text."""

from __future__ import annotations

import re

from checker.importers.formats.kinds import Foreign, Format

_REPACK = "unpack it, or pack it as .zip or .tar.gz"
_SOURCE = "name its LaTeX source, or the PDF that TeX makes of it"
_AS_DOCX = "save it as .docx, with Word equations"
_PICTURE = Foreign("a picture", "turn it into LaTeX or .mmd with a tool that recognises formulas")
_POSTSCRIPT = Foreign("a PostScript file", _SOURCE)
_SPREADSHEET = Foreign("a spreadsheet", "put the terms under `data` in a claim file")

# Each pattern is matched at the first byte.
_BINARY: dict[bytes, Format | Foreign] = {
    rb"(?:\xef\xbb\xbf)?\s*%PDF-": Format.PDF,
    rb"PK(?:\x03\x04|\x05\x06|\x07\x08)": Format.ZIP,
    rb"\x1f\x8b": Format.GZIP,
    rb".{257}ustar(?:\0|  \0)": Format.TAR,
    rb"BZh[1-9]1AY&SY": Foreign("a bzip2 file", _REPACK),
    rb"\xfd7zXZ\0": Foreign("an xz file", _REPACK),
    rb"\x28\xb5\x2f\xfd": Foreign("a Zstandard file", _REPACK),
    rb"\x1f\x9d": Foreign("a file packed by `compress`", _REPACK),
    rb"7z\xbc\xaf\x27\x1c": Foreign("a 7-Zip archive", _REPACK),
    rb"Rar!\x1a\x07": Foreign("a RAR archive", _REPACK),
    rb"\xd0\xcf\x11\xe0": Foreign("an old Office file (.doc), or one with a password", _AS_DOCX + " and no password"),
    rb"\{\\rtf": Foreign("an RTF file", _AS_DOCX),
    rb"%!PS|\xc5\xd0\xd3\xc6": _POSTSCRIPT,
    rb"\xf7[\x02\x05\x07]": Foreign("a DVI file", _SOURCE),
    rb"AT&TFORM": Foreign("a DjVu scan", _PICTURE.advice),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|\0...ftyp(?:hei|avif|mif)": _PICTURE,
    rb"\x7fELF|MZ\x90\0": Foreign("a program"),
    rb"SQLite format 3\0": Foreign("an SQLite database"),
}
# Each is matched after the comments and declarations with which a file may open.
_XML_PROLOGUE = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_MARKUP: dict[str, Format | Foreign] = {
    r"<!doctype\s+html|<(?:html|head)[\s>]": Format.HTML,
    r"<!doctype\s+\w+\s[^>]*docbook|<\w+\s[^>]*docbook\.org": Foreign("a DocBook file", "convert it to HTML"),
    r"<!doctype\s+(?:article|pmc-articleset)|<pmc-articleset": Format.JATS,
    r"<article\b[^>]*>\s*<(?:front|processing-meta)": Format.JATS,
    r"<mediawiki[\s>]": Foreign("a MediaWiki export", "save the source of one page as .wiki"),
    r"<!doctype\s+svg|<svg\b(?=.*</svg>\s*$)": _PICTURE,
    r"<office:document": Foreign("an OpenDocument file", _AS_DOCX),
    r"<pkg:package|<w:wordDocument": Foreign("a Word XML file", _AS_DOCX),
    r"<TeXmacs\|": Foreign("a TeXmacs file", "export it as LaTeX"),
}
_TEXT: dict[str, Format | Foreign] = {
    r"\s*%I A\d{6}": Format.OEIS,
    r"(?:\s++|%[^\n]*+)*+\\(?:documentclass|documentstyle|RequirePackage|pdfoutput)\b": Format.LATEX,
    r'\s*\{\s*"(?:cells|nbformat|nbformat_minor|worksheets)"\s*:': Format.NOTEBOOK,
    r"#LyX \d.*\s+\\lyxformat": Foreign("a LyX file", "export it as LaTeX"),
    r"\(\* Content-type: application/(?:vnd\.wolfram\.)?mathematica": Foreign(
        "a Mathematica notebook", "save it as LaTeX"
    ),
    r"version https://git-lfs": Foreign("a Git LFS pointer", "get the file itself with `git lfs pull`"),
}
_FOREIGN_SUFFIXES = {
    ".typ": Foreign("a Typst document", "convert it to LaTeX or Markdown"),
    ".rst": Foreign("a reStructuredText document", "convert it to Markdown"),
    ".org": Foreign("an Org document", "export it as LaTeX"),
    ".adoc": Foreign("an AsciiDoc document", "convert it to Markdown"),
    ".bib": Foreign("a BibTeX file", "name the manuscript"),
    ".sty": Foreign("a LaTeX style file", "name the manuscript"),
    ".cls": Foreign("a LaTeX class file", "name the manuscript"),
    ".mhtml": Foreign("a web archive", "save the page as HTML"),
    ".mht": Foreign("a web archive", "save the page as HTML"),
    ".xml": Foreign("an XML file that is neither JATS nor XHTML"),
    ".csv": _SPREADSHEET,
    ".tsv": _SPREADSHEET,
    ".svg": _PICTURE,
    ".ps": _POSTSCRIPT,
}
# The files by which a zip archive shows that it is one document.
_ZIP_MEMBERS: dict[str, Format | Foreign] = {
    "word/document.xml": Format.WORD,
    "word/document2.xml": Format.WORD,
    "xl/workbook.xml": _SPREADSHEET,
    "ppt/presentation.xml": Foreign("a PowerPoint file", _AS_DOCX),
    "META-INF/container.xml": Foreign("an EPUB book", "unpack it, and name the HTML page of a chapter"),
    "content.xml": Foreign("an OpenDocument file", _AS_DOCX),
    "Index/Document.iwa": Foreign("a Pages file", "export it as .docx"),
}


def by_first_bytes(data: bytes) -> Format | Foreign | None:
    """The format of a file that is not plain text."""
    return next((kind for pattern, kind in _BINARY.items() if re.match(pattern, data, re.DOTALL)), None)


def by_opening(text: str) -> Format | Foreign | None:
    """No claim file opens in one of these ways."""
    prologue = _XML_PROLOGUE.match(text)
    body = text[prologue.end() :] if prologue else text
    if body.startswith("<"):
        return next((kind for sign, kind in _MARKUP.items() if re.match(sign, body, re.IGNORECASE | re.DOTALL)), None)
    return next((kind for sign, kind in _TEXT.items() if re.match(sign, text)), None)


def by_foreign_suffix(suffix: str) -> Foreign | None:
    """For formats that have no signature."""
    return _FOREIGN_SUFFIXES.get(suffix)


def by_zip_members(names: list[str]) -> Format | Foreign:
    """Word and other programs save a document as a zip archive."""
    if not {"[Content_Types].xml", "mimetype", "Index/Document.iwa"} & set(names):
        return Format.ZIP
    return next((kind for name, kind in _ZIP_MEMBERS.items() if name in names), Format.ZIP)
