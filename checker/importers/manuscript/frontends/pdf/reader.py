"""Reads a PDF."""

from __future__ import annotations

from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.sources import Sources


def read_pdf(data: bytes, sources: Sources) -> Reading:
    """Raises InputError if the formulas of the file cannot be trusted."""
    raise InputError(Diagnostic(sources.path, "a PDF cannot be read", hint="name its LaTeX source"))
