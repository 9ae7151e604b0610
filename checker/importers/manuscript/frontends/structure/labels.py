"""Recognises the labels of parts that are typed by hand, such as "(ii)" and "b)"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from checker.importers.manuscript.blocks import Math
from checker.importers.manuscript.frontends.events import Piece, Word, is_space
from checker.importers.manuscript.frontends.numerals import roman
from checker.importers.manuscript.frontends.structure.heads import Position, leading_text, pieces_covering

_LABEL = re.compile(
    r"(?P<opener>[(（])?(?P<sign>\d{1,2}|[ivx]{1,5}|[IVX]{1,5}|[a-zA-Zа-к])(?P<closer>[)）][.:]?|\.)(?= |$)"
)
_ROMAN = {roman(number): number for number in range(1, 40)}
_ALPHABETS = ("abcdefghijklmnopqrstuvwxyz", "абвгдежзик")


@dataclass(frozen=True)
class Label:
    """`places` gives its place in each series that it may belong to: "i" is the first numeral or the ninth letter."""

    name: str
    places: dict[str, int]
    length: int
    # Whether it is a label even out of sequence; "(3) shows that" is not.
    is_plain: bool
    # Whether a formula or a capital letter follows it.
    starts_text: bool

    @property
    def series(self) -> str:
        """The likeliest one: that in which it comes earliest."""
        return min(self.places, key=self.places.__getitem__, default="")

    @property
    def is_number(self) -> bool:
        return self.series == "number"

    @property
    def is_first(self) -> bool:
        return 1 in self.places.values()

    def follows(self, other: Label) -> bool:
        return any(other.places.get(series) == place - 1 for series, place in self.places.items())


def find_label(pieces: Sequence[Piece], position: Position) -> Label | None:
    """The label with which `pieces` start, if any."""
    first = pieces[0]
    match = _LABEL.match(leading_text(pieces[:6]))
    if match is None or isinstance(first, Math):
        return None
    length = pieces_covering(pieces, match.end())
    if any(isinstance(piece, Word) and piece.is_reference for piece in pieces[:length]):
        return None
    sign, has_dot = match["sign"], match["closer"] == "."
    is_initial = has_dot and sign.isupper() and not first.is_emphasised
    if is_initial or (has_dot and (match["opener"] or position is Position.WITHIN_LINE)):
        return None
    following = next((piece for piece in pieces[length:] if not is_space(piece)), None)
    starts_text = isinstance(following, Math) or (following is not None and following.text[:1].isupper())
    is_prominent = position is Position.PARAGRAPH_START and starts_text and not has_dot
    is_plain = is_prominent or (first.is_emphasised and position is not Position.WITHIN_LINE)
    return Label(f"({sign})", _places(sign), length, is_plain, starts_text)


def _places(sign: str) -> dict[str, int]:
    if sign.isdigit():
        return {"number": int(sign)}
    case, lower = "capital" if sign.isupper() else "small", sign.lower()
    places = {f"{case} letter": alphabet.index(lower) + 1 for alphabet in _ALPHABETS if lower in set(alphabet)}
    if lower in _ROMAN:
        places[f"{case} numeral"] = _ROMAN[lower]
    return places
