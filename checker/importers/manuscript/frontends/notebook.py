"""Reads a Jupyter notebook: its Markdown cells, and the outputs that are Markdown or LaTeX. No code is read or run."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.files import decode, rough_text
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.markdown.reader import read_markdown_text
from checker.importers.manuscript.frontends.sources import Sources, placed_diagnostics
from checker.importers.places import Place, Places

_FENCE = re.compile(r" *(`{3,}|~{3,})")
_PICTURE = re.compile(r"!\[[^\]\n]{0,200}\]\((?![^()\n]{0,200}(?:codecogs|render/math))|<img\b")


class _Text(NamedTuple):
    """`name` is such as "cell 4" or "cell 4, output 1"."""

    name: str
    markdown: str
    is_output: bool = False


def read_notebook(data: bytes, sources: Sources) -> Reading:
    """Places are such as "cell 4, line 2". Cells of all kinds are counted."""
    lines: list[str] = []
    by_line: dict[int, Place] = {}
    for text in _texts(data, sources.path):
        sources.count(text.markdown + "\n\n", sources.path)
        # An empty line ends the paragraph, and a fence that is left open must not hide the next cell.
        own = decode(text.markdown.encode(errors="replace"), sources.path)[0].split("\n")
        for number, line in enumerate([*own, _open_fence(own), ""], 1):
            lines.append(line)
            by_line[len(lines)] = Place(f"{text.name}, line {min(number, len(own))}", is_output=text.is_output)
    markdown, places = "\n".join(lines), Places(by_line)
    with placed_diagnostics(sources, lambda: places):
        reading = read_markdown_text(markdown, sources)
    if pictures := len(_PICTURE.findall(markdown)):
        count = "a picture" if pictures == 1 else f"{pictures:,} pictures"
        sources.warnings.append(Diagnostic(sources.path, f"not read: {count} in Markdown cells"))
    return Reading(reading.events, reading.title, places)


def _open_fence(lines: list[str]) -> str:
    fence = ""
    for match in filter(None, map(_FENCE.match, lines)):
        if not fence and match[1] not in match.string[match.end() :]:
            fence = match[1]
        elif match[1].startswith(fence):
            fence = ""
    return fence


def _texts(data: bytes, path: str) -> list[_Text]:
    if data.count(b"[") + data.count(b"{") > limits.MARKUP_PIECES:
        raise InputError(Diagnostic(path, f"the notebook has more than the limit of {limits.MARKUP_PIECES:,} brackets"))
    try:
        notebook = json.loads(rough_text(data))
        # Up to version 3, the cells lie in worksheets.
        sheets = notebook.get("worksheets") or [notebook]
        cells = [cell for sheet in sheets for cell in sheet["cells"]]
        return [text for number, cell in enumerate(cells, 1) for text in _of_cell(f"cell {number}", cell)]
    except json.JSONDecodeError as error:
        raise InputError(Diagnostic(path, f"the notebook is truncated or damaged: {error.msg}", error.lineno)) from None
    except (LookupError, TypeError, AttributeError, ValueError):
        raise InputError(Diagnostic(path, "this JSON is not a Jupyter notebook")) from None


def _of_cell(name: str, cell: dict[str, Any]) -> Iterator[_Text]:
    source = "".join(cell.get("source", ""))
    if cell["cell_type"] in ("markdown", "raw"):
        yield _Text(name, source)
    elif cell["cell_type"] == "heading":
        yield _Text(name, "#" * min(cell.get("level", 1), 6) + " " + source)
    for number, output in enumerate(cell.get("outputs", ()), 1):
        forms = output.get("data", output)
        if shown := next((forms[key] for key in ("text/markdown", "text/latex", "latex") if key in forms), None):
            yield _Text(f"{name}, output {number}", "".join(shown), is_output=True)
