"""Word's equations as TeX. Pandoc is not trusted with this: version 2 makes a fraction of a binomial coefficient."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from checker.importers.manuscript.frontends.markup import layout
from checker.importers.manuscript.frontends.markup.characters import ACCENT_OF_SIGN, font_of, text_tex
from checker.importers.manuscript.frontends.markup.elements import Element
from checker.importers.manuscript.frontends.markup.layout import Grid, Part, Stack, Unsupported, row_tex
from checker.importers.manuscript.frontends.vocabulary import word_set

_WRAPPERS = word_set("ins moveTo sdt sdtContent smartTag hyperlink fldSimple")
_UNPRINTED = word_set(
    """del moveFrom bookmarkStart bookmarkEnd proofErr commentRangeStart commentRangeEnd commentReference permStart
    permEnd moveFromRangeStart moveFromRangeEnd moveToRangeStart moveToRangeEnd lastRenderedPageBreak fldChar
    instrText"""
)
# Word sets what follows `#` at the right margin.
_EQUATION_NUMBER = re.compile(r"\\#\s*\(?\s*([\w.*]{0,12})\s*\)?\s*$")


class _Style(NamedTuple):
    font: str
    is_upright: bool


def omml_tex(equation: Element) -> str:
    """Of an `oMath` or an `oMathPara`. Raises Unsupported rather than leave anything out."""
    if equation.name == "oMathPara":
        return r" \\ ".join(_tex(line) for line in _printed(equation))
    return _tex(equation)


def _printed(element: Element) -> Iterator[Element]:
    """The children, with tracked changes accepted."""
    for child in element.elements:
        if child.name in _WRAPPERS:
            yield from _printed(child)
        elif child.name not in _UNPRINTED and not child.name.endswith("Pr"):
            yield child


def _tex(element: Element | None) -> str:
    return row_tex(_parts(element))


def _parts(element: Element | None) -> list[Part]:
    if element is None:
        return []
    parts: list[Part] = []
    # Word cuts a word into runs wherever it was edited.
    for style, children in groupby(_printed(element), key=_style):
        if style is not None:
            text = "".join(map(_run_text, children))
            parts += [text_tex(piece, *style) for piece in re.split(r"([()\[\]{}|])", text)]
            continue
        for child in children:
            parts += _structure(child)
    return parts


def _style(element: Element) -> _Style | None:
    if element.name != "r":
        return None
    settings = {
        each.name: each.get("val") for group in element.elements if group.name == "rPr" for each in group.elements
    }
    is_moved = settings.get("vertAlign", "baseline") != "baseline"
    is_struck = any(settings.get(name, "0") not in ("0", "false") for name in ("strike", "dstrike"))
    if (is_moved or is_struck) and element.text.strip():
        raise Unsupported("a part of it is struck out, raised or lowered by hand")
    font = font_of(settings.get("scr", "")) or (r"\mathbf" if settings.get("sty") in ("b", "bi") else "")
    return _Style(font, "nor" in settings or settings.get("sty") in ("p", "b"))


def _run_text(run: Element) -> str:
    texts = []
    for child in _printed(run):
        if child.name not in ("t", "br", "tab"):
            raise Unsupported("it holds a picture or a sign from a symbol font")
        texts.append(child.text if child.name == "t" else "\t")
    return "".join(texts)


def _structure(element: Element) -> list[Part]:
    if element.name not in _STRUCTURES:
        raise Unsupported(f"the element `{element.name[:30]}` of Word's equations is not read")
    if element.child(element.name + "Pr", "ctrlPr", "del") is not None:
        if any(each.name == "t" for each in _kept(element)):
            raise Unsupported("it has a tracked change that is not accepted")
        return []
    return _STRUCTURES[element.name](element)


def _kept(element: Element) -> Iterator[Element]:
    for child in _printed(element):
        yield child
        yield from _kept(child)


def _setting(element: Element, name: str, default: str = "") -> str:
    setting = element.child(element.name + "Pr", name)
    return default if setting is None else setting.get("val", "on")


def _is_on(element: Element, name: str, default: str = "off") -> bool:
    return _setting(element, name, default) in ("1", "on", "true")


def _argument(element: Element, name: str) -> str:
    return _tex(element.child(name))


def _fraction(element: Element) -> list[Part]:
    top, bottom, kind = _argument(element, "num"), _argument(element, "den"), _setting(element, "type")
    if kind == "noBar":
        return [Stack(top, bottom)]
    return [layout.slashed(top, bottom) if kind == "lin" else rf"\frac{{{top}}}{{{bottom}}}"]


def _scripts(element: Element) -> list[Part]:
    return [layout.with_scripts(_argument(element, "e"), _argument(element, "sub"), _argument(element, "sup"))]


def _radical(element: Element) -> list[Part]:
    degree, body = _argument(element, "deg"), _argument(element, "e")
    return [rf"\sqrt[{degree}]{{{body}}}" if degree.strip() else rf"\sqrt{{{body}}}"]


def _big_operator(element: Element) -> list[Part]:
    sign, lower = text_tex(_setting(element, "chr", "∫")), layout.stacked_limit(_argument(element, "sub"))
    return [layout.with_scripts(sign, lower, _argument(element, "sup")), *_parts(element.child("e"))]


def _delimited(element: Element) -> list[Part]:
    parts: list[Part] = [layout.fence_tex(text_tex(_setting(element, "begChr", "(")), is_opening=True)]
    for place, child in enumerate(_printed(element)):
        if place:
            parts.append(text_tex(_setting(element, "sepChr", "|")))
        parts += _parts(child)
    return [*parts, layout.fence_tex(text_tex(_setting(element, "endChr", ")")), is_opening=False)]


def _matrix(element: Element) -> list[Part]:
    return [Grid([" & ".join(map(_tex, _printed(row))) for row in _printed(element)])]


def _equations(element: Element) -> list[Part]:
    rows = [_tex(row) for row in _printed(element)]
    number = _EQUATION_NUMBER.search(rows[-1]) if rows else None
    grid = Grid([_EQUATION_NUMBER.sub("", row) for row in rows])
    return [grid, rf"\tag{{{number[1]}}}"] if number and number[1] else [grid]


def _accented(element: Element) -> list[Part]:
    sign = _setting(element, "chr", "\u0302")
    if sign not in ACCENT_OF_SIGN:
        raise Unsupported("it has an accent that is not known")
    return [f"{ACCENT_OF_SIGN[sign]}{{{_argument(element, 'e')}}}"]


def _barred(element: Element) -> list[Part]:
    command = r"\overline" if _setting(element, "pos") == "top" else r"\underline"
    return [f"{command}{{{_argument(element, 'e')}}}"]


def _braced(element: Element) -> list[Part]:
    command = {"⏟": r"\underbrace", "⏞": r"\overbrace"}.get(_setting(element, "chr", "⏟"))
    if command is None:
        raise Unsupported("it has an arrow or a bracket over or under a part")
    return [f"{command}{{{_argument(element, 'e')}}}"]


def _limit(element: Element) -> list[Part]:
    base, limit = _argument(element, "e"), _argument(element, "lim")
    return [layout.with_limit(base, layout.stacked_limit(limit), is_above=element.name == "limUpp")]


def _function(element: Element) -> list[Part]:
    return [_argument(element, "fName"), *_parts(element.child("e"))]


def _box(element: Element) -> list[Part]:
    if any(_is_on(element, name) for name in ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")):
        raise Unsupported("a part of it is struck out")
    return _parts(element.child("e")) if _is_on(element, "show", "on") else []


_STRUCTURES: dict[str, Callable[[Element], list[Part]]] = {
    "oMath": _parts,
    "f": _fraction,
    "rad": _radical,
    "nary": _big_operator,
    "d": _delimited,
    "m": _matrix,
    "eqArr": _equations,
    "acc": _accented,
    "bar": _barred,
    "groupChr": _braced,
    "func": _function,
    **dict.fromkeys(("sSub", "sSup", "sSubSup"), _scripts),
    **dict.fromkeys(("limLow", "limUpp"), _limit),
    **dict.fromkeys(("box", "borderBox", "phant"), _box),
}
