"""Presentation MathML as TeX. Pandoc is not trusted with this: it makes a fraction of a binomial coefficient."""

from __future__ import annotations

import re
from collections.abc import Callable

from checker.importers.manuscript.frontends.markup import layout
from checker.importers.manuscript.frontends.markup.characters import (
    ACCENT_OF_SIGN,
    FUNCTIONS,
    SHORT_WORDS,
    font_of,
    text_tex,
)
from checker.importers.manuscript.frontends.markup.elements import Chars, Element
from checker.importers.manuscript.frontends.markup.layout import Grid, Part, Stack, Unsupported, row_tex

_ROWS = ("math", "mrow", "mstyle", "mpadded", "mtd")
_TOKENS = ("mi", "mn", "mo", "mtext")
_UNPRINTED = ("mphantom", "annotation", "annotation-xml", "none", "maligngroup", "malignmark")
_TEX_ENCODINGS = ("application/x-tex", "application/x-latex", "tex", "latex")
_ZERO = re.compile(r"0*\.?0*(?:[a-z]{2}|%)?")


def annotated_tex(math: Element) -> str | None:
    """The author's own TeX, which KaTeX, LaTeXML, Wikipedia and pandoc keep beside the MathML."""
    semantics = math.child("semantics")
    if semantics is not None and len(math.elements) == 1:
        for each in semantics.elements:
            if each.name == "annotation" and each.get("encoding").lower() in _TEX_ENCODINGS and each.text.strip():
                return each.text
    # Elsewhere, `alttext` is as likely to be spoken English.
    return math.get("alttext") or None if "ltx_Math" in math.classes else None


def mathml_tex(math: Element) -> str:
    """Raises Unsupported rather than leave anything out."""
    return _tex(math, "")


def _tex(element: Element, font: str) -> str:
    return row_tex(_parts(element, font))


def _parts(element: Element, font: str) -> list[Part]:
    name = element.name
    if variant := element.get("mathvariant"):
        font = font_of(variant)
    if name in _UNPRINTED:
        return []
    if name not in _TOKENS and any(isinstance(child, Chars) and child.text.strip() for child in element.children):
        raise Unsupported("its MathML has text outside its symbols")
    if name in _ROWS:
        return _row(element.elements, font)
    if name in ("semantics", "maction"):
        return _row(element.elements[:1], font)
    if name in _TOKENS:
        return [_token(element, font)]
    if name not in _LAYOUTS:
        raise Unsupported(f"the MathML element `{name[:30]}` is not read")
    return _LAYOUTS[name](element, font)


def _row(children: list[Element], font: str) -> list[Part]:
    parts: list[Part] = []
    for child in children:
        inner = _parts(child, font)
        is_script_on_bracket = child.name in ("msub", "msup", "msubsup") and str(inner[0])[:2] in (")^", ")_")
        if is_script_on_bracket and parts and not isinstance(parts[-1], str):
            inner = [")", str(inner[0])[1:]]
        parts += inner
    is_barred = len(parts) == 3 and isinstance(parts[1], Grid) and parts[0] == parts[2] == r"\mid "
    return ["|", parts[1], "|"] if is_barred else parts


def _token(element: Element, font: str) -> str:
    if element.elements:
        raise Unsupported("its MathML holds a picture or other markup")
    if element.name == "mtext":
        return text_tex(element.text, font, is_upright=True)
    text = element.text.strip(" \n\t")
    if element.name == "mn" and re.search(r"\d[,\s]\d", text):
        raise Unsupported("a comma or a space stands inside a number")
    if len(text) > 1 and text.isascii() and text.isalpha() and text not in FUNCTIONS and text not in SHORT_WORDS:
        return (font or r"\mathrm") + f"{{{text}}}"
    tex = text_tex(text, font, is_upright=True).replace("&", r"\&")
    if element.get("form") in ("prefix", "postfix") and element.get("stretchy") == "true":
        return layout.fence_tex(tex, is_opening=element.get("form") == "prefix")
    return tex


def _arguments(element: Element, font: str, count: int) -> list[str]:
    if len(element.elements) != count:
        raise Unsupported(f"its MathML element `{element.name}` does not have {count} parts")
    return [_tex(child, font) for child in element.elements]


def _fraction(element: Element, font: str) -> list[Part]:
    top, bottom = _arguments(element, font, 2)
    if _ZERO.fullmatch(element.get("linethickness") or "1"):
        return [Stack(top, bottom)]
    return [rf"\frac{{{top}}}{{{bottom}}}"]


def _root(element: Element, font: str) -> list[Part]:
    if element.name == "msqrt":
        return [rf"\sqrt{{{row_tex(_row(element.elements, font))}}}"]
    body, degree = _arguments(element, font, 2)
    return [rf"\sqrt[{degree}]{{{body}}}"]


def _scripts(element: Element, font: str) -> list[Part]:
    base, *scripts = _arguments(element, font, 3 if element.name == "msubsup" else 2)
    if element.name == "msup":
        return [layout.with_scripts(base, upper=scripts[0])]
    return [layout.with_scripts(base, layout.stacked_limit(scripts[0]), *scripts[1:])]


def _limits(element: Element, font: str) -> list[Part]:
    tex, *limits = _arguments(element, font, 3 if element.name == "munderover" else 2)
    sign = element.elements[1].text.strip()
    if element.name == "mover" and sign in ACCENT_OF_SIGN:
        return [f"{ACCENT_OF_SIGN[sign]}{{{tex}}}"]
    if element.name == "munder" and sign in ("⏟", "︸", "_", "\u0332", "¯", "―"):
        return [(r"\underbrace" if sign in "⏟︸" else r"\underline") + f"{{{tex}}}"]
    for place, limit in enumerate(limits):
        tex = layout.with_limit(tex, layout.stacked_limit(limit), is_above=element.name == "mover" or place == 1)
    return [tex]


def _fenced(element: Element, font: str) -> list[Part]:
    separators = "".join(element.get("separators", ",").split())
    parts: list[Part] = [layout.fence_tex(text_tex(element.get("open", "(")), is_opening=True)]
    for place, child in enumerate(element.elements):
        if place and separators:
            parts.append(text_tex(separators[min(place, len(separators)) - 1]))
        parts += _parts(child, font)
    return [*parts, layout.fence_tex(text_tex(element.get("close", ")")), is_opening=False)]


def _table(element: Element, font: str) -> list[Part]:
    rows = []
    for row in element.elements:
        if row.name not in ("mtr", "mlabeledtr"):
            raise Unsupported("its MathML has a table without rows")
        cells = row.elements[1:] if row.name == "mlabeledtr" else row.elements
        rows.append(" & ".join(_tex(cell, font) for cell in cells))
    return [Grid(rows)]


def _enclosed(element: Element, font: str) -> list[Part]:
    command = {"box": r"\boxed", "roundedbox": r"\boxed", "top": r"\overline", "radical": r"\sqrt"}
    if element.get("notation") not in command:
        raise Unsupported("a part of it is struck out or marked")
    return [f"{command[element.get('notation')]}{{{row_tex(_row(element.elements, font))}}}"]


def _space(element: Element, _font: str) -> list[Part]:
    if element.get("linebreak") == "newline":
        return [r" \\ "]
    width = re.fullmatch(r"(\d*\.?\d+)(em|pt|ex|px)", element.get("width"))
    if width and float(width[1]) >= {"em": 0.9, "pt": 9, "ex": 2, "px": 14}[width[2]]:
        return [r"\quad "]
    return []


_LAYOUTS: dict[str, Callable[[Element, str], list[Part]]] = {
    "mfrac": _fraction,
    "mfenced": _fenced,
    "mtable": _table,
    "menclose": _enclosed,
    "mspace": _space,
    **dict.fromkeys(("msqrt", "mroot"), _root),
    **dict.fromkeys(("msub", "msup", "msubsup"), _scripts),
    **dict.fromkeys(("munder", "mover", "munderover"), _limits),
}
