"""Reads a Markdown document line by line: headings, code, tables and paragraphs."""

from __future__ import annotations

import re

from checker.importers.manuscript.blocks import Span
from checker.importers.manuscript.frontends.events import Heading, Mark, Piece, Reading, TableStart, Word, plain_text
from checker.importers.manuscript.frontends.markdown.delimiters import BARE_ENVIRONMENT
from checker.importers.manuscript.frontends.markdown.inline import Inline
from checker.importers.manuscript.frontends.markdown.lines import Lines
from checker.importers.manuscript.frontends.markdown.nesting import RULE, Nesting
from checker.importers.manuscript.frontends.sources import Sources

_HEADING = re.compile(r" {0,3}(#{1,6})(?: +|$|(?=[^\x00-\x7f]))(.*)")
_HEADING_ATTRIBUTES = re.compile(r" \{ ?(?:[-#.:]|[\w-]+=)[^{}$]*\}$")
_UNDERLINE = re.compile(r" {0,3}(={3,}|-{3,}) *$")
_CODE_FENCE = re.compile(r" *+(?P<fence>`{3,}+|~{3,}+) *+(?P<language>[^`]*)$")
_TABLE_RULE = re.compile(r"(?=.*\|)(?=.*-)[ |:+-]+$")
_DISPLAY_START = re.compile(rf" *(?:\$\$|\\\\?\[|{BARE_ENVIRONMENT})")
_LINK_DEFINITION = re.compile(r" {0,3}\[[^\]^][^\]]*\]: +\S+(?: +[\"'(].*)? *$")
_MACRO_DEFINITION = re.compile(r" *\\(?:(?:re)?newcommand|def\\|DeclareMathOperator)")
_LIQUID_CODE = re.compile(r" *\{%-? *highlight\b")
_FORMULA = re.compile(r"\$[^$ ][^$]*[\\_^][^$]*\$")
_MATH_LANGUAGES = ("math", "{math}", "katex", "{=latex}")


def read_markdown(sources: Sources) -> Reading:
    """The events of the document. Its title is that of the front matter, or else the first top heading."""
    return read_markdown_text(sources.read(sources.path), sources)


def read_markdown_text(text: str, sources: Sources) -> Reading:
    """For Markdown that is not a file of its own."""
    return _Reader(text, sources).read()


class _Reader:
    def __init__(self, text: str, sources: Sources) -> None:
        self._sources = sources
        self._lines = Lines(text)
        self._inline = Inline(sources)
        self._events = self._inline.events
        self._nesting = Nesting(self._inline, sources.path)
        self._title: list[Piece] = []
        self._index = 0  # of the next line
        self._last_text = ""

    def read(self) -> Reading:
        self._front_matter()
        while self._index < len(self._lines.texts):
            self._block()
        self._nesting.close_to(0)
        self._inline.elements.close_to(0)
        return Reading(self._events, self._title, macros=self._inline.formulas.macros)

    def _front_matter(self) -> None:
        texts = [text.rstrip() for text in self._lines.texts[:200]]
        if texts[0] not in ("---", "+++") or len(texts) < 3 or not re.match(r"[\w-]+ *[:=]|#|---", texts[1]):
            return
        end = next((index for index in range(1, len(texts)) if texts[index] in (texts[0], "...")), 0)
        for index in range(1, end):
            if title := re.match(r"title *[:=] *(.*)", texts[index]):
                self._title = self._inline.pieces(title[1].strip("\"'"), index + 1)
            elif _MACRO_DEFINITION.match(definition := texts[index].lstrip(" -")):
                self._inline.formulas.read(definition, index + 1, is_display=False)
        self._index = end + 1 if end else 0

    def _block(self) -> None:
        """Reads the next line, and those that belong with it."""
        inside = self._nesting.inside(self._lines.texts[self._index])
        self._index += 1
        line = self._index
        text = inside.text if self._stays_in_item(inside.depth, inside.text) else self._nesting.enter(inside, line)
        if not text.strip() or _LINK_DEFINITION.match(text):
            return
        if fence := _CODE_FENCE.match(text):
            self._fenced_code(fence["fence"], fence["language"].strip())
        elif _LIQUID_CODE.match(text):
            self._lines_up_to(re.compile(r".*endhighlight"))
        elif self._is_indented_code(text):
            if _FORMULA.search(text[:500]):
                self._sources.warn(self._sources.path, line, "this line is indented as code, so it is left out")
        elif heading := _HEADING.match(text):
            self._heading(len(heading[1]), heading[2].rstrip("# "), line)
        elif RULE.match(text):
            self._events.append(Mark.RULE)
        elif self._starts_table(text):
            self._table(text)
        elif _MACRO_DEFINITION.match(text):
            self._events += self._inline.formulas.read(text, line, is_display=False)
        else:
            self._paragraph(text)

    def _stays_in_item(self, depth: int, text: str) -> bool:
        """A display that an item's unfinished sentence leads to belongs to the item, even if it is not indented."""
        left = self._nesting.containers[depth:]
        if not left or any(container.is_quotation or container.closing is not Mark.CLOSE for container in left):
            return False
        return bool(_DISPLAY_START.match(text)) and not self._last_text.rstrip().endswith((".", "。", "．", "$"))

    def _is_indented_code(self, text: str) -> bool:
        if not text.startswith("    ") or _DISPLAY_START.match(text) or self._inline.elements.depth:
            return False
        # Inside lists, authors indent more freely than the rules allow.
        return not text.lstrip().startswith("<") and not (self._nesting.containers and "$" in text)

    def _next_line(self) -> str | None:
        """Without the signs of its containers. None if it leaves one of them."""
        if self._index == len(self._lines.texts):
            return None
        inside = self._nesting.inside(self._lines.texts[self._index])
        return inside.text if inside.depth == len(self._nesting.containers) else None

    def _lines_up_to(self, closer: re.Pattern[str]) -> list[str]:
        start = self._index
        texts: list[str] = []
        while (text := self._next_line()) is not None:
            self._index += 1
            if closer.match(text):
                return texts
            texts.append(text)
        if self._index == len(self._lines.texts):
            self._sources.warn(self._sources.path, start, "this code block is never closed, so the rest is left out")
        return texts

    def _fenced_code(self, fence: str, language: str) -> None:
        line = self._index + 1
        texts = self._lines_up_to(re.compile(rf" *{fence}{fence[0]}* *$"))
        if language in _MATH_LANGUAGES:
            tex = "\n".join("" if text.startswith(":label:") else text for text in texts)
            self._events += [*self._inline.formulas.read(tex.replace("$$", ""), line, True), Mark.PARAGRAPH_END]
        elif language.startswith("{prf:"):  # a directive of MyST, whose contents are Markdown
            self._nesting.fence(language, Span(self._sources.path, line - 1, line - 1))
            self._inline.read("\n".join("" if text.startswith(":") else text for text in texts), line)
            self._nesting.fence("", Span(self._sources.path, line - 1, line - 1))

    def _heading(self, level: int, text: str, line: int) -> None:
        text = _HEADING_ATTRIBUTES.sub("", text)
        title = self._inline.pieces(text, line)
        if level == 1 and not self._title:
            self._title = [Word(plain_text(title), self._sources.path, line)]  # its formulas stay with the heading
        self._events.append(Heading(level, Span(self._sources.path, line, line), title))

    def _starts_table(self, text: str) -> bool:
        return "|" in text and bool(_TABLE_RULE.match(self._next_line() or ""))

    def _table(self, header: str) -> None:
        self._events.append(TableStart(Span(self._sources.path, self._index, self._index)))
        self._row(header)
        while "|" in (text := self._next_line() or ""):
            self._index += 1
            if not _TABLE_RULE.match(text):
                self._row(text)
        self._events.append(Mark.TABLE_END)

    def _row(self, text: str) -> None:
        depth = self._inline.elements.depth
        self._inline.read(text.strip().removeprefix("|").removesuffix("|"), self._index, is_table_row=True)
        self._inline.elements.close_to(depth)
        self._events.append(Mark.ROW_END)

    def _paragraph(self, text: str) -> None:
        line, texts = self._index, []
        has_open_dollar = False
        while True:
            last = self._lines.last_of_construct(self._index - 1, text)
            texts += [text, *(self._nesting.inside(each).text for each in self._lines.texts[self._index : last + 1])]
            has_open_dollar ^= text.count("$") % 2 == 1
            self._index = last + 1
            if len(texts) == 1 and (underline := _UNDERLINE.match(self._next_line() or "")) and "$$" not in text:
                self._index += 1
                self._heading(1 if "=" in underline[1] else 2, text, line)
                return
            following = self._continuation(has_open_dollar)
            if following is None:
                break
            text = following
        self._last_text = texts[-1]
        self._inline.read("\n".join(texts), line)
        self._events.append(Mark.PARAGRAPH_END)

    def _continuation(self, has_open_dollar: bool) -> str | None:
        """Takes the next line if it goes on with the paragraph."""
        if self._index == len(self._lines.texts):
            return None
        inside = self._nesting.inside(self._lines.texts[self._index])
        text, is_lazy = inside.text, inside.depth < len(self._nesting.containers)
        if not text.strip() or any(pattern.match(text) for pattern in (_HEADING, _CODE_FENCE, _LIQUID_CODE, RULE)):
            return None
        closes_dollar = has_open_dollar and text.count("$") % 2 == 1 and not is_lazy
        if self._nesting.starts_container(text, is_in_paragraph=not is_lazy) and not closes_dollar:
            return None
        self._index += 1
        if self._starts_table(text):
            self._index -= 1
            return None
        return text
