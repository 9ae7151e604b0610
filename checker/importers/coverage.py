"""The equations of a manuscript that no claim cites."""

from __future__ import annotations

from collections.abc import Collection

from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.discourse.sentences import read_discourse
from checker.importers.manuscript.frontends.read import read_document
from checker.importers.manuscript.resolve.hypotheses import is_condition
from checker.importers.manuscript.resolve.meanings import Glossary
from checker.importers.manuscript.resolve.steps import Census, Step, steps_of


def uncited(path: str, lines: Collection[int]) -> tuple[list[Step], int]:
    """Those left out, and how many there are in all. A link is cited by the line of its right side; a lone equation
    also by any line that it stands on. Conditions such as `n >= 1` do not count."""
    document = read_document(path)
    if document.places.by_line:
        raise InputError(Diagnostic(path, "its equations have no lines by which a claim could cite them"))
    formulas = read_discourse(document).formulas
    glossary = Glossary(Census(formulas))
    own = [formula for formula in formulas if formula.file == path and not is_condition(formula, glossary)]
    steps = [step for formula in own for step in steps_of(formula)]

    def is_cited(step: Step) -> bool:
        first = step.formula.line if len(step.formula.chain.members) < 3 else step.line
        return any(line in lines for line in range(first, step.line + 1))

    return [step for step in steps if not is_cited(step)], len(steps)
