"""From the paths that a user names to claim files: folders are listed, documents imported, and the rest read."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from checker.claimfile.context import Contexts
from checker.claimfile.loader import CLAIM_SUFFIXES, expand_paths, read_file
from checker.claimfile.model import ClaimFile

if TYPE_CHECKING:
    from checker.importers.draft import Draft


def input_paths(paths: Iterable[str]) -> list[str]:
    """A folder gives its claim files and its OEIS entries. A manuscript must be named itself."""
    return expand_paths(paths, (*CLAIM_SUFFIXES, ".seq"))


def claim_files(paths: Iterable[str], drafts: Iterable[Draft], contexts: Contexts) -> list[ClaimFile]:
    """`drafts` are the imports of those paths that are documents."""
    imported = {draft.document: draft.to_files(contexts) for draft in drafts}
    return [file for path in paths for file in imported.get(path) or [read_file(path, contexts)]]
