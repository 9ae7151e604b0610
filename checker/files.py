"""Reads files as people save them, and replaces output files whole or not at all."""

from __future__ import annotations

import codecs
import contextlib
import io
import os
import stat
import sys
from collections.abc import Callable, Hashable, Iterator
from typing import BinaryIO

from checker import limits
from checker.diagnostics import Diagnostic, InputError

STANDARD_INPUT = "-"

_STREAMS: dict[Hashable, bytes] = {}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"), (codecs.BOM_UTF8, "utf-8-sig"),
)  # fmt: skip
_SPACES = str.maketrans(
    {**dict.fromkeys("\u00a0\u2007\u2009\u202f\u2028\u2029\x85\x0c", " "), "\ufeff": "", "\x1a": ""}
)


def read_bytes(path: str, limit: int) -> bytes:
    """The whole file, or standard input for `-`. Raises InputError if it has more than `limit` bytes."""
    with _opened(path) as file:
        is_known_too_large = file.seek(0, os.SEEK_END) > limit
        file.seek(0)
        data = b"" if is_known_too_large else file.read(limit + 1)
    if is_known_too_large or len(data) > limit:
        raise _too_large(path, limit)
    return data


def read_start(path: str, count: int) -> bytes:
    """The first bytes of a file. A pipe can be read again afterwards."""
    with _opened(path) as file:
        return file.read(count)


@contextlib.contextmanager
def _opened(path: str) -> Iterator[BinaryIO]:
    try:
        if path == STANDARD_INPUT:
            if sys.stdin is None:
                raise InputError(Diagnostic(path, "standard input is closed"))
            yield _drained(sys.stdin, lambda: contextlib.nullcontext(sys.stdin.buffer))
        elif stat.S_ISREG((status := os.stat(path)).st_mode):
            with open(path, "rb") as file:
                yield file
        elif path.startswith("/dev/"):
            yield _drained((status.st_dev, status.st_ino), lambda: open(path, "rb"))  # noqa: SIM115
        else:
            raise InputError(Diagnostic(path, "this is not a regular file"))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(Diagnostic(path, f"cannot read the file: {cause}")) from None


def _drained(identity: Hashable, open_stream: Callable[[], contextlib.AbstractContextManager[BinaryIO]]) -> BinaryIO:
    """A stream gives its bytes once, but they are needed to tell its format and again to read it."""
    if identity not in _STREAMS:
        with open_stream() as stream:
            _STREAMS[identity] = stream.read(limits.PACKED_BYTES + 1)
    return io.BytesIO(_STREAMS[identity])


def _too_large(path: str, limit: int) -> InputError:
    return InputError(Diagnostic(path, f"the file is larger than the limit of {limit:,} bytes"))


def read_text(path: str) -> tuple[str, Diagnostic | None]:
    """The text with plain spaces and line ends, and a warning if its encoding had to be assumed."""
    return decode(read_bytes(path, limits.FILE_BYTES), path)


def rough_text(data: bytes) -> str:
    """Good enough to tell what a file is, even from a part of it."""
    return data.decode(_wide_or_marked_encoding(data) or "utf-8", "replace").replace("\r", "\n").lstrip("\ufeff")


def _wide_or_marked_encoding(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 4:
        return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    return encoding


def decode(data: bytes, path: str) -> tuple[str, Diagnostic | None]:
    """As `read_text`, for the bytes of the file `path`."""
    if len(data) > limits.FILE_BYTES:
        raise _too_large(path, limits.FILE_BYTES)
    encoding = _wide_or_marked_encoding(data)
    warning = None
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        if encoding is not None:
            raise InputError(
                Diagnostic(path, f"the file is not valid {encoding}", line, hint="save it as UTF-8")
            ) from None
        text = data.decode("cp1252", errors="replace")
        warning = Diagnostic(path, "the file is not UTF-8, and was read as Windows-1252", line, hint="save it as UTF-8")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii() or "\x1a" in text:
        text = text.translate(_SPACES)
    return text, warning


def write_whole(path: str, content: str | bytes) -> None:
    """Writes a scratch file and renames it, so that no reader sees half a file. Raises InputError on failure."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".{os.path.basename(target)[:100]}.{os.getpid()}.tmp")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe cannot be replaced
            with open(path, "wb") as file:
                file.write(data)
            return
        os.makedirs(os.path.dirname(target), exist_ok=True)
        with open(scratch, "wb") as file:
            file.write(data)
        if os.path.exists(target):
            os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(scratch, target)
    except OSError as error:
        raise InputError(Diagnostic(path, f"cannot write the file: {error.strerror}")) from None
    finally:
        with contextlib.suppress(OSError):
            os.unlink(scratch)
