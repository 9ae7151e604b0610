"""Prepares an HTML page for pandoc: lifts out its formulas in whatever form they have, and marks its lines."""

from __future__ import annotations

import re

from checker.importers.manuscript.frontends.markdown.formulas import formula_in_address
from checker.importers.manuscript.frontends.markup.elements import Chars, Element, Node, parse_html, written
from checker.importers.manuscript.frontends.pandoc.lifted import Lifter, Loss, with_line_marks, without_marks
from checker.importers.manuscript.frontends.vocabulary import word_set

_UNPRINTED = word_set("script style head title template nav button select textarea pre noscript")
_UNPRINTED_CLASSES = word_set(
    """MathJax_Preview mw-editsection navbox toc references reference ltx_bibliography ltx_note_mark ltx_tag_note
    ltx_page_footer ltx_tag_item headerlink anchor-link"""
)
# What MathJax, KaTeX and Wikipedia draw. The source may lie inside, or in a script beside it.
_RENDERED_CLASSES = word_set(
    "MathJax MathJax_Display MathJax_SVG MathJax_SVG_Display MathJax_CHTML MJXc-display katex mwe-math-element"
)
_FORMULA_CLASSES = word_set("math latex tex equation formula mathml ql-img-inline-formula ql-img-displayed-equation")
_KEPT_TAGS = word_set(
    """a b strong i em u s del sub sup span code br hr p div blockquote h1 h2 h3 h4 h5 h6 ol ul li dl dt dd table
    caption thead tbody tfoot tr td th"""
)
_BLOCK_TAGS = word_set("html body main article section header footer aside figure figcaption details center form")
_RENAMED = {"var": "i", "cite": "a", "strike": "s", "tt": "code", "kbd": "code", "samp": "code", "summary": "p"}
_KEPT_ATTRIBUTES = ("class", "colspan", "rowspan", "start", "type")
# Classes of a span that are known to leave its text where it is.
_PLAIN_CLASSES = re.compile(r"texhtml|nowrap|math|mvar|inline|display|ltx_\w+|SpellE|GramE")
_LAYOUT_STYLE = re.compile(r"border|overline|underline|vertical-align|position|display|top:")
_LAYOUT_CLASS = re.compile(r"frac|sqrt|radic")
_LONGEST_SCRIPT = 12


def prepare_page(text: str, lifter: Lifter, path: str) -> bytes:
    """Plain HTML, with the text alone."""
    root = parse_html(text, path)
    has_scripts = any(_is_tex_script(element) for element in root.descendants())
    title = root.find("title")
    head = written(Element("title", {}, [Chars(without_marks(title.text))])) if title else ""
    body = "".join(written(node, is_html=True) for node in _Rewriter(lifter, has_scripts, path).rewritten(root))
    return f"<html><head>{head}</head><body>{body}</body></html>".encode(errors="replace")


def _is_tex_script(element: Element) -> bool:
    return element.name == "script" and element.get("type").startswith("math/")


class _Rewriter:
    def __init__(self, lifter: Lifter, has_scripts: bool, path: str) -> None:
        self._lifter, self._has_scripts, self._path = lifter, has_scripts, path

    def rewritten(self, node: Node) -> list[Node]:
        if isinstance(node, Chars):
            return [Chars(with_line_marks(node.text, node.line))]
        if (stand_in := self._formula(node)) is not None:
            return [Chars(stand_in)]
        if node.name in _UNPRINTED or _UNPRINTED_CLASSES.intersection(node.classes):
            return []
        children = [each for child in node.children for each in self.rewritten(child)]
        for tag in _tags_of_style(node):
            children = [Element(tag, {}, children)]
        tag = "div" if node.name in _BLOCK_TAGS else _RENAMED.get(node.name, node.name)
        if tag not in _KEPT_TAGS or tag == "span":
            return children
        attributes = {key: value for key, value in node.attributes.items() if key in _KEPT_ATTRIBUTES}
        if tag == "a":
            return [Element(tag, {"href": "#"}, children)] if node.get("href") or node.name == "cite" else children
        return [Element(tag, attributes, children)]

    def _formula(self, node: Element) -> str | None:
        """The text that takes its place, if it is a formula or a picture."""
        lifter, classes = self._lifter, node.classes
        if node.name == "math":
            return lifter.mathml(node)
        if _is_tex_script(node):
            if node.get("type").startswith("math/tex"):
                tex = re.sub(r"%? ?<!\[CDATA\[|%? ?\]\]>", "", node.text)
                return lifter.tex(tex, "display" in node.get("type"), node.line)
            math = parse_html(node.text, self._path).find("math")
            return lifter.mathml(math) if math else lifter.lose(Loss.RENDERED, node.line)
        if node.name == "mjx-container" or _RENDERED_CLASSES.intersection(classes):
            return self._rendered(node)
        if node.name == "img":
            return self._picture(node)
        if node.name in ("svg", "canvas"):
            return lifter.lose(Loss.PICTURE, node.line)
        if node.name in ("object", "embed"):
            return lifter.lose(Loss.OBJECT, node.line)
        is_pandocs = "math" in classes and {"inline", "display"} & set(classes) and not node.elements
        # For KaTeX, pandoc writes the TeX without delimiters.
        if is_pandocs and not re.match(r"\s*(?:\$|\\[(\[])", node.text) and (node.text.isascii() or "\\" in node.text):
            return lifter.tex(node.text, "display" in classes, node.line)
        return None

    def _rendered(self, node: Element) -> str:
        if self._has_scripts and any(name.startswith(("MathJax", "MJX")) for name in node.classes):
            return ""
        if math := node.find("math"):
            return self._lifter.mathml(math, is_display=node.get("display") == "true")
        picture = node.find("img")
        if picture and picture.get("alt"):
            return self._lifter.tex(picture.get("alt"), False, node.line)
        return self._lifter.lose(Loss.RENDERED, node.line)

    def _picture(self, node: Element) -> str:
        tex, description = formula_in_address(node.get("src")), " ".join(node.get("alt").split())
        if tex is None and (dollars := re.fullmatch(r"\$+([^$]+)\$+|\\\[(.+)\\\]", description)):
            tex = dollars[1] or dollars[2]
        is_formula = bool(_FORMULA_CLASSES.intersection(node.classes))
        if tex is None and description and {"latex", "tex", "math"} & set(node.classes):
            tex = description
        # LaTeX2HTML cuts a long description short.
        if tex is None or "... ..." in tex:
            return self._lifter.lose(Loss.FORMULA_PICTURE if is_formula or tex else Loss.PICTURE, node.line)
        return self._lifter.tex(tex, False, node.line)


def _tags_of_style(node: Element) -> list[str]:
    """The tags that say what its style says. `u` stands for a look that may move text, as in a fraction made by CSS."""
    if node.name not in ("span", "font"):
        return []
    style, classes = node.get("style").replace(" ", "").lower(), node.classes
    tags = []
    if "font-style:italic" in style or "ltx_font_italic" in classes:
        tags.append("i")
    if re.search(r"font-weight:(?:bold|[6-9]00)", style) or "ltx_font_bold" in classes:
        tags.append("b")
    if script := re.search(r"vertical-align:(sub|sup)", style):
        return [*tags, script[1]]
    is_moved = bool(
        _LAYOUT_STYLE.search(style.replace("vertical-align:baseline", "")) or _LAYOUT_CLASS.search(node.get("class"))
    )
    is_unknown = not all(map(_PLAIN_CLASSES.fullmatch, classes)) and len(node.text) <= _LONGEST_SCRIPT
    is_symbol_font = "symbol" in (node.get("face") + style).lower()
    return [*tags, "u"] if is_moved or is_unknown or is_symbol_font else tags
