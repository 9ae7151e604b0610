"""Where the files of a document lie: on the disk, or in memory."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass

from checker import limits
from checker.files import read_bytes


@dataclass(frozen=True)
class DiskFolder:
    """`root` is the folder of the document. Nothing outside it is read."""

    root: str

    def identity(self, path: str) -> str:
        return os.path.realpath(path)

    def encloses(self, path: str) -> bool:
        return "\0" not in path and os.path.realpath(path).startswith(os.path.join(os.path.realpath(self.root), ""))

    def has(self, path: str) -> bool:
        return self.encloses(path) and os.path.isfile(path)

    def read(self, path: str) -> bytes:
        return read_bytes(path, limits.FILE_BYTES)


@dataclass(frozen=True)
class MemoryFolder:
    """`root` is the path of an archive, and `files` are named as if that were a folder: `paper.zip/main.tex`."""

    root: str
    files: Mapping[str, bytes]

    def identity(self, path: str) -> str:
        return os.path.normpath(path)

    def encloses(self, path: str) -> bool:
        return not os.path.relpath(path.replace("\0", ""), self.root).startswith(os.pardir)

    def has(self, path: str) -> bool:
        return self.identity(path) in self.files

    def read(self, path: str) -> bytes:
        return self.files[self.identity(path)]
