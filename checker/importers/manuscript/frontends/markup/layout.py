"""What Word's equations and MathML have in common: brackets give a stack or a grid its meaning."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias


class Unsupported(Exception):
    """A formula has a part that cannot be written as TeX. The message says which."""


@dataclass(frozen=True)
class Stack:
    """A fraction without a bar."""

    top: str
    bottom: str


@dataclass(frozen=True)
class Grid:
    """The rows of a matrix or of aligned equations."""

    rows: list[str]


Part: TypeAlias = str | Stack | Grid

_MATRICES = {"()": "pmatrix", "[]": "bmatrix", "||": "vmatrix"}
_SIZE = re.compile(r"\\(?:left|right)(?![a-z])|\s")
_ENDS_IN_SCRIPT = re.compile(r"[_^]\{(?:[^{}]|\{[^{}]*\})*\}$")


def row_tex(parts: Sequence[Part]) -> str:
    r"""
    >>> row_tex(["(", Stack("n", "k"), ")"])
    '\\binom{n}{k}'
    """
    waiting = [part for part in reversed(parts) if part != ""]
    texts: list[str] = []
    while waiting:
        part = waiting.pop()
        if isinstance(part, str):
            texts.append(part)
            continue
        opener = _SIZE.sub("", texts[-1]) if texts else ""
        closer = _SIZE.sub("", waiting[-1]) if waiting and isinstance(waiting[-1], str) else ""
        if isinstance(part, Stack) and opener + closer == "()":
            texts[-1] = rf"\binom{{{part.top}}}{{{part.bottom}}}"
            waiting.pop()
        elif isinstance(part, Stack):
            texts.append(rf"{{{part.top} \atop {part.bottom}}}")
        elif opener + closer in _MATRICES:
            texts[-1] = _environment(_MATRICES[opener + closer], part)
            waiting.pop()
        elif opener == r"\{" and closer != r"\}":
            texts[-1] = _environment("cases", part)
        else:
            texts.append(
                part.rows[0] if len(part.rows) == 1 and "&" not in part.rows[0] else _environment("matrix", part)
            )
    return "".join(texts)


def _environment(name: str, grid: Grid) -> str:
    return rf"\begin{{{name}}}" + r" \\ ".join(grid.rows) + rf"\end{{{name}}}"


def fence_tex(sign: str, is_opening: bool) -> str:
    """Only a bar needs to be told which side it is."""
    if sign.strip() in ("|", r"\mid"):
        return r"\left|" if is_opening else r"\right|"
    return sign


def with_scripts(base: str, lower: str = "", upper: str = "") -> str:
    """As it is printed: a script belongs to the last symbol or bracket before it, however much the markup groups."""
    if _ENDS_IN_SCRIPT.search(base[-200:]) and (lower or re.search(r"\^\{[^{}]*\}$", base)):
        base = f"{{{base}}}"
    if upper and not upper.strip("'"):
        base, upper = base + upper, ""
    return base + (f"_{{{lower}}}" if lower.strip() else "") + (f"^{{{upper}}}" if upper.strip() else "")


def with_limit(base: str, limit: str, is_above: bool) -> str:
    """Something that is set above or below: the bound of a sum or a limit, or a label."""
    if re.match(r"\\(?:sum|prod|operatorname|underbrace|overbrace)\b", base):
        return f"{base}{'^' if is_above else '_'}{{{limit}}}"
    return rf"\{'overset' if is_above else 'underset'}{{{limit}}}{{{base}}}"


def stacked_limit(tex: str) -> str:
    """A bound of a sum may have several rows."""
    match = re.fullmatch(r"\\begin\{matrix\}(.*)\\end\{matrix\}", tex)
    return rf"\substack{{{match[1]}}}" if match else tex


def slashed(top: str, bottom: str) -> str:
    """A fraction on one line. Without brackets, what is printed may differ from what the markup groups."""
    for side in (top, bottom):
        outermost = side
        for _ in range(5):
            outermost = re.sub(r"\([^()]*\)|\{[^{}]*\}", "", outermost)
        if re.search(r"[+-]", outermost[1:]):
            raise Unsupported("a fraction on one line does not show how far it reaches")
    return rf"\frac{{{top}}}{{{bottom}}}"
