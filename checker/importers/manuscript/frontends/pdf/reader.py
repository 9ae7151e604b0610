"""Reads a PDF: glyphs, then lines with their formulas, then passages, then events."""

from __future__ import annotations

from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.pdf.layout.furniture import without_line_numbers, without_running_lines
from checker.importers.manuscript.frontends.pdf.layout.lines import lines_of
from checker.importers.manuscript.frontends.pdf.layout.measures import Measures
from checker.importers.manuscript.frontends.pdf.layout.passages import passages_of
from checker.importers.manuscript.frontends.pdf.layout.story import Story
from checker.importers.manuscript.frontends.pdf.layout.transcript import Transcript
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.places import Places

# A stamp in the margin is shorter than this.
_MANY_GLYPHS = 150
_FEWEST_FORMULAS = 10


def read_pdf(data: bytes, sources: Sources) -> Reading:
    """Raises InputError if the formulas of the file cannot be trusted."""
    try:
        from checker.importers.manuscript.frontends.pdf.file.document import read_sheets
    except ModuleNotFoundError as missing:
        hint = "install claimcheck with its extra `pdf`: `pip install '.[pdf]'` in its folder"
        raise InputError(Diagnostic(sources.path, f"a PDF needs the package `{missing.name}`", hint=hint)) from None
    sheets = read_sheets(data, sources.path)
    for sheet in sheets:
        if sheet.turned_glyphs > _MANY_GLYPHS:
            sources.warn(sources.path, 0, f"page {sheet.number} has text that is turned, and it is left out")
        elif sheet.has_unread_figure:
            sources.warn(
                sources.path, 0, f"page {sheet.number} has a figure that is too large to read, and is left out"
            )
        elif sheet.is_picture and len(sheet.atoms) < _MANY_GLYPHS:
            sources.warn(sources.path, 0, f"page {sheet.number} is a picture, and is left out")
    pages = without_running_lines([lines_of(without_line_numbers(sheet.atoms), sheet.number) for sheet in sheets])
    for page in pages:
        for number, line in enumerate(page, 1):
            line.number = number
    lines = [line for page in pages for line in page]
    transcript = Transcript(sources.path)
    story = Story(passages_of(lines, Measures(lines)), transcript)
    _account_for(transcript, sources)
    return Reading(story.events, story.title, Places(transcript.places))


def _account_for(transcript: Transcript, sources: Sources) -> None:
    """If most formulas went wrong, the rest are not to be trusted either."""
    message = f"{transcript.unreadable} of its {transcript.formulas} formulas could not be rebuilt from their glyphs"
    if transcript.formulas >= _FEWEST_FORMULAS and 2 * transcript.unreadable > transcript.formulas:
        raise InputError(
            Diagnostic(sources.path, f"the PDF cannot be trusted: {message}", hint="ask for the LaTeX source")
        )
    if transcript.unreadable:
        sources.warn(sources.path, 0, f"{message}, and are skipped")
