"""Seventeen probes, side by side with SymPy, PARI/GP and plain integers.

usage: python benchmarks/probes.py [--without-sympy]

claimcheck is timed from the text of the claim to its finding. The definitions are parsed beforehand, as the peers' are
written beforehand. Nothing computed survives a run: each starts with new sequences and emptied caches. A shared
machine changes speed from second to second, so claimcheck and PARI/GP take short turns at each probe, on one core. Of
these pairs of turns, the one with the median ratio counts.
"""

import gc
import os
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import peers

import checker
from checker.analysis.infinite import new_system
from checker.audit.claim import decide
from checker.audit.options import Options
from checker.claimfile.claims import parse_claim
from checker.claimfile.model import Claim
from checker.claimfile.own_definitions import scope_of

HERE = Path(__file__).parent
TURNS, TURN_SECONDS = 7, 0.15  # probes.gp takes as long


def by_claimcheck(file, claim, caches):
    read, options = file.definitions, Options(fast=True, steps=False)
    scope = scope_of(set(read.sequences), set(read.parameters))
    total = runs = 0
    while total < TURN_SECONDS:
        for cache in caches:
            cache.cache_clear()
        # A copy has none of the cached properties.
        definitions = replace(read, sequences={name: replace(sequence) for name, sequence in read.sequences.items()})
        started = time.perf_counter()
        statement, conditions = parse_claim(claim.text, claim.range, (), scope, definitions)
        parsed = Claim(claim.id, claim.file, claim.line, statement=statement, conditions=conditions)
        finding = decide(new_system(definitions), parsed, options)
        total, runs = total + time.perf_counter() - started, runs + 1
        assert finding.verdict == (claim.expect or "proven"), claim.id
    return total / runs


def by_pari(name):
    command, environment = ["gp", "-q", HERE / "probes.gp"], {**os.environ, "PROBE": name}
    right, seconds = subprocess.check_output(command, text=True, stdin=subprocess.DEVNULL, env=environment).split()
    assert right == "1", name
    return float(seconds)


def main():
    if shutil.which("gp") is None:
        sys.exit("PARI/GP is not installed (Debian: pari-gp)")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    file, rows = checker.load(HERE / "probes.yaml"), []
    checker.check(file, fast=True)  # loads the modules, and so their caches
    caches = [f for f in gc.get_objects() if hasattr(type(f), "cache_clear") and f.__module__.startswith("checker")]
    assert caches, "a frozen collector hides them"
    gc.freeze()  # as a worker does; the collector would otherwise walk all of SymPy
    print(f"{'milliseconds':18}{'claimcheck':>12}{'SymPy':>12}{'PARI/GP':>12}{'integers':>12}")
    for claim in file.claims:
        pairs = [(by_claimcheck(file, claim, caches), by_pari(claim.id)) for _ in range(TURNS)]
        ours, pari = sorted(pairs, key=lambda pair: pair[0] / pair[1])[TURNS // 2]
        by_sympy = None if "--without-sympy" in sys.argv else peers.by_sympy(claim.id)
        rows.append([ours, by_sympy, pari, peers.by_integers(claim.id)])
        print(f"{claim.id:18}" + "".join(f"{'-':>12}" if t is None else f"{1000 * t:12.3f}" for t in rows[-1]))
    for column, peer, target in ((1, "SymPy", "at most 1/300"), (2, "PARI/GP", "at most 5"), (3, "integers", "none")):
        if ratios := [row[0] / row[column] for row in rows if row[column]]:
            mean = geometric_mean(ratios)
            shown = f"{mean:.1f}" if mean >= 1 else f"1/{1 / mean:.0f}"
            print(f"time against {peer}, geometric mean over {len(ratios)}: {shown} (target: {target})")


if __name__ == "__main__":
    main()
