"""The options that several commands share."""

from __future__ import annotations

import argparse
import math

from checker.audit.options import DEFAULT_TIMEOUT

DOCUMENTS = "a manuscript (LaTeX, Markdown, PDF, Word, HTML, a notebook, an archive) or an OEIS entry"


def positive_integer(text: str) -> int:
    """An argparse type for counts, which start at 1."""
    if not text.isdigit() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"`{text}` is not a whole number of 1 or more")
    return int(text)


def percentage(text: str) -> float:
    """An argparse type for a share, with or without its percent sign."""
    try:
        if 0 <= (value := float(text.removesuffix("%"))) <= 100:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"`{text}` is not a percentage from 0 to 100")


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"`{text}` is not a positive number of seconds")


def add_paths(parser: argparse.ArgumentParser) -> None:
    """Adds the inputs of an audit, with the options for documents among them."""
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help=f"a claim file, a folder, or {DOCUMENTS}; `-` for standard input"
    )
    add_import_options(parser)


def add_import_options(parser: argparse.ArgumentParser) -> None:
    """Adds `--define`, `--assume` and `--oeis`, which guide the importers."""
    parser.add_argument("--define", metavar="FILE", help="a claim file whose definitions override a manuscript's")
    parser.add_argument(
        "--assume",
        metavar="LINE",
        action="append",
        default=[],
        help="override one assumption about a manuscript, such as 'F(0) = 1, F(1) = 1'; may be repeated",
    )
    parser.add_argument("--oeis", metavar="DIR", help="where else to find the OEIS entries that an entry cites")


def add_output(parser: argparse.ArgumentParser) -> None:
    """Adds `--output`, for `console.deliver`."""
    parser.add_argument("--output", "-o", metavar="FILE", help="write here, not to standard output")


def add_effort(parser: argparse.ArgumentParser) -> None:
    """Adds `--fast`, `--timeout` and `--jobs`. `load_inputs` chooses the default of `--jobs`."""
    parser.add_argument("--fast", action="store_true", help="stop at the first method that decides a claim")
    parser.add_argument(
        "--timeout",
        type=_seconds,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="for each claim (default: %(default)g)",
    )
    parser.add_argument(
        "--jobs",
        "-j",
        type=positive_integer,
        metavar="N",
        help="processes to use (default: 1; all cores for a folder of OEIS entries)",
    )
