"""Seventeen probes, side by side with SymPy, PARI/GP and plain integers.

usage: python benchmarks/probes.py [--without-sympy]

claimcheck is timed from the text of the claim to its verdict. The definitions are read beforehand, as the peers' are
written beforehand. Nothing computed survives a run: each starts with new sequences and emptied caches.
"""

import gc
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean, median

import peers

import checker
from checker.analysis.infinite import new_system
from checker.audit.claim import decide
from checker.audit.options import Options
from checker.claimfile.claims import parse_claim
from checker.claimfile.own_definitions import scope_of

HERE = Path(__file__).parent


def by_claimcheck(file, claim):
    definitions, options = file.definitions, Options(fast=True, steps=False)
    scope = scope_of(set(definitions.sequences), set(definitions.parameters))
    times, caches = [], []
    for _ in range(16):
        for cache in caches:
            cache.cache_clear()
        started = time.perf_counter()
        statement, conditions = parse_claim(claim.text, claim.range, (), scope, definitions)
        finding = decide(new_system(definitions), replace(claim, statement=statement, conditions=conditions), options)
        times.append(time.perf_counter() - started)
        assert finding.verdict == (claim.expect or "proven"), claim.id
        caches = caches or [
            f for f in gc.get_objects() if hasattr(type(f), "cache_clear") and f.__module__.startswith("checker")
        ]
    return median(times[1:])  # the first run also loads modules


def by_pari():
    if shutil.which("gp") is None:
        print("PARI/GP is not installed (Debian: pari-gp)")
        return {}
    output = subprocess.run(["gp", "-q", HERE / "probes.gp"], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    return {name: float(seconds) for name, right, seconds in map(str.split, output.stdout.splitlines()) if right == "1"}


def main():
    file, pari, rows = checker.load(HERE / "probes.yaml"), by_pari(), []
    print(f"{'milliseconds':18}{'claimcheck':>12}{'SymPy':>12}{'PARI/GP':>12}{'integers':>12}")
    for claim in file.claims:
        ours = by_claimcheck(file, claim)
        by_sympy = None if "--without-sympy" in sys.argv else peers.by_sympy(claim.id)
        rows.append([ours, by_sympy, pari.get(claim.id), peers.by_integers(claim.id)])
        print(f"{claim.id:18}" + "".join(f"{'-':>12}" if t is None else f"{1000 * t:12.3f}" for t in rows[-1]))
    for column, peer, target in ((1, "SymPy", "at most 1/300"), (2, "PARI/GP", "at most 5"), (3, "integers", "none")):
        if ratios := [row[0] / row[column] for row in rows if row[column]]:
            mean = geometric_mean(ratios)
            shown = f"{mean:.1f}" if mean >= 1 else f"1/{1 / mean:.0f}"
            print(f"time against {peer}, geometric mean over {len(ratios)}: {shown} (target: {target})")


if __name__ == "__main__":
    main()
