"""How a reader finds a place in a document whose lines are not those of a file: a PDF, or what pandoc converted."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from checker.claimfile.model import Box


@dataclass(frozen=True)
class Place:
    """`name` is such as "page 3, line 12" or "paragraph 14". `box` is where it is printed."""

    name: str
    box: Box | None = None
    # Whether a program printed it, as in the output of a notebook's cell.
    is_output: bool = False


@dataclass(frozen=True)
class Places:
    """A front end without lines of its own numbers what it reads, and says here what each number stands for."""

    by_line: Mapping[int, Place] = field(default_factory=dict)

    def name(self, line: int) -> str:
        place = self.by_line.get(line)
        return place.name if place else f"line {line}"

    def is_output(self, line: int) -> bool:
        return line in self.by_line and self.by_line[line].is_output

    def boxes(self, first: int, last: int) -> tuple[Box, ...]:
        places = (self.by_line.get(line) for line in range(first, last + 1))
        return tuple(place.box for place in places if place and place.box)
