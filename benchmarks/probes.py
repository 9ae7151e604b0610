"""Seventeen probes, side by side with SymPy, PARI/GP and plain integers.

usage: python benchmarks/probes.py [--without-sympy]

claimcheck is timed from the text of the claim to its finding. The definitions are parsed beforehand, as the peers' are
written beforehand. Nothing computed survives a run: each starts with new sequences and emptied caches. claimcheck and
PARI/GP take turns. In a turn each repeats a probe for 0.15 s, and the mean of its best turn counts.
"""

import gc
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
TURNS, TURN_SECONDS = 5, 0.15


def by_claimcheck(file, caches):
    read, options = file.definitions, Options(fast=True, steps=False)
    scope = scope_of(set(read.sequences), set(read.parameters))

    def once(claim):
        for cache in caches:
            cache.cache_clear()
        # A copy has none of the cached properties.
        definitions = replace(read, sequences={name: replace(sequence) for name, sequence in read.sequences.items()})
        started = time.perf_counter()
        statement, conditions = parse_claim(claim.text, claim.range, (), scope, definitions)
        parsed = Claim(claim.id, claim.file, claim.line, statement=statement, conditions=conditions)
        finding = decide(new_system(definitions), parsed, options)
        seconds = time.perf_counter() - started
        assert finding.verdict == (claim.expect or "proven"), claim.id
        return seconds

    def turn(claim):
        total = runs = 0
        while total < TURN_SECONDS:
            total, runs = total + once(claim), runs + 1
        return total / runs

    return {claim.id: turn(claim) for claim in file.claims}


def by_pari():
    if shutil.which("gp") is None:
        print("PARI/GP is not installed (Debian: pari-gp)")
        return {}
    output = subprocess.run(["gp", "-q", HERE / "probes.gp"], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    return {name: float(seconds) for name, right, seconds in map(str.split, output.stdout.splitlines()) if right == "1"}


def main():
    file, rows = checker.load(HERE / "probes.yaml"), []
    checker.check(file, fast=True)  # loads the modules, and so their caches
    caches = [f for f in gc.get_objects() if hasattr(type(f), "cache_clear") and f.__module__.startswith("checker")]
    assert caches, "a frozen collector hides them"
    gc.freeze()  # as a worker does; the collector would otherwise walk all of SymPy
    turns = [(by_claimcheck(file, caches), by_pari()) for _ in range(TURNS)]
    ours, pari = ({name: min(turn[name] for turn in side) for name in side[0]} for side in zip(*turns))
    print(f"{'milliseconds':18}{'claimcheck':>12}{'SymPy':>12}{'PARI/GP':>12}{'integers':>12}")
    for claim in file.claims:
        by_sympy = None if "--without-sympy" in sys.argv else peers.by_sympy(claim.id)
        rows.append([ours[claim.id], by_sympy, pari.get(claim.id), peers.by_integers(claim.id)])
        print(f"{claim.id:18}" + "".join(f"{'-':>12}" if t is None else f"{1000 * t:12.3f}" for t in rows[-1]))
    for column, peer, target in ((1, "SymPy", "at most 1/300"), (2, "PARI/GP", "at most 5"), (3, "integers", "none")):
        if ratios := [row[0] / row[column] for row in rows if row[column]]:
            mean = geometric_mean(ratios)
            shown = f"{mean:.1f}" if mean >= 1 else f"1/{1 / mean:.0f}"
            print(f"time against {peer}, geometric mean over {len(ratios)}: {shown} (target: {target})")


if __name__ == "__main__":
    main()
