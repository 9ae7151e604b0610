"""The claims of a manuscript: blocks, then sentences, then meanings, then an assessment of each formula."""

from __future__ import annotations

from collections.abc import Sequence

from checker.importers.draft import Assumption, Draft
from checker.importers.manuscript.assess.entries import Assessment
from checker.importers.manuscript.bench import Bench
from checker.importers.manuscript.blocks import Document
from checker.importers.manuscript.discourse.model import Discourse
from checker.importers.manuscript.discourse.sentences import read_discourse
from checker.importers.manuscript.frontends.read import read_document
from checker.importers.manuscript.resolve import given
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role
from checker.importers.manuscript.resolve.resolver import Resolver
from checker.importers.manuscript.resolve.steps import Census
from checker.language.text import show
from checker.language.tree import Link


def import_manuscript(path: str, define: str | None = None, assume: Sequence[str] = ()) -> Draft:
    """The definitions of the claim file `define`, and the lines `assume`, take the place of the document's."""
    return draft_of(read_document(path), path, define, assume)


def draft_of(document: Document, path: str, define: str | None, assume: Sequence[str]) -> Draft:
    """As `import_manuscript`, for a document that has been read."""
    draft = Draft(
        path, document.title, use=[define] if define else [], warnings=list(document.warnings), is_manuscript=True
    )
    draft.places = document.places
    discourse, bench = read_discourse(document), Bench()
    if not discourse.sentences:
        return draft
    resolver = resolve(discourse, bench, document.title or "", define, assume)
    glossary = resolver.glossary
    assessment = Assessment(discourse, glossary, bench, resolver.repeats, resolver.faults)
    draft.entries = assessment.entries()
    for entry in draft.entries:
        entry.included = None if entry.included == path else entry.included
    # A suspect's definitions are written too, so that it becomes a claim when its `skip` is removed.
    readings = assessment.readings
    needed = glossary.needed_for(
        *(part for reading in readings for part in (*reading.statement.link.parts, *reading.parts))
    )
    letters = {name for reading in readings for name in reading.statement.setting(*reading.parts).parameters}
    setting = glossary.setting(needed, letters)
    draft.define, draft.parameters = list(setting.define), list(setting.parameters)
    draft.units, draft.products = list(setting.units), list(setting.products)
    used = {*needed, *(meaning for reading in readings for meaning in reading.statement.trace.used)}
    ordered = sorted(used, key=lambda meaning: (meaning.sentence.number, meaning.identifier))
    draft.assumptions = list(
        dict.fromkeys(_assumption(glossary, meaning) for meaning in ordered if not meaning.is_given)
    )
    return draft


def resolve(discourse: Discourse, bench: Bench, title: str, define: str | None, assume: Sequence[str]) -> Resolver:
    """Gives the symbols their meanings."""
    resolver = _resolved(discourse, bench, title, define, {})
    if assume:
        # An assumption may replace one half of a definition, so the document is read once without it.
        links = given.overriding_links(resolver.glossary, given.assumed_lines(assume))
        resolver = _resolved(discourse, bench, title, define, links)
        given.require_well_formed(resolver.glossary, bench, list(links))
    return resolver


def _resolved(
    discourse: Discourse, bench: Bench, title: str, define: str | None, assumed: dict[str, list[Link]]
) -> Resolver:
    glossary = Glossary(Census(discourse.formulas))
    if define is not None:
        given.use_file(glossary, define, discourse.sentences[0])
    given.assume(glossary, assumed, discourse.sentences[0])
    resolver = Resolver(discourse, glossary, bench, title)
    resolver.run()
    return resolver


def _assumption(glossary: Glossary, meaning: Meaning) -> Assumption:
    if meaning.role is Role.ABBREVIATION:
        arguments = f"({', '.join(meaning.placeholders)})" if meaning.placeholders else ""
        lines = [f"{meaning.shape.name}{arguments} = {show(meaning.body)}"]
    else:
        lines = list(map(show, glossary.products)) if meaning.role is Role.UNIT else meaning.lines
    text, sentence = f"{', '.join(lines)}. {meaning.remark}".strip(), meaning.sentence
    if meaning.line in sentence.places.by_line:
        return Assumption(f"{meaning.place.capitalize()}: {text}", None, sentence.file)
    return Assumption(text, meaning.line, sentence.file)
