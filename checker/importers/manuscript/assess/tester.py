"""Finds out, as cheaply as is safe, whether a reading is true. The verdict is left to the claim file."""

from __future__ import annotations

import contextlib
from dataclasses import replace

from checker.audit.findings import Finding
from checker.importers.manuscript.assess.ranges import Reading, is_identity
from checker.importers.manuscript.bench import OUT_OF_TIME, Bench, Sample, Unusable
from checker.language import build
from checker.language.substitution import substitute
from checker.language.symbols import Symbol
from checker.language.tree import Link

# At how many points an identity is tried, a failure is looked at, and any other statement is tried.
_GLANCE, _LOOK, _STARE = 6, 24, 80


class Tester:
    """Remembers its answers."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._answers: dict[tuple[str, str], bool] = {}
        # By its text: why a statement could not be decided. No other range is tried for it.
        self._undecided: dict[str, str] = {}
        self._out_of_time: set[tuple[str, str]] = set()

    def holds(self, reading: Reading) -> bool:
        """Raises Unusable where that cannot be found out."""
        key = (reading.statement.text, reading.range_text)
        if key not in self._answers and key[0] not in self._undecided:
            try:
                self._answers[key] = self._is_true(reading)
            except Unusable:
                self._answers[key] = False
        if not self._answers.get(key) and key[0] in self._undecided:
            raise Unusable(self._undecided[key[0]])
        return self._answers[key]

    def is_unsettled(self, reading: Reading) -> bool:
        """Whether it holds at its first points only, since time ran out."""
        return (reading.statement.text, reading.range_text) in self._out_of_time

    def look(self, reading: Reading) -> Sample:
        """Where a statement fails, and where it does not. Raises Unusable."""
        return self._sample(reading, _LOOK, past_failures=True)

    def finding(self, reading: Reading) -> Finding:
        """That of the checker itself. Raises Unusable."""
        statement = reading.statement
        return self._bench.decide(statement.setting(*reading.parts), statement.text, reading.range_text)

    def is_refuted(self, reading: Reading) -> bool:
        with contextlib.suppress(Unusable):
            return self.finding(reading).verdict == "refuted"
        return False

    def is_near_miss(self, reading: Reading) -> bool:
        """Whether one small slip explains the failure: a sign, an index, or a right side that is off by one."""
        statement = reading.statement
        for name in reading.starts:
            for step in (1, -1):
                right = substitute(statement.link.right, {Symbol(name): build.add(Symbol(name), build.number(step))})
                moved = replace(reading, statement=statement.with_link(replace(statement.link, right=right)))
                with contextlib.suppress(Unusable):
                    if self.holds(moved.raised({name: 2})):
                        return True
        return self._bench.is_near_miss(statement.setting(*reading.parts), statement.text, reading.range_text)

    def _sample(self, reading: Reading, count: int, past_failures: bool = False, sign: int = 1) -> Sample:
        statement = reading.statement
        setting = statement.setting(*reading.parts)
        return self._bench.sample(setting, statement.text, reading.range_text, count, past_failures, sign)

    def _is_true(self, reading: Reading) -> bool:
        statement = reading.statement
        is_nested = any(meaning.is_nested for meaning in statement.needed)
        glance = _GLANCE * max(1, len(reading.starts) - 1)
        sample = self._sample(reading, glance if is_identity(statement) and not is_nested else _STARE)
        if not sample.is_clean:
            return False
        if sample.is_cut_short and True not in sample.truths:
            self._undecided[statement.text] = "its values cannot be computed within the limits"
            return False
        if not sample.truths and reading.starts and self.is_refuted(_at_one_point(reading)):
            return False
        has_plain_range = not reading.primes and len(reading.links) < 3
        if (
            True in sample.truths
            and (is_identity(statement) or is_nested)
            and has_plain_range
            and not statement.trace.doubts
        ):
            # If it is true further out and for negative parameters, the check will prove it. No search is needed.
            with contextlib.suppress(Unusable):
                varies = reading.starts or statement.letters or statement.hidden
                far = self._sample(_further_out(reading), 2, sign=-1) if varies else sample
                if False in far.truths or set(far.truths) == {True}:
                    return far.is_clean
        finding = self.finding(reading)
        if finding.verdict == "error" and not sample.truths and "no value" not in (finding.error or ""):
            self._undecided[statement.text] = finding.error or ""
        if finding.error == OUT_OF_TIME:
            self._out_of_time.add((statement.text, reading.range_text))
        return finding.verdict in ("proven", "confirmed") or (finding.error == OUT_OF_TIME and True in sample.truths)


def _further_out(reading: Reading) -> Reading:
    """The variables get different starts, and m and n the highest, since they usually are the largest."""
    starts = sorted(reading.starts.items(), key=lambda item: (item[0] in "mn", item[0] == "m", item[0]))
    return reading.raised({name: (start or 0) + 3 + 2 * place for place, (name, start) in enumerate(starts)})


def _at_one_point(reading: Reading) -> Reading:
    """A limit or a series with a free index is far cheaper to refute at one index than at all."""
    starts = enumerate(sorted(reading.starts.items()))
    return reading.raised(
        {}, [Link(Symbol(name), "=", build.number((start or 0) + 2 + place)) for place, (name, start) in starts]
    )
