"""The files of one document, the limits on them, and the warnings about them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.files import decode
from checker.importers.manuscript.frontends.folders import DiskFolder, MemoryFolder
from checker.importers.places import Places


class Sources:
    """Reads each file at most once, and only from the document's folder or archive."""

    def __init__(self, path: str, archive: MemoryFolder | None = None) -> None:
        self.path = path
        self.warnings: list[Diagnostic] = []
        self._folder = os.path.dirname(path)
        self._files = archive or DiskFolder(self._folder)
        self._already_read: set[str] = set()
        self._characters = 0

    def warn(self, file: str, line: int, message: str) -> None:
        self.warnings.append(Diagnostic(file, message, line))

    def read(self, path: str) -> str:
        text, warning = decode(self._files.read(path), path)
        self._already_read.add(self._files.identity(path))
        self.count(text, path)
        if warning:
            self.warnings.append(warning)
        return text

    def count(self, text: str, path: str) -> None:
        """Raises InputError once the texts of the document are too long together."""
        self._characters += len(text)
        check_length(self._characters, path)

    def find_input(self, name: str, file: str, line: int) -> str | None:
        """The path of the input that `file` asks for; or None, with a warning."""
        names = [name] if name.endswith(".tex") else [name + ".tex", name]
        folders = (self._folder, os.path.dirname(file), self._files.root)
        paths = [self._path(folder, each) for folder in folders for each in names]
        found = next(filter(self._files.has, paths), None)
        if found is None:
            problem = "was not found" if self._files.encloses(paths[0]) else "lies outside the document's folder"
        elif self._files.identity(found) in self._already_read:
            problem = "was read already"
        else:
            return found
        self.warn(file, line, f"the input `{name[:80]}` {problem}, and is left out")
        return None

    def find_package(self, name: str) -> str | None:
        """The path of a style file that lies with the document. Most do not, so that deserves no warning."""
        for folder in dict.fromkeys((self._folder, self._files.root)):
            path = self._path(folder, name)
            if self._files.has(path):
                return None if self._files.identity(path) in self._already_read else path
        return None

    @staticmethod
    def _path(folder: str, name: str) -> str:
        return os.path.normpath(os.path.join(folder, name))


@contextmanager
def placed_diagnostics(sources: Sources, places: Callable[[], Places]) -> Iterator[None]:
    """Where a front end numbers its own lines, its warnings and errors must name the place that a line stands for."""

    def placed(diagnostic: Diagnostic, known: Places) -> Diagnostic:
        if diagnostic.line not in known.by_line:
            return diagnostic
        return replace(diagnostic, message=f"{known.name(diagnostic.line)}: {diagnostic.message}", line=0)

    try:
        yield
    except InputError as error:
        raise InputError(placed(error.diagnostic, places())) from None
    known = places()
    sources.warnings[:] = [placed(warning, known) for warning in sources.warnings]


def check_length(characters: int, file: str) -> None:
    """Refuses a document that has too much text."""
    if characters > limits.DOCUMENT_CHARACTERS:
        message = f"the document has more than the limit of {limits.DOCUMENT_CHARACTERS:,} characters"
        raise InputError(Diagnostic(file, message))


def check_nesting(depth: int, file: str, line: int) -> None:
    """Refuses a document that would be too deep for the walks over its tree."""
    if depth > limits.NESTING:
        message = f"the document is nested more deeply than the limit of {limits.NESTING} levels"
        raise InputError(Diagnostic(file, message, line, hint="look for something that is opened and never closed"))
