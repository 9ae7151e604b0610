"""Reads a LaTeX document: hands each command to its handler, and reports the rest as words."""

from __future__ import annotations

from checker.importers.manuscript.frontends.events import Reading, Word
from checker.importers.manuscript.frontends.latex import (
    environments,
    lists,
    mathematics,
    numbering,
    preamble,
    prose,
    sections,
    tables,
    theorems,
)
from checker.importers.manuscript.frontends.latex.context import Context, Handler
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.tex.tokens import Token, tokenize

_HANDLERS: dict[str, Handler] = {
    **environments.COMMANDS,
    **lists.COMMANDS,
    **mathematics.COMMANDS,
    **numbering.COMMANDS,
    **preamble.DECLARATIONS,
    **prose.COMMANDS,
    **sections.COMMANDS,
    **tables.COMMANDS,
    **theorems.COMMANDS,
}


def read_latex(sources: Sources) -> Reading:
    """The events of the document and of its inputs."""
    context = Context(sources, _read_all)
    tokens = tokenize(sources.read(sources.path), sources.path)
    events = context.read_apart(tokens, Token("", sources.path, 1))
    numbering.fill_references(context)
    return Reading(events, context.title, macros=context.expander.definitions.macros)


def _read_all(context: Context) -> None:
    """A command that is not known prints nothing. Its arguments are read as text, so their formulas are kept."""
    while token := context.expander.take():
        if handler := _HANDLERS.get(token.text):
            handler(context, token)
        elif token.text[0] != "\\":
            run, is_emphasised = [token, *context.stream.take_run(_HANDLERS)], context.emphasis[-1]
            context.events += [Word(each.text, each.file, each.line, is_emphasised) for each in run]
        elif token.text.startswith("\\the") and token.text.removeprefix("\\the") in context.counters:
            numbering.say_counter(context, token)
