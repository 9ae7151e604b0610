"""Tries one link of a chain: as it is stated, and if that fails, under every other reasonable reading."""

from __future__ import annotations

import contextlib

from checker.importers.manuscript.assess.alternatives import alternatives, readable_statement
from checker.importers.manuscript.assess.natural import natural_range
from checker.importers.manuscript.assess.outcomes import REPEATS, Outcome, Result
from checker.importers.manuscript.assess.ranges import Reading, reading_of
from checker.importers.manuscript.assess.repeats import repeats_a_definition
from checker.importers.manuscript.assess.tester import Tester
from checker.importers.manuscript.bench import OUT_OF_TIME, Unusable
from checker.importers.manuscript.discourse.model import Mood
from checker.importers.manuscript.notation.tree import Unreadable
from checker.importers.manuscript.resolve.hypotheses import Hypotheses, InForce
from checker.importers.manuscript.resolve.meanings import Glossary
from checker.importers.manuscript.resolve.statements import Statement
from checker.importers.manuscript.resolve.steps import Step
from checker.importers.manuscript.resolve.symbols import Choice
from checker.language.tree import Taylor, Values

_LIST_STARTS = (1, 0, 2, -1, 3)


class Trials:
    """Nothing here accuses. That is left to the evidence."""

    def __init__(self, glossary: Glossary, tester: Tester, hypotheses: Hypotheses) -> None:
        self._glossary, self._tester, self._hypotheses = glossary, tester, hypotheses

    def outcome(self, step: Step) -> Outcome:
        formula, reading = step.formula, None
        try:
            statement = readable_statement(self._glossary, step)
            if isinstance(statement.link.right, Values):
                return self._list(step, statement, statement.link.right)
            if not formula.is_in_proof and formula.cell is None and repeats_a_definition(statement):
                return Outcome(step, Result.UNCHECKED, remark=REPEATS)
            used = sorted({*statement.needed, *statement.trace.used}, key=lambda meaning: meaning.identifier)
            in_force = self._hypotheses.in_force(formula, used)
            reading = reading_of(statement, in_force.stated)
            return self._if_settled(self._tried(step, reading, in_force), in_force)
        except Unreadable as reason:
            return self._as_dot_product(step) or Outcome(step, Result.UNCHECKED, reading, str(reason))
        except Unusable as reason:
            return Outcome(step, Result.UNCHECKED, reading, f"it could not be checked: {reason}")

    def _if_settled(self, outcome: Outcome, in_force: InForce) -> Outcome:
        """The check may yet refute what ran out of time here, and no evidence would be weighed for that."""
        if outcome.result is not Result.HOLDS or not outcome.reading or not self._tester.is_unsettled(outcome.reading):
            return outcome
        has_unread = any(hypothesis.is_unread for group in in_force.stated for hypothesis in group)
        if outcome.step.formula.is_in_statement and not has_unread:
            return outcome
        reason = f"it holds at its first values, but {OUT_OF_TIME}"
        return Outcome(outcome.step, Result.UNCHECKED, outcome.reading, reason)

    def _as_dot_product(self, step: Step) -> Outcome | None:
        """Where `2.3` makes no sense as a decimal."""
        with contextlib.suppress(Unreadable, Unusable):
            if "." in step.formula.source:
                reading = reading_of(readable_statement(self._glossary, step, Choice.DOT_PRODUCT), [])
                return Outcome(step, Result.HOLDS, reading) if self._tester.holds(reading) else None
        return None

    def _tried(self, step: Step, reading: Reading, in_force: InForce) -> Outcome:
        if holding := self._where_it_holds(reading):
            return Outcome(step, Result.HOLDS, holding, "" if holding is reading else _range_note(holding))
        if step.formula.mood in (Mood.SUPPOSED, Mood.SOUGHT):
            return Outcome(step, Result.FAILS, reading)
        rescue = ""
        for other in alternatives(step, reading, in_force):
            with contextlib.suppress(Unusable):
                holding = self._where_it_holds(other.reading)
                if holding and other.is_fair:
                    return Outcome(step, Result.HOLDS, holding, f"It is true if {other.words}.")
                if holding and not rescue:
                    rescue = other.words
        return self._failure(step, reading, rescue)

    def _where_it_holds(self, reading: Reading) -> Reading | None:
        """Where the text gives no start, it means the first index at which the formula makes sense, or 1."""
        if self._tester.holds(reading):
            return reading
        natural = natural_range(reading.statement)
        unstated = [name for name, start in reading.starts.items() if name not in reading.bounded and start is not None]
        links = natural.links if unstated and not reading.links else ()
        later = [
            reading.raised({name: max(least, natural.starts.get(name, 0)) for name in unstated}, ties)
            for least in (0, 1)
            for ties in ((), links)
        ]
        # Most statements that fail do so on the narrowest range too, and then on all.
        return next(filter(self._tester.holds, later)) if self._tester.holds(later[-1]) else None

    def _failure(self, step: Step, reading: Reading, rescue: str) -> Outcome:
        """It is tried once more, on a range that no convention about the first indices touches."""
        natural = natural_range(reading.statement)
        starts = {name: max(natural.starts.get(name, 0), int(name not in reading.bounded)) for name in reading.starts}
        safe = reading.raised(starts, natural.links)
        later = safe.raised({name: (start or 0) + 2 for name, start in safe.starts.items()})
        if not later.starts or not self._tester.holds(later):
            if natural.is_below and not rescue:
                rescue = "the terms before the first one are meant otherwise"
            return self._looked_at(Outcome(step, Result.FAILS, safe, rescue=rescue))
        is_safe_enough = self._tester.holds(safe)
        holding = safe if is_safe_enough else later
        if not rescue and not step.formula.is_in_statement and not reading.bounded:
            # A step of a calculation is seldom given a range. A result that needs a later start is not called proven.
            if step.formula.is_in_proof or is_safe_enough:
                return Outcome(step, Result.HOLDS, holding, _range_note(holding))
            reason = f"no range is stated, and it fails at the start; it holds for {holding.range_text}"
            return Outcome(step, Result.UNCHECKED, holding, reason)
        sample = self._tester.look(reading)
        if sample.hole and False not in sample.truths:
            reason = f"it has no value at the start of its range; it holds for {holding.range_text}"
            return Outcome(step, Result.UNCHECKED, reading, reason)
        is_plain_error = not is_safe_enough and reading.bounded >= set(safe.starts) and not natural.has_conventions
        if not rescue and not is_plain_error:
            rescue = f"it is meant for {holding.range_text} only"
        shown = reading if is_safe_enough else safe
        return self._looked_at(Outcome(step, Result.FAILS, shown, rescue=rescue, is_at_edge=True))

    def _looked_at(self, outcome: Outcome) -> Outcome:
        """Raises Unusable unless it really fails."""
        assert outcome.reading is not None
        outcome.sample = self._tester.look(outcome.reading)
        if False in outcome.sample.truths:
            return outcome
        if outcome.sample.is_cut_short:
            raise Unusable("its values cannot be computed within the limits")
        if outcome.sample.hole and outcome.reading.statement.link.modulus is not None:
            raise Unusable(outcome.sample.hole)  # such as sides that are no integers, which is slow to find out again
        finding = self._tester.finding(outcome.reading)
        if finding.verdict != "refuted":
            raise Unusable(finding.error or outcome.sample.hole or "its range is not clear")
        return outcome

    def _list(self, step: Step, statement: Statement, printed: Values) -> Outcome:
        """A printed list may start at any of the first indices."""
        variables = self._glossary.letters_of(statement.link.left) & statement.variables
        if len(variables) != 1 or self._glossary.letters_of(*printed.items) & variables:
            raise Unreadable("it is not clear what the list is a list of")
        (name,) = variables
        wrong: dict[int, int] = {}
        for start in (0,) if isinstance(statement.link.left, Taylor) else _LIST_STARTS:
            finding = self._tester.finding(Reading(statement, {name: start}))
            if finding.verdict == "proven":
                return Outcome(step, Result.HOLDS, Reading(statement, {name: start}))
            if finding.verdict == "refuted":
                wrong[start] = len(finding.mismatches)
        start = min(wrong, key=lambda start: wrong[start], default=0)
        if not wrong or 4 * wrong[start] > len(printed.items):
            raise Unreadable("the list does not fit the sequence at any start, and may list something else")
        return Outcome(step, Result.FAILS, Reading(statement, {name: start}))


def _range_note(reading: Reading) -> str:
    return f"No range is stated with it; it holds for {reading.range_text}."
