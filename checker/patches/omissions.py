"""Why a formula is not in the patch."""

from __future__ import annotations

from collections.abc import Sequence

from checker.claimfile.model import Claim
from checker.diagnostics import Diagnostic
from checker.errata.corrections import MOST, Correction
from checker.language.text import show
from checker.language.tree import Statement


class LeftOut(Exception):
    """`corrections` are those that the author might put in by hand."""

    def __init__(self, reason: str, corrections: Sequence[Correction] = ()) -> None:
        super().__init__(reason)
        self.reason, self.corrections = reason, corrections

    def about(self, claim: Claim, printed: Statement | None = None) -> Diagnostic:
        """`printed` is the chain that holds the claim."""
        offers = [_offer(correction, printed) for correction in self.corrections[:MOST]]
        hint = "consider " + " or ".join(offers) if offers else None
        return Diagnostic(claim.file, f"`{claim.text}`: {self.reason}", claim.line, hint=hint)


def _offer(correction: Correction, printed: Statement | None) -> str:
    """Of a chain, only the members that change, with one neighbour."""
    statement = correction.statement
    if printed is not None and (changed := [p for p, m in enumerate(printed.members) if m != statement.members[p]]):
        first = max(0, changed[0] - 1)
        last = max(changed[-1], first + 1)
        members, relations = statement.members[first : last + 1], statement.relations[first:last]
        statement = Statement(members, relations, statement.modulus)
    return f"`{show(statement)}` for {correction.range}" if "range" in correction.kinds else f"`{show(statement)}`"
