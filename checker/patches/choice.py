"""Decides whether one correction is clearly the best. A true formula is not yet the one that the author meant."""

from __future__ import annotations

from checker.errata.collect import Occurrence
from checker.errata.corrections import Correction
from checker.errata.differences import changed_nodes
from checker.language.symbols import Symbol
from checker.language.tree import Call, Statement, Term
from checker.language.walk import nodes
from checker.patches.omissions import LeftOut
from checker.patches.sameness import ROOT_OF_MINUS_ONE

# So many corrections are sought, lest the spellings of one crowd out its rival.
CORRECTIONS_COMPARED = 8
# In the costs of `errata.slips`: a sign costs 1, a doubled coefficient 1.35, and a dropped term about 2.
_LEAD = 0.4
_LEAD_OF_A_NEW_SUBJECT = 1.0
_DEAREST_SLIP = 2.2
_DEAREST_TWIN = 1.6


def clearly_best(occurrence: Occurrence) -> list[Correction]:
    """The spellings of the best correction, the shortest first. Raises LeftOut."""
    if occurrence.obstacle is not None:
        raise LeftOut(f"the search for a correction was not finished: {occurrence.obstacle}")
    if not occurrence.corrections:
        raise LeftOut("no correction was found")
    best, *others = occurrence.corrections
    if not _is_one_slip(occurrence.statement, best):
        raise LeftOut("no single slip explains it", [best])
    lead = _LEAD_OF_A_NEW_SUBJECT if _changes_the_subject(occurrence.statement, best) else _LEAD
    if rivals := [other for other in others if not other.restates_best and other.cost < best.cost + lead]:
        raise LeftOut("several corrections are about equally good", [best, *rivals])
    if best.verdict != "proven":
        raise LeftOut("its correction is only confirmed, not proven", [best])
    spellings = [best, *(other for other in others if other.restates_best and other.cost < best.cost + _LEAD)]
    spellings = [each for each in spellings if each.verdict == "proven" and _is_one_slip(occurrence.statement, each)]
    plain = [each for each in spellings if not _brings_a_radical(occurrence.statement, each)]
    if not plain:
        raise LeftOut("its correction needs a coefficient that the author would write in another way", [best])
    return sorted(plain, key=lambda correction: sum(1 for _ in nodes(*correction.statement.parts)))


def _changes_the_subject(printed: Statement, correction: Correction) -> bool:
    """Who writes `L_n = ...` mostly means a formula for that term, even where `L_{n+1}` would make it true."""
    subject = printed.members[0]
    is_general_term = isinstance(subject, Term) and isinstance(subject.index, Symbol)
    return is_general_term and correction.statement.members[0] != subject


def _brings_a_radical(printed: Statement, correction: Correction) -> bool:
    """A coefficient that was solved for comes as `(1 + sqrt(5))/2`, where the author has a letter for it."""
    return "value" not in correction.kinds and _has_radical(correction.statement) and not _has_radical(printed)


def _has_radical(statement: Statement) -> bool:
    roots = (node for node in nodes(*statement.parts) if isinstance(node, Call) and node.function == "sqrt")
    return any(root != ROOT_OF_MINUS_ONE for root in roots)


def _is_one_slip(printed: Statement, correction: Correction) -> bool:
    """It may have been made twice, or carried through the rows of a chain."""
    if len(correction.kinds) == 1:
        return correction.cost <= _DEAREST_SLIP
    if len(set(correction.kinds)) > 1:
        return False
    if correction.cost <= _DEAREST_TWIN:
        return True
    pairs = [(old, new) for old, new in zip(printed.members, correction.statement.members) if old != new]
    changes = [changed_nodes(Statement((old,), ()), Statement((new,), ())) for old, new in pairs]
    return len(printed.members) > 2 and len(changes) == len(correction.kinds) and all(c == changes[0] for c in changes)
