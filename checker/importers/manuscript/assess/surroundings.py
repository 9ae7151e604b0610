"""What stands around a formula that fails."""

from __future__ import annotations

import re
from collections import defaultdict

from checker.importers.manuscript.assess.outcomes import REPEATS, Outcome, Result
from checker.importers.manuscript.assess.ranges import Reading
from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import STATEMENTS, Discourse, Formula, Mood, Sentence
from checker.importers.manuscript.discourse.plain_words import unusual_word
from checker.importers.manuscript.notation.tree import items_of, letters_in, plain_name
from checker.importers.manuscript.resolve.meanings import Glossary, Role
from checker.importers.manuscript.resolve.steps import Step

_SENTENCES_BACK = 25


class Surroundings:
    """`conditions` are the formulas that were read as ranges, and `defining` the links that define something."""

    def __init__(
        self,
        discourse: Discourse,
        glossary: Glossary,
        outcomes: list[Outcome],
        conditions: set[Formula],
        defining: set[Step],
    ) -> None:
        self._sentences, self._glossary, self._conditions, self._defining = (
            discourse.sentences,
            glossary,
            conditions,
            defining,
        )
        self._by_formula: dict[Formula, list[Outcome]] = defaultdict(list)
        for outcome in outcomes:
            self._by_formula[outcome.step.formula].append(outcome)

    def outcomes_of(self, formula: Formula) -> list[Outcome]:
        return self._by_formula.get(formula, [])

    def is_asserted(self, step: Step) -> bool:
        """What follows the defining link of a chain is asserted, whatever word brought the chain in."""
        follows_definition = step.place > 0 and Step(step.formula, 0) in self._defining
        return step.formula.mood is Mood.ASSERTED or follows_definition

    def earlier(self, formula: Formula) -> list[Sentence]:
        """The sentences whose suppositions may still stand, its own included."""
        sentence, region = formula.sentence, formula.region
        block = region.nearest(*STATEMENTS, Kind.EXERCISE) or region.body
        if block.kind in (Kind.SECTION, Kind.DOCUMENT):
            near = self._sentences[max(block.start, sentence.number - 8) : sentence.number + 1]
            return [other for other in near if sentence.paragraph - other.paragraph < 2]
        start = max(block.start, sentence.number - _SENTENCES_BACK)
        near = self._sentences[block.start : min(start, block.start + 5)] + self._sentences[start : sentence.number + 1]
        return [other for other in near if other.region.holds(sentence) or formula.is_in_proof]

    def word(self, formula: Formula, *patterns: re.Pattern[str]) -> str:
        """The first word of those sentences that one of the cues finds; else empty."""
        matches = (cue.search(sentence.words) for sentence in self.earlier(formula) for cue in patterns)
        return next((match.group() for match in matches if match), "")

    def unusual_word(self, formula: Formula, reading: Reading) -> str:
        """One of its theorem that may be a hypothesis. The words that define its symbols are not."""
        numbers = {
            m.sentence.number - back
            for m in (*reading.statement.needed, *reading.statement.trace.used)
            for back in (0, 1)
        }
        defining = [
            self._sentences[n] for n in sorted(numbers) if n >= 0 and not formula.region.body.holds(self._sentences[n])
        ]
        explained = [
            *(sentence.words for sentence in defining),
            *(meaning.remark for meaning in reading.statement.needed),
        ]
        return unusual_word(" ".join(s.words for s in self.earlier(formula) if not s.is_title), explained)

    def modulus_sign(self, formula: Formula) -> str:
        """A word such as "modulo", or a ring such as Z_5, near the formula or in the caption of its table."""
        number = formula.sentence.number
        near = self._sentences[max(0, number - 2) : number + 3] if formula.cell else self.earlier(formula)
        rings = [letter for sentence in near for other in sentence.formulas for letter in letters_in(other.chain)]
        if any(letter.name in ("Zbb", "Fbb") and letter.below for letter in rings):
            return "a finite ring"
        chains = [other.chain for sentence in near for other in sentence.formulas]
        if any("==" in chain.relations and (chain.modulus is None or chain is formula.chain) for chain in chains):
            return "the sign ≡"
        return next((f'the word "{match.group()}"' for s in near if (match := cues.MODULAR.search(s.words))), "")

    def denial(self, formula: Formula) -> str:
        """A word of the next sentence, or of the task that it is a part of, which calls it into question."""
        number, block = formula.sentence.number, formula.region.body
        near = [s for s in self._sentences[number + 1 : number + 2] if not formula.is_in_statement and not s.formulas]
        if block.kind is Kind.EXERCISE or formula.region.kind is Kind.ITEM:
            near += self.earlier(formula)
        return next((match.group() for s in near if (match := cues.DENYING.search(s.words))), "")

    def unread_supposition(self, formula: Formula, reading: Reading) -> Formula | None:
        """One that shares a letter with the formula."""
        if reading.unread:
            return reading.unread[0].formula
        names = {letter.name for letter in letters_in(formula.chain)}
        names |= {meaning.shape.outline.name for meaning in reading.statement.needed}
        for other in (other for sentence in self.earlier(formula) for other in sentence.formulas):
            if (
                other is not formula
                and other.source != formula.source
                and self._restricts(other)
                and any(o.name in names for o in letters_in(other.chain))
            ):
                return other
        return None

    def lost_neighbour(self, formula: Formula) -> Formula | None:
        """One that was not read at all, and so may be a hypothesis, a range or a modulus."""
        following = self._sentences[formula.sentence.number + 1 : formula.sentence.number + 2]
        near = [*self.earlier(formula), *(other for other in following if other.region is formula.region)]
        return next((other for sentence in near for other in sentence.formulas if other.is_lost), None)

    def _restricts(self, formula: Formula) -> bool:
        """A supposition that is neither a condition that was read, nor a definition, nor true anyway."""
        first = formula.chain.members[0]
        # `n = F_k + 1` ties two indices, whatever the words before it.
        gives_a_value = formula.chain.relations[:1] == ("=",) and len(plain_name(first) or "") == 1
        if formula.mood is Mood.ASSERTED and not gives_a_value:
            return False
        if formula in self._conditions or Step(formula, 0) in self._defining:
            return False
        used = {m for own in self.outcomes_of(formula) if own.reading for m in own.reading.statement.trace.used}
        if formula.mood is Mood.INTRODUCED and any(meaning.is_given for meaning in used):
            return False  # the definition that the user has overridden
        if not formula.chain.relations:
            is_described = formula.after.startswith(("is ", "are ", "divides", "has "))
            return formula.mood is not Mood.INTRODUCED and is_described and not all(map(plain_name, items_of(first)))
        return any(own.result is not Result.HOLDS and own.remark != REPEATS for own in self.outcomes_of(formula))

    def special_case(self, formula: Formula, reading: Reading) -> Formula | None:
        """For a general sequence: a formula that gave it special values, if the statement could be about those."""
        statement, glossary = reading.statement, self._glossary
        hidden = statement.hidden
        sides = [
            glossary.parameters_of(glossary.needed_for(side)) | glossary.letters_of(side)
            for side in statement.link.parts
        ]
        is_plainly_general = statement.letters & hidden and all(hidden <= side for side in sides)
        if not hidden or formula.cell is not None or is_plainly_general:
            return None
        # Where a side has no parameter at all, a special case from far back may be meant.
        reach = 4 if all(hidden & side for side in sides) else 4 * _SENTENCES_BACK
        defined = max((m.sentence.number for m in statement.needed if m.role is Role.SEQUENCE), default=0)
        end = formula.sentence.number + 1
        others = (
            other for sentence in self._sentences[max(defined + 1, end - reach) : end] for other in sentence.formulas
        )
        return next((other for other in others if other is not formula and self._fixes(other, hidden)), None)

    def _fixes(self, formula: Formula, parameters: set[str]) -> bool:
        """It gives a value to one of the parameters, or to a term that depends on one."""
        if formula.cell is not None or "=" not in formula.chain.relations:
            return False
        if any(
            self._glossary.free_if_seen(plain_name(member) or "") in parameters for member in formula.chain.members[:-1]
        ):
            return True
        failing = (own.reading for own in self.outcomes_of(formula) if own.result is Result.FAILS and own.reading)
        return any(not reading.starts and reading.statement.hidden & parameters for reading in failing)
