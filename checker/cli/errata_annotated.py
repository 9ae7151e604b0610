"""claimcheck errata --format annotated"""

from __future__ import annotations

from collections.abc import Sequence
from importlib.util import find_spec

from checker.diagnostics import Diagnostic, InputError
from checker.importers.formats.kinds import Format
from checker.importers.manuscript.frontends.archives.opening import open_manuscript


def pdf_to_annotate(paths: Sequence[str]) -> bytes:
    """Raises InputError unless the paths are one PDF that can be annotated, so that this is known before the audit."""
    if len(paths) != 1:
        raise InputError(Diagnostic("--format annotated", "it takes one PDF at a time"))
    file = open_manuscript(paths[0]).file
    if file.kind is not Format.PDF:
        hint = "use `--format diff` for LaTeX and Markdown, or `--format pdf` for a list of errata"
        raise InputError(Diagnostic(paths[0], "only a PDF can be annotated, and this is none", hint=hint))
    if find_spec("pypdf") is None:
        hint = "install claimcheck with its extra `pdf`: `pip install '.[pdf]'` in its folder"
        raise InputError(Diagnostic("--format annotated", "it needs the package `pypdf`", hint=hint))
    return file.data
