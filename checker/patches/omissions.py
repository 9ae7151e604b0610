"""Why a formula is not in the patch."""

from __future__ import annotations

from collections.abc import Sequence

from checker.claimfile.model import Claim
from checker.diagnostics import Diagnostic
from checker.errata.corrections import MOST, Correction


class LeftOut(Exception):
    """`corrections` are those that the author might put in by hand."""

    def __init__(self, reason: str, corrections: Sequence[Correction] = ()) -> None:
        super().__init__(reason)
        self.reason, self.corrections = reason, corrections

    def about(self, claim: Claim) -> Diagnostic:
        offers = [f"`{each.text}`" if "range" not in each.kinds else _with_range(each) for each in self.corrections]
        hint = "consider " + " or ".join(offers[:MOST]) if offers else None
        return Diagnostic(claim.file, f"`{claim.text}`: {self.reason}", claim.line, hint=hint)


def _with_range(correction: Correction) -> str:
    return f"`{correction.text}` for {correction.range}"
