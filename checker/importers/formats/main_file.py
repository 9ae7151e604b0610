"""Finds the manuscript among the files of an archive or a folder."""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Mapping
from typing import NamedTuple

from checker import limits
from checker.files import rough_text
from checker.importers.formats.kinds import Format, format_by_name, suffix_of

_COMMENT = re.compile(r"(?<!\\)%.*")
_CLASS = re.compile(r"\\document(?:class|style)\s*(?:\[[^\]]{0,2000}\]\s*)?\{\s*([^{}\s]{1,200})")
_INPUT = re.compile(
    r"\\(?:input|include|subfile)\b\s*\{?\s*([^{}\s\\]{1,200})|\\(?:sub)?import\{([^{}]{0,200})\}\{([^{}]{1,200})"
)
_TOP_LEVEL = re.compile(r"(?m)^(\S+)[ \t]+toplevelfile")
_NAMES_SHOWN = 5
_SIDE_CLASSES = ("standalone", "subfiles", "letter", "scrlttr2", "beamer")
_USUAL_NAMES = ("main", "ms", "paper", "manuscript", "article", "index")
_SIDE_WORDS = re.compile(
    r"(?<![a-z])(?:supp|appendix|cover|letter|response|reply|rebuttal|template|sample|example|readme|licen[cs]e|"
    r"changelog|old(?![a-z])|diff(?![a-z]))"
)
# A source is better than what was made from it.
_OTHER_FORMATS = (
    Format.WORD, Format.MARKDOWN, Format.NOTEBOOK, Format.JATS, Format.HTML, Format.MEDIAWIKI, Format.PDF,
)  # fmt: skip


class _Rank(NamedTuple):
    """What speaks against a file as the main one, the weightiest first."""

    place_in_readme: int
    is_aside: bool
    depth: int
    has_unusual_name: bool
    smallness: int
    name: str


def may_be_latex(name: str) -> bool:
    """Whether `manuscripts_among` looks into this file. Old submissions have names such as `paper.txt` and `paper`."""
    return format_by_name(name) is Format.LATEX or suffix_of(name) in ("", ".txt")


def manuscripts_among(files: Mapping[str, bytes]) -> list[str]:
    """The names of the files that stand on their own, with the likeliest main file first."""
    names = [name for name in files if not any(part.startswith((".", "__MACOSX")) for part in name.split("/"))]
    texts = _latex_texts({name: files[name] for name in names if may_be_latex(name)})
    inputs = {name: _inputs_of(name, texts) for name in texts}
    included = {each for found in inputs.values() for each in found}
    classes = {name: match[1] for name, text in texts.items() if (match := _CLASS.search(text))}
    declared = _declared_by_arxiv(files)

    def is_whole(name: str) -> bool:
        is_started = name in classes or any(each in classes for each in inputs[name])
        return name in declared or (is_started and name not in included)

    def rank(name: str) -> _Rank:
        stem = posixpath.splitext(posixpath.basename(name))[0].lower()
        is_aside = classes.get(name) in _SIDE_CLASSES or bool(_SIDE_WORDS.search(stem))
        size = len(files[name]) + sum(len(files[each]) for each in inputs.get(name, ()))
        place = declared.index(name) if name in declared else len(declared)
        return _Rank(place, is_aside, name.count("/"), stem not in _USUAL_NAMES, -size, name)

    if whole := list(filter(is_whole, texts)):
        return sorted(whole, key=rank)
    fragments = [name for name in texts if format_by_name(name) is Format.LATEX and name not in included]
    others = [name for kind in _OTHER_FORMATS for name in sorted(names, key=rank) if format_by_name(name) is kind]
    # Plain TeX has no class, and the PDFs beside it are its figures.
    documents = [name for name in others if not fragments or format_by_name(name) is not Format.PDF]
    written = [name for name in sorted(fragments, key=rank) if "$" in texts[name] or "\\begin" in texts[name]]
    return sorted([*written, *documents] or [*others, *fragments], key=lambda name: rank(name).is_aside)


def _latex_texts(files: Mapping[str, bytes]) -> dict[str, str]:
    """Without comments. Each is cut to its share of what one text file may hold, so that the search stays short."""
    is_small = sum(map(len, files.values())) <= limits.FILE_BYTES
    share = limits.FILE_BYTES if is_small else limits.FILE_BYTES // len(files)
    share = min(share, limits.DOCUMENT_CHARACTERS)
    return {name: _COMMENT.sub("", rough_text(data[:share])) for name, data in files.items()}


def _inputs_of(name: str, texts: Mapping[str, str]) -> set[str]:
    found = set()
    for plain, folder, imported in set(_INPUT.findall(texts[name])):
        written = plain or posixpath.join(folder, imported)
        for start in (posixpath.dirname(name), ""):
            path = posixpath.normpath(posixpath.join(start, written))
            found |= {each for each in (path, path + ".tex") if each in texts and each != name}
    return found


def _declared_by_arxiv(files: Mapping[str, bytes]) -> list[str]:
    """The top files that a `00README` names, in its old or its new form."""
    declared = _TOP_LEVEL.findall(rough_text(files.get("00README.XXX", b"")[: limits.DOCUMENT_CHARACTERS]))
    try:
        sources = json.loads(files.get("00README.json", b"")[: limits.DOCUMENT_CHARACTERS])["sources"]
        declared += [source["filename"] for source in sources if source.get("usage") == "toplevel"]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass  # it is only a hint
    return declared


def listed(names: list[str]) -> str:
    """The first few names, for a message."""
    shown = ", ".join(f"`{name[:80]}`" for name in names[:_NAMES_SHOWN])
    return f"{shown} and {len(names) - _NAMES_SHOWN:,} more" if len(names) > _NAMES_SHOWN else shown
