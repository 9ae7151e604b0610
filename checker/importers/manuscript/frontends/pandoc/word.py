"""Prepares a Word file for pandoc: lifts out its equations and objects, and brings out what pandoc would pass over."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.markup.elements import Chars, Element, Node, parse_xml, written
from checker.importers.manuscript.frontends.markup.omml import omml_tex
from checker.importers.manuscript.frontends.pandoc.lifted import Lifter, Loss, without_marks
from checker.importers.manuscript.frontends.pandoc.word_numbering import Numbering

_TEXT_PART = re.compile(r"word/(?:document2?|footnotes|endnotes)\.xml")
_NEEDED_PART = re.compile(r"\[Content_Types\]\.xml|_rels/\.rels|word/(?:styles|numbering)\.xml|word/_rels/[^/]*")
# In half points. Text that is moved this far by hand may be meant as an index or an exponent.
_LEAST_SHIFT = 4


def prepare_word(members: Mapping[str, bytes], lifter: Lifter, path: str) -> bytes:
    """A new Word file with the text alone."""
    parts = {name: data for name, data in members.items() if _TEXT_PART.fullmatch(name) or _NEEDED_PART.fullmatch(name)}
    if sum(map(len, parts.values())) > limits.MARKUP_BYTES:
        raise InputError(Diagnostic(path, f"its text unpacks to more than the limit of {limits.MARKUP_BYTES:,} bytes"))
    trees = {name: parse_xml(data, path) for name, data in parts.items()}
    numbering = Numbering(trees.get("word/numbering.xml"), trees.get("word/styles.xml"))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, tree in trees.items():
            if _TEXT_PART.fullmatch(name):
                _Rewriter(tree.tag.rpartition(":")[0], lifter, numbering).rewrite(tree)
            archive.writestr(name, written(tree))
    return output.getvalue()


class _Rewriter:
    def __init__(self, prefix: str, lifter: Lifter, numbering: Numbering) -> None:
        self._prefix, self._lifter, self._numbering = prefix, lifter, numbering
        # The paragraphs of text boxes. They follow the paragraph that holds the box.
        self._boxed: list[Node] = []
        self._field_code = ""

    def rewrite(self, element: Element) -> None:
        element.children = [node for child in element.children for node in self._rewritten(child)]

    def _new(self, name: str, *children: Node) -> Element:
        return Element(f"{self._prefix}:{name}", {}, list(children))

    def _text(self, text: str) -> Element:
        return Element(f"{self._prefix}:t", {"xml:space": "preserve"}, [Chars(text)])

    def _rewritten(self, node: Node) -> list[Node]:
        if isinstance(node, Chars):
            return [Chars(without_marks(node.text))]
        name = node.name
        if name in ("del", "moveFrom") or (name == "r" and _is_on(node.child("rPr", "vanish"))):
            return []
        if name in ("oMath", "oMathPara"):
            return [self._new("r", self._text(self._lifter.converted(node, omml_tex, name == "oMathPara", 0)))]
        if name == "AlternateContent" and node.elements:  # the others show the same to older programs
            self.rewrite(node.elements[0])
            return node.elements[0].children
        if name in ("object", "drawing", "pict"):
            return self._picture(node)
        if name == "sym" and node.get("font") != "Symbol":  # pandoc would drop it
            return [self._text("\N{REPLACEMENT CHARACTER}")]
        if name == "altChunk":
            return [self._new("p", self._new("r", self._text(self._lifter.lose(Loss.OBJECT))))]
        if name == "fldSimple" and _is_equation_field(node.get("instr")):
            return [self._new("r", self._text(self._lifter.lose(Loss.FIELD)))]
        if name in ("fldChar", "instrText"):
            return self._field(node)
        if name == "p":
            return self._paragraph(node)
        self.rewrite(node)
        if name == "tbl":
            self._give_widths(node)
        if name == "rPr" and (_is_shifted(node) or _is_in_symbol_font(node)):
            node.children.append(Element(f"{self._prefix}:u", {f"{self._prefix}:val": "single"}))
        # Pandoc would drop the text of these.
        return node.children if name in ("fldSimple", "customXml", "moveTo") else [node]

    def _give_widths(self, table: Element) -> None:
        """Pandoc 2 drops a table whose columns have none, as other programs than Word may write it."""
        grid = table.child("tblGrid")
        if grid is None or not grid.elements or not all(column.get("w") for column in grid.elements):
            width = max((len(row.elements) for row in table.elements if row.name == "tr"), default=0)
            count = len(grid.elements) if grid and grid.elements else width
            columns = [Element(f"{self._prefix}:gridCol", {f"{self._prefix}:w": "1"}) for _ in range(count)]
            table.children = [self._new("tblGrid", *columns), *(each for each in table.elements if each is not grid)]

    def _field(self, node: Element) -> list[Node]:
        """Only the printed result of a field stays. An EQ field has none."""
        if node.name == "instrText":
            self._field_code = (self._field_code + node.text)[:100]
            return []
        code, self._field_code = self._field_code, ""
        return [self._text(self._lifter.lose(Loss.FIELD))] if _is_equation_field(code) else []

    def _picture(self, node: Element) -> list[Node]:
        inside = list(node.descendants())
        if embedded := next((each for each in inside if each.name in ("OLEObject", "objectEmbed")), None):
            program = embedded.get("ProgID") or embedded.get("progId")
            is_equation = program.startswith(("Equation", "MathType", "DSEquations"))
            return [self._text(self._lifter.lose(Loss.MATHTYPE if is_equation else Loss.OBJECT))]
        boxes = [each for each in inside if each.name == "txbxContent"]
        for box in boxes:
            outer, self._boxed = self._boxed, []
            self.rewrite(box)
            self._boxed, box.children = [*outer, *box.children], []
        if any(each.name in ("blip", "imagedata") for each in inside) or (node.name != "pict" and not boxes):
            return [self._text(self._lifter.lose(Loss.PICTURE))]
        return []

    def _paragraph(self, node: Element) -> list[Node]:
        head = self._numbering.take_head(node)
        self.rewrite(node)
        if head:
            bold = self._new("r", self._new("rPr", self._new("b")), self._text(without_marks(head)))
            settings = [each for each in node.elements if each.name == "pPr"]
            rest = [each for each in node.elements if each.name != "pPr"]
            node.children = [*settings, bold, self._new("r", self._text(" ")), *rest]
        boxed, self._boxed = self._boxed, []
        return [node, *boxed]


def _is_shifted(settings: Element) -> bool:
    position = settings.child("position")
    shift = re.fullmatch(r"-?([0-9]{1,4})", position.get("val")) if position else None
    return shift is not None and int(shift[1]) >= _LEAST_SHIFT


def _is_in_symbol_font(settings: Element) -> bool:
    """There "a" prints as alpha."""
    fonts = settings.child("rFonts")
    return fonts is not None and fonts.get("ascii") in ("Symbol", "MT Extra", "Euclid Symbol")


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get("val") not in ("0", "false", "off")


def _is_equation_field(code: str) -> bool:
    return code.upper().split()[:1] == ["EQ"]
