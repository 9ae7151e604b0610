"""Formulas are lifted out of a document before pandoc sees it. A numbered stand-in keeps the place of each.

Pandoc drops or changes some mathematics without a word. This way it handles prose only, and each loss is known.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum

from checker.importers.manuscript.frontends.markup.elements import Element
from checker.importers.manuscript.frontends.markup.layout import Unsupported
from checker.importers.manuscript.frontends.markup.mathml import annotated_tex, mathml_tex

# Unicode reserves these characters for a program's own use. They never leave this package.
_FORMULA, _LINE, _END = "\ufdd0", "\ufdd1", "\ufdd2"
STAND_IN = rf"{_FORMULA}(?P<formula>[0-9]{{1,9}}){_END}|{_LINE}(?P<line>[0-9]{{1,9}}){_END}"


class Loss(Enum):
    """What is not read. Each value has the words for one, and for several."""

    MATHTYPE = ("a MathType or Equation Editor object", "MathType or Equation Editor objects")
    FIELD = ("an equation in an EQ field", "equations in EQ fields")
    OBJECT = ("an embedded object", "embedded objects")
    FORMULA_PICTURE = ("a picture that may be a formula", "pictures that may be formulas")
    PICTURE = ("a picture outside the sentences", "pictures outside the sentences")
    RENDERED = ("a formula that was saved without its source", "formulas that were saved without their source")
    TEMPLATE = ("a template inside a formula", "templates inside formulas")
    UNSUPPORTED = ("a formula with a part that is not known", "formulas with a part that is not known")
    HAND_SET = ("a formula typed as text that is not clear", "formulas typed as text that are not clear")
    DROPPED = ("a formula in a part that pandoc leaves out", "formulas in parts that pandoc leaves out")

    @property
    def doubt(self) -> str:
        return f"it is {self.value[0]}"

    def counted(self, count: int) -> str:
        return self.value[0] if count == 1 else f"{count:,} {self.value[1]}"


@dataclass(frozen=True)
class Lifted:
    """One formula. With a `loss`, `tex` only describes it, and `doubt` is the reason for the report."""

    tex: str
    is_display: bool = False
    line: int = 0
    loss: Loss | None = None
    doubt: str = ""


@dataclass
class Lifter:
    """Keeps the formulas of one document. Each method gives the text to put in the place of one."""

    formulas: list[Lifted] = field(default_factory=list)

    def keep(self, formula: Lifted) -> str:
        self.formulas.append(formula)
        return f"{_FORMULA}{len(self.formulas) - 1}{_END}"

    def tex(self, tex: str, is_display: bool, line: int) -> str:
        # Wikipedia wraps each formula in a group.
        wrapped = re.fullmatch(r"\s*\{\\(?:display|text)style\b(.*)\}\s*", tex, re.DOTALL)
        if wrapped and _is_balanced(wrapped[1]):
            tex = wrapped[1]
        # LaTeXML starts each cell of a display so, which would hide the sign that continues a row.
        tex = re.sub(r"\A\\displaystyle(?![A-Za-z])", "", tex)
        return self.keep(Lifted(tex, is_display, line))

    def lose(self, loss: Loss, line: int = 0) -> str:
        return self.keep(Lifted(f"[{loss.value[0]}]", line=line, loss=loss, doubt=loss.doubt))

    def converted(self, element: Element, convert: Callable[[Element], str], is_display: bool, line: int) -> str:
        try:
            return self.keep(Lifted(convert(element), is_display, line))
        except Unsupported as reason:
            quote = " ".join(element.text.split())[:100] or "[a formula]"
            return self.keep(Lifted(quote, is_display, line, Loss.UNSUPPORTED, str(reason)))

    def mathml(self, math: Element, is_display: bool = False) -> str:
        is_display = is_display or math.get("display") == "block" or math.get("mode") == "display"
        if tex := annotated_tex(math):
            # The lines of an annotation are not those of the page.
            return self.tex(" ".join(re.sub(r"(?<!\\)%.*\n", "", tex).split()), is_display, math.line)
        return self.converted(math, mathml_tex, is_display, math.line)


def _is_balanced(tex: str) -> bool:
    depth = 0
    for sign in re.findall(r"\\.|[{}]", tex):
        depth += (sign == "{") - (sign == "}")
        if depth < 0:
            return False
    return depth == 0


def line_mark(line: int) -> str:
    """Says on which line of the file the text after it stands."""
    return f"{_LINE}{line}{_END}"


def with_line_marks(text: str, line: int) -> str:
    """For text that starts on `line`, and comes from the document."""
    lines = without_marks(text).split("\n")
    return "\n".join(re.sub(r"(?=\S)", line_mark(number), each, count=1) for number, each in enumerate(lines, line))


def without_marks(text: str) -> str:
    """So that the document's own text cannot pass for a stand-in."""
    return text if text.isascii() else re.sub(f"[{_FORMULA}{_LINE}{_END}]", "\N{REPLACEMENT CHARACTER}", text)
