"""Claims and claim files, as they are read."""

from __future__ import annotations

from dataclasses import dataclass, field

from checker.diagnostics import Diagnostic
from checker.language.tree import Conditions, Statement
from checker.semantics.definitions import Definitions

# The values of `expect`, in the order of a summary; and those of `role`.
VERDICTS = ("proven", "confirmed", "refuted", "error", "skipped")
ROLES = ("result", "step")


@dataclass(frozen=True)
class Box:
    """A rectangle on a page of a PDF, in its points. Pages count from 1."""

    page: int
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Claim:
    """One entry of `claims`. `file` and `line` are its place; `source_line` is that in the audited document."""

    id: str
    file: str
    line: int
    text: str = ""
    range: str | None = None
    where: str | None = None
    source_line: int | None = None
    expect: str | None = None
    note: str | None = None
    skip: str | None = None
    exists: tuple[str, ...] = ()
    role: str | None = None
    # The ids of the results whose proof this step belongs to.
    supports: tuple[str, ...] = ()
    # The row and the column of a table cell; `where` names the table.
    cell: tuple[str, ...] = ()
    # The conditions under which the sequences are known from data; outside them the claim is never refuted.
    data: Conditions | None = field(default=None, repr=False)
    # Why the claim cannot be read.
    problem: Diagnostic | None = None
    statement: Statement | None = field(default=None, repr=False)
    conditions: Conditions = field(default=Conditions(), repr=False)
    # It fails under a reading that is not sure enough to refute it; `skip` says what is in doubt.
    suspect: bool = False
    # The name of the stated result that it is a part of, such as "Theorem 3.2 (ii)".
    result: str | None = None
    # The page of the audited PDF; and, if the claim was read from that just now, where it is printed.
    page: int | None = None
    boxes: tuple[Box, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class ClaimFile:
    """The claims of one file, with the definitions that hold in it."""

    path: str
    title: str | None = None
    source: str | None = None
    claims: tuple[Claim, ...] = ()
    # What is wrong with the file outside its claims.
    problems: tuple[Diagnostic, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    # Remarks for the head of a report.
    notes: tuple[str, ...] = ()
    definitions: Definitions = field(default_factory=Definitions, repr=False)
    # Imported from a manuscript: its report gives the coverage even if no stated result was found.
    is_manuscript: bool = False
