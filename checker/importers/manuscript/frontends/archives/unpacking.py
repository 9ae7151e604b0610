"""Unpacks zip, tar and gzip in memory, within the limits. Nothing is written to a disk."""

from __future__ import annotations

import io
import posixpath
import re
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from checker import limits
from checker.diagnostics import Diagnostic, InputError

# The contents of each file, by its name with `/` between folders.
Members: TypeAlias = dict[str, bytes]

_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_GZIP_SIGNATURE, _WITH_GZIP_HEADER = b"\x1f\x8b", 16
# Deflate packs at most about a thousand bytes into one, so a chunk cannot overshoot the limit by much.
_CHUNK_BYTES = 8_192
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, OSError, ValueError, OverflowError, IndexError)
_TAR_EXTENSIONS = (tarfile.XHDTYPE, tarfile.XGLTYPE, tarfile.SOLARIS_XHDTYPE, *tarfile.GNU_TYPES)


def gunzip(data: bytes, path: str) -> bytes:
    """The size that the file declares may be false, so the output is counted as it comes."""
    chunks: list[bytes] = []
    size = position = streams = 0
    with _refusing_damage(path):
        while data.startswith(_GZIP_SIGNATURE, position):  # gzip files may be joined end to end
            streams += 1
            _check_count(streams, path)
            stream = zlib.decompressobj(zlib.MAX_WBITS | _WITH_GZIP_HEADER)
            while not stream.eof:
                packed = data[position : position + _CHUNK_BYTES]
                if not packed:
                    raise EOFError
                chunks.append(stream.decompress(packed))
                position += len(packed) - len(stream.unused_data)
                size += len(chunks[-1])
                _check_size(size, path)
        if not streams or data.count(0, position) != len(data) - position:  # only padding may follow
            raise ValueError
    return b"".join(chunks)


def unzip(data: bytes, path: str) -> Members:
    """Raises InputError for an archive that is damaged, too large, or not safe to unpack."""
    _check_count(data.count(_DIRECTORY_ENTRY), path)  # merely listing millions of entries takes too long
    members: Members = {}
    with _refusing_damage(path), zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_size(sum(entry.file_size for entry in archive.infolist()), path)
        for entry in archive.infolist():
            name = _safe_name(_zip_name(entry), path)
            if stat.S_ISLNK(entry.external_attr >> 16):
                raise _refusal(path, f"`{name[:80]}` in the archive is a link", "pack the file itself")
            if entry.flag_bits & _ENCRYPTED:
                raise _refusal(path, "the archive is encrypted", "pack it without a password")
            # Python unpacks the other methods without a bound on the output.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise _refusal(path, "the archive is compressed by an unusual method", "pack it again with Deflate")
            if not entry.is_dir():
                with archive.open(entry) as file:
                    members[name] = file.read(entry.file_size + 1)
    return members


def untar(data: bytes, path: str) -> Members:
    """As `unzip`."""
    members: Members = {}
    size = 0
    with _refusing_damage(path), tarfile.open(fileobj=io.BytesIO(data), mode="r:", tarinfo=_TarEntry) as archive:
        for count, entry in enumerate(archive, 1):
            size += entry.size
            _check_count(count, path)
            _check_size(size, path)
            name = _safe_name(entry.name, path)
            if entry.issym() or entry.islnk():
                raise _refusal(path, f"`{name[:80]}` in the archive is a link", "pack the file itself")
            if entry.isdir():
                continue
            if not entry.isfile() or entry.issparse() or entry.size < 0:
                raise _refusal(path, f"`{name[:80]}` in the archive is not a regular file", "pack it without that")
            members[name] = data[entry.offset_data : entry.offset_data + entry.size]
        # `tarfile` takes a missing or broken header for the end.
        if data[archive.offset : archive.offset + tarfile.BLOCKSIZE] != bytes(tarfile.BLOCKSIZE):
            raise EOFError
    return members


class _TarEntry(tarfile.TarInfo):
    """A header that only extends the next one is parsed before any limit applies, so it must be short."""

    @classmethod
    def frombuf(cls, buf: bytes | bytearray, encoding: str, errors: str) -> _TarEntry:
        entry = super().frombuf(buf, encoding, errors)
        if entry.type in _TAR_EXTENSIONS and entry.size > limits.TAR_HEADER_BYTES:
            raise ValueError
        return entry


def _zip_name(entry: zipfile.ZipInfo) -> str:
    """Many programs write names in UTF-8 without saying so."""
    if entry.flag_bits & _UTF8_NAME:
        return entry.filename
    try:
        return entry.filename.encode("cp437").decode("utf-8")
    except UnicodeError:
        return entry.filename


def _safe_name(written: str, path: str) -> str:
    name = posixpath.normpath(written.encode("utf-8", "replace").decode().replace("\\", "/"))
    if re.match(r"/|[A-Za-z]:/|\.\.(?:/|$)", name):
        raise _refusal(path, f"the name `{name[:80]}` leaves the archive", "pack it again from within its folder")
    return name


def _check_size(size: int, path: str) -> None:
    if size > limits.UNPACKED_BYTES:
        message = f"the file unpacks to more than the limit of {limits.UNPACKED_BYTES:,} bytes"
        raise _refusal(path, message, "leave out the figures and data")


def _check_count(count: int, path: str) -> None:
    if count > limits.ARCHIVE_FILES:
        message = f"the archive has more than the limit of {limits.ARCHIVE_FILES:,} files"
        raise _refusal(path, message, "leave out the figures and data")


@contextmanager
def _refusing_damage(path: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, NotImplementedError, RecursionError):
        raise _refusal(path, "the file is truncated or damaged", "download or save it again") from None


def _refusal(path: str, message: str, hint: str) -> InputError:
    return InputError(Diagnostic(path, message, hint=hint))
