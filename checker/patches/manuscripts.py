"""Which inputs a patch can be made for, and where it must not be written."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Sequence

from checker.diagnostics import Diagnostic, InputError
from checker.files import STANDARD_INPUT, read_start
from checker.importers.formats.detection import archive_around, format_of_file
from checker.importers.formats.kinds import ARCHIVES, Foreign, Format
from checker.importers.paths import input_paths
from checker.patches.source_files import read_source_file
from checker.patches.versions import Version

_UNPACK = "unpack it, and name its main file"


def patchable(paths: Sequence[str]) -> list[Version]:
    """Each once. Raises InputError unless all are LaTeX or Markdown files on the disk."""
    manuscripts = {path.replace(os.sep, "/"): _is_markdown(path) for path in paths}
    return [Version(path, manuscripts[path]) for path in input_paths(paths)]


def _is_markdown(path: str) -> bool:
    if os.path.isdir(path):
        raise _refusal(path, "a folder", "name the main file of the manuscript")
    if archive_around(path):
        raise _refusal(path, "a file in an archive", _UNPACK)
    if path == STANDARD_INPUT or (os.path.exists(path) and not os.path.isfile(path)):
        raise _refusal(path, "a stream", "name the file itself")
    read_start(path, 1)  # if the file cannot be read at all, that is the cause to give
    kind = format_of_file(path)
    if kind in ARCHIVES:
        raise _refusal(path, "an archive", _UNPACK)
    if kind not in (Format.LATEX, Format.MARKDOWN):
        name = kind.name if isinstance(kind, Foreign) else kind.value
        raise _refusal(path, name, "name the source of the manuscript, or choose another `--format`")
    read_source_file(path)
    return kind is Format.MARKDOWN


def _refusal(path: str, name: str, hint: str) -> InputError:
    return InputError(Diagnostic(path, f"a patch needs a LaTeX or Markdown file, and this is {name}", hint=hint))


def require_apart(output: str, inputs: Sequence[str]) -> None:
    """Raises InputError if the file `output` is one of the inputs under whatever name, or one of them includes it."""
    for path in filter(os.path.isfile, inputs):
        if any(os.path.samefile(output, each) for each in _with_included(path)):
            message = "the output would replace an input file"
            raise InputError(Diagnostic(output, message, hint="choose another name"))


def _with_included(path: str) -> list[str]:
    with contextlib.suppress(InputError, RecursionError):  # the import will report it
        if format_of_file(path) is Format.LATEX:
            return Version(path, is_markdown=False).paths
    return [path]
