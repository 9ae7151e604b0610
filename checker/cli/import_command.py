"""claimcheck import"""

from __future__ import annotations

import argparse
import os

from checker.cli import arguments, console
from checker.diagnostics import Diagnostic, InputError
from checker.files import read_start


def configure(parser: argparse.ArgumentParser) -> None:
    """Adds the document, the output, and the options of the importers."""
    parser.add_argument("document", metavar="DOCUMENT", help=f"{arguments.DOCUMENTS}; `-` for standard input")
    arguments.add_output(parser)
    arguments.add_import_options(parser)


def run(options: argparse.Namespace) -> int:
    """Delivers the claim file that `check` would make of the document."""
    from checker.importers.documents import Settings, import_documents, is_document
    from checker.importers.formats.kinds import WHAT_IS_READ

    if not is_document(options.document):
        read_start(options.document, 1)  # if the file cannot be read at all, that is the cause to give
        raise InputError(Diagnostic(options.document, "this kind of file cannot be imported", hint=WHAT_IS_READ))
    if options.output not in (None, "-") and os.path.realpath(options.output) == os.path.realpath(options.document):
        raise InputError(
            Diagnostic(options.output, "the output would replace the document", hint="choose another name")
        )
    (draft,) = import_documents([options.document], Settings(options.define, options.oeis, tuple(options.assume)))
    for warning in draft.warnings:
        console.complain(warning, "warning")
    if draft.problems:
        raise InputError(draft.problems[0])
    console.deliver(draft.to_yaml(os.path.dirname(options.output or "") or "."), options.output)
    return 0
