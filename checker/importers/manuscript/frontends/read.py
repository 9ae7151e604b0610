"""Reads a manuscript of any known kind into the document tree."""

from __future__ import annotations

from checker.diagnostics import Diagnostic, InputError
from checker.importers.formats.kinds import WHAT_IS_READ, Foreign, Format
from checker.importers.manuscript.blocks import Document
from checker.importers.manuscript.frontends.archives.opening import Opened, open_manuscript
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.latex.reader import read_latex
from checker.importers.manuscript.frontends.markdown.reader import read_markdown
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.structure.tree import build_document


def read_document(path: str) -> Document:
    """Raises InputError if the file cannot be read."""
    manuscript = open_manuscript(path)
    return build_document(_reading(manuscript.file, manuscript.sources), manuscript.sources)


def _reading(file: Opened, sources: Sources) -> Reading:
    if isinstance(file.kind, Foreign):
        raise InputError(
            Diagnostic(sources.path, f"this is {file.kind.name}, which is not read", hint=file.kind.advice)
        )
    if file.kind in (Format.CLAIMS, Format.OEIS):
        raise InputError(Diagnostic(sources.path, "this is not a manuscript", hint=WHAT_IS_READ))
    if file.kind is Format.LATEX:
        return read_latex(sources)
    if file.kind is Format.MARKDOWN:
        return read_markdown(sources)
    # The other front ends are loaded only when they are needed.
    if file.kind is Format.PDF:
        from checker.importers.manuscript.frontends.pdf.reader import read_pdf

        return read_pdf(file.data, sources)
    if file.kind is Format.NOTEBOOK:
        from checker.importers.manuscript.frontends.notebook import read_notebook

        return read_notebook(file.data, sources)
    from checker.importers.manuscript.frontends.pandoc.reader import read_converted

    return read_converted(file.data, file.members, file.kind, sources)
