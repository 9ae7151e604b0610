"""One entry of the claim file for every formula of the document."""

from __future__ import annotations

from collections.abc import Iterator

from checker.importers.draft import Entry
from checker.importers.manuscript.assess.evidence import Evidence
from checker.importers.manuscript.assess.lists import bare_list
from checker.importers.manuscript.assess.outcomes import REPEATS, Outcome, Result
from checker.importers.manuscript.assess.ranges import Reading
from checker.importers.manuscript.assess.surroundings import Surroundings
from checker.importers.manuscript.assess.tester import Tester
from checker.importers.manuscript.assess.trials import Trials
from checker.importers.manuscript.bench import Bench
from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.discourse.model import STATEMENTS, Discourse, Formula, Mood, Region
from checker.importers.manuscript.notation.tree import letters_in
from checker.importers.manuscript.resolve.hypotheses import Hypotheses
from checker.importers.manuscript.resolve.meanings import Glossary
from checker.importers.manuscript.resolve.statements import listed_values
from checker.importers.manuscript.resolve.steps import Step, steps_of

_LONGEST_QUOTE = 300
_SEVERAL = 3


class Assessment:
    """`readings` are those of the claims and the suspects; the claim file needs their definitions."""

    def __init__(
        self, discourse: Discourse, glossary: Glossary, bench: Bench, repeats: set[Step], faults: dict[Step, str]
    ) -> None:
        self._discourse, self._glossary, self._bench, self._faults = discourse, glossary, bench, faults
        self._defined = {step: meaning for meaning in glossary.by_identifier.values() for step in meaning.steps}
        self._repeats = repeats - self._defined.keys()
        defining = {*self._defined, *repeats}
        self._hypotheses = Hypotheses(discourse, glossary, {step.formula for step in defining})
        tester = Tester(bench)
        trials = Trials(glossary, tester, self._hypotheses)
        self._outcomes = {
            step: trials.outcome(step)
            for formula in discourse.formulas
            if formula not in self._hypotheses.taken
            for step in steps_of(formula)
            if step not in defining
        }
        outcomes = list(self._outcomes.values())
        around = Surroundings(discourse, glossary, outcomes, self._hypotheses.taken, defining)
        self._evidence = Evidence(glossary, tester, around, outcomes)
        self._has_theorems = sum(region.kind in STATEMENTS for region in discourse.regions) >= _SEVERAL
        self.readings: list[Reading] = []

    def entries(self) -> list[Entry]:
        """In the order of the document."""
        by_sentence: dict[int, list[Entry]] = {}
        for formula in self._discourse.formulas:
            by_sentence.setdefault(formula.sentence.number, []).extend(self._of(formula))
        for region in self._discourse.regions:
            if region.kind in STATEMENTS and region.start < region.end:
                own = [entry for number in range(region.start, region.end) for entry in by_sentence.get(number, [])]
                if not any(entry.result for entry in own):
                    by_sentence.setdefault(region.start, []).insert(0, self._in_words(region, own))
        return [entry for number in sorted(by_sentence) for entry in by_sentence[number]]

    def _in_words(self, theorem: Region, own: list[Entry]) -> Entry:
        first = self._discourse.sentences[theorem.start]
        defines = any(entry.role != "step" and "definition of" in (entry.skip or "") for entry in own)
        reason = (
            "its formula is all that defines its symbol" if defines else "it asserts no formula that could be checked"
        )
        name = theorem.where or first.place
        return Entry(
            first.line, where=theorem.where or None, skip=reason, role="result", result=name, included=first.file
        )

    def _of(self, formula: Formula) -> Iterator[Entry]:
        if not formula.chain.relations:
            if len(listed_values(formula.chain.members[0])) > 4:
                yield self._judged(self._entry(formula, formula.line), bare_list(self._glossary, self._bench, formula))
            elif formula.is_display:
                yield self._entry(formula, formula.line, "it is an expression, and states nothing")
        elif formula in self._hypotheses.taken:
            yield self._entry(formula, formula.line, "it is a condition on other formulas")
        else:
            yield from map(self._of_step, steps_of(formula))

    def _entry(self, formula: Formula, line: int, skip: str | None = None) -> Entry:
        cell = formula.cell
        where = (
            cell.table if cell else " ".join(filter(None, [formula.region.where, formula.tag and f"({formula.tag})"]))
        )
        return Entry(
            line,
            formula.source[:_LONGEST_QUOTE],
            where=where or None,
            skip=skip,
            role="step" if formula.is_in_proof and not cell else None,
            cell=(cell.row, cell.column) if cell else None,
            included=formula.file,
        )

    def _of_step(self, step: Step) -> Entry:
        formula = step.formula
        if step in self._defined:
            return self._entry(formula, step.line, f"it is taken as the definition of {self._defined[step].shape.name}")
        if step in self._repeats:
            return self._entry(formula, step.line, "it repeats a definition")
        entry = self._judged(self._entry(formula, step.line), self._outcomes[step])
        entry.printed_on = _lines_of(step)
        if step in self._faults and entry.skip and not entry.suspect:
            entry.skip = self._faults[step]
        if self._outcomes[step].result is Result.FAILS and formula.sentence.places.boxes(step.line, step.line):
            as_read = f"The PDF was read as: {formula.source[:_LONGEST_QUOTE]}"
            entry.note = f"{entry.note} {as_read}" if entry.note else as_read
        if self._is_stated_result(step):
            entry.role = "result"
            entry.result = formula.region.where if formula.is_in_statement else ""
            entry.result = entry.result or (formula.cell.table if formula.cell else formula.place)
        return entry

    def _is_stated_result(self, step: Step) -> bool:
        """What a theorem or a table asserts. With hardly any theorems, also each formula with a general term."""
        formula, outcome = step.formula, self._outcomes[step]
        if outcome.remark == REPEATS:
            return False
        if formula.is_lost and formula.is_in_statement:  # even as a hypothesis, it may change what the rest means
            return True
        if formula.mood is not Mood.ASSERTED and Step(formula, 0) not in self._defined:
            return False
        if formula.is_in_statement or formula.cell is not None:
            return True
        if self._has_theorems or formula.is_in_proof or formula.hedge or formula.region.body.kind is Kind.DEFINITION:
            return False
        census = self._glossary.census
        has_general_term = any(
            (head.outline.places.strip("(") or head.outline in census.applied)
            and any(letter.name in census.indices for letter in letters_in(head.arguments))
            for head in step.heads
        )
        return has_general_term and (formula.is_display or step.relation == "=")

    def _judged(self, entry: Entry, outcome: Outcome) -> Entry:
        reading = outcome.reading
        if reading is not None:
            entry.claim, entry.range = reading.statement.text, reading.range_text or None
        if outcome.result is Result.UNCHECKED or reading is None:
            entry.skip = outcome.remark
            return entry
        doubt = self._evidence.doubt(outcome) if outcome.result is Result.FAILS else None
        if doubt is not None:
            entry.skip, entry.suspect = doubt.reason, doubt.is_suspect
        entry.note = " ".join([outcome.remark, *dict.fromkeys(_unchecked_grounds(reading))]).strip() or None
        if doubt is None or doubt.is_suspect:
            self.readings.append(reading)
        return entry


def _lines_of(step: Step) -> range:
    """In a chain, a later link is its right side alone."""
    formula, lines = step.formula, step.formula.chain.lines
    following = lines[step.place + 2] - 1 if step.place + 2 < len(lines) else formula.end_line
    return range(step.line if step.place else formula.line, max(step.line, following) + 1)


def _unchecked_grounds(reading: Reading) -> Iterator[str]:
    """A theorem that had to serve as a definition may be false, and then so may be what follows from it."""
    for meaning in reading.statement.needed:
        if not meaning.is_firm and any(
            s.formula.is_in_statement and s.formula.mood is Mood.ASSERTED for s in meaning.steps
        ):
            yield f"It rests on {meaning.place}, which is taken unchecked to define {meaning.shape.name}."
