"""The printed lines of a page, each with its formulas rebuilt."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Form
from checker.importers.manuscript.frontends.pdf.formulas.accents import with_accents
from checker.importers.manuscript.frontends.pdf.formulas.braces import without_braces
from checker.importers.manuscript.frontends.pdf.formulas.brackets import with_stacks
from checker.importers.manuscript.frontends.pdf.formulas.composites import joined
from checker.importers.manuscript.frontends.pdf.formulas.limits import with_limits
from checker.importers.manuscript.frontends.pdf.formulas.rows import Row, take_row
from checker.importers.manuscript.frontends.pdf.formulas.rules import with_rules_resolved
from checker.importers.manuscript.frontends.pdf.formulas.tokens import Token, Use, text_of, tokens_of
from checker.importers.manuscript.frontends.pdf.layout.tags import take_tag


@dataclass(eq=False)
class Line:
    """`tokens` leave out the equation's number, which is `tag`."""

    page: int
    row: Row
    tokens: list[Token]
    tag: str = ""
    # The raised number with which a footnote starts.
    mark: str = ""
    rules_before: list[Atom] = field(default_factory=list)
    # It is a part of something that was not rebuilt, so its formulas may be cut short.
    is_tangled: bool = False
    # Its count on the page.
    number: int = 0

    @property
    def left(self) -> float:
        return self.tokens[0].atom.left

    @property
    def right(self) -> float:
        return self.tokens[-1].last.right

    @cached_property
    def size(self) -> float:
        sizes = sorted(token.atom.size for token in self.tokens if token.atom.has_own_size)
        return sizes[len(sizes) // 2] if sizes else self.row.size

    @cached_property
    def text(self) -> str:
        return text_of(self.tokens)

    @cached_property
    def words(self) -> list[Token]:
        """Those that are surely prose."""
        return [token for token in self.tokens if token.is_word and token.use is Use.PROSE]

    @cached_property
    def has_math(self) -> bool:
        return any(token.use is Use.MATH for token in self.tokens)

    @property
    def has_relation(self) -> bool:
        return any(token.is_relation for token in self.tokens)

    def is_under(self, other: Line) -> bool:
        """Whether it comes after `other` in the same column."""
        return self.page == other.page and self.row.axis < other.row.axis


def lines_of(atoms: list[Atom], page: int) -> list[Line]:
    """In the order in which they are drawn, which is that in which they are read."""
    atoms = with_stacks(with_limits(with_rules_resolved(with_accents(without_braces(joined(atoms))))))
    lines: list[Line] = []
    rules: list[Atom] = []
    place = 0
    while place < len(atoms):
        if atoms[place].form is Form.RULE:
            rules.append(atoms[place])
            place += 1
            continue
        row = take_row(atoms, place, len(atoms))
        place = row.end
        is_tangled = any(_is_stray_accent(rule, row) for rule in rules)
        if lines and rules and _is_resumed(lines[-1].row, row):
            is_tangled |= lines[-1].is_tangled
            row.nodes[:0] = lines.pop().row.nodes  # the rule only underlined a part of it
            rules = []
        lines.append(Line(page, row, tokens_of(row), rules_before=rules, is_tangled=is_tangled))
        rules = []
    lines = _untangled(lines)
    for mark in {line.mark for line in lines} - {""}:
        _doubt_powers(lines, mark)
    return lines


def _doubt_powers(lines: list[Line], mark: str) -> None:
    """If no word of the page bears the mark of a footnote, a formula does, and there it looks like a last power."""
    bearers = [
        (token, following)
        for line in lines
        if line.words
        for token, following in zip_longest(line.tokens, line.tokens[1:])
        if token.last.above and "".join(node.atom.text for node in token.last.above.nodes).endswith(mark)
    ]
    if all(token.use is Use.MATH for token, _ in bearers):
        for token, following in bearers:
            if token.last.above and (following is None or following.use is not Use.MATH):
                token.last.above.nodes[0].atom.text = UNKNOWN


def _is_stray_accent(rule: Atom, row: Row) -> bool:
    """A short rule over the start of the row, which made no fraction and no overline."""
    is_near = abs(rule.left - row.left) < row.size and 0 < rule.axis - row.axis < row.size
    return is_near and rule.width < 2.5 * row.size


def _is_resumed(first: Row, second: Row) -> bool:
    return first.is_level_with(second.nodes[0].atom) and second.left > first.right - 0.3 * first.size


def _untangled(lines: list[Line]) -> list[Line]:
    """Gives each number, mark and stop that stands on a row of its own to its line, and notes what else is amiss."""
    result: list[Line] = []
    waiting_tag = ""
    for line in lines:
        line.tag = take_tag(line.tokens)
        last = result[-1] if result else None
        if not line.tokens:
            if last and _is_number_of(last, line):
                last.tag = last.tag or line.tag
            else:
                waiting_tag = line.tag
            continue
        line.tag, waiting_tag = line.tag or waiting_tag, ""
        if last and _stands_beside(last, line):
            if all(token.text in (".", ",", ";") or token.text in signs.END_OF_PROOF for token in line.tokens):
                last.tokens += line.tokens
                last.tag = last.tag or line.tag
                continue
            if _is_mark(last, line) and (line.words or last.rules_before or any(each.mark for each in result)):
                line.mark, line.rules_before = "".join(token.text for token in last.tokens), last.rules_before
                result.pop()
            else:
                _tangle(result, line)
        result.append(line)
    return result


def _is_number_of(last: Line, number: Line) -> bool:
    """A number on a row of its own stands after its formula at the right margin, and before it at the left."""
    distance = abs(number.row.axis - last.row.axis) / last.size
    return distance < 0.3 or (number.row.left > last.row.middle and distance < 8)


def _stands_beside(last: Line, line: Line) -> bool:
    """A new line starts lower down. A new column starts far higher up."""
    drop = (last.row.axis - line.row.axis) / max(last.size, line.size)
    reach = 2 if drop > -1 else 3
    is_near = -1 < (line.left - last.right) / line.size < reach or (drop < 0 and line.left > last.right and drop > -2.2)
    return is_near and -5 < drop < (
        1.1 if len(last.tokens) < 3 and last.size < 0.9 * line.size and not last.words else 0.8
    )


def _is_mark(last: Line, line: Line) -> bool:
    is_raised = last.size < 0.9 * line.size and last.row.axis > line.row.axis
    return is_raised and len(last.tokens) <= 2 and not last.is_tangled and last.right < line.left + 1


def _tangle(earlier: list[Line], line: Line) -> None:
    """The lines that stand beside this one are parts of one thing, such as an array without brackets."""
    line.is_tangled = True
    reach = abs(line.row.axis - earlier[-1].row.axis) + 0.3 * line.size
    for other in reversed(earlier):
        if abs(other.row.axis - line.row.axis) > reach:
            break
        other.is_tangled = True
