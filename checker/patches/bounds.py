"""Finds the printed condition that gives a formula the start of its range."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from checker.claimfile.model import Claim
from checker.errata.corrections import Correction
from checker.importers.manuscript.discourse.model import Formula
from checker.importers.manuscript.notation.tree import Numeral, plain_name
from checker.importers.manuscript.resolve.linear import integer_of
from checker.language.symbols import Symbol
from checker.patches.omissions import LeftOut

_NOT_ITS_OWN = "it needs a later start, and no condition of its own states one"


@dataclass(frozen=True)
class Bound:
    """A variable and its least value."""

    name: str
    start: int


@dataclass(frozen=True)
class StatedBound:
    """The member `place` of `formula` is the number `value`. The range starts `gap` later: 1 for `n > 0`."""

    formula: Formula
    place: int
    value: int
    gap: int


def moved_bound(claim: Claim, correction: Correction) -> Bound:
    """The one that a correction of the range has moved. Raises LeftOut."""
    for link in correction.conditions.links:
        start = integer_of(link.right)
        if link not in claim.conditions.links and isinstance(link.left, Symbol) and start is not None:
            return Bound(link.left.name, start)
    raise LeftOut(_NOT_ITS_OWN)


def stated_bound(formula: Formula, name: str, formulas: Sequence[Formula]) -> StatedBound:
    """The only one in the formula's sentence, or else in its theorem. Raises LeftOut."""
    near = [formula.sentence.formulas]
    if formula.is_in_statement:
        near.append([other for other in formulas if other.region.body is formula.region.body])
    for others in near:
        found = [bound for other in others if (bound := _as_bound(other, name))]
        if len(found) == 1:
            return found[0]
        if found:
            break
    raise LeftOut(_NOT_ITS_OWN)


def _as_bound(formula: Formula, name: str) -> StatedBound | None:
    """`n >= 2` or `1 < n`; but not `m, n >= 2`, which speaks of more."""
    chain = formula.chain
    if chain.relations not in ((">=",), (">",), ("<=",), ("<",)):
        return None
    place = int(chain.relations[0].startswith(">"))
    number = chain.members[place]
    if plain_name(chain.members[1 - place]) != name or not isinstance(number, Numeral) or not number.digits.isdigit():
        return None
    return StatedBound(formula, place, int(number.digits), int("=" not in chain.relations[0]))
