"""Finds and reads claim files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from checker.claimfile import fields
from checker.claimfile.claims import read_claim
from checker.claimfile.context import DEFINING_KEYS, FILE_KEYS, Contexts
from checker.claimfile.model import Claim, ClaimFile
from checker.claimfile.yaml_tree import Pairs, Source
from checker.diagnostics import Diagnostic, InputError
from checker.files import read_text

# What a folder is searched for.
CLAIM_SUFFIXES = (".yaml", ".yml")


def _natural(name: str) -> list[str | int]:
    """theorem-2 sorts before theorem-10."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"([0-9]{1,18})", name))]


def files_under(folder: str, suffixes: tuple[str, ...]) -> Iterator[str]:
    """In natural order, without hidden files and folders."""
    for root, folders, names in os.walk(folder):
        folders[:] = sorted((name for name in folders if not name.startswith(".")), key=_natural)
        for name in sorted(names, key=_natural):
            if name.lower().endswith(suffixes) and not name.startswith("."):
                yield os.path.normpath(os.path.join(root, name))


def expand_paths(paths: Iterable[str], suffixes: tuple[str, ...] = CLAIM_SUFFIXES) -> list[str]:
    """Files as they are, and the files under each folder; each once. An empty folder stays, to be reported."""
    found: dict[str, str] = {}
    for path in paths:
        for file in (list(files_under(path, suffixes)) if os.path.isdir(path) else []) or [path]:
            found.setdefault(os.path.realpath(file), file.replace(os.sep, "/"))
    return list(found.values())


def read_file(path: str, contexts: Contexts | None = None) -> ClaimFile:
    """It does not raise on bad input: what is wrong is in the result."""
    try:
        if os.path.isdir(path):
            raise InputError(Diagnostic(path, "the folder has no claim files", hint="they end in .yaml or .yml"))
        text, warning = read_text(path)
    except InputError as error:
        return ClaimFile(path, problems=(error.diagnostic,))
    return replace(read_source(text, path, contexts), warnings=(warning,) if warning else ())


def read_source(text: str, name: str, contexts: Contexts | None = None) -> ClaimFile:
    """Reads a claim file from its text. What is wrong is in the result."""
    source = Source(name, text)
    try:
        tree = source.tree()
        if not isinstance(tree, Pairs):
            hint = "a claim file has the keys `define` and `claims`; `claimcheck init` writes an example"
            raise InputError(Diagnostic(name, "this is not a claim file" if tree else "the file is empty", 1, 1, hint))
    except InputError as error:
        return ClaimFile(name, problems=(error.diagnostic,))
    keys, problems = fields.keyed(source, tree, FILE_KEYS)
    context = (contexts or Contexts()).of(source, keys)
    texts = {}
    for key in ("title", "source", "note"):
        try:
            texts[key] = fields.scalar(source, keys[key], f"`{key}`").text.strip() if key in keys else None
        except InputError as error:
            problems.append(error.diagnostic)
    # Half of a definition may stand under the second of two keys.
    doubt = next((p for p in problems if any(f"`{key}` is repeated" in p.message for key in DEFINING_KEYS)), None)
    claims: list[Claim] = []
    first_lines: dict[str, int] = {}
    for position, node in enumerate(fields.listed(keys.get("claims")), 1):
        claim = read_claim(source, node, position, context)
        if claim.id in first_lines:
            hint = f"it is first used on line {first_lines[claim.id]}; rename one, for example to `{claim.id[:40]}-2`"
            claim = replace(claim, problem=source.at(node, f"the id `{claim.id[:60]}` is repeated", hint))
        elif doubt is not None and claim.skip is None:
            claim = replace(claim, problem=source.at(node, f"the definitions cannot be used: {doubt.message}"))
        first_lines.setdefault(claim.id, claim.line)
        claims.append(claim)
    return ClaimFile(
        name,
        texts.get("title"),
        texts.get("source"),
        tuple(claims),
        (*problems, *context.problems),
        notes=tuple(filter(None, [texts.get("note")])),
        definitions=context.definitions,
    )
