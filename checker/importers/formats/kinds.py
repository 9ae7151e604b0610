"""The formats that are read, and the suffixes that stand for them."""

from __future__ import annotations

import os
from dataclasses import dataclass
from enum import Enum

WHAT_IS_READ = "claim files, LaTeX, Markdown, PDF, .docx, HTML, notebooks, MediaWiki, JATS, .zip and .tar.gz are read"


class Format(Enum):
    """The value is what a message calls such a file."""

    CLAIMS = "a claim file"
    OEIS = "an OEIS entry"
    LATEX = "a LaTeX document"
    MARKDOWN = "a Markdown document"
    PDF = "a PDF"
    WORD = "a Word file"
    HTML = "an HTML page"
    NOTEBOOK = "a Jupyter notebook"
    MEDIAWIKI = "a MediaWiki page"
    JATS = "a JATS article"
    ZIP = "a zip archive"
    TAR = "a tar archive"
    GZIP = "a gzip file"


@dataclass(frozen=True)
class Foreign:
    """A format that is not read. `name` is such as "an OpenDocument file", and `advice` says what to try."""

    name: str
    advice: str = WHAT_IS_READ


ARCHIVES = (Format.ZIP, Format.TAR, Format.GZIP)
# These have a signature, so a file that lacks it is something else, whatever its name says.
BINARY = (*ARCHIVES, Format.PDF, Format.WORD)
# A claim can cite a line of these.
WITH_LINES = (Format.LATEX, Format.MARKDOWN, Format.HTML, Format.MEDIAWIKI, Format.JATS)

_SUFFIXES = {
    Format.CLAIMS: ".yaml .yml .json",
    Format.OEIS: ".seq",
    Format.LATEX: ".tex .latex .ltx",
    Format.MARKDOWN: ".md .markdown .mmd .rmd .qmd",
    Format.PDF: ".pdf",
    Format.WORD: ".docx .docm .dotx",
    Format.HTML: ".html .htm .xhtml",
    Format.NOTEBOOK: ".ipynb",
    Format.MEDIAWIKI: ".wiki .mediawiki .wikitext",
    Format.JATS: ".jats .nxml",
    Format.ZIP: ".zip",
    Format.TAR: ".tar",
    Format.GZIP: ".gz .tgz",
}
_FORMAT_OF_SUFFIX = {suffix: kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}


def suffix_of(name: str) -> str:
    """In lower case, with its dot."""
    return os.path.splitext(name)[1].lower()


def format_by_name(name: str) -> Format | None:
    """What the suffix promises."""
    return _FORMAT_OF_SUFFIX.get(suffix_of(name))
