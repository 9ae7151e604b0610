"""A manuscript as the importer reads it, with some of its files changed in memory."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from checker.files import decode
from checker.importers.manuscript.blocks import Document
from checker.importers.manuscript.discourse.model import Discourse, Formula
from checker.importers.manuscript.discourse.sentences import read_discourse
from checker.importers.manuscript.frontends.events import Reading
from checker.importers.manuscript.frontends.latex.reader import read_latex
from checker.importers.manuscript.frontends.markdown.reader import read_markdown
from checker.importers.manuscript.frontends.sources import Sources
from checker.importers.manuscript.frontends.structure.tree import build_document
from checker.importers.manuscript.frontends.tex.macros import Macro
from checker.patches.source_files import Extent, SourceFile, read_source_file


class _ChangedSources(Sources):
    def __init__(self, path: str, changed: Mapping[str, SourceFile]) -> None:
        super().__init__(path)
        self._changed = changed
        self.paths: list[str] = []

    def read(self, path: str) -> str:
        text = super().read(path)
        self.paths.append(path)
        return decode(self._changed[path].data, path)[0] if path in self._changed else text


@dataclass(frozen=True)
class Version:
    """The disk is only read. What is computed from the text raises InputError if that cannot be read."""

    path: str
    is_markdown: bool
    changed: Mapping[str, SourceFile] = field(default_factory=dict)

    def file(self, path: str) -> SourceFile:
        return self.changed.get(path) or read_source_file(path)

    def with_file(self, file: SourceFile) -> Version:
        return replace(self, changed={**self.changed, file.path: file})

    def _read(self, sources: Sources) -> Reading:
        return read_markdown(sources) if self.is_markdown else read_latex(sources)

    @property
    def paths(self) -> list[str]:
        """The document, its inputs and its style files."""
        sources = _ChangedSources(self.path, self.changed)
        self._read(sources)
        return sources.paths

    @cached_property
    def document(self) -> Document:
        sources = _ChangedSources(self.path, self.changed)
        return build_document(self._read(sources), sources)

    @cached_property
    def discourse(self) -> Discourse:
        return read_discourse(self.document)

    @cached_property
    def formulas(self) -> list[Formula]:
        return self.discourse.formulas

    def extent_of(self, formula: Formula) -> Extent:
        """Its whole lines, in its file."""
        last = max(formula.line, formula.end_line, *formula.chain.lines)
        return self.file(formula.file).lines(formula.line, last)

    def macros_at(self, formula: Formula) -> Mapping[str, Macro]:
        """The file is cut off after the formula, since a macro may be redefined later."""
        file = self.file(formula.file)
        cut = self.with_file(file.with_text(Extent(self.extent_of(formula).end, len(file.text)), "\n"))
        return self._read(_ChangedSources(self.path, cut.changed)).macros
