"""Whole runs of the command, as ratios to `python -c "import sympy"` or to each other.

usage: python benchmarks/processes.py [paper] [scale] [growth]

The commands of a comparison take turns, and the median of the ratios within a round counts.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import checker

ROOT = Path(__file__).parent.parent
PAPER = ROOT / "claims/milchev"
SCRATCH = Path(tempfile.mkdtemp())
# Both sides of a ratio run from compiled bytecode, as they do once installed.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def claimcheck(*arguments):
    return ["-m", "checker", *map(str, arguments)]


def measure(commands, rounds):
    """For each command: the seconds of each round, peak megabytes of its largest process, and its output."""
    results = {name: [] for name in commands}
    for _ in range(rounds):
        for name, arguments in commands.items():
            with (SCRATCH / "output").open("w+") as output:
                started = time.perf_counter()
                process = subprocess.Popen([sys.executable, *arguments], stdout=output, env=ENVIRONMENT)
                _, status, usage = os.wait4(process.pid, 0)
                seconds = time.perf_counter() - started
                assert status == 0, name
                output.seek(0)
                results[name].append((seconds, usage.ru_maxrss / 1024, output.read()))
    return {name: ([r[0] for r in runs], max(r[1] for r in runs), runs[0][2]) for name, runs in results.items()}


def ratio(results, name, other, target):
    (seconds, memory, _), (base, _, _) = results[name], results[other]
    times = median(one / another for one, another in zip(seconds, base))
    print(f"{name:28}{median(seconds):7.2f} s{memory:6.0f} MB{times:7.2f} times {other} (target {target})")


def paper():
    (SCRATCH / "one.yaml").write_text("use: [fibonacci]\nclaims:\n  - F(2n+1) = F(n)^2 + F(n+1)^2\n")
    results = measure(
        {
            "import sympy": ["-c", "import sympy"],
            "--help": claimcheck("--help"),
            "one claim, --fast": claimcheck("check", SCRATCH / "one.yaml", "--fast"),
            "paper, --fast": claimcheck("check", PAPER, "--fast"),
            "paper": claimcheck("check", PAPER),
            "paper without lattices": claimcheck("check", *(p for p in PAPER.iterdir() if p.stem != "lattices")),
            "errata": claimcheck("errata", PAPER),
            "dominoes, 8 by n": claimcheck("check", ROOT / "benchmarks/dominoes.yaml"),
        },
        rounds=7,
    )
    print(f"{'import sympy':28}{median(results['import sympy'][0]):7.2f} s")
    for name, target in (
        ("--help", 0.5),
        ("one claim, --fast", 0.5),
        ("paper, --fast", 2),
        ("paper", 12),
        ("dominoes, 8 by n", 20),
    ):
        ratio(results, name, "import sympy", f"at most {target}")
    ratio(results, "paper", "paper without lattices", "at most 1.5")
    ratio(results, "errata", "paper", "at most 3")


def many(count):
    """Distinct claims, so that no result can serve twice."""
    chance, lines = random.Random(1), ["use: [fibonacci, lucas]", "claims:"]
    for place in range(count):
        i, j = chance.randint(1, 12), chance.randint(1, 12)
        lines.append(f"  - F(n+{i}) F(n+{j}) - F(n) F(n+{i + j}) + {place} = (-1)^n F({i}) F({j}) + {place}")
    (SCRATCH / f"{count}.yaml").write_text("\n".join(lines))
    return SCRATCH / f"{count}.yaml"


def scale():
    small, large = many(1_000), many(10_000)
    results = measure(
        {
            "1,000 claims, --fast": claimcheck("check", small, "--fast"),
            "10,000 claims, --fast": claimcheck("check", large, "--fast"),
            "1,000 claims, --jobs 1": claimcheck("check", small, "--verbose"),
            "1,000 claims, --jobs 2": claimcheck("check", small, "--verbose", "--jobs", 2),
        },
        rounds=7,
    )
    ratio(results, "10,000 claims, --fast", "1,000 claims, --fast", "at most 11, under 400 MB")
    ratio(results, "1,000 claims, --jobs 1", "1,000 claims, --jobs 2", "at least 1.6")
    assert results["1,000 claims, --jobs 1"][2] == results["1,000 claims, --jobs 2"][2]


def growth():
    def of_order(d):
        first = ", ".join(f"a({i}) = {i % 7}" for i in range(d))
        return f"define: ['{first}', a(n) = a(n-1) + a(n-{d})]\nclaims: ['sum(k = 0..n, a(k)) = a(n+{d}) - a({d - 1})']"

    def of_degree(d):
        return f"use: [fibonacci, lucas]\nclaims: ['F(2n)^{d} = F(n)^{d} L(n)^{d}']"

    def in_variables(d):
        rest = "+".join("nabcde"[1:d]) or "3"
        claim = f"F(n+{rest}) = F(n) F({rest}+1) + F(n-1) F({rest})"
        return f"use: fibonacci\nclaims: [{{claim: '{claim}', for: '{', '.join('nabcde'[:d])} in Z'}}]"

    def seconds(text, fast):
        (finding,) = checker.check(checker.loads(text), fast=fast, timeout=120).findings
        assert finding.verdict == "proven"
        return finding.seconds

    seconds(of_order(2), False)
    checker.check(checker.loads("use: lucas\nclaims: [L(n+2) = L(n+1) + L(n)]"))  # loads the modules before any fork
    for label, build, sizes in (
        ("order", of_order, (2, 10, 30, 100)),
        ("degree", of_degree, (1, 5, 10, 20)),
        ("variables", in_variables, (1, 2, 4, 6)),
    ):
        for fast in (True, False):
            times = [seconds(build(size), fast) for size in sizes]
            cells = "  ".join(f"{size}: {1000 * t:.0f} ms" for size, t in zip(sizes, times))
            print(f"{label:10}{'--fast' if fast else 'all':7}{cells}")


if __name__ == "__main__":
    for part in [part for part in (paper, scale, growth) if part.__name__ in sys.argv] or (paper, scale, growth):
        part()
