"""Prepares a JATS article for pandoc: lifts out its formulas, and keeps the labels that pandoc would drop."""

from __future__ import annotations

import re

from checker.importers.manuscript.frontends.markup.elements import Chars, Element, Node, parse_xml, written
from checker.importers.manuscript.frontends.pandoc.lifted import Lifter, Loss, with_line_marks

_UNPRINTED = ("ref-list", "journal-meta", "contrib-group", "permissions", "code", "preformat", "object-id", "alt-text")
_OPENED = ("table-wrap", "table-wrap-foot", "fig", "fig-group", "caption", "disp-formula-group", "back", "app-group")
# Publishers give each formula as a whole LaTeX document.
_TEX_BODY = re.compile(r"\\begin\{document\}(.*)\\end\{document\}", re.DOTALL)
_DELIMITED = re.compile(r"\s*(?:\$+(.*?)\$+|\\[(\[](.*)\\[)\]])\s*", re.DOTALL)


def prepare_article(text: str, lifter: Lifter, path: str) -> bytes:
    """An article whose body has the abstract and the appendices too."""
    root = parse_xml(text, path)
    title, front = root.find("article-title"), root.find("front") or Element("front")
    abstracts = [each for each in front.descendants() if each.name == "abstract"]
    article = root.find("article") or root
    parts = [*abstracts, *(each for each in article.elements if each.name != "front")]
    sections = [Element("boxed-text", {}, _children(part, lifter)) for part in parts]
    head = Element("article-title", {}, _children(title, lifter) if title else [])
    for name in ("title-group", "article-meta", "front"):
        head = Element(name, {}, [head])
    return written(Element("article", {}, [head, Element("body", {}, list(sections))])).encode(errors="replace")


def _children(element: Element, lifter: Lifter) -> list[Node]:
    return [each for child in element.children for each in _rewritten(child, lifter)]


def _rewritten(node: Node, lifter: Lifter) -> list[Node]:
    if isinstance(node, Chars):
        return [Chars(with_line_marks(node.text, node.line))]
    name = node.name
    if name in _UNPRINTED:
        return []
    if name in ("inline-formula", "disp-formula", "math", "tex-math"):
        return _formula(node, lifter)
    if name in ("graphic", "inline-graphic"):
        return [Chars(lifter.lose(Loss.PICTURE, node.line))]
    if name == "alternatives" and (table := node.child("table")):
        return _rewritten(table, lifter)
    if name in ("statement", "table-wrap", "fig", "list-item", "fn"):
        _put_label_in_text(node)
    if name in ("sec", "app") and (label := node.child("label")) and (title := node.child("title")):
        node.children.remove(label)
        title.children[:0] = [*label.children, Chars(" ", title.line)]
    children = _children(node, lifter)
    if name in _OPENED or name == "statement":
        return [Element("boxed-text", {}, _in_paragraphs(children))]
    if name in ("sec", "app", "boxed-text"):
        return [Element("sec" if node.child("title") else "boxed-text", {}, _in_paragraphs(children))]
    if name == "overline":
        name = "underline"  # either makes a formula that is typed as text unclear
    attributes = {key: value for key, value in node.attributes.items() if ":" not in key}
    return [Element(name, attributes, children)]


def _in_paragraphs(nodes: list[Node]) -> list[Node]:
    """Pandoc drops text that stands between blocks."""
    return [Element("p", {}, [node]) if isinstance(node, Chars) and node.text.strip() else node for node in nodes]


def _put_label_in_text(node: Element) -> None:
    """As an author would type it: "Theorem 2." in bold, at the start of the first paragraph."""
    heads = [each for each in node.elements if each.name in ("label", "title")]
    head: list[Node] = []
    for each in heads:
        node.children.remove(each)
        head += [Element("bold", {}, each.children), Chars(" ", each.line)]
    if caption := node.child("caption", "title"):
        caption.tag = "p"
    if head and node.name != "fn":
        holder = node.child("caption") or node
        first = holder.elements[0] if holder.elements else None
        if first is not None and first.name == "p":
            first.children[:0] = head
        else:
            holder.children.insert(0, Element("p", {}, head))


def _formula(node: Element, lifter: Lifter) -> list[Node]:
    is_display = node.name == "disp-formula"
    label = node.child("label")
    holder = node.child("alternatives") or node
    sources = [node] if node.name in ("math", "tex-math") else holder.elements
    tex = [each for each in sources if each.name == "tex-math" and each.text.strip()]
    if tex:
        text = "".join(lifter.tex(_bare(each.text), is_display, each.line) for each in tex)
    elif mathml := [each for each in sources if each.name == "math"]:
        text = "".join(lifter.mathml(each, is_display) for each in mathml)
    elif node.find("graphic") or node.find("inline-graphic"):
        text = lifter.lose(Loss.FORMULA_PICTURE, node.line)
    else:  # typed as text
        return [each for child in node.children if child is not label for each in _rewritten(child, lifter)]
    if label is not None:
        text += with_line_marks(f" ({label.text.strip().strip('()')}) ", label.line)
    return [Chars(text)]


def _bare(tex: str) -> str:
    if body := _TEX_BODY.search(tex):
        tex = body[1]
    delimited = _DELIMITED.fullmatch(tex)
    return " ".join(re.sub(r"(?<!\\)%.*\n", "", (delimited[1] or delimited[2] or "") if delimited else tex).split())
