"""The other ways to read a statement that fails."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from checker.importers.manuscript.assess.ranges import Reading, reading_of
from checker.importers.manuscript.discourse.model import Formula
from checker.importers.manuscript.notation.tree import Unreadable
from checker.importers.manuscript.resolve.hypotheses import InForce
from checker.importers.manuscript.resolve.meanings import Glossary
from checker.importers.manuscript.resolve.special_cases import renamed
from checker.importers.manuscript.resolve.statements import Statement, statement_of
from checker.importers.manuscript.resolve.steps import Step
from checker.importers.manuscript.resolve.symbols import Choice
from checker.language.walk import map_link

_FEW, _MOST_GROUPS = 3, 5


@dataclass(frozen=True)
class Alternative:
    """`is_fair` if it is still the statement that the author made. Any other one only stops an accusation."""

    reading: Reading
    words: str
    is_fair: bool


def readable_statement(glossary: Glossary, step: Step, choice: Choice | None = None) -> Statement:
    """A member of a chain of equations that cannot be read is passed over. Raises Unreadable."""
    try:
        return statement_of(glossary, step, choice)
    except Unreadable:
        chain = step.formula.chain
        for place in reversed(range(max(0, step.place - _FEW), step.place)):
            if chain.relations[place] not in ("=", ":="):
                break
            with contextlib.suppress(Unreadable):
                statement = statement_of(glossary, step, choice, chain.members[place])
                statement.trace.doubts.append("a member of its chain could not be read, and may have ended the chain")
                return statement
        raise


def alternatives(step: Step, reading: Reading, in_force: InForce) -> Iterator[Alternative]:
    """The fair ones first."""
    glossary = reading.statement.glossary
    for choice in sorted(reading.statement.trace.open_choices, key=lambda choice: choice.name):
        with contextlib.suppress(Unreadable):
            yield Alternative(
                reading_of(readable_statement(glossary, step, choice), in_force.stated), choice.value, True
            )
    # A side calculation may interrupt a chain, whose next row then seems to go on with the wrong line.
    for earlier in _displays_before(step):
        with contextlib.suppress(Unreadable):
            resumed = reading_of(statement_of(glossary, step, None, earlier.chain.members[-1]), in_force.stated)
            words = f"it goes on with the chain of {earlier.place}"
            yield Alternative(resumed, words, not step.formula.is_in_statement)
    yield from _with_nearby_hypotheses(step, reading, in_force)
    yield from _with_other_meanings(reading)


def _displays_before(step: Step) -> list[Formula]:
    if not step.place and not step.formula.is_resumed:
        return []
    found = []
    other = step.formula.previous
    for _ in range(3 * _FEW):
        if other is None:
            break
        if other.is_display and other.chain.relations:
            found.append(other)
        other = other.previous
    return found[:_FEW]


def _with_nearby_hypotheses(step: Step, reading: Reading, in_force: InForce) -> Iterator[Alternative]:
    """A theorem is never proven under a restriction that it does not state."""
    formula, original = step.formula, readable_statement(reading.statement.glossary, step)
    letters = original.letters | original.hidden
    groups = [group for group in in_force.nearby if any(h.letters & letters for h in group)][:_MOST_GROUPS]
    stated = reading.bounded | {name for name, start in reading.starts.items() if start is None}
    selections = [[group] for group in groups]
    if len(groups) > 1:
        selections.append(groups)
    for chosen in selections:
        with contextlib.suppress(Unreadable):
            other = reading_of(original, [*in_force.stated[:1], *chosen, *in_force.stated[1:]])
            is_narrow = other.is_special_case or other.links != reading.links or bool(other.primes)
            is_narrow |= any(other.starts.get(name) != reading.starts.get(name) for name in stated)
            is_one_point = bool(reading.starts) and not other.starts
            is_fair = formula.is_in_proof or not (is_one_point or (is_narrow and formula.is_in_statement))
            yield Alternative(other, f"what {chosen[0][0].formula.place} says applies to it", is_fair)


def _with_other_meanings(reading: Reading) -> Iterator[Alternative]:
    statement, glossary = reading.statement, reading.statement.glossary
    for meaning in sorted({*statement.needed, *statement.trace.used}, key=lambda meaning: meaning.identifier):
        others = [
            other
            for other in glossary.meanings_of(meaning.shape.outline)
            if other is not meaning and (other.shape, other.role) == (meaning.shape, meaning.role)
        ]
        for names in [*meaning.rivals, *({meaning.identifier: other.identifier} for other in others[-_FEW:])]:
            link = map_link(statement.link, functools.partial(renamed, names=names))
            lines = ", ".join(glossary.by_identifier[names[meaning.identifier]].lines)
            words = (
                "the two roots change places" if len(names) > 1 else f"{meaning.shape.name} is given by {lines[:90]}"
            )
            yield Alternative(replace(reading, statement=statement.with_link(link)), words, False)
