"""From a path to the manuscript itself, which may be compressed or lie in an archive."""

from __future__ import annotations

import os
from dataclasses import dataclass

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.files import read_bytes
from checker.importers.formats.detection import archive_around, format_of
from checker.importers.formats.kinds import ARCHIVES, Foreign, Format
from checker.importers.formats.main_file import listed, manuscripts_among
from checker.importers.formats.signatures import by_first_bytes, by_zip_members
from checker.importers.manuscript.frontends.folders import MemoryFolder
from checker.importers.manuscript.frontends.sources import Sources


@dataclass(frozen=True)
class Opened:
    """A file with its format. `members` are those of an archive, or of a Word file."""

    kind: Format | Foreign
    data: bytes
    members: dict[str, bytes]


@dataclass(frozen=True)
class Manuscript:
    """What a front end needs."""

    file: Opened
    sources: Sources


def open_manuscript(path: str) -> Manuscript:
    """`path` names a manuscript, an archive, or a file in an archive as if that were a folder."""
    outer = archive_around(path) or path
    data = read_bytes(outer, limits.PACKED_BYTES)
    if not data and format_of(outer, data) not in (Format.LATEX, Format.MARKDOWN):
        raise InputError(Diagnostic(outer, "the file is empty"))
    file = _opened(outer, data)
    if file.kind in ARCHIVES:
        return _in_archive(outer, file.members, None if outer == path else path)
    if outer != path:
        raise InputError(Diagnostic(path, f"cannot read the file: `{outer}` is not a folder or an archive"))
    if file.data is data:
        return Manuscript(file, Sources(path))
    return Manuscript(file, Sources(path, MemoryFolder(path, {os.path.normpath(path): file.data})))


def _opened(path: str, data: bytes) -> Opened:
    kind = format_of(path, data)
    if kind not in (*ARCHIVES, Format.WORD):
        return Opened(kind, data, {})
    from checker.importers.manuscript.frontends.archives.unpacking import gunzip, untar, unzip

    name = path
    for _ in range(2):  # a browser may compress a download once more
        if kind is Format.GZIP:
            data = gunzip(data, path)
            name = name.lower().removesuffix(".gz").replace(".tgz", ".tar")
            kind = format_of(name, data)
    if kind is Format.TAR:
        return Opened(kind, data, untar(data, path))
    if kind in (Format.ZIP, Format.WORD):
        members = unzip(data, path)
        return Opened(by_zip_members(list(members)), data, members)
    return Opened(Foreign("a file that is compressed many times over") if kind is Format.GZIP else kind, data, {})


def _in_archive(archive: str, members: dict[str, bytes], wanted: str | None) -> Manuscript:
    folder = MemoryFolder(archive, {_path_of(archive, name): data for name, data in members.items()})
    found = manuscripts_among(members)
    if wanted is not None and not folder.has(wanted):
        hint = f"it has {listed(found)}" if found else None
        raise InputError(Diagnostic(wanted, "the archive has no such file", hint=hint))
    if wanted is None and not found:
        raise InputError(Diagnostic(archive, "the archive holds no manuscript", hint=_contents(members)))
    sources = Sources(wanted or _path_of(archive, found[0]), folder)
    if wanted is None and len(found) > 1:
        message = f"`{found[0]}` is taken for the main file, and this leaves out {listed(found[1:])}"
        sources.warnings.append(Diagnostic(archive, message, hint=f"name another as `{_path_of(archive, found[1])}`"))
    file = _opened(sources.path, folder.read(sources.path))
    if file.kind in ARCHIVES or by_first_bytes(folder.read(sources.path)) is Format.GZIP:
        raise InputError(
            Diagnostic(sources.path, "an archive in an archive is not opened", hint="unpack the outer one")
        )
    return Manuscript(file, sources)


def _path_of(archive: str, name: str) -> str:
    return os.path.normpath(os.path.join(archive, name))


def _contents(members: dict[str, bytes]) -> str:
    if not members:
        return "it is empty"
    return f"it has {listed(list(members))}; unpack it to check claim files or inner archives"
