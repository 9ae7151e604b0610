"""What is printed on a page. Lengths are in points, and y grows upwards."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from checker.importers.manuscript.frontends.pdf.signs import BRACKETS

# What stands for anything that could not be identified. It makes its formula unreadable.
UNKNOWN = "\ufffd"
# How far above the baseline a minus sign or a fraction's rule lies, in ems.
AXIS_HEIGHT = 0.25


class Face(Enum):
    """What a glyph's font says about it."""

    UPRIGHT = auto()
    SMALL_CAPITALS = auto()
    ITALIC = auto()
    ITALIC_OR_MATH = auto()  # with Times, the letters of formulas come from the italic of the text
    MATH = auto()
    SCRIPT = auto()
    BLACKBOARD = auto()
    FRAKTUR = auto()
    BITMAP = auto()  # nothing but the glyph's number is known, which is enough for prose only


ITALICS = (Face.ITALIC, Face.ITALIC_OR_MATH)


class Form(Enum):
    """What an atom is."""

    GLYPH = auto()
    CENTRED = auto()  # a large operator or a bracket that has grown: its font's size says nothing of its row
    PIECE = auto()  # of a bracket or a radical sign that is put together
    RULE = auto()
    UPRIGHT_RULE = auto()
    # The `text` of the others is TeX.
    BUILT = auto()  # a root or an accent, which has the size of its contents
    STACK = auto()  # a fraction, a matrix, or an operator with its limits
    COLUMN = auto()  # two rows in round brackets, between which `text` has `\\`: a binomial or a vector


@dataclass(slots=True)
class Atom:
    """A glyph, a rule, or a part of a formula that is already rebuilt. Atoms of one row share their `axis`."""

    form: Form
    text: str
    left: float
    right: float
    bottom: float
    top: float
    axis: float
    size: float
    face: Face = Face.MATH
    is_bold: bool = False

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def baseline(self) -> float:
        return self.axis - AXIS_HEIGHT * self.size

    @property
    def has_own_size(self) -> bool:
        """Whether its size is that of its row. A bracket in a script may be taken from a larger font."""
        return self.form is Form.BUILT or (self.form is Form.GLYPH and self.text not in BRACKETS)


def enclosing(form: Form, text: str, parts: Sequence[Atom], axis: float, size: float) -> Atom:
    """One atom in the place of several."""
    left, right = min(part.left for part in parts), max(part.right for part in parts)
    return Atom(
        form, text, left, right, min(part.bottom for part in parts), max(part.top for part in parts), axis, size
    )
