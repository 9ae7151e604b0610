"""Reasons to think that a claim which fails has been misread."""

from __future__ import annotations

from collections.abc import Iterator

from checker.importers.manuscript.assess.outcomes import Outcome, Result
from checker.importers.manuscript.assess.ranges import Reading, is_identity
from checker.importers.manuscript.assess.support import is_first_term
from checker.importers.manuscript.assess.surroundings import Surroundings
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.resolve.meanings import Role
from checker.language.tree import Call, Term
from checker.language.walk import free_names, nodes, sequence_names


def signs_of_misreading(outcome: Outcome, around: Surroundings) -> Iterator[str]:
    """Each goes on from "it fails, but"."""
    assert outcome.reading is not None
    formula, statement = outcome.step.formula, outcome.reading.statement
    if outcome.rescue:
        yield f"it is true if {outcome.rescue}"
    yield from statement.trace.doubts
    if any(len(statement.letters & {name.lower(), name.upper()}) > 1 for name in statement.letters):
        yield "a capital and a small letter in it may be meant as one"
    if statement.is_rounded or statement.link.relation == "~":
        yield "it may be meant more roughly"
    yield from _about_parameters(outcome, outcome.reading, around)
    yield from _about_the_range(outcome, outcome.reading, around)
    left, right = statement.link.left, statement.link.right
    gives_first_term = isinstance(left, Term) and is_first_term(left) and not sequence_names(right)
    if gives_first_term and not formula.is_in_statement and formula.cell is None:
        yield "it may give another convention for the first terms"
    if formula.cell is not None:
        cells = [
            other for other in formula.sentence.formulas if other.cell and other.cell.series == formula.cell.series
        ]
        if 2 * sum(own.result is Result.FAILS for cell in cells for own in around.outcomes_of(cell)) > len(cells):
            yield "so does most of its column, which may mean something else"


def _about_parameters(outcome: Outcome, reading: Reading, around: Surroundings) -> Iterator[str]:
    formula, statement, glossary = outcome.step.formula, reading.statement, reading.statement.glossary
    parameters = (statement.letters | statement.hidden) - set(reading.starts)
    if not parameters:
        return
    roots = [node for node in nodes(*statement.link.parts) if isinstance(node, Call) and node.function == "sqrt"]
    is_true_if_positive = True in outcome.sample.truths and False not in outcome.sample.truths
    if is_true_if_positive or not is_identity(statement) or (reading.on_parameters and free_names(*roots) & parameters):
        yield f"perhaps only for values of {', '.join(sorted(parameters))} that the author excludes"
    if (special := around.special_case(formula, reading)) is not None:
        yield f"it may be meant for the special case of {special.place}"
    if any(h.is_unread or (h.link and h.link.relation == "=") for h in reading.on_parameters):
        yield "a condition on its parameters was not read"
    for meaning in glossary.by_identifier.values():
        is_in_reach = meaning.role is Role.CONSTANT and meaning.reach.holds(formula.sentence)
        if is_in_reach and glossary.free_if_seen(meaning.shape.name) in parameters:
            yield f"{meaning.shape.name} is given a value on {meaning.place}"


def _about_the_range(outcome: Outcome, reading: Reading, around: Surroundings) -> Iterator[str]:
    formula, statement = outcome.step.formula, reading.statement
    if outcome.is_often_true and not outcome.is_at_edge:
        is_restricted = not reading.links and around.word(formula, cues.RESTRICTING, cues.ODD, cues.EVEN, cues.PRIME)
        if is_restricted or not formula.is_in_statement or not reading.bounded:
            yield "it holds at some indices, and the text may mean only those"
    left, right = (free_names(side) & statement.variables for side in statement.link.parts[:2])
    if left and right and not left & right:
        yield "its sides have different variables, which the text may tie to each other"
    if outcome.is_at_edge and not formula.is_in_statement:
        yield "only at the start of its range"
