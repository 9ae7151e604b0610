"""Finds TeX in the text of a paragraph, as MathJax does."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable
from itertools import accumulate

from checker.importers.manuscript.frontends.markdown.delimiters import BARE_ENVIRONMENT, Delimiters
from checker.importers.manuscript.frontends.pandoc.atoms import LINE_BREAK, Atom, Look
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted, Loss

_OPENER = re.compile(rf"\\[\\$]|\$\$|\$|\\[(\[]|{BARE_ENVIRONMENT}")
_OTHER = "\N{OBJECT REPLACEMENT CHARACTER}"
_MANGLED = "markup stands inside its TeX, so a `_` or a `*` may have been lost"


def with_typed_tex(atoms: list[Atom], warn: Callable[[int, str], None]) -> list[Atom]:
    """Each stretch between delimiters becomes one atom."""
    texts = [_OTHER if not atom.text or Look.CODE in atom.look else atom.text for atom in atoms]
    text = "".join(texts).replace(LINE_BREAK, "\n")
    if "$" not in text and "\\" not in text:
        return atoms
    starts, delimiters = [0, *accumulate(map(len, texts))], Delimiters(text)
    result: list[Atom] = []
    position = taken = 0
    while match := _OPENER.search(text, position):
        opener, position = match[0], match.end()
        if opener in ("\\\\", "\\$") or (opener == "$" and delimiters.is_only_text(opener, match.start())):
            continue
        first = bisect_left(starts, match.start())
        extent = delimiters.extent(opener, match.start())
        if extent is None:
            warn(atoms[first].line, f"this `{opener}` is never closed, so what follows it is not read as TeX")
            continue
        end, position = bisect_left(starts, extent.after), extent.after
        tex = text[extent.start : extent.end].replace("’", "'")
        # Without a line end, a comment would swallow the rest of the formula.
        tex = re.sub(r"(?<!\\)%(?=.*\Z)", r"\\%", tex)
        formula = Lifted(tex, extent.is_display or opener == "$$", atoms[first].line)
        if _OTHER in tex or len({atom.look for atom in atoms[first:end] if atom.text.strip()}) > 1:
            formula = Lifted(tex, formula.is_display, formula.line, Loss.UNSUPPORTED, _MANGLED)
        result += [*atoms[taken:first], Atom("", formula.line, formula=formula)]
        taken = end
    return [*result, *atoms[taken:]]
