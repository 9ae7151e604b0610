"""The text of a paragraph in small pieces, each with its look and its line."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Flag, auto

from checker.importers.manuscript.frontends.events import Aside
from checker.importers.manuscript.frontends.pandoc.lifted import Lifted

LINE_BREAK = "\u2028"


class Look(Flag):
    """How a piece of text is set."""

    PLAIN = 0
    ITALIC = auto()
    BOLD = auto()
    LOWERED = auto()
    RAISED = auto()
    MARKED = auto()  # underlined, struck out, or moved in a way that is not known
    LINK = auto()
    CODE = auto()


SCRIPTS = Look.LOWERED | Look.RAISED


@dataclass(frozen=True, slots=True)
class Atom:
    """A run of letters, a run of digits or one other character; or a formula or a footnote, with no `text`."""

    text: str
    line: int
    look: Look = Look.PLAIN
    formula: Lifted | None = None
    aside: Aside | None = None

    @property
    def is_space(self) -> bool:
        return self.text.isspace() and self.text != LINE_BREAK

    @property
    def is_script(self) -> bool:
        return bool(self.look & SCRIPTS)
