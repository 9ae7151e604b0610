"""From the paths that a user names to claim files: folders are listed, documents imported, and the rest read."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from checker import limits
from checker.claimfile.context import Contexts
from checker.claimfile.loader import CLAIM_SUFFIXES, expand_paths, files_under, read_file
from checker.claimfile.model import ClaimFile
from checker.diagnostics import InputError
from checker.files import read_start
from checker.importers.formats.kinds import ARCHIVES, Format, format_by_name
from checker.importers.formats.main_file import listed, manuscripts_among

if TYPE_CHECKING:
    from checker.importers.draft import Draft

_OPENING_BYTES = 65_536


def input_paths(paths: Iterable[str]) -> list[str]:
    """A folder gives its claim files and its OEIS entries. A manuscript must be named itself."""
    return expand_paths(paths, (*CLAIM_SUFFIXES, ".seq"))


def claim_files(paths: Iterable[str], drafts: Iterable[Draft], contexts: Contexts) -> list[ClaimFile]:
    """`drafts` are the imports of those paths that are documents."""
    imported = {draft.document: draft.to_files(contexts) for draft in drafts}
    return [file for path in paths for file in imported.get(path) or [_read(path, contexts)]]


def _read(path: str, contexts: Contexts) -> ClaimFile:
    file = read_file(path, contexts)
    if os.path.isdir(path) and (found := _manuscripts_in(path)):
        hint = f"to audit its manuscript, name `{os.path.normpath(os.path.join(path, found[0]))}`"
        if found[1:]:
            hint += f"; it also has {listed(found[1:])}"
        return replace(file, problems=(replace(file.problems[0], hint=hint),))
    return file


def _manuscripts_in(folder: str) -> list[str]:
    """Or else its archives. It is only for a hint, so the search is cut short in a large folder."""
    openings: dict[str, bytes] = {}
    for path in islice(files_under(folder, ("",)), limits.ARCHIVE_FILES):
        name = os.path.relpath(path, folder).replace(os.sep, "/")
        with contextlib.suppress(InputError):
            openings[name] = read_start(path, _OPENING_BYTES if format_by_name(name) is Format.LATEX else 0)
    return manuscripts_among(openings) or [name for name in openings if format_by_name(name) in ARCHIVES]
