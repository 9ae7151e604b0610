"""Turns the mathematics of a Markdown document into plain TeX, and expands its macros."""

from __future__ import annotations

import re
from urllib.parse import unquote

from checker.importers.manuscript.blocks import Math, Span
from checker.importers.manuscript.frontends.events import Piece, Word
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.tex.expander import Expander
from checker.importers.manuscript.frontends.tex.formulas import make_formula
from checker.importers.manuscript.frontends.tex.tokens import Token, tokenize

_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": " "}
# Most formulas have nothing to expand or to tidy, and need not be taken apart.
_PLAIN_FORMULA = re.compile(r"[^\s\\%&]++(?: [^\s\\%&]++)*+")
_SINGLE_COMMAND = re.compile(r"(?<!\\)\\[A-Za-z]")
_DOUBLED_COMMAND = re.compile(r"(?<!\\)\\\\[A-Za-z]{2}")
_DOUBLED_BRACE = re.compile(r"(?<!\\)\\\\\}|\\left\\\\\{")
_BACKSLASHES = re.compile(r"(\\++)(?!(?<!\\\\)[A-Za-z])(.?)", re.DOTALL)
_IMAGE_SERVICE = re.compile(
    r"(?:https?:)?//(?:latex\.codecogs\.com/[\w.]+\?|render\.githubusercontent\.com/render/math\?math="
    r"|www\.zhihu\.com/equation\?tex=|math\.(?:now\.sh|vercel\.app)/?\?(?:from|inline)=)(.+)",
    re.DOTALL,
)
_IMAGE_SETTINGS = re.compile(r"\\(?:inline|dpi\{\d+\}|bg_\w+|bg\{\w+\}|fn_\w+|large|LARGE|small|huge)(?![A-Za-z])")


class Formulas:
    """A macro that one formula defines holds in all that follow, as in MathJax."""

    def __init__(self, sources: Sources, is_markdown: bool = True) -> None:
        self._is_markdown = is_markdown
        self._file = sources.path
        self._expander = Expander(sources, reads_inputs=False)
        self._expander.is_math = True
        self.macros = self._expander.definitions.macros

    def read(self, written: str, line: int, is_display: bool) -> list[Piece]:
        """`line` is where `written` starts."""
        if _PLAIN_FORMULA.fullmatch(written):
            return [Math(written, Span(self._file, line, line), is_display)]
        place = Token("", self._file, line)
        tex = unescaped(written) if self._is_markdown else written
        with self._expander.reading(tokenize(tex, self._file, line), place):
            tokens = list(iter(self._expander.take, None))
        pieces: list[Piece] = []
        for part in make_formula(tokens, is_display).parts:
            pieces += [part] if isinstance(part, Math) else _prose(part.tokens)
        return pieces


def _prose(tokens: list[Token]) -> list[Piece]:
    """The text of an `\\intertext`, in which every other stretch between dollars is a formula."""
    stretches: list[list[Token]] = [[]]
    for token in tokens:
        if token.text == "$":
            stretches.append([])
        else:
            stretches[-1].append(token)
    pieces: list[Piece] = []
    for index, stretch in enumerate(stretches):
        if index % 2:
            pieces += [part for part in make_formula(stretch, False).parts if isinstance(part, Math)]
        else:
            pieces += [Word(each.text, each.file, each.line) for each in stretch if each.text[0] not in "\\{}"]
    return pieces


def unescaped(written: str) -> str:
    """Takes out the backslashes that only guard the formula against Markdown."""
    for entity, sign in _ENTITIES.items():
        written = written.replace(entity, sign)
    written = re.sub(r"(?<=\d)%", r"\\%", written)
    if _DOUBLED_COMMAND.search(written) and not _SINGLE_COMMAND.search(written):
        written = written.replace("\\\\", "\\")
    has_doubled_braces = bool(_DOUBLED_BRACE.search(written))

    def plain(match: re.Match[str]) -> str:
        count, following = len(match[1]), match[2]
        if count == 1 and following in ("_", "*", "<"):
            return following
        if count == 2 and (following in (",", ";", "!") or (following in ("{", "}") and has_doubled_braces)):
            return "\\" + following
        if count == 4 or (count == 3 and following.isspace()):
            return "\\\\" + following
        return match[0]

    return _BACKSLASHES.sub(plain, written)


def formula_in_address(address: str) -> str | None:
    """The TeX in the address of an image that a formula service draws."""
    match = _IMAGE_SERVICE.match(address)
    if match is None:
        return None
    query = match[1].replace("&space;", " ").replace("&plus;", "+")
    if "codecogs" not in address and "%2B" in query.upper():
        query = query.replace("+", " ")
    return _IMAGE_SETTINGS.sub("", unquote(query).removesuffix("&mode=inline")).replace("\n", " ")
