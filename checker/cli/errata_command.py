"""claimcheck errata"""

from __future__ import annotations

import argparse
import os
import sys
from typing import TYPE_CHECKING

from checker.cli import arguments, console
from checker.diagnostics import Diagnostic, InputError

if TYPE_CHECKING:
    from checker.audit.options import Options
    from checker.errata.collect import Errata

# Each value of `--format`, and the file suffixes that imply it. The first five name a function of `errata_formats`.
FORMATS = {
    "markdown": (".md",),
    "html": (".html",),
    "latex": (".tex",),
    "pdf": (".pdf",),
    "json": (".json",),
    "diff": (".diff", ".patch"),
    "annotated": (),
}


def configure(parser: argparse.ArgumentParser) -> None:
    """Adds the inputs, and the options for effort and the report."""
    arguments.add_paths(parser)
    parser.add_argument("--format", choices=FORMATS, help="default: by the name of the output file, else markdown")
    arguments.add_output(parser)
    arguments.add_effort(parser)


def run(options: argparse.Namespace) -> int:
    """Audits the inputs and delivers their errata. Returns the exit status of `check`."""
    chosen = options.format or _implied_format(options)
    if chosen in ("pdf", "annotated") and options.output is None and sys.stdout.isatty():
        raise InputError(Diagnostic(f"--format {chosen}", "a PDF cannot go to a terminal", hint="add `--output FILE`"))
    if options.output is not None and os.path.isfile(options.output):
        from checker.patches.manuscripts import require_apart

        require_apart(options.output, [*options.paths, *filter(None, [options.define])])
    if chosen == "diff":
        errata = _as_patch(options)
    elif chosen == "annotated":
        errata = _as_annotations(options)
    else:
        errata = _as_report(options, chosen)
    console.complain_of_claims(errata.report)
    return errata.report.exit_status


def _implied_format(options: argparse.Namespace) -> str:
    """A PDF is answered in its own form."""
    from checker.importers.formats.detection import format_of_file
    from checker.importers.formats.kinds import Format

    named = [name for name, suffixes in FORMATS.items() if (options.output or "").lower().endswith(suffixes)]
    if named == ["pdf"] and len(options.paths) == 1 and format_of_file(options.paths[0]) is Format.PDF:
        return "annotated"
    return named[0] if named else "markdown"


def _as_annotations(options: argparse.Namespace) -> Errata:
    from checker.cli.errata_annotated import pdf_to_annotate
    from checker.errata.corrections import MOST

    original = pdf_to_annotate(options.paths)
    errata = _errata(options, MOST)
    # A copy without a highlight would look like the copy of a paper without an error.
    if not errata.report.problems:
        from checker.reports.annotated_pdf import annotated
        from checker.reports.terminal import summary_lines

        console.deliver(annotated(original, options.paths[0], errata), options.output)
        sys.stderr.write(summary_lines(errata.report))
    return errata


def _as_report(options: argparse.Namespace, chosen: str) -> Errata:
    from checker.errata.corrections import MOST
    from checker.reports import errata_formats

    if chosen == "pdf":
        errata_formats.require_typst()
    errata = _errata(options, MOST)
    console.deliver(getattr(errata_formats, chosen)(errata), options.output)
    return errata


def _as_patch(options: argparse.Namespace) -> Errata:
    from checker.cli.errata_patch import deliver_patch
    from checker.patches.choice import CORRECTIONS_COMPARED
    from checker.patches.manuscripts import patchable

    originals = patchable(options.paths)
    errata = _errata(options, CORRECTIONS_COMPARED)
    deliver_patch(originals, errata, options, _effort(options))
    return errata


def _errata(options: argparse.Namespace, most: int) -> Errata:
    """With up to `most` corrections for each refuted claim."""
    from checker.audit.run import audit
    from checker.cli.inputs import load_inputs
    from checker.errata.collect import errata_of

    files = load_inputs(options)
    with console.progress_bar("Checking", sum(len(file.claims) for file in files)) as progress:
        report = audit(files, _effort(options), progress)
    with console.progress_bar("Correcting", report.summary["refuted"]) as progress:
        return errata_of(report, _effort(options), progress, most)


def _effort(options: argparse.Namespace) -> Options:
    from checker.audit.options import Options

    return Options((), options.fast, False, options.timeout, options.jobs)
