"""Finds pandoc and runs it."""

from __future__ import annotations

import importlib.util
import json
import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from typing import Any

from checker import limits
from checker.diagnostics import Diagnostic, InputError

INSTALL = "install pandoc 2.15 or later, or the extra `pandoc`: `pip install '.[pandoc]'` in claimcheck's folder"
# The first with `--sandbox`, without which a document could make pandoc read files and fetch pages.
_OLDEST = (2, 15)
_OUT_OF_MEMORY = 251


def _candidates() -> list[str]:
    """The one on the PATH, then the one that the package `pypandoc-binary` brings."""
    found = [shutil.which("pandoc")]
    if (package := importlib.util.find_spec("pypandoc")) and package.origin:
        found.append(shutil.which("pandoc", path=os.path.join(os.path.dirname(package.origin), "files")))
    return [os.path.abspath(program) for program in found if program]


@cache
def _is_recent(program: str) -> bool:
    try:
        banner = subprocess.run([program, "--version"], capture_output=True, timeout=limits.PANDOC_SECONDS).stdout
    except (OSError, subprocess.TimeoutExpired):
        return False
    version = re.search(rb"(\d+)\.(\d+)", banner)
    return version is not None and (int(version[1]), int(version[2])) >= _OLDEST


def find_pandoc(path: str, what: str) -> str:
    """Raises InputError with the line to install it. `what` is the kind of file that needs it."""
    candidates = _candidates()
    if program := next(filter(_is_recent, candidates), None):
        return program
    cause = "the one that is installed is too old" if candidates else "it is not installed"
    raise InputError(Diagnostic(path, f"{what} is read through pandoc, and {cause}", hint=INSTALL))


def parse_with(program: str, data: bytes, reader: str, path: str) -> dict[str, Any]:
    """Pandoc's tree of the document, as its JSON has it."""
    command = [program, "+RTS", f"-M{limits.PANDOC_MEGABYTES}m", "-RTS", "--sandbox", "--from", reader, "--to", "json"]
    try:
        # In an empty folder, so that no file or setting of the user's takes part.
        with tempfile.TemporaryDirectory() as empty:
            command += ["--data-dir", empty]
            done = subprocess.run(command, input=data, capture_output=True, cwd=empty, timeout=limits.PANDOC_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(Diagnostic(path, f"pandoc took more than the limit of {limits.PANDOC_SECONDS} s")) from None
    except OSError as error:
        raise InputError(Diagnostic(path, f"pandoc cannot be run: {error.strerror}", hint=INSTALL)) from None
    if done.returncode == _OUT_OF_MEMORY:
        raise InputError(Diagnostic(path, f"pandoc needs more than the limit of {limits.PANDOC_MEGABYTES:,} megabytes"))
    if done.returncode != 0:
        cause = " ".join(done.stderr.decode(errors="replace").split())[:200]
        raise InputError(Diagnostic(path, f"pandoc cannot read the file: {cause}"))
    tree: dict[str, Any] = json.loads(done.stdout)
    return tree
