"""claimcheck verify"""

from __future__ import annotations

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificates", nargs="+", metavar="CERTIFICATE", help="a certificate, or a folder of them")


def run(options: argparse.Namespace) -> int:
    from checker.verifier.verify import main

    return main(options.certificates)
