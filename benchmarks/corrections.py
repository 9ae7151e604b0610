"""How often `claimcheck errata` restores the original formula.

usage: python benchmarks/corrections.py CORPUS [-v]

CORPUS holds `typos/` and `misprints.yaml`, whose notes give the original as "Should be ...".
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from checker.language.text import show
from checker.reports.markup import reparsed


def canonical(text: str) -> str:
    """Only spacing and redundant brackets are forgiven."""
    tree = reparsed(re.sub(r"(?<=\d)(?=[a-z])", " ", text))
    return re.sub(r"[\s*]", "", text if tree is None else show(tree))


def refuted(path: Path) -> list[dict]:
    command = [sys.executable, "-m", "checker", "errata", str(path), "--format", "json", "--fast", "--jobs", "2"]
    rows = json.loads(subprocess.run(command, capture_output=True, text=True).stdout)["claims"]
    return [row for row in rows if row["verdict"] == "refuted"]


def main(corpus: Path, verbose: bool) -> int:
    ranks = []
    for row in refuted(corpus / "typos"):
        offered = [canonical(correction["claim"]) for correction in row["corrections"]]
        original = canonical(row["note"].removeprefix("Should be "))
        ranks.append(offered.index(original) + 1 if original in offered else None)
        if verbose and ranks[-1] != 1:
            print(
                f"{row['id']}: rank {ranks[-1]}\n  printed  {row['claim']}\n  original {original}\n  offered  {offered}"
            )
    first, among = ranks.count(1) / len(ranks), 1 - ranks.count(None) / len(ranks)
    misprints = refuted(corpus / "misprints.yaml")
    corrected = sum(bool(row["corrections"]) for row in misprints)
    for row in misprints if verbose else ():
        print(row["claim"], "->", [(c["claim"], c["for"]) for c in row["corrections"][:1]])
    print(f"typos: the original is first for {first:.1%} of {len(ranks)} (target 80%)")
    print(f"typos: the original is among the three for {among:.1%} (target 92%)")
    print(f"misprints: {corrected} of {len(misprints)} get a correction (target 14)")
    return 0 if first >= 0.8 and among >= 0.92 and corrected >= 14 else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), "-v" in sys.argv))
