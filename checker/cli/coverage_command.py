"""claimcheck coverage"""

from __future__ import annotations

import argparse
import os

from checker.cli import console
from checker.diagnostics import Diagnostic, InputError


def configure(parser: argparse.ArgumentParser) -> None:
    """Adds the claim files, and the manuscript to compare them with."""
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a claim file, or a folder of them")
    parser.add_argument(
        "--source", metavar="DOCUMENT", help="a .tex or .md file (default: `source` of the claim files)"
    )


def run(options: argparse.Namespace) -> int:
    """Lists the uncited equations. Returns 1 if there are any, and 2 after a file error."""
    from checker.cli.inputs import load_inputs
    from checker.importers.coverage import uncited
    from checker.importers.formats.detection import format_of_file
    from checker.importers.formats.kinds import WITH_LINES
    from checker.reports.wording import plural, printable

    files = load_inputs(options)
    cited: dict[str, set[int]] = {}
    for file in files:
        if not file.claims:
            continue
        document = options.source or os.path.normpath(os.path.join(os.path.dirname(file.path), file.source or "?"))
        if not (options.source or _is_nearby(document, file.path)) or format_of_file(document) not in WITH_LINES:
            hint = "name a manuscript that has lines, such as a .tex or .md file, with `--source DOCUMENT`"
            raise InputError(Diagnostic(file.path, "`source` is not a manuscript in this folder tree", hint=hint))
        cited.setdefault(document, set()).update(claim.source_line for claim in file.claims if claim.source_line)
    lines, missing, total = [], 0, 0
    for document, numbers in cited.items():
        items, count = uncited(document, numbers)
        lines += [printable(f"{document}:{item.line}: no claim cites {item.formula.source[:160]}") for item in items]
        missing += len(items)
        total += count
    lines.append(f"{plural(total, 'equation')}: {total - missing:,} cited, {missing:,} not cited")
    console.deliver("\n".join(lines) + "\n", None, for_terminal=True)
    if any(file.problems for file in files):
        return 2
    return 1 if missing else 0


def _is_nearby(document: str, claim_file: str) -> bool:
    """`source` comes from a file that may be someone else's, and must not make us quote whatever it points to."""
    real = os.path.realpath(document)
    roots = (os.path.realpath("."), os.path.dirname(os.path.realpath(claim_file)))
    return os.path.isfile(real) and any(real.startswith(os.path.join(root, "")) for root in roots)
