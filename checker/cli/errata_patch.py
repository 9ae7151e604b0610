"""claimcheck errata --format diff"""

from __future__ import annotations

import argparse
import os
import sys

from checker.audit.options import Options
from checker.cli import console
from checker.errata.collect import Errata
from checker.importers.documents import Settings
from checker.patches.patch import Patch, make_patch
from checker.patches.unified import folder_for, unified_diff
from checker.patches.versions import Version
from checker.reports.wording import printable


def deliver_patch(originals: list[Version], errata: Errata, options: argparse.Namespace, effort: Options) -> None:
    """The patch goes to the output, and what it leaves out to standard error."""
    patch = make_patch(originals, errata, Settings(options.define, options.oeis, tuple(options.assume)), effort)
    folder = folder_for(patch.files)
    console.deliver(unified_diff(patch.files, folder), options.output)
    for omission in patch.left_out:
        console.complain(omission, "left out")
    if not errata.report.problems:
        sys.stderr.write(_summary(patch, folder) + "\n")


def _summary(patch: Patch, folder: str) -> str:
    left_out = f"; {len(patch.left_out)} left out" if patch.left_out else ""
    if not patch.repairs:
        return f"The patch is empty{left_out or ': no formula is refuted'}."
    count = "1 formula" if len(patch.repairs) == 1 else f"{len(patch.repairs)} formulas"
    place = "" if folder == os.path.realpath(os.curdir) else f" Apply it in {printable(folder)}."
    return f"The patch corrects {count}{left_out}.{place}"
