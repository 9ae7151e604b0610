"""Reads a document through pandoc: lifts out the formulas, lets pandoc parse the rest, and says what was lost."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from checker.diagnostics import Diagnostic
from checker.files import decode
from checker.importers.formats.kinds import Format
from checker.importers.manuscript.frontends.events import Event, Heading, Mark, Reading, Word, pieces_of, plain_text
from checker.importers.manuscript.frontends.pandoc.displays import with_displays
from checker.importers.manuscript.frontends.pandoc.inlines import Node
from checker.importers.manuscript.frontends.pandoc.jats import prepare_article
from checker.importers.manuscript.frontends.pandoc.lifted import STAND_IN, Lifter, Loss
from checker.importers.manuscript.frontends.pandoc.program import find_pandoc, parse_with
from checker.importers.manuscript.frontends.pandoc.tree import Walker
from checker.importers.manuscript.frontends.pandoc.web import prepare_page
from checker.importers.manuscript.frontends.pandoc.wiki import prepare_wiki
from checker.importers.manuscript.frontends.pandoc.word import prepare_word
from checker.importers.manuscript.frontends.sources import Sources, check_length, placed_diagnostics
from checker.importers.places import Place, Places

_READERS = {Format.WORD: "docx", Format.HTML: "html", Format.JATS: "jats", Format.MEDIAWIKI: "mediawiki"}
_PREPARERS = {Format.HTML: prepare_page, Format.JATS: prepare_article, Format.MEDIAWIKI: prepare_wiki}
_ADVICE = {
    Loss.MATHTYPE: "convert them to Word equations, as MathType's Convert Equations does",
    Loss.FORMULA_PICTURE: "type them as equations, or name the source of the document",
    Loss.RENDERED: "save the page's source, not what the browser shows",
    Loss.HAND_SET: "type them as equations",
}
# In a file with longer lines than this on average, a line is no useful place.
_LONGEST_MEAN_LINE = 5_000


def read_converted(data: bytes, members: Mapping[str, bytes], kind: Format, sources: Sources) -> Reading:
    """`members` are those of a Word file."""
    path, lifter = sources.path, Lifter()
    if kind is Format.WORD:
        prepared, has_lines = prepare_word(members, lifter, path), False
    else:
        text = _text(data, sources)
        prepared = _PREPARERS[kind](text, lifter, path)
        has_lines = len(text) < _LONGEST_MEAN_LINE * (text.count("\n") + 1)
        if kind is Format.HTML and re.search(r"(?i)<html\b", text) and not re.search(r"(?i)</(?:html|body)>", text):
            sources.warnings.append(Diagnostic(path, "the page has no end tag, so it may be truncated"))
    # Pandoc would take long over a text that is refused anyway.
    bare = re.sub(rf"<[^<>]*>|{STAND_IN}", "", prepared.decode(errors="ignore"))
    check_length(len(bare) - sum(map(bare.count, " \t\n")), path)
    tree = parse_with(find_pandoc(path, kind.value), prepared, _READERS[kind], path)
    walker = Walker(lifter.formulas, sources, has_lines, kind is Format.WORD)

    def places() -> Places:
        count = 0 if has_lines else max(walker.inlines.line, 1)
        return Places({number: Place(f"paragraph {number}") for number in range(1, count + 1)})

    with placed_diagnostics(sources, places):
        opening = {key: walker.blocks(_as_blocks(tree["meta"].get(key))) for key in ("title", "subtitle", "abstract")}
        body = walker.blocks(tree["blocks"])
        events = with_displays([*opening["subtitle"], *opening["abstract"], *body, *_dropped(walker)])
    _report(walker.inlines.losses, sources)
    title = pieces_of(opening["title"])
    if not title and (
        heading := next((each for each in events if isinstance(each, Heading) and each.level == 1), None)
    ):
        title = [Word(plain_text(heading.title), path, heading.span.line)]  # its formulas stay with the heading
    return Reading(events, title, places())


def _text(data: bytes, sources: Sources) -> str:
    """A page may declare an encoding other than UTF-8."""
    declared = re.search(rb"""(?i)(?:charset|encoding) ?= ?["']?([\w-]{3,20})""", data[:2048])
    text, warning = decode(data, sources.path)
    if warning is not None and declared and not declared[1].lower().startswith(b"utf"):
        try:
            return decode(data.decode(declared[1].decode()).encode(), sources.path)[0]
        except (LookupError, ValueError):
            pass
    if warning is not None:
        sources.warnings.append(warning)
    return text


def _as_blocks(value: Node | None) -> list[Node]:
    if value is not None and value["t"] == "MetaInlines":
        return [{"t": "Para", "c": value["c"]}]
    return list(value["c"]) if value is not None and value["t"] == "MetaBlocks" else []


def _dropped(walker: Walker) -> list[Event]:
    """The formulas whose stand-ins did not come back. Without their context, they are listed but not judged."""
    inlines = walker.inlines
    events: list[Event] = []
    for formula in inlines.unseen.values():
        inlines.losses[formula.loss or Loss.DROPPED] += 1
        line = formula.line if inlines.has_lines and formula.line else inlines.span.line
        events += [*inlines.formula(replace(formula, doubt=formula.doubt or Loss.DROPPED.doubt), line), Mark.RULE]
    return [Heading(0, inlines.span, []), *events] if events else []


def _report(losses: Counter[Loss], sources: Sources) -> None:
    for loss in Loss:
        if losses[loss]:
            message = f"not read: {loss.counted(losses[loss])}"
            sources.warnings.append(Diagnostic(sources.path, message, hint=_ADVICE.get(loss)))
