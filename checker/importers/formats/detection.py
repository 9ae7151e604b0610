"""Tells the format of a file: by its signature, else by its suffix, else by what its text looks like."""

from __future__ import annotations

import os
import re

from checker import limits
from checker.claimfile.context import FILE_KEYS
from checker.claimfile.fields import keyed
from checker.claimfile.yaml_tree import Pairs, Source
from checker.diagnostics import InputError
from checker.files import decode, read_start, rough_text
from checker.importers.formats import signatures
from checker.importers.formats.kinds import BINARY, Foreign, Format, format_by_name, suffix_of

_OPENING_BYTES = 65_536
_SEARCHED_BYTES = 300_000
# A file with one of these suffixes is what it says, unless it has the signature of another format.
_TRUSTED_SUFFIXES = (".yaml", ".yml", ".seq", ".tex", ".latex", ".md", ".markdown")

_CLAIM_KEY = r"(?m)^(?:claims|define):[ \t]*(?:$|[\[#])"
_NOTEBOOK = r'(?s)\A\s*\{.*?"cell_type"\s*:'
_LATEX_DOCUMENT = r"(?m)^[ \t]*\\(?:documentclass|documentstyle|begin ?\{document\})"
_LATEX_TEXT = r"\\(?:(?:sub)?section\*?\{|newtheorem|begin\{(?i:theorem|lemma|proof|enumerate|itemize|tabular)|item\b)"
_MARKDOWN_TEXT = r"(?m)^(?:#{1,6} \w|\*\*\w|```)"
_WIKI_TEXT = r"(?m)^==+[^=\n]+==+[ \t]*$|^:+ *<math|'''\w|<math(?: display=\"?\w+\"?)?>\s*[^<\s]"
_HTML_TEXT = r"(?i)\A\s*<(?:body|div|p|h[1-6]|section|article|main|meta|title|script|span|table)[\s>]"
_FORMULA = r"\$[^$\n]{0,500}[=\\_^][^$\n]{0,500}\$|\$\$|\\\(|\\\[|\\begin\{"
_CONTROL_CHARACTER = r"[\0-\x08\x0e-\x19]"

_PLAIN_TEXT = Foreign("plain text without LaTeX formulas", "put each formula between `$` signs, or write a claim file")
_UNKNOWN_BINARY = Foreign("a binary file of an unknown kind")


def format_of_file(path: str) -> Format | Foreign:
    """A file that cannot be read is judged by its name. Its reader will say what is wrong."""
    try:
        data = read_start(path, _OPENING_BYTES)
        if len(data) == _OPENING_BYTES and _by_signature_or_suffix(path, data) is None:
            data = read_start(path, limits.FILE_BYTES + 1)
    except InputError:
        return format_by_name(path) or (Format.LATEX if archive_around(path) else Format.CLAIMS)
    return format_of(path, data)


def archive_around(path: str) -> str | None:
    """For a path such as `paper.zip/main.tex`, the file that stands in the place of a folder."""
    outer = os.path.dirname(path)
    while outer != os.path.dirname(outer) and not os.path.exists(outer):
        outer = os.path.dirname(outer)
    return outer if os.path.isfile(outer) else None


def format_of(name: str, data: bytes) -> Format | Foreign:
    """What shows no sign of any format counts as a claim file.

    >>> format_of("2401.00001", b"%PDF-1.5"), format_of("claims.txt", b"claims: [1 = 1]")
    (<Format.PDF: 'a PDF'>, <Format.CLAIMS: 'a claim file'>)
    """
    if sure := _by_signature_or_suffix(name, data[:_OPENING_BYTES]):
        return sure
    text, named = rough_text(data[:_SEARCHED_BYTES]), format_by_name(name)
    if _is_claim_file(name, data, text):
        return Format.CLAIMS
    if b"%PDF-" in data[:1024]:  # readers of PDF allow something before the signature
        return Format.PDF
    if len(re.findall(_CONTROL_CHARACTER, text[:1000])) > 5 or _is_noise(data[:1000]):
        return named if named in BINARY else _UNKNOWN_BINARY
    if re.match(_NOTEBOOK, text):
        return Format.NOTEBOOK
    if named is Format.MARKDOWN and re.search(_LATEX_TEXT, text) and not re.search(_MARKDOWN_TEXT, text):
        return Format.LATEX  # Mathpix writes either into `.mmd`
    if named is not None and named not in BINARY:
        return named
    if found := signatures.by_foreign_suffix(suffix_of(name)) or _by_look(text):
        return found
    return named or (_PLAIN_TEXT if suffix_of(name) == ".txt" and text.strip() else Format.CLAIMS)


def _by_signature_or_suffix(name: str, opening: bytes) -> Format | Foreign | None:
    if binary := signatures.by_first_bytes(opening):
        return binary
    found = signatures.by_opening(rough_text(opening))
    if suffix_of(name) not in _TRUSTED_SUFFIXES:
        return found
    named = format_by_name(name)
    if named is Format.MARKDOWN and found is Format.HTML:  # Markdown may hold any HTML
        return named
    return found or named


def _is_noise(data: bytes) -> bool:
    """Many zero bytes pass for UTF-16, but in a text they do not come in long runs."""
    return bytes(8) in data


def _is_claim_file(name: str, data: bytes, text: str) -> bool:
    """Also one with a slip in its YAML, so that the slip is reported."""
    if re.search(_CLAIM_KEY, text) and not re.search(f"{_LATEX_DOCUMENT}|^```", text):
        return True
    is_worth_parsing = len(data) <= _SEARCHED_BYTES or b"claims" in data or "claims" in text
    if not is_worth_parsing or not any(key in text for key in FILE_KEYS):
        return False
    try:
        source = Source(name, decode(data, name)[0])
        tree = source.tree()
    except InputError:
        return False
    if not isinstance(tree, Pairs):
        return False
    keys, problems = keyed(source, tree, FILE_KEYS)
    return "claims" in keys or (bool(keys) and not problems)


def _by_look(text: str) -> Format | None:
    if re.search(_LATEX_DOCUMENT, text) and "```" not in text:
        return Format.LATEX
    if re.match(_HTML_TEXT, text) and not re.search(_MARKDOWN_TEXT, text):
        return Format.HTML
    if "<math" in text and re.search(_WIKI_TEXT, text):
        return Format.MEDIAWIKI
    if re.search(_LATEX_TEXT, text) and not re.search(_MARKDOWN_TEXT, text):
        return Format.LATEX
    return Format.MARKDOWN if re.search(_FORMULA, text) else None
