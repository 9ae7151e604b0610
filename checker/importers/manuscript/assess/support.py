"""How far the document bears out the meaning that was given to each symbol."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from checker.importers.manuscript.assess.outcomes import Outcome
from checker.importers.manuscript.discourse.model import Formula, Mood, Region
from checker.importers.manuscript.resolve.linear import integer_of
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role
from checker.importers.manuscript.resolve.named import is_named_in
from checker.importers.manuscript.resolve.proposals import index_of
from checker.importers.manuscript.resolve.shapes import head_of
from checker.language.tree import Term

_MANY = 3


@dataclass(frozen=True)
class SharedDoubt:
    """One misreading makes many statements fail. It is reported with the first of them."""

    reason: str
    is_first: bool


def meanings_of(outcome: Outcome) -> list[Meaning]:
    """All that it rests on, in the order of the document."""
    if outcome.reading is None:
        return []
    statement = outcome.reading.statement
    found = {*statement.needed, *statement.trace.used}
    for _ in range(2):
        found |= {source for meaning in found for source in meaning.sources}
    return sorted(found, key=lambda meaning: (meaning.sentence.number, meaning.identifier))


def _how_to_settle(meaning: Meaning) -> str:
    return f"to settle it, give {meaning.shape.name} with `--assume`"


class Support:
    """For each meaning, the formulas that hold with it and those that fail."""

    def __init__(self, glossary: Glossary, holding: list[Outcome], failing: list[Outcome]) -> None:
        self._glossary = glossary
        self._holding: dict[Meaning, list[Formula]] = defaultdict(list)
        self._failing: dict[Meaning, list[Formula]] = defaultdict(list)
        # A misread symbol makes equations fail all along, not inequalities or the first index only.
        failing = [own for own in failing if own.step.relation == "=" and not own.is_at_edge]
        for outcomes, formulas in ((holding, self._holding), (failing, self._failing)):
            for outcome in outcomes:
                for meaning in meanings_of(outcome):
                    if outcome.step.formula not in formulas[meaning][-1:] and (
                        outcomes is failing or _is_telling(outcome)
                    ):
                        formulas[meaning].append(outcome.step.formula)
        self._reported: set[tuple[Meaning, Region]] = set()

    def shared_doubt(self, outcome: Outcome) -> SharedDoubt | None:
        topic = outcome.step.formula.region.topic
        for meaning in reversed(meanings_of(outcome)):
            failing = [formula for formula in self._failing[meaning] if formula.region.topic is topic]
            holding = [formula for formula in self._holding[meaning] if formula.region.topic is topic]
            is_borne_out = self._is_only(meaning) and len(self._holding[meaning]) >= 2 * len(self._failing[meaning])
            count = len({formula.sentence if formula.cell else formula for formula in failing})
            is_misread = count >= _MANY and len(failing) > len(holding) and not is_borne_out
            if not is_misread and (cluster := _failing_together(outcome.step.formula, failing, holding)):
                is_misread, failing = True, cluster
            if outcome.step.formula in failing and not meaning.is_given and is_misread:
                is_first = (meaning, topic) not in self._reported
                self._reported.add((meaning, topic))
                name = meaning.shape.name
                if not is_first:
                    return SharedDoubt(f"it fails, but shares the doubt about {name} of {failing[0].place}", False)
                reason = f"{len(failing)} formulas with {name} fail, so it may not mean what {meaning.place} says"
                return SharedDoubt(f"{reason}; {_how_to_settle(meaning)}", True)
        return None

    def doubt(self, outcome: Outcome) -> str | None:
        """None if every symbol of the statement is sure."""
        for meaning in meanings_of(outcome):
            if not meaning.is_given and (reason := meaning.doubt or self._doubt_about(meaning, outcome)):
                return f"{reason}; {_how_to_settle(meaning)}"
        return None

    def is_at_home(self, outcome: Outcome) -> bool:
        """Whether each of its symbols has one meaning only, or got this one in the same part of the document."""
        topic = outcome.step.formula.region.topic
        return all(self._is_only(meaning) or meaning.sentence.region.topic is topic for meaning in meanings_of(outcome))

    def _doubt_about(self, meaning: Meaning, outcome: Outcome) -> str:
        formula, name = outcome.step.formula, meaning.shape.name
        topic, is_firm = formula.region.topic, meaning.is_firm and not meaning.is_in_doubt
        since = self._introduced_again(meaning, formula)
        others = [other for other in self._holding[meaning] if other is not formula and other.sentence.number >= since]
        here = [other for other in others if other.region.topic is topic]
        is_only = not since and self._is_only(meaning)
        is_in_reach = meaning.reach.holds(formula.sentence) and meaning.sentence.number <= formula.sentence.number
        is_here = any(s.region.topic is topic for s in (meaning.sentence, *meaning.restated))
        if _could_define(outcome, meaning) and not formula.is_in_statement and len(here) < 2:
            return f"it may define {name} anew"
        if meaning.role is Role.CONSTANT and meaning.sentence.number > formula.sentence.number + 1 and not is_here:
            return f"{name} gets its value only later, on {meaning.place}"
        if is_firm and not since and is_in_reach and (is_here or is_only):
            return ""
        if len(here) >= (1 if is_firm else 2) or (is_only and len(others) >= 2):
            return ""
        if is_firm:
            return f"{name} may no longer mean what {meaning.place} says"
        return f"too few other statements bear out the meaning of {name}"

    def _is_only(self, meaning: Meaning) -> bool:
        others = self._glossary.meanings_of(meaning.shape.outline)
        return all(other is meaning or other.shape != meaning.shape for other in others)

    def _introduced_again(self, meaning: Meaning, formula: Formula) -> int:
        """The number of the last sentence such as "let a_n be the number of ..." after the definition; else 0."""
        if meaning.role is not Role.SEQUENCE:
            return 0
        last = max(
            sentence.number
            for sentence in (meaning.sentence, *meaning.restated)
            if sentence.number <= formula.sentence.number or sentence is meaning.sentence
        )
        numbers = [
            other.sentence.number
            for other in self._glossary.census.mentions.get(meaning.shape.outline, [])
            if last + 2 < other.sentence.number <= formula.sentence.number
            and other.mood is Mood.INTRODUCED
            and not other.chain.relations
            and head_of(other.chain.members[0]) is not None
            and not is_named_in(other.sentence.words, meaning.shape.outline.name)
        ]
        return max(numbers, default=0)


def _failing_together(formula: Formula, failing: list[Formula], holding: list[Formula]) -> list[Formula]:
    """Where most of a long list of examples fails, its sentence has changed what the symbol means."""
    if formula.cell or formula.is_in_statement:
        return []
    together = [other for other in failing if other.sentence is formula.sentence]
    is_most = len(together) > 2 * sum(other.sentence is formula.sentence for other in holding)
    return together if len(together) > _MANY and is_most else []


def _could_define(outcome: Outcome, meaning: Meaning) -> bool:
    """It has the form of a rule for the sequence."""
    step = outcome.step
    head = head_of(step.left)
    if head is None or step.place or not meaning.shape.fits(head) or meaning.role is not Role.SEQUENCE:
        return False
    indices = [index_of(argument) for argument in head.arguments]
    return all(index and index.factor == 1 for index in indices) and any(index and index.letter for index in indices)


def _is_telling(outcome: Outcome) -> bool:
    """Many sequences share their first terms, so such a term bears out none of them."""
    link = outcome.reading.statement.link if outcome.reading else None
    return link is None or not isinstance(link.left, Term) or not is_first_term(link.left)


def is_first_term(term: Term) -> bool:
    """Its index is 0, 1 or 2."""
    return integer_of(term.index) in (0, 1, 2)
