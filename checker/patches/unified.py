"""Writes changed files as a unified diff."""

from __future__ import annotations

import difflib
import io
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

_CONTEXT = 3


@dataclass(frozen=True)
class ChangedFile:
    """The bytes of a file before and after."""

    path: str
    old: bytes
    new: bytes


def folder_for(files: Sequence[ChangedFile]) -> str:
    """Where the patch applies: the current folder if that holds the files, since git follows no `..` and no link."""
    here = os.path.realpath(os.curdir)
    folders = [os.path.dirname(os.path.realpath(file.path)) for file in files]
    if all(os.path.join(folder, "").startswith(os.path.join(here, "")) for folder in folders):
        return here
    return os.path.commonpath(folders)


def unified_diff(files: Sequence[ChangedFile], folder: str) -> bytes:
    """It has no line `diff --git`: with one, git would take the paths from the top of a repository."""
    return b"".join(line for file in files for line in _of_file(file, folder))


def _of_file(file: ChangedFile, folder: str) -> Iterator[bytes]:
    name = os.fsencode(os.path.relpath(os.path.realpath(file.path), folder).replace(os.sep, "/"))
    old, new = io.BytesIO(file.old).readlines(), io.BytesIO(file.new).readlines()
    for line in difflib.diff_bytes(
        difflib.unified_diff, old, new, _header(b"a/" + name), _header(b"b/" + name), n=_CONTEXT
    ):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def _header(name: bytes) -> bytes:
    """As git writes it: a tab ends a name with spaces, and one with stranger characters is quoted."""
    if name.endswith(b" ") or any(map(_needs_escape, name)):
        return b'"' + b"".join(b"\\%03o" % byte if _needs_escape(byte) else bytes([byte]) for byte in name) + b'"'
    return name + b"\t" if b" " in name else name


def _needs_escape(byte: int) -> bool:
    return byte < 32 or byte in b'"\\\x7f'
