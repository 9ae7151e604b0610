"""A small tree for XML and HTML. It keeps lines and prefixes, and can be written back."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import html5
from html.parser import HTMLParser
from typing import TypeAlias
from xml.parsers import expat

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.vocabulary import word_set

_VOID = word_set("area base br col embed hr img input link meta param source track wbr mspace none mprescripts")
_PARAGRAPH_ENDERS = word_set("p div table ul ol dl blockquote h1 h2 h3 h4 h5 h6 pre hr section")
# A start tag ends these elements, if they are the innermost open ones.
_ENDED_BY = {
    **dict.fromkeys(_PARAGRAPH_ENDERS, ("p",)),
    "li": ("p", "li"),
    "dt": ("p", "dt", "dd"),
    "dd": ("p", "dt", "dd"),
    "td": ("p", "td", "th"),
    "th": ("p", "td", "th"),
    "tr": ("p", "td", "th", "tr"),
    "option": ("option",),
    "body": ("head",),
}


@dataclass(slots=True)
class Chars:
    """Text between tags, and the line on which it starts."""

    text: str
    line: int = 0


@dataclass(slots=True, eq=False)
class Element:
    """`tag` is as it was written, such as `m:oMath`."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)
    line: int = 0

    @property
    def name(self) -> str:
        """Without the prefix."""
        return self.tag.rpartition(":")[2]

    @property
    def elements(self) -> list[Element]:
        return [child for child in self.children if isinstance(child, Element)]

    @property
    def text(self) -> str:
        return "".join(child.text for child in self.children)

    @property
    def classes(self) -> list[str]:
        return self.get("class").split()

    def get(self, name: str, default: str = "") -> str:
        """An attribute, whatever its prefix."""
        return next((value for key, value in self.attributes.items() if key.rpartition(":")[2] == name), default)

    def child(self, *path: str) -> Element | None:
        """The first child with the first name, then its first child with the second, and so on."""
        found = next((each for each in self.elements if each.name == path[0]), None)
        return found.child(*path[1:]) if found and path[1:] else found

    def descendants(self) -> Iterator[Element]:
        """Itself too, in the order of the document."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.elements)

    def find(self, name: str) -> Element | None:
        return next((each for each in self.descendants() if each.name == name), None)


Node: TypeAlias = Element | Chars


def written(node: Node, is_html: bool = False) -> str:
    """As markup."""
    if isinstance(node, Chars):
        return html.escape(node.text, quote=False)
    attributes = "".join(f' {key}="{html.escape(value)}"' for key, value in node.attributes.items())
    if is_html and node.tag in _VOID:
        return f"<{node.tag}{attributes}/>"
    return f"<{node.tag}{attributes}>{''.join([written(child, is_html) for child in node.children])}</{node.tag}>"


class _Builder:
    def __init__(self, path: str) -> None:
        self.root = Element("div")
        self.open = [self.root]
        self._path = path

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        element = Element(tag, attributes, [], line)
        self.open[-1].children.append(element)
        self.open.append(element)
        if len(self.open) > limits.MARKUP_DEPTH:
            message = f"the markup is nested more deeply than the limit of {limits.MARKUP_DEPTH} levels"
            raise InputError(Diagnostic(self._path, message))

    def say(self, text: str, line: int) -> None:
        self.open[-1].children.append(Chars(text, line))


def _check_size(text: str, path: str) -> None:
    if sum(map(text.count, "<&\n")) > limits.MARKUP_PIECES:
        message = f"the markup has more than the limit of {limits.MARKUP_PIECES:,} tags, entities and lines"
        raise InputError(Diagnostic(path, message))


def parse_xml(source: str | bytes, path: str) -> Element:
    """No DTD is read and no declared entity is expanded. Those of HTML, such as `&alpha;`, are known."""
    _check_size(source if isinstance(source, str) else source.decode("latin-1"), path)
    builder, parser = _Builder(path), expat.ParserCreate()

    def refuse_entity(*_declaration: object) -> None:
        raise InputError(Diagnostic(path, "the XML declares entities of its own", hint="write them out"))

    def say_entity(name: str, _is_parameter: int) -> None:
        builder.say(html5.get(name + ";", "\N{REPLACEMENT CHARACTER}"), parser.CurrentLineNumber)

    parser.UseForeignDTD(True)  # with a DTD, even one that is not read, an unknown entity is no error
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag, attributes, parser.CurrentLineNumber)
    parser.EndElementHandler = lambda _tag: builder.open.pop()
    parser.CharacterDataHandler = lambda text: builder.say(text, parser.CurrentLineNumber)
    parser.EntityDeclHandler = refuse_entity
    parser.SkippedEntityHandler = say_entity
    try:
        parser.Parse(source, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise InputError(Diagnostic(path, f"the XML is truncated or damaged: {error}")) from None
    return builder.root.elements[0]


class _HtmlParser(HTMLParser):
    def __init__(self, path: str) -> None:
        super().__init__()
        self.builder = _Builder(path)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        opened = self.builder.open
        while opened[-1].tag in _ENDED_BY.get(tag, ()):
            opened.pop()
        attributes = {key: value or "" for key, value in attrs if re.fullmatch(r"[\w:-]+", key)}
        self.builder.start(tag, attributes, self.getpos()[0])
        if tag in _VOID:
            opened.pop()

    def handle_endtag(self, tag: str) -> None:
        opened = self.builder.open
        depth = next((depth for depth in range(len(opened) - 1, 0, -1) if opened[depth].tag == tag), None)
        if depth is not None:
            del opened[depth:]

    def handle_data(self, data: str) -> None:
        self.builder.say(data, self.getpos()[0])

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        return self.parse_bogus_comment(i)  # as browsers do; the inherited method fails on `<![x`


def parse_html(text: str, path: str) -> Element:
    """A `div` around the whole page. Tags need not be closed."""
    _check_size(text, path)
    parser = _HtmlParser(path)
    # A `<` with no `>` after it starts no tag, and would make the parser search to the end each time.
    end = text.rfind(">") + 1
    parser.feed(text[:end] + text[end:].replace("<", "&lt;"))
    parser.close()
    if any(element.name in ("math", "script") for element in parser.builder.open):
        raise InputError(Diagnostic(path, "the page is truncated: it ends inside a formula or a script"))
    return parser.builder.root
