"""Reads the PATH arguments, and says on standard error what is wrong with them."""

from __future__ import annotations

import argparse
import os
from dataclasses import replace
from typing import TYPE_CHECKING

from checker.audit.options import DEFAULT_TIMEOUT
from checker.claimfile.context import Contexts
from checker.claimfile.model import ClaimFile
from checker.cli import console
from checker.diagnostics import Diagnostic, InputError
from checker.importers.documents import Settings, import_documents, is_document
from checker.importers.paths import claim_files, input_paths
from checker.language.errors import did_you_mean

if TYPE_CHECKING:
    from checker.importers.draft import Draft

_MANY = 20


def load_inputs(options: argparse.Namespace) -> list[ClaimFile]:
    """Reads or imports each of `options.paths`, and sets `options.jobs` if the user has not."""
    paths = input_paths(options.paths)
    output = getattr(options, "output", None)
    if output and output != "-" and os.path.realpath(output) in map(os.path.realpath, paths):
        raise InputError(Diagnostic(output, "the output would replace an input file", hint="choose another name"))
    documents = [path for path in paths if is_document(path)]
    if not getattr(options, "jobs", None):
        options.jobs = (os.cpu_count() or 1) if len(documents) > _MANY else 1
    files = claim_files(paths, _imported(documents, options) if documents else [], Contexts())
    if not documents and not any(file.claims or file.problems for file in files):
        problem = Diagnostic(files[0].path, "there is no claim to check", hint="list them under the key `claims`")
        files[0] = replace(files[0], problems=(problem,))
    for warning in dict.fromkeys(warning for file in files for warning in file.warnings):
        console.complain(warning, "warning")
    for problem in dict.fromkeys(problem for file in files for problem in file.problems):
        console.complain(problem)
    return files


def _imported(documents: list[str], options: argparse.Namespace) -> list[Draft]:
    settings = Settings(
        getattr(options, "define", None), getattr(options, "oeis", None), tuple(getattr(options, "assume", ()))
    )
    timeout = max(getattr(options, "timeout", DEFAULT_TIMEOUT), DEFAULT_TIMEOUT)
    if len(documents) <= _MANY:
        timeout *= 10  # a document holds many claims, so it gets more time than one of them
    with console.progress_bar("Importing", len(documents)) as progress:
        drafts = import_documents(documents, settings, options.jobs, timeout, progress)
    if len(drafts) <= _MANY:
        for draft in drafts:
            for assumption in draft.assumptions:
                console.complain(
                    Diagnostic(assumption.file or draft.document, assumption.text, assumption.line or 0), "assumed"
                )
    return drafts


def select(files: list[ClaimFile], ids: list[str]) -> list[ClaimFile]:
    """The files with only the claims that `--explain` names. An unknown id raises InputError."""
    known = {claim.id for file in files for claim in file.claims}
    for wanted in ids:
        if wanted not in known:
            raise InputError(
                Diagnostic("--explain", f"no claim has the id `{wanted}`", hint=did_you_mean(wanted, known))
            )
    return [replace(file, claims=tuple(claim for claim in file.claims if claim.id in ids)) for file in files]
