"""The entry point. It loads only what the chosen command needs, so that `--help` is instant."""

from __future__ import annotations

import argparse
import atexit
import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from checker import __version__

# Each command and its line of help. The module `<name>_command` has its `configure` and `run`.
COMMANDS = {
    "check": "prove, confirm or refute every claim",
    "errata": "say what each refuted claim should have been, and prove it",
    "import": "turn a manuscript or an OEIS entry into a claim file",
    "coverage": "list the equations of a manuscript that no claim cites",
    "verify": "check certificates with the small independent verifier",
    "draw": "draw a region, or its tilings, as SVG",
    "guess": "fit a linear recurrence to some terms",
    "init": "write a starter claim file",
    "schema": "print the JSON Schema of claim files",
}


def build_parser(chosen: str | None) -> argparse.ArgumentParser:
    """A parser that lists every command, but knows the options of the `chosen` one only."""
    parser = argparse.ArgumentParser(
        prog="claimcheck",
        description="Audits the mathematics of papers about recurrence sequences.",
        epilog="Exit status: 0 if every claim has the verdict that it expects, 1 if one does not, "
        "2 if a file or a claim cannot be read.",
    )
    parser.add_argument("--version", action="version", version=f"claimcheck {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if name == chosen:
            module = import_module(f"checker.cli.{name}_command")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser


def _terminate(number: int, _frame: object) -> None:
    raise SystemExit(128 + number)  # unwinds, so that workers are stopped and scratch files removed


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command and returns the exit status. It takes over SIGTERM and tunes the collector for the process."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    gc.set_threshold(20_000)  # trees and findings are many small objects, and hold no cycles
    atexit.register(gc.freeze)  # the last collection would take a tenth of a short run
    try:
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="backslashreplace")
        options = build_parser(arguments[0] if arguments else None).parse_args(arguments)
        signal.signal(signal.SIGTERM, _terminate)
        from checker.cli import console
        from checker.diagnostics import InputError

        try:
            status: int = options.run(options)
        except InputError as error:
            console.complain(error.diagnostic)
            return 2
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        print("claimcheck: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes once more at exit
        return 141
