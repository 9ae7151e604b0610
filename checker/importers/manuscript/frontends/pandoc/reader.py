"""Reads a document through pandoc."""

from __future__ import annotations

from checker.diagnostics import Diagnostic, InputError
from checker.importers.formats.kinds import Format
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.sources import Sources


def read_converted(data: bytes, kind: Format, sources: Sources) -> Reading:
    """The events of the document."""
    raise InputError(Diagnostic(sources.path, f"{kind.value} cannot be read", hint="name its LaTeX source"))
