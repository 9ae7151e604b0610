"""Reasons to think that a formula which fails was never asserted in general."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from checker.importers.manuscript.assess.outcomes import Outcome
from checker.importers.manuscript.assess.ranges import Reading, is_identity
from checker.importers.manuscript.assess.surroundings import Surroundings
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.notation.tree import plain_name
from checker.language.symbols import Symbol
from checker.language.tree import Big, Call, Entry, Limit, Matrix, Term, Values
from checker.language.walk import free_names, nodes, sequence_names

HOW_TO_SETTLE = "to settle it, run `claimcheck import` and edit this claim"


@dataclass(frozen=True)
class Doubt:
    """`is_suspect` if a reader should look: the formula most likely is a claim, and false as we read it."""

    reason: str
    is_suspect: bool = False


def signs_of_no_claim(outcome: Outcome, around: Surroundings, parameters: set[str]) -> Iterator[Doubt]:
    """`parameters` are the letters that some sequence of the document depends on."""
    assert outcome.reading is not None
    formula, reading = outcome.step.formula, outcome.reading
    statement, is_theorem = reading.statement, formula.is_in_statement
    if not around.is_asserted(outcome.step):
        yield Doubt("it is a hypothesis, a definition or an equation to solve, and does not hold in general")
    known = statement.variables | (statement.hidden & parameters) | statement.trace.arguments | set(reading.starts)
    if unknown := sorted((statement.letters | statement.hidden) - known):
        yield Doubt(f"it is not clear what {', '.join(unknown)} stands for; it may be an unknown, or have a value")
    has_operator = any(isinstance(node, Big | Limit) for node in nodes(*statement.link.parts))
    if not has_operator and not any(
        own.reading and own.reading.statement.trace.used for own in around.outcomes_of(formula)
    ):
        yield Doubt("it names nothing that the document defines, and may be an equation to solve")
    if (supposition := around.unread_supposition(formula, reading)) is not None:
        reason = f"it fails in general, but stands under a hypothesis on {supposition.place} that was not read"
        yield Doubt(f"{reason}; {HOW_TO_SETTLE}", is_theorem and True not in outcome.sample.truths)
    yield from map(Doubt, _by_its_form(outcome, reading))
    words = formula.sentence.words
    if cues.EQUATION.search(words) and (len(reading.starts) > 1 or cues.SOLUTIONS.search(words)):
        yield Doubt("it does not hold in general, and the text calls it an equation")
    if word := formula.hedge or around.denial(formula):
        yield Doubt(f'it fails, but "{word}" may deny or weaken it; {HOW_TO_SETTLE}', is_theorem)
    lacks_modulus = statement.link.modulus is None or formula.chain.modulus is None
    if lacks_modulus and (sign := around.modulus_sign(formula)):
        yield Doubt(f"it fails, but {sign} nearby suggests a modulus that it does not name", is_theorem)
    if reading.starts and any(
        "->" in other.chain.relations for other in formula.sentence.formulas if other is not formula
    ):
        yield Doubt(f"it fails, but may be meant in the limit; {HOW_TO_SETTLE}", is_theorem)
    if formula.is_resumed:
        yield Doubt("it goes on with a chain after words, and may follow another line than the last")
    if not is_theorem and formula.cell is None:
        yield from map(Doubt, _in_running_text(outcome, reading, around))
    if (lost := around.lost_neighbour(formula)) is not None:
        reason = f"it fails, but a formula on {lost.place} was not read, and may restrict it"
        yield Doubt(f"{reason}; {HOW_TO_SETTLE}", is_theorem or formula.is_display)
    if formula.sentence.places.is_output(formula.line):
        yield Doubt("it fails, but a program printed it, so it may be only a trial", True)


def _by_its_form(outcome: Outcome, reading: Reading) -> Iterator[str]:
    step, statement = outcome.step, reading.statement
    link, is_theorem = statement.link, step.formula.is_in_statement
    if link.relation not in ("=", "~") and not is_theorem and not statement.is_rounded:
        yield "it does not hold in general, and may be a condition"
    if reading.on_parameters and not is_identity(statement):
        yield "it needs the condition on its parameters, and conditions on real numbers cannot be stated"
    if link.relation != "=" and len(reading.starts) > 1 and not set(reading.starts) <= reading.bounded:
        yield "it does not hold in general, and may tie its letters to each other"
    starts_with_letter = step.place == 0 and plain_name(step.left) is not None and not isinstance(link.left, Term)
    if starts_with_letter and (not is_theorem or free_names(link.left) & statement.letters):
        yield "it does not hold in general, and may give its letter a value"
    if any(meaning.has_open_values for meaning in statement.needed):
        yield "it depends on first values, and none were found; they can be given with `--assume`"
    is_arithmetic = not any(isinstance(node, Call | Matrix) for node in nodes(*link.parts))
    if is_arithmetic and not statement.letters and not statement.needed:
        yield "it speaks only of numbers, which may be written in another base or be rounded"


def _in_running_text(outcome: Outcome, reading: Reading, around: Surroundings) -> Iterator[str]:
    formula, statement = outcome.step.formula, reading.statement
    plain, other = sorted(statement.link.parts[:2], key=lambda side: bool(free_names(side) or sequence_names(side)))
    equals_a_number = not (free_names(plain) or sequence_names(plain) or isinstance(statement.link.right, Values))
    varies = reading.starts or statement.hidden or statement.letters
    looks_like_identity = formula.is_display and reading.starts and not isinstance(other, Term | Entry | Symbol)
    if equals_a_number and varies and len(formula.chain.relations) == 1 and not looks_like_identity:
        yield "it does not hold in general, and may be an equation to solve or a special case"
    if outcome.is_often_true and (formula.is_in_proof or not formula.is_display):
        yield "it holds at some indices only, and may belong to one case of an argument"
    if outcome.rescue and formula.is_in_proof:
        yield f"it is true if {outcome.rescue}"
