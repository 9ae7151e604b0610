"""Reads the PATH arguments, and says on standard error what is wrong with them."""

from __future__ import annotations

import argparse
import os
from dataclasses import replace

from checker.claimfile.context import Contexts
from checker.claimfile.loader import expand_paths, read_file
from checker.claimfile.model import ClaimFile
from checker.cli import console
from checker.diagnostics import Diagnostic, InputError
from checker.language.errors import did_you_mean


def load_inputs(options: argparse.Namespace) -> list[ClaimFile]:
    contexts = Contexts()
    paths = expand_paths(options.paths)
    output = getattr(options, "output", None)
    if output and os.path.realpath(output) in map(os.path.realpath, paths):
        raise InputError(Diagnostic(output, "the output would replace an input file", hint="choose another name"))
    files = [read_file(path, contexts) for path in paths]
    if not any(file.claims or file.problems for file in files):
        problem = Diagnostic(files[0].path, "there is no claim to check", hint="list them under the key `claims`")
        files[0] = replace(files[0], problems=(problem,))
    for level, found in (("warning", "warnings"), ("error", "problems")):
        for problem in dict.fromkeys(problem for file in files for problem in getattr(file, found)):
            console.complain(problem, level)
    return files


def select(files: list[ClaimFile], ids: list[str]) -> list[ClaimFile]:
    known = {claim.id for file in files for claim in file.claims}
    for wanted in ids:
        if wanted not in known:
            raise InputError(Diagnostic("--explain", f"no claim has the id `{wanted}`", hint=did_you_mean(wanted, known)))
    return [replace(file, claims=tuple(claim for claim in file.claims if claim.id in ids)) for file in files]
